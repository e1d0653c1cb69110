/** Sorts the rows of a statement by the key and the node that they belong to. `sql/layout.ts` says where to look. */
import { andThen, type Eager, inSlices } from "../eager.ts"
import type { KeyOrder, NodePlan } from "../plan/planner.ts"
import type { RowLayout, Section } from "../sql/layout.ts"
import type { Ownership } from "../sql/owners.ts"
import {
  identityOf,
  type KeyId,
  keyId,
  noRows,
  pick,
  type Rows,
  type Wire,
  type WireRow,
  wireText
} from "../values/wire.ts"

/** The rows that came for a parent, in the statement that they share with it. `id` is the parent's key. */
export type RowsUnder = (parent: WireRow, id: KeyId) => Rows

export interface Result {
  /** The first node's rows for each key that was sent. A root without keys has one list. */
  readonly lists: ReadonlyArray<Rows>
  /** For each node of the statement after the first. Entry 0 has the deeper levels of a recursion. */
  readonly below: ReadonlyArray<RowsUnder>
  /** How many callers the statement served. */
  readonly callers: number
  /** The same as `lists`, if one caller has all of the statement's rows. */
  readonly arrival?: Arrival | undefined
}

/**
 * Rows in the order in which they came, which is their order in memory. A large load works through them about twice as
 * fast in that order as list by list.
 */
export interface Arrival {
  readonly rows: Rows
  /** For each list, the indexes of its rows. */
  readonly indexes: ReadonlyArray<ReadonlyArray<number>>
}

/** A result whose lists are made only if they are asked for, as they are when callers share it. */
class Arrived implements Result {
  readonly below = noRows
  readonly callers: number
  readonly arrival: Arrival

  constructor(arrival: Arrival, callers: number) {
    this.arrival = arrival
    this.callers = callers
  }

  get lists(): ReadonlyArray<Rows> {
    return this.arrival.indexes.map((indexes) => pick(this.arrival.rows, indexes))
  }
}

const exactly = (wire: Wire): bigint => BigInt(/^-?\d+/.exec(wireText(wire))?.[0] ?? 0)

/** A row's place in an order, as near as a number can say. */
const placeOf = (row: WireRow, { descending, position }: KeyOrder): number =>
  descending ? -Number(row[position]) : Number(row[position])

/** Sorts lists of indexes in place. Rows often come in order, from an index or from the table, and are then only checked. */
const sortEach = (
  rows: Rows,
  lists: Iterable<Array<number>>,
  order: KeyOrder,
  places: ReadonlyArray<number> = rows.map((row) => placeOf(row, order))
): void => {
  const { descending, position } = order
  const compare = (a: number, b: number): number =>
    places[a] - places[b] || (descending ? -1 : 1) * Number(exactly(rows[a][position]) - exactly(rows[b][position]))
  for (const list of lists) {
    let sorted = 1
    while (sorted < list.length && places[list[sorted - 1]] < places[list[sorted]]) sorted++
    if (sorted < list.length) list.sort(compare)
  }
}

const indexesByKey = (
  rows: Rows,
  cells: ReadonlyArray<number>,
  order: KeyOrder | undefined
): Map<KeyId | undefined, ReadonlyArray<number>> => {
  const groups = new Map<KeyId | undefined, Array<number>>()
  for (let index = 0; index < rows.length; index++) {
    const id = keyId(rows[index], cells)
    const group = groups.get(id)
    if (group === undefined) groups.set(id, [index])
    else group.push(index)
  }
  if (order !== undefined && groups.size < rows.length) sortEach(rows, groups.values(), order)
  return groups
}

export const byKey = (
  rows: Rows,
  cells: ReadonlyArray<number>,
  order: KeyOrder | undefined
): Map<KeyId | undefined, Rows> => {
  const groups = new Map<KeyId | undefined, Rows>()
  for (const [id, indexes] of indexesByKey(rows, cells, order)) groups.set(id, pick(rows, indexes))
  return groups
}

const under = (rows: Rows, cells: ReadonlyArray<number>, order: KeyOrder | undefined): RowsUnder => {
  const groups = indexesByKey(rows, cells, order)
  return (_, id) => pick(rows, groups.get(id) ?? noRows)
}

type Indexes = Array<Array<number>>

