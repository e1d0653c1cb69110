/**
 * Gives a world's columns their types. Rows are generated with the types that `tables` declares. Then each key, with the
 * foreign keys that point at it, and some other fields take another type, and their values are translated one to one.
 */
import { Record } from "effect"
import { Caseless, fieldsOf, labels, typeOf, uuidOf } from "../model.ts"

const integers = {
  pg: ["int4", "int8", "numeric(12)"],
  sqlite: ["INTEGER", "BIGINT"],
  mysql: ["INT", "BIGINT", "DECIMAL(12)"]
}

/** The SQL types that can hold each type of field. The choice among them must change no result. */
const storage = {
  int: integers,
  small: { pg: ["int2"], sqlite: ["SMALLINT"], mysql: ["TINYINT", "SMALLINT", "MEDIUMINT"] },
  natural: { pg: ["int8"], sqlite: ["INTEGER", "TEXT"], mysql: ["INT UNSIGNED", "BIGINT UNSIGNED", "BIGINT"] },
  bigint: { pg: ["int8", "int8", "numeric(20)"], sqlite: ["INTEGER"], mysql: ["BIGINT", "BIGINT", "DECIMAL(20)"] },
  float: { pg: ["float4", "float8"], sqlite: ["REAL", "DOUBLE"], mysql: ["FLOAT", "DOUBLE"] },
  decimal: { pg: ["numeric", "numeric(30,2)"], sqlite: ["TEXT"], mysql: ["DECIMAL(30,2)", "DECIMAL(40,6)"] },
  text: {
    pg: ["text", "varchar(60)"],
    sqlite: ["TEXT", "VARCHAR(60)"],
    mysql: ["VARCHAR(190)", "VARCHAR(60)", "TEXT"]
  },
  char: { pg: ["char(3)"], sqlite: ["CHAR(3)"], mysql: ["CHAR(3)"] },
  caseless: {
    pg: ["citext", "text COLLATE caseless"],
    sqlite: ["TEXT COLLATE NOCASE"],
    mysql: [
      "VARCHAR(60) COLLATE utf8mb4_general_ci",
      "VARCHAR(60) CHARACTER SET latin1",
      "VARCHAR(60) COLLATE /*M! utf8mb4_unicode_520_ci */ /*!80000 utf8mb4_0900_ai_ci */"
    ]
  },
  enum: { pg: ["label"], sqlite: ["TEXT"], mysql: [`ENUM('${labels.toReversed().join("','")}')`] },
  uuid: { pg: ["uuid"], sqlite: ["TEXT"], mysql: ["CHAR(36)", "CHAR(36) CHARACTER SET ascii COLLATE ascii_bin"] },
  jsonStruct: { pg: ["jsonb", "json"], sqlite: ["TEXT"], mysql: ["JSON"] },
  boolean: { pg: ["boolean"], sqlite: ["INTEGER", "BOOLEAN"], mysql: ["BOOLEAN", "BIT(1)"] },
  timestamp: {
    pg: ["timestamptz", "timestamp", "timestamptz(3)"],
    sqlite: ["TEXT", "DATETIME"],
    mysql: ["DATETIME(6)", "DATETIME(3)"]
  }
}

/** Each family is a key and then its foreign keys. `notes.subjectId` points at any of the first three. */
const numbered = {
  User: [
    "users.id",
    "users.bossId",
    "posts.userId",
    "comments.authorId",
    "follows.followerId",
    "follows.followeeId",
    "seats.userId",
    "assets.ownerId"
  ],
  Comment: ["comments.id", "comments.parentId"],
  Asset: ["assets.id"]
}
const posts = ["posts.id", "comments.postId", "postTags.postId", "assets.postId"]
const named = [
  ["tags.id", "postTags.tagId", "assets.tagId"],
  ["users.handle", "posts.editorHandle"],
  ["teams.code", "teams.parentCode", "users.teamCode", "seats.code"]
]
const others = [["users.name"], ["posts.title"], ["assets.label"], ["tags.name"], ["seats.role"]]

const fromInteger = { int: (value) => value, natural: (value) => value >>> 0, uuid: uuidOf }

/** A key as text. The keys that dangle become text that is no key, though a lax cast would take the first for 1. */
const asText = (key, original = key) => ({ 99: "1 apples", 98: "" })[String(original)] ?? String(key)

/** `types` has each field whose type changed, `columns` each field's SQL types, and `data` the translated rows. */
export const generateTypes = (dice, given) => {
  const data = Record.map(given, (rows) => rows.map((row) => ({ ...row })))
  const types = Record.map(data, () => ({}))
  const columns = Record.map(data, () => ({}))
  const change = (column, type, translate) => {
    const [table, field] = column.split(".")
    types[table][field] = type
    for (const row of data[table]) if (row[field] !== null) row[field] = translate(row[field], row)
  }
  const chooseStorage = (type) => Record.map(storage[type], (choices) => dice.pick(choices))

  const keyTypes = Record.map(numbered, () => dice.pick(["int", "int", "natural", "uuid"]))
  for (const [name, [key, ...foreignKeys]] of Object.entries(numbered)) {
    const translate = fromInteger[keyTypes[name]]
    change(key, keyTypes[name], translate)
    for (const column of foreignKeys) {
      if (dice.chance(0.25)) change(column, "text", (value) => asText(translate(value), value))
      else change(column, keyTypes[name], translate)
    }
  }
  const subjectOf = (value, note) => fromInteger[keyTypes[note.subjectType] ?? keyTypes.User](value)
  if (new Set(Object.values(keyTypes)).size === 1 && !dice.chance(0.3))
    change("notes.subjectId", keyTypes.User, subjectOf)
  else change("notes.subjectId", "text", (value, note) => asText(subjectOf(value, note), value))
  for (const column of posts.slice(1)) if (dice.chance(0.25)) change(column, "text", (value) => asText(value))

  for (const family of [...named, ...others]) {
    const type = dice.pick(
      family.length > 1 ? ["text", "caseless", "enum", "char"] : ["text", "text", "caseless", "enum"]
    )
    if (type === "text") continue
    const [seen, words] = [[], dice.shuffle(labels)]
    const wordOf = (text) => words[seen.includes(text) ? seen.indexOf(text) : seen.push(text) - 1]
    // A database refuses to compare some pairs of collations, so a family has one.
    const shared = chooseStorage(type)
    for (const [index, column] of family.entries()) {
      if (type === "caseless") {
        // A column has one spelling of each word, or `min` and `distinct` could give either.
        const capitals = dice.some(labels, 5, 9)
        const spell = (word) => new Caseless(capitals.includes(word) ? word.toUpperCase() : word)
        const [table, field] = column.split(".")
        change(column, type, (text) => spell(wordOf(text)))
        columns[table][field] = shared
      } else {
        change(column, index > 0 && (type === "char" ? dice.chance(0.5) : dice.chance(0.5)) ? "text" : type, wordOf)
      }
    }
  }
  for (const column of ["postTags.position", "notes.stars", "assets.size"]) {
    if (dice.chance(0.4)) change(column, "natural", fromInteger.natural)
  }

  for (const [table, rows] of Object.entries(data)) {
    for (const [field, declared] of Object.entries(fieldsOf(table))) {
      const type = types[table][field] ?? typeOf(declared)
      const isSmall = type === "int" && rows.every((row) => Math.abs(row[field]) < 128) && dice.chance(0.3)
      columns[table][field] ??= type in storage ? chooseStorage(isSmall ? "small" : type) : type
    }
  }
  return { types, columns, data }
}
