/** The result of a write is its query's own graph, and a write gets along with the reads around it. */
import { Deferred, Effect, Fiber, Schema } from "effect"
import { Catalog, Load, Op, Table, Write } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { expect } from "vitest"
import {
  awkwardSuite,
  databases,
  inTransaction,
  statementsOf,
  strategies,
  together,
  withSetup
} from "../support/index.ts"
import { db, define, fails, reset } from "./world.ts"

const extended = Catalog.extend(db, { computed: { posts: { replies: { count: "comments" } } } })

awkwardSuite(databases, "the result of a write", (base, database) => {
  const it = withSetup(base, reset)

  it.effect("has computed fields, as they are after the write", () =>
    Effect.gen(function* () {
      const view = extended.posts
        .columns("title", "replies")
        .compute({ by: { path: "author.name" }, voices: { countDistinct: "comments.authorId" } })
      const comments = { insert: [1, 1, 2].map((authorId) => ({ body: "x", authorId })) }
      const post = yield* view.insert({ title: "x", userId: 2, comments })
      expect(post).toEqual({ id: 4, title: "x", replies: 3, by: "Bob", voices: 2 })
      expect(yield* view.update(4, { userId: 1, comments: { delete: [7] } })).toMatchObject({
        replies: 2,
        by: "Ann",
        voices: 1
      })
      expect(yield* view.upsert({ slug: "one", title: "y" }, { by: "slug" })).toMatchObject({ title: "y", replies: 2 })
      expect(yield* view.delete(4)).toMatchObject({ replies: 2, by: "Ann" })
      expect(yield* extended.posts.update(1, {})).not.toHaveProperty("replies")
    })
  )

  it.effect("leaves out what the table omits, unless it is added", () =>
    Effect.gen(function* () {
      yield* define({ papers: "id KEY_, title TEXT_, document JSON_" })
      const Paper = Schema.Struct({
        id: Schema.Int,
        title: Schema.String,
        document: Schema.Struct({ theme: Schema.String })
      })
      const { papers } = Catalog.make([
        Table.make("papers", Paper, { primaryKey: "id", defaults: ["id"], omit: ["document"] })
      ])
      const row = { title: "x", document: { theme: "dark" } }
      expect(yield* papers.insert(row)).toEqual({ id: 1, title: "x" })
      expect(yield* papers.add("document").insert(row)).toEqual({ id: 2, ...row })
      const themed = papers.compute({ theme: { path: "document.theme" } })
      expect(yield* themed.update(1, { document: { theme: "light" } })).toEqual({ id: 1, title: "x", theme: "light" })
      expect(yield* papers.add("document").update(2, { title: "x" })).toEqual({ id: 2, ...row })
      expect(yield* papers.delete(2)).toEqual({ id: 2, title: "x" })
    })
  )

  it.effect("is chosen by any filter that a read can have", () =>
    Effect.gen(function* () {
      const one = db.posts.where({ title: Op.eq("ONE", { ignoreCase: true }) })
      expect((yield* one.update(1, { views: 1 })).views).toBe(1)
      expect(yield* one.updateAll({ views: Write.increment(1) })).toBe(1)
      yield* fails("NotFound", one.update(2, { views: 1 }))
      expect(yield* extended.posts.where({ replies: Op.gt(1) }).updateAll({ views: 9 })).toBe(1)
      expect((yield* extended.posts.where({ replies: 2 }).update(1, { title: "one" })).views).toBe(9)
      expect(yield* db.tags.where({ name: Op.in(["B", "C"], { ignoreCase: true }) }).deleteAll()).toBe(1)
      expect(yield* one.deleteAll()).toBe(1)
    })
  )

  it.effect("is frozen at every depth, and the same under each strategy", () =>
    Effect.gen(function* () {
      const view = db.posts.preload({
        comments: { orderBy: { id: "desc" }, limit: 1, include: { post: true } },
        tags: true
      })
      for (const strategy of strategies) {
        const write = view.updateMany([
          [2, { comments: { insert: [{ body: strategy }] } }],
          [1, {}]
        ])
        const rows = yield* Effect.provideService(write, Load.Strategy, strategy)
        expect(rows).toEqual(yield* view.findMany([2, 1]))
        const [{ comments }] = rows
        expect([rows, rows[0], comments, comments[0], comments[0].post].every(Object.isFrozen)).toBe(true)
      }
    })
  )

  it.effect("has the query's label on every statement", () =>
    Effect.gen(function* () {
      const view = db.posts.label("save").preload({ comments: true })
      const nested = {
        comments: { insert: [{ body: "x" }] },
        tags: { link: [1], upsert: [{ name: "n" }], by: "name" }
      } as const
      const statements = yield* statementsOf(
        Effect.all([
          view.insertMany([{ title: "x", ...nested }, { title: "y" }]),
          view.update(1, nested),
          view.where({}).updateAll({ views: 1 }),
          view.delete(1),
          db.tags.label("save").insert({ name: "z" })
        ])
      )
      expect(statements.length).toBeGreaterThan(20)
      expect(
        statements.filter(({ sql }) => sql.split("/* save */ ").length !== 2 || !sql.startsWith("/* save"))
      ).toEqual([])
    })
  )

  it.effect("binds its own values, though its query has run before with others", () =>
    Effect.gen(function* () {
      const view = (body: string) => db.posts.where({ tenant: 1 }).preload({ comments: { where: { body } } })
      for (const body of ["a", "b", "a"]) {
        expect((yield* view(body).find(1)).comments).toMatchObject([{ body }])
        expect((yield* view(body).update(1, {})).comments).toMatchObject([{ body }])
      }
    })
  )

  it.effect("shares no statement with another write, and one that fails leaves the others alone", () =>
    Effect.gen(function* () {
      const view = db.posts.columns().withColumns({ comments: "body" })
      const insert = (body: string) => Effect.result(view.insert({ title: "x", comments: { insert: [{ body }] } }))
      const alone = yield* statementsOf(insert("x"))
      const shared = Effect.provideService(together([insert("p"), insert("q")]), Load.ShareBy, [])
      expect(yield* statementsOf(shared)).toHaveLength(2 * alone.length)
      for (const within of [<A>(effect: A) => effect, inTransaction]) {
        const results: any = yield* within(together([insert("r"), insert(""), insert("s")]))
        expect(results.map((each) => each.success?.comments[0].body ?? each.failure.reason._tag)).toEqual([
          "r",
          "ConstraintViolated",
          "s"
        ])
      }
      expect(yield* db.posts.count()).toBe(10)
    })
  )

  it.effect("leaves concurrent reads to share their statements afterwards", () =>
    Effect.gen(function* () {
      yield* db.posts.preload({ comments: true }).update(1, { title: "Uno" })
      const { result, statements } = yield* recordStatements(together([db.posts.find(1), db.posts.find(2)]))
      expect([result[0].title, statements.length]).toEqual(["Uno", 1])
    })
  )

  if (database.name === "postgres" || database.name === "mysql") {
    it.effect("is not seen by a read of the same shape outside its transaction", () =>
      Effect.gen(function* () {
        const view = db.posts.preload({ comments: true })
        const [written, read] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
        const write = view.update(1, { comments: { others: "delete" } })
        const open = Effect.all([write, Deferred.succeed(written, undefined), Deferred.await(read)])
        const fiber = yield* Effect.forkChild(inTransaction(open))
        const reads = Effect.replicateEffect(view.find(1), 10)
        const seen = [...(yield* reads), yield* Effect.andThen(Deferred.await(written), view.find(1))]
        yield* Deferred.succeed(read, undefined)
        expect(seen.map(({ comments }) => comments.length)).toEqual(new Array(11).fill(2))
        expect((yield* Fiber.join(fiber))[0].comments).toEqual([])
      }).pipe(Effect.provideService(Load.ShareBy, []))
    )
  }
})
