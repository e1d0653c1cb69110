import { expect } from "@effect/vitest"
import { Effect, Stream, Tracer } from "effect"
import { recordStatements } from "effect-preload/Testing"
import { refusalOf, statementsOf, suite, together } from "../support/index.ts"
import { createOrders, db, graph, wholeGraph } from "../support/orders.ts"

suite("a label", Effect.asVoid(createOrders), (test) => {
  test("starts each statement, and changes nothing else in it", function* () {
    for (const run of [
      (query) => query,
      (query) => query.find(1),
      (query) => query.count(),
      (query) => Stream.runCollect(query.stream())
    ]) {
      const plain = yield* statementsOf(run(graph))
      const labelled = yield* statementsOf(run(graph.label("orders: all")))
      expect(labelled.map(({ sql }) => sql).toSorted()).toEqual(
        plain.map(({ sql }) => `/* orders: all */ ${sql}`).toSorted()
      )
    }
  })

  test("cannot end its comment, open another, or hold a placeholder", function* () {
    for (const label of ["*/ DROP TABLE orders; /*", "*", "/*!50000 1 */", "? $1 '\0\n\\", "é\uD800", ""]) {
      const { result, statements } = yield* recordStatements(graph.label(label).where({ total: 10 }))
      expect(result).toEqual(wholeGraph.slice(0, 1))
      for (const { sql } of statements) expect(sql).toMatch(/^\/\* [\w %/]* \*\/ /)
    }
    expect(yield* refusalOf(graph.label(undefined))).toMatchObject({ _tag: "InvalidSpec", path: "orders.label" })
  })

  test("keeps queries with other labels from sharing its statement", function* () {
    const finds = ["a", "b", "a"].map((label, index) => db.orders.label(label).find((index % 2) + 1))
    expect((yield* statementsOf(together(finds))).map(({ sql }) => sql.slice(0, 7)).toSorted()).toEqual([
      "/* a */",
      "/* b */"
    ])
  })

  test("is an attribute of its spans", function* () {
    const spans = []
    const tracer = Tracer.make({ span: (options) => spans[spans.push(new Tracer.NativeSpan(options)) - 1] })
    yield* Effect.withTracer(graph.label("feed"), tracer)
    const own = spans.filter(({ name }) => /^effect-preload\.(load|node)$/.test(name))
    expect(own.map((span) => span.attributes.get("effect_preload.label"))).toEqual(["feed", "feed", "feed", "feed"])
  })
})
