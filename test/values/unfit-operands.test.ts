/** A value that a column cannot hold equals none of its rows, and has no place in its order. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Op } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  databases,
  execute,
  idsOf,
  idsUnder,
  inTransaction,
  isMariadb,
  reasonOf,
  refusalOf,
  together
} from "../support/index.ts"
import { column, expectUnfit } from "./columns.ts"

const { NullOr, String: Text } = Schema
const uuids = ["a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11", "b0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"]
const latin1 = { mysql: "VARCHAR(20) CHARACTER SET latin1" }

/** A column's type, its field, two values that it holds, and values that it cannot hold. */
// prettier-ignore
const kinds = {
  "a NUL in text": [{ pg: "text" }, Text, ["a", "b"], ["a\0", "\0"]],
  "text for a uuid": [{ pg: "uuid", mysql: "UUID" }, Text, uuids, ["x", "", `${uuids[0]}0`]],
  "a number past a float4": [{ pg: "float4", mysql: "FLOAT" }, Schema.Number, [0, 1.5], [1e39, -1e39]],
  "text for an integer": [{ pg: "int4", mysql: "INT" }, Text, ["0", "13"], ["x", "13 apples", ""]],
  "text for a decimal": [{ pg: "numeric(5,2)", mysql: "DECIMAL(5,2)" }, Text, ["0.00", "1.50"], ["x", "1.50 euros"]],
  "text for a date": [{ pg: "date", mysql: "DATE" }, Text, ["2024-03-01", "2024-03-02"], ["x", "2024-13-01", "2024-02-30"]],
  "text for a timestamp": [{ pg: "timestamp", mysql: "DATETIME" }, Text, ["2024-03-01 10:00:00", "2024-03-02 10:00:00"], ["x", "2024-03-01 25:00:00"]],
  "text for an inet": [{ pg: "inet" }, Text, ["10.0.0.1", "10.0.0.2"], ["x", "10.0.0.256"]],
  "text for a time of day": [{ pg: "time" }, Text, ["10:00:00", "11:00:00"], ["x", "25:00"]],
  "text for a duration": [{ mysql: "TIME" }, Text, ["00:00:00", "100:00:00"], ["x", "100:00:00 x", "10:61"]],
  "a time for a date": [{ mysql: "DATE" }, Text, ["2024-03-01", "2024-03-02"], ["2024-03-01 10:00:00"]],
  "text beyond latin1": [latin1, Text, ["??", "é"], ["東京"]],
  "text beyond ascii": [{ mysql: "VARCHAR(20) CHARACTER SET ascii" }, Text, ["?", "e"], ["é"]],
  "text beyond utf8mb3": [{ mysql: "VARCHAR(20) CHARACTER SET utf8mb3" }, Text, ["?", "東"], ["😀"]]
}

