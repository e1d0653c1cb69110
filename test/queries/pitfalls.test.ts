/** Small data sets on which loaders of this kind are known to go wrong. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Association, Catalog, Fragment, Load, Op, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import {
  awkwardSuite,
  bothWays,
  createTable,
  databases,
  execute,
  ids,
  pagesOf,
  reasonOf,
  refusalOf,
  strategies,
  upTo
} from "../support/index.ts"

const { Int, NullOr, String, Struct } = Schema
const keyed = { primaryKey: "id" } as const

const authors = Table.make("authors", Struct({ id: Int, name: String }), keyed)
const Book = Struct({ id: Int, authorId: NullOr(Int), deleted: Schema.Boolean })
const books = Table.make("books", Book, { ...keyed, where: { deleted: false } })
const films = Table.make("films", Struct({ id: Int, title: String }), keyed)
const Review = Struct({ id: Int, type: String, subjectId: Int, authorId: Int })
const reviews = Table.make("reviews", Review, keyed)

const db = Catalog.make([authors, books, films, reviews], {
  authors: {
    books: Association.hasMany(books, { foreignKey: "authorId" }),
    book: Association.hasOne(books, { foreignKey: "authorId" }),
    reviews: Association.hasManyThrough(reviews, { via: ["books", "reviews"] })
  },
  books: {
    author: Association.belongsTo(authors, { foreignKey: "authorId" }),
    reviews: Association.hasMany(reviews, { foreignKey: "subjectId", typeKey: "type", typeValue: "Book" }),
    reviewers: Association.hasManyThrough(authors, { via: ["reviews", "author"] })
  },
  reviews: {
    author: Association.belongsTo(authors, { foreignKey: "authorId" }),
    subject: Association.polymorphic({ Book: books, Film: films }, { foreignKey: "subjectId", typeKey: "type" })
  }
})

type Rows = ReadonlyArray<ReadonlyArray<unknown>>

const fill = (bookRows: Rows, reviewRows: Rows = []) =>
  Effect.all([
    createTable("authors", { id: "int", name: "text" }, [
      [1, "Bea"],
      [2, "Cal"],
      [3, "Abe"]
    ]),
    createTable(
      "books",
      { id: "int", authorId: "int", deleted: "boolean" },
      bookRows.map(([id, by, deleted = false]) => [id, by, deleted])
    ),
    createTable("films", { id: "int", title: "text" }, [[1, "Film"]]),
    createTable("reviews", { id: "int", type: "text", subjectId: "int", authorId: "int" }, reviewRows)
  ])

/** How many rows leave the database for an effect, found by sending its statements again. */
const rowsFetched = Effect.fnUntraced(function* <A, E, R>(effect: Effect.Effect<A, E, R>) {
  const sql = yield* SqlClient.SqlClient
  const { statements } = yield* recordStatements(effect)
  const results = yield* Effect.forEach(statements, (each) => sql.unsafe(each.sql, each.parameters).values)
  return results.flat().length
})

