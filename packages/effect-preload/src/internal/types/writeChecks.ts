/** Checks the input of a write as it was written, `G`, and says in a sentence what is wrong with it. See `mistake.ts`. */
import type { Key } from "./keyTypes.ts"
import type { AnyLink, AnyTableInfo, TableNamed } from "./lookup.ts"
import type { Leaf, Literals, Mistake, Unknown, UnknownIn, Unwritten } from "./mistake.ts"
import type {
  Associated,
  Declared,
  FilledBy,
  FilledThrough,
  IsReadOnly,
  KeysOf,
  Names,
  Needed,
  Others,
  Overwritable,
  ParentKind,
  PrimaryKey,
  ReadOnlyFields,
  Row,
  SuppliedBy,
  Value
} from "./writeTypes.ts"

/** Whether `G` is `object`, the constraint that stands in for it while the compiler infers. `{}` also takes a string. */
type IsInferring<G> = keyof G extends never ? (string extends G ? false : true) : false

/** As `Exact`, but an empty object is checked too, since it may lack a field. */
export type Checking<G, Types extends { readonly hint: unknown; readonly checked: unknown }> = G extends unknown
  ? NoInfer<IsInferring<G> extends true ? Literals : Types[G extends Unwritten ? "hint" : "checked"]>
  : G

type Say<Message extends string> = Mistake<Message> & {}

/** `A`, unless a restriction makes the table read-only. */
export type UnlessReadOnly<P extends AnyTableInfo, A> =
  IsReadOnly<P> extends true ? Say<`The table ${P["name"]} is read-only here`> : A

/** The keys that `G` is sure to have. */
type Sure<G, K extends keyof G = keyof G> = K extends unknown
  ? G extends { readonly [_ in K]: unknown }
    ? K
    : never
  : never

/** The keys that `G` may have. The compiler gives an object in a list the keys of the others, as `key?: never`. */
type Possible<G, K extends keyof G = keyof G> = K extends unknown
  ? [G[K]] extends [undefined]
    ? K & Sure<G>
    : K
  : never

/** The associations in `G` that set the foreign key `K`, other than by a composite key, which may share it. */
type Beside<P extends AnyTableInfo, G, K, Name = Sure<G> & P["association"]> = Name extends keyof G
  ? K extends KeysOf<P, Name>
    ? G[Name] extends { readonly update: unknown }
      ? never
      : [KeysOf<P, Name>] extends [Sure<G>]
        ? Name
        : P["links"][Name & string]["kind"] extends "polymorphic"
          ? Name
          : never
    : never
  : never

type CheckedField<P extends AnyTableInfo, M, Supplied, G, K extends string> = K extends Supplied
  ? Say<`The association supplies '${K}'. Leave it out`>
  : K extends Declared<P, M>
    ? K extends ReadOnlyFields<P>
      ? Say<`The field '${K}' is read-only here`>
      : [M, K] extends ["update", PrimaryKey<P>]
        ? Say<`The field '${K}' is the primary key, which cannot be changed`>
        : [Beside<P, G, K>] extends [never]
          ? Value<P, M, K>
          : Say<`Give '${K}' or the association '${Beside<P, G, K> & string}', not both`>
    : K extends Declared<P, "insert">
      ? Say<`The field '${K}' can be given only in an insert`>
      : Say<`The field '${K}' is generated, and cannot be written`>

type Missing<P extends AnyTableInfo, Names> = [Names] extends [never]
  ? unknown
  : Say<`A new row of ${P["name"]} needs the field '${Names & string}'`>

/** The foreign keys that an association of `G` gives. Where `G` may have either the key or that, the write will see to it. */
type Linked<P extends AnyTableInfo, G> = KeysOf<P, Sure<G>> | (KeysOf<P, Possible<G>> & Possible<G>)

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** A part of a `Write.Insert` or a `Write.Patch` has every key at every depth. It was checked when it was made. */
type CheckedRelated<P extends AnyTableInfo, M, Supplied, K extends string, G> = true extends
  | IsSame<G, Associated<P["links"][K], M>>
  | IsSame<G, Associated<P["links"][K], "insert">>
  ? G
  : [KeysOf<P, K>, true] extends [Supplied, [KeysOf<P, K>] extends [never] ? false : true]
    ? Say<`The association supplies '${KeysOf<P, K>}'. Leave it out`>
    : CheckedAssociation<P, P["links"][K], M, G>

