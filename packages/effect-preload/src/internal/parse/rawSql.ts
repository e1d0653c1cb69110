import * as Statement from "effect/sql/Statement"
import { describe, invalid } from "../errors.ts"
import { undefinedValue } from "../input.ts"
import { isFragment } from "../operator.ts"
import type { FragmentPart } from "./ir.ts"
import { bindReady, expectValue, type Location, spend, variable } from "./reader.ts"

/** Drivers differ on anything else: one takes an object as named parameters, and another as no value at all. */
const isScalar = (value: unknown): boolean =>
  value === null ||
  ["string", "number", "bigint", "boolean"].includes(typeof value) ||
  (value instanceof Date && !Number.isNaN(value.getTime())) ||
  value instanceof Uint8Array

const readValue = (location: Location, value: unknown): FragmentPart => {
  if (value === undefined) throw undefinedValue(location.path)
  if (Statement.isFragment(value)) {
    throw invalid(location.path, "A SqlClient's fragment cannot be nested here. Write that part with Fragment.sql too.")
  }
  if (![value].flat().every(isScalar)) {
    throw invalid(location.path, "A fragment binds a single value, or a list of them. Pass JSON as text.")
  }
  const fraction = typeof value === "number" && !Number.isInteger(value)
  return { slot: bindReady(location, value), fraction }
}

export const readFragment = (location: Location, input: unknown): ReadonlyArray<FragmentPart> => {
  if (!isFragment(input)) throw invalid(location.path, `Expected Fragment.sql\`...\`, but got ${describe(input)}.`)
  return input.pieces.map((piece): FragmentPart => {
    if ("text" in piece) return piece.text
    spend(location, "filterSize")
    if ("identifier" in piece) return piece
    // A query's own computed fields are left out. They are read once, so one that used another twice would double the
    // SQL at each step and pass no limit. A declared one is read, and counted, at each use.
    if ("column" in piece) return expectValue({ ...location, computed: undefined }, piece.column)
    return variable(location, piece, "value", readValue)
  })
}
