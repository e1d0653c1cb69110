/** Says which index would give an order, where an ordinary index on its columns cannot. */
import type { Field } from "../model/tableModel.ts"
import { type Condition, type Relation, type Sort, totalOrder } from "../parse/ir.ts"
import { isTime } from "../values/codec.ts"
import { columnValue, type Compiler, tableName } from "./compiler.ts"
import type { Value } from "./dialect.ts"
import { isNullable, sortsAsStored } from "./seek.ts"
import { render, type Sql } from "./text.ts"

const unlessIndexed = "Every matching row is read and sorted, unless there is"

/** The sort keys as columns, if they all are. */
const columnsOf = (compiler: Compiler, order: ReadonlyArray<Sort>): ReadonlyArray<Value> | undefined => {
  const values = order.flatMap(({ by }) =>
    by._tag === "Column" ? [columnValue(compiler, by.field, compiler.dialect.quote(by.field.column))] : []
  )
  return values.length === order.length ? values : undefined
}

/** The columns that a filter holds to one value. They go first in an index. A `Date` stands for a range of times. */
const fixedColumns = (conditions: ReadonlyArray<Condition>): ReadonlyArray<Field> =>
  conditions.flatMap((condition) => {
    if (condition._tag === "And") return fixedColumns(condition.conditions)
    if (condition._tag !== "Compare" || condition.operator !== "=" || condition.of._tag !== "Column") return []
    const { field } = condition.of
    return isTime(field.codec) || field.codec.kind === "json" ? [] : [field]
  })

const aboutRelated = ({ dialect }: Compiler, { by, descending, label, nullsFirst }: Sort): string | undefined =>
  by._tag === "Related" && nullsFirst && dialect.indexes.ordersJoins
    ? `Rows that have no ${label} come first, and every row is read to find them. ` +
      `Sorted "${descending ? "desc nulls last" : "asc"}", they can be read from an index on it.`
    : undefined

/** `undefined` if a relation has no limit, or an ordinary index on its sort keys will do. */
export const adviceOn = (compiler: Compiler, relation: Relation): string | undefined => {
  const { dialect } = compiler
  const order = totalOrder(relation)
  if (relation.limit === undefined || relation.path !== undefined || order.length === 0) return undefined
  const values = columnsOf(compiler, order)
  if (values === undefined) return aboutRelated(compiler, order[0])
  const { nulls } = dialect.indexes
  const textOf = (piece: Sql): string => render(piece, dialect.placeholder).text
  const isCalculated = (value: Value, index: number): boolean =>
    !sortsAsStored(compiler, value) && !(index === 0 && dialect.usualValues?.(value) !== undefined)
  const keyOf = (value: Value, index: number): string =>
    isCalculated(value, index) ? textOf(dialect.sort(value, false, undefined)) : textOf(value.sql)

  // MariaDB has no index on an expression, and no database has one on a subquery.
  const stuck = order.find((sort, index) => {
    const isMisplaced = nulls !== "declared" && index > 0 && isNullable(sort) && sort.nullsFirst === sort.descending
    const isUnindexable = nulls === "lowest" || keyOf(values[index], index).includes("(SELECT ")
    return isMisplaced || (isCalculated(values[index], index) && isUnindexable)
  })
  if (stuck !== undefined) return `No index on ${dialect.name} can give this order by ${stuck.label}.`

  const isMoved = (sort: Sort): boolean =>
    nulls === "declared" && isNullable(sort) && sort.nullsFirst !== sort.descending
  const [{ descending }] = order
  const isMixed = (sorts: ReadonlyArray<Sort>): boolean => sorts.some((sort) => sort.descending !== descending)
  const isSpecial = order.some(isMoved) || values.some(isCalculated)
  if (!isSpecial && !isMixed(order)) return undefined
  const parts = order.map((sort, index) => {
    const placing = isMoved(sort) ? (sort.nullsFirst ? " NULLS FIRST" : " NULLS LAST") : ""
    return `${keyOf(values[index], index)}${sort.descending ? " DESC" : ""}${placing}`
  })
  const fixed = fixedColumns(relation.where).map((field) => dialect.quote(field.column))
  const leading = [...new Set(fixed)].filter((column) => !values.some((value) => value.sql === column))
  const index = `an index on ${tableName(dialect, relation.table)} (${[...leading, ...parts].join(", ")})`
  if (isSpecial || isMixed(relation.order)) return `${unlessIndexed} ${index}.`
  // The primary key breaks ties in ascending order, whatever the direction of the other keys.
  const ties = order.slice(relation.order.length).map(({ label }) => `${label}: "desc"`)
  return `Ties are in ascending order, so only ${index} gives the whole order. Or end the sort with { ${ties.join(", ")} }, which an ascending index gives.`
}
