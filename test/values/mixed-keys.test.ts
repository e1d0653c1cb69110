/** Keys of two types match as their text. Text that is no such value matches nothing, and raises nothing. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  createTable,
  databases,
  execute,
  ids,
  idsOf,
  idsUnder,
  pluck,
  select,
  together,
  upTo
} from "../support/index.ts"
import { pair } from "./columns.ts"

const { BigInt, Int, NullOr, String: Text, Struct } = Schema
const uuids = ["a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11", "b0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"]
const uuid = { pg: "uuid", sqlite: "TEXT", mysql: "CHAR(36)" }
const varchar = "varchar(60)"
const grade = { pg: "grade", mysql: "ENUM('low','high','unused')" }
const Grade = Schema.Literals(["low", "high", "unused"])

/** The key, the foreign key, and for each foreign key the position of the key that it matches, from 1. */
// prettier-ignore
const kinds = {
  "text pointing at a uuid": [[uuid, Text, uuids], ["text", Text, [uuids[1], "x", "", uuids[1], null, "1"]], [2, null, null, 2, null, null]],
  "text that spells a uuid in another way": [[uuid, Text, uuids], [varchar, Text, [uuids[0].toUpperCase(), uuids[0].replaceAll("-", ""), uuids[1]]], [null, null, 2]],
  "a uuid pointing at text": [[varchar, Text, ["x", uuids[0], ""]], [uuid, Text, [uuids[1], uuids[0], null]], [null, 2, null]],
  "text pointing at an integer": [["int", Int, [13, 0, -1]], [varchar, Text, ["13", "13 apples", "", "x", "-1", "13", "99999999999999999999", uuids[0]]], [1, null, null, null, 3, 1, null, null]],
  "text that spells an integer in another way": [["int", Int, [13, 0]], [varchar, Text, ["013", "13.0", " 13", "+13", "1.3e1", "-0", "0"]], [null, null, null, null, null, null, 2]],
  "text pointing at an integer read as text": [["int", Text, [13, 0]], [varchar, Text, ["13", "13 apples", "x"]], [1, null, null]],
  "text pointing at a small integer": [["smallint", Int, [1, 2]], [varchar, Text, ["2", "65537", "3000000000"]], [2, null, null]],
  "text pointing at integers past 2^53": [["bigint", BigInt, [2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n]], [varchar, Text, ["9007199254740993", "9007199254740992", "9223372036854775808"]], [2, 1, null]],
  "an integer pointing at text": [[varchar, Text, ["13 apples", "13", "x"]], ["int", Int, [13, 0, null]], [2, null, null]],
  "text pointing at an enum": [[grade, Grade, ["high", "low"]], [varchar, Text, ["low", "LOW", "1", "none", "unused", "high"]], [2, null, null, null, null, 1]],
  "an enum pointing at text": [[varchar, Text, ["none", "low", "2"]], [grade, Grade, ["low", "high", null]], [2, null, null]],
  "an enum pointing at another enum": [[grade, Grade, ["low", "high"]], [{ pg: "level", mysql: "ENUM('high','mid','low')" }, Text, ["high", "mid", "low"]], [2, null, 1]]
}

const check = Effect.fnUntraced(function* (dialect, [key, foreign, matches]) {
  const { items, names, owners } = yield* pair(key, foreign)
  const [ownerIds, itemIds] = [upTo(key[2].length), upTo(matches.length)]
  const itemsOf = (owner) => itemIds.filter((id) => owner !== null && matches[id - 1] === owner)

  const text = dialect === "mysql" ? "BINARY" : "TEXT"
  const joined = yield* select(
    `SELECT o.id FROM ${names[1]} i LEFT JOIN ${names[0]} o ON CAST(o.v AS ${text}) = CAST(i.v AS ${text}) ORDER BY i.id`
  )
  expect(joined.flat()).toEqual(matches)

  const sorted = owners.orderBy({ id: "asc" })
  const down = sorted.preload({ items: true, last: true, first: { from: "items", limit: 1 } })
  const loaded = yield* bothWays(down.compute({ size: { count: "items" }, top: { max: "items.id" } }))
  expect(loaded.map((row) => [ids(row.items), ids(row.first), row.last?.id, row.size, row.top])).toEqual(
    ownerIds.map(itemsOf).map((own) => [own, own.slice(0, 1), own.at(-1), own.length, own.at(-1) ?? null])
  )
  expect(yield* bothWays(idsUnder("owner", items.preload({ owner: true })))).toEqual(matches)
  expect(yield* bothWays(idsUnder("peers", items.preload({ peers: true })))).toEqual(matches.map(itemsOf))

  expect(yield* idsOf(sorted.where({ items: { some: {} } }))).toEqual(ownerIds.filter((id) => matches.includes(id)))
  expect(yield* idsOf(items.where({ owner: { is: null } }))).toEqual(itemIds.filter((id) => matches[id - 1] === null))
  expect(yield* idsOf(items.orderBy({ owner: { id: "asc" } }))).toEqual(
    itemIds.toSorted((a, b) => (matches[a - 1] ?? 99) - (matches[b - 1] ?? 99))
  )

  // One key, a few keys and a great many can each travel in a form of their own.
  const up = items.preload({ owner: true })
  for (const id of itemIds) expect((yield* bothWays(up.find(id))).owner?.id ?? null).toBe(matches[id - 1])
  const finds = loaded.map(({ v }) => Effect.map(down.find(v), (row) => ids(row.items)))
  expect(yield* bothWays(Effect.all(finds))).toEqual(ownerIds.map(itemsOf))
  expect(yield* bothWays(together(finds))).toEqual(ownerIds.map(itemsOf))
  expect(yield* idsUnder("items", down.attach(yield* sorted))).toEqual(ownerIds.map(itemsOf))
  const strangers =
    foreign[1] === Text && foreign[0] === varchar ? upTo(1100).map((n) => ({ id: -n, v: `${n} pears` })) : []
  expect(yield* idsUnder("owner", up.attach([...(yield* items), ...strangers]))).toEqual([
    ...matches,
    ...strangers.map(() => null)
  ])
})

