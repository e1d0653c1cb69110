/**
 * Values that a driver cannot bind as they are. SQLite takes the type of a parameter from its value, which is not known
 * when a statement is compiled. So the placeholders of such values are rewritten when it is sent.
 */
import * as Hex from "effect/encoding/Hex"
import type { Dialect } from "../../sql/dialect.ts"
import { tokensLike } from "./tokens.ts"

/** SQL to stand in the place of a placeholder, with the values of its own placeholders. */
export class Splice {
  readonly text: string
  readonly values: ReadonlyArray<unknown>

  constructor(text: string, values: ReadonlyArray<unknown> = []) {
    this.text = text
    this.values = values
  }
}

const placeholders = tokensLike(/\?/)

const replacePlaceholders = (text: string, replace: (index: number) => string): string => {
  let index = 0
  return text.replace(placeholders, (token) => (token === "?" ? replace(index++) : token))
}

type Rewrite = NonNullable<Dialect["rewrite"]>

/** Puts a splice in the place of each value that `spliceOf` has one for. */
export const splicing =
  (spliceOf: (value: unknown) => Splice | undefined): Rewrite =>
  (statement) => {
    const splices = statement.parameters.map(spliceOf)
    if (splices.every((splice) => splice === undefined)) return statement
    return {
      text: replacePlaceholders(statement.text, (index) => splices[index]?.text ?? "?"),
      parameters: statement.parameters.flatMap((value, index) => splices[index]?.values ?? [value])
    }
  }

const infinity = (value: number): string => (value > 0 ? "9e999" : "-9e999")

/** libSQL refuses a number that is not finite. D1 binds it as NULL, as SQLite in WebAssembly does an empty BLOB. */
export const constantOf = (value: unknown): Splice | undefined => {
  if (value instanceof Uint8Array) return value.length === 0 ? new Splice("x''") : undefined
  if (typeof value !== "number" || Number.isFinite(value)) return undefined
  return new Splice(Number.isNaN(value) ? "NULL" : `(${infinity(value)})`)
}

/** For a driver that binds no `bigint`. The plus takes away the cast's affinity, since a parameter has none. */
export const castInteger = (value: bigint): Splice =>
  new Splice("+CAST(? AS INTEGER)", [Number.isSafeInteger(Number(value)) ? Number(value) : String(value)])

/** A value as an element of a JSON list. A number stays a REAL, as it is when it is bound. */
const elementOf = (value: unknown): string => {
  if (value instanceof Uint8Array) return `"${Hex.encode(value)}"`
  return typeof value === "number" ? value.toExponential() : JSON.stringify(value)
}

/** Binds at most `most` parameters. The last is a JSON list of all the values that would be too many. */
export const packing =
  (most: number): Rewrite =>
  (statement) => {
    const { parameters, text } = statement
    if (parameters.length <= most) return statement
    const kept = parameters.slice(0, most - 1)
    // One value often has several placeholders, and a time has six.
    const positions = new Map<string, number>()
    const unpacked = (value: unknown): string => {
      const element = elementOf(value)
      if (!positions.has(element)) positions.set(element, positions.size)
      return `${value instanceof Uint8Array ? "unhex" : ""}(?${most} ->> ${positions.get(element)})`
    }
    return {
      text: replacePlaceholders(text, (index) => (index < kept.length ? "?" : unpacked(parameters[index]))),
      parameters: [...kept, `[${[...positions.keys()]}]`]
    }
  }
