import { expect, layer } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import * as Drift from "effect-preload/Drift"
import { createTable, databases, describeEach } from "../support/index.ts"
import { execute, pull } from "./support.ts"

const summary = (db) =>
  Effect.map(Drift.check(db), (all) => all.map(({ kind, path, severity }) => `${severity} ${kind} ${path}`))

const table = (name, fields, options = {}) =>
  Table.make(name, Schema.Struct({ id: Schema.Int, ...fields }), {
    primaryKey: "id",
    columnNames: "snake_case",
    ...options
  })

const users = table("users", { name: Schema.String })
const postFields = { userId: Schema.Int, editorId: Schema.NullOr(Schema.Int), kind: Schema.String }
const posts = table("posts", postFields)
const profiles = table("profiles", { userId: Schema.Int })
const notes = table("notes", { subjectType: Schema.String, subjectId: Schema.Int, userId: Schema.Int })
const blog = (associations) => Catalog.make([users, posts, profiles, notes], associations)

const setUp = execute(`
  DROP VIEW IF EXISTS names;
  ${["users", "posts", "profiles", "notes"].map((name) => `DROP TABLE IF EXISTS ${name};`).join("\n")}
  CREATE TABLE users (id int PRIMARY KEY, name varchar(50) NOT NULL, nick_name varchar(50));
  CREATE TABLE posts (id int PRIMARY KEY, user_id int NOT NULL, editor_id int, kind varchar(9) NOT NULL);
  CREATE INDEX posts_user ON posts (user_id, id);
  CREATE INDEX posts_kind ON posts (kind, editor_id);
  CREATE TABLE profiles (id int PRIMARY KEY, user_id int NOT NULL UNIQUE);
  CREATE TABLE notes (id int PRIMARY KEY, subject_type varchar(9) NOT NULL, subject_id int NOT NULL, user_id int NOT NULL);
  CREATE UNIQUE INDEX notes_subject ON notes (subject_type, subject_id);
  CREATE VIEW names AS SELECT id, name FROM users;
`)

