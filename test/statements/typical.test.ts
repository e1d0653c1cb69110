/**
 * The SQL that typical queries send to each database, beside their rows. A change to the compiler shows here as a diff
 * to read. To accept it, run this file with `--update`.
 */
import { expect, layer } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Association, Catalog, Op, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { inspect } from "node:util"
import { type Database, databases, describeEach } from "../support/index.ts"

const { Int, NullOr, String, Struct } = Schema
const options = { primaryKey: "id", columnNames: "snake_case" } as const

const users = Table.make("users", Struct({ id: Int, name: String, bio: NullOr(String) }), options)
const posts = Table.make("posts", Struct({ id: Int, title: String }), options)
const comments = Table.make(
  "comments",
  Struct({ id: Int, postId: Int, authorId: NullOr(Int), body: String, createdAt: Schema.Date }),
  options
)
const tags = Table.make("tags", Struct({ id: Int, name: String, parentId: NullOr(Int) }), options)
const postTags = Table.make("post_tags", Struct({ postId: Int, tagId: Int }), {
  ...options,
  primaryKey: ["postId", "tagId"]
})
const orders = Table.make(
  "orders",
  Struct({
    id: String,
    userId: Int,
    status: Schema.Literals(["open", "paid"]),
    total: Schema.BigDecimal,
    gift: Schema.Boolean,
    details: Schema.Json
  }),
  options
)

const db = Catalog.make([users, posts, comments, tags, postTags, orders], {
  users: { orders: Association.hasMany(orders, { foreignKey: "userId" }) },
  posts: {
    comments: Association.hasMany(comments, { foreignKey: "postId" }),
    tags: Association.manyToMany(tags, { through: postTags, foreignKey: "postId", targetKey: "tagId" })
  },
  comments: { author: Association.belongsTo(users, { foreignKey: "authorId" }) },
  tags: { children: Association.hasMany(tags, { foreignKey: "parentId" }) }
})

const types = {
  pg: { time: "timestamptz", uuid: "uuid", status: "status", decimal: "numeric(10,2)", json: "jsonb" },
  sqlite: { time: "DATETIME", uuid: "TEXT", status: "TEXT", decimal: "NUMERIC", json: "JSON" },
  mysql: {
    time: "DATETIME(6)",
    uuid: "CHAR(36)",
    status: "ENUM('open','paid')",
    decimal: "DECIMAL(10,2)",
    json: "JSON"
  }
}

const orderId = "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"

const script = (dialect: Database["dialect"], { decimal, json, status, time, uuid } = types[dialect]) => `
  ${dialect === "pg" ? "CREATE TYPE status AS ENUM ('open', 'paid');" : ""}
  CREATE TABLE users (id INTEGER PRIMARY KEY, name VARCHAR(80) NOT NULL, bio TEXT);
  CREATE TABLE posts (id INTEGER PRIMARY KEY, title TEXT NOT NULL);
  CREATE TABLE comments (
    id INTEGER PRIMARY KEY, post_id INTEGER NOT NULL, author_id INTEGER, body TEXT NOT NULL, created_at ${time} NOT NULL);
  CREATE INDEX comments_post ON comments (post_id);
  CREATE TABLE tags (id INTEGER PRIMARY KEY, name VARCHAR(80) NOT NULL, parent_id INTEGER);
  CREATE TABLE post_tags (post_id INTEGER NOT NULL, tag_id INTEGER NOT NULL, PRIMARY KEY (post_id, tag_id));
  CREATE TABLE orders (
    id ${uuid} PRIMARY KEY, user_id INTEGER NOT NULL, status ${status} NOT NULL, total ${decimal} NOT NULL,
    gift BOOLEAN NOT NULL, details ${json} NOT NULL);
  INSERT INTO users VALUES (7, 'Ann', 'Writes.'), (8, 'Bob', NULL);
  INSERT INTO posts VALUES (7, 'Hello'), (9, 'Again');
  INSERT INTO comments VALUES
    (1, 7, 8, 'First', '2024-01-01 10:00:00'), (2, 7, NULL, 'Second', '2024-01-02 10:00:00'),
    (3, 9, 7, 'Third', '2024-01-03 10:00:00');
  INSERT INTO tags VALUES (1, 'data', NULL), (2, 'sql', 1), (3, 'joins', 2);
  INSERT INTO post_tags VALUES (7, 2), (7, 3), (9, 2);
  INSERT INTO orders VALUES ('${orderId}', 7, 'paid', 19.99, TRUE, '{"note": "Thanks"}')`

