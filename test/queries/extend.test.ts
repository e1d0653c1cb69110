import { Schema } from "effect"
import { Association, Catalog, Fragment, Table } from "effect-preload"
import { expect, it } from "vitest"
import { idsUnder, refusalOf, suite } from "../support/index.ts"
import { base, db, members, replies, seed, topics } from "./extended.ts"

suite("an extended catalog", seed, (test) => {
  test("has the new tables and associations beside the old, and a chain can use both", function* () {
    expect(yield* db.replies.count()).toBe(3)
    expect(yield* idsUnder("topics", db.members.preload({ topics: [] }))).toEqual([[3], [1, 2], []])
    expect(yield* idsUnder("received", db.members.preload({ received: [] }))).toEqual([[3], [1, 2], []])
  })

  test("leaves the catalog that it came from as it was", function* () {
    expect(Object.keys(base)).toEqual(["members", "topics", "stars"])
    expect(yield* refusalOf(base.members.preload({ received: true }))).toMatchObject({ _tag: "InvalidSpec" })
    expect(yield* refusalOf(base.members.add("topicCount"))).toMatchObject({ _tag: "InvalidSpec" })
  })

  test("replaces a name, for the chains and computed fields that use it too", function* () {
    const again = Catalog.extend(db, {
      associations: { members: { topics: Association.hasMany(topics, { foreignKey: "memberId", where: { id: 2 } }) } },
      computed: { members: { hits: { sum: "topics.votes" } } }
    })
    expect(yield* again.members.columns("topicCount", "hits").preload({ received: [] }).find(2)).toStrictEqual({
      id: 2,
      topicCount: 1,
      hits: 9,
      received: []
    })
  })
})

const using = (name) => ({ sql: Fragment.sql`${Fragment.column(name)}`, schema: Schema.Int })
const toReplies = Association.hasMany(replies, { foreignKey: "memberId" })

it.for([
  [{ table: [] }, /Unknown option "table". Did you mean "tables"/],
  [{ tables: [Table.make("topics", Schema.Struct({ id: Schema.Int }))] }, /Two tables have this name/],
  [{ associations: { member: {} } }, /Unknown table "member"/],
  [{ associations: { members: { replies: toReplies } } }, /Add it to the list given to Catalog.extend/],
  [{ computed: { member: {} } }, /Unknown table "member"/],
  [{ computed: { members: { n: { count: "topcs" } } } }, /members.n.topcs: Unknown association/],
  [{ computed: { members: { n: undefined } } }, /Expected a computed field/],
  [{ computed: { members: { name: { count: "topics" } } } }, /has this name too/],
  [{ computed: { members: { boss: { count: "topics" } } } }, /has this name too/],
  [{ computed: { members: { OR: { count: "topics" } } } }, /is reserved/],
  [{ computed: { members: { a: using("b"), b: using("a") } } }, /"a" uses itself/],
  [{ computed: { members: { top: { path: "boss.top" } } } }, /"top" uses itself/]
])("a definition that cannot work throws at once: %#", ([additions, message]) => {
  expect(() => Catalog.extend(base, additions)).toThrow(message)
})

it("an association cannot take the name of a computed field", () => {
  const hits = Association.hasMany(members, { foreignKey: "bossId" })
  expect(() => Catalog.extend(db, { associations: { members: { hits } } })).toThrow(/has this name too/)
})

it("computed fields that double at each step stop at a limit", () => {
  const fields = { f0: using("id") }
  for (let n = 1; n < 40; n++) {
    const previous = Fragment.column(`f${n - 1}`)
    fields[`f${n}`] = { sql: Fragment.sql`${previous} + ${previous}`, schema: Schema.Int }
  }
  expect(() => Catalog.extend(base, { computed: { members: fields } })).toThrow(/passes the nodes limit/)
})

it("a restricted catalog cannot be extended, even if its restriction is mistaken", () => {
  for (const rules of [{ members: { hide: ["name"] } }, { nobody: {} }]) {
    expect(() => Catalog.extend(Catalog.restrict(base, rules), { tables: [replies] })).toThrow(/Extend it first/)
  }
})
