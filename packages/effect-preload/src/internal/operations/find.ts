/** The ways to load rows whose root comes from a statement: all of them, the first or last, or by key. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { NotFound } from "../../QueryError.ts"
import { failure, invalid, unknownName } from "../errors.ts"
import { expectList, undefinedValue } from "../input.ts"
import type { Field } from "../model/tableModel.ts"
import { type Graph, refine, totalOrder } from "../parse/ir.ts"
import { fewRows, makeGraph, rootRelation } from "../parse/calls.ts"
import { fieldAt, type Location, valueNames } from "../parse/reader.ts"
import { noRows, type Rows, type WireRow } from "../values/wire.ts"
import { allEager } from "../eager.ts"
import { assemble, traceNode } from "./interpreter.ts"
import { type ResultRow } from "../assemble/objects.ts"
import { toWires } from "../values/encode.ts"
import { execute, fetch } from "../run/resolver.ts"
import { type Failure, prepare, type Run, type Session } from "../run/session.ts"

export interface Loaded {
  readonly rows: ReadonlyArray<ResultRow>
  /** All that the root's statement gave, which may be more than was assembled. */
  readonly wireRows: Rows
}

/** Runs a root's statement, and assembles at most `most` of its rows. */
export const loadRoot = (run: Run, most = Infinity): Effect.Effect<Loaded, Failure> =>
  traceNode(run, run.plan, undefined, 0, (span) =>
    Effect.flatMap(execute(run, run.plan, undefined), (result) => {
      const [wireRows] = result.lists
      const wanted = wireRows.length > most ? wireRows.slice(0, most) : wireRows
      return Effect.mapEager(assemble(run, wanted, result, span), (rows) => ({ rows, wireRows }))
    })
  )

const loadGraph = (session: Session, graph: Graph): Effect.Effect<ReadonlyArray<ResultRow>, Failure> =>
  Effect.flatMapEager(prepare(session, graph), (run) => Effect.map(loadRoot(run), ({ rows }) => rows))

export const all = (session: Session): Effect.Effect<ReadonlyArray<ResultRow>, Failure> =>
  loadGraph(session, makeGraph(session.clauses, rootRelation(session.clauses)))

export const end = (session: Session, which: "first" | "last"): Effect.Effect<Option.Option<ResultRow>, Failure> => {
  const { clauses } = session
  const rows = rootRelation(clauses)
  const forward = totalOrder(rows)
  if (which === "last" && forward.length === 0) {
    throw invalid(clauses.location.path, "A table with no primary key has no last row of itself. Add orderBy.")
  }
  const order =
    which === "first"
      ? forward
      : forward.map((sort) => ({ ...sort, descending: !sort.descending, nullsFirst: !sort.nullsFirst }))
  const graph = makeGraph(clauses, refine(rows, { order, limit: "one" }), { bounded: true })
  return Effect.map(loadGraph(session, graph), ([row]) => Option.fromUndefinedOr(row))
}

/** The primary key, for an operation that shows it to the caller or takes it from them. */
export const visibleKey = (location: Location, operation: string): ReadonlyArray<Field> => {
  const { primaryKey } = location.table
  if (primaryKey.length === 0) throw invalid(location.path, `${operation} needs a key. Give the table a primaryKey.`)
  const hidden = primaryKey.find(({ name }) => fieldAt(location, name) === undefined)
  if (hidden !== undefined) throw unknownName(location.path, "column", hidden.name, valueNames(location))
  return primaryKey
}

const keyParts = (path: string, fields: ReadonlyArray<Field>, key: unknown): ReadonlyArray<unknown> => {
  const parts = fields.length === 1 ? [key] : Array.from(expectList(path, key, "the key's parts"))
  if (parts.length !== fields.length) {
    throw invalid(path, `A key of this table is [${fields.map(({ name }) => name).join(", ")}].`)
  }
  if (parts.includes(undefined)) throw undefinedValue(path)
  return parts
}

/** A key names one row, so the query's order, limit and offset play no part. */
export const findMany = (session: Session, input: unknown): Effect.Effect<ReadonlyArray<ResultRow>, Failure> => {
  const clauses = { ...session.clauses, scope: {} }
  const { path, table } = clauses.location
  const fields = visibleKey(clauses.location, "find")
  const given = Array.from(expectList(path, input, "keys"))
  const parts = given.map((key) => keyParts(path, fields, key))
  const hop = {
    path,
    owner: table,
    ownerKeys: fields,
    targetKeys: fields,
    referenced: "target",
    type: undefined,
    cacheId: "key"
  } as const
  const relation = rootRelation(clauses, { hop, typeSlot: undefined })
  const graph = makeGraph(clauses, relation, { origin: "keys", bounded: given.length <= fewRows })
  const columns = allEager(
    fields.map(({ codec, name }, part) =>
      toWires(
        `${path}.${name}`,
        codec,
        parts.map((key) => key[part])
      )
    )
  )
  const notFound = (keys: ReadonlyArray<unknown>): Effect.Effect<never, Failure> => {
    const message = `No row has ${keys.length === 1 ? "the key" : `${keys.length} of the keys`} given.`
    return Effect.fail(failure(new NotFound({ path, table: table.name, keys, message })))
  }
  return Effect.flatMapEager(columns, (wires) =>
    Effect.flatMapEager(prepare(session, graph), (run) => {
      const keys = given.map((_, index): WireRow => wires.map((column) => column[index]))
      if (keys.length === 0) return Effect.succeed(noRows)
      return traceNode(run, run.plan, undefined, keys.length, (span) =>
        Effect.flatMap(fetch(run, run.plan, keys), (result) => {
          const missing = given.filter((_, index) => result.lists[index].length === 0)
          return missing.length > 0
            ? notFound(missing)
            : assemble(
                run,
                result.lists.map(([row]) => row),
                result,
                span
              )
        })
      )
    })
  )
}
