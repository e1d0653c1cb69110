/**
 * Writes on PostgreSQL. Every value travels as text, and takes one cast to its column's type, so any type fits in an
 * array for `unnest`. The cast names no length: the assignment then refuses a text that the cast would cut.
 */
import * as Base64 from "effect/encoding/Base64"
import * as Result from "effect/Result"
import { relies, type Value } from "../../sql/dialect.ts"
import { type Sql, sql } from "../../sql/text.ts"
import type { Carrier, WriteDialect } from "../../sql/writeDialect.ts"
import { isTime } from "../../values/codec.ts"
import { readBoolean, readDate, writeDate } from "../../values/convert.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import type { Violation } from "../../writeErrors.ts"
import { causeProperty, plainText, updateFrom, whereClause } from "../standardWrites.ts"
import { arrayLiteral } from "./compare.ts"
import { isNotPlain } from "./introspect.ts"
import { isPlainText, isVector } from "./select.ts"
import { timeOperand } from "./times.ts"

const spell = (wire: Wire): string => (Object.is(wire, -0) ? "-0" : wireText(wire))

/** An array of documents has one dimension, though a document be a list. */
const documents = (wire: Wire): string =>
  arrayLiteral(
    (JSON.parse(wireText(wire)) as Array<unknown>).map((each) => (each === null ? null : JSON.stringify(each)))
  )

/** The Schema of an array of several dimensions has bytes in base64. */
const bytesInHex = (wire: Wire): string =>
  JSON.stringify(JSON.parse(wireText(wire)), (_, each) =>
    typeof each === "string" ? wireText(Result.getOrThrow(Base64.decode(each))) : each
  )

const converterOf = ({ codec, type }: Value): Carrier["convert"] => {
  if (type?.holds.kind === "time") {
    const isZoned = type.base === "timestamptz"
    // A column with no zone would drop an offset, and not apply it.
    const hasOffset = (text: string): boolean =>
      !isZoned && isTime(codec) && /:\d\d(\.\d+)?[+-]\d\d(:?\d\d)?$/.test(text)
    return (wire) => (hasOffset(spell(wire)) ? writeDate(readDate(wire)) : (timeOperand(wire, isZoned) ?? spell(wire)))
  }
  const isNumber = type !== undefined && ["integer", "bigint", "decimal", "float"].includes(type.holds.kind)
  if (codec.kind === "boolean" && (isNumber || type?.base === "bit")) return (wire) => (readBoolean(wire) ? "1" : "0")
  return type?.base === "_bytea" && codec.leaf === "bytes" ? bytesInHex : spell
}

/**
 * Whether a value is the same after the cast. If not, and the column's type has changed, it might be assigned with no
 * error and with another value: "007" would lose its zeros on the way to a column that is now text.
 */
const survivesCast = ({ codec, type }: Value): boolean =>
  ["boolean", "bytes", "enum"].includes(type?.holds.kind ?? "") ||
  (["integer", "bigint", "decimal"].includes(type?.holds.kind ?? "") && codec.kind !== "text")

const carrier: WriteDialect["carrier"] = (column) => {
  const { codec, type } = column
  const castType = type?.castType ?? "text"
  const guard = survivesCast(column) ? "" : relies(column)
  const cast = (sent: Sql): Sql =>
    isPlainText(column) || type === undefined ? sent : sql`${sent}::${castType}${guard}`
  if (codec.kind !== "json" || type === undefined || type.holds.kind === "json" || isVector(column)) {
    // PGlite serializes a parameter by its type, and passes the text of these types on as it is.
    const takesText = /^(int[248]|numeric|uuid|date|timestamp(tz)?)$/.test(type?.base ?? "")
    const readOne = takesText ? (parameter: Sql): Sql => sql`${parameter}::${type?.base ?? ""}${guard}` : undefined
    return { value: plainText, convert: converterOf(column), read: cast, readOne }
  }
  if (type.holds.kind === "array" && type.holds.element.kind === "json")
    return { value: plainText, convert: documents, read: cast }
  // The server makes an array or a composite of JSON, as it made the JSON that the field reads.
  const read = (sent: Sql): Sql =>
    sql`(SELECT _v FROM json_to_record(('{"_v":' || ${sent} || '}')::json) _r(_v ${castType}))`
  return { value: plainText, convert: converterOf(column), read }
}

const kinds: Readonly<Record<string, Violation["kind"] | undefined>> = {
  "23505": "unique",
  // An exclusion constraint is a unique one under another operator.
  "23P01": "unique",
  "23503": "foreignKey",
  "23001": "foreignKey",
  "23502": "notNull",
  "23514": "check"
}

export const postgresWrites: WriteDialect = {
  hasReturning: true,
  addsDecimals: true,
  enforcesTypes: true,
  // PGlite's client counts parameters in a signed 16-bit number.
  mostParameters: 32_767,
  mostCharacters: 2 ** 26,
  notPlain: (tables) => {
    const names = arrayLiteral(tables)
    return { from: "pg_catalog.pg_class c", where: [sql`c.oid = ANY(${() => names}::text::regclass[])`, isNotPlain] }
  },
  carrier,
  refuses: (_, wire) =>
    typeof wire === "string" && wire.includes("\0") ? "holds a NUL, which PostgreSQL cannot store" : undefined,
  skipDuplicates: () => " ON CONFLICT DO NOTHING",
  // It does not work on a table with a deferrable unique constraint.
  cannotSkip: (error) => causeProperty(error, "code") === "55000",
  lockToUpdate: (alias) => ` FOR NO KEY UPDATE OF ${alias}`,
  update: updateFrom,
  delete: ({ keys, table, where }) =>
    keys === undefined
      ? sql`DELETE FROM ${table}${whereClause(where)}`
      : sql`DELETE FROM ${table} USING ${keys.from}${whereClause([keys.on, ...where])}`,
  returning: (statement, select, guards) =>
    select === undefined
      ? sql`WITH _written AS (${statement} RETURNING 1) SELECT count(*)::int4 FROM _written${whereClause(guards)}`
      : sql`${statement} RETURNING ${select}${guards.map((guard, index) => sql`, ${guard} AS _g${String(index)}`)}`,
  count: ([[count]]) => Number(count),
  isRefusal: (error) => causeProperty(error, "severity") !== undefined,
  violationOf: (error) => {
    const kind = kinds[causeProperty(error, "code") ?? ""]
    return kind && { kind, constraint: causeProperty(error, kind === "notNull" ? "column" : "constraint") }
  }
}
