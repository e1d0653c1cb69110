/**
 * Most of a load needs no waiting once its rows are in hand. These helpers do such work at once, and leave the fiber only
 * what is really asynchronous. Call them from a running effect.
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../QueryError.ts"
import { asFailure } from "./errors.ts"

/** The most rows to work through at once, before giving way to the event loop. They take a few milliseconds. */
export const sliceSize = 10_000

/** `Effect.all`, with no fiber work when every effect has already succeeded. */
export const allEager = <A, E>(
  effects: ReadonlyArray<Effect.Effect<A, E>>,
  concurrency: 1 | "unbounded" = 1
): Effect.Effect<ReadonlyArray<A>, E> => {
  const values: Array<A> = []
  for (const effect of effects) {
    if (!Exit.isExit(effect) || effect._tag === "Failure") {
      return effects.length === 1 ? Effect.mapEager(effect, (value) => [value]) : Effect.all(effects, { concurrency })
    }
    values.push(effect.value as A)
  }
  return Effect.succeed(values)
}

type Pending<A> = Effect.Effect<A, SqlError | QueryError>

/**
 * A value that is in hand, or else the effect that will give it. A function that returns one may throw `QueryError`, as
 * the pure stages do. Wrapping each step's value in an effect would cost a small load more than the steps themselves.
 */
export type Eager<A extends object> = A | Pending<A>

const isPending = <A extends object>(eager: Eager<A>): eager is Pending<A> =>
  (eager as Partial<Pending<A>>)[Effect.TypeId] !== undefined

/** The effect that gives a value, whether or not it is in hand. */
export const toEffect = <A extends object>(eager: Eager<A>): Pending<A> =>
  isPending(eager) ? eager : Effect.succeed(eager)

/** Takes a step at once, and gives the effect of its value, or of what it throws. */
export const settle = <A extends object>(step: () => Eager<A>): Pending<A> => {
  try {
    return toEffect(step())
  } catch (error) {
    return asFailure(error)
  }
}

/** Takes the next step at once if the value is in hand, and otherwise when it comes. */
export const andThen = <A extends object, B extends object>(
  eager: Eager<A>,
  step: (value: A) => Eager<B>
): Eager<B> => {
  if (!isPending(eager)) return step(eager)
  const exit = eager as Exit.Exit<A, unknown>
  return exit._tag === "Success" ? step(exit.value) : Effect.flatMap(eager, (value) => settle(() => step(value)))
}

/** All of some values, once each has come. */
export const all = <A extends object>(
  eagers: ReadonlyArray<Eager<A>>,
  concurrency: 1 | "unbounded"
): Eager<ReadonlyArray<A>> =>
  eagers.some(isPending) ? allEager(eagers.map(toEffect), concurrency) : (eagers as ReadonlyArray<A>)

/** Works through `count` items, `size` at a time, and gives way to the event loop in between. Then gives `result`. */
export const inSlices = <A extends object>(
  count: number,
  size: number,
  work: (start: number, end: number) => void,
  result: A,
  start = 0
): Eager<A> => {
  const end = Math.min(start + size, count)
  work(start, end)
  return end === count
    ? result
    : andThen(Effect.as(Effect.yieldNow, result), () => inSlices(count, size, work, result, end))
}
