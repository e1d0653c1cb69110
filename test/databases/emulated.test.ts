/** What PostgreSQL has types for and the others do not. Every database must give the answers that are worked out here. */
import { expect, layer } from "@effect/vitest"
import { BigDecimal, Effect, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import { isDeepStrictEqual } from "node:util"
import { createTable, describeEach, idsOf, mysql, pagedIds, postgres, sqlite } from "../support/index.ts"
import { column, randomFrom } from "./fixtures.ts"

const idsWhere = <A>(values: ReadonlyArray<A>, test: (value: A) => boolean) =>
  values.flatMap((value, index) => (test(value) ? [index + 1] : []))

const documents = (seed: number, count: number) => {
  const random = randomFrom(seed)
  const make = (depth: number): Schema.Json => {
    const kind = depth === 0 ? 0 : random(3)
    if (kind === 0) return [1, 2, "1", "é", true, null, `["\\\t]`][random(7)]
    if (kind === 2) return Array.from({ length: random(4) }, () => make(depth - 1))
    const keys = Array.from({ length: random(3) }, () => ["a", "b.c", "0"][random(3)])
    return Object.fromEntries(keys.map((key) => [key, make(depth - 1)]))
  }
  return Array.from({ length: count }, () => make(3)).filter((document) => document !== null)
}

const contains = (whole: any, part: any, top = true): boolean => {
  if (Array.isArray(part)) {
    return Array.isArray(whole) && part.every((each) => whole.some((other) => contains(other, each, false)))
  }
  if (typeof part !== "object" || part === null) {
    return whole === part || (top && Array.isArray(whole) && whole.includes(part))
  }
  if (typeof whole !== "object" || whole === null || Array.isArray(whole)) return false
  return Object.keys(part).every((key) => key in whole && contains(whole[key], part[key], false))
}

describeEach([postgres, sqlite, mysql], "types that are emulated", (database) =>
  layer(database.layer())((it) => {
    it.effect("JSON is contained and equal by its structure", () =>
      Effect.gen(function* () {
        const stored = documents(1, 80)
        const things = yield* column(Schema.Json, "json", stored, { indexed: false })
        for (const part of [...documents(2, 40), ...stored.slice(0, 20)]) {
          const [containing, equal] = [contains, isDeepStrictEqual].map((test) =>
            idsWhere(stored, (v) => test(v, part))
          )
          expect(yield* idsOf(things.where({ v: Op.jsonContains(part) })), JSON.stringify(part)).toEqual(containing)
          expect(yield* idsOf(things.where({ v: Op.eq(part) })), JSON.stringify(part)).toEqual(equal)
          expect(yield* idsOf(things.where({ v: Op.in([part, "absent"]) })), JSON.stringify(part)).toEqual(equal)
        }
      })
    )

    it.effect("an array's elements match exactly", () =>
      Effect.gen(function* () {
        const type = { pg: "jsonb", sqlite: "TEXT", mysql: "JSON" }
        const texts = yield* column(
          Schema.Array(Schema.NullOr(Schema.String)),
          "text[]",
          [["a", "é"], ["A", "a "], [], null, ["a", null]],
          { indexed: false }
        )
        expect(yield* idsOf(texts.where({ v: Op.arrayContains(["a", "a"]) }))).toEqual([1, 5])
        expect(yield* idsOf(texts.where({ v: Op.arrayContains(["é", "a"]) }))).toEqual([1])
        expect(yield* idsOf(texts.where({ v: Op.arrayContains([]) }))).toEqual([1, 2, 3, 5])
        expect(yield* idsOf(texts.where({ v: Op.arrayOverlaps(["A", "é"]) }))).toEqual([1, 2])
        expect(yield* idsOf(texts.where({ NOT: { v: Op.arrayOverlaps(["a"]) } }))).toEqual([2, 3, 4])

        const big = ["9007199254740992", "9007199254740993"].map((n) => (database === postgres ? `{${n}}` : `[${n}]`))
        const longs = yield* column(Schema.Array(Schema.BigInt), { ...type, pg: "int8[]" }, big, {
          indexed: false,
          name: "longs"
        })
        expect(yield* idsOf(longs.where({ v: Op.arrayContains([9007199254740993n]) }))).toEqual([2])

        const flags = yield* column(Schema.Array(Schema.Boolean), { ...type, pg: "bool[]" }, [[true], [false]], {
          indexed: false,
          name: "flags"
        })
        expect(yield* idsOf(flags.where({ v: Op.arrayContains([false]) }))).toEqual([2])
      })
    )

    it.effect("decimals compare, sort and add with every digit", () =>
      Effect.gen(function* () {
        const random = randomFrom(3)
        const digits = (count: number) => Array.from({ length: count }, () => [0, 9, 9, 4][random(4)]).join("")
        const texts = Array.from({ length: 60 }, () => `${random(2) ? "-" : ""}${digits(1 + random(26))}.${digits(2)}`)
        texts.push("12345678901234567890123.46", "12345678901234567890123.45", "0.00", "5.00", "-5.00")
        const values = texts.map((text) => BigDecimal.fromStringUnsafe(text))
        const ownerOf = (index: number) => (index >= 63 ? 21 : 1 + (index % 20))
        const amounts = Table.make(
          "amounts",
          Schema.Struct({ id: Schema.Int, owner: Schema.Int, v: Schema.BigDecimal }),
          { primaryKey: "id" }
        )
        const owners = Table.make("owners", Schema.Struct({ id: Schema.Int }), { primaryKey: "id" })
        const db = Catalog.make([owners, amounts], {
          owners: { amounts: Association.hasMany(amounts, { foreignKey: "owner" }) }
        })
        const rows = texts.map((text, index) => [index + 1, ownerOf(index), text])
        yield* createTable("amounts", { id: "int", owner: "int", v: "decimal" }, rows)
        yield* createTable(
          "owners",
          { id: "int" },
          Array.from({ length: 22 }, (_, index) => [index + 1])
        )

        const sorted = idsWhere(values, () => true).toSorted((a, b) => BigDecimal.Order(values[a - 1], values[b - 1]))
        expect(yield* pagedIds(db.amounts.orderBy({ v: "asc" }))).toEqual(sorted)
        expect(yield* idsOf(db.amounts.where({ v: Op.gt(values[61]) }))).toEqual(
          idsWhere(values, (value) => BigDecimal.Order(value, values[61]) > 0)
        )
        expect(yield* idsOf(db.amounts.where({ v: Op.in([values[61], BigDecimal.fromBigInt(-5n)]) }))).toEqual([62, 65])

        const text = (value: BigDecimal.BigDecimal | null) => value && BigDecimal.format(value)
        const totals = yield* db.owners
          .compute({ sum: { sum: "amounts.v" }, avg: { avg: "amounts.v" }, min: { min: "amounts.v" } })
          .orderBy({ sum: "asc" })
        expect(totals.at(-1)).toEqual({ id: 22, sum: null, avg: null, min: null })
        for (const { avg, id, min, sum } of totals.slice(0, -1)) {
          const own = values.filter((_, index) => ownerOf(index) === id)
          expect([text(sum), text(min)]).toEqual(
            [BigDecimal.sumAll(own), own.reduce((a, b) => BigDecimal.min(a, b))].map(text)
          )
          const error = BigDecimal.subtract(BigDecimal.multiply(avg!, BigDecimal.fromNumberUnsafe(own.length)), sum!)
          expect(Math.abs(BigDecimal.toNumberUnsafe(error))).toBeLessThan(0.03)
        }
        const sums = totals.slice(0, -1).map(({ sum }) => sum!)
        expect(sums).toEqual(sums.toSorted(BigDecimal.Order))
        expect(text(yield* db.amounts.sum("v"))).toBe(text(BigDecimal.sumAll(values)))
        const groups = yield* db.amounts.groups({
          by: "owner",
          compute: { sum: { sum: "v" } },
          orderBy: { sum: "asc" }
        })
        expect(groups.map(({ sum }) => text(sum))).toEqual(sums.map(text))
      })
    )

    it.effect("like minds the case of letters, and ilike does not", () =>
      Effect.gen(function* () {
        const type = { pg: "text", sqlite: "TEXT COLLATE NOCASE", mysql: "VARCHAR(20) COLLATE utf8mb4_general_ci" }
        const texts = ["Émile", "émile", "Emile", "a*b", "a%b", "a!b", "a[b]", "a\\b", "a?b", "a😀b", "A_B"]
        const things = yield* column(Schema.String, type, texts)
        const found = (v: Op.TextOp) => Effect.map(things.where({ v }), (rows) => rows.map((row) => row.v))
        expect(yield* found(Op.startsWith("É"))).toEqual(["Émile"])
        expect(yield* found(Op.startsWith("em"))).toEqual([])
        expect(yield* found(Op.ilike("éMILE"))).toEqual(["Émile", "émile"])
        for (const text of texts.slice(3)) expect(yield* found(Op.startsWith(text))).toEqual([text])
        expect(yield* found(Op.like("a_b"))).toEqual(["a*b", "a%b", "a!b", "a\\b", "a?b", "a😀b"])
        expect(yield* found(Op.ilike("a\\_%"))).toEqual(["A_B"])
      })
    )
  })
)
