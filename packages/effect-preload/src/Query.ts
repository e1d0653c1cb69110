/**
 * A query is an immutable value, and an Effect that needs a `SqlClient`. A catalog has one for each table.
 *
 * Building a query never throws: a mistake fails it with `QueryError` when it runs, before any SQL is sent. Results are
 * frozen plain objects that have exactly the fields of their type.
 */
import type * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import type * as Schema from "effect/Schema"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type * as Stream from "effect/Stream"
import type { AnyDefinition } from "./Catalog.ts"
import type {
  Aggregated,
  CheckedCompute,
  CheckedOperand,
  Computed,
  ComputeHint,
  Shown
} from "./internal/types/computeTypes.ts"
import type { CheckedFilter, FilterAt, FilterObject } from "./internal/types/filterTypes.ts"
import type { CheckedValues, NonEmpty, ValuesHint } from "./internal/types/findByTypes.ts"
import type { Group, GroupOptions, Values } from "./internal/types/groupTypes.ts"
import type { Attached, AttachKeys, Key } from "./internal/types/keyTypes.ts"
import type { ForJson, TableInfo } from "./internal/types/lookup.ts"
import type { Exact, Once, Unwritten } from "./internal/types/mistake.ts"
import type { Sure, Unsure } from "./internal/types/nameTypes.ts"
import type { WithPrevious } from "./internal/types/pageTypes.ts"
import type { AnyIncludes, Includes, Merged, Row as RowOf, Rows } from "./internal/types/rowTypes.ts"
import type { OfRow } from "./internal/types/serviceTypes.ts"
import type { CheckedSorts, SortKeys, SortList, Sorts } from "./internal/types/sortTypes.ts"
import type { CheckedSpec, SpecAt, SpecHint } from "./internal/types/specTypes.ts"
import type { Writes } from "./internal/types/writeMethods.ts"
import type { NotUniqueError, QueryError } from "./QueryError.ts"
import type * as Table from "./Table.ts"

type Failure = SqlError | QueryError

/** A filter or a scope may encode a value of any table. */
type Services<D extends AnyDefinition, T extends Table.Any, I, C> =
  | SqlClient
  | (D["DecodingServices"] extends never ? never : OfRow<D, TableInfo<D, T>, "fields", "DecodingServices", I, C>)
  | D["EncodingServices"]

/** The methods that choose a query's rows, and leave their type as it is. */
export interface Scoped<in out D extends AnyDefinition, in out T extends Table.Any, in out C = {}> {
  /** For the compiler alone: this property does not exist at run time. */
  readonly "~query": { readonly table: T }

  /** Keeps the rows that match. A second `where` narrows further. */
  where<F extends object = Unwritten>(
    filter: Exact<
      F,
      { hint: FilterObject<TableInfo<D, T>, C, never>; checked: CheckedFilter<TableInfo<D, T>, C, never, F> }
    >
  ): this

  /** Sorts by these keys, and then by primary key. A second `orderBy` replaces the first. */
  orderBy<S extends object = Unwritten>(
    sort: Exact<S, { hint: SortKeys<TableInfo<D, T>, C, never>; checked: CheckedSorts<TableInfo<D, T>, C, never, S> }>,
    ...more: SortList<TableInfo<D, T>, C, never>
  ): this

  /** Takes at most `count` rows. */
  limit(count: number): this

  /** Skips `count` rows. */
  offset(count: number): this

  /**
   * Locks the root's rows until the transaction ends. For a row that is locked already, `onLocked` waits (the default),
   * skips the row, or fails with a `SqlError`.
   */
  lock(strength: "update" | "share", options?: { readonly onLocked?: "wait" | "skip" | "fail" }): this

  /** Names the query in its statements and its spans. */
  label(text: string): this
}

/**
 * A query on the table `T` of a catalog. It has the columns `Kept` and perhaps `Maybe`, the associations `I`, and the
 * computed fields `C`, which are `J` in a response. Name its parts with `Row`, `Where`, `OrderBy` and `Spec`, not through these parameters.
 */
