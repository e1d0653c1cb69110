/** The properties that compare the library with the reference. */
import { Effect } from "effect"
import { inTransaction } from "../support/index.ts"
import { aim, inRotation } from "./generate/aim.ts"
import { makeDice } from "./generate/dice.ts"
import { withEveryTable, withTablesLeftOut } from "./generate/exhaustive.ts"
import { withLabel } from "./generate/label.ts"
import { generateCrowd, generateLoads, generateQuery, runs } from "./generate/query.ts"
import { atOnce, inBatches, inTurn, underLabels } from "./harness/compare.ts"
import { store } from "./harness/library.ts"
import { tables } from "./model.ts"

const variants = (ways, numbers, layers?) => (world, seed) =>
  numbers.map((number) => generateQuery(world, seed, ways, number, layers))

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

export const finding = {
  name: "findBy equals the reference",
  count: 20,
  generate: variants(["findBy"], [0], [0, 1, 1, 2]),
  check: inTurn
}

export const findingTogether = {
  name: "concurrent calls of findBy share statements, and each equal the reference",
  count: 4,
  generate: (world, seed, turn) => {
    const wanted = [
      { feature: "found one row" },
      { feature: "failed with several rows" },
      { feature: "found with associations" },
      { feature: "restricted row", layers: [1, 2] }
    ]
    const queries = [0, 1, 2, 3, 4].map(aim(world, seed, { way: "findBy", ...wanted[turn] }))
    // All but the last are one query, with the values of each and with some twice. The last must keep its own operands.
    return [...[...queries, queries[0]].map(({ run }) => ({ ...queries[0], run })), queries.at(-1)]
  },
  check: inBatches
}

export const turning = {
  name: "pages in both directions, and from each row's cursor, equal the reference",
  count: 8,
  generate: (world, seed, turn) => {
    const way = turn % 4 === 1 ? "aroundEachRow" : "thereAndBack"
    return [aim(world, seed, { way, ...(turn === 0 && { feature: "empty page from the end" }) })()]
  },
  check: inTurn
}

export const labelling = {
  name: "a labelled query equals the reference, and each of its statements has the label",
  count: 4,
  generate: (world, seed, turn) => {
    const dice = makeDice(`${seed}/labels`)
    const query = aim(world, seed, { way: inRotation(Object.keys(runs), world, turn, 4) })()
    // The three have one plan, so a label that was kept with the plan would show on the others.
    return dice.shuffle([query, withLabel(dice, query), withLabel(dice, query)])
  },
  check: underLabels
}

export const exhausting = {
  name: "an exhaustive restriction equals the reference, or is refused for the tables that it leaves out",
  count: 6,
  generate: (world, seed, turn) => {
    const dice = makeDice(`${seed}/tables`)
    const way = inRotation(Object.keys(runs), world, turn, 6)
    const query = withEveryTable(dice, aim(world, seed, { way, layers: [1, 2] })())
    return [query, ...withTablesLeftOut(dice, query, inRotation(Object.keys(tables), world, turn, 6))]
  },
  check: inTurn
}
