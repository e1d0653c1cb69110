import { Effect, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { expect } from "vitest"
import { createTable, idsUnder, pluck, reasonOf, suite } from "../support/index.ts"

const Id = Schema.Int
const nodes = Table.make("nodes", Schema.Struct({ id: Id, up: Schema.NullOr(Id), name: Schema.String }), {
  primaryKey: "id"
})
const edges = Table.make("edges", Schema.Struct({ from: Id, to: Id }), { primaryKey: ["from", "to"] })
const db = Catalog.make([nodes, edges], {
  nodes: {
    parent: Association.belongsTo(nodes, { foreignKey: "up" }),
    children: Association.hasMany(nodes, { foreignKey: "up" }),
    grandchildren: Association.hasManyThrough(nodes, { via: ["children", "children"] }),
    heir: Association.hasOne(nodes, { foreignKey: "up", orderBy: { name: "desc" } }),
    needs: Association.manyToMany(nodes, { through: edges, foreignKey: "from", targetKey: "to" })
  }
})

const depth = 5000
const [top, bottom] = [1000, 1000 + depth]

const seed = Effect.gen(function* () {
  const tree = [null, 1, 1, 2, 2, 4, 3].map((up, index) => [index + 1, up, "abcdefg"[index]])
  const cycles = [21, 22, 20, 23, 22].map((up, index) => [20 + index, up, "loop"])
  const chain = Array.from({ length: depth + 1 }, (_, n) => [top + n, n === 0 ? null : top + n - 1, "link"])
  const columns = { id: "int", up: "int", name: "text" } as const
  yield* createTable("nodes", columns, [...tree, ...cycles, ...chain].reverse(), { indexes: [["id"], ["up"]] })
  const diamond = [1, 1, 2, 3, 4].map((from, index) => [from, [2, 3, 4, 4, 5][index]])
  yield* createTable("edges", { from: "int", to: "int" }, diamond)
})

/** A tree in short: `1(2 3(4))`. */
const outline = (row: { readonly id: number }, key: string): string => {
  const below = [Reflect.get(row, key) ?? []].flat()
  return below.length === 0 ? `${row.id}` : `${row.id}(${below.map((child) => outline(child, key)).join(" ")})`
}

const bare = db.nodes.columns()

suite("recurse", seed, (test) => {
  test("down to the end, where the lists are empty", function* () {
    const query = bare.withColumns({ children: { recurse: true, columns: "name" } })
    expect(outline(yield* query.find(1), "children")).toBe("1(2(4(6) 5) 3(7))")
    expect(yield* query.find(4)).toStrictEqual({ id: 4, children: [{ id: 6, up: 4, name: "f", children: [] }] })
  })

  test("up to the end, where the parent is null", function* () {
    expect(yield* bare.withColumns({ parent: { recurse: true } }).find(4)).toStrictEqual({
      id: 4,
      up: 2,
      parent: { id: 2, up: 1, parent: { id: 1, up: null, parent: null } }
    })
  })

  test("to a depth, whose last level lacks the property", function* () {
    expect(yield* bare.withColumns({ parent: { recurse: 2 } }).find(6)).toStrictEqual({
      id: 6,
      up: 4,
      parent: { id: 4, up: 2, parent: { id: 2, up: 1 } }
    })
    for (const [levels, expected] of [
      [1, ["1(2 3)", "2(4 5)"]],
      [2, ["1(2(4 5) 3(7))", "2(4(6) 5)"]],
      [50, ["1(2(4(6) 5) 3(7))", "2(4(6) 5)"]]
    ] as const) {
      const rows = yield* bare.withColumns({ children: { recurse: levels as number } }).findMany([1, 2])
      expect(rows.map((row) => outline(row, "children"))).toEqual(expected)
    }
  })

  test("a node's where, orderBy and limit hold on every level", function* () {
    const pruned = bare.preload({ children: { recurse: true, where: { id: Op.ne(4) }, orderBy: { name: "desc" } } })
    expect(outline(yield* pruned.find(1), "children")).toBe("1(3(7) 2(5))")
    const eldest = bare.preload({ children: { recurse: true, limit: 1 } })
    expect(outline(yield* eldest.find(1), "children")).toBe("1(2(4(6)))")
    expect(outline(yield* bare.preload({ heir: { recurse: true } }).find(1), "heir")).toBe("1(3(7))")
  })

  test("includes and computed fields are on every level, also under another name", function* () {
    const query = bare.withColumns({
      line: { from: "parent", recurse: true, compute: { n: { count: "children" } }, include: { heir: [] } }
    })
    expect((yield* query.find(7)).line).toStrictEqual({
      id: 3,
      up: 1,
      n: 1,
      heir: { id: 7, up: 3 },
      line: { id: 1, up: null, n: 2, heir: { id: 3, up: 1 }, line: null }
    })
  })

  test("a row that is reached twice is no cycle", function* () {
    expect(outline(yield* bare.preload({ needs: { recurse: true } }).find(1), "needs")).toBe("1(2(4(5)) 3(4(5)))")
  })

  test("along a many-to-many with its junction, and along a chain", function* () {
    expect((yield* bare.withColumns({ needs: { recurse: true, through: true } }).find(3)).needs).toStrictEqual([
      { id: 4, through: { from: 3, to: 4 }, needs: [{ id: 5, through: { from: 4, to: 5 }, needs: [] }] }
    ])
    const skipping = bare.preload({ grandchildren: { recurse: true } })
    expect(outline(yield* skipping.find(bottom - 5), "grandchildren")).toBe(
      `${bottom - 5}(${bottom - 3}(${bottom - 1}))`
    )
  })

  test("the Schema is recursive too", function* () {
    const query = bare.withColumns({ children: { recurse: true } })
    const row = yield* query.find(1)
    expect(Schema.decodeUnknownSync(query.schema)(JSON.parse(JSON.stringify(row)))).toStrictEqual(row)
    const faulty = { id: 1, children: [{ id: 2, up: 1, children: [{ id: 4, up: "2", children: [] }] }] }
    expect(Schema.is(query.schema)(faulty)).toBe(false)
  })

  test("a cycle in the data is an error", function* () {
    const cycle = { _tag: "Cycle", table: "nodes" }
    const [up, down] = [bare.preload({ parent: { recurse: true } }), bare.preload({ children: { recurse: true } })]
    for (const id of [20, 23, 24])
      expect(yield* reasonOf(up.find(id))).toMatchObject({ ...cycle, path: "nodes.parent" })
    for (const id of [20, 23])
      expect(yield* reasonOf(down.find(id))).toMatchObject({ ...cycle, path: "nodes.children" })
    expect(yield* idsUnder("children", down.where({ id: 24 }))).toEqual([[]])
    expect(yield* pluck("parent", up.where({ id: 1 }))).toEqual([null])
  })

  test("a depth of up to 64 goes round a cycle, and a greater one refuses it", function* () {
    const up = (recurse: number) => bare.preload({ parent: { recurse } }).findMany([20, 21])
    expect((yield* up(4)).map((row) => outline(row, "parent"))).toEqual(["20(21(22(20(21))))", "21(22(20(21(22))))"])
    expect(outline((yield* up(64))[0], "parent").split("(")).toHaveLength(65)
    expect(yield* reasonOf(up(65))).toMatchObject({ _tag: "Cycle" })
  })

  test("a chain 5,000 deep takes as few statements as a short one, down and up", function* () {
    const down = yield* recordStatements(bare.withColumns({ children: { recurse: true } }).find(top))
    const up = yield* recordStatements(bare.withColumns({ parent: { recurse: true } }).find(bottom))
    const [descent, ascent]: [Array<number>, Array<number>] = [[], []]
    for (let row = down.result.children.at(0); row !== undefined; row = row.children.at(0)) descent.push(row.id)
    for (let row = up.result.parent; row !== null; row = row.parent) ascent.push(row.id)
    expect(descent).toEqual(Array.from({ length: depth }, (_, n) => top + 1 + n))
    expect(ascent).toEqual(Array.from({ length: depth }, (_, n) => bottom - 1 - n))
    expect([down.statements.length, up.statements.length]).toEqual([2, 2])
  })
})
