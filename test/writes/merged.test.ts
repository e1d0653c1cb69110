/** On PostgreSQL, the lookups and inserts of a write go as one statement, and must do what they would do one at a time. */
import { Effect, Schema } from "effect"
import { Association, Catalog, Load, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { SqlClient } from "effect/sql"
import { expect } from "vitest"
import { awkwardSuite, execute, ids, inTransaction, pglite, postgres, select, upTo } from "../support/index.ts"
import { db, define, fails, reset, writeFailure } from "./world.ts"

const { Int, NullOr, String: Text, Struct } = Schema
const run = (text: string) => SqlClient.SqlClient.use((sql) => sql.unsafe(text).unprepared)

const save = (body: string, link: Array<number>) =>
  db.posts
    .label("save")
    .preload({ comments: true, tags: true })
    .insert({ title: "x", comments: { insert: [{ body }] }, tags: { link } })

/** A write's result, and how many inserts each of its statements holds. */
const inserting = <A, E, R>(write: Effect.Effect<A, E, R>) =>
  Effect.map(recordStatements(write), ({ result, statements }) => ({
    result,
    inserts: statements.map(({ sql }) => sql.split("INSERT INTO").length - 1).filter((count) => count > 0)
  }))

/** Owners, their items and their labels. An item and a label refer to `code`, whose SQL type is the test's. */
const owning = Effect.fnUntraced(function* (type: string, byDefault: string) {
  yield* define({
    owners: `id KEY_, code ${type} DEFAULT ${byDefault}, name TEXT_ NOT NULL`,
    items: `id KEY_, owner ${type}, name TEXT_ NOT NULL`,
    labels: `id ${type} PRIMARY KEY`,
    labellings: `owner ${type}, label ${type}`
  })
  const key = type.startsWith("int") ? Int : Text
  const options = { primaryKey: "id", defaults: ["id"] } as const
  const owners = Table.make("owners", Struct({ id: Int, code: NullOr(key), name: Text }), {
    ...options,
    defaults: ["id", "code"]
  })
  const items = Table.make("items", Struct({ id: Int, owner: NullOr(key), name: Text }), options)
  const labels = Table.make("labels", Struct({ id: key }), { primaryKey: "id" })
  const labellings = Table.make("labellings", Struct({ owner: key, label: key }))
  return Catalog.make([owners, items, labels, labellings], {
    owners: {
      items: Association.hasMany(items, { foreignKey: "owner", references: "code" }),
      labels: Association.manyToMany(labels, {
        through: labellings,
        foreignKey: "owner",
        targetKey: "label",
        references: "code"
      })
    }
  }).owners.preload({ items: true, labels: true })
})

const owner = (name: string) => ({ name, items: { insert: [{ name: `of ${name}` }] } })
const itemsOf = (rows) => rows.map(({ items, name }) => [name, ...items.map((item) => item.name)])

awkwardSuite([postgres, pglite], "a merged write", (it) => {
  const test = (title: string, body: () => Generator<any, void, any>) => it.effect(title, () => Effect.gen(body))

  test("is one statement and the read-back, unless the strategy is separate", function* () {
    yield* reset
    const { result, statements } = yield* recordStatements(save("y", [2, 1, 2]))
    expect(result).toMatchObject({ id: 4, comments: [{ postId: 4, body: "y" }], tags: [{ id: 1 }, { id: 2 }] })
    expect(statements.map(({ sql }) => sql.slice(0, 15))).toEqual(["/* save */ WITH", "/* save */ WITH"])
    const apart = yield* inserting(Effect.provideService(save("y", [1]), Load.Strategy, "separate"))
    expect(apart.inserts).toEqual([1, 1, 1])
  })

  test("gives each of many rows its own parent and its own links, at every depth", function* () {
    yield* reset
    const tagsOf = (n: number) => [[2, 1], [], [2], [1]][n % 4]
    const { inserts, result } = yield* inserting(
      db.posts.preload({ comments: { include: { author: true } }, tags: true }).insertMany(
        upTo(1500).map((n) => ({
          title: `${n}`,
          tags: { link: tagsOf(n) },
          comments: {
            insert: upTo(n % 3).map((k) => ({ body: `${n}.${k}`, author: { insert: { name: `${n}.${k}` } } }))
          }
        }))
      )
    )
    expect(inserts).toEqual([4])
    expect(
      result.map((post) => [post.title, ids(post.tags), post.comments.map((each) => [each.body, each.author.name])])
    ).toEqual(upTo(1500).map((n) => [`${n}`, tagsOf(n).toSorted(), upTo(n % 3).map((k) => [`${n}.${k}`, `${n}.${k}`])]))
  })

  test("merges a short VALUES list, and sends a long one by itself", function* () {
    yield* reset
    for (const [count, expected] of [
      [3, [2]],
      [700, [1, 1]]
    ] as const) {
      const comments = (n: number) => [{ body: `${n}`, ...(n % 2 === 0 && { state: "old" }) }]
      const { inserts, result } = yield* inserting(
        db.posts
          .preload({ comments: true })
          .insertMany(upTo(count).map((n) => ({ title: `${n}`, comments: { insert: comments(n) } })))
      )
      expect(inserts).toEqual(expected)
      expect(result.map((post) => post.comments.map(({ body, state }) => [body, state]))).toEqual(
        upTo(count).map((n) => [[`${n}`, n % 2 === 0 ? "old" : "new"]])
      )
    }
  })

  test("cuts a deep tree into several statements", function* () {
    yield* reset
    const chain = upTo(30).reduce((child, n) => ({ name: `${n}`, children: { insert: [child] } }), { name: "leaf" })
    expect((yield* inserting(db.nodes.insert(chain))).inserts).toEqual([12, 12, 7])
    expect((yield* db.nodes).map(({ id, parentId }) => id - (parentId ?? 0))).toEqual(upTo(31).map(() => 1))
  })

  test("fails as its statements would one at a time", function* () {
    yield* reset
    for (const link of [[99], [1, 99], [0, 2]]) {
      expect(yield* fails("NotFound", save("x", link))).toMatchObject({ path: "posts.tags" })
      expect(yield* fails("NotFound", save("", link))).toMatchObject({ path: "posts.tags" })
    }
    expect(yield* fails("ConstraintViolated", save("", [1]))).toMatchObject({ path: "posts.comments", kind: "check" })
    // With no constraint in the way, it is the lookup's own result that stops the write.
    const orphan = db.posts.insert({ title: "x", author: { link: 99 } })
    expect(yield* fails("NotFound", orphan)).toMatchObject({ path: "posts.author", keys: [99] })
    expect(yield* inTransaction(Effect.andThen(Effect.flip(save("", [1])), save("y", [1])))).toMatchObject({
      title: "x"
    })
  })

  test("takes a uuid from another member, and waits for a text key", function* () {
    for (const [type, expected] of [
      ["uuid", [2]],
      ["text", [1, 1]]
    ] as const) {
      const owners = yield* owning(type, "gen_random_uuid()")
      const { inserts, result } = yield* inserting(owners.insertMany([owner("a"), owner("b")]))
      expect([inserts, itemsOf(result)]).toEqual([
        expected,
        [
          ["a", "of a"],
          ["b", "of b"]
        ]
      ])
    }
  })

  test("links a row once, though two keys spell it differently", function* () {
    const owners = yield* owning("uuid", "gen_random_uuid()")
    const id = "aaaaaaaa-0000-4000-8000-000000000000"
    yield* execute(`INSERT INTO labels VALUES ('${id}')`)
    yield* owners.insert({ name: "a", labels: { link: [id, id.toUpperCase()] } })
    expect(yield* select("SELECT label::text FROM labellings")).toHaveLength(1)
  })

  test("refuses to point at a key that turns out to be null", function* () {
    const owners = yield* owning("int4", "NULL")
    expect((yield* writeFailure(owners.insert(owner("a")))).message).toContain("is null in this row")
    expect(yield* select("SELECT id FROM items")).toEqual([])
  })

  const welcome = Effect.forEach(
    [
      `CREATE OR REPLACE FUNCTION welcome() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN INSERT INTO items (owner, name) VALUES (NEW.code, 'welcome'); RETURN NEW; END $$`,
      "CREATE TRIGGER welcome AFTER INSERT ON owners FOR EACH ROW EXECUTE FUNCTION welcome()"
    ],
    run
  )

  test("lets a parent's trigger finish before the children are inserted", function* () {
    const owners = yield* owning("uuid", "gen_random_uuid()")
    yield* welcome
    const { inserts, result } = yield* inserting(owners.insert(owner("a")))
    expect([inserts, itemsOf([result])]).toEqual([[1, 1], [["a", "welcome", "of a"]]])
  })

  test("notices a trigger that was added after the lookup", function* () {
    const owners = yield* owning("uuid", "gen_random_uuid()")
    expect((yield* inserting(owners.insert(owner("a")))).inserts).toEqual([2])
    yield* welcome
    expect(itemsOf([yield* owners.insert(owner("b"))])).toEqual([["b", "welcome", "of b"]])
    expect((yield* inserting(owners.insert(owner("c")))).inserts).toEqual([1, 1])
  })

  test("shows the parent to a policy, even to one that was added after the lookup", function* () {
    const owners = yield* owning("uuid", "gen_random_uuid()")
    yield* owners.insert(owner("a"))
    // The role goes with the transaction, which is rolled back.
    const asWriter = Effect.gen(function* () {
      yield* execute(`CREATE ROLE merger; GRANT ALL ON owners, items, labels, labellings TO merger;
        ALTER TABLE items ENABLE ROW LEVEL SECURITY;
        CREATE POLICY owned ON items USING (EXISTS (SELECT FROM owners WHERE code = owner)); SET LOCAL ROLE merger`)
      return yield* Effect.fail(itemsOf([yield* owners.insert(owner("b"))]))
    })
    expect(yield* Effect.flip(inTransaction(asWriter))).toEqual([["b", "of b"]])
  })

  for (const [volatility, expected] of [
    ["STABLE", [1, 1]],
    ["VOLATILE", [2]]
  ] as const) {
    test(`shows the parent to a ${volatility} function in a default`, function* () {
      const owners = yield* owning("uuid", "gen_random_uuid()")
      yield* run(`CREATE OR REPLACE FUNCTION owners_now() RETURNS int4 ${volatility} LANGUAGE sql
        AS $$ SELECT count(*)::int4 FROM owners $$`)
      yield* run("ALTER TABLE items ADD seen int4 DEFAULT owners_now()")
      const { inserts } = yield* inserting(owners.insert(owner("a")))
      expect([yield* select("SELECT seen FROM items"), inserts]).toEqual([[[1]], expected])
    })
  }

  test("shows the parent to a function in a CHECK", function* () {
    const owners = yield* owning("uuid", "gen_random_uuid()")
    yield* run(
      "CREATE OR REPLACE FUNCTION is_open(uuid) RETURNS bool STABLE LANGUAGE sql AS $$ SELECT name <> 'shut' FROM owners WHERE code = $1 $$"
    )
    yield* run("ALTER TABLE items ADD CHECK (is_open(owner))")
    expect(yield* writeFailure(owners.insert(owner("shut")))).toMatchObject({
      _tag: "ConstraintViolated",
      kind: "check"
    })
  })
})
