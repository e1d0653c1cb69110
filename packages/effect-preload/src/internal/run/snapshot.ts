/** The transaction of `Load.snapshot`. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import { BeginTransaction, SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../QueryError.ts"
import { attempt, unsupported } from "../errors.ts"
import { dialectOf, lackOfTransactions, transactionOf } from "./client.ts"
import { withReadTransaction } from "./sqliteSnapshot.ts"

/**
 * The transactions that `snapshot` began, since MySQL cannot be asked for a transaction's level. Each holds its client's
 * key until it ends: a hook or a forked fiber may keep this reference for longer.
 */
const Snapshots = Context.Reference<ReadonlyArray<{ key: unknown }>>("effect-preload/Load/Snapshots", {
  defaultValue: () => []
})

export const inSnapshot = <A, E, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E | SqlError | QueryError, R | SqlClient> =>
  Effect.flatMap(Effect.context<SqlClient>(), (context) =>
    attempt((): Effect.Effect<A, E | SqlError | QueryError, R> => {
      const client = Context.get(context, SqlClient)
      const { beginSnapshot, family, lacksSnapshot } = dialectOf(client, "snapshot")
      const lack = lackOfTransactions(client)
      if (lack !== undefined) {
        throw unsupported("snapshot", `A snapshot is a transaction, and ${lack}. Run the query without Load.snapshot.`)
      }
      const snapshots = Context.get(context, Snapshots)
      if (transactionOf(client, context) === undefined) {
        const open: { key: unknown } = { key: client.transactionService }
        const inner = effect.pipe(
          Effect.provideService(Snapshots, [...snapshots, open]),
          Effect.ensuring(Effect.sync(() => (open.key = undefined))),
          // The statement is for this transaction alone, and not for one that `effect` opens on another client.
          Effect.provideService(BeginTransaction, Context.get(context, BeginTransaction)),
          Effect.provideService(Scheduler.PreventSchedulerYield, Context.get(context, Scheduler.PreventSchedulerYield))
        )
        return (family === "sqlite" ? withReadTransaction(client, inner) : client.withTransaction(inner)).pipe(
          Effect.provideService(BeginTransaction, beginSnapshot),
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
