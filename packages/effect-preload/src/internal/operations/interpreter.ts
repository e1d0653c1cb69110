/** Walks a plan: finds each node's rows for its parents' keys, and assembles frozen results from the leaves up. */
import * as Effect from "effect/Effect"
import type * as Tracer from "effect/Tracer"
import { DanglingReference } from "../../QueryError.ts"
import { failure } from "../errors.ts"
import { type IncludePlan, isCounted, type NodePlan, type Recursion } from "../plan/planner.ts"
import { firstHop, type Include } from "../parse/ir.ts"
import { type KeyId, keyId, noRows, pick, type Rows, type WireRow, wireText } from "../values/wire.ts"
import { keyOf, rowLabel } from "../assemble/decode.ts"
import { all, andThen, type Eager, settle } from "../eager.ts"
import { type Column, type ResultRow } from "../assemble/objects.ts"
import { bottomUp, explore, fold, type Tree } from "../assemble/recursion.ts"
import { labelAttribute } from "../run/label.ts"
import { fetch } from "../run/resolver.ts"
import type { Result } from "../run/grouping.ts"
import { type Build, buildAll, builderOf, layoutOf, unknownType } from "../assemble/rows.ts"
import type { Run } from "../run/session.ts"
import { traced } from "../run/telemetry.ts"

type Span = Tracer.Span | undefined

export const traceNode = <A extends object>(
  run: Run,
  { node }: NodePlan,
  association: string | undefined,
  keys: number,
  evaluate: (span: Span) => Eager<A>
): Eager<A> => {
  if (!run.session.traces) return evaluate(undefined)
  const attributes: Record<string, unknown> = {
    "effect_preload.table": node.relation.table.name,
    "effect_preload.path": node.path,
    "effect_preload.keys": keys,
    ...labelAttribute(run.session.state)
  }
  if (association !== undefined) attributes["effect_preload.association"] = association
  return traced("effect-preload.node", attributes, (span) => Effect.suspend(() => settle(() => evaluate(span))))
}

/**
 * A transaction has one connection, so nothing is gained by concurrency there. And a sibling that failed would cancel
 * the statement in flight, which on PostgreSQL aborts the caller's transaction.
 */
const concurrencyOf = (run: Run): 1 | "unbounded" => (run.session.transaction !== undefined ? 1 : "unbounded")

/** A column of values for each of a node's includes. `result` is of the statement that the rows came in. */
export const loadIncludes = (
  run: Run,
  plan: NodePlan,
  rows: Rows,
  result: Result | undefined
): Eager<ReadonlyArray<Column>> =>
  all(
    plan.includes.map((include) => loadInclude(run, plan, include, rows, result)),
    concurrencyOf(run)
  )

/** Loads and decodes all that a node's rows need, and gives the function that builds each. */
const prepareRows = (run: Run, plan: NodePlan, rows: Rows, result: Result, span: Span): Eager<Build> => {
  span?.attribute("effect_preload.rows", rows.length)
  span?.attribute("effect_preload.batch_size", result.callers)
  run.observer?.rows(plan, rows.length)
  const isShared = result.callers > 1
  if (plan.includes.length === 0) return builderOf(plan, rows, noRows, isShared)
  return andThen(loadIncludes(run, plan, rows, result), (included) => builderOf(plan, rows, included, isShared))
}

const finishRows = (run: Run, plan: NodePlan, rows: Rows, result: Result, span: Span): Eager<Array<ResultRow>> =>
  andThen(prepareRows(run, plan, rows, result, span), (build) => buildAll(build, rows.length))

/** The finished rows of a root. */
export const assemble = (run: Run, rows: Rows, result: Result, span: Span): Eager<ReadonlyArray<ResultRow>> =>
  andThen(finishRows(run, run.plan, rows, result, span), (built) => Object.freeze(built))

const recursiveValues = (run: Run, plan: NodePlan, recursion: Recursion, result: Result, span: Span): Eager<Column> => {
  const { below, lists } = result
  const tree = explore(plan, recursion, lists, below[0])
  const whole = (): Tree =>
    recursion.levels === "all" ? tree : explore(plan, { ...recursion, levels: "all" }, lists, below[0])
  const order = isCounted(recursion.levels) ? [] : bottomUp(plan, whole())
  return andThen(prepareRows(run, plan, tree.rows, result, span), (build) =>
    fold(plan, recursion.levels, tree, order, build)
  )
}

/** The association's value for each key, from the rows that each key has. */
const valuesOf = (run: Run, plan: NodePlan, lists: ReadonlyArray<Rows>, result: Result, span: Span): Eager<Column> => {
  const { toOne } = plan
  const rows: Array<WireRow> = []
  for (let at = 0; at < lists.length; at++) {
    const list = lists[at]
    const length = toOne && list.length > 1 ? 1 : list.length
    for (let index = 0; index < length; index++) rows.push(list[index])
  }
  return andThen(finishRows(run, plan, rows, result, span), (built) => {
    let next = 0
    if (!toOne) return lists.map(({ length }) => Object.freeze(built.slice(next, (next += length))))
    return built.length === lists.length ? built : lists.map(({ length }) => (length === 0 ? null : built[next++]))
  })
}

