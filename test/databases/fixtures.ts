import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { type ColumnType, createTable } from "../support/index.ts"

/** A query on a fresh table that has `values` in its indexed column `v`, with ids from 1. It is loosely typed. */
export const column = (
  schema: Schema.Top,
  type: ColumnType,
  values: ReadonlyArray<unknown>,
  { indexed = true, name = "things" } = {}
) =>
  Effect.as(
    createTable(
      name,
      { id: "int", v: type },
      values.map((value, index) => [index + 1, value]),
      { indexes: indexed ? [["v"]] : [] }
    ),
    thingsOf(schema, name)
  )

const thingsOf = (schema: Schema.Top, sqlName: string) => {
  const v = Schema.NullOr(schema as Schema.Codec<any, unknown>)
  return Catalog.make([Table.make("things", Schema.Struct({ id: Schema.Int, v }), { sqlName, primaryKey: "id" })], {})
    .things
}

/** Parents whose primary key is `k`, and children, with ids from 1, whose indexed `k` refers to it. */
export const family = Effect.fnUntraced(function* (
  schema: Schema.Top,
  parentType: string,
  parentKeys: ReadonlyArray<unknown>,
  childType: string,
  childKeys: ReadonlyArray<unknown>
) {
  const k = schema as Schema.Codec<any, unknown>
  const parents = Table.make("parents", Schema.Struct({ k }), { primaryKey: "k" })
  const children = Table.make("children", Schema.Struct({ id: Schema.Int, k }), { primaryKey: "id" })
  const [parentRows, childRows] = [parentKeys.map((key) => [key]), childKeys.map((key, index) => [index + 1, key])]
  const indexes = [["k"]]
  yield* createTable("parents", { k: { sqlite: parentType, mysql: parentType } }, parentRows, { indexes })
  yield* createTable("children", { id: "int", k: { sqlite: childType, mysql: childType } }, childRows, { indexes })
  return Catalog.make([parents, children], {
    parents: {
      children: Association.hasMany(children, { foreignKey: "k" }),
      firstTwo: Association.hasMany(children, { foreignKey: "k", limit: 2 }),
      first: Association.hasOne(children, { foreignKey: "k" })
    },
    children: { parent: Association.belongsTo(parents, { foreignKey: "k" }) }
  })
})

/** A seeded source of integers below `bound`. */
export const randomFrom = (seed: number) => (bound: number) => {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
  return Math.floor((seed / 2 ** 32) * bound)
}
