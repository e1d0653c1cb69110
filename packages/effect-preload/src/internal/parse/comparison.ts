/** Reads what a filter says of one value: an operator, or a value to equal. */
import { describe, invalid } from "../errors.ts"
import { expectList, undefinedValue } from "../input.ts"
import { isOperator } from "../operator.ts"
import { codecOf, isTextual } from "../values/codec.ts"
import * as Schema from "effect/Schema"
import { all, codecOfExpression, type Comparison, type Condition, type Expression, not } from "./ir.ts"
import { bind, type Location } from "./reader.ts"

const ranges = { lt: "<", lte: "<=", gt: ">", gte: ">=" } as const

const escapeWildcards = (text: string): string => text.replace(/[\\%_]/g, "\\$&")

const patterns = {
  like: (pattern: string): string => pattern,
  ilike: (pattern: string): string => pattern,
  contains: (text: string): string => `%${escapeWildcards(text)}%`,
  startsWith: (text: string): string => `${escapeWildcards(text)}%`,
  endsWith: (text: string): string => `%${escapeWildcards(text)}`
}

const endsInEscape = (pattern: string): boolean => pattern.replace(/\\./gs, "").endsWith("\\")

export const readComparison = (location: Location, path: string, of: Expression, input: unknown): Condition => {
  const codec = codecOfExpression(of)
  const { name, operand } = isOperator(input) ? input : ({ name: "eq", operand: input } as const)
  if (operand === undefined) throw undefinedValue(path)

  // Arrays are compared as JSON, in which a database writes times and bytes as its session says.
  const expectComparable = (): void => {
    if (!["date", "dateText", "bytes"].includes(codec.element?.kind ?? "")) return
    throw invalid(path, "An array of times or of bytes cannot be compared as a whole. Use Op.arrayContains.")
  }

  const compare = (operator: Comparison, value: unknown): Condition => {
    if (value === undefined) throw undefinedValue(path)
    if (operator !== "=" && (value === null || codec.kind === "json")) {
      throw invalid(path, `Op.${name} compares values that have an order, which null, JSON and arrays do not.`)
    }
    if (value === null) return { _tag: "IsNull", of }
    expectComparable()
    const slot = bind(location, { _tag: operator === "=" ? "Value" : "Bound", value, codec, path })
    return { _tag: "Compare", of, operator, slot }
  }

  const bindList = (_tag: "Values" | "Elements"): number => {
    const values = expectList(path, operand, "values")
    if (values.includes(undefined)) throw undefinedValue(path)
    if (_tag === "Values") expectComparable()
    return bind(location, { _tag, value: values, codec, path })
  }

  switch (name) {
    case "eq":
      return compare("=", operand)
    case "ne":
      return not(compare("=", operand))
    case "lt":
    case "lte":
    case "gt":
    case "gte":
      return compare(ranges[name], operand)
    case "between": {
      const [low, high] = expectList(path, operand, "two values")
      return all([compare(">=", low), compare("<=", high)])
    }
    case "in":
      return { _tag: "In", of, slot: bindList("Values") }
    case "notIn":
      return not({ _tag: "In", of, slot: bindList("Values") })
    case "arrayContains":
    case "arrayOverlaps":
      if (codec.element === undefined) throw invalid(path, `Op.${name} needs a field that is an array of scalars.`)
      return { _tag: "Contains", of, operator: name, slot: bindList("Elements") }
    case "jsonContains": {
      if (codec.kind !== "json" && codec.kind !== "text") throw invalid(path, "Op.jsonContains needs a JSON field.")
      const slot = bind(location, { _tag: "Value", value: operand, codec: codecOf(Schema.Json), path })
      return { _tag: "Contains", of, operator: name, slot }
    }
    default: {
      if (!isTextual(codec)) throw invalid(path, `Op.${name} needs a field that is stored as text.`)
      if (typeof operand !== "string") throw invalid(path, `Op.${name} takes a string, but got ${describe(operand)}.`)
      const pattern = patterns[name](operand)
      if (endsInEscape(pattern)) throw invalid(path, "The pattern ends in a backslash. Write two to match one.")
      const slot = bind(location, { _tag: "Value", value: pattern, codec: codecOf(Schema.String), path })
      return { _tag: "Like", of, slot, ignoreCase: name === "ilike" }
    }
  }
}
