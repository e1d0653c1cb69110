/** A table with a field of each kind, and ways to send it requests. */
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { HttpServerRequest } from "effect/http"
import { Model } from "effect/schema"
import { createTable } from "../support/index.ts"

class Invoice extends Model.Class<Invoice>("Invoice")({
  id: Schema.Int,
  customerId: Schema.Int,
  paid: Schema.Boolean,
  note: Schema.NullOr(Schema.String),
  title: Schema.String,
  state: Schema.Literals(["open", "void"]),
  stars: Model.FieldOption(Schema.Int),
  weight: Schema.Number,
  serial: Schema.BigInt,
  total: Schema.BigDecimal,
  dueOn: Schema.Date,
  sentAt: Schema.NullOr(Schema.DateTimeUtc),
  seal: Schema.Uint8Array,
  codes: Schema.Array(Schema.Int),
  words: Model.FieldOption(Schema.Array(Schema.String)),
  reminders: Schema.NullOr(Schema.Array(Schema.Date)),
  terms: Schema.Struct({ days: Schema.Int, from: Schema.optionalKey(Schema.Date) }),
  extra: Schema.Json
}) {}

const keyed = { primaryKey: "id", columnNames: "snake_case" } as const
const invoices = Table.make("invoices", Invoice, keyed)
const lines = Table.make(
  "lines",
  Schema.Struct({ id: Schema.Int, invoiceId: Schema.Int, productId: Schema.Int }),
  keyed
)
const customers = Table.make("customers", Schema.Struct({ id: Schema.Int, name: Schema.String }), keyed)

export const shop = Catalog.make([invoices, lines, customers], {
  invoices: {
    lines: Association.hasMany(lines, { foreignKey: "invoiceId" }),
    customer: Association.belongsTo(customers, { foreignKey: "customerId", required: true })
  }
})

export const base = shop.invoices.compute({ lineCount: { count: "lines" } }).preload({ lines: true, customer: true })

/** The stored rows, in the columns' order. Several hold what a careless reading of some operand would match. */
export const stored = [
  [1, 1, true, "a b", "true", "open", 5, 0, 0n, "0", "2026-03-02", "2026-03-01T22:00:00.000Z", [251, 239, 190]],
  [2, 1, false, null, "1", "void", null, 1.5, 16n, "1.5", "2026-02-28", null, []],
  [3, 2, true, "null", "a,b", "open", 1, 16, 9007199254740993n, "16", "2026-01-01", "2026-03-02T00:00:00.000Z", [1]]
].map(([id, customerId, paid, note, title, state, stars, weight, serial, total, dueOn, sentAt, seal]: any) => ({
  id,
  customerId,
  paid,
  note,
  title,
  state,
  stars,
  weight,
  serial,
  total,
  dueOn,
  sentAt,
  seal: Uint8Array.from(seal),
  codes: [id, 16],
  words: id === 2 ? null : [title],
  reminders: id === 2 ? null : [`${dueOn}T00:00:00.000Z`],
  terms: { days: id },
  extra: { n: id }
}))

export const seed = Effect.all([
  createTable(
    "invoices",
    {
      id: "int",
      customer_id: "int",
      paid: "boolean",
      note: "text",
      title: "text",
      state: "text",
      stars: "int",
      weight: "float",
      serial: "bigint",
      total: "decimal",
      due_on: "date",
      sent_at: "timestamp",
      seal: "bytes",
      codes: "int[]",
      words: "text[]",
      reminders: { pg: "timestamptz[]", sqlite: "TEXT", mysql: "JSON" },
      terms: "json",
      extra: "json"
    },
    stored.map(Object.values)
  ),
  createTable("lines", { id: "int", invoice_id: "int", product_id: "int" }, [
    [1, 1, 7],
    [2, 1, 8],
    [3, 3, 7]
  ]),
  createTable("customers", { id: "int", name: "text" }, [
    [1, "Ann"],
    [2, "Bob"]
  ])
])

/** A query string as the HTTP server parses it. */
export const parsed = (text: string) => HttpServerRequest.searchParamsFromURL(new URL(`http://localhost/?${text}`))

const checksum = (text: string) =>
  ([...text].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5) >>> 0).toString(
    36
  )

/** A well-formed cursor for the same sort, whose first key is `value`. */
export const withFirstKey = (cursor: string, value: unknown) => {
  const [sort, [, ...rest]] = JSON.parse(Buffer.from(cursor.split(".")[1], "base64url").toString())
  const payload = Buffer.from(JSON.stringify([sort, [value, ...rest]])).toString("base64url")
  return `1.${payload}.${checksum(payload)}`
}
