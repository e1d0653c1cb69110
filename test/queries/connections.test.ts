// What takes several connections, or exactly one: row locks, and streams that must not hold theirs.
import { layer } from "@effect/vitest"
import { Deferred, Effect, Fiber, Layer, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { expect } from "vitest"
import { describeEach, ids, idsOf, idsUnder, inTransaction, mysql, postgres, sqlite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

/** Runs `take` in a transaction on another connection, which stays open until `release` or the test's end. */
const hold = Effect.fnUntraced(function* <A, E, R>(take: Effect.Effect<A, E, R>) {
  const [taken, released] = [yield* Deferred.make<A, E>(), yield* Deferred.make<void>()]
  const holder = yield* Effect.forkScoped(
    inTransaction(Effect.andThen(Deferred.into(take, taken), Deferred.await(released)))
  )
  const release = Effect.andThen(Deferred.succeed(released, undefined), Fiber.join(holder))
  return { result: yield* Deferred.await(taken), release }
})

// Without an index, InnoDB locks every row that it scans.
const seed = Effect.gen(function* () {
  const sql = yield* SqlClient.SqlClient
  yield* seedBlog
  for (const table of ["posts", "users", "comments"]) yield* sql`ALTER TABLE ${sql(table)} ADD PRIMARY KEY (id)`
})

/** The posts that no other transaction has locked for update. */
const free = inTransaction(idsOf(db.posts.lock("share", { onLocked: "skip" })))

describeEach([postgres, mysql], "row locks", (database) =>
  layer(Layer.provideMerge(Layer.effectDiscard(seed), database.layer()), { excludeTestServices: true })((it) => {
    it.effect("skip passes over locked rows, so workers take different ones", () =>
      Effect.gen(function* () {
        const next = idsOf(db.posts.limit(2).lock("update", { onLocked: "skip" }))
        const [first, second] = [yield* hold(next), yield* hold(next)]
        expect([first.result, second.result, yield* free]).toEqual([[1, 2], [3, 4], [5]])
        yield* first.release
        expect(yield* free).toEqual([1, 2, 5])
      })
    )

    it.effect("fail gives a SqlError at once, and share admits only share", () =>
      Effect.gen(function* () {
        yield* hold(db.posts.lock("share").find(2))
        const attempt = (strength: "update" | "share") =>
          inTransaction(db.posts.lock(strength, { onLocked: "fail" }).find(2))
        expect((yield* attempt("share")).title).toBe("Beta")
        expect(yield* Effect.flip(attempt("update"))).toMatchObject({ _tag: "SqlError" })
      })
    )

    it.effect("by default a lock waits, so no update is lost", () =>
      Effect.gen(function* () {
        const sql = yield* SqlClient.SqlClient
        const increment = Effect.flatMap(
          db.posts.lock("update").find(5),
          ({ views }) => sql`UPDATE posts SET views = ${views + 1} WHERE id = 5`
        )
        yield* Effect.forEach([1, 2, 3, 4, 5, 6], () => inTransaction(increment), { concurrency: "unbounded" })
        expect((yield* db.posts.find(5)).views).toBe(6)
      })
    )

    it.effect("only the root's rows are locked, not those loaded, counted, filtered or sorted on", () =>
      Effect.gen(function* () {
        const query = db.posts
          .where({ id: 4, comments: { some: {} } })
          .compute({ n: { count: "comments" } })
          .orderBy({ author: { name: "asc" } })
          .preload({ author: true, comments: true })
        const { result } = yield* hold(idsUnder("comments", query.lock("update").limit(1)))
        expect([result, yield* free]).toEqual([[[5, 6]], [1, 2, 3, 5]])
        const strict = ["update", { onLocked: "fail" }] as const
        const others = Effect.all([db.users.lock(...strict), db.comments.lock(...strict)])
        expect((yield* inTransaction(others)).map((rows) => rows.length)).toEqual([4, 6])
      })
    )

    it.effect("first, last and findMany lock their rows, also under a limit", () =>
      Effect.gen(function* () {
        const locking = db.posts.lock("update")
        yield* hold(Effect.all([locking.limit(1).first(), locking.last(), locking.findMany([3])]))
        expect(yield* free).toEqual([2, 4])
      })
    )
  })
)

describeEach([postgres, mysql, sqlite], "a stream on a pool of one", (database) =>
  layer(Layer.provideMerge(Layer.effectDiscard(seedBlog), database.layer({ maxConnections: 1 })))((it) => {
    const stream = db.posts.withColumns({ comments: [], tags: [] }).stream({ batchSize: 2 })
    const withQueries = Stream.mapEffect(stream, (post) => Effect.map(db.users.count(), (n) => [ids(post.comments), n]))
    const expected = [[1, 2, 3], [4], [], [5, 6], []].map((comments) => [comments, 4])

    it.effect("loads associations, and lets its consumer query", () =>
      Effect.gen(function* () {
        expect(yield* Stream.runCollect(withQueries)).toEqual(expected)
        expect(yield* inTransaction(Stream.runCollect(withQueries))).toEqual(expected)
      })
    )

    it.effect("leaves the connection free when it is stopped early", () =>
      Effect.gen(function* () {
        expect(yield* idsOf(Stream.runCollect(Stream.take(stream, 3)))).toEqual([1, 2, 3])
        expect(yield* Effect.flip(inTransaction(Stream.runForEach(stream, () => Effect.fail("stop"))))).toBe("stop")
        expect(yield* db.posts.count()).toBe(5)
      })
    )
  })
)
