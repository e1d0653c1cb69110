/**
 * The IR of a write. A `Change` is what the input says of one row. A `Batch` holds the changes that stand at one place
 * in the input's shape, such as all the comments that are inserted under any of the posts. Statements are sent for
 * batches, and so their number does not depend on the number of rows.
 */
import type * as Effect from "effect/Effect"
import type { ForeignKey } from "../model/foreignKeys.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import type { Codec } from "../values/codec.ts"
import type { Rows, Wire } from "../values/wire.ts"
import type { Relation, Slot } from "./ir.ts"
import type { Location } from "./reader.ts"

/** A column of another change's row, which is known once that row has been found or inserted. */
export class KeyOf {
  readonly change: Change
  /** Its place among the `wanted` of that change's batch. */
  readonly position: number

  constructor(change: Change, field: Field) {
    this.change = change
    this.position = want(change.batch, field)
  }
}

/** An amount to add to a column. */
export class Addition {
  readonly amount: Wire

  constructor(amount: Wire) {
    this.amount = amount
  }
}

export type Assignment = Wire | KeyOf | Addition

/** By position among a batch's `columns`. A column that is left alone has `undefined`. */
export type Assignments = Array<Assignment | undefined>

/** A column that a restriction or a scope sets equal to an operand, or to NULL if there is no `slot`. */
export interface Fill {
  readonly position: number
  readonly slot: Slot | undefined
}

export interface Change {
  readonly batch: Batch
  /** The change among whose related rows this one is sought. */
  readonly owner: Change | undefined
  /** The values of the batch's `by`. An upsert has them among its `values`. */
  key: Assignments
  /** The key as the input gave it, for `NotFound`. */
  givenKey: unknown
  readonly values: Assignments
  /** The positions that the input gave, which are not those of defaults. A plain insert does not keep them. */
  readonly given: Array<number>
  fills: ReadonlyArray<Fill>
  /** Further values for columns that two associations share. They must agree with `values`. */
  shared: Array<readonly [position: number, Assignment]> | undefined
  /** For an upsert: the positions that it sets in a row that exists, and the defaults that then apply. */
  onUpdate: { readonly positions: ReadonlyArray<number>; readonly defaults: Assignments } | undefined
  /** The version that the row must have, as a list of one. */
  expected: Assignments | undefined
  /** Whether it writes through an association. That counts as a change of its own row. */
  nests: boolean
  /** The `wanted` columns of the rows that it has been found to mean, as the write runs. */
  rows: Rows
  /** While its statement is held: where its row will stand among those of that statement, from 1. */
  place: number
  /** Whether this write inserted its row. */
  isNew: boolean
}

/** `find` only looks rows up, and `refuse` fails if it finds any. */
export type Verb = "insert" | "upsert" | "update" | "delete" | "find" | "refuse"

/** A foreign key whose targets are not all visible, and so must be looked up before it is written. */
export interface GuardedKey extends Omit<ForeignKey, "targets"> {
  readonly targets: ReadonlyArray<{ readonly relation: Relation; readonly fields: ReadonlyArray<Field> }>
}

