/** Parts of a select list that every kind of load statement has. */
import type { Value } from "./dialect.ts"
import type { NodePlan } from "../plan/planner.ts"
import type { Compiler, Row } from "./compiler.ts"
import { value } from "./expression.ts"
import { orderOf } from "./relationSql.ts"
import { list, type Sql } from "./text.ts"

/** A key or a sort key is bound again, and so must come whole. Other values need only what their Schema keeps. */
export const selections = (compiler: Compiler, plan: NodePlan, row: Row): ReadonlyArray<Sql> => {
  const { select, output = select } = compiler.dialect
  const bound = [
    ...plan.sortKeys,
    ...(plan.recursion?.keys ?? []),
    ...plan.includes.flatMap(({ branches }) => branches.flatMap(({ keys }) => keys))
  ]
  const { primaryKey } = plan.node.relation.table
  return plan.columns.map((column, position) => {
    const isKey = bound.includes(position) || (column._tag === "Column" && primaryKey.includes(column.field))
    return (isKey ? select : output)(value(compiler, column, row))
  })
}

export const rowOrder = (compiler: Compiler, plan: NodePlan, row: Row): Sql =>
  plan.toOne ? "" : orderOf(compiler, plan.node.relation, row)

/** A table expression hides any table of its name, so it has one that no table would. */
export const derivedName = ({ dialect }: Compiler, name: string | number): string => dialect.quote(`~${name}`)

export const named = (prefix: string, values: ReadonlyArray<Sql>): ReadonlyArray<Sql> =>
  values.map((each, index) => [each, ` AS ${prefix}${index}`])

/** Keys as `v0`, `v1`..., beside their exact text `x0`, `x1`..., so that DISTINCT keeps `a` apart from `A`. */
export const distinctKeys = ({ dialect }: Compiler, keys: ReadonlyArray<Value>): Sql => {
  const values = keys.map((key) => key.sql)
  return list([...named("v", values), ...named("x", keys.map(dialect.exact))])
}
