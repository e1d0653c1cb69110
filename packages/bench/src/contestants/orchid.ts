// @ts-nocheck Orchid's column types do not compile under exactOptionalPropertyTypes, which the workspace turns on.
/** Orchid on node-postgres. Its queries are immutable, so the part that never changes is built once. */
import { createBaseTable } from "orchid-orm"
import { orchidORM } from "orchid-orm/node-postgres"
import { type Contestant, latest, pageSize, poolSize } from "../workloads.ts"

const BaseTable = createBaseTable({ snakeCase: true })

class Users extends BaseTable {
  override readonly table = "users"
  override columns = this.setColumns((t) => ({ id: t.integer().primaryKey(), name: t.text(), email: t.text() }))
}

class Comments extends BaseTable {
  override readonly table = "comments"
  override columns = this.setColumns((t) => ({
    id: t.integer().primaryKey(),
    postId: t.integer(),
    authorId: t.integer(),
    body: t.text(),
    upvotes: t.integer(),
    createdAt: t.timestamp().asDate(),
    metadata: t.json()
  }))
  relations = { author: this.belongsTo(() => Users, { columns: ["authorId"], references: ["id"] }) }
}

class Posts extends BaseTable {
  override readonly table = "posts"
  override columns = this.setColumns((t) => ({ id: t.integer().primaryKey(), userId: t.integer(), title: t.text() }))
  relations = { comments: this.hasMany(() => Comments, { columns: ["id"], references: ["postId"] }) }
}

export const open = (url: string): Contestant => {
  const db = orchidORM(
    { databaseURL: url, max: poolSize, idleTimeoutMillis: 0, autoPreparedStatements: true },
    { users: Users, posts: Posts, comments: Comments }
  )
  const select = (which: "every" | "latest") =>
    db.posts.select("id", "userId", "title", {
      comments: (post) => {
        const comments = post.comments.select("id", "postId", "authorId", "body", "upvotes", "createdAt", {
          author: (comment) => comment.author.select("id", "name")
        })
        return which === "every"
          ? comments.order("id")
          : comments.order({ createdAt: "DESC", id: "ASC" }).limit(latest.comments)
      }
    })
  const posts = select("every")
  const ordered = posts.order("id")
  const newest = select("latest").order("id").limit(latest.posts)
  const one = async (id: number) => await posts.find(id)
  return {
    one,
    page: async (after) => await ordered.where({ id: { gt: after } }).limit(pageSize),
    byUser: async (userId) => await ordered.where({ userId }),
    latest: async () => await newest,
    all: async () => await ordered,
    concurrent: (ids) => Promise.all(ids.map(one)),
    flat: async (id) => await db.posts.find(id)
  }
}
