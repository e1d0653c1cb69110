/** SQLite stores anything in any column. A field still compares and sorts as the values that it reads. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Fragment, Op } from "effect-preload"
import { awkwardSuite, execute, idsOf, idsUnder, pagesOf, pluck, select, sqlite } from "../support/index.ts"
import { column, pair } from "./columns.ts"

awkwardSuite([sqlite], "SQLite's columns", (it) => {
  const test = (title, body) => it.effect(title, () => Effect.gen(body))

  for (const type of ["DATETIME", "TEXT"]) {
    test(`a time in Go's spelling, in a ${type} column, is that time`, function* () {
      const spellings = {
        "2024-05-03 10:00:00 +0000 UTC": "2024-05-03T10:00:00Z",
        "2024-05-03 11:30:00.25 +0200 CEST": "2024-05-03T09:30:00.250Z",
        "2024-05-03T10:30:00Z": "2024-05-03T10:30:00Z",
        "2024-05-03 04:00:00.123456789 -0700 PDT m=+0.001234567": "2024-05-03T11:00:00.123Z"
      }
      const times = Object.values(spellings).map((text) => new Date(text))
      const { rows } = yield* column(type, Schema.Date, Object.keys(spellings))
      expect(yield* idsOf(rows.columns().where({ v: times[0] }))).toEqual([1])
      expect(yield* idsOf(rows.columns().where({ v: Op.in(times.slice(0, 2)) }))).toEqual([1, 2])
      expect(yield* idsOf(rows.columns().where({ v: Op.gte(times[0]) }))).toEqual([1, 3, 4])
      expect(yield* idsOf(rows.columns().where({ v: Op.lt(times[0]) }))).toEqual([2])
      expect(yield* pluck("v", rows)).toEqual(times)
      expect([yield* rows.min("v"), yield* rows.max("v")]).toEqual([times[1], times[3]])
      expect(yield* idsOf(rows.orderBy({ v: "asc" }))).toEqual([2, 1, 3, 4])
      expect(yield* idsOf(pagesOf(rows.orderBy({ v: "desc" })))).toEqual([4, 3, 1, 2])
    })
  }

  for (const [type, time] of [
    ["DATETIME", "10:00:00"],
    ["REAL", "10:00:00"],
    ["DATETIME", "12:00:00"]
  ]) {
    // A Julian day begins at noon, so that of noon is a whole number, which a DATETIME column stores as an integer.
    test(`the Julian day of ${time} in a ${type} column is read as that time`, function* () {
      const { name, rows } = yield* column(type, Schema.Date, [null])
      yield* execute(`UPDATE ${name} SET v = julianday('2024-05-03 ${time}')`)
      const v = new Date(`2024-05-03T${time}Z`)
      expect([yield* pluck("v", rows), yield* rows.max("v")]).toEqual([[v], v])
      const later = new Date(v.getTime() + 1)
      for (const matching of [v, Op.gte(v), Op.lt(later), Op.in([v])]) {
        expect(yield* idsOf(rows.where({ v: matching }))).toEqual([1])
      }
      for (const other of [later, Op.gt(v), Op.lt(v)]) expect(yield* idsOf(rows.where({ v: other }))).toEqual([])
    })
  }

  test("milliseconds are still read as a time", function* () {
    const { rows } = yield* column("DATETIME", Schema.Date, [1_714_730_400_000, 0])
    expect(yield* pluck("v", rows)).toEqual([new Date("2024-05-03T10:00:00Z"), new Date(0)])
  })

  test("DateFromMillis reads every time that a Date can have", function* () {
    const stored = [1_714_730_400_001, 0, -1, 8.64e15, -8.64e15]
    const { rows } = yield* column("INTEGER", Schema.DateFromMillis, stored)
    expect(yield* pluck("v", rows)).toEqual(stored.map((milliseconds) => new Date(milliseconds)))
  })

  test("a Date in a fragment is ISO 8601 text, which a date function compares with any spelling", function* () {
    const { rows } = yield* column("DATETIME", Schema.Date, ["2024-03-10 12:00:00", "2024-03-10 12:00:01"])
    const noon = new Date("2024-03-10T12:00:00Z")
    expect(
      yield* pluck("bound", rows.limit(1).compute({ bound: { sql: Fragment.sql`${noon}`, schema: Schema.String } }))
    ).toEqual([noon.toISOString()])
    expect(yield* idsOf(rows.where(Fragment.sql`julianday(${Fragment.column("v")}) = julianday(${noon})`))).toEqual([1])
  })

  test("a NOCASE column sorts through an association as it does at the root", function* () {
    const { name, rows } = yield* column("TEXT COLLATE NOCASE", Schema.String, ["b", "C", "a", "B"])
    const expected = (yield* select(`SELECT id FROM ${name} ORDER BY v, id`)).flat()
    expect(expected).toEqual([3, 1, 4, 2])
    expect(yield* idsOf(rows.orderBy({ v: "asc" }))).toEqual(expected)
    for (const sort of [{ self: { v: "asc" } }, { self: { self: { v: "asc" } } }]) {
      expect(yield* idsOf(rows.orderBy(sort))).toEqual(expected)
      expect(yield* idsOf(pagesOf(rows.orderBy(sort)))).toEqual(expected)
    }
  })

  test("the max of a NOCASE column is filtered and sorted without case", function* () {
    const { rows } = yield* column("TEXT COLLATE NOCASE", Schema.String, ["b", "C", "a", "B"])
    const computed = rows.compute({ top: { max: "selves.v" } })
    expect(yield* idsOf(computed.where({ top: "b" }))).toEqual([1, 4])
    expect(yield* idsOf(computed.where({ top: Op.in(["c", "A"]) }))).toEqual([2, 3])
    expect(yield* idsOf(pagesOf(computed.orderBy({ top: "asc" })))).toEqual([3, 1, 4, 2])
  })

  for (const type of ["BOOLEAN", "TEXT"]) {
    test(`a boolean stored as 'true' in a ${type} column is found`, function* () {
      const { rows } = yield* column(type, Schema.Boolean, ["true", "false", "1", "0"])
      expect(yield* pluck("v", rows)).toEqual([true, false, true, false])
      expect(yield* idsOf(rows.where({ v: true }))).toEqual([1, 3])
      expect(yield* idsOf(rows.where({ v: Op.ne(true) }))).toEqual([2, 4])
      expect(yield* idsOf(rows.where({ v: Op.in([false]) }))).toEqual([2, 4])
      expect(yield* idsOf(pagesOf(rows.orderBy({ v: "asc" })))).toEqual([2, 4, 1, 3])
      expect(yield* rows.distinct("v")).toEqual([false, true])
    })
  }

  for (const [name, field, read] of [
    ["Int", Schema.Int, Number],
    ["BigInt", Schema.BigInt, BigInt],
    ["Number", Schema.Number, Number]
  ]) {
    test(`an integer stored as TEXT compares and sorts as a number, as ${name}`, function* () {
      const { keyed, rows } = yield* column("TEXT", field, ["10", "9", "-1", "100", "-2"])
      expect(yield* idsOf(rows.where({ v: Op.gt(read(9)) }))).toEqual([1, 4])
      expect(yield* idsOf(rows.where({ v: Op.between(read(-1), read(10)) }))).toEqual([1, 2, 3])
      expect(yield* idsOf(rows.where({ v: read(9) }))).toEqual([2])
      expect(yield* idsOf(rows.where({ v: Op.in([read(9), read(100)]) }))).toEqual([2, 4])
      expect(yield* idsOf(pagesOf(rows.orderBy({ v: "asc" })))).toEqual([5, 3, 2, 1, 4])
      expect(yield* idsOf(rows.orderBy({ self: { v: "desc" } }))).toEqual([4, 1, 2, 3, 5])
      expect([yield* rows.min("v"), yield* rows.max("v"), yield* rows.sum("v")]).toEqual([-2, 100, 116].map(read))
      expect(yield* idsOf(keyed())).toEqual([5, 3, 2, 1, 4])
      expect((yield* keyed().find(read(10))).id).toBe(1)
    })
  }

  test("an integer stored as TEXT points at an integer key", function* () {
    const { items, owners } = yield* pair(["INTEGER", Schema.Int, [9, 10]], ["TEXT", Schema.Int, ["10", "9", "11"]])
    expect(yield* idsUnder("items", owners.preload({ items: true }))).toEqual([[2], [1]])
    expect(yield* idsUnder("owner", items.preload({ owner: true }))).toEqual([2, 1, null])
  })
})
