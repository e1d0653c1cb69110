import type { Value } from "./dialect.ts"
import type { Field } from "../model/tableModel.ts"
import { isCounted, type NodePlan } from "../plan/planner.ts"
import { ownerKeys } from "../parse/ir.ts"
import { derivedName, distinctKeys, rowOrder, selections } from "./selectList.ts"
import { type Compiler, keyRow, type Row } from "./compiler.ts"
import { body, follow, related, type Source, startFrom } from "./relationSql.ts"
import { list, type Sql, sql } from "./text.ts"

const keyValues = (fields: ReadonlyArray<Field>, row: Row): ReadonlyArray<Value> =>
  fields.map((field) => ({ sql: row.column(field), codec: field.codec }))

/**
 * Every level of a recursive node. A recursive table expression finds all the keys that can be reached, each once, so
 * a cycle ends it. A row holds its columns, the position of its key (0 below the first level), and its parent's key.
 */
export const recursiveStatement = (compiler: Compiler, plan: NodePlan, start: Source, levels: number | "all"): Sql => {
  const { dialect } = compiler
  const { relation } = plan.node
  const fields = ownerKeys(relation)
  const parts = fields.map((_, index) => `v${index}`)
  const counts = isCounted(levels)
  const reached = derivedName(compiler, "reached")

  const first = follow(compiler, start, relation, true)
  const next = related(compiler, relation, keyRow(reached, fields), true)
  const step = { ...next, from: sql`${reached} CROSS JOIN ${next.from ?? ""}` }
  const anchor = sql`SELECT ${distinctKeys(compiler, keyValues(fields, first.row))}${counts ? ", 2 AS level" : ""}${body(first)}`
  const repeat = sql`SELECT ${distinctKeys(compiler, keyValues(fields, next.row))}${counts ? `, ${reached}.level + 1` : ""}${body(
    counts ? { ...step, where: [...step.where, `${reached}.level < ${levels}`] } : step
  )}`

  const alias = compiler.alias()
  const identities = fields.map((_, index) => `x${index}`)
  const links = fields.map((_, index) => `p${index}`)
  const sent = sql`SELECT ${start.owner} AS i, ${list(links.map((name) => `NULL AS ${name}`))}, ${distinctKeys(compiler, keyValues(fields, start.row))}${body(start)}`
  // A parent's key is spelled before the UNION, which may widen its type, as from a date to a timestamp.
  const spelled = keyValues(fields, keyRow(reached, fields)).map(dialect.select)
  const keys = sql`(${sent} UNION ALL SELECT DISTINCT 0, ${list([...spelled, ...parts, ...identities])} FROM ${reached}) ${alias}`
  const owner = ["i", ...links, ...parts, ...identities].map((name) => `${alias}.${name}`)
  const source = follow(compiler, startFrom(keys, keyRow(alias, fields), owner), relation)
  const columns = [
    ...selections(compiler, plan, source.row),
    dialect.ordinal(source.owner[0]),
    ...source.owner.slice(1, 1 + links.length)
  ]
  return dialect.recursive(sql`${reached} AS (${anchor} UNION ${repeat})`, [
    list(columns),
    body(source),
    rowOrder(compiler, plan, source.row)
  ])
}
