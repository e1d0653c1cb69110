/** Each fault ends in a typed error or an interruption. No connection is lost to it, and the next query works. */
import { afterAll, beforeAll, describe, expect, it } from "@effect/vitest"
import { Effect, Exit, Fiber, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { Fragment, Load } from "effect-preload"
import {
  blocked,
  connect,
  describeEach,
  execute,
  interruptAtEachStep,
  inTransaction,
  lock,
  postgres,
  type PostgresServer,
  sessions,
  startPostgres,
  strategies,
  together,
  until,
  untilSessions
} from "../support/index.ts"
import { createOrders, graph, wholeGraph } from "../support/orders.ts"

const poolSize = 2
const ours = "application_name = 'loader'"

/** Every connection of the pool can be held at once, none is left busy, and the graph loads whole. */
const expectRecovery = Effect.fnUntraced(function* ({ admin, loader }: Clients) {
  yield* admin(untilSessions(0, `${ours} AND state <> 'idle'`))
  const reserve = SqlClient.SqlClient.use((sql) => sql.reserve)
  yield* loader(Effect.scoped(Effect.replicateEffect(reserve, poolSize)))
  expect(yield* loader(graph)).toEqual(wholeGraph)
  yield* admin(until(Effect.map(sessions(ours), (rows) => rows.length <= poolSize)))
})

const failureOf = <A, E>(exit: Exit.Exit<A, E>) =>
  Exit.isFailure(exit)
    ? exit.cause.reasons.map((reason) => (reason._tag === "Fail" ? reason.error._tag : reason._tag))
    : exit.value

const loads = {
  query: graph,
  snapshot: Load.snapshot(graph),
  "shared finds": together([graph.find(1), graph.find(2)]),
  stream: Stream.runCollect(graph.stream({ batchSize: 1 }))
}

type Client = Effect.Success<ReturnType<typeof connect>>
type Clients = { readonly admin: Client; readonly loader: Client }

describeEach([postgres], "faults", () => {
  let server: PostgresServer
  beforeAll(async () => void (server = await startPostgres()))
  afterAll(() => server.close())

  for (const strategy of strategies) {
    const test = (name: string, body: (clients: Clients) => Effect.Effect<unknown, unknown, any>, settings = {}) =>
      it.live(`${name}, under ${strategy}`, () =>
        Effect.gen(function* () {
          const admin = yield* connect(server.url)
          const options = { applicationName: "loader", maxConnections: poolSize, startupParameters: settings }
          const clients = { admin, loader: yield* connect(server.url, options) }
          yield* admin(createOrders)
          yield* body(clients)
          yield* expectRecovery(clients)
        }).pipe(Effect.provideService(Load.Strategy, strategy))
      )

    /** Starts a load, and returns once the server has it waiting for the lines. */
    const stall = Effect.fnUntraced(function* <A, E>(
      { admin, loader }: Clients,
      load: Effect.Effect<A, E, SqlClient.SqlClient>
    ) {
      const release = yield* admin(lock("entries"))
      const fiber = yield* Effect.forkChild(loader(load))
      yield* admin(untilSessions(1, blocked))
      return { fiber, release }
    })

    for (const [name, load] of Object.entries(loads)) {
      describe(name, () => {
        test(
          "a backend is killed",
          Effect.fnUntraced(function* (clients) {
            const { fiber, release } = yield* stall(clients, load)
            // Callers who shared a statement try again alone, so those backends are killed too.
            const kill = Effect.map(
              sessions(blocked, "pg_terminate_backend(pid)"),
              () => fiber.pollUnsafe() !== undefined
            )
            yield* clients.admin(until(kill))
            expect(failureOf(yield* Fiber.await(fiber))).toContain("SqlError")
            expect(Exit.hasDies(yield* Fiber.await(fiber))).toBe(false)
            yield* release
          })
        )

        test(
          "a statement times out",
          Effect.fnUntraced(function* ({ admin, loader }) {
            const release = yield* admin(lock("entries"))
            expect(yield* Effect.flip(loader(load))).toMatchObject({
              _tag: "SqlError",
              reason: { _tag: "StatementTimeoutError" }
            })
            yield* release
          }),
          { statement_timeout: "200" }
        )

        test(
          "an interruption cancels the statement on the server",
          Effect.fnUntraced(function* (clients) {
            const { fiber, release } = yield* stall(clients, load)
            yield* Fiber.interrupt(fiber)
            expect(Exit.hasInterrupts(yield* Fiber.await(fiber))).toBe(true)
            yield* clients.admin(untilSessions(0, blocked))
            yield* release
          })
        )

        test(
          "an interruption comes at each step in turn",
          Effect.fnUntraced(function* ({ loader }) {
            const check = (exit: Exit.Exit<unknown, unknown>) =>
              Effect.sync(() => {
                if (Exit.isSuccess(exit)) expect(exit.value).toEqual(wholeGraph)
                else expect(new Set(failureOf(exit))).toEqual(new Set(["Interrupt"]))
              })
            yield* loader(interruptAtEachStep(load, check))
          })
        )
      })
    }

    test(
      "a shared statement goes on for the caller who stays",
      Effect.fnUntraced(function* ({ admin, loader }) {
        const release = yield* admin(lock("entries"))
        const [first, second] = yield* loader(Effect.forEach([1, 2], (id) => Effect.forkChild(graph.find(id))))
        yield* admin(untilSessions(1, blocked))
        yield* Fiber.interrupt(first)
        yield* release
        expect(yield* Fiber.join(second)).toEqual(wholeGraph[1])
      })
    )

    test(
      "a node that fails cancels its sibling",
      Effect.fnUntraced(function* ({ admin, loader }) {
        const release = yield* admin(lock("entries"))
        yield* admin(execute("ALTER TABLE refunds RENAME TO elsewhere"))
        const load = Effect.provideService(graph, Load.Strategy, "separate")
        expect((yield* Effect.flip(loader(load)))._tag).toBe("SqlError")
        yield* admin(untilSessions(0, blocked))
        yield* release
        yield* admin(execute("ALTER TABLE elsewhere RENAME TO refunds"))
      })
    )

    test(
      "a load fails in a savepoint, and its transaction goes on",
      Effect.fnUntraced(function* ({ loader }) {
        const failing = graph.preload({ lines: { where: Fragment.sql`1 / (${Fragment.column("id")} - 2) < 0` } })
        const doomed = Effect.andThen(execute("DELETE FROM orders WHERE id = 1"), together([failing.find(2), failing]))
        const [error, rows] = yield* loader(inTransaction(Effect.all([Effect.flip(inTransaction(doomed)), graph])))
        expect(error.reason.cause).toMatchObject({ code: "22012" })
        expect(rows).toEqual(wholeGraph)
      })
    )

    test(
      "a load in a transaction that has failed",
      Effect.fnUntraced(function* ({ loader }) {
        const afterFailure = Effect.andThen(Effect.ignore(execute("SELECT 1 / 0")), loads["shared finds"])
        expect((yield* Effect.flip(loader(inTransaction(afterFailure)))).reason.cause).toMatchObject({ code: "25P02" })
      })
    )

    test(
      "a load is interrupted in a savepoint, and its transaction goes on",
      Effect.fnUntraced(function* ({ admin, loader }) {
        const release = yield* admin(lock("entries"))
        const abandoned = Effect.raceFirst(inTransaction(loads["shared finds"]), admin(untilSessions(1, blocked)))
        const [, , rows] = yield* loader(inTransaction(Effect.all([abandoned, admin(release), graph])))
        expect(rows).toEqual(wholeGraph)
      })
    )

    for (const mode of ["fast", "immediate"] as const) {
      test(
        `the server stops (${mode}) and starts again`,
        Effect.fnUntraced(function* (clients) {
          // Without this, a crash may lose the tables, since the server commits asynchronously.
          yield* clients.admin(execute("CHECKPOINT"))
          const { fiber, release } = yield* stall(clients, graph)
          yield* Effect.promise(() => server.stop(mode))
          const exit = yield* Fiber.await(fiber)
          // In a fast shutdown the lock may be let go first, and the load then ends whole.
          expect([["SqlError"], wholeGraph]).toContainEqual(failureOf(exit))
          expect(failureOf(yield* Effect.exit(clients.loader(graph)))).toEqual(["SqlError"])
          yield* release
          yield* Effect.promise(server.start)
        })
      )
    }
  }
})
