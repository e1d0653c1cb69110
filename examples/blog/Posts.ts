/** Reads and writes posts for the current viewer. Faults of the database are defects, which the server answers with 500. */
import { Context, Effect, Layer, Schema, Stream } from "effect"
import { HttpApiError } from "effect/http-api"
import { SqlClient } from "effect/sql"
import { BadQuery, type PostParams, Viewer } from "./api.ts"
import { authorDb, memberDb, type PostId } from "./catalog.ts"
import {
  guestPosts,
  memberPosts,
  type NewComment,
  type NewPost,
  type PostPatch,
  savedComment,
  savedPost
} from "./queries.ts"

type Params = typeof PostParams.Type
type Id = typeof PostId.Type

/** The query that the parameters ask for, within what the viewer's role may see. */
const choose = Effect.fn(function* (params: Params) {
  const { tenantId, userId } = yield* Viewer
  const spec = userId === undefined ? guestPosts(tenantId) : memberPosts({ tenantId, userId })
  return yield* Effect.mapError(Schema.decodeEffect(spec.params)(params), ({ message }) => new BadQuery({ message }))
})

const member = Viewer.use(({ tenantId, userId }) =>
  userId === undefined ? Effect.fail(new HttpApiError.Unauthorized()) : Effect.succeed({ tenantId, userId })
)

const notFound = () => Effect.fail(new HttpApiError.NotFound())
const conflict = () => Effect.fail(new HttpApiError.Conflict())
const badQuery = ({ message }: { readonly message: string }) => Effect.fail(new BadQuery({ message }))

const make = Effect.gen(function* () {
  const sql = yield* SqlClient.SqlClient
  const withSql = Effect.provideService(SqlClient.SqlClient, sql)

  const list = Effect.fn("Posts.list")(function* (params: Params) {
    const query = yield* choose(params)
    return yield* Effect.orDie(query.page())
  }, withSql)

  const find = Effect.fn("Posts.find")(function* (id: Id, params: Params) {
    const query = yield* choose(params)
    return yield* query
      .find(id)
      .pipe(
        Effect.catchReason("QueryError", "NotFound", notFound),
        Effect.catchTag(["QueryError", "SqlError"], Effect.die)
      )
  }, withSql)

  const exportAll = Effect.fn("Posts.export")(function* (params: Params) {
    const query = yield* choose(params)
    return Stream.provideService(query.stream(), SqlClient.SqlClient, sql)
  })

  // A write is one transaction, and answers with the graph that its query describes.
  const create = Effect.fn("Posts.create")(function* (input: typeof NewPost.Type) {
    return yield* authorDb(yield* member)
      .posts.withColumns(savedPost)
      .insert(input)
      .pipe(
        Effect.catchReason("QueryError", "InvalidSpec", badQuery),
        Effect.catchTag(["QueryError", "SqlError"], Effect.die)
      )
  }, withSql)

  const edit = Effect.fn("Posts.edit")(function* (id: Id, patch: typeof PostPatch.Type) {
    return yield* authorDb(yield* member)
      .posts.withColumns(savedPost)
      .update(id, patch)
      .pipe(
        Effect.catchReasons("QueryError", { InvalidSpec: badQuery, NotFound: notFound, Stale: conflict }),
        Effect.catchTag(["QueryError", "SqlError"], Effect.die)
      )
  }, withSql)

  // A foreign key must point at a row that the member can see, so someone else's draft is not found.
  const comment = Effect.fn("Posts.comment")(function* (postId: Id, input: typeof NewComment.Type) {
    const author = yield* member
    return yield* memberDb(author)
      .comments.withColumns(savedComment)
      .insert({ ...input, postId, userId: author.userId })
      .pipe(
        Effect.catchReasons("QueryError", { InvalidSpec: badQuery, NotFound: notFound }),
        Effect.catchTag(["QueryError", "SqlError"], Effect.die)
      )
  }, withSql)

  return { list, find, exportAll, create, edit, comment }
})

export class Posts extends Context.Service<Posts, Effect.Success<typeof make>>()("blog/Posts") {
  static readonly layer = Layer.effect(Posts, make)
}
