/** Links tables and associations into a catalog. */
import * as Predicate from "effect/Predicate"
import * as Record from "effect/Record"
import { invalid, unknownName } from "../errors.ts"
import { copyInput } from "../copy.ts"
import { expectList, expectObject, expectOptions, expectUsableName, type Input, isPlain } from "../input.ts"
import { type AssociationModel, AssociationTypeId, type Definition, link, type Linker } from "./associationModel.ts"
import { modelOf, type TableModel, TableTypeId } from "./tableModel.ts"

/** A field, an association or a computed field of a table. */
export interface Property {
  readonly table: TableModel
  readonly name: string
}

/** A computed field that the catalog declares. The parser reads its `input` wherever a query names it. */
export interface ComputedModel {
  readonly name: string
  readonly input: unknown
  /** All that it names, directly or through other computed fields. It is hidden or sensitive if any of these is. */
  readonly reads: ReadonlyArray<Property>
}

export interface CatalogModel {
  readonly tables: ReadonlyMap<string, TableModel>
  readonly associations: ReadonlyMap<TableModel, ReadonlyMap<string, AssociationModel>>
  /** For a subtype, the unions that it belongs to. */
  readonly unions: ReadonlyMap<TableModel, ReadonlyArray<TableModel>>
  /** Only the tables that have computed fields are here. */
  readonly computed: ReadonlyMap<TableModel, ReadonlyMap<string, ComputedModel>>
  /** The associations as they were declared, which an extension links again beside its own. */
  readonly declared: ReadonlyMap<TableModel, Input>
}

export const subtypesOf = (table: TableModel): ReadonlyArray<TableModel> =>
  table.union?.subtypes.map((subtype) => subtype.table) ?? []

const addTables = (caller: string, base: CatalogModel["tables"], input: unknown): CatalogModel["tables"] => {
  const tables = new Map(base)
  for (const item of expectList(caller, input, "tables")) {
    const table = modelOf(caller, item)
    expectUsableName(caller, table.name)
    if (tables.has(table.name)) {
      throw invalid(table.name, "Two tables have this name. Rename one, and give its name in SQL as sqlName.")
    }
    tables.set(table.name, table)
  }
  return tables
}

/** Reads an object of the form `{ table: { name: ... } }`. */
const byTable = (
  caller: string,
  tables: CatalogModel["tables"],
  input: unknown,
  what: string
): ReadonlyArray<readonly [TableModel, Input]> =>
  Object.entries(expectObject(caller, input, `${what} by table`)).map(([name, value]) => {
    const table = tables.get(name)
    if (table === undefined) throw unknownName(caller, "table", name, tables.keys())
    return [table, expectObject(name, value, `${what} by name`)]
  })

const linkCatalog = (
  caller: string,
  tables: CatalogModel["tables"],
  declared: CatalogModel["declared"]
): Pick<CatalogModel, "associations" | "unions"> => {
  // A through-association may name one that is declared after it, so each is linked on first use.
  const linked = new Map<string, AssociationModel | "linking">()
  const linker: Linker = {
    table: (path, table) => {
      if (tables.get(table.name) === table) return table
      if (tables.has(table.name))
        throw invalid(path, `The catalog has another table named ${table.name}. Use that one here.`)
      throw invalid(path, `The table ${table.name} is not in the catalog. Add it to the list given to ${caller}.`)
    },
    has: (owner, name) => Object.hasOwn(declared.get(owner) ?? {}, name),
    association: (path, owner, name) => {
      const own = declared.get(owner) ?? {}
      if (!linker.has(owner, name)) throw unknownName(path, `association of ${owner.name}`, name, Object.keys(own))
      const id = JSON.stringify([owner.name, name])
      const known = linked.get(id)
      if (known === "linking")
        throw invalid(path, `"${name}" goes through itself. To follow it repeatedly, use recurse.`)
      if (known !== undefined) return known
      linked.set(id, "linking")
      const association = link(linker, owner, name, own[name])
      linked.set(id, association)
      return association
    }
  }

  const associations = new Map<TableModel, ReadonlyMap<string, AssociationModel>>()
  const unions = new Map<TableModel, ReadonlyArray<TableModel>>()
  for (const table of tables.values()) {
    const subtypes = subtypesOf(table).map((subtype) => linker.table(table.name, subtype))
    for (const subtype of subtypes) unions.set(subtype, [...(unions.get(subtype) ?? []), table])
    const names = Object.keys(declared.get(table) ?? {})
    for (const name of names) {
      expectUsableName(table.name, name)
      if ([table, ...subtypes].some(({ fields }) => fields.has(name))) {
        throw invalid(`${table.name}.${name}`, "A field has this name too. Give the association another.")
      }
    }
    associations.set(table, new Map(names.map((name) => [name, linker.association(table.name, table, name)])))
  }
  return { associations, unions }
}

