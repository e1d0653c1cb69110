/**
 * Conversions between wire values and the encoded side of a field's Schema. A reader takes every form that a driver or
 * a strategy may deliver, and throws `Unfit` rather than round.
 */
import * as BigDecimal from "effect/BigDecimal"
import * as Hex from "effect/encoding/Hex"
import * as Option from "effect/Option"
import * as Result from "effect/Result"
import type { Wire } from "./wire.ts"

/** Says why a value does not convert, without repeating the value. */
export class Unfit extends Error {
  /** What to do about a stored value, where something more exact can be said than to mend the row. */
  readonly fix: string | undefined

  constructor(reason: string, fix?: string) {
    super(reason)
    this.fix = fix
  }
}

const unfit = (reason: string, fix?: string): never => {
  throw new Unfit(reason, fix)
}

export const readText = (wire: Wire): string =>
  typeof wire === "string" ? wire : wire instanceof Uint8Array ? unfit("is binary, not text") : String(wire)

export const writeText = (text: string): string =>
  /\p{Surrogate}/u.test(text) ? unfit("holds half of a surrogate pair, which a database cannot store") : text

const digitsOf = (text: string): string =>
  text
    .replace(/e.*$/i, "")
    .replace(/\D/g, "")
    .replace(/^0+|0+$/g, "")

/** A double holds any decimal of 15 digits. A longer one must read back the same. */
const isExact = (text: string, value: number): boolean => {
  if (!Number.isFinite(value)) return /^(NaN|-?Infinity)$/.test(text)
  const digits = digitsOf(text)
  if (digits === "" || digits === digitsOf(String(value))) return true
  return digits.length <= 100 && digits === digitsOf(value.toPrecision(digits.length))
}

export const numeral = /^ *(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?Infinity|NaN)$/

export const readNumber = (wire: Wire): number => {
  if (typeof wire === "number") return wire
  if (typeof wire === "bigint" && Number.isSafeInteger(Number(wire))) return Number(wire)
  if (wire === true || wire === "true") return 1
  if (wire === false || wire === "false") return 0
  const text = readText(wire)
  if (!numeral.test(text)) return unfit("is not a number")
  const value = Number(text)
  if (text.length <= 15 && value !== 0 && Number.isFinite(value)) return value
  return isExact(text, value)
    ? value
    : unfit("has more digits than a number holds", "Use Schema.BigInt, Schema.BigDecimal or Schema.String")
}

/** The number that the digits from `start` up to `end` spell, or NaN if anything else is among them. */
const digitsAt = (text: string, start: number, end: number): number => {
  let value = 0
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN
  }
  return value
}

export const readInteger = (wire: Wire): number => {
  const plain = typeof wire === "string" && wire !== "" && wire.length <= 15 ? digitsAt(wire, 0, wire.length) : NaN
  if (!Number.isNaN(plain)) return plain
  const value = readNumber(wire)
  return Number.isSafeInteger(value)
    ? value
    : unfit("is not an integer below 2^53", "Use Schema.BigInt or Schema.Number")
}

export const readBigInt = (wire: Wire): bigint => {
  if (typeof wire === "bigint") return wire
  const digits = /^(-?\d+)(\.0*)?$/.exec(readText(wire))
  return digits === null ? unfit("is not an integer") : BigInt(digits[1])
}

export const readDecimal = (wire: Wire): BigDecimal.BigDecimal => {
  const text = readText(wire)
  return Option.getOrElse(text === "" ? Option.none() : BigDecimal.fromString(text), () => unfit("is not a decimal"))
}

