/** Reads calculations over a query's rows. A total is a summary with no groups, and distinct values one with no measures. */
import { describe, invalid } from "../errors.ts"
import { expectNames, expectObject, expectOptions, expectUsableName } from "../input.ts"
import type { Field } from "../model/tableModel.ts"
import type { Codec } from "../values/codec.ts"
import { aggregateOf, readAggregate } from "./compute.ts"
import { readFilter } from "./where.ts"
import { ascending, codecOfExpression, column, type Measure, type Summary } from "./ir.ts"
import { type Clauses, rootRelation } from "./calls.ts"
import { deeper, expectValue, onTable, type Location, spend } from "./reader.ts"
import { readScope } from "./relation.ts"

const outputField = (name: string, position: number, codec: Codec): Field => ({
  name,
  column: `o${position}`,
  codec,
  json: undefined,
  cacheId: `${position} ${codec.cacheId} ${name}`
})

const readMeasure = (location: Location, key: string, position: number, input: unknown): Measure => {
  spend(location, "nodes")
  expectUsableName(location.path, key)
  const { path } = deeper(location, key)
  const [name, options] = readAggregate(path, input)
  const target = options[name]
  if (typeof target !== "string" && !(name === "count" && target === true)) {
    throw invalid(path, `Expected ${name === "count" ? "true or " : ""}a column, but got ${describe(target)}.`)
  }
  const of = target === true ? undefined : expectValue(location, target)
  const where = options.where === undefined ? undefined : readFilter(location, options.where)
  const { codec, ...aggregate } = aggregateOf(path, name, of)
  return { ...aggregate, of, where, output: outputField(key, position, codec) }
}

export const readSummary = (clauses: Clauses, input: unknown): Summary => {
  const { location } = clauses
  const options = expectOptions(location.path, input, ["by", "compute", "having", "orderBy", "limit", "offset"])
  const groups = [...new Set(expectNames(`${location.path}.by`, options.by ?? []))].map((name, position) => {
    const by = expectValue(location, name)
    return { by, output: outputField(name, position, codecOfExpression(by)) }
  })
  const measures = Object.entries(expectObject(`${location.path}.compute`, options.compute ?? {}, "aggregates")).map(
    ([name, measure], index) => readMeasure(location, name, groups.length + index, measure)
  )
  const fields = new Map([...groups, ...measures].map(({ output }) => [output.name, output]))
  if (fields.size === 0) throw invalid(location.path, "Name a column under by, or an aggregate under compute.")
  if (fields.size < groups.length + measures.length) {
    throw invalid(`${location.path}.compute`, "An aggregate has the name of a column under by. Give it another.")
  }
  // The groups are filtered and sorted as the rows of a table whose fields are the outputs.
  const outputs = onTable(location, { ...location.table, fields, union: undefined })
  const { limit, offset, order = [], where = [] } = readScope(outputs, { ...options, where: options.having })
  const ties = groups.map(({ output }) => ascending(column(output), output.name))
  return {
    relation: rootRelation(clauses),
    groups,
    measures,
    scope: { where, order: [...order, ...ties], limit, offset }
  }
}
