/** Reads a table's stored rows through the library itself, so that `pull` sees what a query will see. */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import * as Catalog from "../../../Catalog.ts"
import type { QueryError } from "../../../QueryError.ts"
import * as Table from "../../../Table.ts"
import { transactionOf } from "../../run/client.ts"
import type { Holds, SqlColumn, SqlTable } from "../../sql/database.ts"
import { nullableSchema } from "./schemas.ts"

export const sampleSize = 1000

/** The column as a field that decodes whatever it holds. */
export const asStored = (column: SqlColumn): SqlColumn =>
  column.holds.kind === "bytes" ? column : holding(column, { kind: "text" })

export const holding = (column: SqlColumn, holds: Holds): SqlColumn => ({ ...column, holds })

type Row = Readonly<Record<string, unknown>>

/** The part of a query that `pull` uses. Its fields are known only at run time, so the typed API cannot check them. */
export interface Rows extends Effect.Effect<ReadonlyArray<Row>, SqlError | QueryError, SqlClient> {
  where(filter: Row): Rows
  orderBy(sort: Row): Rows
  limit(count: number): Rows
  distinct(field: string): Effect.Effect<ReadonlyArray<unknown>, SqlError | QueryError, SqlClient>
}

interface StoredRows {
  readonly rows: Rows
  readonly key: ReadonlyArray<string>
}

/**
 * A query whose fields `c0`, `c1`... are `columns`. The fields `key` hold the table's primary key, which puts the rows
 * in order, so that every run sees the same ones.
 */
export const storedRows = (table: SqlTable, columns: ReadonlyArray<SqlColumn>): StoredRows => {
  const primary = table.indexes.find((index) => index.primary)?.columns ?? []
  const keyFields = table.columns
    .filter(({ name }) => primary.includes(name))
    .map((column) => [`k${primary.indexOf(column.name)}`, asStored(column)] as const)
  const fields = [...keyFields, ...columns.map((column, index) => [`c${index}`, column] as const)]
  const named = <A>(value: (column: SqlColumn) => A) =>
    Object.fromEntries(fields.map(([field, column]) => [field, value(column)]))
  const key = keyFields.map(([field]) => field).toSorted()
  const rows = Table.make("rows", Schema.Struct(named(({ holds }) => nullableSchema(holds) as Schema.Codec<unknown>)), {
    sqlName: table.name,
    sqlSchema: table.schema,
    primaryKey: key,
    columnNames: named(({ name }) => name)
  })
  return { rows: Catalog.make([rows]).rows as unknown as Rows, key }
}

/** Runs a read that is allowed to fail. Inside a transaction it has a savepoint, since PostgreSQL would abort it. */
export const isolated = <A, E>(read: Effect.Effect<A, E, SqlClient>): Effect.Effect<A, E | SqlError, SqlClient> =>
  Effect.gen(function* () {
    const client = yield* SqlClient
    const aborts = client.onDialectOrElse({ pg: () => true, orElse: () => false })
    return yield* aborts && transactionOf(client, yield* Effect.context()) !== undefined
      ? client.withTransaction(read)
      : read
  })
