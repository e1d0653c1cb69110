/** A process that updates a post and gives it a comment, and then waits to be killed before it commits. */
import { MysqlClient } from "@effect/sql-mysql2"
import { PgClient } from "@effect/sql-pg"
import { SqliteClient } from "@effect/sql-sqlite-node"
import { Effect, Redacted, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { Statement } from "effect/sql"

const options = { primaryKey: "id", defaults: ["id"], columnNames: "snake_case" } as const
const posts = Table.make("posts", Schema.Struct({ id: Schema.Int, title: Schema.String }), options)
const comments = Table.make(
  "comments",
  Schema.Struct({ id: Schema.Int, postId: Schema.Int, body: Schema.String }),
  options
)
const db = Catalog.make([posts, comments], {
  posts: { comments: Association.hasMany(comments, { foreignKey: "postId" }) }
})

const url = process.argv[2]
const client = url.startsWith("sqlite:")
  ? SqliteClient.layer({ filename: url.slice("sqlite:".length) })
  : (url.startsWith("mysql") ? MysqlClient : PgClient).layer({ url: Redacted.make(url) })

// It stops at the read-back, when every change has been sent.
let hasInserted = false
const stall: Statement.Transformer = (statement) => {
  if (hasInserted) process.stdout.write("stalled")
  const next = hasInserted ? Effect.sleep("1 minute") : Effect.void
  hasInserted ||= statement.compile()[0].includes("INSERT")
  return Effect.as(next, statement)
}

await db.posts
  .update(1, { title: "x", comments: { insert: [{ body: "x" }] } })
  .pipe(Effect.provideService(Statement.CurrentTransformer, stall), Effect.provide(client), Effect.runPromise)
