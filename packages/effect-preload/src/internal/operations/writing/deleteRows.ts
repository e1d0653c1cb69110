/**
 * Deletes rows with all that depends on them. The whole cascade is found and locked first, a level at a time, and a row
 * that is reached twice is taken once. Rows are then deleted from the deepest up, so that no statement breaks a foreign
 * key, even on a database that checks one row at a time.
 */
import type { Batch, Dependent } from "../../parse/changes.ts"
import { ownerKeys } from "../../parse/ir.ts"
import { sendNow } from "../../run/writeChannel.ts"
import type { Rows, WireRow } from "../../values/wire.ts"
import { conflict, forbidden, notWritten } from "../../writeErrors.ts"
import { needsCheck } from "../../plan/writePlanner.ts"
import { checkVisible, lockFor, probe, probeBy, probeOf } from "./locate.ts"
import { applyEdits, editsOf, modification, reachOf } from "./updateRows.ts"
import { cellOf, chunksOf, identityIn, RowMap, step, type Writer } from "./writer.ts"

const groupBy = <A, K>(items: ReadonlyArray<A>, keyOf: (item: A) => K): ReadonlyMap<K, ReadonlyArray<A>> => {
  const groups = new Map<K, Array<A>>()
  for (const item of items) {
    const key = keyOf(item)
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item])
  }
  return groups
}

/** A row that is to be deleted. */
interface Doomed {
  readonly batch: Batch
  readonly row: WireRow
  /** The length of the longest way to it from a row that nothing doomed points at. */
  depth: number
}

/** A row that points at a doomed one. */
interface Tie {
  readonly dependent: Dependent
  readonly row: WireRow
  readonly owner: Doomed
}

const explore = step(function* (writer: Writer, root: Batch, rows: Rows) {
  const doomed: Array<Doomed> = []
  const known = new RowMap<Doomed>()
  const ties: Array<Tie> = []
  const levels: Array<ReadonlyArray<Doomed>> = []
  const condemn = (batch: Batch, found: Rows): void => {
    const start = doomed.length
    for (const row of found) {
      if (known.get(batch, row) !== undefined || writer.deleted.get(batch, row)) continue
      known.set(batch, row, doomed[doomed.push({ batch, row, depth: 0 }) - 1])
    }
    if (doomed.length > start) levels.push(doomed.slice(start))
  }
  condemn(root, rows)
  for (const owners of levels) {
    for (const dependent of owners[0].batch.removal?.dependents ?? []) {
      const { batch, isReadOnly, unrestricted } = dependent
      const fields = ownerKeys(batch.relation)
      const keys = owners.map((owner) => fields.map((field) => cellOf(owner.batch, owner.row, field)))
      const found = yield* probe(writer, batch, probeOf(batch, lockFor(batch)), keys)
      const all =
        unrestricted === undefined
          ? found
          : yield* probe(writer, batch, { ...probeOf(batch, lockFor(batch)), relation: unrestricted }, keys)
      const isBarred = isReadOnly && batch.verb !== "refuse"
      if (all.some((list, index) => list.length > (isBarred ? 0 : found[index].length))) {
        throw forbidden(root, "Deleting this would reach rows that are withheld or read-only here.")
      }
      found.forEach((list, index) => list.forEach((row) => ties.push({ dependent, row, owner: owners[index] })))
      if (batch.verb === "delete") condemn(batch, found.flat())
    }
  }
  return { doomed, known, ties }
})

/** Gives each row its depth. Those in a ring, or below one, get none and are returned. */
const sound = (
  doomed: ReadonlyArray<Doomed>,
  edges: ReadonlyArray<readonly [owner: Doomed, child: Doomed]>
): ReadonlySet<Doomed> => {
  const children = groupBy(edges, ([owner]) => owner)
  const waiting = new Map<Doomed, number>()
  for (const [, child] of edges) waiting.set(child, (waiting.get(child) ?? 0) + 1)
  const ready = doomed.filter((each) => !waiting.has(each))
  for (const owner of ready) {
    for (const [, child] of children.get(owner) ?? []) {
      child.depth = Math.max(child.depth, owner.depth + 1)
      const left = (waiting.get(child) ?? 0) - 1
      if (left > 0) waiting.set(child, left)
      else if (waiting.delete(child)) ready.push(child)
    }
  }
  return new Set(waiting.keys())
}

