// Computed fields, calculations and the ways to run a query
import { type Option, Schema, type Stream } from "effect"
import type { SqlClient, SqlError } from "effect/sql"
import { Fragment, Op, Plan, type Query, type QueryError } from "effect-preload"
import { db, type Id, type Named, type Post } from "./catalog.ts"
import { first, type List, type R, result, row, value } from "./exact.ts"

const posts = db.posts.columns()

const ranked = posts.compute({
  n: { count: "comments", where: { votes: Op.gt(0) } },
  total: { sum: "comments.votes" },
  mean: { avg: "tags.through.weight", where: { through: { note: "a" } } },
  last: { max: "visits.at" },
  boss: { min: "author.boss.name" },
  long: { sql: Fragment.sql`length(${Fragment.column("title")}) > 9`, schema: Schema.Boolean }
})
row(ranked).is<
  R<{
    id: number
    n: number
    total: number | null
    mean: number | null
    last: Date | null
    boss: string | null
    long: boolean
  }>
>()
ranked.where({ n: Op.gt(1), total: null, OR: [{ long: true }] }).orderBy({ total: "desc" })
row(posts.compute({ a: { count: "comments" }, b: { count: "tags" } }).compute({ a: { max: "comments.body" } })).is<
  R<{ id: number; a: string | null; b: number }>
>()
row(db.reviews.columns().compute({ pages: { max: "subject.books.pages" }, n: { count: "subject.films" } })).is<
  R<{ id: number; pages: number | null; n: number }>
>()
value(
  first(
    db.users.withColumns({ posts: { compute: { n: { count: "comments" } }, where: { n: 0 }, orderBy: { n: "asc" } } })
  ).posts
).is<List<R<{ id: number; userId: number; n: number }>>>()
// @ts-expect-error
ranked.where({ n: "1" })
// @ts-expect-error
ranked.where({ comments: { some: { n: 1 } } })
// @ts-expect-error
posts.compute({ n: { count: "comments", where: { title: "a" } } })
// @ts-expect-error
posts.compute({ n: { sql: Fragment.sql`1` } })
// @ts-expect-error
posts.compute({ n: { sql: "1", schema: Schema.Int } })
// @ts-expect-error
posts.compute({ n: "comments" })
// @ts-expect-error
posts.compute({ n: { count: true } })

result(posts.count()).is<number>()
result(posts.exists()).is<boolean>()
result(db.comments.sum("votes")).is<number | null>()
result(db.comments.avg("authorId")).is<number | null>()
result(db.visits.min("at")).is<Date | null>()
result(ranked.max("n")).is<number | null>()
result(ranked.sum("n")).is<number | null>()
result(db.comments.distinct("authorId")).is<List<number | null>>()
// @ts-expect-error
db.comments.sum("vtoes")
// @ts-expect-error
db.comments.max("post")

row(
  db.comments.groups({
    by: ["postId", "authorId"],
    compute: { n: { count: true }, top: { max: "body", where: { votes: 1 } }, total: { sum: "votes" } },
    having: { n: Op.gt(1), NOT: { authorId: null } },
    orderBy: [{ n: "desc" }],
    limit: 1
  })
).is<R<{ postId: number; authorId: number | null; n: number; top: string | null; total: number | null }>>()
row(ranked.groups({ by: "n" })).is<R<{ n: number }>>()
row(db.comments.groups({ compute: { n: { count: "authorId" } } })).is<R<{ n: number }>>()
// @ts-expect-error
db.comments.groups({ by: "vtoes" })
// @ts-expect-error
db.comments.groups({ by: "votes", limt: 1 })
// @ts-expect-error
db.comments.groups({ by: "votes", having: { votes: 1, body: "a" } })
// @ts-expect-error
db.comments.groups({ by: "votes", orderBy: { votes: "asc", body: "asc" } })
// @ts-expect-error
db.comments.groups({ compute: { n: { max: "vtoes" } } })
// @ts-expect-error
db.visits.groups({ compute: { n: { sum: "at" } } })

result(db.posts.first()).is<Option.Option<Post>>()
result(posts.last()).is<Option.Option<Id>>()
result(db.posts.find(1)).is<Post>()
result(posts.findMany([1, 2])).is<List<Id>>()
db.postTags.find([1, "a"])
db.postTags.findMany([[1, "a"]])
// @ts-expect-error
db.posts.find("1")
// @ts-expect-error
db.postTags.find(["a", 1])
// @ts-expect-error
db.postTags.find([1])

declare const after: string | undefined
result(posts.page({ size: 1, after })).is<Query.TwoWayPage<Id>>()
value(posts.stream({ batchSize: 1 })).is<
  Stream.Stream<Id, SqlError.SqlError | QueryError.QueryError, SqlClient.SqlClient>
>()
result(Plan.explain(ranked)).needs<SqlClient.SqlClient>()
// @ts-expect-error
posts.page({ size: 1, afetr: "" })

const authored = db.posts.withColumns({ author: "name" })
row(authored.attach([{ userId: 1, score: 0.5 }])).is<R<{ userId: number; score: number; author: Named }>>()
row(authored.attach([{ userId: 1n, author: "old" }])).is<R<{ userId: bigint; author: Named }>>()
row(db.posts.withColumns({ commenters: [] }).attach([{ id: 1 }])).is<R<{ id: number; commenters: List<Id> }>>()
class Draft {
  userId = 1
  save() {}
}
row(authored.attach([new Draft()])).is<R<{ userId: number; author: Named }>>()
// @ts-expect-error
authored.attach([{ id: 1 }])
// @ts-expect-error
db.posts.preload({ author: true }).attach([{ id: 1, user_id: 1 }])
// @ts-expect-error
db.posts.preload({ comments: true }).attach([{ userId: 1 }])
// @ts-expect-error
db.posts.preload({ visits: true }).attach([{ id: 1 }])
