/** Reads a row of a write with all that it writes through its associations, into batches. */
import { invalid, unknownName } from "../errors.ts"
import { expectChoice, expectList, expectObject, expectOptions, type Input } from "../input.ts"
import { type AssociationModel, chooseRoute, type Hop } from "../model/associationModel.ts"
import type { Field } from "../model/tableModel.ts"
import { expectWritable, keyless } from "./batches.ts"
import { addChange, type Change, positionIn } from "./changes.ts"
import { complete, type Form, formFor, type Nesting } from "./form.ts"
import { absent, pair, throughOf, updatePair } from "./junctionInput.ts"
import { finding, formOf, inserting, linkChild, nestingOf, point, takeAway, upserting } from "./nesting.ts"
import { associationAt } from "./reader.ts"
import { hopOf } from "./removal.ts"
import { expectRow, keyFields, readField, readKey, readPair } from "./rowInput.ts"
import { completeUpsert, type UpsertOptions } from "./upsertInput.ts"

const parentVerbs = ["insert", "link", "upsert", "update"]
const childVerbs = ["insert", "link", "update"]
const listVerbs = ["insert", "update", "upsert", "by", "overwrite", "link", "unlink", "others"]

/** The keys that each kind of association takes. */
export const verbsOf: Readonly<Record<AssociationModel["kind"], ReadonlyArray<string>>> = {
  belongsTo: [...parentVerbs, "by", "overwrite"],
  polymorphic: [...parentVerbs, "by", "overwrite"],
  hasOne: [...childVerbs, "others"],
  hasMany: [...listVerbs, "delete"],
  manyToMany: listVerbs,
  hasOneThrough: [],
  hasManyThrough: []
}

interface RowOptions {
  readonly owner?: Change
  /** The hop by which the owner supplies the row's foreign key. */
  readonly supplied?: Hop | undefined
  readonly overwrite?: UpsertOptions["overwrite"]
  /** Whether the key `through` is the junction's, and so is left to the caller. */
  readonly hasJunction?: boolean
}

/** Reads a row to insert or to upsert, or a patch. */
export const readRow = (
  base: Form,
  input: unknown,
  { hasJunction, overwrite, owner, supplied }: RowOptions = {}
): Change => {
  const row = expectRow(base.location.path, input)
  const form = formFor(base, row)
  const { batch, gathered, location } = form
  const change = addChange(batch, owner)
  if (supplied !== undefined && owner !== undefined) point(form, change, supplied, owner)
  let nested: Array<readonly [AssociationModel, unknown]> | undefined
  let isEmpty = true
  for (const name of Object.keys(row)) {
    if (hasJunction === true && name === "through") continue
    isEmpty = false
    const association = form.named.has(name)
      ? undefined
      : (associationAt(location, name) ?? associationAt(base.location, name))
    if (association === undefined) readField(form, change, name, row[name])
    else (nested ??= []).push([association, row[name]])
  }
  // A patch that has only `through` changes the junction, and leaves its target alone.
  if (isEmpty && hasJunction === true && form.variant === "update") return change
  if (batch.verb !== "insert") expectWritable(location)
  if (nested !== undefined) {
    if (gathered.enclosing.has(row)) throw invalid(location.path, "The input contains itself. Link to the row instead.")
    gathered.enclosing.add(row)
    for (const [association, value] of nested.sort(([a], [b]) => (a.name < b.name ? -1 : 1))) {
      readAssociation(form, change, association, value)
    }
    gathered.enclosing.delete(row)
  }
  if (batch.verb === "update") change.nests = true
  complete(form, change)
  if (batch.verb === "upsert") completeUpsert(form, change, overwrite)
  return change
}

const readAssociation = (form: Form, change: Change, association: AssociationModel, input: unknown): void => {
  const { kind, name, routes } = association
  const path = `${form.location.path}.${name}`
  if (kind === "hasManyThrough" || kind === "hasOneThrough" || routes[0].scope.limit !== undefined) {
    const what = routes[0].scope.limit === undefined ? "a chain" : "a limited list"
    throw invalid(path, `"${name}" is ${what}, which cannot be written through. Use a plain association to its rows.`)
  }
  if (kind === "belongsTo" || kind === "polymorphic") return readParent(form, change, association, path, input)
  const nesting = nestingOf(form, association, routes[0])
  if (kind === "hasOne") readOnlyChild(nesting, change, input)
  else readList(nesting, change, input)
}

