/** Whether the database can compare two key columns at all. */
import type { Database, Holds, SqlColumn } from "../../sql/database.ts"

/** Types of one family have an equality. `undefined` is for those that match any other, if only as text. */
const familyOf = (dialect: Database["dialect"], holds: Holds): string | undefined => {
  switch (holds.kind) {
    case "array":
      return familyOf(dialect, holds.element)
    case "integer":
    case "bigint":
    case "float":
    case "decimal":
      return "number"
    case "boolean":
      return dialect === "pg" ? "boolean" : "number"
    case "time":
      // SQLite keeps a time as text or as a number.
      return dialect === "sqlite" ? undefined : "time"
    case "json":
      return dialect === "pg" ? "json" : undefined
    case "uuid":
    case "bytes":
      return holds.kind
    default:
      return undefined
  }
}

export const typesClash = (dialect: Database["dialect"], a: SqlColumn, b: SqlColumn): boolean => {
  const [first, second] = [a, b].map(({ holds }) => familyOf(dialect, holds))
  return first !== undefined && second !== undefined && first !== second
}

const charsetOf = (collation: string): string => collation.replace(/_.*/, "").replace(/^utf8$/, "utf8mb3")

const isUnicode = (charset: string): boolean => /^(utf|ucs)/.test(charset)

/** Whether MySQL converts text in the character set `from` to `to` by itself, as it does when nothing can be lost. */
const converts = (from: string, to: string): boolean =>
  from === "ascii" || (isUnicode(to) && !isUnicode(from)) || (from === "utf8mb3" && to === "utf8mb4")

/**
 * Whether MySQL refuses to compare two columns, with "Illegal mix of collations". Within a character set a binary
 * collation prevails over any other kind, and across two, the collation of the set that the other converts to.
 */
export const collationsClash = (
  dialect: Database["dialect"],
  { collation: a }: SqlColumn,
  { collation: b }: SqlColumn
): boolean => {
  if (dialect !== "mysql" || a === undefined || b === undefined || a === b) return false
  const [first, second] = [charsetOf(a), charsetOf(b)]
  if (first === second) return a.endsWith("_bin") === b.endsWith("_bin")
  return !converts(first, second) && !converts(second, first)
}
