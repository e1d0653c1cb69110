/** Reads a client's filter into one of the library's own. */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { type Input, isPlain } from "../input.ts"
import { operatorsFor } from "../parse/comparison.ts"
import { asJson } from "./paramText.ts"
import { readComparisons } from "./readComparison.ts"
import { typed } from "./readOperand.ts"
import { type Branch, type Offer, onlyTarget } from "./offer.ts"
import {
  at,
  cross,
  deepestPath,
  namesWhere,
  type Position,
  type Reading,
  readKeyed,
  readList,
  readObject,
  refuse,
  spend
} from "./position.ts"

const rowCount = { ...typed(Schema.Int), operators: operatorsFor(typed(Schema.Int).codec) }

export const allOf = (filters: ReadonlyArray<unknown>): unknown =>
  filters.length === 1 ? filters[0] : { AND: filters }

/** A query's own computed fields exist only on the rows that it loads, not on those that a filter or a sort reaches. */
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
    const filter = yield* readObject(position, yield* asJson(position, input, "a filter"), "a filter")
    const keys = Object.keys(filter)
    yield* spend(position, "filterSize", Math.max(keys.length, 1))
    yield* readKeyed(position, filter, "name", [...usableNames(offer, "filterable"), "AND", "OR", "NOT"])
    return allOf(yield* Effect.forEach(keys.sort(), (key) => readEntry(at(position, key), offer, key, filter[key])))
  }
)

const readEntry = Effect.fnUntraced(function* (position: Position, offer: Offer, key: string, input: unknown) {
  if (key === "NOT") return { NOT: yield* readFilter(position, offer, input) }
  if (key === "AND" || key === "OR") {
    const items = yield* readList(position, yield* asJson(position, input, "a list"), position.caps.filterSize)
    return { [key]: yield* Effect.forEach(items, (item, index) => readFilter(at(position, index), offer, item)) }
  }
  const value = offer.values.get(key)
  if (value !== undefined) {
    position.spent.compared.add(key)
    return allOf((yield* readComparisons(position, value, input)).map((operator) => ({ [key]: operator })))
  }
  const branch = offer.branches.get(key)
  if (branch === undefined) return { through: yield* readFilter(position, offer.junction!, input) }
  const { questions } = branch
  const known = questions.includes("count") ? [...questions, "where"] : questions
  const hint = `Ask with one of: ${questions.join(", ")}.`
  if (!isPlain(input)) return yield* refuse(position, hint)
  const question = yield* readKeyed(position, input, "question", known)
  const asked = questions.filter((name) => Object.hasOwn(question, name))
  if (Object.hasOwn(question, "where") && !asked.includes("count")) {
    return yield* refuse(at(position, "where"), "Here where says which rows to count. Add count, or use some.")
  }
  if (asked.length === 0) return yield* refuse(position, hint)
  return allOf(yield* Effect.forEach(asked, (name) => readQuestion(position, branch, question, name)))
})

/** Every question is asked of the rows that the base query would load, so none can tell of the others. */
const readQuestion = Effect.fnUntraced(function* (owner: Position, branch: Branch, question: Input, name: string) {
  const beyond = yield* cross(owner)
  const position = at(beyond, name)
  const input = name === "count" ? question.count : yield* asJson(position, question[name], "a filter")
  const { from, polymorphic, targets } = branch
  const target = onlyTarget(branch)
  const matching = (where: Position, offer: Offer, filter: unknown): Reading<unknown> =>
    Effect.map(readFilter(where, withoutComputed(offer), filter), (read) => allOf([...offer.base.where, read]))

  if (name === "count") {
    const where = Object.hasOwn(question, "where")
      ? yield* matching(at(beyond, "where"), target, question.where)
      : allOf(target.base.where)
    const counts = yield* readComparisons(position, rowCount, input)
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
