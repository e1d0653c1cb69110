/**
 * Tries each column's Schema on stored rows. A type does not always say what its column holds: SQLite keeps any value
 * anywhere, MySQL has zero dates, and PostgreSQL has infinite times and a numeric NaN.
 */
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { Database, Holds, SqlColumn, SqlTable } from "../../sql/database.ts"
import { schemaSource } from "../../sql/fit.ts"
import { isolated, sampleSize, storedRows } from "./storedRows.ts"

const text: Holds = { kind: "text" }

/** What to read a column as when its own kind fails, from the most exact. */
const fallbacks = (dialect: Database["dialect"], holds: Holds): ReadonlyArray<Holds> => {
  switch (holds.kind) {
    case "array":
      return [{ kind: "array", element: text }, { kind: "json" }, text]
    case "time":
    case "decimal":
    case "json":
    case "enum":
      return [text]
    case "unknown":
      return dialect === "pg" ? [] : [{ kind: "bytes" }]
    case "boolean":
      return dialect === "pg" ? [] : [{ kind: "integer" }, text]
    case "integer":
      return dialect === "sqlite" ? [{ kind: "bigint" }, { kind: "float" }, text] : []
    case "bigint":
    case "float":
      return dialect === "sqlite" ? [text] : []
    default:
      return []
  }
}

/** Whether the first rows decode. Rows that cannot be read at all, for want of a privilege say, prove nothing. */
export const decodes = (
  table: SqlTable,
  columns: ReadonlyArray<SqlColumn>
): Effect.Effect<boolean, never, SqlClient> => {
  const { key, rows } = storedRows(table, columns)
  return Effect.match(isolated(rows.limit(sampleSize)), {
    onSuccess: () => true,
    onFailure: (error) =>
      error._tag !== "QueryError" || error.reason._tag !== "DecodeFailed" || key.includes(error.reason.column)
  })
}

/** The table, with each column changed to what it was seen to hold. A view may be costly to read, and is not tried. */
export const sample = Effect.fnUntraced(function* (
  { dialect }: Database,
  table: SqlTable,
  warn: (column: SqlColumn, message: string) => void
) {
  const doubtful = table.columns.filter(({ holds }) => fallbacks(dialect, holds).length > 0)
  if (table.isView || doubtful.length === 0 || (yield* decodes(table, doubtful))) return table
  const columns = [...table.columns]
  for (const column of doubtful) {
    if (yield* decodes(table, [column])) continue
    let outcome = "No other Schema fits them all, so mend the rows"
    for (const holds of fallbacks(dialect, column.holds)) {
      if (!(yield* decodes(table, [{ ...column, holds }]))) continue
      columns[columns.indexOf(column)] = { ...column, holds }
      outcome = `It is read with ${schemaSource(holds)}`
      break
    }
    warn(column, `It has values that ${schemaSource(column.holds)} does not decode. ${outcome}.`)
  }
  return { ...table, columns }
})
