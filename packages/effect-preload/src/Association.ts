/**
 * Associations between tables, for `Catalog.make`.
 *
 * An association is a Schema of what it loads whole: a list of its target, or its target or null. Its scope (`where`,
 * `orderBy`, `limit`) defines its rows for every use: loading, filtering, counting and sorting.
 */
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import type * as SchemaAST from "effect/SchemaAST"
import type { Direction } from "./Filter.ts"
import { expectObject } from "./internal/input.ts"
import { AssociationTypeId, type Definition } from "./internal/model/associationModel.ts"
import { modelOf, type TableModel } from "./internal/model/tableModel.ts"
import type { FieldFilter, Scope, ScopeNames } from "./internal/types/filterTypes.ts"
import type { ListKind } from "./internal/types/lookup.ts"
import type { UnknownIn } from "./internal/types/mistake.ts"
import type { FragmentSort } from "./internal/types/sortTypes.ts"
import type * as Table from "./Table.ts"

type Kind = "belongsTo" | "polymorphic" | "hasOne" | "hasOneThrough" | ListKind

type Fields<T extends Table.Any> = T["~table"]["fields"]

type Members<T extends Table.Any> = [T["~table"]["subtypes"]] extends [never] ? T : T["~table"]["subtypes"]

type Without<T extends Table.Any, Omitted> = [Omitted] extends [never]
  ? Fields<T>
  : { readonly [K in keyof Fields<T> as Exclude<K, Exclude<Omitted, T["~table"]["keys"]>>]: Fields<T>[K] }

type RowOf<T, Side extends "Type" | "Encoded", K> = T extends Table.Any
  ? MemberRow<Members<T>, T["~table"]["omitted"], Side, K>
  : never

type MemberRow<T, Omitted, Side extends "Type" | "Encoded", K> = T extends Table.Any
  ? Schema.Struct<Without<T, Omitted>>[Side] & (K extends "polymorphic" ? { readonly _tag: T["name"] } : unknown)
  : never

type Holding<Row, K, Required> = K extends ListKind ? ReadonlyArray<Row> : Required extends true ? Row : Row | null

type Lazy = Schema.BottomLazy<SchemaAST.AST, Schema.Top>

/** A Schema's members, as a mapped type, which the compiler does not work out again for each association. */
type AnySchema = { [K in keyof Lazy]: Lazy[K] }

/**
 * An association to `Target`. `OwnerKeys` and `TargetKeys` are the fields, other than primary keys, that it matches
 * on each side. For a many-to-many, `TargetKeys` are those of its `Junction`. `Via` is the steps of a chain.
 * `Written` names the fields that its scope may fill in.
 */
export interface Association<
  in out Target extends Table.Any,
  out K extends Kind,
  out Required extends boolean,
  out OwnerKeys extends string,
  out TargetKeys extends string,
  out Junction extends Table.Any = never,
  out Via extends ReadonlyArray<string> = never,
  out Written = {}
> extends AnySchema {
  new (_: never): {}
  readonly Type: Holding<RowOf<Target, "Type", K>, K, Required>
  readonly Encoded: Holding<RowOf<Target, "Encoded", K>, K, Required>
  readonly DecodingServices: Fields<Target>[keyof Fields<Target>]["DecodingServices"]
  readonly EncodingServices: Fields<Target>[keyof Fields<Target>]["EncodingServices"]
  /** For the compiler alone: this property does not exist at run time. */
  readonly "~association": {
    readonly target: Target
    readonly kind: K
    readonly required: Required
    readonly ownerKeys: OwnerKeys
    readonly targetKeys: TargetKeys
    readonly junction: Junction
    readonly via: Via
    readonly writing: Written
  }
}

/** Any association. */
export interface Any {
  readonly "~association": {
    readonly target: Table.Any
    readonly kind: Kind
    readonly required: boolean
    readonly ownerKeys: string
    readonly targetKeys: string
    readonly junction: Table.Any
    readonly via: ReadonlyArray<string>
    readonly writing: unknown
  }
}

