/**
 * Tables: a name, fields from a Schema, and how they map to SQL.
 *
 * A table has no associations of its own. Those come in `Catalog.make`, so that tables can refer to each other.
 */
import type * as Schema from "effect/Schema"
import type * as SchemaAST from "effect/SchemaAST"
import { extendTable } from "./internal/model/tableExtension.ts"
import { makeTable, makeUnion, modelOf, type TableModel, TableTypeId } from "./internal/model/tableModel.ts"
import type { Scope, ScopeNames } from "./internal/types/filterTypes.ts"
import type { UnknownIn } from "./internal/types/mistake.ts"
import type { Said } from "./internal/types/writeTypes.ts"

/** What a table's fields come from: a `Schema.Struct`, a `Schema.Class` or a `Model.Class`. */
export interface Source {
  readonly fields: Schema.Struct.Fields
}

/**
 * A table or a view. `PrimaryKey` lists the key's fields, `Keys` names the fields that every row has, `Subtypes`
 * holds the members of a union, and `Omitted` names the fields that are loaded only when they are asked for.
 * `Written` says which fields an insert may leave out, and which are generated.
 */
export interface Table<
  out Name extends string,
  out From extends Source,
  out PrimaryKey extends ReadonlyArray<string>,
  out Keys extends string = PrimaryKey[number],
  out Subtypes extends Any = never,
  out Omitted extends string = never,
  out Written = {}
> {
  /** Its name in the catalog. */
  readonly name: Name
  /** For the compiler alone: this property does not exist at run time. */
  readonly "~table": {
    readonly fields: From["fields"]
    readonly source: From
    readonly primaryKey: PrimaryKey
    readonly keys: Keys
    readonly subtypes: Subtypes
    readonly omitted: Omitted
    readonly writing: Written
  }
}

/**
 * A part of the type of a table or an association: the fields that an insert may leave out, and those that are never
 * written. It is exported so that declaration files can name it.
 */
export interface Writing<out Optional, out Generated = never> {
  // Both are optional, so that a type that was annotated without them still fits.
  readonly optional?: Optional
  readonly generated?: Generated
}

/** Any table. */
export interface Any {
  readonly name: string
  readonly "~table": {
    readonly fields: Schema.Struct.Fields
    readonly source: unknown
    readonly primaryKey: ReadonlyArray<string>
    readonly keys: string
    readonly subtypes: Any
    readonly omitted: string
    readonly writing: unknown
  }
}

type FieldName<From extends Source> = keyof From["fields"] & string

type Discriminators<Fields, Name> = Name extends keyof Fields & string
  ? Fields[Name] extends { readonly ast: SchemaAST.Literal }
    ? Name
    : never
  : never

type CheckedFields<From extends Source, Name extends string, Names> = [Names] extends [FieldName<From>]
  ? unknown
  : UnknownIn<"column", Exclude<Names, FieldName<From>>, Name>

/** A list from which `Names` is inferred. An editor completes it with the table's fields. */
type FieldList<From extends Source, Name extends string, Names> = ReadonlyArray<Names | NoInfer<FieldName<From>>> &
  NoInfer<CheckedFields<From, Name, Names>>

type Listed<Key> = Key extends string ? readonly [Key] : Key

/** The typed API meets the untyped core here. */
const expose = (model: TableModel): never => Object.freeze({ name: model.name, [TableTypeId]: model }) as never

/**
 * Declares a table or a view, with the fields of a Schema. Throws `QueryError` if the definition cannot work.
 *
 * @example
 * const posts = Table.make("posts", Post, { primaryKey: "id", columnNames: "snake_case", omit: ["metadata"] })
 */
export const make = <
  const Name extends string,
  From extends Source,
  const Key extends FieldName<From> | ReadonlyArray<FieldName<From>> = readonly [],
  Scoped extends PropertyKey = never,
  Omitted extends string = never,
  Defaults extends string = never,
  Generated extends string = never
