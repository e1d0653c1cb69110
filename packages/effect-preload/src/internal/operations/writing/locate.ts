/** Finds the rows that a write names, and checks what it points at and what it has written. */
import * as Effect from "effect/Effect"
import type { Field } from "../../model/tableModel.ts"
import { everyRow } from "../../parse/batches.ts"
import { type Batch, type Change, type GuardedKey, KeyOf, positionIn } from "../../parse/changes.ts"
import { ownerKeys, type Relation } from "../../parse/ir.ts"
import type { Failure } from "../../run/session.ts"
import { flush, type Message, sendNow, sendSoon, startOver } from "../../run/writeChannel.ts"
import type { KeyedProbe, Probe } from "../../sql/writeStatements.ts"
import { type KeyId, noRows, type Rows, type Wire, type WireRow, wireText } from "../../values/wire.ts"
import { conflict, forbidden, missingRows, stale } from "../../writeErrors.ts"
import { cellOf, identityIn, idOfKey, isSame, shapeOfRows, step, type Values, type Writer } from "./writer.ts"

export const compareIds = (a: KeyId, b: KeyId): number =>
  typeof a !== typeof b ? (typeof a === "number" ? -1 : 1) : a < b ? -1 : a > b ? 1 : 0

/** The statement for some keys, and the way from its rows to those of each key. A key with a NULL matches nothing. */
const probing = (site: Batch, probe: Probe, keys: ReadonlyArray<WireRow | undefined>) => {
  const distinct = new Map<KeyId, WireRow>()
  const ids = keys.map((key) => {
    if (key === undefined || key.includes(null)) return undefined
    const id = idOfKey(key)
    distinct.set(id, key)
    return id
  })
  if (distinct.size === 0) return undefined
  // A database may lock rows in the order of the keys, so every writer sends them in one order.
  const sorted = probe.lock === undefined ? [...distinct] : [...distinct].sort(([a], [b]) => compareIds(a, b))
  const rows = sorted.map(([, key]) => key)
  const ir: KeyedProbe = {
    _tag: "Probe",
    ...probe,
    select: [...probe.select],
    shape: shapeOfRows(rows, rows[0].length)
  }
  const group = (found: Rows = noRows): ReadonlyArray<Rows> => {
    const lists = new Map<KeyId | undefined, Array<WireRow>>(sorted.map(([id]) => [id, []]))
    for (const row of found)
      lists.get(sorted[rows.length === 1 ? 0 : Number(row[probe.select.length]) - 1][0])?.push(row)
    return ids.map((id) => lists.get(id) ?? noRows)
  }
  const places = (): ReadonlyArray<number> => {
    const byId = new Map<KeyId | undefined, number>(sorted.map(([id], index) => [id, index + 1]))
    return ids.map((id) => byId.get(id) ?? 0)
  }
  return { message: { site, ir, rows } satisfies Message, group, places }
}

/** The rows for each key. */
export const probe = (
  writer: Writer,
  site: Batch,
  what: Probe,
  keys: ReadonlyArray<WireRow | undefined>
): Effect.Effect<ReadonlyArray<Rows>, Failure> => {
  const ready = probing(site, what, keys)
  return ready === undefined
    ? Effect.succeed(keys.map(() => noRows))
    : Effect.map(sendNow(writer, ready.message), ({ rows }) => ready.group(rows))
}

/** Looks for a batch's own rows, among those that it may reach. */
export const probeOf = ({ by, inJunction, relation, wanted }: Batch, lock: Probe["lock"]): Probe => ({
  relation,
  by,
  select: wanted,
  inJunction,
  lock
})

export const lockFor = ({ verb }: Batch): Probe["lock"] =>
  verb === "find" ? undefined : verb === "delete" ? "delete" : "update"

/** Looks at the rows of a relation that have some fields' values. */
export const probeBy = (relation: Relation, by: ReadonlyArray<Field>, select: ReadonlyArray<Field> = by): Probe => ({
  relation,
  by,
  select,
  inJunction: false,
  lock: undefined
})

/** A key for `probeOf`. There is none under an owner that is new, and so has no related rows. */
export const keyUnder = ({ batch, owner }: Change, key: WireRow): WireRow | undefined => {
  if (owner === undefined || batch.relation.path === undefined) return key
  const fields = ownerKeys(batch.relation)
  const isChildless = owner.isNew && batch.verb !== "update"
  return isChildless ? undefined : [...fields.map((field) => cellOf(owner.batch, owner.rows[0], field)), ...key]
}

const accept = (writer: Writer, batch: Batch, lists: ReadonlyArray<Rows>): void => {
  const { changes, isOptional, spares, table, takesFirst } = batch
  const missing = isOptional ? [] : changes.filter((_, index) => lists[index].length === 0)
  if (missing.length > 0) {
    const isFiltered = batch.path === table.name && writer.session.clauses.filters.length > 0
    throw missingRows(batch, takesFirst ? [] : missing.map(({ givenKey }) => givenKey), isFiltered)
  }
  const isLink = batch.relinks && batch.relation.path === undefined
  changes.forEach((change, index) => {
    const found = takesFirst ? lists[index].slice(0, 1) : lists[index]
    change.rows = spares === undefined ? found : found.filter((row) => !writer[spares].get(batch, row))
    if (change.expected !== undefined) {
      const version = table.fields.get(table.writes.version ?? "") as Field
      if (!isSame(change.expected[0] as Wire, cellOf(batch, found[0], version))) throw stale(batch)
    }
    if (spares !== undefined) return
    for (const row of found) writer.named.set(batch, row, true)
    if (isLink) for (const row of found) writer.moved.set(batch, row, true)
  })
  if (batch.verb === "refuse" && changes.some(({ rows }) => rows.length > 0)) {
    throw conflict(
      batch,
      'This owner has such a row already. Say what becomes of it, with others: "delete" or "unlink".'
    )
  }
}

