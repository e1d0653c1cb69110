/** A PGlite in memory, in which tenant 1 has three users and 30 posts, every fifth a draft. Tenant 2 has one user. */
import { PgliteClient } from "@effect/sql-pglite"
import { Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"

const seed = Effect.gen(function* () {
  const sql = yield* SqlClient.SqlClient
  yield* sql`
    CREATE TABLE users (
      id serial PRIMARY KEY, tenant_id int NOT NULL, name text NOT NULL, email text NOT NULL, token text NOT NULL UNIQUE
    )`
  yield* sql`
    CREATE TABLE posts (
      id serial PRIMARY KEY, tenant_id int NOT NULL, user_id int NOT NULL REFERENCES users, title text NOT NULL,
      body text NOT NULL, published boolean NOT NULL, version int NOT NULL DEFAULT 1, created_at timestamptz NOT NULL
    )`
  yield* sql`
    CREATE TABLE comments (
      id serial PRIMARY KEY, tenant_id int NOT NULL, post_id int NOT NULL REFERENCES posts,
      user_id int NOT NULL REFERENCES users, body text NOT NULL
    )`
  yield* sql`CREATE TABLE tags (id serial PRIMARY KEY, tenant_id int NOT NULL, name text NOT NULL, UNIQUE (tenant_id, name))`
  yield* sql`CREATE TABLE post_tags (post_id int REFERENCES posts, tag_id int REFERENCES tags, PRIMARY KEY (post_id, tag_id))`
  yield* sql`CREATE INDEX ON posts (user_id)`
  yield* sql`CREATE INDEX ON comments (post_id)`
  yield* sql`
    INSERT INTO users (tenant_id, name, email, token)
    SELECT tenant, name, lower(name) || '@example.com', lower(name) || '-token'
    FROM (VALUES (1, 'Ann'), (1, 'Bob'), (1, 'Cy'), (2, 'Dee')) AS members (tenant, name)`
  yield* sql`
    INSERT INTO posts (tenant_id, user_id, title, body, published, created_at)
    SELECT 1, 1 + n % 3, 'Post ' || n, repeat('Words. ', 20), n % 5 <> 0, timestamptz '2026-01-01Z' + n * interval '24 hours'
    FROM generate_series(1, 30) n`
  yield* sql`
    INSERT INTO comments (tenant_id, post_id, user_id, body)
    SELECT 1, (n + 1) / 2, 1 + n % 3, 'Comment ' || n FROM generate_series(1, 60) n`
})

export const Database = Layer.effectDiscard(seed).pipe(Layer.provideMerge(PgliteClient.layer()))
