/**
 * Hand-written SQL on the same driver as effect-preload: one prepared statement for each table, and one to read back. It
 * validates nothing, and leaves it to the foreign keys to check the tags.
 */
import { Array as Arr, Effect } from "effect"
import { SqlClient } from "effect/sql"
import { makeRuntime, postgresClient } from "../contestants/ours.ts"
import type { Author, Draft } from "./drafts.ts"

const insertPosts =
  "insert into posts (user_id, title) select * from unnest((select $1::int4[]), (select $2::text[])) returning id"
const insertComments = `insert into comments (post_id, author_id, body)
  select * from unnest((select $1::int4[]), (select $2::int4[]), (select $3::text[]))`
const insertTaggings = "insert into taggings select $1, unnest((select $2::int4[]))"
const selectPosts = "select id, user_id, title from posts where id = any($1::int4[]) order by id"
const selectComments = "select id, post_id, author_id, body from comments where post_id = any($1::int4[]) order by id"
const selectOne = `select 0, id, user_id, null::int4, title from posts where id = $1
  union all select 1, id, post_id, author_id, body from comments where post_id = $1
  union all select 2, id, null, null, name from taggings join tags on id = tag_id where post_id = $1 order by 1, 2`

const commentOf = ([id, postId, authorId, body]: ReadonlyArray<unknown>) => ({ id, postId, authorId, body })

export const open = async (url: string): Promise<Author> => {
  const runtime = makeRuntime(postgresClient(url), "auto")
  const sql = await runtime.runPromise(Effect.service(SqlClient.SqlClient))
  const send = (text: string, ...parameters: Array<unknown>) => sql.unsafe(text, parameters).values
  const insert = Effect.fnUntraced(function* (drafts: ReadonlyArray<Draft>) {
    const ids = (yield* send(
      insertPosts,
      drafts.map(({ userId }) => userId),
      drafts.map(({ title }) => title)
    )).flat()
    const comments = drafts.flatMap((draft) => draft.comments)
    const postIds = drafts.flatMap((draft, index) => draft.comments.map(() => ids[index]))
    yield* send(
      insertComments,
      postIds,
      comments.map(({ authorId }) => authorId),
      comments.map(({ body }) => body)
    )
    return ids
  })
  const one = Effect.fnUntraced(function* (draft: Draft, tagIds: ReadonlyArray<number>) {
    const [id] = yield* insert([draft])
    yield* send(insertTaggings, id, tagIds)
    const rows = yield* send(selectOne, id)
    const comments = rows.filter(([kind]) => kind === 1).map((row) => commentOf(row.slice(1)))
    const tags = rows.filter(([kind]) => kind === 2).map((row) => ({ id: row[1], name: row[4] }))
    return { id, userId: rows[0]![2], title: rows[0]![4], comments, tags }
  }, sql.withTransaction)
  const many = Effect.fnUntraced(function* (drafts: ReadonlyArray<Draft>) {
    const ids = yield* insert(drafts)
    const posts = yield* send(selectPosts, ids)
    const comments = Arr.groupBy((yield* send(selectComments, ids)).map(commentOf), ({ postId }) => String(postId))
    return posts.map(([id, userId, title]) => ({ id, userId, title, comments: comments[String(id)] ?? [] }))
  }, sql.withTransaction)
  return {
    one: (draft, tagIds) => runtime.runPromise(one(draft, tagIds)),
    many: (drafts) => runtime.runPromise(many(drafts))
  }
}
