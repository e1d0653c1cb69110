/** What SQLite's drivers differ in. Each test runs on all of them, and none may show the difference. */
import { expect, layer } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Fragment, Load, Op, Plan, Table } from "effect-preload"
import { SqlClient } from "effect/sql"
import { column } from "../databases/fixtures.ts"
import { describeEach, execute, idsOf, inTransaction, pagesOf, reasonOf, sqlite, upTo } from "../support/index.ts"

const [least, greatest] = [-(2n ** 63n), 2n ** 63n - 1n]
const bytes = (...values: Array<number>) => Uint8Array.from(values)

/** Values in ascending order. */
const extremes = {
  "64-bit integers": [Schema.BigInt, "INTEGER", [least, -(2n ** 53n) - 1n, 0n, 2n ** 53n, 2n ** 53n + 1n, greatest]],
  "64-bit integers with no affinity": [Schema.BigInt, "", [least, 1n, 2n ** 53n, 2n ** 53n + 1n, greatest]],
  BLOBs: [Schema.Uint8Array, "BLOB", [bytes(), bytes(0), bytes(0, 0), bytes(9, 1, 2).subarray(1), bytes(255)]],
  infinities: [Schema.Number, "REAL", [-Infinity, -Number.MAX_VALUE, 0.1 + 0.2, 1, Infinity]],
  "text that looks like SQL": [Schema.String, "TEXT", ["", '"?"', "'", "(", "?", "a\\", "é😀"]]
} as const

const tableOf = (name: string, fields: object, primaryKey = "k") =>
  Table.make(name, Schema.Struct(fields as never), { primaryKey } as never) as any

