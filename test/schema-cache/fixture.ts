import { expect, layer } from "@effect/vitest"
import { Context, Effect, Layer, Result, Schema, Tracer } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { SqlClient } from "effect/sql"
import { createTable, DatabaseUrl, describeEach } from "../support/index.ts"

const { Int, String: Text, Struct } = Schema

/** A catalog of new `Table` objects, which no store has seen. */
export const makeBlog = () => {
  const users = Table.make("users", Struct({ id: Int, name: Text }), { primaryKey: "id" })
  const posts = Table.make("posts", Struct({ id: Int, author: Int }), { primaryKey: "id" })
  const tags = Table.make("tags", Struct({ id: Int, post: Int }), { primaryKey: "id" })
  return Catalog.make([users, posts, tags], {
    users: { posts: Association.hasMany(posts, { foreignKey: "author" }) },
    posts: { tags: Association.hasMany(tags, { foreignKey: "post" }) }
  })
}

export const seedBlog = Effect.all([
  createTable("users", { id: "int", name: "text", secret: "text" }, [
    [1, "Ann", "a"],
    [2, "Bob", "b"]
  ]),
  createTable("posts", { id: "int", author: "int" }, [[10, 1]]),
  createTable("tags", { id: "int", post: "int" }, [[100, 10]])
])

/** Runs tests on a database of each kind in the list, which holds the blog. */
export const seeded = (list, title, define) =>
  describeEach(list, title, (database) =>
    layer(Layer.provideMerge(Layer.effectDiscard(seedBlog), database.layer()), { excludeTestServices: true })((it) =>
      define((name, body) => it.effect(name, () => Effect.gen(body)), database)
    )
  )

export const everyone = [
  { id: 1, name: "Ann" },
  { id: 2, name: "Bob" }
]

export const treeOf = (db) => db.users.preload({ posts: { include: { tags: true } } })

export const wholeTree = [
  { ...everyone[0], posts: [{ id: 10, author: 1, tags: [{ id: 100, post: 10 }] }] },
  { ...everyone[1], posts: [] }
]

/** A function that traces effects, and the spans of the lookups that they have begun. */
export const watchLookups = () => {
  const lookups = []
  const tracer = Tracer.make({
    span: (options) => {
      const span = new Tracer.NativeSpan(options)
      if (span.name === "effect-preload.lookup") lookups.push(span)
      return span
    }
  })
  return { lookups, traced: Effect.withTracer(tracer) }
}

/** Gives an effect's result, and expects it to make `count` lookups. */
export const withLookups = Effect.fnUntraced(function* (count, effect) {
  const { lookups, traced } = watchLookups()
  const result = yield* traced(effect)
  expect(lookups.length, "lookups").toBe(count)
  return result
})

/** Gives a function that runs an effect on another client of the current database. It closes with the scope. */
export const anotherClient = Effect.fnUntraced(function* (database, options?) {
  const context = yield* Layer.build(Layer.fresh(database.connect(yield* DatabaseUrl, options)))
  return Effect.provideService(SqlClient.SqlClient, Context.get(context, SqlClient.SqlClient))
})

/** Expects the right result or a typed error from a query, and the right result from the next. */
export const expectRecovery = Effect.fnUntraced(function* (query, expected) {
  const first = yield* Effect.result(query)
  if (Result.isSuccess(first)) expect(first.success).toEqual(expected)
  else expect(["QueryError", "SqlError"]).toContain(first.failure._tag)
  expect(yield* query).toEqual(expected)
})
