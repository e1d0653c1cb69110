/** An array of ids is not a key. */
import { Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import { expect, it } from "vitest"

const { Int, NullOr, Struct } = Schema
const tags = Table.make("tags", Struct({ id: Int }), { primaryKey: "id" })

it.each([
  ["an array", Schema.Array(Int)],
  ["a nullable array", NullOr(Schema.Array(Int))]
])("Catalog.make refuses %s that is matched with one value", (_, tagIds) => {
  const posts = Table.make("posts", Struct({ id: Int, tagIds }), { primaryKey: "id" })
  for (const associations of [
    { posts: { tags: Association.hasMany(tags, { foreignKey: "id", references: "tagIds" }) } },
    { posts: { tag: Association.hasOne(tags, { foreignKey: "id", references: "tagIds" }) } },
    { posts: { tag: Association.belongsTo(tags, { foreignKey: "tagIds" }) } },
    { tags: { post: Association.belongsTo(posts, { foreignKey: "id", references: "tagIds" }) } },
    { tags: { posts: Association.hasMany(posts, { foreignKey: "tagIds" }) } }
  ]) {
    expect(() => Catalog.make([posts, tags], associations)).toThrow(/tagIds.*array|array.*tagIds/s)
  }
})
