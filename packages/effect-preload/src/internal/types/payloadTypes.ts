/** The types of `Write.insertSchema` and `Write.updateSchema`. `S` lists what a client may write, in the input's shape. */
import type { Key } from "./keyTypes.ts"
import type { AnyLink, AnyTableInfo, Flat, TableNamed } from "./lookup.ts"
import type { Mistake, Unknown, UnknownIn } from "./mistake.ts"
import type { NeedsBy, Verbs } from "./writeChecks.ts"
import type {
  FilledBy,
  FilledThrough,
  KeysOf,
  Mode,
  Names,
  Needed,
  Others,
  Overwritable,
  Plain,
  PrimaryKey,
  SuppliedBy,
  Writable,
  WritableAssociation
} from "./writeTypes.ts"

type Listable<P extends AnyTableInfo, M, L extends AnyLink> = Exclude<
  Writable<P, M>,
  SuppliedBy<L> | (M extends "update" ? PrimaryKey<P> : never)
>

export type OfferHint<P extends AnyTableInfo, M, L extends AnyLink = never> = {
  readonly [K in Listable<P, M, L>]?: true
} & { readonly [K in WritableAssociation<P>]?: AssociationHint<P["links"][K]> } & ([L["junction"]] extends [never]
    ? unknown
    : { readonly through?: { readonly [K in Paired<L, M>]?: true } })

/** The junction's fields, less the keys that the association supplies. */
type Paired<L extends AnyLink, M> = Exclude<Listable<L["junction"], M, never>, L["targetKeys"]>

type AssociationHint<L extends AnyLink> = L["kind"] extends "polymorphic"
  ? { readonly [P in L["target"] as P["name"]]?: VerbsHint<L, P> }
  : VerbsHint<L, L["target"]>

type VerbsHint<L extends AnyLink, P extends AnyTableInfo> = {
  readonly [K in Verbs[L["kind"]]]?: K extends Mode ? OfferHint<P, K, L> : Option<L, P, K>
}

/** What the list has under a key of an association that takes no row. */
type Option<L extends AnyLink, P extends AnyTableInfo, K> = K extends "by"
  ? Names<P>
  : K extends "overwrite"
    ? ReadonlyArray<Overwritable<P>>
    : K extends "others"
      ? Others<L>
      : true

type CheckedThrough<L extends AnyLink, M, S> = object & {
  readonly [K in keyof S]: K extends Paired<L, M>
    ? true
    : UnknownIn<"writable field or association", K, L["junction"]["name"]>
}

export type CheckedOffer<P extends AnyTableInfo, M, S, L extends AnyLink = never> = object & {
  readonly [K in keyof S]: K extends Listable<P, M, L>
    ? true
    : K extends P["association"]
      ? CheckedAssociation<P["links"][K], M, S[K]>
      : [K, "manyToMany"] extends ["through", L["kind"]]
        ? CheckedThrough<L, M, S[K]>
        : UnknownIn<"writable field or association", K, P["name"]>
}

type CheckedAssociation<L extends AnyLink, M, S> = L["kind"] extends "polymorphic"
  ? object & {
      readonly [K in keyof S]: K extends L["target"]["name"]
        ? CheckedVerbs<L, TableNamed<L["target"], K>, M, S[K]>
        : Unknown<"table", K>
    }
  : CheckedVerbs<L, L["target"], M, S>

type CheckedVerbs<L extends AnyLink, P extends AnyTableInfo, M, S> = object & {
  readonly [K in keyof S]: [M, K] extends ["insert", "update" | "unlink" | "delete"]
    ? Mistake<`A new row has no related rows to ${K & string}`>
    : K extends Verbs[L["kind"]]
      ? K extends Mode
        ? CheckedOffer<P, K, S[K], L>
        : Option<L, P, K>
      : Mistake<`A ${L["kind"]} takes no '${K & string}'`>
} & NeedsBy<S>

type Required<P extends AnyTableInfo, M, S, Filled> = M extends "update"
  ? never
  : keyof S & Needed<P, Filled | KeysOf<P, keyof S>>

/** An association must be given if it is the only way that the list leaves to a required foreign key. */
type Compulsory<P extends AnyTableInfo, M, S, K = keyof S & P["association"]> = M extends "update"
  ? never
  : K extends unknown
    ? [Exclude<KeysOf<P, K> & Needed<P, never>, keyof S>] extends [never]
      ? never
      : K
    : never

type Property<P extends AnyTableInfo, M, S, L extends AnyLink, K extends keyof S> = K extends P["field"]
  ? Plain<P, M, K>
  : K extends P["association"]
    ? Associated<P["links"][K], S[K]>
    : Payload<L["junction"], M, S[K], never, FilledThrough<L>>

type Sure<P extends AnyTableInfo, M, S, L extends AnyLink, Filled> =
  | Required<P, M, S, Filled>
  | Compulsory<P, M, S>
  | ("through" extends keyof S
      ? [Required<L["junction"], M, S["through" & keyof S], FilledThrough<L>>] extends [never]
        ? never
        : "through"
      : never)

export type Payload<P extends AnyTableInfo, M, S, L extends AnyLink = never, Filled = FilledBy<L>> = Flat<
  { readonly [K in keyof S & Sure<P, M, S, L, Filled>]: Property<P, M, S, L, K> } & {
    readonly [K in Exclude<keyof S, Sure<P, M, S, L, Filled>>]?: Property<P, M, S, L, K>
  }
>

type Associated<L extends AnyLink, S> = L["kind"] extends "polymorphic"
  ? { readonly [K in keyof S]?: VerbsPayload<L, TableNamed<L["target"], K>, S[K]> }
  : VerbsPayload<L, L["target"], S>

type Many<L extends AnyLink, A, Listed = A> = L["kind"] extends "hasMany" | "manyToMany" ? ReadonlyArray<Listed> : A

type Fixed = "by" | "overwrite"

type VerbsPayload<L extends AnyLink, P extends AnyTableInfo, S> = Flat<
  Pick<S, Fixed & keyof S> & {
    readonly [K in Exclude<keyof S, Fixed>]?: K extends "insert" | "upsert"
      ? Many<L, Payload<P, K, S[K], L>>
      : K extends "update"
        ? Many<L, Payload<P, K, S[K], L>, readonly [Key<P>, Payload<P, K, S[K], L>]>
        : K extends "others"
          ? S[K]
          : Many<L, Key<P>>
  }
>
