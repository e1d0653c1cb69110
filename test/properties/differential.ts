/** The properties that compare the library with the reference. */
import { Effect, Option, Result, Schema } from "effect"
import { recordStatements } from "effect-preload/Testing"
import { inspect } from "node:util"
import { inTransaction } from "../support/index.ts"
import { generateCrowd, generateLoads, generateQuery } from "./generate/query.ts"
import { build, execute, realise, store } from "./harness/library.ts"
import { assertSame, Violation } from "./harness/property.ts"
import { isPlain } from "./model.ts"
import { expectedOf } from "./reference/index.ts"
import { countNodes, readCalls } from "./reference/spec.ts"

const documents = ["labels", "marks", "meta", "profile"]

/** The rows and lists in a value, at every depth. A value from an array or a JSON column is its Schema's affair. */
const partsOf = (value) =>
  Array.isArray(value) || isPlain(value)
    ? [
        value,
        ...Object.entries(value).flatMap(([key, inner]) =>
          documents.includes(key) || /^c\d$|Fact$/.test(key) ? [] : partsOf(inner)
        )
      ]
    : []

const rowsOf = (run, value) => {
  if (run === "first" || run === "last") return Option.toArray(value)
  return run === "find" ? [value] : ["all", "findMany", "pages", "stream"].includes(run) ? value : []
}

const checkRows = (built, run, value) => {
  const thawed = partsOf(Option.isOption(value) ? Option.getOrNull(value) : value).find(
    (part) => !Object.isFrozen(part)
  )
  if (thawed) throw new Violation("A row or a list is not frozen", { thawed })
  const rows = rowsOf(run, value)
  if (rows.length === 0) return
  // Decoding drops what the Schema does not know, so this finds extra fields as well as wrong ones.
  const decoded = Schema.decodeUnknownSync(Schema.Array(Schema.toType(built.schema)))(rows)
  assertSame("The rows do not fit the query's Schema", decoded, rows)
}

/** Runs one query, and checks its outcome, its rows and its arguments. */
const agrees = Effect.fnUntraced(function* (world, query, expected) {
  const inputs = []
  const snapshot = (input) => inspect([input, partsOf(input).map(Object.isFrozen)], { depth: null })
  const prepare = (value) => {
    const input = realise(value)
    inputs.push([input, snapshot(input)])
    return input
  }
  const built = build(world, query, prepare)
  const outcome = yield* Effect.result(execute(built, query.run, prepare))
  if (Result.isFailure(outcome)) {
    const { message, reason } = outcome.failure
    if (expected.errors?.includes(reason._tag)) return
    const cause = reason.cause?.message ?? message
    throw new Violation(`The query failed with ${reason._tag}: ${cause.split(": ").at(-1).slice(0, 20)}`, {
      cause,
      expected
    })
  }
  if (expected.errors) throw new Violation("The query did not fail", { actual: outcome.success, expected })
  assertSame("The result differs from the reference", outcome.success, expected.value)
  checkRows(built, query.run.name, outcome.success)
  for (const [input, before] of inputs) assertSame("An argument was changed", snapshot(input), before)
})

/** Runs the queries one after another. The statements of each are bounded by its spec, whatever rows there are. */
const inTurn = Effect.fnUntraced(function* (world, queries) {
  yield* store(world)
  for (const query of queries) {
    const { statements } = yield* recordStatements(agrees(world, query, expectedOf(world, query)))
    const nodes = countNodes(world, query.table, readCalls(query))
    if (statements.length > nodes && !["pages", "stream"].includes(query.run.name)) {
      throw new Violation("There are more statements than nodes", {
        nodes,
        statements: statements.map(({ sql }) => sql)
      })
    }
  }
})

const atOnce = Effect.fnUntraced(function* (world, queries) {
  yield* store(world)
  const checks = queries.map((query) => agrees(world, query, expectedOf(world, query)))
  yield* Effect.all(checks, { concurrency: "unbounded" })
})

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
