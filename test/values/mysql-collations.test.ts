/** Keys and operands under each character set and collation give the rows that plain SQL does. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import {
  awkwardSuite,
  createTable,
  idsOf,
  idsUnder,
  mysql,
  pagedIds,
  pluck,
  select,
  statementsOf
} from "../support/index.ts"
import { column } from "./columns.ts"

const { Int, NullOr, String: Text } = Schema

const collations = {
  ascii: "ascii_general_ci",
  "binary ascii": "ascii_bin",
  latin1: "latin1_swedish_ci",
  latin2: "latin2_general_ci",
  utf8mb3: "utf8mb3_general_ci",
  // This is MySQL's default. MariaDB 10.11 has no collation of that name.
  "caseless utf8mb4": "/*M! utf8mb4_unicode_520_ci */ /*!80000 utf8mb4_0900_ai_ci */",
  "exact utf8mb4": "/*M! utf8mb4_nopad_bin */ /*!80000 utf8mb4_0900_bin */"
}

/** A tree whose `up` points at `k`. Two of its rows have a parent only under some collations. */
const tree = Effect.fnUntraced(function* (key: string, foreignKey: string) {
  const [k, up] = [key, foreignKey].map((name) => ({ mysql: `VARCHAR(9) COLLATE ${collations[name]}` }))
  const rows = [null, "a", "b", "A", "b "].map((parent, index) => [index + 1, "abcde"[index], parent])
  yield* createTable("nodes", { id: "int", k, up }, rows, { indexes: [["up"]] })
  const nodes = Table.make("nodes", Schema.Struct({ id: Int, k: Text, up: NullOr(Text) }), { primaryKey: "id" })
  const link = { foreignKey: "up", references: "k" } as const
  const associations = {
    below: Association.hasMany(nodes, link),
    few: Association.hasMany(nodes, { ...link, limit: 5 })
  }
  return Catalog.make([nodes], { nodes: associations }).nodes
})

awkwardSuite([mysql], "MySQL's collations", (it) => {
  const test = (title, body) => it.effect(title, () => Effect.gen(body))

  for (const name of Object.keys(collations)) {
    test(`keys of ${name} meet those of utf8mb4 as in a join, in a load, a recursion and a count`, function* () {
      for (const sides of [
        [name, name],
        [name, "caseless utf8mb4"],
        ["caseless utf8mb4", name]
      ]) {
        const nodes = yield* tree(sides[0], sides[1])
        const joined = yield* select("SELECT a.id, b.id FROM nodes a JOIN nodes b ON a.k = b.up ORDER BY 1, 2")
        const wanted = [1, 2, 3, 4, 5].map((id) => joined.filter(([up]) => up === id).map(([, child]) => child))
        expect(yield* idsUnder("below", nodes.preload({ below: true }))).toEqual(wanted)
        expect(yield* idsUnder("below", nodes.limit(1).preload({ below: true }))).toEqual(wanted.slice(0, 1))
        expect(yield* idsUnder("few", nodes.preload({ few: { recurse: true } }))).toEqual(wanted)
        expect(yield* pluck("n", nodes.compute({ n: { count: "few" } }))).toEqual(wanted.map(({ length }) => length))
      }
    })

    test(`an operand that ${name} may lack equals no row, and fails no recursion`, function* () {
      const nodes = yield* tree(name, name)
      const ignoreCase = { ignoreCase: true }
      const absent = [{ k: "😀" }, { k: Op.eq("😀", ignoreCase) }, { k: Op.in(["😀"], ignoreCase) }]
      for (const where of absent) expect(yield* idsOf(nodes.where(where))).toEqual([])
      const where = { OR: [...absent, { k: Op.in(["b", "😀"]) }] }
      expect(yield* idsUnder("below", nodes.limit(1).preload({ below: { recurse: true, where } }))).toEqual([[2]])
    })
  }

  test("a find by ASCII text is plain SQL in any character set, and other text is still found", function* () {
    const rows = (yield* column("CHAR(36) CHARACTER SET latin1", Text, ["a", "é"])).keyed()
    const [{ sql }] = yield* statementsOf(rows.find("a"))
    expect(sql).toMatch(/ WHERE \S+ = \?$/)
    expect(yield* idsOf(Effect.all([rows.find("A"), rows.find("É")]))).toEqual([1, 2])
  })

  test("the default collation sorts, pages and groups long texts by their ends", function* () {
    for (const [type, length] of [
      ["VARCHAR(255)", 254],
      ["VARCHAR(5000)", 4900],
      ["TEXT", 16_000]
    ] as const) {
      const texts = ["c", "a", "B"].map((last) => "東".repeat(length) + last)
      const { rows } = yield* column(`${type} COLLATE ${collations["caseless utf8mb4"]}`, Text, texts)
      expect(yield* pagedIds(rows.orderBy({ v: "asc" })), type).toEqual([2, 3, 1])
      expect(yield* pluck("n", rows.groups({ by: "v", compute: { n: { count: true } } })), type).toEqual([1, 1, 1])
    }
  })
})
