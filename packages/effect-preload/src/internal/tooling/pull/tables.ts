/** Names the tables and their fields, and writes their declarations. */
import * as Schema from "effect/Schema"
import { makeTable } from "../../model/tableModel.ts"
import type { SqlColumn, SqlTable } from "../../sql/database.ts"
import { literal } from "../../literal.ts"
import { block, group, isIdentifier, oneOrMore, property } from "./javascript.ts"
import type { Previous, PreviousTable } from "./previous.ts"
import { camelCase, makeNamer, type Namer, reservedKeys } from "./words.ts"

export interface Entity {
  readonly table: SqlTable
  /** Its name in the catalog. */
  readonly name: string
  /** The constant that holds it. */
  readonly identifier: string
  /** Each column's field. */
  readonly fields: ReadonlyMap<string, string>
  /** The columns that identify a row. */
  readonly key: ReadonlyArray<string>
  /** What the module that is being replaced called it and its parts. */
  readonly previous: PreviousTable | undefined
}

/** The primary key, or else the shortest unique index that has no NULLs. */
const keyOf = ({ columns, indexes }: SqlTable): ReadonlyArray<string> => {
  const positions = columns.flatMap(({ name, nullable }) => (nullable === false ? [name] : []))
  const keys = indexes
    .filter((index) => index.unique && !index.partial)
    .map((index) => ({ primary: index.primary, at: index.columns.map((name) => positions.indexOf(name ?? "")) }))
    .filter(({ at }) => !at.includes(-1))
    .toSorted((a, b) => Number(b.primary) - Number(a.primary) || a.at.length - b.at.length || compareLists(a.at, b.at))
  return keys.at(0)?.at.map((position) => positions[position]) ?? []
}

/** A view has no key but the one that the user wrote into the module. */
const keptKey = ({ columns }: SqlTable, previous: PreviousTable | undefined): ReadonlyArray<string> => {
  const fields = previous?.model.primaryKey ?? []
  const key = fields.flatMap((field) => columns.find(({ name }) => previous?.fields.get(name) === field.name) ?? [])
  return key.length === fields.length ? key.map(({ name }) => name) : []
}

export const compareLists = (a: ReadonlyArray<number>, b: ReadonlyArray<number>): number =>
  a.map((value, index) => value - (b[index] ?? -1)).find(Boolean) ?? a.length - b.length

/** Names each item. Those of low rank choose first, so that `user_id` is not displaced by `"user id"`. */
const nameAll = <A>(
  items: ReadonlyArray<A>,
  rank: (item: A) => number,
  name: (item: A) => string
): ReadonlyMap<A, string> => new Map(items.toSorted((a, b) => rank(a) - rank(b)).map((item) => [item, name(item)]))

const oddness = (name: string): number =>
  camelCase(name) === name ? 0 : /^[a-z][a-z\d]*(_[a-z\d]+)*$/i.test(name) ? 1 : 2

const fieldsOf = ({ columns }: SqlTable, previous: PreviousTable | undefined): ReadonlyMap<string, string> => {
  const associations = previous?.associations.map(({ name }) => name) ?? []
  const namer = makeNamer([...reservedKeys, ...(previous?.fields.values() ?? []), ...associations])
  const names = columns.map(({ name }) => name)
  const fields = nameAll(
    names,
    oddness,
    (name) => previous?.fields.get(name) ?? namer(camelCase(name), camelCase(name, "column"))
  )
  return new Map(names.map((name) => [name, fields.get(name) as string]))
}

