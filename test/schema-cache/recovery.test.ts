/** Nothing that goes wrong with a lookup is kept. */
import { expect } from "@effect/vitest"
import { Effect, Exit, Fiber, Result, Schema } from "effect"
import { Catalog, Op, Table } from "effect-preload"
import { SqlClient } from "effect/sql"
import {
  blocked,
  createTable,
  databases,
  execute,
  idsOf,
  inTransaction,
  interruptAtEachStep,
  lock,
  postgres,
  select,
  sessions,
  sqlite,
  together,
  until
} from "../support/index.ts"
import { anotherClient, everyone, makeBlog, seeded, treeOf, watchLookups, wholeTree } from "./fixture.ts"

const tableOf = (name) =>
  Catalog.make([Table.make(name, Schema.Struct({ id: Schema.Int, code: Schema.String }), { primaryKey: "id" })])[name]

const expectTypedError = Effect.fnUntraced(function* (query) {
  expect(["QueryError", "SqlError"]).toContain((yield* Effect.flip(query))._tag)
})

seeded(databases, "recovery of column types", (test, { dialect }) => {
  test("a table that is dropped, and comes back with other types in another order", function* () {
    const sorted = tableOf("reborn").orderBy({ code: "asc" })
    const queries = Effect.all([idsOf(sorted.columns()), sorted.where({ code: Op.in(["9", "x"]) })])
    const asIntegers = createTable("reborn", { id: "int", code: "int" }, [
      [1, 10],
      [2, 9]
    ])
    const first = [[2, 1], [{ id: 2, code: "9" }]]
    yield* asIntegers
    expect(yield* queries).toEqual(first)
    yield* createTable("reborn", { code: "text", id: "bigint" }, [
      ["10", 1],
      ["9", 2],
      ["x", 3_000_000_000]
    ])
    expect(yield* queries).toEqual([
      [1, 2, 3_000_000_000],
      [
        { id: 2, code: "9" },
        { id: 3_000_000_000, code: "x" }
      ]
    ])
    yield* execute("DROP TABLE reborn")
    yield* expectTypedError(queries)
    yield* asIntegers
    expect(yield* queries).toEqual(first)
  })

  test("a table that does not exist yet", function* () {
    const late = tableOf("late")
    yield* expectTypedError(late)
    yield* createTable("late", { id: "int", code: "int" }, [[1, 13]])
    expect(yield* late.where({ code: Op.notIn(["13 apples"]) })).toEqual([{ id: 1, code: "13" }])
  })

  test("a column that does not exist yet", function* () {
    const growing = tableOf("growing")
    yield* createTable("growing", { id: "int" }, [[1]])
    expect(yield* growing.omit("code")).toEqual([{ id: 1 }])
    yield* expectTypedError(growing)
    yield* execute("ALTER TABLE growing ADD COLUMN code int DEFAULT 13")
    expect(yield* growing.where({ code: Op.notIn(["13 apples"]) })).toEqual([{ id: 1, code: "13" }])
  })

  if (dialect !== "mysql") {
    test("a type that was seen in a transaction that is rolled back", function* () {
      const sorted = idsOf(
        tableOf("undone")
          .columns()
          .where({ code: Op.ne("x") })
          .orderBy({ code: "asc" })
      )
      const fill = (code) =>
        createTable("undone", { id: "int", code }, [
          [1, "10"],
          [2, "9"]
        ])
      yield* fill("text")
      const inside = yield* Effect.flip(inTransaction(Effect.andThen(fill("int"), Effect.flatMap(sorted, Effect.fail))))
      expect(inside).toEqual([2, 1])
      expect(yield* sorted).toEqual([1, 2])
    })
  }

  if (dialect === "pg") {
    test("an enum that gains a label in place", function* () {
      yield* execute(
        "CREATE TYPE size AS ENUM ('s', 'l'); CREATE TABLE shirts (id int, code size); INSERT INTO shirts VALUES (1, 's')"
      )
      const shirts = tableOf("shirts")
      expect(yield* idsOf(shirts.where({ code: "s" }))).toEqual([1])
      yield* execute("ALTER TYPE size ADD VALUE 'm' BEFORE 'l'; INSERT INTO shirts VALUES (2, 'm')")
      expect(yield* idsOf(shirts.where({ code: "m" }))).toEqual([2])
      yield* execute("ALTER TYPE size ADD VALUE 'xs' BEFORE 's'")
      expect(yield* idsOf(shirts.where({ code: Op.gt("xs") }))).toEqual([1, 2])
    })

    test("a lookup in a transaction that has already failed", function* () {
      const { users } = makeBlog()
      const { lookups, traced } = watchLookups()
      yield* expectTypedError(traced(inTransaction(Effect.andThen(Effect.ignore(select("SELECT 1 / 0")), users))))
      expect(lookups).toMatchObject([{ status: { exit: { _tag: "Failure" } } }])
      expect(yield* users).toEqual(everyone)
    })
  }
})

