/** The types of computed fields and calculations. */
import type { BigDecimal } from "effect/BigDecimal"
import type { Option } from "effect/Option"
import type * as Schema from "effect/Schema"
import type { Fragment } from "../../Fragment.ts"
import type { CheckedFilter } from "./filterTypes.ts"
import type { AnyLink, AnyTableInfo, TableNamed } from "./lookup.ts"
import type { Mistake, Taken, Unknown, UnknownIn } from "./mistake.ts"
import type { CheckedValuePath, Head, NoTarget, PathValue, Tail } from "./pathTypes.ts"

type Present<T> = T extends Option<infer A> ? A : Exclude<T, null | undefined>

type Widened<T, OfBigInt> = T extends number
  ? number
  : T extends bigint
    ? OfBigInt
    : T extends string
      ? string
      : BigDecimal

export type AggregateName = "count" | "countDistinct" | "sum" | "avg" | "min" | "max"

/** The result of an aggregate over values of type `T`. */
export type Aggregated<Name, T> = Name extends "count" | "countDistinct"
  ? number
  : | (Name extends "sum"
        ? Widened<Present<T>, bigint>
        : Name extends "avg"
          ? Widened<Present<T>, BigDecimal>
          : Exclude<T, undefined>)
    | null

interface Typed<out Type = unknown> {
  readonly Type: Type
}

/**
 * Where a path such as `posts.comments.upvotes` ends. `column` holds the value's type, or is `never` at an association, and
 * `mistake` says why a path leads nowhere.
 */
interface End<out P extends AnyTableInfo, out J extends AnyTableInfo, out Column extends Typed, out Wrong = never> {
  readonly info: P
  readonly junction: J
  readonly column: Column
  readonly mistake: Wrong
}

type AnyEnd = End<AnyTableInfo, AnyTableInfo, Typed, unknown>

type Nowhere<Wrong> = End<never, never, never, Wrong>

type Step<L extends AnyLink, Rest> = L["kind"] extends "polymorphic"
  ? Head<Rest> extends L["target"]["name"]
    ? Continue<TableNamed<L["target"], Head<Rest>>, never, Tail<Rest>>
    : Nowhere<NoTarget>
  : Continue<L["target"], L["junction"], Rest>

type Continue<P extends AnyTableInfo, J extends AnyTableInfo, Rest> = Rest extends ""
  ? End<P, J, never>
  : Rest extends P["field"]
    ? End<P, J, P["fields"][Rest]>
    : Rest extends P["computed"]
      ? End<P, J, Typed<P["values"][Rest & keyof P["values"]]>>
      : Rest extends `through.${infer Column extends J["field"]}`
        ? End<P, J, J["fields"][Column]>
        : Follow<P, Rest, Head<Rest>, "column or association">

type Follow<P extends AnyTableInfo, Path, Name, What extends string> = Name extends P["association"]
  ? Step<P["links"][Name], Tail<Path>>
  : Nowhere<UnknownIn<What, Name, P["name"]>>

type EndOf<P extends AnyTableInfo, Input, Path = Input[keyof Input & AggregateName]> = Follow<
  P,
  Path,
  Head<Path>,
  "association"
>

type ColumnAt<E> = E extends { readonly column: infer Column extends Typed } ? Column["Type"] : never

export type Computed<P extends AnyTableInfo, Inputs> = {
  readonly [K in keyof Inputs]: Inputs[K] extends { readonly schema: { readonly Type: infer Type } }
    ? Type
    : Inputs[K] extends { readonly path: infer Path }
      ? PathValue<P, Path>
      : Aggregated<keyof Inputs[K] & AggregateName, ColumnAt<EndOf<P, Inputs[K]>>>
} & {}

/** The computed fields `C` of a row for a response, without the sensitive ones. */
export type Shown<C> = { readonly [K in keyof C as [C[K]] extends [never] ? never : K]: C[K] } & {}

type CheckedPath<Name, E extends AnyEnd> = [E["mistake"]] extends [never]
  ? Name extends "count"
    ? [E["column"]] extends [never]
      ? string
      : Mistake<"End the path of a count with an association">
    : [E["column"]] extends [never]
      ? Mistake<"End this path with a column">
      : CheckedOperand<Name, E["column"]["Type"], string>
  : E["mistake"]

/** `Valid`, if the aggregate `Name` can take values of type `T`. A decimal may be held as a string. */
export type CheckedOperand<Name, T, Valid> = Name extends "sum" | "avg"
  ? [Present<T>] extends [number | bigint | BigDecimal | string]
    ? Valid
    : Mistake<`${Name} needs a numeric column`>
  : Valid

/** Refuses an object that names none, or several, of the aggregates. */
export type OneAggregate<Input, Names = keyof Input & AggregateName, All = Names> = [Names] extends [never]
  ? Mistake<"Give one of count, countDistinct, sum, avg, min and max">
  : Names extends unknown
    ? [All] extends [Names]
      ? unknown
      : Mistake<"Give only one of count, countDistinct, sum, avg, min and max">
    : never

type CheckedAggregate<Input, E> = [E] extends [AnyEnd]
  ? {
      readonly [O in keyof Input]: O extends AggregateName
        ? CheckedPath<O, E>
        : O extends "where"
          ? [E["info"]] extends [never]
            ? unknown
            : CheckedFilter<E["info"], {}, E["junction"], Input[O]>
          : Unknown<"option", O>
    } & OneAggregate<Input>
  : never

interface FragmentField<out Columns extends string> {
  readonly sql: Fragment<Columns>
  /** How its value is read. It can need no service. */
  readonly schema: Schema.ConstraintCodec<unknown, unknown>
}

export type CheckedComputedField<P extends AnyTableInfo, Input> = "sql" extends keyof Input
  ? FragmentField<P["value"]> & { readonly [O in Exclude<keyof Input, "sql" | "schema">]: Unknown<"option", O> }
  : "path" extends keyof Input
    ? { readonly [O in keyof Input]: O extends "path" ? CheckedValuePath<P, Input[O]> : Unknown<"option", O> }
    : CheckedAggregate<Input, EndOf<P, Input>>

export type CheckedCompute<P extends AnyTableInfo, Inputs> = {
  readonly [K in keyof Inputs]: K extends P["column"] | P["association"] ? Taken<K> : CheckedComputedField<P, Inputs[K]>
}

/** Guides an editor. `CheckedCompute` is the check. */
export interface ComputeHint<in out P extends AnyTableInfo> {
  readonly [name: string]:
    | ({ readonly [A in AggregateName]?: P["association"] | (string & {}) } & { readonly where?: object })
    | { readonly path: P["association"] | P["field"] | (string & {}) }
    | FragmentField<P["value"]>
}
