/**
 * The general form, for a value whose type cannot be learnt, such as a fragment. It asks the server for the type as the
 * statement runs, and so is right for every type, at a cost in length and time.
 */
import type { Argument, Cell, Value } from "../../sql/dialect.ts"
import { type Parameter, type Sql, sql } from "../../sql/text.ts"
import { isNumeric } from "../../values/codec.ts"
import type { Wire } from "../../values/wire.ts"

/** JSON writes times as ISO 8601, whatever the session's DateStyle. */
export const iso = (value: Sql): Sql => sql`(to_json(${value}) #>> '{}')`

/** COALESCE sees through a domain. */
const typeOf = (value: Sql): Sql => sql`pg_typeof(COALESCE(${value}, NULL))`

/** The database's own text, except that a timestamptz, which would follow the session's time zone, is in UTC. */
export const anyText = (value: Sql): Sql => {
  const utc = sql`regexp_replace(${iso(sql`timezone('UTC', ${iso(value)}::timestamptz)`)}, 'T([^ ]+)', E' \\\\1+00')`
  return sql`CASE ${typeOf(value)} WHEN 'timestamptz'::regtype THEN ${utc} ELSE ${value}::text END`
}

/** Some hosts set extra_float_digits to 0, which rounds the text of a float. */
export const numberText = (value: Sql): Sql => {
  const spelled = (type: string, decimals: number): Sql =>
    sql` WHEN ${typeOf(value)} = '${type}'::regtype AND ${value}::text::${type} <> ${value}::${type} THEN ltrim(to_char(${value}::float8, '9.${"9".repeat(decimals)}EEEE'))`
  return sql`CASE WHEN (SELECT current_setting('extra_float_digits')::int > 0) THEN ${value}::text${spelled("float8", 16)}${spelled("float4", 8)} ELSE ${value}::text END`
}

export const selectAny = ({ codec, form, sql: given }: Value): Cell => {
  // A fragment may be a bare parameter or literal, which has no type until COALESCE makes it text.
  const value = form === "fragment" ? sql`COALESCE(${given}, NULL)` : given
  const text = (spelled: Sql): Cell => ({ sql: spelled, padding: "text" })
  switch (codec.kind) {
    case "integer":
    case "boolean":
    case "bytes":
      return { sql: value }
    case "date":
    case "dateText":
      return text(iso(value))
    case "json":
      return text(sql`to_json(${value})::text`)
    case "text":
      return text(anyText(value))
    case "number":
      return text(numberText(value))
    default:
      return text(sql`${value}::text`)
  }
}

/**
 * Gives an operand a type that suits the value beside it. The CASE is resolved when planning. It makes a number a
 * float4 beside a float4, where 0.1 would otherwise not equal 0.1, and a time a timestamp beside a date.
 */
export const typedBeside = (
  { codec, sql: value }: Value,
  parameter: Parameter,
  { whole }: Argument<unknown>,
  suffix: "" | "[]"
): Sql => {
  const like = (model: Sql, operand: Sql): Sql =>
    sql`CASE WHEN FALSE THEN ${suffix === "" ? model : sql`ARRAY[${model}]`} ELSE ${operand} END`
  if (codec.kind === "date") return like(sql`${value} + interval '0'`, parameter)
  if (!isNumeric(codec)) return suffix === "" ? parameter : like(sql`COALESCE(${value}, NULL)`, parameter)
  const wide = sql`${parameter}::${whole ? "int8" : "numeric"}${suffix}`
  return whole && codec.kind !== "number" ? wide : like(value, wide)
}

/** Whether text that a Schema parses as a time is among some times. It may be a time, which can hold microseconds. */
export const isAmongAnyTimes = (value: Value, list: Parameter, operand: Argument<ReadonlyArray<Wire>>): Sql => {
  const truncated = ["timestamptz", "timestamp", "date"].map((column) => {
    const type = column === "date" ? "timestamp" : column
    return sql` WHEN '${column}'::regtype THEN date_trunc('milliseconds', ${iso(value.sql)}::${type}) = ANY(${list}::${type}[])`
  })
  return sql`CASE ${typeOf(value.sql)}${truncated} ELSE ${value.sql} = ANY(${typedBeside(value, list, operand, "[]")}) END`
}

/** The same text against one time. Beside a date it loses its time of day, so `next` is mostly the same day as `from`. */
export const isCutToDate = (time: Sql, hasTimeOfDay: Parameter): Sql =>
  sql`(${hasTimeOfDay}::boolean AND ${typeOf(time)} = 'date'::regtype)`
