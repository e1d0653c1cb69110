import { expect, layer } from "@effect/vitest"
import { BigDecimal, Effect, Schema } from "effect"
import { Association, Catalog, Fragment, Load, Op, Plan, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { SqlClient } from "effect/sql"
import {
  createTable,
  DatabaseUrl,
  describeEach,
  execute,
  idsOf,
  idsUnder,
  inTransaction,
  isMariadb,
  mysql,
  pagedIds,
  select
} from "../support/index.ts"
import { column, family } from "./fixtures.ts"

const planOf = (query: any) => Effect.map(Plan.explain(query, { analyze: true }), Plan.format)

/** Runs on a connection of its own, after `SET settings`. */
const inSession = <A, E, R>(settings: string, effect: Effect.Effect<A, E, R>, options = {}) =>
  Effect.flatMap(DatabaseUrl, (url) =>
    Effect.provide(
      Effect.andThen(execute(`SET ${settings}`), effect),
      mysql.connect(url, { maxConnections: 1, ...options })
    )
  )

const links = Table.make("links", Schema.Struct({ id: Schema.Int, up: Schema.Int }), { primaryKey: "id" })
const chain = Catalog.make([links], { links: { below: Association.hasMany(links, { foreignKey: "up" }) } })
const createChain = (length: number) =>
  createTable(
    "links",
    { id: { mysql: "INT PRIMARY KEY" }, up: "int" },
    Array.from({ length }, (_, up) => [up + 1, up]),
    { indexes: [["up"]] }
  )

describeEach([mysql], "what is particular", (database) =>
  layer(database.layer())((it) => {
    it.effect("a DATETIME is UTC and a TIMESTAMP its instant, in any session zone", () =>
      Effect.gen(function* () {
        const v = new Date("2024-03-10T02:30:00.123Z")
        const times = ["2024-03-10 02:30:00.123200", "2024-03-10 02:30:00.123100", "2024-03-10 02:30:00.124"]
        for (const type of ["DATETIME(6)", "TIMESTAMP(6) NULL"]) {
          const db = yield* inSession("time_zone = '+00:00'", family(Schema.Date, type, times, type, times))
          const check = Effect.gen(function* () {
            expect(yield* db.children.find(1)).toEqual({ id: 1, k: v })
            expect(yield* idsOf(db.children.where({ k: v }))).toEqual([1, 2])
            expect(yield* idsOf(db.children.where({ k: Op.in([v, new Date(0)]) }))).toEqual([1, 2])
            expect(yield* idsOf(db.children.where({ k: Op.gt(v) }))).toEqual([3])
            expect(yield* idsOf(db.children.where({ k: Op.between(new Date(-8e15), new Date(8e15)) }))).toEqual([
              1, 2, 3
            ])
            expect(yield* pagedIds(db.children.orderBy({ k: "asc" }))).toEqual([2, 1, 3])
            const parents = yield* db.parents.preload({ children: true })
            expect(parents.map(({ children }) => children.map(({ id }) => id))).toEqual([[2], [1], [3]])
            expect(yield* select("SELECT @@time_zone")).toEqual([["+09:00"]])
          })
          yield* inSession("time_zone = '+09:00'", check)
        }
      })
    )

    it.effect("keys of every type are exact, and can be searched by an index", () =>
      Effect.gen(function* () {
        const decimals = ["12345678901234567890123.45", "12345678901234567890123.46"]
        for (const [schema, type, stored, keys = stored] of [
          [Schema.BigInt, "BIGINT", [-(2n ** 63n), 2n ** 53n, 2n ** 53n + 1n]],
          [Schema.BigInt, "BIGINT UNSIGNED", [1n, 2n ** 64n - 2n, 2n ** 64n - 1n]],
          [Schema.String, "DECIMAL(30,2)", decimals],
          [Schema.String, "BIGINT", ["9007199254740992", "9007199254740993"]],
          [Schema.BigDecimal, "DECIMAL(30,2)", decimals, decimals.map((text) => BigDecimal.fromStringUnsafe(text))],
          [Schema.String, "VARCHAR(9) CHARACTER SET latin1", ['"\\', "null", "é"]],
          [Schema.Uint8Array, "BINARY(2)", [Uint8Array.of(0, 0), Uint8Array.of(97, 0), Uint8Array.of(255, 254)]]
        ] as ReadonlyArray<[Schema.Top, string, Array<unknown>, Array<unknown>?]>) {
          const db = yield* family(schema, type, stored, type, stored)
          const parents = yield* db.parents.preload({ children: true })
          for (const [index, k] of keys.entries()) {
            expect(parents, type).toContainEqual({ k, children: [{ id: index + 1, k }] })
            expect(yield* db.parents.find(k), type).toEqual({ k })
            expect(yield* idsOf(db.children.where({ k })), type).toEqual([index + 1])
            expect(yield* idsOf(db.children.where({ k: Op.in([k]) })), type).toEqual([index + 1])
            expect(yield* db.children.where({ k: Op.notIn([k]) }).count(), type).toBe(keys.length - 1)
          }
          expect(yield* planOf(db.parents.preload({ children: true })), type).toMatch(
            /"possible_keys": \[[\s│]*"children_0"/
          )
        }
      })
    )

    it.effect("keys match as a join would, under the columns' collations", () =>
      Effect.gen(function* () {
        for (const [parent, child, matched] of [
          ["unicode_ci", "unicode_ci", [1, 2, 3]],
          ["bin", "unicode_ci", [1]],
          ["general_ci", "bin", [1]]
        ] as const) {
          const [parentType, childType] = [parent, child].map((name) => `VARCHAR(9) COLLATE utf8mb4_${name}`)
          const db = yield* family(Schema.String, parentType, ["ann", "bob"], childType, ["ann", "ANN", "änn"])
          const [ann] = yield* db.parents.preload({ children: { limit: 5 } })
          expect(ann.children.map(({ id }) => id)).toEqual(matched)
          const children = yield* db.children.preload({ parent: true })
          expect(children.filter((row) => row.parent !== null).map(({ id }) => id)).toEqual(matched)
        }
      })
    )

    it.effect("keys that are equal to each other may still lead to different rows", () =>
      Effect.gen(function* () {
        const [loose, strict] = ["general_ci", "bin"].map((name) => `VARCHAR(9) COLLATE utf8mb4_${name}`)
        const db = yield* family(Schema.String, loose, ["a", "A"], strict, ["a", "A", "A", "A"])
        const counts = db.parents.compute({ all: { count: "children" }, two: { count: "firstTwo" } })
        expect(yield* counts.orderBy({ all: "asc" })).toEqual([
          { k: "a", all: 1, two: 1 },
          { k: "A", all: 3, two: 2 }
        ])
        expect(yield* db.parents.where({ first: { is: { id: 2 } } })).toEqual([{ k: "A" }])
      })
    )

    it.effect("a filter on a hasOne does not number every row", () =>
      Effect.gen(function* () {
        const db = yield* family(Schema.Int, "INT", [1, 2], "INT", [2, 1, 1])
        const { result, statements } = yield* recordStatements(db.parents.where({ first: { is: { id: Op.gt(1) } } }))
        expect(result).toEqual([{ k: 1 }])
        expect(statements[0].sql).not.toContain("row_number")
      })
    )

    it.effect("a statement with nested subqueries runs a second time", () =>
      Effect.gen(function* () {
        const db = yield* family(Schema.Int, "INT", [1, 2], "INT", [1])
        const lonely = db.parents.limit(5).groups({ compute: { n: { count: "k", where: { firstTwo: { none: {} } } } } })
        expect(yield* inSession("autocommit = 1", Effect.all([lonely, lonely]))).toEqual([[{ n: 1 }], [{ n: 1 }]])
      })
    )

    it.effect("so does a filter through a limited list and then a hasOne", () =>
      Effect.gen(function* () {
        yield* createChain(4)
        const db = Catalog.make([links], {
          links: {
            two: Association.hasMany(links, { foreignKey: "up", limit: 2 }),
            first: Association.hasOne(links, { foreignKey: "up" }),
            further: Association.hasManyThrough(links, { via: ["two", "first"], distinct: false })
          }
        })
        const deep = idsOf(db.links.where({ further: { some: {} } }))
        const [once, twice] = yield* inSession("autocommit = 1", Effect.all([deep, deep]))
        expect(once).toEqual([1, 2])
        expect(twice).toEqual([1, 2])
      })
    )

    it.effect("so does a filter by keys of two types, on the rows of a limited list", () =>
      Effect.gen(function* () {
        const db = yield* family(Schema.String, "INT", ["1", "2"], "VARCHAR(9)", ["1", "2"])
        const where = { parent: { is: { k: Op.ne("2") } } }
        const query = idsUnder("firstTwo", db.parents.preload({ firstTwo: { where } }))
        expect(yield* inSession("autocommit = 1", Effect.all([query, query]))).toEqual(Array(2).fill([[1], []]))
      })
    )

    it.effect("a FLOAT is the number that was written, and pages keep close ones apart", () =>
      Effect.gen(function* () {
        const things = yield* column(Schema.Number, { mysql: "FLOAT" }, [0.1, 16777218, 16777216, -0.3, 0.1])
        expect((yield* things).map(({ v }) => v)).toEqual([0.1, 16777218, 16777216, -0.3, 0.1])
        expect(yield* idsOf(things.where({ v: 0.1 }))).toEqual([1, 5])
        expect(yield* idsOf(things.where({ v: Op.in([0.1, -0.3]) }))).toEqual([1, 4, 5])
        expect(yield* idsOf(things.where({ v: Op.gt(0.1) }))).toEqual([2, 3])
        expect(yield* idsOf(things.where({ v: Op.lt(Infinity) }))).toHaveLength(5)
        expect(yield* pagedIds(things.orderBy({ v: "asc" }))).toEqual([4, 1, 5, 3, 2])

        const doubles = [0.1 + 0.2, 1e300, 5e-324, Math.fround(0.1)]
        expect((yield* yield* column(Schema.Number, "float", doubles)).map(({ v }) => v)).toEqual(doubles)
      })
    )

    it.effect("a long list under an association is indexed, and not read again for each parent", () =>
      Effect.gen(function* () {
        yield* createChain(2000)
        const query = chain.links.where({
          below: { some: { id: Op.in(Array.from({ length: 1000 }, (_, n) => 2 * n)) } }
        })
        expect(yield* query.count()).toBe(999)
        expect(yield* planOf(query)).toMatch(/"table_name": "<derived\d+>"|"materialized_from_subquery"/)
      })
    )

    it.effect("a list of text, and a filter on a view's expression, hold in a load whatever its plan", () =>
      Effect.gen(function* () {
        const columns = { id: "int", up: "int", kind: "text", n: "int", label: "text" } as const
        yield* createTable("marks", columns, [[9, 9, "video", 12, "owl"]])
        const { Int, String: Text } = Schema
        const marks = Table.make("marks", Schema.Struct({ id: Int, up: Int, kind: Text, n: Int, label: Text }), {
          primaryKey: "id"
        })
        const sizes = Table.make("sizes", Schema.Struct({ n: Int }), { primaryKey: "n" })
        const db = Catalog.make([links, marks, sizes], {
          links: { marks: Association.hasMany(marks, { foreignKey: "up" }) },
          marks: { size: Association.belongsTo(sizes, { foreignKey: "n" }) }
        })
        yield* createChain(9)
        yield* execute(
          "CREATE TABLE two (n INT); INSERT INTO two VALUES (1), (2); CREATE VIEW sizes AS SELECT n + 0 AS n FROM two"
        )
        const sized = { kind: "video", size: { is: {} }, n: Op.lte(12) }
        expect(yield* idsUnder("marks", db.links.offset(7).preload({ marks: { where: sized } }))).toEqual([[], []])
        const among = (labels: Array<string>) => {
          const where = { kind: "video", label: Op.in(labels), n: Op.lte(12) }
          return idsUnder("marks", db.links.offset(7).preload({ marks: { where, limit: 1 } }))
        }
        expect(yield* among(["ant", "eel"])).toEqual([[], []])
        expect(yield* among(["ant", "owl"])).toEqual([[], [9]])
      })
    )

    it.effect("a filter for rows that lack a chain is not made an antijoin, and one for a single table may be", () =>
      Effect.gen(function* () {
        yield* createChain(4)
        const far = chain.links.where({ below: { none: { below: { some: {} } } } })
        const near = chain.links.where({ below: { none: {} } })
        expect([yield* idsOf(far), yield* idsOf(near)]).toEqual([[3, 4], [4]])
        expect(yield* planOf(far)).toContain("NOT EXISTS (SELECT /*+ NO_SEMIJOIN() */ 1")
        expect(yield* planOf(near)).not.toContain("NO_SEMIJOIN")
      })
    )

    it.effect("a transaction that has read already sees that another session has changed a column", () =>
      Effect.gen(function* () {
        yield* createChain(1)
        const things = yield* column(Schema.String, { mysql: "VARCHAR(9) CHARACTER SET latin1" }, ["a", "B"], {
          indexed: false
        })
        const sorted = idsOf(things.columns().orderBy({ v: "asc" }))
        const alter = inSession(
          "autocommit = 1",
          execute("ALTER TABLE things MODIFY v ENUM('B', 'a') CHARACTER SET latin1")
        )
        expect(yield* sorted).toEqual([1, 2])
        const later = yield* Effect.result(inTransaction(Effect.all([chain.links.count(), alter, sorted])))
        // The server refuses a table that was rebuilt after the transaction's snapshot.
        if (later._tag === "Success") expect(later.success[2]).toEqual([1, 2])
        else expect(later.failure._tag).toBe("SqlError")
        expect(yield* sorted).toEqual([1, 2])
      })
    )

    it.effect("a temporary table, which the lookup cannot see, is read all the same", () =>
      inSession(
        "autocommit = 1",
        Effect.gen(function* () {
          yield* execute(
            "CREATE TEMPORARY TABLE drafts (id INT, v VARCHAR(9)); INSERT INTO drafts VALUES (1, 'b'), (2, 'a')"
          )
          const { drafts } = Catalog.make([
            Table.make("drafts", Schema.Struct({ id: Schema.Int, v: Schema.String }), { primaryKey: "id" })
          ])
          expect(yield* drafts.findMany([2, 1])).toEqual([
            { id: 2, v: "a" },
            { id: 1, v: "b" }
          ])
          expect(yield* pagedIds(drafts.where({ v: Op.in(["a", "b"]) }).orderBy({ v: "asc" }))).toEqual([2, 1])
        })
      )
    )

    it.effect("MariaDB's UUID is a key", () =>
      Effect.gen(function* () {
        const type = (yield* isMariadb) ? "UUID" : "CHAR(36)"
        const uuid = "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"
        const db = yield* family(Schema.String, type, [uuid], type, [uuid])
        expect(yield* db.parents.preload({ children: [] }).find(uuid)).toEqual({
          k: uuid,
          children: [{ id: 1, k: uuid }]
        })
        expect(yield* idsOf(db.children.where({ k: Op.in([uuid]) }))).toEqual([1])
      })
    )

    it.effect("a BIT is a boolean or a number", () =>
      Effect.gen(function* () {
        const flags = yield* column(Schema.Boolean, { mysql: "BIT(1)" }, [1, 0, 1])
        expect(yield* flags.where({ v: true }).limit(1)).toEqual([{ id: 1, v: true }])
        expect(yield* idsOf(flags.where({ v: Op.in([false]) }))).toEqual([2])
        expect(yield* pagedIds(flags.orderBy({ v: "asc" }))).toEqual([2, 1, 3])
        expect([yield* flags.min("v"), yield* flags.max("v")]).toEqual([false, true])
        const masks = yield* column(Schema.Int, { mysql: "BIT(12)" }, [49, 2049])
        expect(yield* masks.where({ v: Op.gt(49) })).toEqual([{ id: 2, v: 2049 }])
        expect(yield* masks.max("v")).toBe(2049)
      })
    )

    it.effect("an ENUM sorts as it compares, so pages miss no row", () =>
      Effect.gen(function* () {
        const sizes = ["small", "medium", "large"] as const
        const things = yield* column(Schema.Literals(sizes), { mysql: "ENUM('small', 'medium', 'large')" }, sizes)
        expect(yield* idsOf(things.orderBy({ v: "asc" }))).toEqual([3, 2, 1])
        expect(yield* pagedIds(things.orderBy({ v: "asc" }))).toEqual([3, 2, 1])
        expect([yield* things.min("v"), yield* things.max("v")]).toEqual(["large", "small"])
      })
    )

    it.effect("long texts sort and match in full", () =>
      Effect.gen(function* () {
        const texts = ["c", "a", "b"].map((end) => "x".repeat(3000) + end)
        const things = yield* column(Schema.String, { mysql: "TEXT" }, texts, { indexed: false })
        expect(yield* idsOf(things.orderBy({ v: "asc" }))).toEqual([2, 3, 1])
        expect(yield* pagedIds(things.orderBy({ v: "asc" }))).toEqual([2, 3, 1])
        expect(yield* idsOf(things.where({ v: Op.in([texts[1]]) }))).toEqual([2])
      })
    )

    it.effect("an average keeps its digits", () =>
      Effect.gen(function* () {
        expect(yield* (yield* column(Schema.Int, "int", [0, 0, 1])).avg("v")).toBe(1 / 3)
      })
    )

    it.effect("results do not depend on sql_mode or on prepared statements", () =>
      Effect.gen(function* () {
        const keys = ["50%", "a\\b", "it's ?"]
        const db = yield* family(Schema.String, "VARCHAR(9)", keys, "VARCHAR(9)", keys)
        const check = Effect.gen(function* () {
          const parents = yield* db.parents.preload({ children: { limit: 1 } }).offset(1)
          expect(parents.map(({ children }) => children[0].id)).toEqual([2, 3])
          for (const [index, k] of keys.entries()) {
            expect(yield* idsOf(db.children.where({ k: Op.startsWith(k), parent: { is: { k: Op.in([k]) } } }))).toEqual(
              [index + 1]
            )
          }
          const groups = yield* db.children.groups({ by: "k", compute: { n: { count: true } }, limit: 1 })
          expect(groups).toEqual([{ k: "50%", n: 1 }])
        })
        yield* inSession("sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES,ONLY_FULL_GROUP_BY,HIGH_NOT_PRECEDENCE'", check)
        yield* inSession("sql_mode = ''", check, { disablePreparedStatements: true })
      })
    )

    it.effect("lists of every length share a few prepared statements", () =>
      Effect.gen(function* () {
        yield* createChain(30)
        const lengths = Array.from({ length: 30 }, (_, length) => Array.from({ length }, (_id, id) => id + 1))
        const loads = Effect.forEach(lengths, (list) =>
          chain.links
            .where({ id: Op.in(list) })
            .limit(list.length)
            .preload({ below: true })
        )
        const { statements } = yield* recordStatements(loads)
        expect(new Set(statements.map(({ sql }) => sql)).size).toBe(3)
      })
    )

    it.effect("a recursion passes the server's limit of 1,000 steps", () =>
      Effect.gen(function* () {
        yield* createChain(5000)
        let row: any = yield* chain.links.preload({ below: { recurse: true } }).find(1)
        while (row.below.length > 0) row = row.below[0]
        expect(row.id).toBe(5000)
      })
    )

    it.effect("filters nest as far as the server lets them, and further ones are refused", () =>
      Effect.gen(function* () {
        yield* createChain(61)
        const nested = (length: number) =>
          chain.links.where(Array.from({ length }).reduce((some) => ({ below: { some } }), { id: 61 }) as {})
        expect(yield* idsOf(nested(60))).toEqual([1])
        const { result, statements } = yield* recordStatements(Effect.flip(nested(70)))
        expect([result.reason._tag, statements]).toEqual(["Unsupported", []])
      })
    )

    it.effect("a fragment's Date is in UTC", () =>
      Effect.gen(function* () {
        const things = yield* column(Schema.Int, "int", [1])
        const sql = Fragment.sql`HOUR(${new Date("2024-01-01T23:00:00Z")})`
        expect(yield* things.compute({ hour: { sql, schema: Schema.Int } })).toMatchObject([{ hour: 23 }])
      })
    )

    it.effect("locks hold however the rows are chosen", () =>
      Effect.gen(function* () {
        const sql = yield* SqlClient.SqlClient
        yield* createChain(3)
        const other = <A, E>(effect: Effect.Effect<A, E, SqlClient.SqlClient>) => inSession("autocommit = 1", effect)
        const free = other(idsOf(chain.links.lock("update", { onLocked: "skip" })))
        const [update, share] = [chain.links.lock("update"), chain.links.lock("share")]
        for (const take of [update.find(1), update.first(), update.limit(1).first(), share.find(1)]) {
          expect(
            yield* sql.withTransaction(Effect.andThen(Effect.asVoid<unknown, unknown, SqlClient.SqlClient>(take), free))
          ).toEqual([2, 3])
        }
        for (const take of [update.findMany([1, 3]), share.findMany([3, 1]), update.limit(3).findMany([1, 3])]) {
          expect(yield* sql.withTransaction(Effect.andThen(take, free))).not.toContain(1)
        }
        const sharing = other(idsOf(chain.links.lock("share", { onLocked: "fail" })))
        expect(yield* sql.withTransaction(Effect.andThen(share.find(1), sharing))).toEqual([1, 2, 3])
        const refused = yield* sql.withTransaction(Effect.andThen(update.find(1), Effect.flip(sharing)))
        expect(refused._tag).toBe("SqlError")
      })
    )

    it.effect("a snapshot holds in a READ COMMITTED session, whose own transactions are refused", () =>
      Effect.gen(function* () {
        yield* createChain(1)
        const insert = inSession("autocommit = 1", execute("INSERT INTO links VALUES (2, 1)"))
        const check = Effect.gen(function* () {
          const counts = yield* Load.snapshot(
            Effect.all([chain.links.count(), insert, Load.snapshot(chain.links.count())])
          )
          expect([counts[0], counts[2], yield* chain.links.count()]).toEqual([1, 1, 2])
          const sql = yield* SqlClient.SqlClient
          const error = yield* Effect.flip(sql.withTransaction(Load.snapshot(chain.links.count())))
          expect(error.reason._tag).toBe("Unsupported")
        })
        yield* inSession("SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED", check)
      })
    )
  })
)
