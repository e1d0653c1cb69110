import { DateTime, Effect, Option, Schema, Stream } from "effect"
import { Model } from "effect/schema"
import { SqlClient } from "effect/sql"
import { Association, Catalog, Op, Table } from "effect-preload"
import { expect } from "vitest"
import { createTable, day, idsOf, idsUnder, pluck, reasonOf, suite } from "../support/index.ts"

const seed = Effect.gen(function* () {
  yield* createTable("shops", { id: "int", region: "text", code: "text", home_url: "text", OpenedAt: "timestamp" }, [
    [1, "eu", "b", "https://a.example/", day(1)],
    [1, "us", "a", null, day(2)],
    [2, "eu", "a", null, day(3)]
  ])
  yield* createTable("Clerk", { Id: "int", ShopId: "int", ShopRegion: "text", ShopCode: "text", Grade: "text" }, [
    [10, 1, "us", "b", "7"],
    [11, 2, "eu", "x", "8"],
    [12, 1, "us", null, "-1"],
    [13, 2, null, "b", "9"]
  ])
})

const fields = { id: Schema.Int, region: Schema.String, homeURL: Schema.NullOr(Schema.String) }
class ShopClass extends Schema.Class<ShopClass>("ShopClass")(fields) {}
class ShopModel extends Model.Class<ShopModel>("ShopModel")({ ...fields, id: Model.GeneratedByDb(Schema.Int) }) {}

const ShopId = Schema.Int.pipe(Schema.brand("ShopId"))
const shops = Table.make(
  "shops",
  Schema.Struct({
    id: ShopId,
    region: Schema.Literals(["eu", "us"]),
    code: Schema.String,
    home: Schema.OptionFromNullOr(Schema.URLFromString),
    opened: Schema.DateTimeUtcFromDate
  }),
  { primaryKey: ["region", "id"], columnNames: { home: "home_url", opened: "OpenedAt" } }
)
const clerks = Table.make(
  "clerks",
  Schema.Struct({
    id: Schema.Int,
    shopId: ShopId,
    shopRegion: Schema.NullOr(Schema.String),
    shopCode: Schema.NullOr(Schema.String),
    grade: Schema.NumberFromString.check(Schema.isGreaterThan(0))
  }),
  { primaryKey: "id", sqlName: "Clerk", columnNames: "PascalCase" }
)
const byCode = { foreignKey: "shopCode", references: "code" } as const
const db = Catalog.make([shops, clerks], {
  shops: {
    clerks: Association.hasMany(clerks, { foreignKey: ["shopRegion", "shopId"] }),
    trainees: Association.hasMany(clerks, byCode)
  },
  clerks: {
    shop: Association.belongsTo(shops, { foreignKey: ["shopRegion", "shopId"] }),
    school: Association.belongsTo(shops, byCode)
  }
})

