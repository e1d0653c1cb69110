/** Reads a client's sort into one of the library's own. */
import * as Effect from "effect/Effect"
import type { Input } from "../input.ts"
import { directions } from "../parse/orderBy.ts"
import { usableNames, withoutComputed } from "./readFilter.ts"
import { type Offer, onlyTarget } from "./offer.ts"
import { at, cross, type Position, type Reading, readKeyed, readList, refuse } from "./position.ts"

/** Gives one object for each sort key. */
const readSorts: (position: Position, offer: Offer, input: unknown) => Reading<ReadonlyArray<Input>> =
  Effect.fnUntraced(function* (position, offer, input) {
    const sort = yield* readKeyed(position, input, "sort key", usableNames(offer, "sortable"))
    const keys: Array<Input> = []
    for (const [name, value] of Object.entries(sort)) {
      const inner = at(position, name)
      const branch = offer.branches.get(name)
      if (offer.values.has(name)) {
        if (!directions.some((direction) => direction === value)) {
          return yield* refuse(inner, `Expected one of: ${directions.join(", ")}.`)
        }
        keys.push({ [name]: value })
      } else {
        const nested =
          branch === undefined
            ? yield* readSorts(inner, offer.junction!, value)
            : yield* readSorts(yield* cross(inner), withoutComputed(onlyTarget(branch)), value)
        if (nested.length === 0) return yield* refuse(inner, 'Name a field to sort by, as in {"id":"asc"}.')
        keys.push(...nested.map((key) => ({ [branch?.from ?? name]: key })))
      }
    }
    return keys
  })

export const readOrder = Effect.fnUntraced(function* (position: Position, offer: Offer, input: unknown) {
  const { sortKeys } = position.caps
  const sorts = Array.isArray(input)
    ? yield* Effect.flatMap(readList(position, input, sortKeys), (items) =>
        Effect.forEach(items, (item, index) => readSorts(at(position, index), offer, item))
      )
    : [yield* readSorts(position, offer, input)]
  const keys = sorts.flat()
  return keys.length > sortKeys ? yield* refuse(position, `A sort may have at most ${sortKeys} keys.`) : keys
})
