/** SQL under construction. A string in it is always the library's own text or a quoted name: values are `Parameter`s. */
import type { Field, TableModel } from "../model/tableModel.ts"
import type { WireRow } from "../values/wire.ts"
import type { SqlColumn, TableTypes } from "./database.ts"

/** What a statement's parameters are taken from at each run. */
export interface Bindings {
  /** The query's operands by slot, encoded. */
  readonly operands: ReadonlyArray<unknown>
  /** The keys that the statement loads rows for. */
  readonly keys: ReadonlyArray<WireRow>
  /** For a merged statement: the `keys` of each member. */
  readonly members?: ReadonlyArray<ReadonlyArray<WireRow>>
}

export type Parameter = (bindings: Bindings) => unknown

/** The column that a value comes from. */
export interface Origin {
  readonly table: TableModel
  readonly field: Field
  readonly column: SqlColumn
  readonly types: TableTypes
}

/** What a piece of SQL asks of the statement around it. A note has no text of its own. */
export type Note =
  /** The piece would give wrong rows, and no error, if this column had another type. See `Dialect.guard`. */
  | { readonly _tag: "Relies"; readonly origin: Origin }
  /** The piece needs this setting of the server. See `Dialect.finish`. */
  | { readonly _tag: "Setting"; readonly setting: string }

export type Sql = string | Parameter | Note | ReadonlyArray<Sql>

/** Whether a piece is a column's name, which costs nothing to repeat and which an index may have. */
export const isName = (piece: Sql): piece is string => typeof piece === "string"

export const sql = (strings: TemplateStringsArray, ...parts: ReadonlyArray<Sql>): Sql =>
  strings.flatMap((text, index) => (index < parts.length ? [text, parts[index]] : [text]))

export const join = (parts: ReadonlyArray<Sql>, separator: string): Sql =>
  parts.map((part, index) => (index === 0 ? part : [separator, part]))

export const list = (parts: ReadonlyArray<Sql>): Sql => join(parts, ", ")

/** A clause such as ` ORDER BY a, b`, or nothing when it has no parts. */
export const clause = (keyword: string, parts: ReadonlyArray<Sql>): Sql =>
  parts.length === 0 ? "" : [` ${keyword} `, list(parts)]

const longestChain = 32

/** Joins conditions. A long chain becomes a balanced tree, since parsers limit an expression's depth. */
export const connect = (operator: "AND" | "OR", parts: ReadonlyArray<Sql>): Sql => {
  if (parts.length === 0) return operator === "AND" ? "TRUE" : "FALSE"
  if (parts.length === 1) return parts[0]
  const half = parts.length >> 1
  const terms =
    parts.length > longestChain
      ? [connect(operator, parts.slice(0, half)), connect(operator, parts.slice(half))]
      : parts
  return ["(", join(terms, ` ${operator} `), ")"]
}

export interface Rendered {
  readonly text: string
  readonly parameters: ReadonlyArray<Parameter>
  readonly notes: ReadonlyArray<Note>
}

export const render = (statement: Sql, placeholder: (position: number) => string): Rendered => {
  const texts: Array<string> = []
  const parameters: Array<Parameter> = []
  const notes: Array<Note> = []
  const pending: Array<Sql> = [statement]
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === "string") texts.push(part)
    else if (typeof part === "function") texts.push(placeholder(parameters.push(part)))
    else if ("_tag" in part) notes.push(part)
    else for (let index = part.length - 1; index >= 0; index--) pending.push(part[index])
  }
  return { text: texts.join(""), parameters, notes }
}
