/** The first calls of a new process, before any connection is open or any code is optimised. */
import { checkResults, enter } from "../race.ts"
import { milliseconds, paragraphs, ratio, table } from "../report/markdown.ts"
import { median } from "../statistics.ts"
import { workloads } from "../workloads.ts"
import type { Section } from "./section.ts"

const calls = 100

/** One process is started for each this many milliseconds of sample time: five by default. */
const timeForEachProcess = 240

export const cold: Section = async (options, databases) => {
  const url = await databases.postgres("standard")
  const tables: Array<string> = []
  for (const workload of options.workloads.filter((name) => name === "one" || name === "page")) {
    const runs = new Map<string, { readonly isPeer: boolean; readonly samples: Array<Array<number>> }>()
    for (let round = 0; round < Math.ceil(options.time / timeForEachProcess); round++) {
      await using field = await enter(options, "postgres", url)
      for (const { process, role, title } of round % 2 === 0 ? field.entrants : field.entrants.toReversed()) {
        if (!runs.has(title)) runs.set(title, { isPeer: role === "peer", samples: [] })
        runs.get(title)!.samples.push(await process.call("time", workload, 0, calls))
      }
      // The check comes last here, since it would warm the processes up.
      await checkResults(field.entrants, workload)
    }
    const results = Array.from(runs, ([title, { isPeer, samples }]) => ({
      title,
      isPeer,
      first: median(samples.map((each) => each[0]!)),
      usual: median(samples.map(median)),
      total: median(samples.map((each) => each.reduce((sum, time) => sum + time)))
    }))
    const peers = results.filter(({ isPeer }) => isPeer).map(({ total }) => total)
    tables.push(
      table(
        [
          `A new process: ${workloads[workload].title}`,
          "First call",
          "Median call",
          `All ${calls} calls`,
          "Over the fastest peer"
        ],
        results.map(({ first, title, total, usual }) => [
          title,
          ...[first, usual, total].map(milliseconds),
          peers.length === 0 ? "" : ratio(total, Math.min(...peers))
        ])
      )
    )
  }
  return { markdown: paragraphs(...tables) }
}
