import { Effect } from "effect"
import { Op, Write } from "effect-preload"
import { expect } from "vitest"
import {
  awkwardSuite,
  currentDialect,
  databases,
  everythingIn,
  inTransaction,
  isMariadb,
  statementsOf,
  withSetup
} from "../support/index.ts"
import { db, fails, reset } from "./world.ts"

awkwardSuite(databases, "writing rows", (base, database) => {
  const it = withSetup(base, reset)

  it.effect("inserts a row in one statement, and gives it frozen", () =>
    Effect.gen(function* () {
      const post = yield* db.posts.insert({ title: "New" })
      expect(post).toEqual({ id: 4, tenant: 1, userId: null, slug: null, title: "New", views: 0, version: 1 })
      expect(Object.isFrozen(post)).toBe(true)
      // MySQL has no RETURNING, so there a second statement reads the row.
      const returns = (yield* currentDialect) !== "mysql" || (yield* isMariadb)
      expect(yield* statementsOf(db.tags.insert({ name: "c" }))).toHaveLength(returns ? 1 : 2)
      expect(yield* db.likes.insertMany([{}, {}])).toMatchObject([{ id: 3 }, { id: 4 }])
      expect(yield* statementsOf(db.tags.insertMany([]))).toEqual([])
    })
  )

  it.effect("takes each row's own defaults, and keeps the rows' order", () =>
    Effect.gen(function* () {
      const rows = yield* db.comments.columns("state", "line").insertMany([
        { postId: 2, body: "x" },
        { postId: 2, body: "y", state: "spam", line: 5 },
        { postId: 2, body: "z", line: null }
      ])
      expect(rows).toEqual([
        { id: 5, line: null, state: "new" },
        { id: 6, line: 5, state: "spam" },
        { id: 7, line: null, state: "new" }
      ])
      const mixed = yield* db.tags.insertMany([
        { name: "x" },
        { id: 50, name: "y" },
        { name: "z" },
        { id: 40, name: "w" }
      ])
      expect(mixed.map(({ name }) => name)).toEqual(["x", "y", "z", "w"])
      expect([mixed[1].id, mixed[3].id]).toEqual([50, 40])
    })
  )

  it.effect("updates rows by different patches, and raises each version once", () =>
    Effect.gen(function* () {
      const view = db.posts.columns("title", "views", "slug", "version")
      expect(yield* view.update(1, { views: Write.increment(5), version: 1 })).toMatchObject({ views: 5, version: 2 })
      const patches = view.updateMany([
        [2, { title: "Deux", slug: null }],
        [1, { views: Write.increment(-2) }],
        [3, { views: 9 }],
        [2, { slug: null, title: "Deux" }]
      ])
      const two = { id: 2, title: "Deux", slug: null, views: 0, version: 2 }
      expect(yield* patches).toEqual([
        two,
        { id: 1, title: "One", slug: "one", views: 3, version: 3 },
        { id: 3, title: "Three", slug: "three", views: 9, version: 2 },
        two
      ])
      expect(yield* db.tags.update(1, {})).toEqual({ id: 1, name: "a", color: null })
      expect(yield* db.tags.update(1, { id: 1, name: "a" } as {})).toEqual({ id: 1, name: "a", color: null })
      expect(yield* db.taggings.update([1, 1], { place: 7 })).toEqual({ postId: 1, tagId: 1, place: 7 })
    })
  )

  it.effect("chooses rows by where beforehand, and says NotFound before Stale", () =>
    Effect.gen(function* () {
      expect(yield* db.posts.where({ title: "One" }).update(1, { title: "Uno" })).toMatchObject({ title: "Uno" })
      yield* fails("NotFound", db.posts.where({ title: "One" }).update(1, { views: 1, version: 9 }))
      yield* fails("Stale", db.posts.update(1, { views: 1, version: 1 }))
      const missing = yield* fails(
        "NotFound",
        db.posts.updateMany([
          [1, { version: 1 }],
          [99, {}]
        ])
      )
      expect(missing).toMatchObject({ table: "posts", keys: [99] })
      yield* fails("NotFound", db.tags.deleteMany([2, 99]))
      yield* fails("NotFound", db.tags.where({ name: "a" }).delete(2))
    })
  )

  it.effect("counts the rows that updateAll and deleteAll match", () =>
    Effect.gen(function* () {
      expect(yield* db.comments.where({ state: "new" }).updateAll({ state: "new" })).toBe(3)
      expect(
        yield* db.posts
          .where({ comments: { some: { post: { is: { tenant: 1 } } } } })
          .updateAll({ views: Write.increment(2) })
      ).toBe(2)
      expect(yield* db.posts.columns("views", "version")).toEqual([
        { id: 1, views: 2, version: 2 },
        { id: 2, views: 2, version: 2 },
        { id: 3, views: 0, version: 1 }
      ])
      expect(yield* db.comments.where({ post: { is: { comments: { some: { body: "b" } } } } }).deleteAll()).toBe(2)
      expect(yield* db.comments.where({ id: Op.gt(99) }).deleteAll()).toBe(0)
      expect(yield* db.posts.where({}).deleteAll()).toBe(3)
      expect(yield* db.comments.count()).toBe(0)
    })
  )

  it.effect("upserts by key and not by position", () =>
    Effect.gen(function* () {
      const rows = yield* db.tags.upsertMany(
        [{ name: "b", color: "red" }, { name: "new" }, { name: "a" }, { name: "new" }],
        { by: "name" }
      )
      expect(rows).toEqual([
        { id: 2, name: "b", color: "red" },
        { id: 3, name: "new", color: null },
        { id: 1, name: "a", color: null },
        { id: 3, name: "new", color: null }
      ])
      expect(yield* db.tags.upsert({ name: "b", color: "blue" }, { by: "name", overwrite: [] })).toEqual(rows[0])
      const post = yield* db.posts.upsert(
        { id: 77, slug: "one", title: "Uno", views: 4 },
        { by: "slug", overwrite: ["views"] }
      )
      expect(post).toMatchObject({ id: 1, title: "One", views: 4, version: 2 })
      expect(yield* db.posts.upsert({ id: 77, slug: "one", title: "Uno" }, { by: "slug" })).toMatchObject({
        id: 1,
        title: "Uno",
        version: 3
      })
      yield* fails("Conflict", db.posts.where({ tenant: 2 }).upsert({ slug: "one", title: "x" }, { by: "slug" }))
      yield* fails("Conflict", db.posts.upsert({ tenant: 1, title: "x" }, { by: "tenant" }))
    })
  )

  it.effect("says when a row may have failed only the query's where", () =>
    Effect.gen(function* () {
      const { message } = yield* fails("NotFound", db.posts.where({ title: "none" }).update(1, { title: "x" }))
      expect(message).toBe("No row of posts that meets the query's where has the key given.")
    })
  )

  it.effect("names a violated constraint in one way, with no value", () =>
    Effect.gen(function* () {
      const named = (name: string, onSqlite?: string) => (database.dialect === "sqlite" ? onSqlite : name)
      const reasons = [
        yield* fails("ConstraintViolated", db.users.insert({ name: "secret", email: "ann@x" })),
        yield* fails("ConstraintViolated", db.users.upsert({ name: "secret", email: "ann@x" }, { by: "name" })),
        yield* fails("ConstraintViolated", db.tags.insert({ id: 1, name: "secret" })),
        yield* fails("ConstraintViolated", db.posts.insert({ title: "secret", userId: 99 })),
        yield* fails("ConstraintViolated", db.tags.delete(1)),
        yield* fails("ConstraintViolated", db.comments.update(1, { body: "" }))
      ]
      expect(reasons).toMatchObject([
        { kind: "unique", constraint: named("users_email", "users.email"), path: "users" },
        { kind: "unique", constraint: named("users_email", "users.email") },
        { kind: "unique" },
        { kind: "foreignKey", constraint: named("posts_user") },
        { kind: "foreignKey" },
        { kind: "check", constraint: "comments_body" }
      ])
      expect(everythingIn(reasons)).not.toMatch(/secret|ann@x/)
    })
  )

  it.effect("rolls back alone, and the caller's transaction goes on", () =>
    inTransaction(
      Effect.gen(function* () {
        yield* db.tags.insert({ name: "kept" })
        yield* fails("ConstraintViolated", db.tags.insert({ name: "kept" }))
        const post = db.posts.insert({
          title: "x",
          comments: { insert: [{ body: "a" }, { body: "" }] },
          tags: { link: [1] }
        })
        expect(yield* fails("ConstraintViolated", post)).toMatchObject({ kind: "check", path: "posts.comments" })
        expect(yield* db.tags.count()).toBe(3)
      })
    )
  )
})
