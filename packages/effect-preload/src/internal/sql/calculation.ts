/** The statements that calculate over a query's rows. */
import type { Relation, Summary } from "../parse/ir.ts"
import { type Compiler, noRow, type Row } from "./compiler.ts"
import type { Value } from "./dialect.ts"
import { aggregate, condition, distinctOf, sorts, value } from "./expression.ts"
import { follow } from "./relationSql.ts"
import { integerValue, selectList } from "./selectList.ts"
import { mainBody, mainSelect, nameFor, nest, nowhere, slice, type Source } from "./source.ts"
import type { Draft } from "./statement.ts"
import { clause, isName, type Sql, sql } from "./text.ts"

/** A row holds the groups' values and then the measures. */
export const summaryStatement = (compiler: Compiler, { groups, measures, relation, scope }: Summary): Draft => {
  const { dialect } = compiler
  const source = follow(compiler, nowhere, relation)
  const groupValues = groups
    .map(({ by }) => value(compiler, by, source.row))
    .map((each) => dialect.groupable?.(each) ?? each)
  const inputs = measures.map(({ of, where }): Value | undefined => {
    const each = of && value(compiler, of, source.row)
    if (where === undefined) return each
    const counted = each ?? integerValue("1")
    const test = condition(compiler, where, source.row)
    return { ...counted, sql: sql`CASE WHEN ${test} THEN ${counted.sql} END`, form: "calculation" }
  })
  // Expressions become columns of a subquery first: SELECT and GROUP BY must not each bind a parameter of their own.
  const areColumns = [...groupValues, ...inputs].every((each) => each === undefined || isName(each.sql))
  const nested = areColumns ? undefined : nest(compiler, source, nameFor(relation))
  const lifted = (each: Value): Value => (nested === undefined ? each : { ...each, sql: nested.lift(each.sql) })
  const keys = groupValues.map(lifted)
  const totals = measures.map(({ distinct, name, output }, index) => {
    const given = inputs[index]
    const input = given && lifted(given)
    return aggregate(compiler, name, input && distinct ? distinctOf(compiler, input) : input, output.codec)
  })
  const groupKeys = keys.map((key) => dialect.groupKey?.(key) ?? key.sql)
  const groupBy = clause("GROUP BY", groupKeys)
  const outputs = [...groups, ...measures].map(({ output }) => output)

  const finish = (rows: Source, values: ReadonlyArray<Value>, grouping: Sql): Draft => {
    const row: Row = { column: (field) => values[outputs.indexOf(field)], previous: noRow }
    const cells = values.map((each) => dialect.select(each, true))
    const where = [...rows.where, ...scope.where.map((each) => condition(compiler, each, row))]
    const order = clause("ORDER BY", sorts(compiler, scope.order, row))
    const select = sql`${mainSelect(compiler)} ${selectList(cells)}${mainBody(compiler, { ...rows, where })}`
    return { cells, sql: [select, grouping, order, slice(compiler, scope)] }
  }
  // Groups that are filtered, and values that a dialect may repeat, are worked out once in a subquery.
  const isSimple =
    scope.where.length === 0 &&
    keys.every((key, index) => groupKeys[index] === key.sql) &&
    [...keys, ...totals].every(({ type }) => type !== undefined) &&
    scope.order.every(({ by }) => by._tag === "Column" && outputs.indexOf(by.field) < keys.length)
  if (isSimple) return finish(nested ?? source, [...keys, ...totals], groupBy)
  const grouped = nest(compiler, nested ?? source, "totals", groupBy)
  const values = [...keys, ...totals].map((each) => ({ ...each, sql: grouped.lift(each.sql) }))
  return finish(grouped, values, "")
}

/** Gives a row if the relation has one. */
export const existsStatement = (compiler: Compiler, relation: Relation): Draft => ({
  cells: [],
  sql: sql`${mainSelect(compiler)} 1${mainBody(compiler, follow(compiler, nowhere, relation))} LIMIT 1`
})
