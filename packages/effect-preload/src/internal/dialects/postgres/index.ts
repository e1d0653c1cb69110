/** PostgreSQL, on any driver. `drivers.ts` has what is particular to each. */
import { isExactNumber, sqlType } from "../../sql/database.ts"
import type { Dialect, Value } from "../../sql/dialect.ts"
import { type Sql, sql } from "../../sql/text.ts"
import { isNumeric } from "../../values/codec.ts"
import { writeDate } from "../../values/convert.ts"
import type { Wire } from "../../values/wire.ts"
import { misfitting } from "../binding.ts"
import { withinParameters } from "../emulation.ts"
import { caseless } from "./caseless.ts"
import { arrayLiteral, bare, comparable, compare, compareRows, contains, isIn, like, relianceOf } from "./compare.ts"
import { introspect, lookup, namespace } from "./introspect.ts"
import { byIdentity, key, keys, matches } from "./keys.ts"
import { atPath } from "./jsonPath.ts"
import { quote } from "./names.ts"
import { isPlainText, selectPortably } from "./select.ts"

/** A fragment's times and lists, which each driver would give a type of its own, as text for the server to type. */
const untyped = (value: unknown): unknown => {
  if (value instanceof Date) return writeDate(value)
  return Array.isArray(value) ? arrayLiteral(value.map(untyped) as ReadonlyArray<Wire>) : value
}

/** Of a composite, IS NULL and IS NOT NULL ask about its fields. */
const isAbsent = (value: Sql, negated: boolean): Sql => sql`(${value} IS ${negated ? "" : "NOT "}DISTINCT FROM NULL)`

const waits = { wait: "", skip: " SKIP LOCKED", fail: " NOWAIT" }

const mayBeComposite = ({ codec, type }: Value): boolean =>
  type === undefined ? codec.kind === "json" || codec.kind === "text" : type.holds.kind === "unknown"

const aggregate: Dialect["aggregate"] = (name, given, result) => {
  const value = given.codec.kind === "json" ? given : comparable(given)
  const { codec, sql: column, type } = value
  if (name === "sum" || name === "avg") {
    const isAddable = type === undefined || isExactNumber(type) || ["float", "unknown"].includes(type.holds.kind)
    if (!isAddable && type.base !== "interval" && type.base !== "time") throw misfitting(value, "add up")
    return name === "avg" && result.kind === "number" ? sql`avg(${column})::float8` : sql`${name}(${column})`
  }
  const hasExtremes = isNumeric(codec) || codec.kind === "date" || isPlainText(value) || type?.holds.kind === "time"
  if (hasExtremes || (type !== undefined && isExactNumber(type))) return sql`${name}(${column})`
  // There is no min or max of a uuid or a boolean, but there is of an array of anything.
  return sql`(${name}(ARRAY[${column}]) FILTER (WHERE ${isAbsent(column, true)}))[1]`
}

const aggregateType: Dialect["aggregateType"] = (name, of, result) => {
  if (name === "count" || of === undefined) return sqlType("int8", { kind: "bigint" })
  if (name === "avg" && result.kind === "number") return sqlType("float8", { kind: "float" })
  const { type } = comparable({ ...of, sql: "" })
  if (type === undefined) return undefined
  if (name === "min" || name === "max") return type.base === "varchar" ? { ...type, base: "text" } : type
  if (type.holds.kind === "integer" && name === "sum") return sqlType("int8", { kind: "bigint" })
  return isExactNumber(type) ? sqlType("numeric", { kind: "decimal", digits: undefined, whole: false }) : undefined
}

export const postgres: Dialect = {
  name: "PostgreSQL",
  cacheId: "postgres",
  family: "pg",
  lateral: true,
  combines: true,
  join: "JOIN",
  indexes: { scansUnions: false, ordersJoins: true, mostRanges: 256, nulls: "declared" },
  quote,
  placeholder: (position) => `$${position}`,
  // The server cuts a name off after 63 bytes.
  foldColumn: (name) => name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(63)).read),
  select: selectPortably,
  spelling: (value) =>
    value.codec.kind === "bytes"
      ? sql`encode(${value.sql}, 'hex')`
      : sql`${selectPortably(value).sql}::text COLLATE "C"`,
  groupable: (value) =>
    value.type?.base === "json"
      ? { ...value, sql: sql`${value.sql}::jsonb`, type: sqlType("jsonb", value.type.holds), form: "calculation" }
      : value,
  ordinal: (value) => sql`${value}::int4`,
  key,
  keys,
  matches,
  byIdentity,
  compare: compare(relianceOf(true)),
  compareRows: compareRows(relianceOf(true)),
  isNull: (value, negated) => (mayBeComposite(value) ? isAbsent(value.sql, negated) : undefined),
  isIn: isIn(relianceOf(true)),
  // The list is then hashed once for the statement.
  unindexed: (test, isolated) => (isolated ? sql`(${test}) IS TRUE` : test),
  like,
  caseless,
  atPath,
  contains,
  // PGlite sends a number untyped, and beside an integer the server would read 0.5 as one.
  raw: (value, fraction) => (fraction ? sql`${value}::float8` : (bindings) => untyped(value(bindings))),
  aggregate,
  aggregateType,
  sort: (value, descending, nullsFirst) => {
    const nulls =
      nullsFirst === undefined || nullsFirst === descending ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST"
    // A fragment that is a lone name or number would mean a column of the result.
    const key = value.form === "fragment" ? { ...value, sql: bare(value.sql) } : value
    const cast = value.form === "fragment" && value.codec.kind === "number" ? "::float8" : ""
    return [comparable(key).sql, cast, descending ? " DESC" : "", nulls]
  },
  count: (value) => sql`${value}::int8`,
  slice: (limit, offset) => [
    limit === undefined ? "" : sql` LIMIT ${limit}`,
    offset === undefined ? "" : sql` OFFSET ${offset}`
  ],
  lock: ({ strength, wait }, alias) => ` FOR ${strength === "update" ? "UPDATE" : "SHARE"} OF ${alias}${waits[wait]}`,
  // Nested subqueries become one join, whose planning takes seconds at a depth of 100 unless it is cut into parts.
  subquery: (statement, depth) => (depth % 16 === 15 ? sql`${statement} OFFSET 0` : statement),
  // Arrays of two types have no `=`, so the server checks this as it parses the statement. It is never evaluated.
  guard: ({ column }, table) => {
    const value = column.isDomain === true ? `COALESCE(${quote(column.name)}, NULL)` : quote(column.name)
    return `(TRUE OR ARRAY(SELECT ${value} FROM ${table}) = NULL::${column.base}[])`
  },
  finish: withinParameters("PostgreSQL", 65_535),
  lookup,
  namespace,
  introspect,
  beginSnapshot: "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
  lacksSnapshot: "SELECT 1 WHERE current_setting('transaction_isolation') LIKE 'read %'",
  explain: (text) => `EXPLAIN (ANALYZE) ${text}`
}
