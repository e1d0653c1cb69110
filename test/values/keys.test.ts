/** Two rows are associated exactly when the database's own join matches them. */
import { expect } from "@effect/vitest"
import { BigDecimal, Effect, Schema } from "effect"
import { Association, Catalog, Load, Table } from "effect-preload"
import {
  awkwardSuite,
  bothWays,
  type ColumnType,
  createTable,
  databases,
  execute,
  ids,
  select,
  together,
  upTo
} from "../support/index.ts"

interface Part {
  readonly schema: Schema.Top
  readonly key: ColumnType
  /** The foreign key's type, when that is not the key's. */
  readonly foreign?: ColumnType
}

interface Kind {
  readonly parts: ReadonlyArray<Part>
  /** Statements for PostgreSQL that make the types. */
  readonly setup?: string
  readonly keys: ReadonlyArray<unknown>
  readonly foreignKeys: ReadonlyArray<unknown>
  /** For each foreign key, the position of the key that it matches, from 1. Left out where databases differ. */
  readonly matches?: ReadonlyArray<number | null>
  /** Arguments of `find`, with the position of the key that each finds. */
  readonly finds: ReadonlyArray<readonly [unknown, number | null]>
  /** Whether a decoded key says less than the stored one, so that `attach` cannot match by it. */
  readonly coarse?: true
}

const bytes = (...values: Array<number>) => new Uint8Array(values)
const text = (key: ColumnType, foreign = key): Part => ({ schema: Schema.String, key, foreign })
const uuids = ["a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11", "b0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"]
const micros = ["2024-03-10T06:59:59.123456Z", "2024-03-10T06:59:59.123457Z"]
const awkward = [
  "",
  " ",
  "NULL",
  "null",
  "a,b",
  '"',
  "'",
  "\\",
  "{a}",
  "__proto__",
  "\uFEFF1",
  "1",
  "01",
  "1.0",
  "é",
  "e\u0301",
  "😀"
]
const caseless = { pg: "citext", sqlite: "TEXT COLLATE NOCASE", mysql: "VARCHAR(20) COLLATE utf8mb4_general_ci" }
const citext = "CREATE EXTENSION IF NOT EXISTS citext"
const loose =
  "CREATE COLLATION IF NOT EXISTS loose (provider = icu, locale = '@colStrength=primary', deterministic = false)"

