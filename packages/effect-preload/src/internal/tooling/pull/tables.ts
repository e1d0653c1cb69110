/** Names the tables and their fields, and writes their declarations. */
import * as Schema from "effect/Schema"
import { makeTable } from "../../model/tableModel.ts"
import type { SqlTable } from "../../sql/database.ts"
import { type Enum, nullableSource, schemaSource } from "./schemas.ts"
import { block, group, literal, oneOrMore } from "./javascript.ts"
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

const fieldsOf = ({ columns }: SqlTable): ReadonlyMap<string, string> => {
  const namer = makeNamer(reservedKeys)
  const names = columns.map(({ name }) => name)
  const fields = nameAll(names, oddness, (name) => namer(camelCase(name), camelCase(name, "column")))
  return new Map(names.map((name) => [name, fields.get(name) as string]))
}

export const entitiesOf = (tables: ReadonlyArray<SqlTable>, constants: Namer): ReadonlyArray<Entity> => {
  const namer = makeNamer(reservedKeys)
  const names = nameAll(
    tables,
    (table) => (table.visible ? 0 : 3) + oddness(table.name),
    ({ name, schema, visible }) => {
      if (visible) return namer(camelCase(name), camelCase(name, "table"))
      const isShared = tables.some((other) => other.name === name && other.schema !== schema)
      return namer(...(isShared ? [] : [camelCase(name)]), camelCase(schema, name) || "table")
    }
  )
  return tables.map((table) => {
    const name = names.get(table) as string
    return { table, name, identifier: constants(name, `${name}Table`), fields: fieldsOf(table), key: keyOf(table) }
  })
}

export const fieldList = ({ fields }: Entity, columns: ReadonlyArray<string>): string =>
  oneOrMore(columns.map((column) => fields.get(column) as string))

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
      renamed.map(([column, field]) => `${field}: ${literal(column)}`),
      "}",
      4
    )
  ]
}

export const tableSource = (entity: Entity, enumName: (holds: Enum) => string | undefined): string => {
  const { fields, identifier, key, name, table } = entity
  const struct = table.columns.map(
    ({ holds, name: column, nullable }) =>
      `${fields.get(column)}: ${(nullable === false ? schemaSource : nullableSource)(holds, enumName)}`
  )
  const options = [
    ...(key.length === 0 ? [] : [`primaryKey: ${fieldList(entity, key)}`]),
    ...(table.name === name ? [] : [`sqlName: ${literal(table.name)}`]),
    ...(table.visible ? [] : [`sqlSchema: ${literal(table.schema)}`]),
    ...columnNames(entity)
  ]
  const parts = [
    literal(name),
    block("Schema.Struct({", struct, "})"),
    ...(options.length === 0 ? [] : [group("{", options, "}", 2)])
  ]
  return block(`export const ${identifier} = Table.make(`, parts, ")")
}
