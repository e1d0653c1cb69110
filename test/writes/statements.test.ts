/** The SQL of typical writes, and that their statements depend on the input's shape and not on its rows. */
import { layer } from "@effect/vitest"
import { Effect } from "effect"
import { Catalog, Load, Op, Write } from "effect-preload"
import { expect } from "vitest"
import { databases, describeEach, isMariadb, statementsOf, upTo } from "../support/index.ts"
import { db, reset } from "./world.ts"

const view = db.posts.columns("title").withColumns({ comments: "body", tags: "name" })
const mine = Catalog.restrict(db, { users: { where: { tenant: 1 } }, posts: { where: { tenant: 1 } } })
const two = [{ body: "First" }, { body: "Second" }]

const typical = {
  "insert a row": db.tags.insert({ name: "c" }),
  "insert rows": db.tags.insertMany([{ name: "d" }, { name: "e" }]),
  "insert rows that leave out different fields": db.tags.insertMany([{ name: "f" }, { name: "g", color: "red" }]),
  "update a row that meets a condition": db.posts
    .columns("views")
    .where({ views: Op.gte(0) })
    .update(1, { views: Write.increment(1), version: 1 }),
  "update rows by different patches": db.tags.updateMany([
    [1, { color: "red" }],
    [2, { name: "B" }]
  ]),
  "update all": db.comments.where({ state: "new" }).updateAll({ state: "seen" }),
  "upsert a row that exists and one that does not": db.tags.upsertMany(
    [
      { name: "a", color: "blue" },
      { name: "h", color: "blue" }
    ],
    { by: "name" }
  ),
  "insert a post with comments and tags": view.insert({
    title: "Hello",
    comments: { insert: two },
    tags: { link: [1, 2] }
  }),
  "replace a post's comments and tags": view.update(1, {
    comments: { update: [[1, { body: "Edited" }]], insert: two, others: "delete" },
    tags: { link: [2], others: "unlink" }
  }),
  "insert under a restriction": mine.posts.columns("title").insert({ title: "Mine", userId: 1 }),
  "delete a row": db.likes.delete(2),
  "delete a row with what depends on it": db.posts.columns("title").delete(1)
}

/** Inserts `count` posts, edits them through every verb, upserts them and deletes them. Gives each write's count. */
const lifeOf = Effect.fnUntraced(function* (count: number) {
  const counts: Array<number> = []
  const counted = Effect.fnUntraced(function* <A>(write: Effect.Effect<A, unknown, any>) {
    let result!: A
    counts.push((yield* statementsOf(Effect.map(write, (value) => (result = value)))).length)
    return result
  })
  const posts = mine.posts.preload({ comments: true, tags: true })
  const slug = (n: number) => `${count} ${n}`
  const inserted = yield* counted(
    posts.insertMany(
      upTo(count).map((n) => ({
        title: "x",
        slug: slug(n),
        author: { insert: { name: "x" } },
        comments: { insert: upTo(4).map((line) => ({ line, body: "x", authorId: 1 })) },
        tags: { link: [1], insert: [{ name: slug(n) }] }
      }))
    )
  )
  yield* counted(
    posts.updateMany(
      inserted.map(({ comments, id }) => [
        id,
        {
          author: { update: { name: "y" } },
          comments: {
            update: [[comments[0].id, { body: "y" }]],
            delete: [comments[1].id],
            upsert: [
              { line: 3, body: "y" },
              { line: 9, body: "y" }
            ],
            by: ["postId", "line"],
            others: "delete"
          },
          tags: { link: [2], update: [[1, { through: { place: 1 } }]], others: "unlink" }
        }
      ])
    )
  )
  yield* counted(
    posts.upsertMany(
      upTo(2 * count).map((n) => ({ slug: slug(n), title: "z" })),
      { by: "slug" }
    )
  )
  yield* counted(posts.deleteMany(inserted.map(({ id }) => id)))
  return counts
})

describeEach(databases, "typical writes", (database) =>
  layer(database.layer())((it) => {
    if (database.name !== "pglite") {
      it.effect("send the recorded SQL", () =>
        Effect.gen(function* () {
          yield* reset
          const sections = []
          for (const [title, write] of Object.entries(typical)) {
            const statements = yield* statementsOf<unknown, unknown, any>(write)
            sections.push([`-- ## ${title}`, ...statements.map(({ sql }) => `${sql};`)].join("\n"))
          }
          const recorded = `${sections.join("\n\n")}\n`
          // MySQL has no RETURNING, so it sends more than MariaDB does.
          const server = database.name === "mysql" && !(yield* isMariadb) ? "mysql8" : database.name
          yield* Effect.promise(() => expect(recorded).toMatchFileSnapshot(`typical.${server}.sql`))
        })
      )
    }

    it.effect("take as many statements for 300 rows as for two", () =>
      Effect.gen(function* () {
        yield* reset
        expect(yield* lifeOf(300)).toEqual(yield* lifeOf(2))
      }).pipe(Effect.provideService(Load.Strategy, "separate"))
    )

    it.effect("take as many merged statements for 300 rows as for two", () =>
      Effect.gen(function* () {
        yield* reset
        expect(yield* lifeOf(300)).toEqual(yield* lifeOf(2))
      }).pipe(Effect.provideService(Load.Strategy, "single"))
    )
  })
)