export interface Batch {
  readonly verb: Verb
  readonly path: string
  readonly table: TableModel
  readonly location: Location
  /** The rows that it may reach. If that has a path, it starts from each change's owner. */
  readonly relation: Relation
  /** Whether `table` is the junction of `relation`, and not its target. */
  readonly inJunction: boolean
  /** The fields of the relation's target that a change's key is matched with. With none, a change means all the rows. */
  readonly by: ReadonlyArray<Field>
  /** Whether a change means only the first row that it finds. */
  readonly takesFirst: boolean
  /** Whether a change may find no row. */
  readonly isOptional: boolean
  /** For `others`: the rows that it passes over, which the write names anywhere, or which it moves. */
  readonly spares: "named" | "moved" | undefined
  /** Whether it only sets or clears a foreign key, and so leaves alone a row that has that key already. */
  readonly relinks: boolean
  /** Whether it holds the junction rows of a `manyToMany`, of which a pair of rows may have several. */
  readonly pairs: boolean
  /** The table's visible rows, among which a row must be once it has been written. */
  readonly visible: Relation
  /** The fields that tell its rows apart. They come first in `wanted`. */
  readonly identity: ReadonlyArray<Field>
  /** The columns that its changes assign. */
  readonly columns: Array<Field>
  /** The columns that the write needs to know of its rows. */
  readonly wanted: Array<Field>
  /** Whether anything needs to know those of a row that it inserts. */
  isReferenced: boolean
  readonly guardedKeys: Array<GuardedKey>
  readonly changes: Array<Change>
  /** What its changes write through each association. */
  readonly nests: Array<Nest>
  /** For a deletion: what else it does. */
  removal: Removal | undefined
}

export interface Nest {
  /** A `parent` is written before its owner, `children` after it, and `pairs` through a junction. */
  readonly kind: "parent" | "children" | "pairs"
  /** For a parent: the owner's fields that point at it. */
  readonly keys: ReadonlyArray<Field>
  /** By verb of the input, and for `junction` and `through`, the junction rows that those add and update. */
  readonly batches: Map<string, Batch>
}

/** How the rows of one table are deleted. Tables may depend on each other in a ring, and so may these. */
export interface Removal {
  /** For a table with `softDelete`: the update that stands for a deletion. */
  readonly soft: Change | undefined
  readonly dependents: Array<Dependent>
}

/** The rows that an `onDelete`, or a junction, ties to a row that is deleted. */
export interface Dependent {
  /** It finds the visible ones. Its verb says what becomes of them. */
  readonly batch: Batch
  /** All of them, if a restriction may withhold some. */
  readonly unrestricted: Relation | undefined
  /** The update that unlinks one, if its key can be null. */
  readonly unlink: Change | undefined
  readonly isReadOnly: boolean
}

/** Values of one field that are yet to be encoded, each into the same position of its own list. */
export interface Pending {
  readonly path: string
  readonly codec: Codec
  readonly position: number
  readonly targets: Array<Assignments>
  /** The values themselves, an effect that makes each, or the time of the write. */
  readonly source: Array<unknown> | Effect.Effect<unknown, unknown> | "now"
}

/** All that has been gathered from a write's input. */
export interface Gathered {
  readonly batches: Array<Batch>
  readonly pending: Array<Pending>
  readonly removals: Map<TableModel, Removal>
  /** The objects of the input that enclose the one being read. */
  readonly enclosing: Set<unknown>
}

/** A union and its subtypes have fields of their own for one column, so a field is known by its column. */
export const positionIn = (fields: ReadonlyArray<Field>, { column }: Field): number => {
  for (let position = 0; position < fields.length; position++) if (fields[position].column === column) return position
  return -1
}

const add = ({ table }: Batch, fields: Array<Field>, field: Field): number => {
  const position = positionIn(fields, field)
  return position >= 0 ? position : fields.push(table.fields.get(field.name) ?? field) - 1
}

export const columnIn = (batch: Batch, field: Field): number => add(batch, batch.columns, field)

export const want = (batch: Batch, field: Field): number => {
  batch.isReferenced = true
  return add(batch, batch.wanted, field)
}

const none: Array<never> = Object.freeze([]) as never

export const makeChange = (batch: Batch, owner: Change | undefined): Change => ({
  batch,
  owner,
  key: none,
  givenKey: undefined,
  values: [],
  given: batch.verb === "insert" ? none : [],
  fills: none,
  shared: undefined,
  onUpdate: undefined,
  expected: undefined,
  nests: false,
  rows: none,
  place: 0,
  isNew: false
})

export const addChange = (batch: Batch, owner: Change | undefined): Change => {
  const change = makeChange(batch, owner)
  batch.changes.push(change)
  return change
}
