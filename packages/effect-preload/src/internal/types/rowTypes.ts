/**
 * The type of a result row. It mirrors the planner: the columns asked for, the keys, and what is loaded and computed.
 * `Kept` names the columns that a row has, and `Maybe` those that it may have. `I` holds its includes.
 */
import type { Tree, TreeUpTo } from "../../Query.ts"
import type { Computed, Shown } from "./computeTypes.ts"
import type { AnyLink, AnyTableInfo, Flat, ListKind, SourceName } from "./lookup.ts"
import type { Named, Sure, Unsure } from "./nameTypes.ts"

/** An entry of a spec, with the method that was given it. */
export interface Entry {
  readonly method: unknown
  readonly node: unknown
}

export type AnyIncludes = { readonly [name: PropertyKey]: any }

export type Includes<M, S> = { readonly [K in keyof S]: { readonly method: M; readonly node: S[K] } } & {}

/** `B`'s entries replace `A`'s. */
export type Merged<A, B> = keyof A extends never
  ? B
  : {
      readonly [K in keyof (A & B)]: K extends keyof B
        ? B extends { readonly [_ in K]: unknown }
          ? B[K]
          : Exclude<A[K & keyof A] | B[K], undefined>
        : A[K & keyof A]
    }

/** The association that the entry `K` loads, if `P` has it. It may be one subtype among several. */
type Source<P extends AnyTableInfo, I extends AnyIncludes, K extends keyof I> = SourceName<K, (I[K] & {})["node"]> &
  P["association"]

export type OwnNames<P extends AnyTableInfo, I extends AnyIncludes, K extends keyof I = keyof I> = K extends unknown
  ? Source<P, I, K> extends never
    ? never
    : K
  : never

export type NeededKeys<P extends AnyTableInfo, I extends AnyIncludes, K extends keyof I = keyof I> = K extends unknown
  ? P["links"][Source<P, I, K>]["ownerKeys"]
  : never

type Certain<I, K extends keyof I = keyof I> = K extends unknown ? (undefined extends I[K] ? never : K) : never

/** The `Names` of `Whole`, with each entry of `I` replaced by what it loads. */
export type Shape<P extends AnyTableInfo, I extends AnyIncludes, Whole, Names extends keyof Whole> = {
  readonly [K in Names]: K & keyof I extends never ? Whole[K] : Loaded<P, K, I[K] & {}>
} & {}

/** `P` is the `TableInfo` of a table, or those of a union's subtypes. */
export type Row<P extends AnyTableInfo, Kept, Maybe, I extends AnyIncludes, Extra> = P extends unknown
  ? P["isSubtype"] | Maybe | (I[keyof I] & undefined) extends false
    ? Shape<
        P,
        I,
        P["row"] & I & Extra,
        ((Kept | P["keys"] | NeededKeys<P, I>) & keyof P["row"]) | keyof I | keyof Extra
      >
    : UnsureRow<P, Kept | P["keys"] | NeededKeys<P, I, Certain<I>>, Maybe | NeededKeys<P, I>, I, Extra>
  : never

type Columns<P extends AnyTableInfo, Names> = Pick<P["row"], Names & keyof P["row"]>

/** The general case, of which `Row` has the common and cheaper one. */
type UnsureRow<P extends AnyTableInfo, Kept, Maybe, I extends AnyIncludes, Extra> = Flat<
  Columns<P, Kept> & Partial<Columns<P, Exclude<Maybe, Kept>>> & Extra & Shape<P, I, I, OwnNames<P, I>>
>

/** The condition keeps this name out of an editor's view. */
export type Rows<P extends AnyTableInfo, Kept, Maybe, I extends AnyIncludes, Extra> = P extends unknown
  ? ReadonlyArray<Row<P["variant"], Kept, Maybe, I, Extra>>
  : never

type Keeping<P extends AnyTableInfo, List, Keys, I extends AnyIncludes, Extra> = Row<
  P["variant"],
  Sure<List> | Keys,
  Unsure<List>,
  I,
  Extra
>

type Dropping<P extends AnyTableInfo, List, Keys, I extends AnyIncludes, Extra> = Row<
  P["variant"],
  Exclude<P["usual"], Named<List>> | Keys,
  Unsure<List> & P["usual"],
  I,
  Extra
>

type Narrowed<P extends AnyTableInfo, M, Node, Keys, I extends AnyIncludes, Extra> = Node extends {
  readonly columns: infer List
}
  ? M extends "withoutColumns"
    ? Dropping<P, List, Keys, I, Extra>
    : Keeping<P, List, Keys, I, Extra>
  : Node extends { readonly omit: infer List }
    ? Dropping<P, List, Keys, I, Extra>
    : M extends "withColumns"
      ? Keeping<P, null, Keys, I, Extra>
      : Dropping<P, null, Keys, I, Extra>