type FieldName<T extends Table.Any> = keyof Fields<T> & string

type OneOrMore<Name extends string> = Name | ReadonlyArray<Name>

type Sort<T extends Table.Any> = { readonly [K in FieldName<T>]?: Direction }

type Sorts<T extends Table.Any, Extra = unknown> =
  | (Sort<T> & Extra)
  | FragmentSort<FieldName<T>>
  | ReadonlyArray<(Sort<T> & Extra) | FragmentSort<FieldName<T>>>

interface Sorted<T extends Table.Any> {
  /**
   * Only the rows that match this filter belong to the association. A function is called each time a query runs.
   *
   * @example
   * Association.hasManyThrough(users, { via: ["comments", "author"], where: { tenantId: 7 } })
   */
  readonly where?: Scope<Fields<T>>
  /**
   * The order of the association's rows. The primary key breaks ties.
   *
   * @example
   * Association.hasManyThrough(users, { via: ["comments", "author"], orderBy: { name: "asc" } })
   */
  readonly orderBy?: Sorts<T>
}

interface Limited<T extends Table.Any> extends Sorted<T> {
  /**
   * At most this many rows for each owner.
   *
   * @example
   * Association.hasManyThrough(users, { via: ["comments", "author"], limit: 3 })
   */
  readonly limit?: number
}

/** One interface, and no intersection, so that the compiler works out only the options that are given. */
interface Inverse<
  T extends Table.Any,
  ForeignKey extends string,
  References extends string,
  Scoped extends PropertyKey
> {
  /**
   * The field of the target that points at the owner, or a list for a composite key.
   *
   * @example
   * Association.hasMany(comments, { foreignKey: "postId" })
   */
  readonly foreignKey: OneOrMore<ForeignKey>
  /**
   * The field of the owner that the foreign key points at, if it is not the primary key.
   *
   * @example
   * Association.hasMany(posts, { foreignKey: "tenantId", references: "tenantId" })
   */
  readonly references?: OneOrMore<References>
  /**
   * For the inverse of a polymorphic association: the target's type column.
   *
   * @example
   * const Like = Schema.Struct({ id: Schema.Int, subjectType: Schema.String, subjectId: Schema.Int })
   * const likes = Table.make("likes", Like, { primaryKey: "id" })
   * Association.hasMany(likes, { foreignKey: "subjectId", typeKey: "subjectType", typeValue: "Post" })
   */
  readonly typeKey?: ForeignKey
  /**
   * For the inverse of a polymorphic association: the value that `typeKey` has for this owner.
   *
   * @example
   * const Like = Schema.Struct({ id: Schema.Int, subjectType: Schema.String, subjectId: Schema.Int })
   * const likes = Table.make("likes", Like, { primaryKey: "id" })
   * Association.hasMany(likes, { foreignKey: "subjectId", typeKey: "subjectType", typeValue: "Post" })
   */
  readonly typeValue?: string
  /**
   * What happens to these rows when their owner is deleted, if no constraint handles that. By default, nothing.
   *
   * @example
   * Association.hasMany(comments, { foreignKey: "postId", onDelete: "delete" })
   */
  readonly onDelete?: "delete" | "unlink" | "refuse"
  /**
   * Only the rows that match this filter belong to the association. A function is called each time a query runs. Rows
   * that you insert through the association get its plain values.
   *
   * @example
   * Association.hasMany(comments, { foreignKey: "postId", where: { published: true } })
   */
  readonly where?: NoInfer<Scope<Fields<T>>> & ScopeNames<T["name"], FieldName<T>, Scoped>
  /**
   * The order of the association's rows. The primary key breaks ties.
   *
   * @example
   * Association.hasMany(comments, { foreignKey: "postId", orderBy: { createdAt: "desc" } })
   */
  readonly orderBy?: NoInfer<Sorts<T>>
}

