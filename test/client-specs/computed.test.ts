/** Computed fields in a base query: those that the catalog declares, and those that would disclose a secret. */
import { Schema } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, ClientSpec, Op, Table } from "effect-preload"
import { expect, it } from "vitest"
import { db, seed } from "../queries/extended.ts"
import { everythingIn, idsOf, reasonOf, suite } from "../support/index.ts"
import { refusal } from "./fixture.ts"

const decode = (spec, input) => Schema.decodeUnknownSync(spec.json)(input) as ClientSpec.ClientQuery<any>

const topics = ClientSpec.make(
  db.topics
    .columns("replyCount", "by", "document")
    .preload({ author: { columns: ["topicCount", "pinLength", "weakReports"] } })
)
const secretive = ClientSpec.make(
  db.topics
    .columns("title")
    .compute({ pin: { path: "author.pin" } })
    .where({ pin: Op.startsWith("12") })
    .orderBy({ pin: "desc" })
)

it("refuses a sensitive computed field, and a declared one that the base does not load, as unknown names", () => {
  for (const name of ["pinLength", "weakReports", "hits"]) {
    expect(refusal(topics.json, { include: { author: [name] } })).toContain(`Unknown column "${name}"`)
    expect(refusal(topics.json, { where: { author: { is: { [name]: 2 } } } })).toContain(`Unknown name "${name}"`)
    expect(refusal(topics.params, { sort: `author.${name}` })).toContain(`Unknown sort key "${name}"`)
    for (const schema of [topics.json, topics.params, topics.row]) {
      expect(JSON.stringify(Schema.toJsonSchemaDocument(schema))).not.toContain(name)
    }
  }
  expect(refusal(secretive.json, { where: { pin: "12" } })).toContain('Unknown name "pin"')
})

it("holds filters and sorts on a declared field to the server's lists", () => {
  const spec = ClientSpec.make(db.topics.add("replyCount", "by"), { filterable: { by: ["eq"] }, sortable: ["by"] })
  expect(refusal(spec.json, { where: { by: "Bob" }, orderBy: { by: "asc" } })).toBe("accepted")
  expect(refusal(spec.json, { where: { replyCount: 1 } })).toContain("Unknown name")
  expect(refusal(spec.json, { orderBy: { replyCount: "asc" } })).toContain("Unknown sort key")
})

it("shows a path as its field's json variant does, and keeps filters from what that withholds", () => {
  const card = Model.Field({ select: Schema.String, json: Schema.Trim })
  class Payer extends Model.Class<Payer>("Payer")({ id: Schema.Int, card }) {}
  const payers = Table.make("payers", Payer, { primaryKey: "id" })
  const bills = Table.make("bills", Schema.Struct({ id: Schema.Int, payerId: Schema.Int }), { primaryKey: "id" })
  const shop = Catalog.make([payers, bills], {
    bills: { payer: Association.belongsTo(payers, { foreignKey: "payerId", required: true }) }
  })
  const spec = ClientSpec.make(shop.bills.compute({ card: { path: "payer.card" } }))
  expect(Schema.decodeUnknownSync(spec.row)({ id: 1, card: " 42 " })).toEqual({ id: 1, card: "42" })
  expect(refusal(spec.json, { where: { card: "42" } })).toContain('Unknown name "card"')
})

suite("computed fields for clients", seed, (test) => {
  test("declared fields and omitted columns come by default, or as they are named", function* () {
    const row = yield* decode(topics, { include: { author: true } }).find(1)
    const author = { id: 2, topicCount: 2 }
    expect(row).toEqual({ id: 1, memberId: 2, replyCount: 2, by: "Bob", document: { theme: "light" }, author })
    expect(Schema.encodeUnknownSync(topics.row)(row)).toEqual(row)
    expect(yield* decode(topics, { columns: ["by"] }).find(1)).toEqual({ id: 1, by: "Bob" })
    const named = yield* Schema.decodeEffect(topics.params)({ fields: "replyCount,author.topicCount" })
    expect(yield* named.find(1)).toEqual({ id: 1, memberId: 2, replyCount: 2, author })
  })

  test("filters, sorts and cursors use a declared field, also through an association", function* () {
    expect(yield* decode(topics, { columns: [], where: { replyCount: { gt: 1 } } })).toEqual([{ id: 1 }])
    expect(yield* idsOf(decode(topics, { where: { author: { is: { topicCount: 1 } } } }))).toEqual([3])
    const sorted = { columns: [], orderBy: [{ author: { topicCount: "asc" } }, { replyCount: "asc" }], limit: 2 }
    const { next, rows } = yield* decode(topics, sorted).page()
    expect(rows).toEqual([{ id: 3 }, { id: 2 }])
    expect(yield* decode(topics, { ...sorted, after: next })).toEqual([{ id: 1 }])
  })

  test("the base may filter and sort by a sensitive path, which reaches no row and no cursor", function* () {
    const rows = yield* decode(secretive, {})
    expect(rows.map((row) => row.title)).toEqual(["Three", "One", "Two"])
    expect(everythingIn(rows)).not.toContain("pin")
    const reason = yield* reasonOf(decode(secretive, {}).page())
    expect(reason.message).toContain("A cursor would show a sort key")
  })
})