// prettier-ignore
const kinds: Record<string, Kind> = {
  "an int4 pointing at an int8": {
    parts: [{ schema: Schema.Int, key: "bigint", foreign: "int" }],
    keys: [1, 3_000_000_000, -1, 0], foreignKeys: [1, 0, -1, 1, 7], matches: [1, 4, 3, 1, null],
    finds: [[3_000_000_000, 2], [0, 4], [2, null]]
  },
  "an int8 pointing at an int2": {
    parts: [{ schema: Schema.Int, key: { pg: "int2", mysql: "SMALLINT" }, foreign: "bigint" }],
    keys: [1, 2], foreignKeys: [2, 3_000_000_000, 65_537], matches: [2, null, null],
    finds: [[1, 1], [3_000_000_000, null]]
  },
  "integers past 2^53": {
    parts: [{ schema: Schema.BigInt, key: "bigint" }],
    keys: [2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n], foreignKeys: [2n ** 53n + 1n, 2n ** 53n, 2n ** 63n - 2n],
    matches: [2, 1, null],
    finds: [[2n ** 53n + 1n, 2], [2n ** 63n - 1n, 3], [2n ** 64n, null]]
  },
  "integers read as text": {
    parts: [text("bigint")],
    keys: [2n ** 53n, 2n ** 53n + 1n], foreignKeys: [2n ** 53n + 1n, 5n], matches: [2, null],
    finds: [["9007199254740993", 2], ["5", null]]
  },
  "decimals of different scales": {
    parts: [{ schema: Schema.BigDecimal, key: { pg: "numeric", mysql: "DECIMAL(30,1)" }, foreign: { pg: "numeric", mysql: "DECIMAL(30,2)" } }],
    keys: ["1.0", "12345678901234567890.1", "12345678901234567890.2"],
    foreignKeys: ["1.00", "1", "1.01", "12345678901234567890.20"], matches: [1, 1, null, 3],
    finds: [[BigDecimal.make(1000n, 3), 1], [BigDecimal.make(123456789012345678902n, 1), 3], [BigDecimal.make(101n, 2), null]]
  },
  "a decimal pointing at an integer": {
    parts: [{ schema: Schema.Number, key: "int", foreign: { pg: "numeric", sqlite: "REAL", mysql: "DECIMAL(9,2)" } }],
    keys: [1, 2], foreignKeys: ["1.00", "1.5", "2"], matches: [1, null, 2],
    finds: [[2, 2], [1.5, null]]
  },
  floats: {
    parts: [{ schema: Schema.Number, key: "float" }],
    keys: [0.3, 0.1 + 0.2, 0], foreignKeys: [0.1 + 0.2, 0.3, "-0"], matches: [2, 1, 3],
    finds: [[0.1 + 0.2, 2], [0.4, null]]
  },
  uuids: {
    parts: [text({ pg: "uuid" })],
    keys: uuids, foreignKeys: [uuids[1].toUpperCase(), uuids[0]], matches: [2, 1],
    finds: [[uuids[0].toUpperCase(), 1], [uuids[1].replaceAll("-", ""), 2], [uuids[0].replace("a", "c"), null]]
  },
  "text that looks like syntax": {
    parts: [text("text")],
    keys: awkward, foreignKeys: [...awkward, "a"], matches: [...upTo(awkward.length), null],
    finds: [...awkward.map((key, index) => [key, index + 1] as const), ["constructor", null]]
  },
  "text that ignores case": {
    parts: [text(caseless)], setup: citext,
    keys: ["Ann@x", "bob@x"], foreignKeys: ["ANN@X", "ann@x", "Bob@X", "eve@x"], matches: [1, 1, 2, null],
    finds: [["aNN@x", 1], ["Ann@x", 1], ["ann", null]]
  },
  "plain text pointing at text that ignores case": {
    parts: [text(caseless, "text")], setup: citext,
    keys: ["Ann@x", "bob@x"], foreignKeys: ["ANN@X", "Ann@x", "bob@x"],
    finds: [["ANN@X", 1]]
  },
  "text that ignores case pointing at plain text": {
    parts: [text("text", caseless)], setup: citext,
    keys: ["Ann@x", "ann@x"], foreignKeys: ["ANN@X", "Ann@x", "ann@x"],
    finds: [["ann@x", 2], ["ANN@X", null]]
  },
  "a collation that ignores accents": {
    parts: [text({ pg: "text COLLATE loose", mysql: "VARCHAR(20) COLLATE utf8mb4_unicode_ci" })], setup: loose,
    keys: ["résumé", "Straße"], foreignKeys: ["RESUME", "strasse", "resumes"], matches: [1, 2, null],
    finds: [["Resume", 1], ["strase", null]]
  },
  "a collation on the key alone": {
    parts: [text({ pg: "text COLLATE loose" }, "text")], setup: loose,
    keys: ["résumé", "b"], foreignKeys: ["RESUME", "resume", "c"], matches: [1, 1, null],
    finds: [["B", 2]]
  },
  "varchar pointing at char": {
    parts: [text({ pg: "char(4)", mysql: "CHAR(4)" }, { pg: "varchar(8)", mysql: "VARCHAR(8)" })],
    keys: ["ab", "abcd"], foreignKeys: ["ab", "ab ", "ab  ", "abcd", "abcde", " ab"],
    finds: [["ab", 1], ["abcde", null]]
  },
  "char pointing at varchar": {
    parts: [text({ pg: "varchar(8)", mysql: "VARCHAR(8)" }, { pg: "char(4)", mysql: "CHAR(4)" })],
    keys: ["ab", "cd ", "abcde"], foreignKeys: ["ab", "cd", "abcd"],
    finds: [["cd ", 2], ["abcdefghi", null]]
  },
  "char pointing at text": {
    parts: [text("text", { pg: "char(4)" })],
    keys: ["ab", "cd "], foreignKeys: ["ab", "cd"], matches: [1, null],
    finds: [["cd", null]]
  },
  bytes: {
    parts: [{ schema: Schema.Uint8Array, key: "bytes" }],
    keys: [bytes(), bytes(0), bytes(0, 0), bytes(255, 92, 34), bytes(254, 92, 34)],
    foreignKeys: [bytes(0, 0), bytes(), bytes(254, 92, 34), bytes(1)], matches: [3, 1, 5, null],
    finds: [[bytes(0), 2], [bytes(255, 92, 34), 4], [bytes(9), null]]
  },
  booleans: {
    parts: [{ schema: Schema.Boolean, key: "boolean" }],
    keys: [true, false], foreignKeys: [false, false, true], matches: [2, 2, 1],
    finds: [[false, 2], [true, 1]]
  },
  enums: {
    parts: [{ schema: Schema.Literals(["low", "so so", "high"]), key: { pg: "grade", mysql: "ENUM('low','so so','high')" } }],
    setup: "CREATE TYPE grade AS ENUM ('low', 'so so', 'high')",
    keys: ["so so", "low"], foreignKeys: ["low", "high", "so so"], matches: [2, null, 1],
    finds: [["so so", 1], ["high", null]]
  },
  dates: {
    parts: [{ schema: Schema.Date, key: "date" }],
    keys: ["2024-03-10", "2024-03-09"], foreignKeys: ["2024-03-09", "2024-03-11"], matches: [2, null],
    finds: [[new Date("2024-03-10"), 1], [new Date("2024-03-11"), null], [new Date("2024-03-10T12:00Z"), null]]
  },
  "a timestamp pointing at a date": {
    parts: [{ schema: Schema.Date, key: "date", foreign: { pg: "timestamp", mysql: "DATETIME" } }],
    keys: ["2024-03-10", "2024-03-11"], foreignKeys: ["2024-03-10 00:00:00", "2024-03-10 00:00:01"], matches: [1, null],
    finds: []
  },
  "times a microsecond apart, as Date": {
    parts: [{ schema: Schema.Date, key: "timestamp" }], coarse: true,
    keys: [...micros, "2024-01-01T00:00:00.000Z"], foreignKeys: [micros[1], micros[0], micros[1], "2024-03-10T06:59:59.123Z"],
    matches: [2, 1, 2, null],
    finds: [[new Date("2024-01-01"), 3]]
  },
  "times a microsecond apart, as text": {
    parts: [text({ pg: "timestamp", sqlite: "TEXT", mysql: "DATETIME(6)" })],
    keys: ["2024-03-10 02:30:00.000001", "2024-03-10 02:30:00.000002"], foreignKeys: ["2024-03-10 02:30:00.000002"], matches: [2],
    finds: [["2024-03-10 02:30:00.000001", 1], ["2024-03-10 02:30:00.000003", null]]
  },
  "intervals that are equal but written apart": {
    parts: [text({ pg: "interval" })],
    keys: ["1 day", "1 hour"], foreignKeys: ["24 hours", "60 minutes", "2 days"], matches: [1, 2, null],
    finds: [["24:00", 1]]
  },
  "domains, which a foreign key need not satisfy": {
    parts: [text({ pg: "handle" }, { pg: "citext" }), { schema: Schema.Int, key: { pg: "positive" }, foreign: "int" }],
    setup: `${citext}; CREATE DOMAIN handle AS citext NOT NULL CHECK (VALUE LIKE '@%'); CREATE DOMAIN positive AS int CHECK (VALUE > 0)`,
    keys: [["@Ann", 1], ["@bob", 1]], foreignKeys: [["@ANN", 1], ["ann", 1], ["@bob", -1]], matches: [1, null, null],
    finds: [[["@BOB", 1], 2], [["bob", -1], null]]
  },
  "two integers": {
    parts: [{ schema: Schema.Int, key: "int" }, { schema: Schema.Int, key: "bigint", foreign: "int" }],
    keys: [[1, 1], [1, 2], [2, 2]], foreignKeys: [[1, 2], [2, 1], [1, null], [null, 2]], matches: [2, null, null, null],
    finds: [[[1, 2], 2], [[2, 1], null]]
  },
  "two texts that join to the same": {
    parts: [text("text"), text("text")],
    keys: [["a,b", "c"], ["a", "b,c"], ['a","b', "c"]], foreignKeys: [["a", "b,c"], ["a,b", "c"], ["a", 'b","c']], matches: [2, 1, null],
    finds: [[["a,b", "c"], 1], [["a", "b,c"], 2]]
  },
  "caseless text, bytes and a time together": {
    parts: [text(caseless), { schema: Schema.Uint8Array, key: "bytes" }, { schema: Schema.Date, key: "timestamp" }],
    setup: citext, coarse: true,
    keys: [["a", bytes(1), micros[0]], ["a", bytes(1), micros[1]], ["a", bytes(2), micros[0]]],
    foreignKeys: [["A", bytes(1), micros[1]], ["A", bytes(2), micros[0]], ["A", bytes(2), micros[1]]], matches: [2, 3, null],
    finds: []
  }
}

