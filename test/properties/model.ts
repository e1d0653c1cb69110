/**
 * The plain data that the generators write, and that the library and the reference each read in their own way.
 *
 * A world is `{ index, prefix, naming, types, columns, scopes, associations, computed, data }`. A query is
 * `{ table, restrictions, calls, run }`, written in the library's own syntax, but with a `Term` for each call, operator,
 * fragment and function. It may have `restrictOptions` too, which holds the options of each of its restrictions.
 */
import { inspect } from "node:util"

/** A call that has not been made. It prints as source code. */
export class Term {
  name: string
  args: Array<unknown>

  constructor(name, ...args) {
    this.name = name
    this.args = args
  }

  [inspect.custom](_, options) {
    return `${this.name}(${this.args.map((arg) => inspect(arg, { ...options, depth: null })).join(", ")})`
  }
}

/** Text in a column whose collation ignores case. The library is given the text alone. */
export class Caseless {
  text: string

  constructor(text) {
    this.text = text
  }

  [inspect.custom]() {
    return inspect(this.text)
  }
}

/** The values of enums and of `char(3)` columns. PostgreSQL declares them in this order, which is also that of text. */
export const labels = "ant bee cat doe eel fox gnu hen jay koi owl pig ram yak".split(" ")

export const uuidOf = (integer) => `${(integer >>> 0).toString(16).padStart(8, "0")}-9c0b-4ef8-bb6d-6bb9bd380a11`

export const isPlain = (value) =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype

export const listOf = (value) => (value === undefined || value === null ? [] : Array.isArray(value) ? value : [value])

const asset = { id: "int", kind: "text", ownerId: "int?", label: "text?", size: "int" }

/**
 * A field's type is one of `createTable`'s, with `?` if it is nullable, or `jsonStruct`, a document with a Schema of
 * its own. `assets` holds `images` and `videos`. Each world has its own definitions of the `declared` computed fields.
 */
export const tables = {
  users: {
    key: ["id"],
    omit: ["age"],
    declared: ["userFact", "userFigure"],
    fields: {
      id: "int",
      bossId: "int?",
      handle: "text?",
      teamTenant: "int?",
      teamCode: "text?",
      name: "text",
      age: "int?",
      active: "boolean",
      joinedAt: "timestamp?",
      profile: "jsonStruct?"
    }
  },
  posts: {
    key: ["id"],
    omit: ["editorHandle", "labels"],
    declared: ["postFact", "postFigure"],
    fields: {
      id: "bigint",
      userId: "int",
      editorHandle: "text?",
      title: "text?",
      views: "int",
      price: "decimal?",
      labels: "text[]?",
      meta: "json?"
    }
  },
  comments: {
    key: ["id"],
    declared: ["commentFact"],
    fields: {
      id: "int",
      postId: "bigint?",
      authorId: "int?",
      parentId: "int?",
      body: "text",
      votes: "int?",
      weight: "float?",
      flagged: "boolean?",
      marks: "int[]"
    }
  },
  tags: { key: ["id"], fields: { id: "text", name: "text?", rank: "int?" } },
  postTags: { key: ["id"], fields: { id: "int", postId: "bigint?", tagId: "text?", position: "int?", note: "text" } },
  follows: { key: ["followerId", "followeeId"], fields: { followerId: "int", followeeId: "int", since: "timestamp" } },
  teams: { key: ["tenant", "code"], fields: { tenant: "int", code: "text", parentCode: "text?", budget: "bigint?" } },
  seats: { key: ["userId", "tenant", "code"], fields: { userId: "int", tenant: "int", code: "text", role: "text?" } },
  notes: { key: ["id"], fields: { id: "int", subjectType: "text?", subjectId: "int?", text: "text", stars: "int?" } },
  assets: { key: ["id"], fields: asset, subtypes: ["images", "videos"] },
  images: { key: ["id"], fields: { ...asset, width: "int", tagId: "text?" }, union: "assets", kind: "image" },
  videos: { key: ["id"], fields: { ...asset, seconds: "float?", postId: "bigint?" }, union: "assets", kind: "video" }
}

export const typeOf = (declared) => declared.replace("?", "")

/** The tables whose shape a row of `table` can have. */
export const variantsOf = (table) => tables[table].subtypes ?? [table]

/** The table whose SQL table holds the rows of `table`. */
export const homeOf = (table) => tables[table].union ?? table

/** The fields of all the variants of `table`. */
export const fieldsOf = (table) => Object.assign({}, ...variantsOf(table).map((variant) => tables[variant].fields))

/** The names that a row has only when they are asked for: omitted fields, and declared computed fields. */
export const extrasOf = (table) => [...(tables[table].omit ?? []), ...(tables[table].declared ?? [])]

/** Paths into each type of document, with the types of their values. */
export const jsonPaths = {
  json: { a: "json?", "a.0": "json?", "b.c": "json?", 0: "json?", "1.a": "json?" },
  jsonStruct: { theme: "text?", "font.size": "int?", dark: "boolean?", "scales.1": "float?", seen: "timestamp?" }
}

export const isList = ({ kind }) => ["hasMany", "manyToMany", "hasManyThrough"].includes(kind)

/** The association that a step such as `comments` or `subject.users` names. It has one target. */
export const stepOf = (world, table, step) => {
  const [name, only] = step.split(".")
  const association = world.associations[table][name]
  return only === undefined ? association : { ...association, target: only }
}

/** The types of `fields` of `table` in one world, which may have changed those that `tables` declares. */
export const typesIn = (world, table, fields = tables[table].fields) =>
  Object.fromEntries(
    Object.entries(fields).map(([name, declared]) => [
      name,
      declared.replace(/[^?]+/, (type) => world.types[homeOf(table)][name] ?? type)
    ])
  )

/** Whether restrictions keep a query on `table` from naming a field or an association. */
export const hiddenBy = (layers) => (table, name) =>
  [table, homeOf(table), ...variantsOf(table)].some((each) => layers.some((layer) => layer[each]?.hide?.includes(name)))