interface InverseList<
  T extends Table.Any,
  ForeignKey extends string,
  References extends string,
  Scoped extends PropertyKey
> extends Inverse<T, ForeignKey, References, Scoped> {
  /**
   * At most this many rows for each owner.
   *
   * @example
   * Association.hasMany(comments, { foreignKey: "postId", orderBy: { upvotes: "desc" }, limit: 3 })
   */
  readonly limit?: number
}

interface Requirable<Required extends boolean> {
  /**
   * The row always exists, so its type has no null. A missing row fails the query with `DanglingReference`.
   *
   * @example
   * Association.hasOneThrough(users, { via: ["post", "author"], required: true })
   */
  readonly required?: Required
}

interface Repeatable {
  /**
   * By default each target comes once. With `false`, it comes once for each row that leads to it.
   *
   * @example
   * Association.hasManyThrough(users, { via: ["comments", "author"], distinct: false })
   */
  readonly distinct?: boolean
}

/** The fields that a table's rows have unless a query says otherwise: one set, or one for each subtype of a union. */
const usualFields = (model: TableModel): ReadonlyArray<Schema.Struct.Fields> =>
  (model.union?.subtypes.map((member) => member.table) ?? [model]).map(({ fields }) =>
    Object.fromEntries(
      [...fields].flatMap(([name, { codec }]) => (model.omit.includes(name) ? [] : [[name, codec.declared]]))
    )
  )

const rowSchema = (kind: Definition["kind"], target: unknown): Schema.Top => {
  const path = `Association.${kind}`
  if (kind !== "polymorphic") {
    const model = modelOf(path, target)
    const rows = usualFields(model).map((fields) => Schema.Struct(fields))
    return model.union === undefined ? rows[0] : Schema.Union(rows)
  }
  const tables = Object.values(expectObject(path, target, "an object of type values and tables"))
  return Schema.Union(
    tables.flatMap((table) => {
      const model = modelOf(path, table)
      return usualFields(model).map((fields) => Schema.TaggedStruct(model.name, fields))
    })
  )
}

/** The typed API meets the untyped core here. `Catalog.make` checks the definition. */
const make = (kind: Definition["kind"], target: unknown, options: unknown): never => {
  const row = rowSchema(kind, target)
  const isList = kind === "hasMany" || kind === "manyToMany" || kind === "hasManyThrough"
  const isRequired = Predicate.hasProperty(options, "required") && options.required === true
  const { ast } = isList ? Schema.Array(row) : isRequired ? row : Schema.NullOr(row)
  return Schema.make<Schema.Top>(ast, { [AssociationTypeId]: { kind, target, options } satisfies Definition }) as never
}

/**
 * The row that the owner's foreign key points at, or null.
 *
 * @example
 * Catalog.make([posts, users], { posts: { author: Association.belongsTo(users, { foreignKey: "userId" }) } })
 */
export const belongsTo = <
  T extends Table.Any,
  ForeignKey extends string,
  References extends string = never,
  Required extends boolean = false
>(
  target: T,
  options: {
    /**
     * The field of the owner that points at the target, or a list for a composite key.
     *
     * @example
     * Association.belongsTo(users, { foreignKey: "userId" })
     */
    readonly foreignKey: OneOrMore<ForeignKey>
    /**
     * The field of the target that the foreign key points at, if it is not the primary key.
     *
     * @example
     * Association.belongsTo(users, { foreignKey: "authorEmail", references: "email" })
     */
    readonly references?: OneOrMore<References | NoInfer<FieldName<T>>> &
      NoInfer<
        [References] extends [FieldName<T>]
          ? unknown
          : UnknownIn<"column", Exclude<References, FieldName<T>>, T["name"]>
      >
    /**
     * Only the rows that match this filter belong to the association. A function is called each time a query runs.
     *
     * @example
     * Association.belongsTo(posts, { foreignKey: "postId", where: { deletedAt: null } })
     */
    readonly where?: NoInfer<Scope<Fields<T>>>
    /**
     * The row always exists, so its type has no null. A missing row fails the query with `DanglingReference`.
     *
     * @example
     * Association.belongsTo(users, { foreignKey: "userId", required: true })
     */
    readonly required?: Required
  }
): Association<T, "belongsTo", Required, ForeignKey, References> => make("belongsTo", target, options)