type ComputedOf<P extends AnyTableInfo, Inputs> = P["isJson"] extends true
  ? Shown<Computed<P, Inputs>>
  : Computed<P, Inputs>

/** What a node says of its columns: whether it keeps or drops the names of a list. */
type Choice<M, Node> = Node extends { readonly columns: infer List }
  ? [keeps: M extends "withoutColumns" ? false : true, List]
  : Node extends { readonly omit: infer List }
    ? [keeps: false, List]
    : [keeps: M extends "withColumns" ? true : false, null]

/** The row of a node with `add`. It is the general case, of which `Narrowed` has the common and cheaper one. */
type Widened<P extends AnyTableInfo, M, Node, Added, Keys, Extra> =
  Choice<M, Node> extends [infer Keeps, infer List]
    ? Row<
        P["variant"],
        (Keeps extends true ? Sure<List> : Exclude<P["usual"], Named<List>>) | Sure<Added> | Keys,
        (Unsure<List> & (Keeps extends true ? unknown : P["usual"])) | Unsure<Added>,
        Node extends { readonly include: infer Spec } ? Includes<M, Spec> : {},
        Node extends { readonly compute: infer Inputs } ? ComputedOf<P, Inputs> & Extra : Extra
      >
    : never

type NodeRow<P extends AnyTableInfo, M, Node, Keys, Extra> = Node extends true | { readonly add: unknown }
  ? Node extends { readonly add: infer Added }
    ? Widened<P, M, Node, Added, Keys, Extra>
    : Dropping<P, null, Keys, {}, Extra>
  : Node extends string | ReadonlyArray<unknown> | null
    ? Narrowed<P, M, { readonly columns: Node }, Keys, {}, Extra>
    : Narrowed<
        P,
        M,
        Node,
        Keys,
        Node extends { readonly include: infer Spec } ? Includes<M, Spec> : {},
        Node extends { readonly compute: infer Inputs } ? ComputedOf<P, Inputs> & Extra : Extra
      >

/** A target that `on` leaves out has an empty node. */
type Branch<Node, Name> = Node extends { readonly on: infer On } ? (Name extends keyof On ? On[Name] : {}) : Node

type TaggedRow<P extends AnyTableInfo, M, Node> = P extends unknown
  ? NodeRow<P, M, Branch<Node, P["name"]>, never, { readonly _tag: P["name"] }>
  : never

type Junction<L extends AnyLink, M, Node> = Node extends { readonly through: infer Columns }
  ? { readonly through: NodeRow<L["junction"], M, Columns, L["targetKeys"], unknown> }
  : unknown

type TargetRow<L extends AnyLink, M, Node, Keys> = L["kind"] extends "polymorphic"
  ? TaggedRow<L["target"], M, Node>
  : L["kind"] extends "manyToMany"
    ? NodeRow<L["target"], M, Node, Keys, Junction<L, M, Node>>
    : NodeRow<L["target"], M, Node, Keys | L["targetKeys"], unknown>

/** A filter can take away the row that an association requires. */
type Filtered<Node> = Node extends { readonly on: infer On }
  ? Filtered<On[keyof On]>
  : "where" extends keyof Node
    ? null
    : never

type Holding<Many, R> = Many extends true ? ReadonlyArray<R> : R | null

type Level<R, K, Next> = R extends unknown ? Flat<R & { readonly [_ in K & string]: Next }> : never

type OneLess = [never, never, 1, 2, 3, 4, 5, 6, 7]

type Levels<R, K, Many, Count> = Count extends 2 | 3 | 4 | 5 | 6 | 7 | 8
  ? Level<R, K, Holding<Many, Levels<R, K, Many, OneLess[Count]>>>
  : Count extends 1
    ? R
    : Count extends true
      ? Tree<R, K & string, Many>
      : TreeUpTo<R, K & string, Many>

type IsList<L extends AnyLink> = L["kind"] extends ListKind ? true : false

type Held<P extends AnyTableInfo, K, M, Node> = Node extends undefined
  ? never
  : Linked<P["links"][SourceName<K, Node> & string], K, M, Node>

type Linked<L extends AnyLink, K, M, Node> = Node extends { readonly recurse: infer Count }
  ? Holding<IsList<L>, Levels<TargetRow<L, M, Node, L["ownerKeys"]>, K, IsList<L>, Count>>
  : L["kind"] extends ListKind
    ? ReadonlyArray<TargetRow<L, M, Node, never>>
    : TargetRow<L, M, Node, never> | (null extends L["missing"] ? null : Filtered<Node>)

type Loaded<P extends AnyTableInfo, K, E extends Entry> = E extends unknown ? Held<P, K, E["method"], E["node"]> : never
