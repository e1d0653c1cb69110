/**
 * The one translation of a relation into SQL. `follow` extends a FROM clause from some owners to their related rows.
 * A load starts it from its parents' keys, and a filter, an aggregate or a sort from the row of the enclosing query.
 *
 * Most relations are only joins and conditions, which `unsliced` writes. The rest of this file is about a limit for
 * each owner, for which SQL has no one form that every database runs well: see `Slicing`.
 */
import { firstHop, isSliced, type Link, ownerKeys, type Relation, totalOrder } from "../parse/ir.ts"
import { argument, columnValue, type Compiler, keyRow, openTable, type Row } from "./compiler.ts"
import type { Value } from "./dialect.ts"
import { condition, sorts } from "./expression.ts"
import { firstRows } from "./firstRows.ts"
import { isDistinct } from "./repeats.ts"
import { integerValue, isIdentity, named, spelled } from "./selectList.ts"
import { body, countOf, lateral, nameFor, nest, slice, type Source, startFrom } from "./source.ts"
import { clause, connect, list, type Sql, sql } from "./text.ts"

export const orderOf = (compiler: Compiler, relation: Relation, row: Row): Sql =>
  clause("ORDER BY", sorts(compiler, totalOrder(relation), row))

const texts = (values: ReadonlyArray<Value>): ReadonlyArray<Sql> => values.map((value) => value.sql)

/** The conditions under which a row of a hop's target belongs to `owner`. */
export const linkConditions = (
  compiler: Compiler,
  { hop, typeSlot }: Link,
  owner: Row,
  target: Row
): ReadonlyArray<Sql> => {
  const { dialect } = compiler
  const conditions = hop.ownerKeys.map((field, index) =>
    dialect.matches(target.column(hop.targetKeys[index]), owner.column(field), hop)
  )
  if (hop.type === undefined || typeSlot === undefined) return conditions
  const type = (hop.referenced === "owner" ? target : owner).column(hop.type.field)
  return [...conditions, dialect.compare(type, "=", argument(compiler, typeSlot), false)]
}

/**
 * A relation's hop, if it matches one row at most. Only keys whose equality is identity are sure to: `a` in a char(4)
 * matches both `a` and `a ` in a unique column of text.
 */
export const uniqueLink = (compiler: Compiler, { path, table }: Relation): Link | undefined => {
  if (path === undefined || !("hop" in path)) return undefined
  const { ownerKeys: own, targetKeys } = path.hop
  const isUnique = table.primaryKey.length > 0 && table.primaryKey.every((field) => targetKeys.includes(field))
  return isUnique && [...own, ...targetKeys].every((field) => isIdentity(columnValue(compiler, field, "")))
    ? path
    : undefined
}

const joinTable = (compiler: Compiler, source: Source, relation: Relation, link: Link | undefined): Source => {
  const { alias, from, row } = openTable(compiler, relation.table, () => source.row)
  const lockable = source.lockable && [...source.lockable, alias]
  const joined = { ...source, alias, lockable, row, atOwner: false, among: undefined }
  if (source.among !== undefined && link !== undefined) {
    const { hop } = link
    const key = row.column(hop.targetKeys[0])
    const ofType = linkConditions(compiler, { ...link, hop: { ...hop, ownerKeys: [] } }, source.row, row)
    return { ...joined, from, where: [source.among(key), ...ofType], owner: [key] }
  }
  const on = link === undefined ? [] : linkConditions(compiler, link, source.row, row)
  return source.from === undefined
    ? { ...joined, from, where: [...source.where, ...on] }
    : { ...joined, from: sql`${source.from} ${compiler.dialect.join} ${from} ON ${connect("AND", on)}` }
}

/** Numbers each owner's rows in order, within `partition`, and keeps those whose number passes `keep`. */
const rank = (
  compiler: Compiler,
  source: Source,
  relation: Relation,
  partition: ReadonlyArray<Value>,
  keep: (number: Sql) => ReadonlyArray<Sql>
): Source => {
  const window = [
    clause("PARTITION BY", texts([...source.owner, ...partition])),
    orderOf(compiler, relation, source.row)
  ]
  const nested = nest(compiler, source, nameFor(relation))
  return { ...nested, where: keep(nested.lift(sql`row_number() OVER (${window})`)) }
}

/** The conditions of a relation's own `where`, on one of its rows. */
export const filters = (compiler: Compiler, relation: Relation, row: Row): ReadonlyArray<Sql> => {
  const filtering = { ...compiler, owned: firstHop(relation) !== undefined }
  return relation.where
    .flatMap((each) => (each._tag === "And" ? each.conditions : [each]))
    .map((each) => condition(filtering, each, row))
}

/**
 * All of a relation but its limit and offset. With `repeats`, the caller does not mind a row coming more than once,
 * which saves the work of `distinct`.
 */
