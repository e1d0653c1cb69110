import { Effect } from "effect"
import { Catalog, Op } from "effect-preload"
import { expect } from "vitest"
import { awkwardSuite, databases, execute, withSetup } from "../support/index.ts"
import { db, fails, refused, reset } from "./world.ts"

const mine = Catalog.restrict(db, {
  users: { where: { tenant: 1 }, hide: ["tenant", "email"] },
  posts: { where: { tenant: 1 } },
  comments: { where: { post: { is: {} }, state: Op.ne("spam") } }
})

awkwardSuite(databases, "writing under a restriction", (base) => {
  const it = withSetup(base, reset)

  it.effect("changes only rows that are visible beforehand", () =>
    Effect.gen(function* () {
      yield* fails("NotFound", mine.posts.update(3, { title: "x" }))
      yield* fails("NotFound", mine.comments.delete(4))
      yield* fails("NotFound", mine.posts.update(1, { comments: { link: [4] } }))
      yield* fails("Conflict", mine.posts.upsert({ slug: "three", title: "x" }, { by: "slug" }))
      yield* fails("Conflict", mine.posts.upsert({ id: 3, title: "x" }, { by: "id", overwrite: [] }))
      expect(yield* mine.posts.where({}).updateAll({ views: 1 })).toBe(2)
      yield* execute("UPDATE comments SET state = 'spam' WHERE id = 1")
      yield* fails("Forbidden", mine.posts.delete(1))
      yield* mine.posts.update(1, { comments: { others: "delete" } })
      expect(yield* mine.comments.where({}).deleteAll()).toBe(1)
      expect(yield* db.comments.distinct("id")).toEqual([1, 4])
    })
  )

  it.effect("points only at visible rows, and a withheld one looks like none", () =>
    Effect.gen(function* () {
      for (const id of [3, 99]) {
        yield* fails("NotFound", mine.posts.insert({ title: "x", userId: id }))
        yield* fails("NotFound", mine.posts.update(1, { author: { link: id } }))
        yield* fails("NotFound", mine.posts.upsert({ slug: "one", title: "x", userId: id }, { by: "slug" }))
        yield* fails("NotFound", mine.comments.where({}).updateAll({ authorId: id }))
        yield* fails("NotFound", mine.profiles.insert({ bio: "x", userId: id }))
        yield* fails("NotFound", mine.taggings.insert({ postId: id, tagId: 1 }))
        yield* fails("NotFound", mine.likes.insert({ subjectType: "Post", subjectId: id }))
        yield* fails("NotFound", mine.likes.update(1, { subjectId: id }))
      }
      expect(yield* mine.likes.update(1, { subjectId: 2 })).toMatchObject({ subjectId: 2 })
    })
  )

  it.effect("fills inserts, hidden columns too, and refuses another value", () =>
    Effect.gen(function* () {
      const theirs = Catalog.restrict(db, {
        users: { where: () => ({ tenant: 2 }), hide: ["tenant"] },
        posts: { where: { tenant: 2 } }
      })
      const user = yield* theirs.users.insert({
        name: "Di",
        posts: { insert: [{ title: "x" }, { title: "y", tenant: 2 }] }
      })
      expect(user).toEqual({ id: 4, name: "Di", email: null })
      expect([(yield* db.users.find(4)).tenant, yield* db.posts.where({ userId: 4 }).distinct("tenant")]).toEqual([
        2,
        [2]
      ])
      yield* refused(theirs.posts.insert({ title: "x", tenant: 1 }), "another value", "Forbidden")
    })
  )

  it.effect("rolls back a write that leaves a row out of sight", () =>
    Effect.gen(function* () {
      yield* fails("Forbidden", mine.posts.update(1, { tenant: 2 }))
      yield* fails("Forbidden", mine.posts.where({}).updateAll({ tenant: 2 }))
      yield* fails("Forbidden", mine.comments.insert({ postId: 1, body: "x", state: "spam" }))
      yield* fails("Forbidden", mine.posts.insert({ title: "x", comments: { insert: [{ body: "x", state: "spam" }] } }))
      yield* fails("Forbidden", mine.posts.update(1, { comments: { update: [[1, { state: "spam" }]] } }))
      yield* fails(
        "Forbidden",
        mine.comments.upsert({ postId: 1, line: 9, body: "x", state: "spam" }, { by: ["postId", "line"] })
      )
      const owned = Catalog.restrict(db, { posts: { where: { author: { is: {} } } } })
      yield* fails("Forbidden", owned.users.delete(2))
    })
  )

  it.effect("never names or overwrites a hidden column", () =>
    Effect.gen(function* () {
      yield* refused(mine.users.update(1, { email: "x" } as {}), 'Unknown field or association "email"')
      yield* refused(mine.users.upsert({ name: "x" }, { by: "email" as "name" }), 'Unknown field "email"')
      yield* mine.users.upsert({ id: 1, name: "Anne" }, { by: "id" })
      expect(yield* db.users.find(1)).toEqual({ id: 1, tenant: 1, name: "Anne", email: "ann@x" })
      const blind = Catalog.restrict(db, { posts: { hide: ["userId"] } })
      yield* refused(blind.posts.update(1, { author: { link: 2 } }), "cannot be written here", "Forbidden")
    })
  )

  it.effect("refuses what is read-only, through associations too", () =>
    Effect.gen(function* () {
      const typed = Catalog.restrict(db, {
        tags: { readOnly: true },
        posts: { readOnly: ["views", "userId"] },
        comments: { readOnly: true }
      })
      const { posts, tags, users } = typed as any
      const writes = [
        tags.insert({ name: "x" }),
        tags.delete(2),
        tags.where({}).updateAll({ color: "x" }),
        posts.update(1, { views: 1 }),
        posts.insert({ title: "x", author: { link: 1 } }),
        posts.update(1, { author: null }),
        posts.update(1, { tags: { upsert: [{ name: "a" }], by: "name" } }),
        posts.update(1, { tags: { update: [[1, { color: "x" }]] } }),
        posts.update(1, { comments: { others: "delete" } }),
        users.update(1, { posts: { link: [2] } }),
        users.update(1, { posts: { insert: [{ title: "x" }] } })
      ]
      for (const write of writes) yield* refused(write, "here", "Forbidden")
      yield* fails("Forbidden", typed.posts.delete(1))
      yield* fails("Forbidden", typed.users.delete(2))
      yield* typed.posts.update(1, { tags: { link: [2], update: [[1, { through: { place: 9 } }]] } })
      expect(yield* db.taggings.where({ postId: 1 }).distinct("place")).toEqual([9, null])
    })
  )
})
