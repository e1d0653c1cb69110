/** Encodes a query's operands, and says what the text of a statement may know about each. */
import * as Effect from "effect/Effect"
import type * as SchemaAST from "effect/SchemaAST"
import type { QueryError } from "../../QueryError.ts"
import { allEager } from "../eager.ts"
import { invalid } from "../errors.ts"
import type { Operand } from "../parse/reader.ts"
import { isTime } from "../values/codec.ts"
import { encodeAll, toWires, writeAll } from "../values/encode.ts"
import { isWhole, type Wire } from "../values/wire.ts"
import { longestShort, type Traits } from "./dialect.ts"

const unchecked: SchemaAST.ParseOptions = { disableChecks: true }

type Encoded = readonly [value: unknown, flags: number]

/** What the text of a statement may know about an operand, as bits. They are part of a query's shape. */
export const OperandFlag = { null: 1, whole: 2, small: 4, short: 8, many: 16, ascii: 32 } as const

/** The bits above those hold the length of a list of times, rounded up to a power of two. */
const lengthShift = 6

const longestSearched = 200

/** Up to this many times in a list can each be compared as a range, which an index can serve. */
const mostRanges = 1024

const ofSmallInteger = OperandFlag.whole | OperandFlag.small | OperandFlag.short | OperandFlag.ascii

const beyondAscii = /[\x80-\uffff]/

const flagsOf = (wire: Wire): number => {
  if (typeof wire === "number" && (wire | 0) === wire) return ofSmallInteger
  if (isWhole(wire)) return (Number(wire) | 0) === Number(wire) ? ofSmallInteger : ofSmallInteger & ~OperandFlag.small
  if ((typeof wire === "string" || wire instanceof Uint8Array) && wire.length > longestShort) return 0
  return typeof wire === "string" && beyondAscii.test(wire) ? OperandFlag.short : OperandFlag.short | OperandFlag.ascii
}

/** The flags that hold for all of some values. */
export const flagsOfAll = (count: number, at: (index: number) => Wire): number => {
  let flags = ofSmallInteger
  for (let index = 0; index < count; index++) flags &= flagsOf(at(index))
  return flags
}

export const traitsOf = (flags: number): Traits => ({
  whole: (flags & OperandFlag.whole) !== 0,
  small: (flags & OperandFlag.small) !== 0,
  short: (flags & OperandFlag.short) !== 0,
  ascii: (flags & OperandFlag.ascii) !== 0,
  many: (flags & OperandFlag.many) !== 0
})

/** How many ranges a list of times can be compared as. It is 0 for any other list. */
export const rangesOf = (flags: number): number => flags >> lengthShift

const scalar = (value: unknown): Encoded => [
  value,
  value === null ? OperandFlag.null : flagsOf(value as Wire) & ~OperandFlag.short
]

const listed = (wires: ReadonlyArray<Wire>, hasNull: boolean, areTimes = false): Encoded => {
  const present = wires.filter((wire) => wire !== null)
  const { length } = present
  const nullFlag = hasNull || length < wires.length ? OperandFlag.null : 0
  const manyFlag = length > longestSearched ? OperandFlag.many : 0
  const ranges = areTimes && length > 0 && length <= mostRanges ? 2 ** Math.ceil(Math.log2(length)) : 0
  return [present, nullFlag | manyFlag | flagsOfAll(length, (index) => present[index]) | (ranges << lengthShift)]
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
    return Effect.mapEager(toWires(path, codec, present), (wires) =>
      listed(wires, present.length < values.length, isTime(codec))
    )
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
