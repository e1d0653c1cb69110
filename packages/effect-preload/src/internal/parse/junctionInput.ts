/** Reads what a `manyToMany` writes to its junction. */
import { invalid } from "../errors.ts"
import type { Input } from "../input.ts"
import type { Route } from "../model/associationModel.ts"
import { addChange, type Change } from "./changes.ts"
import { complete, type Form, type Nesting } from "./form.ts"
import { formOf, junctionOf, naming, point, scopedFields } from "./nesting.ts"
import { hopOf } from "./removal.ts"
import { expectRow, keyFields, readField } from "./rowInput.ts"
import { completeUpsert } from "./upsertInput.ts"

/** Adds the junction row between two rows, as an upsert, so that linking again changes nothing. */
export const pair = (nesting: Nesting, owner: Change, target: Change, through: unknown): void => {
  const { hop, route } = nesting
  const outward = hopOf((route.path as { readonly via: ReadonlyArray<Route> }).via[1])
  const form = formOf(nesting, "junction", "upsert", () => {
    const { keys, location } = junctionOf(nesting)
    return {
      location,
      keys,
      pairs: true,
      by: [...new Set([...hop.targetKeys, ...outward.ownerKeys, ...scopedFields(nesting)])]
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

export const absent = Symbol()

export const throughOf = (row: unknown): unknown =>
  Object.hasOwn(row as Input, "through") ? (row as Input).through : absent

/** Finds the junction rows of a target that is updated, which `others` then spares, and updates them by `through`. */
export const updatePair = (nesting: Nesting, owner: Change, key: unknown, through: unknown): void => {
  const form = formOf(nesting, "through", "update", () => ({ ...junctionOf(nesting), by: keyFields(nesting.location) }))
  const change = naming(form, owner, key)
  readThrough(form, change, through)
  if (change.given.length === 0) return
  const { keys } = nesting.route.junction as NonNullable<Route["junction"]>
  const taken = change.given.map((position) => form.batch.columns[position]).find((field) => keys.includes(field))
  if (taken !== undefined)
    throw invalid(`${form.location.path}.${taken.name}`, `The association supplies "${taken.name}". Leave it out.`)
  complete(form, change)
}
