/** Calculations over a query's rows, which load no associations. */
import { type Rows } from "../values/wire.ts"
import * as Effect from "effect/Effect"
import { andThen, settle, toEffect } from "../eager.ts"
import { invalid } from "../errors.ts"
import type { Layout } from "../plan/planner.ts"
import type { AggregateName } from "../parse/ir.ts"
import { makeGraph, rootRelation } from "../parse/calls.ts"
import { expectValue } from "../parse/reader.ts"
import { readSummary } from "../parse/summary.ts"
import type { Compiler } from "../sql/compiler.ts"
import { existsStatement, summaryStatement } from "../sql/calculation.ts"
import type { Draft } from "../sql/statement.ts"
import { sendChecked } from "../run/recovery.ts"
import { plainRows } from "../assemble/rows.ts"
import type { ResultRow } from "../assemble/objects.ts"
import { encodeOperands } from "../sql/operands.ts"
import { type Failure, type Session, typesOf } from "../run/session.ts"
import { calculationOf } from "../run/shapes.ts"
import { countStatement } from "../run/telemetry.ts"

const run = <Ir extends object>(
  session: Session,
  name: string,
  ir: Ir,
  write: (compiler: Compiler, ir: Ir) => Draft
): Effect.Effect<Rows, Failure> => {
  const { clauses, context, dialect } = session
  if (clauses.lock !== undefined) {
    throw invalid(`${clauses.location.path}.lock`, "A calculation locks no rows. Load them to lock them, or drop lock.")
  }
  // The associations are not loaded, but a mistake in them is a mistake however the query is run.
  if (clauses.specs.length > 0) makeGraph(clauses, rootRelation(clauses))
  const sent = andThen(encodeOperands(clauses.location.reader.operands), ({ flags, values }) => {
    const { forTypes, tables } = calculationOf(name, ir, dialect, flags, write)
    return andThen(typesOf(session, tables), (typed) => {
      const statement = forTypes(typed.known)
      const parameters = statement.parameters.map((get) => get({ operands: values, keys: [] }))
      const bound = { text: statement.text + typed.mark, parameters, prepare: true }
      return sendChecked(session, typed, statement, bound, (rows) => {
        countStatement(context, rows.length, 1)
        return rows
      })
    })
  })
  return toEffect(sent)
}

export const exists = (session: Session): Effect.Effect<boolean, Failure> =>
  Effect.map(run(session, "exists", rootRelation(session.clauses), existsStatement), (rows) => rows.length > 0)

export const groups = (session: Session, input: unknown): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => {
  const { path, table } = session.clauses.location
  const summary = readSummary(session.clauses, input)
  const properties = [...summary.groups, ...summary.measures].map(({ output: { codec, name } }, position) => ({
    name,
    position,
    codec,
    field: undefined
  }))
  const layout: Layout = { table, properties, added: [], hidden: [] }
  return Effect.flatMap(run(session, "summary", summary, summaryStatement), (rows) =>
    settle(() => andThen(plainRows(path, layout, rows, true), (built) => Object.freeze(built)))
  )
}

const expectColumn = ({ clauses: { location } }: Session, column: unknown): string => {
  if (typeof column !== "string") throw invalid(location.path, "Expected the name of a column.")
  expectValue(location, column)
  return column
}

export const total = (session: Session, name: AggregateName, column?: unknown): Effect.Effect<unknown, Failure> => {
  const measure = name === "count" ? { count: true } : { [name]: expectColumn(session, column) }
  return Effect.map(groups(session, { compute: { [name]: measure } }), ([row]) => row[name])
}

export const distinct = (session: Session, column: unknown): Effect.Effect<ReadonlyArray<unknown>, Failure> => {
  const by = expectColumn(session, column)
  return Effect.map(groups(session, { by }), (rows) => Object.freeze(rows.map((row) => row[by])))
}
