/**
 * Upserts. A database's own upsert cannot say which rows it may take over, and MySQL's takes a row by any unique key. So
 * the rows are first sought among those that the write may reach. The missing ones are inserted, unless a rival has got
 * there first, and the rest are then locked and updated. Both go in the order of the keys, so that rivals do not deadlock.
 */
import * as Effect from "effect/Effect"
import type { Field } from "../../model/tableModel.ts"
import { everyRow } from "../../parse/batches.ts"
import { type Batch, type Change, KeyOf, positionIn } from "../../parse/changes.ts"
import { firstHop } from "../../parse/ir.ts"
import { needsCheck } from "../../plan/writePlanner.ts"
import type { Failure } from "../../run/session.ts"
import { flush, sendNow } from "../../run/writeChannel.ts"
import { type KeyId, type Rows, type Wire, type WireRow } from "../../values/wire.ts"
import { conflict } from "../../writeErrors.ts"
import { checkDefaultedKeys, insertSoon } from "./insertBatch.ts"
import { byKeyOrigin, insertAll, insertedRows, insertions } from "./insertRows.ts"
import { checkForeignKeys, compareIds, keyUnder, probe, probeBy, probeOf } from "./locate.ts"
import { applyEdits, type Edit } from "./updateRows.ts"
import {
  cellOf,
  identityIn,
  idOfKey,
  isSame,
  keyTwice,
  noteWritten,
  type References,
  step,
  type Values,
  valuesOf,
  type Writer
} from "./writer.ts"

/** The changes that mean one row. */
interface Upsert {
  readonly id: KeyId
  readonly change: Change
  readonly changes: Array<Change>
  readonly values: Values
  rows: Rows
  isNew: boolean
  readonly isDoubtful: boolean
}

const valuesAt = ({ columns }: Batch, fields: ReadonlyArray<Field>, values: ReadonlyArray<unknown>): WireRow =>
  fields.map((field) => values[positionIn(columns, field)] as Wire)

/** A junction row cannot be there yet if one of its two ends is new. */
const isSurelyNew = ({ batch, values }: Change): boolean =>
  batch.pairs && values.some((value) => value instanceof KeyOf && value.change.isNew)

/** Looks for the rows, and locks none. */
export const seek = step(function* (writer: Writer, batch: Batch) {
  const { by, changes, columns, table } = batch
  const sought = changes.filter((change) => !isSurelyNew(change))
  if (sought.length === 0) return
  yield* flush(writer)
  // The parents that the key does not hold may be yet to come.
  const positions = by.map((field) => positionIn(columns, field))
  const keys = sought.map((change) => {
    const values = change.values.map((value, position) => (positions.includes(position) ? value : undefined))
    return valuesAt(batch, by, valuesOf(writer, { ...change, values, shared: undefined }))
  })
  const found = yield* probe(
    writer,
    batch,
    probeOf(batch, undefined),
    sought.map((change, index) => keyUnder(change, keys[index]))
  )
  const isByKey = table.primaryKey.length > 0 && table.primaryKey.every((field) => positionIn(by, field) >= 0)
  sought.forEach((change, index) => {
    change.rows = found[index]
    for (const row of change.rows) writer.named.set(batch, row, true)
    if (isByKey)
      writer.named.set(
        batch,
        table.primaryKey.map((field) => keys[index][positionIn(by, field)]),
        true
      )
  })
})

/** The fields that tell the upserts of a batch apart: `by`, and the key of their owner. */
const distinguishing = ({ by, relation }: Batch): ReadonlyArray<Field> => [
  ...by,
  ...(firstHop(relation)?.targetKeys ?? []).filter((field) => positionIn(by, field) < 0)
]

const distinctUpserts = (writer: Writer, batch: Batch, references?: References): Array<Upsert> => {
  const fields = distinguishing(batch)
  const upserts = new Map<KeyId, Upsert>()
  for (const change of batch.changes) {
    const values = valuesOf(writer, change, references)
    const id = idOfKey(valuesAt(batch, fields, values))
    const first = upserts.get(id)
    if (first === undefined) {
      // A row that this write has changed or deleted since it was found may no longer be the one, and is sought again.
      const rows = change.rows.filter((row) => !writer.deleted.get(batch, row))
      const isDoubtful = rows.some((row) => writer.changed.get(batch, row))
      upserts.set(id, { id, change, changes: [change], values, rows, isNew: false, isDoubtful })
      continue
    }
    // A link gives no column of its junction row, and so agrees with an upsert that does.
    for (const position of change.given) {
      const isOpen = batch.pairs && first.changes.every(({ given }) => !given.includes(position))
      if (isOpen) first.values[position] = values[position]
      else if (!isSame(first.values[position], values[position])) throw keyTwice(batch)
    }
    first.changes.push(change)
  }
  return [...upserts.values()]
}

