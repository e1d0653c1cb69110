/** What a table's Schema and options mean for a write. */
import { BigDecimal, Clock, DateTime, Effect, Option, Schema } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Table, Write } from "effect-preload"
import { expect } from "vitest"
import { awkwardSuite, databases, execute, select } from "../support/index.ts"
import { define, refused, writeFailure } from "./world.ts"

const { Int, NullOr, String: Text, Struct } = Schema
const options = { primaryKey: "id", defaults: ["id"] } as const

/** Runs an effect under a clock that begins at `start`, and is a millisecond later each time that it is read. */
const at = <A, E, R>(start: number, effect: Effect.Effect<A, E, R>) =>
  Clock.clockWith((clock) => {
    let now = start
    const hurried = Object.create(clock, {
      currentTimeMillisUnsafe: { value: () => now++ },
      currentTimeMillis: { value: Effect.sync(() => now++) }
    })
    return Effect.provideService(effect, Clock.Clock, hurried)
  })

class Note extends Model.Class<Note>("Note")({
  id: Model.GeneratedByDb(Int),
  parent: NullOr(Int),
  slug: Text,
  body: Text.pipe(Schema.withConstructorDefault(Effect.succeed("empty"))),
  created: Model.DateTimeInsert,
  updated: Model.DateTimeUpdate
}) {}

const minute = (time: DateTime.Utc) => Math.floor(DateTime.toEpochMillis(time) / 60_000)

