/** What databases do that would make a simpler write wrong. */
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { SqlClient } from "effect/sql"
import { expect } from "vitest"
import { awkwardSuite, databases, execute, ids, inTransaction, select, statementsOf, upTo } from "../support/index.ts"
import { db, define, fails, reset, writeFailure } from "./world.ts"

const { Int, NullOr, String: Text, Struct } = Schema
const options = { primaryKey: "id", defaults: ["id"] } as const
const run = (text: string) => SqlClient.SqlClient.use((sql) => sql.unsafe(text).unprepared)

/** A table `(id, name, parent)`, whose rows have children. */
const namesIn = (sqlName: string) => {
  const rows = Table.make("rows", Struct({ id: Int, name: Text, parent: NullOr(Int) }), { ...options, sqlName })
  return Catalog.make([rows], { rows: { children: Association.hasMany(rows, { foreignKey: "parent" }) } }).rows
}

const families = (count: number) =>
  upTo(count).map((n) => ({ name: `${n}`, children: { insert: [{ name: `of ${n}` }] } }))

const expectFamilies = Effect.fnUntraced(function* (rows: ReturnType<typeof namesIn>, count: number) {
  const stored = yield* rows.preload({ children: true }).insertMany(families(count))
  expect(stored.map(({ children, name }) => [name, children.map((child) => child.name)])).toEqual(
    upTo(count).map((n) => [`${n}`, [`of ${n}`]])
  )
  expect(yield* rows.count()).toBe(2 * count)
  return stored
})

