/**
 * The rows of a table that has a limit, in a form that lets an index stop at that limit. Most are one stretch of an
 * index, and need nothing. Where they lie in several, such as the values of a column and then its NULLs, a UNION ALL
 * takes the first rows of each stretch, and the caller sorts and cuts those few.
 */
import { isSliced, not, type Relation, type Sort, totalOrder } from "../parse/ir.ts"
import { argument, type Compiler, openTable, type Row } from "./compiler.ts"
import type { Value } from "./dialect.ts"
import { condition, sorts, value } from "./expression.ts"
import { filters, linkConditions, uniqueLink, unsliced } from "./relationSql.ts"
import { isMissing, isNullable, type Range, rangesAfter, sortsAsStored } from "./seek.ts"
import { body, nameFor, nestQuery, nowhere, type Source } from "./source.ts"
import { type Bindings, clause, connect, join, type Sql, sql } from "./text.ts"

/** Joins the to-one that the first sort key is a column of. Unlike a subquery, a join can start from its index. */
const joinSorted = (compiler: Compiler, source: Source, { by }: Sort): Source | undefined => {
  if (by._tag !== "Related" || by.of._tag !== "Column" || isSliced(by.relation)) return undefined
  const link = uniqueLink(compiler, by.relation)
  if (link === undefined || compiler.insulates || !compiler.dialect.indexes.ordersJoins) return undefined
  const { from, row } = openTable(compiler, by.relation.table, () => source.row)
  const on = [...linkConditions(compiler, link, source.row, row), ...filters(compiler, by.relation, row)]
  return {
    ...source,
    from: sql`${source.from ?? ""} LEFT JOIN ${from} ON ${connect("AND", on)}`,
    row: { ...source.row, joined: { relation: by.relation, row } }
  }
}

/** The ranges of a first page. Its NULLs are apart if an index cannot give them in their place. */
const rangesFromStart = (first: Sort, isApart: boolean): ReadonlyArray<Range> =>
  isApart && isNullable(first)
    ? [
        { where: [not(isMissing(first))], ofNulls: false },
        { where: [isMissing(first)], ofNulls: true }
      ]
    : [{ where: [], ofNulls: false }]

/** How many rows of each range may be needed. */
const reach = (compiler: Compiler, { limit, offset }: Relation): Sql => {
  if (limit === "one" && offset === undefined) return "1"
  const read = (count: Relation["limit"], bindings: Bindings): number =>
    count === undefined ? 0 : count === "one" ? 1 : argument<number>(compiler, count).get(bindings)
  return compiler.dialect.count((bindings) =>
    Math.min(read(limit, bindings) + read(offset, bindings), Number.MAX_SAFE_INTEGER)
  )
}

/** The order within a range, which need not say where the NULLs go. An index that does say so must be matched. */
const orderWithin = (compiler: Compiler, order: ReadonlyArray<Sort>, { ofNulls }: Range, row: Row): Sql => {
  if (compiler.dialect.indexes.nulls === "declared") return clause("ORDER BY", sorts(compiler, order, row))
  const [first, ...rest] = order
  return clause(
    "ORDER BY",
    sorts(compiler, ofNulls ? rest : [{ ...first, nullsFirst: !first.descending }, ...rest], row)
  )
}

const withValue = (row: Row, { by }: Sort, given: Value): Row => ({
  ...row,
  column: (field) => (by._tag === "Column" && by.field === field ? given : row.column(field))
})

/** Where a UNION may have only so many branches, the first of them become one. */
const unionAll = (compiler: Compiler, branches: ReadonlyArray<Sql>): Sql => {
  const { mostBranches = Infinity } = compiler.dialect
  const first = join(branches.slice(0, mostBranches), " UNION ALL ")
  if (branches.length <= mostBranches) return first
  return unionAll(compiler, [sql`SELECT * FROM (${first}) ${compiler.alias("parts")}`, ...branches.slice(mostBranches)])
}

/** As `unsliced`, for a relation that has no owner. It may leave out rows that lie beyond the relation's limit. */
export const firstRows = (compiler: Compiler, relation: Relation): Source => {
  const { dialect } = compiler
  const order = totalOrder(relation)
  const [first] = order
  // A UNION cannot be locked, and would hide the table from the bare names in a fragment that it is sorted by.
  const mustStayWhole = compiler.lock !== undefined || (compiler.insulates && order.some(({ by }) => !("field" in by)))
  if (relation.path !== undefined || relation.limit === undefined || first === undefined || mustStayWhole) {
    return unsliced(compiler, nowhere, relation)
  }
  const cursor = relation.where.find((each) => each._tag === "After")
  const table = unsliced(compiler, nowhere, { ...relation, where: relation.where.filter((each) => each !== cursor) })
  const joined = joinSorted(compiler, table, first)
  const source = joined ?? table
  const select = (where: Range["where"], row = source.row): Source => ({
    ...source,
    where: [...source.where, ...where.map((each) => condition(compiler, each, row))]
  })
  const whole = (): Source => select(cursor === undefined ? [] : [cursor])
  if (first.by._tag !== "Column" && joined === undefined) return whole()

  const key = value(compiler, first.by, source.row)
  const usual = joined === undefined ? dialect.usualValues?.(key) : undefined
  const row = usual === undefined ? source.row : withValue(source.row, first, usual.value)
  const isMisplaced =
    dialect.indexes.nulls === "lowest" &&
    isNullable(first) &&
    first.nullsFirst === first.descending &&
    sortsAsStored(compiler, key)
  const ranges =
    cursor === undefined
      ? rangesFromStart(first, isMisplaced || usual !== undefined || (joined !== undefined && !first.nullsFirst))
      : rangesAfter(compiler, cursor.keys, row)
  if (ranges.length === 0) return whole()
  // One range stands alone, unless an index needs it in an order that is written otherwise than the statement's.
  const isReordered = usual !== undefined || isMisplaced || (ranges[0].ofNulls && dialect.indexes.nulls === "lowest")
  if (ranges.length === 1 && !isReordered) return select(ranges[0].where)

  const most = reach(compiler, relation)
  return nestQuery(compiler, source, nameFor(relation), (columns) => {
    const branch = (rows: Source, test: Sql | undefined, sorted: Sql, limit = most): Sql => {
      const from = body(test === undefined ? rows : { ...rows, where: [...rows.where, test] })
      return sql`SELECT * FROM (SELECT ${columns}${from}${sorted}${dialect.slice(limit, undefined)}) ${compiler.alias("part")}${dialect.outermostSettings ?? ""}`
    }
    const branchOf = (range: Range, limit?: Sql): Sql =>
      branch(
        select(range.where, row),
        range.ofNulls ? undefined : usual?.test,
        orderWithin(compiler, order, range, row),
        limit
      )
    if (joined !== undefined && ranges.length === 2 && !ranges[0].ofNulls) {
      // No index finds the rows that lack their to-one, so they are looked for only if the others are too few.
      const found = compiler.alias("found")
      const rest = sql`${most} - (SELECT count(*) FROM ${found})`
      return sql`WITH ${found} AS (${branchOf(ranges[0])}) SELECT * FROM ${found} UNION ALL ${branchOf(ranges[1], rest)}`
    }
    const others = usual && branch(whole(), usual.others, clause("ORDER BY", sorts(compiler, order, source.row)))
    return unionAll(compiler, [...ranges.map((range) => branchOf(range)), ...(others === undefined ? [] : [others])])
  })
}
