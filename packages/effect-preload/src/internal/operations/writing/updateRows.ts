/** Updates rows that have been found and locked, all in one statement. */
import * as BigDecimal from "effect/BigDecimal"
import { invalid } from "../../errors.ts"
import type { Field } from "../../model/tableModel.ts"
import { everyRow, isProtected } from "../../parse/batches.ts"
import { Addition, type Batch, type Change, positionIn } from "../../parse/changes.ts"
import type { Relation } from "../../parse/ir.ts"
import { type Message, sendNow } from "../../run/writeChannel.ts"
import { Mask } from "../../sql/sentRows.ts"
import { type Assigned, isMasked, type Modification } from "../../sql/writeStatements.ts"
import { Unfit, readDecimal, writeDecimal } from "../../values/convert.ts"
import type { KeyId, Rows, Wire, WireRow } from "../../values/wire.ts"
import { conflict, forbidden, notWritten } from "../../writeErrors.ts"
import { checkForeignKeys } from "./locate.ts"
import {
  cellOf,
  chunksOf,
  identityIn,
  idOfKey,
  isSame,
  keyTwice,
  noteWritten,
  shapeOfRows,
  step,
  type Value,
  type Values,
  valuesOf,
  type Writer
} from "./writer.ts"

/** What becomes of one stored row. */
export interface Edit {
  readonly change: Change
  /** It begins with the row's identity. */
  readonly stored: WireRow
  readonly values: Values
  /** The positions among `values` that the input gave. */
  readonly given: ReadonlyArray<number>
  /** Whether the row counts as changed though no column is set, since it is written through. */
  readonly isTouched: boolean
}

/** The statement that updates some rows, or without `assigned` deletes them. A row is its key, and then its cells. */
export const modification = (
  writer: Writer,
  site: Batch,
  what: Pick<Modification, "relation" | "by" | "assigned" | "select">,
  rows: Rows
): Message => ({
  site,
  ir: { _tag: "Modify", ...what, shape: shapeOfRows(rows, what.by.length), isFinal: writer.isFinal },
  rows
})

/** How rows assign some columns, and the cells that each sends. A column that none of them sets is left out. */
export const assignments = (columns: ReadonlyArray<Field>, rows: ReadonlyArray<Values>) => {
  const used = columns.flatMap((field, position) => {
    const each = { field, sets: false, adds: false, keeps: false }
    for (const row of rows)
      each[row[position] === undefined ? "keeps" : row[position] instanceof Addition ? "adds" : "sets"] = true
    return each.sets || each.adds ? [{ position, each }] : []
  })
  const masked = used.filter(({ each }) => isMasked(each))
  const maskOf = (value: Value | undefined): number =>
    value === undefined ? Mask.keep : value instanceof Addition ? Mask.add : Mask.set
  const wireOf = (value: Value | undefined): Wire => (value instanceof Addition ? value.amount : (value ?? null))
  const cells = (row: Values): WireRow => [
    ...used.map(({ position }) => wireOf(row[position])),
    ...masked.map(({ position }) => maskOf(row[position]))
  ]
  return { assigned: used.map(({ each }): Assigned => each), cells }
}

export const versionOf = ({ table }: Batch): Field | undefined =>
  table.writes.version === undefined ? undefined : table.fields.get(table.writes.version)

/** The rows that an identity may reach. Without a primary key, rows that the write cannot see may have the same one. */
export const reachOf = ({ inJunction, relation, table, visible }: Batch): Relation => ({
  ...everyRow(visible),
  where: table.primaryKey.length > 0 ? [] : inJunction ? visible.where : relation.where
})

const exactSum = (batch: Batch, stored: Wire, { amount }: Addition): Wire => {
  try {
    return stored === null ? null : writeDecimal(BigDecimal.sum(readDecimal(stored), readDecimal(amount)))
  } catch (error) {
    throw error instanceof Unfit
      ? invalid(batch.path, "A stored value is not a decimal, so nothing can be added to it.")
      : error
  }
}

