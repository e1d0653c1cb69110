/** A table as the untyped core sees it. */
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { describe, invalid, unknownName } from "../errors.ts"
import {
  expectChoice,
  expectList,
  expectNames,
  expectOptions,
  expectUsableName,
  type Input,
  isPlain
} from "../input.ts"
import { type Codec, codecOf } from "../values/codec.ts"
import { makeWriteModel, unionWriteModel, type WriteModel, writeOptions } from "./writeModel.ts"

export interface Field {
  readonly name: string
  readonly column: string
  readonly codec: Codec
  /** The field in the model's `json` variant. `undefined` for a `Model.Sensitive` field. */
  readonly json: Schema.Top | undefined
  /** Identifies the field in a cache key: see `structuralCache.ts`. */
  readonly cacheId: number | string
}

export interface TableModel {
  readonly name: string
  readonly sqlName: string
  readonly sqlSchema: string | undefined
  readonly fields: ReadonlyMap<string, Field>
  readonly primaryKey: ReadonlyArray<Field>
  /** Fields that every row has: the primary key, and a subtype's discriminator. */
  readonly keys: ReadonlyArray<Field>
  /** The permanent scope: a filter, a function that gives one, or `undefined`. */
  readonly where: unknown
  /** The fields that are loaded only when they are asked for. A union leaves out what any of its subtypes does. */
  readonly omit: ReadonlyArray<string>
  /** Present for a union of subtypes, whose `fields` are those that all of them have. */
  readonly union: Union | undefined
  readonly writes: WriteModel
  /** What `Table.make` was given, for `Table.extend` to start from. */
  readonly definition: { readonly schema: unknown; readonly options: Input }
  readonly cacheId: number
}

export interface Union {
  readonly discriminator: Field
  readonly subtypes: ReadonlyArray<Subtype>
  /** What becomes of a row that is of none of the subtypes. */
  readonly others: "fail" | "skip"
}

export interface Subtype {
  readonly table: TableModel
  /** The discriminator's stored value, as text. */
  readonly type: string
}

export const TableTypeId: unique symbol = Symbol.for("~effect-preload/Table")

export const modelOf = (path: string, table: unknown): TableModel => {
  if (Predicate.hasProperty(table, TableTypeId)) return table[TableTypeId] as TableModel
  throw invalid(path, `Expected a table from Table.make, but got ${describe(table)}.`)
}

let lastId = 0

/** A number that no other table, field or hop has. */
export const nextCacheId = (): number => ++lastId

export const fieldsNamed = (path: string, fields: ReadonlyMap<string, Field>, names: unknown): ReadonlyArray<Field> =>
  expectNames(path, names).map((name) => {
    const field = fields.get(name)
    if (field === undefined) throw unknownName(path, "column", name, fields.keys())
    return field
  })

const expectIdentifier = (path: string, value: unknown): string => {
  if (typeof value === "string" && value !== "" && !value.includes("\0")) return value
  throw invalid(path, "Expected a name: a string that is not empty and holds no NUL character.")
}

const conventions = {
  snake_case: (name: string): string =>
    name
      .replace(/([\p{Ll}\d])(\p{Lu})/gu, "$1_$2")
      .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1_$2")
      .toLowerCase(),
  PascalCase: (name: string): string => name.replace(/^./u, (first) => first.toUpperCase())
}

const columnNamer = (path: string, names: ReadonlyArray<string>, option: unknown): ((name: string) => string) => {
  if (option === undefined) return (name) => name
  if (!isPlain(option)) return conventions[expectChoice(path, option, ["snake_case", "PascalCase"])]
  for (const name of Object.keys(option)) if (!names.includes(name)) throw unknownName(path, "field", name, names)
  return (name) => (Object.hasOwn(option, name) ? expectIdentifier(`${path}.${name}`, option[name]) : name)
}

type Fields = Readonly<Record<string, Schema.Top>>

const fieldsOf = (schema: unknown): Fields | undefined =>
  Schema.isSchema(schema) && Predicate.hasProperty(schema, "fields") ? (schema.fields as Fields) : undefined

