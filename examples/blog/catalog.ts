/** The models of a host of blogs, each of which is a tenant. The same classes serve reads, writes and the API's JSON. */
import { Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { Model } from "effect/schema"

export const UserId = Schema.Int.pipe(Schema.brand("UserId"))
export const PostId = Schema.Int.pipe(Schema.brand("PostId"))

const serial = Model.FieldOnly(["select", "update", "json"])
const setByServer = Model.FieldOnly(["select", "insert", "json"])

/** It is in no request and no response. */
const tenantId = Model.FieldOnly(["select", "insert"])(Schema.Int)

export class User extends Model.Class<User>("User")({
  id: serial(UserId),
  tenantId,
  name: Schema.String,
  email: Schema.String,
  token: Model.Sensitive(Schema.String)
}) {}

export class Post extends Model.Class<Post>("Post")({
  id: serial(PostId),
  tenantId,
  userId: setByServer(UserId),
  title: Schema.NonEmptyString,
  body: Schema.String,
  published: Schema.Boolean,
  version: Schema.Int,
  createdAt: Model.DateTimeInsertFromDate
}) {}

export class Comment extends Model.Class<Comment>("Comment")({
  id: serial(Schema.Int),
  tenantId,
  postId: setByServer(PostId),
  userId: setByServer(UserId),
  body: Schema.NonEmptyString
}) {}

export class Tag extends Model.Class<Tag>("Tag")({ id: serial(Schema.Int), tenantId, name: Schema.NonEmptyString }) {}

const PostTag = Schema.Struct({ postId: PostId, tagId: Schema.Int })

const options = { primaryKey: "id", columnNames: "snake_case" } as const
const users = Table.make("users", User, options)
const posts = Table.make("posts", Post, { ...options, defaults: ["version"], version: "version" })
const comments = Table.make("comments", Comment, options)
const tags = Table.make("tags", Tag, options)
const postTags = Table.make("postTags", PostTag, { ...options, sqlName: "post_tags", primaryKey: ["postId", "tagId"] })

export const db = Catalog.make([users, posts, comments, tags, postTags], {
  users: { posts: Association.hasMany(posts, { foreignKey: "userId" }) },
  posts: {
    author: Association.belongsTo(users, { foreignKey: "userId", required: true }),
    comments: Association.hasMany(comments, { foreignKey: "postId" }),
    tags: Association.manyToMany(tags, { through: postTags, foreignKey: "postId", targetKey: "tagId" })
  },
  comments: {
    post: Association.belongsTo(posts, { foreignKey: "postId", required: true }),
    author: Association.belongsTo(users, { foreignKey: "userId", required: true })
  }
})

/** One tenant's rows. Each insert gets its `tenantId` from here, and no write can reach another tenant's row. */
export const tenantDb = (tenantId: number) => {
  const own = { where: { tenantId } }
  return Catalog.restrict(db, { users: own, posts: own, comments: own, tags: own, postTags: {} }, { exhaustive: true })
}

export interface Member {
  readonly tenantId: number
  readonly userId: typeof UserId.Type
}

/** A guest sees published posts, and no email address. */
export const guestDb = (tenantId: number) =>
  Catalog.restrict(tenantDb(tenantId), { users: { hide: ["email"] }, posts: { where: { published: true } } })

/** A member sees email addresses, and their own drafts. */
export const memberDb = ({ tenantId, userId }: Member) =>
  Catalog.restrict(tenantDb(tenantId), { posts: { where: { OR: [{ published: true }, { userId }] } } })

/** An author writes only their own posts. */
export const authorDb = ({ tenantId, userId }: Member) =>
  Catalog.restrict(tenantDb(tenantId), { posts: { where: { userId } }, users: { readOnly: true } })
