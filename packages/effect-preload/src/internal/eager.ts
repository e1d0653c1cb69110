/**
 * Most of a load needs no waiting once its rows are in hand. These helpers, like Effect's `mapEager`, do such work at
 * once and give an `Exit`, and leave the fiber only what is really asynchronous. Call them from a running effect.
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"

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
