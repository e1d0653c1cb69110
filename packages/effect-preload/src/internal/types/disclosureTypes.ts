/**
 * What a computed field would disclose. These types walk its definition as the parser does, and give `"hidden"` if it
 * reads a name that a restriction hides, and `"sensitive"` if it reads a `Model.Sensitive` field.
 */
import type { Fragment } from "../../Fragment.ts"
import type { AggregateName } from "./computeTypes.ts"
import type { AnyLink, AnyTableInfo, JsonFields, TableNamed } from "./lookup.ts"
import type { Head, Tail } from "./pathTypes.ts"

type Secret = "hidden" | "sensitive"

/** A field of a union is sensitive if it is so in any of the subtypes `V`. */
type OfColumn<V extends AnyTableInfo, Name> = V extends unknown
  ? Name extends keyof JsonFields<V["table"]>
    ? never
    : "sensitive"
  : never

/** What a field, an association or a declared computed field discloses. */
export type Disclosed<P extends AnyTableInfo, Name> = Name extends P["hidden"]
  ? "hidden"
  : Name extends keyof P["fields"]
    ? OfColumn<P["variant"], Name>
    : Name extends keyof P["declared"]
      ? OfDefinition<P, P["declared"][Name]>
      : never

type OfDefinition<P extends AnyTableInfo, Input> = Input extends { readonly sql: Fragment<infer Names> }
  ? Disclosed<P, Names>
  : OfPath<P, never, Input[keyof Input & (AggregateName | "path")], Input[keyof Input & "where"]>

type OfPath<P extends AnyTableInfo, J extends AnyTableInfo, Path, Where> = Path extends
  | ""
  | keyof P["fields"]
  | keyof P["declared"]
  ? Disclosed<P, Path> | OfFilter<P, J, Where>
  : Head<Path> extends keyof P["links"]
    ? Disclosed<P, Head<Path>> | OfStep<P["links"][Head<Path>], Tail<Path>, Where>
    : Head<Path> extends keyof P["fields"]
      ? Disclosed<P, Head<Path>>
      : Disclosed<J, Tail<Path>> | OfFilter<P, J, Where>

type OfStep<L extends AnyLink, Rest, Where> = L["kind"] extends "polymorphic"
  ? OfPath<TableNamed<L["target"], Head<Rest>>, never, Tail<Rest>, Where>
  : OfPath<L["target"], L["junction"], Rest, Where>

/** A filter that is declared as the filter type itself may name anything. */
type OfFilter<P extends AnyTableInfo, J extends AnyTableInfo, F> =
  F extends Fragment<infer Names>
    ? Disclosed<P, Names>
    : F extends ReadonlyArray<infer Each>
      ? OfFilter<P, J, Each>
      : "AND" | "OR" | "NOT" | keyof P["fields"] extends keyof F
        ? Secret
        : F extends object
          ? { [K in keyof F]-?: OfEntry<P, J, K, F[K]> }[keyof F]
          : never

type OfEntry<P extends AnyTableInfo, J extends AnyTableInfo, K, Value> = K extends "AND" | "OR" | "NOT"
  ? OfFilter<P, J, Value>
  : K extends keyof P["fields"] | keyof P["declared"]
    ? Disclosed<P, K>
    : K extends keyof P["links"]
      ? Disclosed<P, K> | OfQuestion<P["links"][K], Value>
      : OfFilter<J, never, Value>

type OfQuestion<L extends AnyLink, Q> = Q extends { readonly on: infer On }
  ? { [Name in keyof On]-?: OfFilter<TableNamed<L["target"], Name>, never, On[Name]> }[keyof On]
  : Q extends object
    ? OfFilter<L["target"], L["junction"], Q[Exclude<keyof Q, "count">]>
    : never

/** Those of the declared computed fields `Names` that do not disclose this kind of secret. */
export type Discreet<P extends AnyTableInfo, Names, Kind extends Secret> = Names extends string
  ? Kind extends Disclosed<P, Names>
    ? never
    : Names
  : never
