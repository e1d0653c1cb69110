/** Writes a blog with large JSON columns to PGlite in one call, then loads it whole and narrowed, and measures both. */
import { NodeRuntime } from "@effect/platform-node"
import { PgliteClient } from "@effect/sql-pglite"
import { Array as Arr, Console, Duration, Effect, Schema } from "effect"
import { Association, Catalog, Plan, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { SqlClient } from "effect/sql"
import { hash } from "node:crypto"

const User = Schema.Struct({ id: Schema.Int, name: Schema.String, settings: Schema.Json })
const Post = Schema.Struct({ id: Schema.Int, userId: Schema.Int, title: Schema.String, document: Schema.Json })
const Comment = Schema.Struct({
  id: Schema.Int,
  postId: Schema.Int,
  authorId: Schema.Int,
  body: Schema.String,
  metadata: Schema.Json
})

const options = { primaryKey: "id", columnNames: "snake_case" } as const
const users = Table.make("users", User, options)
const posts = Table.make("posts", Post, { ...options, defaults: ["id"] })
const comments = Table.make("comments", Comment, { ...options, defaults: ["id"] })

const db = Catalog.make([users, posts, comments], {
  posts: {
    author: Association.belongsTo(users, { foreignKey: "userId", required: true }),
    comments: Association.hasMany(comments, { foreignKey: "postId" })
  },
  comments: { author: Association.belongsTo(users, { foreignKey: "authorId", required: true }) }
})

// Both queries load the same rows. They differ only in their columns.
const whole = db.posts.preload({ author: true, comments: { include: { author: true } } })

const narrowed = db.posts
  .columns("title")
  .withColumns({ author: "name", comments: { columns: "body", include: { author: "name" } } })

/** A JSON document with this many keys. */
const filler = (seed: number, entries: number) =>
  Object.fromEntries(Array.from({ length: entries }, (_, n) => [`key${n}`, hash("md5", `${seed}/${n}`)]))

/** Many rows name the same user, who is inserted once. */
const user = (n: number) => {
  const id = 1 + (n % 50)
  return { upsert: { id, name: `User ${id}`, settings: filler(id, 50) }, by: "id", overwrite: [] } as const
}

const graph = Arr.range(1, 200).map((n) => ({
  title: `Post ${n}`,
  document: filler(n, 200),
  author: user(n),
  comments: {
    insert: Arr.range(n * 5 - 4, n * 5).map((m) => ({
      body: `Comment ${m}`,
      metadata: filler(m, 100),
      author: user(m * 7)
    }))
  }
}))

const show = (heading: string, text: string) => Console.log(`\n${heading}\n${text.replace(/^/gm, "  ")}`)

const seed = Effect.gen(function* () {
  const sql = yield* SqlClient.SqlClient
  yield* sql`CREATE TABLE users (id int PRIMARY KEY, name text NOT NULL, settings jsonb NOT NULL)`
  yield* sql`
    CREATE TABLE posts (
      id serial PRIMARY KEY, user_id int NOT NULL REFERENCES users, title text NOT NULL, document jsonb NOT NULL
    )`
  yield* sql`
    CREATE TABLE comments (
      id serial PRIMARY KEY, post_id int NOT NULL REFERENCES posts, author_id int NOT NULL REFERENCES users,
      body text NOT NULL, metadata jsonb NOT NULL
    )`
  yield* sql`CREATE INDEX ON comments (post_id)`

  const write = db.posts.columns().insertMany(graph)
  yield* Console.log("\n=== One write ===")
  yield* show("Steps", Plan.format(Plan.steps(write)))
  const { statements } = yield* recordStatements(write)
  const counts = yield* Effect.all([db.users.count(), db.posts.count(), db.comments.count()])
  yield* Console.log(
    `\n${statements.length} statements wrote ${counts[0]} users, ${counts[1]} posts and ${counts[2]} comments.`
  )
  yield* sql`ANALYZE`
})

const runs = 5

const shorten = (text: string) => (text.length > 400 ? `${text.slice(0, 400)}...` : text)

/** Prints a query's plan, statements and first row, and gives its median time and its size as JSON. */
const measure = Effect.fn(function* (title: string, query: typeof whole | typeof narrowed) {
  yield* Console.log(`\n=== ${title} ===`)
  yield* show("Plan (a + marks a key that was added)", Plan.format(Plan.make(query)))

  const load: Effect.Effect<ReadonlyArray<object>, unknown, SqlClient.SqlClient> = query
  const { result, statements } = yield* recordStatements(load)
  yield* show(`${statements.length} statements`, statements.map(({ sql }) => sql).join("\n\n"))
  yield* show(`The first of ${result.length} posts`, shorten(JSON.stringify(result[0])))

  const timings = yield* Effect.replicateEffect(
    Effect.map(Effect.timed(load), ([time]) => Duration.toMillis(time)),
    runs
  )
  const milliseconds = timings.toSorted((a, b) => a - b)[Math.floor(runs / 2)]
  return { title, milliseconds, kilobytes: Buffer.byteLength(JSON.stringify(result)) / 1000 }
})

const main = Effect.gen(function* () {
  yield* seed
  const [before, after] = [yield* measure("Whole", whole), yield* measure("Narrowed", narrowed)]

  yield* Console.log(`\n=== Measured: the median time of ${runs} runs, and the result's size as JSON ===\n`)
  for (const { kilobytes, milliseconds, title } of [before, after]) {
    yield* Console.log(
      `${title.padEnd(8)} ${milliseconds.toFixed(1).padStart(8)} ms ${kilobytes.toFixed(0).padStart(8)} kB`
    )
  }
  const ratio = (of: "milliseconds" | "kilobytes") => (before[of] / after[of]).toFixed(1)
  yield* Console.log(
    `\nWhole takes ${ratio("milliseconds")} times as long, and is ${ratio("kilobytes")} times as large.`
  )
})

console.log("Starting PGlite, a PostgreSQL that runs in this process, with 200 posts and 1,000 comments...")
NodeRuntime.runMain(Effect.provide(main, PgliteClient.layer()))
