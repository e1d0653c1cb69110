/** The types of sorts. `C` and `J` are as in `filter.ts`. */
import type { Direction } from "../../Filter.ts"
import type { Fragment } from "../../Fragment.ts"
import type { FieldsOnly, Through } from "./filterTypes.ts"
import type { AnyLink, AnyTableInfo, ListKind } from "./lookup.ts"
import type { Leaf, Mistake, Unknown, UnknownIn } from "./mistake.ts"

export interface FragmentSort<out Columns extends string> {
  readonly sql: Fragment<Columns>
  readonly direction?: Direction
}

type NotToOne = Mistake<"Only a to-one association of one table can be sorted through. Sort by a computed field"> & {}

type SortThrough<L extends AnyLink> = L["kind"] extends ListKind | "polymorphic" ? NotToOne : SortAt<L["target"]>

export type SortKeys<P extends AnyTableInfo, C, J extends AnyTableInfo> = {
  readonly [K in P["value"] | keyof C | P["association"] | Through<J>]?: K extends P["value"] | keyof C
    ? Direction
    : K extends P["association"]
      ? SortThrough<P["links"][K]>
      : { readonly [F in J["field"]]?: Direction }
}

type SortAt<P extends AnyTableInfo, C = {}, J extends AnyTableInfo = never> =
  | SortKeys<P, C, J>
  | FragmentSort<P["value"]>

export type SortList<P extends AnyTableInfo, C, J extends AnyTableInfo> = ReadonlyArray<SortAt<P, C, J>>

export type Sorts<P extends AnyTableInfo, C, J extends AnyTableInfo = never> = SortAt<P, C, J> | SortList<P, C, J>

/** A value that is declared as the sort type itself is not walked. */
type CheckedSort<P extends AnyTableInfo, C, J extends AnyTableInfo, S> = S extends Leaf
  ? SortAt<P, C, J>
  : S extends { readonly sql: Fragment<string> }
    ? FragmentSort<P["value"]> & { readonly [K in Exclude<keyof S, "sql" | "direction">]?: Unknown<"option", K> }
    : P["field"] | P["association"] extends keyof S
      ? SortAt<P, C, J>
      : {
          readonly [K in keyof S]: K extends P["field"] | keyof C
            ? Direction
            : K extends P["association"]
              ? P["links"][K]["kind"] extends ListKind | "polymorphic"
                ? NotToOne
                : CheckedSort<P["links"][K]["target"], {}, never, S[K]>
              : K extends Through<J>
                ? CheckedSort<FieldsOnly<J>, {}, never, S[K]>
                : K extends P["computed"]
                  ? Direction
                  : UnknownIn<"column or association", K, P["name"]>
        }

/** One sort, or a list of them. */
export type CheckedSorts<P extends AnyTableInfo, C, J extends AnyTableInfo, S> =
  S extends ReadonlyArray<unknown> ? { readonly [I in keyof S]: CheckedSort<P, C, J, S[I]> } : CheckedSort<P, C, J, S>
