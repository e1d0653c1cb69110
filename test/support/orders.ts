/** A small catalog and its rows, for tests in which the circumstances matter and the query does not. */
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { createTable } from "./tables.ts"

const keyed = { primaryKey: "id" } as const
const orders = Table.make("orders", Schema.Struct({ id: Schema.Int, total: Schema.Int }), keyed)
const Line = Schema.Struct({ id: Schema.Int, orderId: Schema.Int, amount: Schema.Int })
const [lines, refunds] = [Table.make("entries", Line, keyed), Table.make("refunds", Line, keyed)]

export const db = Catalog.make([orders, lines, refunds], {
  orders: {
    lines: Association.hasMany(lines, { foreignKey: "orderId" }),
    refunds: Association.hasMany(refunds, { foreignKey: "orderId" })
  }
})

const line = { id: "int", orderId: "int", amount: "int" } as const

/** An order's total is the sum of its lines. */
export const createOrders = Effect.all([
  createTable("orders", { id: "int", total: "int" }, [
    [1, 10],
    [2, 20]
  ]),
  createTable("entries", line, [
    [1, 1, 10],
    [2, 2, 20]
  ]),
  createTable("refunds", line)
])

export const graph = db.orders.preload({ lines: true, refunds: true })

export const wholeGraph = [1, 2].map((id) => ({
  id,
  total: id * 10,
  lines: [{ id, orderId: id, amount: id * 10 }],
  refunds: []
}))
