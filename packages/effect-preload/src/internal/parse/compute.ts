/** Reads computed fields: aggregates over associations, paths, and SQL fragments. */
import * as Schema from "effect/Schema"
import { describe, invalid, unknownName } from "../errors.ts"
import { expectObject, expectOptions, expectUsableName, type Input } from "../input.ts"
import { chooseRoute } from "../model/associationModel.ts"
import { subtypesOf } from "../model/catalogModel.ts"
import { type Codec, codecOf, decodedType, isNumeric, orNull } from "../values/codec.ts"
import { readFilter } from "./where.ts"
import { type AggregateName, codecOfExpression, type Expression, type Output, refine, type Relation } from "./ir.ts"
import { readPath } from "./path.ts"
import { readFragment } from "./rawSql.ts"
import {
  associationAt,
  associationNames,
  declaredAt,
  deeper,
  expectValue,
  fieldAt,
  junctionAt,
  onTable,
  type Location,
  spend,
  valueAt
} from "./reader.ts"
import { chainOf, locationOn, relationOf } from "./relation.ts"

/** A computed field as filters and sorts use it, and as it is loaded. */
export interface ComputedValue {
  readonly value: Expression
  readonly output: Omit<Output, "name">
}

/** The aggregates as a query names them. */
type Written = AggregateName | "countDistinct"

const aggregateNames: ReadonlyArray<Written> = ["count", "countDistinct", "sum", "avg", "min", "max"]

export const countOf = (relation: Relation): Expression => ({
  _tag: "Aggregate",
  name: "count",
  relation,
  of: undefined,
  codec: codecOf(Schema.Int)
})

/** A number that is given as its text, and still sorts as a number. */
const decimalText: Codec = { ...codecOf(Schema.String.annotate({ expected: "a decimal as text" })), kind: "decimal" }

/** A sum or an average is not a value of its field, so it keeps the field's precision but not its brand or checks. */
export const aggregateCodec = (path: string, name: AggregateName, of: Expression | undefined): Codec => {
  if (name === "count" || of === undefined) return codecOf(Schema.Int)
  const codec = codecOfExpression(of)
  if (name === "min" || name === "max") {
    if (codec.kind === "json") throw invalid(path, `${name} needs values that have an order, not JSON or arrays.`)
    return orNull(codec)
  }
  const decoded = decodedType(codec.declared)
  if (decoded === "BigDecimal") return orNull(codecOf(Schema.BigDecimal))
  if (decoded === "BigInt") return orNull(codecOf(name === "sum" ? Schema.BigInt : Schema.BigDecimal))
  if (decoded === "String" && (codec.kind === "text" || codec.kind === "decimal")) return orNull(decimalText)
  if (decoded === "Number" || (isNumeric(codec) && (decoded === "Literal" || decoded === "Enum"))) {
    return orNull(codecOf(name === "sum" && codec.kind === "integer" ? Schema.Int : Schema.Number))
  }
  throw invalid(path, `${name} needs a numeric field.`)
}

/** An aggregate of some values, as the IR has it. */
export const aggregateOf = (
  path: string,
  name: Written,
  of: Expression | undefined
): { readonly name: AggregateName; readonly distinct?: true; readonly codec: Codec } => {
  if (name !== "countDistinct") return { name, codec: aggregateCodec(path, name, of) }
  if (of !== undefined && codecOfExpression(of).kind === "json") {
    throw invalid(path, "countDistinct needs single values, not JSON or arrays. Count a path into the document.")
  }
  return { name: "count", distinct: true, codec: aggregateCodec(path, "count", of) }
}

/** Reads `{ sum: ..., where }` and the like, which name exactly one aggregate. */
export const readAggregate = (path: string, input: unknown): readonly [Written, Input] => {
  const options = expectOptions(path, input, [...aggregateNames, "where"])
  const names = aggregateNames.filter((name) => options[name] !== undefined)
  if (names.length !== 1) throw invalid(path, `Give exactly one of ${aggregateNames.join(", ")}.`)
  return [names[0], options]
}

