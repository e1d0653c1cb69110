/** An application whose clients last for one request keeps column types in a store of its own. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Catalog, SchemaCache, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { createTable, mysql, postgres, sqlite, together } from "../support/index.ts"
import { anotherClient, everyone, makeBlog, seeded, treeOf, wholeTree, withLookups } from "./fixture.ts"

seeded([postgres, sqlite, mysql], "a store of column types", (test, database) => {
  /** Runs an effect with a store, on a client that is closed afterwards. */
  const request = (store, effect) =>
    Effect.scoped(
      Effect.flatMap(anotherClient(database), (on) => on(Effect.provideService(effect, SchemaCache.Current, store)))
    )

  test("serves each client that it is provided with, after the first has closed", function* () {
    const [store, query] = [SchemaCache.make(), treeOf(makeBlog())]
    expect(yield* withLookups(1, request(store, query))).toEqual(wholeTree)
    expect(yield* withLookups(0, request(store, query))).toEqual(wholeTree)
    expect(yield* withLookups(0, together([request(store, query), request(store, query)]))).toEqual([
      wholeTree,
      wholeTree
    ])
  })

  test("knows nothing of another store, or of the client's own", function* () {
    const { users } = makeBlog()
    yield* withLookups(1, users)
    for (const store of [SchemaCache.make(), SchemaCache.make()]) {
      expect(yield* withLookups(1, Effect.provideService(users, SchemaCache.Current, store))).toEqual(everyone)
    }
  })

  test("is filled at start-up with every table, in one lookup that is not recorded", function* () {
    const [store, db] = [SchemaCache.make(), makeBlog()]
    const { statements } = yield* withLookups(1, request(store, recordStatements(SchemaCache.fill(db))))
    expect(statements).toEqual([])
    expect(yield* withLookups(0, request(store, treeOf(db)))).toEqual(wholeTree)
  })

  test("fill fills the client's own store when none is provided", function* () {
    const db = makeBlog()
    yield* withLookups(1, SchemaCache.fill(db))
    expect(yield* withLookups(0, treeOf(db))).toEqual(wholeTree)
  })

  test("looks up a Table that it has not seen, though it knows one of that name", function* () {
    const store = SchemaCache.make()
    yield* request(store, SchemaCache.fill(makeBlog()))
    expect(yield* withLookups(1, request(store, makeBlog().users))).toEqual(everyone)
  })

  test("recovers when a column changes between two clients", function* () {
    const store = SchemaCache.make()
    const { codes } = Catalog.make([Table.make("codes", Schema.Struct({ id: Schema.String }), { primaryKey: "id" })])
    yield* createTable("codes", { id: "int" }, [[13]])
    expect(yield* request(store, codes.find("13"))).toEqual({ id: "13" })
    yield* createTable("codes", { id: "text" }, [["13 apples"], ["13"]])
    expect(yield* request(store, codes.find("13 apples"))).toEqual({ id: "13 apples" })
  })
})
