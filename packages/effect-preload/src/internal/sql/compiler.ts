/** What the compilation of one statement shares: the names in it, the columns' types and the operands' flags. */
import type { Field, TableModel } from "../model/tableModel.ts"
import type { Lock, Relation, Slot } from "../parse/ir.ts"
import type { TableTypes } from "./database.ts"
import type { Argument, Dialect, Value } from "./dialect.ts"
import { OperandFlag, traitsOf } from "./operands.ts"
import type { Origin, Sql } from "./text.ts"

/** What all the statements of a query are compiled for. */
export interface Target {
  readonly dialect: Dialect
  /** The `OperandFlag`s of each slot. For a list, `null` says that it held one. */
  readonly flags: ReadonlyArray<number>
  /** Every table that the query reaches. */
  readonly tables: ReadonlyMap<TableModel, TableTypes>
}

/** What a first pass over a statement finds, and a second one is given. */
export interface Survey {
  /** The text of the user's fragments, and the names that they quote. */
  readonly fragments: Array<string>
  /** Whether the statement has a column that the lookup did not find. */
  undescribed: boolean
}

export interface Compiler extends Target {
  readonly survey: Survey
  /** The column that a field is stored in. */
  readonly originOf: (field: Field) => Origin | undefined
  /** A quoted name that nothing else in the statement has, as near to `wanted` as may be. */
  readonly alias: (wanted: string, table?: TableModel) => string
  /** Whether the statement has a fragment, whose bare names must not meet the columns of other tables. */
  readonly insulates: boolean
  /** Conditions for the statement's own WHERE clause. See `Dialect.guard`. */
  readonly guards: ReadonlyArray<Sql>
  /** How many subqueries enclose the expression that is being compiled. */
  readonly depth: number
  /** The association that is being loaded, whose name its table takes. */
  readonly loading?: { readonly table: TableModel; readonly name: string } | undefined
  /** For a plain load: whether it has so many owners that one pass over their rows beats a subquery for each. */
  readonly ranks?: boolean
  /** Whether the rows that are being filtered are reached from an owner. */
  readonly owned?: boolean
  /** Whether they lie in an aggregate or under a limit, and so are found for each owner apart. */
  readonly isolated?: boolean
  /** The path of a relation filter that has conditions on the rows at its end, from which a planner may start. */
  readonly searched?: Relation["path"]
  /** Whether the condition that is being compiled stands under a NOT, in its own SELECT. */
  readonly negated?: boolean
  /** The lock on the rows of the statement's own table. */
  readonly lock?: Lock | undefined
}

/** Names that no database cuts short, and that cannot be a dialect's own, which start with an underscore. */
const usable = /^[a-z]\w{0,49}$/i

/**
 * Gives out aliases. One is never a word of a fragment, where it would capture the user's own table, and never the name
 * of another table, which a CTE would hide.
 */
const aliases = ({ dialect, tables }: Target, fragments: ReadonlyArray<string>): Compiler["alias"] => {
  const taken = new Set(fragments.flatMap((text) => text.toLowerCase().split(/\W+/)))
  const tableNames = new Set(Array.from(tables.keys(), ({ sqlName }) => sqlName.toLowerCase()))
  const tried = new Map<string, number>()
  return (wanted, table) => {
    const stem = usable.test(wanted) ? wanted : "t"
    for (let count = (tried.get(stem) ?? 0) + 1; ; count++) {
      const name = count === 1 ? stem : `${stem}${stem.endsWith("_") ? "" : "_"}${count}`
      const folded = name.toLowerCase()
      if (taken.has(folded) || (table === undefined && tableNames.has(folded))) continue
      taken.add(folded)
      tried.set(stem, count)
      return dialect.quote(name)
    }
  }
}

export const makeCompiler = (
  target: Target,
  fragments: ReadonlyArray<string>,
  guards: ReadonlyArray<Sql>
): Compiler => {
  const { foldColumn } = target.dialect
  const origins = new Map<Field, Origin | undefined>()
  for (const [table, types] of target.tables) {
    const columns = new Map(types.columns.map((column) => [foldColumn(column.name), column]))
    for (const field of table.fields.values()) {
      const column = columns.get(foldColumn(field.column))
      origins.set(field, column && { table, field, column, types })
    }
  }
  const survey: Survey = { fragments: [], undescribed: false }
  const originOf = (field: Field): Origin | undefined => {
    const origin = origins.get(field)
    if (origin === undefined) survey.undescribed = true
    return origin
  }
  const insulates = fragments.length > 0
  return { ...target, survey, originOf, alias: aliases(target, fragments), insulates, guards, depth: 0 }
}

/** A row that is in scope at some point of a statement. */
export interface Row {
  readonly column: (field: Field) => Value
  /** The row that this one was reached from, which for a many-to-many is the junction's. */
  readonly previous: () => Row
  /** The row of a to-one that is already joined to this one, and so needs no subquery. */
  readonly joined?: { readonly relation: Relation; readonly row: Row } | undefined
}

export const noRow = (): never => {
  throw new Error("effect-preload: a statement refers to a row that is not in scope")
}

export const tableName = ({ quote }: Pick<Dialect, "quote">, { sqlName, sqlSchema }: TableModel): string =>
  sqlSchema === undefined ? quote(sqlName) : `${quote(sqlSchema)}.${quote(sqlName)}`

/** A field's column, spelled as `sql`. */
export const columnValue = (compiler: Compiler, field: Field, sql: Sql, form: Value["form"] = "column"): Value => {
  const origin = compiler.originOf(field)
  return { sql, codec: field.codec, type: origin?.column, origin, form }
}

/** A table as it stands in a FROM clause, with its alias and its row. */
export const openTable = (
  compiler: Compiler,
  table: TableModel,
  previous: () => Row = noRow
): { readonly from: string; readonly alias: string; readonly row: Row } => {
  const { depth, dialect, loading } = compiler
  const alias = compiler.alias(depth === 0 && loading?.table === table ? loading.name : table.sqlName, table)
  const name = tableName(dialect, table)
  const column = (field: Field): Value => columnValue(compiler, field, `${alias}.${dialect.quote(field.column)}`)
  return { from: name === alias ? name : `${name} ${alias}`, alias, row: { column, previous } }
}

/** A row that has only the given key fields. */
export const keyRow = (compiler: Compiler, fields: ReadonlyArray<Field>, parts: ReadonlyArray<Sql>): Row => ({
  column: (field) => columnValue(compiler, field, parts[fields.indexOf(field)], "key"),
  previous: noRow
})

export const hasFlag = ({ flags }: Compiler, slot: Slot, flag: keyof typeof OperandFlag): boolean =>
  (flags[slot] & OperandFlag[flag]) !== 0

/** The cast is safe because the condition that holds the slot decided what was bound to it. */
export const argument = <A>({ flags }: Compiler, slot: Slot): Argument<A> => ({
  ...traitsOf(flags[slot]),
  get: (bindings) => bindings.operands[slot] as A
})
