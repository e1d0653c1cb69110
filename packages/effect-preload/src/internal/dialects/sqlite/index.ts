/**
 * SQLite. A column may hold a value of any type, and times, decimals, arrays and JSON have no type of their own, so
 * the field's Schema says how to compare them. A list of any length travels as JSON, in one parameter.
 */
import { list, type Parameter, type Sql, sql } from "../../sql/text.ts"
import { type Codec, isNumeric, isTextual } from "../../values/codec.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import type { Dialect, KeyList, Value } from "../../sql/dialect.ts"
import { expectScalar, isDecimal, isTime, jsonList, translateLike, withinParameters } from "../emulation.ts"
import { introspect } from "./introspect.ts"
import { decimalKey, extremeDecimal, totalOfDecimals } from "./decimals.ts"
import { hasElements, jsonContains, jsonEquals } from "./json.ts"
import { bindable, fromJson, lossless, naming, scalar, toJson } from "./scalars.ts"
import { asStored, compareTime, instant, timeIsIn } from "./times.ts"

/** A form of the value in which SQLite's own order is the right one. */
const ordered = ({ codec, sql: value }: Value): Sql =>
  isTime(codec) ? instant(value) : isDecimal(codec) ? decimalKey(value) : value

/** A number that is read as text equals that text only by its column's affinity, which a calculated value lacks. */
const mayLackAffinity = ({ codec, origin }: Value): boolean =>
  origin === undefined && codec.kind === "text" && !isDecimal(codec)

const keys = ({ columns, size, table }: KeyList, alias: string): Sql => {
  const isInteger = ({ codec, whole }: KeyList["columns"][number]): boolean => whole && isNumeric(codec)
  if (size === "one" && columns.every(isInteger)) {
    const parts = columns.map(
      (_, index) => sql`CAST(${({ keys: [key] }) => bindable(key[index])} AS INTEGER) AS v${String(index)}`
    )
    return sql`(SELECT 1 AS i, ${list(parts)}) ${alias}`
  }
  const [{ codec: only }] = columns
  const all: Parameter = (bindings) =>
    jsonList(bindings.keys, (key) =>
      columns.length === 1 ? toJson(only, key[0]) : `[${columns.map(({ codec }, index) => toJson(codec, key[index]))}]`
    )
  const parts = columns.map((column, index): Sql => {
    const { codec, name } = column
    const part = columns.length === 1 ? "_k.value" : `(_k.value ->> ${index})`
    // A cast gives the part the affinity that such a column has, which decides whether 1 matches '1'.
    const type = isInteger(column) ? "INTEGER" : isTextual(codec) ? "TEXT" : undefined
    const value = isTime(codec) ? asStored(part, table, name) : fromJson(codec, part)
    return [type === undefined ? value : `CAST(${part} AS ${type})`, ` AS v${index}`]
  })
  // The planner takes json_each for 25 rows, too few to be worth an automatic index where a foreign key has none. A
  // second one, of one row, multiplies its guess.
  const from = sql`${size === "one" ? "" : "json_each('0') CROSS JOIN "}json_each(${all}) _k`
  const rows = sql`SELECT _k.key + 1 AS i, ${list(parts)} FROM ${from}`
  if (columns.every(isInteger)) return sql`(${rows}) ${alias}`
  // An empty first branch lends each part its column's collation. The LIMIT keeps the branches from being split up.
  const model = list(columns.map(({ name }, index) => `_m.${name} AS v${index}`))
  return sql`(SELECT 0 AS i, ${model} FROM ${table} _m WHERE 0 UNION ALL ${rows} LIMIT -1) ${alias}`
}

/** LIKE ignores the case of ASCII letters and of no others. GLOB ignores none, and takes a class for each letter. */
const glob = (pattern: string, ignoreCase: boolean): string =>
  translateLike(pattern, { "%": "*", _: "?" }, (character) => {
    const lower = character.toLowerCase()
    const cases = ignoreCase ? [lower, lower.toUpperCase()].filter((each) => each.length === character.length) : []
    const forms = new Set([character, ...cases.filter((each) => each.toLowerCase() === lower)])
    return forms.size > 1 || "*?[".includes(character) ? `[${[...forms].join("")}]` : character
  })

