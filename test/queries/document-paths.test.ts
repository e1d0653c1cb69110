import { BigDecimal, Effect, Schema } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Op, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { expect } from "vitest"
import { createTable, idsOf, pagesOf, pluck, reasonOf, refusalOf, suite } from "../support/index.ts"

const { Int, NullOr, String: Text, Struct } = Schema

class Style extends Schema.Class<Style>("Style")({ theme: Text, size: Schema.optionalKey(Int) }) {}

const Document = Struct({
  style: Style,
  dark: Schema.Boolean,
  at: Schema.Date,
  big: Schema.BigInt,
  price: Schema.BigDecimalFromString,
  bytes: Schema.Uint8Array,
  tags: Schema.Array(Text),
  words: Schema.Record(Text, Text),
  shape: Schema.Union([Struct({ radius: Schema.Number }), Struct({ side: Int })]),
  packed: Schema.fromJsonString(Struct({ n: Int })),
  any: Schema.Json
})

class Page extends Model.Class<Page>("Page")({
  id: Int,
  upId: NullOr(Int),
  document: Document,
  vault: Model.Sensitive(Struct({ pin: Text })),
  login: Model.Field({ select: Struct({ name: Text, hash: Text }), json: Struct({ name: Text }) })
}) {}

const pages = Table.make("pages", Page, { primaryKey: "id", omit: ["document"] })
const db: any = Catalog.make([pages], {
  pages: {
    up: Association.belongsTo(pages, { foreignKey: "upId" }),
    down: Association.hasMany(pages, { foreignKey: "upId" })
  }
})

const odd = `it's "$[0]\\`
const common = { bytes: "AQI=", packed: '{"n":1}' }
// prettier-ignore
const documents = [
  { style: { theme: "dark 😀", size: 10 }, dark: true, at: "2024-03-10T12:00:00.000Z", big: "9007199254740993", price: "10.5", tags: ["a", "b"], words: { [odd]: "odd", 0: "zero" }, shape: { radius: 0.1 }, any: [{ a: 1 }] },
  { style: { theme: "null", size: 9 }, dark: false, at: "2024-03-10T13:00:00+02:00", big: "10", price: "9.25", tags: [], words: {}, shape: { side: 2 }, any: { 0: { a: 2 } } },
  { style: { theme: "null" }, dark: false, at: "2024-03-10T06:30:00-05:00", big: "9", price: "100", tags: ["c"], words: {}, shape: { side: 3 }, any: "text" }
]

const seed = createTable(
  "pages",
  { id: "int", upId: "int", document: "json", vault: "json", login: "json" },
  documents.map((each, index) => [
    index + 1,
    index === 0 ? null : 1,
    { ...common, ...each },
    { pin: "1234" },
    { name: "ann", hash: "secret" }
  ])
)

const at = (path) => db.pages.columns().compute({ v: { path } })

