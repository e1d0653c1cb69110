/** Runs queries through the library, and compares what it does with what the reference says. */
import { Effect, Option, Result, Schema } from "effect"
import { recordStatements } from "effect-preload/Testing"
import { inspect } from "node:util"
import { isPlain, tables } from "../model.ts"
import { batchesOf } from "../reference/findBy.ts"
import { expectedOf } from "../reference/index.ts"
import { commentOf } from "../reference/label.ts"
import { countNodes, readCalls } from "../reference/spec.ts"
import { routes } from "../routes.ts"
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
  if (run in routes) return value.flatMap(({ rows }) => rows)
  return run === "find" || run === "findBy"
    ? [value]
    : ["all", "findMany", "pages", "stream"].includes(run)
      ? value
      : []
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

const checkReason = (reason, { details = {}, leftOut }) => {
  for (const [name, value] of Object.entries(details))
    assertSame(`The error has the wrong ${name}`, reason[name], value)
  if (leftOut === undefined) return
  const named = Object.keys(tables).filter((table) => reason.message.split(/\W+/).includes(table))
  assertSame("The error names other tables than were left out", named, leftOut)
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
    if (expected.errors?.includes(reason._tag)) return checkReason(reason, expected)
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

/** A label's comment opens with a space, which tells it from the one that holds MariaDB's settings. */
const commentIn = ({ sql }) => /^\/\* .*?\*\/ /s.exec(sql)?.[0] ?? ""

const nodesOf = (world, query) => countNodes(world, query.table, readCalls(query))

const checkCount = (claim, statements, most) => {
  if (statements.length > most) throw new Violation(claim, { most, statements: statements.map(({ sql }) => sql) })
}

/**
 * Runs the queries one after another, and gives the statements of each. Those start with the query's label, and are
 * bounded by its spec, whatever rows there are.
 */
export const inTurn = Effect.fnUntraced(function* (world, queries) {
  yield* store(world)
  const sent = []
  for (const query of queries) {
    const expected = expectedOf(world, query)
    const { statements } = yield* recordStatements(agrees(world, query, expected))
    if (expected.leftOut) checkCount("A refused query sent a statement", statements, 0)
    if (!["pages", "stream", ...Object.keys(routes)].includes(query.run.name)) {
      checkCount("There are more statements than nodes", statements, nodesOf(world, query))
    }
    const comment = commentOf(readCalls(query).label)
    assertSame(
      "A statement has the wrong label",
      statements.map(commentIn),
      statements.map(() => comment)
    )
    sent.push(statements)
  }
  return sent
})

export const atOnce = Effect.fnUntraced(function* (world, queries) {
  yield* store(world)
  const checks = queries.map((query) => agrees(world, query, expectedOf(world, query)))
  yield* Effect.all(checks, { concurrency: "unbounded" })
})

/** Runs `findBy` queries at once. Those that differ in their keys alone may send no more statements than one of them. */
export const inBatches = Effect.fnUntraced(function* (world, queries) {
  yield* store(world)
  const { statements } = yield* recordStatements(atOnce(world, queries))
  const most = batchesOf(world, queries).reduce((sum, [query]) => sum + nodesOf(world, query), 0)
  checkCount("The calls did not share their statements", statements, most)
})

/** Runs queries that have different labels in turn, and then at once. None may lose its label in another's batch. */
export const underLabels = Effect.fnUntraced(function* (world, queries) {
  const apart = (yield* inTurn(world, queries)).flat()
  const { statements: together } = yield* recordStatements(atOnce(world, queries))
  const commentsIn = (statements) => [...new Set(statements.map(commentIn))].toSorted()
  assertSame("Concurrent queries lost a label", commentsIn(together), commentsIn(apart))
})
