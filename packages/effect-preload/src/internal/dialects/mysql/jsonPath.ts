/** A value inside a JSON document. */
import { sqlType } from "../../sql/database.ts"
import type { Dialect } from "../../sql/dialect.ts"
import { connect, type Sql, sql } from "../../sql/text.ts"
import { isTime } from "../../values/codec.ts"
import { jsonPath } from "../emulation.ts"
import { asExactText, exactText } from "./collations.ts"

const offset = "[+-][0-9]{2}:[0-9]{2}$"

/** From ISO 8601 to UTC. A cast alone would refuse a `Z`, or take the session's zone. */
const instantOf = (text: Sql): Sql => {
  // Without the CONCAT, MySQL reads the result of NULLIF as an integer, and 05:30 is five seconds.
  const seconds = sql`TIME_TO_SEC(CONCAT(NULLIF(REPLACE(REGEXP_SUBSTR(${text}, '${offset}'), '+', ''), '')))`
  return sql`(CAST(REGEXP_REPLACE(${text}, 'Z$|${offset}', '') AS DATETIME(6)) - INTERVAL COALESCE(${seconds}, 0) SECOND)`
}

export const atPath: Dialect["atPath"] = (document, steps, codec) => {
  const upTo = (end: number): Sql => sql`JSON_EXTRACT(${document.sql}, ${() => jsonPath(steps.slice(0, end))})`
  // Any other value would stand for an array of itself.
  const arrays = steps.flatMap((step, index) =>
    typeof step === "number" ? [sql`JSON_TYPE(${upTo(index)}) = 'ARRAY'`] : []
  )
  const found =
    arrays.length === 0 ? upTo(steps.length) : sql`IF(${connect("AND", arrays)}, ${upTo(steps.length)}, NULL)`
  const json = sql`NULLIF(${asExactText(found)}, 'null')`
  const text = codec.kind === "json" ? json : asExactText(sql`JSON_UNQUOTE(${json})`)
  return isTime(codec)
    ? { sql: instantOf(text), type: sqlType("datetime", { kind: "time" }), form: "calculation" }
    : { sql: text, type: exactText, form: "calculation" }
}
