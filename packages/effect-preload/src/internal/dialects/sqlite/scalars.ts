/** How values go into SQLite and come out of it. */
import * as Hex from "effect/encoding/Hex"
import { isName, list, type Sql, sql } from "../../sql/text.ts"
import { type Codec, isNumeric, isTime } from "../../values/codec.ts"
import { isWhole, type Wire } from "../../values/wire.ts"
import type { Cell, Value } from "../../sql/dialect.ts"
import { jsonbText } from "./jsonb.ts"

/** Gives names to some values, so that `result` can use each many times and have it worked out once. */
export const naming = (values: Readonly<Record<string, Sql>>, result: Sql): Sql =>
  sql`(SELECT ${result} FROM (SELECT ${list(Object.entries(values).map(([name, value]) => [value, ` AS ${name}`]))}))`

/** Lets `use` repeat a value. A column costs nothing to repeat, but a subquery would run each time. */
export const once = (value: Sql, use: (value: string) => Sql): Sql =>
  isName(value) ? use(value) : naming({ _v: value }, use("_v"))

const safe = Number.MAX_SAFE_INTEGER

const wireOf = (given: Wire): Wire => {
  if (typeof given !== "bigint") return given
  // A bigint past 2^53 rounds to a number that is not safe. Comparing a bigint with a number is several times slower.
  const number = Number(given)
  return Number.isSafeInteger(number) ? number : String(given)
}

/** A document may be in SQLite's binary form, or a bare number that the column's affinity made of its text. */
const documentOf = (given: Wire): Wire =>
  given instanceof Uint8Array ? jsonbText(given) : typeof given === "bigint" ? String(given) : given

/** Selects a value as it is, for a driver that gives every integer whole. */
export const selectBare = ({ codec, origin, sql: value, type }: Value): Cell => {
  const respell = codec.kind === "json" ? documentOf : wireOf
  // Whether a number needs a cast to sort depends on whether its column keeps text.
  if (!isNumeric(codec) || type === undefined) return { sql: value, respell }
  const isUsual = (given: unknown): boolean => (typeof given === "string") === (type.base === "TEXT")
  return { sql: value, respell, isUsual, proves: type === origin?.column ? origin : undefined }
}

/** For a driver that may round an integer past 2^53, which any column but one of text can hold. It travels as text. */
export const selectLosslessly = (value: Value, exact: boolean): Cell => {
  const { codec, origin, type } = value
  const cell = selectBare(value)
  // The field refuses a rounded integer by itself, but a key or a sort key is not always decoded.
  const isSafe = codec.kind === "integer" ? !exact || origin === undefined : codec.kind === "boolean" || isTime(codec)
  if (type !== undefined && (isSafe || codec.kind === "bytes" || type.base === "TEXT" || type.base === "REAL"))
    return cell
  const whole = (v: string): string =>
    `iif(typeof(${v}) <> 'integer' OR ${v} BETWEEN -${safe} AND ${safe}, ${v}, CAST(${v} AS TEXT))`
  return { ...cell, sql: once(value.sql, whole) }
}

/** A driver binds every number as a REAL, which a TEXT column would take for `1.0`. */
export const bindable = (value: unknown): unknown => {
  if (typeof value === "boolean" || Number.isSafeInteger(value)) return BigInt(value as boolean | number)
  return value instanceof Date ? value.toJSON() : value
}

/** A wire value in the storage class that its field's values have. */
export const scalar = (codec: Pick<Codec, "kind">, wire: Wire): unknown => {
  if (typeof wire !== "string" || !isNumeric(codec) || codec.kind === "decimal") return bindable(wire)
  // An integer past 64 bits can only be stored as text.
  return isWhole(wire) ? BigInt(wire) : wire
}

/** The same as an element of a JSON list. `fromJson` reads it. */
export const toJson = (codec: Pick<Codec, "kind">, wire: Wire): string => {
  if (typeof wire === "number") return Number.isNaN(wire) ? "null" : String(wire).replace("Infinity", "9e999")
  const value = scalar(codec, wire)
  if (value instanceof Uint8Array) return `"${Hex.encode(value)}"`
  return typeof value === "bigint" ? String(value) : JSON.stringify(value)
}

export const fromJson = ({ kind }: Codec, element: string): string =>
  kind === "bytes" ? `unhex(${element})` : `+${element}`
