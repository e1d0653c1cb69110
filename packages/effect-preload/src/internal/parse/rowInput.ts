/** Reads the fields of the rows and patches of a write. Their values are gathered by field, to be encoded together. */
import * as BigDecimal from "effect/BigDecimal"
import * as SchemaAST from "effect/SchemaAST"
import { describe, invalid, unknownName } from "../errors.ts"
import { IncrementTypeId, isIncrement } from "../increment.ts"
import { expectList, expectNames, type Input, isPlain } from "../input.ts"
import { foreignKeysOf } from "../model/foreignKeys.ts"
import { relatives } from "../model/restriction.ts"
import type { Field } from "../model/tableModel.ts"
import type { Writable } from "../model/writeModel.ts"
import { isFragment, isOperator } from "../operator.ts"
import { alternatives, builtIn } from "../values/ast.ts"
import { type Codec, decodedType, isIntegral, isNumeric } from "../values/codec.ts"
import { writeDecimal } from "../values/convert.ts"
import { forbidden } from "../writeErrors.ts"
import { type Equality, equalitiesIn, guardKeys, isReadOnly } from "./batches.ts"
import {
  Addition,
  type Assignments,
  type Batch,
  type Change,
  columnIn,
  type Fill,
  type Gathered,
  type Pending,
  positionIn,
  want
} from "./changes.ts"
import { associationNames, fieldAt, type Location, onTable } from "./reader.ts"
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
    subtypes: new Map()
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

/** A row may be an instance of its Schema's class, but not a `Map`, a `Date` or one of the library's own values. */
export const expectRow = (path: string, value: unknown): Input => {
  const isInstance = (): boolean =>
    Object.prototype.toString.call(value) === "[object Object]" && !isOperator(value) && !isFragment(value)
  if ((isPlain(value) || isInstance()) && !isIncrement(value)) return value as Input
  throw invalid(path, `Expected an object of fields, but got ${describe(value)}.`)
}

export const pendingIn = (form: Form, id: string, make: () => Omit<Pending, "targets">): Pending => {
  let pending = form.others.get(id)
  if (pending === undefined) {
    form.others.set(id, (pending = { ...make(), targets: [] }))
    form.gathered.pending.push(pending)
  }
  return pending
}

const enqueue = (form: Form, id: string, field: Field, position: number, target: Assignments, value: unknown): void => {
  const pending = pendingIn(form, id, () => ({
    path: `${form.location.path}.${field.name}`,
    codec: field.codec,
    position,
    source: []
  }))
  pending.targets.push(target)
  ;(pending.source as Array<unknown>).push(value)
}

/** Reads the key by which a change finds its row. */
export const readKey = (form: Form, change: Change, key: unknown): void => {
  const { by, path } = form.batch
  const parts = by.length === 1 ? [key] : expectList(path, key, "the key's parts")
  if (parts.length !== by.length)
    throw invalid(path, `A key of this table is [${by.map(({ name }) => name).join(", ")}].`)
  change.key = []
  change.givenKey = key
  by.forEach((field, part) => {
    if (parts[part] === undefined || parts[part] === null)
      throw invalid(path, `Expected a key, but got ${describe(parts[part])}.`)
    enqueue(form, `key ${part}`, field, part, change.key, parts[part])
  })
}

export const readPair = (path: string, pair: unknown): readonly [key: unknown, patch: unknown] => {
  if (Array.isArray(pair) && pair.length === 2) return pair as [unknown, unknown]
  throw invalid(path, `Expected [key, patch], but got ${describe(pair)}.`)
}

/** A field that the input may give. */
export const expectField = (location: Location, variant: Form["variant"], name: string): readonly [Field, Writable] => {
  const { path, table } = location
  const field = fieldAt(location, name)
  const writable = table.writes[variant].get(name)
  if (field === undefined) {
    const fields = [...table.writes[variant].keys()].filter((each) => fieldAt(location, each) !== undefined)
    throw unknownName(path, "field or association", name, [...fields, ...associationNames(location)])
  }
  if (writable === undefined) {
    const why = table.writes.insert.has(name) ? "can be given only in an insert" : "is generated, and cannot be written"
    throw invalid(`${path}.${name}`, `The field "${name}" ${why}. Leave it out.`)
  }
  if (isReadOnly(location, field))
    throw forbidden({ path: `${path}.${name}`, table }, `The field "${name}" is read-only here.`)
  return [field, writable]
}