/** An empty list for each key that was sent, and the way from a row to its own. Two keys may be spellings of one. */
const listsFor = (
  ownership: Ownership,
  keys: Rows
): { readonly lists: Indexes; readonly listOf: (row: WireRow) => Array<number> | undefined } => {
  if (ownership?._tag !== "Identity") {
    const lists: Indexes = ownership === undefined ? [[]] : keys.map(() => [])
    return { lists, listOf: (row) => lists[ownership === undefined ? 0 : Number(row[ownership.cell]) - 1] }
  }
  const { cell, spell } = ownership
  const byId = new Map<KeyId | undefined, Array<number>>()
  const lists = keys.map((key) => {
    const id = identityOf(spell(key[0]))
    let list = byId.get(id)
    if (list === undefined) byId.set(id, (list = []))
    return list
  })
  return { lists, listOf: (row) => byId.get(identityOf(row[cell])) }
}

/** The indexes of the rows of each key that was sent. It takes `size` rows at a time, and visits each once. */
const indexesByOwner = (
  rows: Rows,
  ownership: Ownership,
  keys: Rows,
  order: KeyOrder | undefined,
  size: number
): Eager<Indexes> => {
  const { listOf, lists } = listsFor(ownership, keys)
  const places = new Array<number>(order === undefined ? 0 : rows.length)
  const deal = (start: number, end: number): void => {
    for (let index = start; index < end; index++) {
      listOf(rows[index])?.push(index)
      if (order !== undefined) places[index] = placeOf(rows[index], order)
    }
    if (order !== undefined && end === rows.length) sortEach(rows, lists, order, places)
  }
  return inSlices(rows.length, size, deal, lists)
}

/** A list of rows for each key that was sent. */
const byOwner = (
  rows: Rows,
  ownership: Ownership,
  keys: Rows,
  order: KeyOrder | undefined,
  size: number
): Eager<ReadonlyArray<Rows>> =>
  ownership === undefined && (order === undefined || rows.length < 2)
    ? [rows]
    : andThen(indexesByOwner(rows, ownership, keys, order, size), (lists) => lists.map((list) => pick(rows, list)))

/** The rows of each branch of a UNION, in the order that the database gave them a number in, if it did. */
const byBranch = (rows: Rows, sections: ReadonlyArray<Section>, isUnion: boolean): ReadonlyArray<Rows> => {
  const branches = sections.map((): Array<WireRow> => [])
  const ranks = sections.map((section) => (section._tag === "Branch" ? section.rank : undefined))
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]
    const index = isUnion ? (row[0] as number) : 0
    const rank = ranks[index]
    const branch = branches[index]
    branch[rank === undefined ? branch.length : (row[rank] as number) - 1] = row
  }
  return branches
}

/** `keys` is `undefined` for a root that has none. It gives way to the event loop after each `size` rows that it deals. */
export const groupRows = (
  rows: Rows,
  layout: RowLayout,
  nodes: ReadonlyArray<NodePlan>,
  keys: Rows | undefined,
  callers: number,
  size: number
): Eager<Result> => {
  const { keyOrder, offset, toOne } = nodes[0]
  switch (layout._tag) {
    case "Plain": {
      if (keys === undefined) return { lists: [rows], below: noRows, callers }
      if (keys.length === 1 || toOne) {
        return andThen(byOwner(rows, layout.ownership, keys, keyOrder, size), (lists) => ({
          lists,
          below: noRows,
          callers
        }))
      }
      const dealt = indexesByOwner(rows, layout.ownership, keys, keyOrder, size)
      return andThen(dealt, (indexes) => new Arrived({ rows, indexes }, callers))
    }
    case "Recursive": {
      const cell = layout.position
      const [first, deeper] = [true, false].map((isFirst) => rows.filter((row) => Number(row[cell]) > 0 === isFirst))
      const below = [under(deeper, layout.parentKey, undefined)]
      const dealt = byOwner(first, { _tag: "Position", cell }, keys ?? noRows, undefined, size)
      return andThen(dealt, (lists) => ({ lists, below, callers }))
    }
    case "Combined": {
      const branches = byBranch(rows, layout.sections, offset > 0)
      const below = layout.sections.map((section, index): RowsUnder => {
        if (section._tag === "Joined") return (parent) => (parent[section.present] === null ? noRows : [parent])
        return index === 0 ? () => noRows : under(branches[index], section.parentKey, nodes[index].keyOrder)
      })
      const dealt = byOwner(branches[0], layout.ownership, keys ?? noRows, keyOrder, size)
      return andThen(dealt, (lists) => ({ lists, below, callers }))
    }
  }
}
