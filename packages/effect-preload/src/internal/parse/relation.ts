/**
 * Turns a table or an association's route into a relation. Every way of reaching a table's rows passes through
 * `tableRelation`, which is how permanent scopes and restrictions hold everywhere.
 */
import { expectCount, type Input } from "../input.ts"
import type { AssociationModel, Route } from "../model/associationModel.ts"
import type { TableModel } from "../model/tableModel.ts"
import { governors, relatives } from "../model/restriction.ts"
import { readFilter } from "./where.ts"
import { all, any, column, type Condition, not, refine, type Relation, type Scope, type Slot, type Sort } from "./ir.ts"
import { readOrder } from "./orderBy.ts"
import { bindReady, evaluateScope, fieldAt, onTable, type Location, spend, variable } from "./reader.ts"

export const locationOn = (location: Location, route: Route): Location =>
  onTable(location, route.target, route.junction?.table)

/** The catalog's own definitions may name what a restriction hides, and do not count among what a computed field reads. */
const trusted = (location: Location): Location => {
  const { authority } = location
  if (authority.hiding === 0 && authority.reads === undefined) return location
  return { ...location, authority: { ...authority, hiding: 0, reads: undefined } }
}

/** Whether a restriction may remove the row that an association requires. The types apply the same rule. */
export const mayBeWithheld = ({ reader: { visibility } }: Location, { kind, routes }: AssociationModel): boolean =>
  visibility.layers.some((layer) => {
    const tables =
      kind === "hasOneThrough" ? [...layer.keys()] : routes.flatMap(({ target }) => relatives(visibility, target))
    return tables.some((table) => layer.get(table)?.where !== undefined)
  })

/**
 * A restriction is read under its own layer and the earlier ones, never the later: a later layer that emptied a `none`
 * would otherwise widen it.
 */
const restrictionsOn = (location: Location, table: TableModel, tables: ReadonlyArray<TableModel>): Array<Condition> => {
  const { filtering, within } = location.authority
  const conditions: Array<Condition> = []
  for (let layer = 0; layer < filtering; layer++) {
    for (const each of tables) {
      const restriction = location.reader.visibility.layers[layer].get(each)
      if (restriction?.where === undefined || within.includes(restriction)) continue
      const authority = { hiding: layer, filtering: layer + 1, within: [...within, restriction] }
      const inner = { ...onTable(location, each), authority, path: `restrict.${table.name}` }
      conditions.push(readFilter(inner, evaluateScope(location, restriction.where)))
    }
  }
  return conditions
}

/** Whether a restriction on the table is itself being read, and so does not apply to the rows that it reaches there. */
export const isExempt = (
  { authority: { filtering, within }, reader: { visibility } }: Location,
  table: TableModel
): boolean =>
  within.some((restriction) =>
    visibility.layers
      .slice(0, filtering)
      .some((layer) => governors(visibility, table).some((each) => layer.get(each) === restriction))
  )

const permanentConditions = (
  location: Location,
  table: TableModel,
  tables: ReadonlyArray<TableModel>
): Array<Condition> => {
  const conditions = location.authority.filtering === 0 ? [] : restrictionsOn(location, table, tables)
  if (table.where !== undefined) {
    conditions.unshift(readFilter(trusted(onTable(location, table)), evaluateScope(location, table.where)))
  }
  const deletedAt = table.writes.softDelete && table.fields.get(table.writes.softDelete)
  if (deletedAt) conditions.push({ _tag: "IsNull", of: column(deletedAt) })
  return conditions
}

/** A row of a union is bound by the scope and the restrictions of its own subtype, if it is of any. */
const subtypeConditions = (location: Location, table: TableModel): ReadonlyArray<Condition> => {
  if (table.union === undefined) return []
  const { discriminator, subtypes } = table.union
  const isOf = (type: string): Condition => ({
    _tag: "Compare",
    of: column(discriminator),
    operator: "=",
    slot: bindReady(location, type)
  })
  const scopes = subtypes.flatMap(({ table: subtype, type }) => {
    const others = governors(location.reader.visibility, subtype).filter((each) => each !== table)
    const conditions = permanentConditions(location, subtype, others)
    const isDiscriminatorOnly = conditions.length === 1 && conditions[0]._tag === "Compare"
    return isDiscriminatorOnly ? [] : [any([not(isOf(type)), all(conditions)])]
  })
  return table.union.others === "skip" ? [any(subtypes.map(({ type }) => isOf(type))), ...scopes] : scopes
}

export const tableRelation = (location: Location, table: TableModel, path: Relation["path"]): Relation => ({
  table,
  path,
  junction: undefined,
  where: [
    ...permanentConditions(location, table, governors(location.reader.visibility, table)),
    ...subtypeConditions(location, table)
  ],
  order: [],
  limit: undefined,
  offset: undefined
})

/** Up to this many rows at the root, round trips cost more than the work, and the planner sends one statement. */
export const fewRows = 100

/**
 * Reads `where`, `orderBy`, `limit` and `offset` wherever they stand together. At the root, `holders` has the calls that
 * gave the last two.
 */
export const readScope = (
  location: Location,
  options: Input,
  holders?: Readonly<Record<string, object | undefined>>
): Partial<Scope> => {
  const { orderBy, where } = options
  const count = (name: "limit" | "offset"): Slot | undefined => {
    if (options[name] === undefined) return undefined
    const path = `${location.path}.${name}`
    const call = holders?.[name]
    const read = (at: Location, input: unknown): { readonly slot: Slot; readonly isFew: boolean } => {
      const rows = expectCount(path, input, 0)
      return { slot: bindReady(at, rows), isFew: name === "limit" && rows <= fewRows }
    }
    return variable(location, call ?? options, call === undefined ? name : "input", read).slot
  }
  return {
    where: where === undefined ? [] : [readFilter(location, evaluateScope(location, where))],
    ...(orderBy === undefined ? undefined : { order: readOrder(location, orderBy) }),
    limit: count("limit"),
    offset: count("offset")
  }
}

export const chainOf = (via: ReadonlyArray<Relation>, distinct: boolean, junction?: TableModel): Relation => ({
  table: via[via.length - 1].table,
  path: { via, distinct },
  junction,
  where: [],
  order: [],
  limit: undefined,
  offset: undefined
})

/** A declared sort may use a hidden column, which a plan must not name. */
const masked = (location: Location, scope: Partial<Scope>): Partial<Scope> => {
  if (scope.order === undefined || location.authority.hiding === 0) return scope
  const isShown = ({ by }: Sort): boolean => {
    const table = by._tag === "JunctionColumn" ? location.junction : location.table
    return "field" in by && table !== undefined && fieldAt(onTable(location, table), by.field.name) !== undefined
  }
  return { ...scope, order: scope.order.map((sort) => (isShown(sort) ? sort : { ...sort, label: "(hidden)" })) }
}

export const relationOf = (location: Location, route: Route): Relation => {
  const { firstOnly, junction, path, scope, target } = route
  let relation: Relation
  if ("hop" in path) {
    const { hop } = path
    relation = tableRelation(location, target, { hop, typeSlot: hop.type && bindReady(location, hop.type.value) })
  } else {
    const via = path.via.map((step) => {
      spend(location, "filterSize")
      return relationOf(location, step)
    })
    relation = chainOf(via, path.distinct, junction?.table)
  }
  const declared = masked(locationOn(location, route), readScope(trusted(locationOn(location, route)), scope))
  return refine(relation, firstOnly ? { ...declared, limit: "one" } : declared)
}
