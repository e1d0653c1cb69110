import * as Hex from "effect/encoding/Hex"

/**
 * A value as it travels to or from a database. Dialects select a key or a sort key in a form that loses nothing, so
 * that it can be bound again, even where its decoded value is coarser. A `Date` has no microseconds, and is never one.
 */
export type Wire = string | number | bigint | boolean | Uint8Array | Date | null

/** One row of a statement's result. */
export type WireRow = ReadonlyArray<Wire>

export type Rows = ReadonlyArray<WireRow>

export const noRows: ReadonlyArray<never> = Object.freeze([])

export const wireText = (wire: Wire): string => (wire instanceof Uint8Array ? `\\x${Hex.encode(wire)}` : String(wire))

/**
 * Identifies a key by its exact value. Keys with one identity match the same rows. Keys with different identities may
 * match the same rows too, which only the database can tell, so it is asked about each.
 */
export type KeyId = string | number

/** One integer has one identity, whether a driver gives it as a number, a bigint or text. */
export const identityOf = (wire: Wire): KeyId | undefined => {
  if (typeof wire === "number") return wire
  if (wire === null) return undefined
  const text = wireText(wire)
  const number = text.length <= 17 ? Number(text) : NaN
  return Number.isSafeInteger(number) && String(number) === text ? number : text
}

/** The identity of the key in some cells of a row. `undefined` when a part is NULL: such a key matches nothing. */
export const keyId = (row: WireRow, positions: ReadonlyArray<number>): KeyId | undefined => {
  if (positions.length === 1) return identityOf(row[positions[0]])
  const parts = pick(row, positions)
  return parts.includes(null) ? undefined : JSON.stringify(parts.map(wireText))
}

/** The elements of a list at some indexes: the cells of a key, or the rows of a group. */
export const pick = <A>(list: ReadonlyArray<A>, indexes: ReadonlyArray<number>): Array<A> => {
  const picked = new Array<A>(indexes.length)
  for (let at = 0; at < indexes.length; at++) picked[at] = list[indexes[at]]
  return picked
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
