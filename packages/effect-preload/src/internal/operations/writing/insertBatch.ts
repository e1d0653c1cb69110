/** The step that inserts a batch. It joins the statements that are held if it can, and takes its keys from them. */
import * as Effect from "effect/Effect"
import type { Field, TableModel } from "../../model/tableModel.ts"
import { type Batch, KeyOf, positionIn } from "../../parse/changes.ts"
import { needsCheck } from "../../plan/writePlanner.ts"
import { columnFor } from "../../run/recovery.ts"
import type { Failure } from "../../run/session.ts"
import { type Answer, canHold, flush, mostInList, sendSoon, startOver } from "../../run/writeChannel.ts"
import type { Reference } from "../../sql/writeStatements.ts"
import { noRows, type Rows } from "../../values/wire.ts"
import { notWritten } from "../../writeErrors.ts"
import { expectInOrder, insertAll, insertions } from "./insertRows.ts"
import { checkForeignKeys, type Pointer } from "./locate.ts"
import { noteWritten, type References, resolve, step, type Values, valuesOf, type Writer } from "./writer.ts"

/** Keys of these kinds have a fixed width, and one column takes them from another just as it would from their text. */
const keyKinds: Readonly<Record<string, string | undefined>> = { integer: "integer", bigint: "integer", uuid: "uuid" }

const keyKindOf = ({ session, typed }: Writer, table: TableModel, field: Field): string | undefined =>
  keyKinds[columnFor(session.dialect, typed, table, field)?.holds.kind ?? ""]

const isAwaited = (value: unknown): value is KeyOf => value instanceof KeyOf && value.change.rows.length === 0

/** `undefined` if some key must be in hand: a column has its keys from several places, or they must agree with another value. */
const referencesOf = (writer: Writer, { changes, columns, table }: Batch): References | undefined => {
  const references: Array<Reference | undefined> = []
  if (writer.held.length === 0) return references
  if (changes.some(({ shared }) => shared !== undefined)) return undefined
  for (let position = 0; position < columns.length; position++) {
    const key = changes.find(({ values }) => isAwaited(values[position]))?.values[position] as KeyOf | undefined
    if (key === undefined) continue
    const source = key.change.batch
    const field = source.wanted[key.position]
    const isAlike = changes.every(({ fills, values }) => {
      const value = values[position]
      const isSame = value instanceof KeyOf && value.change.batch === source && value.position === key.position
      return isSame && !fills.some((fill) => fill.position === position)
    })
    const kind = keyKindOf(writer, source.table, field)
    if (!isAlike || kind === undefined || kind !== keyKindOf(writer, table, columns[position])) return undefined
    const member = writer.held.findIndex(({ site }) => site === source)
    references[position] = { member, field, isIndexed: writer.held[member].rows.length > 1 }
  }
  return references
}

/**
 * Inserts the rows that `rowsOf` makes of a batch's changes, now or with the next statement. If `select` names any column,
 * there must be a row for each change, which is then given its stored row.
 */
export const insertSoon = step(function* (
  writer: Writer,
  batch: Batch,
  select: ReadonlyArray<Field>,
  rowsOf: (references: References | undefined) => ReadonlyArray<Values>
) {
  const { changes, table } = batch
  const keep = (stored: Rows): void => {
    stored.forEach((row, index) => (changes[index].rows = [row]))
    noteWritten(writer, batch, stored)
  }
  const found = canHold(writer, table) ? referencesOf(writer, batch) : undefined
  if (found === undefined) yield* flush(writer)
  const references = found?.length === 0 ? undefined : found
  const rows = rowsOf(references)
  const [message, another] = canHold(writer, table) ? insertions(writer, batch, rows, select, false, references) : []
  const isLong =
    Array.isArray(message?.ir.rows) && rows.length > 1 && rows.length * message.ir.columns.length > mostInList
  if (message === undefined || another !== undefined || isLong) {
    yield* flush(writer)
    return keep(yield* insertAll(writer, batch, references === undefined ? rows : rowsOf(undefined), select))
  }
  if (select.length > 0) changes.forEach((change, index) => (change.place = index + 1))
  yield* sendSoon(writer, message, ({ count, rows: returned = noRows }: Answer, isReferenced) => {
    // This refuses a key that has turned out to be null.
    references?.forEach((_, position) => changes.forEach(({ values }) => resolve(values[position])))
    if (count !== rows.length) throw notWritten(batch)
    if (select.length === 0) return
    const stored = expectInOrder(writer, batch, references === undefined ? rows : rowsOf(undefined), returned)
    if (isReferenced && stored.some((row, index) => row !== returned[index])) throw startOver(writer, batch)
    keep(stored)
  })
})

/** The fields of the guarded foreign keys that have several. */
const compositeParts = ({ guardedKeys }: Batch): ReadonlyArray<Field> =>
  guardedKeys.flatMap(({ fields, type }) =>
    type !== undefined ? [...fields, type.field] : fields.length > 1 ? fields : []
  )

/** A composite foreign key of which a row left a part to its default can be checked only once it is stored. */
export const checkDefaultedKeys = (
  writer: Writer,
  batch: Batch,
  rows: ReadonlyArray<Pointer>
): Effect.Effect<void, Failure> => {
  const positions = compositeParts(batch).map((field) => positionIn(batch.columns, field))
  const partial = rows.filter(({ values }) => positions.some((position) => values[position] === undefined))
  return partial.length === 0 ? Effect.void : checkForeignKeys(writer, batch, partial)
}

export const insert = step(function* (writer: Writer, batch: Batch) {
  const { changes, guardedKeys } = batch
  const select = batch.isReferenced || needsCheck(batch) ? batch.wanted : []
  const rowsOf = (references?: References): ReadonlyArray<Values> =>
    changes.map((change) => valuesOf(writer, change, references))
  for (const change of changes) change.isNew = true
  if (guardedKeys.length === 0) return yield* insertSoon(writer, batch, select, rowsOf)

  // A key can be checked only once it is in hand.
  yield* flush(writer)
  const rows = rowsOf()
  const pointers = (): ReadonlyArray<Pointer> =>
    changes.map((change, index) => ({ change, values: rows[index], stored: change.rows.at(0) }))
  yield* checkForeignKeys(writer, batch, pointers())
  yield* insertSoon(writer, batch, select, () => rows)
  if (compositeParts(batch).length === 0) return
  yield* flush(writer)
  yield* checkDefaultedKeys(writer, batch, pointers())
})
