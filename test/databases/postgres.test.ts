/** Places where PostgreSQL's own rules would give a surprising answer, unless the dialect works round them. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Fragment, Load, Op, Plan, Table } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  createTable,
  execute,
  idsOf,
  inTransaction,
  pglite,
  postgres,
  refusalOf,
  upTo
} from "../support/index.ts"

const { column, sql } = Fragment

/** A query on a fresh table that has `values` in its indexed column `v`, with ids from 1. */
const tableOf = (type: string, v: Schema.Codec<any, any>, values: ReadonlyArray<unknown>) =>
  Effect.as(
    createTable(
      "quirks",
      { id: "int", v: { pg: type } },
      values.map((value, index) => [index + 1, value]),
      { indexes: [["v"]] }
    ),
    Catalog.make([Table.make("quirks", Schema.Struct({ id: Schema.Int, v }), { primaryKey: "id" })], {}).quirks
  )

const noon = new Date("2024-01-02T12:00Z")

awkwardSuite([postgres, pglite], "what is particular", (it) => {
  it.effect("a composite with NULL fields is not NULL", () =>
    Effect.gen(function* () {
      yield* execute("CREATE TYPE address AS (street text, zip text)")
      const part = Schema.NullOr(Schema.String)
      for (const field of [Schema.Struct({ street: part, zip: part }), Schema.String]) {
        const rows = yield* tableOf("address", Schema.NullOr(field), ["(x,y)", "(x,)", null, "(,)"])
        expect(yield* idsOf(rows.where({ v: null }))).toEqual([3])
        expect(yield* idsOf(rows.where({ v: Op.ne(null) }))).toEqual([1, 2, 4])
      }
    })
  )

  it.effect("noon lies after the date of its day, whichever Schema reads the date", () =>
    Effect.gen(function* () {
      for (const field of [Schema.Date, Schema.DateFromString]) {
        const rows = yield* tableOf("date", field, ["2024-01-01", "2024-01-02", "2024-01-03"])
        const operators = [Op.lt(noon), Op.lte(noon), Op.eq(noon), Op.in([noon]), Op.gte(noon), Op.gt(noon)]
        const found = yield* Effect.forEach(operators, (v) => idsOf(rows.where({ v })))
        expect(found).toEqual([[1, 2], [1, 2], [], [], [3], [3]])
      }
    })
  )

  it.effect("a fragment that is a lone name sorts by the column, and not by its text", () =>
    Effect.gen(function* () {
      const rows = yield* tableOf("numeric", Schema.BigDecimal, ["10", "9"])
      expect(yield* idsOf(rows.orderBy({ sql: sql`v` }))).toEqual([2, 1])
    })
  )

  it.effect("a fragment's Date and lists mean the same on each driver, in any session", () =>
    Effect.gen(function* () {
      const times = yield* tableOf("timestamp", Schema.Date, ["2024-01-02 12:00", "2024-01-02 21:00"])
      const inTokyo = (query: any) =>
        inTransaction(Effect.andThen(execute("SET LOCAL timezone = 'Asia/Tokyo'"), idsOf(query)))
      expect(yield* inTokyo(times.where(sql`${column("v")} = ${noon}`))).toEqual([1])
      expect(yield* inTokyo(times.where(sql`${column("v")} = ANY(${[noon]})`))).toEqual([1])
      const numbers = yield* tableOf("numeric", Schema.Number, [1.5, 2, 3_000_000_000])
      expect(yield* idsOf(numbers.where(sql`${column("v")} = ANY(${[1, 1.5, 3_000_000_000, null]})`))).toEqual([1, 3])
    })
  )

  it.effect("an index serves a filter on literals, on a Number and on NULL", () =>
    Effect.gen(function* () {
      const cases = [
        ["varchar(5)", Schema.Literals(["a", "b"]), "a"],
        ["int", Schema.Number, 1],
        ["text", Schema.NullOr(Schema.String), null]
      ] as const
      for (const [type, field, v] of cases) {
        const rows = yield* tableOf(type, field, [v])
        const explained = Plan.explain(rows.where({ v }), { analyze: true })
        const plan = yield* inTransaction(Effect.andThen(execute("SET LOCAL enable_seqscan = off"), explained))
        expect(Plan.format(plan)).toMatch(/Index Cond: \(+v/)
      }
    })
  )

  it.effect("an element with millions of escapes is read", () =>
    Effect.gen(function* () {
      const rows = yield* tableOf("text[]", Schema.Array(Schema.String), [])
      yield* execute("ALTER TABLE quirks DROP v; ALTER TABLE quirks ADD v text[]")
      yield* execute("INSERT INTO quirks VALUES (1, ARRAY[repeat(chr(10), 6000000)])")
      expect((yield* rows)[0].v[0]).toHaveLength(6_000_000)
    })
  )

  it.effect("a filter 120 associations deep is planned in parts", () =>
    Effect.gen(function* () {
      yield* tableOf("int", Schema.Int, [0, 1])
      const quirks = Table.make("quirks", Schema.Struct({ id: Schema.Int, v: Schema.Int }), { primaryKey: "id" })
      const up = Association.belongsTo(quirks, { foreignKey: "v" })
      const db = Catalog.make([quirks], { quirks: { up, down: Association.hasMany(quirks, { foreignKey: "v" }) } })
      const filter = upTo(60).reduce<any>((inner) => ({ down: { some: { up: { is: inner } } } }), {})
      expect(yield* idsOf(db.quirks.where(filter))).toEqual([1])
      expect((yield* Plan.explain(db.quirks.where(filter))).sql?.match(/OFFSET 0/g)).toHaveLength(7)
    })
  )

  it.effect("a tree with more columns than a statement can select is split", () =>
    Effect.gen(function* () {
      const names = ["id", ...upTo(499).map((n) => `c${n}`)]
      yield* createTable("wide", Object.fromEntries(names.map((name) => [name, "int"])), [names.map(() => 1)])
      const Wide = Schema.Struct(Object.fromEntries(names.map((name) => [name, Schema.Int])))
      const wide = Table.make("wide", Wide, { primaryKey: "id" })
      const db = Catalog.make([wide], { wide: { same: Association.hasMany(wide, { foreignKey: "id" }) } })
      const deep = upTo(4).reduce<any>((inner) => ({ same: { include: inner } }), {})
      const [row] = yield* bothWays(db.wide.preload(deep))
      expect(row.same[0].same[0].same[0].same[0].c499).toBe(1)
    })
  )

  it.effect("a long list in an aggregate is hashed once, and not joined again for each row", () =>
    Effect.gen(function* () {
      yield* tableOf("int", Schema.Int, [0, 1, 1])
      const quirks = Table.make("quirks", Schema.Struct({ id: Schema.Int, v: Schema.Int }), { primaryKey: "id" })
      const db = Catalog.make([quirks], { quirks: { down: Association.hasMany(quirks, { foreignKey: "v" }) } })
      const query = db.quirks.compute({ n: { count: "down", where: { id: Op.in(upTo(300)) } } })
      expect((yield* query).map(({ n }) => n)).toEqual([2, 0, 0])
      expect(Plan.format(yield* Plan.explain(query, { analyze: true }))).toContain("hashed SubPlan")
    })
  )

  it.effect("more values than a statement can bind are refused", () =>
    Effect.gen(function* () {
      const rows = yield* tableOf("timestamptz", Schema.Date, [])
      const query = rows.where({ OR: upTo(33_000).map(() => ({ v: noon })) })
      const raised = Effect.provideService(query, Load.Limits, { filterSize: Infinity })
      expect(yield* refusalOf(raised)).toMatchObject({ _tag: "Unsupported" })
    })
  )
})
