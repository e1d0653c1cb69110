/** The four databases that suites run on. In a fresh one, text sorts by code point. */
import { MysqlClient } from "@effect/sql-mysql2"
import { PgClient } from "@effect/sql-pg"
import { PgliteClient } from "@effect/sql-pglite"
import { SqliteClient } from "@effect/sql-sqlite-node"
import { Context, Effect, Layer, Redacted, type Scope } from "effect"
import { SqlClient } from "effect/sql"
import { randomUUID } from "node:crypto"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { inject } from "vitest"
import { mariadbd } from "./mariadb.ts"
import { emptyPglite } from "./pglite.ts"

/** Driver settings. Each driver takes those that it knows: only @effect/sql-pg has `onAcquire`, for one. */
export type ClientOptions = Omit<
  PgClient.PgPoolConfig,
  "url" | "host" | "port" | "database" | "username" | "password"
> &
  Pick<MysqlClient.MysqlClientConfig, "disablePreparedStatements">

export interface Database {
  readonly name: "postgres" | "pglite" | "sqlite" | "mysql" | "libsql" | "d1" | "sqlite-do"
  readonly dialect: "pg" | "sqlite" | "mysql"
  /** Why this machine cannot run it, if it cannot. */
  readonly missing?: string | undefined
  /** A client on a fresh, empty, private database, which is dropped with the layer. */
  readonly layer: (options?: ClientOptions) => Layer.Layer<SqlClient.SqlClient>
}

/** The URL of the database behind `layer()`, for a second client or another process. PGlite has none. */
export class DatabaseUrl extends Context.Service<DatabaseUrl, string>()("test/DatabaseUrl") {}

export interface DatabaseWithUrl extends Database {
  readonly layer: (options?: ClientOptions) => Layer.Layer<SqlClient.SqlClient | DatabaseUrl>
  /** Creates a fresh database and gives its URL. It is dropped with the scope. */
  readonly create: Effect.Effect<string, never, Scope.Scope>
  /** A client on an existing database. */
  readonly connect: (url: string, options?: ClientOptions) => Layer.Layer<SqlClient.SqlClient>
}

export const withLayer = (database: Omit<DatabaseWithUrl, "layer">): DatabaseWithUrl => ({
  ...database,
  layer: (options) =>
    Layer.unwrap(
      Effect.map(database.create, (url) => Layer.merge(database.connect(url, options), Layer.succeed(DatabaseUrl, url)))
    )
})

/** The run's own server, which global-setup.ts starts at the first request. */
const sharedServer = async (name: string): Promise<string> => {
  const response = await fetch(`${inject("servers")}/${name}`)
  if (!response.ok) throw new Error(await response.text())
  return response.text()
}

const onServer = (server: {
  readonly name: "postgres" | "mysql"
  readonly dialect: Database["dialect"]
  readonly missing?: string | undefined
  readonly override: string | undefined
  readonly connect: DatabaseWithUrl["connect"]
  readonly createOptions: (sql: SqlClient.SqlClient) => Effect.Effect<string, unknown>
  readonly dropOptions: string
}): DatabaseWithUrl => {
  const create = Effect.gen(function* () {
    const serverUrl = server.override || (yield* Effect.promise(() => sharedServer(server.name)))
    const name = `effect_preload_test_${randomUUID().replaceAll("-", "")}`
    const administer = (verb: string, options: typeof server.createOptions) =>
      Effect.gen(function* () {
        const sql = yield* SqlClient.SqlClient
        yield* sql`${sql.literal(verb)} DATABASE ${sql(name)} ${sql.literal(yield* options(sql))}`.unprepared
      }).pipe(Effect.provide(server.connect(serverUrl)), Effect.orDie)

    yield* Effect.acquireRelease(administer("CREATE", server.createOptions), () =>
      administer("DROP", () => Effect.succeed(server.dropOptions))
    )
    const url = new URL(serverUrl)
    url.pathname = name
    return url.href
  })
  return withLayer({
    name: server.name,
    dialect: server.dialect,
    missing: server.missing,
    connect: server.connect,
    create
  })
}

export const postgres: DatabaseWithUrl = onServer({
  name: "postgres",
  dialect: "pg",
  override: process.env.DATABASE_URL,
  connect: (url, options) => Layer.orDie(PgClient.layer({ ...options, url: Redacted.make(url) })),
  // Both sort by code point. The builtin provider, new in PostgreSQL 17, also knows the case of letters beyond ASCII.
  createOptions: (sql) =>
    Effect.map(
      sql<{ builtin: boolean }>`SELECT current_setting('server_version_num')::int >= 170000 AS builtin`,
      ([{ builtin }]) =>
        `TEMPLATE template0 ENCODING 'UTF8' LC_COLLATE 'C' ${builtin ? "LOCALE_PROVIDER builtin BUILTIN_LOCALE 'C.UTF-8'" : ""}`
    ),
  dropOptions: "WITH (FORCE)"
})

export const mysql: DatabaseWithUrl = onServer({
  name: "mysql",
  dialect: "mysql",
  missing: process.env.MYSQL_URL || mariadbd ? undefined : "MYSQL_URL is not set and mariadbd is not installed",
  override: process.env.MYSQL_URL,
  connect: (url, options) => Layer.orDie(MysqlClient.layer({ ...options, url: Redacted.make(url) })),
  // MariaDB and MySQL have different names for the binary collation in which trailing spaces count.
  createOptions: (sql) =>
    Effect.map(
      sql<{ version: string }>`SELECT version() AS version`,
      ([{ version }]) => `CHARACTER SET utf8mb4 COLLATE utf8mb4_${version.includes("MariaDB") ? "nopad" : "0900"}_bin`
    ),
  dropOptions: ""
})

/** Its URL is `sqlite:` and the file's absolute path. */
export const sqlite: DatabaseWithUrl = withLayer({
  name: "sqlite",
  dialect: "sqlite",
  create: Effect.acquireRelease(
    Effect.sync(() => mkdtempSync(join(tmpdir(), "effect-preload-sqlite-"))),
    (folder) => Effect.sync(() => rmSync(folder, { recursive: true }))
  ).pipe(Effect.map((folder) => `sqlite:${join(folder, "test.db")}`)),
  connect: (url, options) =>
    Layer.effectDiscard(SqlClient.SqlClient.use((sql) => sql`PRAGMA synchronous = OFF`)).pipe(
      Layer.provideMerge(SqliteClient.layer({ ...options, filename: url.slice("sqlite:".length) })),
      Layer.orDie
    )
})

export const pglite: Database = {
  name: "pglite",
  dialect: "pg",
  layer: (options) =>
    Layer.unwrap(Effect.map(Effect.promise(emptyPglite), (empty) => PgliteClient.layer({ ...options, ...empty }))).pipe(
      Layer.orDie
    )
}

export const databases: ReadonlyArray<Database> = [postgres, pglite, sqlite, mysql]
