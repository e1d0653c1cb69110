/** Walks a plan: finds each node's rows for its parents' keys, and assembles frozen results from the leaves up. */
import * as Effect from "effect/Effect"
import type * as Tracer from "effect/Tracer"
import { DanglingReference } from "../../QueryError.ts"
import { attempt, attemptEager, failure, mapAttempt } from "../errors.ts"
import { type IncludePlan, isCounted, type NodePlan } from "../plan/planner.ts"
import { firstHop } from "../parse/ir.ts"
import { type KeyId, keyId, noRows, type Rows, type WireRow, wireText } from "../values/wire.ts"
import { keyOf, rowLabel } from "../assemble/decode.ts"
import { allEager } from "../eager.ts"
import { type Column, type ResultRow } from "../assemble/objects.ts"
import { bottomUp, explore, fold, type Tree } from "../assemble/recursion.ts"
import { labelAttribute } from "../run/label.ts"
import { fetch } from "../run/resolver.ts"
import type { Result } from "../run/grouping.ts"
import { type Build, buildAll, builderOf, layoutOf, unknownType } from "../assemble/rows.ts"
import type { Failure, Run } from "../run/session.ts"
import { traced } from "../run/telemetry.ts"

/** The statement that a node's rows came in, which may hold those of its children too. */
export interface Delivery {
  /** The node that the statement was sent for. */
  readonly top: NodePlan
  readonly result: Result
}

type Span = Tracer.Span | undefined

export const traceNode = <A>(
  run: Run,
  { node }: NodePlan,
  association: string | undefined,
  keys: number,
  evaluate: (span: Span) => Effect.Effect<A, Failure>
): Effect.Effect<A, Failure> => {
  if (!run.session.traces) return evaluate(undefined)
  const attributes: Record<string, unknown> = {
    "effect_preload.table": node.relation.table.name,
    "effect_preload.path": node.path,
    "effect_preload.keys": keys,
    ...labelAttribute(run.session.state)
  }
  if (association !== undefined) attributes["effect_preload.association"] = association
  return traced("effect-preload.node", attributes, (span) => attempt(() => evaluate(span)))
}

/** A column of values for each of a node's includes. */
export const loadIncludes = (
  run: Run,
  plan: NodePlan,
  rows: Rows,
  delivery: Delivery | undefined
): Effect.Effect<ReadonlyArray<Column>, Failure> =>
  allEager(
    plan.includes.map((include) => attemptEager(() => loadInclude(run, plan, include, rows, delivery))),
    concurrencyOf(run)
  )

/**
 * A transaction has one connection, so nothing is gained by concurrency there. And a sibling that failed would cancel
 * the statement in flight, which on PostgreSQL aborts the caller's transaction.
 */
const concurrencyOf = (run: Run): 1 | "unbounded" => (run.session.transaction !== undefined ? 1 : "unbounded")

const prepareRows = (
  run: Run,
  plan: NodePlan,
  rows: Rows,
  delivery: Delivery,
  span: Span
): Effect.Effect<Build, Failure> => {
  span?.attribute("effect_preload.rows", rows.length)
  span?.attribute("effect_preload.batch_size", delivery.result.callers)
  run.observer?.rows(plan, rows.length)
  const isShared = delivery.result.callers > 1
  if (plan.includes.length === 0) return attemptEager(() => builderOf(plan, rows, noRows, isShared))
  return Effect.flatMapEager(loadIncludes(run, plan, rows, delivery), (included) =>
    attemptEager(() => builderOf(plan, rows, included, isShared))
  )
}

const finishRows = (
  run: Run,
  plan: NodePlan,
  rows: Rows,
  delivery: Delivery,
  span: Span
): Effect.Effect<Array<ResultRow>, Failure> =>
  Effect.flatMapEager(prepareRows(run, plan, rows, delivery, span), (build) => buildAll(build, rows.length))

/** The finished rows of a root. */
export const assemble = (
  run: Run,
  rows: Rows,
  result: Result,
  span: Span
): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => {
  const { plan } = run
  return Effect.mapEager(finishRows(run, plan, rows, { top: plan, result }, span), (built) => Object.freeze(built))
}

