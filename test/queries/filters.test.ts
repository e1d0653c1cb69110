import { Op, type Query } from "effect-preload"
import { expect } from "vitest"
import { day, idsOf, idsUnder, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

type Case<Q extends Query.Any> = readonly [title: string, filter: Query.Where<Q>, ids: ReadonlyArray<number>]

const cases: ReadonlyArray<Case<typeof db.posts>> = [
  ["no condition", {}, [1, 2, 3, 4, 5]],
  ["a value", { views: 30 }, [2, 4]],
  ["several fields", { views: 30, userId: 2 }, [4]],
  ["null", { deletedAt: null }, [1, 3, 5]],
  ["eq", { deletedAt: Op.eq(day(8)) }, [4]],
  ["ne, which keeps NULLs", { deletedAt: Op.ne(day(8)) }, [1, 2, 3, 5]],
  ["ne null", { deletedAt: Op.ne(null) }, [2, 4]],
  ["lt", { views: Op.lt(20) }, [1, 5]],
  ["lte", { deletedAt: Op.lte(day(8)) }, [4]],
  ["gt", { title: Op.gt("Delta") }, [3, 5]],
  ["gte", { createdAt: Op.gte(day(4)) }, [4, 5]],
  ["between", { views: Op.between(10, 20) }, [1, 3]],
  ["in", { title: Op.in(["Beta", "Gamma", "beta"]) }, [2, 3]],
  ["in with null", { deletedAt: Op.in([day(9), null]) }, [1, 2, 3, 5]],
  ["in nothing", { id: Op.in([]) }, []],
  ["notIn, which keeps NULLs", { deletedAt: Op.notIn([day(9)]) }, [1, 3, 4, 5]],
  ["notIn with null", { deletedAt: Op.notIn([day(9), null]) }, [4]],
  ["like", { title: Op.like("_e%a") }, [2, 4]],
  ["like, which minds case", { title: Op.like("a%") }, []],
  ["ilike", { title: Op.ilike("%LTA") }, [4]],
  ["contains", { title: Op.contains("et") }, [2]],
  ["startsWith", { title: Op.startsWith("E") }, [5]],
  ["endsWith", { title: Op.endsWith("ta") }, [2, 4]],
  ["an array's value", { labels: ["red"] }, [2]],
  ["arrayContains", { labels: Op.arrayContains(["red"]) }, [1, 2]],
  ["arrayContains several", { labels: Op.arrayContains(["big", "red"]) }, [1]],
  ["arrayContains nothing", { labels: Op.arrayContains([]) }, [1, 2, 3, 4, 5]],
  ["arrayOverlaps", { labels: Op.arrayOverlaps(["old", "red"]) }, [1, 2, 4]],
  ["arrayOverlaps nothing", { labels: Op.arrayOverlaps([]) }, []],
  ["jsonContains", { metadata: Op.jsonContains({ lang: "en" }) }, [1, 2]],
  ["jsonContains, nested", { metadata: Op.jsonContains({ seo: { keys: ["y"] } }) }, [1, 3]],
  ["jsonContains, which minds types", { metadata: Op.jsonContains({ seo: { rank: "1" } }) }, []],
  ["jsonContains an element", { metadata: Op.jsonContains([2]) }, [5]],
  ["AND", { AND: [{ views: Op.gt(0) }, { views: Op.lt(30) }] }, [1, 3]],
  ["AND of nothing", { AND: [] }, [1, 2, 3, 4, 5]],
  ["OR beside a field", { userId: 1, OR: [{ views: 30 }, { title: "Epsilon" }] }, [2]],
  ["OR of nothing", { OR: [] }, []],
  ["some, which repeats no parent", { comments: { some: { upvotes: Op.gt(2) } } }, [1, 2]],
  ["none", { comments: { none: { published: false } } }, [2, 3, 5]],
  ["every, which an empty list passes", { comments: { every: { upvotes: Op.gt(0) } } }, [1, 2, 3, 5]],
  ["every, which a NULL fails", { comments: { every: { authorId: Op.gt(0) } } }, [1, 3, 4, 5]],
  ["some and every", { comments: { some: {}, every: { published: true } } }, [2]],
  ["count", { comments: { count: 0 } }, [3, 5]],
  ["count with an operator", { comments: { count: Op.gte(2) } }, [1, 4]],
  ["count with where", { comments: { count: 1, where: { published: true } } }, [2, 4]],
  ["is", { author: { is: { name: "Bob" } } }, [4, 5]],
  ["is null", { latest: { is: null } }, [3, 5]],
  ["is, on the first row alone", { latest: { is: { published: true } } }, [2]],
  ["some, on a limited list's rows alone", { best: { some: { published: false } } }, [4]],
  ["questions within questions", { comments: { some: { author: { is: { manager: { is: { name: "Bob" } } } } } } }, [4]],
  ["questions under OR", { OR: [{ tags: { count: 3 } }, { author: { is: { reports: { count: 1 } } } }] }, [1, 4, 5]]
]

type Sort = readonly [title: string, sort: Query.OrderBy<typeof db.posts>, ids: ReadonlyArray<number>]

const sorts: ReadonlyArray<Sort> = [
  ["ties by primary key", { views: "desc" }, [2, 4, 3, 1, 5]],
  ["keys in the order written", { views: "desc", title: "desc" }, [4, 2, 3, 1, 5]],
  ["a list of sorts", [{ userId: "desc" }, { views: "asc" }], [5, 4, 1, 3, 2]],
  ["nulls last when ascending", { deletedAt: "asc" }, [4, 2, 1, 3, 5]],
  ["nulls first when descending", { deletedAt: "desc" }, [1, 3, 5, 2, 4]],
  ["asc nulls first", { deletedAt: "asc nulls first" }, [1, 3, 5, 4, 2]],
  ["desc nulls last", { deletedAt: "desc nulls last" }, [2, 4, 1, 3, 5]],
  ["through a belongsTo", { author: { name: "desc" } }, [4, 5, 1, 2, 3]],
  ["through an ordered hasOne", { latest: { upvotes: "asc" } }, [4, 1, 2, 3, 5]],
  ["through two associations", { latest: { author: { name: "desc nulls last" } } }, [1, 4, 2, 3, 5]]
]

suite("filters and sorts", seedBlog, (test) => {
  for (const [title, filter, expected] of cases) {
    test(`where: ${title}, and NOT gives the other rows`, function* () {
      const others = [1, 2, 3, 4, 5].filter((id) => !expected.includes(id))
      expect(yield* idsOf(db.posts.where(filter))).toEqual(expected)
      expect(yield* idsOf(db.posts.where({ NOT: filter }))).toEqual(others)
    })
  }

  for (const [title, sort, expected] of sorts) {
    test(`orderBy: ${title}`, function* () {
      expect(yield* idsOf(db.posts.orderBy({ id: "desc" }).orderBy(sort))).toEqual(expected)
    })
  }

  test("wildcards are plain text in contains, startsWith and endsWith", function* () {
    const matching = (email: Op.TextOp) => idsOf(db.users.where({ email }))
    expect(yield* matching(Op.contains("_"))).toEqual([2])
    expect(yield* matching(Op.startsWith("100%"))).toEqual([3])
    expect(yield* matching(Op.startsWith("%"))).toEqual([])
    expect(yield* matching(Op.endsWith("\\d@example.org"))).toEqual([4])
    expect(yield* matching(Op.like("%\\_%"))).toEqual([2])
  })

  test("a second where narrows, also on the same field", function* () {
    expect(yield* idsOf(db.posts.where({ views: Op.gt(0) }).where({ views: Op.lt(30) }))).toEqual([1, 3])
  })

  test("a filter on an association never trims the list that is loaded", function* () {
    const query = db.posts.where({ comments: { some: { authorId: 3 } } }).preload({ comments: [] })
    expect(yield* idsUnder("comments", query)).toEqual([[1, 2, 3]])
  })

  test("a node filters and sorts through associations", function* () {
    const query = db.posts.withColumns({
      comments: {
        where: { author: { is: { managerId: Op.ne(null) } } },
        orderBy: { author: { name: "desc" } },
        limit: 2
      }
    })
    expect(yield* idsUnder("comments", query)).toEqual([[2, 1], [], [], [6], []])
  })
})
