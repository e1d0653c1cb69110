/** Whether the database can compare two key columns at all. */
import { prevailing } from "../../dialects/mysql/collations.ts"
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

/** Whether MySQL refuses to compare two columns, with "Illegal mix of collations". */
export const collationsClash = (
  dialect: Database["dialect"],
  { collation: a }: SqlColumn,
  { collation: b }: SqlColumn
): boolean => dialect === "mysql" && a !== undefined && b !== undefined && prevailing(a, b) === undefined
