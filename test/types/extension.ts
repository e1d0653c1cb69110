import { Context, type DateTime, Effect, Schema, SchemaGetter } from "effect"
import { Model } from "effect/schema"
import type { SqlClient } from "effect/sql"
import { Association, Catalog, Fragment, Op, type Query, QueryError, Table } from "effect-preload"
import { arbitraryFilter } from "effect-preload/Testing"
import { cats, comments, db as base, dogs, films, type Id, posts, postTags, users } from "./catalog.ts"
import { first, type List, type R, result, row, type, value } from "./exact.ts"

const { Int, String: Text, Struct } = Schema

export const drafts = Table.make("drafts", Struct({ id: Int, userId: Int, title: Text, body: Text }), {
  primaryKey: "id",
  omit: ["body", "userId"]
})

export const db = Catalog.extend(base, {
  tables: [drafts],
  associations: {
    users: {
      drafts: Association.hasMany(drafts, { foreignKey: "userId" }),
      received: Association.hasManyThrough(comments, { via: ["posts", "comments"] })
    },
    drafts: { author: Association.belongsTo(users, { foreignKey: "userId", required: true }) }
  },
  computed: {
    users: {
      postCount: { count: "posts" },
      praised: { count: "received", where: { OR: [{ votes: Op.gt(1) }], post: { is: { slug: "a" } } } },
      doubled: { sql: Fragment.sql`2 * ${Fragment.column("postCount")}`, schema: Int },
      bossName: { path: "boss.name" },
      strength: { sql: Fragment.sql`length(${Fragment.column("password")})`, schema: Int },
      weak: { count: "reports", where: { strength: 1 } }
    },
    posts: { weight: { sum: "tags.through.weight" }, by: { path: "author.name" } },
    reviews: { pages: { max: "subject.books.pages" } },
    postTags: { size: { sql: Fragment.sql`1`, schema: Int } },
    pets: { ownerName: { path: "owner.name" } }
  }
})

// Extension
row(db.users.columns().withColumns({ boss: [], received: [] })).is<
  R<{ id: number; bossId: number | null; boss: Id | null; received: List<Id> }>
>()
const again = Catalog.extend(db, {
  associations: { posts: { latest: Association.hasMany(comments, { foreignKey: "postId" }) } },
  computed: { users: { bossName: { count: "reports" }, more: { sum: "reports.postCount" } } }
})
value(first(again.posts.withColumns({ latest: [], author: [] })).latest).is<List<R<{ id: number; postId: number }>>>()
row(again.users.columns("bossName", "more", "postCount")).is<
  R<{ id: number; bossName: number; more: number | null; postCount: number }>
>()
row(Catalog.extend(base, {}).tags).is<R<{ id: string; label: string }>>()

// Omitted columns
type Draft = R<{ id: number; title: string }>
type Whole = R<{ id: number; userId: number; title: string; body: string }>
declare const flag: boolean
row(db.drafts).is<Draft>()
row(db.drafts.add("body", "userId")).is<Whole>()
row(db.drafts.add("body").omit("body")).is<Draft>()
row(db.drafts.columns("body")).is<R<{ id: number; body: string }>>()
row(db.drafts.add(...(flag ? (["body"] as const) : []))).is<R<{ id: number; title: string; body?: string }>>()
value(first(db.users.preload({ drafts: true })).drafts).is<List<R<{ id: number; userId: number; title: string }>>>()
value(first(db.users.preload({ drafts: { add: "body" } })).drafts).is<List<Whole>>()
value(first(db.users.withColumns({ drafts: { add: ["body"] } })).drafts).is<
  List<R<{ id: number; userId: number; body: string }>>
>()
value(first(db.users.withoutColumns({ drafts: { columns: "title", add: flag ? ["body"] : [] } })).drafts).is<
  List<R<{ id: number; userId: number; body?: string }>>
>()
value(first(db.users.withoutColumns({ drafts: flag ? "body" : "title" })).drafts[0]).is<
  R<{ id: number; userId: number; title: string }> | R<{ id: number; userId: number }>
>()
value(Association.hasMany(drafts, { foreignKey: "userId" }).Type).is<List<Draft>>()
db.drafts.where({ body: "a" }).orderBy({ body: "asc" })

// Declared computed fields
row(db.posts).is<R<{ id: number; userId: number; slug: string; title: string }>>()
row(db.posts.columns("weight", "by")).is<R<{ id: number; weight: number | null; by: string }>>()
value(first(db.posts.withColumns({ author: { add: ["doubled", "bossName"] } })).author).is<
  R<{ id: number; doubled: number; bossName: string | null }>
