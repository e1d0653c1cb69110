/** The longest that loading 200,000 rows keeps the event loop from anything else. */
import { datasets } from "../data.ts"
import { spawn } from "../processes/remote.ts"
import type { Stalls } from "../processes/stalls.ts"
import { flagsFor, titleWith, turnOrder } from "../race.ts"
import { count, milliseconds, ratio, table } from "../report/markdown.ts"
import type { Watched } from "../stall.ts"
import { median } from "../statistics.ts"
import type { Section } from "./section.ts"

const { comments, posts } = datasets.fourfold

const shapes = [
  ["flat", `${count(comments)} comments`],
  ["nested", `the same under ${count(posts)} posts, with authors`]
] as const

/** One load is measured for each this many milliseconds of sample time: five by default. */
const timeForEachLoad = 240

export const stalls: Section = async (options, databases) => {
  const url = await databases.postgres("fourfold")
  const rows: Array<Array<string>> = []
  for (const strategy of options.strategies) {
    for (const [shape, title] of shapes) {
      await using ours = spawn<Stalls>("stalls.ts", flagsFor(options, "ours"))
      await using driver = spawn<Stalls>("stalls.ts")
      const loads = [
        () => ours.call("load", url, strategy, shape, "ours"),
        () => driver.call("load", url, strategy, shape, "driver")
      ]
      const runs: Array<Array<Watched<number>>> = [[], []]
      for (const lane of turnOrder(2, 1 + Math.ceil(options.time / timeForEachLoad))) {
        const run = await loads[lane]!()
        if (run.result !== comments) throw new Error(`A load gave ${count(run.result)} comments of ${count(comments)}`)
        runs[lane]!.push(run)
      }
      // Each one's first load is its warm-up.
      const medians = (what: "stall" | "duration") => runs.map((each) => median(each.slice(1).map((run) => run[what])))
      const longest = medians("stall")
      rows.push([
        titleWith(title, strategy),
        ...longest.map(milliseconds),
        ratio(longest[0]!, longest[1]!),
        medians("duration").map(milliseconds).join(", ")
      ])
    }
  }
  return { markdown: table(["Longest stall", "effect-preload", "The driver alone", "Ratio", "Each whole load"], rows) }
}
