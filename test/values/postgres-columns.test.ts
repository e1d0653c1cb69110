/** Columns that only PostgreSQL has, and that their field's Schema does not give away. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Op } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  execute,
  idsOf,
  inTransaction,
  pagesOf,
  pglite,
  pluck,
  postgres
} from "../support/index.ts"
import { column } from "./columns.ts"

const { Array: List, NullOr, String: Text } = Schema

/** Expects the same values at the root and in each kind of node. */
const expectValues = Effect.fnUntraced(function* (rows, expected) {
  expect(yield* pluck("v", rows)).toEqual(expected)
  const nested = yield* bothWays(rows.preload({ self: true, selves: true }))
  expect(nested.map(({ self, selves, v }) => [v, self.v, selves[0].v])).toEqual(expected.map((v) => [v, v, v]))
})

/** pgvector need not be installed. This type has its name, its text and its cast to an array. */
const vector = `CREATE TYPE vector;
  CREATE FUNCTION vector_in(cstring) RETURNS vector AS 'textin' LANGUAGE internal IMMUTABLE STRICT;
  CREATE FUNCTION vector_out(vector) RETURNS cstring AS 'textout' LANGUAGE internal IMMUTABLE STRICT;
  CREATE TYPE vector (INPUT = vector_in, OUTPUT = vector_out, TYPMOD_IN = bittypmodin, LIKE = text);
  CREATE FUNCTION vector_to_float4(vector) RETURNS real[] RETURN translate($1::text, '[]', '{}')::real[];
  CREATE CAST (vector AS real[]) WITH FUNCTION vector_to_float4(vector) AS IMPLICIT`

awkwardSuite([postgres, pglite], "PostgreSQL's columns", (it) => {
  const test = (title, body) => it.effect(title, () => Effect.gen(body))

  // prettier-ignore
  for (const [type, element, stored, loaded] of [
    ["int8", Schema.BigInt, "{{9007199254740993,-1},{NULL,0}}", [[2n ** 53n + 1n, -1n], [null, 0n]]],
    ["int8", Text, "{{9007199254740993,-1}}", [["9007199254740993", "-1"]]],
    ["numeric", Text, "{{1.50,12345678901234567890.01},{NULL,0}}", [["1.50", "12345678901234567890.01"], [null, "0"]]],
    ["bytea", Schema.Uint8Array, String.raw`{{"\\x00ff","\\x"}}`, [[new Uint8Array([0, 255]), new Uint8Array()]]]
  ]) {
    test(`${type}[][] is read as ${element.ast._tag}, as with one dimension`, function* () {
      const cell = NullOr(element)
      yield* expectValues((yield* column(`${type}[][]`, NullOr(List(List(cell))), [stored, "{}", null])).rows, [loaded, [], null])
      yield* expectValues((yield* column(`${type}[][][]`, List(List(List(cell))), [`{${stored}}`])).rows, [[loaded]])
    })
  }

  // prettier-ignore
  for (const [type, stored, alone, inArray] of [
    ["inet", "10.0.0.1", "10.0.0.1/32", "10.0.0.1"],
    ["timestamp", "2024-03-10 02:30:00.5", "2024-03-10 02:30:00.5", "2024-03-10T02:30:00.5"]
  ]) {
    test(`${type} as String keeps its spelling alone and its spelling in an array, and either finds it`, function* () {
      const one = yield* column(type, Text, [stored])
      const many = yield* column(`${type}[]`, List(Text), [[stored]])
      expect([yield* pluck("v", one.rows), yield* pluck("v", many.rows)]).toEqual([[alone], [[inArray]]])
      yield* expectValues(one.rows, [alone])
      yield* expectValues(many.rows, [[inArray]])
      expect([yield* one.rows.max("v"), yield* one.rows.distinct("v")]).toEqual([alone, [alone]])
      for (const spelling of [alone, inArray]) {
        expect(yield* idsOf(one.rows.where({ v: spelling }))).toEqual([1])
        expect(yield* idsOf(many.rows.where({ v: Op.arrayContains([spelling]) }))).toEqual([1])
      }
    })
  }

  for (const zone of ["UTC", "Asia/Tokyo", "America/Los_Angeles"]) {
    test(`a filter on a timestamptz as String reads a time without an offset as UTC, in ${zone}`, function* () {
      const { keyed, rows } = yield* column("timestamptz", Text, [
        "2024-03-09T20:00:00Z",
        "2024-03-10T00:00:00Z",
        "2024-03-10T04:00:00Z"
      ])
      const inUtc = yield* pluck("v", rows)
      const inZone = (query) => inTransaction(Effect.andThen(execute(`SET LOCAL timezone = '${zone}'`), query))
      for (const midnight of [inUtc[1], "2024-03-10T09:00:00+09:00", "2024-03-10 00:00:00", "2024-03-10"]) {
        expect(yield* inZone(idsOf(rows.where({ v: midnight })))).toEqual([2])
        expect(yield* inZone(idsOf(rows.where({ v: Op.in([midnight, inUtc[0]]) })))).toEqual([1, 2])
        expect(yield* inZone(idsOf(rows.where({ v: Op.gte(midnight) })))).toEqual([2, 3])
        expect((yield* inZone(keyed().find(midnight))).id).toBe(2)
      }
      expect(yield* inZone(pluck("v", pagesOf(rows.orderBy({ v: "asc" }))))).toEqual(inUtc)
    })
  }

  test("a vector is read as an array of numbers", function* () {
    yield* execute(vector)
    const { rows } = yield* column("vector(3)", NullOr(List(Schema.Number)), ["[1,2,3.5]", null])
    yield* expectValues(rows, [[1, 2, 3.5], null])
  })
})
