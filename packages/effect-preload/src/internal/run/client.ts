/** What the library asks of a `SqlClient`. */
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { Dialect } from "../sql/dialect.ts"
import { dialects } from "../dialects/index.ts"
import { unsupported } from "../errors.ts"
import type { WireRow } from "../values/wire.ts"

const dialectNames = {
  pg: () => "pg",
  sqlite: () => "sqlite",
  mysql: () => "mysql",
  mssql: () => "mssql",
  clickhouse: () => "clickhouse",
  orElse: () => "unknown"
}

export const dialectOf = (client: SqlClient, path: string): Dialect => {
  const name = "~@effect/sql-pglite/PgliteClient" in client ? "pglite" : client.onDialectOrElse(dialectNames)
  const dialect = dialects[name]
  if (dialect !== undefined) return dialect
  throw unsupported(path, `The SqlClient's dialect is ${name}. Provide one for PostgreSQL, SQLite or MySQL.`)
}

export const inTransaction = (client: SqlClient, context: Context.Context<never>): boolean =>
  Context.getOrUndefined(context, client.transactionService) !== undefined

export interface Bound {
  readonly text: string
  readonly parameters: ReadonlyArray<unknown>
  /** Whether the database should keep its plan for the next time. */
  readonly prepare: boolean
}

/** Rows come as arrays, which a client's name transforms leave alone. */
export const send = (
  { client, dialect: { around } }: { readonly client: SqlClient; readonly dialect: Dialect },
  { parameters, prepare, text }: Bound
): Effect.Effect<ReadonlyArray<WireRow>, SqlError> => {
  const statement = client.unsafe(text, parameters)
  // Dialects select only what drivers give as wire values.
  const rows = (prepare ? statement.values : statement.valuesUnprepared) as Effect.Effect<
    ReadonlyArray<WireRow>,
    SqlError
  >
  return around === undefined ? rows : around(rows)
}
