/** Column types are looked up once, out of sight of the application's statements, and kept. */
import { expect, it } from "@effect/vitest"
import { Effect, Schema, Stream } from "effect"
import { Catalog, Plan, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { Statement } from "effect/sql"
import {
  bothWays,
  connect,
  databases,
  execute,
  idsOf,
  inTransaction,
  mysql,
  postgres,
  select,
  sqlite,
  startPostgres,
  together,
  until,
  upTo
} from "../support/index.ts"
import {
  anotherClient,
  everyone,
  makeBlog,
  seedBlog,
  seeded,
  treeOf,
  watchLookups,
  wholeTree,
  withLookups
} from "./fixture.ts"

seeded(databases, "looking up column types", (test) => {
  test("one lookup covers a query's tables, and no later query repeats it", function* () {
    const db = makeBlog()
    expect(yield* withLookups(1, treeOf(db))).toEqual(wholeTree)
    const later = [
      bothWays(treeOf(db)),
      db.tags.find(100),
      db.posts.count(),
      db.users.where({ posts: { some: {} } }).page({ size: 1 }),
      Stream.runCollect(db.users.stream({ batchSize: 1 })),
      treeOf(db).attach(everyone),
      inTransaction(treeOf(db)),
      Catalog.restrict(db, { users: { where: { id: 1 } } }).users
    ]
    yield* withLookups(0, Effect.all(later))
  })

  test("a table is looked up when a query first needs it", function* () {
    const db = makeBlog()
    expect(yield* withLookups(1, db.users)).toEqual(everyone)
    expect(yield* withLookups(1, treeOf(db))).toEqual(wholeTree)
    yield* withLookups(0, db.tags)
  })

  test("the lookup covers tables that only a filter or a computed field reaches", function* () {
    const [filtered, computed] = [makeBlog(), makeBlog()]
    expect(yield* withLookups(1, idsOf(filtered.users.where({ posts: { some: { tags: { some: {} } } } })))).toEqual([1])
    expect(yield* withLookups(1, computed.users.compute({ n: { count: "posts.tags" } }))).toMatchObject([
      { n: 1 },
      { n: 0 }
    ])
    yield* withLookups(0, Effect.all([treeOf(filtered), treeOf(computed)]))
  })

  test("concurrent first queries wait for the same lookup", function* () {
    const db = makeBlog()
    const queries = upTo(10).flatMap(() => [db.users, db.users.find(2), db.users.count()])
    expect(yield* withLookups(1, together(queries))).toEqual(upTo(10).flatMap(() => [everyone, everyone[1], 2]))
  })

  test("concurrent first finds still share one statement", function* () {
    const db = makeBlog()
    const { result, statements } = yield* recordStatements(together([db.users.find(1), db.users.find(2)]))
    expect([result, statements.length]).toEqual([everyone, 1])
  })

  test("a first query sees a table that its own transaction made", function* () {
    const { drafts } = Catalog.make([Table.make("drafts", Schema.Struct({ id: Schema.Int }), { primaryKey: "id" })])
    const script = execute("CREATE TABLE drafts (id int); INSERT INTO drafts VALUES (1)")
    expect(yield* withLookups(1, inTransaction(Effect.andThen(script, drafts)))).toEqual([{ id: 1 }])
  })

  test("recordStatements has the same statements for the first query as for the second", function* () {
    const query = recordStatements(treeOf(makeBlog()))
    expect(yield* withLookups(1, query)).toEqual(yield* query)
  })

  test("the lookup does not pass through the statement transformer", function* () {
    const seen = []
    const transformer = (statement) => Effect.sync(() => (seen.push(statement.compile()[0]), statement))
    yield* withLookups(1, Effect.provideService(makeBlog().users, Statement.CurrentTransformer, transformer))
    expect(seen).toEqual([expect.stringContaining("users")])
  })

  test("the lookup's span is in the trace of the query that needed it, and ends", function* () {
    const { lookups, traced } = watchLookups()
    const request = yield* traced(Effect.withSpan(Effect.andThen(makeBlog().users, Effect.currentSpan), "request"))
    expect(lookups).toMatchObject([{ traceId: request.traceId, status: { _tag: "Ended", exit: { _tag: "Success" } } }])
  })
})

it("Plan.make and a query's Schema need no database", () => {
  const query = treeOf(makeBlog())
  expect(Plan.make(query).children[0].children[0].path).toBe("users.posts.tags")
  expect(Schema.decodeUnknownSync(query.schema)(wholeTree[0])).toEqual(wholeTree[0])
})

seeded([postgres, sqlite, mysql], "looking up column types with other clients", (test, database) => {
  test("each client keeps its own", function* () {
    const db = makeBlog()
    const other = yield* anotherClient(database)
    yield* withLookups(1, db.users)
    expect(yield* withLookups(1, other(db.users))).toEqual(everyone)
    yield* withLookups(0, Effect.all([db.users, other(db.users)]))
  })

  test("a pool of one connection is enough, outside a transaction and in one", function* () {
    const single = yield* anotherClient(database, { maxConnections: 1 })
    expect(yield* withLookups(1, single(treeOf(makeBlog())))).toEqual(wholeTree)
    expect(yield* withLookups(1, single(inTransaction(treeOf(makeBlog()))))).toEqual(wholeTree)
  })

  test("a transaction does not wait for a lookup that is waiting for its connection", function* () {
    const single = yield* anotherClient(database, { maxConnections: 1 })
    const query = treeOf(makeBlog())
    const late = inTransaction(Effect.andThen(Effect.sleep("50 millis"), query))
    expect(yield* single(together([late, Effect.delay(query, "10 millis")]))).toEqual([wholeTree, wholeTree])
  })
})

seeded([postgres], "looking up column types with few rights", (test) => {
  test("a role that has only column grants", function* () {
    // Every server has this role, and it has no right to any table.
    yield* execute("GRANT SELECT (id, name) ON users TO pg_signal_backend")
    const limited = yield* anotherClient(postgres, { startupParameters: { role: "pg_signal_backend" } })
    expect((yield* Effect.flip(limited(select("SELECT * FROM users")))).reason.cause).toMatchObject({ code: "42501" })
    const { users } = Catalog.make([
      Table.make("users", Schema.Struct({ id: Schema.Int, name: Schema.String, secret: Schema.String }), {
        primaryKey: "id"
      })
    ])
    expect(yield* withLookups(1, limited(users.omit("secret")))).toEqual(everyone)
  })

  test("a replica", function* () {
    const started = (start) => Effect.acquireRelease(Effect.promise(start), (server) => Effect.promise(server.close))
    const primary = yield* started(() => startPostgres())
    yield* (yield* connect(primary.url))(seedBlog)
    const onReplica = yield* connect((yield* started(primary.startReplica)).url)
    yield* until(Effect.isSuccess(onReplica(select("SELECT 1 / count(*) FROM tags"))))
    expect(yield* withLookups(1, onReplica(treeOf(makeBlog())))).toEqual(wholeTree)
  })
})
