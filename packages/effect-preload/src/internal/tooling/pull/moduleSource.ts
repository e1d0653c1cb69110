/** Writes the text of the module. */
import type { Holds, SqlColumn } from "../../sql/database.ts"
import type { TimeUnit } from "../timeUnits.ts"
import { type Declaration, isInferred } from "./associations.ts"
import { literal } from "../../literal.ts"
import { block, group, property } from "./javascript.ts"
import { timeSchemas } from "./numericTimes.ts"
import type { Previous } from "./previous.ts"
import { type Enum, nullableSource, schemaSource } from "../../sql/fit.ts"
import { elementOf } from "./schemas.ts"
import { type Entity, tableSource } from "./tables.ts"
import { camelCase, type Namer, pascalCase } from "./words.ts"

/** All that goes into a module. */
export interface Contents {
  readonly entities: ReadonlyArray<Entity>
  /** By name, for each table that has any. */
  readonly associations: ReadonlyMap<Entity, ReadonlyMap<string, Declaration>>
  /** What columns are read as, where that is not what they hold. */
  readonly retyped: ReadonlyMap<SqlColumn, Holds>
  readonly timeUnits: ReadonlyMap<SqlColumn, TimeUnit>
  readonly previous: Previous
  /** Gives out the names of the module's constants and types. The tables have theirs already. */
  readonly constants: Namer
}

/** The Schemas that have a constant, and the source of each column's Schema. */
const schemasOf = ({ constants, entities, previous, retyped, timeUnits }: Contents) => {
  const sources: Array<string> = []
  // Two schemas may each have an enum of the same name, so an enum is known by its labels too.
  const enums = new Map<string, string>()
  for (const holds of entities.flatMap(({ table }) => table.columns.map((column) => elementOf(column.holds)))) {
    if (holds.kind !== "enum" || holds.name === undefined || enums.has(JSON.stringify(holds))) continue
    const name = previous.enumName(holds) ?? constants(pascalCase(holds.name), pascalCase(holds.name, "enum"))
    enums.set(JSON.stringify(holds), name)
    sources.push(group(`export const ${name} = Schema.Literals([`, holds.labels.map(literal), "])", 0))
  }
  const times = new Map<TimeUnit | undefined, string>()
  for (const unit of new Set(timeUnits.values())) {
    times.set(unit, constants(timeSchemas[unit].name))
    sources.push(`export const ${times.get(unit)} = ${timeSchemas[unit].source}`)
  }
  const enumName = (holds: Enum) => enums.get(JSON.stringify(holds))
  const schemaOf = (column: SqlColumn): string => {
    const time = times.get(timeUnits.get(column))
    if (time !== undefined) return column.nullable === false ? time : `Schema.NullOr(${time})`
    return (column.nullable === false ? schemaSource : nullableSource)(retyped.get(column) ?? column.holds, enumName)
  }
  return { sources, schemaOf }
}

const associationSources = (named: ReadonlyMap<string, Declaration>): ReadonlyArray<string> =>
  Array.from(named, ([name, declaration]) => {
    const { kind, options, target } = declaration
    const source = group(`${property(name)}: Association.${kind}(${target}, {`, options, "})", 4)
    return isInferred(declaration) ? `// Inferred: no constraint declares it.\n${source}` : source
  })

const tableList = (entities: ReadonlyArray<Entity>, used: number): string =>
  group(
    "[",
    entities.map(({ identifier }) => identifier),
    "]",
    used
  )

type SchemaOf = (column: SqlColumn) => string

/** It has no syntax of TypeScript's, so it is a module of either language. */
const javascript = ({ associations, entities }: Contents, schemaOf: SchemaOf): ReadonlyArray<string> => {
  const start = "export const db = Catalog.make("
  const owners = Array.from(associations, ([{ name }, named]) =>
    block(`${property(name)}: {`, associationSources(named), "}")
  )
  return [
    ...entities.map((entity) => `export const ${entity.identifier} = ${tableSource(entity, schemaOf)}`),
    `${start}${tableList(entities, `${start}, {`.length)}${owners.length === 0 ? "" : `, ${block("{", owners, "}")}`})`
  ]
}

/**
 * The compiler writes out a type that has no name wherever a declaration mentions it. The type of a query mentions all
 * the associations and they mention the tables, so each of those gets an interface, the one kind of name that the
 * compiler always keeps. Each table's associations are a constant of their own, since one type has a limit on its length.
 */
const typescript = ({ associations, constants, entities }: Contents, schemaOf: SchemaOf): ReadonlyArray<string> => {
  const [named, allTables, allAssociations, tables, byTable] = [
    "Named",
    "Tables",
    "Associations",
    "tables",
    "associations"
  ].map((name) => constants(name))
  const types = entities.map(({ name }) => constants(pascalCase(name, "table")))
  const owners = Array.from(associations, ([{ name }, own]) => ({
    key: property(name),
    constant: constants(camelCase(name, "associations")),
    sources: associationSources(own)
  }))
  const members = owners.map(({ constant, key }) => `  readonly ${key}: typeof ${constant}\n`)
  const values = owners.map(({ constant, key }) => `${key}: ${constant}`)
  const union = types.join(" | ")
  const tablesStart = `const ${tables}: ReadonlyArray<${allTables}> = `
  return [
    `// The interfaces give each type a name, which keeps declaration files and the compiler's messages short.\ntype ${named}<A> = A`,
    ...entities.map((entity, index) => {
      const [type, unnamed] = [types[index], constants(`_${entity.identifier}`)]
      return [
        `const ${unnamed} = ${tableSource(entity, schemaOf)}`,
        `export interface ${type} extends ${named}<typeof ${unnamed}> {}`,
        `export const ${entity.identifier}: ${type} = ${unnamed}`
      ].join("\n")
    }),
    ...owners.map(({ constant, sources }) => block(`const ${constant} = {`, sources, "}")),
    `export type ${allTables} =${union.length < 96 ? ` ${union}` : types.map((type) => `\n  | ${type}`).join("")}`,
    // As a tuple, the list is spared a comparison of each table with every other, which gives up at 1,000.
    `${tablesStart}${tableList(entities, `${tablesStart} as const`.length)} as const`,
    ...(owners.length === 0
      ? [`export const db = Catalog.make(${tables})`]
      : [
          `export interface ${allAssociations} {\n${members.join("")}}`,
          block(`const ${byTable}: ${allAssociations} = {`, values, "}"),
          `export const db = Catalog.make(${tables}, ${byTable})`
        ])
  ]
}

const writers = { javascript, typescript }

export type Language = keyof typeof writers

/** `flags` are the options of the command that the next pull must repeat to give the same types. */
export const moduleSource = (contents: Contents, language: Language, flags: ReadonlyArray<string>): string => {
  const { schemaOf, sources } = schemasOf(contents)
  const header = [
    `// Written by \`${["effect-preload pull", ...flags].join(" ")}\`. Pulling again keeps the names in it, and replaces all else.`,
    "// Keep your own tables, associations and Schemas in another file, with `Catalog.extend` and `Table.extend`.",
    `import { Schema${contents.timeUnits.size > 0 ? ", SchemaGetter" : ""} } from "effect"`,
    `import { ${contents.associations.size > 0 ? "Association, " : ""}Catalog, Table } from "effect-preload"`
  ]
  return `${[header.join("\n"), ...sources, ...writers[language](contents, schemaOf)].join("\n\n")}\n`
}
