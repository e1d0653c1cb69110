/** How each type is selected. Times, decimals and JSON travel as text, whatever the driver's settings. */
import type { SqlType } from "../../sql/database.ts"
import { type Cell, relies, type Value } from "../../sql/dialect.ts"
import { type Sql, sql } from "../../sql/text.ts"
import { isNumeric } from "../../values/codec.ts"
import type { Wire } from "../../values/wire.ts"
import { inUtc, roomForDocuments } from "./settings.ts"

/** Whether a type is one of characters. */
export const isText = (type: SqlType | undefined): type is SqlType & { readonly characterSet: string } =>
  type?.characterSet !== undefined && type.characterSet !== "binary"

export const isInteger = (type: SqlType | undefined): boolean => type !== undefined && /int$|^year$/.test(type.base)

/** How many digits a DECIMAL has after the point. */
export const placesOf = ({ type }: SqlType): string => /,(\d+)\)/.exec(type)?.[1] ?? "0"

/** The setting that a value's column needs to be read and compared in UTC. */
export const zoneOf = ({ type }: Value): Sql =>
  type === undefined || type.base === "timestamp" || type.base === "datetime" ? inUtc : ""

/**
 * A value that is to be converted to text within a condition, with the digits that its column has. A key may have been
 * sent with more places. And where a condition says that a column equals 4.00, MySQL puts that in the column's place in
 * the conditions beside it, unless it stands in a CONCAT.
 */
export const withOwnDigits = (value: Value): Sql => {
  const { form, sql: column, type } = value
  if (form === "key" && type !== undefined && /^decimal|^bigint.* unsigned/.test(type.type)) {
    return sql`CAST(${column} AS DECIMAL(65,${placesOf(type)}))${relies(value)}`
  }
  return type?.base === "decimal" ? sql`CONCAT(${column})` : column
}

/** The number in a BIT column, and any other value as it is. */
export const unpacked = (value: Sql): Sql => sql`COALESCE(${value}, CAST(NULL AS UNSIGNED))`

/** A number of any type as text. That of a FLOAT has six digits, so it stands only if it reads back as the same FLOAT. */
export const numberText = (given: Value): Sql => {
  // MySQL spells a FLOAT that comes out of a subquery or an aggregate as it would a DOUBLE.
  const isWidened = given.type?.base === "float" && given.form !== "column"
  const value = isWidened ? sql`CAST(${given.sql} AS FLOAT)${relies(given)}` : given.sql
  // Without a length, MariaDB would cut the text of a group's value to that of a FLOAT.
  return sql`CAST(IF(CAST(GREATEST(-3e38, LEAST(3e38, CONCAT(${value}) + 0e0)) AS FLOAT) = ${value}, CONCAT(${value}), CONCAT(${unpacked(value)})) AS CHAR(80))`
}

/** The same rule for the double that equals a FLOAT. */
export const asWritten = (float: number): number => {
  const short = Number(float.toPrecision(6))
  return Math.fround(short) === float ? short : float
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })

/** Bytes that are not UTF-8 stay bytes, which a field of text refuses. */
const asText = (given: Wire): Wire => {
  try {
    return given instanceof Uint8Array ? utf8.decode(given) : given
  } catch {
    return given
  }
}

const text = (value: Sql): Cell => ({ sql: sql`CAST(${value} AS CHAR)` })

/** The general form, for a value whose type cannot be learnt. */
const selectAny = (given: Value): Cell => {
  const { codec, sql: value } = given
  if (codec.kind === "bytes" || codec.kind === "boolean") return { sql: value }
  if (codec.kind === "number") return { sql: numberText(given) }
  return text([codec.kind === "integer" || codec.kind === "bigint" ? unpacked(value) : value, inUtc])
}

/** A ZEROFILL column loses its zeros in an aggregate or a subquery, so they are put back. */
const zeroFiller = ({ type }: SqlType): Cell["respell"] => {
  const [, digits, places] = /\((\d+)(?:,(\d+))?\).* zerofill/.exec(type) ?? []
  const width = Number(digits) + (type.startsWith("decimal") && Number(places) > 0 ? 1 : 0)
  return digits === undefined ? undefined : (given: string) => given.padStart(width, "0")
}

export const select = (value: Value): Cell => {
  const { codec, sql: column, type } = value
  if (type === undefined || codec.kind === "bytes") return selectAny(value)
  if (type.base === "bit") return text(sql`${column} + 0`)
  if (type.holds.kind === "bytes")
    return { sql: column, respell: asText, isUsual: (given) => given instanceof Uint8Array }
  if (type.base === "float" && codec.kind === "number") return { sql: numberText(value) }
  if (type.base === "double" && codec.kind === "number") {
    return { sql: column, isUsual: (given) => typeof given === "number" && asWritten(given) === given }
  }
  if (isInteger(type) && type.base !== "bigint" && (isNumeric(codec) || codec.kind === "boolean")) {
    return { sql: column, isUsual: Number.isInteger }
  }
  // The driver parses a LONGTEXT that MariaDB calls JSON.
  if (isText(type) && type.base !== "longtext") return { sql: column, isUsual: (given) => typeof given === "string" }
  const cell = text([column, zoneOf(value), type.base === "json" ? roomForDocuments : ""])
  const respell = codec.kind === "text" && value.form === "calculation" ? zeroFiller(type) : undefined
  return respell === undefined ? cell : { ...cell, respell }
}
