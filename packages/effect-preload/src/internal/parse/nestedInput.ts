/** Reads a row of a write with all that it writes through its associations, into batches. */
import { invalid, unknownName } from "../errors.ts"
import { expectChoice, expectList, expectObject, expectOptions, type Input } from "../input.ts"
import { type AssociationModel, chooseRoute, clearedBy, type Hop, type Route } from "../model/associationModel.ts"
import type { Field } from "../model/tableModel.ts"
import { forbidden } from "../writeErrors.ts"
import {
  type BatchOptions,
  equalitiesIn,
  expectWritable,
  isProtected,
  isReadOnly,
  keyless,
  openBatch
} from "./batches.ts"
import {
  addChange,
  type Assignment,
  type Change,
  columnIn,
  KeyOf,
  type Nest,
  positionIn,
  type Verb,
  want
} from "./changes.ts"
import type { Relation } from "./ir.ts"
import { associationAt, deeper, fieldAt, type Location, onTable } from "./reader.ts"
import { addRemoval, hopOf, wholeRelation } from "./removal.ts"
import {
  complete,
  completeUpsert,
  expectRow,
  type Form,
  formFor,
  makeForm,
  readField,
  readKey,
  readPair,
  readUpsertOptions,
  type UpsertOptions
} from "./rowInput.ts"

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

/** One route of an association, as the rows of one batch write through it. */
interface Passage {
  readonly owner: Form
  readonly route: Route
  readonly hop: Hop
  /** On the route's target. */
  readonly location: Location
  readonly relation: Relation
  readonly nest: Nest
  readonly forms: Map<string, Form>
}

const passages = new WeakMap<Form, Map<Route, Passage>>()

const passageOf = (owner: Form, association: AssociationModel, route: Route): Passage => {
  const known = passages.get(owner) ?? new Map<Route, Passage>()
  let passage = known.get(route)
  if (passage === undefined) {
    const { kind, name, typeKey } = association
    const from = deeper(owner.location, typeKey === undefined ? name : `${name}.${route.target.name}`)
    const hop = hopOf(route)
    const nest: Nest = {
      kind: kind === "manyToMany" ? "pairs" : hop.referenced === "target" ? "parent" : "children",
      keys: hop.ownerKeys,
      batches: new Map()
    }
    const [location, relation] = [onTable(from, route.target), wholeRelation(from, route)]
    passage = { owner, route, hop, location, relation, nest, forms: new Map() }
    owner.batch.nests.push(nest)
    passages.set(owner, known.set(route, passage))
  }
  return passage
}

/** The form for one verb of the input. `id` starts with that verb, and the batch is opened on first use. */
const formOf = (
  passage: Passage,
  id: string,
  verb: Verb,
  options: () => BatchOptions & { readonly location?: Location }
): Form => {
  let form = passage.forms.get(id)
  if (form === undefined) {
    const { gathered } = passage.owner
    const { location = passage.location, ...rest } = options()
    const batch = openBatch(gathered, location, verb, { owner: passage.owner.batch, ...rest })
    if (verb === "insert" || verb === "delete" || (verb === "upsert" && batch.pairs) || batch.relinks)
      expectWritable(location)
    if (verb === "delete") addRemoval(gathered, batch)
    form = makeForm(gathered, batch, equalitiesIn(passage.relation.where, batch.pairs ? "JunctionColumn" : "Column"))
    passage.forms.set(id, form)
    passage.nest.batches.set(id, batch)
  }
  return form
}

/** The primary key, for input that names rows by it. */
export const keyFields = (location: Location): ReadonlyArray<Field> => {
  const { primaryKey } = location.table
  if (primaryKey.length === 0) throw keyless(location)
  if (primaryKey.every(({ name }) => fieldAt(location, name) !== undefined)) return primaryKey
  throw invalid(location.path, `The primary key of ${location.table.name} is hidden, so its rows cannot be named.`)
}

/** Refuses to write a foreign key through an association, if a restriction protects it. */
const expectKeyWritable = ({ batch, fills, location, variant }: Form, keys: ReadonlyArray<Field>): void => {
  const isFilled = (field: Field): boolean =>
    fills.some(({ position }) => position === positionIn(batch.columns, field))
  const isRefused =
    variant === "insert"
      ? keys.some((field) => isReadOnly(location, field) && !isFilled(field))
      : keys.every((field) => isProtected(location, field))
  if (isRefused) throw forbidden(location, "This would write a foreign key that cannot be written here.")
  if (variant === "update" && keys.every((field) => positionIn(location.table.primaryKey, field) >= 0)) {
    throw invalid(location.path, "This would change a primary key. Delete the row and insert another.")
  }
}

const assign = (change: Change, field: Field, value: Assignment): number => {
  const { batch, values } = change
  const position = columnIn(batch, field)
  if (values[position] === undefined) values[position] = value
  else (change.shared ??= []).push([position, value])
  if (batch.verb !== "insert") want(batch, field)
  return position
}

