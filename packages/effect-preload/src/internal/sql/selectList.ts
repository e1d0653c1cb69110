/** Parts of a select list that every kind of load statement has. */
import * as Schema from "effect/Schema"
import type { NodePlan } from "../plan/planner.ts"
import { codecOf } from "../values/codec.ts"
import type { Compiler } from "./compiler.ts"
import type { Cell, Value } from "./dialect.ts"
import { list, type Sql } from "./text.ts"

/** The cells of a node. A key or a sort key is bound again, and so must come whole. Others need only what their Schema keeps. */
export const cellsOf = ({ dialect }: Compiler, plan: NodePlan, values: ReadonlyArray<Value>): ReadonlyArray<Cell> => {
  const bound = [
    ...plan.sortKeys,
    ...(plan.recursion?.keys ?? []),
    ...plan.includes.flatMap(({ branches }) => branches.flatMap(({ keys }) => keys))
  ]
  const { primaryKey } = plan.node.relation.table
  return plan.columns.map((column, index) => {
    const isKey = bound.includes(plan.offset + index) || (column._tag === "Column" && primaryKey.includes(column.field))
    return dialect.select(values[index], isKey)
  })
}

/** A position or a number of the statement's own. */
export const ordinalCell = ({ dialect }: Compiler, value: Sql): Cell => ({
  sql: dialect.ordinal(value),
  padding: "int4"
})

const calculated = (sql: Sql, schema: Schema.Top): Value => ({
  sql,
  codec: codecOf(schema),
  type: undefined,
  origin: undefined,
  form: "calculation"
})

export const integerValue = (sql: Sql): Value => calculated(sql, Schema.Int)

/** A key as text that is equal only for identical keys. */
export const spelled = ({ dialect }: Compiler, key: Value): Value => calculated(dialect.spelling(key), Schema.String)

/** Whether the equal values of a column are always identical. */
export const isIdentity = ({ type }: Value): boolean => ["integer", "bigint", "uuid"].includes(type?.holds.kind ?? "")

export const named = (prefix: string, values: ReadonlyArray<Sql>): ReadonlyArray<Sql> =>
  values.map((each, index) => [each, ` AS ${prefix}${index}`])

/**
 * Keys as `v0`, `v1`..., for a DISTINCT or a UNION. Their spellings stand beside them as `x0`, `x1`... where that is
 * needed to keep `a` apart from `A`.
 */
export const distinctKeys = (
  compiler: Compiler,
  keys: ReadonlyArray<Value>
): { readonly select: Sql; readonly parts: ReadonlyArray<string>; readonly spellings: ReadonlyArray<string> } => {
  const spellings = keys.filter((key) => !isIdentity(key)).map(compiler.dialect.spelling)
  const values = keys.map((key) => key.sql)
  return {
    select: list([...named("v", values), ...named("x", spellings)]),
    parts: keys.map((_, index) => `v${index}`),
    spellings: spellings.map((_, index) => `x${index}`)
  }
}

/** A driver gives rows as objects when it reports the columns' types. */
export const needsName = ({ typeId }: Cell): boolean => typeId !== undefined

/** The list itself. A cell that needs a name has that of its column, if it is one and the name is free, or else a number. */
export const selectList = (cells: ReadonlyArray<Cell>, needsNames = cells.some(needsName)): Sql => {
  const names = new Set<string>()
  const labelled = cells.map(({ sql }, index): Sql => {
    // mysql2 refuses a result that has a column named as a property of every object, such as `__proto__`.
    if (!needsNames) return typeof sql === "string" && sql.endsWith("__`") ? `${sql} AS c${index}` : sql
    const name = typeof sql === "string" ? /^"\w+"\."([a-z_]\w{0,60})"$/i.exec(sql)?.[1] : undefined
    if (name === undefined || names.has(name) || /^(c\d+|__proto__)$/.test(name)) return [sql, ` AS c${index}`]
    names.add(name)
    return sql
  })
  return cells.length === 0 ? "1" : list(labelled)
}