>(
  name: Name,
  schema: From,
  options?: {
    /**
     * One field, or a list for a composite key. A table without one has no `find`, `page` or `stream`.
     *
     * @example
     * Table.make("postTags", PostTag, { primaryKey: ["postId", "tagId"] })
     */
    readonly primaryKey?: Key
    /**
     * The table's name in SQL, if it differs from its name in the catalog.
     *
     * @example
     * Table.make("posts", Post, { sqlName: "blog_posts" })
     */
    readonly sqlName?: string
    /**
     * The SQL schema that holds the table, if it is not the connection's default.
     *
     * @example
     * Table.make("posts", Post, { sqlSchema: "archive" })
     */
    readonly sqlSchema?: string
    /**
     * How fields are named in SQL: a convention, or a name for each field that differs. By default they are the same.
     *
     * @example
     * Table.make("posts", Post, { columnNames: { userId: "author_id" } })
     */
    readonly columnNames?: "snake_case" | "PascalCase" | { readonly [K in FieldName<From>]?: string }
    /**
     * Heavy fields, which are loaded only when `add` or `columns` asks for them. Filters and sorts can still use them.
     *
     * @example
     * Table.make("posts", Post, { omit: ["body", "metadata"] })
     */
    readonly omit?: FieldList<From, Name, Omitted>
    /**
     * Fields that the database fills in, so an insert may leave them out. A nullable field may always be left out.
     *
     * @example
     * Table.make("posts", Post, { defaults: ["id", "views", "createdAt"] })
     */
    readonly defaults?: FieldList<From, Name, Defaults>
    /**
     * Fields that the database computes. They are never written.
     *
     * @example
     * Table.make("posts", Post, { generated: ["id"] })
     */
    readonly generated?: FieldList<From, Name, Generated>
    /**
     * An integer field for optimistic locking. Every update adds one to it. An update that gives it fails with `Stale`
     * if the row has another value.
     *
     * @example
     * const Page = Schema.Struct({ id: Schema.Int, revision: Schema.Int })
     * Table.make("pages", Page, { primaryKey: "id", version: "revision" })
     */
    readonly version?: NoInfer<FieldName<From>>
    /**
     * A nullable time that `delete` sets, instead of removing the row. Reads and writes then leave the row out.
     *
     * @example
     * Table.make("posts", Post, { primaryKey: "id", softDelete: "deletedAt" })
     */
    readonly softDelete?: NoInfer<FieldName<From>>
    /**
     * A filter that applies wherever the table is used. If it names a `Schema.Literal` field, that field is the
     * discriminator of a subtype, and is always loaded.
     *
     * @example
     * Table.make("posts", Post, { where: { deletedAt: null } })
     */
    readonly where?: NoInfer<Scope<From["fields"]>> & ScopeNames<Name, FieldName<From>, Scoped>
  }
): Table<
  Name,
  From,
  Listed<Key>,
  Listed<Key>[number] | Discriminators<From["fields"], Scoped>,
  never,
  NoInfer<Omitted>,
  Writing<Defaults | Scoped, Generated>
> => expose(makeTable(name, schema, options ?? {}))

/** The Schemas of some fields. A field of `Model` has one for each of its variants. */
type NewFields = Readonly<Record<string, Schema.Top | { readonly schemas: { readonly select: Schema.Top } }>>

type InVariant<Field, V> = Field extends Schema.Top
  ? Field
  : Field extends { readonly schemas: infer All }
    ? Extract<All[V & keyof All], Schema.Top>
    : never

type Variant<Old extends Schema.Struct.Fields, Fields, V> = Schema.Struct<{
  readonly [
    K in keyof Old as K extends keyof Fields ? ([InVariant<Fields[K], V>] extends [never] ? never : K) : K
  ]: K extends keyof Fields ? InVariant<Fields[K], V> : Old[K]
}>

type Refitted<From, Fields> = keyof Fields extends never
  ? Extract<From, Source>
  : From extends { readonly fields: infer Old extends Schema.Struct.Fields }
    ? Fields[keyof Fields] extends Schema.Top
      ? Variant<Old, Fields, "select">
      : Variant<Old, Fields, "select"> & {
          readonly [V in "insert" | "update" | "json" | "jsonCreate" | "jsonUpdate"]: Variant<Old, Fields, V>
        }
    : never

/**
 * The same table with other Schemas for some of its fields, and with more options. Lists are added to the table's own.
 * Use it to adjust a generated table from a file of your own, and give the result to `Catalog.extend` under `replace`.
 *
 * @example
 * Table.extend(posts, { omit: ["metadata"], softDelete: "deletedAt" })
 */
export const extend = <
  T extends Any,
  Fields extends NewFields = {},
  Scoped extends PropertyKey = never,
  Omitted extends string = never,
  Defaults extends string = never,
  Generated extends string = never
