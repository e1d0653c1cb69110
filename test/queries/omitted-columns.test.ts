import { Schema } from "effect"
import { Association, Op, Table } from "effect-preload"
import { expect, it } from "vitest"
import { idsOf, refusalOf, statementsOf, suite } from "../support/index.ts"
import { db, seed, topics } from "./extended.ts"

const usual = { id: 3, memberId: 1, title: "Three", votes: 5 }
const document = { theme: "sepia" }

suite("a table's omit", seed, (test) => {
  test("leaves a column out of the rows, the SQL and the Schema", function* () {
    expect(yield* db.topics.find(3)).toStrictEqual(usual)
    const statements = yield* statementsOf(
      db.topics.preload({ author: { include: { topics: true } }, fans: { through: true } })
    )
    expect(statements.map(({ sql }) => sql).join()).not.toMatch(/document|bio|note/)
    expect(Object.keys(db.topics.schema.fields)).toEqual(Object.keys(usual))
    expect(Schema.is(Association.hasMany(topics, { foreignKey: "memberId" }))([usual])).toBe(true)
  })

  test("the later of columns, omit and add decides", function* () {
    expect(yield* db.topics.add("document").find(3)).toStrictEqual({ ...usual, document })
    expect(yield* db.topics.columns("document").find(3)).toStrictEqual({ id: 3, document })
    expect(yield* db.topics.columns("votes").add("document").find(3)).toStrictEqual({ id: 3, votes: 5, document })
    expect(yield* db.topics.add("document").columns("votes").find(3)).toStrictEqual({ id: 3, votes: 5 })
    expect(yield* db.topics.add("document").omit("document").find(3)).toStrictEqual(usual)
    expect(yield* db.topics.omit("title").add("document").add("title").find(3)).toStrictEqual({ ...usual, document })
    expect(yield* db.topics.add("document").omit("title", "votes").find(3)).toStrictEqual({
      id: 3,
      memberId: 1,
      document
    })
  })

  for (const [method, node, row] of [
    ["preload", true, usual],
    ["preload", { add: "document" }, { ...usual, document }],
    ["preload", ["document"], { id: 3, memberId: 1, document }],
    ["preload", { omit: ["title", "document"], add: ["document"] }, { id: 3, memberId: 1, votes: 5, document }],
    ["withColumns", { add: ["document"] }, { id: 3, memberId: 1, document }],
    ["withoutColumns", null, usual],
    ["withoutColumns", { columns: "title", add: "document" }, { id: 3, memberId: 1, votes: 5, document }]
  ]) {
    test(`in a node: ${method} of ${JSON.stringify(node)}`, function* () {
      expect((yield* db.members[method]({ topics: node }).find(1)).topics).toStrictEqual([row])
    })
  }

  test("holds in a junction and at each level of a recursion", function* () {
    const fans = (through) => db.topics.withColumns({ fans: { through } }).find(3)
    expect((yield* fans(true)).fans[0].through).toStrictEqual({ topicId: 3, memberId: 3 })
    expect((yield* fans({ add: "note" })).fans[0].through).toStrictEqual({ topicId: 3, memberId: 3, note: "Fine" })
    const { boss } = yield* db.members.preload({ boss: { recurse: true } }).find(3)
    expect(boss.boss).toStrictEqual({ id: 1, bossId: null, name: "Ann", pin: "1234", boss: null })
  })

  test("filters, sorts, pages and calculations can name it", function* () {
    expect(yield* idsOf(db.members.where({ bio: Op.ne("Reader") }).orderBy({ bio: "asc" }))).toEqual([2, 1])
    const sorted = db.members.orderBy({ bio: "asc" })
    const { rows } = yield* sorted.page({ size: 1, after: (yield* sorted.page({ size: 1 })).next })
    expect(rows).toStrictEqual([{ id: 1, bossId: null, name: "Ann", pin: "1234" }])
    expect(yield* db.members.max("bio")).toBe("Reader")
  })

  test("an omitted key is there when it is needed", function* () {
    expect(yield* db.replies.find(3)).toStrictEqual({ id: 3, memberId: 3 })
    expect(yield* db.replies.preload({ topic: [] }).find(3)).toStrictEqual({
      id: 3,
      topicId: 3,
      memberId: 3,
      topic: { id: 3 }
    })
    expect((yield* db.topics.preload({ replies: true }).find(3)).replies).toStrictEqual([
      { id: 3, topicId: 3, memberId: 3 }
    ])
  })

  test("a mistake in add is refused", function* () {
    expect(yield* refusalOf(db.topics.add("documnt"))).toMatchObject({ path: "topics.documnt", suggestion: "document" })
    expect(yield* refusalOf(db.topics.preload({ author: { add: "boi" } }))).toMatchObject({ suggestion: "bio" })
    expect((yield* refusalOf(db.topics.add("author"))).message).toMatch(/is an association/)
  })
})

it("a table cannot omit what it does not have", () => {
  expect(() => Table.make("t", Schema.Struct({ body: Schema.String }), { omit: ["bdy"] })).toThrow(
    /Did you mean "body"/
  )
})
