/**
 * A tree of nodes in one statement. Each list is a branch of a UNION ALL, with its own columns, which are NULL in the
 * other branches. A to-one of few columns is a LEFT JOIN in its parent's branch. A branch that others depend on is a
 * CTE, so its filter runs once, and all the branches see one snapshot.
 */
import { fewRows } from "../parse/calls.ts"
import { isSliced, ownerKeys, type Relation } from "../parse/ir.ts"
import type { NodePlan } from "../plan/planner.ts"
import { childrenIn, nodesIn } from "../plan/strategy.ts"
import { argument, type Compiler, keyRow, openTable, type Row } from "./compiler.ts"
import type { Cell, Value } from "./dialect.ts"
import { value } from "./expression.ts"
import { firstRows } from "./firstRows.ts"
import type { LoadDraft, Section } from "./layout.ts"
import { identityOf, ownKeyCell, type Start } from "./owners.ts"
import { filters, follow, linkConditions, orderOf, related, uniqueLink } from "./relationSql.ts"
import { cellsOf, distinctKeys, integerValue, ordinalCell } from "./selectList.ts"
import { lateral, nameFor, nest, nowhere, slice, type Source, startFrom } from "./source.ts"
import { connect, type Sql, sql } from "./text.ts"
import { type Branch, unionOf } from "./union.ts"

/**
 * The rows of the statement's first node. Given a limit as a parameter, the server would plan the whole tree again at
 * each run, which takes as long as running it. A constant bound inside the limit, with room for a page's extra row,
 * lets it keep one plan.
 */
const topRows = (compiler: Compiler, { bounded, node: { relation } }: NodePlan, start: Source): Source => {
  const { limit, offset } = relation
  // A root that is found by keys has its limit for each key.
  if (!bounded || typeof limit !== "number" || start !== nowhere) return follow(compiler, start, relation)
  const { count, slice: cut } = compiler.dialect
  const rows = firstRows(compiler, relation)
  const bound = cut(String(fewRows + 1), offset === undefined ? undefined : count(argument(compiler, offset).get))
  const first = nest(compiler, rows, "first", [orderOf(compiler, relation, rows.row), bound])
  return nest(compiler, first, "page", slice(compiler, { ...relation, offset: undefined }))
}

/** A row of a node, and for a joined node a value that is NULL when there is no such row. */
interface Reached {
  readonly row: Row
  readonly present?: Value | undefined
}

const leftJoin = (compiler: Compiler, plan: NodePlan, owner: Row): Reached & { readonly join: Sql } => {
  const { relation } = plan.node
  const link = uniqueLink(compiler, relation)
  if (link === undefined || isSliced(relation) || compiler.insulates) {
    const nested = nest(compiler, related(compiler, relation, owner), `${plan.name}_`, link ? "" : " LIMIT 1")
    const present = integerValue(nested.lift("1"))
    return { join: sql` LEFT JOIN ${lateral(compiler, nested)} ON TRUE`, row: nested.row, present }
  }
  const { from, row } = openTable(compiler, relation.table, () => owner)
  const on = [...linkConditions(compiler, link, owner, row), ...filters(compiler, relation, row)]
  const present = ownKeyCell(plan) === undefined ? row.column(link.hop.targetKeys[0]) : undefined
  return { join: sql` LEFT JOIN ${from} ON ${connect("AND", on)}`, row, present }
}

/** The CTE that holds a node's parents. */
interface Parents {
  readonly table: string
  readonly row: Row
  readonly isOneRow: boolean
  readonly areFew: boolean
}

/** Starts a relation from the keys that its parents hold, each once, and as those rows spell them. */
const startAtParents = (compiler: Compiler, { areFew, isOneRow, row, table }: Parents, relation: Relation): Source => {
  const fields = ownerKeys(relation)
  const keys = fields.map(row.column)
  if (isOneRow) return startFrom(table, row, keys)
  if (identityOf(compiler, relation) !== undefined) {
    // An array takes one pass over an index. With no index it is searched for each row, so a long one is a join.
    const all = sql`(SELECT ${keys[0].sql} FROM ${table})`
    return { ...nowhere, among: (key) => (areFew ? sql`${key.sql} = ANY(ARRAY${all})` : sql`${key.sql} IN ${all}`) }
  }
  const alias = compiler.alias("keys")
  const { parts, select, spellings } = distinctKeys(compiler, keys)
  const columns = (names: ReadonlyArray<string>): ReadonlyArray<string> => names.map((name) => `${alias}.${name}`)
  const distinct = keyRow(compiler, fields, columns(parts))
  const owner = [...fields.map(distinct.column), ...columns(spellings).map(integerValue)]
  return startFrom(sql`(SELECT DISTINCT ${select} FROM ${table}) ${alias}`, distinct, owner)
}

