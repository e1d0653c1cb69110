/** Reads what a filter says of one value: an operator, or a value to equal. */
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { describe, invalid } from "../errors.ts"
import { expectFlag, expectList, expectOptions, undefinedValue } from "../input.ts"
import {
  type Containment,
  type FieldKind,
  isOperator,
  type Operator,
  type OperatorName,
  operatorNames,
  operators
} from "../operator.ts"
import { builtIn } from "../values/ast.ts"
import { type Codec, codecOf, isTextual } from "../values/codec.ts"
import { all, codecOfExpression, type Comparison, type Condition, type Expression, not } from "./ir.ts"
import { bind, type Location } from "./reader.ts"

const fieldKindOf = ({ element, kind }: Codec): FieldKind => {
  if (kind === "json") return element === undefined ? "document" : "array"
  return kind === "text" || kind === "label" ? kind : "scalar"
}

/** The operators that are meant for a field, in the table's order. */
export const operatorsFor = (codec: Codec): ReadonlyArray<OperatorName> =>
  operatorNames.filter((name) => operators[name].suits.includes(fieldKindOf(codec)))

/** Whole arrays are compared as JSON, in which a database writes times and bytes as its session says. */
export const isComparable = ({ element }: Codec): boolean =>
  !["date", "dateText", "bytes"].includes(element?.kind ?? "")

const isOption = ({ declared }: Codec): boolean => builtIn(SchemaAST.toType(declared.ast).annotations) === "Option"

const escapeWildcards = (text: string): string => text.replace(/[\\%_]/g, "\\$&")

/** Why a text is no `LIKE` pattern, if it is none. */
export const patternFault = (pattern: string): string | undefined =>
  pattern.replace(/\\./gs, "").endsWith("\\") ? "The pattern ends in a backslash. Write two to match one." : undefined

const needsOrder = "compares values that have an order, which null, JSON and arrays do not"

const ignoresCase = (path: string, options: unknown): boolean =>
  options !== undefined &&
  expectFlag(`${path}.ignoreCase`, expectOptions(path, options, ["ignoreCase"]).ignoreCase, false)

/** Text in another case is often no value of the field, so it does not pass through the field's Schema. */
const readCaseless = (location: Location, path: string, of: Expression, { name, operand }: Operator): Condition => {
  const definition = operators[name]
  if (!isTextual(codecOfExpression(of))) throw invalid(path, "ignoreCase needs a field that is stored as text.")
  const expectText = (value: unknown): string => {
    if (typeof value === "string") return value
    throw invalid(path, `With ignoreCase, Op.${name} takes only strings, but got ${describe(value)}.`)
  }
  const codec = codecOf(Schema.String)
  if (definition.operand === "values") {
    const value = Array.from(expectList(path, operand, "strings"), expectText)
    return { _tag: "Caseless", of, test: "in", slot: bind(location, { _tag: "Values", value, codec, path }) }
  }
  const text = expectText(operand)
  const [test, value] =
    definition.operand === "text"
      ? ([
          definition.before === "" ? "prefix" : "like",
          definition.before + escapeWildcards(text) + definition.after
        ] as const)
      : (["equals", text] as const)
  return { _tag: "Caseless", of, test, slot: bind(location, { _tag: "Value", value, codec, path }) }
}

export const readComparison = (location: Location, path: string, of: Expression, input: unknown): Condition => {
  const codec = codecOfExpression(of)
  const { name, operand } = isOperator(input) ? input : ({ name: "eq", operand: input } as const)
  if (operand === undefined) throw undefinedValue(path)
  if (isOperator(input) && ignoresCase(path, input.options)) return readCaseless(location, path, of, input)
  const definition = operators[name]

  const expectSuited = (need: string): void => {
    const kind = fieldKindOf(codec)
    if (!definition.suits.includes(kind) && !definition.tolerates?.includes(kind)) {
      throw invalid(path, `Op.${name} ${need}.`)
    }
  }

  const expectComparable = (): void => {
    if (isComparable(codec)) return
    throw invalid(path, "An array of times or of bytes cannot be compared as a whole. Use Op.arrayContains.")
  }

  const compare = (operator: Comparison, value: unknown): Condition => {
    if (value === undefined) throw undefinedValue(path)
    expectSuited(needsOrder)
    if (value === null && operator !== "=") throw invalid(path, `Op.${name} ${needsOrder}.`)
    if (value === null) return { _tag: "IsNull", of }
    expectComparable()
    const slot = bind(location, { _tag: operator === "=" ? "Value" : "Bound", value, codec, path })
    return { _tag: "Compare", of, operator, slot }
  }

  const bindList = (_tag: "Values" | "Elements"): number => {
    const values = expectList(path, operand, "values")
    if (values.includes(undefined)) throw undefinedValue(path)
    if (_tag === "Values") expectComparable()
    // Elements are encoded together, as one value of the field.
    const value = _tag === "Elements" && isOption(codec) ? Option.some(values) : values
    return bind(location, { _tag, value, codec, path })
  }

  const like = (toPattern: (text: string) => string, ignoreCase: boolean): Condition => {
    expectSuited("needs a field that is stored as text")
    if (typeof operand !== "string") throw invalid(path, `Op.${name} takes a string, but got ${describe(operand)}.`)
    const pattern = toPattern(operand)
    const fault = patternFault(pattern)
    if (fault !== undefined) throw invalid(path, fault)
    const slot = bind(location, { _tag: "Value", value: pattern, codec: codecOf(Schema.String), path })
    return { _tag: "Like", of, slot, ignoreCase }
  }

  switch (definition.operand) {
    case "value":
    case "values": {
      const matches: Condition =
        definition.operand === "value" ? compare("=", operand) : { _tag: "In", of, slot: bindList("Values") }
      return definition.negated ? not(matches) : matches
    }
    case "bound":
      return compare(definition.comparison, operand)
    case "bounds": {
      const [low, high] = expectList(path, operand, "two values")
      return all([compare(">=", low), compare("<=", high)])
    }
    case "text":
      return like((text) => definition.before + escapeWildcards(text) + definition.after, false)
    case "pattern":
      return like((pattern) => pattern, definition.ignoreCase)
    case "elements":
      expectSuited("needs a field that is an array of scalars")
      return { _tag: "Contains", of, operator: name as Containment, slot: bindList("Elements") }
    case "part": {
      expectSuited("needs a JSON field")
      const slot = bind(location, { _tag: "Value", value: operand, codec: codecOf(Schema.Json), path })
      return { _tag: "Contains", of, operator: name as Containment, slot }
    }
  }
}