/** `L` is the association that led here, or `never` at the root. */
type CheckedOwn<P extends AnyTableInfo, M, L extends AnyLink, G> = {
  readonly [K in keyof G]: K extends P["field"]
    ? CheckedField<P, M, SuppliedBy<L>, G, K>
    : K extends P["association"]
      ? CheckedRelated<P, M, SuppliedBy<L>, K, Exclude<G[K], undefined>>
      : [K, "manyToMany"] extends ["through", L["kind"]]
        ? CheckedThrough<L, M, G[K]>
        : K extends P["hidden"]
          ? Say<`'${K & string}' is hidden here`>
          : UnknownIn<"field or association", K, P["name"]>
} & (M extends "update"
  ? unknown
  : Missing<P, Needed<P, Sure<G> | Linked<P, G> | SuppliedBy<L> | FilledBy<L>>> &
      ("through" extends Sure<G> ? unknown : MissingThrough<L>))

type MissingThrough<L extends AnyLink> = [L["junction"]] extends [never]
  ? unknown
  : Missing<L["junction"], Needed<L["junction"], L["targetKeys"] | FilledThrough<L>>>

type CheckedThrough<L extends AnyLink, M, G, J extends AnyTableInfo = L["junction"]> = G extends Leaf
  ? object
  : {
      readonly [K in keyof G]: K extends J["field"]
        ? CheckedField<J, M, L["targetKeys"], {}, K>
        : UnknownIn<"field", K, J["name"]>
    } & (M extends "update" ? unknown : Missing<J, Needed<J, Sure<G> | L["targetKeys"] | FilledThrough<L>>>)

type Discriminator<P extends AnyTableInfo> = Exclude<P["keys"], PrimaryKey<P>>

/** The subtype that a row says it is of. */
type Chosen<V extends AnyTableInfo, Tag, G> = V extends unknown
  ? G extends Pick<V["whole"], Tag & keyof V["whole"]>
    ? V
    : never
  : never

type CheckedSubtype<
  P extends AnyTableInfo,
  M,
  L extends AnyLink,
  G,
  V extends AnyTableInfo = Chosen<P["variant"], Discriminator<P>, G>
> = [V] extends [never]
  ? Say<`Say in '${Discriminator<P>}' which subtype of ${P["name"]} the row is of`>
  : CheckedOwn<V, M, L, G>

/** A patch that has only `through` does not write its own table. */
export type CheckedRow<P extends AnyTableInfo, M, G, L extends AnyLink = never> = G extends Leaf
  ? Say<"Expected an object of fields">
  : [IsReadOnly<P>, [M, keyof G] extends ["update", "through"] ? true : false] extends [true, false]
    ? UnlessReadOnly<P, never>
    : M extends "update"
      ? CheckedOwn<P, M, L, G>
      : [P["table"]["subtypes"]] extends [never]
        ? CheckedOwn<P, M, L, G>
        : CheckedSubtype<P, M, L, G>

/** An editor cannot complete from the hint inside a list, so a row of one also has the keys that it lacks so far. */
type CheckedItem<P extends AnyTableInfo, M, G, L extends AnyLink> =
  IsReadOnly<P> extends true
    ? CheckedRow<P, M, G, L>
    : CheckedRow<P, M, G, L> & { readonly [K in Exclude<keyof Row<P, M, SuppliedBy<L>>, keyof G>]?: unknown }

export type CheckedRows<P extends AnyTableInfo, M, G, L extends AnyLink = never> =
  G extends ReadonlyArray<unknown> ? { readonly [I in keyof G]: CheckedItem<P, M, G[I], L> } : ReadonlyArray<Row<P, M>>

/** The compiler may have taken a pair for a list. */
type PatchIn<P extends AnyTableInfo, Pair> = Pair extends readonly [unknown, infer Patch]
  ? Patch
  : Pair extends ReadonlyArray<infer Each>
    ? Exclude<Each, Key<P> | Leaf>
    : {}

export type CheckedPairs<P extends AnyTableInfo, G, L extends AnyLink = never> =
  G extends ReadonlyArray<unknown>
    ? { readonly [I in keyof G]: readonly [key: Key<P>, patch: CheckedItem<P, "update", PatchIn<P, G[I]>, L>] }
    : ReadonlyArray<readonly [key: Key<P>, patch: Row<P, "update">]>

/** The patch of `updateAll`. */
export type CheckedColumns<P extends AnyTableInfo, G> = [keyof G & P["association"]] extends [never]
  ? CheckedRow<P, "update", G>
  : Say<`updateAll sets only columns, and '${keyof G & P["association"]}' is an association`>

type ListVerb = "insert" | "update" | "upsert" | "by" | "overwrite" | "link" | "unlink" | "others"

export interface Verbs {
  readonly hasMany: ListVerb | "delete"
  readonly manyToMany: ListVerb
  readonly hasOne: "insert" | "link" | "update" | "others"
  readonly belongsTo: "insert" | "link" | "upsert" | "by" | "overwrite" | "update"
  readonly polymorphic: Verbs["belongsTo"]
  readonly hasManyThrough: never
  readonly hasOneThrough: never
}

type IsList<L extends AnyLink> = L["kind"] extends "hasMany" | "manyToMany" ? true : false

