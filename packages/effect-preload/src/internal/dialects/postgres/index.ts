/**
 * PostgreSQL, on any driver. Drivers agree on few types, so all but integers, booleans and bytes travel as text, and
 * parameters are sent as untyped text for the server to read as the column's own type.
 */
import type { Comparison } from "../../parse/ir.ts"
import { type Parameter, type Sql, list, sql } from "../../sql/text.ts"
import { type Codec, isNumeric } from "../../values/codec.ts"
import { readBoolean, readBytes, readDate, writeDate } from "../../values/convert.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import type { Argument, Dialect, KeyList, Value } from "../../sql/dialect.ts"
import { withinParameters } from "../emulation.ts"
import { introspect } from "./introspect.ts"

/** JSON writes times as ISO 8601, whatever the session's DateStyle. */
const iso = (value: Sql): Sql => sql`(to_json(${value}) #>> '{}')`

/** COALESCE sees through a domain. */
const typeOf = (value: Sql): Sql => sql`pg_typeof(COALESCE(${value}, NULL))`

/** The database's own text, except that a timestamptz, which would follow the session's time zone, is in UTC. */
const anyText = (value: Sql): Sql => {
  const utc = sql`regexp_replace(${iso(sql`timezone('UTC', ${iso(value)}::timestamptz)`)}, 'T([^ ]+)', E' \\\\1+00')`
  return sql`CASE ${typeOf(value)} WHEN 'timestamptz'::regtype THEN ${utc} ELSE ${value}::text END`
}

/** Some hosts set extra_float_digits to 0, which rounds the text of a float. */
const numberText = (value: Sql): Sql => {
  const spelled = (type: string, decimals: number): Sql =>
    sql` WHEN ${typeOf(value)} = '${type}'::regtype AND ${value}::text::${type} <> ${value}::${type} THEN ltrim(to_char(${value}::float8, '9.${"9".repeat(decimals)}EEEE'))`
  return sql`CASE WHEN (SELECT current_setting('extra_float_digits')::int > 0) THEN ${value}::text${spelled("float8", 16)}${spelled("float4", 8)} ELSE ${value}::text END`
}

const select = ({ codec, origin, sql: given }: Value): Sql => {
  // A fragment may be a bare parameter or literal, which has no type until COALESCE makes it text.
  const value = origin === undefined ? sql`COALESCE(${given}, NULL)` : given
  switch (codec.kind) {
    case "integer":
    case "boolean":
    case "bytes":
      return value
    case "date":
    case "dateText":
      return iso(value)
    case "json":
      return sql`to_json(${value})::text`
    case "text":
      return anyText(value)
    case "number":
      return numberText(value)
    default:
      return sql`${value}::text`
  }
}

/** Milliseconds since 1970, which cost half as much as text. The interval makes a date a timestamp, in no time zone. */
const milliseconds = (value: Sql): Sql => {
  const time = sql`${value} + interval '0'`
  // date_bin is the faster, but early releases of it are a step out before its origin.
  const cut = sql`CASE WHEN ${value} < 'epoch' THEN date_trunc('milliseconds', ${time}) ELSE date_bin('1 ms', ${time}, 'epoch') END`
  return sql`round(date_part('epoch', ${cut}) * 1000)`
}

/** PGlite serializes a parameter by its inferred type, and takes text for every type but these two. */
const scalar = ({ kind }: Codec, wire: Wire): unknown =>
  wire === null ? null : kind === "bytes" ? readBytes(wire) : kind === "boolean" ? readBoolean(wire) : wireText(wire)

const arrayLiteral = (wires: ReadonlyArray<Wire>): string => {
  const element = (wire: Wire): string | number =>
    typeof wire === "number" ? wire : wire === null ? "NULL" : `"${wireText(wire).replace(/[\\"]/g, "\\$&")}"`
  return `{${wires.map(element).join(",")}}`
}

/** A fragment's times and lists, which each driver would give a type of its own, as text for the server to type. */
const untyped = (value: unknown): unknown => {
  if (value instanceof Date) return writeDate(value)
  return Array.isArray(value) ? arrayLiteral(value.map(untyped) as ReadonlyArray<Wire>) : value
}

/**
 * Gives a numeric operand a type that can hold it: 3000000000 or 1.5 is a fair thing to compare an int4 with. The CASE
 * is resolved when planning. It makes the operand a float4 beside a float4, where 0.1 would otherwise not equal 0.1.
 */
const typed = ({ codec, sql: value }: Value, parameter: Parameter, whole: boolean, suffix: "" | "[]"): Sql => {
  if (codec.kind === "json") return sql`${parameter}::jsonb${suffix}`
  // Beside a date it is a timestamp, or noon would be cut to midnight.
  if (codec.kind === "date") return sql`CASE WHEN FALSE THEN ${value} + interval '0' ELSE ${parameter} END`
  if (!isNumeric(codec)) return parameter
  const wide = sql`${parameter}::${whole ? "int8" : "numeric"}${suffix}`
  if (whole && codec.kind !== "number") return wide
  return sql`CASE WHEN FALSE THEN ${suffix === "" ? value : sql`ARRAY[${value}]`} ELSE ${wide} END`
}

