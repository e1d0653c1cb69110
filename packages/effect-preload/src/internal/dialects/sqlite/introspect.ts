/** Reads SQLite's pragmas. A column's declared type says only what its author meant it to hold. */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import {
  type Ask,
  type Holds,
  type Introspector,
  isPartial,
  type Lookup,
  type SqlColumn,
  type SqlIndex,
  type SqlTable,
  type TableTypes
} from "../../sql/database.ts"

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

export const foldAscii = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase())

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`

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

/** SQLite's own rules. `NONE` is what it calls BLOB affinity, under which a value is kept as it was given. */
const affinities: ReadonlyArray<readonly [RegExp, string]> = [
  [/INT/i, "INTEGER"],
  [/CHAR|CLOB|TEXT/i, "TEXT"],
  [/BLOB|^$|^ANY$/i, "NONE"],
  [/REAL|FLOA|DOUB/i, "REAL"]
]

/** A row of `pragma_table_xinfo`. */
const columnsQuery = `SELECT name, type, "notnull", pk, hidden, dflt_value`

const describeColumn = (
  [name, type, notNull, position, , byDefault]: ReadonlyArray<string>,
  isView: boolean
): SqlColumn => ({
  name,
  type,
  default: byDefault,
  holds: patterns.find(([pattern]) => pattern.test(type))?.[1] ?? { kind: "unknown" },
  base: affinities.find(([pattern]) => pattern.test(type))?.[1] ?? "NUMERIC",
  collation: undefined,
  nullable: isView ? undefined : notNull === "0" && position === "0"
})

/** No pragma gives a column's collation, so each is tried: the empty first branch lends it to the second's value. */
const withCollations = Effect.fnUntraced(function* (ask: Ask, table: string, columns: ReadonlyArray<SqlColumn>) {
  const tests = columns.map((_, index) => `iif(c${index} = 'a', 'NOCASE', iif(c${index} = 'A ', 'RTRIM', 'BINARY'))`)
  const lender = columns.map(({ name }, index) => `_t.${quote(name)} AS c${index}`)
  const values = columns.map(() => "'A'")
  const [found] = yield* ask(
    `SELECT ${tests} FROM (SELECT ${lender} FROM ${table} _t WHERE 0 UNION ALL SELECT ${values} LIMIT -1)`
  )
  return columns.map((column, index) => ({
    ...column,
    collation: found[index] === "BINARY" ? undefined : found[index]
  }))
})

const rowId = describeColumn(["rowid", "INTEGER", "1", "0", "0", ""], false)

const systemColumns = ["rowid", "oid", "_rowid_"]

/** One statement reads all the tables of a schema. Only a view, or a table that names a collation, takes another. */
export const lookup: Lookup = Effect.fnUntraced(function* (ask, names) {
  const tables = new Array<TableTypes>(names.length)
  for (const schema of new Set(names.map((table) => table.schema))) {
    const own = names.flatMap((table, index) => (table.schema === schema ? [[index, table.name]] : []))
    const master = `${schema === undefined ? "" : `${quote(schema)}.`}sqlite_master`
    const rows = yield* ask(
      `${columnsQuery}, w.value ->> 0, iif(cid = 0,
         (SELECT m.sql FROM ${master} m WHERE m.type IN ('table', 'view') AND m.name = w.value ->> 1 COLLATE NOCASE), NULL)
       FROM (SELECT value FROM json_each(?)) w CROSS JOIN pragma_table_xinfo(w.value ->> 1${schema === undefined ? "" : ", ?"})`,
      [JSON.stringify(own), ...(schema === undefined ? [] : [schema])]
    )
    const byTable = Arr.groupBy(rows, (row) => `#${row[6]}`)
    for (const [index, table] of names.entries()) {
      if (table.schema !== schema) continue
      const found = byTable[`#${index}`] ?? []
      // A temporary or attached table that is named without its schema has no definition here.
      const sql = found.at(0)?.[7] ?? ""
      const isView = /^CREATE (VIEW|VIRTUAL)/i.test(sql)
      const mapped = table.columns.map(foldAscii)
      let columns = found
        .map((row) => describeColumn(row, isView))
        .filter(({ name }) => mapped.includes(foldAscii(name)))
      if (columns.length > 0 && (sql === "" || isView || /COLLATE/i.test(sql))) {
        columns = yield* withCollations(ask, [schema ?? [], table.name].flat().map(quote).join("."), columns)
      }
      const system = found.length === 0 ? [] : systemColumns.filter((name) => mapped.includes(name))
      tables[index] = {
        columns: [...system.map((name) => ({ ...rowId, name })), ...columns],
        identity: "",
        contested: false,
        definition: sql === "" ? undefined : { master, sql }
      }
    }
  }
  return { namespace: "", tables }
})

