import { expect, layer } from "@effect/vitest"
import { BigDecimal, Effect, Schema } from "effect"
import { Association, Catalog, Fragment, Op, Plan, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { SqlClient } from "effect/sql"
import { createTable, describeEach, execute, idsOf, pagedIds, sqlite } from "../support/index.ts"
import { column, family } from "./fixtures.ts"

const planOf = (query: any) => Effect.map(Plan.explain(query, { analyze: true }), Plan.format)

describeEach([sqlite], "what is particular", (database) =>
  layer(database.layer())((it) => {
    it.effect("the max of integers that are read as text compares as a number", () =>
      Effect.gen(function* () {
        const keys = [2n, 10n, 2n ** 53n + 1n]
        const db = yield* family(Schema.String, "BIGINT", keys, "BIGINT", keys)
        const rows = db.children.compute({ top: { max: "parent.k" } })
        for (const top of [Op.eq("2"), Op.in(["2"]), Op.lt("10")])
          expect(yield* idsOf(rows.where({ top }))).toEqual([1])
        expect(yield* pagedIds(rows.orderBy({ top: "desc" }))).toEqual([3, 2, 1])
      })
    )

    it.effect("a long list under an association is not looked up again for each parent", () =>
      Effect.gen(function* () {
        yield* execute("CREATE TABLE twigs (id INTEGER PRIMARY KEY, up INT); CREATE INDEX by_up ON twigs (up)")
        yield* execute("INSERT INTO twigs VALUES (1, 0), (2, 1), (301, 2)")
        const twigs = Table.make("twigs", Schema.Struct({ id: Schema.Int, up: Schema.Int }), { primaryKey: "id" })
        const db = Catalog.make([twigs], { twigs: { below: Association.hasMany(twigs, { foreignKey: "up" }) } })
        const query = db.twigs.where({ below: { some: { id: Op.in(Array.from({ length: 300 }, (_, n) => n)) } } })
        expect(yield* idsOf(query)).toEqual([1])
        expect(yield* planOf(query)).toContain("by_up (up=?)")
      })
    )

    const noon = new Date("2024-03-10T12:00:00Z")
    const spellings = [
      "2024-03-10T12:00:00.000Z",
      "2024-03-10 12:00:00",
      "2024-03-10 12:00",
      "2024-03-11T02:00:00+14:00",
      "2024-03-10 07:00:00-05",
      "2024-03-10T17:30:00+0530",
      "2024-03-10 12:00:00.000 +00:00",
      noon.getTime(),
      "2024-03-10T12:00:00.000400Z",
      "2024-03-10",
      "2024-03-10 11:59:59.9999",
      noon.getTime() + 1,
      "1969-12-31 23:59:59.9995",
      null
    ]

    for (const [name, schema] of Object.entries({ Date: Schema.Date, DateFromString: Schema.DateFromString })) {
      it.effect(`a ${name} is its instant, however it is spelled`, () =>
        Effect.gen(function* () {
          const things = yield* column(schema, { sqlite: "DATETIME" }, spellings)
          expect(yield* Effect.provideService(things, SqlClient.SafeIntegers, true)).toEqual(yield* things)
          const atNoon = [1, 2, 3, 4, 5, 6, 7, 8, 9]
          expect(yield* idsOf(things.where({ v: noon }))).toEqual(atNoon)
          expect(yield* idsOf(things.where({ v: Op.in([noon, new Date(-1)]) }))).toEqual([...atNoon, 13])
          expect(yield* idsOf(things.where({ v: Op.notIn([]) }))).toHaveLength(14)
          expect(yield* idsOf(things.where({ v: Op.lt(noon) }))).toEqual([10, 11, 13])
          expect(yield* idsOf(things.where({ v: Op.gt(noon) }))).toEqual([12])
          expect(yield* idsOf(things.where({ v: Op.lte(new Date(8.64e15)) }))).toHaveLength(13)
          expect(yield* idsOf(things.where({ v: Op.gte(new Date(-8.64e15)) }))).toHaveLength(13)
          expect(yield* pagedIds(things.orderBy({ v: "asc" }))).toEqual([13, 10, 11, ...atNoon, 12, 14])
          expect(yield* pagedIds(things.orderBy({ v: "desc" }))).toEqual([
            14, 12, 9, 1, 2, 3, 4, 5, 6, 7, 8, 11, 10, 13
          ])
          expect([yield* things.min("v"), yield* things.max("v")]).toEqual([new Date(-1), new Date(+noon + 1)])
          expect(yield* things.where({ id: Op.lte(8) }).distinct("v")).toEqual([noon])
          expect(yield* planOf(things.where({ v: noon }))).toMatch(/SEARCH \w+ USING INDEX/)
        })
      )
    }

    it.effect("a Date finds the key that is stored in another spelling", () =>
      Effect.gen(function* () {
        const db = yield* family(Schema.Date, "TEXT", ["2024-03-10", "2024-03-11"], "TEXT", ["2024-03-10"])
        const k = new Date("2024-03-10")
        expect(yield* db.parents.preload({ children: true }).find(k)).toEqual({ k, children: [{ id: 1, k }] })
        expect(yield* db.parents.preload({ children: true }).attach([{ k }])).toEqual([{ k, children: [{ id: 1, k }] }])
      })
    )

    it.effect("keys match under the collation of the referenced column", () =>
      Effect.gen(function* () {
        for (const [parent, child, matched] of [
          ["TEXT COLLATE NOCASE", "TEXT", [1, 2]],
          ["TEXT COLLATE RTRIM", "TEXT", [1, 3]],
          ["TEXT", "TEXT COLLATE NOCASE", [1]]
        ] as const) {
          const db = yield* family(Schema.String, parent, ["ann", "bob"], child, ["ann", "ANN", "ann "])
          for (const node of [{}, { limit: 5 }]) {
            const parents = db.parents.preload({ children: node })
            for (const row of [(yield* parents)[0], yield* parents.find("ann")]) {
              expect(row.children.map(({ id }) => id)).toEqual(matched)
            }
          }
          const children = yield* db.children.preload({ parent: true })
          expect(children.filter((row) => row.parent !== null).map(({ id }) => id)).toEqual(matched)
          expect(yield* idsOf(db.children.where({ parent: { is: {} } }))).toEqual(matched)
        }
      })
    )

    it.effect("keys match across affinities", () =>
      Effect.gen(function* () {
        for (const [parent, child] of [
          ["INTEGER", "TEXT"],
          ["TEXT", "INTEGER"],
          ["", ""]
        ]) {
          for (const schema of parent === "" ? [Schema.Int] : [Schema.Int, Schema.String]) {
            const db = yield* family(schema, parent, [], child, [])
            yield* execute("INSERT INTO parents VALUES (1), (2); INSERT INTO children VALUES (1, 2), (2, 1)")
            const parents = yield* db.parents.preload({ children: true })
            expect(parents.map(({ children }) => children.map(({ id }) => id))).toEqual([[2], [1]])
          }
        }
      })
    )

    it.effect("64-bit integers and blobs are keys, with or without SafeIntegers", () =>
      Effect.gen(function* () {
        const longs = [-(2n ** 63n), 1n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n]
        const blobs = [[], [0], [0, 255], [97]].map((bytes) => Uint8Array.from(bytes))
        for (const [schema, type, keys] of [
          [Schema.BigInt, "INTEGER", longs],
          [Schema.Uint8Array, "BLOB", blobs]
        ] as const) {
          const db = yield* family(schema, type, keys, type, keys)
          const expected = keys.map((k, index) => ({ k, children: [{ id: index + 1, k }] }))
          for (const safe of [false, true]) {
            const load = db.parents.where({ k: Op.in<any>(keys) }).preload({ children: true })
            expect(yield* Effect.provideService(load, SqlClient.SafeIntegers, safe)).toEqual(expected)
          }
          expect(yield* pagedIds(db.children.orderBy({ k: "asc" }))).toEqual(keys.map((_, index) => index + 1))
        }
      })
    )

    it.effect("a decimal may be stored as a number, or as text in any spelling", () =>
      Effect.gen(function* () {
        const things = yield* column(Schema.BigDecimal, { sqlite: "" }, [0.1, "0.20", "1e-7", 1e21, "-.5", 3, "3.000"])
        expect(yield* pagedIds(things.orderBy({ v: "asc" }))).toEqual([5, 3, 1, 2, 6, 7, 4])
        expect(yield* things.distinct("v")).toHaveLength(6)
        const sum = BigDecimal.fromStringUnsafe("1000000000000000000005.8000001")
        expect(BigDecimal.equals((yield* things.sum("v"))!, sum)).toBe(true)

        const words = yield* column(Schema.String, "text", ["1.50", "2.00", "many"])
        expect(yield* words.where({ id: Op.lt(3) }).sum("v")).toBe("3.50")
        expect(String((yield* Effect.flip(words.sum("v"))).reason.cause)).toContain("not a decimal")
      })
    )

    it.effect("a document may be text, binary or a bare number", () =>
      Effect.gen(function* () {
        const things = yield* column(Schema.Json, { sqlite: "JSON" }, ['{ "b": 1.0, "a": "\\u00e9" }', "7", null])
        yield* execute(`INSERT INTO things VALUES (4, jsonb('{"a":"é","b":1}'))`)
        const document = { a: "é", b: 1 }
        expect((yield* things).map(({ v }) => v)).toEqual([document, 7, null, document])
        expect(yield* idsOf(things.where({ v: Op.eq(document) }))).toEqual([1, 4])
        expect(yield* idsOf(things.where({ v: Op.jsonContains(7) }))).toEqual([2])
      })
    )

    it.effect("more values than SQLite binds are refused before any statement", () =>
      Effect.gen(function* () {
        const things = yield* column(Schema.Date, "timestamp", [noon])
        const anyOf = (length: number) =>
          things.where({ OR: Array.from({ length }, (_, ms) => ({ v: new Date(+noon + ms) })) })
        expect(yield* idsOf(anyOf(1100))).toEqual([1])
        const { result, statements } = yield* recordStatements(Effect.flip(anyOf(6000)))
        expect([result.reason._tag, statements]).toEqual(["Unsupported", []])
      })
    )

    it.effect("a fragment may hold a boolean, an integer or a Date", () =>
      Effect.gen(function* () {
        const things = yield* column(Schema.Int, "int", [1])
        const sql = Fragment.sql`${true} || ' ' || ${2} || ' ' || ${noon}`
        const [{ text }] = yield* things.compute({ text: { sql, schema: Schema.String } })
        expect(text).toBe("1 2 2024-03-10T12:00:00.000Z")
      })
    )

    it.effect("children are searched by an index, which SQLite makes if there is none", () =>
      Effect.gen(function* () {
        for (const [schema, type] of [
          [Schema.Int, "INTEGER"],
          [Schema.String, "TEXT"]
        ] as const) {
          const db = yield* family(schema, type, ["1", "2"], type, ["1"])
          for (const node of [{}, { limit: 1 }]) {
            expect(yield* planOf(db.parents.preload({ children: node }))).toContain("INDEX children_0 (k=?)")
          }
          yield* execute("DROP INDEX children_0")
          // A prepared EXPLAIN would show the plan that it had before.
          expect(yield* planOf(db.parents.preload({ children: { where: { id: Op.ne(0) } } }))).toContain("AUTOMATIC")
        }
      })
    )

    it.effect("filters nest past SQLite's limit on the depth of an expression", () =>
      Effect.gen(function* () {
        const links = Table.make("links", Schema.Struct({ id: Schema.Int, up: Schema.Int }), { primaryKey: "id" })
        const db = Catalog.make([links], { links: { below: Association.hasMany(links, { foreignKey: "up" }) } })
        yield* createTable(
          "links",
          { id: "int", up: "int" },
          Array.from({ length: 101 }, (_, up) => [up + 1, up])
        )
        const nested = (wrap: (filter: any) => object) => Array.from({ length: 100 }).reduce(wrap, { id: 101 }) as {}
        expect(yield* idsOf(db.links.where(nested((some) => ({ below: { some } }))))).toEqual([1])
        expect(yield* idsOf(db.links.where(nested((where) => ({ below: { count: 1, where } }))))).toEqual([1])
      })
    )

    it.effect("a lock is refused before any statement", () =>
      Effect.gen(function* () {
        const things = yield* column(Schema.Int, "int", [1])
        const { result, statements } = yield* recordStatements(Effect.flip(things.lock("update")))
        expect([result.reason._tag, statements]).toEqual(["Unsupported", []])
      })
    )
  })
)
