// What a write takes and gives. What it refuses is in write-mistakes.ts.
import { BigDecimal, Effect, Schema } from "effect"
import type { SqlClient, SqlError } from "effect/sql"
import { Association, Catalog, Op, Plan, type Query, type QueryError, type Table, Write } from "effect-preload"
import { type List, type R, result, type, value } from "./exact.ts"
import { ann, db, mine, tags, type UserId } from "./writable.ts"

declare const flag: boolean
declare const names: Array<string>

// The result is the query's own row.
const view = db.posts.columns("title").withColumns({ tags: "name" })
type View = R<{ id: number; title: string; tags: List<R<{ id: number; name: string }>> }>
const post = { title: "a", userId: ann }
result(view.insert(post)).is<View>()
result(view.insertMany([post, post])).is<List<View>>()
result(view.update(1, {})).is<View>()
result(view.updateMany([[1, { views: 1 }]])).is<List<View>>()
result(view.upsert(post, { by: "title" })).is<View>()
result(view.upsertMany([post], { by: ["userId", "title"], overwrite: [] })).is<List<View>>()
result(view.delete(1)).is<View>()
result(view.deleteMany([1])).is<List<View>>()
result(view.where({}).updateAll({ views: Write.increment(1) })).is<number>()
result(view.where({}).deleteAll()).is<number>()
result(view.insert(post)).fails<SqlError.SqlError | QueryError.WriteError>()
result(view.insert(post)).needs<SqlClient.SqlClient>()
Plan.steps(view.insert(post))

// A graph, through every kind of association.
db.posts.insert({
  title: "a",
  author: { insert: { tenant: 1, name: "Ann", profile: { insert: { bio: "b" } } } },
  comments: {
    insert: [
      { body: "a", state: "new", author: null },
      { body: "b", state: "new", author: { link: ann } }
    ]
  },
  approved: { insert: [{ body: "c" }] },
  tags: { link: [1], upsert: [{ name: "a", through: { position: 1 } }, { name: "b" }], by: "name" },
  credited: { insert: [{ tenant: 1, name: "Bob", through: { role: "editor" } }] },
  editors: { link: [ann] },
  likes: { insert: [{}] }
})
db.posts.update(1, {
  version: 3,
  views: Write.increment(-1),
  price: Write.increment(BigDecimal.make(1n, 2)),
  document: { increment: [1] },
  author: { update: { name: "Ann", profile: { insert: { bio: "b" }, others: "delete" } } },
  comments: {
    update: [
      [9, { body: "a" }],
      [8, { replies: { unlink: [7] } }]
    ],
    delete: [3],
    others: "delete"
  },
  tags: { update: [[1, { through: { position: 2 } }]], unlink: [2], others: "unlink" }
})
db.likes.insert({ subject: { posts: { link: 1 } } })
db.likes.insert({ subject: { tags: { upsert: { name: "a" }, by: "name" } } })
db.taggings.update([1, 2], { position: null })
db.visits.insert({ path: "/" })
db.cats.insert({ lives: 9 })
db.pets.insertMany([
  { kind: "cat", lives: 9 },
  { kind: "dog", tricks: 1 }
])

// Input that is built by code.
db.tags.insertMany(names.map((name) => ({ name })))
db.tags.insertMany([])
db.tags.updateMany(names.map((name, id) => [id, { name }]))
db.tags.updateMany(names.map((name, id) => [id, { name }] as const))
db.posts.insertMany(
  names.map((title) => ({ title, userId: ann, approved: { insert: names.map((body) => ({ body })) } }))
)
db.posts.update(1, { ...(flag && { title: "a" }), ...(flag ? { views: 1 } : {}) })
db.posts.update(1, flag ? { title: "a" } : { views: 1 })
db.posts.insert({ title: "a", author: flag ? { link: ann } : { insert: { tenant: 1, name: "a" } } })
db.posts.update(1, { comments: { update: names.map((body, id) => [id, { body }]) } })
db.posts.update(1, { tags: { upsert: names.map((name) => ({ name })), by: "name", others: "unlink" } })
db.users.insertMany(names.map((name) => ({ name, tenant: 1, role: "guest" })))
declare const partial: Partial<Pick<Query.Row<typeof db.posts>, "title" | "views">>
db.posts.update(1, partial)
declare const parsed: any
db.posts.insert(parsed)
db.posts.update(1, { comments: parsed })

