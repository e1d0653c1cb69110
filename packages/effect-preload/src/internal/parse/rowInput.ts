/** Reads the keys and the fields of a write's rows and patches. Values are gathered by field, to be encoded together. */
import * as SchemaAST from "effect/SchemaAST"
import { describe, invalid, unknownName } from "../errors.ts"
import { IncrementTypeId, isIncrement } from "../increment.ts"
import { expectList, type Input, isPlain } from "../input.ts"
import type { Field } from "../model/tableModel.ts"
import type { Writable } from "../model/writeModel.ts"
import { isFragment, isOperator } from "../operator.ts"
import { alternatives } from "../values/ast.ts"
import type { Codec } from "../values/codec.ts"
import { forbidden } from "../writeErrors.ts"
import { guardKeys, isReadOnly, keyless } from "./batches.ts"
import { type Change, columnIn, want } from "./changes.ts"
import { enqueue, type Form } from "./form.ts"
import { readAmount } from "./incrementInput.ts"
import { associationNames, fieldAt, type Location } from "./reader.ts"

/** The primary key, for input that names rows by it. */
export const keyFields = (location: Location): ReadonlyArray<Field> => {
  const { primaryKey } = location.table
  if (primaryKey.length === 0) throw keyless(location)
  if (primaryKey.every(({ name }) => fieldAt(location, name) !== undefined)) return primaryKey
  throw invalid(location.path, `The primary key of ${location.table.name} is hidden, so its rows cannot be named.`)
}

/** A row may be an instance of its Schema's class, but not a `Map`, a `Date` or one of the library's own values. */
export const expectRow = (path: string, value: unknown): Input => {
  const isInstance = (): boolean =>
    Object.prototype.toString.call(value) === "[object Object]" && !isOperator(value) && !isFragment(value)
  if ((isPlain(value) || isInstance()) && !isIncrement(value)) return value as Input
  throw invalid(path, `Expected an object of fields, but got ${describe(value)}.`)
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
