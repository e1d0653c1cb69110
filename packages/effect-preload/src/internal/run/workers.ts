/**
 * Waiting in Cloudflare's runtime, where a fiber that yields to a timer may never go on.
 *
 * - One D1 client may serve many requests, and a request that waits for another's work is cancelled. Queries that meet
 *   within one run of microtasks are all of one request, so only they may share a statement.
 * - A Durable Object's transaction holds back the timers that were set outside it, and timers fire in order.
 */
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import type { Dialect } from "../sql/dialect.ts"

/** Yields when `usual` would. A scheduler in "sync" mode goes on in a microtask. */
const byMicrotasks = (usual: Scheduler.Scheduler): Scheduler.Scheduler => ({
  executionMode: usual.executionMode,
  shouldYield: (fiber) => usual.shouldYield(fiber),
  makeDispatcher: () => new Scheduler.MixedScheduler("sync").makeDispatcher()
})

/** Makes an effect yield by microtasks where it must, and leaves it as it is elsewhere. */
export const yieldingSafely = <A, E, R>(
  { holdsTimers, spansRequests }: Dialect,
  isInTransaction: boolean,
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> =>
  spansRequests === true || (isInTransaction && holdsTimers === true)
    ? Effect.updateService(effect, Scheduler.Scheduler, byMicrotasks)
    : effect
