/**
 * Times are stored as ISO 8601 text in many spellings, as milliseconds since 1970, or as Julian days. Only the instant may decide a
 * comparison, so one is made of two parts: a loose bound on the stored value, for an index, and the exact test.
 */
import type { Comparison } from "../../parse/ir.ts"
import { type Bindings, connect, isName, type Sql, sql } from "../../sql/text.ts"
import { julianDays, millisecondsOf } from "../../values/convert.ts"
import type { Wire } from "../../values/wire.ts"
import type { Argument } from "../../sql/dialect.ts"
import { instantOf, jsonList, timeText } from "../emulation.ts"
import { once } from "./scalars.ts"

/** No zone is a day away from UTC. */
const day = 86_400_000

const between = (value: string, [first, last]: readonly [number, number]): string =>
  `${value} BETWEEN ${first} AND ${last}`

/** A time as milliseconds since 1970, with microseconds as the fraction. */
export type Instant = (value: Sql) => Sql

/** `unixepoch` wants a zone as `+02:00`. It is also stored as `+02`, as `+0200`, and by Go as `+0200 CEST`. */
const instantBy =
  (secondsOf: (text: string) => string): Instant =>
  (value) =>
    once(value, (v) => {
      const zone = `20 + instr(substr(${v}, 20), ' ')`
      const spellings = [
        v,
        `${v} || ':00'`,
        `substr(${v}, 1, length(${v}) - 2) || ':' || substr(${v}, -2)`,
        `substr(${v}, 1, ${zone} + 2) || ':' || substr(${v}, ${zone} + 3, 2)`
      ]
      const seconds = `coalesce(${spellings.map(secondsOf).join(", ")})`
      const fraction = `iif(substr(${v}, 20, 1) = '.', round(substr(${v}, 20, 7) * 1e6) / 1000, 0)`
      const isJulian = `${between(v, julianDays.whole)} OR ${between(v, julianDays.any)} AND ${v} <> round(${v})`
      const number = `iif(${isJulian}, round((${v} - ${julianDays.epoch}) * ${day}), ${v})`
      return `iif(typeof(${v}) = 'text', ${seconds} * 1000 + ${fraction}, ${number})`
    })

export const instant = instantBy((text) => `unixepoch(${text})`)

/** An older SQLite, such as 3.45, takes the last half of a second's last millisecond for the next second. */
export const instantOnAnyVersion = instantBy((text) => `unixepoch(replace(${text}, '.999', '.0'))`)

/** The same number as `instant` gives, to the last bit. NaN is bound as NULL. */
const instantOfWire = (wire: Wire): number => {
  const time = instantOf(wire)
  if (typeof wire !== "string" || time === undefined)
    return time === undefined ? Number.NaN : millisecondsOf(Number(wire))
  const second = Math.floor(time.milliseconds / 1000) * 1000
  return second + ((time.milliseconds - second) * 1000 + time.microseconds) / 1000
}

type Bound = (bindings: Bindings) => number

const dayText = (milliseconds: number): string => timeText(milliseconds || 0).slice(0, 10)

/** Holds for every stored time from `low` to `high`, and a few more. Numbers sort before all text. */
const stretches = (column: string, low: Bound, high: Bound | undefined): Sql => {
  const upTo = high === undefined ? `${column} < ':'` : notAfter(column, high)
  const texts = sql`${column} >= ${(bindings) => dayText(low(bindings) - day)} AND ${upTo}`
  const last = high === undefined ? "''" : (bindings: Bindings) => high(bindings) + 1
  const dayOf =
    (bound: Bound, margin: number): Bound =>
    (bindings) =>
      bound(bindings) / day + julianDays.epoch + margin
  const days = sql`${column} BETWEEN ${dayOf(low, -1e-7)} AND ${high ? dayOf(high, 1e-7) : String(julianDays.any[1])}`
  return sql`(${texts} OR ${column} >= ${low} AND ${column} < ${last} OR ${days})`
}

const notAfter = (column: string, high: Bound): Sql =>
  sql`${column} < ${(bindings) => `${dayText(high(bindings) + day)}~`}`

/** The start of a condition, for an index. */
const near = (column: Sql, low: Bound | undefined, high: Bound | undefined): Sql => {
  if (!isName(column)) return ""
  if (low !== undefined) return [stretches(column, low, high), " AND "]
  return high === undefined ? "" : [notAfter(column, high), " AND "]
}

/** With `coarse`, the operand is a `Date`, which stands for all of its millisecond. */
export const compareTime = (
  instantIn: Instant,
  column: Sql,
  operator: Comparison,
  operand: Argument<Wire>,
  coarse: boolean
): Sql => {
  const time: Bound = (bindings) => instantOfWire(operand.get(bindings))
  const end: Bound = coarse ? (bindings) => time(bindings) + 0.9995 : time
  const test =
    operator === "="
      ? sql`BETWEEN ${time} AND ${end}`
      : sql`${operator} ${operator === "<=" || operator === ">" ? end : time}`
  const bounds = near(column, operator[0] === "<" ? undefined : time, operator[0] === ">" ? undefined : time)
  return sql`(${bounds}${instantIn(column)} ${test})`
}

/** An index can look near `each` of the times, if they are given, and otherwise from the first to the last. */
export const timeIsIn = (
  instantIn: Instant,
  column: Sql,
  operand: Argument<ReadonlyArray<Wire>>,
  each?: ReadonlyArray<Argument<Wire>>
): Sql => {
  const times = (bindings: Bindings): ReadonlyArray<number> =>
    operand
      .get(bindings)
      .map((wire) => Math.floor(instantOfWire(wire)))
      .filter((time) => !Number.isNaN(time))
  const first: Bound = (bindings) => times(bindings).reduce((a, b) => Math.min(a, b), Infinity)
  const last: Bound = (bindings) => times(bindings).reduce((a, b) => Math.max(a, b), -Infinity)
  const points = each?.map(
    ({ get }): Bound =>
      (bindings) =>
        instantOfWire(get(bindings))
  )
  const bounds =
    points !== undefined && isName(column)
      ? [
          connect(
            "OR",
            points.map((time) => stretches(column, time, time))
          ),
          " AND "
        ]
      : near(column, first, last)
  // The millisecond of a time. CAST rounds down only above zero.
  const whole = (time: Sql): Sql => once(time, (v) => `CAST(${v} AS INTEGER) - (${v} < CAST(${v} AS INTEGER))`)
  const listed = sql`SELECT value FROM json_each(${(bindings) => jsonList(times(bindings), String)})`
  return sql`(${bounds}${whole(instantIn(column))} IN (${listed}))`
}

/** A key that a caller gave as a `Date`, in the spelling that `column` of `table` has for that time. */
export const asStored = (key: string, table: string, name: string): Sql => {
  const column = `_s.${name}`
  const first = (where: Sql): Sql => sql`(SELECT ${column} FROM ${table} _s WHERE ${where})`
  const texts = `${column} BETWEEN date(${key}, '-1 day') AND date(${key}, '+1 day') || '~'`
  const same = sql`(${texts} OR ${column} = ${instant(key)} OR ${column} BETWEEN julianday(${key}) - 1e-7 AND julianday(${key}) + 1e-7) AND ${instant(column)} = ${instant(key)}`
  return sql`iif(${key} GLOB '*Z', coalesce(${first(`${column} = ${key}`)}, ${first(same)}, ${key}), ${key})`
}
