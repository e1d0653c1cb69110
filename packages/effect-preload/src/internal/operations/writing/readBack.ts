/** The result of a write: the query's own graph, for the rows that were written. */
import type * as Effect from "effect/Effect"
import type * as SchemaAST from "effect/SchemaAST"
import type { ResultRow } from "../../assemble/objects.ts"
import { andThen, settle, toEffect } from "../../eager.ts"
import type { Field } from "../../model/tableModel.ts"
import { type Call, callsOf, fewRows, makeGraph } from "../../parse/calls.ts"
import type { Batch } from "../../parse/changes.ts"
import { type Graph, keyHop } from "../../parse/ir.ts"
import { tableRelation } from "../../parse/relation.ts"
import { type GraphOf, parse, type Parsed } from "../../run/prepared.ts"
import { columnFor, type Typed } from "../../run/recovery.ts"
import { execute } from "../../run/resolver.ts"
import type { Failure, Run, Session } from "../../run/session.ts"
import { misfit } from "../../sql/fit.ts"
import { makeCache } from "../../structuralCache.ts"
import { alternatives, builtIn } from "../../values/ast.ts"
import { pick, type Rows } from "../../values/wire.ts"
import { assemble, traceNode } from "../interpreter.ts"
import { outOfSight } from "./locate.ts"
import { cellOf, idOfKey } from "./writer.ts"

/** An upsert on a table with no primary key finds its rows again as it found them first. */
const keyOf = ({ by, table }: Batch): ReadonlyArray<Field> => (table.primaryKey.length > 0 ? table.primaryKey : by)

const graphs = makeCache<GraphOf>()

export const resultGraph = (root: Batch, locks: boolean): GraphOf => {
  const [fields, bounded] = [keyOf(root), root.changes.length <= fewRows]
  return graphs([fields, bounded, locks], () => (clauses) => {
    const { location } = clauses
    const hop = keyHop(location.path, location.table, fields, `key ${fields.map(({ cacheId }) => cacheId)}`)
    const lock = locks ? ({ strength: "share", wait: "wait" } as const) : undefined
    const relation = { ...tableRelation(location, location.table, undefined), path: { hop, typeSlot: undefined } }
    return makeGraph({ ...clauses, scope: {}, lock }, relation, { origin: "keys", bounded })
  })
}

/** The result's graph, by the prepared path. The query's `where` chose the rows, and they need not meet it afterwards. */
export const parseResult = ({ environment, scopes, state }: Session, root: Batch, locks: boolean): Parsed => {
  let last: Call | undefined
  for (const { input, method } of callsOf(state)) if (method !== "where") last = { method, input, previous: last }
  return parse({ ...state, last }, resultGraph(root, locks), environment.limits, scopes)
}

export const isFlat = ({ root }: Graph): boolean => root.includes.length === 0 && root.computed.length === 0

export const readBack = (run: Run, root: Batch): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => {
  const fields = keyOf(root)
  const keys = root.changes.map(({ rows: [row] }) => fields.map((field) => cellOf(root, row, field)))
  // A statement takes each key once, and two changes may mean one row.
  const positions = new Map<string | number, number>()
  const distinct: Array<(typeof keys)[number]> = []
  const at = keys.map((key) => {
    const id = idOfKey(key)
    if (!positions.has(id)) positions.set(id, distinct.push(key) - 1)
    return positions.get(id) as number
  })
  const loaded = traceNode(run, run.plan, undefined, distinct.length, (span) =>
    andThen(execute(run, run.plan, distinct), (result) => {
      const { lists } = result
      if (lists.some((list) => list.length === 0)) throw outOfSight(root)
      return assemble(
        run,
        at.map((position) => lists[position][0]),
        result,
        span
      )
    })
  )
  return toEffect(loaded)
}

/** Asks the root's own statement for the columns of a flat result. Gives their positions in its rows. */
export const wantResult = ({ plan }: Run, root: Batch): ReadonlyArray<number> => {
  root.isReferenced = true
  return plan.columns.map((column) => {
    const { field } = column as { readonly field: Field }
    return root.wanted.includes(field) ? root.wanted.indexOf(field) : root.wanted.push(field) - 1
  })
}

export const returnedRows = (
  run: Run,
  root: Batch,
  positions: ReadonlyArray<number>
): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => {
  const rows: Rows = root.changes.map(({ rows: [row] }) => pick(row, positions))
  return settle(() => assemble(run, rows, { lists: [rows], below: [], callers: 1 }, undefined))
}

/** Whether a Schema takes every value of its kind. A number must also be an integer, and a time may be infinite. */
const isTotal = (ast: SchemaAST.AST): boolean =>
  ast.encoding === undefined &&
  (ast._tag !== "Union" || ast.checks === undefined) &&
  alternatives(ast).every(
    ({ _tag, checks = [], encoding }) =>
      encoding === undefined &&
      ["String", "Number", "BigInt", "Boolean", "Null"].includes(_tag) &&
      checks.every(({ annotations }) => builtIn(annotations) === "isInt")
  )

/** Whether no row that the root's statement could return would fail to decode, when it is too late to roll back. */
export const alwaysDecodes = ({ dialect }: Session, typed: Typed, { table, wanted }: Batch): boolean =>
  table.union === undefined &&
  wanted.every((field) => {
    const { codec } = field
    const column = columnFor(dialect, typed, table, field)
    if (column === undefined || (column.nullable !== false && codec.whenNull === undefined)) return false
    return (
      isTotal(codec.declared.ast) &&
      column.holds.kind !== "decimal" &&
      misfit(dialect.family, codec, column.holds) === undefined
    )
  })
