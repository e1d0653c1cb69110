/** The statement that loads a node, with the nodes that travel in it. */
import { isSliced, type Lock } from "../parse/ir.ts"
import type { NodePlan } from "../plan/planner.ts"
import { nodesIn } from "../plan/strategy.ts"
import { combinedStatement } from "./combined.ts"
import type { Compiler } from "./compiler.ts"
import type { Cell } from "./dialect.ts"
import { value } from "./expression.ts"
import { firstRows } from "./firstRows.ts"
import type { LoadDraft } from "./layout.ts"
import { type KeyShape, type Start, startOf } from "./owners.ts"
import { recursiveStatement } from "./recursive.ts"
import { comesInOrder, follow, orderOf, unsliced } from "./relationSql.ts"
import { cellsOf, selectList } from "./selectList.ts"
import { mainBody, mainSelect, nowhere, slice } from "./source.ts"
import { sql } from "./text.ts"

/** Whether a node's lists are not sorted in JavaScript. */
const needsOrder = ({ keyOrder, toOne }: NodePlan): boolean => !toOne && keyOrder === undefined

/** One node. A row holds its columns, and then whatever else says whose it is. */
const plainStatement = (compiler: Compiler, plan: NodePlan, start: Start, lock: Lock | undefined): LoadDraft => {
  const { relation } = plan.node
  const isRoot = start.source === nowhere
  // With one owner or none, the statement's own LIMIT will do.
  const isAlone = isRoot || start.source.isBound === true
  // The bare names in a fragment must find the table itself in the FROM clause.
  const needsTable = compiler.insulates && plan.columns.some((column) => column._tag !== "Column")
  const source =
    isRoot && !needsTable
      ? firstRows(compiler, relation)
      : (isAlone ? unsliced : follow)(compiler, start.source, relation)
  const values = plan.columns.map((column) => value(compiler, column, source.row))
  const cells: Array<Cell> = [...cellsOf(compiler, plan, values)]
  const ownership = start.ownership(source, (cell) => cells.push(cell) - 1)
  const isOrdered = isAlone
    ? isRoot || isSliced(relation) || needsOrder(plan)
    : needsOrder(plan) && !comesInOrder(compiler, start.source, relation)
  return {
    cells,
    layout: { _tag: "Plain", ownership },
    sql: [
      sql`${mainSelect(compiler)} ${selectList(cells)}${mainBody(compiler, source)}`,
      isOrdered ? orderOf(compiler, relation, source.row) : "",
      isAlone ? slice(compiler, relation) : "",
      (lock && compiler.dialect.lock?.(lock, source.alias, source.lockable)) ?? ""
    ]
  }
}

/** `shape` is `undefined` for a root that has no keys. */
export const loadStatement = (
  compiler: Compiler,
  plan: NodePlan,
  shape: KeyShape | undefined,
  lock: Lock | undefined
): LoadDraft => {
  const start = startOf(compiler, plan, shape)
  if (plan.recursion !== undefined) return recursiveStatement(compiler, plan, start, plan.recursion.levels)
  return nodesIn(plan).length > 1
    ? combinedStatement(compiler, plan, start, shape?.size === "many")
    : plainStatement({ ...compiler, lock, ranks: shape?.size === "many" }, plan, start, lock)
}
