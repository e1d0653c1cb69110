/** Reads what a client says of one value into operators. Each operand is decoded from its field's JSON form. */
import * as BigDecimal from "effect/BigDecimal"
import * as DateTime from "effect/DateTime"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import type * as SchemaAST from "effect/SchemaAST"
import * as SchemaIssue from "effect/SchemaIssue"
import * as SchemaParser from "effect/SchemaParser"
import { isTime } from "../dialects/emulation.ts"
import { isPlain } from "../input.ts"
import { Operator, type OperatorName, operators } from "../operator.ts"
import { operatorsFor, patternFault } from "../parse/comparison.ts"
import { toWires } from "../values/encode.ts"
import { type Codec, codecOf, isNumeric } from "../values/codec.ts"
import { isShownPart } from "./exposure.ts"
import type { Value } from "./offer.ts"
import { at, type Position, type Reading, readKeyed, readList, refuse, spend } from "./position.ts"

export type Typed = Pick<Value, "codec" | "json">

export const typed = (schema: Schema.Top): Typed => ({ codec: codecOf(schema), json: schema })

/** Measures an operand before any Schema walks it. */
const expectSmall = (position: Position, operand: unknown): Reading<void> => {
  const { listLength, textLength } = position.caps
  const parts = [operand]
  for (const part of parts) {
    const keys = isPlain(part) ? Object.keys(part) : []
    for (const text of typeof part === "string" ? [part] : keys) {
      if (text.length > textLength) return refuse(position, `A text may have at most ${textLength} characters.`)
      if (text.includes("\0") || /\p{Surrogate}/u.test(text)) {
        return refuse(position, "A text may hold neither NUL nor half of a surrogate pair.")
      }
    }
    const inner: ReadonlyArray<unknown> = Array.isArray(part) ? part : isPlain(part) ? Object.values(part) : []
    if (parts.length - 1 + inner.length > listLength) {
      return refuse(position, `A value may have at most ${listLength} parts.`)
    }
    for (const each of inner) parts.push(each)
  }
  return Effect.void
}

/** Why a decoded operand is out of range, if it is. A text as short as `1e9999` stands for thousands of digits. */
const excessOf = (value: unknown, digits: number): string | undefined => {
  if (Option.isOption(value)) return excessOf(Option.getOrUndefined(value), digits)
  if (Array.isArray(value)) return value.map((each) => excessOf(each, digits)).find((why) => why !== undefined)
  if (BigDecimal.isBigDecimal(value) && Math.abs(value.scale) > digits) {
    return `A number may have at most ${digits} digits.`
  }
  const date = DateTime.isDateTime(value) ? DateTime.toDateUtc(value) : value
  const isRemote = date instanceof Date && (date.getUTCFullYear() < 1 || date.getUTCFullYear() > 9999)
  return isRemote ? "A date must lie in the years 1 to 9999." : undefined
}

/** JavaScript reads much else as a time, and in the process's zone. */
const zonedTime = /^\d{4}-\d\d-\d\d(?:[T ][\d:.]+(?:Z|[+-]\d\d:?\d\d))?$/

const isVagueTime = (codec: Codec, input: unknown): boolean =>
  isTime(codec.element ?? codec) && [input].flat().some((each) => typeof each === "string" && !zonedTime.test(each))

const unchecked: SchemaAST.ParseOptions = { disableChecks: true }

const readOperand = Effect.fnUntraced(function* (
  position: Position,
  { codec, json }: Typed,
  input: unknown,
  options?: SchemaAST.ParseOptions
) {
  yield* expectSmall(position, input)
  // The services that a field's Schema needs are in the type of the spec's Schemas, and so in this fiber.
  const decode = SchemaParser.decodeUnknownEffect(Schema.toCodecJson(json as Schema.Codec<unknown, unknown>))
  const value = yield* Effect.mapError(decode(input, options), (issue) => new SchemaIssue.Pointer(position.path, issue))
  const excess = excessOf(value, position.caps.textLength)
  if (excess !== undefined) return yield* refuse(position, excess)
  if (isVagueTime(codec, input)) return yield* refuse(position, "Write a time in ISO 8601, with Z or an offset.")
  // What SQL cannot hold is the client's mistake too, and must not wait for the query to run.
  yield* Effect.catch(toWires("", codec, [value], options), ({ reason }) => refuse(position, reason.message))
  return value
})

const readValue = (position: Position, field: Typed, input: unknown): Reading<unknown> =>
  input === null && field.codec.whenNull !== undefined ? Effect.succeed(null) : readOperand(position, field, input)

/** A number that bounds a range need not be a value of the field: a rating from 1 to 5 can be over 0. */
const readBound = (position: Position, field: Typed, input: unknown): Reading<unknown> =>
  input === null
    ? refuse(position, "Null has no order. Use eq or ne.")
    : readOperand(position, field, input, isNumeric(field.codec) ? unchecked : undefined)

const readOperator = Effect.fnUntraced(function* (
  position: Position,
  field: Typed,
  name: OperatorName,
  input: unknown
) {
  const each = (most: number, read: typeof readValue): Reading<ReadonlyArray<unknown>> =>
    Effect.flatMap(readList(position, input, most), (items) =>
      Effect.forEach(items, (item, index) => read(at(position, index), field, item))
    )
  switch (operators[name].operand) {
    case "value":
      return yield* readValue(position, field, input)
    case "bound":
      return yield* readBound(position, field, input)
    case "bounds": {
      const bounds = yield* each(2, readBound)
      return bounds.length === 2 ? bounds : yield* refuse(position, "Expected a list of two values.")
    }
    case "values":
      return yield* each(position.caps.listLength, readValue)
    case "elements": {
      const elements = yield* readList(position, input, position.caps.listLength)
      if (elements.includes(null)) return yield* refuse(position, "A null element matches nothing. Leave it out.")
      return yield* readOperand(position, field, elements, unchecked)
    }
    case "part": {
      const part = yield* readOperand(position, typed(Schema.Json), input)
      return isShownPart(field.json, part)
        ? part
        : yield* refuse(position, "This names a key that the field does not have.")
    }
    case "text":
      return yield* readOperand(position, typed(Schema.String), input)
    case "pattern": {
      const pattern = yield* readOperand(position, typed(Schema.String), input)
      const fault = patternFault(String(pattern))
      return fault === undefined ? pattern : yield* refuse(position, fault)
    }
  }
})

/** An object holds operators, all of which must hold. Anything else is a value to equal. */
export const readComparisons = Effect.fnUntraced(function* (position: Position, field: Typed, input: unknown) {
  if (!isPlain(input)) return [new Operator("eq", yield* readValue(position, field, input))]
  const known = operatorsFor(field.codec)
  yield* readKeyed(position, input, "operator", known)
  const names = known.filter((name) => Object.hasOwn(input, name))
  if (names.length === 0) return yield* refuse(position, `Give a value, or one of: ${known.join(", ")}.`)
  yield* spend(position, "filterSize", names.length - 1)
  return yield* Effect.forEach(names, (name) =>
    Effect.map(readOperator(at(position, name), field, name, input[name]), (operand) => new Operator(name, operand))
  )
})