/** The same for a node that was the first of its statement. */
const fetchedValues = (run: Run, plan: NodePlan, result: Result, span: Span): Eager<Column> => {
  if (plan.recursion !== undefined) return recursiveValues(run, plan, plan.recursion, result, span)
  const { arrival } = result
  if (arrival === undefined) return valuesOf(run, plan, result.lists, result, span)
  return andThen(finishRows(run, plan, arrival.rows, result, span), (built) =>
    arrival.indexes.map((indexes) => Object.freeze(pick(built, indexes)))
  )
}

/** Loads one node, and gives its value for each of the parents. */
const loadBranch = (
  run: Run,
  { many, name }: Include,
  { keys: positions, plan }: IncludePlan["branches"][number],
  parents: Rows,
  result: Result | undefined
): Eager<Column> => {
  const inHand = plan.travels === "alone" ? undefined : result?.below[plan.section]
  const known = new Map<KeyId, number>()
  // For each distinct key: its rows, if they are in hand, and otherwise the key.
  const lists: Array<Rows> = []
  const keys: Array<WireRow> = []
  const slots = new Array<number>(parents.length)
  for (let index = 0; index < parents.length; index++) {
    const parent = parents[index]
    const id = keyId(parent, positions)
    let slot = id === undefined ? -1 : known.get(id)
    if (slot === undefined && id !== undefined) {
      known.set(id, (slot = known.size))
      if (inHand !== undefined) lists.push(inHand(parent, id))
      else keys.push(pick(parent, positions))
    }
    slots[index] = slot ?? -1
  }
  const nothing = many ? noRows : null
  if (known.size === 0) return slots.map(() => nothing)
  const values = traceNode(run, plan, name, known.size, (span) =>
    inHand !== undefined && result !== undefined
      ? valuesOf(run, plan, lists, result, span)
      : andThen(fetch(run, plan, keys), (fetched) => fetchedValues(run, plan, fetched, span))
  )
  if (known.size === parents.length) return values
  return andThen(values, (loaded) => slots.map((slot) => (slot < 0 ? nothing : loaded[slot])))
}

/** Whether a row has an association, which may belong to one subtype of a union. */
const has = (parent: NodePlan, { subtype }: Include, row: WireRow): boolean =>
  subtype === undefined || layoutOf(parent, row).table === subtype

/** Loads an association that is polymorphic, or that only some of the parents have. Throws for an unknown type. */
const loadByType = (
  run: Run,
  parent: NodePlan,
  { branches, include }: IncludePlan,
  rows: Rows,
  result: Result | undefined
): Eager<Column> => {
  const { many, name, typeKey } = include
  const types = branches.map(({ plan }) => firstHop(plan.node.relation)?.type?.value)
  const groups = branches.map((): Array<number> => [])
  const { keys } = branches[0]
  rows.forEach((row, index) => {
    if (!has(parent, include, row)) return
    // The type column is the last of a polymorphic association's keys.
    const type = wireText(row[keys[keys.length - 1]])
    const group = typeKey === undefined ? 0 : types.indexOf(type)
    if (group >= 0) groups[group].push(index)
    else if (typeKey !== undefined && keyId(row, keys) !== undefined) {
      throw unknownType(`${parent.node.path}.${name}`, layoutOf(parent, row), row, typeKey, type)
    }
  })
  const loads = branches.map((branch, at) => loadBranch(run, include, branch, pick(rows, groups[at]), result))
  return andThen(all(loads, concurrencyOf(run)), (loaded) => {
    const column = new Array<unknown>(rows.length).fill(many ? noRows : null)
    groups.forEach((indexes, at) => indexes.forEach((index, next) => (column[index] = loaded[at][next])))
    return column
  })
}

const dangling = (parent: NodePlan, name: string, row: WireRow): Error => {
  const layout = layoutOf(parent, row)
  const [table, key] = [layout.table.name, keyOf(layout, row)]
  const message = `This association is required, but ${rowLabel(table, key)} has none. Mend the row, or drop required.`
  return failure(new DanglingReference({ path: `${parent.node.path}.${name}`, table, key, message }))
}

const loadInclude = (
  run: Run,
  parent: NodePlan,
  includePlan: IncludePlan,
  rows: Rows,
  result: Result | undefined
): Eager<Column> => {
  const { branches, include } = includePlan
  const loaded =
    include.typeKey === undefined && include.subtype === undefined
      ? loadBranch(run, include, branches[0], rows, result)
      : loadByType(run, parent, includePlan, rows, result)
  if (!include.required) return loaded
  return andThen(loaded, (column) => {
    for (let index = column.indexOf(null); index >= 0; index = column.indexOf(null, index + 1)) {
      if (has(parent, include, rows[index])) throw dangling(parent, include.name, rows[index])
    }
    return column
  })
}
