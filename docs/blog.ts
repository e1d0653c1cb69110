/** The blog that the manual's examples query. */
import { Schema } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Table } from "effect-preload"

export class User extends Model.Class<User>("User")({
  id: Schema.Int,
  tenantId: Schema.Int,
  managerId: Schema.NullOr(Schema.Int),
  name: Schema.String,
  email: Schema.String,
  passwordHash: Model.Sensitive(Schema.String)
}) {}

export class Post extends Model.Class<Post>("Post")({
  id: Schema.Int,
  tenantId: Schema.Int,
  userId: Schema.Int,
  title: Schema.String,
  body: Schema.String,
  views: Schema.Int,
  labels: Schema.Array(Schema.String),
  /** A large document, which few pages need. */
  metadata: Schema.Json,
  createdAt: Schema.Date,
  deletedAt: Schema.NullOr(Schema.Date)
}) {}

export class Comment extends Model.Class<Comment>("Comment")({
  id: Schema.Int,
  postId: Schema.Int,
  authorId: Schema.NullOr(Schema.Int),
  parentId: Schema.NullOr(Schema.Int),
  body: Schema.String,
  upvotes: Schema.Int,
  published: Schema.Boolean,
  /** A large document, which few pages need. */
  metadata: Schema.Json,
  createdAt: Schema.Date
}) {}

export class Tag extends Model.Class<Tag>("Tag")({ id: Schema.Int, name: Schema.String }) {}

export class PostTag extends Model.Class<PostTag>("PostTag")({
  postId: Schema.Int,
  tagId: Schema.Int,
  position: Schema.Int
}) {}

const options = { primaryKey: "id", columnNames: "snake_case" } as const

// `defaults` are the fields that the database fills in, which an insert may leave out.
export const users = Table.make("users", User, { ...options, defaults: ["id", "tenantId"] })
export const posts = Table.make("posts", Post, {
  ...options,
  defaults: ["id", "tenantId", "body", "views", "labels", "metadata", "createdAt"]
})
export const comments = Table.make("comments", Comment, {
  ...options,
  defaults: ["id", "upvotes", "published", "metadata", "createdAt"]
})
export const tags = Table.make("tags", Tag, { ...options, defaults: ["id"] })
export const postTags = Table.make("postTags", PostTag, {
  sqlName: "post_tags",
  primaryKey: ["postId", "tagId"],
  columnNames: "snake_case",
  defaults: ["position"]
})

export const db = Catalog.make([users, posts, comments, tags, postTags], {
  users: {
    posts: Association.hasMany(posts, { foreignKey: "userId" }),
    comments: Association.hasMany(comments, { foreignKey: "authorId" }),
    manager: Association.belongsTo(users, { foreignKey: "managerId" }),
    reports: Association.hasMany(users, { foreignKey: "managerId" })
  },
  posts: {
    author: Association.belongsTo(users, { foreignKey: "userId", required: true }),
    comments: Association.hasMany(comments, { foreignKey: "postId" }),
    published: Association.hasMany(comments, { foreignKey: "postId", where: { published: true } }),
    latest: Association.hasOne(comments, { foreignKey: "postId", orderBy: { createdAt: "desc" } }),
    tags: Association.manyToMany(tags, { through: postTags, foreignKey: "postId", targetKey: "tagId" }),
    commenters: Association.hasManyThrough(users, { via: ["comments", "author"] })
  },
  comments: {
    post: Association.belongsTo(posts, { foreignKey: "postId", required: true }),
    author: Association.belongsTo(users, { foreignKey: "authorId" }),
    parent: Association.belongsTo(comments, { foreignKey: "parentId" }),
    replies: Association.hasMany(comments, { foreignKey: "parentId" })
  },
  tags: {
    posts: Association.manyToMany(posts, { through: postTags, foreignKey: "tagId", targetKey: "postId" })
  }
})