awkwardSuite(databases, "a write", (it, { dialect, name: driver }) => {
  const test = (title: string, body: () => Generator<any, void, any>, on: ReadonlyArray<string> = [dialect]) => {
    if (on.includes(dialect)) it.effect(title, () => Effect.gen(body))
  }

  test(
    "is NotWritten, and rolled back, if a trigger drops a row",
    function* () {
      yield* reset
      const triggers =
        dialect === "pg"
          ? [
              "CREATE OR REPLACE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'",
              "CREATE TRIGGER i BEFORE INSERT OR UPDATE ON comments FOR EACH ROW WHEN (NEW.body = 'drop') EXECUTE FUNCTION skip()",
              "CREATE TRIGGER d BEFORE DELETE ON comments FOR EACH ROW WHEN (OLD.body = 'b') EXECUTE FUNCTION skip()"
            ]
          : [
              ["INSERT", "NEW.body = 'drop'"],
              ["UPDATE", "NEW.body = 'drop'"],
              ["DELETE", "OLD.body = 'b'"]
            ].map(
              ([verb, when]) =>
                `CREATE TRIGGER on_${verb} BEFORE ${verb} ON comments WHEN ${when} BEGIN SELECT RAISE(IGNORE); END`
            )
      yield* Effect.forEach(triggers, run)
      const three = ["x", "drop", "y"].map((body) => ({ body }))
      const writes = [
        db.comments.insertMany(three.map((row) => ({ ...row, postId: 1 }))),
        db.comments.insert({ body: "drop", postId: 1 }),
        db.posts.insert({ title: "x", comments: { insert: three } }),
        db.comments.upsertMany(
          three.map((row, line) => ({ ...row, postId: 3, line: line + 5 })),
          { by: ["postId", "line"] }
        ),
        db.comments.updateMany(three.map((row, index) => [index + 1, row])),
        db.comments.update(1, { body: "drop" }),
        db.comments.deleteMany([1, 2]),
        db.comments.delete(2)
      ]
      for (const write of writes) yield* fails("NotWritten", write)
    },
    ["pg", "sqlite"]
  )

  test(
    "gives each parent its own children, though generated keys are in no order",
    function* () {
      yield* execute(`CREATE SEQUENCE scatter;
      CREATE TABLE scattered (id int4 PRIMARY KEY DEFAULT nextval('scatter') * 37 % 101, name text, parent int4)`)
      yield* expectFamilies(namesIn("scattered"), 8)
    },
    ["pg"]
  )

  test(
    "follows auto_increment_increment",
    function* () {
      yield* define({ stepped: "id KEY_, name TEXT_, parent INT" })
      const stepped = Effect.andThen(run("SET auto_increment_increment = 5"), expectFamilies(namesIn("stepped"), 3))
      const stored = yield* inTransaction(
        Effect.ensuring(stepped, Effect.orDie(run("SET auto_increment_increment = 1")))
      )
      expect(ids(stored)).toEqual([1, 6, 11])
    },
    ["mysql"]
  )

  if (driver === "pglite") {
    test("needs no privilege on an identity's sequence", function* () {
      yield* define({ granted: "id KEY_, name TEXT_, parent INT" })
      yield* execute("CREATE ROLE writer; GRANT SELECT, INSERT ON granted TO writer")
      yield* inTransaction(Effect.andThen(run("SET LOCAL ROLE writer"), expectFamilies(namesIn("granted"), 3)))
    })
  }

  test(
    "never cuts a text to fit its column",
    function* () {
      yield* define({ brief: "id KEY_, name VARCHAR(3), parent INT" })
      const rows = namesIn("brief")
      yield* rows.insertMany([{ name: "a" }, { name: "b" }])
      const long = { name: "abcd" }
      const writes = [
        rows.insert(long),
        rows.insertMany([long, long]),
        rows.update(1, long),
        rows.updateMany([
          [1, long],
          [2, long]
        ]),
        rows.updateMany([
          [1, long],
          [2, { parent: 1 }]
        ]),
        rows.upsertMany([long, { name: "c" }], { by: "name" })
      ]
      for (const write of writes) expect((yield* Effect.flip(write))._tag).toBe("SqlError")
      expect(yield* rows.distinct("name")).toEqual(["a", "b"])
    },
    ["pg", "mysql"]
  )

  test(
    "upserts by a partial index, however often it runs",
    function* () {
      yield* define({ partly: "id KEY_, name TEXT_, parent INT" })
      yield* execute(
        "CREATE UNIQUE INDEX partly_name ON partly (name) WHERE parent = 1; INSERT INTO partly (name, parent) VALUES ('0', 2)"
      )
      const Row = Struct({ id: Int, name: Text, parent: Int })
      const { partly } = Catalog.make([Table.make("partly", Row, { ...options, where: { parent: 1 } })])
      const rows = yield* inTransaction(
        Effect.forEach(upTo(16), (n) => partly.upsert({ name: `${n % 8}` } as never, { by: "name" }))
      )
      expect([ids(rows.slice(8)), yield* partly.count()]).toEqual([ids(rows.slice(0, 8)), 8])
    },
    ["pg", "sqlite"]
  )

  test(
    "upserts and links in a table that has a deferrable constraint, which fails at the end",
    function* () {
      yield* reset
      yield* run("ALTER TABLE taggings ADD CONSTRAINT one_place UNIQUE (post_id, place) DEFERRABLE INITIALLY DEFERRED")
      yield* db.posts.update(1, { tags: { link: [1, 2] } })
      const placed = (place: number) =>
        db.posts.update(1, { tags: { upsert: [{ name: "c", through: { place } }], by: "name" } })
      expect(yield* fails("ConstraintViolated", placed(1))).toMatchObject({ kind: "unique", constraint: "one_place" })
      yield* placed(2)
      expect(yield* db.taggings.where({ postId: 1 }).count()).toBe(3)
      yield* fails(
        "Conflict",
        db.taggings.where({ place: 9 }).upsert({ postId: 1, tagId: 1 }, { by: ["postId", "tagId"] })
      )
    },
    ["pg"]
  )

  test("matches an upsert only by its by, whatever other key it breaks", function* () {
    yield* reset
    yield* run("CREATE UNIQUE INDEX users_name ON users (name)")
    const rows = [
      { name: "Bob", tenant: 5 },
      { name: "New", email: "ann@x" }
    ]
    expect(yield* fails("ConstraintViolated", db.users.upsertMany(rows, { by: "name" }))).toMatchObject({
      kind: "unique"
    })
  })

  test("upserts as the column's collation compares", function* () {
    const type = { pg: "citext", sqlite: "TEXT COLLATE NOCASE", mysql: "VARCHAR(20) COLLATE utf8mb4_general_ci" }[
      dialect
    ]
    if (dialect === "pg") yield* run("CREATE EXTENSION IF NOT EXISTS citext")
    yield* define({ caseless: `id KEY_, name ${type} UNIQUE, parent INT` })
    const rows = namesIn("caseless")
    const [ann] = yield* rows.insertMany([{ name: "Ann" }])
    const found = yield* rows.upsertMany([{ name: "ANN" }, { name: "bob" }, { name: "BOB" }], { by: "name" })
    expect([found[0], found[1].id, yield* rows.count()]).toEqual([ann, found[2].id, 2])
  })

  test("finds or creates a row in place of one that it has deleted or renumbered", function* () {
    yield* reset
    const upsert = { upsert: [{ line: 1, body: "again" }], by: ["postId", "line"], overwrite: [] } as const
    const view = db.posts.withColumns({ comments: ["body", "line"] })
    const one = yield* view.update(1, { comments: { delete: [1], ...upsert } })
    expect(one.comments).toMatchObject([{ body: "b" }, { body: "again", line: 1 }])
    const two = yield* view.update(2, { comments: { update: [[3, { line: 5 }]], ...upsert } })
    expect(two.comments).toMatchObject([
      { body: "c", line: 5 },
      { body: "again", line: 1 }
    ])
  })

  test(
    "of several statements is Unsupported where the driver has no transactions",
    function* () {
      yield* reset
      const sql = yield* SqlClient.SqlClient
      const like = { driver: "d1", withTransaction: () => Effect.die("It has no transactions") }
      const client = new Proxy(sql, { get: (target, name) => like[name] ?? target[name] })
      const without = Effect.provideService(SqlClient.SqlClient, client)
      yield* fails("Unsupported", without(db.posts.insert({ title: "x", comments: { insert: [{ body: "x" }] } })))
      yield* fails("Unsupported", without(db.tags.upsert({ name: "x" }, { by: "name" })))
      expect(ids(yield* without(db.tags.insertMany([{ name: "x" }, { name: "y" }])))).toEqual([3, 4])
      expect((yield* without(db.posts.update(1, { title: "x" }))).version).toBe(2)
      yield* fails("Stale", without(db.posts.update(1, { title: "y", version: 1 })))
    },
    ["sqlite"]
  )

  test("counts a row that an update leaves as it was", function* () {
    yield* reset
    expect(
      yield* db.tags.updateMany([
        [1, { name: "a" }],
        [2, { name: "b" }]
      ])
    ).toHaveLength(2)
    expect(yield* db.tags.where({}).updateAll({ color: null })).toBe(2)
  })

  test(
    "inserts and deletes rows that point at each other, in any order",
    function* () {
      yield* reset
      yield* db.nodes.insertMany([
        { id: 3, parentId: 2, name: "c" },
        { id: 2, parentId: 1, name: "b" },
        { id: 1, name: "a" }
      ])
      const table = Table.make("nodes", Struct({ id: Int, parentId: NullOr(Int) }), {
        ...options,
        columnNames: "snake_case"
      })
      const { nodes } = Catalog.make([table], {
        nodes: { parent: Association.belongsTo(table, { foreignKey: "parentId" }) }
      })
      expect(yield* writeFailure(nodes.deleteMany([1, 2]))).toMatchObject({ kind: "foreignKey" })
      expect(ids(yield* nodes.deleteMany([1, 2, 3]))).toEqual([1, 2, 3])
    },
    ["pg", "sqlite"]
  )

  test("stores 100,000 rows of 10 columns, or none of them", function* () {
    const names = upTo(9).map((n) => `c${n}`)
    yield* define({ wide: `id INT PRIMARY KEY, ${names.map((name) => `${name} INT`).join(", ")}` })
    const Row = Struct({ id: Int, ...Object.fromEntries(names.map((name) => [name, Int])) })
    const wide = Catalog.make([Table.make("wide", Row, { primaryKey: "id" })]).wide.columns()
    const rows = upTo(100_000).map((id) => ({ id, c1: id, c2: 2, c3: 3, c4: 4, c5: 5, c6: 6, c7: 7, c8: 8, c9: 9 }))
    yield* wide.insert(rows[99_999])
    expect(yield* writeFailure(wide.insertMany(rows))).toMatchObject({ kind: "unique" })
    expect(yield* wide.where({}).deleteAll()).toBe(1)
    expect((yield* statementsOf(wide.insertMany(rows))).length).toBeLessThanOrEqual(dialect === "mysql" ? 40 : 1)
    expect((yield* select("SELECT count(*) FROM wide WHERE id = c1 AND c9 = 9")).flat().map(Number)).toEqual([100_000])
  })
})
