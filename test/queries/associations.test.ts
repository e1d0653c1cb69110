import { Association, Catalog, Op } from "effect-preload"
import { expect } from "vitest"
import { comments, posts, users } from "../../docs/blog.ts"
import { day, ids, idsOf, idsUnder, pluck, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

/** For each association, the ids that it gives each row of its owner. */
const answers = {
  users: {
    posts: [[1, 2, 3], [4, 5], [], []],
    topPosts: [[2, 3], [4, 5], [], []],
    manager: [null, 1, 1, 2],
    reports: [[2, 3], [4], [], []],
    readers: [[2, 3], [1, 4], [], []],
    feedback: [[1, 3, 4], [6], [], []],
    topComments: [[4], [5, 6], [], []],
    lastWords: [[2, 4], [5], [], []],
    bestComment: [4, 6, null, null],
    topics: [[1, 2, 3], [1], [], []]
  },
  posts: {
    author: [1, 1, 1, 2, 2],
    comments: [[1, 2, 3], [4], [], [5, 6], []],
    published: [[1, 3], [4], [], [6], []],
    best: [[1, 3], [4], [], [6, 5], []],
    latest: [2, 4, null, 5, null],
    tags: [[1, 2, 3], [2], [], [1], []],
    leadTags: [[2, 3], [2], [], [1], []],
    sideTags: [[1, 3], [], [], [], []],
    commenters: [[2, 3], [], [], [1, 4], []],
    voices: [[2, 2, 3], [], [], [1, 4], []]
  },
  comments: { author: [2, 3, 2, null, 1, 4], livePost: [1, 1, 1, null, null, null], host: [1, 1, 1, 1, 2, 2] },
  tags: { posts: [[1, 4], [1, 2], [1], []] }
}

suite("associations", seedBlog, (test) => {
  for (const [table, byName] of Object.entries(answers)) {
    for (const [name, expected] of Object.entries<ReadonlyArray<ReadonlyArray<number> | number | null>>(byName)) {
      test(`${table}.${name} loads, filters and counts the same rows`, function* () {
        // The names are known only at run time.
        const query: any = db[table as keyof typeof answers]
        const run = (built: typeof db.posts) => built
        const many = Array.isArray(expected[0])
        const lists = expected.map((value) => [value ?? []].flat())
        expect(yield* idsUnder(name as never, run(query.withColumns({ [name]: [] })))).toEqual(expected)
        for (const id of [1, 2, 3, 4, 5, 6]) {
          const owners = lists.flatMap((list, index) => (list.includes(id) ? [index + 1] : []))
          expect(yield* idsOf(run(query.where({ [name]: { [many ? "some" : "is"]: { id } } })))).toEqual(owners)
        }
        const counted = run(query.compute({ n: { count: name } }))
        expect(yield* pluck("n" as never, counted)).toEqual(lists.map((list) => list.length))
      })
    }
  }

  test("scopes hold at every depth", function* () {
    const query = db.tags.withColumns({
      posts: { include: { author: { include: { topPosts: { include: { published: [], best: [], latest: [] } } } } } }
    })
    const { topPosts } = (yield* query.find(1)).posts[1].author
    expect(topPosts.map((post) => [post.id, ids(post.published), ids(post.best), post.latest?.id])).toEqual([
      [4, [6], [6, 5], 5],
      [5, [], [], undefined]
    ])
  })

  test("a node chooses among the rows that a limited scope gives", function* () {
    const alpha = db.posts.where({ id: 1 })
    expect(yield* idsUnder("best", alpha.preload({ best: { where: { upvotes: Op.lt(5) } } }))).toEqual([[3]])
    expect(yield* idsUnder("best", alpha.preload({ best: { orderBy: { upvotes: "asc" } } }))).toEqual([[3, 1]])
    expect(yield* idsUnder("best", alpha.preload({ best: { limit: 10, offset: 1 } }))).toEqual([[3]])
    expect(yield* idsUnder("latest", alpha.preload({ latest: { where: { published: true } } }))).toEqual([null])
  })

  test("a scope that is a function is called once at each run", function* () {
    const calls: Array<number> = []
    const since = () => ({ createdAt: Op.gte(day(12 + calls.push(1))) })
    const blog = Catalog.make([users, posts, comments], {
      users: { posts: Association.hasMany(posts, { foreignKey: "userId" }) },
      posts: { recent: Association.hasMany(comments, { foreignKey: "postId", where: since }) }
    })
    const query = blog.posts.where({ recent: { some: {} } }).withColumns({ recent: [] })
    expect(calls).toHaveLength(0)
    expect(yield* idsUnder("recent", query)).toEqual([[2], [4], [5, 6]])
    expect(yield* idsUnder("recent", query)).toEqual([[4], [5, 6]])
    const [ann, bob] = yield* blog.users.withColumns({ posts: { include: { recent: [] } } })
    expect([...ann.posts, ...bob.posts].map(({ recent }) => ids(recent))).toEqual([[], [], [], [5, 6], []])
    expect(calls).toHaveLength(3)
  })

  test("a limit on a chain counts each target once, after sorting", function* () {
    const last = db.posts.preload({ commenters: { orderBy: { name: "desc" }, limit: 1 } })
    expect(yield* idsUnder("commenters", last)).toEqual([[3], [], [], [4], []])
    const two = db.posts.where({ id: 1 }).preload({ commenters: { limit: 2 }, voices: { limit: 2 } })
    expect(yield* idsUnder("commenters", two)).toEqual([[2, 3]])
    expect(yield* idsUnder("voices", two)).toEqual([[2, 2]])
  })

  test("rows at the end of a chain have chosen columns and includes of their own", function* () {
    const query = db.comments.columns().withColumns({ host: { columns: "name", include: { manager: "name" } } })
    expect(yield* query.find(5)).toStrictEqual({
      id: 5,
      postId: 4,
      host: { id: 2, managerId: 1, name: "Bob", manager: { id: 1, name: "Ann" } }
    })
  })

  test("the junction's columns are loaded on request, and belong to each pairing", function* () {
    const query = db.posts.where({ id: Op.in([1, 4]) })
    const effect = { columns: "name", where: { id: 1 } } as const
    expect(yield* pluck("tags", query.preload({ tags: { ...effect, through: true } }))).toStrictEqual([
      [{ id: 1, name: "effect", through: { postId: 1, tagId: 1, position: 3 } }],
      [{ id: 1, name: "effect", through: { postId: 4, tagId: 1, position: 1 } }]
    ])
    const [keysOnly] = yield* pluck("tags", query.preload({ tags: { ...effect, through: [] } }))
    expect(keysOnly).toStrictEqual([{ id: 1, name: "effect", through: { postId: 1, tagId: 1 } }])
  })

  test("the junction's columns can be filtered, sorted on and aggregated", function* () {
    const sorted = db.posts.preload({
      tags: { where: { through: { position: Op.gt(1) } }, orderBy: { through: { position: "asc" } } }
    })
    expect(yield* idsUnder("tags", sorted)).toEqual([[3, 1], [], [], [], []])
    expect(yield* idsOf(db.posts.where({ tags: { some: { name: "effect", through: { position: 1 } } } }))).toEqual([4])
    const summed = db.posts.compute({ total: { sum: "tags.through.position" } })
    expect(yield* pluck("total", summed)).toEqual([6, 1, null, 1, null])
  })

  test("the junction's columns are in reach under a limited scope", function* () {
    const query = db.posts.withColumns({ leadTags: { through: "position", where: { through: { position: 2 } } } })
    expect((yield* query.find(1)).leadTags).toStrictEqual([{ id: 3, through: { postId: 1, tagId: 3, position: 2 } }])
  })
})
