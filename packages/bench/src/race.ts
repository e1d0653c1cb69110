/** Times contestants against each other: check that they agree, warm them up, then let them take turns. */
import { type Engine, entriesOn, type Strategy } from "./contestants/index.ts"
import { firstDifference } from "./difference.ts"
import type { Options } from "./options.ts"
import { type Remote, spawn } from "./processes/remote.ts"
import type { Runner } from "./processes/runner.ts"
import { median, percentile } from "./statistics.ts"
import { type WorkloadName, workloads } from "./workloads.ts"

export interface Entrant {
  readonly title: string
  readonly role: "ours" | "floor" | "peer"
  readonly only?: ReadonlyArray<WorkloadName> | undefined
  readonly process: Remote<Runner>
}

export interface Field extends AsyncDisposable {
  readonly entrants: ReadonlyArray<Entrant>
}

export interface Timing extends Pick<Entrant, "title" | "role"> {
  readonly median: number
  readonly p95: number
}

/** Many short turns even out noise better than a few long ones, but a turn must hold several calls. */
const roundsFor = (time: number, slowestCall: number): number =>
  Math.min(60, Math.max(10, Math.floor(time / (slowestCall * 5))))

/** The flags for a contestant's process. */
export const flagsFor = ({ profile }: Options, role: Entrant["role"]): ReadonlyArray<string> =>
  role === "ours" && profile ? ["--cpu-prof", `--cpu-prof-dir=${profile}`] : []

export const titleWith = (title: string, strategy: Strategy): string =>
  strategy === "auto" ? title : `${title}, ${strategy}`

/** Starts a process for each chosen contestant, and for ours one for each chosen strategy. */
export const enter = async (
  options: Options,
  engine: Engine,
  address: string,
  names: ReadonlyArray<string> = options.contestants
): Promise<Field> => {
  const entrants: Array<Entrant> = []
  const stop = async () => void (await Promise.all(entrants.map(({ process }) => process[Symbol.asyncDispose]())))
  try {
    for (const [name, { only, role, title }] of Object.entries(entriesOn(engine))) {
      if (!options.contestants.includes(name) || !names.includes(name)) continue
      for (const strategy of role === "ours" ? options.strategies : (["auto"] as const)) {
        const process = spawn<Runner>("runner.ts", flagsFor(options, role))
        entrants.push({ title: titleWith(title, strategy), role, only, process })
        await process.call("open", engine, name, address, strategy)
      }
    }
  } catch (error) {
    await stop()
    throw error
  }
  return { entrants, [Symbol.asyncDispose]: stop }
}

/** Throws unless every entrant gives the same rows, in the same order and with the same types. */
export const checkAgreement = async <E extends Pick<Entrant, "title" | "role">>(
  entrants: ReadonlyArray<E>,
  workload: WorkloadName,
  resultOf: (entrant: E, call: number) => Promise<unknown>
): Promise<void> => {
  const reference = entrants.find(({ role }) => role !== "ours") ?? entrants[0]
  if (reference === undefined) return
  for (let call = 0; call < workloads[workload].checks; call++) {
    const expected = await resultOf(reference, call)
    if (Object.keys(expected ?? {}).length === 0) throw new Error(`${reference.title} loads nothing for "${workload}"`)
    for (const entrant of entrants.filter((each) => each !== reference)) {
      const difference = firstDifference(await resultOf(entrant, call), expected)
      if (difference)
        throw new Error(`${entrant.title} differs from ${reference.title} on "${workload}": ${difference}`)
    }
  }
}

export const checkResults = (entrants: ReadonlyArray<Entrant>, workload: WorkloadName): Promise<void> =>
  checkAgreement(entrants, workload, ({ process }, call) => process.call("result", workload, call))

/**
 * Each round starts with the next lane, so that drift in the machine's speed falls on all of them alike. Odd rounds
 * run backwards, so that no lane always follows the same one.
 */
export const turnOrder = (lanes: number, rounds: number): ReadonlyArray<number> =>
  Array.from({ length: lanes * rounds }, (_, index) => {
    const [round, turn] = [Math.floor(index / lanes), index % lanes]
    return (round + (round % 2 === 0 ? turn : lanes - turn)) % lanes
  })

/** A process that can time its calls of a workload. */
export interface Lane<Workload> extends Pick<Entrant, "title" | "role"> {
  readonly process: {
    readonly call: (name: "time", workload: Workload, duration: number, atLeast: number) => Promise<Array<number>>
  }
}

/** Every lane warms up for as long as it is then timed, whatever its workload. */
export const takeTurns = async <Workload = WorkloadName>(
  lanes: ReadonlyArray<readonly [Lane<NoInfer<Workload>>, NoInfer<Workload>]>,
  time: number
): Promise<Array<Timing>> => {
  const samples = lanes.map((): Array<number> => [])
  let slowestCall = 0
  for (const [{ process }, workload] of lanes) {
    slowestCall = Math.max(slowestCall, median(await process.call("time", workload, time, 2)))
  }
  const rounds = roundsFor(time, slowestCall)
  for (const lane of turnOrder(lanes.length, rounds)) {
    const [{ process }, workload] = lanes[lane]!
    samples[lane] = samples[lane]!.concat(await process.call("time", workload, time / rounds, 1))
  }
  return lanes.map(([{ role, title }], lane) => ({
    title,
    role,
    median: median(samples[lane]!),
    p95: percentile(samples[lane]!, 95)
  }))
}

export const race = async (field: Field, workload: WorkloadName, time: number): Promise<Array<Timing>> => {
  const entrants = field.entrants.filter(({ only }) => only?.includes(workload) ?? true)
  await checkResults(entrants, workload)
  return takeTurns(
    entrants.map((entrant) => [entrant, workload]),
    time
  )
}

/** The timings that the ratios compare. Any may be missing when only some contestants ran. */
export const standings = (timings: ReadonlyArray<Timing>): Record<Timing["role"], Timing | undefined> => ({
  ours: timings.find(({ role }) => role === "ours"),
  floor: timings.find(({ role }) => role === "floor"),
  peer: timings.filter(({ role }) => role === "peer").toSorted((a, b) => a.median - b.median)[0]
})
