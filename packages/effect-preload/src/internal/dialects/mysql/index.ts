/**
 * MySQL 8 and MariaDB, in SQL that both document. Where they spell one thing differently, each spelling stands in a
 * comment that only its own server executes. Times, decimals and JSON travel as text, whatever the driver's settings.
 */
import { unsupported } from "../../errors.ts"
import type { Comparison } from "../../parse/ir.ts"
import { type Bindings, type Parameter, type Sql, sql } from "../../sql/text.ts"
import { type Codec, decodedType } from "../../values/codec.ts"
import type { Wire } from "../../values/wire.ts"
import type { Argument, Dialect, Value } from "../../sql/dialect.ts"
import { hasElements, jsonContains, normalized } from "./json.ts"
import { anyDecimal, keys, listed, rowsOf, scalar, typeOf } from "./lists.ts"
import { expectScalar, isTime, jsonList, timeText, translateLike, withinParameters } from "../emulation.ts"
import { introspect } from "./introspect.ts"

/** What a statement needs, whatever the session has. They last for that statement alone. */
const settings = [
  // A TIMESTAMP is shown and compared in the session's zone.
  "time_zone = '+00:00'",
  // An average would have 4 decimal places more than its terms.
  "div_precision_increment = 30",
  // A sort would look at the first 1,024 bytes of a text.
  "max_sort_length = 16384"
]
const sortBuffer = 2 ** 21
const mostSteps = 2 ** 32 - 1

const faultyOptimizations = [
  // It takes `a` for `A` where the outer column does and the inner one does not.
  "subquery_cache=off",
  // A prepared statement loses the columns of a merged subquery when it runs a second time.
  "derived_merge=off",
  // And those of an EXISTS that it made into a join.
  "exists_to_in=off"
]
const mariadbSettings = [
  ...settings,
  `max_recursive_iterations = ${mostSteps}`,
  `optimizer_switch = '${faultyOptimizations.join()}'`
]
const prefix = `/*M! SET STATEMENT ${mariadbSettings.join(", ")} FOR */ `
const mysqlSettings = [...settings, `cte_max_recursion_depth = ${mostSteps}`, `sort_buffer_size = ${sortBuffer}`]
const hinted = `SELECT /*+ ${mysqlSettings.map((setting) => `SET_VAR(${setting})`).join(" ")} */`

/** The number in a BIT column, and any other value as it is. */
const unpacked = (value: Sql): Sql => sql`COALESCE(${value}, CAST(NULL AS UNSIGNED))`

/** A number as text. That of a FLOAT has six digits, so it stands only if it reads back as the same FLOAT. */
const numberText = (value: Sql): Sql =>
  sql`CAST(IF(CAST(GREATEST(-3e38, LEAST(3e38, CONCAT(${value}) + 0e0)) AS FLOAT) = ${value}, CONCAT(${value}), CONCAT(${unpacked(value)})) AS CHAR)`

const select = ({ codec, sql: value }: Value): Sql => {
  if (codec.kind === "bytes" || codec.kind === "boolean") return value
  if (codec.kind === "number") return numberText(value)
  return sql`CAST(${codec.kind === "integer" || codec.kind === "bigint" ? unpacked(value) : value} AS CHAR)`
}

/** An ENUM sorts by its members' positions but compares by their text, and a page needs the two to agree. */
const mayBeEnum = (codec: Codec): boolean =>
  codec.kind === "label" && ["Literal", "Enum"].includes(decodedType(codec.declared) ?? "")

/** The FLOAT that is read as 0.1 is not 0.1. The first test is for an index, and the second decides. */
const compareNumber = (value: Sql, operator: Comparison, number: (bindings: Bindings) => number): Sql => {
  const low: Parameter = (bindings) =>
    Math.max(-Number.MAX_VALUE, Math.min(number(bindings), Math.fround(number(bindings))))
  const high: Parameter = (bindings) =>
    Math.min(Number.MAX_VALUE, Math.max(number(bindings), Math.fround(number(bindings))))
  const near =
    operator === "=" ? sql`BETWEEN ${low} AND ${high}` : operator[0] === "<" ? sql`<= ${high}` : sql`>= ${low}`
  return sql`(${typeof value === "string" ? sql`${value} ${near} AND ` : ""}${numberText(value)} + 0e0 ${operator} ${number})`
}

