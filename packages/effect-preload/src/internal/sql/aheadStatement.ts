/**
 * The statement for a node whose parents have not come yet. It finds their keys by repeating the statements above it as
 * subqueries. Every key that it found has a row, with or without children, so that a parent that it missed is noticed.
 */
import { ownerKeys } from "../parse/ir.ts"
import type { NodePlan } from "../plan/planner.ts"
import { type Compiler, keyRow } from "./compiler.ts"
import { value } from "./expression.ts"
import { follow, orderOf, related } from "./relationSql.ts"
import { cellsOf, ordinalCell, selectList } from "./selectList.ts"
import { body, lateral, mainBody, nest, nowhere, type Source, startFrom } from "./source.ts"
import type { Draft } from "./statement.ts"
import { sql } from "./text.ts"

/** The distinct keys that some rows hold for a node. */
const keysFor = (compiler: Compiler, parents: Source, { node }: NodePlan): Source => {
  const [field] = ownerKeys(node.relation)
  const alias = compiler.alias("keys")
  const from = sql`(SELECT DISTINCT ${parents.row.column(field).sql} AS v0${body(parents)}) ${alias}`
  const row = keyRow(compiler, [field], [`${alias}.v0`])
  return startFrom(from, row, [row.column(field)])
}

/** A row holds the node's columns, a cell that is NULL if the key has no rows, and the key. `above` starts at the root. */
export const aheadStatement = (compiler: Compiler, above: ReadonlyArray<NodePlan>, plan: NodePlan): Draft => {
  const [root, ...between] = above
  const parents = between.reduce(
    (rows, each) => follow(compiler, keysFor(compiler, rows, each), each.node.relation),
    follow(compiler, nowhere, root.node.relation)
  )
  const keys = keysFor(compiler, parents, plan)
  const { relation } = plan.node
  const rows = nest(compiler, related(compiler, relation, keys.row), `${plan.name}_`)
  const values = plan.columns.map((column) => value(compiler, column, rows.row))
  const cells = [
    ...cellsOf(compiler, plan, values),
    ordinalCell(compiler, rows.lift("1")),
    compiler.dialect.select(keys.owner[0], true)
  ]
  const source = { ...keys, from: sql`${keys.from ?? ""} LEFT JOIN ${lateral(compiler, rows)} ON TRUE` }
  const order = plan.toOne || plan.keyOrder !== undefined ? "" : orderOf(compiler, relation, rows.row)
  return { cells, sql: sql`SELECT ${selectList(cells)}${mainBody(compiler, source)}${order}` }
}
