import type { WireRow } from "../values/wire.ts"
import type { Condition, Sort } from "./ir.ts"
import { bindReady, type Location } from "./reader.ts"

/** Selects the rows that come after the one whose sort keys are `values`, in a total order. */
export const after = (location: Location, order: ReadonlyArray<Sort>, values: WireRow): Condition => ({
  _tag: "After",
  keys: order.map((sort, index) => ({
    ...sort,
    slot: values[index] === null ? undefined : bindReady(location, values[index])
  }))
})
