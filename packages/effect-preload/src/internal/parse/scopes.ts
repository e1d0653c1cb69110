import type { Visibility } from "../model/restriction.ts"
import { deeper, makeReader, type Location, rootLocation } from "./reader.ts"
import { relationOf, tableRelation } from "./relation.ts"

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
