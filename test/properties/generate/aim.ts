/** Ways for a property with few examples to reach what chance alone would miss. */
import { expectedOf, isSubstantial } from "../reference/index.ts"
import { generateQuery } from "./query.ts"

/** Gives each item of a list its turn, in a property that has `count` examples for each world. */
export const inRotation = (list, world, turn, count) => list[(world.index * count + turn) % list.length]

/**
 * Draws a query until the reference notes `feature` of it, or without one until it has something to compare. After a
 * few draws, any will do. It gives the query's variants, by their number.
 */
export const aim = (world, seed, { feature = undefined, layers = undefined, way }) => {
  for (let draw = 1; ; draw++) {
    const variant = (number) => generateQuery(world, `${seed}/${draw}`, [way], number, layers)
    const [query, features] = [variant(0), new Set()]
    const expected = expectedOf(world, query, (each) => features.add(each))
    if (draw === 12 || (feature ? features.has(feature) : isSubstantial(query, expected))) {
      return (number = 0) => (number === 0 ? query : variant(number))
    }
  }
}
