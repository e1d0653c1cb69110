import { expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import * as Generate from "effect-preload/Generate"

const table = (name, fields) => Table.make(name, Schema.Struct({ id: Schema.Int, ...fields }), { primaryKey: "id" })

const users = table("users", { email: Schema.String })
const profiles = table("profiles", { userId: Schema.Int, links: Schema.Array(Schema.String) })
const posts = table("posts", { userId: Schema.NullOr(Schema.Int), at: Schema.Date })
const likes = table("likes", { type: Schema.String, subjectId: Schema.Int })
const db = Catalog.make([users, profiles, posts, likes], {
  users: {
    profile: Association.hasOne(profiles, { foreignKey: "userId" }),
    posts: Association.hasMany(posts, { foreignKey: "userId" }),
    latest: Association.hasOne(posts, { foreignKey: "userId", orderBy: { at: "desc" } })
  },
  posts: {
    author: Association.belongsTo(users, { foreignKey: "userId" }),
    profile: Association.hasOneThrough(profiles, { via: ["author", "profile"] })
  },
  likes: {
    subject: Association.polymorphic({ user: users, post: posts }, { foreignKey: "subjectId", typeKey: "type" })
  }
})

it.effect("draws each foreign key once, and each chain as a dotted line", () =>
  Effect.gen(function* () {
    expect(yield* Generate.diagram(db)).toBe(`erDiagram
  "users" {
    int id PK
    string email
  }
  "profiles" {
    int id PK
    int userId FK
    string[] links
  }
  "posts" {
    int id PK
    int userId FK "nullable"
    date at
  }
  "likes" {
    int id PK
    string type
    int subjectId FK
  }
  "users" ||--o| "profiles" : "profile"
  "users" |o--o{ "posts" : "posts / latest / author"
  "posts" }o..o| "profiles" : "profile"
  "users" |o--o{ "likes" : "subject"
  "posts" |o--o{ "likes" : "subject"
`)
  })
)

it.effect("leaves out what a restriction hides", () =>
  Effect.gen(function* () {
    const drawn = yield* Generate.diagram(Catalog.restrict(db, { users: { hide: ["email", "latest"] } }))
    expect(drawn).toContain('"posts / author"')
    expect(drawn).not.toContain("email")
  })
)

it.effect("keeps names from being read as Mermaid", () =>
  Effect.gen(function* () {
    const odd = table('a"\n%%<b>', { "x y}": Schema.Int, pk: Schema.Int, "2fa": Schema.Int, größe: Schema.Int })
    expect((yield* Generate.diagram(Catalog.make([odd]))).split("\n").slice(1, -2)).toEqual([
      '  "a#34;#10;#37;#37;#60;b#62;" {',
      "    int id PK",
      '    int x_y_ "x#32;y#125;"',
      '    int _pk "pk"',
      '    int _2fa "2fa"',
      "    int größe"
    ])
  })
)

it.effect("draws a table whose scope holds a value that JSON lacks", () =>
  Effect.gen(function* () {
    const fields = Schema.Struct({ id: Schema.Int, userId: Schema.Int, tenant: Schema.BigInt })
    const notes = Table.make("notes", fields, { primaryKey: "id", where: { tenant: 1n } })
    const scoped = Catalog.make([users, notes], {
      users: { notes: Association.hasMany(notes, { foreignKey: "userId", where: { tenant: 1n } }) }
    })
    expect(yield* Generate.diagram(scoped)).toContain('"users" ||--o{ "notes" : "notes"')
  })
)

it.effect("draws the tables that are chosen, and those near them", () =>
  Effect.gen(function* () {
    const outline = (options) =>
      Effect.map(Generate.diagram(db, options), (drawn) => ({
        tables: Array.from(drawn.matchAll(/"(\w+)" \{/g), ([, name]) => name),
        lines: Array.from(drawn.matchAll(/ : "(\w+)/g), ([, name]) => name)
      }))
    expect(yield* outline({ tables: ["likes"] })).toEqual({ tables: ["likes"], lines: [] })
    expect(yield* outline({ tables: ["likes", "users"] })).toEqual({ tables: ["users", "likes"], lines: ["subject"] })
    expect(yield* outline({ tables: ["likes"], depth: 1 })).toEqual({
      tables: ["users", "posts", "likes"],
      lines: ["posts", "subject", "subject"]
    })
    expect(yield* Generate.diagram(db, { tables: ["likes"], depth: 2 })).toBe(yield* Generate.diagram(db))
    const refusal = (options) => Effect.map(Effect.flip(Generate.diagram(db, options)), ({ message }) => message)
    expect(yield* refusal({ tables: ["user"] })).toContain('Did you mean "users"?')
    expect(yield* refusal({ tables: [] })).toContain("Name a table")
    expect(yield* refusal({ depth: -1 })).toContain("from 0 up")
  })
)
