/**
 * Finds operands that a Schema reads as another value than the client wrote. JavaScript takes 30 February for 2 March
 * and an empty text for zero. Encoding the decoded operand again gives its echo, which shows what was understood.
 */
import * as BigDecimal from "effect/BigDecimal"
import * as Option from "effect/Option"
import * as Result from "effect/Result"
import { isPlain } from "../input.ts"
import { numeral, readDate } from "../values/convert.ts"

/** JavaScript reads much else as a time, and in the process's zone. */
const zonedTime = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::[0-5]\d(?:\.(\d+))?)?(?:Z|[+-]\d\d:?\d\d))?$/

/** Why a text does not name one millisecond, if it does not. */
export const timeFault = (text: string): string | undefined => {
  const parts = zonedTime.exec(text)
  if (parts === null) return "Write a time in ISO 8601, with Z or an offset."
  if (Result.isFailure(Result.try(() => readDate(text)))) return "The calendar has no such date or time."
  return /[1-9]/.test(parts[1]?.slice(3) ?? "") ? "A time may have at most three decimals of a second." : undefined
}

const decimalOf = (text: string): Option.Option<BigDecimal.BigDecimal> =>
  numeral.test(text) ? Option.map(BigDecimal.fromString(text.trim()), BigDecimal.normalize) : Option.none()

const isSameNumber = (given: string, echo: string): boolean =>
  Option.exists(Option.all([decimalOf(given), decimalOf(echo)]), ([a, b]) => a.scale === b.scale && a.value === b.value)

/**
 * Why the echo is not what was given, if it is not. Only times and numbers are compared: a Schema that trims a text,
 * or lowers its case, does so on purpose.
 */
export const misreading = (given: unknown, echo: unknown): string | undefined => {
  if (given === echo) return undefined
  if (typeof given === "string" && typeof echo === "string") {
    if (given.trim().toLowerCase() === echo.toLowerCase()) return undefined
    if (zonedTime.test(echo)) return timeFault(given)
    return numeral.test(echo) && !isSameNumber(given, echo)
      ? "Write a number in decimal digits, and with no more of them than the field keeps."
      : undefined
  }
  if (typeof given === "number" && Number.isInteger(echo)) {
    return Number.isInteger(given) ? undefined : "Expected a whole number."
  }
  if (!(Array.isArray(given) && Array.isArray(echo)) && !(isPlain(given) && isPlain(echo))) return undefined
  const echoes = new Map(Object.entries(echo))
  return Object.entries(given)
    .map(([key, part]) => misreading(part, echoes.get(key)))
    .find((why) => why !== undefined)
}
