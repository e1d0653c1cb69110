/** How values go into SQLite and come out of it. */
import * as Hex from "effect/encoding/Hex"
import { list, type Sql, sql } from "../../sql/text.ts"
import { type Codec, isNumeric } from "../../values/codec.ts"
import { isWhole, type Wire } from "../../values/wire.ts"
import type { Value } from "../../sql/dialect.ts"
import { isTime } from "../emulation.ts"

/** Gives names to some values, so that `result` can use each many times and have it worked out once. */
export const naming = (values: Readonly<Record<string, Sql>>, result: Sql): Sql =>
  sql`(SELECT ${result} FROM (SELECT ${list(Object.entries(values).map(([name, value]) => [value, ` AS ${name}`]))}))`

/** Lets `use` repeat a value. A column costs nothing to repeat, but a subquery would run each time. */
export const once = (value: Sql, use: (value: string) => Sql): Sql =>
  typeof value === "string" ? use(value) : naming({ _v: value }, use("_v"))

const safe = Number.MAX_SAFE_INTEGER

/** A driver rounds or refuses an integer past 2^53, and any column can hold one. It travels as text. */
export const lossless = ({ codec, sql: value }: Value): Sql =>
  once(value, (v) => {
    if (isTime(codec)) return `iif(typeof(${v}) = 'integer', CAST(${v} AS REAL), ${v})`
    // A document may be in SQLite's binary form, or a bare number that the column's affinity made of its text.
    if (codec.kind === "json") return `iif(typeof(${v}) = 'text' OR ${v} IS NULL, ${v}, json(${v}))`
    const isSafe = `${v} BETWEEN -${safe} AND ${safe}`
    return `iif(${codec.kind === "integer" ? isSafe : `typeof(${v}) <> 'integer' OR ${isSafe}`}, ${v}, CAST(${v} AS TEXT))`
  })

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
