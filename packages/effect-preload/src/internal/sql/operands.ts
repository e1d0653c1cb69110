/** Encodes a query's operands, and says what the text of a statement may know about each. */
import * as Effect from "effect/Effect"
import type * as SchemaAST from "effect/SchemaAST"
import type { QueryError } from "../../QueryError.ts"
import { allEager } from "../eager.ts"
import { invalid } from "../errors.ts"
import type { Operand } from "../parse/reader.ts"
import { encodeAll, toWires, writeAll } from "../values/encode.ts"
import { isWhole, type Wire } from "../values/wire.ts"
import { OperandFlag } from "./compiler.ts"
import { longestShort } from "./dialect.ts"

const unchecked: SchemaAST.ParseOptions = { disableChecks: true }

type Encoded = readonly [value: unknown, flags: number]

const scalar = (value: unknown): Encoded => [
  value,
  value === null ? OperandFlag.null : isWhole(value as Wire) ? OperandFlag.whole : 0
]

const longestSearched = 200

const isShort = (wire: Wire): boolean =>
  (typeof wire !== "string" && !(wire instanceof Uint8Array)) || wire.length <= longestShort

const listed = (wires: ReadonlyArray<Wire>, hasNull: boolean): Encoded => {
  const present = wires.filter((wire) => wire !== null)
  const nullFlag = hasNull || present.length < wires.length ? OperandFlag.null : 0
  const wholeFlag = present.every(isWhole) ? OperandFlag.whole : 0
  const manyFlag = present.length > longestSearched ? OperandFlag.many : 0
  return [present, nullFlag | wholeFlag | manyFlag | (present.every(isShort) ? OperandFlag.short : 0)]
}

const encodeOperand = (operand: Operand): Effect.Effect<Encoded, QueryError> => {
  if (operand._tag === "Ready") return Effect.succeed(scalar(operand.value))
  const { _tag, codec, path, value } = operand
  if (_tag === "Value" || _tag === "Bound") {
    const wires = toWires(path, codec, [value], _tag === "Bound" ? unchecked : undefined)
    return Effect.mapEager(wires, ([wire]) => scalar(wire))
  }
  const values = value as ReadonlyArray<unknown>
  if (_tag === "Values") {
    const present = values.filter((each) => each !== null)
    return Effect.mapEager(toWires(path, codec, present), (wires) => listed(wires, present.length < values.length))
  }
  // Some of an array's elements need not pass the checks on the whole array.
  return Effect.flatMapEager(encodeAll(path, codec, [values], unchecked), ([encoded]) => {
    const elements = encoded as ReadonlyArray<unknown>
    if (elements.includes(null))
      return Effect.fail(invalid(path, "SQL arrays never match a null element. Leave it out."))
    return Effect.mapEager(writeAll(path, (codec.element ?? codec).write, elements), (wires) => listed(wires, false))
  })
}

export interface Operands {
  readonly values: ReadonlyArray<unknown>
  readonly flags: ReadonlyArray<number>
}

const none: Effect.Effect<Operands> = Effect.succeed({ values: [], flags: [] })

export const encodeOperands = (operands: ReadonlyArray<Operand>): Effect.Effect<Operands, QueryError> =>
  operands.length === 0
    ? none
    : Effect.mapEager(allEager(operands.map(encodeOperand)), (encoded) => ({
        values: encoded.map(([value]) => value),
        flags: encoded.map(([, flags]) => flags)
      }))
