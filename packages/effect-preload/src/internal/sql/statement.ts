/**
 * The statements that load nodes. The database, never JavaScript, says which parent a row belongs to: a row comes back
 * with the position of its parent's key among those that were sent, or with the parent's key itself.
 */
import type { KeyList } from "./dialect.ts"
import { membersOf } from "../plan/cells.ts"
import type { NodePlan } from "../plan/planner.ts"
import { firstHop, type Lock, ownerKeys } from "../parse/ir.ts"
import { rowOrder, selections } from "./selectList.ts"
import { type Compiler, keyRow, tableName } from "./compiler.ts"
import { fusedStatement } from "./combined.ts"
import { recursiveStatement } from "./recursive.ts"
import { body, follow, nowhere, slice, type Source, startFrom, unsliced } from "./relationSql.ts"
import { list, type Sql, sql } from "./text.ts"

/** What the text of a statement may know about the keys that it is sent with. */
export interface KeyShape {
  readonly size: KeyList["size"]
  /** For each part of the key, whether it is always an integer of 64 bits. */
  readonly whole: ReadonlyArray<boolean>
}

/** Where a node's rows start: at a list of keys, whose position is their `owner`, or nowhere for a query's root. */
const startOf = (compiler: Compiler, { node: { relation } }: NodePlan, shape: KeyShape | undefined): Source => {
  const hop = firstHop(relation)
  if (hop === undefined || shape === undefined) return nowhere
  const fields = ownerKeys(relation)
  const alias = compiler.alias()
  const columns = fields.map(({ codec, column }, index) => ({
    name: compiler.dialect.quote(column),
    codec,
    whole: shape.whole[index]
  }))
  const keys = compiler.dialect.keys({ table: tableName(compiler, hop.owner), columns, size: shape.size }, alias)
  return startFrom(keys, keyRow(alias, fields), [`${alias}.i`])
}

/** One node. A row holds its columns, and then the position of its key if it has one. */
const plainStatement = (compiler: Compiler, plan: NodePlan, start: Source, lock: Lock | undefined): Sql => {
  const { dialect } = compiler
  const { relation } = plan.node
  const isRoot = start === nowhere
  const source = isRoot ? unsliced(compiler, start, relation) : follow(compiler, start, relation)
  const columns = [...selections(compiler, plan, source.row), ...source.owner.map(dialect.ordinal)]
  return [
    sql`SELECT ${columns.length === 0 ? "1" : list(columns)}${body(source)}`,
    isRoot || plan.keyOrder === undefined ? rowOrder(compiler, plan, source.row) : "",
    isRoot ? slice(compiler, relation) : "",
    (lock && dialect.lock?.(lock, source.alias)) ?? ""
  ]
}

/** The statement for a node and those that travel with it. `shape` is `undefined` for a root that has no keys. */
export const loadStatement = (
  compiler: Compiler,
  head: NodePlan,
  shape: KeyShape | undefined,
  lock: Lock | undefined
): Sql => {
  const start = startOf(compiler, head, shape)
  if (head.recursion !== undefined) return recursiveStatement(compiler, head, start, head.recursion.levels)
  const members = membersOf(head)
  return members.length > 1
    ? fusedStatement(compiler, members, start, shape?.size === "one")
    : plainStatement({ ...compiler, lock, ranks: shape?.size === "many" }, head, start, lock)
}
