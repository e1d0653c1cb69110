import { Schema } from "effect"
import { Catalog, Fragment, Op } from "effect-preload"
import { expect } from "vitest"
import { base, db, seed } from "../queries/extended.ts"
import { idsOf, refusalOf, suite } from "../support/index.ts"

const uses = (name) => [
  ({ members }) => members.add(name),
  ({ members }) => members.where({ [name]: 1 }),
  ({ members }) => members.max(name),
  ({ members }) => members.where(Fragment.sql`${Fragment.column(name)} = 1`),
  ({ topics }) => topics.orderBy({ author: { [name]: "asc" } }),
  ({ topics }) => topics.preload({ author: [name] }),
  ({ topics }) => topics.compute({ x: { path: `author.${name}` } }),
  ({ topics }) => topics.compute({ x: { max: `fans.${name}` } })
]

suite("computed fields under restrictions", seed, (test) => {
  test("see only the rows that remain", function* () {
    const narrowed = Catalog.restrict(db, { topics: { where: { id: Op.ne(2) } }, members: { where: { id: Op.gt(1) } } })
    expect(yield* narrowed.members.columns("topicCount", "hits", "doubled", "bossName")).toStrictEqual([
      { id: 2, topicCount: 1, hits: 0, doubled: 2, bossName: null },
      { id: 3, topicCount: 0, hits: 0, doubled: 0, bossName: "Bob" }
    ])
    expect(yield* narrowed.topics.columns("by")).toStrictEqual([
      { id: 1, by: "Bob" },
      { id: 3, by: null }
    ])
  })

  for (const [rules, name] of [
    [{ members: { hide: ["hits"] } }, "hits"],
    [{ members: { hide: ["topics"] } }, "topicCount"],
    [{ members: { hide: ["topicCount"] } }, "doubled"],
    [{ topics: { hide: ["votes"] } }, "hits"],
    [{ members: { hide: ["name"] } }, "bossName"],
    [{ members: { hide: ["pin"] } }, "weakReports"]
  ]) {
    test(`${name} is as unknown as any name under ${JSON.stringify(rules)}`, function* () {
      const narrowed = Catalog.restrict(db, rules)
      const refused = (catalog, use) => refusalOf(use(catalog))
      for (const use of uses(name)) {
        const { message, path } = yield* refused(narrowed, use)
        expect(path).toBe((yield* refused(base, use)).path)
        expect(message).toMatch(/^Unknown column/)
      }
      for (const use of uses(`${name}s`)) expect((yield* refused(narrowed, use)).suggestion).not.toBe(name)
      expect(
        yield* narrowed.members
          .columns()
          .compute({ [name]: { count: "reports" } })
          .find(1)
      ).toStrictEqual({ id: 1, [name]: 1 })
    })
  }

  test("stay when only a key or an association's own scope uses what is hidden", function* () {
    const extended = Catalog.extend(db, { computed: { members: { bestTitle: { path: "best.title" } } } })
    const narrowed = Catalog.restrict(extended, { topics: { hide: ["votes", "memberId"] } })
    expect(yield* narrowed.members.columns("bestTitle", "topicCount").find(2)).toStrictEqual({
      id: 2,
      bestTitle: "Two",
      topicCount: 2
    })
  })

  test("a restriction can filter by one, also where restrictions lead back to it", function* () {
    const writers = Catalog.restrict(db, {
      members: { where: { topicCount: Op.gt(1) }, hide: ["topicCount"] },
      topics: { where: { author: { is: { topicCount: Op.gt(0) } } } }
    })
    expect(yield* idsOf(writers.members)).toEqual([2])
    expect(yield* writers.members.columns("hits")).toStrictEqual([{ id: 2, hits: 1 }])
    const later = Catalog.restrict(writers, { members: { where: { doubled: 4 } } })
    expect((yield* refusalOf(later.members)).message).toMatch(/^Unknown column/)
  })

  test("one that reads a sensitive field is loaded, and is in no response", function* () {
    const query = db.topics
      .columns("by")
      .compute({ pin: { path: "author.pin" }, size: { path: "author.pinLength" }, chief: { path: "author.boss.name" } })
      .withColumns({ author: ["hits", "pinLength", "weakReports"] })
    const row = yield* query.find(3)
    expect(row).toMatchObject({ pin: "1234", size: 4, author: { pinLength: 4, weakReports: 1 } })
    expect(Schema.encodeSync(query.json)(row)).toStrictEqual({
      id: 3,
      memberId: 1,
      by: "Ann",
      chief: null,
      author: { id: 1, hits: 1 }
    })
  })

  test("add cannot bring back a hidden column", function* () {
    const narrowed = Catalog.restrict(db, { members: { hide: ["bio"] } })
    expect((yield* refusalOf(narrowed.members.add("bio"))).message).toMatch(/^Unknown column/)
    expect((yield* refusalOf(narrowed.topics.preload({ author: { add: "bio" } }))).message).toMatch(/^Unknown column/)
  })
})
