/** Writes a catalog's module from a database. The same database gives the same text. */
import * as Effect from "effect/Effect"
import * as Order from "effect/Order"
import { attempt, invalid, unknownName } from "../../errors.ts"
import type { Database, Holds, SqlColumn, SqlTable } from "../../sql/database.ts"
import { introspect } from "../../run/introspection.ts"
import { associationSources, linksOf } from "./associations.ts"
import { sample } from "./sample.ts"
import type { Enum } from "./schemas.ts"
import { block, group, literal } from "./javascript.ts"
import { entitiesOf, type Entity, tableSource } from "./tables.ts"
import { makeNamer, type Namer, pascalCase, reservedIdentifiers } from "./words.ts"

type Warn = (table: SqlTable, column: SqlColumn | undefined, message: string) => void

const fullName = ({ name, schema }: SqlTable): string => `${schema}.${name}`

const choose = (
  database: Database,
  schemas: ReadonlyArray<string>,
  exclude: ReadonlyArray<string>
): ReadonlyArray<SqlTable> => {
  const all = database.tables.filter(({ auxiliary }) => !auxiliary)
  const found = new Set(all.map(({ schema }) => schema))
  for (const schema of schemas) if (!found.has(schema)) throw unknownName("pull", "or empty schema", schema, found)
  const names = new Set(all.flatMap((table) => [table.name, fullName(table)]))
  for (const name of exclude) if (!names.has(name)) throw unknownName("pull", "table", name, names)
  const chosen = all.filter(
    (table) =>
      (schemas.length === 0 || schemas.includes(table.schema)) &&
      !exclude.includes(table.name) &&
      !exclude.includes(fullName(table))
  )
  if (chosen.length === 0)
    throw invalid("pull", "There is no table to read. Check which database the URL names, and run its migrations.")
  return chosen.toSorted(
    (a, b) => Number(b.visible) - Number(a.visible) || Order.String(a.schema, b.schema) || Order.String(a.name, b.name)
  )
}

const elementOf = (holds: Holds): Holds => (holds.kind === "array" ? elementOf(holds.element) : holds)

/** Leaves out the columns that cannot be read, and settles those whose type has no Schema that suits. */
const review = (table: SqlTable, warn: Warn): SqlTable => {
  const columns = table.columns.flatMap((column): ReadonlyArray<SqlColumn> => {
    if (column.name === "") {
      warn(table, undefined, "A column with an empty name is left out.")
      return []
    }
    if (column.holds.kind === "unreadable") {
      warn(
        table,
        column,
        `It is left out, since its type, ${column.type}, cannot be read. Compute it with a SQL fragment.`
      )
      return []
    }
    if (elementOf(column.holds).kind === "unknown") {
      const untyped =
        "It has no type, so it is read as text. If it holds numbers, declare it so, or filters will miss them."
      warn(
        table,
        column,
        column.type === "" ? untyped : `Its type, ${column.type}, has no Schema of its own, so it is read as text.`
      )
    }
    if (column.holds.kind === "time" && /^'?(-?infinity|0000-00-00)/.test(column.default)) {
      warn(table, column, "Its default is no time that a Date can hold, so it is read as text.")
      return [{ ...column, holds: { kind: "text" } }]
    }
    // JSON gives the elements of a nested array only in JSON's own types.
    const isNested = column.holds.kind === "array" && column.holds.element.kind === "array"
    const isPlain = ["integer", "boolean", "text", "uuid", "enum"].includes(elementOf(column.holds).kind)
    return [isNested && !isPlain ? { ...column, holds: { kind: "json" } } : column]
  })
  return { ...table, columns }
}

/** A constant for each named enum. Two schemas may each have one of the same name. */
const enumsOf = (entities: ReadonlyArray<Entity>, constants: Namer) => {
  const named = new Map<string, string>()
  const sources: Array<string> = []
  for (const holds of entities.flatMap(({ table }) => table.columns.map((column) => elementOf(column.holds)))) {
    if (holds.kind !== "enum" || holds.name === undefined || named.has(JSON.stringify(holds))) continue
    const name = constants(pascalCase(holds.name), pascalCase(holds.name, "enum"))
    named.set(JSON.stringify(holds), name)
    sources.push(group(`export const ${name} = Schema.Literals([`, holds.labels.map(literal), "])", 0))
  }
  return { sources, nameOf: (holds: Enum) => named.get(JSON.stringify(holds)) }
}

const catalogSource = (entities: ReadonlyArray<Entity>, associations: ReadonlyArray<string>): string => {
  const start = "export const db = Catalog.make("
  const list = group(
    "[",
    entities.map(({ identifier }) => identifier),
    "]",
    `${start}, {`.length
  )
  return `${start}${list}${associations.length === 0 ? "" : `, ${block("{", associations, "}")}`})`
}

/** `tables` maps each of the database's tables that goes into the catalog to the form in which it does. */
const moduleSource = (database: Database, tables: ReadonlyMap<SqlTable, SqlTable>, warn: Warn): string => {
  const constants = makeNamer(reservedIdentifiers)
  const entities = entitiesOf([...tables.values()], constants)
  const byTable = new Map(Array.from(tables.keys(), (table, index) => [table, entities[index]]))
  for (const { key, table } of entities) {
    if (key.length === 0)
      warn(table, undefined, "It has no key. To use find, page or stream on it, give it a primaryKey.")
  }
  const links = new Map(
    entities.map((entity) => [
      entity,
      linksOf(database, byTable, entity, (message) => warn(entity.table, undefined, message))
    ])
  )
  const associations = [...associationSources(links)]
    .filter(([, sources]) => sources.length > 0)
    .map(([{ name }, sources]) => block(`${name}: {`, sources, "}"))
  const enums = enumsOf(entities, constants)
  const header = [
    "// Written by `effect-preload pull`, and yours to edit. `effect-preload check` tells when it no longer fits.",
    'import { Schema } from "effect"',
    `import { ${associations.length > 0 ? "Association, " : ""}Catalog, Table } from "effect-preload"`
  ]
  const sections = [
    header.join("\n"),
    ...enums.sources,
    ...entities.map((entity) => tableSource(entity, enums.nameOf)),
    catalogSource(entities, associations)
  ]
  return `${sections.join("\n\n")}\n`
}

export const pull = Effect.fnUntraced(function* (schemas: ReadonlyArray<string>, exclude: ReadonlyArray<string>) {
  const database = yield* introspect("pull", schemas.length === 0 ? undefined : schemas)
  const warnings: Array<string> = []
  const warn: Warn = (table, column, message) => {
    warnings.push(
      `${table.visible ? table.name : fullName(table)}${column === undefined ? "" : `.${column.name}`}: ${message}`
    )
  }
  const tables = new Map<SqlTable, SqlTable>()
  for (const table of yield* attempt(() => Effect.succeed(choose(database, schemas, exclude)))) {
    const reviewed = review(table, warn)
    if (table.name === "" || reviewed.columns.length === 0) {
      warn(table, undefined, "It is left out, since it has no name or no column that can be read.")
    } else {
      tables.set(table, yield* sample(database, reviewed, (column, message) => warn(table, column, message)))
    }
  }
  return { source: moduleSource(database, tables, warn), warnings: [...new Set(warnings)] }
})
