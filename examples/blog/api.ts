/** The API. Its payloads and responses, and so its OpenAPI document, come from the queries' Schemas. */
import { Context, Schema } from "effect"
import {
  HttpApi,
  HttpApiEndpoint,
  HttpApiError,
  HttpApiGroup,
  HttpApiMiddleware,
  HttpApiSchema,
  HttpApiSecurity
} from "effect/http-api"
import { PostId, type UserId } from "./catalog.ts"
import { anyDb, anyPosts, NewComment, NewPost, PostPatch, savedComment, savedPost } from "./queries.ts"

/** The blog that the request is for, and the member who made it. A guest has no `userId`. */
export class Viewer extends Context.Service<
  Viewer,
  { readonly tenantId: number; readonly userId?: typeof UserId.Type }
>()("blog/Viewer") {}

export class Authentication extends HttpApiMiddleware.Service<Authentication, { provides: Viewer }>()(
  "blog/Authentication",
  { security: { bearer: HttpApiSecurity.bearer }, error: [HttpApiError.Unauthorized, HttpApiError.BadRequest] }
) {}

export class BadQuery extends Schema.TaggedError<BadQuery>()(
  "BadQuery",
  { message: Schema.String },
  { httpApiStatus: 400 }
) {}

// What the parameters may name depends on the viewer, so they arrive as text and the service decodes them.
export const PostParams = Schema.toEncoded(anyPosts.params)

const PostRow = anyPosts.row.annotate({ identifier: "PostRow" })
const SavedPost = anyDb.posts.withColumns(savedPost).json
const params = { id: PostId }

const posts = HttpApiGroup.make("posts").add(
  HttpApiEndpoint.get("list", "/posts", {
    query: PostParams,
    success: Schema.Struct({ rows: Schema.Array(PostRow), next: Schema.NullOr(Schema.String) }),
    error: BadQuery
  }),
  HttpApiEndpoint.get("export", "/posts/export", {
    query: PostParams,
    success: HttpApiSchema.StreamNdjson({ schema: PostRow }),
    error: BadQuery
  }),
  HttpApiEndpoint.get("find", "/posts/:id", {
    params,
    query: PostParams,
    success: PostRow,
    error: [BadQuery, HttpApiError.NotFound]
  }),
  HttpApiEndpoint.post("create", "/posts", {
    payload: NewPost,
    success: SavedPost.pipe(HttpApiSchema.status(201)),
    error: BadQuery
  }),
  HttpApiEndpoint.patch("edit", "/posts/:id", {
    params,
    payload: PostPatch,
    success: SavedPost,
    error: [BadQuery, HttpApiError.NotFound, HttpApiError.Conflict]
  }),
  HttpApiEndpoint.post("comment", "/posts/:id/comments", {
    params,
    payload: NewComment,
    success: anyDb.comments.withColumns(savedComment).json.pipe(HttpApiSchema.status(201)),
    error: [BadQuery, HttpApiError.NotFound]
  })
)

export const Api = HttpApi.make("blog").add(posts).middleware(Authentication)