const catalogOf = ({ parts }: Kind, suffix: number) => {
  const names = parts.map((_, index) => `k${index}`)
  const fields = (wrap: (schema: Schema.Top) => Schema.Top) =>
    Schema.Struct({ id: Schema.Int, ...Object.fromEntries(parts.map(({ schema }, at) => [names[at], wrap(schema)])) })
  const owners = Table.make(
    "owners",
    fields((schema) => schema),
    { primaryKey: names, sqlName: `owners${suffix}` }
  )
  const items = Table.make("items", fields(Schema.NullOr), { primaryKey: "id", sqlName: `items${suffix}` })
  const db = Catalog.make([owners, items], {
    owners: {
      items: Association.hasMany(items, { foreignKey: names }),
      last: Association.hasOne(items, { foreignKey: names, orderBy: { id: "desc" } }),
      same: Association.belongsTo(owners, { foreignKey: names })
    },
    items: {
      owner: Association.belongsTo(owners, { foreignKey: names }),
      peers: Association.hasManyThrough(items, { via: ["owner", "items"] })
    }
  })
  return { db, names }
}

/** Each kind has tables of its own, since a prepared statement remembers the types of its parameters. */
const check = Effect.fnUntraced(function* (kind: Kind, suffix: number) {
  const { db, names } = catalogOf(kind, suffix)
  const fill = (table: string, typeOf: (part: Part) => ColumnType, values: ReadonlyArray<unknown>) =>
    createTable(
      `${table}${suffix}`,
      { id: "int", ...Object.fromEntries(kind.parts.map((part, at) => [names[at], typeOf(part)])) },
      values.map((value, index) => [index + 1, value].flat())
    )
  yield* fill("owners", (part) => part.key, kind.keys)
  yield* fill("items", (part) => part.foreign ?? part.key, kind.foreignKeys)

  const on = names.map((name) => `o.${name} = i.${name}`).join(" AND ")
  const joined = yield* select(`SELECT o.id, i.id FROM owners${suffix} o JOIN items${suffix} i ON ${on} ORDER BY i.id`)
  const itemsOf = (owner: unknown) => joined.filter(([id]) => id === owner).map(([, id]) => id)
  const ownerOf = (item: unknown) => joined.find(([, id]) => id === item)?.[0] ?? null
  const [ownerIds, itemIds] = [upTo(kind.keys.length), upTo(kind.foreignKeys.length)]
  expect(joined.length).toBeGreaterThan(0)
  if (kind.matches !== undefined) expect(itemIds.map(ownerOf)).toEqual(kind.matches)

  const down = db.owners.preload({ items: { include: { owner: true } }, last: true }).orderBy({ id: "asc" })
  const owners = yield* bothWays(down.compute({ size: { count: "items" } }))
  expect(owners.map(({ items }) => ids(items))).toEqual(ownerIds.map(itemsOf))
  expect(owners.map(({ last }) => last?.id)).toEqual(ownerIds.map((id) => itemsOf(id).at(-1)))
  expect(owners.map(({ size }) => size)).toEqual(ownerIds.map((id) => itemsOf(id).length))
  for (const { id, items } of owners) for (const item of items) expect(item.owner.id).toBe(id)

  const up = db.items.preload({ owner: true, peers: true })
  const items = yield* bothWays(up)
  expect(items.map(({ owner }) => owner?.id ?? null)).toEqual(itemIds.map(ownerOf))
  expect(items.map(({ peers }) => ids(peers))).toEqual(itemIds.map((id) => itemsOf(ownerOf(id))))
  expect(ids(yield* db.items.where({ owner: { is: null } }))).toEqual(itemIds.filter((id) => ownerOf(id) === null))

  const levels = yield* db.owners.preload({ same: { recurse: 3 } }).orderBy({ id: "asc" })
  expect(levels.map(({ same }) => same.same.same.id)).toEqual(ownerIds)

  // One key travels in another form than a list of them.
  const alone = <A, E, R>(load: Effect.Effect<A, E, R>) => Effect.provideService(load, Load.Strategy, "separate")
  for (const row of owners.slice(0, 5)) expect(row).toMatchObject((yield* alone(down.where({ id: row.id })))[0])
  for (const row of items.slice(0, 5)) expect(yield* alone(up.where({ id: row.id }))).toEqual([row])

  if (!kind.coarse) {
    expect(yield* up.attach(yield* db.items)).toEqual(items)
    expect(yield* down.attach(yield* db.owners.orderBy({ id: "asc" }))).toEqual(yield* down)
  }

  const finds = kind.finds.map(([key]) =>
    down.find(key).pipe(
      Effect.map((row) => [row.id, ids(row.items)]),
      Effect.catchReason("QueryError", "NotFound", () => Effect.succeed(null))
    )
  )
  const found = kind.finds.map(([, id]) => id && [id, itemsOf(id)])
  expect(yield* bothWays(together(finds))).toEqual(found)
  expect(yield* Effect.all(finds)).toEqual(found)
})

awkwardSuite(databases, "keys", (it, { dialect }) => {
  for (const [index, [name, kind]] of Object.entries(kinds).entries()) {
    const types = kind.parts.flatMap(({ foreign, key }) => [key, foreign ?? key])
    if (types.some((type) => typeof type !== "string" && type[dialect] === undefined)) continue
    it.effect(name, () =>
      Effect.andThen(
        kind.setup !== undefined && dialect === "pg" ? execute(kind.setup) : Effect.void,
        check(kind, index)
      )
    )
  }
})
