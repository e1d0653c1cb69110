/** Inserts rows, and learns which stored row each has become. */
import * as Effect from "effect/Effect"
import { unsupported } from "../../errors.ts"
import type { Field } from "../../model/tableModel.ts"
import { everyRow } from "../../parse/batches.ts"
import { type Batch, type Change, KeyOf, positionIn } from "../../parse/changes.ts"
import { needsCheck } from "../../plan/writePlanner.ts"
import { askerOf } from "../../run/client.ts"
import { type Answer, compileFor, flush, type Message, sendNow, sendSoon } from "../../run/writeChannel.ts"
import { type Insertion, insertStatement, Mask } from "../../sql/writeStatements.ts"
import { isIntegral } from "../../values/codec.ts"
import { isWhole, type Rows, type Wire, type WireRow } from "../../values/wire.ts"
import { notWritten } from "../../writeErrors.ts"
import { checkForeignKeys, type Pointer, probe, probeBy } from "./locate.ts"
import {
  chunksOf,
  identityIn,
  idOfKey,
  noteWritten,
  shapeOfRows,
  step,
  type Values,
  valuesOf,
  type Writer
} from "./writer.ts"

/** The statements that insert some rows: one, unless the rows are more than the database takes at once. */
export const insertions = (
  writer: Writer,
  batch: Batch,
  rows: ReadonlyArray<Values>,
  select: ReadonlyArray<Field>,
  skipsDuplicates: boolean
): ReadonlyArray<Message & { readonly values: ReadonlyArray<Values> }> => {
  const { attempt, isFinal, writes } = writer
  const { table } = batch
  let positions = batch.columns.flatMap((_, position) =>
    rows.some((row) => row[position] !== undefined) ? [position] : []
  )
  let columns = positions.map((position) => batch.columns[position])
  if (columns.length === 0) {
    // SQL needs a column, though every row leaves it to its default.
    const fields = [...table.fields.values()]
    ;[positions, columns] = [[-1], [fields.find(({ name }) => table.writes.insert.has(name)) ?? fields[0]]]
  }
  const masked = positions.map((position) => rows.some((row) => row[position] === undefined))
  // Only VALUES can say DEFAULT. On MySQL it is also the only form whose generated keys are consecutive.
  const isListed =
    writes.defaultOf === undefined &&
    (rows.length === 1 || masked.includes(true) || (!writes.hasReturning && select.length > 0))
  const most = attempt.precautions.includes("singly")
    ? 1
    : isListed
      ? Math.floor((writes.mostParameters - 100) / columns.length)
      : Infinity
  const masks = isListed ? [] : positions.filter((_, cell) => masked[cell])
  const chunks = chunksOf(rows, most, writes.mostCharacters)
  if (isFinal && chunks.length > 1) {
    throw unsupported(
      batch.path,
      "These rows take several statements, and the driver has no transactions. Insert fewer."
    )
  }
  return chunks.map((values) => {
    const sent = values.map((row): WireRow => {
      const cells = positions.map((position) => (row[position] ?? null) as Wire)
      for (const position of masks) cells.push(row[position] === undefined ? Mask.keep : Mask.set)
      return cells
    })
    const form: Insertion["rows"] = isListed
      ? values.map((row) => positions.map((position) => (row[position] === undefined ? "0" : "1")).join(""))
      : { size: shapeOfRows(sent, 0).size, masked }
    const insertion = { table, columns, rows: form, skipsDuplicates, select: [...select], isFinal }
    return {
      site: batch,
      statement: compileFor(writer, "insert", insertion, insertStatement(writes)),
      rows: sent,
      changes: true,
      values
    }
  })
}

const givenIdentity = ({ columns, identity }: Batch, values: Values): WireRow | undefined => {
  const key = identity.map((field) => values[positionIn(columns, field)])
  return key.length === 0 || key.includes(undefined) || key.includes(null) ? undefined : (key as WireRow)
}

const hasSerialKey = ({ table: { primaryKey } }: Batch): boolean =>
  primaryKey.length === 1 && isIntegral(primaryKey[0].codec)

/** The rows that a statement inserted. A database that cannot return them is asked for them by their keys. */
export const insertedRows = step(function* (
  writer: Writer,
  batch: Batch,
  values: ReadonlyArray<Values>,
  answer: Answer
) {
  if (answer.rows !== undefined) return answer.rows
  const { firstKey = 0n } = answer
  const given = values.map((row) => givenIdentity(batch, row))
  const generated = given.filter((key) => key === undefined).length
  if (generated > 0 && (firstKey === 0n || !hasSerialKey(batch))) {
    throw unsupported(batch.path, "MySQL tells only the keys that AUTO_INCREMENT makes. Give each row its primary key.")
  }
  const { keyStep } = writer.writes
  const stride =
    generated > 1 && keyStep !== undefined
      ? BigInt((yield* askerOf(writer.session)(writer.typed.label + keyStep))[0][0])
      : 1n
  let next = firstKey - stride
  const keys = given.map((key) => key ?? [String((next += stride))])
  const found = yield* probe(writer, batch, probeBy(everyRow(batch.visible), batch.identity, batch.wanted), keys)
  return found.flatMap((rows) => rows.slice(0, 1))
})

