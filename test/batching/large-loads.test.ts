/** A large load builds its rows in slices, and in the order in which they came. */
import { expect } from "@effect/vitest"
import { Effect, Fiber, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { awkwardSuite, createTable, databases, execute, ids, reasonOf, upTo } from "../support/index.ts"

const count = 25_000
const lists = Table.make("lists", Schema.Struct({ id: Schema.Int }), { primaryKey: "id" })
const items = Table.make("items", Schema.Struct({ id: Schema.Int, list: Schema.Int, n: Schema.Int }), {
  primaryKey: "id"
})
const db = Catalog.make([lists, items], { lists: { items: Association.hasMany(items, { foreignKey: "list" }) } })

awkwardSuite(databases, "a large load", (it, { name }) => {
  it.effect("keeps each list in order, lets other fibers run, and refuses a bad row in its last slice", () =>
    Effect.gen(function* () {
      yield* createTable("lists", { id: "int" }, [[1], [2], [3], [4]])
      // The lists are interleaved in the table, and each is stored backwards.
      const stored = upTo(count).map((id) => [count + 1 - id, (id % 3) + 1, id])
      yield* createTable("items", { id: "int", list: "int", n: "int" }, stored)

      const loaded = yield* db.lists.preload({ items: true })
      const expected = upTo(4).map((list) => stored.flatMap(([id, of]) => (of === list ? [id] : [])).toReversed())
      expect(loaded.map((list) => ids(list.items))).toEqual(expected)
      expect(loaded.every((list) => Object.isFrozen(list.items) && list.items.every(Object.isFrozen))).toBe(true)

      // SQLite answers at once, so there another fiber runs only if the load gives way.
      if (name === "sqlite") {
        let turns = 0
        const other = yield* Effect.forkChild(Effect.forever(Effect.sync(() => turns++)))
        yield* db.items.limit(100)
        expect(turns).toBe(0)
        yield* db.items
        expect(turns).toBeGreaterThanOrEqual(2)
        yield* Fiber.interrupt(other)
      }

      yield* execute(`UPDATE items SET n = NULL WHERE id = ${count}`)
      expect(yield* reasonOf(db.items)).toMatchObject({ _tag: "DecodeFailed", key: String(count) })
    })
  )
})
