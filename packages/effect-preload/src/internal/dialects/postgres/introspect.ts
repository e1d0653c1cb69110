/** Reads `pg_catalog`, which shows every role the whole schema. `information_schema` hides what the role does not own. */
import * as Effect from "effect/Effect"
import {
  decimal,
  exactly,
  type Holds,
  type Introspector,
  isPartial,
  type SqlTable,
  typeNames
} from "../../sql/database.ts"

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
  'columns', ARRAY(
    SELECT json_build_object(
      'name', a.attname, 'type', format_type(a.atttypid, a.atttypmod), 'typeId', a.atttypid::text, 'dimensions', a.attndims,
      'default', COALESCE((SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE adrelid = c.oid AND adnum = a.attnum), ''),
      'notNull', a.attnotnull AND NOT EXISTS (
        SELECT FROM pg_constraint k WHERE k.conrelid = c.oid AND k.contype = 'n' AND k.conkey[1] = a.attnum AND NOT k.convalidated))
    FROM pg_attribute a WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum),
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

const typesQuery = `
SELECT t.oid::text, json_build_object(
  'name', t.typname, 'notNull', t.typnotnull,
  'base', CASE t.typtype WHEN 'd' THEN json_build_object(
    'typeId', t.typbasetype::text, 'type', format_type(t.typbasetype, t.typtypmod), 'dimensions', t.typndims) END,
  'element', CASE WHEN t.typcategory = 'A' AND t.typtype = 'b' THEN t.typelem::text END,
  'labels', (SELECT json_agg(e.enumlabel ORDER BY e.enumsortorder) FROM pg_enum e WHERE e.enumtypid = t.oid)
)::text
FROM pg_type t LEFT JOIN pg_type e ON e.oid = t.typelem
WHERE t.typrelid = 0 AND COALESCE(e.typrelid, 0) = 0`

interface Typed {
  readonly typeId: string
  readonly type: string
  readonly dimensions: number
}

interface TypeRow {
  readonly name: string
  readonly notNull: boolean
  readonly base: Typed | null
  readonly element: string | null
  readonly labels: ReadonlyArray<string> | null
}

interface TableRow extends Omit<SqlTable, "columns" | "indexes"> {
  readonly knowsNulls: boolean
  readonly columns: ReadonlyArray<
    Typed & { readonly name: string; readonly default: string; readonly notNull: boolean }
  >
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

export const introspect: Introspector = Effect.fnUntraced(function* (ask, schemas) {
  const rows = yield* ask(tablesQuery, [JSON.stringify(schemas ?? null)])
  const types: Types = new Map((yield* ask(typesQuery)).map(([id, json]) => [id, JSON.parse(json)]))
  const tables = rows.map(([json]): SqlTable => {
    const { columns, indexes, knowsNulls, ...table }: TableRow = JSON.parse(json)
    return {
      ...table,
      columns: columns.map((column) => ({
        name: column.name,
        type: column.type,
        default: column.default,
        collation: undefined,
        holds: holdsOf(types, column),
        nullable: knowsNulls ? !column.notNull && !forbidsNull(types, column) : undefined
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
