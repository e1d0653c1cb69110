/**
 * The one translation of a relation into SQL. `follow` extends a FROM clause from some owners to their related rows.
 * A load starts it from a list of keys, and a filter, an aggregate or a sort from the row of the enclosing query.
 */
import { firstHop, isSliced, type Link, ownerKeys, type Relation, type Scope, totalOrder } from "../parse/ir.ts"
import { isIntegral } from "../values/codec.ts"
import { argument, type Compiler, keyRow, noRow, type Row, tableName, tableRow } from "./compiler.ts"
import { condition, sorts, value } from "./expression.ts"
import { isDistinct } from "./repeats.ts"
import { clause, connect, list, type Sql, sql } from "./text.ts"

export interface Source {
  readonly from: Sql | undefined
  /** The alias of the last table in `from`. */
  readonly alias: string
  readonly where: ReadonlyArray<Sql>
  readonly row: Row
  /** Values that tell one owner's rows from another's. They stay in reach through every subquery. */
  readonly owner: ReadonlyArray<Sql>
  /** Whether there is still one row for each owner. */
  readonly atOwner: boolean
}

export const startFrom = (from: Sql | undefined, row: Row, owner: ReadonlyArray<Sql>): Source => ({
  from,
  alias: "",
  where: [],
  row,
  owner,
  atOwner: true
})

/** The start of a relation that has no owner. */
export const nowhere: Source = startFrom(undefined, { column: noRow, previous: noRow }, [])

/** The FROM and WHERE clauses, with a leading space. */
export const body = ({ from, where }: Source): Sql => [
  from === undefined ? "" : [" FROM ", from],
  where.length === 0 ? "" : [" WHERE ", connect("AND", where)]
]

const countOf = (compiler: Compiler, count: Scope["limit"]): Sql | undefined =>
  count === undefined ? undefined : count === "one" ? "1" : compiler.dialect.count(argument(compiler, count).get)

export const slice = (compiler: Compiler, scope: Scope): Sql =>
  isSliced(scope) ? compiler.dialect.slice(countOf(compiler, scope.limit), countOf(compiler, scope.offset)) : ""

export const orderOf = (compiler: Compiler, relation: Relation, row: Row): Sql =>
  clause("ORDER BY", sorts(compiler, totalOrder(relation), row))

export interface Nested extends Source {
  /** Makes a value of the inner query a column of the subquery. */
  readonly lift: (value: Sql) => Sql
}

/** Makes a source into a subquery. It selects only the columns that are asked of it afterwards. */
export const nest = (compiler: Compiler, source: Source, tail: Sql = ""): Nested => {
  const alias = compiler.alias()
  const selected: Array<Sql> = ["1 AS c"]
  const lifted = new Map<Sql, Sql>()
  const lift = (inner: Sql): Sql => {
    const known = lifted.get(inner)
    if (known !== undefined) return known
    const name = `c${lifted.size}`
    selected[lifted.size] = [lifted.size === 0 ? "" : ", ", inner, ` AS ${name}`]
    lifted.set(inner, `${alias}.${name}`)
    return `${alias}.${name}`
  }
  const liftRow = (row: Row): Row => ({
    column: (field) => lift(row.column(field)),
    origin: row.origin,
    previous: () => liftRow(row.previous())
  })
  return {
    from: sql`${compiler.dialect.lateral ? "LATERAL " : ""}(SELECT ${selected}${body(source)}${tail}) ${alias}`,
    alias,
    where: [],
    row: liftRow(source.row),
    owner: source.owner.map(lift),
    atOwner: source.atOwner,
    lift
  }
}

const linkConditions = (compiler: Compiler, { hop, typeSlot }: Link, owner: Row, target: Row): ReadonlyArray<Sql> => {
  // The referenced column stands on the left: where that matters (SQLite), its collation decides in both directions.
  const conditions = hop.ownerKeys.map((field, index) => {
    const [own, other] = [owner.column(field), target.column(hop.targetKeys[index])]
    const test = hop.referenced === "owner" ? sql`${own} = ${other}` : sql`${other} = ${own}`
    const { matchesKey } = compiler.dialect
    return matchesKey && owner.origin === undefined ? matchesKey(test, { sql: other, codec: field.codec }, own) : test
  })
  if (hop.type === undefined || typeSlot === undefined) return conditions
  const { field } = hop.type
  const typed = value(compiler, { _tag: "Column", field }, hop.referenced === "owner" ? target : owner)
  return [...conditions, compiler.dialect.compare(typed, "=", argument(compiler, typeSlot), false)]
}

