/** Kysely with its JSON helpers. It has no prepared statements, so each query is compiled once and sent as text. */
import { type CompiledQuery, Kysely, PostgresDialect, sql } from "kysely"
import { jsonArrayFrom, jsonObjectFrom } from "kysely/helpers/postgres"
import { Pool } from "pg"
import { type Contestant, latest, pageSize } from "../workloads.ts"
import { pgPool } from "./pools.ts"

interface Database {
  users: { id: number; name: string; email: string }
  posts: { id: number; user_id: number; title: string }
  comments: { id: number; post_id: number; author_id: number; body: string; upvotes: number; created_at: Date }
}

interface Post {
  readonly comments: ReadonlyArray<{ createdAt: string | Date }>
}

export const open = (url: string): Contestant => {
  const db = new Kysely<Database>({ dialect: new PostgresDialect({ pool: new Pool(pgPool(url)) }) })
  const flatPosts = db.selectFrom("posts").select(["posts.id", "posts.user_id as userId", "posts.title"])
  const posts = (which: "every" | "latest") =>
    flatPosts.select((post) => {
      const comments = post
        .selectFrom("comments")
        .select((comment) => [
          "comments.id",
          "comments.post_id as postId",
          "comments.author_id as authorId",
          "comments.body",
          "comments.upvotes",
          "comments.created_at as createdAt",
          jsonObjectFrom(
            comment
              .selectFrom("users")
              .select(["users.id", "users.name"])
              .whereRef("users.id", "=", "comments.author_id")
          ).as("author")
        ])
        .whereRef("comments.post_id", "=", "posts.id")
      return jsonArrayFrom(
        which === "every"
          ? comments.orderBy("comments.id")
          : comments.orderBy("comments.created_at", "desc").orderBy("comments.id").limit(sql.lit(latest.comments))
      ).as("comments")
    })

  const queries = {
    one: posts("every").where("posts.id", "=", 0).compile(),
    page: posts("every").where("posts.id", ">", 0).orderBy("posts.id").limit(sql.lit(pageSize)).compile(),
    byUser: posts("every").where("posts.user_id", "=", 0).orderBy("posts.id").compile(),
    latest: posts("latest").orderBy("posts.id").limit(sql.lit(latest.posts)).compile(),
    all: posts("every").orderBy("posts.id").compile(),
    flat: flatPosts.where("posts.id", "=", 0).compile()
  }

  const load = async (query: CompiledQuery<Post>, ...parameters: Array<unknown>): Promise<Array<Post>> => {
    const { rows } = await db.executeQuery<Post>({ ...query, parameters })
    // JSON has no dates, and Kysely leaves them as text.
    for (const post of rows) for (const comment of post.comments) comment.createdAt = new Date(comment.createdAt)
    return rows
  }
  const one = async (id: number) => (await load(queries.one, id))[0]

  return {
    one,
    page: (after) => load(queries.page, after),
    byUser: (userId) => load(queries.byUser, userId),
    latest: () => load(queries.latest),
    all: () => load(queries.all),
    concurrent: (ids) => Promise.all(ids.map(one)),
    flat: async (id) => (await db.executeQuery({ ...queries.flat, parameters: [id] })).rows[0]
  }
}
