/** The Schema for what a column holds, as source to write and as a value to try. */
import * as Schema from "effect/Schema"
import type { Holds } from "../../sql/database.ts"
import { literal } from "./javascript.ts"

export type Enum = Extract<Holds, { kind: "enum" }>

export const elementOf = (holds: Holds): Holds => (holds.kind === "array" ? elementOf(holds.element) : holds)

const scalars = {
  integer: "Int",
  bigint: "BigInt",
  float: "Number",
  decimal: "BigDecimal",
  boolean: "Boolean",
  text: "String",
  time: "Date",
  bytes: "Uint8Array",
  json: "Json",
  unknown: "String",
  unreadable: "String"
} as const

/** Named one by one, so that a bundler can leave out the rest of `Schema`. */
const values = {
  Int: Schema.Int,
  BigInt: Schema.BigInt,
  Number: Schema.Number,
  BigDecimal: Schema.BigDecimal,
  Boolean: Schema.Boolean,
  String: Schema.String,
  Date: Schema.Date,
  Uint8Array: Schema.Uint8Array,
  Json: Schema.Json
}

/** A database never keeps NULL out of an array. `nameOf` gives the constant that an enum has, if any. */
export const schemaSource = (holds: Holds, nameOf?: (holds: Enum) => string | undefined): string => {
  switch (holds.kind) {
    case "uuid":
      return "Schema.String.check(Schema.isGUID())"
    case "enum":
      return nameOf?.(holds) ?? `Schema.Literals([${holds.labels.map(literal).join(", ")}])`
    case "array":
      return `Schema.Array(${nullableSource(holds.element, nameOf)})`
    default:
      return `Schema.${scalars[holds.kind]}`
  }
}

export const nullableSource: typeof schemaSource = (holds, nameOf) =>
  holds.kind === "json" ? schemaSource(holds) : `Schema.NullOr(${schemaSource(holds, nameOf)})`

export const nullableSchema = (holds: Holds): Schema.Top => {
  switch (holds.kind) {
    case "uuid":
      return Schema.NullOr(Schema.String)
    case "enum":
      return Schema.NullOr(Schema.Literals(holds.labels))
    case "array":
      return Schema.NullOr(Schema.Array(nullableSchema(holds.element)))
    default:
      return Schema.NullOr(values[scalars[holds.kind]])
  }
}
