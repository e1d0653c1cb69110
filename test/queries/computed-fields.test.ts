import { Effect, Schema, Stream } from "effect"
import { Fragment, Op } from "effect-preload"
import { expect } from "vitest"
import { idsOf, idsUnder, refusalOf, statementsOf, suite } from "../support/index.ts"
import { db, seed } from "./extended.ts"

const valuesOf = (name, query) => Effect.map(query, (rows) => rows.map((row) => row[name]))

suite("declared computed fields", seed, (test) => {
  test("are loaded only when they are asked for, and add no statement", function* () {
    const ann = { id: 1, bossId: null, name: "Ann", pin: "1234" }
    expect(yield* db.members.where({ hits: 1 }).find(1)).toStrictEqual(ann)
    expect(yield* db.members.add("hits").omit("hits").find(1)).toStrictEqual(ann)
    expect(yield* db.members.add("hits", "bossName").find(1)).toStrictEqual({ ...ann, hits: 1, bossName: null })
    const query = db.members.columns("topicCount", "hits", "doubled", "bossName")
    expect(yield* query.find(2)).toStrictEqual({ id: 2, topicCount: 2, hits: 1, doubled: 4, bossName: "Ann" })
    expect(yield* statementsOf(query)).toHaveLength(1)
  })

  test("load in any node", function* () {
    const query = db.replies.withColumns({
      topic: {
        add: "by",
        include: { author: ["topicCount"], fans: { add: ["hits"], orderBy: { topicCount: "desc" }, limit: 1 } }
      }
    })
    expect((yield* query.find(1)).topic).toStrictEqual({
      id: 1,
      memberId: 2,
      by: "Bob",
      author: { id: 2, topicCount: 2 },
      fans: [{ id: 2, hits: 1 }]
    })
    const { boss } = yield* db.members.withColumns({ boss: { add: "doubled", recurse: true } }).find(3)
    expect([boss.doubled, boss.boss.doubled]).toEqual([4, 2])
  })

  test("filter and sort at any depth", function* () {
    expect(yield* idsOf(db.topics.where({ author: { is: { topicCount: Op.gt(1) } } }))).toEqual([1, 2])
    expect(yield* idsOf(db.members.where({ topics: { some: { replyCount: 0, by: Op.startsWith("B") } } }))).toEqual([2])
    expect(yield* idsOf(db.members.where({ bossName: null }))).toEqual([1])
    expect(yield* idsOf(db.replies.orderBy({ topic: { author: { topicCount: "asc" } } }))).toEqual([3, 1, 2])
    expect(yield* idsUnder("topics", db.members.preload({ topics: { where: { replyCount: Op.gt(0) } } }))).toEqual([
      [3],
      [1],
      []
    ])
  })

  test("sort pages and streams", function* () {
    const query = db.members.orderBy({ bossName: "desc nulls last" })
    expect(yield* idsOf(Stream.runCollect(query.stream({ batchSize: 1 })))).toEqual([3, 2, 1])
    const byCount = db.topics.add("by").orderBy({ author: { hits: "asc" } }, { by: "asc" })
    const { rows } = yield* byCount.page({ size: 2, after: (yield* byCount.page({ size: 1 })).next })
    expect(rows.map(({ id }) => id)).toEqual([1, 2])
  })

  test("serve fragments, aggregates and calculations", function* () {
    expect(
      yield* idsOf(db.members.where(Fragment.sql`${Fragment.column("hits")} < ${Fragment.column("topicCount")}`))
    ).toEqual([2])
    expect(yield* valuesOf("n", db.members.compute({ n: { sum: "topics.replyCount" } }))).toEqual([1, 2, null])
    expect(yield* valuesOf("n", db.topics.compute({ n: { max: "fans.topicCount" } }))).toEqual([2, null, 0])
    expect(yield* db.members.sum("doubled")).toBe(6)
    expect(yield* db.topics.groups({ by: "by", compute: { n: { sum: "replyCount" } } })).toStrictEqual([
      { by: "Ann", n: 1 },
      { by: "Bob", n: 2 }
    ])
  })

  test("keep their names to themselves, and are out of reach in a junction", function* () {
    expect((yield* refusalOf(db.members.compute({ hits: { count: "reports" } }))).message).toMatch(/is taken/)
    expect((yield* refusalOf(db.members.preload({ hits: { from: "topics" } }))).message).toMatch(/is taken/)
    expect(yield* refusalOf(db.members.where({ hts: 1 }))).toMatchObject({ suggestion: "hits" })
    expect(yield* valuesOf("noteLength", db.stars.add("noteLength"))).toEqual([4, 4, 4])
    for (const fans of [{ through: ["noteLength"] }, { where: { through: { noteLength: 4 } } }]) {
      expect((yield* refusalOf(db.topics.preload({ fans }))).message).toMatch(/^Unknown column/)
    }
  })
})

suite("a path", seed, (test) => {
  test("gives one value from across to-ones, or null where a row is missing", function* () {
    const query = db.replies.columns().compute({
      writer: { path: "topic.author.name" },
      chief: { path: "topic.author.boss.name" },
      document: { path: "topic.document" },
      peak: { path: "topic.author.best.votes" },
      total: { path: "topic.author.topicCount" }
    })
    expect(yield* query.offset(1)).toStrictEqual([
      { id: 2, writer: "Bob", chief: "Ann", document: { theme: "light" }, peak: 9, total: 2 },
      { id: 3, writer: "Ann", chief: null, document: { theme: "sepia" }, peak: 5, total: 1 }
    ])
    expect(yield* idsOf(query.where({ chief: Op.ne("Ann") }))).toEqual([3])
    expect(yield* idsOf(query.orderBy({ writer: "asc" }))).toEqual([3, 1, 2])
  })

  test("is nullable in the Schema only if a row may be missing", function* () {
    const query = db.topics.columns().compute({ sure: { path: "author.name" }, maybe: { path: "author.boss.name" } })
    const rows = [...(yield* query.limit(1)), { id: 1, sure: "", maybe: null }, { id: 1, sure: null, maybe: "" }]
    expect(rows.map(Schema.is(query.schema))).toEqual([true, true, false])
  })

  for (const [input, message] of [
    [{ path: "replies.id" }, /"replies" is a list/],
    [{ path: "author" }, /End this path with a column/],
    [{ path: "author.nmae" }, /Did you mean "name"/],
    [{ path: "title" }, /starts at a to-one association/],
    [{ path: "document.theme" }, /cannot go on into a column/],
    [{ path: 1 }, /Expected a path/],
    [{ path: "author.name", where: {} }, /Unknown option "where"/]
  ]) {
    test(`refuses ${JSON.stringify(input)}`, function* () {
      expect((yield* refusalOf(db.topics.compute({ x: input }))).message).toMatch(message)
    })
  }
})
