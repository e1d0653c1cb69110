// Each kind of value that a user's module may export, with no annotation.
import { Effect, Schema } from "effect"
import { Association, Catalog, Fragment, Op, Plan, type Query, Table, Write } from "effect-preload"
import { comments, db, feed, posts, users } from "./blog.js"

const pet = <const Kind extends string>(kind: Kind) => Schema.Struct({ id: Schema.Int, kind: Schema.Literal(kind) })
export const cats = Table.make("cats", pet("cat"), { primaryKey: "id", sqlName: "pets", where: { kind: "cat" } })
export const dogs = Table.make("dogs", pet("dog"), { primaryKey: "id", sqlName: "pets", where: { kind: "dog" } })
export const pets = Table.union("pets", [cats, dogs], { discriminator: "kind" })

export const associations = {
  comments: {
    replies: Association.hasMany(comments, { foreignKey: "postId" }),
    subject: Association.polymorphic({ Post: posts, Pet: pets }, { foreignKey: "postId", typeKey: "body" })
  },
  posts: {
    readers: Association.manyToMany(users, { through: comments, foreignKey: "postId", targetKey: "authorId" }),
    reader: Association.hasOneThrough(users, { via: ["readers"] })
  }
}
export const zoo = Catalog.make([users, posts, comments, cats, dogs, pets], associations)
export const forUser = (id: number) => Catalog.restrict(db, { users: { hide: ["email"], where: { id } } })

export const positive = Op.gt(0)
export const length = Fragment.sql`length(${Fragment.column("title")})`
export const newest = <Q extends Query.On<typeof db.posts>>(query: Q) => query.orderBy({ id: "desc" })
export const search = (filter: Query.Where<typeof db.posts>) => feed.where(filter)

export const mixed = zoo.posts
  .preload({ readers: { through: true, where: { id: positive } } })
  .withColumns({ reader: [] })
export const counted = feed
  .compute({ n: { count: "comments" } })
  .compute({ length: { sql: length, schema: Schema.Int } })
export const restricted = forUser(1).comments.preload({ author: true })

export const rows = Effect.all([feed, mixed, counted, restricted, zoo.pets])
export const tree = zoo.comments.preload({ replies: { recurse: true }, subject: true }).find(1)
export const some = (names: Array<"title" | "body">) => db.posts.columns(...names).first()
export const page = counted.page({ size: 1 })
export const stream = mixed.stream()
export const attached = feed.attach([{ id: 1, rank: 2 }])
export const groups = db.comments.groups({ by: "postId", compute: { n: { count: true } } })
export const { json, schema } = feed
export const plan = Plan.make(feed)

export const slim = Table.extend(posts, { fields: { title: Schema.NonEmptyString }, omit: ["body"], defaults: ["id"] })
export const adjusted = Catalog.extend(db, { replace: [slim] })
export const adjustedFeed = adjusted.posts.preload({ comments: true })
export const readOnly = Catalog.restrict(db, { users: { readOnly: true }, posts: { readOnly: ["title"] } })
export const written = feed.update(1, { comments: { insert: [{ id: 1, authorId: 1, body: "", metadata: "" }] } })
export const one = Write.increment(1)
export const NewPost = Write.insertSchema(db.posts, { title: true, comments: { insert: { body: true }, link: true } })
export const PostPatch = Write.updateSchema(db.posts, { comments: { update: { body: true }, others: "delete" } })
export const create = (row: Write.Insert<typeof db.posts>) => feed.insert(row)
export const steps = Plan.steps(written)