/** A value in its base type, and as an expression. The planner folds it away, so an index still serves. */
const bare = (value: Sql): Sql => sql`CASE WHEN TRUE THEN ${value} END`

/** A domain over an enum has no operators of its own. */
const comparable = ({ codec, sql: value }: Value): Sql =>
  codec.kind === "json" ? sql`to_jsonb(${value})` : codec.kind === "label" ? bare(value) : value

/** A `Date` stands for all the times that are read as it: those from it up to the next millisecond. */
const compareTime = (value: Value, operator: Comparison, operand: Argument<Wire>): Sql => {
  const following: Parameter = (bindings) => {
    const text = wireText(operand.get(bindings))
    return /\.\d{3}Z/.test(text) ? writeDate(new Date(Math.min(readDate(text).getTime() + 1, 8.64e15))) : text
  }
  const [from, next] = [operand.get, following].map((parameter) => typed(value, parameter, false, ""))
  const { sql: time } = value
  // Beside a date column, a dateText loses its time of day, and `next` is mostly the same day as `from`.
  const hasTimeOfDay: Parameter = (bindings) => /[T ][0:.]*[1-9]/.test(wireText(operand.get(bindings)))
  const isCut = value.codec.kind === "dateText" && sql`(${hasTimeOfDay}::boolean AND ${typeOf(time)} = 'date'::regtype)`
  const notBefore = sql`${time} >= ${from}${isCut ? sql` AND NOT (${isCut} AND ${time} = ${from})` : ""}`
  const notAfter = sql`${time} <= ${next} AND (${time} < ${next} OR ${time} = ${from})`
  switch (operator) {
    case "=":
      return sql`(${notBefore} AND ${notAfter})`
    case "<=":
      return sql`(${notAfter})`
    case ">=":
      return sql`(${notBefore})`
    case ">":
      return sql`(${time} >= ${next} AND ${time} <> ${from})`
    case "<":
      return isCut ? sql`(${time} <= ${from} AND (${time} < ${from} OR ${isCut}))` : sql`${time} < ${from}`
  }
}

const keys = ({ columns, size, table }: KeyList, alias: string): Sql => {
  const names = columns.map((_, index) => `v${index}`)
  const parts = columns.map(({ codec, name, whole }, index): Sql => {
    // A number may be a float4, which equals an integer past 2^24 only once that is a float4 too.
    const isInteger = whole && isNumeric(codec) && codec.kind !== "number"
    // An empty subquery lends the parameter the column's type and collation, which nothing here knows by name.
    const like = codec.kind === "date" ? `${name} + interval '0'` : `COALESCE(${name}, NULL)`
    const model = `SELECT ${like} FROM ${table} LIMIT 0`
    // 1.5 is a fair key to look for among integers, and finds nothing.
    const wide = isNumeric(codec) ? `::${whole ? "int8" : "numeric"}${size === "one" ? "" : "[]"}` : ""
    if (size === "one") {
      const key: Parameter = (bindings) => scalar(codec, bindings.keys[0][index])
      return isInteger ? sql`${key}::int8` : sql`COALESCE(${key}${wide}, (${model}))`
    }
    const all: Parameter = (bindings) => arrayLiteral(bindings.keys.map((key) => key[index]))
    const array = isInteger ? sql`${all}::int8[]` : sql`COALESCE(${all}${wide}, ARRAY(${model}))`
    // A subquery hides the length of a short list from the planner, which then keeps one plan and stops replanning.
    return size === "few" ? sql`(SELECT ${array})` : array
  })
  return size === "one"
    ? sql`(SELECT ${list(parts)}, 1) ${alias}(${list(names)}, i)`
    : sql`unnest(${list(parts)}) WITH ORDINALITY ${alias}(${list(names)}, i)`
}

/** Of a composite, IS NULL and IS NOT NULL ask about its fields. */
const isAbsent = (value: Sql, negated: boolean): Sql => sql`(${value} IS ${negated ? "" : "NOT "}DISTINCT FROM NULL)`

const waits = { wait: "", skip: " SKIP LOCKED", fail: " NOWAIT" }

