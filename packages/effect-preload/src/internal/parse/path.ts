/** Reads a computed field such as `{ path: "author.name" }`: one value, from across to-ones or inside a document. */
import { describe, invalid, unknownName } from "../errors.ts"
import { chooseRoute } from "../model/associationModel.ts"
import type { Field } from "../model/tableModel.ts"
import { type Codec, codecOf, orNull } from "../values/codec.ts"
import { schemaAtPath } from "../values/pathSchema.ts"
import type { ComputedValue } from "./compute.ts"
import { codecOfExpression, type Expression } from "./ir.ts"
import { associationAt, associationNames, deeper, expectValue, fieldAt, type Location, valueNames } from "./reader.ts"
import { locationOn, mayBeWithheld, relationOf } from "./relation.ts"

/** The value that a path ends at, if `name` is one. */
const endAt = (location: Location, name: string): ComputedValue | undefined => {
  const field = fieldAt(location, name)
  if (field === undefined) return location.readDeclared(location, name)
  const value = expectValue(location, name)
  const json = field.json === undefined ? "sensitive" : codecOf(field.json)
  return { value, output: { expression: value, json } }
}

/** A computed field is always among a row's keys, so it is null where its column would be absent or undefined. */
const present = (codec: Codec): Codec =>
  codec.whenNull === "absent" || codec.whenNull === "undefined" ? orNull(codec) : codec

/** The value that a path ends at inside the document that `field` holds. */
const endWithin = (location: Location, field: Field, names: ReadonlyArray<string>): ComputedValue => {
  const path = `${location.path}.${field.name}`
  const found = field.codec.kind === "json" ? schemaAtPath(field.codec.declared, names) : undefined
  if (found?._tag !== "Found") {
    if (found !== undefined && found.keys.length > 0) throw unknownName(path, "key", found.name, found.keys)
    const name = found?.name ?? names[0]
    throw invalid(
      path,
      `A path cannot go on into "${name}" here. It goes only through JSON that its Schema does not transform.`
    )
  }
  const of = expectValue(location, field.name)
  const { codec, isSure, steps } = found
  const widen = isSure ? present : orNull
  // A model may have a variant of the document for responses, which leaves out its secrets.
  const shown = field.json && schemaAtPath(field.json, names)
  if (shown?._tag === "Missing" && location.authority.reads !== undefined) {
    throw invalid(path, "The field's json variant lacks this path, so it cannot be declared. Use it in compute.")
  }
  return {
    // A stored document may lack what its Schema requires, so filters and sorts must expect the NULL.
    value: { _tag: "JsonPath", of, steps, codec: orNull(codec) },
    output: {
      expression: { _tag: "JsonPath", of, steps, codec: widen(codec) },
      json: shown?._tag === "Found" ? (shown.isSure ? widen : orNull)(shown.codec) : "sensitive"
    }
  }
}

const follow = (location: Location, steps: ReadonlyArray<string>): ComputedValue => {
  const [step] = steps
  const association = associationAt(location, step)
  if (association === undefined) {
    const field = steps.length > 1 ? fieldAt(location, step) : undefined
    if (field !== undefined) return endWithin(location, field, steps.slice(1))
    const names = valueNames(location)
    if (!names.includes(step)) {
      throw unknownName(location.path, "column or association", step, [...names, ...associationNames(location)])
    }
    const problem =
      steps.length > 1
        ? "A path cannot go on into a computed field"
        : "A path starts at a to-one association or a document"
    throw invalid(`${location.path}.${step}`, `${problem}. Load "${step}" itself, or use a fragment.`)
  }
  const inner = deeper(location, step)
  if (association.many) {
    throw invalid(inner.path, `A path crosses only to-one associations, and "${step}" is a list. Use an aggregate.`)
  }
  const isPolymorphic = association.typeKey !== undefined
  const route = chooseRoute(location.path, association, isPolymorphic ? steps.at(1) : undefined)
  const rest = steps.slice(isPolymorphic ? 2 : 1)
  if (rest.length === 0) throw invalid(inner.path, "End this path with a column.")
  const relation = relationOf(inner, route)
  const target = locationOn(inner, route)
  // A name may hold dots itself, so the whole rest is tried first.
  const { output, value } = endAt(target, rest.join(".")) ?? follow(target, rest)
  const related = (of: Expression, widen: (codec: Codec) => Codec): Expression => ({
    _tag: "Related",
    relation,
    of,
    codec: widen(codecOfExpression(of))
  })
  // A required row may yet be missing. That fails a load, and filters and sorts must still expect the NULL.
  const isSure = association.required && !isPolymorphic && !mayBeWithheld(location, association)
  const nullable = related(value, orNull)
  const widen = isSure ? present : orNull
  const { expression, json } = output
  return {
    value: nullable,
    output: {
      expression: isSure ? related(expression, present) : nullable,
      ...(json === undefined ? undefined : { json: json === "sensitive" ? json : widen(json) })
    }
  }
}

export const readPath = (location: Location, path: unknown): ComputedValue => {
  if (typeof path === "string") return follow(location, path.split("."))
  throw invalid(`${location.path}.path`, `Expected a path such as "author.name", but got ${describe(path)}.`)
}