const compare = ({ codec, sql: value }: Value, operator: Comparison, operand: Argument<Wire>, stored: boolean): Sql => {
  const parameter = (bindings: Bindings): Wire => scalar(codec, operand.get(bindings))
  if (codec.kind === "json") return sql`${normalized(value)} = ${normalized(parameter)}`
  if (codec.kind === "number") return compareNumber(value, operator, (bindings) => Number(parameter(bindings)))
  const type = typeOf(codec, operand.whole)?.replace("BIGINT", "SIGNED")
  const typed = (get: Parameter): Sql => (type === undefined ? get : sql`CAST(${get} AS ${type})`)
  if (isTime(codec) && !stored) {
    // A `Date` stands for all the times that are read as it.
    const end = typed((bindings) => String(parameter(bindings)).replace(/000$/, "999"))
    if (operator === "=") return sql`${value} BETWEEN ${typed(parameter)} AND ${end}`
    if (operator === "<=" || operator === ">") return sql`${value} ${operator} ${end}`
  }
  return sql`${value} ${operator} ${typed(parameter)}`
}

/** By way of text, since the statement is refused if the column is a UUID, which has no such cast. */
const asDecimal = (value: Sql): Sql => sql`CAST(CAST(${value} AS CHAR) AS ${anyDecimal})`

const isNumeral = (wire: Wire): boolean => /^\s*[+-]?[\d.]+$/.test(String(wire))

/**
 * A field that is read as text may be a BIGINT or a DECIMAL, which the server compares with text as a double. Where a
 * number has too many digits for that, `exactly` must hold of it too.
 */
const confirmed = (test: Sql, value: Sql, exactly: Sql): Sql =>
  sql`(${test} AND (COERCIBILITY(${value}) < 5 OR CAST(${value} AS CHAR) NOT REGEXP '^-?[0-9.]{16,}$' OR ${asDecimal(value)} ${exactly}))`

const isIn = (value: Value, operand: Argument<ReadonlyArray<Wire>>): Sql => {
  const { codec, sql: column } = value
  if (codec.kind === "json") {
    const rows = rowsOf((bindings) => jsonList(operand.get(bindings), String))
    return sql`EXISTS (SELECT 1 FROM ${rows} WHERE ${normalized(column)} = ${normalized("_l.v")})`
  }
  if (!isTime(codec) && codec.kind !== "number") {
    const isListed = sql`${column} IN (${listed(value, operand)})`
    if (typeOf(codec, operand.whole) !== undefined || codec.kind !== "text") return isListed
    const numerals = rowsOf((bindings) => JSON.stringify(operand.get(bindings).filter(isNumeral)), anyDecimal)
    return confirmed(isListed, column, sql`IN (SELECT _l.v FROM ${numerals})`)
  }
  // What is looked for is the value as it is read, which no index has. The range of the list lets one help.
  const read =
    codec.kind === "number"
      ? sql`${numberText(column)} + 0e0`
      : sql`CAST(${column} AS DATETIME(6)) - INTERVAL MICROSECOND(${column}) % 1000 MICROSECOND`
  const bound = (operator: "<=" | ">="): Sql => {
    const isBeyond = (a: Wire, b: Wire): boolean =>
      (scalar(codec, a) ?? 0) < (scalar(codec, b) ?? 0) === (operator === ">=")
    const get = (bindings: Bindings): Wire =>
      operand.get(bindings).reduce<Wire>((end, wire) => (end === null || isBeyond(wire, end) ? wire : end), null)
    return compare(value, operator, { ...operand, get }, false)
  }
  return sql`(${bound(">=")} AND ${bound("<=")} AND ${read} IN (${listed(value, { ...operand, whole: false })}))`
}

/** A backslash means one thing or another by `sql_mode`, so patterns escape with `!`. */
const likePattern = (pattern: string): string =>
  translateLike(pattern, { "%": "%", _: "_" }, (character) => ("%_!".includes(character) ? `!${character}` : character))

