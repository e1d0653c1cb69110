/** A finished statement: its text, its parameters, and how to read its rows. */
import { type Compiler, makeCompiler, tableName, type Target } from "./compiler.ts"
import type { Cell } from "./dialect.ts"
import { type Note, type Origin, type Parameter, render, type Sql } from "./text.ts"

/** A statement before it is rendered. */
export interface Draft {
  readonly sql: Sql
  /** The columns of its result. */
  readonly cells: ReadonlyArray<Cell>
}

export interface Statement {
  readonly text: string
  readonly parameters: ReadonlyArray<Parameter>
  readonly cells: ReadonlyArray<Cell>
  /** The cells whose values are not yet wire values as the driver gives them. */
  readonly respelled: ReadonlyArray<{ readonly position: number; readonly respell: NonNullable<Cell["respell"]> }>
  /** Whether the driver must report the types of its columns. */
  readonly typed: boolean
  /** Whether it has a column that the lookup did not find, and that may have been added since. */
  readonly undescribed: boolean
  /** Whether it has a fragment, which may give another answer each time that it runs. */
  readonly hasFragments: boolean
}

/** The columns that a statement relies on, and whose types its result does not prove. */
const unproven = (notes: ReadonlyArray<Note>, cells: ReadonlyArray<Cell>): ReadonlyArray<Origin> => {
  const idOf = ({ column, table }: Origin): string => JSON.stringify([table.sqlSchema, table.sqlName, column.name])
  const origins = new Map(notes.flatMap((note) => (note._tag === "Relies" ? [[idOf(note.origin), note.origin]] : [])))
  for (const { proves } of cells) if (proves !== undefined) origins.delete(idOf(proves))
  return [...origins.values()]
}

/**
 * Compiles a statement. Its aliases depend on its fragments and its guards on all of its text, so one that has either
 * is compiled a second time, knowing them. Throws `QueryError` for what the database cannot do.
 */
export const compile = <D extends Draft>(
  target: Target,
  write: (compiler: Compiler) => D
): Statement & Omit<D, "sql"> => {
  const { dialect } = target
  const first = makeCompiler(target, [], [])
  let draft = write(first)
  let rendered = render(draft.sql, dialect.placeholder)
  const guards = unproven(rendered.notes, draft.cells).map((origin) =>
    dialect.guard(origin, tableName(dialect, origin.table))
  )
  const { fragments, undescribed } = first.survey
  if (guards.length > 0 || fragments.length > 0) {
    draft = write(makeCompiler(target, fragments, guards))
    rendered = render(draft.sql, dialect.placeholder)
  }
  const { notes, parameters, text } = rendered
  const settings = new Set(notes.flatMap((note) => (note._tag === "Setting" ? note.setting : [])))
  const { sql: _, ...rest } = draft
  return {
    ...rest,
    cells: draft.cells,
    text: dialect.finish(text, parameters.length, [...settings]),
    parameters,
    respelled: draft.cells.flatMap(({ respell }, position) => (respell === undefined ? [] : [{ position, respell }])),
    typed: draft.cells.some(({ typeId }) => typeId !== undefined),
    undescribed,
    hasFragments: fragments.length > 0
  }
}
