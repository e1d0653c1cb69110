/** effect-preload's writes. Each call builds its query, validates its input, and gives checked and frozen rows. */
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { Statement } from "effect/sql"
import type { Strategy } from "../contestants/index.ts"
import { makeRuntime, postgresClient } from "../contestants/ours.ts"
import type { Author, Draft } from "./drafts.ts"

const { Int, String: Text, Struct } = Schema
const options = { primaryKey: "id", defaults: ["id"], columnNames: "snake_case" } as const
const posts = Table.make("posts", Struct({ id: Int, userId: Int, title: Text }), options)
const comments = Table.make("comments", Struct({ id: Int, postId: Int, authorId: Int, body: Text }), options)
const tags = Table.make("tags", Struct({ id: Int, name: Text }), options)
const taggings = Table.make("taggings", Struct({ postId: Int, tagId: Int }), {
  primaryKey: ["postId", "tagId"],
  columnNames: "snake_case"
})
const db = Catalog.make([posts, comments, tags, taggings], {
  posts: {
    comments: Association.hasMany(comments, { foreignKey: "postId" }),
    tags: Association.manyToMany(tags, { through: taggings, foreignKey: "postId", targetKey: "tagId" })
  }
})

const insertMany = (drafts: ReadonlyArray<Draft>) =>
  db.posts
    .preload({ comments: true })
    .insertMany(drafts.map((draft) => ({ ...draft, comments: { insert: draft.comments } })))

export const open = async (url: string, strategy: Strategy): Promise<Author> => {
  const runtime = makeRuntime(postgresClient(url), strategy)
  await runtime.context()
  return {
    one: (draft, link) =>
      runtime.runPromise(
        db.posts
          .preload({ comments: true, tags: true })
          .insert({ ...draft, comments: { insert: draft.comments }, tags: { link } })
      ),
    many: (drafts) => runtime.runPromise(insertMany(drafts)),
    watched: (drafts, sample) =>
      runtime.runPromise(
        Effect.provideService(insertMany(drafts), Statement.CurrentTransformer, (statement) =>
          Effect.as(Effect.sync(sample), statement)
        )
      )
  }
}