export interface Query<
  in out D extends AnyDefinition,
  in out T extends Table.Any,
  in out Kept = TableInfo<D, T>["usual"],
  in out Maybe = never,
  in out I extends AnyIncludes = {},
  in out C = {},
  in out J = C
>
  extends
    Scoped<D, T, C>,
    Writes<D, T>,
    Effect.Effect<Rows<TableInfo<D, T>, Kept, Maybe, I, C>, Failure, Services<D, T, I, C>> {
  /** For the compiler alone: this property does not exist at run time. */
  readonly "~query": {
    readonly definition: D
    readonly table: T
    readonly computed: C
    readonly row: RowOf<TableInfo<D, T>["variant"], Kept, Maybe, I, C>
    readonly services: Services<D, T, I, C>
  }

  /** Loads associations. A name or a list is the columns to keep, and a node that names none has the usual ones. */
  preload<S extends object = Unwritten>(
    spec: Exact<S, { hint: SpecHint<TableInfo<D, T>>; checked: CheckedSpec<TableInfo<D, T>, "preload", S> }>
  ): Once<S, Query<D, T, Kept, Maybe, Merged<I, Includes<"preload", S>>, C, J>>

  /** Loads associations with only the columns named, and their keys. */
  withColumns<S extends object = Unwritten>(
    spec: Exact<S, { hint: SpecHint<TableInfo<D, T>>; checked: CheckedSpec<TableInfo<D, T>, "withColumns", S> }>
  ): Once<S, Query<D, T, Kept, Maybe, Merged<I, Includes<"withColumns", S>>, C, J>>

  /** Loads associations with all but the columns named. Keys stay. */
  withoutColumns<S extends object = Unwritten>(
    spec: Exact<S, { hint: SpecHint<TableInfo<D, T>>; checked: CheckedSpec<TableInfo<D, T>, "withoutColumns", S> }>
  ): Once<S, Query<D, T, Kept, Maybe, Merged<I, Includes<"withoutColumns", S>>, C, J>>

  /** Keeps only these columns of the root, and its keys. It replaces an earlier choice. */
  columns<const Names extends ReadonlyArray<TableInfo<D, T>["column"]>>(
    ...names: Names
  ): Query<D, T, Sure<Names>, Unsure<Names>, I, C, J>

  /** Drops these columns of the root. Keys stay. */
  omit<const Names extends ReadonlyArray<TableInfo<D, T>["column"]>>(
    ...names: Names
  ): Query<
    D,
    T,
    Exclude<Kept, Names[number]>,
    Exclude<Maybe, Names[number]> | ((Kept | Maybe) & Unsure<Names>),
    I,
    C,
    J
  >

  /**
   * Loads these columns of the root as well: those that the table omits, and computed fields that the catalog declares.
   *
   * @example
   * db.posts.add("document", "commentCount")
   */
  add<const Names extends ReadonlyArray<TableInfo<D, T>["column"]>>(
    ...names: Names
  ): Query<D, T, Kept | Sure<Names>, Maybe | Unsure<Names>, I, C, J>

  /**
   * Adds fields that `where` and `orderBy` can then use: an aggregate over an association, a value from across to-one
   * associations, or a fragment.
   *
   * @example
   * db.posts.compute({ replies: { count: "comments" }, by: { path: "author.name" } })
   */
  compute<S extends object = Unwritten>(
    fields: Exact<S, { hint: ComputeHint<TableInfo<D, T>>; checked: CheckedCompute<TableInfo<D, T>, S> }>
  ): Once<
    S,
    Query<
      D,
      T,
      Kept,
      Maybe,
      I,
      Merged<C, Computed<TableInfo<D, T>, S>>,
      Merged<J, Computed<TableInfo<D & ForJson, T>, S>>
    >
  >

  /** The Schema of one result row. Reading it throws `QueryError` if the query is invalid. */
  readonly schema: Schema.Codec<
    Row<this>,
    unknown,
    OfRow<D, TableInfo<D, T>, "fields", "DecodingServices", I, C>,
    OfRow<D, TableInfo<D, T>, "fields", "EncodingServices", I, C>
  >

  /** The Schema of one row for a response: the models' `json` variants, without `Model.Sensitive` fields at any depth. */
  readonly json: Schema.Codec<
    RowOf<TableInfo<D & ForJson, T>["variant"], Kept, Maybe, I, Shown<J>>,
    unknown,
    OfRow<D, TableInfo<D, T>, "json", "DecodingServices", I, C>,
    OfRow<D, TableInfo<D, T>, "json", "EncodingServices", I, C>
  >

  /** The first row. */
  first(): Run<Option.Option<Row<this>>, this>

  /** The last row. */
  last(): Run<Option.Option<Row<this>>, this>

  /**
   * The row with this primary key, among those that `where` allows, or `NotFound`. A composite key is a tuple.
   * Concurrent calls share statements.
   */
  find(key: Key<TableInfo<D, T>>): Run<Row<this>, this>

  /** The rows with these keys, in the keys' order, or `NotFound` if any is missing. */
  findMany(keys: ReadonlyArray<Key<TableInfo<D, T>>>): Run<ReadonlyArray<Row<this>>, this>

  /**
   * The one row that has these values, among those that `where` allows, or else `NotFound` or `NotUnique`. Concurrent
   * calls share statements.
   *
   * @example
   * db.users.findBy({ tenantId: 1, email: "ann@example.com" })
   */
  findBy<V extends object = Unwritten>(
    values: Exact<V, { hint: ValuesHint<TableInfo<D, T>, C>; checked: CheckedValues<TableInfo<D, T>, C, V> }> &
      NoInfer<NonEmpty<V>>
  ): Effect.Effect<Row<this>, Failure | NotUniqueError, this["~query"]["services"]>

  /** New rows: those given, with the query's associations added. Nothing else of the query applies. */
  attach<Given extends AttachKeys<TableInfo<D, T>, I>>(
    rows: ReadonlyArray<Given>
  ): Run<ReadonlyArray<Attached<TableInfo<D, T>, I, Given>>, this>

  /**
   * As `page` without the option, and with a cursor for each row.
   *
   * @example
   * const { rows, cursors } = yield* feed.page({ size: 20, cursors: true })
   */
  page(options: PageOptions & { readonly cursors: true }): Run<PageWithCursors<Row<this>>, this>

  /**
   * The `size` rows that follow the cursor `after`, those that precede the cursor `before`, or the first ones. They are
   * in the query's order either way.
   *
   * @example
   * const { rows, next, previous } = yield* feed.page({ size: 20, before })
   */
  page(options: PageOptions): Run<TwoWayPage<Row<this>>, this>

  /** All the rows, loaded `batchSize` (1,000 by default) at a time. It holds no connection between batches. */
  stream(options?: { readonly batchSize?: number }): Stream.Stream<Row<this>, Failure, Services<D, T, I, C>>

  /** The number of rows. */
  count(): Run<number, this>

  /** Whether there is any row. */
  exists(): Run<boolean, this>

  /** The sum of a column, or null over no values. */
  sum<K extends keyof Values<TableInfo<D, T>, C>>(
    column: CheckedOperand<"sum", Values<TableInfo<D, T>, C>[K], K>
  ): Run<Aggregated<"sum", Values<TableInfo<D, T>, C>[K]>, this>

  /** The mean of a column, or null over no values. */
  avg<K extends keyof Values<TableInfo<D, T>, C>>(
    column: CheckedOperand<"avg", Values<TableInfo<D, T>, C>[K], K>
  ): Run<Aggregated<"avg", Values<TableInfo<D, T>, C>[K]>, this>

  /** The least value of a column, or null over no values. */
  min<K extends keyof Values<TableInfo<D, T>, C>>(
    column: K
  ): Run<Aggregated<"min", Values<TableInfo<D, T>, C>[K]>, this>

  /** The greatest value of a column, or null over no values. */
  max<K extends keyof Values<TableInfo<D, T>, C>>(
    column: K
  ): Run<Aggregated<"max", Values<TableInfo<D, T>, C>[K]>, this>

  /** Each value of a column once, in ascending order. */
  distinct<K extends keyof Values<TableInfo<D, T>, C>>(
    column: K
  ): Run<ReadonlyArray<Values<TableInfo<D, T>, C>[K]>, this>

  /** Groups the rows, and calculates over each group. */
  groups<By extends keyof Values<TableInfo<D, T>, C> = never, Inputs extends object = {}>(
    options: GroupOptions<TableInfo<D, T>, C, Values<TableInfo<D, T>, C>, By, Inputs>
  ): Run<ReadonlyArray<Group<Values<TableInfo<D, T>, C>, By, Inputs>>, this>
}

