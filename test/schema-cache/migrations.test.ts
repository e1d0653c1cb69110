/** A process that is running while a column changes its type goes on giving the right rows. */
import { expect, layer } from "@effect/vitest"
import { BigDecimal, Effect, Layer, Schema } from "effect"
import { Association, Catalog, Load, Op, Table } from "effect-preload"
import {
  createTable,
  databases,
  describeEach,
  execute,
  idsOf,
  idsUnder,
  inTransaction,
  pagesOf,
  pluck,
  select
} from "../support/index.ts"
import { expectRecovery } from "./fixture.ts"

const { Int, String: Text } = Schema
const uuids = ["b0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11", "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"]
const times = ["2024-03-10 04:00:00", "2024-03-09 20:00:00", "2024-03-10 00:00:00"]
const dates = (texts) => texts.map((text) => new Date(`${text}Z`))
const general = "VARCHAR(20) COLLATE utf8mb4_general_ci"

/**
 * The column holds `stored` as `from`. It becomes `to`, and gains the row `added`, which the old type may not have
 * held. The field then reads `loaded`. The last value is the operand of the filters, unless there is a `sought`.
 * The column that points at it keeps the old type, and so matches `asText`, unless `both` change.
 */
// prettier-ignore
const migrations = {
  "an integer that widens": { from: { pg: "int4", mysql: "INT" }, to: { pg: "int8", mysql: "BIGINT" }, field: Int, stored: [10, 9], added: 3_000_000_000 },
  "an integer that widens past 2^53": { from: { pg: "int4", mysql: "INT" }, to: { pg: "int8", mysql: "BIGINT" }, field: Schema.BigInt, stored: [10n, 9n], added: 2n ** 53n + 1n },
  "an integer that narrows": { from: { pg: "int8", mysql: "BIGINT" }, to: { pg: "int2", mysql: "SMALLINT" }, field: Int, stored: [10, 9], added: 2 },
  "an integer that loses its sign": { from: { mysql: "BIGINT" }, to: { mysql: "BIGINT UNSIGNED" }, field: Text, stored: ["10", "9"], added: "9223372036854775808" },
  "an integer that becomes a decimal": { from: { pg: "int4", mysql: "INT" }, to: { pg: "numeric(9,2)", mysql: "DECIMAL(9,2)" }, field: Schema.Number, stored: [10, 9], added: 9.25 },
  "an integer that becomes text": { from: { pg: "int4", mysql: "INT", sqlite: "INTEGER" }, to: { pg: "text", mysql: "VARCHAR(20)", sqlite: "TEXT" }, field: Text, stored: ["10", "9"], added: "10 apples", asText: true },
  "text that becomes an integer": { from: { pg: "text", mysql: "VARCHAR(20)", sqlite: "TEXT" }, to: { pg: "int4", mysql: "INT", sqlite: "INTEGER" }, field: Text, stored: ["10", "9"], added: "2", asText: true },
  "an integer that is now stored as text": { from: { sqlite: "INTEGER" }, to: { sqlite: "TEXT" }, field: Int, stored: [10, 9], added: "2", loaded: [10, 9, 2], compared: "CAST(v AS INTEGER)" },
  "a float that widens": { from: { pg: "float4", mysql: "FLOAT" }, to: { pg: "float8", mysql: "DOUBLE" }, field: Schema.Number, stored: [1.5, 0.25], added: 0.1234567890123 },
  "a float that narrows": { from: { pg: "float8" }, to: { pg: "float4" }, field: Schema.Number, stored: [1.5, 0], added: 0.1 },
  "a decimal that gains places": { from: { pg: "numeric(9,1)", mysql: "DECIMAL(9,1)" }, to: { pg: "numeric(30,3)", mysql: "DECIMAL(30,3)" }, field: Schema.BigDecimal, stored: ["10.5", "9.1"], added: "9.125", loaded: ["10.500", "9.100", "9.125"].map(BigDecimal.fromStringUnsafe) },
  "text that becomes a uuid": { from: { pg: "text" }, to: { pg: "uuid" }, field: Text, stored: uuids, added: uuids[1].replace("c", "d"), asText: true },
  "a uuid that becomes text": { from: { pg: "uuid", mysql: "/*M! UUID */ /*!80000 CHAR(36) CHARACTER SET ascii */" }, to: { pg: "text", mysql: "VARCHAR(40)" }, field: Text, stored: uuids, added: "another", asText: true },
  "text that becomes an enum": { from: { pg: "text", mysql: "VARCHAR(20)" }, to: { pg: "grade", mysql: "ENUM('low','mid','high')" }, field: Text, stored: ["high", "low"], added: "mid", asText: true, compared: { mysql: "CONCAT(v)" } },
  "an enum that becomes text": { from: { pg: "grade", mysql: "ENUM('low','mid','high')" }, to: { pg: "text", mysql: "VARCHAR(20)" }, field: Text, stored: ["low", "high"], added: "huge", asText: true },
  "an enum that gains a label": { from: { pg: "grade", mysql: "ENUM('high','low')" }, to: { pg: "level", mysql: "ENUM('high','huge','low')" }, field: Text, stored: ["low", "high"], added: "huge", asText: true },
  "a varchar that grows": { from: { pg: "varchar(2)", mysql: "VARCHAR(2)" }, to: { pg: "varchar(9)", mysql: "VARCHAR(9)" }, field: Text, stored: ["b", "ab"], added: "abc" },
  "text that begins to ignore case": { from: { pg: "text", mysql: "VARCHAR(20)", sqlite: "TEXT" }, to: { pg: "citext", mysql: general, sqlite: "TEXT COLLATE NOCASE" }, field: Text, stored: ["C", "a"], added: "b", sought: "B", both: true },
  "text that takes a caseless collation": { from: { pg: "text" }, to: { pg: "text COLLATE caseless" }, field: Text, stored: ["C", "a"], added: "b", sought: "B", both: true },
  "text that stops ignoring case": { from: { pg: "citext", mysql: general, sqlite: "TEXT COLLATE NOCASE" }, to: { pg: "text", mysql: "VARCHAR(20)", sqlite: "TEXT" }, field: Text, stored: ["C", "a"], added: "A", both: true },
  "text that leaves latin1": { from: { mysql: "VARCHAR(20) CHARACTER SET latin1" }, to: { mysql: general }, field: Text, stored: ["??", "é"], added: "東京", both: true },
  "a time that gains a zone": { from: { pg: "timestamp", mysql: "DATETIME" }, to: { pg: "timestamptz", mysql: "TIMESTAMP NULL" }, field: Schema.Date, stored: times.slice(0, 2), added: times[2], loaded: dates(times), both: true },
  "a time that loses its zone": { from: { pg: "timestamptz", mysql: "TIMESTAMP NULL" }, to: { pg: "timestamp", mysql: "DATETIME" }, field: Schema.Date, stored: times.slice(0, 2), added: times[2], loaded: dates(times), both: true },
  "a date that becomes a time": { from: { pg: "date", mysql: "DATE" }, to: { pg: "timestamptz", mysql: "DATETIME" }, field: Schema.Date, stored: ["2024-03-11", "2024-03-10"], added: times[0], loaded: dates(["2024-03-11 00:00", "2024-03-10 00:00", times[0]]), both: true },
  "a flag that becomes a bit": { from: { mysql: "BOOLEAN" }, to: { mysql: "BIT(1)" }, field: Schema.Boolean, stored: [true], added: false, compared: "v + 0" }
}