/** Text in a BLOB column, and blobs in a TEXT or UUID one, are so common that the first rows decide between the two. */
const readHolds = Effect.fnUntraced(function* (
  ask: Ask,
  table: string | undefined,
  { holds: declared, name: column }: SqlColumn
) {
  if (table === undefined || !["text", "json", "bytes"].includes(declared.kind)) return declared
  const stored = yield* ask(
    `SELECT DISTINCT * FROM (SELECT typeof(${quote(column)}) FROM ${table} NOT INDEXED LIMIT 100)`
  )
  const kinds = stored.flat().filter((kind) => kind !== "null")
  if (kinds.length === 0 || kinds.includes("blob") === (declared.kind === "bytes")) return declared
  return { kind: declared.kind === "bytes" ? "text" : "bytes" } satisfies Holds
})

/** A row of `pragma_table_xinfo` says whether a column is generated, and gives its default. */
const filledOf = ([, , , , hidden, byDefault]: ReadonlyArray<string>, isRowId: boolean): SqlColumn["filled"] =>
  hidden !== "0" ? "always" : isRowId || !/^(NULL)?$/i.test(byDefault) ? "byDefault" : undefined

const readTable = Effect.fnUntraced(function* (
  ask: Ask,
  [schema, name, type]: ReadonlyArray<string>,
  visible: boolean
) {
  const isView = type === "view" || type === "virtual"
  const columns = yield* ask(`${columnsQuery} FROM pragma_table_xinfo(?, ?)`, [name, schema]).pipe(
    // A view of a table that is gone, or a virtual table whose module is not loaded, has no columns to show.
    Effect.catch((error) => (isView ? Effect.succeed([]) : Effect.fail(error)))
  )
  const key = columns.filter((column) => column[3] !== "0").toSorted((a, b) => Number(a[3]) - Number(b[3]))
  const primary =
    key.length === 0 ? [] : [{ columns: key.map(([part]) => part), unique: true, primary: true, partial: false }]
  // Every primary key has an index of its own, but for one that is the rowid.
  const keyIsRowId =
    !isView &&
    key.length === 1 &&
    (yield* ask("SELECT 1 FROM pragma_index_list(?, ?) WHERE origin = 'pk'", [name, schema])).length === 0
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
      (row) => {
        const column = { ...describeColumn(row, isView), filled: filledOf(row, keyIsRowId && row === key[0]) }
        // A generated column may call a function that only the application has.
        const table = type !== "table" || row[4] !== "0" ? undefined : `${quote(schema)}.${quote(name)}`
        return Effect.map(readHolds(ask, table, column), (holds) => ({ ...column, holds }))
      }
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
  // Cloudflare lets nobody look at its own tables, or at the list of temporary ones.
  const listed = yield* ask(
    "SELECT schema, name, type FROM pragma_table_list WHERE name NOT GLOB '_cf_*' AND name <> 'sqlite_temp_schema'"
  )
  // SQLite looks for a name among the temporary tables, and then in the order of that list.
  const rows = listed.toSorted(([a], [b]) => Number(b === "temp") - Number(a === "temp"))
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
    systemColumns
  }
})
