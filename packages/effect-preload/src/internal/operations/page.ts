/** Pages and streams. Both continue from the last row's sort keys, and hold no connection between two steps. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { SqlClient } from "effect/sql/SqlClient"
import * as Stream from "effect/Stream"
import { invalid } from "../errors.ts"
import { expectCount, expectObject, expectOptions } from "../input.ts"
import { codecOfExpression, refine, type Relation, totalOrder } from "../parse/ir.ts"
import { after } from "../parse/keyset.ts"
import { fewRows, makeGraph, type QueryState, rootRelation } from "../parse/calls.ts"
import { bindReady, type Reader } from "../parse/reader.ts"
import { readCursor, writeCursor } from "./cursor.ts"
import type { WireRow } from "../values/wire.ts"
import { loadRoot, visibleKey } from "./find.ts"
import type { ResultRow } from "../assemble/objects.ts"
import { type Failure, prepare, type Session, withSession } from "../run/session.ts"

interface Step {
  readonly rows: ReadonlyArray<ResultRow>
  /** The last row's sort keys, if more rows follow it. */
  readonly last: WireRow | undefined
}

const step = (
  session: Session,
  rows: Relation,
  size: number,
  from: WireRow | undefined
): Effect.Effect<Step, Failure> => {
  const { clauses } = session
  const { location } = clauses
  const order = totalOrder(rows)
  const unordered = order.find(({ by }) => codecOfExpression(by).kind === "json")
  if (unordered !== undefined) {
    throw invalid(`${location.path}.${unordered.label}`, "Pages and streams cannot be sorted by JSON or by an array.")
  }
  // One row more than is wanted says whether there is a next page.
  const scope = {
    where: from === undefined ? [] : [after(location, order, from)],
    limit: bindReady(location, size + 1)
  }
  const graph = makeGraph(clauses, refine(rows, scope), { bounded: size <= fewRows, resumable: true })
  return Effect.flatMap(prepare(session, graph), (run) =>
    Effect.map(loadRoot(run, size), ({ rows: loaded, wireRows }) => ({
      rows: loaded,
      last: wireRows.length > size ? run.plan.sortKeys.map((position) => wireRows[size - 1][position]) : undefined
    }))
  )
}

export interface Page {
  readonly rows: ReadonlyArray<ResultRow>
  readonly next: string | null
}

export const page = (session: Session, input: unknown): Effect.Effect<Page, Failure> => {
  const { location } = session.clauses
  const { name } = location.table
  const options = expectObject(location.path, input, "an object with size")
  const cursor = options.after ?? null
  const size = expectCount(
    `${name}.size`,
    expectOptions(name, { ...options, after: cursor }, ["size", "after"]).size,
    1
  )
  visibleKey(location, "page")
  const rows = rootRelation(session.clauses)
  const order = totalOrder(rows)
  const from = cursor === null ? undefined : readCursor(name, order, cursor)
  return Effect.map(step(session, rows, size, from), ({ last, rows: loaded }) =>
    Object.freeze({ rows: loaded, next: last === undefined ? null : writeCursor(name, order, last) })
  )
}

const defaultBatchSize = 1000

interface Progress {
  readonly from: WireRow | undefined
  readonly emitted: number
}

type Batch = readonly [ReadonlyArray<ResultRow>, Option.Option<Progress>]

/** The stream applies the query's limit itself. Left in the statement, it would be counted again for every batch. */
const nextBatch = (session: Session, input: unknown, { emitted, from }: Progress): Effect.Effect<Batch, Failure> => {
  const { location, scope } = session.clauses
  const { batchSize = defaultBatchSize } = expectOptions(location.path, input ?? {}, ["batchSize"])
  if (location.table.primaryKey.length === 0)
    throw invalid(location.path, "stream needs a key. Give the table a primaryKey.")
  const left = scope.limit === undefined ? Infinity : expectCount(`${location.path}.limit`, scope.limit, 0) - emitted
  const size = Math.min(expectCount(`${location.path}.batchSize`, batchSize, 1), left)
  const rows = rootRelation({
    ...session.clauses,
    scope: { orderBy: scope.orderBy, offset: from ? undefined : scope.offset }
  })
  if (size === 0) {
    // Nothing is loaded, but a mistake in the associations is still one.
    makeGraph(session.clauses, rows)
    return Effect.succeed([[], Option.none()])
  }
  return Effect.map(step(session, rows, size, from), ({ last, rows: loaded }) => [
    loaded,
    last === undefined || size === left ? Option.none() : Option.some({ from: last, emitted: emitted + size })
  ])
}

export const stream = (state: QueryState, input: unknown): Stream.Stream<ResultRow, Failure, SqlClient> =>
  Stream.suspend(() => {
    const scopes: Reader["scopes"] = new Map()
    const start: Progress = { from: undefined, emitted: 0 }
    return Stream.paginate(start, (progress) =>
      withSession(state, "stream", (session) => nextBatch(session, input, progress), scopes)
    )
  })
