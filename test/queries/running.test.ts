import { Effect, Option, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Op } from "effect-preload"
import { expect } from "vitest"
import { idsOf, idsUnder, reasonOf, statementsOf, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

const titles = db.posts.columns("title").withColumns({ latest: "body" })
const none = titles.where({ id: 99 })

const idOf = <E, R>(end: Effect.Effect<Option.Option<{ readonly id: number }>, E, R>) =>
  Effect.map(end, (row) => Option.getOrNull(row)?.id)

const deepFreeze = <A>(value: A): A => {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

suite("running", seedBlog, (test, database) => {
  test("limit and offset slice the root, and a second call replaces the first", function* () {
    expect(yield* idsOf(titles.limit(1).limit(3).offset(4).offset(1))).toEqual([2, 3, 4])
    expect(yield* idsOf(titles.offset(3))).toEqual([4, 5])
    expect(yield* titles.limit(0)).toEqual([])
  })

  test("first and last give an Option of a row, with its associations", function* () {
    expect(yield* titles.first()).toEqual(
      Option.some({ id: 1, title: "Alpha", latest: { id: 2, postId: 1, body: "second" } })
    )
    expect(yield* titles.last()).toEqual(Option.some({ id: 5, title: "Epsilon", latest: null }))
    expect(yield* Effect.all([none.first(), none.last()])).toEqual([Option.none(), Option.none()])
  })

  test("first and last are the ends of the list, through ties, nulls, limits and offsets", function* () {
    const ends = (query: typeof titles) => Effect.all([idOf(query.first()), idOf(query.last())])
    expect(yield* ends(titles.orderBy({ views: "asc" }))).toEqual([5, 4])
    expect(yield* ends(titles.orderBy({ deletedAt: "asc" }))).toEqual([4, 5])
    expect(yield* ends(titles.orderBy({ deletedAt: "desc" }))).toEqual([1, 4])
    expect(yield* ends(titles.offset(1).limit(3))).toEqual([2, 4])
    expect(yield* ends(titles.limit(0))).toEqual([undefined, undefined])
  })

  test("find gives the row that where allows, whatever the order, limit and offset", function* () {
    expect(yield* titles.limit(1).offset(9).find(3)).toStrictEqual({ id: 3, title: "Gamma", latest: null })
    const notFound = { _tag: "NotFound", table: "posts" }
    expect(yield* reasonOf(titles.find(99))).toMatchObject({ ...notFound, keys: [99] })
    expect(yield* reasonOf(titles.where({ deletedAt: null }).find(2))).toMatchObject({ ...notFound, keys: [2] })
  })

  test("findMany keeps the keys' order and repeats, and names those missing", function* () {
    expect(yield* idsOf(titles.findMany([4, 1, 4]))).toEqual([4, 1, 4])
    expect(yield* idsUnder("latest", titles.findMany([4, 1, 4]))).toEqual([5, 2, 5])
    expect(yield* titles.findMany([])).toEqual([])
    expect(yield* reasonOf(titles.findMany([7, 1, 8]))).toMatchObject({ _tag: "NotFound", keys: [7, 8] })
  })

  test("a composite key is a tuple", function* () {
    expect(yield* db.postTags.find([4, 1])).toStrictEqual({ postId: 4, tagId: 1, position: 1 })
    expect(yield* reasonOf(db.postTags.find([1, 4]))).toMatchObject({ _tag: "NotFound", keys: [[1, 4]] })
  })

  test("count and exists describe the rows that the query gives", function* () {
    const both = (query: typeof titles) => Effect.all([query.count(), query.exists()])
    expect(yield* both(titles)).toEqual([5, true])
    expect(yield* both(none)).toEqual([0, false])
    expect(yield* both(titles.where({ comments: { some: {} } }))).toEqual([3, true])
    expect(yield* both(titles.limit(3).offset(3))).toEqual([2, true])
    expect(yield* both(titles.offset(5))).toEqual([0, false])
    expect(yield* both(titles.limit(0))).toEqual([0, false])
  })

  test("a lock changes no result, and is refused where there are no row locks", function* () {
    const sql = yield* SqlClient.SqlClient
    const locked = sql.withTransaction(titles.lock("update"))
    if (database.dialect === "sqlite") {
      expect(yield* reasonOf(locked)).toMatchObject({ _tag: "Unsupported", path: "posts.lock" })
    } else {
      expect(yield* locked).toStrictEqual(yield* titles)
      expect(yield* reasonOf(titles.lock("update").exists())).toMatchObject({ _tag: "InvalidSpec", path: "posts.lock" })
    }
  })

  test("attach gives new rows, and keeps the caller's fields, order and repeats", function* () {
    const given = deepFreeze([
      { id: 4, userId: 2, score: 0.5 },
      { id: 99, userId: 1, score: 0.25 },
      { id: 4, userId: 2, score: 0 }
    ])
    const delta = { author: { id: 2, name: "Bob" }, latest: { id: 5, postId: 4, body: "fifth" } }
    expect(yield* none.withColumns({ author: "name" }).attach(given)).toStrictEqual([
      { ...given[0], ...delta },
      { ...given[1], author: { id: 1, name: "Ann" }, latest: null },
      { ...given[2], ...delta }
    ])
    expect(yield* statementsOf(titles.attach([]))).toEqual([])
  })

  test("attach leaves the rows that it was given open and unchanged", function* () {
    const given = [{ id: 1, extra: { n: 1 } }]
    const [row] = yield* titles.attach(given)
    expect(given).toStrictEqual([{ id: 1, extra: { n: 1 } }])
    expect([given, given[0], given[0].extra, row].map(Object.isFrozen)).toEqual([false, false, false, true])
  })

  test("attach takes the rows of a hand-written statement", function* () {
    const sql = yield* SqlClient.SqlClient
    const rows = yield* sql<{ id: number; top: string }>`
      SELECT post_id AS id, max(body) AS top FROM comments GROUP BY post_id HAVING count(*) > 1 ORDER BY post_id DESC`
    expect(yield* db.posts.withColumns({ tags: { limit: 2 } }).attach(rows)).toStrictEqual([
      { id: 4, top: "sixth", tags: [{ id: 1 }] },
      { id: 1, top: "third", tags: [{ id: 1 }, { id: 2 }] }
    ])
  })

  test("attach names a key that a row lacks", function* () {
    const reason = yield* reasonOf(db.posts.preload({ author: true }).attach([{ id: 1, user_id: 1 }] as never))
    expect(reason).toMatchObject({ _tag: "InvalidSpec", path: "posts.userId" })
  })

  test("rows and lists are frozen plain objects, at every depth and however they are loaded", function* () {
    const query = db.posts.columns().withColumns({
      author: [],
      tags: { through: true },
      comments: { include: { author: { include: { manager: { recurse: true }, reports: { recurse: true } } } } }
    })
    const objects = (value: unknown): ReadonlyArray<object> =>
      typeof value === "object" && value !== null ? [value, ...Object.values(value).flatMap(objects)] : []
    const found = yield* Effect.all([
      query,
      query.findMany([1, 3]),
      query.page({ size: 2 }),
      query.attach([{ id: 1, userId: 1 }]),
      query.groups({ by: "userId" }),
      query.distinct("views"),
      query.where({ id: 99 })
    ])
    const all = found.flatMap(objects)
    expect(all.length).toBeGreaterThan(100)
    expect(all.filter((value) => !Object.isFrozen(value))).toEqual([])
    expect(new Set(all.map(Object.getPrototypeOf))).toEqual(new Set([Object.prototype, Array.prototype]))
  })

  test("a query reads its input without changing or freezing it", function* () {
    const input = () => ({ where: { userId: 1, OR: [{ views: 10 }, { views: 20 }] }, keys: [3, 1], spec: { tags: {} } })
    for (const given of [input(), deepFreeze(input())]) {
      const wasFrozen = Object.isFrozen(given)
      expect(yield* idsOf(db.posts.where(given.where).preload(given.spec).findMany(given.keys))).toEqual([3, 1])
      expect(given).toStrictEqual(input())
      expect([given.where, given.keys, given.spec].map(Object.isFrozen)).toEqual([wasFrozen, wasFrozen, wasFrozen])
    }
  })

  test("a query stays as it was built when its input changes later", function* () {
    const filter = { userId: 2, id: Op.in([1, 4]) }
    const spec = { comments: { limit: 1 } }
    const query = db.posts.where(filter).withColumns(spec)
    filter.userId = 1
    spec.comments.limit = 2
    expect(yield* idsUnder("comments", query)).toEqual([[5]])
  })

  test("schema describes a result row exactly, and takes it through JSON and back", function* () {
    const query = db.posts
      .columns("createdAt", "deletedAt", "labels")
      .compute({ top: { max: "comments.upvotes" } })
      .withColumns({ author: "name", latest: "body", tags: { through: true }, comments: { include: { author: [] } } })
    const rows = yield* query
    const codec = Schema.fromJsonString(Schema.toCodecJson(Schema.Array(query.schema)))
    expect(Schema.decodeSync(codec)(Schema.encodeSync(codec)(rows))).toStrictEqual(rows)
    const is = Schema.is(query.schema)
    const { createdAt, ...undated } = rows[0]
    expect([rows[0], undated, { ...rows[0], author: null }].map(is)).toEqual([true, false, false])
  })

  test("json leaves sensitive fields out at every depth", function* () {
    const query = db.users.columns("passwordHash").withColumns({ manager: ["name", "passwordHash"] })
    const bob = yield* query.find(2)
    expect(bob.manager?.passwordHash).toBe("hash-1")
    expect(Schema.encodeSync(query.json)(bob)).toStrictEqual({ id: 2, managerId: 1, manager: { id: 1, name: "Ann" } })
  })
})
