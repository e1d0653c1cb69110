/** Loads associations for rows that the caller already has. */
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import * as SchemaAST from "effect/SchemaAST"
import type { QueryError } from "../../QueryError.ts"
import { settle } from "../eager.ts"
import { attempt, describe, invalid } from "../errors.ts"
import { expectList } from "../input.ts"
import type { Field } from "../model/tableModel.ts"
import type { NodePlan } from "../plan/planner.ts"
import { makeGraph, fewRows } from "../parse/calls.ts"
import { tableRelation } from "../parse/relation.ts"
import { isNumeric } from "../values/codec.ts"
import { isWhole, type Wire } from "../values/wire.ts"
import { loadIncludes } from "./interpreter.ts"
import type { ResultRow } from "../assemble/objects.ts"
import { toWires } from "../values/encode.ts"
import { layoutOf } from "../assemble/rows.ts"
import { type Failure, prepare, type Session } from "../run/session.ts"

const keyColumn = (
  path: string,
  { codec, name }: Field,
  rows: ReadonlyArray<ResultRow>,
  mayLack: boolean
): Effect.Effect<ReadonlyArray<Wire>, QueryError> => {
  const isOptional = mayLack || codec.whenNull === "undefined" || SchemaAST.isOptional(codec.declared.ast)
  const lacking = isOptional ? -1 : rows.findIndex((row) => row[name] === undefined)
  if (lacking >= 0) {
    return Effect.fail(
      invalid(`${path}.${name}`, `Row ${lacking} has no "${name}", which attach needs as a key. Select it.`)
    )
  }
  const wires: Array<Wire> = rows.map(() => null)
  const pending: Array<number> = []
  rows.forEach(({ [name]: value }, index) => {
    // A hand-written statement gives an integer as its driver likes: a number, a bigint or a string.
    const isDriverInteger = codec.schema.ast.encoding === undefined && isNumeric(codec) && isWhole(value as Wire)
    if (isDriverInteger) wires[index] = value as Wire
    else if (value !== null && value !== undefined) pending.push(index)
  })
  return Effect.map(
    toWires(
      `${path}.${name}`,
      codec,
      pending.map((index) => rows[index][name])
    ),
    (encoded) => {
      pending.forEach((index, at) => (wires[index] = encoded[at]))
      return wires
    }
  )
}

/** The positions that a plan's includes read, and whether only some subtypes have each. */
const neededPositions = ({ discriminator, includes }: NodePlan): ReadonlyMap<number, boolean> => {
  const needed = new Map<number, boolean>(discriminator === undefined ? [] : [[discriminator, false]])
  for (const { branches, include } of includes) {
    for (const position of branches.flatMap(({ keys }) => keys)) {
      needed.set(position, (needed.get(position) ?? true) && include.subtype !== undefined)
    }
  }
  return needed
}

/** The caller chose the rows and their fields, so of the query only its associations count. */
export const attach = (session: Session, input: unknown): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => {
  const { location } = session.clauses
  const rows = Array.from(expectList(location.path, input, "rows"), (row): ResultRow => {
    if (Predicate.isObject(row)) return row
    throw invalid(location.path, `attach takes a list of rows, but one is ${describe(row)}.`)
  })
  const clauses = { ...session.clauses, columns: { keep: [], drop: [] }, lock: undefined }
  const relation = tableRelation(location, location.table, undefined)
  const graph = makeGraph(clauses, relation, { origin: "caller", bounded: rows.length <= fewRows })
  return Effect.gen(function* () {
    const run = yield* prepare(session, graph)
    const needed = neededPositions(run.plan)
    // The rows' other fields are never read, so an error cannot name a row by them.
    const layouts = run.plan.layouts.map((layout) => ({
      ...layout,
      properties: layout.properties.filter(({ position }) => needed.has(position))
    }))
    const plan = { ...run.plan, layouts }
    const columns = yield* Effect.forEach(plan.columns, (column, position) =>
      column._tag === "Column" && needed.has(position)
        ? keyColumn(
            location.path,
            location.table.fields.get(column.field.name) ?? column.field,
            rows,
            needed.get(position) === true
          )
        : Effect.succeed([])
    )
    const wireRows = rows.map((_, index) => columns.map((column) => column[index] ?? null))
    const included = yield* settle(() => loadIncludes(run, plan, wireRows, undefined))
    return yield* attempt(() => {
      const attached = rows.map((row, index) => {
        const { table } = layoutOf(plan, wireRows[index])
        const loaded = plan.node.includes.flatMap(({ name, subtype = table }, at) =>
          subtype === table ? [[name, included[at][index]]] : []
        )
        return Object.freeze({ ...row, ...Object.fromEntries(loaded) })
      })
      return Effect.succeed(Object.freeze(attached))
    })
  })
}
