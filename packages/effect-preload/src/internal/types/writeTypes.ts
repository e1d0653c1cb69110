/**
 * What may be written to a table, as plain types. `P` is a `TableInfo`, `L` a link and `M` a `Mode`. `Supplied` names
 * the fields that an owner supplies, and `Filled` those that an association's scope fills in.
 */
import type * as BigDecimal from "effect/BigDecimal"
import type * as Option from "effect/Option"
import type * as Schema from "effect/Schema"
import type { Increment } from "../increment.ts"
import type { Key } from "./keyTypes.ts"
import type { AnyLink, AnyTableInfo, Flat } from "./lookup.ts"

/** The names under the key `K` of a `Table.Writing`. */
export type Said<W, K> = W extends unknown ? (K extends keyof W ? W[K] & string : never) : never

/** The row of an upsert is that of an insert, but may turn out to exist. */
export type Mode = "insert" | "upsert" | "update"

/** The fields that the restrictions fill in, or make read-only. A read-only table has the name `""`. */
type Ruled<P, Rule extends string> = P extends { readonly name: infer Name extends string; readonly rules: infer Rules }
  ? keyof Rules extends infer Each
    ? Each extends `${Rule} ${Name}/${infer Field}`
      ? Field
      : never
    : never
  : never

export type ReadOnlyFields<P> = Ruled<P, "readOnly">

export type IsReadOnly<P> = "" extends ReadOnlyFields<P> ? true : false

type VariantOf<T extends AnyTableInfo["table"], M> = T["source"] extends {
  readonly [V in M extends "update" ? "update" : "insert"]: { readonly fields: infer Fields }
}
  ? Fields
  : T["fields"]

/** A union is updated through its subtypes' own variants. */
type Variant<P extends AnyTableInfo, M> = VariantOf<P["variant"]["table"], M>

/** The fields that the table lets a write give, whatever a restriction says. */
export type Declared<P extends AnyTableInfo, M> = Exclude<
  keyof Variant<P, M> & keyof P["fields"] & string,
  Said<P["variant"]["table"]["writing"], "generated">
>

export type PrimaryKey<P extends AnyTableInfo> = P["table"]["primaryKey"][number]

export type Writable<P extends AnyTableInfo, M> = Exclude<Declared<P, M> & P["field"], ReadOnlyFields<P>>

type SchemaOf<P extends AnyTableInfo, M, K> = Variant<P, M>[K & keyof Variant<P, M>]

/** A field that has a constructor default is given as its constructor takes it, with no brand. */
type Decoded<S> = S extends Schema.Top
  ? S["~type.constructor.default"] extends "with-default"
    ? S["~type.make.in"]
    : S["Type"]
  : never

export type Plain<P extends AnyTableInfo, M, K> = Decoded<SchemaOf<P, M, K>>

type Amount<A> =
  A extends Option.Some<infer Inner>
    ? Amount<Inner>
    : A extends number
      ? number
      : A extends bigint
        ? bigint | number
        : A extends BigDecimal.BigDecimal
          ? BigDecimal.BigDecimal | bigint | number
          : never

type Incremented<A> = [Amount<A>] extends [never] ? never : Increment<Amount<A>>

/** A key is never incremented. */
export type Value<P extends AnyTableInfo, M, K> = M extends "update"
  ? Plain<P, M, K> | (K extends KeysOf<P, P["association"]> ? never : Incremented<Plain<P, M, K>>)
  : Plain<P, M, K>

type MayBeMissing<S> = S extends Schema.Top
  ? S["~type.constructor.default"] extends "with-default"
    ? true
    : S["~encoded.optionality"] extends "optional"
      ? true
      : null extends S["Encoded"]
        ? true
        : undefined extends S["Encoded"]
          ? true
          : false
  : false

type Lacking<P extends AnyTableInfo, K> = K extends unknown
  ? MayBeMissing<SchemaOf<P, "insert", K>> extends true
    ? never
    : K
  : never

/** The fields that an insert must give. One that is hidden or read-only cannot be, and is refused when the write runs. */
export type Needed<P extends AnyTableInfo, Exempt> = Lacking<
  P,
  Exclude<Writable<P, "insert">, Exempt | Said<P["table"]["writing"], "optional"> | Ruled<P, "fills">>
>

export type FilledBy<L> = L extends { readonly writing: infer W } ? Said<W, "optional"> : never

/** The junction's fields that a scope fills in are named as `through.role`. */
export type FilledThrough<L, Each = FilledBy<L>> = Each extends `through.${infer Name}` ? Name : never

export type ParentKind = "belongsTo" | "polymorphic"

/** The foreign keys that the associations `Names` stand for. */
export type KeysOf<P extends AnyTableInfo, Names> = Names extends P["association"]
  ? P["links"][Names]["kind"] extends ParentKind
    ? P["links"][Names]["ownerKeys"]
    : never
  : never

