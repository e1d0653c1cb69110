/** A value is converted only when nothing is lost. Otherwise the error says where it is, and not what it is. */
import { expect } from "@effect/vitest"
import { Cause, Effect, Exit, Schema, SchemaGetter, SchemaIssue } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Load, Op, Table } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  type ColumnType,
  createTable,
  databases,
  everythingIn,
  ids,
  reasonOf,
  refusalOf,
  strategies
} from "../support/index.ts"

const catalogOf = (sqlName: string, value: Schema.Top) => {
  const cells = Table.make("cells", Schema.Struct({ id: Schema.Int, value }), { primaryKey: "id", sqlName })
  return Catalog.make([cells], { cells: { self: Association.belongsTo(cells, { foreignKey: "id" }) } })
}

const quoting = Schema.String.check(Schema.makeFilter((text) => `${text} is not allowed`))
const failing = Schema.String.pipe(
  Schema.decode({
    decode: SchemaGetter.transformEffect((text) => Effect.fail(new SchemaIssue.InvalidValue({ message: text }, text))),
    encode: SchemaGetter.passthrough()
  })
)

/** Each stored value that must stay secret holds the digits 7199254. */
// prettier-ignore
const misfits: Record<string, readonly [ColumnType, Schema.Top, unknown]> = {
  "an int8 past 2^53 as Int": ["bigint", Schema.Int, 9007199254740993n],
  "an int8 past 2^53 as Number": ["bigint", Schema.Number, 9007199254740993n],
  "a long decimal as Number": ["decimal", Schema.Number, "7199254000000000000000.01"],
  "a fraction as Int": ["decimal", Schema.Int, "7199254.5"],
  "a fraction as BigInt": ["decimal", Schema.BigInt, "7199254.5"],
  "a fraction too small for a number to keep, as Int": [{ pg: "numeric" }, Schema.Int, "7199254.000000000000000001"],
  "NaN as BigDecimal": [{ pg: "numeric" }, Schema.BigDecimal, "NaN"],
  "NaN as Finite": [{ pg: "float8" }, Schema.Finite, "NaN"],
  "an integer as Boolean": ["int", Schema.Boolean, 7199254],
  "infinity as Date": [{ pg: "timestamptz" }, Schema.Date, "infinity"],
  "-infinity as Model.DateTimeInsert": [{ pg: "date" }, Schema.DateTimeUtcFromString, "-infinity"],
  "a year that no Date has": [{ pg: "timestamptz" }, Schema.Date, "290000-01-01Z"],
  "milliseconds that no Date has": [{ sqlite: "INTEGER" }, Schema.DateFromMillis, 8719925400000000],
  "a fraction as DateFromMillis": [{ sqlite: "REAL" }, Schema.DateFromMillis, 7199254.5],
  "an hour that no day has": [{ sqlite: "TEXT" }, Schema.Date, "2024-01-01 25:00:00"],
  "hexadecimal text as Int": ["text", Schema.Int, "0x7199254"],
  "text as Uint8Array": [{ sqlite: "TEXT" }, Schema.Uint8Array, "7199254"],
  "text outside its Literals": ["text", Schema.Literals(["a", "b"]), "7199254"],
  "text that fails a check which quotes it": ["text", quoting, "7199254"],
  "text that fails a transformation which quotes it": ["text", failing, "7199254"],
  "text that is not JSON": ["text", Schema.fromJsonString(Schema.Json), "{7199254"],
  "a JSON number past 2^53": [{ pg: "jsonb", sqlite: "TEXT" }, Schema.Json, '{"n": 9007199254740993}'],
  "a document of another shape": ["json", Schema.Record(Schema.String, Schema.Int), { 7199254: "7199254" }],
  "an element past 2^53": [{ pg: "int8[]" }, Schema.Array(Schema.Int), "{1,9007199254740993}"],
  "a NULL element": ["int[]", Schema.Array(Schema.Int), [7199254, null]],
  "NULL where there is no place for it": ["text", Schema.String, null]
}

