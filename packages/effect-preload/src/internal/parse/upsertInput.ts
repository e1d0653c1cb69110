/** Reads the options of an upsert, and works out what it does to a row that exists. */
import { invalid, unknownName } from "../errors.ts"
import { expectNames, type Input } from "../input.ts"
import type { Field } from "../model/tableModel.ts"
import { type Assignments, type Change, columnIn, positionIn, want } from "./changes.ts"
import { addDefault, type Form } from "./form.ts"
import { fieldAt, type Location, onTable } from "./reader.ts"
import { expectField } from "./rowInput.ts"

export interface UpsertOptions {
  readonly by: ReadonlyArray<Field>
  readonly overwrite: ReadonlyArray<Field> | undefined
}

export const readUpsertOptions = (location: Location, { by, overwrite }: Input): UpsertOptions => {
  const { path, table } = location
  const variants = [location, ...(table.union?.subtypes ?? []).map((subtype) => onTable(location, subtype.table))]
  const fieldsIn = (option: string, names: unknown, among: ReadonlyArray<Location>): ReadonlyArray<Field> =>
    expectNames(`${path}.${option}`, names).map((name) => {
      const field = among.map((each) => fieldAt(each, name)).find((each) => each !== undefined)
      if (field !== undefined) return field
      throw unknownName(
        `${path}.${option}`,
        "field",
        name,
        [...table.fields.keys()].filter((each) => fieldAt(location, each))
      )
    })
  const keys = fieldsIn("by", by ?? [], [location])
  if (keys.length === 0)
    throw invalid(`${path}.by`, "Say in by which fields find the row, such as those of a unique index.")
  const fields = overwrite === undefined ? undefined : fieldsIn("overwrite", overwrite, variants)
  for (const field of fields ?? []) {
    expectField(variants.find((each) => each.table.fields.get(field.name) === field) ?? location, "update", field.name)
    if (positionIn([...table.primaryKey, ...keys], field) >= 0 || field.name === table.writes.version) {
      throw invalid(`${path}.overwrite`, `An upsert never overwrites "${field.name}". Leave it out.`)
    }
  }
  return { by: keys, overwrite: fields }
}

/** Says what an upsert does to a row that exists. */
export const completeUpsert = (form: Form, change: Change, overwrite: UpsertOptions["overwrite"]): void => {
  const { batch, location } = form
  const { fields, primaryKey, writes } = location.table
  for (const field of batch.by) {
    const position = columnIn(batch, field)
    if (change.values[position] === undefined && !form.fills.some((fill) => fill.position === position)) {
      throw invalid(`${location.path}.${field.name}`, `The upsert is by "${field.name}", so each row must give it.`)
    }
    want(batch, field)
  }
  const isChangeable = (field: Field): boolean =>
    writes.update.has(field.name) &&
    field.name !== writes.version &&
    positionIn(primaryKey, field) < 0 &&
    positionIn(batch.by, field) < 0
  const positions = change.given.filter((position) => {
    const field = batch.columns[position]
    return isChangeable(field) && (overwrite === undefined || positionIn(overwrite, field) >= 0)
  })
  const defaults: Assignments = []
  change.onUpdate = { positions, defaults }
  if (positions.length === 0 && !change.nests) return
  for (const [name, writable] of writes.update) {
    const field = fields.get(name) as Field
    if (isChangeable(field)) addDefault(form, "update", defaults, field, writable)
  }
}
