/**
 * Notices that a column's type is no longer the one that was looked up. A statement that was compiled for the old type
 * fails, or its result is of another type than was expected. The library then looks again, and if the table has
 * changed, the query starts over.
 */
import * as Effect from "effect/Effect"
import type { SqlError } from "effect/sql/SqlError"
import { DecodeFailed, QueryError } from "../../QueryError.ts"
import { andThen, type Eager } from "../eager.ts"
import { failure, unsupported } from "../errors.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import type { SqlColumn } from "../sql/database.ts"
import type { Dialect, Received } from "../sql/dialect.ts"
import { misfit, schemaSource } from "../sql/fit.ts"
import type { Statement } from "../sql/statement.ts"
import type { Rows } from "../values/wire.ts"
import { type Bound, send } from "./client.ts"
import { type Caller, haveChanged, type Known } from "./typeStore.ts"

/** The column types that a query runs with. */
export interface Typed {
  readonly tables: ReadonlyArray<TableModel>
  readonly known: ReadonlyArray<Known>
  /** The comments that start and end the text of each of its statements. */
  readonly label: string
  readonly mark: string
}

type Failure = SqlError | QueryError

/** What is known of one of `tables`. */
export const knownOf = ({ known, tables }: Typed, table: TableModel): Known => known[tables.indexOf(table)]

/** The column that a field of one of `tables` is stored in, if the lookup found it. */
export const columnFor = (
  { foldColumn }: Dialect,
  typed: Typed,
  table: TableModel,
  field: Field
): SqlColumn | undefined =>
  knownOf(typed, table).types.columns.find(({ name }) => foldColumn(name) === foldColumn(field.column))

/** Whether a result is of the types that its statement expects. The first value of each column speaks for the rest. */
const isAsExpected = ({ cells }: Statement, { rows, typeIds }: Received): boolean => {
  for (let position = 0; position < cells.length; position++) {
    const { isUsual, typeId } = cells[position]
    if (typeId !== undefined && typeIds?.[position] !== typeId) return false
    if (isUsual === undefined) continue
    let index = 0
    while (index < rows.length && rows[index][position] === null) index++
    if (index < rows.length && !isUsual(rows[index][position])) return false
  }
  return true
}

const asWires = ({ respelled }: Statement, { rows }: Received): Rows => {
  for (let index = 0; index < rows.length && respelled.length > 0; index++) {
    const row = rows[index]
    for (let at = 0; at < respelled.length; at++) {
      const { position, respell } = respelled[at]
      if (row[position] !== null) row[position] = respell(row[position])
    }
  }
  return rows as Rows
}

/** Gives a statement's rows as wire values, once it is sure of their types. */
export const checkReceived = (
  caller: Caller,
  { known, tables }: Typed,
  statement: Statement,
  received: Received
): Eager<Rows> => {
  const isSure = !statement.undescribed && isAsExpected(statement, received)
  // SQLite keeps any value in any column, so an odd one need not mean a change. That is asked only once.
  if (isSure || known.every(({ cleared }) => cleared.has(statement))) return asWires(statement, received)
  return Effect.flatMap(haveChanged(caller, tables, known), (changed) => {
    if (changed) {
      return Effect.fail(unsupported(tables[0].name, "The columns' types changed while the query ran. Run it again."))
    }
    if (!statement.typed) for (const { cleared } of known) cleared.add(statement)
    return Effect.succeed(asWires(statement, received))
  })
}

/** Sends a statement, and hands its rows to `use` as `checkReceived` gives them. */
export const sendChecked = <A extends object>(
  caller: Caller,
  typed: Typed,
  statement: Statement,
  bound: Bound,
  use: (rows: Rows) => Eager<A>
): Eager<A> =>
  andThen(
    send(caller, typed.label === "" ? bound : { ...bound, text: typed.label + bound.text }, statement.typed),
    (received) => andThen(checkReceived(caller, typed, statement, received), use)
  )

/** Failures that a changed table can cause. The drivers class most errors about values as unknown. */
const suspect = new Set([
  "SqlSyntaxError",
  "UnknownError",
  "AuthorizationError",
  "DecodeFailed",
  "InvalidSpec",
  "InvalidCursor",
  "Unsupported"
])

/** Adds the column's type, and a field that fits it, to a failure that its field cannot help. */
const withColumnType = ({ dialect }: Caller, typed: Typed, error: Failure): Failure => {
  if (!(error instanceof QueryError) || error.reason._tag !== "DecodeFailed") return error
  const { column: name, key, message, path, table } = error.reason
  const model = typed.tables.find((each) => each.name === table)
  const field = model?.fields.get(name)
  const column = model && field && columnFor(dialect, typed, model, field)
  if (!field || !column || misfit(dialect.family, field.codec, column.holds)?._tag !== "Type") return error
  const fuller = `${message} The column is ${column.type}, which ${schemaSource(column.holds)} reads.`
  return failure(new DecodeFailed({ path, table, column: name, key, message: fuller }))
}

/** Runs `again` if a failure came of types that are out of date, and otherwise gives the failure. */
export const recover = <A>(
  caller: Caller,
  typed: Typed | undefined,
  error: Failure,
  again: Effect.Effect<A, Failure> | undefined
): Effect.Effect<A, Failure> => {
  const limit = error._tag === "SqlError" ? caller.dialect.limitOf?.(error) : undefined
  if (limit !== undefined) return Effect.fail(unsupported(typed?.tables[0]?.name ?? "sql", limit))
  if (typed === undefined || !suspect.has(error.reason._tag)) return Effect.fail(error)
  // A failure ends a transaction on PostgreSQL, and the lookup then fails too.
  const changed = Effect.orElseSucceed(haveChanged(caller, typed.tables, typed.known), () => false)
  return Effect.flatMap(changed, (isOutdated) =>
    isOutdated && again !== undefined ? again : Effect.fail(withColumnType(caller, typed, error))
  )
}