/** The column that the rest of a path names. A name may hold dots itself, so the whole rest is tried first. */
const columnAt = (location: Location, steps: ReadonlyArray<string>): Expression | undefined => {
  const junction = steps.length > 1 ? junctionAt(location, steps[0]) : undefined
  return valueAt(location, steps.join(".")) ?? (junction && expectValue(junction, steps.slice(1).join(".")))
}

/** Follows a path such as `posts.comments.upvotes`. A polymorphic step is followed by the table to take. */
const readAggregateField = (start: Location, input: unknown): Expression => {
  const [name, options] = readAggregate(start.path, input)
  const target = options[name]
  if (typeof target !== "string") {
    const example = name === "count" ? "comments" : "comments.upvotes"
    throw invalid(`${start.path}.${name}`, `Expected a path such as "${example}", but got ${describe(target)}.`)
  }
  const via: Array<Relation> = []
  let location = start
  let steps = target.split(".")
  let of: Expression | undefined
  while (steps.length > 0 && of === undefined) {
    const [step] = steps
    const association = associationAt(location, step)
    if (association === undefined) {
      if (name !== "count" && via.length > 0) expectValue(location, steps.join("."))
      throw unknownName(location.path, "association", step, associationNames(location))
    }
    const isPolymorphic = association.typeKey !== undefined
    const route = chooseRoute(location.path, association, isPolymorphic ? steps.at(1) : undefined)
    via.push(relationOf(location, route))
    location = locationOn(deeper(location, step), route)
    steps = steps.slice(isPolymorphic ? 2 : 1)
    if (name !== "count") of = columnAt(location, steps)
  }
  if (name !== "count" && of === undefined) throw invalid(location.path, `End the path of ${name} with a column.`)
  const where = options.where === undefined ? [] : [readFilter(location, options.where)]
  const relation = refine(via.length === 1 ? via[0] : chainOf(via, false), { where })
  return { _tag: "Aggregate", ...aggregateOf(location.path, name, of), relation, of }
}

const readFragmentField = (location: Location, input: unknown): Expression => {
  const { schema, sql } = expectOptions(location.path, input, ["sql", "schema"])
  if (!Schema.isSchema(schema)) throw invalid(location.path, "Give the Schema of the fragment's value as schema.")
  return { _tag: "Fragment", parts: readFragment(location, sql), codec: codecOf(schema) }
}

export const readComputed = (owner: Location, name: string, definition: unknown): ComputedValue => {
  spend(owner, "nodes")
  const location = onTable(deeper(owner, name), owner.table)
  const input = expectObject(location.path, definition, 'a computed field such as { count: "comments" }')
  if ("path" in input) return readPath(location, expectOptions(location.path, input, ["path"]).path)
  const value = "sql" in input ? readFragmentField(location, input) : readAggregateField(location, input)
  return { value, output: { expression: value } }
}

/** Refuses a new key for result rows that a column already has. A hidden one is as free as any unknown name. */
export const expectFreeName = (location: Location, name: string): void => {
  expectUsableName(location.path, name)
  const locations = [location, ...subtypesOf(location.table).map((subtype) => onTable(location, subtype))]
  if (locations.some((each) => fieldAt(each, name) !== undefined) || declaredAt(location, name) !== undefined) {
    throw invalid(`${location.path}.${name}`, `The name "${name}" is taken. Choose another.`)
  }
}

/** Adds computed fields to a location. Of two with one name, the later replaces the earlier. */
export const withComputed = (location: Location, inputs: ReadonlyArray<unknown>): Location => {
  if (inputs.length === 0) return location
  const latest = new Map(
    inputs.flatMap((input) => Object.entries(expectObject(location.path, input, "computed fields")))
  )
  const computed = new Map<string, ComputedValue>()
  for (const name of [...latest.keys()].sort()) {
    expectFreeName(location, name)
    if (associationAt(location, name) !== undefined) {
      throw invalid(
        `${location.path}.${name}`,
        `An association is named "${name}". Give the computed field another name.`
      )
    }
    computed.set(name, readComputed(location, name, latest.get(name)))
  }
  return { ...location, computed }
}
