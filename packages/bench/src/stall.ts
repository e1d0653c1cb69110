export interface Watched<A> {
  readonly result: A
  /** The most milliseconds for which no timer could run. */
  readonly stall: number
  readonly duration: number
}

/** Runs a task beside a timer that is due every millisecond. The stretches before its first tick and after its last count too. */
export const longestStall = async <A>(
  task: () => Promise<A>,
  now: () => number = () => performance.now()
): Promise<Watched<A>> => {
  const start = now()
  let last = start
  let stall = 0
  const tick = (): void => {
    const time = now()
    stall = Math.max(stall, time - last)
    last = time
  }
  const timer = setInterval(tick, 1)
  const result = await task().finally(() => clearInterval(timer))
  tick()
  return { result, stall, duration: last - start }
}
