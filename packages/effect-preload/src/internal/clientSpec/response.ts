/** The Schema of a row that a client has chosen from an offer. Whatever it may leave out is optional. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import * as SchemaGetter from "effect/SchemaGetter"
import type * as SchemaIssue from "effect/SchemaIssue"
import * as SchemaParser from "effect/SchemaParser"
import type { Branch, Offer } from "./offer.ts"

type Fields = Record<string, Schema.Top>

const oneOf = (schemas: ReadonlyArray<Schema.Top>): Schema.Top =>
  schemas.length === 1 ? schemas[0] : Schema.Union(schemas)

/**
 * A field whose missing key means that it was not chosen. Some fields have a meaning of their own for that, such as
 * `None` for a `Model.FieldOption`. They are then written with null, and a missing key is left missing.
 */
const choosable = (field: Schema.Top): Schema.Top => {
  const encoded = Schema.toEncoded(field)
  if (!SchemaAST.isOptional(encoded.ast) || SchemaAST.isOptional(field.ast)) return Schema.optionalKey(field)
  const boxed = Schema.Struct({ value: field })
  const instead = Schema.is(encoded)(null) ? Option.some(null) : Option.none()
  const via = (convert: (box: unknown) => Effect.Effect<{ readonly value?: unknown }, SchemaIssue.Issue, unknown>) =>
    SchemaGetter.transformOptionalEffect((given: Option.Option<unknown>) =>
      Option.isNone(given)
        ? Effect.succeedNone
        : Effect.map(convert({ value: given.value }), (box) => ("value" in box ? Option.some(box.value) : instead))
    )
  return encoded.pipe(
    Schema.decodeTo(Schema.optionalKey(Schema.toType(field)), {
      decode: via(SchemaParser.decodeUnknownEffect(boxed)),
      encode: via(SchemaParser.encodeUnknownEffect(boxed))
    })
  )
}

const branchSchema = ({ many, polymorphic, required, targets }: Branch, restricted: boolean): Schema.Top => {
  const row = oneOf(
    Array.from(targets, ([table, offer]) =>
      responseRow(offer, restricted, polymorphic ? { _tag: Schema.Literal(table) } : {})
    )
  )
  return many ? Schema.Array(row) : required && !restricted ? row : Schema.NullOr(row)
}

/** With `restricted`, a restriction may withhold the row of any to-one, even one that is required. */
export const responseRow = (
  { branches, junction, layouts, values }: Offer,
  restricted: boolean,
  tag: Fields = {}
): Schema.Top =>
  oneOf(
    layouts.map(({ properties, table }) => {
      const fields = { ...tag }
      for (const { field, name } of properties) {
        const value = values.get(name)
        if (value === undefined) continue
        // Each subtype of a union may have a Schema of its own for one name.
        const schema = field?.json ?? value.json
        fields[name] = table.keys.some((key) => key.name === name) ? schema : choosable(schema)
      }
      if (junction !== undefined) fields.through = Schema.optionalKey(responseRow(junction, restricted))
      for (const [name, branch] of branches) {
        const { subtypes } = branch
        if (subtypes.length === 0 || subtypes.includes(table))
          fields[name] = Schema.optionalKey(branchSchema(branch, restricted))
      }
      return Schema.Struct(fields)
    })
  )
