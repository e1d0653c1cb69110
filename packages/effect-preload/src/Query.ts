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

  /**
   * Keeps the rows that match a filter. If you call it twice, a row must match both filters.
   *
   * @example
   * db.posts.where({ views: Op.gte(100), comments: { some: { published: true } } })
   */
  where<F extends object = Unwritten>(
    filter: Exact<
      F,
      { hint: FilterObject<TableInfo<D, T>, C, never>; checked: CheckedFilter<TableInfo<D, T>, C, never, F> }
    >
  ): this

  /**
   * Sorts the rows. The primary key breaks ties. A second `orderBy` replaces the first.
   *
   * @example
   * db.posts.orderBy({ createdAt: "desc" }, { author: { name: "asc" } })
   */
  orderBy<S extends object = Unwritten>(
    sort: Exact<S, { hint: SortKeys<TableInfo<D, T>, C, never>; checked: CheckedSorts<TableInfo<D, T>, C, never, S> }>,
    ...more: SortList<TableInfo<D, T>, C, never>
  ): this

  /**
   * Takes at most `count` rows.
   *
   * @example
   * db.posts.orderBy({ views: "desc" }).limit(10)
   */
  limit(count: number): this

  /**
   * Skips `count` rows. The database still reads them, so prefer `page` for going far into a table.
   *
   * @example
   * db.posts.limit(20).offset(40)
   */
  offset(count: number): this

  /**
   * Locks the query's rows until the transaction ends, as `FOR UPDATE` or `FOR SHARE` does. Associated rows are not
   * locked. `onLocked` says what to do about a row that is already locked: wait (the default), skip it, or fail with a
   * `SqlError`.
   *
   * @example
   * db.comments.where({ published: false }).lock("update", { onLocked: "skip" }).limit(10)
   */
  lock(strength: "update" | "share", options?: { readonly onLocked?: "wait" | "skip" | "fail" }): this

  /**
   * Names the query in logs and traces. The label is a comment at the start of each statement, and an attribute of each
   * span.
   *
   * @example
   * db.posts.label("front page").limit(20)
   */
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

  /**
   * Eager-loads associations. Give each one `true` for all its columns, a list of the columns to keep, or an object of
   * options.
   *
   * @example
   * db.posts.preload({ tags: true, comments: { limit: 3, include: { author: ["name"] } } })
   */
  preload<S extends object = Unwritten>(
    spec: Exact<S, { hint: SpecHint<TableInfo<D, T>>; checked: CheckedSpec<TableInfo<D, T>, "preload", S> }>
  ): Once<S, Query<D, T, Kept, Maybe, Merged<I, Includes<"preload", S>>, C, J>>

  /**
   * Eager-loads associations with only the columns that you name, and their keys.
   *
   * @example
   * db.posts.withColumns({ author: "name", comments: ["body", "upvotes"] })
   */
  withColumns<S extends object = Unwritten>(
    spec: Exact<S, { hint: SpecHint<TableInfo<D, T>>; checked: CheckedSpec<TableInfo<D, T>, "withColumns", S> }>
  ): Once<S, Query<D, T, Kept, Maybe, Merged<I, Includes<"withColumns", S>>, C, J>>

  /**
   * Eager-loads associations without the columns that you name. Keys are always loaded.
   *
   * @example
   * db.posts.withoutColumns({ comments: ["metadata"] })
   */
  withoutColumns<S extends object = Unwritten>(
    spec: Exact<S, { hint: SpecHint<TableInfo<D, T>>; checked: CheckedSpec<TableInfo<D, T>, "withoutColumns", S> }>
  ): Once<S, Query<D, T, Kept, Maybe, Merged<I, Includes<"withoutColumns", S>>, C, J>>

  /**
   * Loads only these columns of the query's own table, and its keys. It replaces an earlier choice of columns.
   *
   * @example
   * db.posts.columns("title", "views")
   */
  columns<const Names extends ReadonlyArray<TableInfo<D, T>["column"]>>(
    ...names: Names
  ): Query<D, T, Sure<Names>, Unsure<Names>, I, C, J>

  /**
   * Leaves out these columns of the query's own table. Keys are always loaded.
   *
   * @example
   * db.posts.omit("body", "metadata")
   */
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
   * Also loads these fields. Use it for a column that the table omits, or a computed field that the catalog declares.
   *
   * @example
   * const counted = Catalog.extend(db, { computed: { posts: { commentCount: { count: "comments" } } } })
   * counted.posts.add("commentCount")
   */
  add<const Names extends ReadonlyArray<TableInfo<D, T>["column"]>>(
    ...names: Names
  ): Query<D, T, Kept | Sure<Names>, Maybe | Unsure<Names>, I, C, J>

  /**
   * Adds fields that the database calculates: an aggregate, the value at a path, or a SQL fragment. `where` and
   * `orderBy` can then use them.
   *
   * @example
   * db.posts.compute({ replies: { count: "comments" }, by: { path: "author.name" } }).orderBy({ replies: "desc" })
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

  /**
   * The Schema of one result row. Reading it throws `QueryError` if the query is invalid.
   *
   * @example
   * const Titles = Schema.Array(db.posts.columns("title").schema)
   */
  readonly schema: Schema.Codec<
    Row<this>,
    unknown,
    OfRow<D, TableInfo<D, T>, "fields", "DecodingServices", I, C>,
    OfRow<D, TableInfo<D, T>, "fields", "EncodingServices", I, C>
  >

  /**
   * The Schema of one row in an API response. It uses the models' `json` variants, so it has no `Model.Sensitive` field
   * at any depth.
   *
   * @example
   * HttpApiEndpoint.get("list", "/posts", { success: Schema.Array(db.posts.preload({ author: true }).json) })
   */
  readonly json: Schema.Codec<
    RowOf<TableInfo<D & ForJson, T>["variant"], Kept, Maybe, I, Shown<J>>,
    unknown,
    OfRow<D, TableInfo<D, T>, "json", "DecodingServices", I, C>,
    OfRow<D, TableInfo<D, T>, "json", "EncodingServices", I, C>
  >

  /**
   * The first row in the query's order, as an `Option`.
   *
   * @example
   * const newest = yield* db.posts.orderBy({ createdAt: "desc" }).first()
   */
  first(): Run<Option.Option<Row<this>>, this>

  /**
   * The last row in the query's order, as an `Option`.
   *
   * @example
   * const newest = yield* db.posts.orderBy({ createdAt: "asc" }).last()
   */
  last(): Run<Option.Option<Row<this>>, this>

  /**
   * The row with this primary key. It fails with `NotFound` if there is none, or if `where` rules it out. A composite
   * key is a tuple. Concurrent calls are batched.
   *
   * @example
   * const post = yield* db.posts.withColumns({ author: "name" }).find(7)
   */
  find(key: Key<TableInfo<D, T>>): Run<Row<this>, this>

  /**
   * The rows with these primary keys, in the order of the keys. It fails with `NotFound` if any is missing.
   *
   * @example
   * const [first, second] = yield* db.posts.findMany([7, 3])
   */
  findMany(keys: ReadonlyArray<Key<TableInfo<D, T>>>): Run<ReadonlyArray<Row<this>>, this>

  /**
   * The one row that has these values and matches `where`. It fails with `NotFound` if there is none, and with
   * `NotUnique` if there are several. Concurrent calls are batched.
   *
   * @example
   * const ann = yield* db.users.findBy({ tenantId: 1, email: "ann@example.com" })
   */
  findBy<V extends object = Unwritten>(
    values: Exact<V, { hint: ValuesHint<TableInfo<D, T>, C>; checked: CheckedValues<TableInfo<D, T>, C, V> }> &
      NoInfer<NonEmpty<V>>
  ): Effect.Effect<Row<this>, Failure | NotUniqueError, this["~query"]["services"]>

  /**
   * Loads the query's associations for rows that you already have, and gives new rows. The rest of the query is
   * ignored.
   *
   * @example
   * const tagged = yield* db.posts.withColumns({ tags: "name" }).attach([{ id: 7 }, { id: 8 }])
   */
  attach<Given extends AttachKeys<TableInfo<D, T>, I>>(
    rows: ReadonlyArray<Given>
  ): Run<ReadonlyArray<Attached<TableInfo<D, T>, I, Given>>, this>

  /**
   * One page of rows, with a cursor for each row, as a GraphQL connection needs.
   *
   * @example
   * const { rows, cursors } = yield* db.posts.page({ size: 20, cursors: true })
   */
  page(options: PageOptions & { readonly cursors: true }): Run<PageWithCursors<Row<this>>, this>

  /**
   * One page of rows, by keyset pagination. Pass its `next` as `after` for the following page, or its `previous` as
   * `before` for the one before.
   *
   * @example
   * const { rows, next } = yield* db.posts.page({ size: 20 })
   * if (next !== null) yield* db.posts.page({ size: 20, after: next })
   */
  page(options: PageOptions): Run<TwoWayPage<Row<this>>, this>

  /**
   * A Stream of all the rows, loaded `batchSize` at a time (1,000 by default). It holds no connection between batches.
   *
   * @example
   * yield* Stream.runForEach(db.posts.stream({ batchSize: 500 }), (post) => Effect.log(post.title))
   */
  stream(options?: { readonly batchSize?: number }): Stream.Stream<Row<this>, Failure, Services<D, T, I, C>>

  /**
   * The number of rows, within the query's `limit` and `offset`.
   *
   * @example
   * const drafts = yield* db.comments.where({ published: false }).count()
   */
  count(): Run<number, this>

  /**
   * Whether the query has any row.
   *
   * @example
   * const isTaken = yield* db.users.where({ email: "ann@example.com" }).exists()
   */
  exists(): Run<boolean, this>

  /**
   * The sum of a column or a computed field, or null if there are no values.
   *
   * @example
   * const views = yield* db.posts.where({ userId: 7 }).sum("views")
   */
  sum<K extends keyof Values<TableInfo<D, T>, C>>(
    column: CheckedOperand<"sum", Values<TableInfo<D, T>, C>[K], K>
  ): Run<Aggregated<"sum", Values<TableInfo<D, T>, C>[K]>, this>

  /**
   * The average of a column or a computed field, or null if there are no values.
   *
   * @example
   * const usualVotes = yield* db.comments.avg("upvotes")
   */
  avg<K extends keyof Values<TableInfo<D, T>, C>>(
    column: CheckedOperand<"avg", Values<TableInfo<D, T>, C>[K], K>
  ): Run<Aggregated<"avg", Values<TableInfo<D, T>, C>[K]>, this>

  /**
   * The smallest value of a column or a computed field, or null if there are no values.
   *
   * @example
   * const since = yield* db.posts.min("createdAt")
   */
  min<K extends keyof Values<TableInfo<D, T>, C>>(
    column: K
  ): Run<Aggregated<"min", Values<TableInfo<D, T>, C>[K]>, this>

  /**
   * The largest value of a column or a computed field, or null if there are no values.
   *
   * @example
   * const record = yield* db.posts.max("views")
   */
  max<K extends keyof Values<TableInfo<D, T>, C>>(
    column: K
  ): Run<Aggregated<"max", Values<TableInfo<D, T>, C>[K]>, this>

  /**
   * The different values of a column or a computed field, in ascending order.
   *
   * @example
   * const writerIds = yield* db.posts.distinct("userId")
   */
  distinct<K extends keyof Values<TableInfo<D, T>, C>>(
    column: K
  ): Run<ReadonlyArray<Values<TableInfo<D, T>, C>[K]>, this>

  /**
   * Groups the rows and calculates aggregates for each group, as `GROUP BY` does.
   *
   * @example
   * const perUser = yield* db.posts.groups({ by: "userId", compute: { posts: { count: true } } })
   */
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
  /** The most rows that the page may have. */
  readonly size: number
  /** A cursor, such as another page's `next`. The page starts just after that row. */
  readonly after?: string | null | undefined
  /** A cursor, such as another page's `previous`. The page ends just before that row. */
  readonly before?: string | null | undefined
  /** Whether a page with no cursor is the last one, and not the first. It cannot go with `after`. */
  readonly fromEnd?: boolean
  /** Whether to give a cursor for each row. */
  readonly cursors?: boolean
}

