/** The side-by-side timings: on PostgreSQL, on PostgreSQL across a network's delay, and on SQLite. */
import type { Engine } from "../contestants/index.ts"
import type { DatasetName } from "../data.ts"
import { calibrate } from "../network.ts"
import type { Options } from "../options.ts"
import type { Proxy } from "../processes/proxy.ts"
import { spawn } from "../processes/remote.ts"
import { enter, type Field, race, standings, type Timing } from "../race.ts"
import { figure, milliseconds, paragraphs, ratio, table } from "../report/markdown.ts"
import { type Workload, type WorkloadName, workloads } from "../workloads.ts"
import type { Section } from "./section.ts"

interface Result {
  readonly workload: WorkloadName
  readonly title: string
  readonly timings: ReadonlyArray<Timing>
}

/** Each dataset has its own field of contestants, which is started when a workload first needs it. */
const measure = async (
  options: Options,
  engine: Engine,
  addressOf: (dataset: DatasetName) => string | Promise<string>
): Promise<Array<Result>> => {
  await using started = new AsyncDisposableStack()
  const fields: Partial<Record<DatasetName, Field>> = {}
  const results: Array<Result> = []
  for (const workload of options.workloads) {
    const { dataset = "standard", title }: Workload = workloads[workload]
    const field = (fields[dataset] ??= started.use(await enter(options, engine, await addressOf(dataset))))
    results.push({ workload, title, timings: await race(field, workload, options.time) })
  }
  return results
}

const compare = (results: ReadonlyArray<Result>, role: "peer" | "floor", heading: string): string =>
  table(
    ["Workload", "effect-preload", heading, "Ratio"],
    results.flatMap(({ timings, title, workload }) => {
      const { ours, [role]: other } = standings(timings)
      if (ours === undefined || other === undefined) return []
      const theirs = milliseconds(other.median) + (role === "peer" ? `, ${other.title}` : "")
      return [[`${title} (\`${workload}\`)`, milliseconds(ours.median), theirs, ratio(ours.median, other.median)]]
    })
  )

const everyTiming = (results: ReadonlyArray<Result>): string => {
  const entrants = new Set(results.flatMap(({ timings }) => timings.map(({ title }) => title)))
  return table(
    ["Median (p95), ms", ...results.map(({ workload }) => `\`${workload}\``)],
    Array.from(entrants, (entrant) => [
      entrant,
      ...results.map(({ timings }) => {
        const timing = timings.find(({ title }) => title === entrant)
        return timing === undefined ? "" : `${figure(timing.median)} (${figure(timing.p95)})`
      })
    ])
  )
}

const tables = (results: ReadonlyArray<Result>, floor: string): string =>
  paragraphs(compare(results, "peer", "Fastest peer"), compare(results, "floor", floor), everyTiming(results))

export const direct: Section = async (options, databases) => {
  const results = await measure(options, "postgres", databases.postgres)
  return { markdown: tables(results, "Hand-written SQL"), panels: results }
}

/** The workloads that are short enough for a round trip to matter. */
const charted: ReadonlyArray<WorkloadName> = ["one", "page", "byUser"]

export const latency: Section = async (options, databases) => {
  const url = await databases.postgres("standard")
  await using proxy = spawn<Proxy>("proxy.ts")
  const delay = await calibrate(proxy, url, await proxy.call("listen", url), 1)
  // A flat find is one round trip for everyone, so a delay shows nothing new.
  const nested = options.workloads.filter((workload) => workload !== "flat")
  const results = await measure({ ...options, workloads: nested }, "postgres", async (dataset) =>
    proxy.call("listen", await databases.postgres(dataset))
  )
  return {
    markdown: paragraphs(
      `The proxy added ${delay.toFixed(2)} ms to a round trip.`,
      tables(results, "Hand-written SQL")
    ),
    panels: results
      .filter(({ workload }) => charted.includes(workload))
      .map(({ timings, title }) => ({ title: `${title}, +1 ms for each round trip`, timings }))
  }
}

export const sqlite: Section = async (options, databases) => ({
  markdown: tables(await measure(options, "sqlite", databases.sqlite), "The same statement, by bare effect/sql")
})
