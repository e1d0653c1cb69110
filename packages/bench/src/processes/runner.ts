/** A contestant's own process, so that none pays for another's garbage or shares its inline caches. */
import { type Engine, entriesOn, type Strategy } from "../contestants/index.ts"
import { type Contestant, type WorkloadName, workloads } from "../workloads.ts"
import { liveHeap } from "./heap.ts"
import { serve } from "./remote.ts"

let contestant: Contestant
let calls = 0
const held: Array<unknown> = []

const hold = async (workload: WorkloadName): Promise<void> => {
  held.push(await workloads[workload].run(contestant, 0))
}

const api = {
  open: async (engine: Engine, name: string, address: string, strategy: Strategy): Promise<void> => {
    // A contestant is asked only for the workloads that its entry has.
    contestant = (await entriesOn(engine)[name]!.open(address, strategy)) as Contestant
  },

  result: (workload: WorkloadName, call: number): Promise<unknown> => workloads[workload].run(contestant, call),

  /** The milliseconds that each call took, for as many calls as fit in the duration, and `atLeast` that many. */
  time: async (workload: WorkloadName, duration: number, atLeast: number): Promise<Array<number>> => {
    const { run } = workloads[workload]
    const samples: Array<number> = []
    const end = performance.now() + duration
    while (samples.length < atLeast || performance.now() < end) {
      const start = performance.now()
      await run(contestant, calls++)
      samples.push(performance.now() - start)
    }
    return samples
  },

  /** The bytes that one more result adds to the heap. A driver may keep its last result, so one is held first. */
  retained: async (workload: WorkloadName): Promise<number> => {
    await hold(workload)
    const before = liveHeap()
    await hold(workload)
    const after = liveHeap()
    held.length = 0
    return after - before
  }
}

export type Runner = typeof api

serve(api)
