/**
 * How queries are run. The settings are Effect references: give one with `Effect.provideService`, or for a whole
 * application with `Layer.succeed`. None of them changes a result.
 */
import type * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type * as SqlClient from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import * as Settings from "./internal/run/references.ts"
import { inSnapshot } from "./internal/run/snapshot.ts"
import type { QueryError } from "./QueryError.ts"

/** Bounds on a query's size. Past one, it fails with `LimitExceeded`. Keys and rows have no bound. */
export interface Limits {
  /** How deep associations and filters may nest: 128 by default, and 500 at most. */
  readonly depth?: number
  /** How many associations, computed fields and sort keys a query may have: 2,000 by default. */
  readonly nodes?: number
  /** How many conditions its filters may have: 10,000 by default. The values of an `Op.in` count as one. */
  readonly filterSize?: number
}

/**
 * The limits on a query's size. Any that you leave out keep their defaults.
 *
 * @example
 * Effect.provideService(db.posts, Load.Limits, { depth: 8, filterSize: 200 })
 */
export const Limits: Context.Reference<Limits> = Settings.Limits

/**
 * - `"single"` loads a query and its associations in one statement, where the database and the query allow it.
 * - `"separate"` sends a statement for each association, in a write too.
 * - `"auto"` is `"single"` when the query is known to give at most 100 rows, and `"separate"` otherwise.
 */
export type Strategy = "auto" | "single" | "separate"

/**
 * Whether associations are loaded in one statement, or in one each. The default, `"auto"`, chooses for each query.
 *
 * @example
 * Effect.provideService(db.posts.preload({ comments: true }), Load.Strategy, "separate")
 */
export const Strategy: Context.Reference<Strategy> = Settings.Strategy

/**
 * Whether concurrent queries may be batched into one statement: `true` by default. With a string, a query is batched
 * only with those that have the same string. `ShareBy` says which services they must have in common.
 *
 * @example
 * Effect.provideService(db.posts.find(7), Load.Sharing, false)
 */
export const Sharing: Context.Reference<boolean | string> = Settings.Sharing

/**
 * The services that two queries must have in common to be batched: `"all"` by default. In a server each request has
 * services of its own, so requests are not batched together. To change that, list only the services that a statement
 * depends on, such as the tenant that an `onAcquire` hook reads.
 *
 * The client, the transaction and the statement transformer are always compared. If a batched statement uses any other
 * service of yours, it dies with a message that names the service.
 *
 * @example
 * class Tenant extends Context.Service<Tenant, string>()("app/Tenant") {}
 * const SharingLive = Layer.succeed(Load.ShareBy, [Tenant])
 */
export const ShareBy: Context.Reference<"all" | ReadonlyArray<Context.Key<any, any>>> = Settings.ShareBy

/**
 * Runs `effect` in a read-only transaction in which every statement sees the same snapshot. If a transaction is already
 * open, it uses that one, and fails with `Unsupported` if its isolation level is too low. It is also `Unsupported` on a
 * driver that has no transactions, such as D1.
 *
 * @example
 * const [rows, total] = yield* Load.snapshot(Effect.all([db.posts.limit(20), db.posts.count()]))
 */
export const snapshot = <A, E, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E | SqlError | QueryError, R | SqlClient.SqlClient> => inSnapshot(effect)
