/** What a load promises while others write. */
import { expect, layer } from "@effect/vitest"
import { Effect, Fiber, Layer, Stream } from "effect"
import { SqlClient, Statement } from "effect/sql"
import { Load } from "effect-preload"
import {
  DatabaseUrl,
  describeEach,
  execute,
  inTransaction,
  mysql,
  postgres,
  reasonOf,
  sqlite,
  strategies,
  together,
  upTo
} from "../support/index.ts"
import { createOrders, db, graph } from "../support/orders.ts"

const raise = inTransaction(execute("UPDATE orders SET total = total + 1; UPDATE entries SET amount = amount + 1"))

const balances = (orders: ReadonlyArray<{ total: number; lines: ReadonlyArray<{ amount: number }> }>) =>
  orders.map(({ lines, total }) => lines[0].amount - total)

describeEach([postgres, sqlite, mysql], "consistency", (database) =>
  layer(database.layer(), { excludeTestServices: true })((it) => {
    /** `raise`, on a connection of its own and outside any transaction of the caller's. */
    const writer = Effect.gen(function* () {
      const other = yield* Layer.build(Layer.fresh(database.connect(yield* DatabaseUrl)))
      return Effect.orDie(Effect.setContext(raise, other))
    })

    /** Commits a write before each statement of an effect. */
    const amidWrites = Effect.fnUntraced(function* <A, E, R>(effect: Effect.Effect<A, E, R>) {
      const write = yield* writer
      return yield* Effect.provideService(effect, Statement.CurrentTransformer, (statement) =>
        Effect.as(write, statement)
      )
    })

    const separately = Effect.provideService(Load.Strategy, "separate")

    it.effect("separate statements each see their own moment, and a snapshot makes it one", () =>
      Effect.gen(function* () {
        yield* createOrders
        const query = db.orders.preload({ lines: true })
        expect(balances(yield* separately(amidWrites(query)))).toEqual([1, 1])
        const reads = Effect.all([
          query,
          together([query.find(1), query.find(2)]),
          Stream.runCollect(query.stream({ batchSize: 1 }))
        ])
        for (const strategy of strategies) {
          const [rows, ...others] = yield* Load.snapshot(amidWrites(reads)).pipe(
            Effect.provideService(Load.Strategy, strategy)
          )
          expect(balances(rows)).toEqual([0, 0])
          expect(others).toEqual([rows, rows])
        }
      })
    )

    it.effect("snapshots balance beside a writer that never rests", () =>
      Effect.gen(function* () {
        yield* createOrders
        const writing = yield* Effect.forkChild(Effect.forever(yield* writer))
        const totals = new Set<number>()
        while (totals.size < 20) {
          for (const rows of yield* separately(together(upTo(3).map(() => Load.snapshot(graph))))) {
            expect(balances(rows)).toEqual([0, 0])
            totals.add(rows[0].total)
          }
          yield* Effect.yieldNow
        }
        yield* Fiber.interrupt(writing)
      })
    )

    it.effect("a snapshot inside a snapshot is the same one, and a later transaction can write", () =>
      Effect.gen(function* () {
        yield* createOrders
        const [outer, inner] = yield* Load.snapshot(amidWrites(Effect.all([db.orders, Load.snapshot(db.orders)])))
        expect(inner).toEqual(outer)
        const before = yield* db.orders.sum("total")
        yield* raise
        expect(yield* db.orders.sum("total")).toBe(before! + 2)
      })
    )

    if (database.dialect !== "pg") return

    it.effect("a snapshot refuses writes, and a transaction that cannot give one", () =>
      Effect.gen(function* () {
        expect((yield* Effect.flip(Load.snapshot(raise))).reason.cause).toMatchObject({ code: "25006" })
        expect((yield* reasonOf(inTransaction(Load.snapshot(graph))))._tag).toBe("Unsupported")
        const repeatable = execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        const rows = yield* inTransaction(Effect.andThen(repeatable, Load.snapshot(separately(amidWrites(graph)))))
        expect(balances(rows)).toEqual([0, 0])
      })
    )

    it.effect("a transaction that follows a snapshot is not taken for it", () =>
      Effect.gen(function* () {
        const sql = yield* SqlClient.SqlClient
        const tags: Array<string> = []
        const later = Effect.map(reasonOf(inTransaction(Load.snapshot(graph))), ({ _tag }) => tags.push(_tag))
        yield* Load.snapshot(sql.afterCommit(Effect.ignore(later)))
        expect(tags).toEqual(["Unsupported"])
      })
    )

    it.effect("a single statement needs no snapshot", () =>
      Effect.gen(function* () {
        expect(balances(yield* Effect.provideService(amidWrites(graph), Load.Strategy, "single"))).toEqual([0, 0])
      })
    )
  })
)