awkwardSuite(databases, "keys of mixed types", (it, { dialect }) => {
  const enums = "CREATE TYPE grade AS ENUM ('low', 'high', 'unused'); CREATE TYPE level AS ENUM ('high', 'mid', 'low')"
  const prepare = Effect.runSync(Effect.cached(dialect === "pg" ? execute(enums) : Effect.void))

  for (const [name, kind] of Object.entries(kinds)) {
    if (dialect === "sqlite" && name.includes("enum")) continue
    it.effect(name, () => Effect.andThen(prepare, check(dialect, kind)))
  }

  it.effect("one text column points at an integer key and at a uuid key", () =>
    Effect.gen(function* () {
      yield* createTable("users", { id: "int" }, [[0], [1], [2]])
      yield* createTable(
        "docs",
        { id: uuid },
        uuids.map((id) => [id])
      )
      yield* createTable("notes", { id: "int", kind: "text", ref: { pg: varchar, sqlite: varchar, mysql: varchar } }, [
        [1, "User", "1"],
        [2, "Doc", uuids[0]],
        [3, "User", uuids[0]],
        [4, "Doc", "1"],
        [5, "User", "1 apple"],
        [6, null, null]
      ])
      const users = Table.make("users", Struct({ id: Int }), { primaryKey: "id" })
      const docs = Table.make("docs", Struct({ id: Text }), { primaryKey: "id" })
      const notes = Table.make("notes", Struct({ id: Int, kind: NullOr(Text), ref: NullOr(Text) }), {
        primaryKey: "id"
      })
      const keys = { foreignKey: "ref", typeKey: "kind" }
      const db = Catalog.make([users, docs, notes], {
        users: { notes: Association.hasMany(notes, { ...keys, typeValue: "User" }) },
        docs: { notes: Association.hasMany(notes, { ...keys, typeValue: "Doc" }) },
        notes: { subject: Association.polymorphic({ User: users, Doc: docs }, keys) }
      })
      expect(yield* bothWays(idsUnder("subject", db.notes.preload({ subject: true })))).toEqual([
        1,
        uuids[0],
        null,
        null,
        null,
        null
      ])
      expect(yield* bothWays(idsUnder("notes", db.users.preload({ notes: true })))).toEqual([[], [1], []])
      expect(yield* bothWays(idsUnder("notes", db.docs.preload({ notes: true })))).toEqual([[2], []])
      expect(yield* pluck("n", db.users.compute({ n: { count: "notes" } }))).toEqual([0, 1, 0])
      expect(yield* pluck("n", db.docs.compute({ n: { count: "notes" } }))).toEqual([1, 0])
      expect(yield* idsOf(db.notes.where({ subject: { on: { users: {}, docs: {} } } }))).toEqual([1, 2])
      expect(yield* idsOf(db.notes.where({ subject: { is: null } }))).toEqual([3, 4, 5, 6])
      expect(yield* idsOf(db.users.where({ notes: { none: {} } }))).toEqual([0, 2])
    })
  )

  it.effect("a recursion and a junction follow text to an integer", () =>
    Effect.gen(function* () {
      yield* createTable("nodes", { id: "int", parent: "text" }, [
        [1, "root"],
        [2, "1"],
        [3, "2"],
        [4, "2 or 3"]
      ])
      yield* createTable("links", { id: "int", a: "text", b: "text" }, [
        [1, "1", "3"],
        [2, "1", "4th"],
        [3, "2nd", "1"]
      ])
      const nodes = Table.make("nodes", Struct({ id: Int, parent: Text }), { primaryKey: "id" })
      const links = Table.make("links", Struct({ id: Int, a: Text, b: Text }), { primaryKey: "id" })
      const db = Catalog.make([nodes, links], {
        nodes: {
          children: Association.hasMany(nodes, { foreignKey: "parent" }),
          above: Association.belongsTo(nodes, { foreignKey: "parent" }),
          linked: Association.manyToMany(nodes, { through: links, foreignKey: "a", targetKey: "b" })
        }
      })
      expect(yield* bothWays(db.nodes.preload({ children: { recurse: true } }).find(1))).toMatchObject({
        children: [{ id: 2, children: [{ id: 3, children: [] }] }]
      })
      expect(yield* bothWays(db.nodes.preload({ above: { recurse: true } }).findMany([3, 4]))).toMatchObject([
        { above: { id: 2, above: { id: 1, above: null } } },
        { above: null }
      ])
      expect(yield* bothWays(idsUnder("linked", db.nodes.preload({ linked: true })))).toEqual([[3], [], [], []])
    })
  )
})