/** Finds the rows of each change, and fails if one has none or has another version. */
export const locate = (writer: Writer, batch: Batch): Effect.Effect<void, Failure> => {
  const keys = batch.changes.map((change) => keyUnder(change, change.key as WireRow))
  const ready = probing(batch, probeOf(batch, lockFor(batch)), keys)
  if (ready === undefined)
    return Effect.succeed(
      accept(
        writer,
        batch,
        keys.map(() => noRows)
      )
    )
  if (batch.verb === "find") ready.places().forEach((place, index) => (batch.changes[index].place = place))
  const { group, message } = ready
  const sent = sendSoon(writer, message, ({ rows = noRows }, isReferenced) => {
    accept(writer, batch, group(rows))
    if (!isReferenced) return
    // A reference goes by position, and so needs each key to have found a row of its own.
    const found = new Set(rows.map((row) => idOfKey(identityIn(batch, row))))
    if (rows.length !== message.rows.length || found.size !== rows.length) throw startOver(writer, batch)
  })
  return batch.verb === "find" ? sent : Effect.flatMapEager(sent, () => flush(writer))
}

/** A row that is about to be written, or has just been. `stored` has the columns that `values` leaves alone. */
export interface Pointer {
  readonly change: Change
  readonly values: Values
  readonly stored: WireRow | undefined
}

/** A type column may compare without regard to case or to trailing spaces. */
const typeName = (wire: Wire): string => wireText(wire).trimEnd().toLowerCase()

const pointedAt = (
  batch: Batch,
  { fields, type }: GuardedKey,
  { change, stored, values }: Pointer
): WireRow | undefined => {
  const parts = type === undefined ? fields : [...fields, type.field]
  const positions = parts.map((field) => positionIn(batch.columns, field))
  const isSupplied = fields.every((_, part) => change.values[positions[part]] instanceof KeyOf)
  if (isSupplied || positions.every((position) => values[position] === undefined)) return undefined
  const key = parts.map((field, part) => {
    const value = values[positions[part]]
    return (value === undefined ? stored && cellOf(batch, stored, field) : value) as Wire | undefined
  })
  if (key.includes(undefined) || key.includes(null)) return undefined
  return type === undefined || typeName(key[fields.length] as Wire) === typeName(type.value)
    ? (key.slice(0, fields.length) as WireRow)
    : undefined
}

/** Fails unless each foreign key that the input gives points at a visible row. */
export const checkForeignKeys = step(function* (writer: Writer, batch: Batch, rows: ReadonlyArray<Pointer>) {
  for (const guarded of batch.guardedKeys) {
    let keys = rows.flatMap((row) => {
      const key = pointedAt(batch, guarded, row)
      return key === undefined ? [] : [key]
    })
    for (const { fields, relation } of guarded.targets) {
      if (
        batch.verb !== "update" &&
        relation.table.sqlName === batch.table.sqlName &&
        relation.table.sqlSchema === batch.table.sqlSchema
      ) {
        // A row may point at another that is inserted with it, and that must then be visible itself.
        const positions = fields.map((field) => positionIn(batch.columns, field))
        const own = new Set(
          rows.map(({ values }) => idOfKey(positions.map((position) => (values[position] ?? null) as Wire)))
        )
        keys = keys.filter((key) => !own.has(idOfKey(key)))
      }
      const found = yield* probe(writer, batch, probeBy(relation, fields), keys)
      keys = keys.filter((_, index) => found[index].length === 0)
    }
    if (keys.length === 0) continue
    const site = { path: `${batch.path}.${guarded.fields[0].name}`, table: guarded.targets[0].relation.table }
    throw missingRows(
      site,
      keys.map((key) => (key.length === 1 ? key[0] : key))
    )
  }
})

export const outOfSight = (batch: Batch): Failure =>
  forbidden(batch, "The write would leave a row outside its table's restriction or scope, so it was rolled back.")

/** Fails unless every row that a batch has written is visible. */
export const checkVisible = step(function* (writer: Writer, batch: Batch) {
  const { identity, table, visible } = batch
  const keys = (writer.written.get(batch) ?? []).flatMap((row) =>
    writer.deleted.get(batch, row) ? [] : [identityIn(batch, row)]
  )
  const found = yield* probe(writer, batch, probeBy(visible, identity), keys)
  if (found.some((rows) => rows.length === 0)) throw outOfSight(batch)
  if (table.primaryKey.length > 0) return
  // With no key, a row that is alike may be the one that was found. So all that are alike must be visible.
  const deletedAt = table.fields.get(table.writes.softDelete ?? "")
  const where = deletedAt === undefined ? [] : [{ _tag: "IsNull", of: { _tag: "Column", field: deletedAt } } as const]
  const all = yield* probe(writer, batch, probeBy({ ...everyRow(visible), where }, identity), keys)
  if (all.some((rows, index) => rows.length > found[index].length)) throw outOfSight(batch)
})
