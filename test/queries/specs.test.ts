import { Effect } from "effect"
import type { Query } from "effect-preload"
import { expect } from "vitest"
import { day, idsUnder, pluck, reasonOf, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

const keys = { id: 4, postId: 2 }
const whole = {
  ...keys,
  authorId: null,
  parentId: null,
  body: "fourth",
  upvotes: 7,
  published: true,
  metadata: { n: 4 },
  createdAt: day(14)
}
const { body, upvotes, ...others } = whole
const withBody = { ...keys, body }
const beta = db.posts.columns().where({ id: 2 })

/** Each way to write a node, and the one comment that it gives. */
const forms = {
  "preload: true": [beta.preload({ comments: true }), whole],
  "preload: a name": [beta.preload({ comments: "body" }), withBody],
  "preload: a list": [beta.preload({ comments: ["body", "upvotes"] }), { ...withBody, upvotes }],
  "preload: an empty list": [beta.preload({ comments: [] }), keys],
  "preload: an empty object": [beta.preload({ comments: {} }), whole],
  "preload: only a limit": [beta.preload({ comments: { limit: 1 } }), whole],
  "preload: columns": [beta.preload({ comments: { columns: ["body", "body"] } }), withBody],
  "preload: omit": [beta.preload({ comments: { omit: ["body", "upvotes"] } }), others],
  "preload: omit of keys": [beta.preload({ comments: { omit: ["id", "postId"] } }), whole],
  "withColumns: true": [beta.withColumns({ comments: true }), whole],
  "withColumns: a name": [beta.withColumns({ comments: "body" }), withBody],
  "withColumns: columns": [beta.withColumns({ comments: { columns: "body" } }), withBody],
  "withColumns: omit": [beta.withColumns({ comments: { omit: ["body", "upvotes"] } }), others],
  "withColumns: an empty list": [beta.withColumns({ comments: [] }), keys],
  "withColumns: null": [beta.withColumns({ comments: null }), keys],
  "withColumns: an empty object": [beta.withColumns({ comments: {} }), keys],
  "withoutColumns: true": [beta.withoutColumns({ comments: true }), whole],
  "withoutColumns: a name": [beta.withoutColumns({ comments: "body" }), { ...others, upvotes }],
  "withoutColumns: a list with keys": [beta.withoutColumns({ comments: ["id", "postId", "body", "upvotes"] }), others],
  "withoutColumns: columns": [beta.withoutColumns({ comments: { columns: ["body", "upvotes"] } }), others],
  "withoutColumns: an empty list": [beta.withoutColumns({ comments: [] }), whole],
  "withoutColumns: null": [beta.withoutColumns({ comments: null }), whole],
  "withoutColumns: an empty object": [beta.withoutColumns({ comments: {} }), whole],
  "a later node replaces an earlier": [beta.preload({ comments: true }).withColumns({ comments: "body" }), withBody]
} as const

suite("specs", seedBlog, (test) => {
  for (const [title, [query, comment]] of Object.entries(forms)) {
    test(title, function* () {
      expect(yield* query).toStrictEqual([{ id: 2, comments: [comment] }])
    })
  }

  test("columns replaces the root's choice, and omit narrows it", function* () {
    const ann = db.users.where({ id: 1 })
    expect(yield* ann.columns("name")).toStrictEqual([{ id: 1, name: "Ann" }])
    expect(yield* ann.columns("email").columns("name")).toStrictEqual([{ id: 1, name: "Ann" }])
    expect(yield* ann.columns("name", "email").omit("email", "id")).toStrictEqual([{ id: 1, name: "Ann" }])
    expect(yield* ann.omit("email").omit("passwordHash")).toStrictEqual([
      { id: 1, tenantId: 1, managerId: null, name: "Ann" }
    ])
  })

  test("a row has the keys that its includes need, at every depth of a cycle of tables", function* () {
    const query = db.comments.columns().withColumns({
      post: { include: { author: { columns: "name", include: { posts: { include: { latest: null } } } } } }
    })
    const posts = [
      { id: 4, userId: 2, latest: { id: 5, postId: 4 } },
      { id: 5, userId: 2, latest: null }
    ]
    expect(yield* query.find(6)).toStrictEqual({
      id: 6,
      postId: 4,
      post: { id: 4, userId: 2, author: { id: 2, name: "Bob", posts } }
    })
  })

  test("withoutColumns drops at every depth", function* () {
    const [comment] = yield* db.comments.columns().withoutColumns({
      author: { columns: ["email", "passwordHash"], include: { manager: ["name", "email", "managerId"] } }
    })
    expect(comment.author).toStrictEqual({
      id: 2,
      tenantId: 1,
      managerId: 1,
      name: "Bob",
      manager: { id: 1, tenantId: 1, passwordHash: "hash-1" }
    })
  })

  test("the three calls mix, with a spec that was declared apart", function* () {
    const bodies = { comments: { columns: ["body"] } } as const satisfies Query.Spec<typeof db.posts>
    const query = beta.preload({ tags: true }).withColumns(bodies)
    expect(yield* query.withoutColumns({ author: ["email", "passwordHash", "tenantId", "managerId"] })).toStrictEqual([
      { id: 2, userId: 1, author: { id: 1, name: "Ann" }, comments: [withBody], tags: [{ id: 2, name: "sql" }] }
    ])
  })

  test("a later node replaces the earlier one whole, with its limit and includes", function* () {
    const query = db.posts.preload({ comments: { limit: 1, include: { author: true } } }).preload({ comments: [] })
    expect((yield* query.find(4)).comments).toStrictEqual([
      { id: 5, postId: 4 },
      { id: 6, postId: 4 }
    ])
  })

  test("a node filters, sorts, limits and skips for each parent", function* () {
    const posts = (node: { readonly limit?: number; readonly offset?: number }) =>
      idsUnder("posts", db.users.withColumns({ posts: { orderBy: { createdAt: "desc" }, ...node } }))
    expect(yield* posts({})).toEqual([[3, 2, 1], [5, 4], [], []])
    expect(yield* posts({ limit: 2 })).toEqual([[3, 2], [5, 4], [], []])
    expect(yield* posts({ offset: 1 })).toEqual([[2, 1], [4], [], []])
    expect(yield* posts({ limit: 1, offset: 2 })).toEqual([[1], [], [], []])
    expect(yield* posts({ limit: 0 })).toEqual([[], [], [], []])
    const live = db.users.preload({ posts: { where: { deletedAt: null }, offset: 1 } })
    expect(yield* idsUnder("posts", live)).toEqual([[3], [], [], []])
  })

  test("from loads one association twice", function* () {
    const query = db.posts.columns().withColumns({
      comments: { limit: 1 },
      drafts: { from: "comments", columns: "body", where: { published: false } },
      writer: { from: "author", columns: "name" }
    })
    expect(yield* query.find(1)).toStrictEqual({
      id: 1,
      userId: 1,
      comments: [{ id: 1, postId: 1 }],
      drafts: [{ id: 2, postId: 1, body: "second" }],
      writer: { id: 1, name: "Ann" }
    })
  })

  test("a required to-one that is missing is an error, unless the node filters it", function* () {
    expect(yield* reasonOf(db.comments.preload({ signer: true }))).toMatchObject({
      _tag: "DanglingReference",
      path: "comments.signer"
    })
    expect(yield* reasonOf(db.users.preload({ firstPost: true }))).toMatchObject({ _tag: "DanglingReference" })
    const byBob = db.posts.preload({ author: { where: { name: "Bob" } } })
    expect(yield* idsUnder("author", byBob)).toEqual([null, null, null, 2, 2])
  })

  test("a query is a value: deriving another or running it changes nothing", function* () {
    const base = db.posts.where({ userId: 1 })
    const narrowed = base.where({ views: 30 }).limit(1).columns("title")
    const [narrow, wide, again] = yield* Effect.all([narrowed, pluck("title", base), narrowed])
    expect([narrow, again]).toEqual([[{ id: 2, title: "Beta" }], [{ id: 2, title: "Beta" }]])
    expect(wide).toEqual(["Alpha", "Beta", "Gamma"])
  })

  test("a named scope is a function, used with pipe", function* () {
    const live = <Q extends Query.On<typeof db.posts>>(query: Q) => query.where({ deletedAt: null })
    expect(yield* pluck("title", db.posts.columns("title").pipe(live).limit(2))).toEqual(["Alpha", "Gamma"])
  })
})
