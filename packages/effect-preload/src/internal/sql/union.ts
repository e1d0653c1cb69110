/** A UNION ALL whose branches each have columns of their own, which are NULL in the others. */
import type { Compiler } from "./compiler.ts"
import type { Cell } from "./dialect.ts"
import { needsName, selectList } from "./selectList.ts"
import { body, mainBody, type Source } from "./source.ts"
import type { Draft } from "./statement.ts"
import { join, type Sql, sql } from "./text.ts"

export interface Branch {
  readonly source: Source
  /** By their position in the result. */
  readonly cells: ReadonlyMap<number, Cell>
}

/** A NULL of a cell's type. One that the dialect cannot name is borrowed from the cell itself, in an empty subquery. */
const typedNull = (cell: Cell | undefined, branches: ReadonlyArray<Branch>, position: number): Sql => {
  if (cell?.padding !== undefined) return `NULL::${cell.padding}`
  const branch = branches.find(({ cells }) => cells.has(position))
  return sql`(SELECT ${cell?.sql ?? "NULL"} FROM ${branch?.source.from ?? ""} LIMIT 0)`
}

/** `definitions` are the statement's CTEs. */
export const unionOf = (
  compiler: Compiler,
  definitions: ReadonlyArray<Sql>,
  branches: ReadonlyArray<Branch>,
  width: number
): Draft => {
  const all = new Map(branches.flatMap(({ cells }) => [...cells]))
  const needsNames = [...all.values()].some(needsName)
  // A column takes its type from the first two branches, where two bare NULLs would make it text.
  const isPadded = (position: number): boolean => !branches.slice(0, 2).some(({ cells }) => cells.has(position))
  const selects = branches.map(({ cells, source }, index) => {
    const cellAt = (position: number): Cell =>
      cells.get(position) ?? {
        sql: index === 0 && isPadded(position) ? typedNull(all.get(position), branches, position) : "NULL"
      }
    const selected = Array.from({ length: width }, (_, position) => cellAt(position))
    const from = index === 0 ? mainBody(compiler, source) : body(source)
    return sql`SELECT ${selectList(selected, needsNames && index === 0)}${from}`
  })
  return {
    // A typed NULL may widen its column, whose type then proves nothing.
    cells: Array.from({ length: width }, (_, position): Cell => {
      const cell = all.get(position) ?? { sql: "" }
      return isPadded(position) ? { ...cell, proves: undefined } : cell
    }),
    sql: [definitions.length === 0 ? "" : sql`WITH ${join(definitions, ",\n")}\n`, join(selects, "\nUNION ALL\n")]
  }
}
