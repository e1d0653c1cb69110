/** A table that a generator has reached, and the names that the catalog shows there. */
import { unknownName } from "../errors.ts"
import { expectCount, expectList, expectObject, expectOptions } from "../input.ts"
import type { AssociationModel, Route } from "../model/associationModel.ts"
import { type Field, fieldsNamed, nextCacheId, type TableModel } from "../model/tableModel.ts"
import { hiddenNames, shownComputed, type Visibility } from "../model/restriction.ts"
import { stateOf } from "../operations/queryImpl.ts"
import { codecOfExpression } from "../parse/ir.ts"
import { expectValue, makeReader } from "../parse/reader.ts"
import { rootLocation } from "../parse/root.ts"

export interface Site {
  readonly visibility: Visibility
  readonly table: TableModel
  readonly junction: TableModel | undefined
  /** How many more associations may be crossed. */
  readonly depth: number
  readonly values: ReadonlyMap<Field, ReadonlyArray<unknown>>
  /** The declared computed fields in sight at each table. To a generator they are fields like any other. */
  readonly computed: ReadonlyMap<TableModel, ReadonlyArray<Field>>
}

const computedFields = (visibility: Visibility, table: TableModel): ReadonlyArray<Field> =>
  shownComputed(visibility, table, visibility.layers.length).map(({ name }) => {
    // Only the codec is wanted, so no restriction is read and no scope function is called.
    const reader = makeReader({ ...visibility, layers: [] }, {})
    const codec = codecOfExpression(expectValue(rootLocation({ ...reader, scopes: undefined }, table), name))
    return { name, column: name, codec, json: undefined, cacheId: nextCacheId() }
  })

export const siteOf = (query: unknown, options: unknown = {}): Site => {
  const { table, visibility } = stateOf(query)
  const { depth = 2, values: given = {} } = expectOptions("Testing", options, ["depth", "values"])
  const { tables } = visibility.catalog
  const computed = new Map(
    Array.from(visibility.catalog.computed.keys(), (owner) => [owner, computedFields(visibility, owner)])
  )
  const values = new Map<Field, ReadonlyArray<unknown>>()
  for (const [name, lists] of Object.entries(expectObject("Testing.values", given, "values by table"))) {
    const path = `Testing.values.${name}`
    const owner = tables.get(name)
    if (owner === undefined) throw unknownName("Testing.values", "table", name, tables.keys())
    const fields = new Map([...owner.fields, ...(computed.get(owner) ?? []).map((each) => [each.name, each] as const)])
    for (const [field, list] of Object.entries(expectObject(path, lists, "values by field"))) {
      values.set(fieldsNamed(path, fields, field)[0], expectList(`${path}.${field}`, list, "values"))
    }
  }
  return { visibility, table, junction: undefined, depth: expectCount("Testing.depth", depth, 0), values, computed }
}

const shown = <A extends { readonly name: string }>(
  { table, visibility }: Site,
  all: Iterable<A>
): ReadonlyArray<A> => {
  const hidden = hiddenNames(visibility, table, visibility.layers.length)
  return Array.from(all).filter(({ name }) => !hidden.includes(name))
}

/** The fields in sight, and the declared computed fields. */
export const fieldsAt = (site: Site): ReadonlyArray<Field> => [
  ...shown(site, site.table.fields.values()),
  ...(site.computed.get(site.table) ?? [])
]

export const associationsAt = (site: Site): ReadonlyArray<AssociationModel> =>
  site.depth === 0 ? [] : shown(site, site.visibility.catalog.associations.get(site.table)?.values() ?? [])

export const across = (site: Site, { junction, target }: Route): Site => ({
  ...site,
  table: target,
  junction: junction?.table,
  depth: site.depth - 1
})

/** The junction that led here, if `through` names it. Only its fields are in reach. */
export const junctionOf = (site: Site): Site | undefined => {
  const { junction, table, visibility } = site
  const isTaken = table.fields.has("through") || visibility.catalog.associations.get(table)?.has("through")
  return junction === undefined || isTaken
    ? undefined
    : { ...site, table: junction, junction: undefined, depth: 0, computed: new Map() }
}