awkwardSuite(databases, "operands that a column cannot hold", (it, { dialect }) => {
  const prepare = Effect.runSync(
    Effect.cached(dialect === "pg" ? execute("CREATE TYPE grade AS ENUM ('low', 'high')") : Effect.void)
  )
  const test = (title, body) => it.effect(title, () => Effect.andThen(prepare, Effect.gen(body)))

  for (const [name, [type, field, held, unfit]] of Object.entries(kinds)) {
    if (type[dialect] === undefined) continue
    const testKind = (title, body) =>
      it.effect(title, ({ skip }) =>
        Effect.gen(function* () {
          // MySQL itself has no such type.
          if (dialect === "mysql" && type.mysql === "UUID" && !(yield* isMariadb)) return skip()
          yield* Effect.andThen(prepare, Effect.gen(body))
        })
      )

    testKind(`${name} equals no row`, function* () {
      const { rows } = yield* column(type, NullOr(field), [...held, null])
      for (const value of unfit) {
        const matching = (v) => idsOf(rows.where({ v }))
        expect(yield* matching(value)).toEqual([])
        expect(yield* matching(Op.in([value]))).toEqual([])
        expect(yield* matching(Op.in([value, held[1]]))).toEqual([2])
        expect(yield* matching(Op.in([...Array(300).fill(value), held[1], null]))).toEqual([2, 3])
        expect(yield* matching(Op.ne(value))).toEqual([1, 2, 3])
        expect(yield* matching(Op.notIn([value]))).toEqual([1, 2, 3])
        expect(yield* matching(Op.notIn([value, held[1]]))).toEqual([1, 3])
        expect(yield* idsOf(rows.where({ NOT: { v: value } }))).toEqual([1, 2, 3])
        expect(yield* bothWays(idsUnder("selves", rows.preload({ selves: { where: { v: value } } })))).toEqual([
          [],
          [],
          []
        ])
        // The same shape of query still finds a value that fits.
        expect(yield* matching(held[0])).toEqual([1])
      }
    })

    testKind(`${name} is a key that is not found, and fails no other find`, function* () {
      const rows = (yield* column(type, field, held)).keyed()
      for (const value of unfit) {
        expect(yield* reasonOf(rows.find(value))).toMatchObject({ _tag: "NotFound", keys: [value] })
        expect(yield* reasonOf(rows.findMany([held[0], value]))).toMatchObject({ _tag: "NotFound", keys: [value] })
        const both = together([reasonOf(rows.find(value)), rows.find(held[1])])
        expect(yield* inTransaction(both)).toMatchObject([{ _tag: "NotFound" }, { id: 2 }])
      }
    })

    // MySQL compares a FLOAT as a DOUBLE, so there such a number is a fair bound.
    if (dialect === "mysql" && field === Schema.Number) continue
    testKind(`${name} is refused as a bound`, function* () {
      const { rows } = yield* column(type, field, held)
      for (const value of unfit) {
        for (const v of [Op.lt(value), Op.gte(value), Op.between(held[0], value), Op.between(value, held[1])]) {
          expect(yield* refusalOf(rows.where({ v }))).toMatchObject({ _tag: "InvalidSpec" })
        }
      }
    })

    // A cursor of a table with the same name in the catalog, and a wider column, is well formed and holds the value.
    const wider = field === Text ? "text" : "double precision"
    if (name.includes("NUL")) continue
    testKind(`${name} is refused in a cursor`, function* () {
      const { rows } = yield* column(type, field, held)
      for (const value of unfit) {
        const other = yield* column(wider, field, [value, value])
        const { next } = yield* other.rows.orderBy({ v: "asc" }).page({ size: 1 })
        expect(yield* refusalOf(rows.orderBy({ v: "asc" }).page({ size: 1, after: next }))).toMatchObject({
          _tag: "InvalidCursor"
        })
      }
    })
  }

  test("a pattern with a NUL matches no text that lacks one", function* () {
    const { rows } = yield* column("text", Text, ["a", "", "azzz"])
    for (const operator of [Op.contains, Op.startsWith, Op.endsWith, Op.like, Op.ilike]) {
      for (const text of ["\0zzz", "a\0", "%\0"]) {
        expect(yield* idsOf(rows.where({ v: operator(text) }))).toEqual([])
        expect(yield* idsOf(rows.where({ NOT: { v: operator(text) } }))).toEqual([1, 2, 3])
      }
    }
  })

  if (dialect === "mysql") {
    test("a pattern beyond a column's character set matches no row", function* () {
      const { rows } = yield* column(latin1, Text, ["??", "é"])
      for (const operator of [Op.contains, Op.startsWith, Op.endsWith, Op.like, Op.ilike]) {
        expect(yield* idsOf(rows.where({ v: operator("東京") }))).toEqual([])
        expect(yield* idsOf(rows.where({ v: operator("é") }))).toEqual([2])
      }
    })
  }

  if (dialect === "pg") {
    test("a label that an enum lacks is refused", function* () {
      const { keyed, rows } = yield* column("grade", Text, ["low", "high"])
      for (const label of ["none", "LOW"]) {
        for (const v of [label, Op.ne(label), Op.in(["low", label]), Op.notIn([label]), Op.lt(label)]) {
          expect(yield* refusalOf(rows.where({ v }))).toMatchObject({ _tag: "InvalidSpec" })
        }
        expect(["InvalidSpec", "NotFound"]).toContain((yield* reasonOf(keyed().find(label)))._tag)
        const { next } = yield* (yield* column("text", Text, [label, label])).rows
          .orderBy({ v: "asc" })
          .page({ size: 1 })
        expect(yield* refusalOf(rows.orderBy({ v: "asc" }).page({ size: 1, after: next }))).toMatchObject({
          _tag: "InvalidCursor"
        })
      }
    })

    test("an element that an array cannot hold is in no row's array", function* () {
      const { rows } = yield* column("uuid[]", Schema.Array(Text), [[uuids[0]], []])
      expect(yield* idsOf(rows.where({ v: Op.eq(["x"]) }))).toEqual([])
      expect(yield* idsOf(rows.where({ v: Op.arrayContains([uuids[0], "x"]) }))).toEqual([])
      expect(yield* idsOf(rows.where({ v: Op.arrayOverlaps([uuids[0], "x"]) }))).toEqual([1])
    })
  }

  test("an integer past a small column's range equals no row", function* () {
    const { keyed, rows } = yield* column("smallint", Schema.Int, [1, 32_767])
    for (const value of [65_537, 32_768, 2 ** 32 + 1]) {
      expect(yield* idsOf(rows.where({ v: value }))).toEqual([])
      expect(yield* idsOf(rows.where({ v: Op.in([value, 1]) }))).toEqual([1])
      expect(yield* idsOf(rows.where({ v: Op.ne(value) }))).toEqual([1, 2])
      expect(yield* reasonOf(keyed().find(value))).toMatchObject({ _tag: "NotFound" })
    }
  })

  if (dialect !== "sqlite") {
    test("a sum or an average of text is refused, unless its field is a number", function* () {
      const numbers = (yield* column("varchar(20)", Schema.Int, ["9", "10"])).rows
      expect([yield* numbers.sum("v"), yield* numbers.avg("v")]).toEqual([19, 9.5])
      const { rows } = yield* column("varchar(20)", Text, ["9", "10"])
      for (const query of [
        rows.sum("v"),
        rows.avg("v"),
        rows.compute({ n: { sum: "selves.v" } }),
        rows.groups({ by: [], compute: { n: { avg: "v" } } })
      ]) {
        yield* expectUnfit(query, ["InvalidSpec"], /varchar|character varying/i, /Schema\.\w+/)
      }
    })
  }
})