describeEach([sqlite], "what drivers differ in", (database) =>
  layer(database.layer(), { excludeTestServices: true })((it) => {
    const isCloudflare = database.name === "d1" || database.name === "sqlite-do"
    const test = (title: string, body: () => Generator<any, void, any>) => it.effect(title, () => Effect.gen(body))

    for (const [title, [k, type, values]] of Object.entries(extremes)) {
      test(`${title} are values, operands, keys and cursors`, function* () {
        yield* execute(`DROP TABLE IF EXISTS pairs; CREATE TABLE pairs (k ${type} PRIMARY KEY, up ${type})`)
        const table = tableOf("pairs", { k, up: k })
        const { pairs }: any = Catalog.make([table], {
          pairs: {
            parent: Association.belongsTo(table, { foreignKey: "up" }),
            children: Association.hasMany(table, { foreignKey: "up" })
          }
        })
        const rows = values.map((k, index) => ({ k, up: values.at(index - 1) }))
        expect(yield* pairs.insert(rows[0])).toEqual(rows[0])
        expect(yield* pairs.insertMany(rows.slice(1))).toEqual(rows.slice(1))
        expect(yield* pagesOf(pairs)).toEqual(rows)
        expect(yield* pagesOf(pairs.orderBy({ up: "desc" }))).toEqual([rows[0], ...rows.slice(1).toReversed()])
        expect(yield* pairs.findMany(values)).toEqual(rows)
        // The operand after these is past the hundredth parameter.
        const padding = upTo(110).map(() => ({ up: Op.gt(values.at(-1)) }))
        for (const [index, row] of rows.entries()) {
          const family = { ...row, parent: rows.at(index - 1), children: [rows[(index + 1) % rows.length]] }
          expect(yield* pairs.preload({ parent: true, children: true }).find(row.k)).toEqual(family)
          expect(yield* pairs.where({ k: Op.in([row.k]) })).toEqual([row])
          expect(yield* pairs.where({ k: Op.lt(row.k) })).toEqual(rows.slice(0, index))
          expect(yield* pairs.where({ OR: [...padding, { k: row.k }] }).limit(5)).toEqual([row])
        }
        for (const row of rows) {
          expect(yield* pairs.where({ k: row.k }).updateAll({ up: row.k })).toBe(1)
          expect(yield* pairs.find(row.k)).toEqual({ k: row.k, up: row.k })
          expect(yield* pairs.update(row.k, { up: row.up })).toEqual(row)
        }
        expect(yield* pairs.where({ k: rows[0].k }).deleteAll()).toBe(1)
        for (const row of rows.slice(1)) expect(yield* pairs.delete(row.k)).toEqual(row)
      })
    }

    test("a text with a NUL is compared whole, and is stored only if it can be read back", function* () {
      const things: any = yield* column(Schema.String, "text", ["a"])
      const row = { id: 2, v: "a\0b" }
      const padding = upTo(110).map((id) => ({ id: -id }))
      for (const others of [[], padding]) expect(yield* things.where({ OR: [...others, { v: row.v }] })).toEqual([])
      if (database.name !== "libsql") return expect(yield* things.insert(row)).toEqual(row)
      expect((yield* reasonOf(things.insert(row))).message).toContain("holds a NUL")
    })

    test("a question mark in a string, a name or a comment is no placeholder", function* () {
      const things = yield* column(Schema.Int, "int", [7], { name: "what? (" })
      const sql = Fragment.sql`'it''s? )' /* ?' */ || ${2n ** 60n} -- ?"
        || (SELECT [?] FROM(SELECT (SELECT (SELECT ${1})) AS [?])x)`
      const query = things.label("who?").compute({ text: { sql, schema: Schema.String } })
      expect(yield* query.where({ v: 7 })).toEqual([{ id: 1, v: 7, text: `it's? )${2n ** 60n}1` }])
    })

    test("a thousand rows are inserted at once, and a list of 64 times is compared", function* () {
      yield* execute("CREATE TABLE events (k INTEGER PRIMARY KEY, at TEXT); CREATE INDEX by_time ON events (at)")
      const { events }: any = Catalog.make([tableOf("events", { k: Schema.Int, at: Schema.Date })], {})
      const rows = upTo(1000).map((k) => ({ k, at: new Date(k * 86_400_000) }))
      expect(yield* events.insertMany(rows)).toEqual(rows)
      const some = rows.filter(({ k }) => k % 15 === 0).slice(0, 64)
      expect(yield* events.where({ at: Op.in(some.map(({ at }) => at)) })).toEqual(some)
    })

    test("an insert of more text than one value may hold writes all of it or none", function* () {
      yield* execute("CREATE TABLE pages (k INTEGER PRIMARY KEY, body TEXT)")
      const { pages }: any = Catalog.make([tableOf("pages", { k: Schema.Int, body: Schema.String })], {})
      const rows = upTo(20).map((k) => ({ k, body: "é".repeat(250_000) }))
      const insert = (all) => pages.columns("k").insertMany(all)
      const { _tag } = yield* reasonOf(insert([...rows, rows[0]]))
      expect([_tag, yield* pages.count()]).toEqual([database.name === "d1" ? "Unsupported" : "ConstraintViolated", 0])
      if (database.name !== "d1") expect(yield* insert(rows)).toHaveLength(20)
    })

    test("an insert after a migration is made once", function* () {
      const things: any = yield* column(Schema.Int, "int", [1])
      expect(yield* things.insert({ id: 2, v: 2 })).toEqual({ id: 2, v: 2 })
      yield* column(Schema.Int, "text", ["1"])
      expect(yield* things.insert({ id: 3, v: 3 })).toEqual({ id: 3, v: 3 })
      expect(yield* idsOf(things)).toEqual([1, 3])
    })

    const long = {
      ASCII: "The quick brown fox jumps over the lazy dog, and then over the fence",
      Cyrillic: "Съешь же ещё этих мягких французских булок, да выпей чаю",
      wildcards: "100% of [a-z]* or _? \\ 100% of [a-z]* or _? \\ 100% of [a-z]* or _? \\ Ωμέγα 😀"
    }

    for (const [title, text] of Object.entries(long)) {
      test(`a long text in ${title} is searched for, in its own case or in any`, function* () {
        const [upper, nearly] = [text.toUpperCase(), `${Array.from(text).slice(0, -1).join("")}#`]
        const stored = [text, `${text}>`, `<${text}`, `<${text}>`, upper, `${upper}>`, `<${upper}`, nearly, null]
        const things = yield* column(Schema.String, "text", stored)
        const found = (v: unknown) => idsOf(things.where({ v } as never))
        const [lower, anyCase] = [text.toLowerCase(), { ignoreCase: true } as const]
        expect(yield* found(Op.contains(text))).toEqual([1, 2, 3, 4])
        expect(yield* found(Op.startsWith(text))).toEqual([1, 2])
        expect(yield* found(Op.endsWith(text))).toEqual([1, 3])
        expect(yield* found(Op.like(text.replace(/[\\%_]/g, "\\$&")))).toEqual([1])
        expect(yield* found(Op.contains(lower, anyCase))).toEqual([1, 2, 3, 4, 5, 6, 7])
        expect(yield* found(Op.startsWith(lower, anyCase))).toEqual([1, 2, 5, 6])
        expect(yield* found(Op.endsWith(upper, anyCase))).toEqual([1, 3, 5, 7])
        expect(yield* found(Op.eq(lower, anyCase))).toEqual([1, 5])
        expect(yield* found(Op.in([lower, `<${upper}`, "x"], anyCase))).toEqual([1, 3, 5, 7])
        expect(yield* idsOf(things.where({ NOT: { v: Op.contains(text) } }))).toEqual([5, 6, 7, 8, 9])
        const plan = yield* Plan.explain(things.where({ v: Op.startsWith("The quick") }), { analyze: true })
        expect(Plan.format(plan)).toMatch(/SEARCH \w+ USING (COVERING )?INDEX/)
      })
    }

    test("an ilike of 50 bytes works, and a longer one works or is Unsupported", function* () {
      const things = yield* column(Schema.String, "text", Object.values(long))
      const found = (pattern: string) => idsOf(things.where({ v: Op.ilike(pattern) }))
      const fifty = "the QUICK brown f_x%over the lazy dog, and then o%"
      expect(fifty).toHaveLength(50)
      expect(yield* found(fifty)).toEqual([1])
      expect(yield* found(fifty.replace("dog", "cat"))).toEqual([])
      expect(yield* found("сЪЕШЬ же ЕЩЁ%мягких%Ч_Ю")).toEqual([2])
      expect(yield* found("сЪЕШЬ же ЕЩЁ%мягких%Ч_Я")).toEqual([])
      const longer = found(`${fifty}e`)
      if (!isCloudflare) expect(yield* longer).toEqual([1])
      else expect(yield* reasonOf(longer)).toMatchObject({ _tag: "Unsupported", path: "things.v" })
    })

    test("relation filters nest twelve deep, with a decimal and a time in the last", function* () {
      yield* execute(`CREATE TABLE links (k INTEGER PRIMARY KEY, up INTEGER, price TEXT, at TEXT);
        INSERT INTO links VALUES ${upTo(14).map((k) => `(${k}, ${k - 1}, '${k}.50', '${2000 + k}-01-01')`)}`)
      const table = tableOf("links", { k: Schema.Int, up: Schema.Int, price: Schema.NumberFromString, at: Schema.Date })
      const { links }: any = Catalog.make([table], {
        links: { below: Association.hasMany(table, { foreignKey: "up" }) }
      })
      const last = { price: 13.5, at: Op.gt(new Date("2012-01-01")) }
      const query = links.columns("k").where(upTo(12).reduce((some) => ({ below: { some } }), last as object))
      expect(yield* query).toEqual([{ k: 1 }])
      expect(Plan.format(yield* Plan.explain(query, { analyze: true }))).toContain("SCAN")
      expect(yield* query.deleteAll()).toBe(1)
    })

    test("a page is sorted by many keys that may be NULL", function* () {
      const names = ["a", "b", "c", "d", "e", "f", "g"]
      yield* execute(`CREATE TABLE flags (k INTEGER PRIMARY KEY, ${names.map((name) => `${name} BOOLEAN`)});
        INSERT INTO flags (k, a, g) VALUES (1, NULL, 0), (2, 1, NULL), (3, 1, 1), (4, 0, 0)`)
      const fields = Object.fromEntries(names.map((name) => [name, Schema.NullOr(Schema.Boolean)]))
      const { flags }: any = Catalog.make([tableOf("flags", { k: Schema.Int, ...fields })], {})
      const rows = yield* pagesOf(flags.orderBy(...names.map((name) => ({ [name]: "asc nulls last" }))))
      expect(rows.map(({ k }) => k)).toEqual([4, 3, 2, 1])
      // An index can start at each of these keys, so the page is a UNION of many ranges.
      const numbers = Object.fromEntries(names.map((name) => [name, Schema.NullOr(Schema.Int)]))
      const counts: any = Catalog.make([tableOf("flags", { k: Schema.Int, ...numbers })], {})
      yield* execute("UPDATE flags SET b = 1, c = 1, d = 1, e = 1, f = 1")
      const ranged = yield* pagesOf(counts.flags.orderBy(...names.map((name) => ({ [name]: "asc nulls last" }))))
      expect(ranged.map(({ k }) => k)).toEqual([4, 3, 2, 1])
    })

    if (isCloudflare) {
      test("a statement past a limit is Unsupported, and the message names the limit", function* () {
        const things: any = yield* column(Schema.String, "text", ["a"])
        const computed = (sql) => things.compute({ c: { sql, schema: Schema.Int } })
        const one = { sql: Fragment.sql`1`, schema: Schema.Int }
        const repeated = (count, wrap) => upTo(count).reduce(wrap, Fragment.sql`SELECT 1`)
        const past = {
          "100 columns": things.compute(Object.fromEntries(upTo(100).map((n) => [`c${n}`, one]))),
          "depth of 100": computed(Fragment.sql`(${repeated(100, (all) => Fragment.sql`${all} + 1`)})`),
          "5 terms": computed(Fragment.sql`(${repeated(5, (all) => Fragment.sql`${all} UNION SELECT 1`)})`),
          "50 bytes": computed(Fragment.sql`v LIKE ${"a".repeat(51)}`),
          "100 KB": things.where({ OR: upTo(5000).map((n) => ({ v: String(n) })) }),
          "2 MB": things.where({ v: "a".repeat(9e6) })
        }
        for (const [limit, query] of Object.entries(past)) {
          const message = expect.stringContaining(limit)
          expect(yield* reasonOf(query)).toMatchObject({ _tag: "Unsupported", path: "things", message })
        }
      })
    }

    if (database.name === "d1") {
      test("a snapshot, and a write of several statements, are Unsupported and do nothing", function* () {
        const things: any = yield* column(Schema.Int, "int", [1, 2])
        const patches = upTo(2).map((id) => [id, { v: 0 }])
        const several = [
          things.updateMany(patches),
          things.deleteMany([1, 2]),
          things.upsert({ id: 1, v: 0 }, { by: "id" })
        ]
        for (const refused of [Load.snapshot(things.where({}).deleteAll()), ...several]) {
          expect((yield* reasonOf(refused))._tag).toBe("Unsupported")
        }
        expect(yield* things.sum("v")).toBe(3)
      })
      return
    }

    test("a snapshot lets no write through, and the client writes again afterwards", function* () {
      const things: any = yield* column(Schema.Int, "int", [1])
      const writes = [
        things.insert({ id: 2, v: 2 }),
        execute("UPDATE things SET v = 5"),
        inTransaction(execute("DELETE FROM things")),
        Load.snapshot(execute("DELETE FROM things")),
        execute("ALTER TABLE things RENAME TO thongs")
      ]
      for (const write of writes) {
        const { message, reason } = (yield* Effect.flip(Load.snapshot(write))) as any
        expect(message + reason.cause?.message).toMatch(/read-?only/)
        expect(yield* Load.snapshot(inTransaction(things))).toEqual([{ id: 1, v: 1 }])
      }
      expect(yield* things.update(1, { v: 3 })).toEqual({ id: 1, v: 3 })
    })

    if (isCloudflare) return

    test("a connection that was read-only before a snapshot is so after it", function* () {
      const sql = yield* SqlClient.SqlClient
      yield* Effect.acquireRelease(sql`PRAGMA query_only = ON`, () => Effect.orDie(sql`PRAGMA query_only = OFF`))
      yield* Load.snapshot(Effect.void)
      expect(String(yield* sql`PRAGMA query_only`.values)).toBe("1")
    })
  })
)
