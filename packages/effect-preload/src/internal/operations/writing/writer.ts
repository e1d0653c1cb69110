/** The state of one write as it runs, and the values that its changes come to. */
import * as Effect from "effect/Effect"
import type { QueryError } from "../../../QueryError.ts"
import { asFailure, invalid } from "../../errors.ts"
import type { Field } from "../../model/tableModel.ts"
import { Addition, type Assignment, type Batch, type Change, KeyOf, positionIn } from "../../parse/changes.ts"
import type { Failure } from "../../run/session.ts"
import type { Channel } from "../../run/writeChannel.ts"
import { flagsOfAll, OperandFlag } from "../../sql/operands.ts"
import type { KeyShape } from "../../sql/owners.ts"
import type { Reference } from "../../sql/writeStatements.ts"
import { identityOf, type KeyId, type Rows, type Wire, type WireRow, wireText } from "../../values/wire.ts"
import { conflict, forbidden } from "../../writeErrors.ts"

export const idOfKey = (key: ReadonlyArray<Wire>): KeyId =>
  key.length === 1
    ? (identityOf(key[0]) ?? "")
    : JSON.stringify(key.map((wire) => (wire === null ? null : wireText(wire))))

export const identityIn = ({ identity }: Batch, row: WireRow): WireRow => row.slice(0, identity.length)

const idOfRow = (batch: Batch, row: WireRow): KeyId =>
  batch.identity.length === 1 ? (identityOf(row[0]) ?? "") : idOfKey(identityIn(batch, row))

/** Something for each of some stored rows. A row is the same through whichever table of the catalog it is reached. */
export class RowMap<A> {
  private readonly tables = new Map<string, Map<KeyId, A>>()
  private readonly batches = new Map<Batch, Map<KeyId, A>>()

  private of(batch: Batch): Map<KeyId, A> {
    let rows = this.batches.get(batch)
    if (rows === undefined) {
      const name = JSON.stringify([
        batch.table.sqlSchema,
        batch.table.sqlName,
        batch.identity.map(({ column }) => column)
      ])
      rows = this.tables.get(name) ?? new Map<KeyId, A>()
      this.tables.set(name, rows)
      this.batches.set(batch, rows)
    }
    return rows
  }

  get(batch: Batch, row: WireRow): A | undefined {
    return this.of(batch).get(idOfRow(batch, row))
  }

  set(batch: Batch, row: WireRow, value: A): void {
    this.of(batch).set(idOfRow(batch, row), value)
  }
}

export interface Writer extends Channel {
  /** The rows that the input names, and those of them that it links to an owner. `others` spares them. */
  readonly named: RowMap<true>
  readonly moved: RowMap<true>
  /** The rows that it has updated or upserted. They have their new version already. */
  readonly changed: RowMap<true>
  readonly deleted: RowMap<true>
  /** The rows that each batch has written, for its check. */
  readonly written: Map<Batch, Array<WireRow>>
}

/** A step of a write. Like the pure stages it may throw `QueryError`, which becomes its failure. */
export const step = <Args extends ReadonlyArray<unknown>, A>(
  body: (...args: Args) => Generator<Effect.Effect<unknown, Failure>, A, any>
): ((...args: Args) => Effect.Effect<A, Failure>) =>
  Effect.fnUntraced(function* (...args: [...Args]) {
    try {
      return yield* body(...args)
    } catch (error) {
      return yield* asFailure(error)
    }
  }) as never

export const noteWritten = ({ written }: Writer, batch: Batch, rows: Rows): void => {
  const all = written.get(batch) ?? []
  for (const row of rows) all.push(row)
  written.set(batch, all)
}

/** A column of a row that a batch has found. */
export const cellOf = ({ wanted }: Batch, row: WireRow, field: Field): Wire => row[positionIn(wanted, field)]

/** The shape of the first `width` cells of some rows. */
export const shapeOfRows = (rows: Rows, width: number): KeyShape => ({
  size: rows.length === 1 ? "one" : rows.length <= 1000 ? "few" : "many",
  flags: Array.from(
    { length: width },
    (_, cell) => flagsOfAll(rows.length, (index) => rows[index][cell]) & ~OperandFlag.short
  )
})

export type Value = Wire | Addition

/** A change's values, once the keys of other rows are known. */
export type Values = Array<Value | undefined>

/** By position among a batch's `columns`: those whose keys are to come from statements that are still held. */
export type References = ReadonlyArray<Reference | undefined>

export const isSame = (one: Value | undefined, other: Value | undefined): boolean => {
  if (one instanceof Addition) return other instanceof Addition && isSame(one.amount, other.amount)
  if (one === undefined || other === undefined || other instanceof Addition) return one === other
  return one === other || Object.is(identityOf(one), identityOf(other))
}

export const resolve = (assignment: Assignment | undefined): Value | undefined => {
  if (!(assignment instanceof KeyOf)) return assignment
  const { change, position } = assignment
  const wire = change.rows[0][position]
  if (wire !== null) return wire
  throw invalid(
    change.batch.path,
    "The key that an association refers to is null in this row, so nothing can point at it."
  )
}

/** Refuses a value that differs from the one that a restriction or a scope requires. */
export const expectFilled = ({ batch }: Change, value: Value | undefined, filled: Wire): void => {
  if (value === undefined || isSame(value, filled)) return
  throw forbidden(batch, "A field has another value than its restriction or its scope requires. Leave the field out.")
}

export const filledBy = (operands: ReadonlyArray<unknown>, slot: number | undefined): Wire =>
  slot === undefined ? null : (operands[slot] as Wire)

/** A column that has one of the `references` gets the position of the row that it refers to. */
export const valuesOf = ({ operands }: Writer, change: Change, references?: References): Values => {
  const values = change.values.map(
    references === undefined
      ? resolve
      : (value, position) => (references[position] ? (value as KeyOf).change.place : resolve(value))
  )
  for (const { position, slot } of change.fills) {
    const filled = filledBy(operands.values, slot)
    expectFilled(change, values[position], filled)
    values[position] = filled
  }
  for (const [position, other] of change.shared ?? []) {
    if (isSame(values[position], resolve(other))) continue
    throw conflict(change.batch, "Two foreign keys share a column, and the rows that they point at differ in it.")
  }
  return values
}

export const keyTwice = ({ path }: Batch): QueryError =>
  invalid(path, "One row is named twice, with different values. Name it once.")

/** Cuts rows into lists that each fit one statement. */
export const chunksOf = <A extends ReadonlyArray<Value | undefined>>(
  rows: ReadonlyArray<A>,
  mostRows: number,
  mostCharacters: number
): ReadonlyArray<ReadonlyArray<A>> => {
  const chunks: Array<ReadonlyArray<A>> = []
  let [start, characters] = [0, 0]
  rows.forEach((row, index) => {
    let size = 0
    for (const value of row)
      size += 4 + (typeof value === "string" ? value.length : value instanceof Uint8Array ? 2 * value.length : 8)
    if (index > start && (index - start >= mostRows || characters + size > mostCharacters)) {
      chunks.push(rows.slice(start, index))
      ;[start, characters] = [index, 0]
    }
    characters += size
  })
  return start === 0 ? [rows] : [...chunks, rows.slice(start)]
}