awkwardSuite(databases, "decoding", (it, { dialect }) => {
  for (const [index, [name, [type, field, stored]]] of Object.entries(misfits).entries()) {
    if (typeof type !== "string" && type[dialect] === undefined) continue
    it.effect(`${name} is DecodeFailed`, () =>
      Effect.gen(function* () {
        yield* createTable(`misfit${index}`, { id: "int", value: type }, [[42, stored]])
        const { cells } = catalogOf(`misfit${index}`, field)
        const queries = { "cells.value": cells, "cells.self.value": cells.columns().preload({ self: true }) }
        for (const [path, query] of Object.entries(queries)) {
          for (const strategy of strategies) {
            const cause = yield* Effect.flip(Effect.sandbox(Effect.provideService(query, Load.Strategy, strategy)))
            const reason = { _tag: "DecodeFailed", path, table: "cells", column: "value", key: "42" }
            expect(cause.reasons).toMatchObject([{ _tag: "Fail", error: { reason } }])
            expect(everythingIn(cause) + Cause.pretty(cause)).not.toContain("7199254")
          }
        }
        expect(yield* cells.columns()).toEqual([{ id: 42 }])
      })
    )
  }

  it.effect("the error names the row that failed among those that did not, unless its key is secret", () =>
    Effect.gen(function* () {
      const rows = [
        ["a", 1, 1],
        ["b", 2, null],
        ["c", 3, 3]
      ]
      yield* createTable("tokens", { secret: "text", part: "int", uses: "int" }, rows)
      const keyOf = (secret: unknown) => {
        class Token extends Model.Class<Token>("Token")({ secret, part: Schema.Int, uses: Schema.Int }) {}
        const { tokens } = Catalog.make([Table.make("tokens", Token, { primaryKey: ["secret", "part"] })])
        return Effect.map(reasonOf(tokens), (reason) => [reason.column, reason.key])
      }
      expect(yield* keyOf(Schema.String)).toEqual(["uses", "b, 2"])
      expect(yield* keyOf(Model.Sensitive(Schema.String))).toEqual(["uses", undefined])
      expect(yield* keyOf(Schema.Literal("a"))).toEqual(["secret", undefined])
    })
  )

  it.effect("NULL is undefined or a missing key, where the field says so", () =>
    Effect.gen(function* () {
      yield* createTable("blanks", { id: "int", value: "text" }, [[1, null]])
      const load = (field: Schema.Top) => {
        const query = catalogOf("blanks", field).cells.columns().preload({ self: true })
        return Effect.map(bothWays(query.find(1)), ({ self }) => self)
      }
      expect(yield* load(Schema.UndefinedOr(Schema.String))).toStrictEqual({ id: 1, value: undefined })
      expect(yield* load(Schema.optionalKey(Schema.String))).toStrictEqual({ id: 1 })
      expect(yield* load(Schema.optional(Schema.String))).toStrictEqual({ id: 1 })
    })
  )

  it.effect("a Date at noon is after its day, and not equal to it", () =>
    Effect.gen(function* () {
      yield* createTable("days", { id: "int", value: "date" }, [[1, "2024-03-10"]])
      const { cells } = catalogOf("days", Schema.Date)
      const noon = new Date("2024-03-10T12:00Z")
      const matches = [Op.lt(noon), Op.lte(noon), Op.eq(noon), Op.in([noon]), Op.gte(noon), Op.gt(noon)]
      const found = yield* Effect.forEach(matches, (value) => Effect.map(cells.where({ value }), ids))
      expect(found).toEqual([[1], [1], [], [], [], []])
    })
  )

  it.effect("the last Date that JavaScript has is no defect as an operand", () =>
    Effect.gen(function* () {
      yield* createTable("days", { id: "int", value: "date" })
      const query = catalogOf("days", Schema.Date).cells.where({ value: Op.gt(new Date(8.64e15)) })
      expect(Exit.hasDies(yield* Effect.exit(query))).toBe(false)
    })
  )

  it.effect("an operand that cannot be compared is refused, and not repeated", () =>
    Effect.gen(function* () {
      const operands = [
        [Schema.Int, "7199254"],
        [Schema.Int, 7199254.5],
        [Schema.String, "7199254\ud800"],
        [Schema.Date, new Date(NaN)],
        [Schema.Array(Schema.Date), [new Date(0)]]
      ] as const
      for (const [field, operand] of operands) {
        for (const value of [operand, Op.in([operand])]) {
          const reason = yield* refusalOf(catalogOf("absent", field).cells.where({ value }))
          expect(reason).toMatchObject({ _tag: "InvalidSpec", path: "cells.value" })
          expect(everythingIn(reason)).not.toContain("7199254")
        }
      }
    })
  )
})