const joinTable = (compiler: Compiler, source: Source, relation: Relation, link: Link | undefined): Source => {
  const alias = compiler.alias()
  const name = tableName(compiler, relation.table)
  const table = `${name} ${alias}`
  const row = tableRow(compiler, name, alias, () => source.row)
  const on = link === undefined ? [] : linkConditions(compiler, link, source.row, row)
  const joined = { ...source, alias, row, atOwner: false }
  return source.from === undefined
    ? { ...joined, from: table, where: [...source.where, ...on] }
    : { ...joined, from: sql`${source.from} ${compiler.dialect.join} ${table} ON ${connect("AND", on)}` }
}

/** Numbers each owner's rows in order, within `partition`, and keeps those whose number passes `keep`. */
const rank = (
  compiler: Compiler,
  source: Source,
  relation: Relation,
  partition: ReadonlyArray<Sql>,
  keep: (number: Sql) => ReadonlyArray<Sql>
): Source => {
  const window = [clause("PARTITION BY", [...source.owner, ...partition]), orderOf(compiler, relation, source.row)]
  const nested = nest(compiler, source)
  return { ...nested, where: keep(nested.lift(sql`row_number() OVER (${window})`)) }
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
  const filtering = { ...compiler, owned: firstHop(relation) !== undefined }
  const where = [...reached.where, ...relation.where.map((each) => condition(filtering, each, reached.row))]
  if (!distinct || repeats) return { ...reached, where }
  const identity = relation.table.primaryKey.map(reached.row.column)
  return rank(compiler, { ...reached, where }, relation, identity, (number) => [sql`${number} = 1`])
}

const repeatedLock = ({ depth, dialect, lock }: Compiler, { alias }: Source): Sql =>
  lock !== undefined && depth === 0 && dialect.locksShallowly === true ? (dialect.lock?.(lock, alias) ?? "") : ""

/** A subquery that gives one value, or a test of existence. */
export const enclose = ({ depth, dialect }: Compiler, select: Sql): Sql =>
  sql`(${dialect.subquery?.(select, depth) ?? select})`

/** Selects from the rows of one owner, in order and within the limit. */
const selectSlice = (compiler: Compiler, owner: Row, relation: Relation, columns: (row: Row) => Sql): Sql => {
  const rows = unsliced(compiler, startFrom(undefined, owner, []), relation)
  return sql`SELECT ${columns(rows.row)}${body(rows)}${orderOf(compiler, relation, rows.row)}${slice(compiler, relation)}`
}

/** Within a subquery, a window function would number the rows of every owner in the table to find those of one. */
const picksByKey = (compiler: Compiler, relation: Relation): relation is Relation & { readonly path: Link } => {
  const { limit, path, table } = relation
  return compiler.depth > 0 && limit === "one" && path !== undefined && "hop" in path && table.primaryKey.length > 0
}

/** Joins the one row whose primary key a subquery finds. */
const joinFirst = (compiler: Compiler, source: Source, relation: Relation, link: Link): Source => {
  const keyOf = (row: Row): Sql => list(relation.table.primaryKey.map(row.column))
  const first = selectSlice({ ...compiler, depth: compiler.depth + 1 }, source.row, relation, keyOf)
  const rows = joinTable(compiler, source, relation, link)
  return { ...rows, where: [...rows.where, sql`(${keyOf(rows.row)}) = ${enclose(compiler, first)}`] }
}

/** Lists the primary keys of each owner's rows, and joins those rows. `undefined` where that cannot or should not be. */
const joinListed = (compiler: Compiler, source: Source, relation: Relation): Source | undefined => {
  const { integers, join } = compiler.dialect
  const { limit, path, table } = relation
  const [key, ...others] = table.primaryKey
  if (integers === undefined || compiler.ranks !== false || compiler.depth > 0 || limit === undefined) return undefined
  if (path === undefined || !("hop" in path) || key?.codec.kind !== "integer" || others.length > 0) return undefined
  const [keys, alias, name] = [compiler.alias(), compiler.alias(), tableName(compiler, table)]
  const select = selectSlice(compiler, source.row, relation, (row) => [row.column(key), " AS value"])
  const row = tableRow(compiler, name, alias, () => source.row)
  const from = sql`${source.from ?? ""} ${join} ${integers(select, keys)} ${join} ${name} ${alias} ON ${row.column(key)} = ${keys}.value`
  return { ...source, from, alias, row, atOwner: false }
}

