// The associations that pull infers where no constraint declares them, and those that it must not.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import * as Generate from "effect-preload/Generate"
import { SqlClient } from "effect/sql"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { chinookMissing, describeEach, describeUnless, loadChinook, mysql, postgres, sqlite } from "../support/index.ts"
import { associationsIn, compile, execute, loadAll, pull } from "./support.ts"

/** Each association that follows a key upwards, as `table.name: kind(target)`. */
const parentsIn = (source) =>
  Object.entries(associationsIn(source)).flatMap(([table, all]) =>
    all.filter((each) => /belongsTo|polymorphic/.test(each)).map((each) => `${table}.${each}`)
  )

const range = (count, row) => Array.from({ length: count }, (_, index) => `(${row(index + 1)})`).join(", ")

describeEach([postgres, sqlite, mysql], "Inference", (database) => {
  const test = (title, body) => it.effect(title, () => Effect.provide(Effect.gen(body), database.layer()))

  test("finds the keys of a forum, and falls into none of its traps", function* () {
    const forum = readFileSync(join(import.meta.dirname, "fixtures/forum.sql"), "utf8")
    yield* execute(database.dialect === "mysql" ? forum.replaceAll("\\", "\\\\") : forum)
    const { db, source, warnings } = yield* pull({ infer: true, language: "typescript" })
    expect(parentsIn(source)).toEqual([
      "categories.parent: belongsTo(categories)",
      "chatMessages.channel: belongsTo(chatChannels)",
      "chatMessages.user: belongsTo(users)",
      "comments.parentComment: belongsTo(comments)",
      "comments.post: belongsTo(posts)",
      "comments.user: belongsTo(users)",
      "likes.user: belongsTo(users)",
      "likes.subject: polymorphic({ Comment: comments, Post: posts })",
      "memberships.user: belongsTo(users)",
      'notes.about: polymorphic({ "Admin::BlogPost": adminBlogPosts, "App\\\\Models\\\\Person": people, "Shop::Tag": tags })',
      "postTags.post: belongsTo(posts)",
      "postTags.tag: belongsTo(tags)",
      "posts.user: belongsTo(users)",
      "posts.category: belongsTo(categories)",
      "posts.deletedByUser: belongsTo(users)",
      "profiles.user: belongsTo(users)",
      "reports.person: belongsTo(people)",
      "reports.analysis: belongsTo(analyses)",
      "reports.criterion: belongsTo(criteria)",
      "reports.leaf: belongsTo(leaves)",
      "reports.device: belongsTo(devices)"
    ])
    expect(source).not.toContain("required")
    expect(source.match(/\/\/ Inferred.*\n.*Association\./g)).toHaveLength(source.match(/Association\./g).length)
    expect(yield* loadAll(source, db)).toMatchObject({
      "categories.children": 2,
      "likes.subject": 4,
      "posts.likes": 3,
      "comments.likes": 1,
      "people.notes": 1,
      "posts.tags": 2,
      "tags.posts": 2,
      "users.profile": 1,
      "users.posts": 4,
      "users.postsByDeletedByUser": 1,
      "reports.device": 1
    })
    expect(warnings).toEqual(
      [
        /^attachments\.owner_id: .* owner_type has no values/,
        /^bans\.user_id: .* could point at users or at the tables that user_type names/,
        /^chat_messages\.topic_id: .* could point at topics\.id or at chat_topics\.id/,
        /^chat_topics\.parent_topic_id: .* could point at topics\.id or at chat_topics\.id/,
        /^comments\.assigned_user_id: .* no values to show/,
        /^imports\.user_id: .* it is varchar\(20\)|^imports\.user_id: .* it is character varying\(20\)/i,
        /^imports\.post_id: .* 3 of the 4 values that were read are not in posts\.id/,
        /^imports\.tenant_id: .* tenants has no key of one column/,
        /^payments\.payment_id: .* "cash" \(it names no table\), "voucher"/,
        /^sessions\.user_id: .* "guest" \(it names no table\)/,
        /^posts\.author_id, users\.time_zone_id, users\.github_user_id, users\.legacy_user_id, users\.external_id: No table/
      ].map((pattern) => expect.stringMatching(pattern))
    )
    if (database.dialect === "pg") {
      const use = `export const title = (row: typeof query.schema.Type) => row.subject?._tag === "posts" && row.subject.type`
      expect(compile(`${source}const query = db.likes.preload({ subject: true })\n${use}`)).toBe("")
    }
  })

  test("is left to a flag, which a warning names", function* () {
    yield* execute(`
      CREATE TABLE users (id int PRIMARY KEY);
      CREATE TABLE posts (id int PRIMARY KEY, user_id int, type varchar(9));
      CREATE TABLE likes (id int PRIMARY KEY, subject_type varchar(9), subject_id int);
    `)
    const { source, warnings } = yield* pull()
    expect(associationsIn(source)).toEqual({})
    expect(warnings).toEqual([expect.stringMatching(/^likes\.subject_id, posts\.user_id: .* give --infer/)])
    // Names and types are enough for a plain key in an empty database.
    expect(parentsIn((yield* pull({ infer: true })).source)).toEqual(["posts.user: belongsTo(users)"])
  })

  test("sees through a prefix that the tables share, and through names without separators", function* () {
    yield* execute(`
      CREATE TABLE mdl_user (id bigint PRIMARY KEY, valid int, android int);
      CREATE TABLE mdl_course (id bigint PRIMARY KEY);
      CREATE TABLE mdl_course_modules (id bigint PRIMARY KEY, courseid bigint NOT NULL, parentid bigint NOT NULL);
      CREATE TABLE mdl_log (id bigint PRIMARY KEY, userid bigint NOT NULL, relateduserid bigint, coursemoduleid bigint);
      CREATE TABLE migrations (id int PRIMARY KEY);
      INSERT INTO mdl_user (id) VALUES (1), (2);
      INSERT INTO mdl_course VALUES (1);
      INSERT INTO mdl_course_modules VALUES (1, 1, 0), (2, 0, 1), (3, 0, 0);
      INSERT INTO mdl_log VALUES (1, 0, 2, 1), (2, -1, NULL, 0), (3, 1, NULL, 0);
    `)
    const { source, warnings } = yield* pull({ infer: true })
    expect(parentsIn(source)).toEqual([
      "mdlCourseModules.course: belongsTo(mdlCourse)",
      "mdlCourseModules.parent: belongsTo(mdlCourseModules)",
      "mdlLog.user: belongsTo(mdlUser)",
      "mdlLog.relateduser: belongsTo(mdlUser)",
      "mdlLog.coursemodule: belongsTo(mdlCourseModules)"
    ])
    expect(warnings).toEqual([])
  })

  test("takes no table's name for a prefix", function* () {
    yield* execute(`
      CREATE TABLE shop_orders (id int PRIMARY KEY);
      CREATE TABLE shop_order_items (id int PRIMARY KEY, order_id int, item_id int);
      CREATE TABLE shop_order_notes (id int PRIMARY KEY);
      CREATE TABLE shop_order_payments (id int PRIMARY KEY);
      INSERT INTO shop_orders VALUES (1);
      INSERT INTO shop_order_items VALUES (1, 1, 1);
    `)
    expect(parentsIn((yield* pull({ infer: true })).source)).toEqual(["shopOrderItems.order: belongsTo(shopOrders)"])
  })

  test("lets a few orphans pass, and reads the newest rows as well as the oldest", function* () {
    yield* execute(`
      CREATE TABLE users (id int PRIMARY KEY);
      CREATE TABLE posts (id int PRIMARY KEY, user_id int NOT NULL);
      CREATE TABLE visits (id int PRIMARY KEY, user_id int NOT NULL);
      INSERT INTO users VALUES ${range(1000, (n) => n)};
      INSERT INTO posts VALUES ${range(200, (n) => [n, n % 25 === 0 ? 5000 + n : (n % 3) + 1])};
      INSERT INTO visits VALUES ${range(2500, (n) => [n, n])};
    `)
    const { source, warnings } = yield* pull({ infer: true })
    expect(parentsIn(source)).toEqual(["posts.user: belongsTo(users)"])
    expect(warnings).toEqual([expect.stringMatching(/^visits\.user_id: .* 1000 of the 2000 values/)])
  })

  test("changes nothing that constraints declare, and takes no other table for one that is excluded", function* () {
    yield* execute(`
      CREATE TABLE users (id int PRIMARY KEY);
      CREATE TABLE source_users (id int PRIMARY KEY);
      CREATE TABLE posts (id int PRIMARY KEY, author_id int NOT NULL, user_id int, source_user_id int,
        FOREIGN KEY (author_id) REFERENCES users (id));
      INSERT INTO users VALUES (1);
      INSERT INTO posts VALUES (1, 1, 1, 1);
    `)
    const { source, warnings } = yield* pull({ infer: true, exclude: ["source_users"] })
    expect(source).toContain('{\n    posts: Association.hasMany(posts, { foreignKey: "authorId" }),\n    // Inferred')
    expect(associationsIn(source)).toEqual({
      posts: ["author: belongsTo(users)", "user: belongsTo(users)"],
      users: ["posts: hasMany(posts)", "postsByUser: hasMany(posts)"]
    })
    expect(warnings).toEqual([expect.stringMatching(/^posts\.source_user_id: .* source_users, which is not in the/)])
  })

  test("keeps a polymorphic key's types when their rows are gone, and warns of one without a table", function* () {
    yield* execute(`
      CREATE TABLE users (id int PRIMARY KEY);
      CREATE TABLE blog_posts (id int PRIMARY KEY);
      CREATE TABLE flags (id int PRIMARY KEY, item_type varchar(20), item_id int, UNIQUE (item_type, item_id));
      INSERT INTO users VALUES (1);
      INSERT INTO blog_posts VALUES (1);
      INSERT INTO flags VALUES (1, 'Admin::BlogPost', 1), (2, 'user', 1), (3, 'Poll', 1), (4, NULL, NULL);
    `)
    const first = yield* pull({ infer: true })
    expect(associationsIn(first.source)).toEqual({
      blogPosts: ["flag: hasOne(flags)"],
      flags: ['item: polymorphic({ "Admin::BlogPost": blogPosts, user: users })'],
      users: ["flag: hasOne(flags)"]
    })
    expect(first.warnings).toEqual([expect.stringMatching(/^flags\.item_id: Its association leaves out "Poll"/)])
    yield* execute("DELETE FROM flags")
    expect(yield* Generate.catalog({ infer: true, previous: first.module })).toEqual({
      source: first.source,
      warnings: []
    })
  })

  if (database.dialect === "mysql") {
    test("reads types from an enum and keys from bytes, and joins no collations that the server would refuse", function* () {
      yield* execute(`
        CREATE TABLE users (id int unsigned PRIMARY KEY);
        CREATE TABLE docs (id binary(2) PRIMARY KEY);
        CREATE TABLE shops (id varchar(9) COLLATE utf8mb4_general_ci PRIMARY KEY);
        CREATE TABLE notes (id int PRIMARY KEY, doc_id binary(2), shop_id varchar(9) COLLATE utf8mb4_unicode_ci,
          on_type enum('User'), on_id int);
        INSERT INTO users VALUES (1);
        INSERT INTO docs VALUES (x'00ff');
        INSERT INTO notes VALUES (1, x'00ff', NULL, 'User', 1), (2, NULL, NULL, 'User', -1);
      `)
      const { db, source, warnings } = yield* pull({ infer: true })
      expect(yield* loadAll(source, db)).toEqual({ "docs.notes": 1, "notes.doc": 1, "notes.on": 1, "users.notes": 1 })
      expect(warnings).toEqual([expect.stringMatching(/^notes\.shop_id: .* utf8mb4_unicode_ci, and shops\.id is/)])
    })
  }

  if (database.dialect === "pg") {
    test("keeps to a table's own schema, and reads types from an enum and uuids from text", function* () {
      const uuid = "00000000-1111-4222-8333-444444444444"
      yield* execute(`
        CREATE SCHEMA auth;
        CREATE TYPE kind AS ENUM ('User', 'Doc');
        CREATE TABLE users (id int PRIMARY KEY);
        CREATE TABLE docs (id uuid PRIMARY KEY);
        CREATE TABLE auth.users (id int PRIMARY KEY);
        CREATE TABLE auth.tokens (id int PRIMARY KEY, user_id int);
        CREATE TABLE notes (id int PRIMARY KEY, doc_id uuid, token_id int, on_type kind, on_id text);
        INSERT INTO docs VALUES ('${uuid}');
        INSERT INTO notes VALUES (1, '${uuid}', NULL, 'Doc', '${uuid}');
      `)
      const { source, warnings } = yield* pull({ infer: true })
      expect(parentsIn(source)).toEqual([
        "notes.doc: belongsTo(docs)",
        "notes.on: polymorphic({ Doc: docs, User: users })",
        "tokens.user: belongsTo(authUsers)"
      ])
      expect(warnings).toEqual([expect.stringMatching(/^notes\.token_id: .* no values to show .* auth\.tokens\.id/)])
    })
  }
})

