/** A catalog with every kind of association. In each table, some rows are marked as `gone`. */
import { Effect, Schema } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Table } from "effect-preload"
import { createTable } from "../support/index.ts"

const { Int, Literal, NullOr, String, Struct } = Schema
const common = { id: Int, gone: Schema.Boolean }
const keyed = { primaryKey: "id" } as const

class User extends Model.Class<User>("User")({
  ...common,
  name: String,
  salary: Int,
  password: Model.Sensitive(String),
  bossId: NullOr(Int)
}) {}

class Tagging extends Model.Class<Tagging>("Tagging")({
  ...common,
  postId: Int,
  tagId: Int,
  note: Model.Sensitive(String)
}) {}

const users = Table.make("users", User, keyed)
const posts = Table.make("posts", Struct({ ...common, userId: Int, views: Int }), keyed)
const tags = Table.make("tags", Struct({ ...common, name: String }), keyed)
const taggings = Table.make("taggings", Tagging, keyed)
const likes = Table.make("likes", Struct({ ...common, subjectType: String, subjectId: Int }), keyed)
const pet = <const Kind extends string>(kind: Kind) =>
  Table.make(kind, Struct({ ...common, kind: Literal(kind), userId: Int, chip: String }), {
    ...keyed,
    sqlName: "pets",
    where: { kind }
  })
const [cats, dogs] = [pet("cats"), pet("dogs")]
const pets = Table.union("pets", [cats, dogs], { discriminator: "kind" })

export const db = Catalog.make([users, posts, tags, taggings, likes, cats, dogs, pets], {
  users: {
    boss: Association.belongsTo(users, { foreignKey: "bossId" }),
    reports: Association.hasMany(users, { foreignKey: "bossId" }),
    posts: Association.hasMany(posts, { foreignKey: "userId" }),
    best: Association.hasOne(posts, { foreignKey: "userId", orderBy: { views: "desc" } }),
    tags: Association.hasManyThrough(tags, { via: ["posts", "tags"] }),
    bestTag: Association.hasOneThrough(tags, { via: ["best", "tags"], orderBy: { name: "desc" } }),
    pets: Association.hasMany(pets, { foreignKey: "userId" }),
    cats: Association.hasMany(cats, { foreignKey: "userId" })
  },
  posts: {
    author: Association.belongsTo(users, { foreignKey: "userId" }),
    owner: Association.belongsTo(users, { foreignKey: "userId", required: true }),
    tags: Association.manyToMany(tags, { through: taggings, foreignKey: "postId", targetKey: "tagId" }),
    likes: Association.hasMany(likes, { foreignKey: "subjectId", typeKey: "subjectType", typeValue: "post" })
  },
  tags: {
    posts: Association.manyToMany(posts, { through: taggings, foreignKey: "tagId", targetKey: "postId" }),
    authors: Association.hasManyThrough(users, { via: ["posts", "author"] })
  },
  likes: {
    subject: Association.polymorphic({ user: users, post: posts }, { foreignKey: "subjectId", typeKey: "subjectType" })
  }
})

/** Ids count from 1, and those in `gone` are marked. */
const fill = (
  name: string,
  columns: Record<string, "int" | "text">,
  gone: Array<number>,
  rows: Array<Array<unknown>>
) =>
  createTable(
    name,
    { id: "int", gone: "boolean", ...columns },
    rows.map((row, index) => [index + 1, gone.includes(index + 1), ...row])
  )

// prettier-ignore
export const createWorld = Effect.all([
  fill("users", { name: "text", salary: "int", password: "text", bossId: "int" }, [2], [
    ["Ann", 9001, "hunter1", null], ["Bob", 9002, "hunter2", 1], ["Cy", 9003, "hunter3", 2], ["Di", 9004, "hunter4", 1]
  ]),
  fill("posts", { userId: "int", views: "int" }, [2, 5], [[1, 10], [1, 90], [2, 30], [3, 40], [4, 70]]),
  fill("tags", { name: "text" }, [3], [["a"], ["b"], ["c"]]),
  fill("taggings", { postId: "int", tagId: "int", note: "text" }, [2, 6], [
    [1, 1, "hunter"], [1, 2, "hunter"], [2, 2, "hunter"], [2, 3, "hunter"], [3, 3, "hunter"], [4, 1, "hunter"], [5, 2, "hunter"]
  ]),
  fill("likes", { subjectType: "text", subjectId: "int" }, [3], [["user", 2], ["post", 2], ["post", 1], ["user", 1]]),
  fill("pets", { kind: "text", userId: "int", chip: "text" }, [1, 4], [["cats", 1, "x"], ["cats", 3, "x"], ["dogs", 1, "x"], ["dogs", 4, "x"]])
])
