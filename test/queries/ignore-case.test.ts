import { Effect, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import { expect } from "vitest"
import { createTable, idsOf, refusalOf, suite, upTo } from "../support/index.ts"

const long = "Достопримечательность"
const names = ["a_b@X", "A_B@x", "axb@x", "a_b@x ", "Éclair", "eclair", "100%", long, null, "[*]\\"]
const Person = Schema.Struct({
  id: Schema.Int,
  name: Schema.NullOr(Schema.String),
  role: Schema.Literals(["admin", "guest"])
})
const people = Table.make("people", Person, { primaryKey: "id" })
const db: any = Catalog.make([people], { people: { self: Association.belongsTo(people, { foreignKey: "id" }) } })
const ignoreCase = { ignoreCase: true }

const seed = createTable(
  "people",
  // The column's own collation ignores accents and trailing spaces on MySQL, which ignoreCase must not.
  { id: "int", name: { pg: "text", sqlite: "TEXT", mysql: "VARCHAR(40) COLLATE utf8mb4_general_ci" }, role: "text" },
  names.map((name, index) => [index + 1, name, index === 0 ? "admin" : "guest"])
)

suite("ignoreCase", seed, (test, database) => {
  const cases = [
    [Op.eq("A_b@x", ignoreCase), [1, 2]],
    [Op.eq("éCLAIR", ignoreCase), [5]],
    [Op.eq(long.toUpperCase(), ignoreCase), [8]],
    [Op.eq("[*]\\", ignoreCase), [10]],
    [Op.eq("a_b@x\0", ignoreCase), []],
    [Op.in(["A_b@x", "éCLAIR", long.toUpperCase(), "%"], ignoreCase), [1, 2, 5, 8]],
    [Op.in([...upTo(300).map(String), "ECLAIR"], ignoreCase), [6]],
    [Op.in([], ignoreCase), []],
    [Op.contains("_B", ignoreCase), [1, 2, 4]],
    [Op.contains("%", ignoreCase), [7]],
    [Op.startsWith("éC", ignoreCase), [5]],
    [Op.startsWith("A_", ignoreCase), [1, 2, 4]],
    [Op.startsWith("", ignoreCase), [1, 2, 3, 4, 5, 6, 7, 8, 10]],
    [Op.endsWith("B@X", ignoreCase), [1, 2, 3]],
    [Op.endsWith("B@x", { ignoreCase: false }), [2]]
  ] as const

  test("ignores case and nothing else, and no character is a wildcard", function* () {
    for (const [name, wanted] of cases) {
      const label = `${JSON.stringify(name).slice(0, 80)} on ${database.name}`
      expect(yield* idsOf(db.people.where({ name })), label).toEqual(wanted)
      expect(yield* idsOf(db.people.compute({ own: { path: "self.name" } }).where({ own: name })), label).toEqual(
        wanted
      )
      const others = upTo(names.length).filter((id) => !wanted.includes(id as never))
      expect(yield* idsOf(db.people.where({ NOT: { name } })), label).toEqual(others)
    }
  })

  test("takes text that is no value of the field", function* () {
    expect(yield* idsOf(db.people.where({ role: Op.eq("ADMIN", ignoreCase) }))).toEqual([1])
  })

  test("an index under Array.map is not taken for options", function* () {
    expect(yield* idsOf(db.people.where({ OR: ["100", "axb"].map(Op.startsWith).map((name) => ({ name })) }))).toEqual([
      3, 7
    ])
  })

  test("refuses what is not text, and unknown options", function* () {
    const messageOf = (filter) => Effect.map(refusalOf(db.people.where(filter)), ({ message }) => message)
    expect(yield* messageOf({ id: Op.eq("1", ignoreCase) })).toMatch(/needs a field that is stored as text/)
    expect(yield* messageOf({ name: Op.in(["a", null], ignoreCase) })).toMatch(/only strings/)
    expect(yield* messageOf({ name: Op.eq("a", { ignorecase: true }) })).toMatch(/Unknown option "ignorecase"/)
  })
})
