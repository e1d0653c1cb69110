/** How time and memory grow with ten times the data. */
import { enter, takeTurns } from "../race.ts"
import { megabytes, milliseconds, ratio, table } from "../report/markdown.ts"
import type { Section } from "./section.ts"

export const scale: Section = async (options, databases) => {
  const contestants = ["ours", "floor"]
  await using small = await enter(options, "postgres", await databases.postgres("standard"), contestants)
  await using large = await enter(options, "postgres", await databases.postgres("tenfold"), contestants)
  const rows: Array<Array<string>> = []
  for (const [index, entrant] of small.entrants.entries()) {
    const pair = [entrant, large.entrants[index]!]
    const times = (
      await takeTurns(
        pair.map((one) => [one, "all"]),
        options.time
      )
    ).map(({ median }) => median)
    const heaps = await Promise.all(pair.map(({ process }) => process.call("retained", "all")))
    const row = (what: string, values: Array<number>, format: (value: number) => string) => [
      `${entrant.title}: ${what}`,
      ...values.map(format),
      ratio(values[1]!, values[0]!)
    ]
    rows.push(row("median", times, milliseconds), row("retained heap", heaps, megabytes))
  }
  return { markdown: table(["All posts", "50,000 comments", "500,000 comments", "Growth"], rows) }
}