export const postgres: Dialect = {
  name: "PostgreSQL",
  lateral: true,
  fuses: true,
  join: "JOIN",
  quote: (name) => `"${name.replaceAll('"', '""')}"`,
  placeholder: (position) => `$${position}`,
  select,
  output: (value) => (value.codec.kind === "date" ? milliseconds(value.sql) : select(value)),
  exact: (value) => {
    if (value.codec.kind === "bytes") return sql`(E'\\\\x' || encode(${value.sql}, 'hex'))`
    const isNative = value.codec.kind === "integer" || value.codec.kind === "boolean"
    return sql`${select(value)}${isNative ? "::text" : ""} COLLATE "C"`
  },
  ordinal: (value) => sql`${value}::int4`,
  keys,
  compare: (value, operator, operand, stored) => {
    const { kind } = value.codec
    if ((kind === "date" || kind === "dateText") && !stored) return compareTime(value, operator, operand)
    const parameter: Parameter = (bindings) => scalar(value.codec, operand.get(bindings))
    return sql`${comparable(value)} ${operator} ${typed(value, parameter, operand.whole, "")}`
  },
  isNull: ({ codec, sql: value }, negated) =>
    codec.kind === "json" || codec.kind === "text" ? isAbsent(value, negated) : undefined,
  isIn: (value, operand) => {
    const parameter: Parameter = (bindings) => arrayLiteral(operand.get(bindings))
    // The server hashes an array only in a fresh plan, and only if it has the column's very type. It always can a subquery.
    const any = (array: Sql): Sql => (operand.many ? sql`= ANY(SELECT unnest(${array}))` : sql`= ANY(${array})`)
    const like = (model: Sql): Sql =>
      operand.many ? sql`CASE WHEN FALSE THEN ARRAY[COALESCE(${model}, NULL)] ELSE ${parameter} END` : parameter
    if (value.codec.kind === "dateText") {
      // The column may be a time, which can hold microseconds, or text, which cannot be truncated.
      const truncated = ["timestamptz", "timestamp", "date"].map((column) => {
        const type = column === "date" ? "timestamp" : column
        return sql` WHEN '${column}'::regtype THEN date_trunc('milliseconds', ${iso(value.sql)}::${type}) ${any(sql`${parameter}::${type}[]`)}`
      })
      return sql`CASE ${typeOf(value.sql)}${truncated} ELSE ${value.sql} ${any(like(value.sql))} END`
    }
    if (value.codec.kind === "date") {
      const time = sql`date_trunc('milliseconds', ${value.sql} + interval '0')`
      return sql`${time} ${any(like(time))}`
    }
    const array = typed(value, parameter, operand.whole, "[]")
    return sql`${comparable(value)} ${any(array === parameter ? like(value.sql) : array)}`
  },
  // The list is then hashed once for the statement.
  unindexed: (test, isolated) => (isolated ? sql`(${test}) IS TRUE` : test),
  like: (value, pattern, ignoreCase) => sql`${value.sql}::text ${ignoreCase ? "ILIKE" : "LIKE"} ${pattern.get}`,
  contains: (value, operator, operand) => {
    if (operator === "jsonContains") return sql`${value.sql}::jsonb @> ${operand.get}::jsonb`
    const elements: Parameter = (bindings) => arrayLiteral(operand.get(bindings) as ReadonlyArray<Wire>)
    return sql`${value.sql} ${operator === "arrayContains" ? "@>" : "&&"} ${elements}`
  },
  // PGlite sends a number untyped, and beside an integer the server would read 0.5 as one.
  raw: (value, fraction) => (fraction ? sql`${value}::float8` : (bindings) => untyped(value(bindings))),
  aggregate: (name, { codec, sql: value }, result) => {
    if (name === "avg" && result.kind === "number") return sql`avg(${value})::float8`
    if (name === "sum" || name === "avg" || isNumeric(codec) || codec.kind === "date") return sql`${name}(${value})`
    // There is no min or max of a uuid or a boolean, but there is of an array of anything.
    return sql`(${name}(ARRAY[${value}]) FILTER (WHERE ${isAbsent(value, true)}))[1]`
  },
  sort: (value, descending, nullsFirst) => {
    const nulls =
      nullsFirst === undefined || nullsFirst === descending ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST"
    // A fragment that is a lone name or number would mean a column of the result.
    const key = typeof value.sql === "string" ? value : { ...value, sql: bare(value.sql) }
    return [comparable(key), descending ? " DESC" : "", nulls]
  },
  count: (value) => sql`${value}::int8`,
  slice: (limit, offset) => [
    limit === undefined ? "" : sql` LIMIT ${limit}`,
    offset === undefined ? "" : sql` OFFSET ${offset}`
  ],
  lock: ({ strength, wait }, alias) => ` FOR ${strength === "update" ? "UPDATE" : "SHARE"} OF ${alias}${waits[wait]}`,
  recursive: (definition, selection) => sql`WITH RECURSIVE ${definition} SELECT ${selection}`,
  // Nested subqueries become one join, whose planning takes seconds at a depth of 100 unless it is cut into parts.
  subquery: (statement, depth) => (depth % 16 === 15 ? sql`${statement} OFFSET 0` : statement),
  finish: withinParameters("PostgreSQL", 65_535),
  introspect,
  beginSnapshot: "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
  lacksSnapshot: "SELECT 1 WHERE current_setting('transaction_isolation') LIKE 'read %'",
  explain: (text) => `EXPLAIN (ANALYZE) ${text}`
}