/** Each use names the column in one way alone, and gives the query with the plain SQL that has the same answer. */
const uses = {
  selected: ({ owners }) => [pluck("v", owners)],
  "only in an equality": ({ operand, owners }, { literal, table, v }) => [
    idsOf(owners.columns().where({ v: operand })),
    `SELECT id FROM ${table} WHERE ${v} = ${literal}`
  ],
  "only in a list": ({ operand, owners }, { literal, table, v }) => [
    idsOf(owners.columns().where({ v: Op.notIn([operand]) })),
    `SELECT id FROM ${table} WHERE ${v} <> ${literal} ORDER BY id`
  ],
  "only in a range": ({ operand, owners }, { literal, table, v }) => [
    idsOf(owners.columns().where({ v: Op.lte(operand) })),
    `SELECT id FROM ${table} WHERE ${v} <= ${literal} ORDER BY id`
  ],
  "only in a sort": ({ owners }, { table, v }) => [
    idsOf(owners.columns().orderBy({ v: "asc" })),
    `SELECT id FROM ${table} ORDER BY ${v}`
  ],
  "the sort of pages": ({ owners }, { table, v }) => [
    idsOf(pagesOf(owners.columns().orderBy({ v: "desc" }))),
    `SELECT id FROM ${table} ORDER BY ${v} DESC`
  ],
  "the key of a find": ({ keyed, operand }, { literal, table, v }) => [
    idsOf(keyed.findMany([operand])),
    `SELECT id FROM ${table} WHERE ${v} = ${literal}`
  ],
  "the key of a load": ({ items }, { joined }) => [
    idsUnder("owner", items.preload({ owner: ["id"] })),
    `SELECT o.id FROM ${joined} ORDER BY i.id`
  ],
  "only in a relation filter": ({ items }, { joined }) => [
    idsOf(items.columns().where({ owner: { is: {} } })),
    `SELECT i.id FROM ${joined} WHERE o.id IS NOT NULL ORDER BY i.id`
  ]
}

const postgresTypes = `CREATE EXTENSION citext; CREATE TYPE grade AS ENUM ('low', 'mid', 'high');
  CREATE TYPE level AS ENUM ('high', 'huge', 'low');
  CREATE COLLATION caseless (provider = icu, locale = '@colStrength=secondary', deterministic = false)`