describeEach(databases, "The drift check", (database) =>
  layer(database.layer({ transformResultNames: (name) => name.toUpperCase() }))((it) => {
    const check = (title, body) => it.effect(title, () => Effect.andThen(setUp, Effect.gen(body)))

    check("passes a catalog that fits, with a view and with fewer fields than columns", function* () {
      const db = Catalog.make([users, posts, profiles, notes, table("names", { name: Schema.String })], {
        users: {
          posts: Association.hasMany(posts, { foreignKey: "userId" }),
          profile: Association.hasOne(profiles, { foreignKey: "userId" }),
          latest: Association.hasOne(posts, { foreignKey: "userId", orderBy: { id: "desc" } }),
          note: Association.hasOne(notes, { foreignKey: "subjectId", typeKey: "subjectType", typeValue: "user" }),
          drafts: Association.hasMany(posts, { foreignKey: "editorId", where: { kind: "draft" } })
        },
        posts: {
          author: Association.belongsTo(users, { foreignKey: "userId", required: true }),
          profile: Association.hasOneThrough(profiles, { via: ["author", "profile"] })
        },
        notes: {
          subject: Association.polymorphic({ user: users }, { foreignKey: "subjectId", typeKey: "subjectType" })
        }
      })
      expect(yield* Drift.check(db)).toEqual([])
      yield* Drift.verify(db)
    })

    check("finds missing tables and columns, and names what is there instead", function* () {
      const fields = { nickName: Schema.NullOr(Schema.String), age: Schema.Int }
      const db = Catalog.make([table("users", fields, { columnNames: {} }), table("gone", {}), table("Pro_files", {})])
      expect((yield* Drift.check(db)).map(({ kind, message, path }) => [kind, path, message])).toEqual([
        ["MissingColumn", "users.nickName", expect.stringContaining('It has "nick_name": say so in columnNames')],
        ["MissingColumn", "users.age", 'The table "users" has no column "age". Add it, or remove the field.'],
        ["MissingTable", "gone", 'The database has no table "gone". Create it, or remove it from the catalog.'],
        ["MissingTable", "Pro_files", expect.stringContaining('It has "profiles"')],
        ["MissingColumn", "users", expect.stringContaining('"name" is NOT NULL and has no default')]
      ])
      expect(yield* summary(Catalog.make([table("users", {}, { sqlSchema: "nowhere" })]))).toEqual([
        "error MissingTable users"
      ])
    })

    check("compares names in the letter case that the database does", function* () {
      const db = Catalog.make([table("users", { name: Schema.String }, { columnNames: { name: "NAME" } })])
      const loads = yield* Effect.isSuccess(db.users)
      expect(loads).toBe(database.dialect !== "pg")
      expect(yield* summary(db)).toEqual(loads ? [] : ["error MissingColumn users.name"])
    })

    check("finds a NULL that a field or a required association has no place for", function* () {
      const nick = (schema) => summary(Catalog.make([table("users", { name: Schema.String, nickName: schema })]))
      expect(yield* nick(Schema.String)).toEqual(["error Nullable users.nickName"])
      for (const schema of [Schema.NullOr, Schema.OptionFromNullOr, Schema.optionalKey, Schema.UndefinedOr]) {
        expect(yield* nick(schema(Schema.String))).toEqual([])
      }
      const db = blog({ posts: { editor: Association.belongsTo(users, { foreignKey: "editorId", required: true }) } })
      expect(yield* summary(db)).toEqual(["error Nullable posts.editor", "warning MissingIndex posts.editor"])
    })

    check("lets a subtype need a column that other rows leave NULL", function* () {
      const subtype = (kind, fields) =>
        table(
          kind,
          { kind: Schema.Literal(kind), userId: Schema.Int, ...fields },
          { sqlName: "posts", where: { kind } }
        )
      const subtypes = [subtype("edited", { editorId: Schema.Int }), subtype("draft", { gone: Schema.Int })]
      const db = Catalog.make([...subtypes, Table.union("posts", subtypes, { discriminator: "kind" })])
      expect(yield* summary(db)).toEqual(["error MissingColumn draft.gone"])
    })

    check("finds a to-one that is neither unique nor ordered, and a key that is not unique", function* () {
      const db = blog({
        users: {
          post: Association.hasOne(posts, { foreignKey: "userId" }),
          posts: Association.hasMany(posts, { foreignKey: "userId" }),
          any: Association.hasOneThrough(posts, { via: ["posts"] }),
          last: Association.hasOneThrough(posts, { via: ["posts"], orderBy: { id: "desc" } })
        },
        profiles: { post: Association.belongsTo(posts, { foreignKey: "userId", references: "userId" }) }
      })
      expect(yield* summary(db)).toEqual(
        ["users.post", "users.any", "profiles.post"].map((path) => `error NotUnique ${path}`)
      )
      expect(yield* summary(Catalog.make([table("posts", postFields, { primaryKey: "kind" })]))).toEqual([
        "warning NotUnique posts"
      ])
    })

    check("gives each missing index once, as a statement that mends it", function* () {
      const db = blog({
        users: {
          edited: Association.hasMany(posts, { foreignKey: "editorId" }),
          noted: Association.manyToMany(posts, { through: notes, foreignKey: "userId", targetKey: "subjectId" })
        },
        posts: { editor: Association.belongsTo(users, { foreignKey: "editorId" }) }
      })
      const findings = yield* Drift.check(db)
      expect(findings.map(({ severity, sql }) => [severity, sql?.replace(/.* ON |["`]/g, "")])).toEqual([
        ["warning", "posts (editor_id);"],
        ["warning", "notes (user_id);"],
        ["warning", "notes (subject_id);"]
      ])
      yield* Drift.verify(db)
      for (const { sql } of findings) yield* execute(`${sql}\n`)
      expect(yield* Drift.check(db)).toEqual([])
    })

    if (database.dialect !== "mysql") {
      check("counts a partial index only where its condition may hold", function* () {
        yield* execute(`
          CREATE UNIQUE INDEX one_draft ON posts (user_id) WHERE kind = 'draft';
          CREATE INDEX editors ON posts (editor_id) WHERE editor_id IS NOT NULL;
          CREATE INDEX some_notes ON notes (user_id) WHERE id > 5;
          CREATE INDEX odd_notes ON notes ((user_id + 1));
        `)
        const db = blog({
          users: {
            draft: Association.hasOne(posts, { foreignKey: "userId", where: { kind: "draft" } }),
            post: Association.hasOne(posts, { foreignKey: "userId" }),
            edited: Association.hasMany(posts, { foreignKey: "editorId" }),
            notes: Association.hasMany(notes, { foreignKey: "userId" })
          }
        })
        expect(yield* summary(db)).toEqual(["error NotUnique users.post", "warning MissingIndex users.notes"])
      })
    }

    check("fails verify with every error, also those that a restriction hides", function* () {
      const db = Catalog.make([table("users", { age: Schema.Int, name: Schema.Boolean })])
      const error = yield* Effect.flip(Drift.verify(Catalog.restrict(db, { users: { hide: ["age"] } })))
      expect(error).toBeInstanceOf(Drift.DriftError)
      expect(error.message).toMatch(
        /users\.age: The table .*\n.*users\.name: .* expects boolean\. Use Schema\.String\.$/
      )
      expect((yield* Effect.flip(Drift.check({} as never))).message).toContain("Expected a catalog")
    })

    check("passes what pull writes", function* () {
      expect(yield* Drift.check((yield* pull()).db)).toEqual([])
    })

    it.effect("flags each pair of Schema and type that does not load, and passes the usual ones", () =>
      Effect.gen(function* () {
        const values = {
          int: 7,
          bigint: 9007199254740993n,
          float: 1.5,
          decimal: "12345678901234567890123.45",
          text: "words",
          boolean: true,
          timestamp: new Date(0),
          bytes: new Uint8Array([255, 0]),
          json: { a: 1 },
          "int[]": [1]
        }
        const schemas = {
          int: Schema.Int,
          bigint: Schema.BigInt,
          float: Schema.Number,
          decimal: Schema.BigDecimal,
          text: Schema.String,
          boolean: Schema.Boolean,
          timestamp: Schema.Date,
          bytes: Schema.Uint8Array,
          json: Schema.Struct({ a: Schema.Int }),
          "int[]": Schema.Array(Schema.Int)
        }
        const types = Object.keys(values)
        yield* createTable("samples", Object.fromEntries(types.map((type) => [type, type])), [Object.values(values)])
        const missed = []
        for (const type of types) {
          for (const [name, schema] of Object.entries(schemas)) {
            const db = Catalog.make([Table.make("samples", Schema.Struct({ [type]: Schema.NullOr(schema) }))])
            const isFlagged = (yield* Drift.check(db)).length > 0
            if (name === type) expect([type, isFlagged]).toEqual([type, false])
            if (!isFlagged && (yield* Effect.isFailure(db.samples))) missed.push([name, type])
          }
        }
        // What is left depends on the values, since the type can hold both those that decode and those that do not.
        const documents = ["json", "int[]"]
        const inText = ["bigint", "decimal", "timestamp", ...documents]
        const dependsOnValues = ([schema, type]) =>
          (documents.includes(schema) && (database.dialect === "pg" ? type === "json" : documents.includes(type))) ||
          (database.dialect !== "pg" && schema === "boolean" && type === "int") ||
          (database.dialect === "mysql" && type === "text" && ["timestamp", ...documents].includes(schema)) ||
          (database.dialect === "sqlite" &&
            (type === "bigint" || (inText.includes(schema) && ["text", ...inText].includes(type))))
        expect(missed.filter((pair) => !dependsOnValues(pair))).toEqual([])
      })
    )

    if (database.dialect !== "sqlite") {
      it.effect("finds an enum's labels that the Schema lacks", () =>
        Effect.gen(function* () {
          const labels = `('ok', 'it''s, new')`
          yield* execute(
            database.dialect === "pg"
              ? `CREATE TYPE mood AS ENUM ${labels};\nCREATE TABLE moods (id int PRIMARY KEY, one mood NOT NULL, many mood[] NOT NULL)`
              : `CREATE TABLE moods (id int PRIMARY KEY, one enum${labels} NOT NULL)`
          )
          const messages = (one) => {
            const fields = database.dialect === "pg" ? { one, many: Schema.Array(one) } : { one }
            return Effect.map(Drift.check(Catalog.make([table("moods", fields)])), (all) =>
              all.map(({ message }) => message)
            )
          }
          const lacking = expect.stringContaining(`can hold "it's, new", which the Schema lacks`)
          expect(yield* messages(Schema.Literals(["ok"]))).toEqual(
            database.dialect === "pg" ? [lacking, lacking] : [lacking]
          )
          expect(yield* messages(Schema.Literals(["ok", "it's, new", "retired"]))).toEqual([])
          expect(yield* messages(Schema.String)).toEqual([])
        })
      )
    }
  })
)
