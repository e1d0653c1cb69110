/** Turns worlds and queries into the library's own values, and into tables of a database. */
import { BigDecimal, Effect, Record, Schema, Stream } from "effect"
import { Association, Catalog, Fragment, Op, Table } from "effect-preload"
import { SqlClient } from "effect/sql"
import { createTable, currentDialect, execute as executeSql } from "../../support/index.ts"
import { Caseless, fieldsOf, homeOf, isPlain, labels, tables, Term, typeOf, typesIn } from "../model.ts"
import { outline, routes } from "../routes.ts"

const associations = { ...Association }

const terms = {
  ...Record.mapKeys({ ...Op }, (name) => `Op.${name}`),
  lazy: (filter) => () => filter,
  exceeds: (field, number) => Fragment.sql`${Fragment.column(field)} > ${number}`,
  distance: (field, number) => Fragment.sql`abs(${Fragment.column(field)} - ${number})`,
  nullableInt: () => Schema.NullOr(Schema.Int)
}

/** A fresh copy of a value, in which each `Term` has been called. */
export const realise = (value) => {
  if (value instanceof Term) return terms[value.name](...realise(value.args))
  if (value instanceof Caseless) return value.text
  return Array.isArray(value) ? value.map(realise) : isPlain(value) ? Record.map(value, realise) : value
}

const schemas = {
  int: Schema.Int,
  bigint: Schema.BigInt,
  float: Schema.Number,
  decimal: Schema.BigDecimal,
  natural: Schema.Int,
  text: Schema.String,
  char: Schema.String,
  caseless: Schema.String,
  uuid: Schema.String,
  enum: Schema.Literals(labels),
  boolean: Schema.Boolean,
  timestamp: Schema.Date,
  "text[]": Schema.Array(Schema.String),
  "int[]": Schema.Array(Schema.Int),
  json: Schema.Json,
  jsonStruct: Schema.Struct({
    theme: Schema.String,
    font: Schema.NullOr(Schema.Struct({ size: Schema.Int })),
    dark: Schema.Boolean,
    scales: Schema.Array(Schema.Number),
    seen: Schema.optionalKey(Schema.Date)
  })
}

const namings = {
  none: (field) => field,
  snake_case: (field) => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
  PascalCase: (field) => field[0].toUpperCase() + field.slice(1),
  listed: (field) => `the "${field}".x`
}

export const columnName = (world, field) => namings[world.naming](field)

const makeTable = (world, name) => {
  const { naming, prefix, scopes } = world
  const { key, kind, omit } = tables[name]
  const fields = typesIn(world, name)
  const struct = Record.map(fields, (type) =>
    type.endsWith("?") ? Schema.NullOr(schemas[typeOf(type)]) : schemas[type]
  )
  const where = kind ? { kind } : realise(scopes[name])
  return Table.make(name, Schema.Struct(kind ? { ...struct, kind: Schema.Literal(kind) } : struct), {
    primaryKey: key.length === 1 ? key[0] : key,
    sqlName: prefix + homeOf(name),
    ...(where && { where }),
    ...(omit && { omit }),
    ...(naming !== "none" && {
      columnNames: naming === "listed" ? Record.map(fields, (_, field) => namings.listed(field)) : naming
    })
  })
}

const makeCatalog = (world) => {
  const made = Record.map(tables, ({ subtypes }, name) => subtypes ?? makeTable(world, name))
  made.assets = Table.union("assets", [made.images, made.videos], {
    discriminator: "kind",
    ...(world.scopes.assets && { where: realise(world.scopes.assets) })
  })
  const associate = ({ kind, target, targets, through, ...options }) =>
    associations[kind](targets ? Record.map(targets, (each) => made[each]) : made[target], {
      ...realise(options),
      ...(through && { through: made[through] })
    })
  const catalog = Catalog.make(
    Object.values(made),
    Record.map(world.associations, (own) => Record.map(own, associate))
  )
  return Catalog.extend(catalog, {
    computed: Record.map(world.computed, (own) => Record.map(own, ({ input }) => input))
  })
}

// All the queries of a world use one catalog, as an application's do, so that they meet in its caches.
const catalogs = new WeakMap()

