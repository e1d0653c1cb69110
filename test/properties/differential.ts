/** The properties that compare the library with the reference. */
import { Effect } from "effect"
import { inTransaction } from "../support/index.ts"
import { generateCrowd, generateLoads, generateQuery } from "./generate/query.ts"
import { atOnce, inTurn } from "./harness/compare.ts"
import { store } from "./harness/library.ts"

const variants = (ways, numbers) => (world, seed) => numbers.map((number) => generateQuery(world, seed, ways, number))

export const loading = {
  name: "loading equals the reference",
  count: 32,
  generate: variants(["all", "all", "all", "all", "all", "first", "last", "find", "findMany", "attach"], [0]),
  check: inTurn
}

export const associating = {
  name: "every association of the catalog equals the reference",
  worlds: 4,
  count: 40,
  generate: generateLoads,
  check: inTurn
}

export const reusing = {
  name: "a shape that runs again with other operands equals the reference",
  count: 4,
  generate: variants(["all", "all", "first", "find", "count", "groups"], [0, 1, 2]),
  check: inTurn
}

export const repeating = {
  name: "a prepared statement that runs again on its connection equals the reference",
  count: 12,
  generate: variants(["all", "all", "first", "count", "groups"], [0, 0]),
  check: (world, queries) => Effect.andThen(store(world), inTransaction(inTurn(world, queries)))
}

export const sharing = {
  name: "concurrent queries each equal the reference",
  count: 4,
  generate: (world, seed) => {
    const queries = variants(["all", "first", "find", "find", "findMany", "attach"], [0, 1, 2])(world, seed)
    // Those that differ in their keys alone can share statements, and the others must keep their own operands.
    return [...queries, ...queries.map(({ run }) => ({ ...queries[0], run }))]
  },
  check: atOnce
}

export const crowding = {
  name: "a load for over a thousand keys equals the reference",
  count: 1,
  generate: generateCrowd,
  check: inTurn
}

export const walking = {
  name: "pages, joined, and the stream equal the reference",
  count: 6,
  generate: variants(["pages", "pages", "stream"], [0]),
  check: inTurn
}

export const calculating = {
  name: "counts, calculations and groups equal the reference",
  count: 30,
  generate: variants(["count", "count", "exists", "calculation", "calculation", "groups", "groups", "groups"], [0]),
  check: inTurn
}