const settle = (upsert: Upsert, row: WireRow): void => {
  upsert.rows = [row]
  upsert.isNew = true
}

/**
 * Inserts those of some rows that break no unique constraint, and gives them. Where one duplicate fails the whole
 * statement, `halves` tries again with each half of the rows.
 */
const insertNew: (
  writer: Writer,
  batch: Batch,
  rows: ReadonlyArray<Values>,
  halves: boolean
) => Effect.Effect<Rows, Failure> = step(function* (
  writer: Writer,
  batch: Batch,
  rows: ReadonlyArray<Values>,
  halves: boolean
) {
  const { cannotSkip, metDuplicate } = writer.writes
  const inserted: Array<Rows> = []
  for (const message of insertions(writer, batch, rows, batch.wanted, true)) {
    const { values } = message
    const answer = yield* Effect.catch(sendNow(writer, message), (error): Effect.Effect<undefined, Failure> => {
      if (error._tag !== "SqlError") return Effect.fail(error)
      if (cannotSkip?.(error)) writer.attempt.wants = "plainly"
      return metDuplicate?.(error) ? Effect.undefined : Effect.fail(error)
    })
    if (answer !== undefined) inserted.push(yield* insertedRows(writer, batch, values, answer))
    else if (halves && values.length > 1) {
      const middle = values.length >> 1
      for (const half of [values.slice(0, middle), values.slice(middle)])
        inserted.push(yield* insertNew(writer, batch, half, true))
    }
  }
  return inserted.flat()
})

/** Inserts what it can of the rows, and finds out which those were. */
const insertMissing = step(function* (writer: Writer, batch: Batch, upserts: ReadonlyArray<Upsert>, halves: boolean) {
  const fields = distinguishing(batch)
  const inserted = new Map<KeyId, WireRow>()
  const rows = upserts.map(({ values }) => values)
  for (const part of byKeyOrigin(writer, batch, rows, batch.wanted)) {
    for (const row of yield* insertNew(writer, batch, part, halves)) {
      inserted.set(idOfKey(fields.map((field) => cellOf(batch, row, field))), row)
    }
  }
  // Rows may be missing from what came back, so position says nothing. The key does.
  const unmatched = upserts.filter((upsert) => {
    const row = inserted.get(upsert.id)
    if (row !== undefined) settle(upsert, row)
    return !inserted.delete(upsert.id)
  })
  if (inserted.size === 0) return
  // The database spells some keys in its own way, as it does a time. Only it can tell whose those rows are.
  const unclaimed = new Map(Array.from(inserted.values(), (row) => [idOfKey(identityIn(batch, row)), row]))
  const keys = unmatched.map(({ values }) => valuesAt(batch, fields, values))
  const found = yield* probe(writer, batch, probeBy(everyRow(batch.visible), fields, batch.identity), keys)
  unmatched.forEach((upsert, index) => {
    const id = found[index].map((row) => idOfKey(identityIn(batch, row))).find((each) => unclaimed.has(each))
    if (id === undefined) return
    settle(upsert, unclaimed.get(id) as WireRow)
    unclaimed.delete(id)
  })
  if (unclaimed.size > 0) {
    throw conflict(batch, "The database stored another value than a row gave for by, and so could never find it again.")
  }
})

const changesRow = ({ changes }: Upsert): boolean =>
  changes.some(({ nests, onUpdate }) => nests || onUpdate?.positions.length !== 0)

const editOf = ({ change, changes, rows, values }: Upsert): ReadonlyArray<Edit> => {
  const given = [...new Set(changes.flatMap(({ onUpdate }) => onUpdate?.positions ?? []))]
  const set = [...(changes.find(({ onUpdate }) => onUpdate?.defaults.length !== 0)?.onUpdate?.defaults ?? [])] as Values
  for (const position of given) set[position] = values[position]
  return rows.map((stored) => ({ change, stored, values: [...set], given, isTouched: true }))
}