describeUnless(chinookMissing, "Chinook without its constraints", () =>
  describeEach([postgres, mysql], "Inference", (database) => {
    it.effect("finds 9 of its 11 foreign keys, and no other", () =>
      Effect.gen(function* () {
        yield* loadChinook
        const declared = yield* pull()
        const [schema, constraint] =
          database.dialect === "pg" ? ["'public'", "CONSTRAINT"] : ["DATABASE()", "FOREIGN KEY"]
        const sql = yield* SqlClient.SqlClient
        const keys = yield* sql.unsafe(`SELECT table_name, constraint_name FROM information_schema.table_constraints
          WHERE constraint_type = 'FOREIGN KEY' AND table_schema = ${schema}`).values
        yield* execute(keys.map(([table, name]) => `ALTER TABLE ${table} DROP ${constraint} ${name};\n`).join(""))
        expect([keys.length, associationsIn((yield* pull()).source)]).toEqual([11, {}])

        const { db, source } = yield* pull({ infer: true })
        const missed = ["customer.supportRep: belongsTo(employee)", "employee.reportsToEmployee: belongsTo(employee)"]
        expect(parentsIn(source)).toEqual(parentsIn(declared.source).filter((each) => !missed.includes(each)))
        const loaded = yield* loadAll(source, db)
        expect(Object.keys(loaded)).toHaveLength(20)
        expect(yield* loadAll(declared.source, declared.db)).toMatchObject(loaded)
      }).pipe(Effect.provide(database.layer()))
    )
  })
)
