/** The statements that calculate over a query's rows. */
import { codecOfExpression, type Relation, type Summary } from "../parse/ir.ts"
import { type Compiler, noRow, type Row } from "./compiler.ts"
import { aggregate, condition, expression, sorts } from "./expression.ts"
import { body, follow, nest, nowhere, slice } from "./relationSql.ts"
import { clause, list, type Sql, sql } from "./text.ts"

/** A row holds the groups' values and then the measures. */
export const summaryStatement = (compiler: Compiler, { groups, measures, relation, scope }: Summary): Sql => {
  const source = follow(compiler, nowhere, relation)
  const groupValues = groups.map(({ by }) => expression(compiler, by, source.row))
  const inputs = measures.map(({ of, where }) => {
    const each = of && expression(compiler, of, source.row)
    return where === undefined ? each : sql`CASE WHEN ${condition(compiler, where, source.row)} THEN ${each ?? "1"} END`
  })
  // Expressions become columns of a subquery first: SELECT and GROUP BY must not each bind a parameter of their own.
  const areColumns = [...groupValues, ...inputs].every((each) => each === undefined || typeof each === "string")
  const rows = areColumns ? { ...source, lift: (each: Sql): Sql => each } : nest(compiler, source)
  const keys = groupValues.map(rows.lift)
  const totals = measures.map(({ name, of, output }, index) => {
    const input = inputs[index]
    const codec = of === undefined ? output.codec : codecOfExpression(of)
    return aggregate(compiler, name, input === undefined ? undefined : { sql: rows.lift(input), codec }, output.codec)
  })
  const groupKeys = keys.map(
    (key, index) => compiler.dialect.groupKey?.({ sql: key, codec: groups[index].output.codec }) ?? key
  )
  const grouped = nest(compiler, rows, clause("GROUP BY", groupKeys))
  const outputs = [...groups, ...measures].map(({ output }) => output)
  const columns = [...keys, ...totals].map(grouped.lift)
  const row: Row = { column: (field) => columns[outputs.indexOf(field)], previous: noRow }
  const selected = outputs.map(({ codec }, index) => compiler.dialect.select({ sql: columns[index], codec }))
  return [
    sql`SELECT ${list(selected)}${body({ ...grouped, where: scope.where.map((each) => condition(compiler, each, row)) })}`,
    clause("ORDER BY", sorts(compiler, scope.order, row)),
    slice(compiler, scope)
  ]
}

/** Gives a row if the relation has one. */
export const existsStatement = (compiler: Compiler, relation: Relation): Sql =>
  sql`SELECT 1${body(follow(compiler, nowhere, relation))} LIMIT 1`
