/** The order and the options of a route through pages. */
import { isList, tables, Term } from "../model.ts"
import {
  associationsAt,
  directions,
  fragment,
  generateSorts,
  pickAssociation,
  sortable,
  valuesAt
} from "./conditions.ts"

/**
 * The query's calls, most often with another order, and at times with none. Going backwards turns each key round, its
 * NULLs included, so the keys that are rare in other queries often come first here.
 */
export const withPageOrder = (context, place, calls) => {
  const { dice } = context
  const direction = dice.pick(directions)
  const nullable = valuesAt(context, place, sortable).filter(([, type]) => type.endsWith("?"))
  const computed = valuesAt(context, place, sortable).filter(([name]) => !(name in tables[place.table].fields))
  const toOne = associationsAt(context, place.table).filter(([, each]) => !isList(each) && !each.targets)
  const sql = fragment(context, place.table, "distance")
  const across = () => {
    const [name, { target }] = pickAssociation(context, toOne)
    const [field] = dice.pick(valuesAt(context, { table: target }, sortable))
    return { [name]: { [field]: direction } }
  }
  const startingWith = (sort) => [
    ...calls,
    new Term("orderBy", sort, ...(dice.chance(0.5) ? generateSorts(context, place, 2) : []))
  ]
  return dice.oneOf(
    [1, () => calls],
    [1, () => calls.filter(({ name }) => name !== "orderBy")],
    [nullable.length > 0 && 4, () => startingWith({ [dice.pick(nullable)[0]]: direction })],
    [computed.length > 0 && 2, () => startingWith({ [dice.pick(computed)[0]]: direction })],
    [toOne.length > 0 && 5, () => startingWith(across())],
    [sql !== undefined && 2, () => startingWith({ sql, direction })]
  )
}

/** A page of more than 100 rows is loaded in another way, so a few are that large. */
export const generatePageOptions = ({ dice, values }, largest) => ({
  size: values.chance(0.05) ? 200 : values.int(1, largest),
  ...dice.maybe(0.4, "cursors", () => dice.chance(0.8))
})

/** The options for a route's way from one end to the other. */
export const generateCrossing = (context) => ({
  ...generatePageOptions(context, 6),
  ...context.dice.maybe(0.65, "fromEnd", () => context.dice.chance(0.9))
})
