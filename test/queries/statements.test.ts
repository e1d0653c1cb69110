import { Deferred, Effect } from "effect"
import { SqlClient, Statement } from "effect/sql"
import { Load, Op } from "effect-preload"
import { expect } from "vitest"
import { idsUnder, statementsOf, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

/** What the database answers to each statement that an effect sends. */
const answersTo = Effect.fnUntraced(function* <A, E, R>(effect: Effect.Effect<A, E, R>) {
  const sql = yield* SqlClient.SqlClient
  const statements = yield* statementsOf(effect)
  return yield* Effect.forEach(statements, (sent) => sql.unsafe(sent.sql, sent.parameters).values)
})

const separately = Effect.provideService(Load.Strategy, "separate")

const tree = db.users.columns("name").withColumns({
  posts: { columns: "title", include: { tags: "name", comments: { columns: "upvotes", include: { author: [] } } } },
  readers: []
})

suite("statements", seedBlog, (test, database) => {
  const expectedCount = (nodes: number) =>
    Effect.map(Load.Strategy, (strategy) => (strategy === "single" && database.dialect === "pg" ? 1 : nodes))

  test("a column that was not asked for is in no statement", function* () {
    const limited = db.posts.columns().withColumns({ best: { limit: 1 }, latest: [], leadTags: [], commenters: [] })
    const dropped = db.posts.omit("body", "metadata").withoutColumns({ comments: ["body", "metadata"] })
    const recursive = db.users.columns().withColumns({ reports: { recurse: true } })
    const texts = (yield* statementsOf(Effect.all([tree, limited, dropped, recursive]))).map(({ sql }) => sql)
    expect(texts.join()).toContain("title")
    expect(texts.filter((sql) => /body|metadata|email|password_hash|\.\*/.test(sql))).toEqual([])
  })

  test("a column that is only filtered or sorted on never leaves the database", function* () {
    const query = db.posts
      .columns()
      .where({ title: Op.startsWith("A") })
      .orderBy({ title: "asc" })
      .withColumns({ comments: { where: { body: Op.ne("first") }, orderBy: { body: "desc" }, limit: 2 }, tags: "name" })
    const answers = (yield* answersTo(query)).flat(2).join()
    expect(answers).toContain("effect")
    expect(answers).not.toMatch(/Alpha|second|third/)
  })

  test("a limit for each parent is applied in SQL", function* () {
    const authors = db.users.columns().where({ id: Op.in([1, 2]) })
    const query = authors.withColumns({ posts: { orderBy: { createdAt: "desc" }, limit: 2 } })
    expect(yield* idsUnder("posts", query)).toEqual([
      [3, 2],
      [5, 4]
    ])
    const rowCounts = (each: Effect.Effect<unknown, unknown, SqlClient.SqlClient>) =>
      Effect.map(answersTo(separately(each)), (answers) => answers.map((rows) => rows.length))
    expect(yield* rowCounts(query)).toEqual([2, 4])
    expect(yield* rowCounts(authors.withColumns({ topPosts: [] }))).toEqual([2, 4])
    expect(yield* rowCounts(authors.withColumns({ firstPost: [], bestComment: [] }))).toEqual([2, 2, 2])
    const titled = (yield* answersTo(authors.withColumns({ topPosts: "title" }))).flat(2).join()
    expect([titled.includes("Gamma"), titled.includes("Alpha")]).toEqual([true, false])
  })

  test("the number of statements depends on the spec, and not on the rows", function* () {
    const expected = yield* expectedCount(6)
    expect(yield* statementsOf(tree)).toHaveLength(expected)
    expect(yield* statementsOf(tree.limit(1))).toHaveLength(expected)
    expect(yield* statementsOf(tree.findMany([1, 2, 3, 4]))).toHaveLength(expected)
  })

  test("filters, sorts and computed fields add no statement, and a count loads no associations", function* () {
    const query = db.posts
      .where({ commenters: { some: { posts: { count: 2 } } } })
      .compute({ n: { count: "tags" } })
      .orderBy({ author: { name: "asc" } })
    expect(yield* statementsOf(query)).toHaveLength(1)
    expect(yield* statementsOf(Effect.all([tree.count(), tree.exists()]))).toHaveLength(2)
  })

  test("no statement is sent for a node that has no keys", function* () {
    expect(yield* statementsOf(tree.where({ id: 99 }))).toHaveLength(1)
    expect(yield* statementsOf(db.comments.where({ id: 4 }).preload({ author: true }))).toHaveLength(1)
  })

  test("concurrent finds share their statements", function* () {
    const finds = Effect.forEach([2, 1, 3], (id) => tree.find(id), { concurrency: "unbounded" })
    expect(yield* finds).toEqual(yield* tree.findMany([2, 1, 3]))
    expect(yield* statementsOf(finds)).toHaveLength(yield* expectedCount(6))
  })

  test("siblings run concurrently", function* () {
    // Each sibling's statement is held until all three have arrived, so one after another would never end.
    const together = yield* Deferred.make<void>()
    let arrived = 0
    const hold: Statement.Transformer = (statement) =>
      Effect.gen(function* () {
        if (++arrived === 4) yield* Deferred.succeed(together, undefined)
        if (arrived > 1) yield* Deferred.await(together)
        return statement
      })
    const query = db.posts.preload({ author: true, comments: true, tags: true })
    expect(yield* query.pipe(separately, Effect.provideService(Statement.CurrentTransformer, hold))).toEqual(
      yield* query
    )
    expect(arrived).toBe(4)
  })
})