>()
row(db.pets.columns("ownerName")).is<
  R<{ id: number; kind: "cat"; ownerName: string }> | R<{ id: number; kind: "dog"; ownerName: string }>
>()
db.posts
  .where({ by: Op.startsWith("A"), author: { is: { postCount: Op.gt(3) } } })
  .orderBy({ author: { postCount: "desc" } })
db.users
  .where(Fragment.sql`${Fragment.column("postCount")} > 1`)
  .preload({ posts: { where: { weight: null }, orderBy: { by: "asc" } } })
const busy: Query.Where<typeof db.users> = { postCount: 1 }
result(db.users.where(busy).max("bossName")).is<string | null>()
// @ts-expect-error
db.users.where({ postCount: "1" })
// @ts-expect-error
base.users.where({ postCount: 1 })
// @ts-expect-error
db.posts.preload({ tags: { through: "size" } })
// @ts-expect-error
db.posts.where({ tags: { some: { through: { size: 1 } } } })

arbitraryFilter(db.posts, { values: { users: { postCount: [1], name: ["Ann"] }, drafts: { body: [""] } } })
// @ts-expect-error
arbitraryFilter(db.posts, { values: { users: { postCount: ["1"] } } })

// Paths
const paths = db.comments.columns().compute({
  title: { path: "post.title" },
  name: { path: "author.name" },
  total: { path: "post.author.postCount" },
  secret: { path: "host.password" },
  hint: { path: "host.weak" }
})
row(paths).is<R<{ id: number; title: string; name: string | null; total: number; secret: string; hint: number }>>()
row(db.reviews.columns().compute({ n: { path: "subject.films.minutes" } })).is<R<{ id: number; n: number | null }>>()

// What is sensitive is in no response.
value(paths.json.Type).is<R<{ id: number; title: string; name: string | null; total: number }>>()
value(db.users.columns("postCount", "strength", "weak").json.Type).is<R<{ id: number; postCount: number }>>()
value(
  db.posts.withColumns({ author: { add: "weak", compute: { p: { path: "boss.password" } } } }).json.Type.author
).is<Id>()

// What reads a hidden name is hidden, and what reads a restricted row may be null.
type Computed<Q extends Query.Any> = Exclude<
  keyof Query.Where<Q> | keyof Extract<Query.Where<Q>, { AND?: unknown }>,
  | symbol
  | "AND"
  | "OR"
  | "NOT"
  | keyof Extract<Query.Where<typeof base.users>, { AND?: unknown }>
  | "drafts"
  | "received"
>
const noPosts = Catalog.restrict(db, { users: { hide: ["posts", "password"] } })
type<Computed<typeof noPosts.users>>().is<"praised" | "bossName">()
const noSlug = Catalog.restrict(db, { posts: { hide: ["slug"] }, users: { hide: ["name", "strength"] } })
type<Computed<typeof noSlug.users>>().is<"postCount" | "doubled">()
const noVotes = Catalog.restrict(db, {
  comments: { hide: ["votes"] },
  postTags: { hide: ["weight"] },
  books: { hide: ["pages"] }
})
type<Computed<typeof noVotes.users>>().is<"postCount" | "doubled" | "bossName" | "strength" | "weak">()
// @ts-expect-error
noVotes.posts.add("weight")
// @ts-expect-error
noVotes.reviews.add("pages")
noPosts.reviews.add("pages")
noPosts.posts.add("weight")
row(Catalog.restrict(db, { users: { where: { postCount: 1 } } }).posts.columns("by")).is<
  R<{ id: number; by: string | null }>
>()

// Exhaustive restrictions
const small = Catalog.make([users, posts])
row(
  Catalog.restrict(small, { users: { hide: ["name", "password", "bossId"] }, posts: {} }, { exhaustive: true }).users
).is<Id>()
Catalog.restrict(small, { users: {} }, { exhaustive: false })
// @ts-expect-error
Catalog.restrict(small, { users: {} }, { exhaustive: flag })
// @ts-expect-error
Catalog.restrict(small, { users: {}, ...(flag ? { posts: {} } : {}) }, { exhaustive: true })
// @ts-expect-error
Catalog.restrict(small, {}, { exhaustive: true })