export type Names<P extends AnyTableInfo> = P["field"] | ReadonlyArray<P["field"]>

export type Overwritable<P extends AnyTableInfo> = Exclude<Writable<P["variant"], "update">, PrimaryKey<P>>

/** How an upsert finds its row, and what it does to one that exists. */
export interface UpsertOptions<P extends AnyTableInfo> {
  /**
   * The fields that find the row. They are those of a unique index.
   *
   * @example
   * db.tags.upsert({ name: "sql" }, { by: "name" })
   */
  readonly by: Names<P>
  /**
   * The fields to set in a row that exists: by default, those that the row gives. `[]` is find-or-create.
   *
   * @example
   * db.tags.upsert({ name: "sql" }, { by: "name", overwrite: [] })
   */
  readonly overwrite?: ReadonlyArray<Overwritable<P>>
}

type Through<L extends AnyLink, M> = [L["junction"]] extends [never]
  ? unknown
  : { readonly through?: Columns<L["junction"], M, L["targetKeys"], FilledThrough<L>> }

/** The foreign keys of the target that its owner supplies. */
export type SuppliedBy<L extends AnyLink> = L["kind"] extends "hasMany" | "hasOne" ? L["targetKeys"] : never

type Nested<L extends AnyLink, P extends AnyTableInfo, M> = Row<P, M, SuppliedBy<L>, FilledBy<L>> & Through<L, M>

interface NewList<in out L extends AnyLink> extends Partial<UpsertOptions<L["target"]>> {
  readonly insert?: ReadonlyArray<Nested<L, L["target"], "insert">>
  readonly upsert?: ReadonlyArray<Nested<L, L["target"], "upsert">>
  readonly link?: ReadonlyArray<Key<L["target"]>>
  /** What becomes of the owner's rows that the write does not name. */
  readonly others?: Others<L>
}

export type Others<L extends AnyLink> = L["kind"] extends "manyToMany" ? "unlink" : "delete" | "unlink"

interface Pairs<in out L extends AnyLink> extends NewList<L> {
  readonly update?: ReadonlyArray<readonly [Key<L["target"]>, Nested<L, L["target"], "update">]>
  readonly unlink?: ReadonlyArray<Key<L["target"]>>
}

interface Children<in out L extends AnyLink> extends Pairs<L> {
  readonly delete?: ReadonlyArray<Key<L["target"]>>
}

interface NewOne<in out L extends AnyLink, in out P extends AnyTableInfo> {
  readonly insert?: Nested<L, P, "insert">
  readonly link?: Key<P>
}

type Updated<L extends AnyLink, P extends AnyTableInfo, M> = M extends "insert"
  ? unknown
  : { readonly update?: Nested<L, P, "update"> }

type Parent<L extends AnyLink, P extends AnyTableInfo, M> = NewOne<L, P> &
  Updated<L, P, M> &
  Partial<UpsertOptions<P>> & { readonly upsert?: Nested<L, P, "upsert"> }

export type Associated<L extends AnyLink, M> = {
  hasMany: M extends "insert" ? NewList<L> : Children<L>
  manyToMany: M extends "insert" ? NewList<L> : Pairs<L>
  hasOne: NewOne<L, L["target"]> & Updated<L, L["target"], M> & { readonly others?: Others<L> }
  belongsTo: Parent<L, L["target"], M> | null
  polymorphic: { readonly [P in L["target"] as P["name"]]?: Parent<L, P, M> } | null
  hasManyThrough: never
  hasOneThrough: never
}[L["kind"]]

type Settable<P extends AnyTableInfo, M, Supplied> = Exclude<
  Writable<P, M>,
  Supplied | (M extends "update" ? PrimaryKey<P> : never)
>

export type Columns<P extends AnyTableInfo, M, Supplied = never, Exempt = never> = Flat<
  { readonly [K in M extends "update" ? never : Needed<P, Supplied | Exempt>]: Value<P, M, K> } & {
    readonly [K in Settable<P, M, Supplied>]?: Value<P, M, K>
  }
>

/** The associations that can be written through, which are all but the chains. */
export type WritableAssociation<P extends AnyTableInfo, K = P["association"]> = K extends string
  ? P["links"][K]["kind"] extends "hasManyThrough" | "hasOneThrough"
    ? never
    : K
  : never

type RowOf<P extends AnyTableInfo, M, Supplied, Filled> = P extends unknown
  ? Columns<P, M, Supplied, Filled | KeysOf<P, P["association"]>> & {
      readonly [K in WritableAssociation<P>]?: Associated<P["links"][K], M>
    }
  : never

/** A row or a patch. A foreign key is optional in it, since an association may stand for that. */
export type Row<P extends AnyTableInfo, M, Supplied = never, Filled = never> = RowOf<
  M extends "update" ? P : P["variant"],
  M,
  Supplied,
  Filled
>
