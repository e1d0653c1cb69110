/** A value inside a JSON document, an array or a composite. */
import type { Step } from "../../parse/ir.ts"
import { sqlType } from "../../sql/database.ts"
import type { Dialect } from "../../sql/dialect.ts"
import { connect, type Sql, sql } from "../../sql/text.ts"
import { isTime } from "../../values/codec.ts"
import { isDecimal } from "../emulation.ts"
import { comparable, numeric } from "./compare.ts"

const operandOf = (step: Step): Sql => sql`${() => String(step)}::${typeof step === "number" ? "int4" : "text"}`

/** A time with no zone is UTC, and not in the session's zone. */
const instantOf = (text: Sql): Sql =>
  sql`(${text} || CASE WHEN ${text} ~ '[0-9] *[Zz]$|:[0-9.]+ *[+-]' THEN '' ELSE ' UTC' END)::timestamptz`

export const atPath: Dialect["atPath"] = (document, steps, codec) => {
  const root = comparable(document).sql
  const upTo = (end: number): Sql => [root, steps.slice(0, end).map((step) => [" -> ", operandOf(step)])]
  const reached = sql`(${upTo(-1)} ${codec.kind === "json" ? "->" : "->>"} ${operandOf(steps[steps.length - 1])})`
  // A scalar would stand for an array of itself.
  const arrays = steps.flatMap((step, index) =>
    typeof step === "number" ? [sql`jsonb_typeof(${upTo(index)}) = 'array'`] : []
  )
  const found = arrays.length === 0 ? reached : sql`(CASE WHEN ${connect("AND", arrays)} THEN ${reached} END)`
  const form = "calculation"
  if (codec.kind === "json")
    return { sql: sql`NULLIF(${found}, 'null')`, type: sqlType("jsonb", { kind: "json" }), form }
  if (codec.kind === "boolean") return { sql: sql`${found}::bool`, type: sqlType("bool", { kind: "boolean" }), form }
  if (isTime(codec)) return { sql: instantOf(found), type: sqlType("timestamptz", { kind: "time" }), form }
  if (isDecimal(codec)) return { sql: sql`${found}::numeric`, type: numeric, form }
  return { sql: found, type: sqlType("text", { kind: "text" }), form }
}
