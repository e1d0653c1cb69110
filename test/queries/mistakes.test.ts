import { Effect, Stream } from "effect"
import type { SqlClient } from "effect/sql"
import { Fragment, Op } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { expect } from "vitest"
import { reasonOf, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

/** `posts` is untyped, as it is for a caller in JavaScript. */
type Build = (posts: any) => typeof db.posts

const comments =
  (node: unknown): Build =>
  (posts) =>
    posts.preload({ comments: node })

/** A misspelt name: the query, the error's path, and the name that it suggests. */
const misspelt: ReadonlyArray<readonly [Build, string, string]> = [
  [(posts) => posts.columns("id", "titel"), "posts.titel", "title"],
  [(posts) => posts.omit("meta_data"), "posts.meta_data", "metadata"],
  [(posts) => posts.withColumns({ author: "name", coments: "body" }), "posts.coments", "comments"],
  [(posts) => posts.withoutColumns({ comments: ["body", "upvote"] }), "posts.comments.upvote", "upvotes"],
  [comments({ columns: "body", limt: 3 }), "posts.comments.limt", "limit"],
  [comments({ include: { autor: true } }), "posts.comments.autor", "author"],
  [comments({ include: { author: { include: { manager: "nam" } } } }), "posts.comments.author.manager.nam", "name"],
  [comments({ where: { publishd: true } }), "posts.comments.publishd", "published"],
  [comments({ orderBy: { created_at: "asc" } }), "posts.comments.created_at", "createdAt"],
  [(posts) => posts.preload({ top: { from: "commments" } }), "posts.top.from.commments", "comments"],
  [(posts) => posts.preload({ tags: { through: "positon" } }), "posts.tags.through.positon", "position"],
  [(posts) => posts.where({ OR: [{ id: 1 }, { veiws: 1 }] }), "posts.OR.veiws", "views"],
  [(posts) => posts.where({ comments: { som: {} } }), "posts.comments.som", "some"],
  [(posts) => posts.where({ author: { is: { emial: "x" } } }), "posts.author.emial", "email"],
  [(posts) => posts.orderBy({ author: { nmae: "asc" } }), "posts.author.nmae", "name"],
  [(posts) => posts.compute({ top: { max: "comments.upvots" } }), "posts.top.comments.upvots", "upvotes"],
  [(posts) => posts.where(Fragment.sql`${Fragment.column("bdy")} = ''`), "posts.bdy", "body"],
  [(posts) => posts.lock("update", { onLock: "skip" }), "posts.lock.onLock", "onLocked"]
]

/** Any other mistake: the query, the error's path, and what its message says. */
const malformed: ReadonlyArray<readonly [Build, string, RegExp]> = [
  [comments({ columns: "body", omit: "metadata" }), "posts.comments", /not both/],
  [comments({ author: true }), "posts.comments.author", /under include/],
  [(posts) => posts.columns("author"), "posts.author", /Load it with preload/],
  [(posts) => posts.columns(["title"]), "posts", /Spread it/],
  [comments(false), "posts.comments", /Expected true/],
  [comments(undefined), "posts.comments", /undefined/],
  [comments({ limit: -1 }), "posts.comments.limit", /whole number/],
  [comments({ limit: undefined }), "posts.comments.limit", /undefined/],
  [comments({ recurse: true }), "posts.comments", /to itself/],
  [(posts) => posts.preload({ author: { limit: 1 } }), "posts.author.limit", /is for a list/],
  [(posts) => posts.preload({ title: { from: "comments" } }), "posts.title", /taken/],
  [(posts) => posts.preload("comments"), "posts", /object of associations/],
  [(posts) => posts.limit("10"), "posts.limit", /whole number/],
  [(posts) => posts.offset(1.5), "posts.offset", /whole number/],
  [(posts) => posts.orderBy({ title: "up" }), "posts.title", /"asc", "desc"/],
  [(posts) => posts.orderBy({ comments: { id: "asc" } }), "posts.comments", /to-one/],
  [(posts) => posts.where({ title: undefined }), "posts.title", /undefined/],
  [(posts) => posts.where({ views: "many" }), "posts.views", /./],
  [(posts) => posts.where({ title: { ne: "" } }), "posts.title", /./],
  [(posts) => posts.where({ views: Op.contains("1") }), "posts.views", /text/],
  [(posts) => posts.where({ comments: {} }), "posts.comments", /some, none, every or count/],
  [(posts) => posts.where("1 = 1"), "posts", /a filter/],
  [(posts) => posts.compute({ n: { count: "comments", max: "comments.id" } }), "posts.n", /exactly one/],
  [(posts) => posts.compute({ n: { sum: "comments.createdAt" } }), "posts.n.comments", /numeric/],
  [(posts) => posts.compute({ views: { count: "comments" } }), "posts.views", /taken/],
  [(posts) => posts.lock("write"), "posts.lock", /"update", "share"/]
]

/** The reason, from a query that no row matches, and that must fail before it sends anything. */
const refusalOf = Effect.fnUntraced(function* (build: Build) {
  const { result, statements } = yield* recordStatements(reasonOf(build(db.posts.where({ id: 99 }))))
  expect(statements).toEqual([])
  return result
})

suite("mistakes from JavaScript", seedBlog, (test) => {
  test("a misspelt name is refused with its path and the nearest name", function* () {
    for (const [build, path, suggestion] of misspelt) {
      expect.soft(yield* refusalOf(build)).toMatchObject({ _tag: "InvalidSpec", path, suggestion })
    }
  })

  test("a malformed query is refused with its path and the cause", function* () {
    for (const [build, path, message] of malformed) {
      const reason = yield* refusalOf(build)
      expect
        .soft([reason._tag, reason.path, reason.message])
        .toEqual(["InvalidSpec", path, expect.stringMatching(message)])
    }
  })

  test("a mistake fails the query however it is run, and its message gives the fix", function* () {
    const query = comments({ include: { autor: true } })(db.posts)
    const runs: ReadonlyArray<Effect.Effect<unknown, Error, SqlClient.SqlClient>> = [
      query,
      query.last(),
      query.find(1),
      query.findMany([]),
      query.attach([]),
      query.count(),
      query.exists(),
      query.sum("views"),
      query.page({ size: 1 }),
      Stream.runDrain(query.stream()),
      Stream.runDrain(query.limit(0).stream())
    ]
    const { result, statements } = yield* recordStatements(Effect.all(runs.map((run) => Effect.result(run))))
    const message = 'posts.comments.autor: Unknown association "autor". Did you mean "author"?'
    expect(result.map((each) => each._tag === "Failure" && each.failure.message)).toEqual(runs.map(() => message))
    expect(statements).toEqual([])
  })

  test("the arguments of a run are checked too", function* () {
    const runs: ReadonlyArray<readonly [Build, string]> = [
      [(posts) => posts.find(undefined), "posts"],
      [(posts) => posts.find("one"), "posts.id"],
      [(posts) => posts.page({ size: 0 }), "posts.size"],
      [(posts) => posts.page({ size: 1, cursor: "x" }), "posts.cursor"],
      [(posts) => posts.orderBy({ metadata: "asc" }).page({ size: 1 }), "posts.metadata"],
      [(posts) => Stream.runDrain(posts.stream({ batchSize: 0 })) as never, "posts.batchSize"],
      [(posts) => posts.sum("viws"), "posts.viws"],
      [(posts) => posts.groups({ by: "userId", having: { views: 1 } }), "posts.views"],
      [(posts) => posts.attach([null]), "posts"]
    ]
    for (const [build, path] of runs) expect.soft(yield* refusalOf(build)).toMatchObject({ _tag: "InvalidSpec", path })
  })
})
