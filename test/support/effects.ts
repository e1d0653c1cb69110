/** Ways to run an effect, and to see how it went. */
import { Effect, Exit, Fiber, Scheduler } from "effect"
import { SqlClient } from "effect/sql"
import { Load, QueryError } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { inspect } from "node:util"
import { expect } from "vitest"

export const strategies = ["single", "separate"] as const

/** Runs an effect under each strategy, and gives the result that they agree on. */
export const bothWays = Effect.fnUntraced(function* <A, E, R>(effect: Effect.Effect<A, E, R>) {
  const single = yield* Effect.provideService(effect, Load.Strategy, "single")
  expect(yield* Effect.provideService(effect, Load.Strategy, "separate")).toEqual(single)
  return single
})

export const statementsOf = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.map(recordStatements(effect), ({ statements }) => statements)

/** Why an effect failed. If it succeeds or fails in another way, so does the test. */
export const reasonOf = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.matchEffect(effect, {
    onSuccess: (value) => Effect.die(new Error("Expected a QueryError, but got a result", { cause: value })),
    onFailure: (error) => (error instanceof QueryError.QueryError ? Effect.succeed(error.reason) : Effect.die(error))
  })

/** As `reasonOf`, for a failure that must come before any statement. */
export const refusalOf = Effect.fnUntraced(function* <A, E, R>(effect: Effect.Effect<A, E, R>) {
  const { result, statements } = yield* recordStatements(reasonOf(effect))
  expect(statements).toEqual([])
  return result
})

/** All that a log could show of a value: hidden properties, stacks and causes too. */
export const everythingIn = (value: unknown): string =>
  inspect(value, { depth: null, showHidden: true, customInspect: false, maxStringLength: null }) + JSON.stringify(value)

/** Runs statements that are separated by semicolons. */
export const execute = (script: string) =>
  SqlClient.SqlClient.use((sql) =>
    Effect.forEach(script.split(";"), (statement) => sql.unsafe(statement).unprepared, { discard: true })
  )

export const select = (text: string) => SqlClient.SqlClient.use((sql) => sql.unsafe(text).valuesUnprepared)

export const inTransaction = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  SqlClient.SqlClient.use((sql) => sql.withTransaction(effect))

export const together = <const Effects extends ReadonlyArray<Effect.Effect<any, any, any>>>(effects: Effects) =>
  Effect.all(effects, { concurrency: "unbounded" })

/**
 * Runs an effect, and interrupts it just before the runtime's `step`th instruction, counted over all of its fibers.
 * `bystander` runs beside it with the same services, and is left alone. Gives `undefined` if there are fewer steps.
 */
const interruptedAt = Effect.fnUntraced(function* <A, E, R>(
  step: number,
  effect: Effect.Effect<A, E, R>,
  bystander: Effect.Effect<unknown, E, R>
) {
  const usual = yield* Scheduler.Scheduler
  let left = step
  const counting: Scheduler.Scheduler = {
    executionMode: "async",
    makeDispatcher: () => usual.makeDispatcher(),
    shouldYield: () => {
      if (--left === 0) queueMicrotask(() => fiber.interruptUnsafe())
      return left === 0
    }
  }
  const fork = (each: typeof bystander) => Effect.forkChild(Effect.provideService(each, Scheduler.Scheduler, counting))
  const [fiber, other] = [yield* fork(effect), yield* fork(bystander)]
  const outcome = { exit: yield* Fiber.await(fiber), beside: yield* Fiber.join(other) }
  return left > 0 ? undefined : outcome
})

/**
 * Runs an effect once for each of its steps, interrupts it at that step, and then runs `check`. The test fails unless
 * more than 20 runs end in an interruption, since it would otherwise pass without having shown anything.
 */
export const interruptAtEachStep = Effect.fnUntraced(function* <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  check: (exit: Exit.Exit<A, E>, beside: unknown) => Effect.Effect<unknown, E, R>,
  bystander: Effect.Effect<unknown, E, R> = Effect.void
) {
  let interruptions = 0
  for (let step = 1; ; step++) {
    const outcome = yield* interruptedAt(step, effect, bystander)
    if (outcome === undefined) break
    if (Exit.hasInterrupts(outcome.exit)) interruptions++
    yield* check(outcome.exit, outcome.beside)
  }
  expect(interruptions, "runs that were interrupted").toBeGreaterThan(20)
})