/** The library's query. Each argument passes through `prepare` first. */
export const build = (world, { calls, restrictions, restrictOptions = [], table }, prepare = realise) => {
  if (!catalogs.has(world.associations)) catalogs.set(world.associations, makeCatalog(world))
  const db = restrictions.reduce(
    (wider, layer, index) => Catalog.restrict(wider, prepare(layer), prepare(restrictOptions[index])),
    catalogs.get(world.associations)
  )
  return calls.reduce((query, { args, name }) => query[name](...prepare(args)), db[table])
}

const readPages = Effect.fnUntraced(function* (query, size) {
  const rows = []
  let after = null
  do {
    const page = yield* query.page({ size, after })
    const isFull = page.rows.length === size
    const isLast = page.next === null && page.rows.length <= size && (page.rows.length > 0 || after === null)
    if (!(isFull || isLast) || rows.length > 100)
      return yield* Effect.die(`A page of ${page.rows.length} is out of place`)
    rows.push(...page.rows)
    after = page.next
  } while (after !== null)
  return Object.freeze(rows)
})

/** The outline of each page on a route. */
const travel = Effect.fnUntraced(function* (query, route) {
  const pages = []
  for (let step = route.next(); !step.done; step = route.next(pages.at(-1))) {
    const page = yield* query.page(step.value)
    if (![page, page.cursors].every(Object.isFrozen)) return yield* Effect.die("A page is not frozen")
    if (pages.push(page) > 100) return yield* Effect.die("The pages do not end")
  }
  return Object.freeze(pages.map(outline))
})

/** Runs a built query in the way that a `run` term names. */
export const execute = (query, { args, name }, prepare = realise) => {
  if (name === "all") return query
  if (name === "pages") return readPages(query, args[0])
  if (name in routes) return travel(query, routes[name](...args))
  const result = query[name](...prepare(args))
  return name === "stream" ? Effect.map(Stream.runCollect(result), Object.freeze) : result
}

const stored = new WeakMap()

const postgresTypes = `CREATE EXTENSION IF NOT EXISTS citext;
  CREATE COLLATION caseless (provider = icu, locale = '@colStrength=secondary', deterministic = false);
  CREATE TYPE label AS ENUM ('${labels.join("', '")}')`

/** A value as `createTable` takes it. An integer is given as its digits, which is how a TEXT column should hold it. */
const cellOf = (dialect, type, value) => {
  if (value === null) return null
  if (type === "jsonStruct") return JSON.stringify(value)
  if (BigDecimal.isBigDecimal(value)) return decimalText(value)
  if (value instanceof Date && dialect === "mysql") return value.toISOString().replace("T", " ").replace("Z", "")
  return type === "natural" ? String(value) : realise(value)
}

/** An index on each column that may be a key. MySQL's faults depend on its plans, and its plans on the indexes. */
const keyIndexes = (columns) =>
  Object.keys(columns)
    .filter((name) => /id|handle|code/i.test(name) && columns[name].mysql !== "TEXT")
    .map((name) => [name])

/** Gives the current database the world's tables, unless it has them already. */
export const store = Effect.fnUntraced(function* (world) {
  const sql = yield* SqlClient.SqlClient
  const dialect = yield* currentDialect
  if (dialect === "pg" && !stored.has(sql)) yield* executeSql(postgresTypes)
  const present = stored.get(sql) ?? stored.set(sql, new Map()).get(sql)
  for (const [table, rows] of Object.entries(world.data)) {
    const name = world.prefix + table
    if (present.get(name) === rows) continue
    const fields = Object.entries(typesIn(world, table, fieldsOf(table)))
    const columns = Object.fromEntries(fields.map(([field]) => [columnName(world, field), world.columns[table][field]]))
    const cell = (row, [field, type]) => cellOf(dialect, typeOf(type), row[field])
    yield* createTable(
      name,
      columns,
      rows.map((row) => fields.map((field) => cell(row, field))),
      { indexes: dialect === "mysql" && world.isIndexed ? keyIndexes(columns) : [] }
    )
    // Without statistics PostgreSQL takes the tables for large, and compiles each deep statement to machine code.
    if (dialect === "pg") yield* sql`ANALYZE ${sql(name)}`
    present.set(name, rows)
  }
})

const decimalText = (decimal) => {
  const digits = String(decimal.value < 0n ? -decimal.value : decimal.value).padStart(3, "0")
  return `${decimal.value < 0n ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`
}
