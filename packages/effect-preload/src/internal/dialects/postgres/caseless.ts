/** Comparisons in lower case. Which letters have one depends on the collation, so an operand takes its column's. */
import type { Argument, Caseless, Value } from "../../sql/dialect.ts"
import { type Sql, sql } from "../../sql/text.ts"
import { bound } from "../binding.ts"
import { listOf, textOf } from "./compare.ts"
import { toText } from "./literals.ts"
import { lender } from "./names.ts"

/** The planner folds the CASE away, and keeps its collation. */
const lowerBeside = (value: Value, operand: Sql): Sql =>
  sql`lower(CASE WHEN FALSE THEN ${textOf(value)} ELSE ${operand} END)`

const comparing =
  (operator: string) =>
  (value: Value, text: Argument<string>): Sql =>
    sql`lower(${textOf(value)}) ${operator} ${lowerBeside(value, bound(value, "=", text, false, toText))}`

export const caseless: Caseless = {
  equals: comparing("="),
  like: comparing("LIKE"),
  isIn: (value, { get, many }) => {
    // A long list is hashed or joined, which it cannot be if it names the value beside it.
    const isLent = many && value.form === "column" && value.origin !== undefined
    const each = isLent ? sql`lower(COALESCE(_text, (${lender(value)})::text))` : lowerBeside(value, "_text")
    const texts = sql`SELECT ${each} FROM unnest(${listOf(get, toText)}::text[]) _text`
    return sql`lower(${textOf(value)}) = ANY(${many ? texts : sql`ARRAY(${texts})`})`
  }
}
