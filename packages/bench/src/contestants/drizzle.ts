/** Drizzle on PostgreSQL: relational queries, prepared once, with compiled row mappers. */
import { PgClient } from "@effect/sql-pg"
import { defineRelations } from "drizzle-orm"
import { makeWithDefaults } from "drizzle-orm/effect-postgres"
import { drizzle } from "drizzle-orm/node-postgres"
import { integer, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core"
import { Effect, Layer, ManagedRuntime, Redacted } from "effect"
import { Pool } from "pg"
import type { Contestant } from "../workloads.ts"
import { queries } from "./drizzleQueries.ts"
import type { Endpoint } from "./endpoints.ts"
import { effectPool, pgPool } from "./pools.ts"

const users = pgTable("users", { id: integer().primaryKey(), name: text().notNull(), email: text().notNull() })
const posts = pgTable("posts", {
  id: integer().primaryKey(),
  userId: integer("user_id").notNull(),
  title: text().notNull()
})
const comments = pgTable("comments", {
  id: integer().primaryKey(),
  postId: integer("post_id").notNull(),
  authorId: integer("author_id").notNull(),
  body: text().notNull(),
  upvotes: integer().notNull(),
  createdAt: timestamp("created_at", { withTimezone: true }).notNull(),
  metadata: jsonb().notNull()
})

const relations = defineRelations({ users, posts, comments }, (r) => ({
  posts: { comments: r.many.comments({ from: r.posts.id, to: r.comments.postId }) },
  comments: { author: r.one.users({ from: r.comments.authorId, to: r.users.id, optional: false }) }
}))

export const onPg = (url: string): Contestant => {
  const client = new Pool(pgPool(url))
  const table = drizzle({ client, relations, jit: true }).query.posts
  const one = table.findFirst(queries.one).prepare("one")
  const page = table.findMany(queries.page).prepare("page")
  const byUser = table.findMany(queries.byUser).prepare("byUser")
  const latest = table.findMany(queries.latest).prepare("latest")
  const all = table.findMany(queries.all).prepare("all")
  const allWithJson = table.findMany(queries.allWithJson).prepare("allWithJson")
  const flat = table.findFirst(queries.flat).prepare("flat")
  return {
    one: (id) => one.execute({ id }),
    page: (after) => page.execute({ after }),
    byUser: (userId) => byUser.execute({ userId }),
    latest: () => latest.execute(),
    all: () => all.execute(),
    concurrent: (ids) => Promise.all(ids.map((id) => one.execute({ id }))),
    flat: (id) => flat.execute({ id }),
    allWithJson: () => allWithJson.execute()
  }
}

const connect = async (url: string) => {
  const runtime = ManagedRuntime.make(PgClient.layer(effectPool(Redacted.make(url))))
  return { runtime, table: (await runtime.runPromise(makeWithDefaults({ relations, jit: true }))).query.posts }
}

export const onEffect = async (url: string): Promise<Contestant> => {
  const { runtime, table } = await connect(url)
  const one = table.findFirst(queries.one).prepare("one")
  const page = table.findMany(queries.page).prepare("page")
  const byUser = table.findMany(queries.byUser).prepare("byUser")
  const latest = table.findMany(queries.latest).prepare("latest")
  const all = table.findMany(queries.all).prepare("all")
  const flat = table.findFirst(queries.flat).prepare("flat")
  return {
    one: (id) => runtime.runPromise(one.execute({ id })),
    page: (after) => runtime.runPromise(page.execute({ after })),
    byUser: (userId) => runtime.runPromise(byUser.execute({ userId })),
    latest: () => runtime.runPromise(latest.execute()),
    all: () => runtime.runPromise(all.execute()),
    concurrent: (ids) =>
      runtime.runPromise(Effect.forEach(ids, (id) => one.execute({ id }), { concurrency: "unbounded" })),
    flat: (id) => runtime.runPromise(flat.execute({ id }))
  }
}

export const endpoint = async (url: string): Promise<Endpoint<never>> => {
  const one = (await connect(url)).table.findFirst(queries.one).prepare("one")
  return { layer: Layer.empty, post: (id) => one.execute({ id }) }
}