export const unsliced = (compiler: Compiler, start: Source, relation: Relation, repeats = false): Source => {
  const { path } = relation
  const distinct = isDistinct(relation)
  const reached =
    path === undefined || "hop" in path
      ? joinTable(compiler, start, relation, path)
      : path.via.reduce((source, step) => follow(compiler, source, step, repeats || distinct), start)
  const rows = { ...reached, where: [...reached.where, ...filters(compiler, relation, reached.row)] }
  if (!distinct || repeats) return rows
  const identity = relation.table.primaryKey.map(reached.row.column)
  return rank(compiler, rows, relation, identity, (number) => [sql`${number} = 1`])
}

/** A subquery that gives one value, or a test of existence. */
export const enclose = ({ depth, dialect }: Compiler, select: Sql): Sql =>
  sql`(${dialect.subquery?.(select, depth) ?? select})`

/** The ways to take a limit and an offset for each owner, from the best. */
type Slicing =
  /** `ORDER BY ... LIMIT` in a subquery in FROM, which stops early if an index gives the order. It must see its owner. */
  | "subquery"
  /** For a limit of one inside another subquery: a scalar subquery finds the row's primary key. */
  | "firstKey"
  /** A subquery lists the primary keys of each owner's rows, and a table function makes rows of the list. */
  | "keyList"
  /** `row_number()` over each owner's rows. It always works, and reads them all. */
  | "window"

/** Within a subquery, a window function would number the rows of every owner in the table to find those of one. */
const suitsFirstKey = ({ depth }: Compiler, { limit, path, table }: Relation): boolean =>
  depth > 0 && limit === "one" && path !== undefined && "hop" in path && table.primaryKey.length > 0

const slicingOf = (compiler: Compiler, source: Source, relation: Relation): Slicing => {
  const { depth, dialect, ranks, searched } = compiler
  const { limit, path, table } = relation
  // No planner can start at a condition on the row of a subquery that has a limit.
  const isSearched = searched !== undefined && "via" in searched && searched.via.includes(relation)
  if (isSearched && suitsFirstKey(compiler, relation)) return "firstKey"
  const seesOwner = dialect.lateral
    ? ranks !== true || depth > 0
    : source.from === undefined && (dialect.correlates === true || source.isBound === true)
  if (seesOwner || firstHop(relation) === undefined) return "subquery"
  if (suitsFirstKey(compiler, relation)) return "firstKey"
  const isListable = table.primaryKey.length === 1 && table.primaryKey[0].codec.kind === "integer"
  const isFewOwners = dialect.integers !== undefined && ranks === false && depth === 0
  return isFewOwners && isListable && limit !== undefined && path !== undefined && "hop" in path ? "keyList" : "window"
}

/**
 * Whether `follow` gives each owner's rows in order, with no sort of them all. A lateral subquery that has a limit can only
 * be the inner side of a nested loop, which passes its rows on as they come.
 */
export const comesInOrder = (compiler: Compiler, source: Source, relation: Relation): boolean =>
  compiler.dialect.lateral && relation.limit !== undefined && slicingOf(compiler, source, relation) === "subquery"

const sliceBySubquery = (compiler: Compiler, source: Source, relation: Relation): Source => {
  const { depth, dialect, lock } = compiler
  const isOwned = firstHop(relation) !== undefined
  const start = {
    ...startFrom(undefined, source.row, []),
    isBound: source.isBound === true && source.from === undefined
  }
  const inner =
    relation.path === undefined
      ? firstRows(compiler, relation)
      : unsliced({ ...compiler, isolated: compiler.isolated === true || isOwned }, start, relation)
  const relock =
    lock !== undefined && depth === 0 && dialect.locksShallowly === true && dialect.lock?.(lock, inner.alias)
  const tail = [orderOf(compiler, relation, inner.row), slice(compiler, relation), relock || ""]
  const nested = nest(compiler, inner, nameFor(relation), tail)
  const from = source.from === undefined ? nested.from : sql`${source.from} CROSS JOIN ${lateral(compiler, nested)}`
  return { ...source, from, alias: nested.alias, row: nested.row, atOwner: false }
}

/** Selects from the rows of one owner, in order and within the limit. */
const selectSlice = (compiler: Compiler, owner: Row, relation: Relation, columns: (row: Row) => Sql): Sql => {
  const rows = unsliced(compiler, startFrom(undefined, owner, []), relation)
  return sql`SELECT ${columns(rows.row)}${body(rows)}${orderOf(compiler, relation, rows.row)}${slice(compiler, relation)}`
}

const sliceByFirstKey = (compiler: Compiler, source: Source, relation: Relation): Source => {
  const keyOf = (row: Row): Sql => list(texts(relation.table.primaryKey.map(row.column)))
  const rows = joinTable(compiler, source, relation, relation.path as Link)
  const first = selectSlice({ ...compiler, depth: compiler.depth + 1 }, source.row, relation, keyOf)
  return { ...rows, where: [...rows.where, sql`(${keyOf(rows.row)}) = ${enclose(compiler, first)}`] }
}

