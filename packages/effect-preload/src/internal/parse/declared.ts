/**
 * Reads the computed fields that a catalog declares. One is read afresh wherever a query names it, so the restrictions
 * of that place bind the rows that it reaches, and each use counts towards the query's limits.
 */
import { invalid } from "../errors.ts"
import { isSensitive } from "../model/catalogModel.ts"
import { type ComputedValue, readComputed } from "./compute.ts"
import { declaredAt, type Location, noteRead } from "./reader.ts"

/** The declared computed field of this name, if there is one in sight. */
export const readDeclared = (location: Location, name: string): ComputedValue | undefined => {
  const field = declaredAt(location, name)
  if (field === undefined) return undefined
  const { authority, table } = location
  const { defining = [] } = authority
  if (defining.includes(field)) {
    throw invalid(`${table.name}.${name}`, `The computed field "${name}" uses itself. Define it without that.`)
  }
  noteRead(location, name)
  const inner = { ...location, authority: { ...authority, defining: [...defining, field] } }
  const { output, value } = readComputed(inner, name, field.input)
  return { value, output: isSensitive(field) ? { ...output, json: "sensitive" } : output }
}
