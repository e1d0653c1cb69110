/** Drizzle by hand: one insert for each table and a relational query, in a transaction. Small statements are named. */
import { defineRelations } from "drizzle-orm"
import { drizzle } from "drizzle-orm/node-postgres"
import { integer, pgTable, serial, text } from "drizzle-orm/pg-core"
import { Pool } from "pg"
import { pgPool } from "../contestants/pools.ts"
import type { Author } from "./drafts.ts"

const posts = pgTable("posts", {
  id: serial().primaryKey(),
  userId: integer("user_id").notNull(),
  title: text().notNull()
})
const comments = pgTable("comments", {
  id: serial().primaryKey(),
  postId: integer("post_id").notNull(),
  authorId: integer("author_id").notNull(),
  body: text().notNull()
})
const tags = pgTable("tags", { id: integer().primaryKey(), name: text().notNull() })
const taggings = pgTable("taggings", { postId: integer("post_id").notNull(), tagId: integer("tag_id").notNull() })

const relations = defineRelations({ posts, comments, tags, taggings }, (r) => ({
  posts: {
    comments: r.many.comments({ from: r.posts.id, to: r.comments.postId }),
    tags: r.many.tags({ from: r.posts.id.through(r.taggings.postId), to: r.tags.id.through(r.taggings.tagId) })
  }
}))

const inOrder = { orderBy: { id: "asc" } } as const

export const open = (url: string): Author => {
  const db = drizzle({ client: new Pool(pgPool(url)), relations })
  return {
    one: ({ comments: given, title, userId }, tagIds) =>
      db.transaction(async (tx) => {
        const [post] = await tx
          .insert(posts)
          .values({ title, userId })
          .returning({ id: posts.id })
          .prepare("post")
          .execute()
        const postId = post!.id
        await tx
          .insert(comments)
          .values(given.map((comment) => ({ ...comment, postId })))
          .prepare(`comments${given.length}`)
          .execute()
        await tx
          .insert(taggings)
          .values(tagIds.map((tagId) => ({ postId, tagId })))
          .prepare(`taggings${tagIds.length}`)
          .execute()
        return tx.query.posts
          .findFirst({ where: { id: postId }, with: { comments: inOrder, tags: inOrder } })
          .prepare("read")
          .execute()
      }),
    many: (drafts) =>
      db.transaction(async (tx) => {
        const rows = await tx
          .insert(posts)
          .values(drafts.map(({ title, userId }) => ({ title, userId })))
          .returning({ id: posts.id })
        const ids = rows.map(({ id }) => id)
        await tx
          .insert(comments)
          .values(
            drafts.flatMap((draft, index) => draft.comments.map((comment) => ({ ...comment, postId: ids[index]! })))
          )
        return tx.query.posts.findMany({ where: { id: { in: ids } }, ...inOrder, with: { comments: inOrder } })
      })
  }
}
