/** The manual's blog, with more associations and a few rows. They are stored in reverse, so that no order is luck. */
import { Effect } from "effect"
import { Association, Catalog } from "effect-preload"
import { comments, posts, postTags, tags, users } from "../../docs/blog.ts"
import { createTable, day } from "../support/index.ts"

const tagging = { through: postTags, foreignKey: "postId", targetKey: "tagId" } as const

export const db = Catalog.make([users, posts, comments, tags, postTags], {
  users: {
    posts: Association.hasMany(posts, { foreignKey: "userId" }),
    topPosts: Association.hasMany(posts, { foreignKey: "userId", orderBy: { views: "desc" }, limit: 2 }),
    firstPost: Association.hasOne(posts, { foreignKey: "userId", required: true }),
    manager: Association.belongsTo(users, { foreignKey: "managerId" }),
    reports: Association.hasMany(users, { foreignKey: "managerId" }),
    readers: Association.hasManyThrough(users, { via: ["posts", "commenters"] }),
    feedback: Association.hasManyThrough(comments, { via: ["posts", "published"] }),
    topComments: Association.hasManyThrough(comments, { via: ["topPosts", "comments"] }),
    lastWords: Association.hasManyThrough(comments, { via: ["posts", "latest"] }),
    bestComment: Association.hasOneThrough(comments, { via: ["posts", "comments"], orderBy: { upvotes: "desc" } }),
    topics: Association.hasManyThrough(tags, { via: ["posts", "tags"] })
  },
  posts: {
    author: Association.belongsTo(users, { foreignKey: "userId", required: true }),
    comments: Association.hasMany(comments, { foreignKey: "postId" }),
    published: Association.hasMany(comments, { foreignKey: "postId", where: { published: true } }),
    best: Association.hasMany(comments, { foreignKey: "postId", orderBy: { upvotes: "desc" }, limit: 2 }),
    latest: Association.hasOne(comments, { foreignKey: "postId", orderBy: { createdAt: "desc" } }),
    tags: Association.manyToMany(tags, tagging),
    leadTags: Association.manyToMany(tags, { ...tagging, orderBy: { through: { position: "asc" } }, limit: 2 }),
    sideTags: Association.manyToMany(tags, { ...tagging, where: { NOT: { through: { position: 1 } } } }),
    commenters: Association.hasManyThrough(users, { via: ["comments", "author"] }),
    voices: Association.hasManyThrough(users, { via: ["comments", "author"], distinct: false })
  },
  comments: {
    post: Association.belongsTo(posts, { foreignKey: "postId", required: true }),
    livePost: Association.belongsTo(posts, { foreignKey: "postId", where: { deletedAt: null } }),
    author: Association.belongsTo(users, { foreignKey: "authorId" }),
    signer: Association.belongsTo(users, { foreignKey: "authorId", required: true }),
    host: Association.hasOneThrough(users, { via: ["post", "author"], required: true })
  },
  tags: { posts: Association.manyToMany(posts, { through: postTags, foreignKey: "tagId", targetKey: "postId" }) }
})

export const seedBlog = Effect.gen(function* () {
  yield* createTable(
    "users",
    { id: "int", tenant_id: "int", manager_id: "int", name: "text", email: "text", password_hash: "text" },
    [
      [1, 1, null, "Ann", "ann@example.com", "hash-1"],
      [2, 1, 1, "Bob", "bob_b@example.com", "hash-2"],
      [3, 1, 1, "Cy", "100%cy@example.com", "hash-3"],
      [4, 1, 2, "Dee", "dee\\d@example.org", "hash-4"]
    ].reverse()
  )
  const stamped = { metadata: "json", created_at: "timestamp" } as const
  const written = { title: "text", body: "text", views: "int", labels: "text[]" } as const
  yield* createTable(
    "posts",
    { id: "int", tenant_id: "int", user_id: "int", ...written, ...stamped, deleted_at: "timestamp" },
    [
      [1, 1, 1, "Alpha", "a", 10, ["red", "big"], { lang: "en", seo: { rank: 1, keys: ["x", "y"] } }, day(1), null],
      [2, 1, 1, "Beta", "b", 30, ["red"], { lang: "en" }, day(2), day(9)],
      [3, 1, 1, "Gamma", "c", 20, [], { lang: "de", seo: { rank: 2, keys: ["y"] } }, day(3), null],
      [4, 1, 2, "Delta", "d", 30, ["big", "old"], {}, day(4), day(8)],
      [5, 1, 2, "Epsilon", "e", 0, ["redder"], [1, 2], day(5), null]
    ].reverse()
  )
  const keys = { id: "int", post_id: "int", author_id: "int", parent_id: "int" } as const
  yield* createTable(
    "comments",
    { ...keys, body: "text", upvotes: "int", published: "boolean", ...stamped },
    [
      [1, 1, 2, null, "first", 5, true, { n: 1 }, day(11)],
      [2, 1, 3, 1, "second", 1, false, { n: 2 }, day(13)],
      [3, 1, 2, 2, "third", 3, true, { n: 3 }, day(12)],
      [4, 2, null, null, "fourth", 7, true, { n: 4 }, day(14)],
      [5, 4, 1, null, "fifth", 0, false, { n: 5 }, day(15)],
      [6, 4, 4, 5, "sixth", 2, true, { n: 6 }, day(15)]
    ].reverse()
  )
  yield* createTable("tags", { id: "int", name: "text" }, [
    [4, "unused"],
    [3, "types"],
    [2, "sql"],
    [1, "effect"]
  ])
  yield* createTable("post_tags", { post_id: "int", tag_id: "int", position: "int" }, [
    [4, 1, 1],
    [2, 2, 1],
    [1, 3, 2],
    [1, 2, 1],
    [1, 1, 3]
  ])
})
