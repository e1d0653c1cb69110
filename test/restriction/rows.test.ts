/** A restricted catalog must answer as the whole one would if the other rows had been deleted. */
import { expect } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { Catalog, Op } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  databases,
  execute,
  ids,
  pagesOf,
  reasonOf,
  refusalOf,
  withSetup
} from "../support/index.ts"
import { createWorld, db } from "./world.ts"

// prettier-ignore
const ways: Record<string, (db: any) => Effect.Effect<unknown, unknown, any>> = {
  root: (db) => db.users,
  "root with OR": (db) => db.users.where({ OR: [{ id: 2 }, { NOT: { id: 1 } }] }),
  "root with offset": (db) => db.users.offset(1).limit(1),
  last: (db) => db.posts.last(),
  find: (db) => Effect.isSuccess(db.users.find(2)),
  findMany: (db) => Effect.isSuccess(db.posts.findMany([1, 2])),
  pages: (db) => pagesOf(db.posts.orderBy({ views: "desc" })),
  stream: (db) => Stream.runCollect(db.posts.stream({ batchSize: 2 })),
  count: (db) => db.users.count(),
  exists: (db) => db.users.where({ id: 2 }).exists(),
  sum: (db) => db.posts.sum("views"),
  distinct: (db) => db.posts.distinct("userId"),
  groups: (db) => db.posts.groups({ by: "userId", compute: { n: { count: true } } }),
  attach: (db) => db.users.preload({ posts: true }).attach([{ id: 1 }]),
  list: (db) => db.users.preload({ posts: true }).find(1),
  "limited list": (db) => db.users.preload({ top: { from: "posts", orderBy: { views: "desc" }, limit: 1 } }).find(1),
  belongsTo: (db) => db.posts.preload({ author: true }).find(3),
  hasOne: (db) => db.users.preload({ best: true }).find(1),
  manyToMany: (db) => db.posts.preload({ tags: { through: true } }),
  hasManyThrough: (db) => db.users.preload({ tags: true }),
  hasOneThrough: (db) => db.users.preload({ bestTag: true }).find(1),
  "through to a to-one": (db) => db.tags.preload({ authors: true }),
  polymorphic: (db) => db.likes.preload({ subject: true }),
  "inverse of a polymorphic": (db) => db.posts.preload({ likes: true }).find(1),
  "recursion down": (db) => db.users.preload({ reports: { recurse: true, include: { posts: [] } } }).find(1),
  "recursion up": (db) => db.users.preload({ boss: { recurse: 3 } }).find(3),
  union: (db) => db.pets,
  subtype: (db) => db.cats,
  "list of a union": (db) => db.users.preload({ pets: true, cats: true }).find(1),
  some: (db) => db.users.where({ tags: { some: { name: "b" } } }),
  none: (db) => db.users.where({ posts: { none: {} } }),
  every: (db) => db.users.where({ posts: { every: { views: Op.lt(50) } } }),
  is: (db) => db.posts.where({ author: { is: null } }),
  "is, of a hasOne": (db) => db.users.where({ best: { is: { views: 10 } } }),
  on: (db) => db.likes.where({ subject: { on: { posts: { views: 90 }, users: { name: "Bob" } } } }),
  "filter on a junction": (db) => db.posts.where({ tags: { some: { through: { id: 2 } } } }),
  "filter on a count": (db) => db.posts.where({ tags: { count: 2 } }),
  "filter in a node": (db) => db.users.preload({ reports: { where: { posts: { some: {} } } } }),
  aggregates: (db) => db.users.compute({ n: { count: "tags" }, top: { max: "posts.views" }, deep: { count: "reports.posts.likes" } }),
  "sort through a to-one": (db) => db.posts.orderBy({ author: { name: "desc" } }),
  "sort through a hasOne": (db) => Effect.map(db.users.orderBy({ best: { views: "desc" } }), ids),
  "sort by an aggregate": (db) => Effect.map(db.users.compute({ n: { sum: "posts.views" } }).orderBy({ n: "asc" }), ids)
}

const askAll = (catalog: unknown) =>
  Effect.all(Object.fromEntries(Object.entries(ways).map(([name, way]) => [name, bothWays(way(catalog))])))

const deletions = {
  users: "users WHERE gone",
  posts: "posts WHERE gone",
  tags: "tags WHERE gone",
  taggings: "taggings WHERE gone",
  likes: "likes WHERE gone",
  pets: "pets WHERE gone",
  cats: "pets WHERE gone AND kind = 'cats'"
}