/** Points the foreign key of `child` at `parent`, or at nothing. Gives the positions that it set. */
const point = (form: Form, child: Change, hop: Hop, parent: Change | null): ReadonlyArray<number> => {
  const [keys, references] =
    hop.referenced === "owner" ? [hop.targetKeys, hop.ownerKeys] : [hop.ownerKeys, hop.targetKeys]
  if (parent === null) {
    const cleared = clearedBy(form.location.path, form.location.table, hop)
    expectKeyWritable(
      form,
      cleared.filter((field) => field !== hop.type?.field)
    )
    return cleared
      .filter((field) => form.variant === "insert" || !isProtected(form.location, field))
      .map((field) => assign(child, field, null))
  }
  expectKeyWritable(form, keys)
  const positions = keys.map((field, part) => assign(child, field, new KeyOf(parent, references[part])))
  return hop.type === undefined ? positions : [...positions, assign(child, hop.type.field, hop.type.value)]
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
  const passage = passageOf(form, association, routes[0])
  if (kind === "hasOne") readOnlyChild(passage, change, input)
  else readList(passage, change, input)
}

/** A row that is being inserted has no related rows yet to change. */
const readVerbs = ({ location, owner }: Passage, input: unknown, verbs: ReadonlyArray<string>): Input => {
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

const inserting = (passage: Passage): Form =>
  formOf(passage, "insert", "insert", () => ({ keys: passage.nest.kind === "children" ? passage.hop.targetKeys : [] }))

/** Rows that find their own by other fields are another batch. */
const upserting = (passage: Passage, given: Input): readonly [Form, UpsertOptions["overwrite"]] => {
  const { by, overwrite } = readUpsertOptions(passage.location, given)
  const id = `upsert ${JSON.stringify(by.map(({ name }) => name))}`
  const options = () =>
    passage.nest.kind === "children" ? { by, keys: by, relation: passage.relation } : { by, keys: by }
  return [formOf(passage, id, "upsert", options), overwrite]
}

/** A change that only names a row by its key. */
const naming = (form: Form, owner: Change | undefined, key: unknown): Change => {
  const change = addChange(form.batch, owner)
  readKey(form, change, key)
  return change
}

const finding = (passage: Passage, key: unknown): Change =>
  naming(
    formOf(passage, "link", "find", () => ({ by: keyFields(passage.location) })),
    undefined,
    key
  )

const updatingOne = (passage: Passage, owner: Change, patch: unknown): void => {
  const { location, relation } = passage
  if (location.table.primaryKey.length === 0) throw keyless(location)
  readRow(
    formOf(passage, "update", "update", () => ({ relation, takesFirst: true })),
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
    const passage = passageOf(form, association, route)
    const given = readVerbs(passage, value, verbsOf.belongsTo)
    const verb = oneOf(passage.location.path, given, parentVerbs, true)
    if (verb === "update") return updatingOne(passage, change, given.update)
    if (verb === "upsert") {
      const [upserts, overwrite] = upserting(passage, given)
      parent = readRow(upserts, given.upsert, { overwrite })
    } else {
      parent = verb === "link" ? finding(passage, given.link) : readRow(inserting(passage), given.insert)
    }
  }
  const positions = point(form, change, hop, parent)
  if (form.batch.verb !== "insert") change.given.push(...positions)
}

/** Moves a child to `owner`, or with `null` away from its owner. */
const relink = (form: Form, change: Change, hop: Hop, owner: Change | null): void => {
  change.given.push(...point(form, change, hop, owner))
  complete(form, change)
}

const linkChild = (passage: Passage, owner: Change, key: unknown): void => {
  const form = formOf(passage, "link", "update", () => ({ by: keyFields(passage.location), relinks: true }))
  relink(form, naming(form, undefined, key), passage.hop, owner)
}

/** The junction's fields that the association's scope sets to a value. A pair may have a row for each such value. */
const scopedFields = ({ relation }: Passage): ReadonlyArray<Field> =>
  equalitiesIn(relation.where, "JunctionColumn").flatMap(({ field, slot }) => (slot === undefined ? [] : [field]))

/** The location of a passage's junction, and what a batch needs to find its rows through the association. */
const junctionOf = (passage: Passage) => {
  const { location, relation, route } = passage
  const { keys: own, table } = route.junction as NonNullable<Route["junction"]>
  const keys = [...own, ...scopedFields(passage)]
  return {
    location: { ...onTable(deeper(location, "through"), table), inJunction: true },
    relation,
    keys,
    inJunction: true,
    pairs: true
  }
}

/** Takes rows away from their owner: one by its `key`, or all that are not spared. */
const takeAway = (
  passage: Passage,
  owner: Change,
  how: "delete" | "unlink" | "refuse",
  which: { readonly key: unknown } | "named" | "moved"
): void => {
  const { hop, location, nest, relation } = passage
  const isOthers = typeof which === "string"
  const verb = nest.kind === "pairs" ? "delete" : how === "unlink" ? "update" : how
  const form = formOf(passage, isOthers ? `others ${how}` : how, verb, () => ({
    ...(nest.kind === "pairs"
      ? { ...junctionOf(passage), location: { ...junctionOf(passage).location, path: location.path } }
      : { relation, keys: hop.targetKeys }),
    ...(isOthers ? { spares: which, isOptional: true } : { by: keyFields(location) }),
    relinks: verb === "update"
  }))
  const change = isOthers ? addChange(form.batch, owner) : naming(form, owner, which.key)
  if (verb === "update") relink(form, change, hop, null)
}

const readOnlyChild = (passage: Passage, owner: Change, input: unknown): void => {
  const { hop, location, route } = passage
  const given = readVerbs(passage, input, verbsOf.hasOne)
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
  if (verb === "insert") readRow(inserting(passage), given.insert, { owner, supplied: hop })
  else if (verb === "link") linkChild(passage, owner, given.link)
  else if (verb === "update") updatingOne(passage, owner, given.update)
  const takesPlace = verb === "insert" || verb === "link"
  if (owner.batch.verb !== "insert" && (others !== undefined || (takesPlace && !isFirstOfMany))) {
    takeAway(passage, owner, others ?? "refuse", takesPlace ? "moved" : "named")
  }
  owner.nests ||= verb !== undefined || others !== undefined
}

/** Adds the junction row between two rows, as an upsert, so that linking again changes nothing. */
const pair = (passage: Passage, owner: Change, target: Change, through: unknown): void => {
  const { hop, route } = passage
  const outward = hopOf((route.path as { readonly via: ReadonlyArray<Route> }).via[1])
  const form = formOf(passage, "junction", "upsert", () => {
    const { keys, location } = junctionOf(passage)
    return {
      location,
      keys,
      pairs: true,
      by: [...new Set([...hop.targetKeys, ...outward.ownerKeys, ...scopedFields(passage)])]
    }
  })
  const change = addChange(form.batch, owner)
  point(form, change, hop, owner)
  point(form, change, outward, target)
  readThrough(form, change, through)
  complete(form, change)
  completeUpsert(form, change, undefined)
}

const readThrough = (form: Form, change: Change, through: unknown): void => {
  if (through === absent) return
  const row = expectRow(form.location.path, through)
  for (const name of Object.keys(row)) readField(form, change, name, row[name])
}

const absent = Symbol()

const throughOf = (row: unknown): unknown => (Object.hasOwn(row as Input, "through") ? (row as Input).through : absent)

/** Finds the junction rows of a target that is updated, which `others` then spares, and updates them by `through`. */
const updatePair = (passage: Passage, owner: Change, key: unknown, through: unknown): void => {
  const form = formOf(passage, "through", "update", () => ({ ...junctionOf(passage), by: keyFields(passage.location) }))
  const change = naming(form, owner, key)
  readThrough(form, change, through)
  if (change.given.length === 0) return
  const { keys } = passage.route.junction as NonNullable<Route["junction"]>
  const taken = change.given.map((position) => form.batch.columns[position]).find((field) => keys.includes(field))
  if (taken !== undefined)
    throw invalid(`${form.location.path}.${taken.name}`, `The association supplies "${taken.name}". Leave it out.`)
  complete(form, change)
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

const readList = (passage: Passage, owner: Change, input: unknown): void => {
  const { hop, location, nest, relation } = passage
  const hasJunction = nest.kind === "pairs"
  const given = readVerbs(passage, input, hasJunction ? verbsOf.manyToMany : verbsOf.hasMany)
  const each = (verb: string, what: string, read: (item: unknown) => void): void => {
    if (given[verb] === undefined) return
    for (const item of expectList(`${location.path}.${verb}`, given[verb], what)) {
      owner.nests = true
      read(item)
    }
  }
  const add = (form: Form, row: unknown, overwrite?: UpsertOptions["overwrite"]): void => {
    const change = readRow(form, row, hasJunction ? { hasJunction, overwrite } : { owner, supplied: hop, overwrite })
    if (hasJunction) pair(passage, owner, change, throughOf(row))
  }
  each("link", "keys", (key) =>
    hasJunction ? pair(passage, owner, finding(passage, key), absent) : linkChild(passage, owner, key)
  )
  each("update", "[key, patch] pairs", (item) => {
    const [key, patch] = readPair(`${location.path}.update`, item)
    const form = formOf(passage, "update", "update", () => ({ relation, by: keyFields(location) }))
    const change = readRow(form, patch, { owner, hasJunction })
    readKey(form, change, key)
    if (hasJunction) return updatePair(passage, owner, key, throughOf(patch))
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
    upserts ??= upserting(passage, given)
    add(upserts[0], row, upserts[1])
  })
  each("insert", "rows", (row) => add(inserting(passage), row))
  each("unlink", "keys", (key) => takeAway(passage, owner, "unlink", { key }))
  each("delete", "keys", (key) => takeAway(passage, owner, "delete", { key }))
  expectApart(location.path, given)
  if (given.others === undefined) return
  const how = expectChoice(`${location.path}.others`, given.others, hasJunction ? ["unlink"] : ["delete", "unlink"])
  owner.nests = true
  if (owner.batch.verb !== "insert") takeAway(passage, owner, how, "named")
}
