/** Assembles the levels of a recursive node from the bottom up, in loops, so that depth costs no stack. */
import { Cycle } from "../../QueryError.ts"
import { failure } from "../errors.ts"
import type { NodePlan, Recursion } from "../plan/planner.ts"
import { type KeyId, keyId, noRows, type Rows, type WireRow } from "../values/wire.ts"
import { keyOf, rowLabel } from "./decode.ts"
import { absent } from "./objects.ts"
import { type Build, layoutOf } from "./rows.ts"

/** The rows that one caller reaches. They form groups, each the rows under one key: first the caller's own keys. */
export interface Tree {
  readonly rows: Rows
  /** For each group, the indexes of its rows. */
  readonly groups: ReadonlyArray<ReadonlyArray<number>>
  /** For each row, the group below it. `undefined` when its key is NULL or it lies on the last level. */
  readonly below: ReadonlyArray<number | undefined>
  readonly tops: number
}

export const explore = (
  plan: NodePlan,
  { keys, levels }: Recursion,
  tops: ReadonlyArray<Rows>,
  deeper: (parent: WireRow, id: KeyId) => Rows
): Tree => {
  const rows: Array<WireRow> = []
  const groups: Array<ReadonlyArray<number>> = []
  const rowLevels: Array<number> = []
  const add = (list: Rows, level: number): number => {
    const kept = plan.toOne ? list.slice(0, 1) : list
    for (const _ of kept) rowLevels.push(level)
    return groups.push(kept.map((row) => rows.push(row) - 1)) - 1
  }
  for (const list of tops) add(list, 1)
  const known = new Map<KeyId, number>()
  const below: Array<number | undefined> = []
  for (let index = 0; index < rows.length; index++) {
    const id = rowLevels[index] === levels ? undefined : keyId(rows[index], keys)
    if (id !== undefined && !known.has(id)) known.set(id, add(deeper(rows[index], id), rowLevels[index] + 1))
    below.push(id === undefined ? undefined : known.get(id))
  }
  return { rows, groups, below, tops: tops.length }
}

const cycleAt = (plan: NodePlan, row: WireRow): Error => {
  const table = plan.node.relation.table.name
  const key = keyOf(layoutOf(plan, row), row)
  const message = `Following this association from ${rowLabel(table, key)} leads back to it. Break the cycle in the data.`
  return failure(new Cycle({ path: plan.node.path, table, key, message }))
}

/** The groups, each after all those below it. Throws `Cycle` when there is no such order. */
export const bottomUp = (plan: NodePlan, { below, groups, rows, tops }: Tree): ReadonlyArray<number> => {
  const order: Array<number> = []
  const states = new Array<"open" | "done" | undefined>(groups.length)
  for (let top = 0; top < tops; top++) {
    const stack = [{ group: top, next: 0 }]
    for (let frame = stack.at(-1); frame !== undefined; frame = stack.at(-1)) {
      const row = groups[frame.group].at(frame.next++)
      if (row === undefined) {
        states[frame.group] = "done"
        order.push(frame.group)
        stack.pop()
        continue
      }
      const child = below[row]
      if (child === undefined || states[child] === "done") continue
      if (states[child] === "open") throw cycleAt(plan, rows[row])
      states[child] = "open"
      stack.push({ group: child, next: 0 })
    }
  }
  return order
}

/** The value of the association for each of the caller's keys. Only a recursion to the end needs `order`. */
export const fold = (
  plan: NodePlan,
  levels: Recursion["levels"],
  { below, groups, tops }: Tree,
  order: ReadonlyArray<number>,
  build: Build
): ReadonlyArray<unknown> => {
  const valueOf = (group: number, next: (row: number) => unknown): unknown => {
    const rows = groups[group].map((row) => build(row, next(row)))
    return plan.toOne ? (rows[0] ?? null) : Object.freeze(rows)
  }
  const nothing = plan.toOne ? null : noRows
  const from = (values: ReadonlyMap<number, unknown>, row: number): unknown => {
    const group = below[row]
    return group === undefined ? nothing : values.get(group)
  }
  const first = Array.from({ length: tops }, (_, group) => group)
  let values = new Map<number, unknown>()
  if (levels === "all") {
    for (const group of order)
      values.set(
        group,
        valueOf(group, (row) => from(values, row))
      )
  } else {
    // One group can lie on several levels, and is cut off at a different depth on each.
    const layers: Array<ReadonlyArray<number>> = [first]
    for (let layer = first; layers.length < levels && layer.length > 0; layers.push(layer)) {
      layer = [...new Set(layer.flatMap((group) => groups[group].flatMap((row) => below[row] ?? [])))]
    }
    for (let level = layers.length; level >= 1; level--) {
      const lower = values
      const next = (row: number): unknown => (level === levels ? absent : from(lower, row))
      values = new Map(layers[level - 1].map((group) => [group, valueOf(group, next)]))
    }
  }
  return first.map((group) => values.get(group))
}
