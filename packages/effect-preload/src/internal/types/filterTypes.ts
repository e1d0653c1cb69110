/** The types of filters. `C` holds the computed fields in reach, and `J` is the `TableInfo` of a junction, or `never`. */
import type * as Schema from "effect/Schema"
import type { Condition } from "../../Filter.ts"
import type { Fragment } from "../../Fragment.ts"
import type { Op } from "../../Op.ts"
import type { AnyLink, AnyTableInfo, ListKind, TableNamed } from "./lookup.ts"
import type { Empty, Leaf, Mistake, Unknown, UnknownIn } from "./mistake.ts"

/** A value that a field with these two sides can be compared with. */
export type Operand<Type, Encoded = Type> =
  | Exclude<Type, undefined>
  | ([Extract<Encoded, null | undefined>] extends [never] ? never : null)

type FieldCondition<F extends Schema.Constraint> = Condition<F["Type"], F["Encoded"]>

type DeclaredCondition<P extends AnyTableInfo, K> = Condition<P["values"][K & keyof P["values"]]>

interface Logic<out F> {
  /**
   * All of these filters match.
   *
   * @example
   * db.posts.where({ AND: [{ views: Op.gte(10) }, { views: Op.lt(100) }] })
   */
  readonly AND?: ReadonlyArray<F>
  /**
   * At least one of these filters matches. An empty list matches nothing.
   *
   * @example
   * db.posts.where({ OR: [{ userId: 7 }, { views: Op.gte(100) }] })
   */
  readonly OR?: ReadonlyArray<F>
  /**
   * The rows that this filter does not match, including those where it meets a NULL.
   *
   * @example
   * db.posts.where({ NOT: { title: Op.startsWith("Draft") } })
   */
  readonly NOT?: F
}

/** A filter on the fields `Names` alone. */
export type FieldFilter<
  Fields extends Schema.Struct.Fields,
  Names extends keyof Fields = keyof Fields,
  Extra = unknown
> =
  | Fragment<Names & string>
  | ({ readonly [K in Names]?: FieldCondition<Fields[K]> } & Logic<FieldFilter<Fields, Names, Extra>> & Extra)

/** The filter of a table or an association. A function is called once at each run. */
export type Scope<Fields extends Schema.Struct.Fields, Extra = unknown> =
  | FieldFilter<Fields, keyof Fields, Extra>
  | (() => FieldFilter<Fields, keyof Fields, Extra>)

/** Infers as `Names` the keys that a scope has, since an insert may leave those fields out, and refuses an unknown one. */
export type ScopeNames<Table extends string, Known, Names extends PropertyKey> = {
  readonly [K in Names]?: K extends Known | "AND" | "OR" | "NOT" | symbol ? unknown : UnknownIn<"column", K, Table>
}

/** A filter on the results of a calculation. */
export type Having<Row> = { readonly [K in keyof Row]?: Condition<Row[K]> } & Logic<Having<Row>>

/** It checks nothing. A checked filter is intersected with it, so that an editor shows these comments on its keys. */
interface ListKeys {
  /**
   * At least one associated row matches. `{}` matches any row.
   *
   * @example
   * db.posts.where({ comments: { some: { published: true } } })
   */
  readonly some?: unknown
  /**
   * No associated row matches. With `{}`, there are no associated rows.
   *
   * @example
   * db.posts.where({ comments: { none: {} } })
   */
  readonly none?: unknown
  /**
   * Every associated row matches. An empty list passes.
   *
   * @example
   * db.posts.where({ comments: { every: { published: true } } })
   */
  readonly every?: unknown
  /**
   * The number of associated rows, or of those that match `where`.
   *
   * @example
   * db.posts.where({ comments: { count: Op.gte(2) } })
   */
  readonly count?: unknown
  /**
   * The rows that `count` counts.
   *
   * @example
   * db.posts.where({ comments: { count: Op.gte(2), where: { published: true } } })
   */
  readonly where?: unknown
}

interface ListQuestion<out F> extends ListKeys {
  readonly some?: F
  readonly none?: F
  readonly every?: F
  readonly count?: number | Op<number>
  readonly where?: F
}

type Question<L extends AnyLink> = L["kind"] extends ListKind
  ? ListQuestion<FilterAt<L["target"], {}, L["junction"]>>
  : L["kind"] extends "polymorphic"
    ? { readonly is?: Empty | null; readonly on?: { readonly [P in L["target"] as P["name"]]?: FilterAt<P> } }
    : {
        /**
         * The associated row exists and matches. With `null`, there is no such row.
         *
         * @example
         * db.comments.where({ author: { is: { name: "Ann" } }, parent: { is: null } })
         */
        readonly is: FilterAt<L["target"]> | null
      }

