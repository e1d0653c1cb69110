/**
 * How each type is selected. Drivers agree on integers, booleans and bytes. Most other types take one cast, to text.
 *
 * `@effect/sql-pg` reports the type of each column of a result, so on it text, floats and times come as they are, and a
 * column whose type has changed is noticed.
 */
import { type Cell, relies, type Value } from "../../sql/dialect.ts"
import { type Sql, sql } from "../../sql/text.ts"
import { isNumeric, isTextual } from "../../values/codec.ts"
import { readListedBytes } from "../../values/convert.ts"
import { wireText } from "../../values/wire.ts"
import { iso, selectAny } from "./general.ts"
import { asTimeText, inUtc } from "./times.ts"

const typeIds: Readonly<Record<string, number>> = {
  text: 25,
  varchar: 1043,
  float4: 700,
  float8: 701,
  timestamp: 1114,
  timestamptz: 1184
}

/** A NULL of the narrower type leaves a UNION's column with the type that it really has. */
const paddings: Readonly<Record<string, string>> = { float4: "int2", float8: "int2", timestamptz: "timestamp" }

/** A cell of the value's own type, which the driver will report. */
const reported = ({ origin, type }: Value, selected: Sql, base: string): Cell => ({
  sql: selected,
  padding: paddings[base] ?? base,
  typeId: typeIds[base],
  proves: type === origin?.column ? origin : undefined
})

const text = (selected: Sql, respell?: Cell["respell"]): Cell => ({ sql: selected, padding: "text", respell })

/** A float4 arrives as the double that equals it. It was written as the shortest decimal that reads back the same. */
const shortestFloat = (float: number): number => {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(float.toPrecision(digits))
    if (Math.fround(short) === float) return short
  }
  return Number(float.toPrecision(9))
}

/** JSON has bytes as the session's `bytea_output` says. */
const bytesInHex = (json: string): string =>
  JSON.stringify(JSON.parse(json), (_, each) => (typeof each === "string" ? wireText(readListedBytes(each)) : each))

export const isPlainText = ({ type }: Value): boolean => type?.base === "text" || type?.base === "varchar"

/** The types of pgvector, whose text is a JSON array. */
export const isVector = ({ type }: Value): boolean => type?.base === "vector" || type?.base === "halfvec"

const selectDocument = (value: Value, base: string): Cell => {
  if (base === "json" || base === "jsonb" || isVector(value)) return text(sql`${value.sql}::text`)
  const isGridOfBytes = base === "_bytea" && value.codec.leaf === "bytes"
  const respell = isGridOfBytes ? bytesInHex : /^_(timestamptz|tstz)/.test(base) ? inUtc : undefined
  return text(sql`to_json(${value.sql})::text`, respell)
}

/** Selects in a way that suits every driver. */
export const selectPortably = (value: Value): Cell => {
  const { codec, sql: column, type } = value
  if (type === undefined) return selectAny(value)
  const { base, holds } = type
  if (codec.kind === "json") return selectDocument(value, base)
  if (holds.kind === "time") return text(iso(column), isTextual(codec) ? asTimeText : undefined)
  if (holds.kind === "float") return selectAny({ ...value, codec: { ...codec, kind: "number" } })
  if (holds.kind === "integer" || holds.kind === "bigint") {
    return { sql: column, padding: base, isUsual: (given) => typeof given === "bigint" || Number.isInteger(given) }
  }
  if (codec.kind === "boolean" || codec.kind === "bytes") {
    if (holds.kind === codec.kind) return { sql: column, padding: base }
  }
  return text(sql`${column}::text`, /^_?tstz|^_timestamptz/.test(base) ? inUtc : undefined)
}

/** For `@effect/sql-pg`. With `decodesTimes` off, the application has given the driver codecs of its own. */
export const selectNatively =
  (decodesTimes: boolean) =>
  (value: Value, exact: boolean): Cell => {
    const { codec, sql: column, type } = value
    if (type === undefined || codec.kind === "json") return selectPortably(value)
    const { base, holds, isDomain } = type
    // A prepared statement refuses a change of its result's type, and each tenant may have a domain of its own.
    const plain = isDomain === true ? sql`${column}::${base}${relies(value)}` : column
    const cell = (selected: Sql): Cell => ({
      ...reported(value, selected, base),
      ...(isDomain && { proves: undefined })
    })
    if (isPlainText(value) && codec.kind !== "bytes") return cell(plain)
    if (holds.kind === "float" && isNumeric(codec) && codec.kind !== "decimal") {
      return { ...cell(plain), respell: base === "float4" ? shortestFloat : undefined }
    }
    if (holds.kind === "time" && base !== "date" && decodesTimes && codec.kind === "date" && !exact) {
      // The driver would round a time before the year 2000 up to its next millisecond.
      if (/\([0-3]\)/.test(type.type)) return cell(plain)
      return cell(
        type.bins === true ? sql`date_bin('1 ms', ${plain}, '2000-01-01')` : sql`date_trunc('milliseconds', ${plain})`
      )
    }
    return selectPortably(value)
  }
