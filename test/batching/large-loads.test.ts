/** A large load builds its rows in slices, and in the order in which they came. */
import { expect } from "@effect/vitest"
import { Effect, Fiber, Schema } from "effect"
import { Association, Catalog, Load, Table } from "effect-preload"
import {
  awkwardSuite,
  createTable,
  databases,
  execute,
  ids,
  inTransaction,
  reasonOf,
  select,
  upTo
} from "../support/index.ts"

const count = 25_000
const lists = Table.make("lists", Schema.Struct({ id: Schema.Int }), { primaryKey: "id" })
const items = Table.make("items", Schema.Struct({ id: Schema.Int, list: Schema.Int, n: Schema.Int }), {
  primaryKey: "id"
})
const Note = Schema.Struct({ id: Schema.Int, item: Schema.Int, text: Schema.String, at: Schema.Date })
const notes = Table.make("notes", Note, { primaryKey: "id" })
const db = Catalog.make([lists, items, notes], {
  lists: { items: Association.hasMany(items, { foreignKey: "list" }) },
  items: { notes: Association.hasMany(notes, { foreignKey: "item" }) }
})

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

      // A generic plan would test each row against every key.
      if (name === "postgres") {
        const prepared = select(
          'SELECT statement FROM pg_prepared_statements WHERE statement LIKE \'%"notes"."text"%ANY(%\''
        )
        yield* execute("CREATE TABLE notes (id int PRIMARY KEY, item int, text text, at timestamptz)")
        yield* execute("INSERT INTO notes VALUES (1, 1, 'a', '2024-03-10 12:00Z')")
        const preparedBy = (parents) =>
          Effect.gen(function* () {
            const [first] = yield* db.items
              .limit(parents)
              .preload({ notes: true })
              .pipe(Effect.provideService(Load.Strategy, "separate"))
            expect(first.notes).toEqual([{ id: 1, item: 1, text: "a", at: new Date("2024-03-10T12:00Z") }])
            return (yield* prepared).filter(([text]) => !text.includes("pg_prepared")).length
          }).pipe(inTransaction)
        expect([yield* preparedBy(2000), yield* preparedBy(101), yield* preparedBy(100)]).toEqual([0, 0, 1])
        // Such a statement is told no types, and must notice a migration all the same.
        yield* execute("ALTER TABLE notes ALTER at TYPE date USING '2024-03-10'")
        const [migrated] = yield* db.items.limit(2000).preload({ notes: true })
        expect(migrated.notes[0].at).toEqual(new Date("2024-03-10"))
      }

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
