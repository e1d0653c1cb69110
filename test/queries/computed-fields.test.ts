import { BigDecimal, Effect, Option, Schema, Stream } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Fragment, Op, Table } from "effect-preload"
import { expect } from "vitest"
import { createTable, idsOf, reasonOf, idsUnder, refusalOf, statementsOf, suite } from "../support/index.ts"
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
    [{ path: "title.length" }, /cannot go on into "length"/],
    [{ path: 1 }, /Expected a path/],
    [{ path: "author.name", where: {} }, /Unknown option "where"/]
  ]) {
    test(`refuses ${JSON.stringify(input)}`, function* () {
      expect((yield* refusalOf(db.topics.compute({ x: input }))).message).toMatch(message)
    })
  }
})

class Thing extends Model.Class<Thing>("Thing")({
  id: Schema.Int,
  nextId: Schema.Int,
  at: Schema.Date,
  price: Schema.BigDecimal,
  big: Schema.BigInt,
  on: Schema.Boolean,
  bytes: Schema.Uint8Array,
  list: Schema.Array(Schema.String),
  option: Model.FieldOption(Schema.String),
  absent: Schema.optionalKey(Schema.String)
}) {}

const things = Table.make("things", Thing, { primaryKey: "id" })
const chain = Catalog.make([things], {
  things: { next: Association.belongsTo(things, { foreignKey: "nextId", required: true }) }
})
const at = new Date("2024-03-10T02:30:00.123Z")
const bytes = new Uint8Array([0, 255])

const seedThings = createTable(
  "things",
  {
    id: "int",
    nextId: "int",
    at: "timestamp",
    price: "decimal",
    big: "bigint",
    on: "boolean",
    bytes: "bytes",
    list: "text[]",
    option: "text",
    absent: "text"
  },
  [
    [1, 1, at, "12345678901234567890.25", 2n ** 60n + 1n, true, bytes, ["a", "b"], null, null],
    [2, 2, new Date(0), "9.00", 1n, false, bytes, [], "x", "y"],
    [3, 9, new Date(0), "10.00", 1n, false, bytes, [], null, null]
  ]
)

suite("a path to each kind of column", seedThings, (test) => {
  const names = ["at", "price", "big", "on", "bytes", "list", "option", "absent"]
  const query = chain.things
    .columns()
    .compute(Object.fromEntries(names.map((name) => [`${name}_`, { path: `next.${name}` }])))

  test("gives what the column itself does, and can be encoded for a response", function* () {
    const [one, two] = yield* query.findMany([1, 2])
    expect({
      ...one,
      price_: BigDecimal.equals(one.price_, BigDecimal.fromStringUnsafe("12345678901234567890.25"))
    }).toEqual({
      id: 1,
      at_: at,
      price_: true,
      big_: 2n ** 60n + 1n,
      on_: true,
      bytes_: bytes,
      list_: ["a", "b"],
      option_: Option.none(),
      absent_: null
    })
    expect(two).toMatchObject({ option_: Option.some("x"), absent_: "y" })
    const json = Schema.toCodecJson(query.json)
    for (const row of [one, two]) {
      const sent = Schema.decodeSync(json)(Schema.encodeSync(json)(row))
      expect(sent).toEqual({ ...row, price_: expect.toSatisfy(BigDecimal.equals(row.price_)) })
    }
  })

  test("filters and sorts as the column does", function* () {
    const whole = query.where({ id: Op.lt(3) })
    expect(
      yield* idsOf(
        whole.where({
          at_: at,
          on_: true,
          big_: Op.gt(2n ** 60n),
          list_: Op.arrayContains(["a"]),
          option_: Option.none()
        })
      )
    ).toEqual([1])
    expect(yield* idsOf(whole.orderBy({ price_: "asc" }))).toEqual([2, 1])
  })

  test("fails to load where a required row is missing, and loses no row when it only sorts", function* () {
    expect(yield* reasonOf(query.find(3))).toMatchObject({ _tag: "DecodeFailed", key: "3" })
    const { things: declared } = Catalog.extend(chain, { computed: { things: { when: { path: "next.at" } } } })
    expect(yield* idsOf(Stream.runCollect(declared.orderBy({ when: "asc" }).stream({ batchSize: 1 })))).toEqual([
      2, 1, 3
    ])
  })
})
