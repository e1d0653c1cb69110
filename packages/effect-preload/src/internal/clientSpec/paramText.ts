/** Text from a query string, which has no types: `true` may be a boolean or a word, and only its field can tell. */
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import * as Result from "effect/Result"
import type * as SchemaAST from "effect/SchemaAST"
import { isPlain } from "../input.ts"
import { alternatives } from "../values/ast.ts"
import { type Codec, isTextual } from "../values/codec.ts"
import { readJson, Unfit } from "../values/convert.ts"
import { at, type Position, type Reading, refuse } from "./position.ts"

/** The value of a parameter such as `where[paid]=true`. It stands in the filter until the reader reaches it. */
export class ParamText {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

/** The text with each string emptied, so that a pattern sees only the syntax. */
const syntaxOf = (text: string): string =>
  text
    .replace(/\\./gs, "")
    .split('"')
    .filter((_, index) => index % 2 === 0)
    .join('""')

const syntaxFixes: ReadonlyArray<readonly [RegExp, string]> = [
  [/^%(7B|5B)/i, "It was percent-encoded twice. Encode it once."],
  [/'/, "Put names and text in double quotes."],
  [/\b(True|False|None|TRUE|FALSE|NULL)\b/, "Write true, false and null in lower case."],
  [/\de \d/i, "Write a + as %2B."],
  [/[{,]\s*[a-z_]\w*\s*:/i, "Put names in double quotes."]
]

const countKeys = (json: unknown): number => {
  let count = 0
  const parts = [json]
  for (const part of parts) {
    if (!Predicate.isObjectOrArray(part)) continue
    if (!Array.isArray(part)) count += Object.keys(part).length
    for (const each of Object.values(part)) parts.push(each)
  }
  return count
}

/** Parses JSON, and refuses what `JSON.parse` would round or drop. */
export const parseJson = (position: Position, text: string, expected: string): Reading<unknown> => {
  const syntax = syntaxOf(text)
  if (Result.isFailure(Result.try(() => JSON.parse(text)))) {
    const fix = syntaxFixes.find(([pattern]) => pattern.test(syntax))?.[1] ?? 'An example is {"id":{"in":[1,2]}}.'
    return refuse(position, `Expected ${expected} written as JSON. ${fix}`)
  }
  const json = Result.try(() => readJson(text))
  if (Result.isFailure(json)) {
    return json.failure instanceof Unfit
      ? refuse(position, "A number has more digits than JSON keeps. Write a bigint or a decimal as a string.")
      : Effect.die(json.failure)
  }
  return countKeys(json.success) < syntax.split(":").length - 1
    ? refuse(position, "An object has a key twice. Put both operators in one object, or both filters under AND.")
    : Effect.succeed(json.success)
}

/** Where a filter or a document is expected, a parameter's text is JSON. */
export const asJson = (position: Position, input: unknown, expected: string): Reading<unknown> =>
  input instanceof ParamText ? parseJson(position, input.text, expected) : Effect.succeed(input)

/** Where a list is expected, a parameter's text is its items with commas between, unless an item could hold a comma. */
export const asList = (position: Position, codec: Codec, input: unknown): Reading<unknown> => {
  if (!(input instanceof ParamText)) return Effect.succeed(input)
  const { text } = input
  if (!isTextual(codec.element ?? codec)) {
    if (text.startsWith("[")) return parseJson(position, text, "a list")
    return Effect.succeed(text.split(",").map((item) => new ParamText(item.trim())))
  }
  return /^\[|,/.test(text)
    ? refuse(position, "This could be one text or several. End the parameter's name with [], and give it for each.")
    : Effect.succeed([input])
}

/** The JavaScript types of the values that a Schema's JSON form takes. */
const typesOf = (ast: SchemaAST.AST): ReadonlyArray<string> =>
  alternatives(ast).flatMap((each) => {
    if (each._tag === "Enum") return each.enums.map(([, value]) => typeof value)
    return each._tag === "Literal" ? typeof each.literal : each._tag.toLowerCase()
  })

const holdsText = (input: unknown): boolean =>
  input instanceof ParamText || ((Array.isArray(input) || isPlain(input)) && Object.values(input).some(holdsText))

const asScalar = (
  position: Position,
  { kind }: Pick<Codec, "kind">,
  types: ReadonlyArray<string>,
  text: string
): Reading<unknown> => {
  if (text === "null" && types.includes("null")) {
    return kind === "text" && types.includes("string")
      ? refuse(position, 'This could be null or the word. Write the filter as JSON, as in where={"name":null}.')
      : Effect.succeed(null)
  }
  if (types.includes("boolean") && (text === "true" || text === "false")) return Effect.succeed(text === "true")
  const isNumber = types.includes("number") && /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text)
  return isNumber ? parseJson(position, text, "a number") : Effect.succeed(text)
}

/** Gives an operand the types that `encoded`, the JSON form of its field, asks for. */
export const asOperand = (
  position: Position,
  codec: Codec,
  encoded: SchemaAST.AST,
  input: unknown
): Reading<unknown> => {
  if (input instanceof ParamText) {
    if (codec.kind === "json") return parseJson(position, input.text, "a value")
    const types = [...typesOf(encoded), ...(codec.whenNull === undefined ? [] : ["null"])]
    return asScalar(position, codec, types, input.text)
  }
  if (!holdsText(input)) return Effect.succeed(input)
  const { element } = codec
  if (element === undefined || !Array.isArray(input) || !input.every((item) => item instanceof ParamText)) {
    return refuse(position, "Brackets cannot go inside a value. Give the whole value as JSON.")
  }
  const types = alternatives(encoded).flatMap((each) => (each._tag === "Arrays" ? each.rest.flatMap(typesOf) : []))
  return Effect.forEach(input, ({ text }, index) => asScalar(at(position, index), element, types, text))
}
