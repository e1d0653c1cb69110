/** A snapshot changes how libSQL's driver begins its transaction. Every other transaction must begin as before. */
import { expect, layer } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { Load } from "effect-preload"
import { DatabaseUrl, describeEach, execute, inTransaction, together, upTo } from "../support/index.ts"
import { createOrders, db } from "../support/orders.ts"
import { libsqlWith } from "../support/sqliteDrivers.ts"

describeEach([libsqlWith()], "locks", (database) =>
  layer(database.layer(), { excludeTestServices: true })((it) => {
    const raise = execute("UPDATE orders SET total = total + 1")

    /** Runs an effect on a second client, outside any transaction of the caller's. */
    const another = Effect.gen(function* () {
      const context = yield* Layer.build(Layer.fresh(database.connect(yield* DatabaseUrl)))
      return (effect) => Effect.setContext(effect, context)
    })

    it.effect("a snapshot begins while another client holds the write lock", () =>
      Effect.gen(function* () {
        yield* createOrders
        const elsewhere = yield* another
        const read = elsewhere(Load.snapshot(db.orders.sum("total")))
        expect(yield* inTransaction(Effect.andThen(raise, read))).toBe(30)
      })
    )

    it.effect("among concurrent snapshots and transactions, only the transactions take the write lock", () =>
      Effect.gen(function* () {
        yield* createOrders
        // Each try has a new client, since libSQL leaves a statement open that found the database locked.
        const isLocked = Effect.flatMap(another, (elsewhere) => Effect.isFailure(elsewhere(raise)))
        const locking = upTo(8).map((n) => n % 2 === 0)
        const runs = locking.map((locks) => (locks ? inTransaction(isLocked) : Load.snapshot(isLocked)))
        expect(yield* together(runs)).toEqual(locking)
      })
    )
  })
)
