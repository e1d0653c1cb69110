/** The Schema of a write's input, limited to what a server lists. The list has the shape of the input itself. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { invalid } from "../errors.ts"
import { expectChoice, expectObject, expectOptions, type Input } from "../input.ts"
import { type AssociationModel, chooseRoute, clearedBy, type Route } from "../model/associationModel.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import { type Equality, equalitiesIn, expectWritable } from "./batches.ts"
import { closedDocument, closedStruct } from "./closedSchema.ts"
import { verbsOf } from "./nestedInput.ts"
import { associationAt, deeper, type Location, onTable } from "./reader.ts"
import { relationOf, tableRelation } from "./relation.ts"
import { hopOf } from "./removal.ts"
import { expectField, keyFields } from "./rowInput.ts"
import { readUpsertOptions } from "./upsertInput.ts"

type Mode = "insert" | "upsert" | "update"

const supplied = (path: string, { name }: Field): Error =>
  invalid(path, `The association supplies "${name}". Leave it out.`)

const expectTrue = (path: string, value: unknown): void => {
  if (value !== true) throw invalid(path, "Expected true, which lets a client give this.")
}

/** A model may take other values from a request than it shows in a response. */
const requestSchemaOf = (
  { definition: { schema } }: TableModel,
  variant: "insert" | "update",
  field: Field
): Schema.Top | undefined => {
  const name = variant === "insert" ? "jsonCreate" : "jsonUpdate"
  const fields = Predicate.hasProperty(schema, name) ? (schema[name] as Schema.Struct<{}>).fields : {}
  return Object.hasOwn(fields, field.name) ? (fields as Record<string, Schema.Top>)[field.name] : undefined
}

/**
 * A field's value as JSON has it, which need not be as the database has it. A Schema that makes a value of a missing key
 * would overwrite what a patch leaves alone. Inside a union, it never sees a missing key.
 */
const valueOf = (field: Field, own: Schema.Top | undefined = field.json): Schema.Top => {
  if (own === undefined) return Schema.toType(field.codec.declared)
  if (!SchemaAST.isOptional(SchemaAST.toEncoded(own.ast))) return own
  // An optional `Option` encodes its none as a missing key, which a patch would take for no change.
  const none = Schema.is(own)(Option.none()) ? [Schema.OptionFromNullOr(Schema.Never)] : []
  return Schema.Union([...none, own])
}

/** How the rows were reached. */
interface Way {
  readonly supplied: ReadonlyArray<Field>
  readonly filled: ReadonlyArray<Equality>
  readonly junction?: Way & { readonly location: Location }
}

const rowOf = (
  location: Location,
  mode: Mode,
  input: unknown,
  way: Way
): { readonly schema: Schema.Top; readonly isNeeded: boolean } => {
  const { path, table } = location
  const offer = expectObject(path, input, "an object of the fields and associations that a client may write")
  const variant = mode === "update" ? "update" : "insert"
  if (table.union !== undefined && variant === "insert") {
    throw invalid(path, "Each subtype of a union has fields of its own. Make the Schema from a subtype's table.")
  }
  const filled = [...equalitiesIn(tableRelation(location, table, undefined).where), ...way.filled]
  const isRequired = (field: Field): boolean => {
    const writable = table.writes.insert.get(field.name)
    if (variant === "update" || writable === undefined || filled.some((each) => each.field.name === field.name))
      return false
    return (
      writable.byDefault === undefined &&
      writable.codec.whenNull === undefined &&
      !table.writes.defaults.includes(field.name)
    )
  }
  const keysOf = ({ kind, routes }: AssociationModel): ReadonlyArray<Field> =>
    kind === "belongsTo" || kind === "polymorphic"
      ? [...hopOf(routes[0]).ownerKeys, hopOf(routes[0]).type?.field ?? []].flat()
      : []
  const associated = Object.keys(offer)
    .flatMap((name) => associationAt(location, name) ?? [])
    .flatMap(keysOf)
  const properties = Object.entries(offer).map(([name, value]): readonly [string, Schema.Top, isNeeded: boolean] => {
    if (name === "through" && way.junction !== undefined) {
      const { isNeeded, schema } = rowOf(way.junction.location, mode, value, way.junction)
      return [name, schema, isNeeded]
    }
    expectWritable(location)
    const association = associationAt(location, name)
    if (association !== undefined) {
      const keys = keysOf(association)
      if (keys.length > 0 && keys.every((field) => way.supplied.includes(field)))
        throw supplied(`${path}.${name}`, keys[0])
      const isNeeded = keysOf(association).some((field) => isRequired(field) && !Object.hasOwn(offer, field.name))
      return [name, associationOf(deeper(location, name), association, mode, value), isNeeded]
    }
    const [field] = expectField(location, variant, name)
    expectTrue(`${path}.${name}`, value)
    if (way.supplied.includes(field)) throw supplied(`${path}.${name}`, field)
    if (variant === "update" && table.primaryKey.includes(field))
      throw invalid(`${path}.${name}`, "A primary key cannot be changed. Leave it out.")
    const schema = valueOf(field, requestSchemaOf(table, variant, field))
    const isScalar = field.codec.plain !== undefined
    return [name, isScalar ? schema : closedDocument(schema), isRequired(field) && !associated.includes(field)]
  })
  const fields = properties.map(([name, schema, isNeeded]) => [name, isNeeded ? schema : Schema.optionalKey(schema)])
  return { schema: closedStruct(Object.fromEntries(fields)), isNeeded: properties.some(([, , isNeeded]) => isNeeded) }
}