suite("a path into a document", seed, (test) => {
  test("gives the value as its Schema decodes it, or null", function* () {
    const times = ["12:00", "11:00", "11:30"].map((time) => new Date(`2024-03-10T${time}Z`))
    for (const [path, wanted] of Object.entries({
      "style.theme": ["dark 😀", "null", "null"],
      "style.size": [10, 9, null],
      style: documents.map(({ style }) => new Style(style)),
      dark: [true, false, false],
      at: times,
      big: [9007199254740993n, 10n, 9n],
      price: ["10.5", "9.25", "100"].map(BigDecimal.fromStringUnsafe),
      bytes: Array(3).fill(new Uint8Array([1, 2])),
      tags: [["a", "b"], [], ["c"]],
      "tags.1": ["b", null, null],
      [`words.${odd}`]: ["odd", null, null],
      "words.0": ["zero", null, null],
      "shape.radius": [0.1, null, null],
      packed: Array(3).fill({ n: 1 }),
      "any.0": [{ a: 1 }, null, null],
      "any.0.a": [1, null, null]
    })) {
      expect(yield* pluck("v", at(`document.${path}`)), path).toEqual(wanted)
    }
    expect(yield* pluck("v", at("up.document.style.size"))).toEqual([null, 10, 10])
  })

  test("is filtered, sorted and paged as a column of its type", function* () {
    for (const [path, filter, matching, order] of [
      ["style.size", Op.gt(9), [1], [2, 1, 3]],
      ["style.theme", Op.in(["null", "NULL"]), [2, 3], [1, 2, 3]],
      ["dark", false, [2, 3], [2, 3, 1]],
      ["at", Op.lte(new Date("2024-03-10T11:30Z")), [2, 3], [2, 3, 1]],
      ["big", 9007199254740993n, [1], [3, 2, 1]],
      ["price", Op.gt(BigDecimal.fromStringUnsafe("10")), [1, 3], [2, 1, 3]],
      ["shape.radius", 0.1, [1], [1, 2, 3]]
    ] as const) {
      const query = at(`document.${path}`)
      expect(yield* idsOf(query.where({ v: filter })), path).toEqual(matching)
      expect(yield* idsOf(pagesOf(query.orderBy({ v: "asc" }))), path).toEqual(order)
    }
    expect(yield* idsOf(at("document.tags").where({ v: Op.arrayContains(["b"]) }))).toEqual([1])
    expect(yield* idsOf(at("up.document.tags").where({ v: Op.arrayOverlaps(["b", "z"]) }))).toEqual([2, 3])
    expect(yield* at("document.style.size").sum("v")).toBe(19)
    expect(yield* at("document.style.theme").groups({ by: "v", compute: { n: { count: true } } })).toEqual([
      { v: "dark 😀", n: 1 },
      { v: "null", n: 2 }
    ])
  })

  test("binds its keys", function* () {
    const { statements } = yield* recordStatements(at("document.style.theme"))
    expect(statements.map(({ sql }) => sql).join()).not.toMatch(/style|theme/)
  })

  test("a value that the Schema requires and a document lacks is an error", function* () {
    const strict = Table.make("pages", Struct({ id: Int, login: Struct({ absent: Text }) }), { primaryKey: "id" })
    const query = Catalog.make([strict])
      .pages.columns()
      .compute({ v: { path: "login.absent" } })
    expect((yield* reasonOf(query))._tag).toBe("DecodeFailed")
  })

  test("reveals nothing that is sensitive or hidden", function* () {
    const query = db.pages
      .columns()
      .compute({ pin: { path: "vault.pin" }, hash: { path: "login.hash" }, name: { path: "login.name" } })
    const row = yield* query.find(1)
    expect(row).toEqual({ id: 1, pin: "1234", hash: "secret", name: "ann" })
    expect(Schema.encodeUnknownSync(query.json)(row)).toEqual({ id: 1, name: "ann" })
    const declared: any = Catalog.extend(db, { computed: { pages: { pin: { path: "vault.pin" } } } })
    expect(Schema.encodeUnknownSync(declared.pages.columns("pin").json)({ id: 1, pin: "1234" })).toEqual({ id: 1 })
    expect(() => Catalog.extend(db, { computed: { pages: { hash: { path: "login.hash" } } } })).toThrow(/json variant/)
    const { pages: restricted } = Catalog.restrict(declared, { pages: { hide: ["vault"] } }) as any
    for (const hidden of [restricted.compute({ v: { path: "up.vault.pin" } }), restricted.add("pin")]) {
      expect((yield* refusalOf(hidden)).message).toMatch(/Unknown column/)
    }
  })

  test("refuses a path that the Schema lacks", function* () {
    const messageOf = (path) => Effect.map(refusalOf(at(path)), ({ message }) => message)
    expect(yield* messageOf("document.style.them")).toMatch(/Did you mean "theme"/)
    for (const path of ["tags.first", "tags.-1", "packed.n", "at.year", "words.", "words.\0"]) {
      expect(yield* messageOf(`document.${path}`), path).toMatch(/cannot go on into/)
    }
  })

  test("countDistinct counts each value once, and no null", function* () {
    const declared: any = Catalog.extend(db, {
      computed: { pages: { theme: { path: "document.style.theme" }, size: { path: "document.style.size" } } }
    })
    expect(yield* pluck("n", declared.pages.compute({ n: { countDistinct: "down.theme" } }))).toEqual([1, 0, 0])
    const compute = {
      themes: { countDistinct: "theme" },
      sizes: { countDistinct: "size", where: { id: Op.gt(1) } },
      ups: { countDistinct: "upId" }
    }
    expect(yield* declared.pages.groups({ compute })).toEqual([{ themes: 2, sizes: 1, ups: 1 }])
    expect((yield* refusalOf(db.pages.compute({ n: { countDistinct: "down.document" } }))).message).toMatch(/not JSON/)
    expect((yield* refusalOf(db.pages.compute({ n: { countDistinct: "down" } }))).message).toMatch(/with a column/)
  })
})
