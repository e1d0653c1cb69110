/** Makes a counter-example small, by taking parts away for as long as it fails in the same way. */
import { Effect } from "effect"
import { isPlain, Term } from "../model.ts"
import { routes } from "../routes.ts"

const variadic = ["columns", "omit", "add", "orderBy"]

/** The values that have one part fewer, the largest cuts first. */
function* smaller(value, mayDrop = true) {
  if (value instanceof Term) {
    if (value.name.startsWith("Op.") || value.name === "find" || value.name in routes) return
    for (const args of smaller(value.args, variadic.includes(value.name))) yield new Term(value.name, ...args)
  } else if (Array.isArray(value)) {
    if (value.length > 30) return yield* [value.slice(value.length >> 1), value.slice(0, value.length >> 1)]
    if (mayDrop) for (const index of value.keys()) yield value.toSpliced(index, 1)
    for (const index of value.keys()) for (const item of smaller(value[index])) yield value.with(index, item)
  } else if (isPlain(value) && !("mine" in value)) {
    for (const [key, inner] of Object.entries(value)) {
      const { [key]: _, ...rest } = value
      if (mayDrop) yield rest
      if (["AND", "OR", "NOT"].includes(key)) yield* [inner].flat()
    }
    for (const [key, inner] of Object.entries(value)) for (const item of smaller(inner)) yield { ...value, [key]: item }
  }
}

function* smallerQueries({ queries, world }) {
  if (queries.length > 1) for (const index of queries.keys()) yield { world, queries: queries.toSpliced(index, 1) }
  for (const [index, query] of queries.entries()) {
    for (const each of smaller(query, false)) yield { world, queries: queries.with(index, each) }
  }
}

function* smallerData({ queries, world }) {
  const having = (table, rows) => ({ queries, world: { ...world, data: { ...world.data, [table]: rows } } })
  const filled = Object.entries(world.data).filter(([, rows]) => rows.length > 0)
  for (const [table] of filled) yield having(table, [])
  for (const [table, rows] of filled) for (const index of rows.keys()) yield having(table, rows.toSpliced(index, 1))
}

/** An example is `{ world, queries }`. `stillFails` is asked at most `budget` times for its queries, and for its data. */
export const shrink = Effect.fnUntraced(function* (example, stillFails, budget = 400) {
  for (const candidatesOf of [smallerQueries, smallerData]) {
    let candidates = [...candidatesOf(example)]
    // A success keeps its position, since the cuts before it have just been refused.
    for (let left = budget, position = 0, refused = 0; left > 0 && refused < candidates.length; left--) {
      const candidate = candidates[position % candidates.length]
      if (yield* stillFails(candidate)) {
        position %= candidates.length
        example = candidate
        candidates = [...candidatesOf(example)]
        refused = 0
      } else {
        position++
        refused++
      }
    }
  }
  return example
})
