/** A catalog with every option that bears on writes. */
import { Schema } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Op, Table } from "effect-preload"

const { Int, NullOr, String: Text, Struct } = Schema
const serial = { primaryKey: "id", defaults: ["id"] } as const

export const UserId = Int.pipe(Schema.brand("UserId"))

export class User extends Model.Class<User>("User")({
  id: Model.FieldOnly(["select", "update", "json"])(UserId),
  tenant: Int,
  name: Text,
  role: Schema.Literals(["admin", "guest"]),
  createdAt: Model.DateTimeInsertFromDate
}) {}

export const users = Table.make("users", User, { primaryKey: "id", defaults: ["role"] })
export const profiles = Table.make("profiles", Struct({ id: Int, userId: NullOr(UserId), bio: Text }), serial)
export const posts = Table.make(
  "posts",
  Struct({
    id: Int,
    userId: UserId,
    title: Text,
    views: Int,
    version: Int,
    search: Text,
    price: NullOr(Schema.BigDecimal),
    document: NullOr(Schema.Json)
  }),
  { primaryKey: "id", defaults: ["id", "views", "version"], generated: ["search"], version: "version" }
)
export const comments = Table.make(
  "comments",
  Struct({ id: Int, postId: Int, authorId: NullOr(UserId), parentId: NullOr(Int), body: Text, state: Text }),
  serial
)
export const tags = Table.make("tags", Struct({ id: Int, name: Text }), serial)
export const taggings = Table.make("taggings", Struct({ postId: Int, tagId: Int, position: NullOr(Int) }), {
  primaryKey: ["postId", "tagId"]
})
export const credits = Table.make("credits", Struct({ postId: Int, userId: UserId, role: Text }), {
  primaryKey: ["postId", "userId"]
})
export const likes = Table.make("likes", Struct({ id: Int, subjectType: Text, subjectId: Int }), serial)
export const visits = Table.make("visits", Struct({ path: Text }))

const pet = { ...serial, sqlName: "pets" } as const
export const cats = Table.make("cats", Struct({ id: Int, kind: Schema.Literal("cat"), lives: Int }), {
  ...pet,
  where: { kind: "cat" }
})
export const dogs = Table.make("dogs", Struct({ id: Int, kind: Schema.Literal("dog"), tricks: Int }), {
  ...pet,
  where: { kind: "dog" }
})
export const pets = Table.union("pets", [cats, dogs], { discriminator: "kind" })

const credited = { through: credits, foreignKey: "postId", targetKey: "userId" } as const

export const db = Catalog.make(
  [users, profiles, posts, comments, tags, taggings, credits, likes, visits, cats, dogs, pets],
  {
    users: {
      posts: Association.hasMany(posts, { foreignKey: "userId" }),
      profile: Association.hasOne(profiles, { foreignKey: "userId" })
    },
    posts: {
      author: Association.belongsTo(users, { foreignKey: "userId", required: true }),
      comments: Association.hasMany(comments, { foreignKey: "postId" }),
      approved: Association.hasMany(comments, { foreignKey: "postId", where: { state: "approved" } }),
      tags: Association.manyToMany(tags, { through: taggings, foreignKey: "postId", targetKey: "tagId" }),
      credited: Association.manyToMany(users, credited),
      editors: Association.manyToMany(users, { ...credited, where: { through: { role: "editor" } } }),
      likes: Association.hasMany(likes, { foreignKey: "subjectId", typeKey: "subjectType", typeValue: "Post" }),
      commenters: Association.hasManyThrough(users, { via: ["comments", "author"] })
    },
    comments: {
      post: Association.belongsTo(posts, { foreignKey: "postId", required: true }),
      author: Association.belongsTo(users, { foreignKey: "authorId" }),
      replies: Association.hasMany(comments, { foreignKey: "parentId" })
    },
    likes: {
      subject: Association.polymorphic({ Post: posts, Tag: tags }, { foreignKey: "subjectId", typeKey: "subjectType" })
    }
  }
)

export const mine = Catalog.restrict(db, {
  users: { where: { tenant: 1 }, hide: ["tenant"], readOnly: ["role"] },
  posts: { hide: ["document", "likes"] },
  comments: { where: { state: Op.ne("spam") } },
  tags: { readOnly: true }
})

export const ann = UserId.make(1)