/** A row that is being inserted has no related rows yet to change. */
const readVerbs = ({ location, owner }: Nesting, input: unknown, verbs: ReadonlyArray<string>): Input => {
  const given = expectObject(location.path, input, `an object with ${verbs.join(", ")}`)
  const existing = ["update", "unlink", "delete"].find((verb) => verbs.includes(verb) && Object.hasOwn(given, verb))
  if (existing !== undefined && owner.batch.verb === "insert") {
    throw invalid(`${location.path}.${existing}`, `A new row has no related rows to ${existing}. Use insert or link.`)
  }
  return expectOptions(location.path, given, verbs)
}

const oneOf = (path: string, given: Input, verbs: ReadonlyArray<string>, isNeeded: boolean): string | undefined => {
  const chosen = verbs.filter((verb) => given[verb] !== undefined)
  if (chosen.length === 1 || (chosen.length === 0 && !isNeeded)) return chosen[0]
  throw invalid(path, `This is one row, so give one of ${verbs.join(", ")}.`)
}

const updatingOne = (nesting: Nesting, owner: Change, patch: unknown): void => {
  const { location, relation } = nesting
  if (location.table.primaryKey.length === 0) throw keyless(location)
  readRow(
    formOf(nesting, "update", "update", () => ({ relation, takesFirst: true })),
    patch,
    { owner }
  )
  owner.nests = true
}

const readParent = (form: Form, change: Change, association: AssociationModel, path: string, input: unknown): void => {
  const { routes, typeKey } = association
  let [route] = routes
  let value = input
  if (typeKey !== undefined && input !== null) {
    const byTable = expectObject(path, input, "an object with the name of one table")
    const names = routes.map(({ target }) => target.name)
    for (const name of Object.keys(byTable)) if (!names.includes(name)) throw unknownName(path, "table", name, names)
    route = chooseRoute(
      path,
      association,
      oneOf(path, byTable, Object.keys(byTable).length === 1 ? Object.keys(byTable) : names, true)
    )
    value = byTable[route.target.name]
  }
  const hop = hopOf(route)
  const isSet = (field: Field): boolean => change.values[positionIn(form.batch.columns, field)] !== undefined
  // Two composite keys may share a column, such as a tenant's.
  const isBeside =
    hop.ownerKeys.every(isSet) ||
    (typeKey !== undefined && isSet(typeKey)) ||
    hop.ownerKeys.some((field) => isSet(field) && field.codec.whenNull !== undefined)
  if (isBeside)
    throw invalid(
      path,
      `The foreign key of "${association.name}" is given already. Give the key or the association, not both.`
    )
  let parent: Change | null = null
  if (input !== null) {
    const nesting = nestingOf(form, association, route)
    const given = readVerbs(nesting, value, verbsOf.belongsTo)
    const verb = oneOf(nesting.location.path, given, parentVerbs, true)
    if (verb === "update") return updatingOne(nesting, change, given.update)
    if (verb === "upsert") {
      const [upserts, overwrite] = upserting(nesting, given)
      parent = readRow(upserts, given.upsert, { overwrite })
    } else {
      parent = verb === "link" ? finding(nesting, given.link) : readRow(inserting(nesting), given.insert)
    }
  }
  const positions = point(form, change, hop, parent)
  if (form.batch.verb !== "insert") change.given.push(...positions)
}

