/** What a table's definition says about writing its rows. */
import type * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import type * as Schema from "effect/Schema"
import { invalid, unknownName } from "../errors.ts"
import { expectNames, type Input } from "../input.ts"
import { type Codec, codecOf, decodedType, isIntegral } from "../values/codec.ts"

/** How a field is given in an insert, or in an update. */
export interface Writable {
  readonly codec: Codec
  /** The Schema's constructor default, which stands in for a missing key. */
  readonly byDefault: Effect.Effect<unknown, unknown> | undefined
}

/** Fields are named here, and not held, so that a union can share the model of its subtypes. */
export interface WriteModel {
  readonly insert: ReadonlyMap<string, Writable>
  readonly update: ReadonlyMap<string, Writable>
  /** The fields that the database gives a value when an insert leaves them out. */
  readonly defaults: ReadonlyArray<string>
  readonly version: string | undefined
  readonly softDelete: string | undefined
}

export const writeOptions = ["defaults", "generated", "version", "softDelete"]

type Fields = Readonly<Record<string, Schema.Top>>

/** The fields of one variant of a `Model.Class`. */
const variantOf = (schema: unknown, name: "insert" | "update"): Fields | undefined =>
  Predicate.hasProperty(schema, name) && Predicate.hasProperty(schema[name], "fields")
    ? (schema[name].fields as Fields)
    : undefined

export const makeWriteModel = (table: string, schema: unknown, declared: Fields, options: Input): WriteModel => {
  const namesIn = (option: string): ReadonlyArray<string> => {
    const names = expectNames(`${table}.${option}`, options[option] ?? [])
    const unknown = names.find((name) => !Object.hasOwn(declared, name))
    if (unknown !== undefined) throw unknownName(`${table}.${option}`, "column", unknown, Object.keys(declared))
    return [...names]
  }
  const generated = namesIn("generated")
  const single = (option: string, suits: (codec: Codec) => boolean, need: string): string | undefined => {
    const [name, ...more] = namesIn(option)
    if (name === undefined) return undefined
    if (more.length === 0 && !generated.includes(name) && suits(codecOf(declared[name]))) return name
    throw invalid(`${table}.${option}`, `Name one field that is ${need}, and is not generated.`)
  }
  const writable = (variant: "insert" | "update"): ReadonlyMap<string, Writable> => {
    const fields = variantOf(schema, variant) ?? declared
    const names = Object.keys(declared).filter((name) => Object.hasOwn(fields, name) && !generated.includes(name))
    return new Map(
      names.map((name) => {
        const { ast } = fields[name]
        // A default that every variant has is for new rows. In an update it would undo what the patch leaves alone.
        const byDefault =
          variant === "update" && ast === declared[name].ast ? undefined : ast.context?.constructorDefault
        return [name, { codec: codecOf(fields[name]), byDefault }]
      })
    )
  }
  return {
    insert: writable("insert"),
    update: writable("update"),
    defaults: namesIn("defaults"),
    version: single("version", (codec) => isIntegral(codec) && codec.whenNull === undefined, "an integer, never null"),
    softDelete: single(
      "softDelete",
      ({ declared, whenNull }) =>
        whenNull !== undefined && ["Date", "DateTimeUtc", "String"].includes(decodedType(declared) ?? ""),
      "a time that may be null"
    )
  }
}

/** A union is updated through the fields that all its subtypes can update. Each row is inserted as its own subtype. */
export const unionWriteModel = (
  name: string,
  subtypes: ReadonlyArray<WriteModel>,
  shared: ReadonlyMap<string, { readonly codec: Codec }>
): WriteModel => {
  const [first] = subtypes
  for (const option of ["version", "softDelete"] as const) {
    const field = first[option]
    if (subtypes.some((each) => each[option] !== field) || (field !== undefined && !shared.has(field))) {
      throw invalid(name, `Subtypes share one SQL table. Give them all the same ${option}.`)
    }
  }
  const update = new Map<string, Writable>()
  for (const [field, { codec }] of shared) {
    const own = subtypes.map((each) => each.update.get(field))
    const [one] = own
    if (one === undefined || own.includes(undefined)) continue
    update.set(field, own.every((each) => each?.codec === one.codec) ? one : { codec, byDefault: undefined })
  }
  return { ...first, insert: new Map(), update }
}
