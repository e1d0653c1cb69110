/** Reads a catalog's own definitions at start-up, so that a mistake in one shows before any query runs. */
import type { CatalogModel, ComputedModel, Property } from "../model/catalogModel.ts"
import type { Visibility } from "../model/restriction.ts"
import type { TableModel } from "../model/tableModel.ts"
import { readDeclared } from "./declared.ts"
import { deeper, makeReader, type Location } from "./reader.ts"
import { relationOf, tableRelation } from "./relation.ts"
import { rootLocation } from "./root.ts"

/** Reads every scope of a catalog once, so that a mistake in one throws now. Functions wait until a query runs. */
export const checkScopes = (visibility: Visibility): void => {
  for (const [table, associations] of visibility.catalog.associations) {
    const start = (): Location => rootLocation({ ...makeReader(visibility, {}), scopes: undefined }, table)
    tableRelation(start(), table, undefined)
    for (const { name, routes } of associations.values()) {
      for (const route of routes) relationOf(deeper(start(), name), route)
    }
  }
}

/** Reads every computed field of a catalog once, which throws for a mistake in one, and records what each reads. */
export const traceComputed = (catalog: CatalogModel): CatalogModel => {
  const trace = (table: TableModel, field: ComputedModel): ComputedModel => {
    const reads: Array<Property> = []
    const reader = makeReader({ catalog, layers: [], fault: undefined }, {})
    const root = rootLocation({ ...reader, scopes: undefined }, table)
    readDeclared({ ...root, authority: { ...root.authority, reads } }, field.name)
    return { ...field, reads }
  }
  const computed = new Map<TableModel, ReadonlyMap<string, ComputedModel>>()
  for (const [table, fields] of catalog.computed) {
    computed.set(table, new Map(Array.from(fields, ([name, field]) => [name, trace(table, field)])))
  }
  return { ...catalog, computed }
}
