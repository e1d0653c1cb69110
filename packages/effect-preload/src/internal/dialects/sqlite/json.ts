/** Equality, containment and paths in JSON text, by PostgreSQL's rules for `jsonb` and for arrays. */
import { sqlType } from "../../sql/database.ts"
import type { Dialect } from "../../sql/dialect.ts"
import { type Parameter, type Sql, sql } from "../../sql/text.ts"
import { isTextual } from "../../values/codec.ts"
import { jsonPath } from "../emulation.ts"
import { naming } from "./scalars.ts"

/** What `json_tree` calls a node's type, with the two kinds of number as one. */
const typeOf = (node: string): string => `replace(${node}.type, 'integer', 'real')`

/** The entry of a trail which says that the parent of `_w` lies on the parent of `_d`. */
const link = "printf(';%s=%s;', _w.parent, _d.parent)"

/**
 * Whether every node of `wanted` can be laid on a node of `document` under its parent's. The nodes are tried in
 * document order. A state is the last one laid, and a trail of the places that its ancestors took.
 */
const embeds = (document: Sql, wanted: Sql, exactly: boolean): Sql =>
  naming(
    { _document: document, _wanted: wanted },
    `iif(_document IS NULL, NULL, EXISTS (WITH RECURSIVE
_nodes AS MATERIALIZED (SELECT row_number() OVER (ORDER BY id) AS n, id, parent, key, type, atom FROM json_tree(_wanted)),
_places AS MATERIALIZED (SELECT id, parent, key, type, atom FROM json_tree(_document)),
_laid(n, trail) AS (VALUES (0, ';=;') UNION
  SELECT _w.n, substr(trail, 1, instr(trail, ${link}) + length(${link}) - 1) || iif(_w.type IN ('array', 'object'), _w.id || '=' || _d.id || ';', '')
  FROM _laid CROSS JOIN _nodes _w ON _w.n = _laid.n + 1 CROSS JOIN _places _d
  WHERE instr(trail, ${link}) AND ${typeOf("_d")} = ${typeOf("_w")} AND _d.atom IS _w.atom
    AND (_d.key IS _w.key${exactly ? "" : " OR typeof(_w.key) = 'integer'"}))
SELECT 1 FROM _laid WHERE n = (SELECT count(*) FROM _nodes)${exactly ? " AND n = (SELECT count(*) FROM _places)" : ""}))`
  )

export const jsonEquals = (document: Sql, wanted: Sql): Sql => embeds(document, wanted, true)

/**
 * A text that is equal for equal documents, whatever their spacing, their escapes, the order of their keys and the form
 * of their numbers. It lists the nodes by their paths. The paths of `json_tree` would keep the escapes of the keys.
 */
export const normalized = (document: Sql): Sql => {
  const atom = "iif(_n.type = 'real' AND _n.atom = CAST(_n.atom AS INTEGER), CAST(_n.atom AS INTEGER), _n.atom)"
  return naming(
    { _document: document },
    `(WITH RECURSIVE _n(trail, type, atom, value) AS (
SELECT '', type, atom, value FROM json_tree(_document) WHERE parent IS NULL UNION ALL
SELECT trail || '/' || quote(_e.key), _e.type, _e.atom, _e.value FROM _n, json_each(iif(_n.type IN ('array', 'object'), _n.value, '[]')) _e)
SELECT group_concat(trail || ${typeOf("_n")} || quote(${atom}), ',' ORDER BY trail) FROM _n)`
  )
}

/** At the top level only, an array also contains each of its scalars. */
export const jsonContains = (document: Sql, wanted: Parameter): Sql =>
  embeds(
    document,
    sql`iif(json_type(${document}) = 'array' AND json_type(${wanted}) NOT IN ('array', 'object'), '[' || ${wanted} || ']', ${wanted})`,
    false
  )

/** `wanted` is a JSON list of scalars. */
export const hasElements = (array: Sql, wanted: Sql, all: boolean): Sql => {
  const isHeld = "_w.value IN (SELECT value FROM json_each(_array) WHERE value IS NOT NULL)"
  const some = sql`EXISTS (SELECT 1 FROM json_each(${wanted}) _w WHERE ${all ? "NOT " : ""}${isHeld})`
  return naming({ _array: array }, all ? sql`_array IS NOT NULL AND NOT ${some}` : some)
}

export const atPath: Dialect["atPath"] = (document, steps, codec) => {
  // In an older SQLite, such as 3.45, a quotation mark ends a name even after a backslash.
  const path: Parameter = () => jsonPath(steps).replace(/\\./g, (escape) => (escape === '\\"' ? "\\u0022" : escape))
  if (codec.kind === "json")
    return { sql: sql`nullif(${document.sql} -> ${path}, 'null')`, type: undefined, form: "calculation" }
  const found = sql`(${document.sql} ->> ${path})`
  // A number may be stored as one or as its text, and so takes the general form.
  return isTextual(codec)
    ? { sql: sql`CAST(${found} AS TEXT)`, type: sqlType("TEXT", { kind: "text" }), form: "calculation" }
    : { sql: found, type: undefined, form: "fragment" }
}
