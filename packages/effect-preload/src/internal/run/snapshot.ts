/** The transaction of `Load.snapshot`. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../QueryError.ts"
import { attempt, unsupported } from "../errors.ts"
import { dialectOf, lackOfTransactions, transactionOf } from "./client.ts"
import { inTransaction } from "./transaction.ts"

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
      const dialect = dialectOf(client, "snapshot")
      const { beginSnapshot, lacksSnapshot, openSnapshot } = dialect
      const lack = lackOfTransactions({ client, dialect })
      if (lack !== undefined) {
        throw unsupported("snapshot", `A snapshot is a transaction, and ${lack}. Run the query without Load.snapshot.`)
      }
      const snapshots = Context.get(context, Snapshots)
      if (transactionOf(client, context) === undefined) {
        const open: { key: unknown } = { key: client.transactionService }
        const inner = effect.pipe(
          Effect.provideService(Snapshots, [...snapshots, open]),
          Effect.ensuring(Effect.sync(() => (open.key = undefined)))
        )
        return inTransaction({ client, dialect }, context, beginSnapshot, inner, openSnapshot)
      }
      if (lacksSnapshot === undefined || snapshots.some(({ key }) => key === client.transactionService)) return effect
      const message = "The open transaction gives each statement its own snapshot. Begin it as REPEATABLE READ."
      return Effect.flatMap(client.unsafe(lacksSnapshot).values, (rows): Effect.Effect<A, E | QueryError, R> =>
        rows.length === 0 ? effect : Effect.fail(unsupported("snapshot", message))
      )
    })
  )