/**
 * Puts returned rows in the order of the input. Every database returns them so, but none promises it. A key that was
 * given says whose a row is. Keys that a sequence made must run one way, or else this gives `undefined`.
 */
const inInputOrder = (batch: Batch, values: ReadonlyArray<Values>, rows: Rows): Rows | undefined => {
  if (rows.length < 2 || batch.table.primaryKey.length === 0) return rows
  const given = values.map((row) => givenIdentity(batch, row))
  const byId = new Map(
    given.some((key) => key !== undefined) ? rows.map((row) => [idOfKey(identityIn(batch, row)), row]) : []
  )
  const known = given.map((key) => key && byId.get(idOfKey(key)))
  const claimed = new Set(known)
  const rest = rows.filter((row) => !claimed.has(row))
  if (hasSerialKey(batch) && rest.length > 2 && rest.every(([key]) => isWhole(key))) {
    const rises = (index: number): boolean => BigInt(rest[index][0] as string) < BigInt(rest[index + 1][0] as string)
    for (let index = 1; index < rest.length - 1; index++) if (rises(index) !== rises(0)) return undefined
  }
  let next = 0
  return known.map((row) => row ?? rest[next++])
}

/** Inserts the rows, and gives them back in order if `select` names any column. */
export const insertAll = step(function* (
  writer: Writer,
  batch: Batch,
  rows: ReadonlyArray<Values>,
  select: ReadonlyArray<Field>
) {
  const stored = new Map<Values, WireRow>()
  for (const part of byKeyOrigin(writer, batch, rows, select)) {
    for (const message of insertions(writer, batch, part, select, false)) {
      const { values } = message
      const expectAll = ({ count }: Answer): void => {
        if (count !== values.length) throw notWritten(batch)
      }
      if (select.length === 0) {
        yield* sendSoon(writer, message, expectAll)
        continue
      }
      const answer = yield* sendNow(writer, message)
      expectAll(answer)
      const returned = yield* insertedRows(writer, batch, values, answer)
      if (returned.length !== values.length) throw notWritten(batch)
      // With no transaction there is no second try, and the order that every database keeps to is taken on trust.
      const ordered = inInputOrder(batch, values, returned) ?? (writer.isFinal ? returned : undefined)
      if (ordered === undefined) {
        writer.attempt.wants = "singly"
        throw notWritten(batch)
      }
      values.forEach((row, index) => stored.set(row, ordered[index]))
    }
  }
  return select.length === 0 ? [] : rows.map((row) => stored.get(row) as WireRow)
})

/** On MySQL, generated keys are consecutive only among rows that all leave their key out. */
export const byKeyOrigin = (
  { writes }: Writer,
  batch: Batch,
  rows: ReadonlyArray<Values>,
  select: ReadonlyArray<Field>
): ReadonlyArray<ReadonlyArray<Values>> => {
  const isGiven = (row: Values): boolean => givenIdentity(batch, row) !== undefined
  const parts =
    writes.hasReturning || select.length === 0 ? [rows] : [rows.filter(isGiven), rows.filter((row) => !isGiven(row))]
  return parts.filter((part) => part.length > 0)
}

/** Waits for the statements that are held back, if the changes need a key that one of those will find. */
export const awaitKeys = (writer: Writer, changes: ReadonlyArray<Change>) => {
  const isAwaited = (value: unknown): boolean => value instanceof KeyOf && value.change.rows.length === 0
  const waits =
    writer.held.length > 0 && changes.some(({ shared, values }) => shared !== undefined || values.some(isAwaited))
  return waits ? flush(writer) : Effect.void
}

/** The columns to ask of the rows that a batch inserts. */
export const selectionOf = (batch: Batch): ReadonlyArray<Field> =>
  batch.isReferenced || needsCheck(batch) ? batch.wanted : []

/** A composite foreign key of which a row left a part to its default can be checked only once it is stored. */
export const checkDefaultedKeys = (writer: Writer, batch: Batch, rows: ReadonlyArray<Pointer>) => {
  const parts = batch.guardedKeys.flatMap(({ fields, type }) =>
    type !== undefined ? [...fields, type.field] : fields.length > 1 ? fields : []
  )
  const positions = parts.map((field) => positionIn(batch.columns, field))
  const partial = rows.filter(({ values }) => positions.some((position) => values[position] === undefined))
  return partial.length === 0 ? Effect.void : checkForeignKeys(writer, batch, partial)
}

export const insert = step(function* (writer: Writer, batch: Batch) {
  const { changes } = batch
  yield* awaitKeys(writer, changes)
  const rows = changes.map((change) => valuesOf(writer, change))
  const pointers = (stored: Rows): ReadonlyArray<Pointer> =>
    batch.guardedKeys.length === 0
      ? []
      : changes.map((change, index) => ({ change, values: rows[index], stored: stored[index] }))
  if (batch.guardedKeys.length > 0) yield* checkForeignKeys(writer, batch, pointers([]))
  const stored = yield* insertAll(writer, batch, rows, selectionOf(batch))
  changes.forEach((change, index) => {
    change.isNew = true
    if (stored.length > 0) change.rows = [stored[index]]
  })
  noteWritten(writer, batch, stored)
  if (batch.guardedKeys.length > 0) yield* checkDefaultedKeys(writer, batch, pointers(stored))
})