const thread = db.posts.withColumns({ comments: { columns: ["body"], include: { author: ["name"] } } })
const newest = db.comments.columns("body").orderBy({ createdAt: "desc" })

const queries = {
  "a row by its key": db.users.find(7),
  "rows by their keys": db.users.findMany([8, 7]),
  "a post, its comments and their authors": thread.find(7),
  "a short list, with its associations": thread.limit(20),
  "a list with no limit, a level at a time": db.posts.preload({ comments: { include: { author: ["name"] } } }),
  "the latest comment of each post": db.posts.withColumns({
    comments: { columns: ["body"], orderBy: { createdAt: "desc" }, limit: 1 }
  }),
  "a many-to-many": db.posts.withColumns({ tags: ["name"] }),
  "a uuid, an enum, a decimal, a boolean and JSON": db.orders.find(orderId),
  "filters on text, a list and a time": db.comments
    .columns("body")
    .where({ body: Op.ne("Spam"), postId: Op.in([7, 9]), createdAt: Op.gte(new Date("2024-01-02T00:00Z")) }),
  "a relation filter": db.posts.where({ comments: { some: { author: { is: { name: "Bob" } } } } }),
  "a count for each row": db.posts.compute({ replies: { count: "comments" } }).orderBy({ replies: "desc" }),
  "two pages": Effect.flatMap(newest.page({ size: 2 }), ({ next }) => newest.page({ size: 2, after: next })),
  "totals by group": db.orders.groups({ by: "status", compute: { n: { count: true }, total: { sum: "total" } } }),
  "a tree": db.tags.withColumns({ children: { columns: ["name"], recurse: true } }).find(1)
}

const comment = (label: string, value: unknown) =>
  `${label} ${inspect(JSON.parse(JSON.stringify(value, (_, v) => (typeof v === "bigint" ? `${v}n` : v))), { depth: null, breakLength: 110, compact: 6 })}`.replace(
    /^/gm,
    "-- "
  )

describeEach(databases, "typical queries", (database) =>
  layer(database.layer())((it) => {
    it.effect("send the recorded SQL, and give the recorded rows", () =>
      Effect.gen(function* () {
        const sql = yield* SqlClient.SqlClient
        for (const statement of script(database.dialect).split(";")) yield* sql.unsafe(statement).unprepared
        const sections = []
        const sent = {}
        for (const [title, query] of Object.entries(queries)) {
          const { result, statements } = yield* recordStatements<unknown, unknown, SqlClient.SqlClient>(query)
          sent[title] = statements.map(({ sql }) => sql).join()
          const texts = statements.map(({ parameters, sql }) => `${sql};\n${comment("binds", parameters)}`)
          sections.push([`-- ## ${title}`, ...texts, comment("gives", result)].join("\n"))
        }
        const [find, tree] = [sent["a row by its key"], sent["a post, its comments and their authors"]]
        expect(find.length).toBeLessThan(database.name === "postgres" ? 120 : 300)
        if (database.name === "postgres") expect(tree.length).toBeLessThan(700)
        const ordinary = find + tree + sent["a uuid, an enum, a decimal, a boolean and JSON"]
        expect(ordinary).not.toMatch(/typeof|regexp_replace|CASE|SET STATEMENT|SET_VAR/)
        const recorded = `${sections.join("\n\n")}\n`
        yield* Effect.promise(() => expect(recorded).toMatchFileSnapshot(`typical.${database.name}.sql`))
      })
    )
  })
)
