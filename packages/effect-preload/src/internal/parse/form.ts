/** What the rows of one batch share as they are read: their fills, their defaults and their values to be encoded. */
import * as SchemaAST from "effect/SchemaAST"
import { invalid } from "../errors.ts"
import type { Input } from "../input.ts"
import type { Hop, Route } from "../model/associationModel.ts"
import type { Field } from "../model/tableModel.ts"
import type { Writable } from "../model/writeModel.ts"
import { forbidden } from "../writeErrors.ts"
import { equalitiesIn, type Equality, isReadOnly } from "./batches.ts"
import {
  type Assignments,
  type Batch,
  type Change,
  columnIn,
  type Fill,
  type Gathered,
  type Nest,
  type Pending,
  positionIn
} from "./changes.ts"
import type { Relation } from "./ir.ts"
import { fieldAt, type Location, onTable } from "./reader.ts"
import { tableRelation } from "./relation.ts"

/** What reading the rows of one batch shares. A union has one for each subtype that it inserts. */
export interface Form {
  readonly gathered: Gathered
  readonly batch: Batch
  readonly location: Location
  readonly variant: "insert" | "update"
  readonly fills: ReadonlyArray<Fill>
  /** The fields that the input has named so far. */
  readonly named: Map<string, Pending & { readonly field: Field; readonly source: Array<unknown> }>
  /** The defaults, the keys and the versions that are to be encoded, by what they are for. */
  readonly others: Map<string, Pending>
  /** The fields that an insert must give, or that have a default to make. */
  readonly needed: ReadonlyArray<readonly [Field, Writable]>
  /** The equalities of the association's scope. */
  readonly scope: ReadonlyArray<Equality>
  readonly subtypes: Map<unknown, Form>
  readonly nestings: Array<Nesting>
}

/** One route of an association, as the rows of one batch write through it. */
export interface Nesting {
  readonly owner: Form
  readonly route: Route
  readonly hop: Hop
  /** On the route's target. */
  readonly location: Location
  readonly relation: Relation
  readonly nest: Nest
  readonly forms: Map<string, Form>
}

export const makeForm = (
  gathered: Gathered,
  batch: Batch,
  scope: ReadonlyArray<Equality> = [],
  location: Location = batch.location
): Form => {
  const { table } = location
  const variant = batch.verb === "insert" || batch.verb === "upsert" ? "insert" : "update"
  const own = table === batch.table ? [] : tableRelation(location, table, undefined).where
  const equalities = variant === "insert" ? [...equalitiesIn([...batch.visible.where, ...own]), ...scope] : []
  const isSettable = ({ field }: Equality): boolean => table.writes.insert.has(field.name)
  const fills = equalities.filter(isSettable).map(({ field, slot }) => ({ position: columnIn(batch, field), slot }))
  const needed: Array<readonly [Field, Writable]> = []
  for (const [name, writable] of table.writes[variant]) {
    const field = table.fields.get(name) as Field
    if (equalities.some((each) => each.field.column === field.column)) continue
    const isRequired =
      variant === "insert" && writable.codec.whenNull === undefined && !table.writes.defaults.includes(name)
    const hasDefault = writable.byDefault !== undefined && (variant === "insert" || !table.primaryKey.includes(field))
    if (isRequired || hasDefault) needed.push([field, writable])
  }
  return {
    gathered,
    batch,
    location,
    variant,
    fills,
    named: new Map(),
    others: new Map(),
    needed,
    scope,
    subtypes: new Map(),
    nestings: []
  }
}

/** The form for one row: that of its subtype, if it is inserted through a union. */
export const formFor = (form: Form, row: Input): Form => {
  const { union } = form.location.table
  if (union === undefined || form.variant === "update") return form
  const { name } = union.discriminator
  const literalOf = ({ table }: (typeof union.subtypes)[number]): unknown =>
    (SchemaAST.toType((table.fields.get(name) as Field).codec.declared.ast) as SchemaAST.Literal).literal
  let own = form.subtypes.get(row[name])
  if (own === undefined) {
    const subtype = union.subtypes.find((each) => literalOf(each) === row[name])
    if (subtype === undefined) {
      const hint = fieldAt(form.location, name) === undefined ? "" : `, or say in "${name}" which subtype the row is of`
      throw invalid(form.location.path, `This table is a union. Insert through a subtype's own table${hint}.`)
    }
    own = makeForm(form.gathered, form.batch, form.scope, onTable(form.location, subtype.table))
    form.subtypes.set(row[name], own)
  }
  return own
}

export const pendingIn = (form: Form, id: string, make: () => Omit<Pending, "targets">): Pending => {
  let pending = form.others.get(id)
  if (pending === undefined) {
    form.others.set(id, (pending = { ...make(), targets: [] }))
    form.gathered.pending.push(pending)
  }
  return pending
}

export const enqueue = (
  form: Form,
  id: string,
  field: Field,
  position: number,
  target: Assignments,
  value: unknown
): void => {
  const pending = pendingIn(form, id, () => ({
    path: `${form.location.path}.${field.name}`,
    codec: field.codec,
    position,
    source: []
  }))
  pending.targets.push(target)
  ;(pending.source as Array<unknown>).push(value)
}

export const addDefault = (
  form: Form,
  variant: Form["variant"],
  target: Assignments,
  field: Field,
  writable: Writable
): void => {
  const { byDefault: source, codec } = writable
  if (source === undefined) return
  const { position, targets } = pendingIn(form, `${variant} ${field.name}`, () => ({
    path: `${form.location.path}.${field.name}`,
    codec,
    position: columnIn(form.batch, field),
    source
  }))
  target[position] = null
  targets.push(target)
}

/** Once all of a row has been read: adds its defaults, and refuses it if it lacks a field. */
export const complete = (form: Form, change: Change): void => {
  const { batch, location, needed, variant } = form
  change.fills = form.fills
  for (const [field, writable] of needed) {
    if (change.values[positionIn(batch.columns, field)] !== undefined) continue
    if (writable.byDefault !== undefined) addDefault(form, variant, change.values, field, writable)
    else if (fieldAt(location, field.name) === undefined || isReadOnly(location, field)) {
      throw forbidden(location, `A new row of ${location.table.name} needs a field that cannot be written here.`)
    } else {
      const fix = "Give it, or list it in the table's defaults if the database fills it in"
      throw invalid(`${location.path}.${field.name}`, `The field "${field.name}" is required. ${fix}.`)
    }
  }
}
