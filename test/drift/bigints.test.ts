// The choice of a JavaScript type for 64-bit integers.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import * as Drift from "effect-preload/Drift"
import { describeEach, mysql, postgres, sqlite } from "../support/index.ts"
import { compile, execute, pull } from "./support.ts"

// MySQL refuses a constraint between integers of two sizes, so the keys are inferred.
const schema = `
  CREATE TABLE users (id bigint PRIMARY KEY, views bigint);
  CREATE TABLE tags (id int PRIMARY KEY);
  CREATE TABLE profiles (user_id int PRIMARY KEY);
  CREATE TABLE posts (id int PRIMARY KEY, user_id int NOT NULL, tag_id bigint, profile_id int);
  INSERT INTO users VALUES (9, 5), (10, NULL);
  INSERT INTO tags VALUES (3);
  INSERT INTO profiles VALUES (9);
  INSERT INTO posts VALUES (1, 9, 3, 9);
`

describeEach([postgres, sqlite, mysql], "The option bigint", (database) => {
  const test = (title, body) =>
    it.effect(title, () => Effect.provide(Effect.andThen(execute(schema), Effect.gen(body)), database.layer()))

  for (const [bigint, of] of Object.entries({ number: Number, string: String, bigint: BigInt })) {
    test(`as ${bigint} gives each foreign key the type of its key`, function* () {
      const { db, source, warnings } = yield* pull({ bigint, infer: true, language: "typescript" })
      const post = yield* db.posts.preload({ user: { include: { posts: [] } }, tag: true, profile: true }).find(1)
      expect(post).toEqual({
        id: 1,
        userId: of(9),
        tagId: 3,
        profileId: of(9),
        user: { id: of(9), views: of(5), posts: [{ id: 1, userId: of(9) }] },
        tag: { id: 3 },
        profile: { userId: of(9) }
      })
      expect(yield* db.users.find(post.userId)).toEqual({ id: of(9), views: of(5) })
      expect((yield* db.users.orderBy({ id: "desc" })).map(({ id }) => id)).toEqual([of(10), of(9)])
      expect(warnings).toEqual([])
      expect((yield* Drift.check(db)).filter(({ severity }) => severity === "error")).toEqual([])
      if (database.dialect === "pg") {
        const use = `export const author = (post: typeof db.posts.schema.Type) => db.users.find(post.userId satisfies ${bigint})`
        expect(compile(source + use)).toBe("")
      }
    })
  }

  test("never rounds a value past 2^53", function* () {
    yield* execute("INSERT INTO users VALUES (9007199254740993, 1)")
    const numbers = yield* pull({ bigint: "number", infer: true })
    expect(numbers.warnings).toEqual([expect.stringMatching(/^users\.id: It has values past 2\^53/)])
    expect((yield* Effect.flip(numbers.db.users)).reason).toMatchObject({ _tag: "DecodeFailed", column: "id" })
    const { db } = yield* pull({ bigint: "string" })
    expect(yield* db.users.find("9007199254740993")).toEqual({ id: "9007199254740993", views: "1" })
  })

  test("changes nothing when it is left out", function* () {
    const { db } = yield* pull({ infer: true })
    expect(yield* db.posts).toEqual([{ id: 1, userId: 9, tagId: 3n, profileId: 9 }])
  })

  if (database.dialect === "pg") {
    test("reaches arrays, declared keys of several columns, and keys that point at each other", function* () {
      yield* execute(`
        CREATE TABLE a (tenant int8, id int, ids int8[], PRIMARY KEY (tenant, id));
        CREATE TABLE b (id int8 PRIMARY KEY REFERENCES b, tenant int, a int8, FOREIGN KEY (tenant, a) REFERENCES a);
        INSERT INTO a VALUES (1, 2, '{9007199254740993}');
        INSERT INTO b VALUES (3, 1, 2);
      `)
      const { db } = yield* pull({ bigint: "string" })
      expect([yield* db.a, yield* db.b]).toEqual([
        [{ tenant: "1", id: 2, ids: ["9007199254740993"] }],
        [{ id: "3", tenant: "1", a: 2 }]
      ])
    })
  }
})
