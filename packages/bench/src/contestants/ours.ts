/** effect-preload, as an application uses it: each call builds its query, and every row is validated and frozen. */
import { PgClient } from "@effect/sql-pg"
import { SqliteClient } from "@effect/sql-sqlite-node"
import { Effect, Layer, ManagedRuntime, Redacted, Schema } from "effect"
import { Association, Catalog, Load, Op, Table } from "effect-preload"
import type { SqlClient } from "effect/sql"
import { type Contestant, latest, pageSize } from "../workloads.ts"
import type { Endpoint } from "./endpoints.ts"
import type { Strategy } from "./index.ts"
import { effectPool } from "./pools.ts"

const Metadata = Schema.Struct({
  source: Schema.String,
  history: Schema.Array(Schema.Struct({ revision: Schema.Int, editor: Schema.String, note: Schema.String }))
})

const User = Schema.Struct({ id: Schema.Int, name: Schema.String, email: Schema.String })
const Post = Schema.Struct({ id: Schema.Int, userId: Schema.Int, title: Schema.String })

const makeCatalog = (createdAt: Schema.Codec<Date, unknown>, metadata: Schema.Codec<typeof Metadata.Type, unknown>) => {
  const Comment = Schema.Struct({
    id: Schema.Int,
    postId: Schema.Int,
    authorId: Schema.Int,
    body: Schema.String,
    upvotes: Schema.Int,
    createdAt,
    metadata
  })
  const users = Table.make("users", User, { primaryKey: "id", columnNames: "snake_case" })
  const posts = Table.make("posts", Post, { primaryKey: "id", columnNames: "snake_case" })
  const comments = Table.make("comments", Comment, { primaryKey: "id", columnNames: "snake_case" })
  return Catalog.make([users, posts, comments], {
    posts: { comments: Association.hasMany(comments, { foreignKey: "postId" }) },
    comments: { author: Association.belongsTo(users, { foreignKey: "authorId", required: true }) }
  })
}

type Db = ReturnType<typeof makeCatalog>

export const postgresCatalog = (): Db => makeCatalog(Schema.Date, Metadata)

export const sqliteCatalog = (): Db => makeCatalog(Schema.DateFromMillis, Schema.fromJsonString(Metadata))

export const posts = (db: Db) => db.posts.preload({ comments: { omit: ["metadata"], include: { author: ["name"] } } })

export const latestComments = (db: Db) =>
  db.posts
    .preload({
      comments: {
        omit: ["metadata"],
        orderBy: { createdAt: "desc" },
        limit: latest.comments,
        include: { author: ["name"] }
      }
    })
    .limit(latest.posts)

export const makeRuntime = <E>(client: Layer.Layer<SqlClient.SqlClient, E>, strategy: Strategy) =>
  ManagedRuntime.make(Layer.merge(client, Layer.succeed(Load.Strategy, strategy)))

export const postgresClient = (url: string) => PgClient.layer(effectPool(Redacted.make(url)))

const open = async <E>(
  db: Db,
  client: Layer.Layer<SqlClient.SqlClient, E>,
  strategy: Strategy
): Promise<Contestant> => {
  const runtime = makeRuntime(client, strategy)
  // The other contestants on Effect build their layers before the first call too.
  await runtime.context()
  return {
    one: (id) => runtime.runPromise(posts(db).find(id)),
    page: (after) =>
      runtime.runPromise(
        posts(db)
          .where({ id: Op.gt(after) })
          .limit(pageSize)
      ),
    byUser: (userId) => runtime.runPromise(posts(db).where({ userId })),
    latest: () => runtime.runPromise(latestComments(db)),
    all: () => runtime.runPromise(posts(db)),
    concurrent: (ids) =>
      runtime.runPromise(Effect.forEach(ids, (id) => posts(db).find(id), { concurrency: "unbounded" })),
    flat: (id) => runtime.runPromise(db.posts.find(id)),
    allWithJson: () => runtime.runPromise(db.posts.preload({ comments: { include: { author: ["name"] } } }))
  }
}

export const onPostgres = (url: string, strategy: Strategy): Promise<Contestant> =>
  open(postgresCatalog(), postgresClient(url), strategy)

export const onSqlite = (filename: string, strategy: Strategy): Promise<Contestant> =>
  open(sqliteCatalog(), SqliteClient.layer({ filename, readonly: true }), strategy)

/** No service of a request's own bears on its query, so requests share statements. */
export const endpoint = (url: string, strategy: Strategy): Endpoint<SqlClient.SqlClient> => {
  const db = postgresCatalog()
  const sharing = Layer.succeed(Load.ShareBy, [])
  const layer = Layer.mergeAll(postgresClient(url), Layer.succeed(Load.Strategy, strategy), sharing)
  return { layer, post: (id) => posts(db).find(id) }
}
