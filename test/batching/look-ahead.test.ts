/** A filtered list sends its levels together when the database is far away. A hook stands in for the distance. */
import { expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Fragment, Table } from "effect-preload"
import { anotherClient } from "../schema-cache/fixture.ts"
import { createTable, describeEach, execute, inTransaction, postgres, statementsOf } from "../support/index.ts"

const { Int, NullOr, Struct } = Schema

const setUp = Effect.fnUntraced(function* () {
  yield* createTable("posts", { id: "int", owner: "int" }, [
    [1, 1],
    [2, 1],
    [3, 2]
  ])
  yield* createTable("comments", { id: "int", post: "int", author: "int" }, [
    [11, 1, 7],
    [10, 1, null],
    [12, 3, 9],
    [13, 4, 8]
  ])
  yield* createTable("users", { id: "int" }, [[7], [8]])
  const posts = Table.make("posts", Struct({ id: Int, owner: Int }), { primaryKey: "id" })
  const comments = Table.make("comments", Struct({ id: Int, post: Int, author: NullOr(Int) }), { primaryKey: "id" })
  const users = Table.make("users", Struct({ id: Int }), { primaryKey: "id" })
  const db = Catalog.make([posts, comments, users], {
    posts: { comments: Association.hasMany(comments, { foreignKey: "post" }) },
    comments: { by: Association.belongsTo(users, { foreignKey: "author" }) }
  })

  const wire = { sent: 0, open: 0, most: 0, onStatement: (_count: number) => Effect.void }
  const onAcquire = Effect.gen(function* () {
    const count = ++wire.sent
    wire.most = Math.max(wire.most, ++wire.open)
    yield* Effect.sleep(40)
    yield* wire.onStatement(count)
    wire.open--
  })
  const on = yield* anotherClient(postgres, { onAcquire, minConnections: 4, maxConnections: 4 })

  /** The rows in brief, how many statements were sent, and how many of them at once. */
  const run = Effect.fnUntraced(function* (filter, wrap = (effect) => effect) {
    Object.assign(wire, { sent: 0, most: 0 })
    const rows = yield* on(wrap(db.posts.where(filter).preload({ comments: { include: { by: true } } })))
    const brief = rows.map((post) => [post.id, post.comments?.map(({ by, id }) => [id, by?.id ?? null])])
    return { rows: brief, sent: wire.sent, together: wire.most }
  })
  return { run, wire, admin: yield* anotherClient(postgres) }
})

const ofFirst = [
  [
    1,
    [
      [10, null],
      [11, 7]
    ]
  ],
  [2, []]
]

describeEach([postgres], "looking ahead", (database) => {
  const test = (title, body) =>
    it.live(title, () =>
      Effect.flatMap(setUp(), Effect.fnUntraced(body)).pipe(Effect.scoped, Effect.provide(database.layer()))
    )

  test("sends the same number of statements, together, once it has seen the query", function* ({ run }) {
    expect(yield* run({ owner: 1 })).toMatchObject({ rows: ofFirst, together: 1 })
    expect(yield* run({ owner: 1 })).toEqual({ rows: ofFirst, sent: 3, together: 3 })
    expect(yield* run({ owner: 2 })).toEqual({ rows: [[3, [[12, null]]]], sent: 3, together: 3 })
    // That run had no rows at its last level.
    expect(yield* run({ owner: 1 })).toEqual({ rows: ofFirst, sent: 3, together: 1 })
  })

  test("loads after all for a parent that it missed", function* ({ admin, run, wire }) {
    yield* run({ owner: 1 })
    // The root is the third statement to be sent. It is held until the others are done and a new post is in.
    const insert = Effect.andThen(Effect.sleep(300), Effect.orDie(admin(execute("INSERT INTO posts VALUES (4, 1)"))))
    wire.onStatement = (count) => (count === 3 ? insert : Effect.void)
    expect(yield* run({ owner: 1 })).toEqual({ rows: [...ofFirst, [4, [[13, 8]]]], sent: 5, together: 3 })
  })

  test("does not repeat a filter that may be volatile, or that was costly", function* ({ run, wire }) {
    const volatile = Fragment.sql`${Fragment.column("owner")} = 1 AND random() < 2`
    yield* run(volatile)
    expect(yield* run(volatile)).toEqual({ rows: ofFirst, sent: 3, together: 1 })
    wire.onStatement = (count) => (count === 1 ? Effect.sleep(500) : Effect.void)
    yield* run({ owner: 1 })
    expect(yield* run({ owner: 1 })).toEqual({ rows: ofFirst, sent: 3, together: 1 })
  })

  test("leaves a transaction, and a count of statements, as they were", function* ({ run }) {
    yield* run({ owner: 1 })
    expect(yield* run({ owner: 1 }, inTransaction)).toMatchObject({ rows: ofFirst, together: 1 })
    expect(yield* run({ owner: 99 }, statementsOf)).toMatchObject({ sent: 1 })
  })
})