/** Drops the edits that repeat another or change nothing, and the values that only repeat what cannot change. */
const distinctEdits = (writer: Writer, batch: Batch, edits: ReadonlyArray<Edit>): ReadonlyArray<Edit> => {
  const { columns, location, table } = batch
  const isKey = columns.map((field) => positionIn(table.primaryKey, field) >= 0)
  const isFixed = columns.map((field, position) => isKey[position] || isProtected(location, field))
  const seen = new Map<KeyId, Edit>()
  return edits.filter((edit) => {
    const { given, isTouched, stored, values } = edit
    const isUnchanged = (position: number): boolean =>
      isSame(values[position], cellOf(batch, stored, columns[position]))
    const isLinked = batch.relinks && given.every(isUnchanged)
    for (const position of given) {
      if (!isFixed[position]) continue
      if (!isUnchanged(position)) {
        throw isKey[position]
          ? invalid(batch.path, "A primary key cannot be changed. Delete the row and insert another.")
          : forbidden(batch, "This would write a foreign key that cannot be written here.")
      }
      values[position] = undefined
    }
    const id = idOfKey(identityIn(batch, stored))
    const first = seen.get(id)
    if (first !== undefined) {
      if ([...first.given, ...given].every((position) => isSame(first.values[position], values[position]))) return false
      throw keyTwice(batch)
    }
    seen.set(id, edit)
    if (isLinked || (!isTouched && values.every((value) => value === undefined))) return false
    if (!writer.deleted.get(batch, stored)) return true
    throw conflict(batch, "This write deletes a row that it also changes. Leave one of the two out.")
  })
}

/** `batch` has the columns that are set, and `found` is the batch that found the rows. */
export const applyEdits = step(function* (writer: Writer, batch: Batch, all: ReadonlyArray<Edit>, found: Batch) {
  const { changed, writes } = writer
  const edits = distinctEdits(writer, batch, all)
  if (edits.length === 0) return
  if (batch.guardedKeys.length > 0) yield* checkForeignKeys(writer, batch, edits)
  const version = versionOf(batch)
  const columns = version === undefined ? batch.columns : [...batch.columns, version]
  const one = new Addition(1)
  for (const { stored, values } of edits) {
    batch.columns.forEach((field, position) => {
      const [value, { kind }] = [values[position], field.codec]
      if (value instanceof Addition && !writes.addsDecimals && (kind === "decimal" || kind === "text")) {
        values[position] = exactSum(batch, cellOf(batch, stored, field), value)
      }
    })
    if (version !== undefined && !changed.get(batch, stored)) values[batch.columns.length] = one
    changed.set(batch, stored, true)
  }
  const changing = edits.filter(({ values }) => values.some((value) => value !== undefined))
  if (changing.length > 0) {
    const { assigned, cells } = assignments(
      columns,
      changing.map(({ values }) => values)
    )
    const what = { relation: reachOf(found), by: batch.identity, assigned, select: [] }
    const rows = changing.map(({ stored, values }) => [...identityIn(batch, stored), ...cells(values)])
    for (const chunk of chunksOf(rows, Infinity, writes.mostCharacters)) {
      const { count } = yield* sendNow(writer, modification(writer, batch, what, chunk))
      if (count < chunk.length) throw notWritten(batch)
    }
  }
  // Rows that are written later point at this one by the keys that it has now. A deletion gives its rows as they were.
  const positions = batch === found ? batch.wanted.map((field) => positionIn(batch.columns, field)) : []
  for (const { stored, values } of changing) {
    positions.forEach((position, cell) => {
      const value = values[position]
      if (value !== undefined && !(value instanceof Addition)) (stored as Array<Wire>)[cell] = value
    })
  }
  noteWritten(
    writer,
    batch,
    edits.map(({ stored }) => stored)
  )
})

/** The edits of a change for some rows. */
export const editsOf = (writer: Writer, change: Change, rows: Rows): ReadonlyArray<Edit> => {
  const values = rows.length === 0 ? [] : valuesOf(writer, change)
  return rows.map((stored) => ({ change, stored, values: [...values], given: change.given, isTouched: change.nests }))
}

export const update = (writer: Writer, batch: Batch) => {
  // An unlinked row may have gone with another's deletion.
  const remaining = ({ rows }: Change): Rows =>
    batch.spares === undefined ? rows : rows.filter((row) => !writer.deleted.get(batch, row))
  return applyEdits(
    writer,
    batch,
    batch.changes.flatMap((change) => editsOf(writer, change, remaining(change))),
    batch
  )
}