const unlink = step(function* (writer: Writer, ties: ReadonlyArray<Tie>) {
  for (const [{ batch, unlink: change }, own] of groupBy(ties, ({ dependent }) => dependent)) {
    if (change !== undefined)
      yield* applyEdits(
        writer,
        change.batch,
        editsOf(
          writer,
          change,
          own.map(({ row }) => row)
        ),
        batch
      )
  }
})

const deleteLevel = step(function* (writer: Writer, batch: Batch, rows: Rows) {
  const soft = batch.removal?.soft
  if (soft !== undefined) return yield* applyEdits(writer, soft.batch, editsOf(writer, soft, rows), batch)
  const what = { relation: reachOf(batch), by: batch.identity, assigned: undefined, select: [] }
  for (const keys of chunksOf(
    rows.map((row) => identityIn(batch, row)),
    Infinity,
    writer.writes.mostCharacters
  )) {
    const { count } = yield* sendNow(writer, modification(writer, batch, what, keys))
    if (count >= keys.length) continue
    // The database's own cascade may have taken a row first, which is as good.
    const left = yield* probe(writer, batch, { ...probeBy(what.relation, batch.identity), lock: "delete" }, keys)
    if (left.some((list) => list.length > 0)) throw notWritten(batch)
  }
})

export const remove = step(function* (writer: Writer, root: Batch) {
  const { doomed, known, ties } = yield* explore(
    writer,
    root,
    root.changes.flatMap(({ rows }) => rows)
  )
  const childOf = ({ dependent, row }: Tie): Doomed | undefined => known.get(dependent.batch, row)
  const staying = ties.filter((tie) => childOf(tie) === undefined && !writer.deleted.get(tie.dependent.batch, tie.row))
  if (staying.some(({ dependent }) => dependent.batch.verb === "refuse")) {
    throw conflict(root, 'The row has related rows, and their association has onDelete: "refuse". Remove them first.')
  }
  yield* unlink(writer, staying)

  const edgesOf = (some: ReadonlyArray<Tie>) => some.map((tie) => [tie.owner, childOf(tie) as Doomed] as const)
  // A row that is only marked as deleted breaks no foreign key, whenever that happens.
  const going = ties.filter((tie) => childOf(tie) !== undefined && childOf(tie)?.batch.removal?.soft === undefined)
  let ring = sound(doomed, edgesOf(going))
  if (ring.size > 0) {
    // A ring has no deepest row, so it is cut first, wherever a key can be null.
    const cuts = new Set(going.filter((tie) => ring.has(tie.owner) && tie.dependent.unlink !== undefined))
    yield* unlink(writer, [...cuts])
    ring = sound(doomed, edgesOf(going.filter((tie) => !cuts.has(tie))))
    for (const each of ring) each.depth = doomed.length
  }
  const levels = groupBy(doomed.toReversed(), ({ depth }) => depth)
  for (const [, level] of [...levels].sort(([a], [b]) => b - a)) {
    // The rows of a ring go in one statement, though they were found by two batches.
    for (const own of groupBy(level, ({ batch }) => batch.removal).values()) {
      yield* deleteLevel(
        writer,
        own[0].batch,
        own.map(({ row }) => row)
      )
      for (const { batch, row } of own) writer.deleted.set(batch, row, true)
    }
  }
  for (const batch of new Set(staying.map(({ dependent }) => dependent.unlink?.batch))) {
    if (batch !== undefined && needsCheck(batch)) yield* checkVisible(writer, batch)
  }
})
