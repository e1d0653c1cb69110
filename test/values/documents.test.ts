/** Equal documents are one value, however each is spelled. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Catalog, Op, Table } from "effect-preload"
import { SqlClient } from "effect/sql"
import { awkwardSuite, databases, execute, idsOf } from "../support/index.ts"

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

awkwardSuite(databases, "strings in documents", (it) => {
  it.effect("are equal however they are escaped", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const doc = { é: ['é/😀"\\u00e9\n'] }
      const spellings = [
        JSON.stringify(doc),
        String.raw`{"\u00e9": ["\u00e9\/\ud83d\ude00\"\\u00e9\n"]}`,
        String.raw`{"\u00E9": ["\u00E9/😀\u0022\u005Cu00e9\n"]}`,
        String.raw`{"é": ["é/😀\"\u00e9\n"]}`
      ]
      yield* execute("CREATE TABLE notes (id int PRIMARY KEY, doc json)")
      for (const [index, text] of spellings.entries()) {
        const value = sql.onDialectOrElse({ pg: () => sql`${text}::text::json`, orElse: () => sql`${text}` })
        yield* sql`INSERT INTO notes VALUES (${index + 1}, ${value})`
      }
      expect((yield* db.notes).slice(0, 3).map((note) => note.doc)).toEqual([doc, doc, doc])
      for (const condition of [Op.eq(doc), Op.in([doc]), Op.jsonContains(doc)]) {
        expect(yield* idsOf(db.notes.where({ doc: condition }))).toEqual([1, 2, 3])
      }
      const groups = yield* db.notes.groups({ by: "doc", compute: { n: { count: true } } })
      expect(groups.find(({ n }) => n === 3)?.doc).toEqual(doc)
    })
  )
})
