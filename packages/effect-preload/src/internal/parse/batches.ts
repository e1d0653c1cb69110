/** Opens the batches of a write, each with the relations that its table's scopes and restrictions give it. */
import { invalid } from "../errors.ts"
import { foreignKeysOf } from "../model/foreignKeys.ts"
import { readOnlyIn, relatives } from "../model/restriction.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import { forbidden } from "../writeErrors.ts"
import { type Batch, type Gathered, type Verb, want } from "./changes.ts"
import { type Condition, ownerKeys, type Relation, type Slot } from "./ir.ts"
import { hiddenAt, type Location, onTable } from "./reader.ts"
import { tableRelation } from "./relation.ts"

export interface BatchOptions extends Partial<
  Pick<Batch, "relation" | "inJunction" | "by" | "takesFirst" | "isOptional" | "spares" | "relinks" | "pairs">
> {
  /** The batch whose rows `relation` starts from. */
  readonly owner?: Batch
  /** The foreign keys by which the rows were reached. They help to tell apart the rows of a table that has no key. */
  readonly keys?: ReadonlyArray<Field>
}

/** Rows that have no primary key are told apart by all the fields that can be compared exactly. */
const identityOf = ({ fields, primaryKey }: TableModel, keys: ReadonlyArray<Field>): ReadonlyArray<Field> =>
  primaryKey.length > 0
    ? primaryKey
    : [...fields.values()].filter(
        (field) =>
          keys.includes(field) || (field.codec.whenNull === undefined && !["json", "number"].includes(field.codec.kind))
      )

export const openBatch = (gathered: Gathered, location: Location, verb: Verb, options: BatchOptions = {}): Batch => {
  const { path, table } = location
  const visible = tableRelation(location, table, undefined)
  const identity = identityOf(table, options.keys ?? [])
  if (identity.length === 0 && (verb === "upsert" || (verb === "insert" && visible.where.length > 0))) {
    throw keyless(location)
  }
  const batch: Batch = {
    verb,
    path,
    table,
    location,
    relation: options.relation ?? visible,
    inJunction: options.inJunction ?? false,
    by: options.by ?? [],
    takesFirst: options.takesFirst ?? false,
    isOptional: options.isOptional ?? false,
    spares: options.spares,
    relinks: options.relinks ?? false,
    pairs: options.pairs ?? false,
    visible,
    identity,
    columns: [],
    wanted: [...identity],
    isReferenced: false,
    guardedKeys: [],
    changes: [],
    nests: [],
    removal: undefined
  }
  if (options.owner !== undefined) for (const field of ownerKeys(batch.relation)) want(options.owner, field)
  gathered.batches.push(batch)
  return batch
}

export const keyless = ({ path, table }: Pick<Location, "path" | "table">): Error =>
  invalid(path, `This write needs to tell the rows of ${table.name} apart. Give the table a primaryKey.`)

/** The same location, out of the reach of every restriction. */
export const unrestricted = (location: Location): Location => ({
  ...location,
  authority: { ...location.authority, filtering: 0 }
})

export const isReadOnly = ({ reader, table }: Location, field?: Field): boolean => {
  const readOnly = readOnlyIn(reader.visibility, table)
  return readOnly === true || (field !== undefined && readOnly.includes(field.name))
}

export const expectWritable = (location: Location): void => {
  if (isReadOnly(location)) throw forbidden(location, `The table ${location.table.name} is read-only here.`)
}

/** Whether a restriction keeps a field of an existing row as it is. */
export const isProtected = (location: Location, field: Field): boolean =>
  isReadOnly(location, field) || hiddenAt(location).includes(field.name)

export interface Equality {
  readonly field: Field
  /** `undefined` for NULL. */
  readonly slot: Slot | undefined
}

/** The plain equalities among some conditions, on the columns of the target or of the junction. */
export const equalitiesIn = (
  conditions: ReadonlyArray<Condition>,
  side: "Column" | "JunctionColumn" = "Column"
): ReadonlyArray<Equality> =>
  conditions.flatMap((condition): ReadonlyArray<Equality> => {
    if (condition._tag === "And") return equalitiesIn(condition.conditions, side)
    if (condition._tag !== "IsNull" && !(condition._tag === "Compare" && condition.operator === "=")) return []
    const { of } = condition
    if (!("field" in of) || of._tag !== side) return []
    return [{ field: of.field, slot: condition._tag === "Compare" ? condition.slot : undefined }]
  })

/** The relation's rows with none of its conditions. */
export const everyRow = (relation: Relation): Relation => ({
  ...relation,
  path: undefined,
  junction: undefined,
  where: [],
  order: []
})

/** Notes the foreign keys that a field of the input is part of, where a scope or a restriction withholds targets. */
export const guardKeys = (batch: Batch, field: Field): void => {
  const { location, table } = batch
  const { visibility } = location.reader
  for (const each of new Set(relatives(visibility, table))) {
    for (const { fields, targets, type } of foreignKeysOf(visibility.catalog, each)) {
      const parts = type === undefined ? fields : [...fields, type.field]
      if (!parts.some(({ column }) => column === field.column)) continue
      const relations = targets.map((target) => ({
        fields: target.fields,
        relation: tableRelation(onTable(location, target.table), target.table, undefined)
      }))
      const isGuarded = relations.every(({ relation }) => relation.where.length > 0)
      if (!isGuarded || batch.guardedKeys.some((key) => key.fields === fields)) continue
      batch.guardedKeys.push({ fields, type, targets: relations })
      // A row may give only a part of the key, and then the rest is what the database has.
      if (parts.length > 1) for (const part of parts) want(batch, part)
    }
  }
}
