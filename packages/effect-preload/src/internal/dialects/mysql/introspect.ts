/** Reads `information_schema` on MySQL and MariaDB, one view at a time: joins there are slow, and ignore letter case. */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import {
  decimal,
  exactly,
  type Holds,
  type Introspector,
  type Lookup,
  lowerCase,
  type SqlColumn,
  type SqlTable,
  type TableTypes,
  typeNames
} from "../../sql/database.ts"

const known = typeNames({
  integer: "tinyint smallint mediumint int year",
  bigint: "bigint",
  float: "float double",
  time: "date datetime timestamp",
  bytes: "binary varbinary tinyblob blob mediumblob longblob bit",
  json: "json",
  unreadable:
    "geometry point linestring polygon multipoint multilinestring multipolygon geometrycollection geomcollection",
  text: "char varchar tinytext text mediumtext longtext time set uuid inet4 inet6"
})

const escapes: Readonly<Record<string, string | undefined>> = { "''": "'", "\\0": "\0", "\\n": "\n", "\\r": "\r" }

const labelsOf = (type: string): ReadonlyArray<string> =>
  Array.from(type.matchAll(/'((?:''|\\.|[^'\\])*)'/gs), ([, label]) =>
    label.replace(/''|\\./gs, (escape) => escapes[escape] ?? escape[1])
  )

const holdsOf = (name: string, type: string): Holds => {
  if (type.startsWith("tinyint(1)") || type === "bit(1)") return { kind: "boolean" }
  // information_schema shows a character beyond U+FFFF as "?", so such labels cannot be trusted.
  if (name === "enum")
    return type.includes("?") ? { kind: "text" } : { kind: "enum", name: undefined, labels: labelsOf(type) }
  return name === "decimal" ? decimal(type) : (known.get(name) ?? { kind: "unknown" })
}

/** What `information_schema.COLUMNS` says of a column, after its table's name. */
const columnFacts =
  "COLUMN_NAME, DATA_TYPE, COLUMN_TYPE, IS_NULLABLE, COLUMN_DEFAULT, CHARACTER_SET_NAME, COLLATION_NAME"

/** Only the server can tell a default of the empty string from none. */
const filledOf = `CASE WHEN EXTRA LIKE '%VIRTUAL GENERATED%' OR EXTRA LIKE '%STORED GENERATED%' THEN 'always'
  WHEN EXTRA LIKE '%auto_increment%' OR COLUMN_DEFAULT IS NOT NULL THEN 'byDefault' END`

const describeColumn = (row: ReadonlyArray<string>, isView: boolean): SqlColumn => {
  const [, name, base, type, nullable, byDefault, characterSet, collation] = row
  return {
    name,
    type,
    base,
    default: byDefault,
    holds: holdsOf(base, type),
    characterSet: characterSet || undefined,
    collation: collation || undefined,
    // A view calls most expressions nullable, whatever they give.
    nullable: nullable === "NO" ? false : isView ? undefined : true
  }
}

export const namespace = "SELECT DATABASE()"

/** Given the names of a database and of a table, the server opens that table alone. So each has a SELECT of its own. */
const oneTable = `SELECT ?, ${columnFacts},
  (SELECT TABLE_TYPE FROM information_schema.TABLES WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?),
  (SELECT count(*) FROM information_schema.TABLES WHERE TABLE_NAME = ? AND TABLE_SCHEMA <> ?
    AND TABLE_SCHEMA NOT IN ('information_schema', 'mysql', 'performance_schema', 'sys'))
FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?`

const tablesAtOnce = 32

/**
 * A table is contested if another database has one of its name, whatever its types: a prepared statement would go on
 * reading the database that it was made in. For the same reason the database's name is asked for first, unprepared.
 */
export const lookup: Lookup = Effect.fnUntraced(function* (ask, names) {
  const [[current]] = yield* ask(namespace)
  const tables: Array<TableTypes> = []
  for (const some of Arr.chunksOf(names, tablesAtOnce)) {
    const parameters = some.flatMap(({ name, schema = current }, index) => [
      String(index),
      schema,
      name,
      name,
      schema,
      schema,
      name
    ])
    const rows = yield* ask(some.map(() => oneTable).join(" UNION ALL "), parameters)
    for (const [index, { columns, schema }] of some.entries()) {
      // MySQL gives a table's columns in no steady order, and another order would pass for a change of the table.
      const own = [...new Set(columns.map(lowerCase))].flatMap((name) =>
        rows.filter(([table, column]) => table === String(index) && lowerCase(column) === name)
      )
      tables.push({
        columns: own.map((row) => ({ ...describeColumn(row, true), default: "", isInView: row.at(-2) === "VIEW" })),
        identity: schema ?? current,
        contested: schema === undefined && own.some((row) => row.at(-1) !== "0")
      })
    }
  }
  return { namespace: current, tables }
})

