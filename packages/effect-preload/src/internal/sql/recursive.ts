/** The statement for every level of a recursive node. */
import { ownerKeys, type Relation } from "../parse/ir.ts"
import { isCounted, type NodePlan } from "../plan/planner.ts"
import { positionsFrom } from "../values/wire.ts"
import { type Compiler, keyRow, type Row } from "./compiler.ts"
import { value } from "./expression.ts"
import type { LoadDraft } from "./layout.ts"
import type { Start } from "./owners.ts"
import { follow, orderOf, related } from "./relationSql.ts"
import { cellsOf, distinctKeys, integerValue, ordinalCell, selectList } from "./selectList.ts"
import { body, mainBody, mainSelect, type Source, startFrom } from "./source.ts"
import { list, sql } from "./text.ts"

/** One step from the keys that have been reached. Only a lateral subquery may refer to a recursive CTE. */
const joinRelated = (compiler: Compiler, reached: string, row: Row, relation: Relation): Source => {
  if (compiler.dialect.lateral) return follow(compiler, startFrom(reached, row, []), relation, true)
  const rows = related(compiler, relation, row, true)
  return { ...rows, from: sql`${reached} CROSS JOIN ${rows.from ?? ""}` }
}

/**
 * A recursive CTE finds all the keys that can be reached, each once, so a cycle ends it. The main SELECT then loads the
 * rows of the keys that were sent and of those that were reached, as it would load one level.
 */
export const recursiveStatement = (
  compiler: Compiler,
  plan: NodePlan,
  { source: start }: Start,
  levels: number | "all"
): LoadDraft => {
  const { dialect } = compiler
  const { relation } = plan.node
  const fields = ownerKeys(relation)
  const keysOf = (row: Row): ReturnType<typeof distinctKeys> => distinctKeys(compiler, fields.map(row.column))
  const { parts, select: sentKeys, spellings } = keysOf(start.row)
  const rowOf = (alias: string): Row =>
    keyRow(
      compiler,
      fields,
      parts.map((part) => `${alias}.${part}`)
    )
  const counts = isCounted(levels)
  const reached = compiler.alias("reached")

  const first = follow(compiler, start, relation, true)
  const next = joinRelated(compiler, reached, rowOf(reached), relation)
  const step = counts ? { ...next, where: [...next.where, `${reached}.level < ${levels}`] } : next
  const anchor = sql`SELECT ${keysOf(first.row).select}${counts ? ", 2 AS level" : ""}${body(first)}`
  const repeat = sql`SELECT ${keysOf(next.row).select}${counts ? `, ${reached}.level + 1` : ""}${body(step)}`

  // A parent's key is selected before the UNION, which may widen its type, as from a date to a timestamp.
  const parentKey = fields.map((field) => dialect.select(rowOf(reached).column(field), true))
  const links = fields.map((_, index) => `p${index}`)
  const sent = sql`SELECT ${start.owner[0].sql} AS i, ${list(links.map((name) => `NULL AS ${name}`))}, ${sentKeys}${body(start)}`
  const deeper = sql`SELECT DISTINCT 0, ${list([...parentKey.map((cell) => cell.sql), ...parts, ...spellings])} FROM ${reached}`
  const alias = compiler.alias("parents")
  const owner = ["i", ...links, ...parts, ...spellings].map((name) => integerValue(`${alias}.${name}`))
  const parents = sql`(${sent} UNION ALL ${deeper}) ${alias}${dialect.derivedSettings ?? ""}`
  const source = follow(compiler, startFrom(parents, rowOf(alias), owner), relation)

  const values = plan.columns.map((column) => value(compiler, column, source.row))
  const cells = [
    ...cellsOf(compiler, plan, values),
    ordinalCell(compiler, source.owner[0].sql),
    ...parentKey.map(({ respell }, index) => ({ sql: source.owner[index + 1].sql, respell }))
  ]
  return {
    cells,
    layout: { _tag: "Recursive", position: values.length, parentKey: positionsFrom(values.length + 1, fields.length) },
    sql: [
      sql`WITH RECURSIVE ${reached} AS (${anchor} UNION ${repeat})${dialect.recursionSettings ?? ""}\n`,
      sql`${mainSelect(compiler)} ${selectList(cells)}${mainBody(compiler, source)}`,
      plan.toOne ? "" : orderOf(compiler, relation, source.row)
    ]
  }
}
