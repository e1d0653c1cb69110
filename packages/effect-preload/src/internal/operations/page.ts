/** Pages and streams. Both continue from a row's sort keys, and hold no connection between two steps. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { SqlClient } from "effect/sql/SqlClient"
import * as Stream from "effect/Stream"
import { settle } from "../eager.ts"
import { invalid } from "../errors.ts"
import { expectCount, expectFlag, expectObject, expectOptions } from "../input.ts"
import { codecOfExpression, refine, type Relation, reversed, totalOrder } from "../parse/ir.ts"
import { after } from "../parse/keyset.ts"
import { fewRows, makeGraph, type QueryState, rootRelation } from "../parse/calls.ts"
import { bindReady, type Reader } from "../parse/reader.ts"
import { cursorWriter, readCursor } from "./cursor.ts"
import { pick, type WireRow } from "../values/wire.ts"
import { loadRoot, visibleKey } from "./find.ts"
import type { ResultRow } from "../assemble/objects.ts"
import { type Failure, prepare, type Session, withSession } from "../run/session.ts"

interface Step {
  readonly rows: ReadonlyArray<ResultRow>
  /** Whether more rows follow these. */
  readonly hasMore: boolean
  /** The sort keys of the row at an index. */
  readonly keysAt: (index: number) => WireRow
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
    Effect.map(
      settle(() => loadRoot(run, size)),
      ({ rows: loaded, wireRows }) => ({
        rows: loaded,
        hasMore: wireRows.length > size,
        keysAt: (index) => pick(wireRows[index], run.plan.sortKeys)
      })
    )
  )
}

export interface Page {
  readonly rows: ReadonlyArray<ResultRow>
  readonly next: string | null
  readonly previous: string | null
  readonly cursors?: ReadonlyArray<string>
}

/** A page that compares and serializes as `{ rows, next }`, for callers who have not asked for more than those. */
export const withUnlistedPrevious = ({ next, previous, rows }: Page): Page =>
  Object.freeze(Object.defineProperty({ rows, next, previous }, "previous", { enumerable: false }))

export const page = (session: Session, input: unknown): Effect.Effect<Page, Failure> => {
  const { location } = session.clauses
  const { name } = location.table
  const given = expectObject(location.path, input, "an object with size")
  const sides = { after: given.after ?? null, before: given.before ?? null }
  const options = expectOptions(name, { ...given, ...sides }, ["size", "after", "before", "fromEnd", "cursors"])
  const size = expectCount(`${name}.size`, options.size, 1)
  const wantsCursors = expectFlag(`${name}.cursors`, options.cursors, false)
  const isBackward = expectFlag(`${name}.fromEnd`, options.fromEnd, false) || sides.before !== null
  if (isBackward && sides.after !== null) {
    const other = sides.before === null ? "fromEnd" : "before"
    throw invalid(`${name}.${other}`, `Give after or ${other}, not both.`)
  }
  visibleKey(location, "page")
  const rows = rootRelation(session.clauses)
  const order = totalOrder(rows)
  const side = isBackward ? "before" : "after"
  const from = sides[side] === null ? undefined : readCursor(name, order, side, sides[side])
  // The page before a row is the page after it in the opposite order, turned round.
  const walked = isBackward ? refine(rows, { order: reversed(order) }) : rows
  return Effect.map(step(session, walked, size, from), ({ hasMore, keysAt, rows: loaded }) => {
    const write = cursorWriter(name, order)
    const inOrder = <A>(list: ReadonlyArray<A>): ReadonlyArray<A> =>
      Object.freeze(isBackward ? list.toReversed() : list)
    const onward = hasMore ? write(keysAt(size - 1)) : null
    // The cursor's own row lay on the side that the caller came from. Asking whether it still does would cost a statement.
    const back = from === undefined ? null : write(loaded.length === 0 ? undefined : keysAt(0))
    const result = { rows: inOrder(loaded), next: isBackward ? back : onward, previous: isBackward ? onward : back }
    if (wantsCursors) return Object.freeze({ ...result, cursors: inOrder(loaded.map((_, at) => write(keysAt(at)))) })
    const isTwoWay = "before" in given || "fromEnd" in given || "cursors" in given
    return isTwoWay ? Object.freeze(result) : withUnlistedPrevious(result)
  })
}

const defaultBatchSize = 1000

interface Progress {
  readonly from: WireRow | undefined
  readonly emitted: number
}

type Batch = readonly [ReadonlyArray<ResultRow>, Option.Option<Progress>]

/** The stream applies the query's limit itself. Left in the statement, it would be counted again for every batch. */
const nextBatch = (
  session: Session,
  input: unknown,
  before: string | undefined,
  { emitted, from }: Progress
): Effect.Effect<Batch, Failure> => {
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
  const order = totalOrder(rows)
  const end = before === undefined ? undefined : readCursor(location.table.name, order, "before", before)
  const wanted = end === undefined ? rows : refine(rows, { where: [after(location, reversed(order), end)] })
  return Effect.map(step(session, wanted, size, from), ({ hasMore, keysAt, rows: loaded }) => [
    loaded,
    hasMore && size < left ? Option.some({ from: keysAt(size - 1), emitted: emitted + size }) : Option.none()
  ])
}

/** With the cursor `before`, the stream ends just before that row. */
export const stream = (
  state: QueryState,
  input: unknown,
  before?: string
): Stream.Stream<ResultRow, Failure, SqlClient> =>
  Stream.suspend(() => {
    const scopes: Reader["scopes"] = new Map()
    const start: Progress = { from: undefined, emitted: 0 }
    return Stream.paginate(start, (progress) =>
      withSession(state, "stream", (session) => nextBatch(session, input, before, progress), scopes)
    )
  })