awkwardSuite(databases, "restricted rows", (base) => {
  const it = withSetup(base, createWorld)

  it.effect("a restriction on any table holds wherever the table is reached", () =>
    Effect.gen(function* () {
      const whole = yield* askAll(db)
      const unaffected = new Set(Object.keys(ways))
      for (const [table, rows] of Object.entries(deletions)) {
        const restricted = yield* askAll(Catalog.restrict(db, { [table]: { where: { gone: false } } }))
        yield* execute(`DELETE FROM ${rows}`)
        expect({ [table]: restricted }).toEqual({ [table]: yield* askAll(db) })
        for (const name of unaffected) {
          if (JSON.stringify(restricted[name]) !== JSON.stringify(whole[name])) unaffected.delete(name)
        }
        yield* createWorld
      }
      expect([...unaffected], "ways that the data does not put to the test").toEqual([])
    })
  )

  it.effect("a required association is null, and no error, when its row is withheld", () =>
    Effect.gen(function* () {
      const living = Catalog.restrict(db, { users: { where: { gone: false } } })
      expect((yield* bothWays(living.posts.preload({ owner: true }).find(3))).owner).toBeNull()
    })
  )

  it.effect("a withheld row is not found, in the words used for one that does not exist", () =>
    Effect.gen(function* () {
      const living = Catalog.restrict(db, { users: { where: { gone: false } } })
      const [withheld, absent] = [yield* reasonOf(living.users.find(2)), yield* reasonOf(living.users.find(99))]
      expect([withheld._tag, withheld.message]).toEqual(["NotFound", absent.message])
    })
  )

  it.effect("restrictions stack, and leave the catalog below as it was", () =>
    Effect.gen(function* () {
      const first = Catalog.restrict(db, { users: { where: { gone: false } } })
      const wider = Catalog.restrict(first, { users: { where: { OR: [{ gone: true }, { id: Op.gte(3) }] } } })
      expect(ids(yield* wider.users)).toEqual([3, 4])
      expect(ids(yield* Catalog.restrict(first, { users: { where: {}, hide: [] } }).users)).toEqual([1, 3, 4])
      expect(ids(yield* first.users)).toEqual([1, 3, 4])
      expect(ids(yield* db.users)).toEqual([1, 2, 3, 4])
    })
  )

  it.effect("a later restriction cannot widen an earlier one by emptying its none", () =>
    Effect.gen(function* () {
      const modest = Catalog.restrict(db, { users: { where: { posts: { none: { views: Op.gt(50) } } } } })
      expect(ids(yield* Catalog.restrict(modest, { posts: { where: { gone: false } } }).users)).toEqual([2, 3])
    })
  )

  it.effect("a restriction cannot follow itself, which would allow any row", () =>
    Effect.gen(function* () {
      const direct = Catalog.restrict(db, { users: { where: { OR: [{ id: 1 }, { boss: { is: {} } }] } } })
      const indirect = Catalog.restrict(db, {
        users: { where: { OR: [{ id: 1 }, { best: { is: {} } }] } },
        posts: { where: { author: { is: {} } } }
      })
      for (const { users } of [direct, indirect]) expect((yield* refusalOf(users)).message).toMatch(/follow itself/)
      const spelledOut = Catalog.restrict(db, { users: { where: { OR: [{ id: 2 }, { boss: { is: { id: 2 } } }] } } })
      expect(ids(yield* spelledOut.users)).toEqual([2, 3])
      const earlier = Catalog.restrict(db, { posts: { where: { author: { is: {} } } } })
      const later = Catalog.restrict(earlier, { users: { where: { posts: { some: { views: 30 } } } } })
      expect(ids(yield* later.users)).toEqual([2])
    })
  )

  it.effect("restrictions that refer to each other end", () =>
    Effect.gen(function* () {
      const mutual = Catalog.restrict(db, {
        users: { where: { gone: false, posts: { some: {} } } },
        posts: { where: { gone: false, author: { is: { gone: false } } } }
      })
      expect([ids(yield* mutual.users), ids(yield* mutual.posts)]).toEqual([
        [1, 3],
        [1, 4]
      ])
    })
  )

  it.effect("a function is called once for each run", () =>
    Effect.gen(function* () {
      let calls = 0
      const query = Catalog.restrict(db, { users: { where: () => ({ id: Op.lte(++calls) }) } }).users
      const reports = Effect.map(query.preload({ reports: [], boss: [] }), (rows) => ids(rows[0].reports))
      expect([yield* reports, yield* reports, calls]).toEqual([[], [2], 2])
    })
  )

  it.effect("a restriction is not changed by changing the object that it was made from", () =>
    Effect.gen(function* () {
      const given = { users: { where: { id: 1 }, hide: ["salary"] } }
      const restricted = Catalog.restrict(db, given)
      given.users.where.id = 2
      given.users.hide.pop()
      expect(yield* restricted.users.omit("password", "gone")).toEqual([{ id: 1, name: "Ann", bossId: null }])
    })
  )

  it.effect("a mistake in a restriction never means no restriction", () =>
    Effect.gen(function* () {
      const mistakes = [
        { user: { where: { id: 1 } } },
        { users: undefined },
        { users: { were: { id: 1 } } },
        { users: { where: undefined } },
        { users: { where: null } },
        { users: { where: { id: undefined } } },
        { users: { where: () => undefined } },
        { users: { where: async () => ({ id: 1 }) } },
        { users: { where: new Map([["id", 1]]) } },
        { users: { hide: ["salry"] } }
      ]
      for (const mistake of mistakes) {
        const restricted = Catalog.restrict(db, mistake)
        expect((yield* refusalOf(restricted.users))._tag).toBe("InvalidSpec")
        expect((yield* refusalOf(restricted.posts.preload({ author: true })))._tag).toBe("InvalidSpec")
      }
    })
  )
})
