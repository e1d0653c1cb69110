/** Writes that race, on servers, with a connection each. */
import { Deferred, Effect, Fiber, Result, Schema } from "effect"
import { Association, Catalog, Op, Table, Write } from "effect-preload"
import { Statement } from "effect/sql"
import { expect } from "vitest"
import {
  awkwardSuite,
  execute,
  ids,
  inTransaction,
  mysql,
  postgres,
  together,
  upTo,
  withSetup
} from "../support/index.ts"
import { db, define, reset } from "./world.ts"

const race = <A, E, R>(count: number, write: (n: number) => Effect.Effect<A, E, R>) =>
  Effect.forEach(upTo(count), write, { concurrency: "unbounded" })

/** How each write ended, in alphabetical order. */
const outcomesOf = <A, R>(count: number, write: (n: number) => Effect.Effect<A, any, R>) =>
  Effect.map(
    race(count, (n) => Effect.result(write(n))),
    (results) => results.map((result) => (Result.isSuccess(result) ? "written" : result.failure.reason._tag)).toSorted()
  )

const rounds = upTo(5)

awkwardSuite([postgres, mysql], "writes that race", (base, { dialect }) => {
  // The pool opens its connections beforehand, or else the first writer would finish alone.
  const pause = dialect === "pg" ? "SELECT pg_sleep(0.02)" : "SELECT SLEEP(0.02)"
  const it = withSetup(
    base,
    Effect.andThen(
      reset,
      race(10, () => execute(pause))
    )
  )

  it.effect("never take stock below nothing", () =>
    Effect.gen(function* () {
      const inStock = db.posts.where({ views: Op.gte(1) })
      const take = { views: Write.increment(-1) }
      for (const write of [
        inStock.update(1, take),
        inStock.preload({ tags: true }).update(1, take),
        inStock.updateMany([
          [1, take],
          [2, take]
        ])
      ]) {
        yield* db.posts.where({}).updateAll({ views: 5 })
        const outcomes = yield* outcomesOf(12, () => write as Effect.Effect<unknown, unknown, any>)
        expect(outcomes).toEqual([...new Array(7).fill("NotFound"), ...new Array(5).fill("written")])
        expect((yield* db.posts.find(1)).views).toBe(0)
      }
      yield* db.posts.where({}).updateAll({ views: 5 })
      const related = inStock.where({ author: { is: { name: "Ann" } } })
      expect((yield* race(12, () => related.updateAll(take))).filter((count) => count === 1)).toHaveLength(5)
      expect((yield* db.posts.find(1)).views).toBe(0)
    })
  )

  it.effect("leave one of two replacements of a list, and not their union", () =>
    Effect.gen(function* () {
      const view = db.posts.preload({ comments: true, tags: true })
      for (const round of rounds) {
        yield* race(4, (n) =>
          db.posts.update(1, {
            comments: { insert: [1, 2].map((line) => ({ line, body: `${round} ${n}` })), others: "delete" },
            tags: { upsert: [{ name: `${round} ${n}` }], by: "name", others: "unlink" }
          })
        )
        const { comments, tags } = yield* view.find(1)
        expect([tags.length, comments.map(({ body }) => body)]).toEqual([1, [tags[0].name, tags[0].name]])
      }
    })
  )

  it.effect("upsert in opposite orders without a deadlock", () =>
    Effect.gen(function* () {
      // Some rows are there from the round before, and some are new.
      for (const round of rounds) {
        const names = upTo(100 * round).map((n) => `tag ${n}`)
        const results = yield* race(4, (n) =>
          db.tags.upsertMany(
            (n % 2 === 0 ? names : names.toReversed()).map((name) => ({ name, color: `${n}` })),
            { by: "name" }
          )
        )
        expect(ids(results[0]).toReversed()).toEqual(ids(results[1]))
        expect(yield* db.tags.count()).toBe(2 + names.length)
      }
    })
  )

  it.effect("update in opposite orders without a deadlock, and lose no increment", () =>
    Effect.gen(function* () {
      const keys = ids(yield* db.posts.insertMany(upTo(100).map(() => ({ title: "x" }))))
      yield* race(10, (n) =>
        db.posts.updateMany((n % 2 === 0 ? keys : keys.toReversed()).map((id) => [id, { views: Write.increment(1) }]))
      )
      expect(yield* db.posts.where({ views: 10, version: 11 }).count()).toBe(100)
    })
  )

  it.effect("find or create one row, and all get its id", () =>
    Effect.gen(function* () {
      for (const round of rounds) {
        const write = db.tags.upsert({ name: `new ${round}` }, { by: "name", overwrite: [] })
        const rows = yield* race(20, () => (round % 2 === 0 ? inTransaction(write) : write))
        expect([...new Set(ids(rows))]).toEqual(yield* db.tags.where({ name: `new ${round}` }).distinct("id"))
      }
      const tags = { upsert: [{ name: "x" }, { name: "y" }], by: "name" } as const
      const posts = yield* race(20, () => db.posts.preload({ tags: true }).insert({ title: "x", tags }))
      expect(new Set(posts.map((post) => ids(post.tags).join())).size).toBe(1)
    })
  )

  it.effect("at one version end with one at the next, and the other Stale", () =>
    Effect.gen(function* () {
      for (const version of rounds) {
        const edit = (n: number) =>
          db.posts.update(1, { version, comments: { update: [[n, { body: `by ${version}` }]] } })
        expect(yield* outcomesOf(2, edit)).toEqual(["Stale", "written"])
        expect([
          (yield* db.posts.find(1)).version,
          yield* db.comments.where({ body: `by ${version}` }).count()
        ]).toEqual([version + 1, 1])
      }
      expect(yield* outcomesOf(2, (views) => db.posts.update(2, { version: 1, views }))).toEqual(["Stale", "written"])
    })
  )

  it.effect("give a hasOne one row, and a pair one junction row", () =>
    Effect.gen(function* () {
      const outcomes = yield* outcomesOf(3, () => db.users.update(2, { profile: { insert: { bio: "x" } } }))
      expect(outcomes).toEqual(["Conflict", "Conflict", "written"])
      yield* race(6, () => db.posts.update(3, { tags: { link: [1, 2] } }))
      expect(yield* db.taggings.where({ postId: 3 }).count()).toBe(2)
    })
  )

  it.effect("delete a row once", () =>
    Effect.map(
      outcomesOf(3, () => db.posts.delete(1)),
      (outcomes) => expect(outcomes).toEqual(["NotFound", "NotFound", "written"])
    )
  )

  it.effect("give each parent its own children, while rivals take ids", () =>
    Effect.gen(function* () {
      const family = (name: string) => ({ name, children: { insert: [{ name }] } })
      yield* race(6, (n) => db.nodes.insertMany(upTo(200).map((each) => family(`${n} ${each}`))))
      const children = yield* db.nodes.where({ parentId: Op.ne(null) }).preload({ parent: true })
      expect(children.filter(({ name, parent }) => name === parent?.name)).toHaveLength(1200)
    })
  )

  it.effect("never take over a row that another tenant has just inserted", () =>
    Effect.gen(function* () {
      for (const round of rounds) {
        const upsert = (tenant: number) =>
          Catalog.restrict(db, { posts: { where: { tenant } } }).posts.upsert(
            { slug: `s${round}`, title: `of ${tenant}` },
            { by: "slug" }
          )
        expect(yield* outcomesOf(2, upsert)).toEqual(["Conflict", "written"])
        const { tenant, title } = yield* db.posts.findBy({ slug: `s${round}` })
        expect(title).toBe(`of ${tenant}`)
      }
    })
  )

  it.effect("leave no child of a parent that is deleted, though no constraint says so", () =>
    Effect.gen(function* () {
      yield* define({ owners: "id KEY_", items: "id KEY_, owner INT" })
      const options = { primaryKey: "id", defaults: ["id"] } as const
      const items = Table.make("items", Schema.Struct({ id: Schema.Int, owner: Schema.Int }), options)
      const loose = Catalog.make([Table.make("owners", Schema.Struct({ id: Schema.Int }), options), items], {
        owners: { items: Association.hasMany(items, { foreignKey: "owner", onDelete: "delete" }) }
      })
      for (const { id } of yield* loose.owners.insertMany(rounds.map(() => ({})))) {
        yield* together([Effect.ignore(loose.owners.update(id, { items: { insert: [{}] } })), loose.owners.delete(id)])
      }
      expect(yield* loose.items.count()).toBe(0)
    })
  )

  if (dialect !== "pg") return

  it.effect("let others point at a row that one of them has locked", () =>
    Effect.gen(function* () {
      const locked = yield* Deferred.make<void>()
      const hold = Effect.all([
        db.users.update(1, { profile: { update: { bio: "x" } } }),
        Deferred.succeed(locked, undefined),
        Effect.never
      ])
      const holder = yield* Effect.forkChild(inTransaction(hold))
      yield* Deferred.await(locked)
      const insert = db.posts.insert({ title: "x", userId: 1 })
      expect((yield* inTransaction(Effect.andThen(execute("SET LOCAL lock_timeout = '2s'"), insert))).userId).toBe(1)
      yield* Fiber.interrupt(holder)
    })
  )

  it.effect("update a row that came to meet the condition just after the first try", () =>
    Effect.gen(function* () {
      const restock = Effect.provideService(
        execute("UPDATE posts SET views = 1"),
        Statement.CurrentTransformer,
        undefined
      )
      const services = yield* Effect.context<any>()
      let sent = 0
      const between: Statement.Transformer = (statement) =>
        Effect.as(
          ++sent === 2 ? Effect.promise(() => Effect.runPromiseWith(services)(restock)) : Effect.void,
          statement
        )
      const take = db.posts.where({ views: Op.gte(1) }).update(1, { views: Write.increment(-1) })
      expect(yield* Effect.provideService(take, Statement.CurrentTransformer, between)).toMatchObject({
        views: 0,
        version: 2
      })
    })
  )
})
