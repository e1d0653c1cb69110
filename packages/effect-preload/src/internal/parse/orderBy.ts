/** Reads `orderBy` into sort keys. */
import * as Schema from "effect/Schema"
import { invalid } from "../errors.ts"
import { expectChoice, expectObject, expectOptions } from "../input.ts"
import { isFragment } from "../operator.ts"
import { codecOf, orNull } from "../values/codec.ts"
import { codecOfExpression, type Expression, type Sort } from "./ir.ts"
import { readFragment } from "./rawSql.ts"
import { deeper, expectAssociation, junctionAt, type Location, spend, valueAt } from "./reader.ts"
import { locationOn, relationOf } from "./relation.ts"

export const directions = [
  "asc",
  "desc",
  "asc nulls first",
  "asc nulls last",
  "desc nulls first",
  "desc nulls last"
] as const

const sortBy = (path: string, by: Expression, label: string, input: unknown): Sort => {
  const direction = expectChoice(path, input, directions)
  const descending = direction.startsWith("desc")
  return { by, descending, nullsFirst: direction.includes("nulls") ? direction.endsWith("first") : descending, label }
}

export const readOrder = (location: Location, input: unknown): ReadonlyArray<Sort> =>
  (Array.isArray(input) ? Array.from(input) : [input]).flatMap((each) => readSorts(location, each))

const readSorts = (location: Location, input: unknown): ReadonlyArray<Sort> => {
  const sorts = expectObject(location.path, input, 'a sort such as { name: "asc" }')
  if (!isFragment(sorts.sql)) return Object.keys(sorts).flatMap((key) => readEntry(location, key, sorts[key]))
  spend(location, "nodes")
  const { direction = "asc", sql } = expectOptions(location.path, sorts, ["sql", "direction"])
  const by: Expression = { _tag: "Fragment", parts: readFragment(location, sql), codec: orNull(codecOf(Schema.String)) }
  return [sortBy(`${location.path}.direction`, by, "sql", direction)]
}

const readEntry = (location: Location, key: string, input: unknown): ReadonlyArray<Sort> => {
  spend(location, "nodes")
  const value = valueAt(location, key)
  if (value !== undefined) return [sortBy(`${location.path}.${key}`, value, key, input)]
  const junction = junctionAt(location, key)
  if (junction !== undefined)
    return readSorts(junction, input).map((sort) => ({ ...sort, label: `${key}.${sort.label}` }))
  const { many, routes, typeKey } = expectAssociation(location, key)
  const inner = deeper(location, key)
  if (many || typeKey !== undefined) {
    throw invalid(inner.path, "Only a to-one association of one table can be sorted through. Sort by a computed field.")
  }
  const relation = relationOf(inner, routes[0])
  return readSorts(locationOn(inner, routes[0]), input).map((sort) => ({
    ...sort,
    by: { _tag: "Related", relation, of: sort.by, codec: orNull(codecOfExpression(sort.by)) },
    label: `${key}.${sort.label}`
  }))
}