const numberTypes = ["Number", "BigInt", "BigDecimal"]

/** Whether a number is converted on its way to the database. An `Option` around it converts nothing. */
const isTransformed = (ast: SchemaAST.AST): boolean =>
  alternatives(ast).some(
    (each) =>
      each.encoding !== undefined &&
      (each._tag !== "Declaration" ||
        builtIn(each.annotations) !== "Option" ||
        each.encoding.some(({ to }) => isTransformed(to)))
  )

const readAmount = ({ batch, location, variant }: Form, path: string, field: Field, amount: unknown): Addition => {
  const { codec } = field
  if (variant === "insert") throw invalid(path, "A new row has nothing to add to. Give the value itself.")
  // A Schema that turns one number into another may scale it, and an amount would then be in the wrong unit.
  const isStoredAsIs = isNumeric(codec) ? !isTransformed(codec.declared.ast) : codec.kind === "text"
  if (!isStoredAsIs || !numberTypes.includes(decodedType(codec.declared) ?? "")) {
    throw invalid(path, "Write.increment needs a field that is a number, and is stored as that number.")
  }
  const { visibility } = location.reader
  const keys = relatives(visibility, location.table).flatMap((table) => foreignKeysOf(visibility.catalog, table))
  if (positionIn([...location.table.primaryKey, ...keys.flatMap(({ fields }) => fields)], field) >= 0) {
    throw invalid(path, "A key cannot be incremented. Give the key itself.")
  }
  const text = BigDecimal.isBigDecimal(amount)
    ? writeDecimal(amount)
    : typeof amount === "bigint" || Number.isFinite(amount)
      ? String(amount)
      : undefined
  const isWhole = isIntegral(codec) || decodedType(codec.declared) === "BigInt"
  if (text === undefined || (isWhole && !/^-?\d+$/.test(text))) {
    throw invalid(path, `Write.increment takes a ${isWhole ? "whole" : "finite"} number here.`)
  }
  // A database with no decimals cannot add them exactly, and the sum is then made from the stored value.
  if (!isIntegral(codec) && codec.kind !== "number") want(batch, field)
  return new Addition(codec.kind === "number" || codec.kind === "integer" ? Number(text) : text)
}

const readsNullAsUndefined = ({ declared, whenNull }: Codec): boolean => {
  const tags = alternatives(SchemaAST.toType(declared.ast)).map(({ _tag }) => _tag)
  return whenNull !== undefined && tags.includes("Undefined") && !tags.includes("Null")
}

export const readField = (form: Form, change: Change, name: string, value: unknown): void => {
  const { batch, location, variant } = form
  if (variant === "update" && name === location.table.writes.version) {
    const version = fieldAt(location, name)
    if (version !== undefined && !isIncrement(value)) {
      want(batch, version)
      return enqueue(form, "version", version, 0, (change.expected = []), value)
    }
    if (version !== undefined)
      throw invalid(
        `${location.path}.${name}`,
        "Every update raises the version. Give the one that you expect, or none."
      )
  }
  let column = form.named.get(name)
  if (column === undefined) {
    const [field, { codec }] = expectField(location, variant, name)
    column = {
      path: `${location.path}.${name}`,
      field,
      codec,
      position: columnIn(batch, field),
      targets: [],
      source: []
    }
    form.named.set(name, column)
    form.gathered.pending.push(column)
    guardKeys(batch, field)
  }
  const { codec, field, path, position } = column
  if (change.values[position] !== undefined) {
    throw invalid(path, `The association supplies "${name}". Leave it out.`)
  }
  if (batch.verb !== "insert") change.given.push(position)
  // The position counts as given from now on. Its wire value follows when the field's values are encoded.
  change.values[position] = null
  if (value === undefined) {
    if (readsNullAsUndefined(codec)) return
    throw invalid(
      path,
      "Got undefined. Leave the key out to keep the value or take its default, or give null for NULL."
    )
  }
  if (typeof value === "object") {
    if (value === null && codec.whenNull !== undefined) return
    if (isIncrement(value))
      return void (change.values[position] = readAmount(form, path, field, value[IncrementTypeId]))
    if (isOperator(value) || isFragment(value))
      throw invalid(path, "An operator or a fragment cannot be written. Give a value.")
  }
  column.targets.push(change.values)
  column.source.push(value)
}

const addDefault = (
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
