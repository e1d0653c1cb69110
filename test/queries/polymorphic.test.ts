import { Effect, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import { expect } from "vitest"
import { createTable, idsOf, idsUnder, pluck, reasonOf, suite } from "../support/index.ts"

const { Int, NullOr, String, Struct } = Schema
const keyed = { primaryKey: "id" } as const
const critics = Table.make("critics", Struct({ id: Int }), keyed)
const books = Table.make("books", Struct({ id: Int, title: String, pages: Int }), keyed)
const films = Table.make("films", Struct({ id: Int, title: String, minutes: Int }), keyed)
const reviews = Table.make(
  "reviews",
  Struct({ id: Int, critic: Int, type: NullOr(String), subjectId: NullOr(Int), stars: Int }),
  keyed
)

const targets = { Book: books, Film: films }
const keys = { foreignKey: "subjectId", typeKey: "type" } as const
const db = Catalog.make([critics, books, films, reviews], {
  critics: {
    reviews: Association.hasMany(reviews, { foreignKey: "critic" }),
    books: Association.hasManyThrough(books, { via: ["reviews", "subject.books"] })
  },
  books: { reviews: Association.hasMany(reviews, { ...keys, typeValue: "Book" }) },
  films: { best: Association.hasOne(reviews, { ...keys, typeValue: "Film", orderBy: { stars: "desc" } }) },
  reviews: {
    subject: Association.polymorphic(targets, keys),
    sure: Association.polymorphic(targets, { ...keys, required: true })
  }
})

// Book 1 and film 1 share an id, and so do the subjects of reviews 4 and 7.
const seed = Effect.gen(function* () {
  yield* createTable("critics", { id: "int" }, [[1], [2], [3]])
  yield* createTable("books", { id: "int", title: "text", pages: "int" }, [
    [1, "Emma", 400],
    [2, "Ulysses", 700]
  ])
  yield* createTable("films", { id: "int", title: "text", minutes: "int" }, [
    [1, "Alien", 117],
    [3, "Heat", 170]
  ])
  yield* createTable("reviews", { id: "int", critic: "int", type: "text", subjectId: "int", stars: "int" }, [
    [1, 1, "Book", 1, 5],
    [2, 2, "Film", 1, 2],
    [3, 2, "Film", 1, 4],
    [4, 2, "Book", 2, 1],
    [5, 1, null, null, 3],
    [6, 1, "Book", 3, 3],
    [7, 3, "Song", 2, 5]
  ])
})

const known = db.reviews.where({ id: Op.lt(7) }).columns()

suite("polymorphic associations", seed, (test) => {
  test("each row gets a subject of its own type, or null", function* () {
    const alien = { _tag: "films", id: 1, title: "Alien", minutes: 117 }
    expect(yield* pluck("subject", known.preload({ subject: true }))).toStrictEqual([
      { _tag: "books", id: 1, title: "Emma", pages: 400 },
      alien,
      alien,
      { _tag: "books", id: 2, title: "Ulysses", pages: 700 },
      null,
      null
    ])
  })

  test("on gives each target its own node, and the result narrows on _tag", function* () {
    const query = known.withColumns({
      subject: {
        on: {
          books: { columns: "pages", compute: { n: { count: "reviews" } } },
          films: { columns: "minutes", include: { best: "stars" } }
        }
      }
    })
    const [book, film] = yield* query.findMany([1, 2])
    expect(book).toStrictEqual({
      id: 1,
      type: "Book",
      subjectId: 1,
      subject: { _tag: "books", id: 1, pages: 400, n: 1 }
    })
    expect(film.subject?._tag === "films" && film.subject.best).toStrictEqual({
      id: 3,
      type: "Film",
      subjectId: 1,
      stars: 4
    })
    expect([book, film, { ...book, subject: { ...book.subject, _tag: "films" } }].map(Schema.is(query.schema))).toEqual(
      [true, true, false]
    )
  })

  test("a target that on leaves out has the default columns, and a branch's where makes null", function* () {
    const spec = { subject: { on: { books: { columns: "title", where: { pages: Op.gt(500) } } } } } as const
    expect(yield* pluck("subject", known.withColumns(spec).findMany([1, 2, 4]))).toStrictEqual([
      null,
      { _tag: "films", id: 1 },
      { _tag: "books", id: 2, title: "Ulysses" }
    ])
    expect((yield* known.preload(spec).find(2)).subject).toMatchObject({ title: "Alien", minutes: 117 })
  })

  test("an unknown type is an error that names it, and so is a required subject that is missing", function* () {
    expect(yield* reasonOf(db.reviews.preload({ subject: true }))).toMatchObject({ _tag: "UnknownType", type: "Song" })
    for (const id of [5, 6]) {
      expect(yield* reasonOf(known.preload({ sure: true }).find(id))).toMatchObject({ _tag: "DanglingReference" })
    }
  })

  test("the inverse keeps to its own type", function* () {
    expect(yield* idsUnder("reviews", db.books.preload({ reviews: [] }))).toEqual([[1], [4]])
    expect(yield* idsUnder("best", db.films.preload({ best: [] }))).toEqual([3, null])
    expect(yield* idsOf(db.books.where({ reviews: { some: { stars: 5 } } }))).toEqual([1])
    expect(yield* idsOf(db.films.orderBy({ best: { stars: "desc" } }))).toEqual([3, 1])
  })

  test("a filter asks whether there is a subject, or about one of a type", function* () {
    expect(yield* idsOf(known.where({ subject: { is: null } }))).toEqual([5, 6])
    expect(yield* idsOf(known.where({ subject: { is: {} } }))).toEqual([1, 2, 3, 4])
    expect(yield* idsOf(known.where({ subject: { on: { films: {} } } }))).toEqual([2, 3])
    expect(yield* idsOf(known.where({ subject: { on: { books: { id: 1 }, films: { id: 3 } } } }))).toEqual([1])
  })

  test("a chain and an aggregate go through one type", function* () {
    expect(yield* idsUnder("books", db.critics.preload({ books: [] }))).toEqual([[1], [2], []])
    expect(yield* pluck("read", db.critics.compute({ read: { sum: "reviews.subject.books.pages" } }))).toEqual([
      400,
      700,
      null
    ])
  })

  test("attach loads a subject for the caller's rows", function* () {
    const rows = [
      { type: "Film", subjectId: 1 },
      { type: "Book", subjectId: 1 }
    ]
    expect(yield* pluck("subject", known.withColumns({ subject: [] }).attach(rows))).toStrictEqual([
      { _tag: "films", id: 1 },
      { _tag: "books", id: 1 }
    ])
  })
})
