// Changing a generated table from a second file, so that the change outlives the next pull.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import * as Drift from "effect-preload/Drift"
import { Model } from "effect/schema"
import { TestClock } from "effect/testing"
import { describeEach, postgres, select, sqlite } from "../support/index.ts"
import { execute, importSource, pull } from "./support.ts"

const blog = `
  CREATE TABLE users (id int PRIMARY KEY, password text NOT NULL);
  CREATE TABLE posts (
    id int PRIMARY KEY, user_id int NOT NULL REFERENCES users, body text NOT NULL, settings json NOT NULL,
    lock_version int NOT NULL DEFAULT 1, deleted_at timestamp
  );
  CREATE TABLE follows (user_id int REFERENCES users, post_id int REFERENCES posts, since text, PRIMARY KEY (user_id, post_id));
  INSERT INTO users VALUES (1, 'secret');
  INSERT INTO posts (id, user_id, body, settings) VALUES (1, 1, 'long', '{"width":"7"}');
  INSERT INTO follows VALUES (1, 1, '2020');
`

/** The user's own file. */
const adjust = ({ db, follows, posts }) =>
  Catalog.extend(db, {
    replace: [
      Table.extend(posts, {
        fields: { settings: Schema.Struct({ width: Schema.FiniteFromString }) },
        omit: ["body"],
        version: "lockVersion",
        softDelete: "deletedAt"
      }),
      Table.extend(follows, { fields: { since: Schema.NullOr(Schema.FiniteFromString) } })
    ],
    associations: { users: { newest: Association.hasOne(posts, { foreignKey: "userId", orderBy: { id: "desc" } }) } }
  })

describeEach([postgres, sqlite], "A table that replaces a generated one", (database) => {
  const test = (title, body) =>
    it.effect(title, () => Effect.provide(Effect.andThen(execute(blog), Effect.gen(body)), database.layer()))

  test("takes fields of Model, which stamp its rows and keep a secret out of responses", function* () {
    yield* execute("CREATE TABLE notes (id int PRIMARY KEY, pin text, made timestamp, edited timestamp)")
    const { db, notes } = (yield* pull()).module
    const fields = {
      made: Model.DateTimeInsertFromDate,
      edited: Model.DateTimeUpdateFromDate,
      pin: Model.Sensitive(Schema.NullOr(Schema.String))
    }
    const app = Catalog.extend(db, { replace: [Table.extend(notes, { fields })] })
    yield* TestClock.setTime(1000)
    yield* app.notes.insert({ id: 1, pin: "1" })
    yield* TestClock.setTime(2000)
    const note = yield* app.notes.update(1, { pin: "2" })
    expect([note.pin, note.made.epochMilliseconds, note.edited.epochMilliseconds]).toEqual(["2", 1000, 2000])
    expect(Object.keys(Schema.encodeSync(app.notes.json)(note)).toSorted()).toEqual(["edited", "id", "made"])
  })

  test("is the one that every association reaches, after a migration too", function* () {
    const first = yield* pull()
    yield* execute("ALTER TABLE posts ADD views int NOT NULL DEFAULT 0")
    const { module } = yield* pull({ previous: first.module })
    const app = adjust(module)
    const post = { id: 1, userId: 1, settings: { width: 7 }, lockVersion: 1, deletedAt: null, views: 0 }
    expect(yield* app.posts).toEqual([post])
    expect(yield* app.users.columns().preload({ posts: true, newest: true }).find(1)).toEqual({
      id: 1,
      posts: [post],
      newest: post
    })
    const { users } = yield* app.posts.preload({ users: { through: ["since"] } }).find(1)
    expect(users[0].through.since).toBe(2020)
    expect((yield* module.db.posts.find(1)).body).toBe("long")
    yield* Drift.verify(app)
  })

  test("writes by its own options and by the generated ones", function* () {
    const app = adjust((yield* pull()).module)
    yield* app.users.update(1, { posts: { insert: [{ id: 2, body: "", settings: { width: 1 } }] } })
    expect((yield* app.posts.update(2, { body: "a" })).lockVersion).toBe(2)
    yield* app.users.update(1, { posts: { delete: [2] } })
    expect([yield* app.posts.count(), (yield* select("SELECT id FROM posts")).length]).toEqual([1, 2])
  })

  test("may be declared afresh, and keeps the computed fields of the one that it replaces", function* () {
    class User extends Model.Class<User>("User")({ id: Schema.Int, password: Model.Sensitive(Schema.String) }) {}
    const counted = Catalog.extend((yield* pull()).db, { computed: { users: { n: { count: "posts" } } } })
    const app = Catalog.extend(counted, { replace: [Table.make("users", User, { primaryKey: "id" })] })
    const query = app.posts.columns().preload({ user: { add: "n" } })
    expect(Schema.encodeSync(query.json)(yield* query.find(1)).user).toEqual({ id: 1, n: 1 })
  })

  test("is what pull advises, when it drops an option that was written into the file", function* () {
    const edited = (yield* pull()).source.replace('defaults: ["lockVersion"]', '$&, softDelete: "deletedAt"')
    const { warnings } = yield* pull({ previous: yield* importSource(edited) })
    expect(warnings).toEqual([expect.stringMatching(/^posts: Its option softDelete is gone.*Table\.extend/)])
  })
})

describe("Replacing a table", () => {
  const Row = Schema.Struct({ id: Schema.Int, kind: Schema.Literal("a"), otherId: Schema.Int })
  const a = Table.make("a", Row, { primaryKey: "id", where: { kind: "a" } })
  const b = Table.make("b", Row, { primaryKey: "id" })
  const other = Association.polymorphic({ a, b }, { foreignKey: "otherId", typeKey: "kind" })
  const all = Table.union("all", [a], { discriminator: "kind" })
  const db = Catalog.make([a, b, all], { b: { other } })
  const model = Table.make("c", Model.Class("C")({ id: Schema.Int }))
  const slim = Table.extend(b, { omit: ["kind"] })

  it.for([
    [() => Table.extend(b, { fields: { di: Schema.Int } }), 'b.fields.di: Unknown column "di"'],
    [() => Table.extend(b, { fields: { id: 1 } }), "b.fields.id: Expected a Schema"],
    [() => Table.extend(b, { sqlName: "c" }), 'Unknown option "sqlName"'],
    [() => Table.extend(b, { version: "kind" }), "Name one field that is an integer"],
    [() => Table.extend(a, { where: {} }), "The table has its where already"],
    [() => Table.extend(all, {}), "A union cannot be extended"],
    [() => Table.extend(model, { fields: { id: Schema.Int } }), "Change them in the model"],
    [() => Catalog.extend(db, { replace: [model] }), 'Unknown table "c"'],
    [() => Catalog.extend(db, { replace: [slim, b] }), "Two tables are to replace b"],
    [() => Catalog.extend(db, { replace: [Table.extend(a, {})] }), "all: The catalog has another table named a"],
    [
      () => Catalog.extend(db, { replace: [Table.make("b", Schema.Struct({ id: Schema.Int }))] }),
      "b.other.otherId: Unknown"
    ],
    [
      () => Catalog.extend(Catalog.extend(db, { replace: [slim] }), { associations: { b: { again: other } } }),
      "b.again: The catalog has another table named b"
    ]
  ])("refuses what cannot work (%#)", ([define, message]) => expect(define).toThrow(message))
})