const wayOf = (location: Location, route: Route): Way => {
  const { where } = relationOf(location, route)
  const hop = hopOf(route)
  const { junction } = route
  if (junction === undefined) {
    const keys = hop.referenced === "owner" ? [...hop.targetKeys, hop.type?.field ?? []].flat() : []
    return { supplied: keys, filled: equalitiesIn(where) }
  }
  const inJunction = { ...onTable(deeper(location, "through"), junction.table), inJunction: true }
  const keys = junction.keys.slice(junction.table.keys.length)
  return {
    supplied: [],
    filled: equalitiesIn(where),
    junction: { location: inJunction, supplied: keys, filled: equalitiesIn(where, "JunctionColumn") }
  }
}

/** The server chooses this value. A client need not send it, and may send no other. */
const fixed = (value: unknown): Schema.Top => {
  const schema: Schema.Top = Array.isArray(value)
    ? Schema.Tuple(value.map((each) => Schema.Literal(each)))
    : Schema.Literal(value as string)
  return schema.pipe(Schema.withDecodingDefaultKey(Effect.succeed(value)))
}

const verbsSchema = (
  from: Location,
  { kind, many }: AssociationModel,
  route: Route,
  mode: Mode,
  input: unknown
): Schema.Top => {
  const location = onTable(from, route.target)
  const allowed = verbsOf[kind].filter((verb) => mode !== "insert" || !["update", "unlink", "delete"].includes(verb))
  if (allowed.length === 0 || route.scope.limit !== undefined) {
    throw invalid(
      from.path,
      "A chain or a limited list cannot be written through. Use a plain association to its rows."
    )
  }
  const offer: Input = expectOptions(location.path, input, allowed)
  if (offer.upsert !== undefined) readUpsertOptions(location, offer)
  else if (offer.by !== undefined || offer.overwrite !== undefined)
    throw invalid(location.path, "The options by and overwrite are for an upsert. List one, or leave them out.")
  if (route.junction === undefined && (offer.unlink !== undefined || offer.others === "unlink"))
    clearedBy(location.path, route.target, hopOf(route))
  const way = wayOf(from, route)
  const key = (): Schema.Top => {
    const parts = keyFields(location).map((field) => valueOf(field))
    return parts.length === 1 ? parts[0] : Schema.Tuple(parts)
  }
  const itemOf = (verb: string, value: unknown): Schema.Top => {
    if (verb === "insert" || verb === "upsert" || verb === "update") {
      const { schema } = rowOf(location, verb, value, way)
      return verb === "update" && many ? Schema.Tuple([key(), schema]) : schema
    }
    expectTrue(`${location.path}.${verb}`, value)
    return key()
  }
  const fields = Object.entries(offer).map(([verb, value]) => {
    if (verb === "by" || verb === "overwrite") return [verb, fixed(value)]
    if (verb !== "others")
      return [verb, Schema.optionalKey(many ? Schema.Array(itemOf(verb, value)) : itemOf(verb, value))]
    const how = expectChoice(
      `${location.path}.others`,
      value,
      kind === "manyToMany" ? ["unlink"] : ["delete", "unlink"]
    )
    return [verb, Schema.optionalKey(Schema.Literal(how))]
  })
  return closedStruct(Object.fromEntries(fields))
}

const associationOf = (location: Location, association: AssociationModel, mode: Mode, input: unknown): Schema.Top => {
  if (association.typeKey === undefined) return verbsSchema(location, association, association.routes[0], mode, input)
  const byTable = Object.entries(expectObject(location.path, input, "an object of tables")).map(([name, value]) => {
    const route = chooseRoute(location.path, association, name)
    return [name, Schema.optionalKey(verbsSchema(deeper(location, name), association, route, mode, value))]
  })
  return closedStruct(Object.fromEntries(byTable))
}

export const payloadSchema = (location: Location, mode: Mode, offer: unknown): Schema.Top =>
  rowOf(location, mode, offer, { supplied: [], filled: [] }).schema
