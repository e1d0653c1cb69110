/** Checks a spec as it was written, at every depth. `M` is the method that was given it, such as `"withColumns"`. */
import type { CheckedCompute, Computed, ComputeHint } from "./computeTypes.ts"
import type { CheckedFilter, FieldsOnly, FilterAt } from "./filterTypes.ts"
import type { AnyLink, AnyTableInfo, LinkOf, ListKind, TableNamed, SourceName } from "./lookup.ts"
import type { Empty, Leaf, Mistake, Taken, Unknown, UnknownIn } from "./mistake.ts"
import type { Named } from "./nameTypes.ts"
import type { CheckedSorts, Sorts } from "./sortTypes.ts"

type ComputedIn<P extends AnyTableInfo, Node> = Node extends { readonly compute: infer Inputs }
  ? Computed<P, Inputs>
  : {}

type Names<P extends AnyTableInfo> = P["column"] | ReadonlyArray<P["column"]>

type NotLiteral = Mistake<"The names must be literal types. Declare the spec with 'as const'"> & {}

type NotNode = Mistake<"Expected true, a column, a list of columns or an object"> & {}

/** An option that shapes the row cannot be left to chance: the type would not know what the row has. */
type Uncertain<O> = Mistake<`The option '${O & string}' may be missing. Choose between two whole nodes`> & {}

type CheckedNames<P extends AnyTableInfo, List> = Named<List> | (List & undefined) extends P["column"]
  ? string | ReadonlyArray<string>
  : undefined extends List
    ? Mistake<"The list of columns may be missing. Choose between two whole nodes">
    : string extends Named<List>
      ? NotLiteral
      : UnknownIn<"column", Exclude<Named<List>, P["column"]>, P["name"]>

type BranchOption = "columns" | "omit" | "add" | "include" | "where" | "compute"

/** `Kind` is `never` for one target of a polymorphic association. */
type OptionOf<Kind> =
  | BranchOption
  | (Kind extends unknown ? "from" | "recurse" : never)
  | (Kind extends ListKind ? "orderBy" | "limit" | "offset" : never)
  | (Kind extends "manyToMany" ? "through" : never)

type AnyOption = OptionOf<"manyToMany"> | "on"

type CheckedShorthand<P extends AnyTableInfo, M, Node> = [Node] extends [undefined]
  ? NotNode
  : Exclude<Node, object | undefined> extends true | string | (M extends "preload" ? never : null)
    ? true | null | CheckedNames<P, Exclude<Node, undefined>>
    : NotNode

type CheckedOmit<P extends AnyTableInfo, Node, List> = Node extends { readonly columns: unknown }
  ? Mistake<"Give columns or omit, not both">
  : CheckedNames<P, List>

type CheckedJunction<J extends AnyTableInfo, M, Node> = [Node] extends [Leaf]
  ? CheckedShorthand<J, M, Node>
  : {
      readonly [O in keyof Node]: O extends "columns"
        ? CheckedNames<J, Node[O]> | null
        : O extends "omit"
          ? CheckedOmit<J, Node, Node[O]>
          : O extends "add"
            ? CheckedNames<J, Node[O]>
            : Unknown<"option", O>
    }

type CheckedOption<L extends AnyLink, P extends AnyTableInfo, M, Node, O, Value> = O extends "limit" | "offset"
  ? number
  : O extends "where"
    ? CheckedFilter<P, ComputedIn<P, Node>, L["junction"], Value>
    : O extends "orderBy"
      ? CheckedSorts<P, ComputedIn<P, Node>, L["junction"], Value>
      : undefined extends Value
        ? Uncertain<O>
        : O extends "omit"
          ? CheckedOmit<P, Node, Value>
          : O extends "compute"
            ? object & CheckedCompute<P, Value>
            : O extends "through"
              ? CheckedJunction<FieldsOnly<L["junction"]>, M, Value>
              : O extends "recurse"
                ? P["name"] extends L["owner"]
                  ? true | number
                  : Mistake<"recurse needs an association from a table to itself">
                : O extends "add"
                  ? CheckedNames<P, Value>
                  : string