type Run<A, Q extends Any> = Effect.Effect<A, Failure, Q["~query"]["services"]>

type TableInfoOf<Q extends Any> = TableInfo<Q["~query"]["definition"], Q["~query"]["table"]>

/** Any query. */
export interface Any {
  readonly "~query": {
    readonly definition: AnyDefinition
    readonly table: Table.Any
    readonly computed: unknown
    readonly row: unknown
    readonly services: unknown
  }
}

/** One page of rows. `next` is the cursor for the page after it, or null at the end. */
export interface Page<out A> {
  readonly rows: ReadonlyArray<A>
  readonly next: string | null
}

/** What `page` gives: a `Page` with `previous`, the cursor for the page before it, or null on the first page. */
export interface TwoWayPage<out A> extends Page<A>, WithPrevious {}

/** What `page` gives with `cursors: true`. Each row's cursor can be given as `after` or as `before`. */
export interface PageWithCursors<out A> extends TwoWayPage<A> {
  readonly cursors: ReadonlyArray<string>
}

interface PageOptions {
  readonly size: number
  /** The page starts just after this cursor's row. */
  readonly after?: string | null | undefined
  /** The page ends just before this cursor's row. */
  readonly before?: string | null | undefined
  /** Whether to give a cursor for each row. */
  readonly cursors?: boolean
}

