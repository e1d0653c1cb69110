/** Which values each type can hold, so that an operand which it cannot is noticed before the server refuses it. */
import { invalid } from "../../errors.ts"
import type { Value } from "../../sql/dialect.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import { type Convert, decimalOf, pathOf } from "../binding.ts"

export const toText: Convert = (wire) => (wireText(wire).includes("\0") ? undefined : wireText(wire))

export const toJson: Convert = (wire) =>
  /(?<!\\)(?:\\\\)*\\u(?:0000|d[89a-f])/.test(wireText(wire)) ? undefined : wire

const isNotFinite = (wire: Wire): boolean => /^\s*([+-]?inf(inity)?|nan)\s*$/i.test(wireText(wire))

export const toNumeric: Convert = (wire) =>
  isNotFinite(wire) || decimalOf(wire) !== undefined ? wireText(wire) : undefined

export const toFloat =
  (round: (number: number) => number): Convert =>
  (wire) => {
    if (isNotFinite(wire)) return wireText(wire)
    const [decimal, float] = [decimalOf(wire), round(Number(wireText(wire)))]
    return decimal !== undefined && Number.isFinite(float) && (float !== 0 || decimal.value === 0n)
      ? wireText(wire)
      : undefined
  }

const canonicalUuid = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/

/** The server also reads a uuid in upper case, in braces, and with a hyphen after any four digits or none. */
export const toUuid: Convert = (wire) => {
  const text = wireText(wire)
  if (canonicalUuid.test(text)) return text
  const digits = text.replace(/^\{(.*)\}$/, "$1").toLowerCase()
  if (!/^(?:[\da-f]{4}-?){7}[\da-f]{4}$/.test(digits)) return undefined
  return digits.replaceAll("-", "").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")
}

export const toAddress: Convert = (wire) => {
  const [, address = "", bits = "0"] = /^([\da-f.:]+)(?:\/(\d{1,3}))?$/i.exec(wireText(wire)) ?? []
  const isAddress = address.includes(":")
    ? URL.canParse(`http://[${address}]`) && Number(bits) <= 128
    : /^\d{1,3}(\.\d{1,3}){3}$/.test(address) &&
      address.split(".").every((part) => Number(part) < 256) &&
      Number(bits) <= 32
  return isAddress ? wire : undefined
}

export const toTimeOfDay: Convert = (wire) =>
  /^(?:(?:[01]?\d|2[0-3]):[0-5]?\d(?::(?:[0-5]?\d|60)(?:\.\d+)?)?|24:00(?::00(?:\.0+)?)?)(?: ?[AP]M)?(?: ?(?:Z|UTC|[+-](?:0?\d|1[0-5])(?::?[0-5]\d){0,2}))?$/i.test(
    wireText(wire).trim()
  )
    ? wire
    : undefined

/** A label may have been added since the lookup. The refusal makes the library look again before it gives up. */
export const toLabel =
  (value: Value, labels: ReadonlyArray<string>, equality: boolean): Convert =>
  (wire) => {
    if (labels.includes(wireText(wire))) return wireText(wire)
    if (!equality) return undefined
    throw invalid(pathOf(value), `The operand is not a label of the enum ${value.type?.type}. Give one that is.`)
  }
