/** Inserts rows, and learns which stored row each has become. */
import { unsupported } from "../../errors.ts"
import type { Field } from "../../model/tableModel.ts"
import { everyRow } from "../../parse/batches.ts"
import { type Batch, positionIn } from "../../parse/changes.ts"
import { askerOf } from "../../run/client.ts"
import { type Answer, type Message, sendNow } from "../../run/writeChannel.ts"
import { Mask } from "../../sql/sentRows.ts"
import type { Insertion } from "../../sql/writeStatements.ts"
import { isIntegral } from "../../values/codec.ts"
import { isWhole, pick, type Rows, type Wire, type WireRow } from "../../values/wire.ts"
import { notWritten } from "../../writeErrors.ts"
import { probe, probeBy } from "./locate.ts"
import {
  chunksOf,
  identityIn,
  idOfKey,
  type References,
  shapeOfRows,
  step,
  type Values,
  type Writer
} from "./writer.ts"

/** The statements that insert some rows: one, unless the rows are more than the database takes at once. */
export const insertions = (
  writer: Writer,
  batch: Batch,
  rows: ReadonlyArray<Values>,
  select: ReadonlyArray<Field>,
  skipsDuplicates: boolean,
  references: References = []
): ReadonlyArray<Message<Insertion> & { readonly values: ReadonlyArray<Values> }> => {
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
    const ir: Insertion = {
      _tag: "Insert",
      table,
      columns,
      rows: form,
      skipsDuplicates,
      references: pick(references, positions),
      select: [...select],
      isFinal
    }
    return { site: batch, ir, rows: sent, values }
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

/** The row that was returned for each of `values`. */
export const expectInOrder = (writer: Writer, batch: Batch, values: ReadonlyArray<Values>, returned: Rows): Rows => {
  if (returned.length !== values.length) throw notWritten(batch)
  // With no transaction there is no second try, and the order that every database keeps to is taken on trust.
  const ordered = inInputOrder(batch, values, returned) ?? (writer.isFinal ? returned : undefined)
  if (ordered !== undefined) return ordered
  writer.attempt.wants = "singly"
  throw notWritten(batch)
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
      const answer = yield* sendNow(writer, message)
      if (answer.count !== values.length) throw notWritten(batch)
      if (select.length === 0) continue
      const ordered = expectInOrder(writer, batch, values, yield* insertedRows(writer, batch, values, answer))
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
