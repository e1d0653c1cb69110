/** The types of `Write.insertSchema` and `Write.updateSchema`. `S` lists what a client may write, in the input's shape. */
import type { Key } from "./keyTypes.ts"
import type { AnyLink, AnyTableInfo, Flat, PlaceNamed } from "./lookup.ts"
import type { Mistake, Unknown, UnknownIn } from "./mistake.ts"
import type {
  FilledBy,
  FilledThrough,
  KeysOf,
  Names,
  Needed,
  Others,
  Overwritable,
  Plain,
  PrimaryKey,
  SuppliedBy,
  Writable
} from "./writeTypes.ts"

type Listable<P extends AnyTableInfo, M, L extends AnyLink> = Exclude<
  Writable<P, M>,
  SuppliedBy<L> | (M extends "update" ? PrimaryKey<P> : never)
>

export type OfferHint<P extends AnyTableInfo, M> = { readonly [K in Listable<P, M, never>]?: true } & {
  readonly [K in P["association"]]?: object
}

export type CheckedOffer<P extends AnyTableInfo, M, S, L extends AnyLink = never> = object & {
  readonly [K in keyof S]: K extends Listable<P, M, L>
    ? true
    : K extends P["association"]
      ? CheckedAssociation<P["links"][K], M, S[K]>
      : [K, "manyToMany"] extends ["through", L["kind"]]
        ? CheckedOffer<L["junction"], M, S[K]>
        : UnknownIn<"writable field or association", K, P["name"]>
}

type CheckedAssociation<L extends AnyLink, M, S> = L["kind"] extends "polymorphic"
  ? object & {
      readonly [K in keyof S]: K extends L["target"]["name"]
        ? CheckedVerbs<L, PlaceNamed<L["target"], K>, M, S[K]>
        : Unknown<"table", K>
    }
  : CheckedVerbs<L, L["target"], M, S>

type CheckedVerbs<L extends AnyLink, P extends AnyTableInfo, M, S> = object & {
  readonly [K in keyof S]: [M, K] extends ["insert", "update" | "unlink" | "delete"]
    ? Mistake<`A new row has no related rows to ${K & string}`>
    : K extends "insert" | "upsert" | "update"
      ? CheckedOffer<P, K, S[K], L>
      : K extends "link" | "unlink" | "delete"
        ? true
        : K extends "by"
          ? Names<P>
          : K extends "overwrite"
            ? ReadonlyArray<Overwritable<P>>
            : K extends "others"
              ? Others<L>
              : Unknown<"option", K>
}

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

type Member<P extends AnyTableInfo, M, S, L extends AnyLink, K extends keyof S> = K extends P["field"]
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
  { readonly [K in keyof S & Sure<P, M, S, L, Filled>]: Member<P, M, S, L, K> } & {
    readonly [K in Exclude<keyof S, Sure<P, M, S, L, Filled>>]?: Member<P, M, S, L, K>
  }
>

type Associated<L extends AnyLink, S> = L["kind"] extends "polymorphic"
  ? { readonly [K in keyof S]?: Verbs<L, PlaceNamed<L["target"], K>, S[K]> }
  : Verbs<L, L["target"], S>

type Many<L extends AnyLink, A, Listed = A> = L["kind"] extends "hasMany" | "manyToMany" ? ReadonlyArray<Listed> : A

type Fixed = "by" | "overwrite"

type Verbs<L extends AnyLink, P extends AnyTableInfo, S> = Flat<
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
