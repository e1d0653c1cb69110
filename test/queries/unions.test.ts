import { Effect, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import { expect, it } from "vitest"
import { createTable, idsOf, idsUnder, reasonOf, refusalOf, suite } from "../support/index.ts"

const { Boolean, Int, Literal, String, Struct } = Schema

const subtype = (name, kind, options = {}) =>
  Table.make(name, Struct({ id: Int, homeId: Int, kind: Literal(kind), gone: Boolean, notes: String }), {
    primaryKey: "id",
    sqlName: "animals",
    where: { kind },
    ...options
  })

const [cats, dogs, cows] = [subtype("cats", "cat", { omit: ["notes"] }), subtype("dogs", "dog"), subtype("cows", "cow")]
const discriminator = "kind"
const animals = Table.union("animals", [cats, dogs, cows], { discriminator, where: () => ({ gone: false }) })
const pets = Table.union("pets", [cats, dogs], { discriminator, others: "skip" })
const strict = Table.union("strict", [cats, dogs], { discriminator })
const homes = Table.make("homes", Struct({ id: Int }), { primaryKey: "id" })
const tags = Table.make("tags", Struct({ id: Int, type: String, ref: Int }), { primaryKey: "id" })

const db = Catalog.extend(Catalog.make([cats, dogs, cows, animals, pets, strict, homes, tags]), {
  associations: {
    homes: {
      animals: Association.hasMany(animals, { foreignKey: "homeId" }),
      pets: Association.hasMany(pets, { foreignKey: "homeId" })
    },
    pets: { home: Association.belongsTo(homes, { foreignKey: "homeId" }) },
    tags: {
      on: Association.polymorphic({ Pet: pets, Home: homes }, { foreignKey: "ref", typeKey: "type", required: true })
    }
  },
  computed: { pets: { company: { count: "home.animals" } } }
})

const seed = Effect.gen(function* () {
  yield* createTable("homes", { id: "int" }, [[1], [2]])
  yield* createTable("tags", { id: "int", type: "text", ref: "int" }, [
    [1, "Pet", 1],
    [2, "Home", 1],
    [3, "Pet", 3]
  ])
  yield* createTable("animals", { id: "int", homeId: "int", kind: "text", gone: "boolean", notes: "text" }, [
    [1, 1, "cat", false, "Naps"],
    [2, 1, "dog", true, "Barks"],
    [3, 1, "cow", false, "Moos"],
    [4, 2, "dog", false, "Digs"],
    [5, 2, null, true, "Hides"]
  ])
})

suite("a union", seed, (test) => {
  test("keeps to its where wherever it is reached, and leaves its subtypes alone", function* () {
    expect(yield* idsOf(db.animals)).toEqual([1, 3, 4])
    expect(yield* idsUnder("animals", db.homes.preload({ animals: [] }))).toEqual([[1, 3], [4]])
    expect(yield* idsOf(db.homes.where({ animals: { some: { kind: "dog" } } }))).toEqual([2])
    expect(yield* idsOf(db.dogs)).toEqual([2, 4])
  })

  test("can skip the rows of other types, which otherwise fail", function* () {
    expect(yield* idsOf(db.pets)).toEqual([1, 2, 4])
    expect(yield* db.pets.where({ NOT: { kind: "cat" } }).count()).toBe(2)
    expect(yield* idsUnder("pets", db.homes.preload({ pets: [] }))).toEqual([[1, 2], [4]])
    expect(yield* reasonOf(db.pets.find(3))).toMatchObject({ _tag: "NotFound" })
    expect(yield* reasonOf(db.strict)).toMatchObject({ _tag: "UnknownType", type: "cow" })
  })

  test("is bound by a restriction on a wider one", function* () {
    const narrowed = Catalog.restrict(db, { animals: { where: { id: Op.gt(1) }, hide: ["kind"] } })
    expect(yield* narrowed.pets.columns("company")).toStrictEqual([
      { id: 2, company: 1 },
      { id: 4, company: 1 }
    ])
  })

  test("omits what any subtype omits, and gives its computed fields to all", function* () {
    expect(yield* db.pets.find(4)).toStrictEqual({ id: 4, homeId: 2, kind: "dog", gone: false })
    expect(yield* db.dogs.find(4)).toMatchObject({ notes: "Digs" })
    expect(yield* db.pets.columns().add("notes", "company").limit(2)).toStrictEqual([
      { id: 1, kind: "cat", notes: "Naps", company: 2 },
      { id: 2, kind: "dog", notes: "Barks", company: 2 }
    ])
    expect((yield* refusalOf(db.pets.preload({ company: { from: "home" } }))).message).toMatch(/is taken/)
  })

  test("ends a path through a polymorphic association", function* () {
    const rows = yield* db.tags.compute({ notes: { path: "on.pets.notes" } })
    expect(rows.map(({ notes }) => notes)).toEqual(["Naps", null, null])
  })
})

it("a mistake in a union's options shows at start-up", () => {
  expect(() => Table.union("u", [cats], { discriminator, others: "drop" })).toThrow(/one of "fail", "skip"/)
  expect(() => Catalog.make([cats, Table.union("u", [cats], { discriminator, where: { gne: true } })])).toThrow(
    /"gone"/
  )
})
