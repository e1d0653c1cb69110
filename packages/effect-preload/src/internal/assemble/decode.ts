/** Decodes the fields that need their Schema's parser, a column at a time, and says why a value does not fit. */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SchemaJITCompiler from "effect/schema/SchemaJITCompiler"
import * as SchemaAST from "effect/SchemaAST"
import type * as SchemaIssue from "effect/SchemaIssue"
import * as SchemaParser from "effect/SchemaParser"
import { DecodeFailed, type QueryError } from "../../QueryError.ts"
import { failure } from "../errors.ts"
import type { Layout, Property } from "../plan/planner.ts"
import { type Codec, expectation } from "../values/codec.ts"
import { Unfit } from "../values/convert.ts"
import { type Rows, type WireRow, wireText } from "../values/wire.ts"
import { allEager } from "../eager.ts"
import { absent, type Column } from "./objects.ts"

type Decode = (values: Column) => Effect.Effect<Column, SchemaIssue.Issue>

const decoders = new WeakMap<Codec, Decode>()

const compile = (element: Schema.Top): Decode => {
  const column = Schema.Array(element)
  SchemaJITCompiler.enable(column.ast)
  // The services that a Schema needs are in the query's type, and so in the fiber that runs this.
  return SchemaParser.decodeUnknownEffect(column) as Decode
}

/** Whether a key may be missing means something only in a struct, so such a field is decoded inside one. */
const compileOptional = ({ schema, whenNull }: Codec): Decode => {
  const decode = compile(Schema.Struct({ value: schema }))
  return (values) =>
    Effect.mapEager(
      decode(values.map((value) => (value === null && whenNull === "absent" ? {} : { value }))),
      (structs) =>
        (structs as ReadonlyArray<{ readonly value?: unknown }>).map((struct) =>
          "value" in struct ? struct.value : absent
        )
    )
}

/** The usual field for a time on SQLite. A column whose values all fit it needs no parser. */
const compileMillis = (element: Schema.Top): Decode => {
  const parse = compile(element)
  const fits = (value: unknown): boolean => Number.isInteger(value) && Math.abs(value as number) <= 8.64e15
  return (values) =>
    values.every(fits) ? Effect.succeed(values.map((value) => new Date(value as number))) : parse(values)
}

const decoderOf = (codec: Codec): Decode => {
  let decode = decoders.get(codec)
  if (decode === undefined) {
    const { schema, whenNull } = codec
    decode =
      whenNull === "absent" || SchemaAST.isOptional(schema.ast)
        ? compileOptional(codec)
        : schema.ast === Schema.DateFromMillis.ast
          ? compileMillis(schema)
          : compile(schema)
    decoders.set(codec, decode)
  }
  return decode
}

/** A row's primary key as text, unless it is hidden or sensitive. */
export const keyOf = ({ properties, table }: Layout, row: WireRow): string | undefined => {
  const parts = table.primaryKey.map((key) => properties.find(({ field }) => field === key && key.json !== undefined))
  if (parts.length === 0 || parts.includes(undefined)) return undefined
  return parts.map((part) => part && wireText(row[part.position])).join(", ")
}

export const rowLabel = (table: string, key: string | undefined): string =>
  key === undefined ? `a row of ${table}` : `the row of ${table} with key ${key}`

const decodeFailed = (
  path: string,
  layout: Layout,
  { field, name }: Property,
  row: WireRow,
  why: string
): QueryError => {
  const table = layout.table.name
  const key = field !== undefined && layout.table.primaryKey.includes(field) ? undefined : keyOf(layout, row)
  const message = `In ${rowLabel(table, key)}, "${name}" ${why}.`
  return failure(new DecodeFailed({ path: `${path}.${name}`, table, column: name, key, message }))
}

const isNull = "is NULL. Make its Schema nullable, with Schema.NullOr"

const whyUnfit = ({ fix = "Mend the row, or declare the field as its column is", message }: Unfit): string =>
  `${message}. ${fix}`

/** The failure for the first plain field of a row that cannot be read. */
export const unreadable = (path: string, layout: Layout, row: WireRow): Error => {
  for (const property of layout.properties) {
    const { codec, position } = property
    try {
      if (row[position] !== null) codec.read(row[position])
      else if (codec.whenNull === undefined) return decodeFailed(path, layout, property, row, isNull)
    } catch (error) {
      if (error instanceof Unfit) return decodeFailed(path, layout, property, row, whyUnfit(error))
      throw error
    }
  }
  return new Error("effect-preload: a row failed to build, though each of its values can be read")
}

const failedIndex = (issue: SchemaIssue.Issue): number =>
  issue._tag === "Pointer" ? Number(issue.path[0]) : issue._tag === "Composite" ? failedIndex(issue.issues[0]) : 0

const decodeColumn = (
  path: string,
  layout: Layout,
  property: Property,
  rows: Rows,
  values: Column
): Effect.Effect<Column, QueryError> => {
  const { codec, position } = property
  return Effect.mapErrorEager(decoderOf(codec)(values), (issue) => {
    const row = rows[failedIndex(issue)]
    const why =
      row[position] === null && codec.whenNull === undefined
        ? isNull
        : `does not fit its Schema, which expects ${expectation(codec.declared.ast)}. Mend the row, or widen the Schema`
    return decodeFailed(path, layout, property, row, why)
  })
}

/** A column of decoded values for each of some properties of a layout. */
export const decodeColumns = (
  path: string,
  layout: Layout,
  properties: ReadonlyArray<Property>,
  rows: Rows
): Effect.Effect<ReadonlyArray<Column>, QueryError> => {
  const columns = properties.map(() => new Array<unknown>(rows.length))
  let index = 0
  let at = 0
  try {
    // Rows that are sorted by parent lie scattered in memory, so each is visited only once.
    for (; index < rows.length; index++) {
      const row = rows[index]
      for (at = 0; at < properties.length; at++) {
        const { codec, position } = properties[at]
        const wire = row[position]
        columns[at][index] = wire !== null ? codec.read(wire) : codec.whenNull === "undefined" ? undefined : null
      }
    }
  } catch (error) {
    if (!(error instanceof Unfit)) return Effect.die(error)
    return Effect.fail(decodeFailed(path, layout, properties[at], rows[index], whyUnfit(error)))
  }
  return allEager(properties.map((property, column) => decodeColumn(path, layout, property, rows, columns[column])))
}