awkwardSuite(databases, "writing by a table's definition", (it, { dialect }) => {
  const test = (title: string, body: () => Generator<any, void, any>) => it.effect(title, () => Effect.gen(body))

  test("a Model.Class brings its variants and their defaults, with one now", function* () {
    yield* define({ notes: "id KEY_, parent INT, slug TEXT_ UNIQUE, body TEXT_, created TIME_, updated TIME_" })
    const table = Table.make("notes", Note, { primaryKey: "id" })
    const { notes }: any = Catalog.make([table], {
      notes: { below: Association.hasMany(table, { foreignKey: "parent" }) }
    })
    yield* at(60_000, notes.insert({ slug: "a", below: { insert: [{ slug: "b", body: "B" }, { slug: "c" }] } }))
    const all = yield* notes
    expect(all.map(({ body }) => body)).toEqual(["empty", "B", "empty"])
    expect(new Set(all.flatMap(({ created, updated }) => [created, updated].map(DateTime.toEpochMillis))).size).toBe(1)

    const after = Effect.fnUntraced(function* (minutes: number, write) {
      yield* at(minutes * 60_000, write)
      const { body, created, updated } = yield* notes.find(2)
      return [body, minute(created), minute(updated)]
    })
    const created = DateTime.makeUnsafe(9 * 60_000)
    expect(yield* after(2, notes.update(2, { slug: "b" }))).toEqual(["B", 1, 2])
    expect(yield* after(3, notes.upsert({ slug: "b", body: "C", created }, { by: "slug" }))).toEqual(["C", 1, 3])
    expect(yield* after(4, notes.upsert({ slug: "b", body: "D" }, { by: "slug", overwrite: [] }))).toEqual(["C", 1, 3])
    expect(yield* after(5, notes.where({ slug: "b" }).updateAll({ body: "E" }))).toEqual(["E", 1, 5])
    expect(yield* after(6, notes.update(1, { below: { unlink: [2] } }))).toEqual(["E", 1, 6])
    yield* refused(notes.update(1, { created }), "only in an insert")
    yield* refused(notes.insert({ id: 9, slug: "x" }), "is generated")
  })

  test("a missing key is the default, null is NULL, and a generated field is only read", function* () {
    yield* define({
      things: "id KEY_, s TEXT_ DEFAULT 'default', n INT DEFAULT (1 + 2), twice INT GENERATED ALWAYS AS (n * 2) STORED"
    })
    const Thing = Struct({ id: Int, s: NullOr(Text), n: Int, twice: Int })
    const { things } = Catalog.make([
      Table.make("things", Thing, { ...options, defaults: ["id", "n"], generated: ["twice"] })
    ])
    expect(yield* things.insertMany([{}, { s: "x", n: 5 }, { s: null }])).toEqual([
      { id: 1, s: "default", n: 3, twice: 6 },
      { id: 2, s: "x", n: 5, twice: 10 },
      { id: 3, s: null, n: 3, twice: 6 }
    ])
    expect(yield* things.update(1, { n: Write.increment(1) })).toEqual({ id: 1, s: "default", n: 4, twice: 8 })
    yield* refused(things.update(1, { twice: 1 } as {}), "is generated")
  })

  test("NULL is written as the field reads it", function* () {
    yield* define({ gaps: "id KEY_, a TEXT_ DEFAULT 'x', b TEXT_ DEFAULT 'x', c TEXT_ DEFAULT 'x', d TEXT_ NOT NULL" })
    const Gap = Struct({
      id: Int,
      a: Schema.OptionFromNullOr(Text),
      b: Schema.UndefinedOr(Text),
      c: Schema.optionalKey(Text),
      d: NullOr(Text)
    })
    const { gaps }: any = Catalog.make([Table.make("gaps", Gap, options)])
    expect(yield* gaps.insert({ a: Option.none(), b: undefined, c: null, d: "" })).toStrictEqual({
      id: 1,
      a: Option.none(),
      b: undefined,
      d: ""
    })
    expect(yield* select("SELECT a, b, c FROM gaps")).toEqual([[null, null, null]])
    yield* refused(gaps.update(1, { a: undefined }), "Got undefined")
    for (const write of [gaps.insert({}), gaps.insertMany([{ d: "" }, { d: null }]), gaps.update(1, { d: null })]) {
      expect(yield* writeFailure(write)).toMatchObject({ _tag: "ConstraintViolated", kind: "notNull", constraint: "d" })
    }
  })

  test("an increment is exact, and leaves NULL as it is", function* () {
    const decimal = dialect === "sqlite" ? "TEXT" : "DECIMAL(30,2)"
    yield* define({ sums: `id KEY_, big BIGINT, money ${decimal}, ratio DOUBLE PRECISION` })
    const Sum = Struct({
      id: Int,
      big: NullOr(Schema.BigInt),
      money: NullOr(Schema.BigDecimal),
      ratio: NullOr(Schema.Number)
    })
    const { sums } = Catalog.make([Table.make("sums", Sum, options)])
    const money = BigDecimal.fromStringUnsafe
    const row = { big: 2n ** 53n, money: money("12345678901234567890.10"), ratio: 0.1 }
    yield* sums.insertMany([row, row, {}, row])
    const patch = { big: Write.increment(1n), money: Write.increment(money("0.01")), ratio: Write.increment(0.2) }
    yield* sums.update(1, patch)
    yield* sums.updateMany([
      [2, patch],
      [3, patch],
      [4, row]
    ])
    const added = [2n ** 53n + 1n, "12345678901234567890.11", 0.1 + 0.2]
    expect(
      (yield* sums).map(({ big, money, ratio }) => [
        big,
        money && BigDecimal.format(money).replace(/^(\d)\.(\d{19})(\d*)e\+19$/, "$1$2.$3"),
        ratio
      ])
    ).toEqual([added, added, [null, null, null], [2n ** 53n, "12345678901234567890.1", 0.1]])
  })

  test("a row that its Schema could not read back is not stored", function* () {
    yield* define({ stocks: "id KEY_, n INT NOT NULL" })
    const Stock = Struct({ id: Int, n: Int.check(Schema.isGreaterThan(0)) })
    const { stocks } = Catalog.make([Table.make("stocks", Stock, options)])
    yield* stocks.insert({ n: 1 })
    yield* refused(stocks.update(1, { n: 0 }), "does not fit")
    expect((yield* writeFailure(stocks.update(1, { n: Write.increment(-1) })))._tag).toBe("DecodeFailed")
    expect(yield* stocks).toEqual([{ id: 1, n: 1 }])
  })

  test("a table's where and a discriminator fill an insert", function* () {
    yield* define({ pets: "id KEY_, kind TEXT_ NOT NULL, home INT NOT NULL, name TEXT_, lives INT" })
    const shared = { id: Int, home: Int, name: NullOr(Text) }
    const own = { ...options, sqlName: "pets" }
    const cats = Table.make("cats", Struct({ ...shared, kind: Schema.Literal("cat"), lives: Int }), {
      ...own,
      where: { kind: "cat" }
    })
    const dogs = Table.make("dogs", Struct({ ...shared, kind: Schema.Literal("dog") }), {
      ...own,
      where: { kind: "dog", home: 7 }
    })
    const db: any = Catalog.make([cats, dogs, Table.union("pets", [cats, dogs], { discriminator: "kind" })])
    expect(yield* db.dogs.insert({})).toEqual({ id: 1, kind: "dog", home: 7, name: null })
    expect(yield* db.pets.insertMany([{ kind: "cat", home: 1, lives: 9 }, { kind: "dog" }])).toEqual([
      { id: 2, kind: "cat", home: 1, name: null, lives: 9 },
      { id: 3, kind: "dog", home: 7, name: null }
    ])
    expect(yield* db.pets.update(2, { name: "Tom" })).toMatchObject({ name: "Tom", lives: 9 })
    yield* refused(db.dogs.insert({ home: 1 }), "another value", "Forbidden")
    yield* refused(db.pets.insert({ home: 1 }), "which subtype")
    yield* refused(db.pets.insert({ kind: "dog", lives: 1 }), 'Unknown field or association "lives"')
    expect((yield* writeFailure(db.dogs.delete(2)))._tag).toBe("NotFound")
    expect((yield* writeFailure(db.pets.update(1, { home: 1 })))._tag).toBe("Forbidden")
    expect((yield* writeFailure(db.dogs.upsert({ id: 2 }, { by: "id" })))._tag).toBe("Conflict")
    expect(yield* db.dogs.where({}).deleteAll()).toBe(2)
  })

  test("keys may be composite, text, or other than the primary key", function* () {
    yield* define({
      orders: "shop INT, code TEXT_, ref TEXT_ UNIQUE, PRIMARY KEY (shop, code)",
      items:
        "shop INT, code TEXT_, n INT, what TEXT_, PRIMARY KEY (shop, code, n), FOREIGN KEY (shop, code) REFERENCES orders (shop, code)",
      slips: "id KEY_, ref TEXT_"
    })
    const orders = Table.make("orders", Struct({ shop: Int, code: Text, ref: NullOr(Text) }), {
      primaryKey: ["shop", "code"]
    })
    const items = Table.make("items", Struct({ shop: Int, code: Text, n: Int, what: Text }), {
      primaryKey: ["shop", "code", "n"]
    })
    const slips = Table.make("slips", Struct({ id: Int, ref: NullOr(Text) }), options)
    const db: any = Catalog.make([orders, items, slips], {
      orders: {
        items: Association.hasMany(items, { foreignKey: ["shop", "code"], onDelete: "delete" }),
        slips: Association.hasMany(slips, { foreignKey: "ref", references: "ref", onDelete: "unlink" })
      },
      slips: { order: Association.belongsTo(orders, { foreignKey: "ref", references: "ref" }) }
    })
    const lines = {
      insert: [
        { n: 1, what: "a" },
        { n: 2, what: "b" }
      ]
    }
    yield* db.orders.insertMany([
      { shop: 1, code: "x", ref: "r", items: lines, slips: { insert: [{}] } },
      { shop: 2, code: "x", items: lines }
    ])
    const edited = yield* db.orders.withColumns({ items: "what" }).update([1, "x"], {
      items: { update: [[[1, "x", 2], { what: "B" }]], insert: [{ n: 1, what: "A" }], others: "delete" }
    })
    expect(edited.items.map(({ what }) => what)).toEqual(["A", "B"])
    expect(yield* db.slips.insert({ order: { link: [1, "x"] } })).toEqual({ id: 2, ref: "r" })
    expect((yield* writeFailure(db.slips.insert({ order: { link: [2, "x"] } }))).message).toContain("is null")
    expect((yield* writeFailure(db.orders.update([1, "x"], { items: { delete: [[2, "x", 1]] } })))._tag).toBe(
      "NotFound"
    )
    yield* refused(db.orders.update([1, "x"], { items: { link: [[2, "x", 1]] } }), "change a primary key")
    yield* db.orders.delete([1, "x"])
    expect([yield* db.items.distinct("shop"), yield* db.slips.distinct("ref")]).toEqual([[2], [null]])
  })

  test("a table with no primary key takes inserts and filtered writes, and can be a junction", function* () {
    yield* define({ people: "id KEY_", friends: "a INT NOT NULL, b INT NOT NULL, note TEXT_" })
    const people = Table.make("people", Struct({ id: Int }), options)
    const friends = Table.make("friends", Struct({ a: Int, b: Int, note: NullOr(Text) }))
    const db: any = Catalog.make([people, friends], {
      people: { knows: Association.manyToMany(people, { through: friends, foreignKey: "a", targetKey: "b" }) }
    })
    yield* db.people.insertMany([{}, {}, { knows: { insert: [{}] } }])
    yield* db.people.update(1, { knows: { link: [2, 3] } })
    yield* db.people.update(1, { knows: { link: [3, 4], others: "unlink" } })
    yield* execute("INSERT INTO friends (a, b) VALUES (1, 3)")
    yield* db.people.update(1, { knows: { unlink: [3] } })
    expect(yield* db.friends.where({ a: 1 }).updateAll({ note: "x" })).toBe(1)
    expect(yield* select("SELECT * FROM friends ORDER BY a")).toEqual([
      [1, 4, "x"],
      [3, 4, null]
    ])
    expect(
      yield* db.friends.insertMany([
        { a: 2, b: 1 },
        { a: 2, b: 1 }
      ])
    ).toHaveLength(2)
    expect(yield* db.friends.where({ a: 2 }).deleteAll()).toBe(2)
    yield* refused(db.friends.delete(1), "primaryKey")
  })
})