>(
  table: T,
  changes: {
    /**
     * Other Schemas for some fields, such as a branded id, a typed JSON document or `Model.DateTimeUpdateFromDate`.
     * Not for a table that was made from a `Model.Class`.
     *
     * @example
     * const sites = Table.make("sites", Schema.Struct({ id: Schema.Int, theme: Schema.Json }))
     * Table.extend(sites, { fields: { theme: Schema.Struct({ name: Schema.String }) } })
     */
    readonly fields?: Fields & NoInfer<CheckedFields<T["~table"], T["name"], keyof Fields>>
    /**
     * Heavy fields, which are loaded only when `add` or `columns` asks for them.
     *
     * @example
     * Table.extend(posts, { omit: ["metadata"] })
     */
    readonly omit?: FieldList<T["~table"], T["name"], Omitted>
    /**
     * Fields that the database fills in, as a trigger may, so an insert may leave them out.
     *
     * @example
     * Table.extend(posts, { defaults: ["createdAt"] })
     */
    readonly defaults?: FieldList<T["~table"], T["name"], Defaults>
    /**
     * Fields that are never written.
     *
     * @example
     * Table.extend(posts, { generated: ["views"] })
     */
    readonly generated?: FieldList<T["~table"], T["name"], Generated>
    /**
     * An integer field for optimistic locking. Every update adds one to it.
     *
     * @example
     * const pages = Table.make("pages", Schema.Struct({ id: Schema.Int, revision: Schema.Int }), { primaryKey: "id" })
     * Table.extend(pages, { version: "revision" })
     */
    readonly version?: NoInfer<FieldName<T["~table"]>>
    /**
     * A nullable time that `delete` sets, instead of removing the row.
     *
     * @example
     * Table.extend(posts, { softDelete: "deletedAt" })
     */
    readonly softDelete?: NoInfer<FieldName<T["~table"]>>
    /**
     * A filter that applies wherever the table is used.
     *
     * @example
     * Table.extend(posts, { where: { tenantId: 7 } })
     */
    readonly where?: NoInfer<Scope<Refitted<T["~table"]["source"], Fields>["fields"]>> &
      ScopeNames<T["name"], FieldName<T["~table"]>, Scoped>
  }
): Table<
  T["name"],
  Refitted<T["~table"]["source"], Fields>,
  T["~table"]["primaryKey"],
  T["~table"]["keys"] | Discriminators<Refitted<T["~table"]["source"], Fields>["fields"], Scoped>,
  never,
  T["~table"]["omitted"] | Omitted,
  Writing<
    Said<T["~table"]["writing"], "optional"> | Defaults | Scoped,
    Said<T["~table"]["writing"], "generated"> | Generated
  >
> => expose(extendTable(modelOf("Table.extend", table), changes))

type Shared<T extends Any> = {
  readonly fields: { readonly [K in keyof T["~table"]["fields"]]: T["~table"]["fields"][K] }
}

/**
 * Declares a table whose rows are of several subtypes (single-table inheritance). Each row is decoded as its subtype,
 * and can load that subtype's associations. Filters and sorts can use the fields that all the subtypes have.
 *
 * @example
 * const stored = { sqlName: "pets", primaryKey: "id" } as const
 * const Cat = Schema.Struct({ id: Schema.Int, kind: Schema.Literal("cat") })
 * const Dog = Schema.Struct({ id: Schema.Int, kind: Schema.Literal("dog"), breed: Schema.String })
 * const cats = Table.make("cats", Cat, { ...stored, where: { kind: "cat" } })
 * const dogs = Table.make("dogs", Dog, { ...stored, where: { kind: "dog" } })
 * const pets = Table.union("pets", [cats, dogs], { discriminator: "kind" })
 */
export const union = <const Name extends string, Subtype extends Any>(
  name: Name,
  subtypes: ReadonlyArray<Subtype>,
  options: {
    /** The field whose value tells the subtypes apart. */
    readonly discriminator: NoInfer<Exclude<Subtype["~table"]["keys"], Subtype["~table"]["primaryKey"][number]>>
    /** A filter that applies wherever the union is used. It does not apply to a subtype's own table. */
    readonly where?: NoInfer<Scope<Shared<Subtype>["fields"]>>
    /** What to do with a row of any other subtype: `"fail"` with `UnknownType` (the default), or `"skip"` it. */
    readonly others?: "fail" | "skip"
  }
): Table<
  Name,
  Shared<Subtype>,
  Subtype["~table"]["primaryKey"],
  Subtype["~table"]["keys"],
  Subtype,
  Subtype["~table"]["omitted"]
> => expose(makeUnion(name, subtypes, options))
