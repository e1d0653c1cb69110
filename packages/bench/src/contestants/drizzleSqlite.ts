/** Drizzle on node:sqlite: relational queries, prepared once, with compiled row mappers. */
import { defineRelations } from "drizzle-orm"
import { drizzle } from "drizzle-orm/node-sqlite"
import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core"
import { DatabaseSync } from "node:sqlite"
import type { Contestant } from "../workloads.ts"
import { queries } from "./drizzleQueries.ts"

const users = sqliteTable("users", { id: integer().primaryKey(), name: text().notNull(), email: text().notNull() })
const posts = sqliteTable("posts", {
  id: integer().primaryKey(),
  userId: integer("user_id").notNull(),
  title: text().notNull()
})
const comments = sqliteTable("comments", {
  id: integer().primaryKey(),
  postId: integer("post_id").notNull(),
  authorId: integer("author_id").notNull(),
  body: text().notNull(),
  upvotes: integer().notNull(),
  createdAt: integer("created_at", { mode: "timestamp_ms" }).notNull(),
  metadata: text({ mode: "json" }).notNull()
})

const relations = defineRelations({ users, posts, comments }, (r) => ({
  posts: { comments: r.many.comments({ from: r.posts.id, to: r.comments.postId }) },
  comments: { author: r.one.users({ from: r.comments.authorId, to: r.users.id, optional: false }) }
}))

export const open = (filename: string): Contestant => {
  const client = new DatabaseSync(filename, { readOnly: true })
  const table = drizzle({ client, relations, jit: true }).query.posts
  const one = table.findFirst(queries.one).prepare()
  const page = table.findMany(queries.page).prepare()
  const byUser = table.findMany(queries.byUser).prepare()
  const latest = table.findMany(queries.latest).prepare()
  const all = table.findMany(queries.all).prepare()
  const flat = table.findFirst(queries.flat).prepare()
  return {
    one: async (id) => one.execute({ id }).sync(),
    page: async (after) => page.execute({ after }).sync(),
    byUser: async (userId) => byUser.execute({ userId }).sync(),
    latest: async () => latest.execute().sync(),
    all: async () => all.execute().sync(),
    concurrent: async (ids) => ids.map((id) => one.execute({ id }).sync()),
    flat: async (id) => flat.execute({ id }).sync()
  }
}
