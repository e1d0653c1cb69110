/** The tables that generated writes run on, as plain data for the reference and as a catalog for the library. */
import { Record, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"

const { Int, NullOr, String: Text, Struct } = Schema

/** Every table but the junction has these. No two inserts give one `mark`, so it tells which row has which new id. */
const shared = { id: Int, tenant: Int, mark: Text, code: NullOr(Text), n: Int, version: Int }
const sharedColumns = `id KEY_, tenant INT NOT NULL DEFAULT 1, mark TEXT_ NOT NULL, code TEXT_ UNIQUE,
  n INT NOT NULL DEFAULT 2 CHECK (n >= 0), version INT NOT NULL DEFAULT 1`

export const defaults = { tenant: 1, code: null, n: 2, version: 1 }

/** Each table's further fields. All of them may be null. */
export const fields = {
  users: {},
  profiles: { owner: Int },
  posts: { owner: Int },
  comments: { post: Int, writer: Int, state: Text },
  tags: {},
  likes: { kind: Text, target: Int, gone: Text }
}

export const foreignKeys = {
  profiles: { owner: "users" },
  posts: { owner: "users" },
  comments: { post: "posts", writer: "users" }
}

export const associations = {
  users: {
    posts: { kind: "hasMany", table: "posts", key: "owner", onDelete: "unlink" },
    profile: { kind: "hasOne", table: "profiles", key: "owner", onDelete: "delete" },
    written: { kind: "hasMany", table: "comments", key: "writer", onDelete: "refuse" }
  },
  profiles: {},
  posts: {
    author: { kind: "belongsTo", table: "users", key: "owner" },
    comments: { kind: "hasMany", table: "comments", key: "post", onDelete: "delete" },
    pinned: { kind: "hasMany", table: "comments", key: "post", scope: { state: "pinned" } },
    likes: { kind: "hasMany", table: "likes", key: "target", type: { kind: "Post" }, onDelete: "delete" },
    tags: { kind: "manyToMany", table: "tags", key: "post", other: "tag" }
  },
  comments: {
    author: { kind: "belongsTo", table: "users", key: "writer" },
    under: { kind: "belongsTo", table: "posts", key: "post" }
  },
  tags: { posts: { kind: "manyToMany", table: "posts", key: "tag", other: "post" } },
  likes: { subject: { kind: "polymorphic", key: "target", tables: { posts: "Post", users: "User" } } }
}

export const definitions = {
  ...Record.map(fields, (own, name) =>
    [
      sharedColumns,
      ...Object.entries(own).map(([field, type]) => `${field} ${type === Int ? "INT" : "TEXT_"}`),
      ...Object.entries(foreignKeys[name] ?? {}).map(([key, table]) => `FOREIGN KEY (${key}) REFERENCES ${table} (id)`)
    ].join(", ")
  ),
  taggings: `post INT, tag INT, place INT, PRIMARY KEY (post, tag),
    FOREIGN KEY (post) REFERENCES posts (id), FOREIGN KEY (tag) REFERENCES tags (id)`
}

const taggings = Table.make("taggings", Struct({ post: Int, tag: Int, place: NullOr(Int) }), {
  primaryKey: ["post", "tag"]
})
const tables = Record.map(fields, (own, name) =>
  Table.make(name, Struct({ ...shared, ...Record.map(own, (type) => NullOr(type)) }), {
    primaryKey: "id",
    defaults: ["id", "tenant", "n", "version"],
    version: "version",
    ...(name === "likes" && { softDelete: "gone" })
  })
)

const kinds = { belongsTo: Association.belongsTo, hasMany: Association.hasMany, hasOne: Association.hasOne }

const declare = ({ key: foreignKey, kind, onDelete, other, scope, table, type }) => {
  if (kind === "manyToMany")
    return Association.manyToMany(tables[table], { through: taggings, foreignKey, targetKey: other })
  if (kind === "polymorphic")
    return Association.polymorphic({ Post: tables.posts, User: tables.users }, { foreignKey, typeKey: "kind" })
  return kinds[kind](tables[table], {
    foreignKey,
    ...(onDelete && { onDelete }),
    ...(scope && { where: scope }),
    ...(type && { typeKey: "kind", typeValue: type.kind })
  })
}

export const db = Catalog.make(
  [...Object.values(tables), taggings],
  Record.map(associations, (own) => Record.map(own, declare))
)

/** Each kind of restriction: as the library takes it, the rows that it shows, and what it fills into an insert. */
export const rules = {
  tenant: { rule: { where: { tenant: 2 } }, shows: (row) => row.tenant === 2, fills: { tenant: 2 } },
  hidden: { rule: { where: { tenant: 1 }, hide: ["tenant"] }, shows: (row) => row.tenant === 1, fills: { tenant: 1 } },
  small: { rule: { where: { n: Op.lt(5) } }, shows: (row) => row.n < 5, fills: {} },
  underPost: {
    rule: { where: { under: { is: {} } } },
    shows: (row, isVisible) => isVisible("posts", row.post),
    fills: {}
  }
}

/** A restriction names a kind for some of the tables. */
export const restrict = (restriction) =>
  Catalog.restrict(
    db,
    Record.map(restriction, (kind) => rules[kind].rule)
  )

export const isVisible = (state, restriction, table, row) =>
  row !== undefined &&
  (row.gone ?? null) === null &&
  (rules[restriction[table]]?.shows(row, (other, id) =>
    isVisible(
      state,
      restriction,
      other,
      state[other].find((each) => each.id === id)
    )
  ) ??
    true)

/** Whether a row is one of those that an association of `owner` has. */
export const isRelated = (state, { key, kind, other, scope, type }, owner, row) =>
  kind === "manyToMany"
    ? state.taggings.some((pair) => pair[key] === owner.id && pair[other] === row.id)
    : row[key] === owner.id && Object.entries({ ...scope, ...type }).every(([field, value]) => row[field] === value)

/** An increment, as plain data that a report can show. */
export class Add {
  constructor(public amount: number) {}
}
