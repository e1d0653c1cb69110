/** Compiles `Op.in`. A `Date` stands for all the times of its millisecond, so a list of them is a list of ranges. */
import type { Slot } from "../parse/ir.ts"
import type { Wire } from "../values/wire.ts"
import { argument, type Compiler } from "./compiler.ts"
import type { Argument, Value } from "./dialect.ts"
import { rangesOf } from "./operands.ts"
import { type Bindings, connect, type Sql, sql } from "./text.ts"

type Times = Argument<ReadonlyArray<Wire>>

/** Up to this many ranges cost little to try on every row, where there is no index. */
const fewRanges = 64

/** An OR of `count` ranges. Some times come twice, to fill it up. */
const inRanges = ({ dialect }: Compiler, of: Value, times: Times, count: number): Sql => {
  const each = Array.from({ length: count }, (_, index) => ({
    ...times,
    get: (bindings: Bindings): Wire => times.get(bindings)[index % times.get(bindings).length]
  }))
  return (
    dialect.amongTimes?.(of, times, each) ??
    connect(
      "OR",
      each.map((time) => dialect.compare(of, "=", time, false))
    )
  )
}

/** Whether `of` is among the values of a list that are not null. */
export const isListed = (compiler: Compiler, of: Value, slot: Slot): Sql => {
  const { dialect } = compiler
  const values: Times = argument(compiler, slot)
  const count = of.form === "column" ? rangesOf(compiler.flags[slot]) : 0
  if (count > 0 && count <= fewRanges) return inRanges(compiler, of, values, count)
  const exact = dialect.isIn(of, values)
  // The first test decides, and is quick on any row. The second is for an index, which an owner's rows do not need.
  const isIndexed = count > 0 && count <= dialect.indexes.mostRanges && compiler.owned !== true
  return isIndexed ? sql`(${exact} AND ${inRanges(compiler, of, values, count)})` : exact
}
