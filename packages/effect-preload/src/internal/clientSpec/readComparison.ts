/** Reads what a client says of one value into operators. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { isPlain } from "../input.ts"
import { Operator, type OperatorName, operators } from "../operator.ts"
import { isComparable, patternFault } from "../parse/comparison.ts"
import { isNumeric } from "../values/codec.ts"
import { isShownPart } from "./exposure.ts"
import type { Value } from "./offer.ts"
import { asJson, asList } from "./paramText.ts"
import { at, type Position, type Reading, readKeyed, readList, refuse, spend } from "./position.ts"
import { readOperand, type Typed, typed } from "./readOperand.ts"

const readValue = Effect.fnUntraced(function* (position: Position, field: Typed, input: unknown) {
  if (Array.isArray(input) && field.codec.kind !== "json") {
    return yield* refuse(position, 'Expected one value, but got a list. To match any of several, write {"in":[1,2]}.')
  }
  const value = yield* readOperand(position, field, input, true)
  return value === null || isComparable(field.codec)
    ? value
    : yield* refuse(position, "An array of times or of bytes cannot be compared as a whole. Use arrayContains.")
})

/** A number that bounds a range need not be a value of the field: a rating from 1 to 5 can be over 0. */
const readBound = Effect.fnUntraced(function* (position: Position, field: Typed, input: unknown) {
  const value = input === null ? null : yield* readOperand(position, field, input, !isNumeric(field.codec))
  if (Number.isNaN(value)) return yield* refuse(position, "NaN has no order. Use eq or ne.")
  const isNull = value === null || value === undefined || (Option.isOption(value) && Option.isNone(value))
  return isNull ? yield* refuse(position, "Null has no order. Use eq or ne.") : value
})

const readOperator = Effect.fnUntraced(function* (
  position: Position,
  field: Typed,
  name: OperatorName,
  input: unknown
) {
  const items = (most: number): Reading<ReadonlyArray<unknown>> =>
    Effect.flatMap(asList(position, field.codec, input), (list) => readList(position, list, most))
  const each = (most: number, read: typeof readValue): Reading<ReadonlyArray<unknown>> =>
    Effect.flatMap(
      items(most),
      Effect.forEach((item, index) => read(at(position, index), field, item))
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
      const given = yield* items(position.caps.listLength)
      const elements = given.includes(null) ? given : yield* readOperand(position, field, given, false)
      const list: unknown = Option.isOption(elements) ? Option.getOrUndefined(elements) : elements
      if (!Array.isArray(list)) return yield* refuse(position, "This field can be compared only as a whole. Use eq.")
      return list.includes(null) ? yield* refuse(position, "A null element matches nothing. Leave it out.") : list
    }
    case "part": {
      const part = yield* readOperand(position, typed(Schema.Json), input, true)
      return isShownPart(field.json, part)
        ? part
        : yield* refuse(position, "This names a key that the field does not have.")
    }
    case "text":
      return yield* readOperand(position, typed(Schema.String), input, true)
    case "pattern": {
      const pattern = yield* readOperand(position, typed(Schema.String), input, true)
      const fault = patternFault(String(pattern))
      return fault === undefined ? pattern : yield* refuse(position, fault)
    }
  }
})

/** An object holds operators, all of which must hold. Anything else is a value to equal. */
export const readComparisons = Effect.fnUntraced(function* (
  position: Position,
  field: Typed & Pick<Value, "operators">,
  written: unknown
) {
  const known = field.operators
  const input = field.codec.kind === "json" ? yield* asJson(position, written, "a value") : written
  if (!isPlain(input)) {
    if (!known.includes("eq")) return yield* refuse(position, `Give an operator, one of: ${known.join(", ")}.`)
    return [new Operator("eq", yield* readValue(position, field, input))]
  }
  yield* readKeyed(position, input, "operator", known)
  const names = known.filter((name) => Object.hasOwn(input, name))
  if (names.length === 0) return yield* refuse(position, `Give a value, or one of: ${known.join(", ")}.`)
  yield* spend(position, "filterSize", names.length - 1)
  return yield* Effect.forEach(names, (name) =>
    Effect.map(readOperator(at(position, name), field, name, input[name]), (operand) => new Operator(name, operand))
  )
})
