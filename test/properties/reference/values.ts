/** What operators, sorts and aggregates mean for single values. */
import { BigDecimal } from "effect"
import { isDeepStrictEqual } from "node:util"
import { Caseless, isPlain, Term } from "../model.ts"

const compare = (a, b) => {
  if (a instanceof Caseless) return compare(a.text.toLowerCase(), b.text.toLowerCase())
  return BigDecimal.isBigDecimal(a) ? BigDecimal.Order(a, b) : a < b ? -1 : a > b ? 1 : 0
}

/** NULL equals NULL here, as it does in a filter and in a group. */
export const equal = (a, b) =>
  a === null || b === null ? a === b : Array.isArray(a) || isPlain(a) ? isDeepStrictEqual(a, b) : compare(a, b) === 0

/** Whether two keys match. NULL matches nothing, and a number matches the text that spells it and no other. */
export const joins = (a, b) =>
  a !== null && b !== null && (typeof a === typeof b ? equal(a, b) : String(a) === String(b))

const like = (text, pattern, flags) => {
  const literal = (character) => `\\u{${character.codePointAt(0).toString(16)}}`
  const source = pattern.replace(/\\?./gsu, (part) => (part === "%" ? ".*" : part === "_" ? "." : literal(part.at(-1))))
  return new RegExp(`^${source}$`, `su${flags}`).test(text)
}

const contains = (whole, part) => {
  if (Array.isArray(part)) {
    return Array.isArray(whole) && part.every((wanted) => whole.some((element) => contains(element, wanted)))
  }
  if (!isPlain(part)) return whole === part
  return isPlain(whole) && Object.keys(part).every((key) => key in whole && contains(whole[key], part[key]))
}

const onAnyValue = {
  eq: equal,
  ne: (value, other) => !equal(value, other),
  in: (value, list) => list.some((other) => equal(value, other)),
  notIn: (value, list) => !list.some((other) => equal(value, other))
}

const onPresentValue = {
  lt: (value, other) => compare(value, other) < 0,
  lte: (value, other) => compare(value, other) <= 0,
  gt: (value, other) => compare(value, other) > 0,
  gte: (value, other) => compare(value, other) >= 0,
  between: (value, low, high) => compare(value, low) >= 0 && compare(value, high) <= 0,
  like: (value, pattern) => like(value, pattern, ""),
  ilike: (value, pattern) => like(value, pattern, "i"),
  contains: (value, text) => value.includes(text),
  startsWith: (value, text) => value.startsWith(text),
  endsWith: (value, text) => value.endsWith(text),
  arrayContains: (value, elements) => elements.every((element) => value.includes(element)),
  arrayOverlaps: (value, elements) => elements.some((element) => value.includes(element)),
  jsonContains: contains
}

export const operators = Object.keys({ ...onAnyValue, ...onPresentValue }).map((name) => `Op.${name}`)

const lower = (text) => (Array.isArray(text) ? text.map(lower) : (text.text ?? text).toLowerCase())

export const satisfies = (value, condition) => {
  if (!(condition instanceof Term)) return equal(value, condition)
  const name = condition.name.slice("Op.".length)
  if (condition.args[1]?.ignoreCase) {
    return value !== null && satisfies(lower(value), new Term(condition.name, lower(condition.args[0])))
  }
  if (name in onAnyValue) return onAnyValue[name](value, ...condition.args)
  return value !== null && onPresentValue[name](value, ...condition.args)
}

/** The value of a fragment on a row. */
export const evaluate = ({ args: [field, number], name }, row) => {
  if (row[field] === null) return null
  return name === "exceeds" ? row[field] > number : Math.abs(row[field] - number)
}

/** Sorts by keys, each of which is `[read, direction]`. */
export const sortBy = (items, keys) =>
  items.toSorted((left, right) => {
    for (const [read, direction] of keys) {
      const [a, b] = [read(left), read(right)]
      if (equal(a, b)) continue
      const descending = direction.startsWith("desc")
      const nullsFirst = direction.includes("nulls") ? direction.endsWith("first") : descending
      if (a === null || b === null) return (a === null) === nullsFirst ? -1 : 1
      return descending ? compare(b, a) : compare(a, b)
    }
    return 0
  })

export const slice = (items, { limit = Infinity, offset = 0 }) => items.slice(offset, offset + limit)

export const aggregates = ["count", "countDistinct", "sum", "avg", "min", "max"]

export const aggregate = (name, values) => {
  const present = values.filter((value) => value !== null)
  if (name === "count") return present.length
  if (name === "countDistinct") {
    return present.filter((value, index) => present.findIndex((other) => equal(value, other)) === index).length
  }
  if (present.length === 0) return null
  if (name === "min" || name === "max") return present.toSorted(compare).at(name === "min" ? 0 : -1)
  const sum = present.reduce((a, b) => (BigDecimal.isBigDecimal(a) ? BigDecimal.sum(a, b) : a + b))
  return name === "sum" ? sum : sum / present.length
}
