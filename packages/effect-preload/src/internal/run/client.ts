/** What the library asks of a `SqlClient`. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { Ask } from "../sql/database.ts"
import type { Dialect, Received, WithValues } from "../sql/dialect.ts"
import { valuesOf } from "../dialects/emulation.ts"
import { dialectFor } from "../dialects/index.ts"
import { unsupported } from "../errors.ts"

const dialectNames = {
  pg: () => "pg",
  sqlite: () => "sqlite",
  mysql: () => "mysql",
  mssql: () => "mssql",
  clickhouse: () => "clickhouse",
  orElse: () => "unknown"
}

const chosen = new WeakMap<SqlClient, Dialect>()

export const dialectOf = (client: SqlClient, path: string): Dialect => {
  let dialect = chosen.get(client)
  if (dialect !== undefined) return dialect
  const family = client.onDialectOrElse(dialectNames)
  const { config } = client as { readonly config?: { readonly types?: unknown } }
  dialect = dialectFor(family, client.driver, config?.types !== undefined)
  if (dialect === undefined) {
    throw unsupported(path, `The SqlClient's dialect is ${family}. Provide one for PostgreSQL, SQLite or MySQL.`)
  }
  chosen.set(client, dialect)
  return dialect
}

/** The transaction that a caller is in, if any. It is another object for each transaction and savepoint. */
export const transactionOf = (client: SqlClient, context: Context.Context<never>): object | undefined =>
  Context.getOrUndefined(context, client.transactionService)

export interface Connection {
  readonly client: SqlClient
  readonly dialect: Dialect
}

/** Why a client has no transactions, if it has none. */
export const lackOfTransactions = ({ client, dialect }: Connection): string | undefined =>
  dialect.lacksTransactions?.(client)

/** Equal for a client and its copies, such as `withoutTransforms()`. */
export const keyOf = ({ client, dialect }: Connection): object =>
  dialect.clientKey?.(client) ?? client.transactionService

export interface Bound extends WithValues {
  /** Whether the database should keep its plan for the next time. */
  readonly prepare: boolean
}

/** With `typed`, the driver reports the types of the result's columns. */
export const send = (
  { client, dialect }: Connection,
  bound: Bound,
  typed = false
): Effect.Effect<Received, SqlError> => {
  const { parameters, text } = dialect.rewrite?.(bound) ?? bound
  return (dialect.receive ?? valuesOf)(client.unsafe(text, parameters), bound.prepare, typed)
}

/** MySQL sends some of its own names as binary strings. */
const textOf = (given: unknown): string =>
  given instanceof Uint8Array ? new TextDecoder().decode(given) : String(given ?? "")

export const askerOf =
  (connection: Connection): Ask =>
  (text, parameters = []) =>
    Effect.map(send(connection, { text, parameters, prepare: parameters.length > 0 }), ({ rows }) =>
      rows.map((row) => row.map(textOf))
    )
