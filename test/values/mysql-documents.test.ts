/** JSON on MySQL, where it is a type of its own, and on MariaDB, where it is text. The answers are the same. */
import { expect } from "@effect/vitest"
import { BigDecimal, Effect, Schema } from "effect"
import { Op } from "effect-preload"
import {
  awkwardSuite,
  idsOf,
  idsUnder,
  isMariadb,
  mysql,
  pagedIds,
  pluck,
  reasonOf,
  statementsOf
} from "../support/index.ts"
import { column, pair } from "./columns.ts"

const { Int, String: Text } = Schema

awkwardSuite([mysql], "MySQL's documents", (it) => {
  const test = (title, body) => it.effect(title, () => Effect.gen(body))

  for (const [name, field, descending] of [
    ["String", Text, ['"b"', '"a"', '"C"']],
    ["Int", Int, ["10", "9", "-1"]],
    ["Number", Schema.Number, ["10.5", "9.1", "-1"]],
    ["Boolean", Schema.Boolean, ["true", "false"]],
    ["fromJsonString", Schema.fromJsonString(Schema.Struct({ a: Int })), ['{"a":1}', '{"a":0}']]
  ] as Array<[string, Schema.Top, Array<string>]>) {
    test(`a JSON column as ${name} is filtered, sorted and paged by what is read`, function* () {
      const { rows } = yield* column("JSON", field, descending)
      const [first] = yield* pluck("v", rows)
      const ascending = descending.map((_, index) => descending.length - index)
      expect(yield* idsOf(rows.where({ v: first }))).toEqual([1])
      expect(yield* idsOf(rows.where({ v: Op.in([first]) }))).toEqual([1])
      expect(yield* idsOf(rows.orderBy({ v: "asc" }))).toEqual(ascending)
      expect(yield* pagedIds(rows.orderBy({ v: "asc" }))).toEqual(ascending)
    })
  }

  test("text that is no JSON equals no document", function* () {
    const { rows } = yield* column("JSON", Text, ['"a"', "1"])
    expect(yield* idsOf(rows.where({ v: "a" }))).toEqual([])
    expect(yield* idsOf(rows.where({ v: Op.in(["a", "{", "1"]) }))).toEqual([2])
  })

  test("a JSON column is a key of text on MariaDB, and is refused as a key on MySQL", function* () {
    const { items } = yield* pair(["VARCHAR(9) COLLATE utf8mb4_bin", Text, ["1"]], ["JSON", Text, ["1"]])
    const loaded = idsUnder("owner", items.preload({ owner: true }))
    if (yield* isMariadb) expect(yield* loaded).toEqual([1])
    else
      expect(yield* reasonOf(loaded)).toMatchObject({
        _tag: "Unsupported",
        message: expect.stringMatching(/items\.v is a JSON/)
      })
  })

  test("an array's elements are found in its own row, through a to-one and in a relation filter", function* () {
    for (const [field, stored, wanted] of [
      [Text, ['["B", "b "]', '["b"]'], "b"],
      [Schema.BigInt, ['["9007199254740992"]', '["9007199254740993"]'], 9007199254740993n],
      [Schema.BigDecimal, ['["1.51"]', '["1.50"]'], BigDecimal.fromStringUnsafe("1.5")]
    ] as Array<[Schema.Top, Array<string>, any]>) {
      const { rows } = yield* column("JSON", Schema.Array(field), stored)
      const has = Op.arrayContains([wanted])
      expect(yield* idsOf(rows.where({ v: has }))).toEqual([2])
      expect(yield* idsOf(rows.compute({ w: { path: "self.v" } }).where({ w: has }))).toEqual([2])
      expect(yield* idsOf(rows.where({ selves: { some: { v: has } } }))).toEqual([2])
    }
  })

  test("equal documents in a column of text are one group, with every digit", function* () {
    const field = Schema.Struct({ n: Int, s: Text })
    const { rows } = yield* column("TEXT COLLATE utf8mb4_general_ci", field, [
      '{"n":9007199254740991,"s":"a"}',
      '{ "s": "a", "n": 9007199254740991 }',
      '{"n":9007199254740991,"s":"A"}'
    ])
    const groups = rows.groups({ by: "v", compute: { first: { min: "id" } }, orderBy: { first: "asc" } })
    expect(yield* pluck("v", groups)).toEqual(["a", "A"].map((s) => ({ n: 9007199254740991, s })))
  })

  test("rows are sorted although their documents are larger than the server's sort buffer", function* () {
    const { rows } = yield* column("JSON", Schema.Json, Array(3).fill(JSON.stringify(Array(60_000).fill("abcdefgh"))))
    expect(yield* idsOf(rows.orderBy({ id: "desc" }))).toEqual([3, 2, 1])
    expect(yield* idsUnder("selves", rows.preload({ selves: { limit: 1 } }))).toEqual([[1], [2], [3]])
    for (const query of [rows.find(1), rows.omit("v").orderBy({ id: "desc" })]) {
      expect((yield* statementsOf(query))[0].sql).not.toMatch(/SET_VAR|SET STATEMENT/)
    }
  })
})
