/** Reads the calls that built a query into the IR of its root. */
import { expectChoice, expectOptions, undefinedValue } from "../input.ts"
import type { TableModel } from "../model/tableModel.ts"
import type { Visibility } from "../model/restriction.ts"
import { adding, type Columns, expectColumns, usualColumns } from "./columns.ts"
import { withComputed } from "./compute.ts"
import { readFilter } from "./where.ts"
import { type Graph, type Lock, refine, type Relation } from "./ir.ts"
import { makeNode, type Mode, type Spec } from "./spec.ts"
import type { Location, Reader } from "./reader.ts"
import { fewRows, readScope, tableRelation } from "./relation.ts"
import { rootLocation } from "./root.ts"

export { fewRows }

export type Method = Mode | "where" | "orderBy" | "limit" | "offset" | "columns" | "omit" | "add" | "compute" | "lock"

/** One call on a query. Nothing is checked until the query runs, so building one never throws. */
export interface Call {
  readonly method: Method
  readonly input: unknown
  readonly previous: Call | undefined
}

export interface QueryState {
  readonly visibility: Visibility
  readonly table: TableModel
  readonly last: Call | undefined
  /** From `query.label`. It is no call, since it has no bearing on the plan. */
  readonly label?: unknown
}

/** A query's calls, gathered by what they say. */
export interface Clauses {
  readonly location: Location
  readonly filters: ReadonlyArray<unknown>
  readonly scope: { readonly orderBy?: unknown; readonly limit?: unknown; readonly offset?: unknown }
  /** The call that gave each value of `scope`. */
  readonly scopeCalls: Readonly<Record<string, Call | undefined>>
  readonly columns: Columns
  readonly specs: ReadonlyArray<Spec>
  readonly lock: Lock | undefined
}

const readLock = (path: string, input: unknown): Lock => {
  const [strength, options] = input as readonly [unknown, unknown]
  const { onLocked = "wait" } = expectOptions(path, options ?? {}, ["onLocked"])
  return {
    strength: expectChoice(path, strength, ["update", "share"]),
    wait: expectChoice(`${path}.onLocked`, onLocked, ["wait", "skip", "fail"])
  }
}

/** A query's calls, in the order in which they were made. */
export const callsOf = ({ last }: QueryState): ReadonlyArray<Call> => {
  const calls: Array<Call> = []
  for (let call = last; call !== undefined; call = call.previous) calls.push(call)
  return calls.reverse()
}

export const readClauses = (reader: Reader, state: QueryState): Clauses => {
  const location = rootLocation(reader, state.table)
  const filters: Array<unknown> = []
  const computed: Array<unknown> = []
  const specs: Array<Spec> = []
  const scopeCalls: Record<string, Call | undefined> = {}
  let columns = usualColumns
  let lock: Lock | undefined
  for (const call of callsOf(state)) {
    const { input, method } = call
    if (input === undefined) throw undefinedValue(`${location.path}.${method}`)
    if (method === "where") filters.push(input)
    else if (method === "compute") computed.push(input)
    else if (method === "columns") columns = { keep: expectColumns(location, input), drop: [] }
    else if (method === "omit") columns = { ...columns, drop: [...columns.drop, ...expectColumns(location, input)] }
    else if (method === "add") columns = adding(columns, expectColumns(location, input))
    else if (method === "lock") lock = readLock(`${location.path}.lock`, input)
    else if (method === "orderBy" || method === "limit" || method === "offset") scopeCalls[method] = call
    else specs.push({ mode: method, input })
  }
  const scope = { orderBy: scopeCalls.orderBy?.input, limit: scopeCalls.limit?.input, offset: scopeCalls.offset?.input }
  return { location: withComputed(location, computed), filters, scope, scopeCalls, columns, specs, lock }
}

/** The rows that a query selects. With a `path`, those among them that have given keys. */
export const rootRelation = ({ filters, location, scope, scopeCalls }: Clauses, path?: Relation["path"]): Relation => {
  const rows = tableRelation(location, location.table, path)
  return refine(rows, {
    ...readScope(location, scope, scopeCalls),
    where: filters.map((filter) => readFilter(location, filter))
  })
}

export const makeGraph = (clauses: Clauses, relation: Relation, options?: Partial<Graph>): Graph => {
  const { columns, lock, location, scope, specs } = clauses
  return {
    root: makeNode(location, relation, columns, specs),
    origin: "query",
    bounded: typeof scope.limit === "number" && scope.limit <= fewRows,
    resumable: false,
    lock,
    ...options
  }
}