/**
 * A row in one of several tables. The owner's `typeKey` says which table, and its `foreignKey` says which row.
 * `targets` maps each stored type to its table. A loaded row has its table's name in `_tag`.
 *
 * @example
 * Association.polymorphic({ Post: posts, Comment: comments }, { foreignKey: "subjectId", typeKey: "subjectType" })
 */
export const polymorphic = <
  Targets extends Readonly<Record<string, Table.Any>>,
  Keys extends string,
  Required extends boolean = false
>(
  targets: Targets,
  options: {
    /**
     * The field of the owner that holds the target's key, or a list for a composite key.
     *
     * @example
     * Association.polymorphic({ Post: posts }, { foreignKey: "subjectId", typeKey: "subjectType" })
     */
    readonly foreignKey: OneOrMore<Keys>
    /**
     * The field of the owner that says which table the target is in.
     *
     * @example
     * Association.polymorphic({ Post: posts }, { foreignKey: "subjectId", typeKey: "subjectType" })
     */
    readonly typeKey: Keys
  } & Requirable<Required>
): Association<Targets[keyof Targets], "polymorphic", Required, Keys, never> => make("polymorphic", targets, options)

/**
 * The row whose foreign key points at the owner, or null. Of several, it is the first by `orderBy` and then by primary
 * key.
 *
 * @example
 * const latest = Association.hasOne(comments, { foreignKey: "postId", orderBy: { createdAt: "desc" } })
 * Catalog.make([posts, comments], { posts: { latest } })
 */
export const hasOne = <
  T extends Table.Any,
  ForeignKey extends FieldName<T>,
  References extends string = never,
  Required extends boolean = false,
  Scoped extends PropertyKey = never
>(
  target: T,
  options: Inverse<T, ForeignKey, References, Scoped> & Requirable<Required>
): Association<T, "hasOne", Required, References, ForeignKey, never, never, Table.Writing<Scoped>> =>
  make("hasOne", target, options)

/**
 * The list of rows whose foreign key points at the owner.
 *
 * @example
 * Catalog.make([posts, comments], { posts: { comments: Association.hasMany(comments, { foreignKey: "postId" }) } })
 */
export const hasMany = <
  T extends Table.Any,
  ForeignKey extends FieldName<T>,
  References extends string = never,
  Scoped extends PropertyKey = never
>(
  target: T,
  options: InverseList<T, ForeignKey, References, Scoped>
): Association<T, "hasMany", false, References, ForeignKey, never, never, Table.Writing<Scoped>> =>
  make("hasMany", target, options)

/**
 * The rows that a junction table pairs with the owner. Specs, filters and sorts reach the junction as `through`.
 *
 * @example
 * Association.manyToMany(tags, { through: postTags, foreignKey: "postId", targetKey: "tagId" })
 */
export const manyToMany = <
  T extends Table.Any,
  Junction extends Table.Any,
  Keys extends FieldName<Junction>,
  References extends string = never,
  Scoped extends PropertyKey = never,
  Paired extends PropertyKey = never
