/** One definition gives the same values on every driver, at every depth, whatever the time zones and styles. */
import { expect } from "@effect/vitest"
import { Effect, Option, Schema, Stream } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Op, Table } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  createTable,
  databases,
  execute,
  ids,
  inTransaction,
  pagesOf,
  upTo
} from "../support/index.ts"
import { postgresTypes, type Sample, samples } from "./samples.ts"

const tokyo = { pg: "SET LOCAL timezone = 'Asia/Tokyo'", mysql: "SET time_zone = '+09:00'" }

/** Shanghai's abbreviation, CST, is read back as Chicago's. */
const oddStyles = `SET LOCAL timezone = 'Asia/Shanghai'; SET LOCAL DateStyle = 'SQL, DMY';
  SET LOCAL IntervalStyle = sql_standard; SET LOCAL extra_float_digits = 0`

/** PGlite's own parser knows only the hex form of a bytea. */
const oddBytes = "SET LOCAL bytea_output = escape"

const catalogOf = (sqlName: string, field: unknown) => {
  class Row extends Model.Class<Row>("Row")({ id: Schema.Int, parentId: Schema.NullOr(Schema.Int), theValue: field }) {}
  const rows = Table.make("samples", Row, { sqlName, primaryKey: "id", columnNames: "snake_case" })
  return Catalog.make([rows], {
    samples: {
      children: Association.hasMany(rows, { foreignKey: "parentId" }),
      self: Association.belongsTo(rows, { foreignKey: "id" })
    }
  })
}

/** Each row is the child of the one before it. */
const fill = (table: string, { stored, type }: Sample) =>
  createTable(
    table,
    { id: "int", parent_id: "int", the_value: type },
    stored.map((value, index) => [index + 1, index === 0 ? null : index, value])
  )

const check = Effect.fnUntraced(function* (
  table: string,
  sample: Sample,
  expected: ReadonlyArray<unknown> | undefined
) {
  const { samples: all } = catalogOf(table, sample.field)
  const valuesOf = (rows: ReadonlyArray<{ theValue: unknown }>) => rows.map((row) => row.theValue)
  const loaded = valuesOf(yield* all)
  if (expected !== undefined) expect(loaded).toStrictEqual(expected)

  const nested = yield* bothWays(all.preload({ self: { include: { children: { limit: 1 }, self: true } } }))
  expect(valuesOf(nested)).toStrictEqual(loaded)
  expect(valuesOf(nested.map((row) => row.self.self))).toStrictEqual(loaded)
  expect(valuesOf(nested.flatMap((row) => row.self.children))).toStrictEqual(loaded.slice(1))
  const descend = (row: any): Array<unknown> => [row.theValue, ...row.children.flatMap(descend)]
  expect(descend(yield* all.preload({ children: { recurse: true } }).find(1))).toStrictEqual(loaded)
  const [first] = loaded
  if (Array.isArray(first) && sample.type.pg?.endsWith("[]") && !Array.isArray(first[0])) {
    expect(ids(yield* all.where({ theValue: Op.arrayContains(first.slice(-1)) }))).toEqual([1])
  }
  if (sample.lacks === "equality") return

  const everyId = upTo(loaded.length)
  for (const [index, value] of loaded.entries()) {
    const id = index + 1
    expect(ids(yield* all.where({ theValue: Op.eq(value) }))).toEqual([id])
    expect(ids(yield* all.where({ theValue: Op.notIn([value]) }))).toEqual(everyId.filter((other) => other !== id))
  }
  expect(ids(yield* all.where({ theValue: Op.in(loaded) }))).toEqual(everyId)
  // A long list travels in another form than a short one.
  expect(ids(yield* all.where({ theValue: Op.notIn(new Array(300).fill(first)) }))).toEqual(everyId.slice(1))
  if (sample.lacks === "order") return

  const present = loaded.filter((_, index) => sample.stored[index] !== null)
  for (const [index, value] of present.entries()) {
    expect(ids(yield* all.where({ theValue: Op.lte(value) }))).toEqual(upTo(index + 1))
    expect(ids(yield* all.where({ theValue: Op.lt(value) }))).toEqual(upTo(index))
  }
  expect(ids(yield* bothWays(pagesOf(all.preload({ self: [] }).orderBy({ theValue: "asc" }))))).toEqual(everyId)
  const descending = all.orderBy({ theValue: "desc" }).stream({ batchSize: 1 })
  expect(ids(yield* Stream.runCollect(Stream.take(descending, 20)))).toEqual(everyId.toReversed())
  expect(yield* all.distinct("theValue")).toStrictEqual(loaded)
  if (!Option.isOption(present[0])) expect(yield* all.max("theValue")).toStrictEqual(present.at(-1))
})

awkwardSuite(databases, "column types", (it, { dialect, name: driver }) => {
  const odd = driver === "pglite" ? oddStyles : `${oddStyles}; ${oddBytes}`
  const prepare = Effect.runSync(Effect.cached(dialect === "pg" ? execute(postgresTypes) : Effect.void))

  it.effect("the process is in New York", () =>
    Effect.sync(() => expect(new Date("2024-01-01").getTimezoneOffset()).toBe(300))
  )

  for (const [name, sample] of Object.entries(samples)) {
    if (typeof sample.type !== "string" && sample.type[dialect] === undefined) continue
    const expected = sample.loaded ?? sample.stored
    const under = (settings: string, wanted: typeof expected | undefined) =>
      Effect.all([
        prepare,
        fill(name, sample),
        // SQLite has no settings to keep to a transaction, and on D1 no transactions.
        dialect === "sqlite"
          ? check(name, sample, wanted)
          : inTransaction(Effect.andThen(execute(settings), check(name, sample, wanted)))
      ])

    it.effect(name, () => under(tokyo[dialect], expected))
    if (dialect === "pg") it.effect(`${name}, in odd styles`, () => under(odd, sample.styled ? undefined : expected))
  }
})