/** A computed field becomes a key of the table's rows, as its fields and associations do, and those of its subtypes. */
const expectDistinctNames = ({ associations, computed }: CatalogModel): void => {
  for (const [table, fields] of computed) {
    for (const name of fields.keys()) {
      expectUsableName(table.name, name)
      if ([table, ...subtypesOf(table)].some((each) => each.fields.has(name) || associations.get(each)?.has(name))) {
        throw invalid(`${table.name}.${name}`, "A field or an association has this name too. Give one of them another.")
      }
    }
  }
}

/** Each table that `replace` takes the place of, and the new table as it was given. */
const readReplacements = (
  caller: string,
  { tables }: CatalogModel,
  input: unknown
): ReadonlyMap<TableModel, unknown> => {
  const path = `${caller}.replace`
  const replacements = new Map<TableModel, unknown>()
  for (const table of expectList(path, input, "tables")) {
    const { name } = modelOf(path, table)
    const old = tables.get(name)
    if (old === undefined) throw unknownName(path, "table", name, tables.keys())
    if (replacements.has(old)) throw invalid(path, `Two tables are to replace ${name}. Give one.`)
    replacements.set(old, table)
  }
  return replacements
}

/** An association that leads to, or through, the replacements of its tables. A malformed one is left for `link` to refuse. */
const redirect = (association: unknown, replacements: ReadonlyMap<unknown, unknown>): unknown => {
  if (!Predicate.hasProperty(association, AssociationTypeId)) return association
  const { kind, options, target } = association[AssociationTypeId] as Definition
  const swap = (table: unknown): unknown =>
    (Predicate.hasProperty(table, TableTypeId) ? replacements.get(table[TableTypeId]) : undefined) ?? table
  const definition: Definition = {
    kind,
    target: kind === "polymorphic" ? Record.map(target as Input, swap) : swap(target),
    options: kind === "manyToMany" && isPlain(options) ? { ...options, through: swap(options.through) } : options
  }
  return { [AssociationTypeId]: definition }
}

const addTo = (caller: string, base: CatalogModel, additions: Input): CatalogModel => {
  const replacements = readReplacements(caller, base, additions.replace)
  const current = (table: TableModel): TableModel =>
    replacements.has(table) ? modelOf(caller, replacements.get(table)) : table
  const kept = Array.from(base.tables, ([name, table]) => [name, current(table)] as const)
  const tables = addTables(caller, new Map(kept), additions.tables)
  const declared = new Map(Array.from(base.declared, ([table, own]) => [current(table), own]))
  for (const [table, own] of byTable(caller, tables, additions.associations, "associations")) {
    declared.set(table, { ...declared.get(table), ...own })
  }
  if (replacements.size > 0) {
    for (const [table, own] of declared)
      declared.set(
        table,
        Record.map(own, (each) => redirect(each, replacements))
      )
  }
  const computed = new Map(Array.from(base.computed, ([table, fields]) => [current(table), fields]))
  for (const [table, own] of byTable(caller, tables, additions.computed, "computed fields")) {
    const fields = new Map(computed.get(table))
    for (const [name, input] of Object.entries(own)) fields.set(name, { name, input: copyInput(input), reads: [] })
    computed.set(table, fields)
  }
  const catalog = { tables, declared, computed, ...linkCatalog(caller, tables, declared) }
  expectDistinctNames(catalog)
  return catalog
}

const empty: CatalogModel = {
  tables: new Map(),
  associations: new Map(),
  unions: new Map(),
  computed: new Map(),
  declared: new Map()
}

export const makeCatalog = (tables: unknown, associations: unknown): CatalogModel =>
  addTo("Catalog.make", empty, { tables, replace: [], associations, computed: {} })

/** An association or a computed field replaces one of the same name. `traceComputed` then fills in the `reads`. */
export const extendCatalog = (base: CatalogModel, input: unknown): CatalogModel => {
  const additions = expectOptions("Catalog.extend", input, ["tables", "replace", "associations", "computed"])
  return addTo("Catalog.extend", base, { tables: [], replace: [], associations: {}, computed: {}, ...additions })
}

/** Whether a computed field reads a `Model.Sensitive` field, and so is left out of responses as that is. */
export const isSensitive = ({ reads }: ComputedModel): boolean =>
  reads.some(({ name, table }) => table.fields.has(name) && table.fields.get(name)?.json === undefined)