seeded([postgres, sqlite], "interrupting a first query", (test) => {
  test("at any step harms neither the query beside it nor the next", function* () {
    let query = treeOf(makeBlog())
    const current = Effect.suspend(() => query)
    const check = Effect.fnUntraced(function* (exit, beside) {
      if (Exit.isSuccess(exit)) expect(exit.value).toEqual(wholeTree)
      expect([beside, yield* query]).toEqual([wholeTree, wholeTree])
      query = treeOf(makeBlog())
    })
    yield* interruptAtEachStep(current, check, current)
  })
})

seeded([postgres], "a lookup that is under way", (test) => {
  /** Starts a first query and three others, on a client whose only connection is taken until `release`. */
  const startWaiting = Effect.gen(function* () {
    const single = yield* anotherClient(postgres, { maxConnections: 1 })
    const release = yield* single(lock("tags"))
    const { lookups, traced } = watchLookups()
    const { users } = makeBlog()
    const start = (query) => Effect.forkScoped(traced(single(query)), { startImmediately: true })
    const first = yield* start(users)
    yield* Effect.timeout(until(Effect.sync(() => lookups.length > 0)), "5 seconds")
    const others = yield* start(together([users, users.find(1), users.count()]))
    yield* Effect.sleep("20 millis")
    expect(lookups).toHaveLength(1)
    return { first, others, release, again: single(users) }
  })

  test("serves those that wait for it when the first query is interrupted", function* () {
    const { first, others, release } = yield* startWaiting
    yield* Fiber.interrupt(first)
    yield* release
    expect(yield* Fiber.join(others)).toEqual([everyone, everyone[0], 2])
  })

  test("does not block the next query when all that wait for it are interrupted", function* () {
    const { again, first, others, release } = yield* startWaiting
    yield* Fiber.interruptAll([first, others])
    yield* release
    expect(yield* again).toEqual(everyone)
  })

  test("is made again after its connection is lost", function* () {
    const single = yield* anotherClient(postgres, { maxConnections: 1 })
    const { users } = makeBlog()
    yield* single(select("SELECT 1"))
    // Whatever a lookup reads, it needs this catalog. The session that holds the lock also watches the others.
    const first = yield* inTransaction(
      Effect.gen(function* () {
        const sql = yield* SqlClient.SqlClient
        const watch = (effect) => Effect.andThen(sql`SELECT pg_stat_clear_snapshot()`, effect)
        yield* execute("LOCK TABLE pg_attribute")
        const fiber = yield* Effect.forkScoped(single(Effect.result(users)))
        yield* until(Effect.map(watch(sessions(blocked, "pg_terminate_backend(pid)")), (rows) => rows.length > 0))
        return fiber
      })
    )
    const outcome = yield* Fiber.join(first)
    if (Result.isSuccess(outcome)) expect(outcome.success).toEqual(everyone)
    else expect(outcome.failure._tag).toBe("SqlError")
    expect(yield* single(users)).toEqual(everyone)
  })
})