/** The association's value for each key, from the rows that each key has. */
const valuesOf = (
  run: Run,
  plan: NodePlan,
  lists: ReadonlyArray<Rows>,
  delivery: Delivery,
  span: Span
): Effect.Effect<Column, Failure> => {
  const { recursion, toOne } = plan
  if (recursion !== undefined) {
    return attemptEager(() => {
      const [deeper] = delivery.result.below
      const tree = explore(plan, recursion, lists, deeper)
      const whole = (): Tree =>
        recursion.levels === "all" ? tree : explore(plan, { ...recursion, levels: "all" }, lists, deeper)
      const order = isCounted(recursion.levels) ? [] : bottomUp(plan, whole())
      return mapAttempt(prepareRows(run, plan, tree.rows, delivery, span), (build) =>
        fold(plan, recursion.levels, tree, order, build)
      )
    })
  }
  const arrival = delivery.top === plan && !toOne ? delivery.result.arrival : undefined
  if (arrival !== undefined) {
    return Effect.mapEager(finishRows(run, plan, arrival.rows, delivery, span), (built) =>
      arrival.indexes.map((list) => Object.freeze(list.map((index) => built[index])))
    )
  }
  const rows: Array<WireRow> = []
  for (const list of lists) {
    const length = toOne ? Math.min(list.length, 1) : list.length
    for (let index = 0; index < length; index++) rows.push(list[index])
  }
  return Effect.mapEager(finishRows(run, plan, rows, delivery, span), (built) => {
    let next = 0
    const take = (): ResultRow => built[next++]
    return lists.map((list) => (toOne ? (list.length === 0 ? null : take()) : Object.freeze(list.map(take))))
  })
}

/** Loads one node for the parents that `applies` to, and writes each one's value into `column`. */
const loadBranch = (
  run: Run,
  name: string,
  { keys: positions, plan }: IncludePlan["branches"][number],
  parents: Rows,
  applies: ((parent: WireRow) => boolean) | undefined,
  delivery: Delivery | undefined,
  column: Array<unknown>
): Effect.Effect<void, Failure> => {
  const inHand = plan.travels !== "alone" && delivery?.result.below[run.statements(delivery.top).nodes.indexOf(plan)]
  const known = new Map<KeyId, number>()
  // For each distinct key: its rows, if they are in hand, and otherwise the key.
  const lists: Array<Rows> = []
  const keys: Array<WireRow> = []
  const slots = new Array<number>(parents.length).fill(-1)
  for (let index = 0; index < parents.length; index++) {
    const parent = parents[index]
    const id = applies === undefined || applies(parent) ? keyId(parent, positions) : undefined
    if (id === undefined) continue
    let slot = known.get(id)
    if (slot === undefined) {
      known.set(id, (slot = known.size))
      if (inHand) lists.push(inHand(parent, id))
      else keys.push(positions.map((position) => parent[position]))
    }
    slots[index] = slot
  }
  if (known.size === 0) return Effect.void
  const values = traceNode(run, plan, name, known.size, (span) =>
    inHand && delivery
      ? valuesOf(run, plan, lists, delivery, span)
      : Effect.flatMapEager(fetch(run, plan, keys), (result) =>
          valuesOf(run, plan, result.lists, { top: plan, result }, span)
        )
  )
  return Effect.mapEager(values, (loaded) => {
    for (let index = 0; index < slots.length; index++) if (slots[index] >= 0) column[index] = loaded[slots[index]]
  })
}

const dangling = (parent: NodePlan, name: string, row: WireRow): Error => {
  const layout = layoutOf(parent, row)
  const [table, key] = [layout.table.name, keyOf(layout, row)]
  const message = `This association is required, but ${rowLabel(table, key)} has none. Mend the row, or drop required.`
  return failure(new DanglingReference({ path: `${parent.node.path}.${name}`, table, key, message }))
}

/** Throws for a row of an unknown type. */
const loadInclude = (
  run: Run,
  parent: NodePlan,
  { branches, include }: IncludePlan,
  rows: Rows,
  delivery: Delivery | undefined
): Effect.Effect<Column, Failure> => {
  const { many, name, required, subtype, typeKey } = include
  const has = subtype && ((row: WireRow): boolean => layoutOf(parent, row).table === subtype)
  // The type column is the last of a polymorphic association's keys.
  const { keys } = branches[0]
  const typeOf = (row: WireRow): string => wireText(row[keys[keys.length - 1]])
  const types = branches.map(({ plan }) => firstHop(plan.node.relation)?.type?.value)
  if (typeKey !== undefined) {
    const stray = rows.find(
      (row) => (has?.(row) ?? true) && keyId(row, keys) !== undefined && !types.includes(typeOf(row))
    )
    if (stray !== undefined) {
      throw unknownType(`${parent.node.path}.${name}`, layoutOf(parent, stray), stray, typeKey, typeOf(stray))
    }
  }
  const column = new Array<unknown>(rows.length).fill(many ? noRows : null)
  const loads = allEager(
    branches.map((branch, index) => {
      const applies =
        typeKey === undefined ? has : (row: WireRow) => (has?.(row) ?? true) && typeOf(row) === types[index]
      return loadBranch(run, name, branch, rows, applies, delivery, column)
    }),
    concurrencyOf(run)
  )
  return Effect.flatMapEager(loads, () =>
    attemptEager(() => {
      const orphan = required ? rows.find((row, index) => column[index] === null && (has?.(row) ?? true)) : undefined
      if (orphan !== undefined) throw dangling(parent, name, orphan)
      return Effect.succeed(column)
    })
  )
}