suite("tables", seed, (test, database) => {
  test("a Struct, a Class and a Model give the same plain rows", function* () {
    const options = { primaryKey: ["region", "id"], columnNames: "snake_case" } as const
    const rows = yield* Effect.all([
      Catalog.make([Table.make("shops", Schema.Struct(fields), options)]).shops.find(["eu", 1]),
      Catalog.make([Table.make("shops", ShopClass, options)]).shops.find(["eu", 1]),
      Catalog.make([Table.make("shops", ShopModel, options)]).shops.find(["eu", 1])
    ])
    for (const row of rows) expect(row).toStrictEqual({ id: 1, region: "eu", homeURL: "https://a.example/" })
  })

  test("transformations decode, at the root and nested", function* () {
    const home = Option.some(new URL("https://a.example/"))
    const shop = { id: 1, region: "eu", code: "b", home, opened: DateTime.fromDateUnsafe(day(1)) }
    expect(yield* db.shops.find(["eu", ShopId.make(1)])).toEqual(shop)
    expect(yield* db.clerks.columns("grade").preload({ school: true }).find(10)).toEqual({
      id: 10,
      shopCode: "b",
      grade: 7,
      school: shop
    })
  })

  test("an operand is encoded by its field's Schema", function* () {
    expect(yield* idsOf(db.clerks.where({ grade: Op.in([7, 9]) }))).toEqual([10, 13])
    expect(yield* pluck("region", db.shops.where({ opened: Op.gt(DateTime.fromDateUnsafe(day(1))) }))).toEqual([
      "eu",
      "us"
    ])
    expect(yield* pluck("code", db.shops.where({ home: Option.none() }))).toEqual(["a", "a"])
    expect(yield* pluck("code", db.shops.where({ home: Option.some(new URL("https://a.example")) }))).toEqual(["b"])
    expect(yield* reasonOf(db.shops.where({ region: "mars" as never }))).toMatchObject({
      _tag: "InvalidSpec",
      path: "shops.region"
    })
  })

  test("a check refuses a stored value, but only where that column is loaded", function* () {
    const failed = { _tag: "DecodeFailed", table: "clerks", column: "grade", key: "12" }
    expect(yield* reasonOf(db.clerks)).toMatchObject(failed)
    expect(yield* reasonOf(db.shops.preload({ clerks: "grade" }))).toMatchObject(failed)
    expect(yield* idsOf(db.clerks.omit("grade"))).toEqual([10, 11, 12, 13])
  })

  test("a composite key orders the rows, and matches in both directions", function* () {
    expect(yield* idsUnder("clerks", db.shops.preload({ clerks: [] }))).toEqual([[], [11], [10, 12]])
    const us = { id: 1, region: "us" }
    const staff = db.clerks.columns().preload({ shop: [] })
    expect(yield* pluck("shop", staff)).toStrictEqual([us, { id: 2, region: "eu" }, us, null])
  })

  test("references names a key other than the primary one, which rows then have", function* () {
    const [shop] = yield* db.shops.columns().preload({ trainees: [] })
    const trainees = [10, 13].map((id) => ({ id, shopCode: "b" }))
    expect(shop).toStrictEqual({ id: 1, region: "eu", code: "b", trainees })
    const school = { id: 1, region: "eu", code: "b" }
    expect(yield* pluck("school", db.clerks.columns().preload({ school: [] }))).toStrictEqual([
      school,
      null,
      null,
      school
    ])
  })

  test("a table's where holds wherever the table is reached", function* () {
    const seniors = Table.make("seniors", Schema.Struct({ Id: Schema.Int, ShopId: Schema.Int }), {
      primaryKey: "Id",
      sqlName: "Clerk",
      where: { Id: Op.gte(12) }
    })
    const scoped = Catalog.make([shops, seniors], {
      shops: { seniors: Association.hasMany(seniors, { foreignKey: "ShopId", references: "id" }) }
    })
    expect(yield* pluck("Id", scoped.seniors)).toEqual([12, 13])
    expect(yield* reasonOf(scoped.seniors.find(10))).toMatchObject({ _tag: "NotFound" })
    const [shop] = yield* scoped.shops.compute({ n: { count: "seniors" } }).preload({ seniors: [] })
    expect([shop.n, shop.seniors]).toEqual([1, [{ Id: 12, ShopId: 1 }]])
  })

  test("sqlSchema qualifies the table's name", function* () {
    const sql = yield* SqlClient.SqlClient
    const current = { pg: "current_schema()", mysql: "database()", sqlite: "'main'" }[database.dialect]
    const [{ name }] = yield* sql<{ name: string }>`SELECT ${sql.literal(current)} AS name`
    const inSchema = (sqlSchema: string) => Catalog.make([Table.make("shops", ShopClass, { sqlSchema })]).shops.count()
    expect(yield* inSchema(name)).toBe(3)
    expect(yield* Effect.flip(inSchema("elsewhere"))).toMatchObject({ _tag: "SqlError" })
  })

  test("a table with no primary key loads, but has no find, last, page or stream", function* () {
    const { codes } = Catalog.make([Table.make("codes", Schema.Struct({ code: Schema.String }), { sqlName: "shops" })])
    expect(yield* pluck("code", codes.orderBy({ code: "asc" }))).toEqual(["a", "a", "b"])
    const refusals = [
      yield* reasonOf(codes.find("a" as never)),
      yield* reasonOf(codes.last()),
      yield* reasonOf(codes.page({ size: 1 })),
      yield* reasonOf(Stream.runDrain(codes.stream()))
    ]
    for (const { message } of refusals) expect(message).toMatch(/primary ?key/i)
  })
})
