/** The same queries on a replica, through PgBouncer, and on clients that are set up in other ways. */
import { afterAll, beforeAll, expect, it } from "@effect/vitest"
import { Context, Effect, Schema, Stream } from "effect"
import { Catalog, Load, Op, Table } from "effect-preload"
import {
  bothWays,
  connect,
  describeEach,
  describeUnless,
  execute,
  ids,
  inTransaction,
  pagesOf,
  pgbouncerMissing,
  postgres,
  type PostgresServer,
  select,
  startPgBouncer,
  startPostgres,
  together,
  until,
  upTo
} from "../support/index.ts"
import { createOrders, db, graph, wholeGraph } from "../support/orders.ts"

/** Each way to read, all of which give the whole graph. */
const expectEveryRead = Effect.gen(function* () {
  const reads = [
    graph,
    graph.where({ id: Op.in(upTo(5000)), lines: { some: {} } }),
    together([graph.find(1), graph.find(2)]),
    pagesOf(graph),
    Stream.runCollect(graph.stream({ batchSize: 1 })),
    Effect.flatMap(db.orders, (rows) => graph.attach(rows)),
    Load.snapshot(graph)
  ]
  expect(yield* bothWays(together(reads))).toEqual(reads.map(() => wholeGraph))
  expect(yield* db.orders.sum("total")).toBe(30)
})

const started = <A extends { readonly close: () => Promise<void> }>(start: () => Promise<A>) =>
  Effect.acquireRelease(Effect.promise(start), (process) => Effect.promise(process.close))

describeEach([postgres], "deployments", () => {
  let server: PostgresServer
  beforeAll(async () => void (server = await startPostgres()))
  afterAll(() => server.close())

  it.live("a streaming replica is chosen by providing its client", () =>
    Effect.gen(function* () {
      const onReplica = yield* connect((yield* started(server.startReplica)).url)
      const onPrimary = yield* connect(server.url)
      const catchUp = Effect.flatMap(onPrimary(select("SELECT pg_current_wal_insert_lsn()::text")), ([[position]]) =>
        until(
          Effect.map(onReplica(select(`SELECT pg_last_wal_replay_lsn() >= '${position}'`)), ([[is]]) => is === true)
        )
      )
      yield* onPrimary(createOrders)
      yield* catchUp
      yield* onReplica(expectEveryRead)
      expect((yield* Effect.flip(onReplica(graph.lock("update")))).reason.cause).toMatchObject({ code: "25006" })

      // While the replica lags, the same find in the same tick gives each caller its own server's row.
      yield* onReplica(execute("SELECT pg_wal_replay_pause()"))
      yield* until(Effect.map(onReplica(select("SELECT pg_get_wal_replay_pause_state()")), ([[is]]) => is === "paused"))
      yield* onPrimary(execute("UPDATE orders SET total = 11"))
      const total = Effect.map(graph.find(1), (order) => order.total)
      const both = together([total, onReplica(total)])
      expect(yield* onPrimary(bothWays(both))).toEqual([11, 10])
      expect(yield* onPrimary(inTransaction(bothWays(both)))).toEqual([11, 10])
      yield* onReplica(execute("SELECT pg_wal_replay_resume()"))
      yield* catchUp
      expect(yield* onReplica(total)).toBe(11)
    })
  )

  describeUnless(pgbouncerMissing, "PgBouncer", () => {
    it.live("in transaction mode, with more clients than sessions", () =>
      Effect.gen(function* () {
        const { url } = yield* started(() => startPgBouncer(server, { poolSize: 2 }))
        const pooled = yield* connect(url, { prepare: false, maxConnections: 6 })
        yield* pooled(createOrders)
        yield* pooled(together([expectEveryRead, expectEveryRead, expectEveryRead]))
        const changed = "SELECT name FROM pg_settings WHERE source = 'session' AND name <> 'application_name'"
        const left = pooled(select(`${changed} UNION ALL SELECT name FROM pg_prepared_statements`))
        expect(yield* together([left, left])).toEqual([[], []])
      })
    )
  })

  it.live("a multiplexed client", () =>
    Effect.gen(function* () {
      const multiplexed = yield* connect(server.url, { multiplex: true, maxConnections: 2 })
      yield* multiplexed(Effect.andThen(createOrders, expectEveryRead))
    })
  )

  it.live("a pool of one connection", () =>
    Effect.gen(function* () {
      const single = yield* connect(server.url, { maxConnections: 1 })
      yield* single(Effect.andThen(createOrders, expectEveryRead))
    })
  )

  it.live("an onAcquire hook that sets the tenant for row-level security", () =>
    Effect.gen(function* () {
      const admin = yield* connect(server.url)
      yield* admin(createOrders)
      yield* admin(
        execute(`CREATE ROLE tenant; GRANT SELECT ON orders, entries, refunds TO tenant;
        INSERT INTO entries VALUES (3, 1, 20); ALTER TABLE entries ENABLE ROW LEVEL SECURITY;
        CREATE POLICY own ON entries USING (FALSE)`)
      )

      // The hook is given no connection, so it points the policy at its tenant. The pool has one, so hooks take turns.
      const Tenant = Context.Reference<number>("test/Tenant", { defaultValue: () => 0 })
      const onAcquire = Effect.flatMap(Tenant, (tenant) =>
        Effect.orDie(admin(execute(`ALTER POLICY own ON entries USING (amount = ${tenant})`)))
      )
      const hooked = yield* connect(server.url, { onAcquire, maxConnections: 1, startupParameters: { role: "tenant" } })
      const linesOf = (tenant: number) =>
        Effect.provideService(
          Effect.map(graph.find(1), ({ lines }) => ids(lines)),
          Tenant,
          tenant
        )
      expect(yield* hooked(bothWays(together([10, 20, 10, 30].map(linesOf))))).toEqual([[1], [3], [1], []])
    })
  )

  it.live("a row over 16 MiB needs a larger maxMessageSize", () =>
    Effect.gen(function* () {
      const size = 17 * 2 ** 20
      const [usual, roomy] = [yield* connect(server.url), yield* connect(server.url, { maxMessageSize: 2 * size })]
      yield* usual(execute(`CREATE TABLE files AS SELECT 1 AS id, repeat('x', ${size}) AS body`))
      const { files } = Catalog.make([Table.make("files", Schema.Struct({ id: Schema.Int, body: Schema.String }))])
      expect((yield* Effect.flip(usual(files)))._tag).toBe("SqlError")
      expect(yield* usual(files.omit("body"))).toEqual([{ id: 1 }])
      expect((yield* roomy(files))[0].body.length).toBe(size)
    })
  )
})