// Input that is declared apart.
const declared = { title: "a", userId: ann, tags: { link: [1] } } as const satisfies Write.Insert<typeof db.posts>
db.posts.insert(declared)
export const create = (row: Write.Insert<typeof db.posts>) => db.posts.insert(row)
export const createAll = (rows: List<Write.Insert<typeof db.posts>>) => db.posts.insertMany(rows)
export const edit = (patch: Write.Patch<typeof db.posts>) => view.update(1, patch)
export const reply = (row: Write.Insert<typeof db.comments>) => db.comments.insert(row)

// A restriction fills what it fixes, and a read-only target can still be linked.
mine.users.insert({ name: "a" })
mine.posts.update(1, { tags: { link: [1], update: [[2, { through: { position: 1 } }]], others: "unlink" } })
Catalog.restrict(db, { users: { where: () => ({ tenant: 1 }) } }).users.insert({ name: "a" })

// Only a write has a write's reasons, so code that covers those of a read still compiles.
type ReadReason =
  Effect.Error<typeof view> extends infer E
    ? E extends { _tag: "QueryError"; reason: infer Why }
      ? Why
      : never
    : never
type<ReadReason["_tag"]>().is<
  | "InvalidSpec"
  | "LimitExceeded"
  | "InvalidCursor"
  | "Unsupported"
  | "NotFound"
  | "DecodeFailed"
  | "DanglingReference"
  | "UnknownType"
  | "Cycle"
>()
type<QueryError.QueryErrorReason>().is<ReadReason>()
type<Exclude<QueryError.WriteErrorReason, ReadReason>["_tag"]>().is<
  "Stale" | "Conflict" | "Forbidden" | "NotWritten" | "ConstraintViolated"
>()
Effect.catchReason(view.insert(post), "QueryError", "ConstraintViolated", ({ kind }) =>
  Effect.succeed(value(kind).is<"unique" | "foreignKey" | "notNull" | "check">())
)
const both = Effect.andThen(view.find(1), view.update(1, {}))
Effect.catchReason(both, "QueryError", "Stale", () => Effect.void)
// @ts-expect-error
Effect.catchReason(view.find(1), "QueryError", "Stale", () => Effect.void)

// A type that was written with no word of writes still fits a table that has such options.
type Tags = Table.Table<"tags", (typeof tags)["~table"]["source"], readonly ["id"]>
const annotated: Tags = tags
const list: Association.Association<Tags, "hasMany", false, never, "id"> = Association.hasMany(tags, {
  foreignKey: "id",
  where: { name: "a" }
})
let query = db.users.where({ name: Op.ne("a") })
query = Catalog.restrict(db, { users: { readOnly: true } }).users

// Payloads have what the server lists, and a write takes them as they are.
const NewPost = Write.insertSchema(db.posts, {
  title: true,
  views: true,
  approved: { insert: { body: true } },
  tags: { link: true, upsert: { name: true, through: { position: true } }, by: "name" }
})
type NewPost = typeof NewPost.Type
type<Omit<NewPost, "approved" | "tags">>().is<R<{ title: string; views?: number }>>()
type<NewPost["approved"]>().is<R<{ insert?: List<R<{ body: string }>> }> | undefined>()
export const createFrom = (payload: NewPost) => db.posts.insert({ ...payload, userId: ann })

const Signed = Write.insertSchema(db.posts, {
  title: true,
  author: { link: true, insert: { name: true, tenant: true } }
})
export const sign = (payload: typeof Signed.Type) => db.posts.insert(payload)

const PostPatch = Write.updateSchema(db.posts, {
  title: true,
  version: true,
  userId: true,
  comments: { update: { body: true }, delete: true, others: "delete" }
})
type<typeof PostPatch.Type>().is<
  R<{
    title?: string
    version?: number
    userId?: typeof UserId.Type
    comments?: R<{ update?: List<readonly [number, R<{ body?: string }>]>; delete?: List<number>; others?: "delete" }>
  }>
>()
export const editFrom = (payload: typeof PostPatch.Type) => db.posts.update(1, payload)
result(Schema.decodeUnknownEffect(PostPatch)({})).needs<never>()

const NewLike = Write.insertSchema(db.likes, { subject: { posts: { link: true }, tags: { link: true } } })
export const like = (payload: typeof NewLike.Type) => db.likes.insert(payload)
