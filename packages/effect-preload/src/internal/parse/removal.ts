/** Works out what deleting a table's rows entails, before it is known which rows there are. */
import { clearedBy, type Hop, type Route } from "../model/associationModel.ts"
import { relatives } from "../model/restriction.ts"
import type { Field } from "../model/tableModel.ts"
import { isProtected, isReadOnly, keyless, openBatch, unrestricted } from "./batches.ts"
import {
  type Batch,
  type Change,
  columnIn,
  type Dependent,
  type Gathered,
  makeChange,
  type Removal,
  want
} from "./changes.ts"
import { complete, makeForm, pendingIn } from "./form.ts"
import type { Relation } from "./ir.ts"
import { type Location, onTable } from "./reader.ts"
import { relationOf } from "./relation.ts"

export const hopOf = ({ path }: Route): Hop => ("hop" in path ? path.hop : hopOf(path.via[0]))

/** All the rows that a route has for an owner, though a read may take only the first of them. */
export const wholeRelation = (location: Location, route: Route): Relation =>
  relationOf(location, { ...route, firstOnly: false, scope: { ...route.scope, limit: undefined } })

/** An update that is applied to whichever rows are found later. */
const template = (
  gathered: Gathered,
  { identity, location }: Batch,
  cleared: ReadonlyArray<Field>,
  stamped?: Field
): Change => {
  const form = makeForm(gathered, openBatch(gathered, location, "update", { keys: identity }))
  const change = makeChange(form.batch, undefined)
  for (const field of cleared) change.values[columnIn(form.batch, field)] = null
  if (stamped !== undefined) {
    const position = columnIn(form.batch, stamped)
    change.values[position] = null
    pendingIn(form, "now", () => ({ path: location.path, codec: stamped.codec, position, source: "now" })).targets.push(
      change.values
    )
  }
  complete(form, change)
  return change
}

const dependentOf = (
  gathered: Gathered,
  owner: Location,
  route: Route,
  action: "delete" | "unlink" | "refuse",
  keys: ReadonlyArray<Field>
): Dependent => {
  const location = onTable(owner, route.target)
  const relation = wholeRelation(owner, route)
  const verb = action === "unlink" ? "update" : action
  const batch = openBatch(gathered, location, verb, { relation, keys, isOptional: true })
  const hop = hopOf(route)
  const isNullable = hop.targetKeys.some(
    (field) => field.codec.whenNull !== undefined && !route.target.primaryKey.includes(field)
  )
  const cleared = isNullable ? clearedBy(owner.path, route.target, hop) : []
  const all = wholeRelation(unrestricted(owner), route)
  const isRestricted = owner.reader.visibility.layers.some((layer) =>
    relatives(owner.reader.visibility, route.target).some((table) => layer.get(table)?.where !== undefined)
  )
  if (action === "delete") addRemoval(gathered, batch)
  return {
    batch,
    unrestricted: isRestricted ? all : undefined,
    unlink: isNullable ? template(gathered, batch, cleared) : undefined,
    isReadOnly: isReadOnly(location) || (action === "unlink" && cleared.some((field) => isProtected(location, field)))
  }
}

/** The owner's rows that go with it. The catalog's own definitions apply, whatever a restriction hides. */
const dependentRoutes = ({ reader: { visibility }, table }: Location) => {
  const junctions = new Set<string>()
  return [...new Set(relatives(visibility, table))].flatMap((each) =>
    Array.from(visibility.catalog.associations.get(each)?.values() ?? []).flatMap(({ onDelete, routes: [route] }) => {
      if (onDelete !== undefined) return [{ route, action: onDelete, keys: hopOf(route).targetKeys }]
      if (route.junction === undefined || !("via" in route.path)) return []
      const id = JSON.stringify([route.junction.table.name, hopOf(route).targetKeys.map(({ name }) => name)])
      if (junctions.has(id)) return []
      junctions.add(id)
      return [{ route: route.path.via[0], action: "delete" as const, keys: hopOf(route).targetKeys }]
    })
  )
}

/** Makes a batch one that deletes. */
export const addRemoval = (gathered: Gathered, batch: Batch): void => {
  const { location, table } = batch
  const routes = dependentRoutes(location)
  // The rows of a table with no key are told apart by the way that led to them, so each way has a removal of its own.
  let removal: Removal | undefined = gathered.removals.get(table)
  if (removal === undefined) {
    if (table.primaryKey.length === 0 && routes.length > 0) throw keyless(location)
    const deletedAt = table.writes.softDelete === undefined ? undefined : table.fields.get(table.writes.softDelete)
    removal = { soft: deletedAt && template(gathered, batch, [], deletedAt), dependents: [] }
    if (table.primaryKey.length > 0) gathered.removals.set(table, removal)
    for (const { action, keys, route } of routes)
      removal.dependents.push(dependentOf(gathered, location, route, action, keys))
  }
  batch.removal = removal
  for (const { route } of routes) for (const field of hopOf(route).ownerKeys) want(batch, field)
}
