/** A table that a generator has reached, and the names that the catalog shows there. */
import { unknownName } from "../errors.ts"
import { expectCount, expectList, expectObject, expectOptions } from "../input.ts"
import type { AssociationModel, Route } from "../model/associationModel.ts"
import { type Field, fieldsNamed, type TableModel } from "../model/tableModel.ts"
import { hiddenNames, type Visibility } from "../model/restriction.ts"
import { stateOf } from "../operations/queryImpl.ts"

export interface Site {
  readonly visibility: Visibility
  readonly table: TableModel
  readonly junction: TableModel | undefined
  /** How many more associations may be crossed. */
  readonly depth: number
  readonly values: ReadonlyMap<Field, ReadonlyArray<unknown>>
}

export const siteOf = (query: unknown, options: unknown = {}): Site => {
  const { table, visibility } = stateOf(query)
  const { depth = 2, values: given = {} } = expectOptions("Testing", options, ["depth", "values"])
  const { tables } = visibility.catalog
  const values = new Map<Field, ReadonlyArray<unknown>>()
  for (const [name, lists] of Object.entries(expectObject("Testing.values", given, "values by table"))) {
    const path = `Testing.values.${name}`
    const owner = tables.get(name)
    if (owner === undefined) throw unknownName("Testing.values", "table", name, tables.keys())
    for (const [field, list] of Object.entries(expectObject(path, lists, "values by field"))) {
      values.set(fieldsNamed(path, owner.fields, field)[0], expectList(`${path}.${field}`, list, "values"))
    }
  }
  return { visibility, table, junction: undefined, depth: expectCount("Testing.depth", depth, 0), values }
}

const shown = <A extends { readonly name: string }>(
  { table, visibility }: Site,
  all: Iterable<A>
): ReadonlyArray<A> => {
  const hidden = hiddenNames(visibility, table, visibility.layers.length)
  return Array.from(all).filter(({ name }) => !hidden.includes(name))
}

export const fieldsAt = (site: Site): ReadonlyArray<Field> => shown(site, site.table.fields.values())

export const associationsAt = (site: Site): ReadonlyArray<AssociationModel> =>
  site.depth === 0 ? [] : shown(site, site.visibility.catalog.associations.get(site.table)?.values() ?? [])

export const across = (site: Site, { junction, target }: Route): Site => ({
  ...site,
  table: target,
  junction: junction?.table,
  depth: site.depth - 1
})

/** The junction that led here, if `through` names it. */
export const junctionOf = (site: Site): Site | undefined => {
  const { junction, table, visibility } = site
  const isTaken = table.fields.has("through") || visibility.catalog.associations.get(table)?.has("through")
  return junction === undefined || isTaken ? undefined : { ...site, table: junction, junction: undefined, depth: 0 }
}
