import { Effect } from "effect"
import { Association, Catalog } from "effect-preload"
import { expect } from "vitest"
import { awkwardSuite, bothWays, databases, execute, select, statementsOf, withSetup } from "../support/index.ts"
import { db, fails, reset, taggings, tags } from "./world.ts"

const deepFreeze = <A>(value: A): A => {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

awkwardSuite(databases, "writing through associations", (base) => {
  const it = withSetup(base, reset)
  const view = db.posts
    .columns("title", "version")
    .withColumns({ comments: "body", tags: { columns: "name", through: "place" } })
  const bodies = (post: { comments: ReadonlyArray<{ id: number; body: string }> }) =>
    post.comments.map(({ body, id }) => `${id}${body}`)
  const names = (post: { tags: ReadonlyArray<{ name: string; through: { place: number | null } }> }) =>
    post.tags.map(({ name, through }) => `${name}${through.place ?? ""}`)

  it.effect("inserts a graph, and gives what the query then reads", () =>
    Effect.gen(function* () {
      const post = yield* view.preload({ author: true }).insert(
        deepFreeze({
          title: "Hello",
          author: { upsert: { name: "Di", email: "di@x" }, by: "email" },
          comments: {
            insert: [
              { body: "First", author: { insert: { name: "Ed" } } },
              { body: "Second", author: { link: 2 } }
            ]
          },
          tags: {
            upsert: [{ name: "sql", through: { place: 2 } }, { name: "a" }],
            by: "name",
            link: [2, 2],
            insert: [{ name: "z" }]
          },
          likes: { insert: [{}] }
        } as const)
      )
      expect(post).toEqual(yield* bothWays(view.preload({ author: true }).find(post.id)))
      expect([post.author?.name, bodies(post), names(post)]).toEqual([
        "Di",
        ["5First", "6Second"],
        ["a", "b", "sql2", "z"]
      ])
      expect(yield* db.comments.where({ postId: 4 }).distinct("authorId")).toEqual([2, 5])
      expect(yield* db.likes.find(3)).toEqual({ id: 3, subjectType: "Post", subjectId: 4 })
    })
  )

  it.effect("sends as many statements for a thousand posts as for one", () =>
    Effect.gen(function* () {
      const insert = (count: number, prefix: string) =>
        view.insertMany(
          Array.from({ length: count }, (_, post) => ({
            title: `${post}`,
            comments: { insert: Array.from({ length: 10 }, (_, line) => ({ line, body: `${post}` })) },
            tags: { link: [1], upsert: [{ name: `${prefix}${post % 7}` }], by: "name" as const }
          }))
        )
      const writes = (statements: ReadonlyArray<{ sql: string }>) =>
        statements.filter(({ sql }) => /INSERT|UPDATE/.test(sql)).length
      const [one, many] = [yield* statementsOf(insert(1, "x")), yield* statementsOf(insert(1000, "y"))]
      expect(writes(many)).toBe(writes(one))
      expect(many.length).toBeLessThanOrEqual(one.length + 2)
      const [[matching]] = yield* select(
        "SELECT count(*) FROM posts JOIN comments ON post_id = posts.id AND body = title"
      )
      expect([Number(matching), yield* db.tags.count(), yield* db.taggings.count()]).toEqual([10_010, 10, 2004])
    })
  )

  it.effect("changes only this owner's rows, and only link moves one", () =>
    Effect.gen(function* () {
      yield* fails("NotFound", view.update(1, { title: "x", comments: { update: [[3, { body: "x" }]] } }))
      yield* fails("NotFound", view.update(1, { comments: { delete: [3] } }))
      yield* fails("NotFound", view.update(1, { comments: { link: [99] } }))
      yield* fails("NotFound", view.update(1, { tags: { unlink: [2] } }))
      yield* fails("NotFound", view.update(1, { tags: { update: [[2, { color: "x" }]] } }))
      yield* fails("NotFound", view.insert({ title: "x", tags: { link: [1, 99] } }))
      yield* fails("Conflict", view.update(1, { comments: { upsert: [{ id: 3, body: "x" }], by: "id" } }))
      yield* fails("Conflict", view.insert({ title: "x", comments: { upsert: [{ id: 3, body: "x" }], by: "id" } }))
      yield* execute("UPDATE comments SET line = NULL")
      const post = yield* view.update(1, {
        version: 1,
        comments: { link: [3, 1], update: [[2, { body: "B" }]], insert: [{ body: "e" }] }
      })
      expect([post.version, bodies(post)]).toEqual([2, ["1a", "2B", "3c", "5e"]])
    })
  )

  it.effect("removes the others before it adds, and spares what the write names anywhere", () =>
    Effect.gen(function* () {
      expect(bodies(yield* view.update(1, { comments: { insert: [], link: [] } }))).toEqual(["1a", "2b"])
      const replaced = yield* view.update(1, {
        comments: {
          insert: [{ line: 1, body: "new" }],
          upsert: [{ line: 2, body: "B" }],
          by: ["postId", "line"],
          others: "delete"
        }
      })
      expect(bodies(replaced)).toEqual(["2B", "5new"])
      const moved = yield* view.updateMany([
        [1, { comments: { others: "delete" } }],
        [2, { comments: { link: [2], others: "delete" } }]
      ])
      expect(moved.map(bodies)).toEqual([[], ["2B"]])
    })
  )

  it.effect("spares a row that the upsert of a parent names", () =>
    Effect.gen(function* () {
      yield* db.nodes.insert({ name: "a", children: { insert: [{ name: "b" }, { name: "c" }, { name: "d" }] } })
      yield* db.nodes.updateMany([
        [1, { children: { others: "delete" } }],
        [3, { parent: { upsert: { name: "b" }, by: "name" } }]
      ])
      expect(yield* db.nodes.columns("parentId")).toEqual([
        { id: 1, parentId: null },
        { id: 2, parentId: 1 },
        { id: 3, parentId: 2 }
      ])
    })
  )

  it.effect("keeps to a scope on the junction, which fills the rows that it adds", () =>
    Effect.gen(function* () {
      const { posts } = Catalog.extend(db, {
        associations: {
          posts: {
            seconds: Association.manyToMany(tags, {
              through: taggings,
              foreignKey: "postId",
              targetKey: "tagId",
              where: { through: { place: 2 } }
            })
          }
        }
      })
      yield* posts.update(1, { seconds: { link: [2], insert: [{ name: "c" }] } })
      expect(names(yield* view.find(1))).toEqual(["a1", "b2", "c2"])
      yield* fails("NotFound", posts.update(1, { seconds: { unlink: [1] } }))
      yield* posts.update(1, { seconds: { link: [3], others: "unlink" } })
      expect(names(yield* view.find(1))).toEqual(["a1", "c2"])
    })
  )

  it.effect("keeps to an association's scope, which fills what it inserts", () =>
    Effect.gen(function* () {
      yield* fails("NotFound", view.update(1, { approved: { delete: [1] } }))
      yield* fails("Forbidden", view.update(1, { approved: { insert: [{ body: "x", state: "new" }] } }))
      expect(bodies(yield* view.update(1, { approved: { insert: [{ body: "x" }], others: "delete" } }))).toEqual([
        "1a",
        "5x"
      ])
      expect(yield* db.comments.find(5)).toMatchObject({ state: "approved" })
    })
  )

  it.effect("pairs rows through a junction, and never deletes a target", () =>
    Effect.gen(function* () {
      expect(names(yield* view.update(1, { tags: { link: [1, 2] } }))).toEqual(["a1", "b"])
      expect(
        names(
          yield* view.update(1, {
            tags: {
              update: [[2, { through: { place: 5 } }]],
              upsert: [{ name: "a", through: { place: 6 } }],
              by: "name"
            }
          })
        )
      ).toEqual(["a6", "b5"])
      expect(names(yield* view.update(1, { tags: { update: [[2, { name: "B" }]], others: "unlink" } }))).toEqual(["B5"])
      const both = yield* view.updateMany([
        [1, { tags: { link: [1], unlink: [2] } }],
        [2, { tags: { link: [2], others: "unlink" } }]
      ])
      expect(both.map(names)).toEqual([["a"], ["B"]])
      expect(yield* db.tags.count()).toBe(2)
    })
  )

  it.effect("writes a parent, of one table or of several", () =>
    Effect.gen(function* () {
      const post = db.posts.columns().withColumns({ author: "name" })
      expect((yield* post.update(1, { author: { update: { name: "Anne" } } })).author).toEqual({ id: 1, name: "Anne" })
      expect((yield* post.update(1, { author: { link: 2 } })).author?.id).toBe(2)
      expect(
        (yield* post.update(1, { author: { upsert: { name: "A", email: "ann@x" }, by: "email", overwrite: [] } }))
          .author?.name
      ).toBe("Anne")
      expect((yield* post.update(1, { author: null })).author).toBeNull()
      yield* fails("NotFound", post.update(1, { author: { update: { name: "x" } } }))
      expect(yield* db.likes.update(1, { subject: { users: { insert: { name: "Di" } } } })).toEqual({
        id: 1,
        subjectType: "User",
        subjectId: 4
      })
      yield* fails("NotFound", db.likes.update(2, { subject: { posts: { update: { title: "x" } } } }))
      expect(yield* db.likes.update(2, { subject: { posts: { link: 2 } } })).toEqual({
        id: 2,
        subjectType: "Post",
        subjectId: 2
      })
      yield* db.posts.update(2, { likes: { unlink: [2] } })
      expect(yield* db.likes.find(2)).toEqual({ id: 2, subjectType: null, subjectId: null })
    })
  )

  it.effect("replaces a hasOne only when it is told what becomes of the old row", () =>
    Effect.gen(function* () {
      const user = db.users.columns().withColumns({ profile: "bio", latest: "title" })
      yield* fails("Conflict", user.update(1, { profile: { insert: { bio: "new" } } }))
      expect((yield* user.update(1, { profile: { link: 1 } })).profile?.bio).toBe("old")
      expect((yield* user.update(1, { profile: { insert: { bio: "new" }, others: "unlink" } })).profile?.id).toBe(2)
      expect((yield* user.update(1, { profile: { link: 1, others: "delete" } })).profile?.id).toBe(1)
      expect((yield* user.update(1, { profile: { update: { bio: "edited" }, others: "delete" } })).profile?.bio).toBe(
        "edited"
      )
      expect(yield* db.profiles.count()).toBe(1)
      const both = yield* user.updateMany([
        [2, { profile: { insert: { bio: "new" }, others: "delete" } }],
        [1, { profile: { update: { bio: "kept" }, others: "delete" } }]
      ])
      expect(both.map(({ profile }) => profile?.bio)).toEqual(["new", "kept"])
      yield* user.update(1, { latest: { insert: { title: "Four" } } })
      expect((yield* user.update(1, { latest: { update: { title: "4" } } })).latest).toMatchObject({
        id: 4,
        title: "4"
      })
      expect((yield* db.posts.find(1)).title).toBe("One")
    })
  )

  it.effect("writes through the associations of an upserted row, whether or not it exists", () =>
    Effect.gen(function* () {
      const nested = {
        comments: { upsert: [{ line: 2, body: "x" }], by: ["postId", "line"], others: "delete" },
        tags: { link: [2], others: "unlink" }
      } as const
      const rows = yield* view.upsertMany(
        [
          { slug: "new", title: "N", ...nested },
          { slug: "one", title: "O", ...nested }
        ],
        { by: "slug" }
      )
      expect(rows.map((row) => [row.title, row.version, bodies(row), names(row)])).toEqual([
        ["N", 1, ["5x"], ["b"]],
        ["O", 2, ["2x"], ["b"]]
      ])
    })
  )

  it.effect("deletes what depends on a row, and gives the row as it was", () =>
    Effect.gen(function* () {
      const before = yield* view.find(1)
      expect(yield* view.delete(1)).toEqual(before)
      expect([
        yield* db.comments.distinct("id"),
        yield* db.taggings.distinct("postId"),
        yield* db.likes.distinct("id")
      ]).toEqual([[3, 4], [2], [2]])
      yield* db.comments.update(3, { authorId: 1 })
      yield* fails("Conflict", db.users.delete(1))
      yield* db.users.update(2, { posts: { insert: [{ title: "x" }] } })
      yield* db.users.delete(2)
      expect(yield* db.posts.where({ userId: null }).columns("version")).toEqual([
        { id: 2, version: 2 },
        { id: 4, version: 2 }
      ])
    })
  )

  it.effect("inserts a tree and deletes it, and a ring too", () =>
    Effect.gen(function* () {
      const leaves = { insert: [{ name: "c" }, { name: "d" }] }
      const tree = { name: "a", children: { insert: [{ name: "b", children: leaves }, { name: "e" }] } }
      const [root] = yield* db.nodes.preload({ children: { recurse: true } }).insertMany([tree, tree])
      expect(root.children[0].children.map(({ name }) => name)).toEqual(["c", "d"])
      yield* db.nodes.deleteMany([root.id, root.children[0].id])
      expect(yield* db.nodes.count()).toBe(5)
      const leaf = Math.max(...(yield* db.nodes.distinct("id")))
      yield* db.nodes.update(2, { parent: { link: leaf } })
      expect(yield* db.nodes.where({ id: 2 }).deleteAll()).toBe(1)
      const { id } = yield* db.nodes.insert({ name: "self" })
      yield* db.nodes.update(id, { parentId: id })
      yield* db.nodes.delete(id)
      expect(yield* db.nodes.count()).toBe(0)
    })
  )
})
