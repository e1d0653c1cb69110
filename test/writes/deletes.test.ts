/** `softDelete` and `onDelete`, in tables that have no constraints. */
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { expect } from "vitest"
import { awkwardSuite, databases, execute, select, withSetup } from "../support/index.ts"
import { define, writeFailure } from "./world.ts"

const { Int, NullOr, Struct } = Schema
const options = { primaryKey: "id", defaults: ["id"] } as const
const gone = NullOr(Schema.Date)
const Shelf = Struct({ id: Int, version: Int, gone })
const Book = Struct({ id: Int, shelf: NullOr(Int), gone })

const shelves = Table.make("shelves", Shelf, {
  primaryKey: "id",
  defaults: ["id", "version"],
  version: "version",
  softDelete: "gone"
})
const books = Table.make("books", Book, { ...options, softDelete: "gone" })
const pages = Table.make("pages", Struct({ id: Int, book: Int }), options)
const loans = Table.make("loans", Struct({ id: Int, book: Int }), options)
const db = Catalog.make(
  [
    shelves,
    books,
    pages,
    loans,
    Table.make("allBooks", Book, { ...options, sqlName: "books" }),
    Table.make("keptBooks", Book, { ...options, sqlName: "books", where: { gone: null } })
  ],
  {
    shelves: { books: Association.hasMany(books, { foreignKey: "shelf", onDelete: "delete" }) },
    books: {
      on: Association.belongsTo(shelves, { foreignKey: "shelf" }),
      pages: Association.hasMany(pages, { foreignKey: "book", onDelete: "delete" }),
      loan: Association.hasOne(loans, { foreignKey: "book", onDelete: "refuse" })
    }
  }
)

const long = new Date("2020-01-01T00:00:00Z")

/** Shelf 1 has books 1 and 2, and book 3, which was deleted long ago. Shelf 2 has book 4, which is on loan. */
const reset = Effect.all([
  define({
    shelves: "id KEY_, version INT NOT NULL DEFAULT 1, gone TIME_",
    books: "id KEY_, shelf INT, gone TIME_",
    pages: "id KEY_, book INT",
    loans: "id KEY_, book INT"
  }),
  execute(`INSERT INTO shelves (version) VALUES (1), (1); INSERT INTO books (shelf) VALUES (1), (1), (1), (2);
    INSERT INTO pages (book) VALUES (1), (2), (3), (4); INSERT INTO loans (book) VALUES (4)`),
  db.allBooks.update(3, { gone: long })
])

const tagOf = (write: Effect.Effect<unknown, unknown, any>) => Effect.map(writeFailure(write), ({ _tag }) => _tag)

awkwardSuite(databases, "deleting", (base) => {
  const it = withSetup(base, reset)

  it.effect("cascades to each table in its own way, and leaves alone what was deleted before", () =>
    Effect.gen(function* () {
      const before = yield* db.shelves.preload({ books: true }).find(1)
      expect(yield* db.shelves.preload({ books: true }).delete(1)).toEqual(before)
      const [one, two, three, four] = (yield* db.allBooks).map((book) => book.gone)
      expect([one instanceof Date, two, three, four]).toEqual([true, one, long, null])
      expect([yield* db.shelves.distinct("id"), yield* db.pages.distinct("book")]).toEqual([[2], [3, 4]])
      expect((yield* select("SELECT version FROM shelves WHERE gone IS NOT NULL")).flat().map(Number)).toEqual([2])
    })
  )

  it.effect("withholds a soft-deleted row from every write", () =>
    Effect.gen(function* () {
      expect(yield* db.shelves.delete(1)).toEqual({ id: 1, version: 1, gone: null })
      const writes = [
        db.books.update(3, { shelf: 2 }),
        db.books.delete(3),
        db.shelves.update(2, { books: { link: [3] } }),
        db.books.insert({ shelf: 1 }),
        db.books.insert({ on: { link: 1 } })
      ]
      for (const write of writes) expect(yield* tagOf(write)).toBe("NotFound")
      expect(yield* tagOf(db.books.upsert({ id: 3 }, { by: "id" }))).toBe("Conflict")
      expect(yield* tagOf(db.books.update(4, { gone: long }))).toBe("Forbidden")
      expect(yield* db.books.where({}).updateAll({ shelf: null })).toBe(1)
    })
  )

  it.effect("restores and purges through a table without the option, whose where makes nothing soft", () =>
    Effect.gen(function* () {
      yield* db.allBooks.update(3, { gone: null })
      expect(yield* db.books.count()).toBe(4)
      yield* db.keptBooks.delete(3)
      expect(yield* db.allBooks.distinct("id")).toEqual([1, 2, 4])
    })
  )

  it.effect("applies onDelete to nested deletes, to others and to deleteAll", () =>
    Effect.gen(function* () {
      const refused = [
        db.shelves.delete(2),
        db.shelves.where({}).deleteAll(),
        db.shelves.update(2, { books: { delete: [4] } }),
        db.shelves.update(2, { books: { others: "delete" } })
      ]
      for (const write of refused) expect(yield* tagOf(write)).toBe("Conflict")
      expect(yield* db.pages.count()).toBe(4)
      yield* db.shelves.update(1, { books: { delete: [1] } })
      expect(yield* db.pages.distinct("book")).toEqual([2, 3, 4])
      yield* db.shelves.update(1, { books: { others: "delete" } })
      expect(yield* db.pages.distinct("book")).toEqual([3, 4])
      yield* db.books.update(4, { loan: { others: "delete" } })
      expect(yield* db.shelves.where({}).deleteAll()).toBe(2)
      expect([yield* db.books.count(), yield* db.allBooks.count(), yield* db.pages.distinct("book")]).toEqual([
        0,
        4,
        [3]
      ])
    })
  )
})