awkwardSuite(databases, "pitfalls", (it, { dialect }) => {
  it.effect("a limit counts for each parent, in the database", () =>
    Effect.gen(function* () {
      yield* fill(upTo(5).map((id) => [id, id <= 3 ? 1 : 2]))
      const query = db.authors.limit(2).preload({ books: { orderBy: { id: "desc" }, limit: 2 } })
      expect((yield* bothWays(query)).map((author) => ids(author.books))).toEqual([
        [3, 2],
        [5, 4]
      ])
      expect(yield* bothWays(rowsFetched(query))).toBe(2 + 4)
    })
  )

  it.effect("three lists of 100 under one parent are 301 rows", () =>
    Effect.gen(function* () {
      yield* fill(upTo(300).map((id) => [id, 1]))
      const list = (offset: number) => ({ from: "books", offset, limit: 100 }) as const
      const query = db.authors.preload({ a: list(0), b: list(100), c: list(200) })
      const { a, b, c } = yield* bothWays(query.find(1))
      expect(ids([...a, ...b, ...c])).toEqual(upTo(300))
      expect(yield* bothWays(rowsFetched(query.find(1)))).toBe(301)
    })
  )

  it.effect("no statement is sent for a node that has no keys", () =>
    Effect.gen(function* () {
      yield* fill([
        [1, null],
        [2, null]
      ])
      const query = db.books.withColumns({ author: { include: { books: [] } } })
      const sent = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
        bothWays(Effect.map(recordStatements(effect), ({ result, statements }) => [result, statements.length]))
      expect(yield* sent(Effect.map(query, (rows) => rows.map((row) => row.author)))).toEqual([[null, null], 1])
      expect(yield* sent(query.where({ id: 9 }))).toEqual([[], 1])
      expect(yield* sent(query.findMany([]))).toEqual([[], 0])
      expect(yield* sent(query.attach([{ id: 1, authorId: null }]))).toEqual([
        [{ id: 1, authorId: null, author: null }],
        0
      ])
    })
  )

  it.effect("a chain is sorted and limited at its end", () =>
    Effect.gen(function* () {
      yield* fill(
        [
          [1, 1],
          [2, 1]
        ],
        [
          [1, "Book", 1, 3],
          [2, "Book", 1, 2],
          [3, "Book", 1, 1],
          [4, "Book", 2, 3],
          [5, "Book", 2, 1]
        ]
      )
      const rows = yield* bothWays(db.books.preload({ reviewers: { orderBy: { name: "desc" }, limit: 1 } }))
      expect(rows.map(({ reviewers }) => reviewers.map(({ name }) => name))).toEqual([["Cal"], ["Bea"]])
    })
  )

  it.effect("book 1 is not film 1, and an unknown type is named", () =>
    Effect.gen(function* () {
      yield* fill(
        [[1, 1]],
        [
          [1, "Book", 1, 1],
          [2, "Film", 1, 1],
          [3, "Opera", 1, 1]
        ]
      )
      const query = db.reviews.withColumns({ subject: { on: { books: "authorId", films: "title" } } })
      expect((yield* bothWays(query.limit(2))).map(({ subject }) => subject)).toEqual([
        { _tag: "books", id: 1, authorId: 1 },
        { _tag: "films", id: 1, title: "Film" }
      ])
      const reason = yield* bothWays(reasonOf(query))
      expect(reason).toMatchObject({ _tag: "UnknownType", type: "Opera", message: expect.stringContaining("Opera") })
    })
  )

  it.effect("a soft-deleted row is absent from the list, the count, the filter, the sort and paths through it", () =>
    Effect.gen(function* () {
      yield* fill(
        [
          [1, 1, true],
          [2, 2]
        ],
        [[1, "Book", 1, 3]]
      )
      const query = db.authors
        .preload({ books: true, reviews: true })
        .compute({ n: { count: "books" }, m: { count: "books.reviews" } })
      expect(yield* bothWays(query.find(1))).toMatchObject({ books: [], reviews: [], n: 0, m: 0 })
      expect(ids(yield* db.authors.where({ books: { some: {} } }))).toEqual([2])
      expect(ids(yield* db.authors.orderBy({ book: { id: "asc" } }))).toEqual([2, 1, 3])
      expect((yield* bothWays(db.reviews.preload({ subject: true }).find(1))).subject).toBeNull()
    })
  )

  it.effect("undefined, or an operator in parsed JSON, is refused", () =>
    Effect.gen(function* () {
      const parsed = [{ ne: "" }, Op.ne("")].map((name) => JSON.parse(JSON.stringify({ name })))
      for (const filter of [{ id: undefined }, { books: { some: { id: undefined } } }, ...parsed]) {
        expect((yield* refusalOf(db.authors.where(filter)))._tag).toBe("InvalidSpec")
      }
      for (const name of ["__proto__", "constructor", "toString"]) {
        const input = JSON.parse(`{ "${name}": true }`)
        for (const query of [
          db.authors.where(input),
          db.authors.preload(input),
          db.authors.orderBy(input),
          db.authors.columns(name)
        ]) {
          expect((yield* refusalOf(query)).message).toMatch(/^Unknown /)
        }
      }
    })
  )

  it.effect("pages of one row pass through times within one millisecond", () =>
    Effect.gen(function* () {
      const times = ["123200", "123100", "123200"].map((part, index) => [index + 1, `2024-01-01T00:00:00.${part}Z`])
      yield* createTable("events", { id: "int", at: "timestamp" }, times)
      for (const at of [Schema.Date, Schema.DateTimeUtcFromString, String]) {
        const { events } = Catalog.make([Table.make("events", Struct({ id: Int, at }), keyed)])
        expect(ids(yield* pagesOf(events.orderBy({ at: "asc" })))).toEqual([2, 1, 3])
        expect(ids(yield* pagesOf(events.orderBy({ at: "desc" })))).toEqual([1, 3, 2])
      }
    })
  )

  it.effect("names that are keywords, or hold dots, quotes and placeholders", () =>
    Effect.gen(function* () {
      const names = ["order", "a.b", 'say "hi"', "größe", "`?$1", "constructor"]
      const stored = Object.fromEntries(names.map((name) => [name, `in ${name}`]))
      const each = <A>(value: A) => Object.fromEntries(names.map((name) => [name, value]))
      yield* createTable("user", { id: "int", ...each("text" as const) }, [[1, ...Object.values(stored)]])
      const user = Table.make("user", Struct({ id: Int, ...each(String) }), keyed)
      const odd = Catalog.make([user], {
        user: { group: Association.hasMany(user, { foreignKey: "a.b", references: "a.b" }) }
      })
      const query = odd.user
        .where(stored)
        .orderBy(each("asc"))
        .preload({ group: { limit: 1 } })
      expect(yield* bothWays(query.compute({ top: { max: "group.a.b" } }))).toEqual([
        { id: 1, ...stored, top: "in a.b", group: [{ id: 1, ...stored }] }
      ])
    })
  )

  if (dialect === "pg") {
    it.effect("a filter or a sort that is volatile never parts a row from its children", () =>
      Effect.gen(function* () {
        yield* fill(
          upTo(60).map((id) => [id, (id % 3) + 1]),
          upTo(60).map((id) => [id, "Book", id, 1])
        )
        const chance = Fragment.sql`random() < 0.5 + 0 * ${Fragment.column("id")}`
        const shuffled = { sql: Fragment.sql`random()` }
        const nested = {
          reviews: { include: { subject: true } },
          author: { include: { books: { where: chance, orderBy: shuffled, limit: 5, include: { reviews: true } } } }
        } as const
        for (const strategy of strategies) {
          const query = db.books.where(chance).orderBy(shuffled).limit(20).preload(nested)
          const rows = yield* Effect.provideService(query, Load.Strategy, strategy)
          expect(rows.length).toBeGreaterThan(0)
          for (const book of [...rows, ...rows.flatMap(({ author }) => author!.books)])
            expect(ids(book.reviews)).toEqual([book.id])
          for (const book of rows)
            expect([book.author?.id, book.reviews[0].subject?.id]).toEqual([book.authorId, book.id])
        }
      })
    )
  }

  if (dialect !== "mysql") {
    it.effect("tables of one name in two SQL schemas", () =>
      Effect.gen(function* () {
        yield* execute(dialect === "pg" ? "CREATE SCHEMA auth" : "ATTACH ':memory:' AS auth")
        yield* execute(`CREATE TABLE members (id int, name text); INSERT INTO members VALUES (1, 'public');
          CREATE TABLE auth.members (id int, name text); INSERT INTO auth.members VALUES (1, 'auth')`)
        const Member = Struct({ id: Int, name: String })
        const logins = Table.make("logins", Member, { ...keyed, sqlName: "members", sqlSchema: "auth" })
        const { members } = Catalog.make([Table.make("members", Member, keyed), logins], {
          members: { login: Association.hasOne(logins, { foreignKey: "id" }) }
        })
        const query = members.where({ login: { is: { name: "auth" } } }).preload({ login: true })
        expect(yield* bothWays(query)).toEqual([{ id: 1, name: "public", login: { id: 1, name: "auth" } }])
      })
    )
  }

  it.effect("a view with no key keeps its equal rows, as a parent and as a child", () =>
    Effect.gen(function* () {
      yield* fill([])
      yield* createTable("ballots", { type: "text", voter: "int" }, [
        ["a", 2],
        ["a", 2]
      ])
      yield* execute("CREATE VIEW votes AS SELECT type, voter FROM ballots")
      const votes = Table.make("votes", Struct({ type: String, voter: Int }))
      const viewing = Catalog.make([authors, votes], {
        authors: { votes: Association.hasMany(votes, { foreignKey: "voter" }) },
        votes: { author: Association.belongsTo(authors, { foreignKey: "voter" }) }
      })
      const vote = { type: "a", voter: 2 }
      const expected = { ...vote, author: { id: 2, name: "Cal", votes: [vote, vote] } }
      expect(yield* bothWays(viewing.votes.preload({ author: { include: { votes: true } } }))).toEqual([
        expected,
        expected
      ])
      expect((yield* refusalOf(viewing.votes.page({ size: 1 }))).message).toContain("primaryKey")
    })
  )
})
