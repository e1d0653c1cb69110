/**
 * SQLite. A column may hold a value of any type, and times, decimals, arrays and JSON have no type of their own, so
 * the field's Schema says how to compare them, and the column's affinity what to expect.
 */
import type { Comparison } from "../../parse/ir.ts"
import { sqlType } from "../../sql/database.ts"
import { type Argument, type Dialect, relies, type Value } from "../../sql/dialect.ts"
import { type Parameter, type Sql, sql } from "../../sql/text.ts"
import { type Codec, isNumeric, isTextual, isTime } from "../../values/codec.ts"
import { readBoolean } from "../../values/convert.ts"
import { isWhole, type Wire, wireText } from "../../values/wire.ts"
import { expectScalar, isDecimal, jsonList, withinParameters } from "../emulation.ts"
import { byGlob, patterns } from "./caseless.ts"
import { decimalKey, extremeDecimal, totalOfDecimals } from "./decimals.ts"
import { foldAscii, introspect, lookup, quote } from "./introspect.ts"
import { atPath, hasElements, jsonContains, jsonEquals, normalized } from "./json.ts"
import { hasAffinity, key, keys, matches } from "./keys.ts"
import { bindable, fromJson, naming, scalar, selectLosslessly, toJson } from "./scalars.ts"
import { queryOnly } from "./snapshot.ts"
import { compareTime, type Instant, timeIsIn } from "./times.ts"

const isPlainNumber = (codec: Codec): boolean => isNumeric(codec) && !isDecimal(codec)

/** Whether a field is a number, and its value may be the text of one. */
const isSpelledNumber = (value: Value): boolean =>
  isPlainNumber(value.codec) && (hasAffinity(value, "TEXT") || value.form === "fragment")

/** A scalar subquery and an aggregate do not keep their column's collation, so it is named again. */
const collated = (value: Value): Sql => {
  const { codec, form, sql: text, type } = value
  if (form !== "calculation" || !isTextual(codec)) return text
  return [text, type?.collation === undefined ? "" : ` COLLATE ${type.collation}`, relies(value)]
}

/** A form of any value but a time in which SQLite's own order is the right one. */
const ordered = (value: Value): Sql => {
  const { codec, sql: text } = value
  if (isDecimal(codec)) return decimalKey(text)
  if (codec.kind === "boolean") return value.isUsual === true ? text : sql`(${text} IN (1, '1', 'true'))`
  return isSpelledNumber(value) ? sql`CAST(${text} AS NUMERIC)` : collated(value)
}

/** A number that is read as text equals that text only by its column's affinity, which these values lack. */
const mayLackAffinity = (value: Value): boolean =>
  value.codec.kind === "text" &&
  !isDecimal(value.codec) &&
  (value.form === "column" ? hasAffinity(value, "NONE") : !hasAffinity(value, "TEXT"))

/** A boolean is stored as a number or as a word. */
const spellingsOf = (wire: Wire): ReadonlyArray<string> =>
  readBoolean(wire) ? ["1", '"1"', '"true"'] : ["0", '"0"', '"false"']

const compare = (value: Value, operator: Comparison, operand: Argument<Wire>): Sql => {
  const { codec } = value
  const parameter: Parameter = (bindings) => scalar(codec, operand.get(bindings))
  if (codec.kind === "json") return jsonEquals(value.sql, parameter)
  if (isDecimal(codec)) return sql`${decimalKey(value.sql)} ${operator} ${decimalKey(parameter)}`
  if (codec.kind === "boolean") {
    const spelled =
      (spell: (truth: boolean) => unknown): Parameter =>
      (bindings) =>
        spell(readBoolean(operand.get(bindings)))
    if (operator !== "=" || value.isUsual === true) return sql`${ordered(value)} ${operator} ${spelled(BigInt)}`
    return sql`${value.sql} IN (${spelled(BigInt)}, ${spelled(String)}${hasAffinity(value, "INTEGER", "NUMERIC", "TEXT") ? "" : [", ", spelled((truth) => String(Number(truth)))]})`
  }
  if (mayLackAffinity(value)) {
    if (operator === "=" && value.form === "column")
      return sql`${value.sql} IN (${parameter}, ${numberTwin(parameter)})`
    const like = "iif(typeof(_v) <> 'text' AND CAST(_o AS NUMERIC) = _o, CAST(_o AS NUMERIC), _o)"
    return naming({ _v: collated(value), _o: parameter }, `_v ${operator} ${like}`)
  }
  if (isSpelledNumber(value)) return sql`${ordered(value)} ${operator} ${parameter}`
  // The cast gives a bound numeric affinity, so that it is compared as a number whatever the column keeps.
  if (isPlainNumber(codec) && operator !== "=") return sql`${value.sql} ${operator} CAST(${parameter} AS NUMERIC)`
  return sql`${collated(value)} ${operator} ${parameter}`
}

/** The number that a text spells, or else NULL. */
const numberTwin =
  (text: Parameter): Parameter =>
  (bindings) => {
    const given = text(bindings) as Wire
    if (typeof given !== "string") return given
    return isWhole(given) && String(BigInt(given)) === given
      ? BigInt(given)
      : String(Number(given)) === given
        ? Number(given)
        : null
  }

