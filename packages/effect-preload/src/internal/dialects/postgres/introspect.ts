/** Reads `pg_catalog`, which shows every role the whole schema. `information_schema` hides what the role does not own. */
import * as Effect from "effect/Effect"
import {
  decimal,
  exactly,
  type Holds,
  type Introspector,
  isPartial,
  type Lookup,
  type SqlColumn,
  type SqlTable,
  typeNames
} from "../../sql/database.ts"
import { quote } from "./names.ts"

const known = typeNames({
  integer: "int2 int4",
  bigint: "int8",
  float: "float4 float8",
  boolean: "bool",
  uuid: "uuid",
  time: "date timestamp timestamptz",
  bytes: "bytea",
  json: "json jsonb",
  text: "text varchar bpchar char name citext time timetz interval inet cidr macaddr macaddr8 bit varbit xml ltree"
})

const namesOf = (relation: string, numbers: string): string => `
  (SELECT json_agg(a.attname ORDER BY u.position) FROM unnest(${numbers}) WITH ORDINALITY u(number, position)
    LEFT JOIN pg_attribute a ON a.attrelid = ${relation} AND a.attnum = u.number)`

const isSystem = `(n.nspname ~ '^pg_' OR n.nspname = 'information_schema')`

const defaultOf = `COALESCE((SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE adrelid = c.oid AND adnum = a.attnum), '')`

/** A serial has a default. A domain has its own default, or else its base's. */
const filledOf = `CASE WHEN a.attgenerated <> '' OR a.attidentity = 'a' THEN 'always'
  WHEN a.atthasdef OR a.attidentity = 'd' OR (SELECT typdefault IS NOT NULL FROM pg_type WHERE oid = a.atttypid) THEN 'byDefault' END`

/** The columns of the table `c`. `facts` are more keys and values for each. */
const columnsOf = (condition: string, facts: string): string => `ARRAY(
    SELECT json_build_object(
      'name', a.attname, 'type', format_type(a.atttypid, a.atttypmod), 'typeId', a.atttypid::text, 'dimensions', a.attndims,
      'collation', NULLIF(l.collname, 'default'), 'isDeterministic', COALESCE(l.collisdeterministic, TRUE),
      'bins', date_bin('1 ms', timestamp '1999-01-01', '2000-01-01') = '1999-01-01', ${facts},
      'notNull', a.attnotnull AND NOT EXISTS (
        SELECT FROM pg_constraint k WHERE k.conrelid = c.oid AND k.contype = 'n' AND k.conkey[1] = a.attnum AND NOT k.convalidated))
    FROM pg_attribute a LEFT JOIN pg_collation l ON l.oid = a.attcollation
    WHERE a.attrelid = c.oid AND ${condition} AND NOT a.attisdropped ORDER BY a.attnum)`

const tablesQuery = `
SELECT json_build_object(
  'schema', n.nspname, 'name', c.relname, 'visible', pg_table_is_visible(c.oid), 'isView', c.relkind IN ('v', 'f'),
  'auxiliary', c.relispartition OR ${isSystem} OR EXISTS (
    SELECT FROM pg_depend d WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e'),
  'partitionOf', (
    SELECT json_build_object('schema', rn.nspname, 'name', r.relname)
    FROM pg_class r JOIN pg_namespace rn ON rn.oid = r.relnamespace
    WHERE c.relispartition AND r.oid = pg_partition_root(c.oid)),
  'knowsNulls', c.relkind IN ('r', 'p'),
  'columns', ${columnsOf("a.attnum > 0", `'default', ${defaultOf}, 'filled', ${filledOf}`)},
  'indexes', ARRAY(
    SELECT json_build_object(
      'columns', ${namesOf("c.oid", "(i.indkey::int2[])[0:i.indnkeyatts - 1]")},
      'unique', i.indisunique, 'primary', i.indisprimary, 'condition', COALESCE(pg_get_expr(i.indpred, c.oid), ''))
    FROM pg_index i WHERE i.indrelid = c.oid AND i.indisvalid),
  'foreignKeys', ARRAY(
    SELECT json_build_object(
      'columns', ${namesOf("c.oid", "k.conkey")}, 'references', ${namesOf("k.confrelid", "k.confkey")},
      'schema', fn.nspname, 'table', f.relname, 'validated', k.convalidated)
    FROM pg_constraint k JOIN pg_class f ON f.oid = k.confrelid JOIN pg_namespace fn ON fn.oid = f.relnamespace
    WHERE k.conrelid = c.oid AND k.contype = 'f' AND k.conparentid = 0)
)::text
FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND CASE $1::text
  WHEN 'null' THEN NOT ${isSystem}
  ELSE pg_table_is_visible(c.oid) OR c.relispartition OR $1::text::jsonb @> to_jsonb(n.nspname::text) END`

