/**
 * The names of the module that `pull` replaces. Programs are written against them, so a name never changes its
 * meaning: it stays with the table, column or association that had it, and is not handed to another.
 */
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import type * as SchemaAST from "effect/SchemaAST"
import { describe, invalid } from "../../errors.ts"
import type { AssociationModel, Route } from "../../model/associationModel.ts"
import type { CatalogModel } from "../../model/catalogModel.ts"
import { visibilityOf, VisibilityTypeId } from "../../model/restriction.ts"
import { type Field, type TableModel, TableTypeId } from "../../model/tableModel.ts"
import { type Database, findColumn, findTable, type SqlTable } from "../../sql/database.ts"
import { isIdentifier } from "./javascript.ts"
import { type Enum } from "../../sql/fit.ts"
import { elementOf } from "./schemas.ts"
import { fullName } from "./warnings.ts"
import { reservedIdentifiers } from "./words.ts"

/** One hop of an association, in the catalog's names. The target of a polymorphic association is left open. */
export type Step = readonly [
  ownerKeys: ReadonlyArray<string>,
  target: string | null,
  targetKeys: ReadonlyArray<string>,
  type: ReadonlyArray<string>
]

/** Equal for two associations of a table just when they mean the same. */
export const meaningOf = (kind: string, steps: ReadonlyArray<Step>): string => JSON.stringify([kind, steps])

export interface PreviousAssociation {
  readonly name: string
  readonly model: AssociationModel
  /** `undefined` for one that `pull` cannot have written, such as one with a filter. */
  readonly meaning: string | undefined
}

export interface PreviousTable {
  readonly model: TableModel
  /** The constant under which it was exported. */
  readonly identifier: string | undefined
  /** The field of each column that is still there. */
  readonly fields: ReadonlyMap<string, string>
  readonly associations: ReadonlyArray<PreviousAssociation>
}

export interface Previous {
  readonly table: (table: SqlTable) => PreviousTable | undefined
  readonly enumName: (holds: Enum) => string | undefined
  /** The names of the tables that may still be in the database, whether or not they are pulled this time. */
  readonly tableNames: ReadonlyArray<string>
  /** The constants that hold those tables, and the enums. */
  readonly constants: ReadonlyArray<string>
}

export interface Module {
  readonly catalog: CatalogModel
  readonly exports: ReadonlyArray<readonly [name: string, value: unknown]>
}

export const expectModule = (path: string, module: unknown): Module => {
  if (!Predicate.hasProperty(module, "db") || !Predicate.hasProperty(module.db, VisibilityTypeId)) {
    const expected = 'the exports of a module whose "db" is a catalog, as import("./db.ts") gives them'
    throw invalid(path, `Expected ${expected}, but got ${describe(module)}.`)
  }
  const exports = Object.entries(module).filter(([name]) => isIdentifier(name) && !reservedIdentifiers.includes(name))
  return { catalog: visibilityOf(module.db).catalog, exports }
}

const namesOf = (fields: ReadonlyArray<Field>): ReadonlyArray<string> => fields.map(({ name }) => name)

const stepsOf = ({ path, target }: Route, isPolymorphic: boolean): ReadonlyArray<Step> => {
  if ("via" in path) return path.via.flatMap((route) => stepsOf(route, false))
  const { ownerKeys, targetKeys, type } = path.hop
  if (type === undefined) return [[namesOf(ownerKeys), target.name, namesOf(targetKeys), []]]
  return isPolymorphic
    ? [[namesOf(ownerKeys), null, [], [type.field.name]]]
    : [[namesOf(ownerKeys), target.name, namesOf(targetKeys), [type.field.name, type.value]]]
}

const readAssociation = (model: AssociationModel): PreviousAssociation => {
  const { kind, many, name, routes } = model
  const { limit, orderBy, where } = routes[0].scope
  const choosesRows = where !== undefined || limit !== undefined || (orderBy !== undefined && !many)
  return { name, model, meaning: choosesRows ? undefined : meaningOf(kind, stepsOf(routes[0], kind === "polymorphic")) }
}

/** A field's Schema, and those inside its `NullOr` and `Array`. */
const layersOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> => [
  ast,
  ...(ast._tag === "Union" ? ast.types : ast._tag === "Arrays" ? ast.rest : []).flatMap(layersOf)
]

export const readPrevious = (database: Database, module: Module | undefined): Previous => {
  const exported = new Map<unknown, string>()
  for (const [name, value] of module?.exports ?? []) {
    if (Predicate.hasProperty(value, TableTypeId)) exported.set(value[TableTypeId], name)
    else if (Schema.isSchema(value)) exported.set(value.ast, name)
  }
  const tables = new Map<string, PreviousTable>()
  const enums = new Map<string, string>()
  const living: Array<TableModel> = []
  const schemas = new Set(database.tables.map(({ schema }) => schema))
  for (const [model, associations] of module?.catalog.associations ?? []) {
    const table = findTable(database, model.sqlSchema, model.sqlName)
    // A table in a schema that was not read may well be there still.
    if (table !== undefined || (model.sqlSchema !== undefined && !schemas.has(model.sqlSchema))) living.push(model)
    if (table === undefined || model.where !== undefined || tables.has(fullName(table))) continue
    const fields = new Map<string, string>()
    for (const field of model.fields.values()) {
      const column = findColumn(database, table, field.column)
      if (column === undefined || fields.has(column.name)) continue
      fields.set(column.name, field.name)
      const holds = elementOf(column.holds)
      const constant = layersOf(field.codec.declared.ast).flatMap((ast) => exported.get(ast) ?? [])[0]
      if (holds.kind === "enum" && constant !== undefined && ![...enums.values()].includes(constant))
        enums.set(JSON.stringify(holds), constant)
    }
    const identifier = exported.get(model)
    tables.set(fullName(table), {
      model,
      identifier,
      fields,
      associations: Array.from(associations.values(), readAssociation)
    })
  }
  return {
    table: (table) => tables.get(fullName(table)),
    enumName: (holds) => enums.get(JSON.stringify(holds)),
    tableNames: living.map(({ name }) => name),
    constants: [...living.flatMap((model) => exported.get(model) ?? []), ...enums.values()]
  }
}
