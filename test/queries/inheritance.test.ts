import { Effect, Schema, Stream } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import { expect } from "vitest"
import { createTable, idsOf, idsUnder, pluck, reasonOf, suite } from "../support/index.ts"

const { Int, Literal, String, Struct } = Schema
const shared = { id: Int, fleetId: Int, name: String }
const stored = { primaryKey: "id", sqlName: "vehicles" } as const
const cars = Table.make("cars", Struct({ ...shared, kind: Literal("car"), seats: Int }), {
  ...stored,
  where: { kind: "car" }
})
const trucks = Table.make("trucks", Struct({ ...shared, kind: Literal("truck"), depotId: Int }), {
  ...stored,
  where: { kind: "truck" }
})
const vehicles = Table.union("vehicles", [cars, trucks], { discriminator: "kind" })
const fleets = Table.make("fleets", Struct({ id: Int }), { primaryKey: "id" })

const db = Catalog.make([cars, trucks, vehicles, fleets], {
  vehicles: { fleet: Association.belongsTo(fleets, { foreignKey: "fleetId" }) },
  trucks: { depot: Association.belongsTo(fleets, { foreignKey: "depotId", required: true }) },
  fleets: {
    vehicles: Association.hasMany(vehicles, { foreignKey: "fleetId" }),
    cars: Association.hasMany(cars, { foreignKey: "fleetId" })
  }
})

const seed = Effect.gen(function* () {
  yield* createTable("fleets", { id: "int" }, [[1], [2], [3]])
  yield* createTable(
    "vehicles",
    { id: "int", fleetId: "int", name: "text", kind: "text", seats: "int", depotId: "int" },
    [
      [1, 1, "Mini", "car", 4, null],
      [2, 1, "Actros", "truck", null, 2],
      [3, 2, "Scania", "truck", null, 1],
      [4, 1, "Espace", "car", 7, 1],
      [5, 3, "Vespa", "scooter", 1, null]
    ]
  )
})

const known = db.vehicles.where({ id: Op.lt(5) })

suite("single-table inheritance", seed, (test) => {
  test("a subtype is a table of its own, whose discriminator is a key", function* () {
    expect(yield* db.cars.omit("kind", "name", "fleetId")).toStrictEqual([
      { id: 1, kind: "car", seats: 4 },
      { id: 4, kind: "car", seats: 7 }
    ])
    expect(yield* db.trucks.count()).toBe(2)
    expect(yield* reasonOf(db.trucks.find(1))).toMatchObject({ _tag: "NotFound" })
    expect(yield* idsUnder("cars", db.fleets.preload({ cars: [] }))).toEqual([[1, 4], [], []])
  })

  test("each row of the union decodes as its subtype", function* () {
    const rows = yield* known.limit(2)
    expect(rows).toStrictEqual([
      { id: 1, fleetId: 1, name: "Mini", kind: "car", seats: 4 },
      { id: 2, fleetId: 1, name: "Actros", kind: "truck", depotId: 2 }
    ])
    expect(rows.map((row) => (row.kind === "car" ? row.seats : row.depotId))).toEqual([4, 2])
    expect([...rows, { ...rows[0], kind: "truck" }].map(Schema.is(known.schema))).toEqual([true, true, false])
  })

  test("a chosen column goes to the subtypes that have it", function* () {
    expect(yield* known.columns("seats").limit(2)).toStrictEqual([
      { id: 1, kind: "car", seats: 4 },
      { id: 2, kind: "truck" }
    ])
  })

  test("a subtype's association is loaded for its rows alone, and the union's for all", function* () {
    const query = known.columns().preload({ depot: true, fleet: true })
    const rows = [
      { id: 3, fleetId: 2, kind: "truck", depotId: 1, depot: { id: 1 }, fleet: { id: 2 } },
      { id: 4, fleetId: 1, kind: "car", fleet: { id: 1 } }
    ] as const
    expect(yield* query.offset(2)).toStrictEqual(rows)
    expect(yield* Stream.runCollect(query.offset(2).stream({ batchSize: 1 }))).toStrictEqual(rows)
    expect(yield* query.attach(yield* known.columns("fleetId", "depotId").offset(2))).toStrictEqual(rows)
  })

  test("a union is the target of an association", function* () {
    const query = db.fleets.withColumns({ vehicles: { orderBy: { name: "asc" }, limit: 2, include: { depot: [] } } })
    expect((yield* query.find(1)).vehicles).toStrictEqual([
      { id: 2, fleetId: 1, kind: "truck", depotId: 2, depot: { id: 2 } },
      { id: 4, fleetId: 1, kind: "car" }
    ])
    expect(yield* idsOf(db.fleets.where({ vehicles: { some: { kind: "truck" } } }))).toEqual([1, 2])
    expect(yield* pluck("n", known.groups({ by: "kind", compute: { n: { count: true } } }))).toEqual([2, 2])
  })

  test("a row of no declared subtype is an error that names its type", function* () {
    expect(yield* reasonOf(db.vehicles)).toMatchObject({ _tag: "UnknownType", type: "scooter" })
  })
})