/** Whether any of some fields can be null. */
type IsClearable<P extends AnyTableInfo, K> = K extends keyof P["fields"]
  ? [P["fields"][K]["Encoded"] & (null | undefined)] extends [never]
    ? P["fields"][K]["~encoded.optionality"] extends "optional"
      ? true
      : never
    : true
  : never

type Unlinking<P extends AnyTableInfo, K, A> = [K] extends [never]
  ? A
  : true extends IsClearable<P, K>
    ? A
    : Say<`The foreign key '${K & string}' cannot be null, so the row cannot be unlinked`>

/** `A`, unless the table that holds the association's foreign key is read-only, or that key is. */
type Relinking<L extends AnyLink, A> = L["kind"] extends ParentKind
  ? A
  : L["kind"] extends "manyToMany"
    ? UnlessReadOnly<L["junction"], A>
    : [L["targetKeys"]] extends [ReadOnlyFields<L["target"]>]
      ? Say<`The field '${L["targetKeys"]}' is read-only here`>
      : UnlessReadOnly<L["target"], A>

type Keys<L extends AnyLink, P extends AnyTableInfo> = IsList<L> extends true ? ReadonlyArray<Key<P>> : Key<P>

interface ByVerb<L extends AnyLink, P extends AnyTableInfo, G> {
  readonly insert: Relinking<L, IsList<L> extends true ? CheckedRows<P, "insert", G, L> : CheckedRow<P, "insert", G, L>>
  readonly upsert: Relinking<L, IsList<L> extends true ? CheckedRows<P, "upsert", G, L> : CheckedRow<P, "upsert", G, L>>
  readonly update: IsList<L> extends true ? CheckedPairs<P, G, L> : CheckedRow<P, "update", G, L>
  readonly link: Relinking<L, Keys<L, P> & MissingThrough<L>>
  readonly unlink: Relinking<L, Unlinking<P, SuppliedBy<L>, Keys<L, P>>>
  readonly delete: UnlessReadOnly<P, Keys<L, P>>
  readonly others: G extends "unlink"
    ? Relinking<L, Unlinking<P, SuppliedBy<L>, Others<L>>>
    : UnlessReadOnly<P, Others<L>>
  readonly by: Names<P>
  readonly overwrite: ReadonlyArray<Overwritable<P>>
}

type IsSeveral<K, All = K> = K extends unknown ? ([All] extends [K] ? never : true) : never

type OneOnly<K, Message extends string> = true extends IsSeveral<K> ? Say<Message> : unknown

type OneRow = "This is one row, so give one of insert, link, upsert and update"

export type NeedsBy<G> =
  "upsert" extends Possible<G>
    ? "by" extends keyof G
      ? unknown
      : Say<"Say in 'by' which fields find the row to upsert">
    : unknown

type CheckedVerbs<L extends AnyLink, P extends AnyTableInfo, M, G> = G extends Leaf
  ? Say<"Say what to do with the related rows, as in { insert: ... } or { link: ... }">
  : {
      readonly [K in keyof G]: K extends Verbs[L["kind"]]
        ? [M, K] extends ["insert", "update" | "unlink" | "delete"]
          ? Say<`A new row has no related rows to ${K}`>
          : ByVerb<L, P, Exclude<G[K], undefined>>[K]
        : Say<`A ${L["kind"]} takes no '${K & string}'`>
    } & NeedsBy<G> &
      (IsList<L> extends true
        ? unknown
        : [L["kind"], keyof G] extends [ParentKind, never]
          ? Say<OneRow>
          : OneOnly<Sure<G> & ("insert" | "link" | "upsert" | "update"), OneRow>)

type CheckedParent<Owner extends AnyTableInfo, L extends AnyLink, M, G> = G extends null
  ? Unlinking<Owner, L["ownerKeys"], null>
  : L["kind"] extends "polymorphic"
    ? G extends Leaf
      ? Say<"Name the table, as in { posts: { link: 1 } }">
      : {
          readonly [K in keyof G]: K extends L["target"]["name"]
            ? CheckedVerbs<L, TableNamed<L["target"], K>, M, G[K]>
            : Unknown<"table", K>
        } & OneOnly<Sure<G>, "This is one row, so name one table">
    : CheckedVerbs<L, L["target"], M, G>

type CheckedAssociation<Owner extends AnyTableInfo, L extends AnyLink, M, G> = L["kind"] extends
  | "hasManyThrough"
  | "hasOneThrough"
  ? Say<"A chain of associations cannot be written through">
  : L["kind"] extends ParentKind
    ? [
        [L["ownerKeys"]] extends [ReadOnlyFields<Owner>] ? true : false,
        keyof G extends "update" ? true : false
      ] extends [true, false]
      ? Say<`The field '${L["ownerKeys"]}' is read-only here`>
      : CheckedParent<Owner, L, M, G>
    : CheckedVerbs<L, L["target"], M, G>