export const entitiesOf = (
  tables: ReadonlyArray<SqlTable>,
  previous: Previous,
  constants: Namer
): ReadonlyArray<Entity> => {
  const namer = makeNamer([...reservedKeys, ...previous.tableNames])
  const newName = ({ name, schema, visible }: SqlTable): string => {
    if (visible) return namer(camelCase(name), camelCase(name, "table"))
    const isShared = tables.some((other) => other.name === name && other.schema !== schema)
    return namer(...(isShared ? [] : [camelCase(name)]), camelCase(schema, name) || "table")
  }
  const names = nameAll(
    tables,
    (table) => (table.visible ? 0 : 3) + oddness(table.name),
    (table) => previous.table(table)?.model.name ?? newName(table)
  )
  return tables.map((table) => {
    const name = names.get(table) as string
    const before = previous.table(table)
    const identifier =
      before?.identifier ?? (isIdentifier(name) ? constants(name, `${name}Table`) : constants(camelCase(name, "table")))
    const key = table.isView ? keptKey(table, before) : keyOf(table)
    return { table, name, identifier, fields: fieldsOf(table, before), key, previous: before }
  })
}

export const columnOf = ({ table }: Entity, name: string): SqlColumn =>
  table.columns.find((column) => column.name === name) as SqlColumn

export const fieldNames = ({ fields }: Entity, columns: ReadonlyArray<string>): ReadonlyArray<string> =>
  columns.map((column) => fields.get(column) as string)

export const fieldList = (entity: Entity, columns: ReadonlyArray<string>): string =>
  oneOrMore(fieldNames(entity, columns))

/** The `columnNames` option: none, a convention that the library finds to fit every column, or the names one by one. */
const columnNames = ({ fields }: Entity): ReadonlyArray<string> => {
  const renamed = [...fields].filter(([column, field]) => column !== field)
  if (renamed.length === 0) return []
  const struct = Schema.Struct(Object.fromEntries(Array.from(fields.values(), (field) => [field, Schema.String])))
  const convention = ["snake_case", "PascalCase"].find((each) =>
    [...makeTable("table", struct, { columnNames: each }).fields.values()].every(
      ({ column, name }) => fields.get(column) === name
    )
  )
  if (convention !== undefined) return [`columnNames: ${literal(convention)}`]
  return [
    group(
      "columnNames: {",
      renamed.map(([column, field]) => `${property(field)}: ${literal(column)}`),
      "}",
      4
    )
  ]
}

/** The options `defaults` and `generated`. An insert may leave out a nullable column anyway, so none is in `defaults`. */
const writeOptions = (entity: Entity): ReadonlyArray<string> => {
  if (entity.table.isView) return []
  const option = (name: string, suits: (column: SqlColumn) => boolean): ReadonlyArray<string> => {
    const columns = entity.table.columns.filter(suits).map((column) => column.name)
    return columns.length === 0 ? [] : [group(`${name}: [`, fieldNames(entity, columns).map(literal), "]", 4)]
  }
  return [
    ...option("defaults", ({ filled, nullable }) => filled === "byDefault" && nullable === false),
    ...option("generated", ({ filled }) => filled === "always")
  ]
}

/** The options that only a user writes, and that the module which is being replaced gave this table. */
export const droppedOptions = ({ previous }: Entity): ReadonlyArray<string> => {
  if (previous === undefined) return []
  const { omit, writes } = previous.model
  const options = { omit: omit.at(0), version: writes.version, softDelete: writes.softDelete }
  return Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [name]))
}

/** The call of `Table.make`. */
export const tableSource = (entity: Entity, schemaOf: (column: SqlColumn) => string): string => {
  const { fields, key, name, table } = entity
  const struct = table.columns.map((column) => `${property(fields.get(column.name) as string)}: ${schemaOf(column)}`)
  const options = [
    ...(key.length === 0 ? [] : [`primaryKey: ${fieldList(entity, key)}`]),
    ...(table.name === name ? [] : [`sqlName: ${literal(table.name)}`]),
    ...(table.visible ? [] : [`sqlSchema: ${literal(table.schema)}`]),
    ...columnNames(entity),
    ...writeOptions(entity)
  ]
  const parts = [
    literal(name),
    block("Schema.Struct({", struct, "})"),
    ...(options.length === 0 ? [] : [group("{", options, "}", 2)])
  ]
  return block("Table.make(", parts, ")")
}
