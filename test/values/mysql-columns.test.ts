/** Columns that only MySQL has, and that their field's Schema does not give away. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Fragment, Op } from "effect-preload"
import {
  awkwardSuite,
  execute,
  ids,
  idsOf,
  idsUnder,
  mysql,
  pagesOf,
  pluck,
  reasonOf,
  select
} from "../support/index.ts"
import { column, expectUnfit, pair } from "./columns.ts"

const { NullOr, String: Text } = Schema

/** Expects the same ids, in both directions, from the whole query, from its first row, and from its pages. */
const expectOrder = Effect.fnUntraced(function* (rows, ascending, by = "v") {
  for (const [direction, expected] of [
    ["asc", ascending],
    ["desc", ascending.toReversed()]
  ]) {
    const sorted = rows.orderBy({ [by]: direction })
    expect(yield* idsOf(sorted)).toEqual(expected)
    expect(yield* idsOf(sorted.limit(1))).toEqual(expected.slice(0, 1))
    expect(yield* idsOf(pagesOf(sorted))).toEqual(expected)
  }
})

awkwardSuite([mysql], "MySQL's columns", (it) => {
  const test = (title, body) => it.effect(title, () => Effect.gen(body))

  for (const [name, field, read] of [
    ["String", Text, String],
    ["BigInt", Schema.BigInt, BigInt]
  ]) {
    test(`a BIGINT UNSIGNED key past 2^63 is found as ${name}, with its children`, function* () {
      // There are enough rows for the server to use the index.
      const keys = ["1", "2", "3", "9223372036854775808", "9223372036854775809", "18446744073709551615"]
      const { items, names, owners } = yield* pair(
        ["BIGINT UNSIGNED", field, keys],
        ["BIGINT UNSIGNED", field, keys.toReversed()]
      )
      yield* execute(`ALTER TABLE ${names[0]} ADD PRIMARY KEY (v); ALTER TABLE ${names[1]} ADD INDEX (v)`)
      const loaded = owners.preload({ items: true })
      for (const [index, key] of keys.entries()) {
        expect(yield* loaded.find(read(key))).toMatchObject({ v: read(key), items: [{ id: 6 - index }] })
        expect(yield* idsOf(owners.where({ v: Op.in([read(key), read("7")]) }))).toEqual([index + 1])
      }
      expect(yield* idsUnder("items", loaded.findMany(keys.map(read)))).toEqual([[6], [5], [4], [3], [2], [1]])
      expect(yield* idsUnder("owner", items.preload({ owner: true }))).toEqual([6, 5, 4, 3, 2, 1])
      expect(yield* idsOf(owners.where({ v: Op.gt(read(keys[3])) }))).toEqual([5, 6])
      expect(yield* reasonOf(owners.find(read("-1")))).toMatchObject({ _tag: "NotFound" })
      yield* expectOrder(owners, [1, 2, 3, 4, 5, 6])
    })
  }

  test("a signed key does not match the unsigned one with the same bits", function* () {
    const { items, owners } = yield* pair(
      ["BIGINT UNSIGNED", Text, ["18446744073709551615", "1"]],
      ["BIGINT", Text, ["-1", "1"]]
    )
    expect(yield* idsUnder("items", owners.orderBy({ id: "asc" }).preload({ items: true }))).toEqual([[], [2]])
    expect(yield* idsUnder("owner", items.preload({ owner: true }))).toEqual([null, 2])
  })

  for (const [type, stored] of [
    ["ENUM('low','mid','high')", ["mid", "high", "low"]],
    ["SET('z','m','a')", ["m", "z,a", "", "a", "z"]]
  ]) {
    test(`pages by ${type} as String have each row once, in the order of the whole query`, function* () {
      const { rows } = yield* column(type, NullOr(Text), [...stored, stored[0], null])
      for (const direction of ["asc", "desc"]) {
        const sorted = rows.orderBy({ v: direction })
        const all = yield* idsOf(sorted)
        expect(all).toHaveLength(stored.length + 2)
        expect(yield* idsOf(pagesOf(sorted))).toEqual(all)
      }
    })
  }

  test("BINARY as String is read if it is UTF-8, and otherwise refused", function* () {
    for (const type of ["BINARY(16)", "VARBINARY(16)"]) {
      const text = "é".repeat(8)
      const { keyed, rows } = yield* column(type, Text, [new Uint8Array(16).fill(0xfe), new TextEncoder().encode(text)])
      yield* expectUnfit(rows, ["DecodeFailed"], /binary/i, /Uint8Array/)
      expect(yield* rows.where({ v: Op.in([text, "?".repeat(16)]) })).toEqual([{ id: 2, v: text }])
      expect(yield* keyed().findMany([text, text])).toMatchObject([{ id: 2 }, { id: 2 }])
      expect(yield* rows.omit("v")).toEqual([{ id: 1 }, { id: 2 }])
    }
  })

  test("enum('0','1') as Boolean or as Int goes by its label, and not by its position", function* () {
    for (const [field, no, yes] of [
      [Schema.Boolean, false, true],
      [Schema.Int, 0, 1]
    ]) {
      const { keyed, rows } = yield* column("ENUM('0','1')", field, ["0", "1"])
      expect(yield* pluck("v", rows)).toEqual([no, yes])
      expect(yield* idsOf(rows.where({ v: yes }))).toEqual([2])
      expect(yield* idsOf(rows.where({ v: Op.in([no]) }))).toEqual([1])
      expect([(yield* keyed().find(yes)).id, yield* idsOf(keyed().findMany([yes, no]))]).toEqual([2, [2, 1]])
      yield* expectOrder(rows, [1, 2])
    }
  })

  test("a fragment that gives text sorts as the number that it is declared to be", function* () {
    const { rows } = yield* column("JSON", Schema.Json, ['{"r":10}', '{"r":9}', '{"r":-1}'])
    for (const schema of [Schema.Int, Schema.Number, Schema.BigInt, Schema.BigDecimal]) {
      const ranked = rows.compute({ r: { sql: Fragment.sql`json_value(${Fragment.column("v")}, '$.r')`, schema } })
      yield* expectOrder(ranked, [3, 2, 1], "r")
      expect(String(yield* ranked.max("r"))).toBe(String((yield* ranked.find(1)).r))
    }
  })

  test("keys in two collations that cannot be compared fail with the path", function* () {
    const collated = (name) => [`VARCHAR(20) COLLATE ${name}`, Text, ["a"]]
    const { items, names, owners } = yield* pair(collated("utf8mb4_general_ci"), collated("utf8mb4_unicode_ci"))
    const plain = yield* Effect.flip(select(`SELECT 1 FROM ${names[0]} o JOIN ${names[1]} i ON o.v = i.v`))
    expect(plain.reason.cause.message).toContain("Illegal mix of collations")
    for (const [query, path] of [
      [owners.preload({ items: true }), /^owners\..*items/],
      [items.preload({ owner: true }), /^items\..*owner/],
      [owners.where({ items: { some: {} } }), /^owners/],
      [owners.compute({ n: { count: "items" } }), /^owners/]
    ]) {
      expect(yield* reasonOf(query)).toMatchObject({
        path: expect.stringMatching(path),
        message: expect.stringMatching(/collation/i)
      })
    }
  })

  test("a key beyond latin1 does not match the question marks that it would be converted to", function* () {
    const { items, owners } = yield* pair(
      ["VARCHAR(20) CHARACTER SET latin1", Text, ["??", "é"]],
      ["VARCHAR(20)", Text, ["東京", "??", "é"]]
    )
    const loaded = owners.preload({ items: true })
    expect(yield* reasonOf(loaded.find("東京"))).toMatchObject({ _tag: "NotFound" })
    expect(yield* idsUnder("items", loaded.findMany(["??", "é"]))).toEqual([[2], [3]])
    expect(yield* idsUnder("owner", items.preload({ owner: true }))).toEqual([null, 1, 2])
    expect(yield* idsUnder("owner", items.preload({ owner: true }).attach([{ id: 1, v: "東京" }]))).toEqual([null])
  })

  for (const [type, keys] of [
    ["BIGINT UNSIGNED", ["1", "18446744073709551615"]],
    ["DECIMAL(9,2)", ["1.50", "2.00"]],
    ["DECIMAL(12)", ["1", "2"]]
  ]) {
    test(`a ${type} key matches the text or the label that spells it`, function* () {
      for (const other of ["VARCHAR(40)", `ENUM('${keys[1]}','${keys[0]}')`]) {
        const { items, owners } = yield* pair([type, Text, keys], [other, Text, keys])
        expect(yield* idsUnder("items", owners.preload({ items: true }))).toEqual([[1], [2]])
        expect(yield* idsUnder("items", owners.limit(1).preload({ items: true }))).toEqual([[1]])
        expect(yield* idsUnder("owner", items.preload({ owner: true }))).toEqual([1, 2])
        expect(yield* idsUnder("owner", items.limit(1).preload({ owner: true }))).toEqual([1])
        expect(yield* idsOf(owners.where({ v: keys[0], items: { some: {} } }))).toEqual([1])
      }
    })
  }

  for (const [type, numbers] of [
    ["FLOAT", [-3e38, 0.1, 51.50735092163086]],
    ["DOUBLE", [1.1368683772161603e-13, 0.1, 0.9007199254740993]]
  ] as const) {
    test(`a ${type} is one number as a key, in a list, in a group and through a to-one`, function* () {
      const { keyed, rows } = yield* column(type, Schema.Number, numbers)
      expect(yield* idsOf(keyed().findMany(numbers))).toEqual([1, 2, 3])
      expect(yield* keyed().find(0.1)).toEqual({ id: 2, v: 0.1 })
      expect(yield* idsOf(rows.where({ v: Op.in(numbers) }))).toEqual([1, 2, 3])
      expect(yield* pluck("v", rows.groups({ by: "v", compute: { n: { count: true } } }))).toEqual(numbers)
      expect(yield* rows.where({ id: 2 }).max("v")).toBe(0.1)
      const through = rows.compute({ w: { path: "self.v" } })
      expect(yield* pluck("w", through)).toEqual(numbers)
      expect(yield* idsOf(through.where({ w: 0.1 }))).toEqual([2])
    })
  }

  test("a YEAR is compared as a number, and a time as String by its zone", function* () {
    const years = (yield* column("YEAR", Schema.Int, [2001, 1970, 0])).rows
    expect(yield* idsOf(years.where({ OR: [{ v: 1 }, { v: Op.in([70]) }] }))).toEqual([])
    expect(yield* idsOf(years.where({ v: Op.gt(5) }))).toEqual([1, 2])
    const times = (yield* column("DATETIME", Text, ["2024-01-01 10:00:00", "2024-01-01 12:00:00"])).rows
    expect(yield* idsOf(times.where({ v: "2024-01-01T12:00:00+02:00" }))).toEqual([1])
  })

  test("a long VARBINARY sorts by its end", function* () {
    const stored = [3, 2, 1].map((last) => Uint8Array.from([...Array(2000).fill(1), last]))
    yield* expectOrder((yield* column("VARBINARY(3000)", Schema.Uint8Array, stored)).rows, [3, 2, 1])
  })

  for (const type of ["DATETIME NOT NULL", "DATETIME", "DATE NOT NULL"]) {
    test(`a zero date in a ${type} is a value`, function* () {
      const { name, rows } = yield* column(type, NullOr(Text), ["2024-01-01", "2023-01-01", "2023-01-01"])
      yield* execute(`UPDATE IGNORE ${name} SET v = '0000-00-00' WHERE id = 2`)
      const [, zero] = yield* pluck("v", rows)
      expect(zero).toMatch(/^0000-00-00/)
      expect(ids(yield* rows.where({ v: null }))).toEqual([])
      expect(ids(yield* rows.where({ v: Op.ne(null) }))).toEqual([1, 2, 3])
      expect(ids(yield* rows.where({ v: zero }))).toEqual([2])
      yield* expectOrder(rows, [2, 3, 1])
    })
  }

  for (const [type, spelled] of [
    ["INT(5) ZEROFILL", "00013"],
    ["DECIMAL(6,2) ZEROFILL", "0013.00"]
  ]) {
    test(`${type} as String has its zeros wherever it is read`, function* () {
      const { rows } = yield* column(type, Text, [13])
      const computed = rows.compute({ path: { path: "self.v" }, most: { max: "selves.v" } })
      expect(yield* computed).toEqual([{ id: 1, v: spelled, path: spelled, most: spelled }])
      expect([yield* rows.min("v"), yield* rows.distinct("v")]).toEqual([spelled, [spelled]])
    })
  }

  for (const [type, length] of [
    ["TEXT", 4096],
    ["TEXT", 16_000],
    ["LONGTEXT", 4096],
    ["VARCHAR(5000)", 4096],
    ["TEXT COLLATE utf8mb4_general_ci", 4096]
  ]) {
    test(`a ${type} sorts by what follows ${length} equal bytes`, function* () {
      const { rows } = yield* column(
        type,
        Text,
        ["c", "b", "a"].map((last) => "x".repeat(length) + last)
      )
      yield* expectOrder(rows.columns(), [3, 2, 1])
    })
  }
})
