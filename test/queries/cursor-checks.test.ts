/** Users store cursors and send them back, so the format is fixed, and what comes back is not trusted. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Catalog, Table } from "effect-preload"
import { awkwardSuite, createTable, databases, ids, refusalOf, withSetup } from "../support/index.ts"

const fields = { id: Schema.Int, at: Schema.Date, price: Schema.BigDecimal, sold: Schema.Boolean }
const { lots } = Catalog.make([Table.make("lots", Schema.Struct(fields), { primaryKey: "id" })])

const checksum = (text: string) =>
  ([...Buffer.from(text)].reduce((hash, unit) => Math.imul(hash ^ unit, 0x01000193), 0x811c9dc5) >>> 0).toString(36)

/** The cursor with other values, and a checksum to match. */
const rewritten = (cursor: string, values: ReadonlyArray<unknown>) => {
  const [sort] = JSON.parse(Buffer.from(cursor.split(".")[1], "base64url").toString())
  const payload = Buffer.from(JSON.stringify([sort, values])).toString("base64url")
  return `1.${payload}.${checksum(payload)}`
}

awkwardSuite(databases, "cursor checks", (base) => {
  const rows = [1, 2, 3].map((id) => [id, `2024-01-0${id}T00:00:00.000Z`, `${id}.00`, false])
  const it = withSetup(
    base,
    createTable("lots", { id: "int", at: "timestamp", price: "decimal", sold: "boolean" }, rows)
  )

  it.effect("a cursor that an earlier release made is still read", () =>
    Effect.gen(function* () {
      expect(ids((yield* lots.page({ size: 5, after: "1.WyIxZTZiZ2F0IixbMV1d.67gcvb" })).rows)).toEqual([2, 3])
    })
  )

  it.effect("a cursor whose checksum is right, but whose values do not suit their columns, is refused", () =>
    Effect.gen(function* () {
      for (const column of Object.keys(fields)) {
        const sorted = lots.orderBy({ [column]: "asc" })
        const { next } = yield* sorted.page({ size: 1 })
        const tail = column === "id" ? [] : [1]
        const page = (values: ReadonlyArray<unknown>) => sorted.page({ size: 1, after: rewritten(next!, values) })
        expect((yield* page([null, ...tail])).rows).toEqual([])
        for (const values of [["abc", ...tail], [{ bytes: "ffff" }, ...tail], [[1], ...tail], [1, 1, 1], []]) {
          expect((yield* refusalOf(page(values)))._tag).toBe("InvalidCursor")
        }
      }
    })
  )
})
