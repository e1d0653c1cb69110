/** Measurements on a million comments under twenty posts. */
import { datasets } from "../data.ts"
import type { Probes } from "../processes/probes.ts"
import { spawn } from "../processes/remote.ts"
import { enter, race } from "../race.ts"
import { count, figure, megabytes, milliseconds, paragraphs, ratio, table } from "../report/markdown.ts"
import { latest } from "../workloads.ts"
import type { Section } from "./section.ts"

const { comments, posts } = datasets.crowded
const batchSize = 1_000
const sampleEvery = 100_000

export const stream: Section = async (options, databases) => {
  const url = await databases.postgres("crowded")
  const rows: Array<Array<string>> = []
  for (const strategy of options.strategies) {
    await using probes = spawn<Probes>("probes.ts")
    const { heap, ...run } = await probes.call("stream", url, strategy, batchSize, sampleEvery)
    if (run.rows !== comments) throw new Error(`The stream gave ${count(run.rows)} rows of ${count(comments)}`)
    rows.push([
      strategy,
      `${figure(run.milliseconds / 1000)} s`,
      heap.map((bytes) => figure(bytes / 1e6)).join(", "),
      megabytes(Math.max(...heap)),
      ratio(Math.max(...heap), heap[0]!)
    ])
  }
  const samples = `Live heap every ${count(sampleEvery)} rows, MB`
  return { markdown: table(["Strategy", "Time", samples, "Highest", "Over the first"], rows) }
}

export const top: Section = async (options, databases) => {
  const url = await databases.postgres("crowded")
  const rows: Array<Array<string>> = []
  for (const strategy of options.strategies) {
    await using probes = spawn<Probes>("probes.ts")
    const read = await probes.call("rowsRead", url, strategy)
    const returned = posts * latest.comments
    if (read < returned) throw new Error(`The counters saw ${read} rows read for ${returned}, so they missed the load`)
    rows.push([strategy, ...[comments, returned, read].map(count)])
  }
  await using field = await enter(options, "postgres", url, ["ours", "floor", "drizzle"])
  const timings = await race(field, "latest", options.time)
  return {
    markdown: paragraphs(
      table(["Strategy", "Comments", "Returned", "Read"], rows),
      table(
        ["Contestant", "Median", "p95"],
        timings.map(({ median, p95, title }) => [title, milliseconds(median), milliseconds(p95)])
      )
    )
  }
}
