/** Operands and cursors that fit their field's Schema, but that the column cannot hold. */
import { expect, layer } from "@effect/vitest"
import { Effect, Layer, Schema } from "effect"
import { Catalog, ClientSpec, Op, Table } from "effect-preload"
import { describeEach, execute, idsOf, pglite, postgres } from "../support/index.ts"
import { parsed, withFirstKey } from "./invoices.ts"

const seed = execute(`
  CREATE TYPE level AS ENUM ('low', 'high');
  CREATE TABLE tickets (id int PRIMARY KEY, token uuid, score float4, level level, day date);
  INSERT INTO tickets VALUES
    (1, gen_random_uuid(), 1, 'low', '2026-03-02'), (2, gen_random_uuid(), 2, 'high', '2026-03-03')`)

const Ticket = Schema.Struct({
  id: Schema.Int,
  token: Schema.String,
  score: Schema.Number,
  level: Schema.String,
  day: Schema.String
})
const { tickets } = Catalog.make([Table.make("tickets", Ticket, { primaryKey: "id" })], {})
const spec = ClientSpec.make(tickets)
const decode = (text, from = spec) => Schema.decodeEffect(from.params)(parsed(text))

const blameOf = (effect) => Effect.map(Effect.flip(effect), (error) => [ClientSpec.isMistake(error), error.reason._tag])

const unfit = [
  ["token", "x"],
  ["score", 1e39],
  ["level", "middle"],
  ["day", "2026-02-30"]
]

describeEach([postgres, pglite], "a value that its column cannot hold", (database) =>
  layer(Layer.provideMerge(Layer.effectDiscard(seed), database.layer()))((it) => {
    it.effect.each(unfit)(
      "in %s equals no row or is refused, and is the client's mistake as a bound or in a cursor",
      ([field, value]) =>
        Effect.gen(function* () {
          const where = (operator) =>
            Effect.flatten(decode(`where[${field}][${operator}]=${encodeURIComponent(value)}`))
          if (field === "level") {
            expect(yield* blameOf(where("eq"))).toEqual([true, "InvalidSpec"])
          } else {
            expect(yield* idsOf(where("eq"))).toEqual([])
            expect(yield* idsOf(where("notIn"))).toEqual([1, 2])
          }
          expect(yield* blameOf(where("gt"))).toEqual([true, "InvalidSpec"])

          const { next } = yield* (yield* decode(`sort=${field}&limit=1`)).page()
          const forged = yield* decode(`sort=${field}&after=${withFirstKey(next, value)}`)
          expect(yield* blameOf(forged.page())).toEqual([true, "InvalidCursor"])
        })
    )

    it.effect("is the server's mistake in the base query", () =>
      Effect.gen(function* () {
        const query = yield* decode("where[id]=1", ClientSpec.make(tickets.where({ token: Op.gt("x") })))
        expect(yield* blameOf(query)).toEqual([false, "InvalidSpec"])
      })
    )
  })
)
