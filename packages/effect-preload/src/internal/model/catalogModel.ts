/** Links tables and associations into a catalog. */
import { invalid, unknownName } from "../errors.ts"
import { expectList, expectObject, expectUsableName, type Input } from "../input.ts"
import { type AssociationModel, link, type Linker } from "./associationModel.ts"
import { modelOf, type TableModel } from "./tableModel.ts"

export interface CatalogModel {
  readonly tables: ReadonlyMap<string, TableModel>
  readonly associations: ReadonlyMap<TableModel, ReadonlyMap<string, AssociationModel>>
  /** For a subtype, the unions that it belongs to. */
  readonly unions: ReadonlyMap<TableModel, ReadonlyArray<TableModel>>
}

export const subtypesOf = (table: TableModel): ReadonlyArray<TableModel> =>
  table.union?.subtypes.map((subtype) => subtype.table) ?? []

export const makeCatalog = (tableList: unknown, input: unknown): CatalogModel => {
  const tables = new Map<string, TableModel>()
  for (const item of expectList("Catalog.make", tableList, "tables")) {
    const table = modelOf("Catalog.make", item)
    expectUsableName("Catalog.make", table.name)
    if (tables.has(table.name)) {
      throw invalid(table.name, "Two tables have this name. Rename one, and give its name in SQL as sqlName.")
    }
    tables.set(table.name, table)
  }

  const declared = new Map<TableModel, Input>()
  for (const [name, value] of Object.entries(expectObject("Catalog.make", input, "associations by table"))) {
    const table = tables.get(name)
    if (table === undefined) throw unknownName("Catalog.make", "table", name, tables.keys())
    declared.set(table, expectObject(name, value, "associations by name"))
  }

  // A through-association may name one that is declared after it, so each is linked on first use.
  const linked = new Map<string, AssociationModel | "linking">()
  const linker: Linker = {
    table: (path, table) => {
      if (tables.get(table.name) === table) return table
      throw invalid(path, `The table ${table.name} is not in the catalog. Add it to the list given to Catalog.make.`)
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
  return { tables, associations, unions }
}
