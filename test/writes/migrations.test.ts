/** A column's type changes under a running process. A write then stores the right value, and stores it once. */
import { Effect, Result, Schema } from "effect"
import { Catalog, Table, Write } from "effect-preload"
import { expect } from "vitest"
import { awkwardSuite, databases, execute, inTransaction, pluck, select } from "../support/index.ts"
import { define } from "./world.ts"

const noon = new Date("2024-03-10T12:00:00Z")

/** The old type, the new one, the field, a value for the old type, and one that only the new type keeps. */
// prettier-ignore
const changes: Record<string, [Record<string, [string, string]>, Schema.Top, unknown, unknown]> = {
  "a wider integer": [{ pg: ["int4", "int8"], mysql: ["INT", "BIGINT"] }, Schema.Int, 1, 3_000_000_000],
  "an integer to text": [{ pg: ["int4", "text"], mysql: ["INT", "TEXT"], sqlite: ["INTEGER", "TEXT"] }, Schema.String, "1", "007"],
  "text to an integer": [{ pg: ["text", "int4"], mysql: ["TEXT", "INT"] }, Schema.String, "1", "7"],
  "more decimal places": [{ pg: ["numeric(9,1)", "numeric(9,3)"], mysql: ["DECIMAL(9,1)", "DECIMAL(9,3)"] }, Schema.Number, 1.5, 1.234],
  "a wider float": [{ pg: ["float4", "float8"], mysql: ["FLOAT", "DOUBLE"] }, Schema.Number, 0.5, 0.1 + 0.2],
  "a float to a decimal": [{ pg: ["float8", "numeric"] }, Schema.Number, 0.5, 0.1 + 0.2],
  "a uuid to text": [{ pg: ["uuid", "text"] }, Schema.String, "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11", "A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11"],
  "a time gains a zone": [{ pg: ["timestamp", "timestamptz"], mysql: ["DATETIME", "TIMESTAMP"] }, Schema.Date, new Date("2020-01-01"), noon],
  "a date to a time": [{ pg: ["date", "timestamptz"], mysql: ["DATE", "DATETIME"], sqlite: ["INTEGER", "TEXT"] }, Schema.Date, new Date("2020-01-01"), noon]
}

const writes: Record<string, (rows: any, v: unknown) => Effect.Effect<unknown, unknown, any>> = {
  insert: (rows, v) => rows.insert({ id: 9, v, n: 1 }),
  insertMany: (rows, v) =>
    rows.insertMany([
      { id: 9, v, n: 1 },
      { id: 10, v, n: 0 }
    ]),
  update: (rows, v) => rows.update(1, { v, n: Write.increment(1) }),
  updateMany: (rows, v) =>
    rows.updateMany([
      [1, { v, n: Write.increment(1) }],
      [2, { n: 0 }]
    ]),
  updateAll: (rows, v) => rows.where({ id: 1 }).updateAll({ v, n: Write.increment(1) }),
  "upsert in a transaction": (rows, v) => inTransaction(rows.upsert({ id: 9, v, n: 1 }, { by: "id" }))
}

let made = 0

awkwardSuite(databases, "writing across a migration", (it, { dialect }) => {
  const tableOf = (name: string, v: Schema.Top): any =>
    Catalog.make([Table.make(name, Schema.Struct({ id: Schema.Int, v, n: Schema.Int }), { primaryKey: "id" })])[name]
  const alter = (name: string, type: string) =>
    execute(
      {
        pg: `ALTER TABLE ${name} ALTER COLUMN v TYPE ${type} USING v::text::${type}`,
        mysql: `ALTER TABLE ${name} MODIFY v ${type} NOT NULL`,
        sqlite: `ALTER TABLE ${name} DROP COLUMN v; ALTER TABLE ${name} ADD COLUMN v ${type} DEFAULT '2020-01-01'`
      }[dialect]
    )

  for (const [title, [types, field, before, after]] of Object.entries(changes)) {
    if (types[dialect] === undefined) continue
    it.effect(title, () =>
      Effect.gen(function* () {
        for (const [how, write] of Object.entries(writes)) {
          const name = `migrated${++made}`
          yield* define({ [name]: `id INT NOT NULL, v ${types[dialect][0]} NOT NULL, n INT NOT NULL` })
          const rows = tableOf(name, field)
          yield* rows.insertMany([1, 2].map((id) => ({ id, v: before, n: 0 })))
          yield* write(rows, before)
          yield* execute(`DELETE FROM ${name} WHERE id > 2; UPDATE ${name} SET n = 0`)
          yield* alter(name, types[dialect][1])
          yield* write(rows, after)
          expect(yield* pluck("v", tableOf(name, field).where({ n: 1 })), how).toEqual([after])
          expect(yield* rows.sum("n"), how).toBe(1)
        }
      })
    )
  }

  if (dialect !== "pg") return

  for (const [title, migration] of Object.entries({
    "may now be NULL": "ALTER COLUMN v DROP NOT NULL, ALTER COLUMN v DROP DEFAULT",
    "is now of a type that the field cannot read":
      "ALTER COLUMN v DROP DEFAULT, ALTER COLUMN v TYPE money, ALTER COLUMN v SET DEFAULT 1.5"
  })) {
    it.effect(`a statement with no transaction is not sent again when a column that it returns ${title}`, () =>
      Effect.gen(function* () {
        const name = `migrated${++made}`
        yield* define({ [name]: "id KEY_, v INT NOT NULL DEFAULT 1, n INT NOT NULL" })
        const Row = Schema.Struct({ id: Schema.Int, v: Schema.Int, n: Schema.Int })
        const rows = Catalog.make([Table.make(name, Row, { primaryKey: "id", defaults: ["id", "v"] })])[name]
        const count = (n: number) => Effect.map(select(`SELECT 1 FROM ${name} WHERE n = ${n}`), ({ length }) => length)
        yield* rows.insert({ n: 0 })
        yield* execute(`ALTER TABLE ${name} ${migration}`)
        const sequence = Effect.map(select(`SELECT last_value::int4 FROM ${name}_id_seq`), ([[last]]) => last)
        expect(Result.isFailure(yield* Effect.result(rows.insert({ n: 1 })))).toBe(true)
        expect(yield* count(1)).toBeLessThanOrEqual(1)
        expect(yield* sequence).toBe(2)
        // By now the types are known, so the failure is rolled back.
        expect(Result.isFailure(yield* Effect.result(rows.insert({ n: 2 })))).toBe(true)
        expect(yield* count(2)).toBe(0)
      })
    )
  }
})
