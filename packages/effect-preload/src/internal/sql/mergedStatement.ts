/**
 * Several statements of a write as one. Each is a CTE, so an insert can take its foreign keys from the rows of an earlier
 * member. The result is a UNION ALL with a branch for each, whose first cell is that member's index.
 */
import type { Field } from "../model/tableModel.ts"
import { positionIn } from "../parse/changes.ts"
import { noRows, type Rows, type WireRow } from "../values/wire.ts"
import { columnValue, type Compiler, tableName } from "./compiler.ts"
import type { Cell } from "./dialect.ts"
import { named, ordinalCell } from "./selectList.ts"
import { nameFor, nowhere } from "./source.ts"
import type { Draft } from "./statement.ts"
import { list, type Sql, sql } from "./text.ts"
import { type Branch, unionOf } from "./union.ts"
import type { WriteDialect } from "./writeDialect.ts"
import { insertInto, type Insertion, type KeyedProbe, probed, type Reference } from "./writeStatements.ts"

export type Member = KeyedProbe | Insertion

export interface Merger {
  readonly _tag: "Merge"
  /** No probe follows an insert, whose rows it would not see. */
  readonly members: ReadonlyArray<Member>
}

/** Gives a member's parameters its own rows. */
const boundTo = (index: number, part: Sql): Sql => {
  if (typeof part === "function") return ({ members, operands }) => part({ operands, keys: members?.[index] ?? noRows })
  return typeof part === "string" || "_tag" in part ? part : part.map((each) => boundTo(index, each))
}

const hasPosition = (member: Member): boolean => member._tag === "Probe" && member.shape.size !== "one"

/** How many cells a member's own statement gives. */
const widthOf = (member: Member): number => Math.max(1, member.select.length + Number(hasPosition(member)))

export const mergedStatement = (whole: Compiler, writes: WriteDialect, { members }: Merger): Draft => {
  const compiler = { ...whole, guards: [] }
  const { dialect } = compiler
  const aliases = members.map((member) =>
    compiler.alias(member._tag === "Probe" ? nameFor(member.relation) : `new_${member.table.sqlName}`)
  )
  const columnOf = (index: number, field: Field): string =>
    members[index]._tag === "Probe" ? `v${positionIn(members[index].select, field)}` : dialect.quote(field.column)

  // An array is made once, and finds a key of fixed width at once. A join might be planned as a loop within a loop.
  const refer = ({ field, isIndexed, member }: Reference, position: Sql): Sql => {
    const rows = `SELECT ${columnOf(member, field)} FROM ${aliases[member]}`
    const isProbe = members[member]._tag === "Probe"
    return isIndexed
      ? sql`(ARRAY(${rows}${isProbe ? " ORDER BY i" : ""}))[${position}]`
      : `(${rows}${isProbe ? " LIMIT 1" : ""})`
  }
  const define = (member: Member): Sql => {
    if (member._tag === "Insert") {
      const returned = member.select.map(({ column }) => dialect.quote(column))
      return sql`${insertInto(compiler, writes, member, refer)} RETURNING ${returned.length === 0 ? "1" : list(returned)}`
    }
    const { clauses, position, values } = probed(compiler, writes, member)
    const selected = named(
      "v",
      values.map((value) => value.sql)
    )
    return sql`SELECT ${list(position === undefined ? selected : [...selected, position])}${clauses}`
  }
  const definitions = members.map((member, index) => sql`${aliases[index]} AS (${boundTo(index, define(member))})`)

  let width = 1
  const branches = members.map((member, index): Branch => {
    const from = aliases[index]
    const own: Array<Cell> = member.select.map((field) =>
      dialect.select(columnValue(compiler, field, `${from}.${columnOf(index, field)}`), true)
    )
    if (hasPosition(member)) own.push(ordinalCell(compiler, `${from}.i`))
    if (own.length === 0) own.push(ordinalCell(compiler, "count(*)"))
    const cells = new Map<number, Cell>([[0, { sql: String(index) }]])
    for (const cell of own) cells.set(width++, cell)
    return { source: { ...nowhere, from }, cells }
  })
  const tables = new Set(
    members.flatMap((member) => (member._tag === "Insert" ? [tableName(dialect, member.table)] : []))
  )
  if (tables.size > 0 && writes.notPlain !== undefined) {
    const source = { ...nowhere, ...writes.notPlain([...tables]) }
    branches.push({ source, cells: new Map([[0, { sql: String(members.length) }]]) })
  }
  return unionOf(whole, definitions, branches, width)
}

/** The rows that each member's own statement would have given, or `undefined` if a table has ceased to be plain. */
export const rowsByMember = ({ members }: Merger, rows: Rows): ReadonlyArray<Rows> | undefined => {
  const starts = [1]
  for (const member of members) starts.push(starts[starts.length - 1] + widthOf(member))
  const lists = members.map((): Array<WireRow> => [])
  for (const row of rows) {
    const index = Number(row[0])
    if (index === members.length) return undefined
    lists[index].push(row.slice(starts[index], starts[index + 1]))
  }
  return lists
}