/** `Whole` is `Node` before it is split into its alternatives, all of which must be right. */
type CheckedNode<L extends AnyLink, P extends AnyTableInfo, M, Node, Whole = Node> = Node extends Leaf
  ? CheckedShorthand<P, M, Whole>
  : keyof Node extends never
    ? Empty
    : {
        readonly [O in keyof Node]: "columns" extends O
          ? CheckedNames<P, Node[O]> | null
          : "include" extends O
            ? CheckedSpec<P, M, Node[O]>
            : O extends OptionOf<L["kind"]>
              ? CheckedOption<L, P, M, Node, O, Node[O]>
              : O extends AnyOption
                ? Mistake<`The option '${O}' does not apply to this association`>
                : Unknown<"option", O>
      } & NodeKeys

type CheckedPolymorphic<Targets extends AnyTableInfo, M, Node> = Node extends Leaf
  ? Node extends true | readonly [] | (M extends "preload" ? never : null)
    ? Node
    : Mistake<"This association is polymorphic. Give true, or a node for each target under on">
  : {
      readonly [O in keyof Node]: O extends "from"
        ? string
        : O extends "on"
          ? object & {
              readonly [Name in keyof Node[O]]: Name extends Targets["name"]
                ? undefined extends Node[O][Name]
                  ? Uncertain<Name>
                  : CheckedNode<never, TableNamed<Targets, Name>, M, Node[O][Name]>
                : Unknown<"target", Name>
            }
          : Unknown<"option", O>
    } & PolymorphicKeys

type CheckedLink<L extends AnyLink, M, Node> = L["kind"] extends "polymorphic"
  ? CheckedPolymorphic<L["target"], M, Node>
  : CheckedNode<L, L["target"], M, Node>

type CheckedSource<P extends AnyTableInfo, M, K, Node, Source> = [Source] extends [P["loadable"]]
  ? K extends P["column"]
    ? Taken<K>
    : CheckedLink<LinkOf<P["variant"], Source>, M, Node>
  : string extends Source
    ? NotLiteral
    : UnknownIn<"association", Exclude<Source, P["loadable"]>, P["name"]>

/** The first case is the common one, and a shortcut for the second. */
type CheckedEntry<P extends AnyTableInfo, M, K, Node> = K | ("from" & keyof (Node & {})) extends P["association"] & K
  ? CheckedLink<P["links"][K & string], M, Node>
  : CheckedSource<P, M, K, Node, Node & {} extends never ? K : SourceName<K, Node & {}>>

export type CheckedSpec<P extends AnyTableInfo, M, S> = undefined extends S
  ? undefined extends object
    ? Mistake<"Turn on strictNullChecks in tsconfig.json. The type of a row cannot be worked out without it">
    : Uncertain<"include">
  : S extends Leaf
    ? Mistake<"Expected an object of associations">
    : string extends keyof S
      ? Mistake<"The spec's own type is lost. Declare it with 'as const satisfies', not with an annotation">
      : { readonly [K in keyof S]: CheckedEntry<P, M, K, S[K]> }

