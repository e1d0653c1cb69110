/** Faults that need no server of their own, on every database. */
import { expect } from "@effect/vitest"
import { Effect, Exit } from "effect"
import { Fragment, Load } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  databases,
  execute,
  interruptAtEachStep,
  inTransaction,
  together,
  withSetup
} from "../support/index.ts"
import { createOrders, graph, wholeGraph } from "../support/orders.ts"

awkwardSuite(databases, "recovery", (base) => {
  const it = withSetup(base, createOrders)

  it.effect("a snapshot that is interrupted at any step leaves no transaction open", () =>
    Effect.gen(function* () {
      yield* interruptAtEachStep(Load.snapshot(graph), (exit) =>
        Effect.sync(() => {
          if (Exit.isSuccess(exit)) expect(exit.value).toEqual(wholeGraph)
          else expect(exit.cause.reasons.filter(({ _tag }) => _tag !== "Interrupt")).toEqual([])
        })
      )
      yield* inTransaction(execute("UPDATE orders SET total = total"))
      expect(yield* graph).toEqual(wholeGraph)
    })
  )

  it.effect("a load that is interrupted at any step leaves its connection free", () =>
    interruptAtEachStep(graph, () => Effect.map(graph, (rows) => expect(rows).toEqual(wholeGraph)))
  )

  it.effect("a load fails in a savepoint, and its transaction goes on", () =>
    Effect.gen(function* () {
      const failing = graph.preload({ lines: { where: Fragment.sql`no_such_function(1) = 1` } })
      const doomed = Effect.andThen(execute("DELETE FROM orders WHERE id = 1"), together([failing.find(2), failing]))
      const outcome = Effect.all([Effect.map(Effect.flip(inTransaction(doomed)), ({ _tag }) => _tag), graph])
      expect(yield* bothWays(inTransaction(outcome))).toEqual(["SqlError", wholeGraph])
    })
  )
})
