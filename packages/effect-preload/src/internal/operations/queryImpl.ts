/** The object behind the `Query` interface. It is untyped: `Query.ts` says what each method takes and gives. */
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Predicate from "effect/Predicate"
import type * as Schema from "effect/Schema"
import type { SqlClient } from "effect/sql/SqlClient"
import type * as Stream from "effect/Stream"
import { describe, invalid } from "../errors.ts"
import { planGraph, type Strategy } from "../plan/strategy.ts"
import type { NodePlan } from "../plan/planner.ts"
import { rowSchema } from "../plan/schema.ts"
import { attach } from "./attach.ts"
import * as Calculate from "./calculate.ts"
import { all, end, findMany } from "./find.ts"
import { findBy } from "./findBy.ts"
import { page, stream } from "./page.ts"
import { writeEffect } from "./writing/writeEffect.ts"
import { type Failure, type Session, withSession } from "../run/session.ts"
import { copyInput } from "../copy.ts"
import { makeGraph, type Method, type QueryState, readClauses, rootRelation } from "../parse/calls.ts"
import { type Limits, makeReader } from "../parse/reader.ts"

export const StateTypeId: unique symbol = Symbol.for("~effect-preload/Query")

type Outcome = Effect.Effect<unknown, Failure, SqlClient>

export const stateOf = (query: unknown): QueryState => {
  if (Predicate.hasProperty(query, StateTypeId)) return query[StateTypeId] as QueryState
  throw invalid("Query", `Expected a query, but got ${describe(query)}.`)
}

/** Plans a query with no database. Throws `QueryError` for one that is invalid. */
export const planOf = (state: QueryState, strategy: Strategy, limits: Partial<Limits> = {}): NodePlan => {
  const clauses = readClauses(makeReader(state.visibility, limits), state)
  return planGraph(makeGraph(clauses, rootRelation(clauses)), strategy)
}

const withCall = (
  { [StateTypeId]: { label, last, table, visibility } }: QueryImpl,
  method: Method,
  input: unknown
): QueryImpl => new QueryImpl({ visibility, table, last: { method, input: copyInput(input), previous: last }, label })

const run = (
  query: QueryImpl,
  operation: string,
  body: (session: Session) => Effect.Effect<unknown, Failure>
): Outcome => withSession(query[StateTypeId], operation, body)

const schemas = new WeakMap<QueryImpl, { readonly select: Schema.Top; readonly json: Schema.Top }>()

const schemasOf = (query: QueryImpl): { readonly select: Schema.Top; readonly json: Schema.Top } => {
  let known = schemas.get(query)
  if (known === undefined) {
    const plan = planOf(query[StateTypeId], "separate")
    schemas.set(query, (known = { select: rowSchema(plan, "select"), json: rowSchema(plan, "json") }))
  }
  return known
}

export class QueryImpl extends Effectable.Class<unknown, Failure, SqlClient> {
  readonly [StateTypeId]: QueryState

  constructor(state: QueryState) {
    super()
    this[StateTypeId] = state
  }

  asEffect(): Outcome {
    return run(this, "all", all)
  }

  get schema(): Schema.Top {
    return schemasOf(this).select
  }

  get json(): Schema.Top {
    return schemasOf(this).json
  }

  preload(input: unknown): QueryImpl {
    return withCall(this, "preload", input)
  }

  withColumns(input: unknown): QueryImpl {
    return withCall(this, "withColumns", input)
  }

  withoutColumns(input: unknown): QueryImpl {
    return withCall(this, "withoutColumns", input)
  }

  where(input: unknown): QueryImpl {
    return withCall(this, "where", input)
  }

  compute(input: unknown): QueryImpl {
    return withCall(this, "compute", input)
  }

  limit(input: unknown): QueryImpl {
    return withCall(this, "limit", input)
  }

  offset(input: unknown): QueryImpl {
    return withCall(this, "offset", input)
  }

