/**
 * Page cursors, which users store: this format must stay readable. Version 1 is `1.<payload>.<checksum>`. The payload
 * is base64url of the JSON `[sort, values]`, where `sort` is the checksum of the sort's description and `values` are
 * a row's sort keys as the database gave them. A checksum is 32-bit FNV-1a over UTF-16 units, in base 36.
 *
 * A cursor has no direction. An empty page has no row to name, so its cursor has null for `values`: the page after
 * that cursor is the first, and the page before it is the last.
 */
import * as Base64Url from "effect/encoding/Base64Url"
import * as Result from "effect/Result"
import * as Schema from "effect/Schema"
import { InvalidCursor } from "../../QueryError.ts"
import { failure } from "../errors.ts"
import { codecOfExpression, type Expression, type Sort } from "../parse/ir.ts"
import { type Codec, isNumeric } from "../values/codec.ts"
import { instant, numeral, Unfit } from "../values/convert.ts"
import { type Wire, type WireRow, wireText } from "../values/wire.ts"

const version = "1"

const StoredWire = Schema.Union([
  Schema.Null,
  Schema.String,
  Schema.Finite,
  Schema.Boolean,
  Schema.Struct({ bigint: Schema.BigIntFromString }),
  Schema.Struct({ bytes: Schema.Uint8ArrayFromHex }),
  Schema.Struct({ number: Schema.NumberFromString })
])

const Payload = Schema.fromJsonString(Schema.Tuple([Schema.String, Schema.NullOr(Schema.Array(StoredWire))]))

const checksum = (text: string): string => {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return (hash >>> 0).toString(36)
}

/** What a computed sort key means, which its name alone does not say. */
const definitionOf = (by: Expression): ReadonlyArray<string> => {
  if (by._tag === "Fragment") {
    return by.parts.flatMap((part) => (typeof part === "string" ? part : "_tag" in part ? definitionOf(part) : []))
  }
  if ("field" in by) return [by.field.name]
  if (by._tag === "JsonPath") return [...definitionOf(by.of), ...by.steps.map(String)]
  const own = by._tag === "Aggregate" ? [by.distinct ? "countDistinct" : by.name, by.relation.table.name] : []
  return [...own, ...(by.of === undefined ? [] : definitionOf(by.of))]
}

const sortChecksum = (table: string, order: ReadonlyArray<Sort>): string =>
  checksum(
    JSON.stringify([table, order.map((sort) => [sort.label, sort.descending, sort.nullsFirst, definitionOf(sort.by)])])
  )

const toStored = (wire: Wire): typeof StoredWire.Type => {
  if (typeof wire === "bigint") return { bigint: wire }
  if (wire instanceof Uint8Array) return { bytes: wire }
  if (wire instanceof Date) return wire.toJSON()
  return typeof wire === "number" && !Number.isFinite(wire) ? { number: wire } : wire
}

const encodePayload = Schema.encodeSync(Payload)

/** Writes cursors for one sort, each from a row's sort keys, or from `undefined` for an empty page. */
export const cursorWriter = (table: string, order: ReadonlyArray<Sort>): ((values: WireRow | undefined) => string) => {
  const sort = sortChecksum(table, order)
  return (values) => {
    const payload = Base64Url.encode(encodePayload([sort, values?.map(toStored) ?? null]))
    return `${version}.${payload}.${checksum(payload)}`
  }
}

/** A checksum catches damage, but anyone can compute one. A value must still be of its column's kind. */
const isOfKind = (codec: Codec, wire: Wire): boolean => {
  if (wire === null) return true
  // A sort key need not be among the columns that are loaded, so it may be more than its field can hold.
  if (isNumeric(codec)) return numeral.test(wireText(wire))
  if (codec.kind === "date") {
    if (instant.test(wireText(wire)) || /^-?([\d.]+|infinity)$/.test(wireText(wire))) return true
  }
  if (codec.kind !== "boolean" && codec.kind !== "bytes" && codec.kind !== "date") return true
  try {
    codec.read(wire)
    return true
  } catch (error) {
    if (error instanceof Unfit) return false
    throw error
  }
}

/** The option that a cursor is given as. */
export type Side = "after" | "before"

/** The sort keys of the cursor's row, or `undefined` for the cursor of an empty page. */
export const readCursor = (
  table: string,
  order: ReadonlyArray<Sort>,
  side: Side,
  cursor: unknown
): WireRow | undefined => {
  const refuse = (why: string): Error =>
    failure(
      new InvalidCursor({ path: `${table}.${side}`, message: `The cursor ${why}. Start again from the first page.` })
    )
  const parts = typeof cursor === "string" ? /^(\d+)\.([\w-]+)\.(\w+)$/.exec(cursor) : null
  if (parts !== null && parts[1] !== version) throw refuse("has a version that this release does not know")
  if (parts === null || parts[3] !== checksum(parts[2])) throw refuse("is damaged")
  const payload = Schema.decodeResult(Payload)(Result.getOrElse(Base64Url.decodeString(parts[2]), () => ""))
  if (Result.isFailure(payload)) throw refuse("is damaged")
  const [sort, stored] = payload.success
  if (sort !== sortChecksum(table, order)) throw refuse("was made for another sort or another table")
  if (stored === null) return undefined
  const values = stored.map((wire) => (typeof wire === "object" && wire !== null ? Object.values(wire)[0] : wire))
  const fits =
    values.length === order.length && order.every(({ by }, at) => isOfKind(codecOfExpression(by), values[at]))
  if (!fits) throw refuse("is damaged")
  return values
}