const zones = {
  pg: ["SET timezone = 'UTC'", "SET timezone = 'Asia/Tokyo'"],
  mysql: ["SET time_zone = '+00:00'", "SET time_zone = '+09:00'"],
  sqlite: ["SELECT 1", "SELECT 1"]
}

const alter = {
  pg: (table, type) => `ALTER TABLE ${table} ALTER COLUMN v TYPE ${type} USING v::text::${type}`,
  mysql: (table, type) => `ALTER TABLE ${table} MODIFY v ${type}`,
  sqlite: (table, type) => `CREATE TABLE rebuilt (id INTEGER, v ${type}); INSERT INTO rebuilt SELECT * FROM ${table};
    DROP TABLE ${table}; ALTER TABLE rebuilt RENAME TO ${table}`
}

const literalOf = (value) => (typeof value === "boolean" ? String(value) : `'${value}'`)

let made = 0

/** Runs a use before the migration, so that the old type is known. Gives its query after it, and the right answer. */
const migrate = Effect.fnUntraced(function* (dialect, migration, use) {
  const { added, asText, both, compared, field, from, sought, stored, to } = migration
  const loaded = migration.loaded ?? [...stored, added]
  const [table, other] = [`owners${++made}`, `items${made}`]
  const inUtc = (effect) =>
    Effect.ensuring(Effect.andThen(execute(zones[dialect][0]), effect), Effect.orDie(execute(zones[dialect][1])))
  const rows = stored.map((value, index) => [index + 1, value])
  yield* inUtc(Effect.forEach([table, other], (name) => createTable(name, { id: "int", v: from }, rows)))

  const define = (name, sqlName, primaryKey) =>
    Table.make(name, Schema.Struct({ id: Int, v: field }), { sqlName, primaryKey })
  const [owners, keyed, items] = [
    define("owners", table, "id"),
    define("keyed", table, "v"),
    define("items", other, "id")
  ]
  const db = Catalog.make([owners, keyed, items], {
    items: { owner: Association.belongsTo(keyed, { foreignKey: "v" }) }
  })
  const key = (alias) => (asText ? `CAST(${alias}.v AS ${dialect === "mysql" ? "CHAR" : "TEXT"})` : `${alias}.v`)
  const words = {
    table,
    literal: literalOf(sought ?? added),
    v: typeof compared === "string" ? compared : (compared?.[dialect] ?? "v"),
    joined: `${other} i LEFT JOIN ${table} o ON ${key("o")} = ${key("i")}`
  }
  const withOperand = (operand) => use({ owners: db.owners, keyed: db.keyed, items: db.items, operand }, words)
  yield* withOperand(loaded[0])[0]

  const insert = (name, value) => execute(`INSERT INTO ${name} VALUES (${rows.length + 1}, ${literalOf(value)})`)
  yield* inUtc(Effect.all([execute(alter[dialect](table, to[dialect])), insert(table, added)]))
  if (both) yield* inUtc(Effect.all([execute(alter[dialect](other, to[dialect])), insert(other, sought ?? added)]))
  const [query, plain] = withOperand(sought ?? loaded.at(-1))
  const expected = plain === undefined ? loaded : (yield* inUtc(select(plain))).flat()
  expect(expected).not.toEqual([])
  return { query, expected }
})

describeEach(databases, "a column that changes its type", ({ dialect, layer: client, name: driver }) => {
  const setup = Layer.effectDiscard(dialect === "pg" ? execute(postgresTypes) : Effect.void)
  // There is one connection, so that every query meets the session's zone and the statements that it has prepared.
  layer(Layer.provideMerge(setup, client({ maxConnections: 1 })), { excludeTestServices: true })((it) => {
    for (const [name, migration] of Object.entries(migrations)) {
      if (migration.from[dialect] === undefined) continue
      for (const [how, use] of Object.entries(uses)) {
        if (migration.field === Schema.Boolean && how.includes("range")) continue
        const strategies = dialect === "pg" && how.includes("load") ? ["single", "separate"] : ["auto"]
        for (const strategy of strategies) {
          const test = (title, body) =>
            it.effect(`${name}, ${how}${title} (${strategy})`, () =>
              Effect.provideService(Effect.gen(body), Load.Strategy, strategy)
            )

          test("", function* () {
            const { expected, query } = yield* migrate(dialect, migration, use)
            expect([yield* query, yield* query]).toEqual([expected, expected])
          })

          if (driver === "pglite") continue
          test(", in a transaction", function* () {
            const { expected, query } = yield* migrate(dialect, migration, use)
            if (dialect === "pg") yield* expectRecovery(inTransaction(query), expected)
            else expect(yield* inTransaction(query)).toEqual(expected)
          })
        }
      }
    }
  })
})