/** An element as the JSON array holds it. */
const elementJson = (element: Pick<Codec, "kind">, wire: Wire): string =>
  element.kind === "decimal" ? wireText(wire) : toJson(element, wire instanceof Uint8Array ? wireText(wire) : wire)

export const sqlite: Dialect = {
  name: "SQLite",
  lateral: false,
  correlates: true,
  fuses: false,
  // The planner keeps the order of a CROSS JOIN, so each step starts from the keys that it has.
  join: "CROSS JOIN",
  alwaysPrepares: true,
  quote: (name) => `"${name.replaceAll('"', '""')}"`,
  placeholder: () => "?",
  select: lossless,
  exact: (value) => sql`quote(${value.sql})`,
  groupKey: ordered,
  ordinal: (value) => value,
  keys,
  integers: (select, alias) => sql`json_each((SELECT json_group_array(value) FROM (${select}))) ${alias}`,
  compare: (value, operator, operand, stored) => {
    const { codec } = value
    if (isTime(codec)) return compareTime(value.sql, operator, operand, !stored)
    const parameter: Parameter = (bindings) => scalar(codec, operand.get(bindings))
    if (codec.kind === "json") return jsonEquals(value.sql, parameter)
    if (mayLackAffinity(value)) {
      const like = "iif(typeof(_v) <> 'text' AND CAST(_o AS NUMERIC) = _o, CAST(_o AS NUMERIC), _o)"
      return naming({ _v: value.sql, _o: parameter }, `_v ${operator} ${like}`)
    }
    return sql`${ordered(value)} ${operator} ${ordered({ codec, sql: parameter })}`
  },
  isIn: (value, operand) => {
    const { codec } = value
    if (isTime(codec)) return timeIsIn(value.sql, operand)
    const each = sql`json_each(${(bindings) => jsonList(operand.get(bindings), (wire) => toJson(codec, wire))}) _l`
    return codec.kind === "json"
      ? naming({ _d: value.sql }, sql`EXISTS (SELECT 1 FROM ${each} WHERE ${jsonEquals("_d", "_l.value")})`)
      : sql`${mayLackAffinity(value) ? sql`CAST(${value.sql} AS TEXT)` : ordered(value)} IN (SELECT ${ordered({ codec, sql: fromJson(codec, "_l.value") })} FROM ${each})`
  },
  unindexed: (test) => sql`coalesce(${test}, FALSE)`,
  like: (value, pattern, ignoreCase) => sql`${value.sql} GLOB ${(bindings) => glob(pattern.get(bindings), ignoreCase)}`,
  contains: ({ codec, sql: value }, operator, operand) => {
    if (operator === "jsonContains") return jsonContains(value, operand.get)
    const elements: Parameter = (bindings) =>
      jsonList(operand.get(bindings) as ReadonlyArray<Wire>, (wire) => elementJson(codec.element ?? codec, wire))
    return hasElements(value, elements, operator === "arrayContains")
  },
  raw: (value) => (bindings) => bindable(expectScalar("SQLite", value(bindings))),
  aggregate: (name, value, result) => {
    if (name === "min" || name === "max") {
      return isDecimal(value.codec) ? extremeDecimal(name, value.sql) : sql`${name}(${ordered(value)})`
    }
    const isExact = result.kind === "decimal" || result.kind === "text"
    return isExact ? totalOfDecimals(name, value.sql) : sql`${name}(${value.sql})`
  },
  sort: (value, descending, nullsFirst) => {
    const nulls =
      nullsFirst === undefined || nullsFirst !== descending ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST"
    return [ordered(value), descending ? " DESC" : "", nulls]
  },
  count: (value) => value,
  slice: (limit = "-1", offset) => [" LIMIT ", limit, offset === undefined ? "" : sql` OFFSET ${offset}`],
  lock: undefined,
  recursive: (definition, selection) => sql`WITH RECURSIVE ${definition} SELECT ${selection}`,
  // The depth of an expression counts again for each subquery around it, up to 1,000 in all, but not through a FROM.
  subquery: (select, depth) => (depth < 4 ? select : sql`SELECT * FROM (${select})`),
  finish: withinParameters("SQLite", 32_766),
  introspect,
  beginSnapshot: "BEGIN",
  lacksSnapshot: undefined,
  explain: (text) => `EXPLAIN QUERY PLAN ${text}`
}
