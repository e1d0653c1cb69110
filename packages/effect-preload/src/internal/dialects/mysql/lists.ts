/** Operands and keys. A list of any length travels as JSON in one parameter, and JSON_TABLE makes rows of it. */
import * as Hex from "effect/encoding/Hex"
import { list, type Parameter, type Sql, sql } from "../../sql/text.ts"
import type { Codec } from "../../values/codec.ts"
import { readBoolean } from "../../values/convert.ts"
import type { Wire } from "../../values/wire.ts"
import { type Argument, type KeyList, longestShort, type Value } from "../../sql/dialect.ts"
import { instantOf, isAnyNumber, isTime, jsonList, timeText } from "../emulation.ts"

/** A wire value as the server reads it. It stores no infinity and no NaN, which is above every number. */
export const scalar = (codec: Codec, wire: Wire): Wire => {
  if (wire === null) return null
  if (codec.kind === "boolean") return Number(readBoolean(wire))
  if (typeof wire === "number" && !Number.isFinite(wire)) return wire < 0 ? -Number.MAX_VALUE : Number.MAX_VALUE
  const time = isTime(codec) ? instantOf(wire) : undefined
  return time === undefined ? wire : timeText(time.milliseconds) + String(time.microseconds).padStart(3, "0")
}

const toJson = (codec: Codec, wire: Wire): string => {
  const value = scalar(codec, wire)
  if (value instanceof Uint8Array) return `"${Hex.encode(value)}"`
  return typeof value === "bigint" ? String(value) : JSON.stringify(value)
}

export const anyDecimal = "DECIMAL(65,30)"

/** The SQL type that holds a field's values exactly. `undefined` for text and bytes, which must take their column's. */
export const typeOf = (codec: Codec, whole: boolean): string | undefined => {
  if (isTime(codec)) return "DATETIME(6)"
  if (codec.kind === "boolean" || (whole && isAnyNumber(codec))) return "BIGINT"
  if (codec.kind === "bigint") return "DECIMAL(65,0)"
  return codec.kind === "number" ? "DOUBLE" : isAnyNumber(codec) ? anyDecimal : undefined
}

/** Unlike a column of JSON_TABLE, the result of JSON_UNQUOTE yields to the collation of whatever it meets. */
const read = (codec: Codec, whole: boolean, column: string): string => {
  if (typeOf(codec, whole) !== undefined) return column
  return codec.kind === "bytes" ? `UNHEX(JSON_UNQUOTE(${column}))` : `JSON_UNQUOTE(${column})`
}

/** A table `_l` with a column `v` for the elements of a JSON list. */
export const rowsOf = (json: Sql, type = "JSON", alias = "_l"): Sql =>
  sql`JSON_TABLE(${json}, '$[*]' COLUMNS (v ${type} PATH '$')) ${alias}`

export const keys = ({ columns, size, table }: KeyList, alias: string): Sql => {
  const types = columns.map(({ codec, whole }) => typeOf(codec, whole))
  if (size === "one" && types.every((type) => type === "BIGINT")) {
    const parts = columns.map(
      ({ codec }, index) => sql`CAST(${({ keys: [key] }) => scalar(codec, key[index])} AS SIGNED) AS v${String(index)}`
    )
    return sql`(SELECT 1 AS i, ${list(parts)}) ${alias}`
  }
  const all: Parameter = (bindings) =>
    jsonList(bindings.keys, (key) => `[${columns.map(({ codec }, index) => toJson(codec, key[index]))}]`)
  const declared = types.map((type = "JSON", index) => `v${index} ${type} PATH '$[${index}]'`)
  const rows = sql`JSON_TABLE(${all}, '$[*]' COLUMNS (i FOR ORDINALITY, ${list(declared)}))`
  if (!types.includes(undefined)) return sql`${rows} ${alias}`
  // An empty first branch lends each part its column's character set and collation.
  const model = columns.map(({ name }, index) => `${types[index] === undefined ? `_m.${name}` : "NULL"} AS v${index}`)
  const parts = columns.map(({ codec, whole }, index) => read(codec, whole, `_k.v${index}`))
  return sql`(SELECT 0 AS i, ${list(model)} FROM ${table} _m WHERE FALSE UNION ALL SELECT _k.i, ${list(parts)} FROM ${rows} _k) ${alias}`
}

/** Selects each value of a list, to be compared with `value`. */
export const listed = ({ codec, origin }: Value, { get, short, whole }: Argument<ReadonlyArray<Wire>>): Sql => {
  const type = typeOf(codec, whole)
  const rows = rowsOf((bindings) => jsonList(get(bindings), (wire) => toJson(codec, wire)), type)
  const element = read(codec, whole, "_l.v")
  // The server indexes a list, and does not read it again for each row, only if it is a derived table. A list of text
  // must also be short, and have the column's own collation.
  if (type !== undefined) return sql`SELECT v FROM (SELECT ${element} AS v FROM ${rows}) _u`
  if (origin === undefined || !short) return sql`SELECT ${element} FROM ${rows}`
  const cut = (text: string): string => `LEFT(${text}, ${longestShort})`
  const model = `SELECT ${cut(`_m.${origin.column}`)} AS v FROM ${origin.table} _m WHERE FALSE`
  return sql`SELECT v FROM (${model} UNION ALL SELECT ${cut(element)} FROM ${rows}) _u`
}
