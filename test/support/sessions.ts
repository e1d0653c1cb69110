/** Opens, watches and blocks the sessions of a PostgreSQL server. */
import { Context, Deferred, Effect, Fiber, Layer, Schedule } from "effect"
import { SqlClient } from "effect/sql"
import { type ClientOptions, postgres } from "./databases.ts"
import { execute, inTransaction, select } from "./effects.ts"

/** Gives a function that runs an effect on a client of its own. The client closes with the scope. */
export const connect = (url: string, options?: ClientOptions) =>
  Effect.map(Layer.build(Layer.fresh(postgres.connect(url, options))), (context) =>
    Effect.provideService(SqlClient.SqlClient, Context.get(context, SqlClient.SqlClient))
  )

/** Repeats an effect until it gives true. Only the test's timeout ends it otherwise. */
export const until = <E, R>(condition: Effect.Effect<boolean, E, R>) =>
  Effect.repeat(condition, { until: (holds) => holds, schedule: Schedule.spaced("5 millis") })

/** The other sessions of this database that match a condition. */
export const sessions = (condition: string, column = "pid") =>
  select(`SELECT ${column} FROM pg_stat_activity
    WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid() AND ${condition}`)

export const blocked = "wait_event_type = 'Lock'"

export const untilSessions = (count: number, condition: string) =>
  until(Effect.map(sessions(condition), (rows) => rows.length === count))

/** Holds `table` locked, so that a load stops there. Gives the effect that lets go. */
export const lock = Effect.fnUntraced(function* (table: string) {
  const held = yield* Deferred.make<void>()
  const hold = Effect.all([execute(`LOCK TABLE ${table}`), Deferred.succeed(held, undefined), Effect.never])
  const fiber = yield* Effect.forkScoped(inTransaction(hold))
  yield* Effect.raceFirst(Deferred.await(held), Fiber.join(fiber))
  return Effect.ignoreCause(Fiber.interrupt(fiber))
})