/** The type of a query's result row: `Query.Row<typeof feed>`. */
export type Row<Q extends Any> = Q["~query"]["row"]

/** The type of a filter for a query. */
export type Where<Q extends Any> = FilterAt<TableInfoOf<Q>, Q["~query"]["computed"]>

/** The type of a sort for a query, or of a list of them. */
export type OrderBy<Q extends Any> = Sorts<TableInfoOf<Q>, Q["~query"]["computed"]>

/** For a spec that is declared apart from its query: `{ ... } as const satisfies Query.Spec<typeof db.posts>`. */
export type Spec<Q extends Any> = SpecAt<TableInfoOf<Q>>

/** Any query on the same table as `Q`, for a named scope: `<Q extends Query.On<typeof db.posts>>(query: Q) => ...`. */
export type On<Q extends Any> = Scoped<Q["~query"]["definition"], Q["~query"]["table"]>

/** A row loaded with `recurse: true`, whose property `K` holds the next level: a list if `Many`, or else a row or null. */
export type Tree<R, K extends PropertyKey, Many> = R & {
  readonly [P in K]: Many extends true ? ReadonlyArray<Tree<R, K, Many>> : Tree<R, K, Many> | null
}

/** As `Tree`, for a depth over 8 or known only at run time. Rows on the last level lack the property. */
export type TreeUpTo<R, K extends PropertyKey, Many> = R & {
  readonly [P in K]?: Many extends true ? ReadonlyArray<TreeUpTo<R, K, Many>> : TreeUpTo<R, K, Many> | null
}