const sliceByKeyList = (compiler: Compiler, source: Source, relation: Relation): Source => {
  const { integers, join } = compiler.dialect
  const [key] = relation.table.primaryKey
  const { alias, from: table, row } = openTable(compiler, relation.table, () => source.row)
  const chosen = compiler.alias("chosen")
  const select = selectSlice(compiler, source.row, relation, (each) => [each.column(key).sql, " AS value"])
  const keys = integers?.(select, chosen) ?? ""
  const from = sql`${source.from ?? ""} ${join} ${keys} ${join} ${table} ON ${row.column(key).sql} = ${chosen}.value`
  return { ...source, from, alias, row, atOwner: false }
}

const sliceByWindow = (compiler: Compiler, source: Source, relation: Relation): Source => {
  const [limit, offset] = [countOf(compiler, relation.limit), countOf(compiler, relation.offset)]
  return rank(compiler, unsliced(compiler, source, relation), relation, [], (number) => [
    ...(offset === undefined ? [] : [sql`${number} > ${offset}`]),
    ...(limit === undefined ? [] : [sql`${number} <= ${limit}${offset === undefined ? "" : sql` + ${offset}`}`])
  ])
}

/**
 * A window function works within each owner. In the middle of a chain, every row that has been reached is an owner for
 * the next step, so those rows are numbered for the length of that step.
 */
const withEachRowAsOwner = (compiler: Compiler, source: Source, step: (owners: Source) => Source): Source => {
  if (source.atOwner) return step(source)
  const numbered = nest(compiler, source, "reached")
  const owner = [...numbered.owner, integerValue(numbered.lift("row_number() OVER ()"))]
  const followed = step({ ...numbered, owner, atOwner: true })
  return { ...followed, owner: followed.owner.slice(0, -1) }
}

export const follow = (compiler: Compiler, source: Source, relation: Relation, repeats = false): Source => {
  if (!isSliced(relation)) {
    // Dropping repeats takes a window function too.
    return repeats || !isDistinct(relation)
      ? unsliced(compiler, source, relation, repeats)
      : withEachRowAsOwner(compiler, source, (owners) => unsliced(compiler, owners, relation))
  }
  switch (slicingOf(compiler, source, relation)) {
    case "subquery":
      return sliceBySubquery(compiler, source, relation)
    case "firstKey":
      return sliceByFirstKey(compiler, source, relation)
    case "keyList":
      return sliceByKeyList(compiler, source, relation)
    case "window":
      return withEachRowAsOwner(compiler, source, (owners) => sliceByWindow(compiler, owners, relation))
  }
}

const needsSubquery = (compiler: Compiler, relation: Relation, repeats: boolean): boolean => {
  const { path } = relation
  if (suitsFirstKey(compiler, relation)) return false
  if (isSliced(relation) || (isDistinct(relation) && !repeats)) return true
  return (
    path !== undefined &&
    "via" in path &&
    path.via.some((step) => needsSubquery(compiler, step, repeats || isDistinct(relation)))
  )
}

/** The rows related to `owner`, a row of an enclosing query. */
export const related = (compiler: Compiler, relation: Relation, owner: Row, repeats = false): Source => {
  const hop = firstHop(relation)
  if (compiler.dialect.lateral || hop === undefined || !needsSubquery(compiler, relation, repeats)) {
    return follow(compiler, startFrom(undefined, owner, []), relation, repeats)
  }
  // A subquery in FROM cannot see `owner` here. So follow the relation from every key, and then pick the owner's.
  const fields = ownerKeys(relation)
  const table = openTable(compiler, hop.owner)
  const alias = compiler.alias("owners")
  // The spelling of a key keeps `a` apart from `A`, which may lead to other rows even where they are equal.
  const partsOf = (row: Row): ReadonlyArray<Value> => {
    const keys = fields.map(row.column)
    return [...keys, ...keys.filter((key) => !isIdentity(key)).map((key) => spelled(compiler, key))]
  }
  const parts = partsOf(table.row)
  const every = sql`(SELECT DISTINCT ${list(named("v", texts(parts)))} FROM ${table.from}) ${alias}`
  const keys = parts.map((part, index) => ({ ...part, sql: `${alias}.v${index}` }))
  const start = startFrom([every, compiler.dialect.derivedSettings ?? ""], keyRow(compiler, fields, texts(keys)), keys)
  const source = follow(compiler, start, relation, repeats)
  const picked = partsOf(owner).map((part, index) => sql`${source.owner[index].sql} = ${part.sql}`)
  return { ...source, where: [...source.where, ...picked] }
}

/** The same, as the FROM clause of a subquery of its own. */
export const correlated = (compiler: Compiler, relation: Relation, owner: Row, repeats: boolean): Source =>
  compiler.dialect.correlates === true
    ? follow(compiler, startFrom(undefined, owner, []), relation, repeats)
    : related(compiler, relation, owner, repeats)
