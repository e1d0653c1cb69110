/** MySQL 8 and MariaDB, in SQL that both document. */
import { unsupported } from "../../errors.ts"
import { isExactNumber, lowerCase, sqlType } from "../../sql/database.ts"
import { type Dialect, relies, type Value } from "../../sql/dialect.ts"
import { render, type Sql, sql } from "../../sql/text.ts"
import { isNumeric } from "../../values/codec.ts"
import type { Wire } from "../../values/wire.ts"
import { misfitting } from "../binding.ts"
import { expectScalar, isDecimal, timeText } from "../emulation.ts"
import { caseless } from "./caseless.ts"
import { comparable, compare, decimal, isEnum, isIn, isLongText, like, matches } from "./compare.ts"
import { introspect, lookup, namespace } from "./introspect.ts"
import { groupable, hasElements, jsonContains } from "./json.ts"
import { anyDecimal, key, keys } from "./lists.ts"
import { atPath } from "./jsonPath.ts"
import { isInteger, isText, numberText, select, unpacked, withOwnDigits } from "./select.ts"
import * as Settings from "./settings.ts"

/** What a value is sorted by. An ENUM or a SET sorts by its labels' positions but compares as text, so it is made text. */
const sortKey = (given: Value): Sql => {
  const value = comparable(given)
  const { codec, form, origin, sql: column, type } = value
  if (form === "fragment" && codec.kind === "number") return sql`${column} + 0e0`
  if (isEnum(value)) return sql`CONCAT(${column})`
  if (isLongText(value)) return sql`LEFT(${column}, ${String(Settings.sortedLength)})${Settings.longSort}`
  const isLong =
    type === undefined
      ? !isNumeric(codec)
      : type.base === "json" || Number(/(?:char|binary)\((\d+)/.exec(type.type)?.[1]) > 255
  // Text may become an ENUM, or a long text. A primary key does not.
  const isFragile = isText(type) && origin !== undefined && !origin.table.primaryKey.includes(origin.field)
  return [column, isLong ? Settings.longSort : "", isFragile ? relies(value) : ""]
}

const mayBeTime = ({ type }: Value): boolean => type === undefined || type.holds.kind === "time"

const aggregate: Dialect["aggregate"] = (name, given, result) => {
  const value = comparable(given)
  const { codec, sql: column, type } = value
  if (name === "min" || name === "max") {
    if (value.form === "fragment" && codec.kind === "number") return sql`${name}(${numberText(value)} + 0e0)`
    return sql`${name}(${type?.base === "bit" || codec.kind === "boolean" ? unpacked(column) : isEnum(value) ? sql`CONCAT(${column})` : column})`
  }
  // The server would add text as doubles, and take what is no number for 0.
  const isAddable =
    type === undefined || isExactNumber(type) || isInteger(type) || ["float", "double", "bit"].includes(type.base)
  if (!isAddable && !isDecimal(codec)) throw misfitting(value, "add up")
  const term = isAddable ? column : sql`CAST(CONCAT(${column}) AS ${anyDecimal})`
  if (name === "sum") return sql`sum(${term})`
  return [result.kind === "number" ? sql`(avg(${term}) + 0e0)` : sql`avg(${term})`, Settings.exactDivision]
}

const aggregateType: Dialect["aggregateType"] = (name, of, result) => {
  if (name === "count" || of === undefined) return sqlType("int", { kind: "integer" })
  const { type } = comparable({ ...of, sql: "" })
  if (name === "min" || name === "max") return type?.base === "bit" ? decimal : type
  if (type === undefined) return undefined
  return type.holds.kind === "float" || (name === "avg" && result.kind === "number")
    ? sqlType("double", { kind: "float" })
    : decimal
}

const waits = { wait: "", skip: " SKIP LOCKED", fail: " NOWAIT" }
const strengths = { update: " FOR UPDATE", share: " /*M! LOCK IN SHARE MODE */ /*!80000 FOR SHARE */" }

const deepestSubquery = 60

export const mysql: Dialect = {
  name: "MySQL",
  cacheId: "mysql",
  family: "mysql",
  lateral: false,
  combines: false,
  // The planner cannot know how many keys a list has, and is not left to guess where to start.
  join: "STRAIGHT_JOIN",
  indexes: { scansUnions: true, ordersJoins: false, mostRanges: 1024, nulls: "lowest" },
  // Otherwise the driver writes the values into the text, with escapes that depend on `sql_mode`.
  alwaysPrepares: true,
  quote: (name) => `\`${name.replaceAll("`", "``")}\``,
  placeholder: () => "?",
  foldColumn: lowerCase,
  select,
  spelling: (value) => sql`CAST(${withOwnDigits(value)} AS BINARY)`,
  groupable,
  groupKey: (given) => {
    const value = groupable(given)
    return isLongText(value) ? [value.sql, Settings.longSort] : value.sql
  },
  ordinal: (value) => value,
  key,
  keys,
  matches: (target, owner, hop) => [
    matches(target, owner, hop),
    target.origin?.column.isInView === true ? Settings.noMaterializing : ""
  ],
  compare,
  // In a WHERE clause, IS NULL also holds of the date 0000-00-00.
  isNull: (value, negated) => (mayBeTime(value) && !negated ? sql`${value.sql} <=> NULL` : undefined),
  isIn,
  like,
  caseless,
  atPath,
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
  fragmentSettings: [
    Settings.inUtc,
    Settings.exactDivision,
    Settings.noSubqueryCache,
    Settings.noMerging,
    Settings.noExistsJoin
  ],
  aggregate,
  aggregateType,
  sort: (value, descending, nullsFirst) => [
    nullsFirst === undefined || nullsFirst !== descending
      ? ""
      : sql`${value.sql} IS NULL${nullsFirst ? " DESC" : ""}, `,
    sortKey(value),
    descending ? " DESC" : ""
  ],
  // The driver sends a number as a DOUBLE, which MySQL refuses in a LIMIT.
  count: (get) => (bindings) => BigInt(get(bindings) as number),
  slice: (limit = String(2n ** 63n - 1n), offset) => [
    " LIMIT ",
    limit,
    offset === undefined ? "" : sql` OFFSET ${offset}`
  ],
  // MySQL refuses to lock a JSON_TABLE, so beside one it is told which tables are meant.
  lock: ({ strength, wait }, _, lockable) =>
    strengths[strength] + (lockable === undefined ? "" : ` /*!80000 OF ${lockable.join(", ")} */`) + waits[wait],
  locksShallowly: true,
  recursionSettings: Settings.deepRecursion,
  derivedSettings: [Settings.noMerging, Settings.noExistsJoin],
  outermostSettings: Settings.noMerging,
  subquery: (statement, depth) => {
    if (depth < deepestSubquery) return statement
    throw unsupported("where", `MySQL nests at most ${deepestSubquery} subqueries. Reach through fewer associations.`)
  },
  // In an antijoin of several tables, MySQL may pair every row with every other before it tests any condition.
  antijoinHint: (clauses) => (/JOIN |\(SELECT /.test(render(clauses, () => "").text) ? "/*+ NO_SEMIJOIN() */ " : ""),
  // A scalar subquery fails if it has a second row.
  guard: ({ column, table: { sqlName, sqlSchema } }) => {
    const type = `${column.type}${column.collation ?? ""}`
    const schema = sqlSchema === undefined ? "DATABASE()" : () => sqlSchema
    const named = sql`TABLE_SCHEMA = ${schema} AND TABLE_NAME = ${() => sqlName} AND COLUMN_NAME = ${() => column.name}`
    return sql`(SELECT 1 UNION ALL SELECT 1 FROM information_schema.COLUMNS WHERE ${named} AND CONCAT_WS('', COLUMN_TYPE, COLLATION_NAME) <> ${() => type})`
  },
  mainSelect: Settings.mainSelect,
  finish: Settings.finish,
  lookup,
  namespace,
  pinsNamespace: true,
  introspect,
  beginSnapshot: "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY",
  lacksSnapshot: "SELECT 1 FROM DUAL WHERE /*M! @@tx_isolation */ /*!80000 @@transaction_isolation */ LIKE 'READ-%'",
  explain: Settings.explain
}
