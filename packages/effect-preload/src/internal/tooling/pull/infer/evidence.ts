/** Asks the rows whether a column points at a key. */
import * as Effect from "effect/Effect"
import * as Hex from "effect/encoding/Hex"
import * as Op from "../../../../Op.ts"
import type { SqlColumn, SqlTable } from "../../../sql/database.ts"
import { asStored, holding, isolated, sampleSize, storedRows } from "../storedRows.ts"

export type Value = string | Uint8Array

export const isWhole = ({ holds }: SqlColumn): boolean =>
  holds.kind === "integer" || holds.kind === "bigint" || (holds.kind === "decimal" && holds.whole)

/** Each value of a type column. It reads the whole column, since a type that it missed would fail every load of it. */
export const storedTypes = (table: SqlTable, column: SqlColumn) =>
  Effect.map(isolated(storedRows(table, [asStored(column)]).rows.distinct("c0")), (values) =>
    values.filter((value): value is string => typeof value === "string" && value !== "")
  )

/**
 * A column's values in the first and the last rows that have one, and that are of `type` if it is given. Old rows alone
 * would mislead, since small numbers are keys of nearly any table. Schemas without constraints write 0 or '' for none.
 */
export const storedKeys = Effect.fnUntraced(function* (
  table: SqlTable,
  column: SqlColumn,
  type?: { readonly column: SqlColumn; readonly value: string }
) {
  const { key, rows } = storedRows(table, [column, ...(type === undefined ? [] : [type.column])].map(asStored))
  const none = isWhole(column) ? ["0"] : column.holds.kind === "text" ? ["0", ""] : []
  const present = rows.where({ c0: Op.ne(null), ...(type && { c1: type.value }) })
  const query = (none.length === 0 ? present : present.where({ c0: Op.notIn(none) })).limit(sampleSize)
  const first = yield* isolated(query)
  const last =
    first.length < sampleSize || key.length === 0
      ? []
      : yield* isolated(query.orderBy(Object.fromEntries(key.map((field) => [field, "desc"]))))
  return [...first, ...last].map(({ c0 }) => c0 as Value)
})

const textOf = (value: unknown): string =>
  value instanceof Uint8Array ? Hex.encode(value) : String(value).toLowerCase()

/** The values as operands for `key`, without those that it could not hold. */
const operandsFor = (key: SqlColumn, values: ReadonlyArray<Value>): ReadonlyArray<unknown> => {
  if (key.holds.kind === "bytes") return values.filter((value) => value instanceof Uint8Array)
  const texts = values.filter((value) => typeof value === "string")
  if (isWhole(key)) return texts.filter((text) => /^-?\d{1,20}$/.test(text)).map(BigInt)
  const isUuid = key.holds.kind === "uuid" || key.type === "uuid"
  return isUuid ? texts.filter((text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) : texts
}

export interface Evidence {
  /** `"none"` when there are no rows to go by. */
  readonly verdict: "confirms" | "contradicts" | "none"
  readonly rows: number
  readonly orphans: number
}

/** The share of the rows, or of their distinct values, that must find a parent. Real data has a few orphans. */
const enough = 0.9

export const weigh = Effect.fnUntraced(function* (values: ReadonlyArray<Value>, parent: SqlTable, key: SqlColumn) {
  const operands = operandsFor(key, [...new Map(values.map((value) => [textOf(value), value])).values()])
  const { rows } = storedRows(parent, [isWhole(key) ? holding(key, { kind: "bigint" }) : asStored(key)])
  const parents = operands.length === 0 ? [] : yield* isolated(rows.where({ c0: Op.in(operands) }))
  const found = new Set(parents.map(({ c0 }) => textOf(c0)))
  // -1 is a row in some schemas, and stands for none in others.
  const keys = values.map(textOf).filter((text) => text !== "-1" || found.has(text))
  const orphans = keys.filter((text) => !found.has(text)).length
  const holds =
    keys.length - orphans >= keys.length * enough ||
    found.size >= new Set(keys).size * enough ||
    (orphans === 1 && keys.length > 3)
  const verdict = keys.length === 0 ? "none" : holds ? "confirms" : "contradicts"
  return { verdict, rows: keys.length, orphans } satisfies Evidence as Evidence
})
