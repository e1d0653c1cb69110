/** The foreign keys that a catalog's associations declare, from whichever side. */
import type { Route } from "./associationModel.ts"
import type { CatalogModel } from "./catalogModel.ts"
import type { Field, TableModel } from "./tableModel.ts"

export interface ForeignKey {
  readonly fields: ReadonlyArray<Field>
  /** For a polymorphic key: the type column, and the value under which the key points at `targets`. */
  readonly type: { readonly field: Field; readonly value: string } | undefined
  /** Several tables of a catalog may be one in SQL, so a key may point at any of several. */
  readonly targets: Array<{ readonly table: TableModel; readonly fields: ReadonlyArray<Field> }>
}

type Index = Map<TableModel, Map<string, ForeignKey>>

const indexOf = (catalog: CatalogModel): Index => {
  const index: Index = new Map()
  const visit = ({ path, target }: Route): void => {
    if ("via" in path) return path.via.forEach(visit)
    const { owner, ownerKeys, referenced, targetKeys, type } = path.hop
    const [own, other] = [
      { table: owner, fields: ownerKeys },
      { table: target, fields: targetKeys }
    ]
    const [child, parent] = referenced === "target" ? [own, other] : [other, own]
    const keys = index.get(child.table) ?? new Map<string, ForeignKey>()
    const id = JSON.stringify([child.fields.map(({ name }) => name), type?.value, parent.table.sqlName])
    const key = keys.get(id) ?? { fields: child.fields, type, targets: [] }
    if (!key.targets.some(({ table }) => table === parent.table)) key.targets.push(parent)
    index.set(child.table, keys.set(id, key))
  }
  for (const associations of catalog.associations.values()) {
    for (const { routes } of associations.values()) routes.forEach(visit)
  }
  return index
}

const indexes = new WeakMap<CatalogModel, Index>()

export const foreignKeysOf = (catalog: CatalogModel, table: TableModel): ReadonlyArray<ForeignKey> => {
  let index = indexes.get(catalog)
  if (index === undefined) indexes.set(catalog, (index = indexOf(catalog)))
  return Array.from(index.get(table)?.values() ?? [])
}