const isIn: Dialect["isIn"] = (value, operand) => {
  const { codec } = value
  const elementsOf = (wire: Wire): string => (codec.kind === "boolean" ? spellingsOf(wire).join() : toJson(codec, wire))
  const each = sql`json_each(${(bindings) => jsonList(operand.get(bindings), elementsOf)}) _l`
  if (codec.kind === "json") {
    return naming({ _d: value.sql }, sql`EXISTS (SELECT 1 FROM ${each} WHERE ${jsonEquals("_d", "_l.value")})`)
  }
  const element = fromJson(codec, "_l.value")
  const read = mayLackAffinity(value)
    ? sql`CAST(${collated(value)} AS TEXT)`
    : codec.kind === "boolean"
      ? value.sql
      : ordered(value)
  return sql`${read} IN (SELECT ${isDecimal(codec) ? decimalKey(element) : element} FROM ${each})`
}

/** What a value is sorted, grouped or ranked by. */
const sortKey = (instant: Instant, value: Value): Sql => {
  const { codec, origin } = value
  if (isTime(codec)) return instant(value.sql)
  // A number in a column that has come to keep text would sort as text. A primary key is nearly always selected, which shows it.
  const isFragile = isPlainNumber(codec) && origin !== undefined && !origin.table.primaryKey.includes(origin.field)
  return [ordered(value), isFragile && !isSpelledNumber(value) ? relies(value) : ""]
}

/** An element as the JSON array holds it. */
const elementJson = (element: Pick<Codec, "kind">, wire: Wire): string =>
  element.kind === "decimal" ? wireText(wire) : toJson(element, wire instanceof Uint8Array ? wireText(wire) : wire)

/** The dialect that drivers.ts adapts to each driver. */
export const sqliteWith = (instant: Instant): Dialect => ({
  name: "SQLite",
  cacheId: "sqlite",
  family: "sqlite",
  lateral: false,
  correlates: true,
  combines: false,
  isEmbedded: true,
  // The planner keeps the order of a CROSS JOIN, so each step starts from the keys that it has.
  join: "CROSS JOIN",
  indexes: { scansUnions: false, ordersJoins: true, mostRanges: 64, nulls: "either" },
  alwaysPrepares: true,
  quote,
  placeholder: () => "?",
  foldColumn: foldAscii,
  select: selectLosslessly,
  spelling: (value) => sql`quote(${value.sql})`,
  groupKey: (value) =>
    value.codec.kind === "json" ? normalized(value.sql) : isTime(value.codec) ? instant(value.sql) : ordered(value),
  ordinal: (value) => value,
  key,
  keys,
  matches,
  integers: (select, alias) => sql`json_each((SELECT json_group_array(value) FROM (${select}))) ${alias}`,
  compare: (value, operator, operand, stored) =>
    isTime(value.codec)
      ? compareTime(instant, value.sql, operator, operand, !stored)
      : compare(value, operator, operand),
  isIn: (value, operand) => (isTime(value.codec) ? timeIsIn(instant, value.sql, operand) : isIn(value, operand)),
  amongTimes: (time, list, each) => timeIsIn(instant, time.sql, list, each),
  unindexed: (test) => sql`coalesce(${test}, FALSE)`,
  ...patterns(byGlob),
  atPath,
  contains: ({ codec, sql: value }, operator, operand) => {
    if (operator === "jsonContains") return jsonContains(value, operand.get)
    const elements: Parameter = (bindings) =>
      jsonList(operand.get(bindings) as ReadonlyArray<Wire>, (wire) => elementJson(codec.element ?? codec, wire))
    return hasElements(value, elements, operator === "arrayContains")
  },
  raw: (value) => (bindings) => bindable(expectScalar("SQLite", value(bindings))),
  aggregate: (name, value, result) => {
    if (name === "min" || name === "max") {
      return isDecimal(value.codec) ? extremeDecimal(name, value.sql) : sql`${name}(${sortKey(instant, value)})`
    }
    const isExact = result.kind === "decimal" || result.kind === "text"
    return isExact ? totalOfDecimals(name, value.sql) : sql`${name}(${value.sql})`
  },
  aggregateType: (name, of) =>
    name === "count"
      ? sqlType("INTEGER", { kind: "integer" })
      : name === "min" || name === "max"
        ? of?.type
        : undefined,
  sort: (value, descending, nullsFirst) => {
    const nulls =
      nullsFirst === undefined || nullsFirst !== descending ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST"
    return [sortKey(instant, value), descending ? " DESC" : "", nulls]
  },
  // Words sort after every digit and every number.
  usualValues: (value) =>
    value.codec.kind === "boolean"
      ? { test: sql`${value.sql} <= 1`, others: sql`${value.sql} > 1`, value: { ...value, isUsual: true } }
      : undefined,
  count: (value) => value,
  slice: (limit = "-1", offset) => [" LIMIT ", limit, offset === undefined ? "" : sql` OFFSET ${offset}`],
  lock: undefined,
  // The depth of an expression counts again for each subquery around it, up to 1,000 in all, but not through a FROM.
  subquery: (select, depth) => (depth < 4 ? select : sql`SELECT * FROM (${select})`),
  // SQLite can raise an error only in a trigger. A bad JSON path is an error that quotes its text.
  guard: ({ table, types: { definition } }) =>
    definition === undefined
      ? "TRUE"
      : sql`iif(${() => definition.sql} IN (SELECT sql FROM ${definition.master} WHERE name = ${() => table.sqlName} COLLATE NOCASE), TRUE, '{}' ->> '$ the table has changed')`,
  finish: withinParameters("SQLite", 32_766),
  lookup,
  namespace: undefined,
  introspect,
  openSnapshot: queryOnly,
  beginSnapshot: "BEGIN",
  lacksSnapshot: undefined,
  explain: (text) => `EXPLAIN QUERY PLAN ${text}`
})
