/** Sorts the rows of a statement by the key and the node that they belong to. See `plan/cells.ts` for their layout. */
import type { Member } from "../plan/cells.ts"
import type { KeyOrder, NodePlan } from "../plan/planner.ts"
import { ownerKeys } from "../parse/ir.ts"
import {
  type KeyId,
  keyId,
  keyText,
  noRows,
  positionsFrom,
  type Rows,
  type Wire,
  type WireRow,
  wireText
} from "../values/wire.ts"

export interface Result {
  /** The head's rows for each key that was sent. A root without keys has one list. */
  readonly lists: ReadonlyArray<Rows>
  /** By their parent's key: the rows of each host in the statement or, first, the deeper levels of a recursion. */
  readonly below: ReadonlyArray<ReadonlyMap<KeyId, Rows>>
  /** How many callers the statement served. */
  readonly callers: number
}

const exactly = (wire: Wire): bigint => BigInt(/^-?\d+/.exec(wireText(wire))?.[0] ?? 0)

/** Sorts each list in place. Rows often come in order, from an index or from the table, and are then only checked. */
const sortEach = (lists: Iterable<Array<WireRow>>, order: KeyOrder | undefined): void => {
  if (order === undefined) return
  const { position } = order
  const sign = order.descending ? -1 : 1
  const compare = (a: WireRow, b: WireRow): number =>
    sign * (Number(a[position]) - Number(b[position]) || Number(exactly(a[position]) - exactly(b[position])))
  for (const list of lists) {
    let sorted = 1
    while (sorted < list.length && compare(list[sorted - 1], list[sorted]) <= 0) sorted++
    if (sorted < list.length) list.sort(compare)
  }
}

const byPosition = (rows: Rows, { link: [cell], plan }: Member, keys: number): ReadonlyArray<Rows> => {
  const lists: Array<Array<WireRow>> = []
  for (let key = 0; key < keys; key++) lists.push([])
  for (const row of rows) lists[Number(row[cell]) - 1].push(row)
  sortEach(lists, plan.keyOrder)
  return lists
}

const byParentKey = (rows: Rows, link: ReadonlyArray<number>, identify: typeof keyId): Map<KeyId, Array<WireRow>> => {
  const groups = new Map<KeyId, Array<WireRow>>()
  for (const row of rows) {
    const id = identify(row, link) ?? ""
    const group = groups.get(id)
    if (group === undefined) groups.set(id, [row])
    else group.push(row)
  }
  return groups
}

/** The rows that came for a parent, in the statement that they share with it. `id` is the parent's key. */
export const fusedRows = (
  { below }: Result,
  members: ReadonlyArray<Member>,
  plan: NodePlan
): ((parent: WireRow, id: KeyId) => Rows) => {
  const index = members.findIndex((member) => member.plan === plan)
  if (!plan.folded) return (_, id) => below[index].get(id) ?? noRows
  // A folded row is the rest of its parent's.
  const start = members[index].offset - (members[index].parent?.offset ?? 0)
  return (parent) => (parent[start + plan.columns.length] === null ? noRows : [parent.slice(start)])
}

const sortFused = (rows: Rows, members: ReadonlyArray<Member>, keys: number | undefined, callers: number): Result => {
  const hosted = members.map((): Array<WireRow> => [])
  const starts = [0]
  for (const { width } of members) starts.push(starts[starts.length - 1] + width)
  for (const row of rows) {
    const host = row[row.length - 1] as number
    const place = row[row.length - 2] as number | null
    const own = hosted[host]
    own[place === null ? own.length : place - 1] = host === 0 ? row : row.slice(starts[host], starts[host + 1])
  }
  const below = members.map((member, index): ReadonlyMap<KeyId, Rows> => {
    const groups = byParentKey(index === 0 ? [] : hosted[index], member.link, keyId)
    sortEach(groups.values(), member.plan.keyOrder)
    return groups
  })
  if (keys !== undefined) return { lists: byPosition(hosted[0], members[0], keys), below, callers }
  sortEach([hosted[0]], members[0].plan.keyOrder)
  return { lists: [hosted[0]], below, callers }
}

export const sortRows = (
  rows: Rows,
  members: ReadonlyArray<Member>,
  keys: number | undefined,
  callers: number
): Result => {
  if (members.length > 1) return sortFused(rows, members, keys, callers)
  if (keys === undefined) return { lists: [rows], below: [], callers }
  const [head] = members
  if (head.plan.recursion === undefined) return { lists: byPosition(rows, head, keys), below: [], callers }
  const [cell] = head.link
  const parentKey = positionsFrom(cell + 1, ownerKeys(head.plan.node.relation).length)
  const [first, deeper] = [true, false].map((isFirst) => rows.filter((row) => Number(row[cell]) > 0 === isFirst))
  return { lists: byPosition(first, head, keys), below: [byParentKey(deeper, parentKey, keyText)], callers }
}
