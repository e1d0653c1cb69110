import { resolve } from "node:path"
import { parseArgs } from "node:util"
import { contestants, strategies, type Strategy } from "./contestants/index.ts"
import { type WorkloadName, workloads } from "./workloads.ts"

export const sectionNames = [
  "direct",
  "latency",
  "sqlite",
  "cold",
  "http",
  "stalls",
  "json",
  "scale",
  "stream",
  "top",
  "writes",
  "bundle",
  "types"
] as const
export type SectionName = (typeof sectionNames)[number]

export interface Options {
  readonly sections: ReadonlyArray<SectionName>
  readonly workloads: ReadonlyArray<WorkloadName>
  readonly contestants: ReadonlyArray<string>
  readonly strategies: ReadonlyArray<Strategy>
  /** Milliseconds of samples for each contestant on each workload. */
  readonly time: number
  readonly profile: string | undefined
  readonly write: boolean
  readonly help: boolean
}

const timedWorkloads = (Object.keys(workloads) as Array<WorkloadName>).filter((name) => name !== "allWithJson")
const contestantNames = Object.keys(contestants.postgres)
const defaultTime = 1200

export const usage = `Usage: pnpm run bench [flags]. Lists are separated by commas.

  -s, --sections     ${sectionNames.join(",")}
  -w, --workloads    ${timedWorkloads.join(",")} (in direct, latency and sqlite; one and page in cold)
  -c, --contestants  ${contestantNames.join(",")}
      --strategy     ${strategies.join(",")}; several run side by side, and the ratios are of the first (auto)
  -t, --time         milliseconds of warm-up, and of samples, for each contestant on each workload (${defaultTime})
      --profile      a folder for CPU profiles of effect-preload's processes
      --write        rewrite these sections of docs/performance.md; with direct and latency, the chart too
  -h, --help`

const choose = <A extends string>(flag: string, given: string | undefined, known: ReadonlyArray<A>) =>
  given?.split(",").map((name) => {
    const found = known.find((candidate) => candidate === name)
    if (found === undefined) throw new Error(`--${flag} has no "${name}". Choose from ${known.join(", ")}.`)
    return found
  }) ?? known

export const parseOptions = (args: ReadonlyArray<string>): Options => {
  const { values } = parseArgs({
    args: args.filter((arg) => arg !== "--"),
    options: {
      sections: { type: "string", short: "s" },
      workloads: { type: "string", short: "w" },
      contestants: { type: "string", short: "c" },
      strategy: { type: "string" },
      time: { type: "string", short: "t" },
      profile: { type: "string" },
      write: { type: "boolean", default: false },
      help: { type: "boolean", short: "h", default: false }
    }
  })
  const time = Number(values.time ?? defaultTime)
  if (!Number.isFinite(time) || time <= 0) throw new Error(`--time takes milliseconds above 0, not "${values.time}".`)
  if (values.write && (values.workloads ?? values.contestants ?? values.strategy ?? values.profile) !== undefined) {
    throw new Error("--write publishes whole tables. Drop --workloads, --contestants, --strategy and --profile.")
  }
  return {
    sections: choose("sections", values.sections, sectionNames),
    workloads: choose("workloads", values.workloads, timedWorkloads),
    contestants: choose("contestants", values.contestants, contestantNames),
    strategies: choose("strategy", values.strategy ?? "auto", strategies),
    time,
    profile: values.profile && resolve(process.env["INIT_CWD"] ?? ".", values.profile),
    write: values.write,
    help: values.help
  }
}
