import * as Hex from "effect/encoding/Hex"

/**
 * A value as it travels to or from a database. Dialects select every column in a form that loses nothing, so a wire
 * value can be bound again as a key or a cursor, even where its decoded value is coarser (a `Date` has no microseconds).
 */
export type Wire = string | number | bigint | boolean | Uint8Array | null

/** One row of a statement's result. */
export type WireRow = ReadonlyArray<Wire>

export type Rows = ReadonlyArray<WireRow>

export const noRows: ReadonlyArray<never> = Object.freeze([])

export const wireText = (wire: Wire): string => (wire instanceof Uint8Array ? `\\x${Hex.encode(wire)}` : String(wire))

/**
 * Identifies a key by its exact value. Keys with one identity match the same rows. Keys with different identities may
 * match the same rows too, which only the database can tell, so it is asked about each.
 */
export type KeyId = string | number | bigint

/** A key's identity in any form that a driver gives it. `undefined` when a part is NULL: such a key matches nothing. */
export const keyText = (row: WireRow, positions: ReadonlyArray<number>): string | undefined => {
  const parts = positions.map((position) => row[position])
  return parts.includes(null) ? undefined : JSON.stringify(parts.map(wireText))
}

/** Cheaper than `keyText`, but tells 1 from "1", so it is for keys that came in one form. */
export const keyId = (row: WireRow, positions: ReadonlyArray<number>): KeyId | undefined => {
  const wire = row[positions[0]]
  return positions.length > 1 || typeof wire === "object" || typeof wire === "boolean" ? keyText(row, positions) : wire
}

/** `count` positions in a row, from `start`. */
export const positionsFrom = (start: number, count: number): ReadonlyArray<number> =>
  Array.from({ length: count }, (_, index) => start + index)

const int8Bound = 2n ** 63n

/** Whether a wire value is an integer that fits in 64 bits. */
export const isWhole = (wire: Wire): boolean => {
  if (typeof wire === "number") return Number.isSafeInteger(wire)
  if (typeof wire !== "bigint" && !(typeof wire === "string" && /^-?\d+$/.test(wire))) return false
  const value = BigInt(wire)
  return value >= -int8Bound && value < int8Bound
}