const loading = (compiler: Compiler, { name, node }: NodePlan): Compiler => ({
  ...compiler,
  loading: { table: node.relation.table, name }
})

/** `hasManyKeys` says that the statement is sent for a long list of keys. */
export const combinedStatement = (compiler: Compiler, top: NodePlan, start: Start, hasManyKeys: boolean): LoadDraft => {
  const { dialect } = compiler
  const nodes = nodesIn(top)
  const sections: Array<Section> = []
  const branches: Array<Branch> = []
  const definitions: Array<Sql> = []
  let width = nodes.reduce((end, { columns, offset }) => Math.max(end, offset + columns.length), 0)
  let ownership: ReturnType<Start["ownership"]>

  const addBranch = (plan: NodePlan, rows: Source, isOneRow: boolean): void => {
    // The branch takes in the to-ones that are joined to its node, and those joined to them.
    const reached = new Map<NodePlan, Reached>([[plan, { row: rows.row }]])
    let source = rows
    for (const [parent, { row }] of reached) {
      for (const child of childrenIn(parent).filter(({ travels }) => travels === "joined")) {
        const { join: clause, ...joined } = leftJoin(loading(compiler, child), child, row)
        source = { ...source, from: [source.from ?? "", clause] }
        reached.set(child, joined)
      }
    }

    // If other branches start from it, it becomes a CTE.
    const below = [...reached.keys()].flatMap((parent) =>
      childrenIn(parent).flatMap((child) => (child.travels === "branch" ? [[parent, child] as const] : []))
    )
    if (below.length > 0) {
      const cte = nest(compiler, source, plan === top ? nameFor(plan.node.relation) : `${plan.name}_`)
      definitions.push(sql`${cte.alias} AS ${cte.query}`)
      for (const [node, { present, row }] of reached) {
        reached.set(node, { row: cte.liftRow(row), present: present && { ...present, sql: cte.lift(present.sql) } })
      }
      source = { ...cte, from: cte.alias }
    }

    // Each node's columns stand where the plan says. What else its rows need comes after all of those.
    const cells = new Map<number, Cell>()
    const addCell = (cell: Cell): number => {
      cells.set(width, cell)
      return width++
    }
    for (const [node, { present, row }] of reached) {
      const values = node.columns.map((column) => value(compiler, column, row))
      cellsOf(compiler, node, values).forEach((cell, index) => cells.set(node.offset + index, cell))
      if (node === plan) continue
      const marker = present && (present.type ? dialect.select(present, true) : ordinalCell(compiler, present.sql))
      sections[node.section] = { _tag: "Joined", present: marker ? addCell(marker) : (ownKeyCell(node) ?? 0) }
    }
    const { relation } = plan.node
    const ownKey = identityOf(compiler, relation) && ownKeyCell(plan)
    const owners = source.owner.slice(0, ownerKeys(relation).length)
    if (plan === top) ownership = start.ownership(source, addCell)
    const parentKey =
      plan === top ? [] : ownKey === undefined ? owners.map((key) => addCell(dialect.select(key, true))) : [ownKey]
    const order = plan.toOne || plan.keyOrder !== undefined ? "" : orderOf(compiler, relation, source.row)
    const rank = order === "" ? undefined : addCell(ordinalCell(compiler, sql`row_number() OVER (${order})`))
    sections[plan.section] = { _tag: "Branch", parentKey, rank }
    for (let position = 0; position < top.offset; position++) cells.set(position, { sql: String(plan.section) })
    branches.push({ source, cells })

    for (const [parent, child] of below) {
      const parents = {
        table: source.alias,
        row: reached.get(parent)?.row ?? rows.row,
        isOneRow,
        areFew: plan === top && top.bounded && !hasManyKeys
      }
      const from = startAtParents(compiler, parents, child.node.relation)
      addBranch(child, follow(loading(compiler, child), from, child.node.relation), false)
    }
  }

  const { relation } = top.node
  const isOneRow =
    start.source === nowhere
      ? relation.limit === "one"
      : start.source.isBound === true && uniqueLink(compiler, relation) !== undefined
  addBranch(top, topRows(compiler, top, start.source), isOneRow)

  return { ...unionOf(compiler, definitions, branches, width), layout: { _tag: "Combined", ownership, sections } }
}