  columns(...input: ReadonlyArray<unknown>): QueryImpl {
    return withCall(this, "columns", input)
  }

  omit(...input: ReadonlyArray<unknown>): QueryImpl {
    return withCall(this, "omit", input)
  }

  add(...input: ReadonlyArray<unknown>): QueryImpl {
    return withCall(this, "add", input)
  }

  lock(...input: ReadonlyArray<unknown>): QueryImpl {
    return withCall(this, "lock", input)
  }

  orderBy(...input: ReadonlyArray<unknown>): QueryImpl {
    return withCall(this, "orderBy", input.flat())
  }

  label(label: unknown): QueryImpl {
    return new QueryImpl({ ...this[StateTypeId], label: label ?? null })
  }

  first(): Outcome {
    return run(this, "first", (session) => end(session, "first"))
  }

  last(): Outcome {
    return run(this, "last", (session) => end(session, "last"))
  }

  find(key: unknown): Outcome {
    return run(this, "find", (session) => Effect.map(findMany(session, [key]), (rows) => rows[0]))
  }

  findMany(keys: unknown): Outcome {
    return run(this, "findMany", (session) => findMany(session, keys))
  }

  findBy(values: unknown): Outcome {
    return run(this, "findBy", (session) => findBy(session, values))
  }

  attach(rows: unknown): Outcome {
    return run(this, "attach", (session) => attach(session, rows))
  }

  page(options: unknown): Outcome {
    return run(this, "page", (session) => page(session, options))
  }

  stream(options?: unknown): Stream.Stream<unknown, Failure, SqlClient> {
    return stream(this[StateTypeId], options)
  }

  exists(): Outcome {
    return run(this, "exists", Calculate.exists)
  }

  count(): Outcome {
    return run(this, "count", (session) => Calculate.total(session, "count"))
  }

  sum(column: unknown): Outcome {
    return run(this, "sum", (session) => Calculate.total(session, "sum", column))
  }

  avg(column: unknown): Outcome {
    return run(this, "avg", (session) => Calculate.total(session, "avg", column))
  }

  min(column: unknown): Outcome {
    return run(this, "min", (session) => Calculate.total(session, "min", column))
  }

  max(column: unknown): Outcome {
    return run(this, "max", (session) => Calculate.total(session, "max", column))
  }

  distinct(column: unknown): Outcome {
    return run(this, "distinct", (session) => Calculate.distinct(session, column))
  }

  groups(options: unknown): Outcome {
    return run(this, "groups", (session) => Calculate.groups(session, options))
  }

  insert(row: unknown): Outcome {
    return writeEffect(this[StateTypeId], "insert", { verb: "insert", items: [row] })
  }

  insertMany(items: unknown): Outcome {
    return writeEffect(this[StateTypeId], "insertMany", { verb: "insert", items })
  }

  update(key: unknown, patch: unknown): Outcome {
    return writeEffect(this[StateTypeId], "update", { verb: "update", items: [[key, patch]] })
  }

  updateMany(items: unknown): Outcome {
    return writeEffect(this[StateTypeId], "updateMany", { verb: "update", items })
  }

  upsert(row: unknown, options: unknown): Outcome {
    return writeEffect(this[StateTypeId], "upsert", { verb: "upsert", items: [row], options })
  }

  upsertMany(items: unknown, options: unknown): Outcome {
    return writeEffect(this[StateTypeId], "upsertMany", { verb: "upsert", items, options })
  }

  delete(key: unknown): Outcome {
    return writeEffect(this[StateTypeId], "delete", { verb: "delete", items: [key] })
  }

  deleteMany(items: unknown): Outcome {
    return writeEffect(this[StateTypeId], "deleteMany", { verb: "delete", items })
  }

  updateAll(patch: unknown): Outcome {
    return writeEffect(this[StateTypeId], "updateAll", { verb: "updateAll", patch })
  }

  deleteAll(): Outcome {
    return writeEffect(this[StateTypeId], "deleteAll", { verb: "deleteAll" })
  }
}