>(
  target: T,
  options: {
    /**
     * The junction table, which has a row for each pair.
     *
     * @example
     * Association.manyToMany(tags, { through: postTags, foreignKey: "postId", targetKey: "tagId" })
     */
    readonly through: Junction
    /**
     * The field of the junction that points at the owner, or a list for a composite key.
     *
     * @example
     * Association.manyToMany(tags, { through: postTags, foreignKey: "postId", targetKey: "tagId" })
     */
    readonly foreignKey: OneOrMore<Keys>
    /**
     * The field of the junction that points at the target, or a list for a composite key.
     *
     * @example
     * Association.manyToMany(tags, { through: postTags, foreignKey: "postId", targetKey: "tagId" })
     */
    readonly targetKey: OneOrMore<Keys>
    /**
     * The field of the owner that `foreignKey` points at, if it is not the primary key.
     *
     * @example
     * const keys = { through: postTags, foreignKey: "postId", targetKey: "tagId" } as const
     * Association.manyToMany(tags, { ...keys, references: "legacyId" })
     */
    readonly references?: OneOrMore<References>
    /**
     * The field of the target that `targetKey` points at, if it is not the primary key.
     *
     * @example
     * const Label = Schema.Struct({ postId: Schema.Int, tagName: Schema.String })
     * const through = Table.make("labels", Label)
     * Association.manyToMany(tags, { through, foreignKey: "postId", targetKey: "tagName", targetReferences: "name" })
     */
    readonly targetReferences?: OneOrMore<NoInfer<FieldName<T>>>
    /**
     * Only the rows that match this filter belong to the association. `through` filters the junction.
     *
     * @example
     * const keys = { through: postTags, foreignKey: "postId", targetKey: "tagId" } as const
     * Association.manyToMany(tags, { ...keys, where: { through: { position: 1 } } })
     */
    readonly where?: NoInfer<Scope<Fields<T>, { readonly through?: FieldFilter<Fields<Junction>> }>> &
      ScopeNames<T["name"], FieldName<T> | "through", Scoped> & {
        readonly through?: ScopeNames<Junction["name"], FieldName<Junction>, Paired>
      }
    /**
     * The order of the association's rows. `through` sorts by the junction's columns.
     *
     * @example
     * const keys = { through: postTags, foreignKey: "postId", targetKey: "tagId" } as const
     * Association.manyToMany(tags, { ...keys, orderBy: { through: { position: "asc" } } })
     */
    readonly orderBy?: NoInfer<Sorts<T, { readonly through?: Sort<Junction> }>>
    /**
     * At most this many rows for each owner.
     *
     * @example
     * const keys = { through: postTags, foreignKey: "postId", targetKey: "tagId" } as const
     * Association.manyToMany(tags, { ...keys, limit: 5 })
     */
    readonly limit?: number
  } & Repeatable
): Association<
  T,
  "manyToMany",
  false,
  References,
  Keys,
  Junction,
  never,
  Table.Writing<Exclude<Scoped, "through"> | `through.${Paired & string}`>
> => make("manyToMany", target, options)

type Steps = readonly [string, ...ReadonlyArray<string>]

interface Chained<Via extends Steps> {
  /**
   * The associations to follow from the owner. For one target of a polymorphic association, write `"subject.posts"`.
   *
   * @example
   * Association.hasManyThrough(users, { via: ["comments", "author"] })
   */
  readonly via: Via
}

/**
 * The rows at the end of a chain of associations. Each step keeps its own `where`, `orderBy` and `limit`.
 *
 * @example
 * const commenters = Association.hasManyThrough(users, { via: ["comments", "author"] })
 * Catalog.extend(db, { associations: { posts: { commenters } } })
 */
export const hasManyThrough = <T extends Table.Any, const Via extends Steps>(
  target: T,
  options: Chained<Via> & Repeatable & NoInfer<Limited<T>>
): Association<T, "hasManyThrough", false, never, never, never, Via> => make("hasManyThrough", target, options)

/**
 * The row at the end of a chain of associations, or null. Of several, it is the first by `orderBy` and then by primary
 * key.
 *
 * @example
 * const postAuthor = Association.hasOneThrough(users, { via: ["post", "author"] })
 * Catalog.extend(db, { associations: { comments: { postAuthor } } })
 */
export const hasOneThrough = <T extends Table.Any, const Via extends Steps, Required extends boolean = false>(
  target: T,
  options: Chained<Via> & Requirable<Required> & NoInfer<Sorted<T>>
): Association<T, "hasOneThrough", Required, never, never, never, Via> => make("hasOneThrough", target, options)
