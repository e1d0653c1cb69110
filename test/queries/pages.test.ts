import { Effect, Schema, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { Fragment, Op, type Query } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { expect } from "vitest"
import { ids, idsOf, reasonOf, statementsOf, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

const length = Fragment.sql`length(${Fragment.column("title")})`
const posts = db.posts
  .columns()
  .compute({ n: { count: "comments" }, mean: { avg: "comments.authorId" }, size: { sql: length, schema: Schema.Int } })
  .withColumns({ tags: "name" })

const sorts: ReadonlyArray<readonly [string, Query.OrderBy<typeof posts>, ReadonlyArray<number>]> = [
  ["the primary key", [], [1, 2, 3, 4, 5]],
  ["the primary key, descending", { id: "desc" }, [5, 4, 3, 2, 1]],
  ["ties", { views: "desc" }, [2, 4, 3, 1, 5]],
  ["mixed directions", { userId: "desc", title: "asc" }, [4, 5, 1, 2, 3]],
  ["nulls last", { deletedAt: "asc" }, [4, 2, 1, 3, 5]],
  ["nulls first", { deletedAt: "desc" }, [1, 3, 5, 2, 4]],
  ["nulls first, then another key", { deletedAt: "asc nulls first", views: "desc" }, [3, 1, 5, 4, 2]],
  ["nulls in a later key", { userId: "asc", deletedAt: "desc nulls last" }, [2, 1, 3, 4, 5]],
  ["a count", { n: "asc" }, [3, 5, 2, 4, 1]],
  ["a mean that has no exact form", { mean: "asc" }, [1, 4, 2, 3, 5]],
  ["a computed fragment", { size: "desc" }, [5, 1, 3, 4, 2]],
  ["a fragment", { sql: Fragment.sql`${Fragment.column("views")} * ${4}` }, [5, 1, 3, 2, 4]],
  ["a to-one association", { latest: { published: "desc nulls last" } }, [2, 1, 4, 3, 5]]
]

const pagesOf = (query: typeof posts, size: number) =>
  Effect.gen(function* () {
    const pages = [yield* query.page({ size })]
    // The bound ends a walk that goes round in a circle.
    while (pages.length < 10 && pages.at(-1)!.next !== null) {
      pages.push(yield* query.page({ size, after: pages.at(-1)!.next }))
    }
    return pages.map(({ rows }) => rows)
  })

const byViews = db.posts.orderBy({ views: "desc" })

suite("pages and streams", seedBlog, (test) => {
  for (const [title, sort, expected] of sorts) {
    test(`pages and batches by ${title} give each row once`, function* () {
      const query = posts.orderBy(sort)
      const rows = yield* query
      expect(ids(rows)).toEqual(expected)
      expect(yield* pagesOf(query, 1)).toStrictEqual(rows.map((row) => [row]))
      expect(yield* Stream.runCollect(query.stream({ batchSize: 2 }))).toStrictEqual(rows)
    })

    test(`pages by ${title} lead backwards, and from each row's cursor both ways`, function* () {
      const query = posts.orderBy(sort)
      const { cursors, rows } = yield* query.page({ size: 5, cursors: true })
      expect(cursors).toHaveLength(5)
      for (const [at, cursor] of cursors.entries()) {
        const start = Math.max(0, at - 2)
        const earlier = yield* query.page({ size: 2, before: cursor, cursors: true })
        expect([earlier.rows, earlier.cursors]).toStrictEqual([rows.slice(start, at), cursors.slice(start, at)])
        expect(earlier.previous).toBe(start === 0 ? null : cursors[start])
        expect((yield* query.page({ size: 2, after: earlier.next })).rows).toStrictEqual(rows.slice(at, at + 2))
        const later = yield* query.page({ size: 2, after: cursor })
        const back = yield* query.page({ size: 5, before: later.previous })
        expect(back.rows).toStrictEqual(rows.slice(0, at + 1))
        expect(back.next).toBe(at === 4 ? null : cursor)
      }
    })
  }

  test("a page lists previous only when the call names before or cursors", function* () {
    const first = yield* posts.page({ size: 2 })
    expect([first.previous, Object.keys(first)]).toEqual([null, ["rows", "next"]])
    const second = yield* posts.page({ size: 2, after: first.next })
    expect(second).toStrictEqual({ rows: second.rows, next: second.next })
    const listed = yield* posts.page({ size: 2, after: first.next, before: undefined })
    expect(listed).toStrictEqual({ rows: second.rows, next: second.next, previous: second.previous })
    const back = yield* posts.page({ size: 2, before: second.previous, cursors: true })
    expect(back).toStrictEqual({ ...first, previous: null, cursors: [expect.any(String), first.next] })
    expect([second, listed, back, back.rows, back.cursors].every(Object.isFrozen)).toBe(true)
  })

  test("a page backwards keeps within the limit and offset, and costs the statements of one forwards", function* () {
    const { cursors } = yield* posts.page({ size: 5, cursors: true })
    const within = yield* posts.offset(1).limit(2).page({ size: 3, before: cursors[4] })
    expect([ids(within.rows), within.previous]).toEqual([[2, 3], null])
    const { length } = yield* statementsOf(posts.page({ size: 2 }))
    expect(yield* statementsOf(posts.page({ size: 2, before: cursors[4], cursors: true }))).toHaveLength(length)
  })

  test("before is refused beside after, and when it is not a cursor of this sort", function* () {
    const { next } = yield* byViews.page({ size: 2 })
    const both = yield* reasonOf(byViews.page({ size: 2, after: next, before: next }))
    expect(both).toMatchObject({ _tag: "InvalidSpec", message: "Give after or before, not both." })
    const { previous: ofEmptyPage } = yield* byViews.where({ id: 99 }).page({ size: 2, after: next })
    for (const before of [next, ofEmptyPage, "x", ""]) {
      expect(yield* reasonOf(posts.page({ size: 2, before }))).toMatchObject({
        _tag: "InvalidCursor",
        path: "posts.before"
      })
    }
  })

  test("the last page has no cursor, whether it is full, short or empty", function* () {
    expect((yield* pagesOf(posts, 5)).map(ids)).toEqual([[1, 2, 3, 4, 5]])
    expect((yield* pagesOf(posts.where({ n: Op.gt(0) }), 2)).map(ids)).toEqual([[1, 2], [4]])
    expect(yield* posts.where({ id: 99 }).page({ size: 2, after: undefined })).toEqual({ rows: [], next: null })
  })

  test("pages and streams keep within the query's limit and offset", function* () {
    const middle = posts.offset(1).limit(3)
    expect((yield* pagesOf(middle, 2)).map(ids)).toEqual([[2, 3], [4]])
    expect(yield* idsOf(Stream.runCollect(middle.stream({ batchSize: 2 })))).toEqual([2, 3, 4])
    expect(yield* idsOf(Stream.runCollect(posts.limit(0).stream()))).toEqual([])
  })

  test("a cursor is safe in a URL, and outlives its row and a change of size and columns", function* () {
    const { next } = yield* byViews.page({ size: 2 })
    expect(encodeURIComponent(next!)).toBe(next)
    const { rows } = yield* byViews
      .columns()
      .where({ id: Op.ne(4) })
      .page({ size: 9, after: next })
    expect(rows).toEqual([{ id: 3 }, { id: 1 }, { id: 5 }])
  })

  test("a damaged cursor is refused before any SQL", function* () {
    const cursor = (yield* byViews.page({ size: 2 })).next!
    const changed = Array.from(
      cursor,
      (mark, at) => cursor.slice(0, at) + (mark === "A" ? "B" : "A") + cursor.slice(at + 1)
    )
    for (const after of ["", "nonsense", cursor.slice(0, -1), `${cursor} `, ...changed]) {
      const { result, statements } = yield* recordStatements(reasonOf(byViews.page({ size: 2, after })))
      expect(result).toMatchObject({ _tag: "InvalidCursor", path: "posts.after" })
      expect(result.message).toMatch(/damaged/)
      expect(statements).toEqual([])
    }
    const future = yield* reasonOf(byViews.page({ size: 2, after: `2${cursor.slice(1)}` }))
    expect(future.message).toMatch(/version/)
  })

  test("fromEnd starts with the last page, and its cursors lead back to the first", function* () {
    for (const query of [byViews, db.posts.orderBy({ deletedAt: "asc" }), byViews.offset(1).limit(3)]) {
      let page = yield* query.page({ size: 2, fromEnd: true })
      expect(page.next).toBeNull()
      const seen = ids(page.rows)
      expect(seen).toHaveLength(2)
      while (page.previous !== null) {
        page = yield* query.page({ size: 2, fromEnd: true, before: page.previous })
        seen.unshift(...ids(page.rows))
      }
      expect(seen).toEqual(ids(yield* query))
      const both = yield* reasonOf(query.page({ size: 2, fromEnd: true, after: page.next }))
      expect(both).toMatchObject({ _tag: "InvalidSpec", path: "posts.fromEnd" })
    }
  })

  test("a cursor of another sort or table is refused", function* () {
    const counted = (association: "comments" | "tags") =>
      db.posts.compute({ n: { count: association } }).orderBy({ n: "asc" })
    const pairs = [
      [byViews, db.posts.orderBy({ views: "asc" })],
      [byViews, db.posts.orderBy({ userId: "desc" })],
      [db.posts, db.users],
      [db.posts.orderBy({ deletedAt: "asc" }), db.posts.orderBy({ deletedAt: "asc nulls first" })],
      [counted("comments"), counted("tags")]
    ] as const
    for (const [maker, reader] of pairs) {
      const { next } = yield* maker.page({ size: 1 })
      const reason = yield* reasonOf<unknown, unknown, SqlClient.SqlClient>(reader.page({ size: 1, after: next }))
      expect(reason._tag).toBe("InvalidCursor")
      expect(reason.message).toMatch(/another sort/)
    }
  })

  test("a stream loads a batch only when it is wanted", function* () {
    const stream = db.comments.stream({ batchSize: 2 })
    expect(yield* statementsOf(Stream.runDrain(stream))).toHaveLength(3)
    expect(yield* statementsOf(Stream.runDrain(Stream.take(stream, 3)))).toHaveLength(2)
    expect((yield* Stream.runCollect(Stream.chunks(stream))).map(ids)).toEqual([
      [1, 2],
      [3, 4],
      [5, 6]
    ])
  })

  test("a stream inside a transaction sees its writes, and lets its consumer query", function* () {
    const sql = yield* SqlClient.SqlClient
    const stream = db.tags.withColumns({ posts: [] }).stream({ batchSize: 2 })
    const seen = yield* Effect.gen(function* () {
      yield* sql`INSERT INTO tags VALUES (5, 'new')`
      const rows = yield* Stream.runCollect(Stream.mapEffect(stream, ({ id }) => db.tags.find(id)))
      yield* sql`DELETE FROM tags WHERE id = 5`
      return rows
    }).pipe(sql.withTransaction)
    expect(ids(seen)).toEqual([1, 2, 3, 4, 5])
  })
})
