/** Decodes one operand from its field's JSON form, and refuses it unless it means exactly what the client wrote. */
import * as BigDecimal from "effect/BigDecimal"
import * as DateTime from "effect/DateTime"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import * as SchemaIssue from "effect/SchemaIssue"
import * as SchemaParser from "effect/SchemaParser"
import { isPlain } from "../input.ts"
import { present } from "../values/ast.ts"
import { type Codec, codecOf, isTime } from "../values/codec.ts"
import { toWires } from "../values/encode.ts"
import { misreading, timeFault } from "./misreading.ts"
import type { Value } from "./offer.ts"
import { asOperand } from "./paramText.ts"
import { type Position, type Reading, refuse } from "./position.ts"

export type Typed = Pick<Value, "codec" | "json">

export const typed = (schema: Schema.Top): Typed => ({ codec: codecOf(schema), json: schema })

/** Measures an operand before any Schema walks it. */
const expectSmall = (position: Position, operand: unknown): Reading<void> => {
  const { listLength, textLength } = position.caps
  const parts = [operand]
  for (const part of parts) {
    if (typeof part === "number" && !Number.isFinite(part)) return refuse(position, "The number is out of range.")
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

/** A query string turns a raw `+` into a space. In a time's offset and in Base64, a space can be nothing else. */
const restorePlus = (codec: Codec, input: unknown): unknown => {
  if (Array.isArray(input)) return input.map((each) => restorePlus(codec, each))
  if (typeof input !== "string") return input
  const scalar = codec.element ?? codec
  if (isTime(scalar)) return input.replace(/^(.{10}[T ]\d\d:[\d:.]+) (?=\d\d:?\d\d$)/, "$1+")
  return scalar.kind === "bytes" ? input.replaceAll(" ", "+") : input
}

/** Whether a document holds an integer so long that parsing the request may have changed it. */
const holdsRounded = (part: unknown): boolean =>
  typeof part === "number"
    ? Math.abs(part) > Number.MAX_SAFE_INTEGER && Number(part.toPrecision(15)) !== part
    : (Array.isArray(part) || isPlain(part)) && Object.values(part).some(holdsRounded)

/** What is wrong with an operand as it is written, where the field's Schema would not say, or not say it well. */
const faultOf = (codec: Codec, encoded: SchemaAST.AST, input: unknown): string | undefined => {
  if (typeof input === "string" && present(encoded).every(({ _tag }) => _tag === "Boolean")) {
    return "Expected true or false, in lower case and without quotes."
  }
  if (codec.kind === "json" && codec.element === undefined && holdsRounded(input)) {
    return "A number has more digits than JSON keeps."
  }
  const times = isTime(codec.element ?? codec) ? [input].flat().filter((each) => typeof each === "string") : []
  return times.map(timeFault).find((why) => why !== undefined)
}

/** Some of an array's elements need not pass the checks on the whole array, but each must pass its own. */
const expectElements = (position: Position, encoded: SchemaAST.AST, input: unknown): Reading<unknown> => {
  const [element] = present(encoded).flatMap((each) => (each._tag === "Arrays" ? each.rest : []))
  if (element === undefined) return Effect.void
  const decode = SchemaParser.decodeUnknownEffect(Schema.Array(Schema.make<Schema.Codec<unknown>>(element)))
  return Effect.mapError(decode(input), (issue) => new SchemaIssue.Pointer(position.path, issue))
}

/** Without `checked`, the operand need only be of the field's type, and need not pass the checks on it. */
export const readOperand = Effect.fnUntraced(function* (
  position: Position,
  { codec, json }: Typed,
  written: unknown,
  checked: boolean
) {
  // The services that a field's Schema needs are in the type of the spec's Schemas, and so in this fiber.
  const schema = Schema.toCodecJson(json as Schema.Codec<unknown, unknown>)
  const encoded = SchemaAST.toEncoded(schema.ast)
  yield* expectSmall(position, written)
  const given = yield* asOperand(position, codec, encoded, written)
  if (given === null && checked && codec.whenNull !== undefined) return null
  if (given !== written) yield* expectSmall(position, given)
  const input = restorePlus(codec, given)
  if (!checked && codec.element !== undefined) yield* expectElements(position, encoded, input)
  const options: SchemaAST.ParseOptions = { disableChecks: !checked }
  const decoded = yield* Effect.exit(
    SchemaParser.decodeUnknownEffect(schema)(input, { ...options, onExcessProperty: "error" })
  )
  const fault =
    (Exit.isSuccess(decoded) ? excessOf(decoded.value, position.caps.textLength) : undefined) ??
    faultOf(codec, encoded, input)
  if (fault !== undefined) return yield* refuse(position, fault)
  const value = yield* Effect.mapError(decoded, (issue) => new SchemaIssue.Pointer(position.path, issue))
  // A Schema that only decodes, or that needs a service to encode, has no echo to compare.
  const echo = yield* Effect.exit(SchemaParser.encodeUnknownEffect(schema)(value, options))
  const misread = Exit.isSuccess(echo) ? misreading(input, echo.value) : undefined
  if (misread !== undefined) return yield* refuse(position, misread)
  // What SQL cannot hold is the client's mistake too, and must not wait for the query to run.
  yield* Effect.catch(toWires("", codec, [value], options), ({ reason }) => refuse(position, reason.message))
  return value
})
