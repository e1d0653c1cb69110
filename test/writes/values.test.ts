/** Every value that a field can read can be written, by each form of statement, and reads back equal. */
import { Effect, Schema } from "effect"
import { Model } from "effect/schema"
import { Catalog, Op, Table } from "effect-preload"
import { expect } from "vitest"
import { awkwardSuite, createTable, databases, execute, inTransaction, pluck } from "../support/index.ts"
import { postgresTypes, samples } from "../values/samples.ts"

const settings = {
  pg: "SET LOCAL timezone = 'Asia/Tokyo'",
  mysql: "SET time_zone = '+09:00'",
  sqlite: "SELECT 1"
}

/** A `Model` helper's variants may forbid an insert or an update, so the field is taken as it is selected. */
const tableOf = (sqlName: string, field: any, primaryKey: string): any => {
  class Row extends Model.Class<Row>("Row")({ v: field }) {}
  const struct = Schema.Struct({ id: Schema.Int, v: (Row.fields as any).v, n: Schema.NullOr(Schema.Int) })
  return Catalog.make([Table.make("rows", struct, { sqlName, primaryKey: primaryKey as "id" })]).rows
}

const check = Effect.fnUntraced(function* (name: string, field: unknown, canCompare: boolean, canBeKey: boolean) {
  const rows = tableOf(name, field, "id")
  const values: Array<unknown> = yield* pluck("v", rows)
  const expectAll = Effect.fnUntraced(function* (write, expected: ReadonlyArray<unknown>) {
    expect(yield* pluck("v", write)).toStrictEqual(expected)
    expect(yield* pluck("v", rows.where({ n: 1 }))).toStrictEqual(expected)
  })
  const from = (start: number, list: ReadonlyArray<unknown>) => list.map((v, index) => ({ id: start + index, v, n: 1 }))
  const twice = [...values, ...values]
  const reversed = twice.toReversed()
  const pairs = (list: ReadonlyArray<unknown>) => from(100, list).map(({ id, v }) => [id, { v }] as const)

  yield* expectAll(rows.insertMany(from(100, twice)), twice)
  yield* expectAll(rows.updateMany(pairs(reversed)), reversed)
  yield* expectAll(rows.upsertMany(from(100, twice), { by: "id" }), twice)
  // The first row keeps its value, so the statement has a mask for the column.
  yield* expectAll(rows.updateMany([[100, { n: 1 }], ...pairs(reversed).slice(1)]), [twice[0], ...reversed.slice(1)])
  yield* rows.where({ n: 1 }).deleteAll()
  for (const v of values) {
    yield* expectAll(Effect.all([rows.insert({ id: 100, v, n: 1 })]), [v])
    yield* expectAll(Effect.all([rows.update(100, { v: values[0] })]), [values[0]])
    yield* expectAll(Effect.all([rows.update(100, { v })]), [v])
    expect((yield* rows.delete(100)).v).toStrictEqual(v)
  }
  // Rows that leave out different columns are listed in VALUES.
  const mixed = yield* rows.insertMany([{ id: 99, v: values[0] }, ...from(100, values)])
  expect(mixed.slice(1).map(({ v }) => v)).toStrictEqual(values)
  if (canCompare) expect(yield* rows.where({ id: Op.gte(100), v: Op.eq(values[0]) }).updateAll({ n: 2 })).toBe(1)
  if (!canBeKey) return

  yield* rows.where({}).deleteAll()
  const keyed = tableOf(name, field, "v").columns("id")
  const given = values.map((v, id) => ({ id, v }))
  expect(yield* keyed.upsertMany(given, { by: "v" })).toStrictEqual(given)
  expect(yield* keyed.upsertMany(given, { by: "v" })).toStrictEqual(given)
  expect(yield* keyed.updateMany(values.map((v) => [v, { n: 2 }]))).toStrictEqual(given)
  expect(yield* keyed.deleteMany(values)).toStrictEqual(given)
  expect(yield* keyed.insertMany(given.toReversed())).toStrictEqual(given.toReversed())
  expect(yield* rows.count()).toBe(values.length)
})

awkwardSuite(databases, "writing each type", (it, { dialect }) => {
  const prepare = Effect.runSync(Effect.cached(dialect === "pg" ? execute(postgresTypes) : Effect.void))

  for (const [name, { field, lacks, stored, type }] of Object.entries(samples)) {
    if (typeof type !== "string" && type[dialect] === undefined) continue
    it.effect(name, () =>
      Effect.gen(function* () {
        yield* prepare
        yield* createTable(
          name,
          { id: "int", v: type, n: "int" },
          stored.map((value, index) => [index + 1, value, null])
        )
        // MySQL refuses to join a write to times that a text column holds, so those are no key there.
        const isSpelled = dialect === "mysql" && name === "text as DateFromString"
        const canBeKey = lacks === undefined && !stored.includes(null) && !isSpelled
        yield* inTransaction(
          Effect.andThen(execute(settings[dialect]), check(name, field, lacks !== "equality", canBeKey))
        )
      })
    )
  }
})
