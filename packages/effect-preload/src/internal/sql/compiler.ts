/** What the compilation of one statement shares. */
import type { Argument, Dialect, Origin } from "./dialect.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import type { Lock, Slot } from "../parse/ir.ts"
import type { Sql } from "./text.ts"

/** What the text of a statement may know about an operand. It is part of a query's shape. */
export const OperandFlag = { null: 1, whole: 2, short: 4, many: 8 } as const

export interface Compiler {
  readonly dialect: Dialect
  /** The `OperandFlag`s of each slot. For a list, `null` says that it held one. */
  readonly flags: ReadonlyArray<number>
  /** A name that nothing else in the statement has. */
  readonly alias: () => string
  /** How many subqueries enclose the expression that is being compiled. */
  readonly depth: number
  /** For a plain load: whether it has so many owners that one pass over their rows beats a subquery for each. */
  readonly ranks?: boolean
  /** Whether the rows that are being filtered are reached from an owner. */
  readonly owned?: boolean
  /** Whether they lie in an aggregate or under a limit, and so are found for each owner apart. */
  readonly isolated?: boolean
  /** The lock on the rows of the statement's own table. */
  readonly lock?: Lock | undefined
}

export const makeCompiler = (dialect: Dialect, flags: ReadonlyArray<number>): Compiler => {
  let aliases = 0
  return { dialect, flags, depth: 0, alias: () => `_t${++aliases}` }
}

/** A row that is in scope at some point of a statement. */
export interface Row {
  readonly column: (field: Field) => Sql
  /** Where a column is stored, if in a table. */
  readonly origin?: ((field: Field) => Origin) | undefined
  /** The row that this one was reached from, which for a many-to-many is the junction's. */
  readonly previous: () => Row
}

export const noRow = (): never => {
  throw new Error("effect-preload: a statement refers to a row that is not in scope")
}

export const tableName = ({ dialect: { quote } }: Compiler, { sqlName, sqlSchema }: TableModel): string =>
  sqlSchema === undefined ? quote(sqlName) : `${quote(sqlSchema)}.${quote(sqlName)}`

export const tableRow = ({ dialect }: Compiler, table: string, alias: string, previous: () => Row = noRow): Row => ({
  origin: (field) => ({ table, column: dialect.quote(field.column) }),
  column: (field) => `${alias}.${dialect.quote(field.column)}`,
  previous
})

/** A row that has only the given key fields, as `v0`, `v1`... */
export const keyRow = (alias: string, fields: ReadonlyArray<Field>): Row => ({
  column: (field) => `${alias}.v${fields.indexOf(field)}`,
  previous: noRow
})

export const hasFlag = ({ flags }: Compiler, slot: Slot, flag: keyof typeof OperandFlag): boolean =>
  (flags[slot] & OperandFlag[flag]) !== 0

/** The cast is safe because the condition that holds the slot decided what was bound to it. */
export const argument = <A>(compiler: Compiler, slot: Slot): Argument<A> => ({
  get: (bindings) => bindings.operands[slot] as A,
  whole: hasFlag(compiler, slot, "whole"),
  short: hasFlag(compiler, slot, "short"),
  many: hasFlag(compiler, slot, "many")
})