/** The type `t`. */
const typeJson = `json_build_object(
  'name', t.typname, 'castType', format_type(t.oid, -1), 'notNull', t.typnotnull,
  'base', CASE t.typtype WHEN 'd' THEN json_build_object(
    'typeId', t.typbasetype::text, 'type', format_type(t.typbasetype, t.typtypmod), 'dimensions', t.typndims) END,
  'element', CASE WHEN t.typcategory = 'A' AND t.typtype = 'b' THEN t.typelem::text END,
  'labels', (SELECT json_agg(e.enumlabel ORDER BY e.enumsortorder) FROM pg_enum e WHERE e.enumtypid = t.oid))`

const typesQuery = `
SELECT t.oid::text, ${typeJson}::text
FROM pg_type t LEFT JOIN pg_type e ON e.oid = t.typelem
WHERE t.typrelid = 0 AND COALESCE(e.typrelid, 0) = 0`

export const namespace = "SELECT current_schemas(TRUE)::text"

/** Whether the table `c` is not plain: see `TableTypes.isPlain`. A trigger whose type has the bit 4 is for inserts. */
export const isNotPlain =
  "(c.relkind <> 'r' OR c.relrowsecurity OR c.relhasrules" +
  " OR EXISTS (SELECT FROM pg_catalog.pg_trigger WHERE tgrelid = c.oid AND tgtype & 4 > 0 AND NOT tgisinternal))"

/** PostgreSQL does not support a CHECK that reads other rows, but cannot tell that a user's function does. */
const checksByFunction = `EXISTS (
  SELECT FROM pg_constraint k JOIN pg_depend d ON d.classid = 'pg_constraint'::regclass AND d.objid = k.oid
  WHERE k.conrelid = c.oid AND k.contype = 'c' AND d.refclassid = 'pg_proc'::regclass)`

/** Only a volatile function sees the rows that its own statement has written. */
const defaultsByFunction = `EXISTS (
  SELECT FROM pg_attrdef f JOIN pg_depend d ON d.classid = 'pg_attrdef'::regclass AND d.objid = f.oid
    JOIN pg_proc p ON d.refclassid = 'pg_proc'::regclass AND p.oid = d.refobjid
  WHERE f.adrelid = c.oid AND p.provolatile <> 'v')`

/**
 * A table is contested if another schema has one of its name, with all of the catalog's columns, and one of those has
 * another type there. The lookup reads no default, since that would wait for a lock on the table.
 */
const lookupQuery = `
WITH RECURSIVE wanted AS (
  SELECT w.position, c.oid, c.relname, c.relkind, c.relrowsecurity, c.relhasrules, w.qualified, w.columns::name[]
  FROM ROWS FROM (json_to_recordset($1::text::json) AS (name text, qualified boolean, columns text[]))
    WITH ORDINALITY w(name, qualified, columns, position)
  LEFT JOIN pg_class c ON c.oid = to_regclass(w.name)),
used(oid) AS (
  SELECT a.atttypid FROM wanted c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attname = ANY(c.columns)
  UNION SELECT CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.typelem END FROM used JOIN pg_type t USING (oid))
SELECT (${namespace}),
  (SELECT json_object_agg(t.oid, ${typeJson}) FROM pg_type t WHERE t.oid = ANY(ARRAY(SELECT oid FROM used)))::text,
  (SELECT json_agg(json_build_object(
    'knowsNulls', c.relkind IN ('r', 'p'),
    'columns', ${columnsOf("a.attname = ANY(c.columns)", "'default', ''")},
    'isPlain', COALESCE(NOT ${isNotPlain} AND NOT ${checksByFunction} AND NOT ${defaultsByFunction}, FALSE),
    'contested', NOT c.qualified AND EXISTS (
      SELECT FROM pg_class r
      WHERE r.relname = c.relname AND r.oid <> c.oid AND r.relkind IN ('r', 'p', 'v', 'm', 'f')
        AND NOT pg_is_other_temp_schema(r.relnamespace) AND (
          SELECT bool_and(b.attname IS NOT NULL)
            AND bool_or((a.atttypid, a.atttypmod, a.attcollation) <> (b.atttypid, b.atttypmod, b.attcollation))
          FROM pg_attribute a LEFT JOIN pg_attribute b ON b.attrelid = r.oid AND b.attname = a.attname
          WHERE a.attrelid = c.oid AND a.attname = ANY(c.columns)))
  ) ORDER BY c.position) FROM wanted c)::text`

