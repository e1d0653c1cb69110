/** A write that fails, is interrupted or is killed leaves nothing behind, and holds no connection and no lock. */
import { layer } from "@effect/vitest"
import { Context, Effect, Exit, Fiber, Layer, Option } from "effect"
import { Catalog, Write } from "effect-preload"
import { SqlClient, Statement } from "effect/sql"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { join } from "node:path"
import { expect } from "vitest"
import {
  databases,
  DatabaseUrl,
  type DatabaseWithUrl,
  describeEach,
  execute,
  interruptAtEachStep,
  inTransaction,
  statementsOf,
  until,
  upTo
} from "../support/index.ts"
import { db, definitions, everything, reset } from "./world.ts"

const mine = Catalog.restrict(db, { users: { where: { tenant: 1 } } })

const writes = {
  insert: mine.posts.preload({ comments: true }).insert({
    title: "x",
    author: { insert: { name: "Di" } },
    comments: { insert: [{ body: "x", authorId: 1 }, { body: "y" }] },
    tags: { link: [1], upsert: [{ name: "new" }], by: "name" },
    likes: { link: [2] }
  }),
  update: db.posts.preload({ tags: true }).update(1, {
    views: Write.increment(1),
    comments: { update: [[1, { body: "x" }]], insert: [{ body: "y" }], others: "delete" },
    tags: { upsert: [{ name: "b", color: "red" }], by: "name", others: "unlink" }
  }),
  delete: db.posts.preload({ comments: true }).delete(1)
}

/** Runs a write with something else in the place of its `position`th statement. */
const replacing = <A, E, R>(write: Effect.Effect<A, E, R>, position: number, by: (sql: any) => Effect.Effect<any>) =>
  Effect.suspend(() => {
    let sent = 0
    const transformer: Statement.Transformer = (statement, sql) =>
      ++sent === position ? by(sql) : Effect.succeed(statement)
    return Effect.provideService(write, Statement.CurrentTransformer, transformer)
  })

const saying = (text: string) => (sql: any) => Effect.succeed(sql.unsafe(text))
const rolledBack = <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.flip(inTransaction(Effect.flip(effect)))

const killings = { postgres: "SELECT pg_terminate_backend(pg_backend_pid())", mysql: "KILL CONNECTION_ID()" }

describeEach(databases, "a write that does not finish", (database) =>
  layer(database.layer({ maxConnections: 1 }), { excludeTestServices: true })((it) => {
    const tables = Object.keys(definitions)
    const hasFile = database.name === "sqlite" || database.name === "libsql"
    const isPrivate = database.name === "pglite" || (database.dialect === "sqlite" && !hasFile)
    const takeLocks = {
      pg: inTransaction(execute(`LOCK TABLE ${tables.join(", ")} NOWAIT`)),
      mysql: inTransaction(execute(tables.map((table) => `SELECT 1 FROM ${table} FOR UPDATE NOWAIT`).join(";"))),
      sqlite: Effect.andThen(
        hasFile ? execute("PRAGMA busy_timeout = 0") : Effect.void,
        inTransaction(execute("DELETE FROM likes WHERE FALSE"))
      )
    }[database.dialect]

    /** Fills the tables, and gives the check that they are unchanged and that another client can lock them. */
    const prepare = Effect.gen(function* () {
      yield* reset
      const before = yield* everything
      const url = isPrivate ? undefined : Option.getOrUndefined(yield* Effect.serviceOption(DatabaseUrl))
      const other =
        url === undefined
          ? yield* SqlClient.SqlClient
          : Context.get(
              yield* Layer.build(Layer.fresh((database as DatabaseWithUrl).connect(url))),
              SqlClient.SqlClient
            )
      const locking = Effect.provideService(takeLocks, SqlClient.SqlClient, other)
      // The pool has one connection, so this also shows that it has come back.
      const unchanged = Effect.map(everything, (now) => expect(now).toEqual(before))
      return {
        url,
        unchanged,
        isClean: Effect.andThen(locking, unchanged),
        isCleanSoon: Effect.andThen(until(Effect.isSuccess(locking)), unchanged)
      }
    })

    for (const [name, write] of Object.entries<Effect.Effect<unknown, unknown, any>>(writes)) {
      it.effect(`${name}: each statement fails in turn`, () =>
        Effect.gen(function* () {
          const { isClean, isCleanSoon, unchanged } = yield* prepare
          const { length } = yield* rolledBack(statementsOf(write))
          expect(length).toBeGreaterThan(8)
          for (const position of upTo(length)) {
            const failing = replacing(write, position, saying("SELECT * FROM nowhere"))
            expect(yield* Effect.flip(failing)).toMatchObject({ _tag: "SqlError" })
            yield* isClean
            expect(Exit.hasDies(yield* Effect.exit(replacing(write, position, () => Effect.die("defect"))))).toBe(true)
            yield* isClean
            const interrupted = Effect.forkChild(replacing(write, position, () => Effect.interrupt))
            expect(Exit.hasInterrupts(yield* Effect.flatMap(interrupted, Fiber.await))).toBe(true)
            yield* isClean
            // The caller's transaction goes on, and commits nothing of the write.
            yield* inTransaction(Effect.andThen(Effect.flip(failing), unchanged))
            yield* isClean
            if (!(database.name in killings)) continue
            const killed = yield* Effect.exit(replacing(write, position, saying(killings[database.name])))
            expect(Exit.isFailure(killed)).toBe(true)
            yield* isCleanSoon
          }
          yield* write
        })
      )
    }

    it.effect("is whole or absent, at whichever step it is interrupted", () =>
      Effect.gen(function* () {
        yield* reset
        const write = db.posts.insert({ title: "x", comments: { insert: [{ body: "x" }] } })
        yield* write
        const [posts, comments] = [db.posts.where({ title: "x" }).count(), db.comments.where({ body: "x" }).count()]
        yield* interruptAtEachStep(write, () =>
          Effect.map(Effect.all([posts, comments]), ([a, b]) => expect(a).toBe(b))
        )
        expect((yield* write).title).toBe("x")
        yield* (yield* prepare).isClean
      })
    )

    if (isPrivate) return
    it.effect("leaves nothing when its process is killed", () =>
      Effect.gen(function* () {
        const { isCleanSoon, url } = yield* prepare
        const script = join(import.meta.dirname, "stalledWrite.ts")
        const child = yield* Effect.acquireRelease(
          Effect.sync(() =>
            spawn(process.execPath, ["--conditions=effect-preload-source", script, url!], {
              stdio: ["ignore", "pipe", "ignore"]
            })
          ),
          (started) => Effect.sync(() => started.kill("SIGKILL"))
        )
        const [said] = yield* Effect.promise(() => Promise.race([once(child.stdout, "data"), once(child, "exit")]))
        expect(String(said)).toBe("stalled")
        child.kill("SIGKILL")
        yield* isCleanSoon
      })
    )
  })
)
