/** Small tables for tests of one column, or of one pair of keys. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { type ColumnType, createTable, reasonOf } from "../support/index.ts"

let made = 0

const fill = Effect.fnUntraced(function* (type: ColumnType | string, stored: ReadonlyArray<unknown>) {
  const name = `t${++made}`
  const everywhere = typeof type === "string" ? { pg: type, sqlite: type, mysql: type } : type
  yield* createTable(
    name,
    { id: "int", v: everywhere },
    stored.map((value, index) => [index + 1, value])
  )
  return name
})

/**
 * Creates a table `(id, v)` whose ids count from 1. `rows` is its query, `keyed` is the same with `v` as the primary
 * key, and `name` is the table's name in SQL. A row is its own `self`, and the only one of its `selves`.
 */
export const column = Effect.fnUntraced(function* (type, field, stored) {
  const name = yield* fill(type, stored)
  const struct = Schema.Struct({ id: Schema.Int, v: field })
  const rows = Table.make("rows", struct, { primaryKey: "id", sqlName: name })
  const db = Catalog.make([rows], {
    rows: {
      self: Association.belongsTo(rows, { foreignKey: "id" }),
      selves: Association.hasMany(rows, { foreignKey: "id" })
    }
  })
  const keyed = () => Catalog.make([Table.make("rows", struct, { primaryKey: "v", sqlName: name })]).rows
  return { name, rows: db.rows, keyed }
})

/** Creates `owners`, whose primary key is `v`, and `items`, whose `v` points at it. Each side is `[type, field, stored]`. */
export const pair = Effect.fnUntraced(function* ([keyType, key, keys], [foreignType, foreign, foreignKeys]) {
  const names = [yield* fill(keyType, keys), yield* fill(foreignType, foreignKeys)]
  const owners = Table.make("owners", Schema.Struct({ id: Schema.Int, v: key }), { primaryKey: "v", sqlName: names[0] })
  const items = Table.make("items", Schema.Struct({ id: Schema.Int, v: Schema.NullOr(foreign) }), {
    primaryKey: "id",
    sqlName: names[1]
  })
  const db = Catalog.make([owners, items], {
    owners: {
      items: Association.hasMany(items, { foreignKey: "v" }),
      last: Association.hasOne(items, { foreignKey: "v", orderBy: { id: "desc" } })
    },
    items: {
      owner: Association.belongsTo(owners, { foreignKey: "v" }),
      peers: Association.hasManyThrough(items, { via: ["owner", "items"] })
    }
  })
  return { owners: db.owners, items: db.items, names }
})

/** Expects a failure with one of the `tags`, whose message names the column's type and a field that would fit it. */
export const expectUnfit = Effect.fnUntraced(function* (query, tags, type: RegExp, field: RegExp) {
  const reason = yield* reasonOf(query)
  expect(tags).toContain(reason._tag)
  expect(reason.message).toMatch(type)
  expect(reason.message).toMatch(field)
})