export const introspect: Introspector = Effect.fnUntraced(function* (ask, named) {
  const [[current, version, ignoresCase]] = yield* ask("SELECT DATABASE(), VERSION(), @@lower_case_table_names")
  const tables: Array<SqlTable> = []
  for (const schema of new Set([current, ...(named ?? [])])) {
    /** Gives a table's rows of one view. Each starts with the table's name. */
    const byTable = (columns: string, view: string, rest: string) =>
      Effect.map(
        ask(`SELECT TABLE_NAME, ${columns} FROM information_schema.${view} WHERE ${rest}`, [schema]),
        (rows) => {
          const groups = Arr.groupBy(rows, ([table]) => `#${table}`)
          return (table: string): ReadonlyArray<ReadonlyArray<string>> => groups[`#${table}`] ?? []
        }
      )
    const byName = (rows: ReadonlyArray<ReadonlyArray<string>>) =>
      Object.values(Arr.groupBy(rows, (row) => `#${row[1]}`))

    const listed = yield* ask("SELECT TABLE_NAME, TABLE_TYPE FROM information_schema.TABLES WHERE TABLE_SCHEMA = ?", [
      schema
    ])
    const columns = yield* byTable(
      `${columnFacts}, ${filledOf}`,
      "COLUMNS",
      "TABLE_SCHEMA = ? ORDER BY ORDINAL_POSITION"
    )
    const indexes = yield* byTable(
      "INDEX_NAME, NON_UNIQUE, COLUMN_NAME",
      "STATISTICS",
      "TABLE_SCHEMA = ? AND INDEX_TYPE NOT IN ('FULLTEXT', 'SPATIAL') ORDER BY SEQ_IN_INDEX"
    )
    const foreignKeys = yield* byTable(
      "CONSTRAINT_NAME, COLUMN_NAME, REFERENCED_TABLE_SCHEMA, REFERENCED_TABLE_NAME, REFERENCED_COLUMN_NAME",
      "KEY_COLUMN_USAGE",
      "TABLE_SCHEMA = ? AND REFERENCED_TABLE_NAME IS NOT NULL ORDER BY ORDINAL_POSITION"
    )
    // MariaDB's JSON is LONGTEXT with a check.
    const checks = version.includes("MariaDB")
      ? yield* byTable("CHECK_CLAUSE", "CHECK_CONSTRAINTS", "CONSTRAINT_SCHEMA = ?")
      : () => []
    const isJson = (table: string, column: string): boolean =>
      checks(table).some(([, clause]) => clause === `json_valid(\`${column.replaceAll("`", "``")}\`)`)

    for (const [name, kind] of listed) {
      tables.push({
        schema,
        name,
        visible: schema === current,
        isView: kind.includes("VIEW"),
        auxiliary: kind === "SEQUENCE" || kind === "TEMPORARY",
        columns: columns(name).map((row) => {
          const filled = (row.at(-1) || undefined) as SqlColumn["filled"]
          const column = { ...describeColumn(row, kind.includes("VIEW")), filled }
          return isJson(name, column.name) ? { ...column, holds: { kind: "json" } } : column
        }),
        indexes: byName(indexes(name)).map((parts) => ({
          columns: parts.map((part) => part[3] || null),
          unique: parts[0][2] === "0",
          primary: parts[0][1] === "PRIMARY",
          partial: false
        })),
        foreignKeys: byName(foreignKeys(name)).map((parts) => ({
          columns: parts.map((part) => part[2]),
          schema: parts[0][3],
          table: parts[0][4],
          references: parts.map((part) => part[5]),
          validated: true
        }))
      })
    }
  }
  return {
    dialect: "mysql",
    tables,
    fold: { table: ignoresCase === "0" ? exactly : lowerCase, column: lowerCase },
    systemColumns: []
  }
})
