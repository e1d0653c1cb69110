/** Reads a client's filter into one of the library's own. */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { type Input, isPlain } from "../input.ts"
import { readComparisons, typed } from "./readComparison.ts"
import { type Branch, type Offer, onlyTarget } from "./offer.ts"
import {
  at,
  cross,
  namesWhere,
  type Position,
  type Reading,
  readKeyed,
  readList,
  readObject,
  refuse,
  spend
} from "./position.ts"

/** `NOT` and lists of filters nest no deeper than this, whatever `filterSize` allows. */
const deepestPath = 48

export const allOf = (filters: ReadonlyArray<unknown>): unknown =>
  filters.length === 1 ? filters[0] : { AND: filters }

/** Computed fields exist only on the rows that are loaded, not on those that a filter or a sort reaches. */
export const withoutComputed = (offer: Offer): Offer => ({
  ...offer,
  values: new Map([...offer.values].filter(([, value]) => !value.computed))
})

export const usableNames = (offer: Offer, use: "filterable" | "sortable"): ReadonlyArray<string> => [
  ...namesWhere(offer.values, (value) => value[use]),
  ...namesWhere(offer.branches, (branch) => branch[use]),
  ...(offer.junction !== undefined && usableNames(offer.junction, use).length > 0 ? ["through"] : [])
]

export const readFilter: (position: Position, offer: Offer, input: unknown) => Reading<unknown> = Effect.fnUntraced(
  function* (position, offer, input) {
    if (position.path.length > deepestPath) return yield* refuse(position, "The filter is nested too deeply.")
    const filter = yield* readObject(position, input, "a filter")
    const keys = Object.keys(filter)
    yield* spend(position, "filterSize", Math.max(keys.length, 1))
    yield* readKeyed(position, filter, "name", [...usableNames(offer, "filterable"), "AND", "OR", "NOT"])
    return allOf(yield* Effect.forEach(keys.sort(), (key) => readEntry(at(position, key), offer, key, filter[key])))
  }
)

const readEntry = Effect.fnUntraced(function* (position: Position, offer: Offer, key: string, input: unknown) {
  if (key === "NOT") return { NOT: yield* readFilter(position, offer, input) }
  if (key === "AND" || key === "OR") {
    const items = yield* readList(position, input, position.caps.filterSize)
    return { [key]: yield* Effect.forEach(items, (item, index) => readFilter(at(position, index), offer, item)) }
  }
  const value = offer.values.get(key)
  if (value !== undefined) {
    return allOf((yield* readComparisons(position, value, input)).map((operator) => ({ [key]: operator })))
  }
  const branch = offer.branches.get(key)
  if (branch === undefined) return { through: yield* readFilter(position, offer.junction!, input) }
  const known = branch.many ? ["some", "none", "every", "count", "where"] : branch.polymorphic ? ["is", "on"] : ["is"]
  const question = yield* readKeyed(position, input, "question", known)
  const asked = known.filter((name) => name !== "where" && Object.hasOwn(question, name))
  if (Object.hasOwn(question, "where") && !asked.includes("count")) {
    return yield* refuse(at(position, "where"), "Here where says which rows to count. Add count, or use some.")
  }
  if (asked.length === 0) return yield* refuse(position, `Ask with one of: ${known.slice(0, 4).join(", ")}.`)
  return allOf(yield* Effect.forEach(asked, (name) => readQuestion(position, branch, question, name)))
})

/** Every question is asked of the rows that the base query would load, so none can tell of the others. */
const readQuestion = Effect.fnUntraced(function* (owner: Position, branch: Branch, question: Input, name: string) {
  const beyond = yield* cross(owner)
  const position = at(beyond, name)
  const input = question[name]
  const { from, polymorphic, targets } = branch
  const target = onlyTarget(branch)
  const matching = (where: Position, offer: Offer, filter: unknown): Reading<unknown> =>
    Effect.map(readFilter(where, withoutComputed(offer), filter), (read) => allOf([...offer.base.where, read]))

  if (name === "count") {
    const where = Object.hasOwn(question, "where")
      ? yield* matching(at(beyond, "where"), target, question.where)
      : allOf(target.base.where)
    const counts = yield* readComparisons(position, typed(Schema.Int), input)
    // Each comparison counts the rows anew.
    yield* spend(position, "nodes", counts.length - 1)
    return allOf(counts.map((count) => ({ [from]: { count, where } })))
  }
  if (name === "every") {
    const filter = yield* readFilter(position, withoutComputed(target), input)
    return { [from]: { none: allOf([...target.base.where, { NOT: filter }]) } }
  }
  if (name === "on") {
    const filters = yield* readKeyed(position, input, "target", [...targets.keys()])
    const on = yield* Effect.forEach(Object.keys(filters), (table) =>
      Effect.map(matching(at(position, table), targets.get(table)!, filters[table]), (read) => [table, read] as const)
    )
    return { [from]: { on: Object.fromEntries(on) } }
  }
  if (name !== "is" || (input !== null && !polymorphic)) {
    return { [from]: { [name]: yield* matching(position, target, input) } }
  }
  if (input !== null && !(isPlain(input) && Object.keys(input).length === 0)) {
    return yield* refuse(position, "Expected null or {}. Give a filter for each target under on.")
  }
  const present = polymorphic
    ? { on: Object.fromEntries(Array.from(targets, ([table, { base }]) => [table, allOf(base.where)])) }
    : { is: allOf(target.base.where) }
  return input === null ? { NOT: { [from]: present } } : { [from]: present }
})
