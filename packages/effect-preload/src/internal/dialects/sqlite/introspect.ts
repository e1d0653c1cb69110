/** Reads SQLite's pragmas. A column's declared type says only what its author meant it to hold. */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { type Ask, type Holds, type Introspector, isPartial, type SqlIndex, type SqlTable } from "../../sql/database.ts"

/** The first match counts. After the names that say more come SQLite's own rules of affinity. */
const patterns: ReadonlyArray<readonly [RegExp, Holds]> = [
  [/^BOOL/i, { kind: "boolean" }],
  [/^(DATE|TIMESTAMP)/i, { kind: "time" }],
  [/^JSONB?$/i, { kind: "json" }],
  [/^(DEC|NUMERIC|MONEY)/i, { kind: "decimal", digits: 15, whole: false }],
  [/BIG ?INT|^INT8/i, { kind: "bigint" }],
  [/^(TIME|UUID|GUID|STRING|INTERVAL)/i, { kind: "text" }],
  [/INT(EGER|\d|\b)(?<!POINT)/i, { kind: "integer" }],
  [/CHAR|CLOB|TEXT/i, { kind: "text" }],
  [/BLOB|BINARY/i, { kind: "bytes" }],
  [/REAL|FLOA|DOUB/i, { kind: "float" }]
]

const foldAscii = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase())

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`

const groups = (rows: ReadonlyArray<ReadonlyArray<string>>) => Object.values(Arr.groupBy(rows, ([id]) => `#${id}`))

const readIndexes = Effect.fnUntraced(function* (ask: Ask, schema: string, table: string) {
  const rows = yield* ask(
    `SELECT l.name, l."unique", l.partial, i.name, s.sql
     FROM pragma_index_list(?, ?) l JOIN pragma_index_info(l.name, ?) i
     LEFT JOIN ${quote(schema)}.sqlite_master s ON s.type = 'index' AND s.name = l.name
     ORDER BY l.name, i.seqno`,
    [table, schema, schema]
  )
  return groups(rows).map((parts): SqlIndex => {
    const [, unique, partial, , definition] = parts[0]
    const columns = parts.map((part) => part[3] || null)
    const condition = partial === "1" ? definition.replace(/^.*?\)\s*WHERE\b/is, "") : ""
    return { columns, unique: unique === "1", primary: false, partial: isPartial(condition, columns) }
  })
})

/** Text in a BLOB column, and blobs in a TEXT or UUID one, are so common that the first rows decide between the two. */
const readHolds = Effect.fnUntraced(function* (ask: Ask, table: string | undefined, column: string, type: string) {
  const declared: Holds = patterns.find(([pattern]) => pattern.test(type))?.[1] ?? { kind: "unknown" }
  if (table === undefined || !["text", "json", "bytes"].includes(declared.kind)) return declared
  const stored = yield* ask(
    `SELECT DISTINCT * FROM (SELECT typeof(${quote(column)}) FROM ${table} NOT INDEXED LIMIT 100)`
  )
  const kinds = stored.flat().filter((kind) => kind !== "null")
  if (kinds.length === 0 || kinds.includes("blob") === (declared.kind === "bytes")) return declared
  return { kind: declared.kind === "bytes" ? "text" : "bytes" } satisfies Holds
})

const readTable = Effect.fnUntraced(function* (
  ask: Ask,
  [schema, name, type]: ReadonlyArray<string>,
  visible: boolean
) {
  const isView = type === "view" || type === "virtual"
  const columns = yield* ask(`SELECT name, type, "notnull", pk, hidden, dflt_value FROM pragma_table_xinfo(?, ?)`, [
    name,
    schema
  ]).pipe(
    // A view of a table that is gone, or a virtual table whose module is not loaded, has no columns to show.
    Effect.catch((error) => (isView ? Effect.succeed([]) : Effect.fail(error)))
  )
  const key = columns.filter((column) => column[3] !== "0").toSorted((a, b) => Number(a[3]) - Number(b[3]))
  const primary =
    key.length === 0 ? [] : [{ columns: key.map(([part]) => part), unique: true, primary: true, partial: false }]
  const foreignKeys = isView
    ? []
    : yield* ask(`SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?, ?) ORDER BY id, seq`, [name, schema])
  return {
    schema,
    name,
    visible,
    isView,
    auxiliary: type === "shadow" || schema === "temp" || name.startsWith("sqlite_"),
    columns: yield* Effect.forEach(
      columns.filter((column) => column[4] !== "1"),
      ([column, declared, notNull, position, hidden, byDefault]) =>
        // A generated column may call a function that only the application has.
        Effect.map(
          readHolds(
            ask,
            type !== "table" || hidden !== "0" ? undefined : `${quote(schema)}.${quote(name)}`,
            column,
            declared
          ),
          (holds) => ({
            name: column,
            type: declared,
            default: byDefault,
            collation: undefined,
            holds,
            nullable: isView ? undefined : notNull === "0" && position === "0"
          })
        )
    ),
    indexes: isView ? [] : [...primary, ...(yield* readIndexes(ask, schema, name))],
    foreignKeys: groups(foreignKeys).map((parts) => ({
      schema,
      table: parts[0][1],
      columns: parts.map((part) => part[2]),
      references: parts.flatMap((part) => part[3] || []),
      validated: true
    }))
  } satisfies SqlTable
})

export const introspect: Introspector = Effect.fnUntraced(function* (ask) {
  // In the order in which SQLite looks for a name.
  const rows = yield* ask(
    `SELECT t.schema, t.name, t.type FROM pragma_table_list t JOIN pragma_database_list d ON d.name = t.schema
     ORDER BY d.name <> 'temp', d.seq`
  )
  const seen = new Set<string>()
  const tables: Array<SqlTable> = []
  for (const row of rows) {
    tables.push(yield* readTable(ask, row, !seen.has(foldAscii(row[1]))))
    seen.add(foldAscii(row[1]))
  }
  return {
    dialect: "sqlite",
    tables,
    fold: { table: foldAscii, column: foldAscii },
    systemColumns: ["rowid", "oid", "_rowid_"]
  }
})
