import { BigDecimal, Effect, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import { expect } from "vitest"
import { createTable, day, idsOf, pluck, reasonOf, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

const accounts = Table.make("accounts", Schema.Struct({ id: Schema.Int }), { primaryKey: "id" })
const entries = Table.make(
  "entries",
  Schema.Struct({ id: Schema.Int, account: Schema.Int, amount: Schema.BigDecimal, units: Schema.BigInt }),
  { primaryKey: "id" }
)
const ledger = Catalog.make([accounts, entries], {
  accounts: { entries: Association.hasMany(entries, { foreignKey: "account" }) }
})

const seed = Effect.all(
  [
    seedBlog,
    createTable("accounts", { id: "int" }, [[1], [2], [3], [4]]),
    createTable("entries", { id: "int", account: "int", amount: "decimal", units: "bigint" }, [
      [1, 1, "12345678901234567890123.45", 9007199254740992n],
      [2, 1, "0.01", 1n],
      [3, 2, "0.10", 1n],
      [4, 2, "0.20", 2n],
      [5, 4, "9.00", 0n]
    ])
  ],
  { discard: true }
)

const digits = (value: BigDecimal.BigDecimal | null) => value && BigDecimal.normalize(value).value

suite("calculations", seed, (test) => {
  test("compute adds aggregates, which over no rows are 0 for a count and null for the others", function* () {
    const query = db.posts.columns().compute({
      n: { count: "comments" },
      total: { sum: "comments.upvotes" },
      mean: { avg: "comments.upvotes" },
      earliest: { min: "comments.createdAt" },
      last: { max: "comments.body" }
    })
    expect(yield* query.findMany([1, 3])).toStrictEqual([
      { id: 1, n: 3, total: 9, mean: 3, earliest: day(11), last: "third" },
      { id: 3, n: 0, total: null, mean: null, earliest: null, last: null }
    ])
  })

  test("each aggregate has a filter of its own, and none multiplies another", function* () {
    const where = { published: true }
    const query = db.posts
      .columns()
      .compute({ tagged: { count: "tags" }, n: { count: "comments", where } })
      .compute({
        total: { sum: "comments.upvotes", where },
        mean: { avg: "comments.upvotes", where: { authorId: Op.ne(null), upvotes: Op.gt(1) } },
        low: { min: "comments.upvotes", where },
        high: { max: "comments.upvotes", where: { NOT: where } }
      })
    expect(yield* query.find(1)).toStrictEqual({ id: 1, tagged: 3, n: 2, total: 8, mean: 4, low: 3, high: 1 })
  })

  test("an aggregate follows a path, with each step's scope", function* () {
    const query = db.users.compute({ all: { sum: "posts.comments.upvotes" }, top: { sum: "topPosts.best.upvotes" } })
    expect(yield* pluck("all", query)).toEqual([16, 2, null, null])
    expect(yield* pluck("top", query)).toEqual([7, 2, null, null])
  })

  test("a path counts a row once for each way to it, and a chain counts it once", function* () {
    const query = db.users.columns().compute({ ways: { count: "posts.comments.author" }, rows: { count: "readers" } })
    expect(yield* query.find(1)).toStrictEqual({ id: 1, ways: 3, rows: 2 })
  })

  test("where and orderBy use computed fields", function* () {
    const query = db.posts.compute({ top: { max: "comments.upvotes" } })
    expect(yield* idsOf(query.where({ top: Op.gte(5) }))).toEqual([1, 2])
    expect(yield* idsOf(query.where({ top: Op.ne(5) }))).toEqual([2, 3, 4, 5])
    expect(yield* idsOf(query.where({ top: null }))).toEqual([3, 5])
    expect(yield* idsOf(query.orderBy({ top: "desc nulls last" }).limit(4))).toEqual([2, 1, 4, 3])
  })

  test("a node computes, and filters, sorts and limits by the result", function* () {
    const query = db.users.withColumns({
      posts: { compute: { n: { count: "comments" } }, where: { n: Op.gt(0) }, orderBy: { n: "asc" }, limit: 1 }
    })
    expect(yield* pluck("posts", query)).toStrictEqual([
      [{ id: 2, userId: 1, n: 1 }],
      [{ id: 4, userId: 2, n: 2 }],
      [],
      []
    ])
  })

  test("sums of bigints stay exact", function* () {
    const query = ledger.accounts.compute({ total: { sum: "entries.units" } })
    expect(yield* pluck("total", query)).toEqual([9007199254740993n, 3n, null, 0n])
    expect(yield* idsOf(query.where({ total: Op.gt(9007199254740992n) }))).toEqual([1])
    expect(yield* ledger.entries.sum("units")).toBe(9007199254740996n)
    expect(digits(yield* ledger.entries.where({ account: 2 }).avg("units"))).toBe(15n)
  })

  test("sums of decimals stay exact", function* () {
    const query = ledger.accounts.compute({ total: { sum: "entries.amount" } })
    expect((yield* pluck("total", query)).map(digits)).toEqual([1234567890123456789012346n, 3n, null, 9n])
    expect(yield* idsOf(query.where({ total: BigDecimal.fromStringUnsafe("0.3") }))).toEqual([2])
    expect(digits(yield* ledger.entries.sum("amount"))).toBe(1234567890123456789013276n)
  })

  test("sums of decimal strings sort and compare as numbers", function* () {
    const texts = Table.make("entries", Schema.Struct({ account: Schema.Int, amount: Schema.String }))
    const query = Catalog.make([accounts, texts], {
      accounts: { entries: Association.hasMany(texts, { foreignKey: "account" }) }
    }).accounts.compute({ total: { sum: "entries.amount" } })
    expect(yield* pluck("total", query)).toEqual(["12345678901234567890123.46", "0.30", null, "9.00"])
    expect(yield* idsOf(query.orderBy({ total: "asc" }))).toEqual([2, 4, 1, 3])
    expect(yield* idsOf(query.where({ total: Op.gt("2") }))).toEqual([1, 4])
  })

  test("a sum that a number cannot hold is refused, not rounded", function* () {
    const small = Table.make("entries", Schema.Struct({ units: Schema.Int }))
    expect(yield* reasonOf(Catalog.make([small]).entries.sum("units"))).toMatchObject({ _tag: "DecodeFailed" })
  })

  test("sum, avg, min and max cover the rows that the query gives", function* () {
    const totals = (query: typeof db.posts) =>
      Effect.all([query.sum("views"), query.avg("views"), query.min("title"), query.max("deletedAt")])
    expect(yield* totals(db.posts)).toEqual([90, 18, "Alpha", day(9)])
    expect(yield* totals(db.posts.where({ comments: { some: { published: false } } }))).toEqual([
      40,
      20,
      "Alpha",
      day(8)
    ])
    expect(yield* totals(db.posts.orderBy({ title: "desc" }).limit(2))).toEqual([20, 10, "Epsilon", null])
    expect(yield* totals(db.posts.where({ id: 99 }))).toEqual([null, null, null, null])
  })

  test("a mean of integers keeps its fraction", function* () {
    expect(
      yield* db.posts
        .where({ userId: 1 })
        .where({ id: Op.lt(3) })
        .avg("id")
    ).toBe(1.5)
    expect(yield* db.comments.where({ postId: 1 }).avg("authorId")).toBeCloseTo(7 / 3, 12)
  })

  test("distinct gives each value once, in order, with null last", function* () {
    expect(yield* db.comments.distinct("authorId")).toEqual([1, 2, 3, 4, null])
    expect(yield* db.comments.where({ postId: 1 }).distinct("published")).toEqual([false, true])
    expect(yield* db.comments.where({ postId: 4 }).distinct("createdAt")).toEqual([day(15)])
  })

  test("calculations take computed fields", function* () {
    const query = db.posts.compute({ n: { count: "comments" } })
    expect(yield* Effect.all([query.sum("n"), query.max("n"), query.distinct("n")])).toEqual([6, 3, [0, 1, 2, 3]])
    expect(yield* query.groups({ by: "n", compute: { posts: { count: true } }, having: { posts: 2 } })).toEqual([
      { n: 0, posts: 2 }
    ])
  })

  test("groups calculates over each group", function* () {
    const compute = {
      rows: { count: true },
      signed: { count: "authorId" },
      shown: { count: true, where: { published: true } },
      votes: { sum: "upvotes", where: { author: { is: { name: "Bob" } } } }
    } as const
    expect(yield* db.comments.groups({ by: "postId", compute })).toStrictEqual([
      { postId: 1, rows: 3, signed: 3, shown: 2, votes: 8 },
      { postId: 2, rows: 1, signed: 0, shown: 1, votes: null },
      { postId: 4, rows: 2, signed: 2, shown: 1, votes: null }
    ])
    expect(yield* db.comments.where({ id: 99 }).groups({ compute })).toStrictEqual([
      { rows: 0, signed: 0, shown: 0, votes: null }
    ])
  })

  test("groups are filtered, sorted and sliced", function* () {
    const groups = db.comments.groups({
      by: ["postId", "published"],
      compute: { votes: { sum: "upvotes" } },
      having: { OR: [{ votes: Op.gt(1) }, { postId: 4 }] },
      orderBy: { votes: "desc" },
      offset: 1,
      limit: 2
    })
    expect(yield* groups).toStrictEqual([
      { postId: 2, published: true, votes: 7 },
      { postId: 4, published: true, votes: 2 }
    ])
  })
})
