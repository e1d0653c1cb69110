/** Equal documents are one value, however each is spelled. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Catalog, Table } from "effect-preload"
import { awkwardSuite, databases, execute } from "../support/index.ts"

const notes = Table.make("notes", Schema.Struct({ id: Schema.Int, doc: Schema.Json }), { primaryKey: "id" })
const db = Catalog.make([notes], {})

awkwardSuite(databases, "equal documents", (it) => {
  it.effect("are one group", () =>
    Effect.gen(function* () {
      yield* execute(`CREATE TABLE notes (id int PRIMARY KEY, doc json);
          INSERT INTO notes VALUES (1, '{"a":1,"b":[2,3]}'), (2, '{ "b": [2.0, 3], "a": 1 }'), (3, '{"a":1,"b":[3,2]}'),
            (4, '{"a":"1","b":[2,3]}'), (5, '{"a":true,"b":[2,3]}')`)
      const groups = yield* db.notes.groups({ by: "doc", compute: { first: { min: "id" }, n: { count: true } } })
      expect(groups.toSorted((a, b) => a.first - b.first).map(({ doc, n }) => [doc, n])).toEqual([
        [{ a: 1, b: [2, 3] }, 2],
        [{ a: 1, b: [3, 2] }, 1],
        [{ a: "1", b: [2, 3] }, 1],
        [{ a: true, b: [2, 3] }, 1]
      ])
      expect(yield* db.notes.distinct("doc")).toHaveLength(4)
    })
  )
})