export type Through<J> = [J] extends [never] ? never : "through"

export type FilterObject<P extends AnyTableInfo, C, J extends AnyTableInfo> = {
  readonly [K in P["value"] | keyof C | P["association"] | Through<J>]?: K extends P["field"]
    ? FieldCondition<P["fields"][K]>
    : K extends keyof C
      ? Condition<C[K]>
      : K extends P["association"]
        ? Question<P["links"][K]>
        : K extends P["computed"]
          ? DeclaredCondition<P, K>
          : FieldFilter<J["fields"], J["field"]>
} & Logic<FilterAt<P, C, J>>

export type FilterAt<P extends AnyTableInfo, C = {}, J extends AnyTableInfo = never> =
  | Fragment<P["value"]>
  | FilterObject<P, C, J>

type CheckedEach<P extends AnyTableInfo, C, J extends AnyTableInfo, List> =
  List extends ReadonlyArray<unknown>
    ? ReadonlyArray<unknown> & { readonly [I in keyof List]: CheckedFilter<P, C, J, List[I]> }
    : ReadonlyArray<FilterAt<P, C, J>>

type CheckedList<L extends AnyLink, Q> = {
  readonly [K in keyof Q]: K extends "count"
    ? number | Op<number>
    : K extends "some" | "none" | "every" | ("count" extends keyof Q ? "where" : never)
      ? CheckedFilter<L["target"], {}, L["junction"], Q[K]>
      : K extends "where"
        ? Mistake<"Here where says which rows to count. Add count, or use some">
        : Mistake<`Filter a list with some, none, every or count, not with '${K & string}'`>
} & ListKeys

type CheckedTargets<Targets extends AnyTableInfo, On> = object & {
  readonly [Name in keyof On]: Name extends Targets["name"]
    ? CheckedFilter<TableNamed<Targets, Name>, {}, never, On[Name]>
    : Unknown<"target", Name>
}

type CheckedOne<L extends AnyLink, Q> = {
  readonly [K in keyof Q]: L["kind"] extends "polymorphic"
    ? K extends "is"
      ? Empty | null
      : K extends "on"
        ? CheckedTargets<L["target"], Q[K]>
        : Mistake<`Filter a polymorphic association with 'is' or 'on', not with '${K & string}'`>
    : K extends "is"
      ? CheckedFilter<L["target"], {}, never, Exclude<Q[K], null>> | null
      : Mistake<`Filter a single row with { is: { ... } }, not with '${K & string}'`>
}

type CheckedQuestion<L extends AnyLink, Q> = Q extends Leaf
  ? Question<L>
  : [keyof Q] extends [never]
    ? Mistake<"Say what to ask of this association, such as some or is">
    : L["kind"] extends ListKind
      ? CheckedList<L, Q>
      : CheckedOne<L, Q>

/** Inside `through`, only the junction's fields can be named. */
export type FieldsOnly<P extends AnyTableInfo> = Omit<P, "association" | "computed" | "value" | "column"> & {
  readonly association: never
  readonly computed: never
  readonly value: P["field"]
  readonly column: P["variant"]["field"]
}

/** A value that is declared as the filter type itself was checked where it was written, and is not walked. */
export type CheckedFilter<P extends AnyTableInfo, C, J extends AnyTableInfo, F> = F extends Leaf | Fragment<string>
  ? FilterAt<P, C, J>
  : "AND" | "OR" | "NOT" | P["field"] extends keyof F
    ? FilterAt<P, C, J>
    : {
        readonly [K in keyof F]: K extends P["field"]
          ? FieldCondition<P["fields"][K]>
          : K extends keyof C
            ? Condition<C[K]>
            : K extends P["association"]
              ? CheckedQuestion<P["links"][K], F[K]>
              : K extends "AND" | "OR"
                ? CheckedEach<P, C, J, F[K]>
                : K extends "NOT"
                  ? CheckedFilter<P, C, J, F[K]>
                  : K extends Through<J>
                    ? CheckedFilter<FieldsOnly<J>, {}, never, F[K]>
                    : K extends P["computed"]
                      ? DeclaredCondition<P, K>
                      : UnknownIn<"column or association", K, P["name"]>
      }