/** Whether a relation's limit is best taken by a subquery in FROM, which must be able to see its owner. */
const slicesInFrom = ({ depth, dialect, ranks }: Compiler, { from }: Source, relation: Relation): boolean => {
  if (firstHop(relation) === undefined) return true
  return dialect.lateral ? ranks !== true || depth > 0 : dialect.correlates === true && from === undefined
}

export const follow = (compiler: Compiler, source: Source, relation: Relation, repeats = false): Source => {
  const sliced = isSliced(relation)
  if (sliced && slicesInFrom(compiler, source, relation)) {
    // A subquery for each owner, which can stop at the limit when an index gives the order.
    const isolated = compiler.isolated === true || firstHop(relation) !== undefined
    const inner = unsliced({ ...compiler, isolated }, startFrom(undefined, source.row, []), relation)
    const { alias, from, row } = nest(compiler, inner, [
      orderOf(compiler, relation, inner.row),
      slice(compiler, relation),
      repeatedLock(compiler, inner)
    ])
    const joined = source.from === undefined || from === undefined ? from : sql`${source.from} CROSS JOIN ${from}`
    return { ...source, from: joined, alias, row, atOwner: false }
  }
  if (picksByKey(compiler, relation)) return joinFirst(compiler, source, relation, relation.path)
  const listed = joinListed(compiler, source, relation)
  if (listed !== undefined) return listed
  if (!sliced && (repeats || !isDistinct(relation))) return unsliced(compiler, source, relation, repeats)
  if (!source.atOwner) {
    // In mid-chain, each row reached so far is an owner of its own for the length of this step.
    const numbered = nest(compiler, source)
    const owner = [...numbered.owner, numbered.lift("row_number() OVER ()")]
    const followed = follow(compiler, { ...numbered, owner, atOwner: true }, relation, repeats)
    return { ...followed, owner: followed.owner.slice(0, -1) }
  }
  const rows = unsliced(compiler, source, relation)
  if (!sliced) return rows
  const [limit, offset] = [countOf(compiler, relation.limit), countOf(compiler, relation.offset)]
  return rank(compiler, rows, relation, [], (number) => [
    ...(offset === undefined ? [] : [sql`${number} > ${offset}`]),
    ...(limit === undefined ? [] : [sql`${number} <= ${limit}${offset === undefined ? "" : sql` + ${offset}`}`])
  ])
}

const needsSubquery = (compiler: Compiler, relation: Relation, repeats: boolean): boolean => {
  const { path } = relation
  if (picksByKey(compiler, relation)) return false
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
  const [inner, alias] = [compiler.alias(), compiler.alias()]
  const table = tableName(compiler, hop.owner)
  // The exact text of a key keeps `a` apart from `A`, which may lead to other rows even where they are equal.
  const partsOf = (row: Row): ReadonlyArray<Sql> => [
    ...fields.map(row.column),
    ...fields
      .filter(({ codec }) => !isIntegral(codec))
      .map((field) => compiler.dialect.exact({ sql: row.column(field), codec: field.codec }))
  ]
  const columns = partsOf(tableRow(compiler, table, inner)).map((part, index) => [part, ` AS v${index}`])
  const keys = sql`(SELECT DISTINCT ${list(columns)} FROM ${table} ${inner}) ${alias}`
  const start = startFrom(
    keys,
    keyRow(alias, fields),
    columns.map((_, index) => `${alias}.v${index}`)
  )
  const source = follow(compiler, start, relation, repeats)
  const picked = partsOf(owner).map((part, index) => sql`${source.owner[index]} = ${part}`)
  return { ...source, where: [...source.where, ...picked] }
}

/** The same, as the FROM clause of a subquery of its own. */
export const correlated = (compiler: Compiler, relation: Relation, owner: Row, repeats: boolean): Source =>
  compiler.dialect.correlates === true
    ? follow(compiler, startFrom(undefined, owner, []), relation, repeats)
    : related(compiler, relation, owner, repeats)
