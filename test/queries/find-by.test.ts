import { BigDecimal, Effect, Option, Schema } from "effect"
import { Association, Catalog, Op, QueryError, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { expect } from "vitest"
import {
  bothWays,
  createTable,
  everythingIn,
  ids,
  inTransaction,
  refusalOf,
  statementsOf,
  suite,
  together
} from "../support/index.ts"
import { db, seed } from "./extended.ts"

const members = db.members.columns("name")

/** The row's id, or the reason why there is none. */
const outcome = (effect) =>
  Effect.match(effect, { onSuccess: (row: any) => row.id, onFailure: (error: any) => error.reason._tag })

const bytes = (...values) => new Uint8Array(values)
const [early, late] = ["2026-01-01T00:00:00.123456Z", "2026-01-02T00:00:00.000Z"]
const uuids = [1, 2, 3].map((n) => `0000000${n}-0000-4000-8000-00000000000a`)
const nocase = { pg: "text", sqlite: "TEXT COLLATE NOCASE", mysql: "VARCHAR(20) COLLATE utf8mb4_general_ci" }

/** A column's type, its field, two values to store, and those two and another to find. */
const kinds: ReadonlyArray<readonly [string, any, any, Array<unknown>, Array<unknown>]> = [
  ["text", "text", Schema.String, ["a", "b'; --"], ["a", "b'; --", "c"]],
  ["a uuid", { pg: "uuid", sqlite: "TEXT", mysql: "CHAR(36)" }, Schema.String, uuids, [uuids[0], uuids[1], "x"]],
  ["a bigint", "bigint", Schema.BigInt, [2n ** 53n + 1n, 2n ** 53n], [2n ** 53n + 1n, 2n ** 53n, 1n]],
  ["a float", { pg: "float4", sqlite: "REAL", mysql: "FLOAT" }, Schema.Number, [0.1, 2], [0.1, 2, 0.3]],
  ["an integer as a number", "int", Schema.Number, [1, 2], [1, 2, 1.5]],
  ["a decimal", "decimal", Schema.BigDecimal, ["1.50", "2.00"], ["1.5", "2", "3"].map(BigDecimal.fromStringUnsafe)],
  ["bytes", "bytes", Schema.Uint8Array, [bytes(0, 1), bytes(255)], [bytes(0, 1), bytes(255), bytes(0)]],
  ["a time with microseconds", "timestamp", Schema.Date, [early, late], [new Date(early), new Date(late), new Date(0)]],
  ["a document", "json", Schema.Json, [{ a: 1, b: 2 }, [1]], [{ b: 2, a: 1 }, [1], { a: 1 }]],
  ["an array", "text[]", Schema.Array(Schema.String), [["a"], ["a", "b"]], [["a"], ["a", "b"], []]],
  ["null", "text", Schema.NullOr(Schema.String), [null, "b"], [null, "b", "c"]],
  [
    "None",
    "text",
    Schema.OptionFromNullOr(Schema.String),
    [null, "b"],
    [Option.none(), Option.some("b"), Option.some("c")]
  ]
]

let made = 0

/** A table with no primary key, whose second value is there twice. */
const tableOf = Effect.fnUntraced(function* (type, field, [once, twice]: Array<unknown>) {
  const sqlName = `found${++made}`
  yield* createTable(sqlName, { id: "int", v: type, on: "boolean" }, [
    [1, once, true],
    [2, twice, true],
    [3, twice, false]
  ])
  const row = Schema.Struct({ id: Schema.Int, v: field as Schema.Codec<any>, on: Schema.Boolean })
  return Catalog.make([Table.make("rows", row, { sqlName })]).rows
})

suite("findBy", seed, (test, database) => {
  test("gives the row with its associations, and adds no column for the fields that found it", function* () {
    const row = yield* bothWays(
      members.withColumns({ topics: "title", boss: "name" }).findBy({ pin: "12", bio: "Editor" })
    )
    expect(row).toEqual({
      id: 2,
      bossId: 1,
      name: "Bob",
      boss: { id: 1, name: "Ann" },
      topics: [
        { id: 1, memberId: 2, title: "One" },
        { id: 2, memberId: 2, title: "Two" }
      ]
    })
    expect(Object.isFrozen(row)).toBe(true)
  })

  test("fails with NotFound or NotUnique, which name the fields and not the values", function* () {
    const none = yield* Effect.flip(members.findBy({ pin: "s3cret", name: "Ann" }))
    expect(none.reason).toMatchObject({ _tag: "NotFound", table: "members", keys: [] })
    expect(none.message).toBe("members: No row has the name and pin given.")
    expect(everythingIn(none)).not.toContain("s3cret")
    const two = db.topics.preload({ replies: true, author: true }).findBy({ memberId: 2 })
    const error = yield* Effect.flip(two)
    expect(QueryError.isQueryError(error)).toBe(true)
    expect(error.message).toContain("topics: More than one row has the memberId given.")
    expect(yield* Effect.catchReason(two, "QueryError", "NotUnique", ({ fields }) => Effect.succeed(fields))).toEqual([
      "memberId"
    ])
  })

  test("respects where and restrictions, and ignores order, limit and offset", function* () {
    expect(yield* outcome(db.topics.where({ votes: Op.gt(1) }).findBy({ memberId: 2 }))).toBe(2)
    expect(yield* outcome(db.topics.orderBy({ votes: "desc" }).limit(1).findBy({ memberId: 2 }))).toBe("NotUnique")
    expect(yield* outcome(members.offset(5).limit(0).findBy({ name: "Cy" }))).toBe(3)
    const guest = Catalog.restrict(db, { topics: { where: { votes: Op.lt(5) } } })
    const calls = [guest, db].flatMap(({ topics }) => [1, 2].map((memberId) => outcome(topics.findBy({ memberId }))))
    expect(yield* together(calls)).toEqual(["NotFound", 1, 3, "NotUnique"])
  })

  test("takes computed fields, declared or the query's own", function* () {
    expect(yield* outcome(members.findBy({ topicCount: 2 }))).toBe(2)
    expect(yield* outcome(members.compute({ n: { count: "reports" } }).findBy({ n: 1, bossId: 1 }))).toBe(2)
  })

  test("concurrent calls share statements, and each has its own outcome", function* () {
    const topics = db.topics.preload({ replies: true, author: true })
    const alone = yield* statementsOf(topics.findBy({ memberId: 1 }))
    const byMember = yield* recordStatements(
      together([1, 2, 3, 1].map((memberId) => outcome(topics.findBy({ memberId }))))
    )
    expect(byMember.result).toEqual([3, "NotUnique", "NotFound", 3])
    expect(byMember.statements).toHaveLength(alone.length)
    const byTwo = yield* recordStatements(
      together([topics.findBy({ memberId: 2, title: "One" }), topics.findBy({ title: "Three", memberId: 1 })])
    )
    expect(byTwo.result.map(({ author, replies }) => [author.name, ids(replies)])).toEqual([
      ["Bob", [1, 2]],
      ["Ann", [3]]
    ])
    expect(byTwo.statements).toHaveLength(alone.length)
    const withNull = yield* recordStatements(
      together(["Ann", "Bob"].map((name) => outcome(members.findBy({ name, bossId: null }))))
    )
    expect([withNull.result, withNull.statements.length]).toEqual([[1, "NotFound"], 1])
  })

  test("each of many concurrent calls has a limit of its own", function* () {
    const pairs = Array.from({ length: 150 }, (_, index) => [index, index < 50 ? 0 : index])
    yield* createTable("crowd", { id: "int", code: "int" }, pairs)
    const crowd = Table.make("crowd", Schema.Struct({ id: Schema.Int, code: Schema.Int }), { primaryKey: "id" })
    const self = Association.belongsTo(crowd, { foreignKey: "id" })
    const query = Catalog.make([crowd], { crowd: { self } }).crowd.preload({ self: true })
    const found = yield* together(pairs.map(([, code]) => outcome(query.findBy({ code }))))
    expect(found).toEqual(pairs.map(([id, code]) => (code === 0 ? "NotUnique" : id)))
  })

  test("concurrent calls by different fields are not mixed up", function* () {
    const calls = [members.findBy({ id: 1 }), members.findBy({ bossId: 1 }), members.find(1)]
    expect(ids(yield* together(calls))).toEqual([1, 2, 1])
  })

  for (const [title, type, field, stored, values] of kinds) {
    test(`by ${title} finds what a filter finds, alone and together`, function* () {
      const rows = yield* tableOf(type, field, stored)
      const calls = values.map((v) => outcome(rows.findBy({ v })))
      expect(yield* Effect.all(calls)).toEqual([1, "NotUnique", "NotFound"])
      expect(yield* together(calls)).toEqual([1, "NotUnique", "NotFound"])
      expect(yield* together(values.map((v) => outcome(rows.findBy({ v, on: false }))))).toEqual([
        "NotFound",
        3,
        "NotFound"
      ])
    })
  }

  test("compares text under the column's collation", function* () {
    const rows = yield* tableOf(nocase, Schema.String, ["ann", "bob"])
    const expected = database.dialect === "pg" ? ["NotFound", 1, "NotFound"] : [1, 1, "NotUnique"]
    expect(yield* together(["ANN", "ann", "Bob"].map((v) => outcome(rows.findBy({ v }))))).toEqual(expected)
  })

  test("refuses mistakes before any statement, and takes a hidden name for an unknown one", function* () {
    const guest = Catalog.restrict(db, { members: { hide: ["pin"] } }).members
    const refused = (values) =>
      Effect.map(refusalOf(guest.findBy(values)), ({ message, path }) => `${path}: ${message}`)
    expect(yield* refused({})).toContain("members: findBy needs at least one field")
    expect(yield* refused("Ann")).toContain("Expected an object of fields")
    expect(yield* refused({ name: undefined })).toContain("members.name: Got undefined")
    expect(yield* refused({ name: Op.ne("") })).toContain("members.name: findBy takes values")
    expect(yield* refused({ name: 1 })).toContain("members.name: The value does not fit")
    for (const name of ["pin", "pinLength", "boss", "OR"]) {
      expect(yield* refused({ [name]: [] })).toContain(`Unknown column "${name}"`)
    }
    expect(yield* refused({ pim: "" })).not.toContain("pin")
  })

  if (database.dialect !== "sqlite") {
    test("locks the row", function* () {
      const { result, statements } = yield* inTransaction(
        recordStatements(members.lock("update").findBy({ name: "Cy" }))
      )
      expect(result).toEqual({ id: 3, name: "Cy" })
      expect(statements[0].sql).toContain("FOR UPDATE")
    })
  }
})
