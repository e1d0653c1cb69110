// Pulling over a module after a migration: a name never changes its meaning.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Association, Catalog } from "effect-preload"
import { describeEach, postgres, sqlite } from "../support/index.ts"
import { associationsIn, execute, importSource, pull } from "./support.ts"

const junction = (name) =>
  `CREATE TABLE ${name} (user_id int REFERENCES users, post_id int REFERENCES posts, PRIMARY KEY (user_id, post_id));\n`

const blog = `
  CREATE TABLE users (id int PRIMARY KEY, full_name text);
  CREATE TABLE posts (id int PRIMARY KEY, author_id int REFERENCES users);
  INSERT INTO users VALUES (1, 'Ann'), (2, 'Bob');
  INSERT INTO posts VALUES (1, 1);
`

const gone = (name) => expect.stringMatching(`Its association "${name}" is gone.*Catalog.extend`)

describeEach([postgres, sqlite], "Pulling again", (database) => {
  const test = (title, body) =>
    it.effect(title, () => Effect.provide(Effect.andThen(execute(blog), Effect.gen(body)), database.layer()))

  const after = (migration, { module }, options = {}) =>
    Effect.andThen(execute(migration), pull({ previous: module, ...options }))

  test("leaves a junction's name with it when another comes, and gives it to no other when it goes", function* () {
    yield* execute(`${junction("follows")}INSERT INTO follows VALUES (1, 1)`)
    const first = yield* pull()
    const second = yield* after(`${junction("bookmarks")}INSERT INTO bookmarks VALUES (2, 1)`, first)
    expect(yield* second.db.posts.withColumns({ users: [], usersViaBookmarks: [] }).find(1)).toMatchObject({
      users: [{ id: 1 }],
      usersViaBookmarks: [{ id: 2 }]
    })
    expect(second.warnings).toEqual([])
    expect((yield* after("", second)).source).toBe(second.source)

    yield* execute("DROP TABLE follows")
    for (const previous of [first, second]) {
      const { source, warnings } = yield* after("", previous)
      expect(associationsIn(source).posts.at(-1)).toBe("usersViaBookmarks: manyToMany(users)")
      expect(warnings).toContainEqual(gone("users"))
    }
  })

  test("leaves an inverse's name with its key when a second key comes", function* () {
    const { db, source } = yield* after(
      "ALTER TABLE posts ADD body text;\nALTER TABLE posts ADD user_id int REFERENCES users",
      yield* pull()
    )
    expect(associationsIn(source).users).toEqual(["posts: hasMany(posts)", "postsByUser: hasMany(posts)"])
    expect(yield* db.users.withColumns({ posts: [] }).find(1)).toMatchObject({ posts: [{ id: 1 }] })
  })

  test("gives a new table or column no name that is in use", function* () {
    const { db, module } = yield* after(
      `ALTER TABLE users ADD "fullName" text DEFAULT 'other';
       ALTER TABLE posts ADD author text DEFAULT 'other';
       CREATE TABLE "postTags" (id int PRIMARY KEY, other int)`,
      yield* Effect.andThen(
        execute("CREATE TABLE post_tags (id int PRIMARY KEY);\nINSERT INTO post_tags VALUES (1)"),
        pull()
      )
    )
    expect(yield* db.posts.preload({ author: true }).find(1)).toEqual({
      id: 1,
      authorId: 1,
      authorColumn: "other",
      author: { id: 1, fullName: "Ann", fullNameColumn: "other" }
    })
    expect([yield* db.postTags, yield* db.postTagsTable]).toEqual([[{ id: 1 }], []])
    expect([module.postTags.name, module.postTagsTable.name]).toEqual(["postTags", "postTagsTable"])
  })

  test("follows a column that is respelled and a table that is renamed", function* () {
    const migration = 'ALTER TABLE posts RENAME author_id TO "authorId";\nALTER TABLE users RENAME TO accounts'
    const { source, warnings } = yield* after(migration, yield* pull())
    expect([associationsIn(source).posts, warnings]).toEqual([["author: belongsTo(accounts)"], []])
  })

  test("does not point a name at another table while the first is there", function* () {
    const { source, warnings } = yield* after(
      `DROP TABLE posts;
       CREATE TABLE bots (id int PRIMARY KEY);
       CREATE TABLE posts (id int PRIMARY KEY, author_id int REFERENCES bots)`,
      yield* pull()
    )
    expect(associationsIn(source).posts).toEqual(["authorBot: belongsTo(bots)"])
    expect(warnings).toEqual([gone("author"), gone("posts")])
  })

  test("keeps names that were changed in the file, and does not reuse one whose filter it drops", function* () {
    const edited = (yield* pull()).source
      .replace("author: Association", '"written by": Association')
      .replace("fullName: Schema", '"a`${name}": Schema')
      .replace(
        /(\}\),\s+\{ primaryKey: "id", columnNames: )"snake_case"(?=[^"]*db = )/,
        '$1{ "a`${name}": "full_name" }'
      )
      .replace('hasMany(posts, { foreignKey: "authorId"', "$&, where: { id: 2 }")
    const { db, source, warnings } = yield* after(
      "",
      { module: yield* importSource(edited) },
      { language: "typescript" }
    )
    expect((yield* db.posts.preload({ "written by": true }).find(1))["written by"]).toEqual({
      id: 1,
      "a`${name}": "Ann"
    })
    expect([associationsIn(source).users, warnings]).toEqual([["postsByAuthor: hasMany(posts)"], [gone("posts")]])
  })

  test("leaves what a second file adds in working order, even when it comes to have the same name", function* () {
    const extend = ({ db, module }) =>
      Catalog.extend(db, {
        associations: { users: { profile: Association.hasOne(module.posts, { foreignKey: "authorId" }) } },
        computed: { users: { postCount: { count: "posts" } } }
      })
        .users.columns("postCount")
        .withColumns({ profile: [] })
        .find(1)
    const expected = { id: 1, postCount: 1, profile: { id: 1, authorId: 1 } }
    const first = yield* pull()
    expect(yield* extend(first)).toEqual(expected)
    const migration = `ALTER TABLE posts ADD editor_id int REFERENCES users;
      CREATE TABLE profiles (user_id int PRIMARY KEY REFERENCES users)`
    expect(yield* extend(yield* after(migration, first))).toEqual(expected)
  })

  test("keeps the key that a view was given, while its columns are there", function* () {
    yield* execute("CREATE VIEW names AS SELECT id AS user_id, full_name FROM users")
    const edited = (yield* pull()).source.replace(
      '{ columnNames: "snake_case" }',
      '{ primaryKey: "userId", columnNames: "snake_case" }'
    )
    const second = yield* after("", { module: yield* importSource(edited) })
    expect([yield* second.db.names.find(2), second.warnings]).toEqual([{ userId: 2, fullName: "Bob" }, []])
    const third = yield* after("DROP VIEW names;\nCREATE VIEW names AS SELECT full_name FROM users", second)
    expect(third.warnings).toEqual([expect.stringMatching(/^names: It has no key/)])
  })

  if (database.dialect === "pg") {
    test("leaves a name with its table and its enum when another schema gets the same", function* () {
      yield* execute(`
        CREATE SCHEMA auth;
        CREATE TYPE auth.state AS ENUM ('open');
        CREATE TABLE auth.sessions (id int PRIMARY KEY, states auth.state[]);
        INSERT INTO auth.sessions VALUES (1, NULL);
      `)
      const first = yield* pull()
      const { db, module } = yield* after(
        `ALTER TYPE auth.state ADD VALUE 'closed';
         CREATE TYPE state AS ENUM ('other');
         CREATE TABLE sessions (id int PRIMARY KEY, state state)`,
        first
      )
      expect([yield* db.sessions.count(), yield* db.sessionsTable.count()]).toEqual([1, 0])
      expect([module.State.literals, module.StateEnum.literals]).toEqual([["open", "closed"], ["other"]])
      expect(Object.keys((yield* after("", first, { schemas: ["public"] })).db)).toEqual([
        "posts",
        "sessionsTable",
        "users"
      ])
    })
  }
})
