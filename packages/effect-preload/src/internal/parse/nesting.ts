/** Opens the batches that write through one association, and sets the foreign keys that tie their rows to their owners. */
import { invalid } from "../errors.ts"
import type { Input } from "../input.ts"
import { type AssociationModel, clearedBy, type Hop, type Route } from "../model/associationModel.ts"
import type { Field } from "../model/tableModel.ts"
import { forbidden } from "../writeErrors.ts"
import { type BatchOptions, equalitiesIn, expectWritable, isProtected, isReadOnly, openBatch } from "./batches.ts"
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
import { complete, type Form, makeForm, type Nesting } from "./form.ts"
import { deeper, type Location, onTable } from "./reader.ts"
import { addRemoval, hopOf, wholeRelation } from "./removal.ts"
import { keyFields, readKey } from "./rowInput.ts"
import { readUpsertOptions, type UpsertOptions } from "./upsertInput.ts"

export const nestingOf = (owner: Form, association: AssociationModel, route: Route): Nesting => {
  let nesting = owner.nestings.find((each) => each.route === route)
  if (nesting === undefined) {
    const { kind, name, typeKey } = association
    const from = deeper(owner.location, typeKey === undefined ? name : `${name}.${route.target.name}`)
    const hop = hopOf(route)
    const nest: Nest = {
      kind: kind === "manyToMany" ? "pairs" : hop.referenced === "target" ? "parent" : "children",
      keys: hop.ownerKeys,
      batches: new Map()
    }
    const [location, relation] = [onTable(from, route.target), wholeRelation(from, route)]
    nesting = { owner, route, hop, location, relation, nest, forms: new Map() }
    owner.batch.nests.push(nest)
    owner.nestings.push(nesting)
  }
  return nesting
}

/** The form for one verb of the input. `id` starts with that verb, and the batch is opened on first use. */
export const formOf = (
  nesting: Nesting,
  id: string,
  verb: Verb,
  options: () => BatchOptions & { readonly location?: Location }
): Form => {
  let form = nesting.forms.get(id)
  if (form === undefined) {
    const { gathered } = nesting.owner
    const { location = nesting.location, ...rest } = options()
    const batch = openBatch(gathered, location, verb, { owner: nesting.owner.batch, ...rest })
    if (verb === "insert" || verb === "delete" || (verb === "upsert" && batch.pairs) || batch.relinks)
      expectWritable(location)
    if (verb === "delete") addRemoval(gathered, batch)
    form = makeForm(gathered, batch, equalitiesIn(nesting.relation.where, batch.pairs ? "JunctionColumn" : "Column"))
    nesting.forms.set(id, form)
    nesting.nest.batches.set(id, batch)
  }
  return form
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
export const point = (form: Form, child: Change, hop: Hop, parent: Change | null): ReadonlyArray<number> => {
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

export const inserting = (nesting: Nesting): Form =>
  formOf(nesting, "insert", "insert", () => ({ keys: nesting.nest.kind === "children" ? nesting.hop.targetKeys : [] }))

/** Rows that find their own by other fields are another batch. */
export const upserting = (nesting: Nesting, given: Input): readonly [Form, UpsertOptions["overwrite"]] => {
  const { by, overwrite } = readUpsertOptions(nesting.location, given)
  const id = `upsert ${JSON.stringify(by.map(({ name }) => name))}`
  const options = () =>
    nesting.nest.kind === "children" ? { by, keys: by, relation: nesting.relation } : { by, keys: by }
  return [formOf(nesting, id, "upsert", options), overwrite]
}

/** A change that only names a row by its key. */
export const naming = (form: Form, owner: Change | undefined, key: unknown): Change => {
  const change = addChange(form.batch, owner)
  readKey(form, change, key)
  return change
}

export const finding = (nesting: Nesting, key: unknown): Change =>
  naming(
    formOf(nesting, "link", "find", () => ({ by: keyFields(nesting.location) })),
    undefined,
    key
  )

/** Moves a child to `owner`, or with `null` away from its owner. */
const relink = (form: Form, change: Change, hop: Hop, owner: Change | null): void => {
  change.given.push(...point(form, change, hop, owner))
  complete(form, change)
}

export const linkChild = (nesting: Nesting, owner: Change, key: unknown): void => {
  const form = formOf(nesting, "link", "update", () => ({ by: keyFields(nesting.location), relinks: true }))
  relink(form, naming(form, undefined, key), nesting.hop, owner)
}

/** The junction's fields that the association's scope sets to a value. A pair may have a row for each such value. */
export const scopedFields = ({ relation }: Nesting): ReadonlyArray<Field> =>
  equalitiesIn(relation.where, "JunctionColumn").flatMap(({ field, slot }) => (slot === undefined ? [] : [field]))

/** The location of a nesting's junction, and what a batch needs to find its rows through the association. */
export const junctionOf = (nesting: Nesting) => {
  const { location, relation, route } = nesting
  const { keys: own, table } = route.junction as NonNullable<Route["junction"]>
  const keys = [...own, ...scopedFields(nesting)]
  return {
    location: { ...onTable(deeper(location, "through"), table), inJunction: true },
    relation,
    keys,
    inJunction: true,
    pairs: true
  }
}

/** Takes rows away from their owner: one by its `key`, or all that are not spared. */
export const takeAway = (
  nesting: Nesting,
  owner: Change,
  how: "delete" | "unlink" | "refuse",
  which: { readonly key: unknown } | "named" | "moved"
): void => {
  const { hop, location, nest, relation } = nesting
  const isOthers = typeof which === "string"
  const verb = nest.kind === "pairs" ? "delete" : how === "unlink" ? "update" : how
  const form = formOf(nesting, isOthers ? `others ${how} ${which}` : how, verb, () => ({
    ...(nest.kind === "pairs"
      ? { ...junctionOf(nesting), location: { ...junctionOf(nesting).location, path: location.path } }
      : { relation, keys: hop.targetKeys }),
    ...(isOthers ? { spares: which, isOptional: true } : { by: keyFields(location) }),
    relinks: verb === "update"
  }))
  const change = isOthers ? addChange(form.batch, owner) : naming(form, owner, which.key)
  if (verb === "update") relink(form, change, hop, null)
}
