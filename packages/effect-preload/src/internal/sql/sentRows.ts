/** The rows that a write sends with a statement, as `Bindings.keys`. The text is the same for two rows as for a million. */
import type { Field } from "../model/tableModel.ts"
import type { Wire } from "../values/wire.ts"
import { columnValue, type Compiler } from "./compiler.ts"
import { sqlType } from "./database.ts"
import type { KeyPart, KeyTable, Value } from "./dialect.ts"
import { OperandFlag, traitsOf } from "./operands.ts"
import type { KeyShape } from "./owners.ts"
import { integerValue } from "./selectList.ts"
import type { Sql } from "./text.ts"
import type { Carrier, WriteDialect } from "./writeDialect.ts"

/** One cell of the rows that are sent. */
export interface Part extends Partial<Omit<Carrier, "value">> {
  readonly value: Value
  readonly flags: number
}

export const keyPart = (compiler: Compiler, field: Field, flags: number): Part => ({
  value: columnValue(compiler, field, "", "key"),
  flags
})

export const valuePart = (compiler: Compiler, writes: WriteDialect, field: Field): Part => ({
  ...writes.carrier(columnValue(compiler, field, "")),
  flags: 0
})

/** A cell that holds a `Mask`. */
export const maskPart: Part = { value: integerValue(""), flags: OperandFlag.whole | OperandFlag.small }

/** A cell that holds the position of a row in a merged statement. */
export const positionPart: Part = {
  ...maskPart,
  value: { ...maskPart.value, type: sqlType("int4", { kind: "integer" }) }
}

/** What a row does with a column. */
export const Mask = { keep: 0, set: 1, add: 2 } as const

const converted = ({ convert }: Part, wire: Wire): Wire =>
  wire === null || convert === undefined ? wire : convert(wire)

/** One cell of one row, as a parameter. */
export const parameterOf = ({ dialect }: Compiler, part: Part, row: number, cell: number): Sql => {
  const keys: KeyPart<Wire>["keys"] = { ...traitsOf(part.flags), get: ({ keys }) => converted(part, keys[row][cell]) }
  if (part.readOne !== undefined) return part.readOne(keys.get)
  const sent = dialect.key({ value: part.value, keys })
  return part.read?.(sent) ?? sent
}

/** Parameters for one row, and a numbered table for more. A cell that has no part is not sent. */
export const sentRows = (
  compiler: Compiler,
  parts: ReadonlyArray<Part | undefined>,
  size: KeyShape["size"]
): Partial<KeyTable> & Pick<KeyTable, "parts"> => {
  if (size === "one") return { parts: parts.map((part, cell) => (part ? parameterOf(compiler, part, 0, cell) : "")) }
  const sent = parts.flatMap((part, cell) => (part === undefined ? [] : [{ part, cell }]))
  const table = compiler.dialect.keys(
    sent.map(({ cell, part }): KeyPart<ReadonlyArray<Wire>> => ({
      value: part.value,
      keys: {
        ...traitsOf(part.flags),
        many: size === "many",
        get: ({ keys }) => keys.map((row) => converted(part, row[cell]))
      }
    })),
    compiler.alias("given")
  )
  const columns: Array<Sql> = parts.map(() => "")
  sent.forEach(({ cell, part }, index) => (columns[cell] = part.read?.(table.parts[index]) ?? table.parts[index]))
  return { ...table, parts: columns }
}
