/** Creates and fills tables in the same words on every database. */
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import type { Database } from "./databases.ts"

type PerDialect = Readonly<Record<Database["dialect"], string>>

const types = {
  int: { pg: "int4", sqlite: "INTEGER", mysql: "INT" },
  bigint: { pg: "int8", sqlite: "INTEGER", mysql: "BIGINT" },
  float: { pg: "float8", sqlite: "REAL", mysql: "DOUBLE" },
  // SQLite has no exact decimal type, and would round a long one in a NUMERIC column.
  decimal: { pg: "numeric(30,2)", sqlite: "TEXT", mysql: "DECIMAL(30,2)" },
  text: { pg: "text", sqlite: "TEXT", mysql: "VARCHAR(190)" },
  boolean: { pg: "boolean", sqlite: "INTEGER", mysql: "BOOLEAN" },
  timestamp: { pg: "timestamptz", sqlite: "TEXT", mysql: "DATETIME(6)" },
  date: { pg: "date", sqlite: "TEXT", mysql: "DATE" },
  bytes: { pg: "bytea", sqlite: "BLOB", mysql: "VARBINARY(190)" },
  json: { pg: "jsonb", sqlite: "TEXT", mysql: "JSON" },
  "text[]": { pg: "text[]", sqlite: "TEXT", mysql: "JSON" },
  "int[]": { pg: "int4[]", sqlite: "TEXT", mysql: "JSON" }
} satisfies Record<string, PerDialect>

/** A name from the list above, or each dialect's own words. */
export type ColumnType = keyof typeof types | Partial<PerDialect>

export const currentDialect = Effect.map(SqlClient.SqlClient, (sql): Database["dialect"] =>
  sql.onDialectOrElse({ pg: () => "pg" as const, sqlite: () => "sqlite" as const, orElse: () => "mysql" as const })
)

/** Whether the MySQL dialect is running on MariaDB, and not on MySQL itself. */
export const isMariadb = SqlClient.SqlClient.use((sql) =>
  Effect.map(sql`SELECT VERSION()`.valuesUnprepared, ([[version]]) => String(version).includes("MariaDB"))
)

const stored = (dialect: Database["dialect"], type: ColumnType, value: unknown): unknown => {
  if (value === null || value === undefined) return null
  if (Array.isArray(value) && type !== "json" && dialect === "pg") return `{${JSON.stringify(value).slice(1, -1)}}`
  if (Array.isArray(value) || type === "json") return JSON.stringify(value)
  const plain = value instanceof Date ? value.toISOString() : value
  if (dialect === "pg") return plain instanceof Uint8Array ? `\\x${Buffer.from(plain).toString("hex")}` : String(plain)
  if (dialect === "mysql" && type === "timestamp") return String(plain).replace("T", " ").replace("Z", "")
  return typeof plain === "boolean" ? Number(plain) : typeof plain === "bigint" ? String(plain) : plain
}

/**
 * Replaces the table `name`. A row is a list in the columns' order, and a time is a `Date` or ISO 8601 text in UTC.
 * Each of `indexes` is a list of columns.
 */
export const createTable = Effect.fnUntraced(function* (
  name: string,
  columns: Readonly<Record<string, ColumnType>>,
  rows: ReadonlyArray<ReadonlyArray<unknown>> = [],
  { indexes = [] }: { readonly indexes?: ReadonlyArray<ReadonlyArray<string>> } = {}
) {
  const sql = yield* SqlClient.SqlClient
  const dialect = yield* currentDialect
  const mark = dialect === "mysql" ? "`" : '"'
  const quote = (identifier: string) => mark + identifier.replaceAll(mark, mark + mark) + mark
  const declared = Object.values(columns)
  const sqlTypes = declared.map((type) => (typeof type === "string" ? types[type] : type)[dialect]!)
  const definitions = Object.keys(columns).map((column, index) => `${quote(column)} ${sqlTypes[index]}`)

  yield* sql.unsafe(`DROP TABLE IF EXISTS ${quote(name)}`).unprepared
  yield* sql.unsafe(`CREATE TABLE ${quote(name)} (${definitions.join(", ")})`).unprepared
  const rowsAtOnce = Math.floor((["d1", "sqlite-do"].includes(sql.driver) ? 100 : 10_000) / declared.length)
  for (let start = 0; start < rows.length; start += rowsAtOnce) {
    const parameters: Array<unknown> = []
    const tuples = rows.slice(start, start + rowsAtOnce).map((row) =>
      declared.map((type, index) => {
        // Not every driver of SQLite can bind an empty BLOB, or an infinity.
        if (dialect === "sqlite" && row[index] instanceof Uint8Array && row[index].length === 0) return "x''"
        if (dialect === "sqlite" && (row[index] === Infinity || row[index] === -Infinity)) {
          return String(row[index]).replace("Infinity", "9e999")
        }
        const position = parameters.push(stored(dialect, type, row[index]))
        return dialect === "pg" ? `$${position}::text::${sqlTypes[index].replace(/ COLLATE .*/i, "")}` : "?"
      })
    )
    yield* sql.unsafe(`INSERT INTO ${quote(name)} VALUES (${tuples.join("), (")})`, parameters).unprepared
  }
  for (const [position, index] of indexes.entries()) {
    const on = `${quote(name)} (${index.map(quote).join(", ")})`
    yield* sql.unsafe(`CREATE INDEX ${quote(`${name}_${position}`)} ON ${on}`).unprepared
  }
})
