import type { WireRow } from "../values/wire.ts"
import { all, any, codecOfExpression, type Condition, not, type Sort } from "./ir.ts"
import { bindReady, type Location } from "./reader.ts"

/** Selects the rows that come after the one whose sort keys are `values`, in a total order. */
export const after = (location: Location, order: ReadonlyArray<Sort>, values: WireRow): Condition => {
  const terms = order.map(({ by: of, descending, nullsFirst }, index) => {
    const isNull: Condition = { _tag: "IsNull", of }
    if (values[index] === null)
      return { same: isNull, later: nullsFirst ? not(isNull) : any([]), notEarlier: undefined }
    const slot = bindReady(location, values[index])
    const compare = (operator: "=" | "<" | "<=" | ">" | ">="): Condition => ({
      _tag: "Compare",
      of,
      operator,
      slot,
      stored: true
    })
    const beyond = compare(descending ? "<" : ">")
    return nullsFirst || codecOfExpression(of).whenNull === undefined
      ? { same: compare("="), later: beyond, notEarlier: compare(descending ? "<=" : ">=") }
      : { same: compare("="), later: any([beyond, isNull]), notEarlier: undefined }
  })
  const [last, ...earlier] = terms.toReversed()
  const condition = earlier.reduce((rest, { later, same }) => any([later, all([same, rest])]), last.later)
  // The bound on the first key repeats what the rest says, in a form that lets an index start at the right row.
  const { notEarlier } = terms[0]
  return terms.length > 1 && notEarlier !== undefined ? all([notEarlier, condition]) : condition
}
