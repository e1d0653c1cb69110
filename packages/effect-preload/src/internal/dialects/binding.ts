/** Operands that their column cannot hold, and fields that cannot do what is asked of their column. */
import * as BigDecimal from "effect/BigDecimal"
import * as Option from "effect/Option"
import { InvalidCursor } from "../../QueryError.ts"
import { failure, invalid } from "../errors.ts"
import type { Comparison } from "../parse/ir.ts"
import type { Argument, Value } from "../sql/dialect.ts"
import { schemaSource } from "../sql/fit.ts"
import type { Parameter } from "../sql/text.ts"
import { writeDecimal } from "../values/convert.ts"
import { isWhole, type Wire, wireText } from "../values/wire.ts"

/** Gives a wire value as the database is to receive it, or `undefined` if the column cannot hold it. */
export type Convert = (wire: Wire) => Wire | undefined

export const pathOf = ({ origin }: Value): string =>
  origin === undefined ? "sql" : `${origin.table.name}.${origin.field.name}`

const columnOf = ({ type }: Value): string => (type === undefined ? "the database" : `a column of type ${type.type}`)

/** No row equals what its column cannot hold, so that is bound as NULL. It has no order either, so a range is refused. */
export const bound =
  (value: Value, operator: Comparison, { get }: Argument<Wire>, stored: boolean, convert: Convert): Parameter =>
  (bindings) => {
    const wire = get(bindings)
    const converted = wire === null ? null : convert(wire)
    if (converted !== undefined) return converted
    if (stored) {
      const message = "The cursor holds a value that its column cannot. Start again from the first page."
      throw failure(new InvalidCursor({ path: `${value.origin?.table.name ?? "page"}.after`, message }))
    }
    if (operator === "=") return null
    throw invalid(pathOf(value), `The operand is not a value that ${columnOf(value)} can hold. Give one that is.`)
  }

/** A list with NULL in place of each value that the column cannot hold. */
export const convertAll = (wires: ReadonlyArray<Wire>, convert: Convert): ReadonlyArray<Wire> =>
  wires.map((wire) => (wire === null ? null : (convert(wire) ?? null)))

/** Refuses a field for what it cannot do faithfully with its column. */
export const misfitting = (value: Value, verb: string): Error => {
  const isText = value.type?.holds.kind === "text" && value.codec.kind === "text"
  const fits = isText
    ? " If the column holds numerals, declare the field as a number, such as Schema.BigDecimal."
    : value.type === undefined
      ? ""
      : ` The field that fits it is ${schemaSource(value.type.holds)}.`
  return invalid(pathOf(value), `This field cannot ${verb} ${columnOf(value)}.${fits}`)
}

const finiteNumeral = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,4})?$/

export const decimalOf = (wire: Wire): BigDecimal.BigDecimal | undefined => {
  const text = wireText(wire).trim()
  if (!finiteNumeral.test(text)) return undefined
  const plain = text
    .replace(/^\+/, "")
    .replace(/^(-?)\./, "$10.")
    .replace(/\.(?!\d)/, "")
    .replace(/[eE]\+?/, "e")
  return Option.getOrUndefined(Option.map(BigDecimal.fromString(plain), BigDecimal.normalize))
}

/** A number in any spelling as an integer of 64 bits, if it is one. */
export const toInteger: Convert = (wire) => {
  if (typeof wire === "number")
    return Number.isSafeInteger(wire) ? wire : isWhole(String(wire)) ? String(wire) : undefined
  const decimal = decimalOf(wire)
  const text = decimal && writeDecimal(decimal)
  return text !== undefined && isWhole(text) ? text : undefined
}

/** Whether one key is text and the other is not, so that SQL has no faithful `=` for them. */
export const isMixed = (target: Value, owner: Value, isText: (value: Value) => boolean): boolean =>
  target.type !== undefined && owner.type !== undefined && isText(target) !== isText(owner)
