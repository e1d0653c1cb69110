/** Opens the transactions of writes and of snapshots. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import { BeginTransaction, type SqlClient } from "effect/sql/SqlClient"
import type { OpenSnapshot, Transactor } from "../sql/dialect.ts"
import { type Connection, lackOfTransactions, transactionOf } from "./client.ts"
import type { Failure, Session } from "./session.ts"
import { yieldingSafely } from "./workers.ts"

export const hasTransactions = (connection: Connection): boolean => lackOfTransactions(connection) === undefined

const transactorOf = (client: SqlClient): Transactor => ({
  client,
  open: (body) => client.withTransaction(body),
  ask: (text) =>
    Effect.withFiber(({ context }) => {
      const [connection] = Context.getUnsafe(context, client.transactionService)
      return Effect.map(connection.executeValuesUnprepared(text, []), String)
    })
})

/**
 * Runs `body` in a transaction that the statement `begin` opens, or under a savepoint in the caller's. `context` has the
 * caller's services, and `body` gets back those that are changed here.
 */
export const inTransaction = <A, E, R>(
  { client, dialect }: Connection,
  context: Context.Context<never>,
  begin: string | undefined,
  body: Effect.Effect<A, E, R>,
  open?: OpenSnapshot
): Effect.Effect<A, E | Failure, R> => {
  const beginning = <X, Y>(effect: Effect.Effect<X, Y, R>, statement: string | undefined): Effect.Effect<X, Y, R> =>
    begin === undefined ? effect : Effect.provideService(effect, BeginTransaction, statement)
  const inner = Effect.provideService(
    beginning(body, Context.get(context, BeginTransaction)),
    Scheduler.PreventSchedulerYield,
    Context.get(context, Scheduler.PreventSchedulerYield)
  )
  const safe = yieldingSafely(dialect, true, inner)
  const transaction = beginning(open?.(transactorOf(client), safe) ?? client.withTransaction(safe), begin)
  // @effect/sql-pg 4.2 loses a connection to a fiber that yields while taking it, and is then interrupted.
  return Effect.provideService(transaction, Scheduler.PreventSchedulerYield, true)
}

/** The transaction of a write. `begin` opens it, unless the caller has said how to. */
export const atomically = <A>(
  session: Session,
  begin: string | undefined,
  body: (inner: Session) => Effect.Effect<A, Failure>
): Effect.Effect<A, Failure> => {
  const { client, context } = session
  const inner = Effect.withFiber((fiber) => body(session.within(transactionOf(client, fiber.context))))
  return inTransaction(
    session,
    context,
    Context.get(context, BeginTransaction) === undefined ? begin : undefined,
    inner
  )
}