const readOnlyChild = (nesting: Nesting, owner: Change, input: unknown): void => {
  const { hop, location, route } = nesting
  const given = readVerbs(nesting, input, verbsOf.hasOne)
  const verb = oneOf(location.path, given, childVerbs, false)
  const isFirstOfMany = route.scope.orderBy !== undefined
  const others =
    given.others === undefined ? undefined : expectChoice(`${location.path}.others`, given.others, ["delete", "unlink"])
  if (others !== undefined && isFirstOfMany) {
    throw invalid(
      `${location.path}.others`,
      "With an orderBy, this is the first of many rows. Remove the others through a hasMany."
    )
  }
  if (verb === "insert") readRow(inserting(nesting), given.insert, { owner, supplied: hop })
  else if (verb === "link") linkChild(nesting, owner, given.link)
  else if (verb === "update") updatingOne(nesting, owner, given.update)
  const takesPlace = verb === "insert" || verb === "link"
  if (owner.batch.verb !== "insert" && (others !== undefined || (takesPlace && !isFirstOfMany))) {
    takeAway(nesting, owner, others ?? "refuse", takesPlace ? "moved" : "named")
  }
  owner.nests ||= verb !== undefined || others !== undefined
}

/** Refuses a key that one list keeps and another takes away. */
const expectApart = (path: string, { delete: deleted = [], link = [], unlink = [], update = [] }: Input): void => {
  const [gone, kept] = [[deleted, unlink].flat(), [link, (update as Array<Array<unknown>>).map(([key]) => key)].flat()]
  if (gone.length === 0) return
  const isPrimitive = (part: unknown): boolean => typeof part !== "object"
  const idsOf = (keys: ReadonlyArray<unknown>): ReadonlyArray<string> =>
    keys.flatMap((key) => ([key].flat().every(isPrimitive) ? [JSON.stringify([key].flat().map(String))] : []))
  const taken = new Set(idsOf(gone))
  if (idsOf(kept).some((id) => taken.has(id))) throw invalid(path, "One row is both kept and taken away. Name it once.")
}

const readList = (nesting: Nesting, owner: Change, input: unknown): void => {
  const { hop, location, nest, relation } = nesting
  const hasJunction = nest.kind === "pairs"
  const given = readVerbs(nesting, input, hasJunction ? verbsOf.manyToMany : verbsOf.hasMany)
  const each = (verb: string, what: string, read: (item: unknown) => void): void => {
    if (given[verb] === undefined) return
    for (const item of expectList(`${location.path}.${verb}`, given[verb], what)) {
      owner.nests = true
      read(item)
    }
  }
  const add = (form: Form, row: unknown, overwrite?: UpsertOptions["overwrite"]): void => {
    const change = readRow(form, row, hasJunction ? { hasJunction, overwrite } : { owner, supplied: hop, overwrite })
    if (hasJunction) pair(nesting, owner, change, throughOf(row))
  }
  each("link", "keys", (key) =>
    hasJunction ? pair(nesting, owner, finding(nesting, key), absent) : linkChild(nesting, owner, key)
  )
  each("update", "[key, patch] pairs", (item) => {
    const [key, patch] = readPair(`${location.path}.update`, item)
    const form = formOf(nesting, "update", "update", () => ({ relation, by: keyFields(location) }))
    const change = readRow(form, patch, { owner, hasJunction })
    readKey(form, change, key)
    if (hasJunction) return updatePair(nesting, owner, key, throughOf(patch))
    const keys = hop.type === undefined ? hop.targetKeys : [hop.type.field, ...hop.targetKeys]
    const moved = keys.find(
      (field) =>
        change.values[positionIn(form.batch.columns, field)] !== undefined &&
        (keys.length === 1 || !location.table.primaryKey.includes(field))
    )
    if (moved !== undefined)
      throw invalid(
        `${location.path}.${moved.name}`,
        `The association supplies "${moved.name}". To move the row, link it to its new owner.`
      )
  })
  let upserts: ReturnType<typeof upserting> | undefined
  each("upsert", "rows", (row) => {
    upserts ??= upserting(nesting, given)
    add(upserts[0], row, upserts[1])
  })
  each("insert", "rows", (row) => add(inserting(nesting), row))
  each("unlink", "keys", (key) => takeAway(nesting, owner, "unlink", { key }))
  each("delete", "keys", (key) => takeAway(nesting, owner, "delete", { key }))
  expectApart(location.path, given)
  if (given.others === undefined) return
  const how = expectChoice(`${location.path}.others`, given.others, hasJunction ? ["unlink"] : ["delete", "unlink"])
  owner.nests = true
  if (owner.batch.verb !== "insert") takeAway(nesting, owner, how, "named")
}
