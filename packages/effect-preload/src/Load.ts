/**
 * How queries are run. The settings are Effect references: give one with `Effect.provideService`, or for a whole
 * application with `Layer.succeed`. None of them changes a result.
 */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import * as SqlClient from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import { attempt, unsupported } from "./internal/errors.ts"
import { dialectOf, transactionOf } from "./internal/run/client.ts"
import * as Settings from "./internal/run/settings.ts"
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
 * - `"separate"` sends a statement for each association.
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
 * The transactions that `snapshot` began, since MySQL cannot be asked for a transaction's level. Each holds its client's
 * key until it ends: a hook or a forked fiber may keep this reference for longer.
 */
const Snapshots = Context.Reference<ReadonlyArray<{ key: unknown }>>("effect-preload/Load/Snapshots", {
  defaultValue: () => []
})

/**
 * Runs `effect` in a read-only transaction in which every statement sees the same snapshot. If a transaction is already
 * open, it uses that one, and fails with `Unsupported` if its isolation level is too low.
 *
 * @example
 * const [rows, total] = yield* Load.snapshot(Effect.all([db.posts.limit(20), db.posts.count()]))
 */
export const snapshot = <A, E, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E | SqlError | QueryError, R | SqlClient.SqlClient> =>
  Effect.flatMap(Effect.context<SqlClient.SqlClient>(), (context) =>
    attempt((): Effect.Effect<A, E | SqlError | QueryError, R> => {
      const client = Context.get(context, SqlClient.SqlClient)
      const { beginSnapshot, lacksSnapshot } = dialectOf(client, "snapshot")
      const snapshots = Context.get(context, Snapshots)
      if (transactionOf(client, context) === undefined) {
        const open: { key: unknown } = { key: client.transactionService }
        const inner = effect.pipe(
          Effect.provideService(Snapshots, [...snapshots, open]),
          Effect.ensuring(Effect.sync(() => (open.key = undefined))),
          // The statement is for this transaction alone, and not for one that `effect` opens on another client.
          Effect.provideService(SqlClient.BeginTransaction, Context.get(context, SqlClient.BeginTransaction)),
          Effect.provideService(Scheduler.PreventSchedulerYield, Context.get(context, Scheduler.PreventSchedulerYield))
        )
        return client.withTransaction(inner).pipe(
          Effect.provideService(SqlClient.BeginTransaction, beginSnapshot),
          // @effect/sql-pg 4.2 loses a connection to a fiber that yields while taking it, and is then interrupted.
          Effect.provideService(Scheduler.PreventSchedulerYield, true)
        )
      }
      if (lacksSnapshot === undefined || snapshots.some(({ key }) => key === client.transactionService)) return effect
      const message = "The open transaction gives each statement its own snapshot. Begin it as REPEATABLE READ."
      return Effect.flatMap(client.unsafe(lacksSnapshot).values, (rows): Effect.Effect<A, E | QueryError, R> =>
        rows.length === 0 ? effect : Effect.fail(unsupported("snapshot", message))
      )
    })
  )