// Unions
Table.union("some", [cats, dogs], { discriminator: "kind", where: { ownerId: Op.gt(1), kind: "dog" }, others: "skip" })
// @ts-expect-error
Table.union("some", [cats, dogs], { discriminator: "kind", where: { lives: 1 } })

// A computed field needs the services of the Schema that it takes from another table.
class Vault extends Context.Service<Vault, {}>()("Vault") {}
const Sealed = Text.pipe(
  Schema.decode({
    decode: SchemaGetter.transformEffect((text: string) => Effect.as(Vault, text)),
    encode: SchemaGetter.passthrough()
  })
)
const safes = Table.make("safes", Struct({ id: Int, code: Sealed }), { primaryKey: "id" })
const guarded = Catalog.extend(small, {
  tables: [safes],
  associations: { users: { safe: Association.hasOne(safes, { foreignKey: "id" }) } },
  computed: { users: { code: { path: "safe.code" } } }
})
result(guarded.users.add("code")).needs<SqlClient.SqlClient | Vault>()
result(guarded.posts).needs<SqlClient.SqlClient>()

declare const error: unknown
if (QueryError.isQueryError(error)) value(error).is<QueryError.QueryError>()

// A table that is declared inside another call keeps what it omits, and omits nothing else.
const Note = Struct({ id: Int, title: Text, body: Text })
const inline = Catalog.extend(Catalog.make([Table.make("a", Note, { omit: ["body"] }), Table.make("b", Note)]), {
  tables: [
    Table.make("c", Note, { primaryKey: "id", omit: ["body", "title"] }),
    Table.make("d", Note, { primaryKey: "id" })
  ]
})
row(inline.a).is<Draft>()
row(inline.b).is<R<{ id: number; title: string; body: string }>>()
row(inline.c).is<Id>()
row(inline.d).is<R<{ id: number; title: string; body: string }>>()
value(Association.hasMany(Table.make("e", Note, { omit: ["body"] }), { foreignKey: "id" }).Type).is<List<Draft>>()

// A table that replaces another does so wherever it is reached.
const Slug = Text.pipe(Schema.brand("Slug"))
type Slug = typeof Slug.Type
const slim = Table.extend(posts, { fields: { slug: Slug }, omit: ["title"], defaults: ["id"] })
const weighed = Table.extend(postTags, { fields: { weight: Schema.Literals([1, 2]) } })
const replaced = Catalog.extend(db, {
  replace: [slim, weighed, Table.extend(films, { fields: { minutes: Schema.BigInt } })],
  associations: { users: { newest: Association.hasOne(posts, { foreignKey: "userId", orderBy: { id: "desc" } }) } },
  computed: { comments: { slug: { path: "post.slug" } } }
})
type Slim = R<{ id: number; userId: number; slug: Slug }>
row(replaced.posts).is<Slim>()
value(first(replaced.users.preload({ posts: true })).posts).is<List<Slim>>()
value(first(replaced.users.preload({ newest: true })).newest).is<Slim | null>()
value(first(replaced.comments.preload({ hostsPosts: true })).hostsPosts).is<List<Slim>>()
value(first(replaced.comments.add("slug")).slug).is<Slug>()
value(first(replaced.posts.preload({ tags: { through: true } })).tags[0].through.weight).is<1 | 2>()
const { subject } = first(replaced.reviews.preload({ subject: true }))
if (subject._tag === "films") value(subject.minutes).is<bigint>()
replaced.users.update(1, { posts: { insert: [{ slug: Slug.make("a"), title: "a" }] } })
// @ts-expect-error
replaced.posts.where({ slug: "a" })
row(Catalog.make([Table.extend(slim, { omit: ["slug"] })]).posts).is<R<{ id: number; userId: number }>>()
result(Catalog.extend(small, { replace: [Table.extend(posts, { fields: { title: Sealed } })] }).posts).needs<
  SqlClient.SqlClient | Vault
>()

// A field of Model brings its variants.
const memos = Table.make("memos", Struct({ id: Int, pin: Text, at: Schema.Date }), { primaryKey: "id" })
const stamped = Catalog.make([
  Table.extend(memos, { fields: { pin: Model.Sensitive(Text), at: Model.DateTimeInsertFromDate } })
])
row(stamped.memos).is<R<{ id: number; pin: string; at: DateTime.Utc }>>()
value(stamped.memos.json.Type).is<R<{ id: number; at: DateTime.Utc }>>()
stamped.memos.insert({ id: 1, pin: "a" })
// @ts-expect-error
stamped.memos.update(1, { at: first(stamped.memos).at })
