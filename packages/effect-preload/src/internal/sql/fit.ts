/** Whether a field's Schema can decode what its column's type holds, and which Schema would. */
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { literal } from "../literal.ts"
import { present } from "../values/ast.ts"
import { type Codec, codecOf } from "../values/codec.ts"
import type { Database, Holds } from "./database.ts"

export type Misfit =
  /** Ordinary values fail. */
  | { readonly _tag: "Type" }
  /** Only values with more digits than a number keeps fail. */
  | { readonly _tag: "Digits" }
  | { readonly _tag: "Labels"; readonly labels: ReadonlyArray<string> }

const wrongType: Misfit = { _tag: "Type" }

const unless = (fits: boolean): Misfit | undefined => (fits ? undefined : wrongType)

const ofNumber = (holds: Holds, fractions: boolean): Misfit | undefined => {
  if (holds.kind === "bigint") return { _tag: "Digits" }
  if (holds.kind === "decimal" && (fractions || holds.whole)) {
    return (holds.digits ?? Infinity) > 15 ? { _tag: "Digits" } : undefined
  }
  return unless(holds.kind === "integer" || (fractions && holds.kind === "float"))
}

const ofDocument = (dialect: Database["dialect"], encoded: SchemaAST.AST, holds: Holds): Misfit | undefined => {
  if (holds.kind === "json") return undefined
  // Only PostgreSQL turns any value into JSON. The others parse the column's text.
  if (dialect !== "pg" && holds.kind === "text") return undefined
  const shapes = present(encoded)
  if (!shapes.every(({ _tag }) => _tag === "Arrays" || _tag === "Objects")) return undefined
  const list = shapes.find(SchemaAST.isArrays)
  if (list === undefined || holds.kind !== "array") return wrongType
  // PostgreSQL does not hold an array to its declared number of dimensions.
  const [element] = list.rest
  if (element === undefined || (holds.element.kind !== "array" && present(element).some(SchemaAST.isArrays)))
    return undefined
  return misfit(dialect, codecOf(Schema.make<Schema.Top>(element)), holds.element)
}

export const misfit = (dialect: Database["dialect"], codec: Codec, holds: Holds): Misfit | undefined => {
  const { kind } = holds
  const among = (...kinds: ReadonlyArray<Holds["kind"]>): boolean => kinds.includes(kind)
  // SQLite has no types for times and long numbers, so they are kept in columns of other types.
  const isSqlite = dialect === "sqlite"
  if (kind === "unreadable") return wrongType
  if (kind === "unknown" && (isSqlite || codec.kind === "json" || codec.kind === "bytes")) return undefined
  switch (codec.kind) {
    case "text":
    case "label": {
      if (holds.kind === "enum") {
        const accepts = Schema.is(Schema.toEncoded(codec.declared))
        const labels = holds.labels.filter((label) => !accepts(label))
        return labels.length === 0 ? undefined : { _tag: "Labels", labels }
      }
      return unless(codec.kind === "label" ? among("text", "uuid", "unknown") : dialect === "pg" || kind !== "bytes")
    }
    case "date":
    case "dateText":
      if (kind === "text") return unless(dialect !== "pg" || codec.kind === "dateText")
      return unless(among("time") || (isSqlite && among("integer", "bigint", "float", "decimal")))
    case "integer":
    case "number":
      if (kind === "boolean") return unless(dialect !== "pg")
      return ofNumber(holds, codec.kind === "number")
    case "bigint":
      return unless(
        among("integer", "bigint") || (holds.kind === "decimal" && holds.whole) || (isSqlite && among("text"))
      )
    case "decimal":
      return unless(among("integer", "bigint", "float", "decimal") || (isSqlite && among("text")))
    case "boolean":
      return unless(among("boolean") || (dialect !== "pg" && among("integer")))
    case "bytes":
      return unless(among("bytes"))
    case "json":
      return ofDocument(dialect, SchemaAST.toEncoded(codec.declared.ast), holds)
  }
}

export type Enum = Extract<Holds, { kind: "enum" }>

export const scalars = {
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