interface Typed {
  readonly typeId: string
  readonly type: string
  readonly dimensions: number
}

interface TypeRow {
  readonly castType: string
  readonly name: string
  readonly notNull: boolean
  readonly base: Typed | null
  readonly element: string | null
  readonly labels: ReadonlyArray<string> | null
}

interface ColumnRow extends Typed {
  readonly name: string
  readonly default: string
  readonly filled?: SqlColumn["filled"] | null
  readonly notNull: boolean
  readonly collation: string | null
  readonly isDeterministic: boolean
  readonly bins: boolean
}

interface TableRow extends Omit<SqlTable, "columns" | "indexes"> {
  readonly knowsNulls: boolean
  readonly columns: ReadonlyArray<ColumnRow>
  readonly indexes: ReadonlyArray<Omit<SqlTable["indexes"][number], "partial"> & { readonly condition: string }>
}

type Types = ReadonlyMap<string, TypeRow>

const holdsOf = (types: Types, { dimensions, type, typeId }: Typed): Holds => {
  const row = types.get(typeId)
  if (row === undefined) return { kind: "unknown" }
  if (row.base !== null) return holdsOf(types, row.base)
  if (row.labels !== null) return { kind: "enum", name: row.name, labels: row.labels }
  if (row.element !== null) {
    const inner = { type, typeId: dimensions > 1 ? typeId : row.element, dimensions: dimensions - 1 }
    return { kind: "array", element: holdsOf(types, inner) }
  }
  return row.name === "numeric" ? decimal(type) : (known.get(row.name) ?? { kind: "unknown" })
}

const forbidsNull = (types: Types, { typeId }: Typed): boolean => {
  const row = types.get(typeId)
  return row !== undefined && (row.notNull || (row.base !== null && forbidsNull(types, row.base)))
}

const baseOf = (types: Types, { typeId }: Typed): TypeRow | undefined => {
  const row = types.get(typeId)
  return row?.base ? baseOf(types, row.base) : row
}

const describeColumn = (types: Types, column: ColumnRow, knowsNulls: boolean): SqlColumn => ({
  name: column.name,
  type: column.type,
  default: column.default,
  holds: holdsOf(types, column),
  base: baseOf(types, column)?.name ?? "",
  castType: baseOf(types, column)?.castType ?? column.type,
  collation: column.collation ?? undefined,
  isDeterministic: column.isDeterministic,
  bins: column.bins,
  isDomain: Boolean(types.get(column.typeId)?.base),
  nullable: knowsNulls ? !column.notNull && !forbidsNull(types, column) : undefined
})

export const lookup: Lookup = Effect.fnUntraced(function* (ask, names) {
  const wanted = names.map(({ columns, name, schema }) => ({
    name: [schema ?? [], name].flat().map(quote).join("."),
    qualified: schema !== undefined,
    columns
  }))
  const [[searchPath, typeRows, tableRows]] = yield* ask(lookupQuery, [JSON.stringify(wanted)])
  const types: Types = new Map(Object.entries(JSON.parse(typeRows || "{}")))
  const rows: ReadonlyArray<Pick<TableRow, "columns" | "knowsNulls"> & { contested: boolean; isPlain: boolean }> =
    JSON.parse(tableRows)
  const tables = rows.map(({ columns, contested, isPlain, knowsNulls }) => ({
    columns: columns.map((column) => describeColumn(types, column, knowsNulls)),
    identity: [isPlain, ...columns.map(({ typeId }) => typeId)].join(),
    contested,
    isPlain
  }))
  return { namespace: searchPath, tables }
})

export const introspect: Introspector = Effect.fnUntraced(function* (ask, schemas) {
  const rows = yield* ask(tablesQuery, [JSON.stringify(schemas ?? null)])
  const types: Types = new Map((yield* ask(typesQuery)).map(([id, json]) => [id, JSON.parse(json)]))
  const tables = rows.map(([json]): SqlTable => {
    const { columns, indexes, knowsNulls, ...table }: TableRow = JSON.parse(json)
    return {
      ...table,
      columns: columns.map((column) => ({
        ...describeColumn(types, column, knowsNulls),
        filled: column.filled ?? undefined
      })),
      indexes: indexes.map(({ condition, ...index }) => ({ ...index, partial: isPartial(condition, index.columns) }))
    }
  })
  return {
    dialect: "pg",
    tables,
    fold: { table: exactly, column: exactly },
    systemColumns: ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"]
  }
})