/**
 * The type of one result row.
 *
 * @example
 * const feed = db.posts.withColumns({ author: "name" })
 * type FeedPost = Query.Row<typeof feed>
 */
export type Row<Q extends Any> = Q["~query"]["row"]

/**
 * The type of a filter for a query.
 *
 * @example
 * const popular: Query.Where<typeof db.posts> = { views: Op.gte(1000) }
 */
export type Where<Q extends Any> = FilterAt<TableInfoOf<Q>, Q["~query"]["computed"]>

/**
 * The type of a sort for a query, or of a list of sorts.
 *
 * @example
 * const newest: Query.OrderBy<typeof db.posts> = { createdAt: "desc" }
 */
export type OrderBy<Q extends Any> = Sorts<TableInfoOf<Q>, Q["~query"]["computed"]>

/**
 * Checks a spec that you declare outside a query. Use it with `as const satisfies`, which keeps the chosen names.
 *
 * @example
 * const byline = { author: ["name"] } as const satisfies Query.Spec<typeof db.posts>
 */
export type Spec<Q extends Any> = SpecAt<TableInfoOf<Q>>

/**
 * Any query on the same table as `Q`. Use it to write a named scope.
 *
 * @example
 * const popular = <Q extends Query.On<typeof db.posts>>(query: Q) => query.where({ views: Op.gte(1000) })
 * db.posts.columns("title").pipe(popular)
 */
export type On<Q extends Any> = Scoped<Q["~query"]["definition"], Q["~query"]["table"]>

/** A row loaded with `recurse: true`, whose property `K` holds the next level: a list if `Many`, or else a row or null. */
export type Tree<R, K extends PropertyKey, Many> = R & {
  readonly [P in K]: Many extends true ? ReadonlyArray<Tree<R, K, Many>> : Tree<R, K, Many> | null
}

/** As `Tree`, for a depth over 8 or known only at run time. Rows on the last level lack the property. */
export type TreeUpTo<R, K extends PropertyKey, Many> = R & {
  readonly [P in K]?: Many extends true ? ReadonlyArray<TreeUpTo<R, K, Many>> : TreeUpTo<R, K, Many> | null
}
