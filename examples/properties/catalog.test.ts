/** Property tests as you would write them for your own catalog: here, the blog's. */
import { expect, layer } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Plan } from "effect-preload"
import { arbitraryFilter, arbitrarySort, arbitrarySpec, recordStatements } from "effect-preload/Testing"
import { db, guestDb } from "../blog/catalog.ts"
import { Database } from "../blog/database.ts"

// Values that rows have, so that generated filters match some of them.
const options = { values: { users: { name: ["Ann", "Bob"] }, posts: { title: ["Post 1", "Post 5", "Post 12"] } } }

const seeded = { arbitrary: { runs: 40, seed: 1 } }

/** Every row of a result, at any depth. */
const rowsIn = (value: unknown): Array<object> => {
  if (Array.isArray(value)) return value.flatMap(rowsIn)
  return value instanceof Object && "id" in value ? [value, ...Object.values(value).flatMap(rowsIn)] : []
}

const nodesIn = (plan: Plan.Plan): number => plan.children.reduce((sum, child) => sum + nodesIn(child), 1)

layer(Database)("the blog's catalog", (it) => {
  it.effect.prop(
    "never shows a guest a draft or an email address, by any way",
    [arbitrarySpec(guestDb(1).users, { ...options, depth: 3 })],
    Effect.fn(function* ([spec]) {
      for (const row of rowsIn(yield* guestDb(1).users.preload(spec))) {
        expect(row).not.toHaveProperty("email")
        expect(row).not.toMatchObject({ published: false })
      }
    }),
    seeded
  )

  it.effect.prop(
    "encodes any graph for a response, and without tokens",
    [arbitrarySpec(db.posts, options)],
    Effect.fn(function* ([spec]) {
      const query = db.posts.preload(spec)
      const response = yield* Schema.encodeEffect(Schema.Array(query.json))(yield* query)
      expect(JSON.stringify(response)).not.toContain("-token")
    }),
    seeded
  )

  it.effect.prop(
    "has no N+1: a load sends at most one statement for each node",
    [arbitrarySpec(db.posts, options)],
    Effect.fn(function* ([spec]) {
      const query = db.posts.preload(spec)
      const { statements } = yield* recordStatements(query)
      expect(statements.length).toBeLessThanOrEqual(nodesIn(Plan.make(query)))
    }),
    seeded
  )

  it.effect.prop(
    "gives the same rows in pages as at once",
    [arbitraryFilter(db.posts, options), arbitrarySort(db.posts)],
    Effect.fn(function* ([filter, sort]) {
      const query = db.posts.columns("title").where(filter).orderBy(sort)
      const first = yield* query.page({ size: 7 })
      const rest = first.next === null ? [] : (yield* query.page({ size: 100, after: first.next })).rows
      expect([...first.rows, ...rest]).toEqual(yield* query)
    }),
    seeded
  )
})