export const makeTable = (name: string, schema: unknown, input: unknown): TableModel => {
  expectIdentifier("Table.make", name)
  const options = expectOptions(name, input, [
    "primaryKey",
    "sqlName",
    "sqlSchema",
    "where",
    "columnNames",
    "omit",
    ...writeOptions
  ])
  const declared = fieldsOf(schema)
  if (declared === undefined) {
    throw invalid(name, `Expected a Schema.Struct, a Schema.Class or a Model.Class, but got ${describe(schema)}.`)
  }
  const json = (Predicate.hasProperty(schema, "json") ? fieldsOf(schema.json) : undefined) ?? declared
  const columnOf = columnNamer(`${name}.columnNames`, Object.keys(declared), options.columnNames)
  const fields = new Map<string, Field>()
  for (const [field, fieldSchema] of Object.entries(declared)) {
    expectUsableName(name, field)
    fields.set(field, {
      name: field,
      column: columnOf(field),
      codec: codecOf(fieldSchema),
      json: Object.hasOwn(json, field) ? json[field] : undefined,
      cacheId: nextCacheId()
    })
  }
  const primaryKey = fieldsNamed(`${name}.primaryKey`, fields, options.primaryKey ?? [])
  const { where } = options
  const discriminators = [...fields.values()].filter(
    (field) => isPlain(where) && Object.hasOwn(where, field.name) && SchemaAST.isLiteral(field.codec.declared.ast)
  )
  const keys = [...primaryKey, ...discriminators]
  const omitted = fieldsNamed(`${name}.omit`, fields, options.omit ?? []).filter((field) => !keys.includes(field))
  return {
    name,
    sqlName: expectIdentifier(`${name}.sqlName`, options.sqlName ?? name),
    sqlSchema: options.sqlSchema === undefined ? undefined : expectIdentifier(`${name}.sqlSchema`, options.sqlSchema),
    fields,
    primaryKey,
    keys,
    where,
    omit: omitted.map((field) => field.name),
    union: undefined,
    writes: makeWriteModel(name, schema, declared, options),
    definition: { schema, options },
    cacheId: nextCacheId()
  }
}

const storage = (table: TableModel): string =>
  JSON.stringify([table.sqlSchema, table.sqlName, table.primaryKey.map((field) => [field.name, field.column])])

export const makeUnion = (name: string, tableList: unknown, input: unknown): TableModel => {
  expectIdentifier("Table.union", name)
  const options = expectOptions(name, input, ["discriminator", "where", "others"])
  const [discriminator] = expectNames(name, options.discriminator)
  const others = expectChoice(`${name}.others`, options.others ?? "fail", ["fail", "skip"])
  const tables = expectList(name, tableList, "tables").map((table) => modelOf(name, table))
  const first = tables.at(0)
  if (first === undefined) throw invalid(name, "A union needs at least one subtype.")
  const subtypes = tables.map((table): Subtype => {
    const path = `${name}.${table.name}`
    if (storage(table) !== storage(first)) {
      throw invalid(path, `Subtypes share one SQL table. Give it the sqlName and primaryKey of ${first.name}.`)
    }
    const field = table.keys.find((key) => key.name === discriminator)
    const stored = field && SchemaAST.toEncoded(field.codec.declared.ast)
    if (stored === undefined || !SchemaAST.isLiteral(stored)) {
      throw invalid(
        path,
        `A subtype declares "${discriminator}" as a Schema.Literal, and names it in its where option.`
      )
    }
    return { table, type: String(stored.literal) }
  })
  if (new Set(subtypes.map(({ type }) => type)).size < subtypes.length) {
    throw invalid(name, `Two subtypes have the same "${discriminator}". Give each its own value.`)
  }
  const fields = new Map<string, Field>()
  for (const field of first.fields.values()) {
    const twins = tables.flatMap((table) => table.fields.get(field.name) ?? [])
    if (twins.length < tables.length || twins.some((twin) => twin.column !== field.column)) continue
    const schemas = [...new Set(twins.map((twin) => twin.codec.declared))]
    const codec = schemas.length === 1 ? field.codec : codecOf(Schema.Union(schemas))
    const json = twins.some((twin) => twin.json === undefined)
      ? undefined
      : schemas.length === 1
        ? field.json
        : codec.declared
    fields.set(field.name, { ...field, codec, json, cacheId: nextCacheId() })
  }
  const shared = (names: ReadonlyArray<string>): ReadonlyArray<Field> => fieldsNamed(name, fields, names)
  const primaryKey = shared(first.primaryKey.map((field) => field.name))
  const [field] = shared([discriminator])
  return {
    ...first,
    name,
    fields,
    primaryKey,
    keys: [...primaryKey, field],
    where: options.where,
    omit: [...new Set(tables.flatMap((table) => table.omit))],
    union: { discriminator: field, subtypes, others },
    writes: unionWriteModel(
      name,
      tables.map((table) => table.writes),
      fields
    ),
    cacheId: nextCacheId()
  }
}
