/** A query that has run before is recognized from its calls. Its values must still be its own. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Fragment, Load, Op, Table } from "effect-preload"
import { createTable, idsOf, idsUnder, pluck, reasonOf, statementsOf, suite } from "../support/index.ts"

const { Int, NullOr, String: Text, Struct } = Schema

let newest = 9
const shops = Table.make("shops", Struct({ id: Int, name: NullOr(Text) }), { primaryKey: "id" })
const items = Table.make("items", Struct({ id: Int, shop: Int }), { primaryKey: "id" })
const db = Catalog.make([shops, items], {
  shops: {
    items: Association.hasMany(items, { foreignKey: "shop" }),
    old: Association.hasMany(items, {
      foreignKey: "shop",
      where: () => (newest ? { id: Op.lte(newest) } : { shop: 2 })
    })
  }
})

const seed = Effect.all([
  createTable("shops", { id: "int", name: "text" }, [
    [1, "a"],
    [2, "b%"],
    [3, null]
  ]),
  createTable("items", { id: "int", shop: "int" }, [
    [1, 1],
    [2, 1],
    [3, 2]
  ])
])

/** Runs each case twice in turn, so that each meets the templates of all the others. */
const expectEach = Effect.fnUntraced(function* (run, cases) {
  for (const [input, expected] of [...cases, ...cases]) expect(yield* run(input)).toEqual(expected)
})

suite("a query that runs again", seed, (test, database) => {
  test("takes any value or operator where it had one", function* () {
    yield* expectEach(
      (name) => idsOf(db.shops.where({ name })),
      [
        ["a", [1]],
        ["b%", [2]],
        [null, [3]],
        [Op.ne("a"), [2, 3]],
        [Op.in(["a", null]), [1, 3]],
        [Op.in(["b%"]), [2]],
        [Op.endsWith("%"), [2]],
        [Op.like("%"), [1, 2]],
        [Op.between("a", "b"), [1]]
      ]
    )
  })

  test("refuses a value as it would have the first time", function* () {
    yield* db.shops.where({ name: "a" }).limit(1)
    for (const query of [
      ...[undefined, 1, { eq: "a" }, Op.gt(null)].map((name) => db.shops.where({ name }).limit(1)),
      ...[undefined, -1, 0.5, "1"].map((limit) => db.shops.where({ name: "a" }).limit(limit))
    ]) {
      expect((yield* reasonOf(query))._tag).toBe("InvalidSpec")
    }
    const limited = Effect.provideService(db.shops.where({ name: "a" }).limit(1), Load.Limits, { filterSize: 0 })
    expect((yield* reasonOf(limited))._tag).toBe("LimitExceeded")
  })

  test("takes other limits, at the root and in a node", function* () {
    yield* expectEach(
      ([root, limit]) => idsUnder("items", db.shops.preload({ items: { limit } }).limit(root)),
      [
        [[1, 1], [[1]]],
        [
          [2, 2],
          [[1, 2], [3]]
        ],
        [
          [500, 0],
          [[], [], []]
        ]
      ]
    )
    const count = (limit) => statementsOf(db.shops.preload({ items: true }).limit(limit))
    const counts = Effect.map(Effect.forEach([100, 101, 100], count), (all) => all.map(({ length }) => length))
    expect(yield* Effect.provideService(counts, Load.Strategy, "auto")).toEqual(
      database.dialect === "pg" ? [1, 2, 1] : [2, 2, 2]
    )
  })

  test("takes other values in a fragment, and tells other text apart", function* () {
    const id = Fragment.column("id")
    yield* expectEach(
      (filter) => idsOf(db.shops.where(filter)),
      [
        [Fragment.sql`${id} > ${1}`, [2, 3]],
        [Fragment.sql`${id} > ${2.5}`, [3]],
        [Fragment.sql`${id} < ${2}`, [1]]
      ]
    )
  })

  test("has the restrictions of its own catalog, and calls each scope function once", function* () {
    let calls = 0
    const counted = (id) => () => (calls++, { id })
    yield* expectEach(
      (rule) => pluck("name", Catalog.restrict(db, { shops: rule }).shops),
      [
        [{ where: { id: 1 } }, ["a"]],
        [{ where: { id: 2 } }, ["b%"]],
        [{ where: counted(1) }, ["a"]],
        [{ where: counted(3) }, [null]],
        [{ where: { id: 1 }, hide: ["name"] }, [undefined]],
        [{}, ["a", "b%", null]]
      ]
    )
    expect(calls).toBe(4)
  })

  test("asks the catalog's scope function again", function* () {
    const old = (value) => Effect.suspend(() => ((newest = value), idsUnder("old", db.shops.preload({ old: true }))))
    yield* expectEach(old, [
      [1, [[1], [], []]],
      [3, [[1, 2], [3], []]],
      [0, [[], [3], []]]
    ])
  })

  test("tells apart two filters that were one object the first time", function* () {
    const same = { id: 1 }
    yield* expectEach(
      (OR) => idsOf(Catalog.restrict(db, { shops: { where: () => ({ OR }) } }).shops),
      [
        [[same, same], [1]],
        [
          [{ id: 2 }, { id: 3 }],
          [2, 3]
        ]
      ]
    )
  })
})