/** It checks nothing. A checked node is intersected with it, so that an editor shows these comments on its keys. */
interface NodeKeys {
  /**
   * The columns to load or, in `withoutColumns`, to leave out. Keys are always loaded.
   *
   * @example
   * db.posts.preload({ comments: { columns: ["body", "upvotes"] } })
   */
  readonly columns?: unknown
  /**
   * The columns to leave out. Keys are always loaded.
   *
   * @example
   * db.posts.preload({ comments: { omit: ["metadata"] } })
   */
  readonly omit?: unknown
  /**
   * More fields to load: columns that the table omits, or computed fields that the catalog declares.
   *
   * @example
   * const counted = Catalog.extend(db, { computed: { users: { postCount: { count: "posts" } } } })
   * counted.posts.preload({ author: { add: ["postCount"] } })
   */
  readonly add?: unknown
  /**
   * The associations to load for these rows.
   *
   * @example
   * db.posts.preload({ comments: { include: { author: ["name"] } } })
   */
  readonly include?: unknown
  /**
   * Loads only the associated rows that match. It never removes their parents.
   *
   * @example
   * db.posts.preload({ comments: { where: { published: true } } })
   */
  readonly where?: unknown
  /**
   * The order of each parent's list.
   *
   * @example
   * db.posts.preload({ comments: { orderBy: { createdAt: "desc" } } })
   */
  readonly orderBy?: unknown
  /**
   * At most this many rows for each parent.
   *
   * @example
   * db.posts.preload({ comments: { orderBy: { upvotes: "desc" }, limit: 3 } })
   */
  readonly limit?: unknown
  /**
   * Skips this many rows for each parent.
   *
   * @example
   * db.posts.preload({ comments: { offset: 3, limit: 10 } })
   */
  readonly offset?: unknown
  /**
   * Adds fields that the database calculates, as `query.compute` does.
   *
   * @example
   * db.posts.preload({ comments: { compute: { replyCount: { count: "replies" } } } })
   */
  readonly compute?: unknown
  /**
   * Follows an association from a table to itself: to the end with `true`, or for a number of levels.
   *
   * @example
   * db.comments.preload({ replies: { recurse: true } })
   */
  readonly recurse?: unknown
  /**
   * For a many-to-many: the junction's columns to load, which each row then has under `through`.
   *
   * @example
   * db.posts.preload({ tags: { through: ["position"] } })
   */
  readonly through?: unknown
  /**
   * The association to load under this name. With it you can load one association twice.
   *
   * @example
   * db.posts.preload({ best: { from: "comments", orderBy: { upvotes: "desc" }, limit: 3 } })
   */
  readonly from?: unknown
}

interface NodeHint<in out L extends AnyLink, in out P extends AnyTableInfo> extends NodeKeys {
  readonly columns?: Names<P> | null
  readonly omit?: Names<P>
  readonly add?: Names<P>
  readonly include?: SpecAt<P>
  readonly where?: FilterAt<P, {}, L["junction"]> | object
  readonly orderBy?: Sorts<P, {}, L["junction"]> | object
  readonly limit?: number
  readonly offset?: number
  readonly compute?: ComputeHint<P>
  readonly recurse?: true | number
  readonly through?:
    | true
    | null
    | Names<L["junction"]>
    | Pick<NodeHint<never, L["junction"]>, "columns" | "omit" | "add">
  readonly from?: string
}

interface PolymorphicKeys {
  /**
   * For a polymorphic association: a node for each of its tables.
   *
   * @example
   * const Like = Schema.Struct({ subjectType: Schema.String, subjectId: Schema.Int })
   * const subject = Association.polymorphic({ Post: posts }, { foreignKey: "subjectId", typeKey: "subjectType" })
   * const { likes } = Catalog.make([posts, Table.make("likes", Like)], { likes: { subject } })
   * likes.preload({ subject: { on: { posts: ["title"] } } })
   */
  readonly on?: unknown
}

type BranchHint<P extends AnyTableInfo> = true | null | Names<P> | Pick<NodeHint<never, P>, BranchOption>

type EntryHint<L extends AnyLink> = L["kind"] extends "polymorphic"
  ? | true
    | null
    | readonly []
    | ({ readonly on?: { readonly [P in L["target"] as P["name"]]?: BranchHint<P> } } & PolymorphicKeys)
  : true | null | Names<L["target"]> | NodeHint<L, L["target"]>

/** Guides an editor. `CheckedSpec` is the check. */
export type SpecHint<P extends AnyTableInfo> = { readonly [K in P["loadable"]]?: EntryHint<LinkOf<P["variant"], K>> }

/** Accepts every valid spec, those with `from` among them. */
export type SpecAt<P extends AnyTableInfo> = {
  readonly [K in P["loadable"]]?: EntryHint<LinkOf<P["variant"], K>> | Aliased
} & { readonly [alias: string]: unknown }

type Aliased = { readonly [O in AnyOption]?: {} | null } & { readonly from: string } & PolymorphicKeys
