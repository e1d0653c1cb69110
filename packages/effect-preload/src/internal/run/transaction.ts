/** The transaction of a write. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import { BeginTransaction, type SqlClient } from "effect/sql/SqlClient"
import { lackOfTransactions, transactionOf } from "./client.ts"
import type { Failure, Session } from "./session.ts"
import { yieldingSafely } from "./workers.ts"

export const hasTransactions = (client: SqlClient): boolean => lackOfTransactions(client) === undefined

/**
 * Runs `body` in a transaction, or under a savepoint in the caller's. `begin` opens a new one, unless the caller has
 * said how to.
 */
export const atomically = <A>(
  session: Session,
  begin: string | undefined,
  body: (inner: Session) => Effect.Effect<A, Failure>
): Effect.Effect<A, Failure> => {
  const { client, context } = session
  const inner = Effect.withFiber((fiber) => body(session.within(transactionOf(client, fiber.context))))
  const mayYield = Context.get(context, Scheduler.PreventSchedulerYield)
  const transaction = client.withTransaction(
    yieldingSafely(client, true, Effect.provideService(inner, Scheduler.PreventSchedulerYield, mayYield))
  )
  const opened =
    begin === undefined || Context.get(context, BeginTransaction) !== undefined
      ? transaction
      : Effect.provideService(transaction, BeginTransaction, begin)
  // @effect/sql-pg 4.2 loses a connection to a fiber that yields while taking it, and is then interrupted.
  return Effect.provideService(opened, Scheduler.PreventSchedulerYield, true)
}