export const upsert = step(function* (writer: Writer, batch: Batch) {
  const { by, guardedKeys } = batch
  // Nothing needs to be known of most junction rows, once they are in.
  const select = batch.pairs && !needsCheck(batch) && guardedKeys.length === 0 ? [] : batch.wanted
  if (select.length === 0 && batch.changes.every(isSurelyNew)) {
    return yield* insertSoon(writer, batch, select, (references) =>
      distinctUpserts(writer, batch, references).map(({ values }) => values)
    )
  }
  yield* flush(writer)
  const upserts = distinctUpserts(writer, batch)
  const insertPlainly = step(function* (some: ReadonlyArray<Upsert>) {
    const stored = yield* insertAll(
      writer,
      batch,
      some.map(({ values }) => values),
      select
    )
    some.forEach((each, index) => (select.length === 0 ? (each.isNew = true) : settle(each, stored[index])))
  })
  const pointers = (some: ReadonlyArray<Upsert>) =>
    some.map(({ change, rows, values }) => ({ change, values, stored: rows.at(0) }))
  if (guardedKeys.length > 0)
    yield* checkForeignKeys(writer, batch, pointers(upserts.filter(({ rows }) => rows.length === 0)))
  const fresh = upserts.filter(({ change }) => isSurelyNew(change))
  if (fresh.length > 0) yield* insertPlainly(fresh)

  // A row that was found and will not change needs no lock.
  let pending = upserts
    .filter((each) => !each.isNew && (each.rows.length === 0 || each.isDoubtful || changesRow(each)))
    .sort((a, b) => compareIds(a.id, b.id))
  let halves = false
  while (pending.length > 0) {
    const missing = pending.filter(({ rows }) => rows.length === 0)
    if (missing.length > 0 && !writer.attempt.precautions.includes("plainly"))
      yield* insertMissing(writer, batch, missing, halves)
    const rest = pending.filter(({ isNew }) => !isNew)
    // Where a transaction reads from a snapshot, only a lock shows the row that a rival has inserted.
    const locks = writer.writes.beginCommitted !== undefined || rest.some(changesRow)
    const keys = rest.map(({ values }) => valuesAt(batch, by, values))
    const found = yield* probe(
      writer,
      batch,
      probeOf(batch, locks ? "update" : undefined),
      rest.map(({ change }, index) => keyUnder(change, keys[index]))
    )
    rest.forEach((each, index) => (each.rows = found[index]))
    pending = rest.filter(({ rows }) => rows.length === 0)
    if (missing.length === 0 || missing.some(({ rows }) => rows.length > 0)) continue
    // Nothing could be inserted and nothing was found. Either a row is out of reach, or another constraint is in the way.
    const blocked = missing.map(({ values }) => valuesAt(batch, by, values))
    const met = yield* probe(writer, batch, probeBy(everyRow(batch.visible), by), blocked)
    if (met.some((rows) => rows.length > 0)) {
      throw conflict(batch, "A row has this key already, and is not one that this write may change.")
    }
    // Two of the rows may be one under the column's collation.
    if (!halves && missing.length > 1 && writer.writes.metDuplicate !== undefined) {
      halves = true
      continue
    }
    yield* insertPlainly(missing)
    pending = pending.filter(({ isNew }) => !isNew)
  }

  if (!batch.pairs && upserts.some(({ rows }) => rows.length > 1)) {
    throw conflict(batch, "Several rows have the values of by. Upsert by the fields of a unique index.")
  }
  for (const { changes, isNew, rows } of upserts) {
    for (const change of changes) Object.assign(change, { rows, isNew })
    for (const row of rows) writer.named.set(batch, row, true)
    if (isNew) for (const row of rows) writer.changed.set(batch, row, true)
  }
  const added = upserts.filter(({ isNew }) => isNew)
  noteWritten(
    writer,
    batch,
    added.flatMap(({ rows }) => rows)
  )
  if (guardedKeys.length > 0) yield* checkDefaultedKeys(writer, batch, pointers(added))
  const edits = upserts.flatMap((each) => (!each.isNew && changesRow(each) ? editOf(each) : []))
  if (edits.length > 0) yield* applyEdits(writer, batch, edits, batch)
})
