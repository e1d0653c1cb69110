/** The ways to load rows whose root comes from a statement: all of them, the first or last, or by key. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { NotFound, type QueryError } from "../../QueryError.ts"
import { failure, invalid, unknownName } from "../errors.ts"
import { expectList, undefinedValue } from "../input.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import { keyHop, refine, reversed, totalOrder } from "../parse/ir.ts"
import { fewRows, makeGraph, rootRelation } from "../parse/calls.ts"
import { fieldAt, type Location, valueNames } from "../parse/reader.ts"
import { noRows, type Rows } from "../values/wire.ts"
import { allEager, andThen, type Eager, toEffect } from "../eager.ts"
import { assemble, traceNode } from "./interpreter.ts"
import { type ResultRow } from "../assemble/objects.ts"
import { toWires } from "../values/encode.ts"
import { withLookAhead } from "../run/lookAhead.ts"
import type { GraphOf } from "../run/prepared.ts"
import { execute, fetch } from "../run/resolver.ts"
import { type Failure, parseWith, type Run, type Session, start } from "../run/session.ts"

export interface Loaded {
  readonly rows: ReadonlyArray<ResultRow>
  /** All that the root's statement gave, which may be more than was assembled. */
  readonly wireRows: Rows
}

/** Runs a root's statement, and assembles at most `most` of its rows. */
export const loadRoot = (run: Run, most = Infinity): Eager<Loaded> =>
  traceNode(run, run.plan, undefined, 0, (span) =>
    andThen(execute(run, run.plan, undefined), (result) => {
      const [wireRows] = result.lists
      const wanted = wireRows.length > most ? wireRows.slice(0, most) : wireRows
      return andThen(assemble(run, wanted, result, span), (rows): Loaded => ({ rows, wireRows }))
    })
  )

const load = (session: Session, graphOf: GraphOf): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => {
  const loaded = andThen(start(session, parseWith(session, graphOf)), (run) => withLookAhead(run, loadRoot))
  return Effect.map(toEffect(loaded), ({ rows }) => rows)
}

const allRows: GraphOf = (clauses) => makeGraph(clauses, rootRelation(clauses))

export const all = (session: Session): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => load(session, allRows)

const firstRow: GraphOf = (clauses) => {
  const rows = rootRelation(clauses)
  return makeGraph(clauses, refine(rows, { order: totalOrder(rows), limit: "one" }), { bounded: true })
}

const lastRow: GraphOf = (clauses) => {
  const rows = rootRelation(clauses)
  const order = reversed(totalOrder(rows))
  if (order.length === 0) {
    throw invalid(clauses.location.path, "A table with no primary key has no last row of itself. Add orderBy.")
  }
  return makeGraph(clauses, refine(rows, { order, limit: "one" }), { bounded: true })
}

export const end = (session: Session, which: "first" | "last"): Effect.Effect<Option.Option<ResultRow>, Failure> =>
  Effect.map(load(session, which === "first" ? firstRow : lastRow), ([row]) => Option.fromUndefinedOr(row))

/** The primary key, for an operation that shows it to the caller or takes it from them. */
export const visibleKey = (location: Location, operation: string): ReadonlyArray<Field> => {
  const { primaryKey } = location.table
  if (primaryKey.length === 0) throw invalid(location.path, `${operation} needs a key. Give the table a primaryKey.`)
  const hidden = primaryKey.find(({ name }) => fieldAt(location, name) === undefined)
  if (hidden !== undefined) throw unknownName(location.path, "column", hidden.name, valueNames(location))
  return primaryKey
}

const keyParts = (path: string, fields: ReadonlyArray<Field>, key: unknown): ReadonlyArray<unknown> => {
  const parts = Array.from(expectList(path, key, "the key's parts"))
  if (parts.length !== fields.length) {
    throw invalid(path, `A key of this table is [${fields.map(({ name }) => name).join(", ")}].`)
  }
  if (parts.includes(undefined)) throw undefinedValue(path)
  return parts
}

/** A key names one row, so the query's order, limit and offset play no part. */
const byPrimaryKey =
  (bounded: boolean): GraphOf =>
  (given) => {
    const clauses = { ...given, scope: {} }
    const { path, table } = clauses.location
    const fields = visibleKey(clauses.location, "find")
    const hop = keyHop(path, table, fields, "key")
    return makeGraph(clauses, rootRelation(clauses, { hop, typeSlot: undefined }), { origin: "keys", bounded })
  }

const [byFewKeys, byManyKeys] = [byPrimaryKey(true), byPrimaryKey(false)]

const encodeKeys = ({ name: path, primaryKey }: TableModel, keys: ReadonlyArray<unknown>): Eager<Rows> => {
  if (primaryKey.length === 1) {
    if (keys.includes(undefined)) throw undefinedValue(path)
    const { codec, name } = primaryKey[0]
    return andThen(toWires(`${path}.${name}`, codec, keys), (wires) => wires.map((wire) => [wire]))
  }
  const parts = keys.map((key) => keyParts(path, primaryKey, key))
  const columns = primaryKey.map(({ codec, name }, part) =>
    toWires(
      `${path}.${name}`,
      codec,
      parts.map((key) => key[part])
    )
  )
  return andThen(allEager(columns), (wires) => keys.map((_, index) => wires.map((column) => column[index])))
}

const notFound = (table: string, keys: ReadonlyArray<unknown>): QueryError => {
  const message = `No row has ${keys.length === 1 ? "the key" : `${keys.length} of the keys`} given.`
  return failure(new NotFound({ path: table, table, keys, message }))
}

const loadByKeys = (run: Run, keys: Rows, given: ReadonlyArray<unknown>): Eager<ReadonlyArray<ResultRow>> =>
  traceNode(run, run.plan, undefined, keys.length, (span) =>
    andThen(fetch(run, run.plan, keys), (result) => {
      const rows = result.lists.map((list) => list[0])
      if (!rows.includes(undefined as never)) return assemble(run, rows, result, span)
      throw notFound(
        run.session.state.table.name,
        given.filter((_, index) => rows[index] === undefined)
      )
    })
  )

export const findMany = (session: Session, input: unknown): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => {
  const { table } = session.state
  const parsed = parseWith(session, Array.isArray(input) && input.length > fewRows ? byManyKeys : byFewKeys)
  const given = [...expectList(table.name, input, "keys")]
  return toEffect(
    andThen(encodeKeys(table, given), (keys) =>
      andThen(start(session, parsed), (run) => (keys.length === 0 ? noRows : loadByKeys(run, keys, given)))
    )
  )
}