/** Always positional: `BigDecimal.format` turns to an exponent, which not every database reads exactly. */
export const writeDecimal = ({ scale, value }: BigDecimal.BigDecimal): string => {
  if (Math.abs(scale) > 200_000) return unfit("has an exponent beyond what a database stores")
  if (scale <= 0) return `${value}${value === 0n ? "" : "0".repeat(-scale)}`
  const digits = String(value < 0n ? -value : value).padStart(scale + 1, "0")
  return `${value < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

export const readBoolean = (wire: Wire): boolean => {
  if (typeof wire === "boolean") return wire
  const text = wire instanceof Uint8Array && wire.length === 1 ? String(wire[0]) : readText(wire)
  return text === "true" || text === "1" ? true : text === "false" || text === "0" ? false : unfit("is not a boolean")
}

/** Always a copy, and never a `Buffer`: callers that share a statement must not share memory. */
export const readBytes = (wire: Wire): Uint8Array => {
  if (wire instanceof Uint8Array) return new Uint8Array(wire)
  if (typeof wire !== "string" || !wire.startsWith("\\x")) return unfit("is not binary")
  return Result.getOrElse(Hex.decode(wire.slice(2)), () => unfit("is not binary"))
}

/** Bytes inside an array, which PostgreSQL writes as the session's `bytea_output` says: in hex, or with escapes. */
export const readListedBytes = (wire: Wire): Uint8Array => {
  if (typeof wire !== "string" || wire.startsWith("\\x")) return readBytes(wire)
  const tokens = wire.match(/\\[0-3][0-7]{2}|\\\\|[ -[\]-~]/g) ?? []
  if (tokens.join("") !== wire) return unfit("is not binary")
  return Uint8Array.from(tokens, (token) => (token.length === 4 ? parseInt(token.slice(1), 8) : token.charCodeAt(0)))
}

export const instant =
  /^(\d{4,6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?(?:Z|([+-])(\d\d)(?::?(\d\d))?(?::(\d\d))?)?( BC)?$/

/** Go writes the zone's name after its offset, and sometimes a reading of the monotonic clock after that. */
const goSuffix = /(?<= [+-]\d{4}) (?!BC)[\w+-]+(?: m=[+-][\d.]+)?$/

const usualInstant =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-[0-3]\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?$/

/** Nearly every time has this form, which is several times cheaper to read by position than by captures. */
const parseUsualInstant = (text: string): Date | undefined => {
  const two = (start: number): number => digitsAt(text, start, start + 2)
  const sign = text[text.length - 6]
  const hasOffset = sign === "+" || sign === "-"
  const zone = text.length - (hasOffset ? 6 : text.endsWith("Z") ? 1 : 0)
  const offset = hasOffset ? (sign === "-" ? -1 : 1) * (two(zone + 1) * 60 + two(zone + 4)) : 0
  let milliseconds = 0
  for (let at = 20; at < 23; at++) milliseconds = milliseconds * 10 + (at < zone ? text.charCodeAt(at) - 48 : 0)
  const day = two(8)
  const time = Date.UTC(digitsAt(text, 0, 4), two(5) - 1, day, two(11), two(14), two(17), milliseconds)
  return (day >= 1 && day <= 28) || new Date(time).getUTCDate() === day ? new Date(time - offset * 60_000) : undefined
}

const parseInstant = (text: string): Date | undefined => {
  if (usualInstant.test(text)) return parseUsualInstant(text)
  const parts = instant.exec(text.replace(goSuffix, ""))
  if (parts === null) return undefined
  const part = (index: number): number => Number(parts[index] ?? 0)
  const date = new Date(0)
  date.setUTCFullYear(parts[12] === undefined ? part(1) : 1 - part(1), part(2) - 1, part(3))
  if (date.getUTCMonth() !== part(2) - 1 || part(4) > 24 || part(5) > 59 || part(6) > 60) return undefined
  const offset = (parts[8] === "-" ? -1 : 1) * (part(9) * 3600 + part(10) * 60 + part(11))
  date.setUTCHours(part(4), part(5), part(6) - offset, Number((parts[7] ?? "").slice(0, 3).padEnd(3, "0")))
  return Number.isNaN(date.getTime()) ? undefined : date
}

/**
 * SQLite's `julianday()` gives a number in `any`, which as milliseconds would lie in the first 90 minutes of 1970. So a
 * fraction there is a Julian day. An integer is one only in `whole`, the years 1900 to 2199.
 */
export const julianDays = {
  any: [1_721_059.5, 5_373_484.5],
  whole: [2_415_021, 2_524_593],
  epoch: 2_440_587.5
} as const

/** A number in a time column counts milliseconds since 1970, unless it is a Julian day. */
export const millisecondsOf = (number: number): number => {
  const [first, last] = Number.isInteger(number) ? julianDays.whole : julianDays.any
  return number >= first && number <= last ? Math.round((number - julianDays.epoch) * 86_400_000) : number
}

/** A time with no zone is UTC, and a date is its midnight in UTC. */
export const readDate = (wire: Wire): Date => {
  const date =
    wire instanceof Date
      ? new Date(wire.getTime())
      : typeof wire === "number"
        ? new Date(Math.floor(millisecondsOf(wire)))
        : parseInstant(readText(wire))
  return date === undefined || Number.isNaN(date.getTime())
    ? unfit("is not a finite date or timestamp", "Use Schema.String")
    : date
}

/** ISO 8601, with years outside 1 to 9999 as SQL writes them. */
export const writeDate = (date: Date): string => {
  if (Number.isNaN(date.getTime())) return unfit("is not a valid date")
  const year = date.getUTCFullYear()
  const rest = date.toISOString().slice(-20)
  return `${String(year > 0 ? year : 1 - year).padStart(4, "0")}${rest}${year > 0 ? "" : " BC"}`
}

/** Text that a Schema will parse as a time. It gets its zone here, or `new Date` would assume the process's. */
export const readDateText = (wire: Wire): string => {
  if (typeof wire === "number") return readDate(wire).toISOString()
  const text = readText(wire)
  return text.length === "2000-01-01".length ? text : (parseInstant(text)?.toISOString() ?? text)
}

/** JavaScript writes a year outside 1 to 9999 in a form that no database reads. */
export const writeDateText = (text: string): string =>
  /^([+-]\d{6}|0000)-/.test(text) ? writeDate(new Date(text)) : writeText(text)

/** Rewrites the numbers in a JSON text. A pattern for a whole string would overflow the stack on a long one. */
export const mapNumbers = (text: string, rewrite: (number: string) => string): string => {
  let inString = false
  return text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString
    return inString || token === '"' ? token : rewrite(token)
  })
}
const longNumber = /\d(?:[\d.]{15}|[eE][+-]?\d{3})/

export const parseJson = (text: string): unknown => {
  try {
    return JSON.parse(text)
  } catch {
    return unfit("is not JSON")
  }
}

export const readJson = (wire: Wire): unknown => {
  if (typeof wire === "number") return wire
  const text = readText(wire)
  const value = parseJson(text)
  const refuse = (): never =>
    unfit("holds a JSON number with more digits than a number keeps", "Use Schema.String to get the document's text")
  if (longNumber.test(text)) mapNumbers(text, (number) => (isExact(number, Number(number)) ? number : refuse()))
  return value
}

export const writeJson = (value: unknown): string => {
  try {
    return JSON.stringify(value) ?? unfit("is not JSON")
  } catch {
    return unfit("is not JSON")
  }
}

/** A SQL array or a JSON array of scalars. Its numbers reach `readElement` as text, with every digit. */
export const readList = (wire: Wire, readElement: (wire: Wire) => unknown): unknown => {
  const list = parseJson(mapNumbers(readText(wire), (number) => `"${number}"`))
  if (list === null) return null
  if (!Array.isArray(list)) return unfit("is not an array")
  return list.map((element: Wire | object) => {
    if (element === null) return null
    return typeof element === "object" ? unfit("holds an element that is not a scalar") : readElement(element)
  })
}
