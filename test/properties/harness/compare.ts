/** Runs queries through the library, and compares what it does with what the reference says. */
import { Effect, Option, Result, Schema } from "effect"
import { recordStatements } from "effect-preload/Testing"
import { inspect } from "node:util"
import { isPlain } from "../model.ts"
import { expectedOf } from "../reference/index.ts"
import { countNodes, readCalls } from "../reference/spec.ts"
import { build, execute, realise, store } from "./library.ts"
import { assertSame, Violation } from "./property.ts"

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
export const inTurn = Effect.fnUntraced(function* (world, queries) {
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

export const atOnce = Effect.fnUntraced(function* (world, queries) {
  yield* store(world)
  const checks = queries.map((query) => agrees(world, query, expectedOf(world, query)))
  yield* Effect.all(checks, { concurrency: "unbounded" })
})