const like = ({ sql: value }: Value, pattern: Argument<string>, ignoreCase: boolean): Sql => {
  const exact = (text: Sql): Sql => {
    const converted = sql`CONVERT(${text} USING utf8mb4) COLLATE utf8mb4_bin`
    return ignoreCase ? sql`LOWER(${converted})` : converted
  }
  const test = sql`${exact(value)} LIKE ${exact((bindings) => likePattern(pattern.get(bindings)))} ESCAPE '!'`
  if (ignoreCase || typeof value !== "string") return test
  // An index has the column's own collation. It can find the pattern's start, as far as every character set has it.
  const start: Parameter = (bindings) => `${/^[ #-$&-[\]^`-~]*/.exec(pattern.get(bindings))?.[0]}%`
  return sql`(${value} LIKE ${start} AND ${test})`
}

const waits = { wait: "", skip: " SKIP LOCKED", fail: " NOWAIT" }
const strengths = { update: " FOR UPDATE", share: " /*M! LOCK IN SHARE MODE */ /*!80000 FOR SHARE */" }

const deepestSubquery = 60

export const mysql: Dialect = {
  name: "MySQL",
  lateral: false,
  fuses: false,
  // The planner cannot know how many keys a list has, and is not left to guess where to start.
  join: "STRAIGHT_JOIN",
  // Otherwise the driver writes the values into the text, with escapes that depend on `sql_mode`.
  alwaysPrepares: true,
  quote: (name) => `\`${name.replaceAll("`", "``")}\``,
  placeholder: () => "?",
  select,
  exact: (value) => sql`CAST(${value.sql} AS BINARY)`,
  ordinal: (value) => value,
  keys,
  matchesKey: (test, { codec, sql: column }, key) =>
    codec.kind === "text" ? confirmed(test, column, sql`= ${asDecimal(key)}`) : test,
  compare,
  isIn,
  like,
  contains: ({ codec, sql: value }, operator, { get }) =>
    operator === "jsonContains"
      ? jsonContains(value, get)
      : hasElements(
          value,
          codec.element ?? codec,
          (bindings) => get(bindings) as ReadonlyArray<Wire>,
          operator === "arrayContains"
        ),
  // The driver would write a `Date` in the process's time zone.
  raw: (get) => (bindings) => {
    const value = expectScalar("MySQL", get(bindings))
    return value instanceof Date ? timeText(value.getTime()) : value
  },
  aggregate: (name, { codec, sql: value }, result) => {
    if (name === "avg" && result.kind === "number") return sql`(avg(${value}) + 0e0)`
    return sql`${name}(${codec.kind === "boolean" ? unpacked(value) : mayBeEnum(codec) ? sql`CONCAT(${value})` : value})`
  },
  sort: ({ codec, sql: value }, descending, nullsFirst) => [
    nullsFirst === undefined || nullsFirst !== descending ? "" : sql`${value} IS NULL${nullsFirst ? " DESC" : ""}, `,
    mayBeEnum(codec) ? sql`CONCAT(${value})` : value,
    descending ? " DESC" : ""
  ],
  // The driver sends a number as a DOUBLE, which MySQL refuses in a LIMIT.
  count: (get) => (bindings) => BigInt(get(bindings) as number),
  slice: (limit = String(2n ** 63n - 1n), offset) => [
    " LIMIT ",
    limit,
    offset === undefined ? "" : sql` OFFSET ${offset}`
  ],
  lock: ({ strength, wait }) => strengths[strength] + waits[wait],
  locksShallowly: true,
  recursive: (definition, selection) => sql`WITH RECURSIVE ${definition} ${hinted} ${selection}`,
  subquery: (statement, depth) => {
    if (depth < deepestSubquery) return statement
    throw unsupported("where", `MySQL nests at most ${deepestSubquery} subqueries. Reach through fewer associations.`)
  },
  finish: (text, parameters) => prefix + withinParameters("MySQL", 65_535)(text, parameters).replace(/^SELECT/, hinted),
  introspect,
  beginSnapshot: "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY",
  lacksSnapshot: "SELECT 1 FROM DUAL WHERE /*M! @@tx_isolation */ /*!80000 @@transaction_isolation */ LIKE 'READ-%'",
  explain: (text) => `${prefix}EXPLAIN FORMAT=JSON ${text.replace(prefix, "")}`
}
