/**
 * Lets a client choose columns, includes, filters, sorts and limits, as JSON or in a query string.
 *
 * The server gives a base query, which is the most that a client can get. The client can name only what the base loads,
 * less `Model.Sensitive` fields, and every other name is refused alike. A base's `where` holds at its own node: to hold
 * wherever a table is reached, it belongs in `Catalog.restrict`.
 */
import type * as Effect from "effect/Effect"
import type * as Schema from "effect/Schema"
import type { SqlError } from "effect/sql/SqlError"
import type * as Stream from "effect/Stream"
import { ClientMistake } from "./internal/clientSpec/blame.ts"
import { makeSpec } from "./internal/clientSpec/index.ts"
import type { Params } from "./internal/clientSpec/searchParams.ts"
import type { OperatorName } from "./internal/operator.ts"
import type { Chosen } from "./internal/types/clientSpecTypes.ts"
import type { AnyDefinition, TableInfo } from "./internal/types/lookup.ts"
import type * as Query from "./Query.ts"
import type { QueryError } from "./QueryError.ts"
import type * as Table from "./Table.ts"

/**
 * The paths that filters may name: a list, or an object that gives the operators of each. In the object, `true` allows
 * every operator, and an association can be counted only if its own path allows that.
 *
 * @example
 * const filterable: ClientSpec.Filterable = { userId: ["eq", "in"], "tags.name": ["eq"], comments: ["count"] }
 */
export type Filterable =
  | ReadonlyArray<string>
  | { readonly [path: string]: true | ReadonlyArray<OperatorName | "some" | "none" | "every" | "count" | "is" | "on"> }

/** How much a client may ask for. A request that passes a cap is refused, never trimmed. */
export interface Options<F extends Filterable = ReadonlyArray<string>> {
  /**
   * The number of rows when the client gives no limit: 20 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { defaultLimit: 10 })
   */
  readonly defaultLimit?: number
  /**
   * The highest limit that a client may give: 100 by default. A `limit` on the base query replaces it.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { maxLimit: 50 })
   */
  readonly maxLimit?: number
  /**
   * The number of rows in each included list when the client gives no limit: 20 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { defaultLimitPerParent: 5 })
   */
  readonly defaultLimitPerParent?: number
  /**
   * The highest limit for an included list: 100 by default. A `limit` on that list in the base query replaces it.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { maxLimitPerParent: 25 })
   */
  readonly maxLimitPerParent?: number
  /**
   * The highest offset: 1,000 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { maxOffset: 0 })
   */
  readonly maxOffset?: number
  /**
   * The most rows that a request's limits may add up to: 10,000 by default. 20 posts with 20 comments each are 420.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { rows: 2000 })
   */
  readonly rows?: number
  /**
   * How deep associations may nest, in includes, filters and sorts: 4 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { depth: 2 })
   */
  readonly depth?: number
  /**
   * How many times a request may use an association, in includes, filters and sorts together: 20 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { nodes: 5 })
   */
  readonly nodes?: number
  /**
   * How many conditions a request's filters may have together: 50 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { filterSize: 10 })
   */
  readonly filterSize?: number
  /**
   * How many keys a sort may have: 4 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { sortKeys: 1 })
   */
  readonly sortKeys?: number
  /**
   * How many items a list such as that of `in` may have, and how many parts a JSON operand: 100 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { listLength: 500 })
   */
  readonly listLength?: number
  /**
   * How many characters a text in a filter may have: 256 by default.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { textLength: 64 })
   */
  readonly textLength?: number
  /**
   * The paths that a client may filter by, perhaps with the operators of each. By default, all that the base loads.
   *
   * @example
   * ClientSpec.make(db.posts, { filterable: { userId: ["eq", "in"], createdAt: true } })
   */
  readonly filterable?: F
  /**
   * The paths that a client may sort by. By default, all that the base query loads.
   *
   * @example
   * ClientSpec.make(db.posts.preload({ comments: true }), { sortable: ["createdAt", "views"] })
   */
  readonly sortable?: ReadonlyArray<string>
}

type Base = Query.Any & {
  readonly json: Schema.Constraint
  readonly find: (key: never) => unknown
}

type Failure = SqlError | QueryError

type Services<Q extends Base> = Q["~query"]["services"]

type RowOf<Q extends Base, Withheld> = Q["~query"] extends {
  readonly definition: infer D extends AnyDefinition
  readonly table: infer T extends Table.Any
}
  ? Chosen<TableInfo<D, T>, Q["json"]["Type"], Withheld>
  : never

/** The type of a row that a client chose from the base query `Q`. Whatever a client may leave out is optional. */
export type Row<Q extends Base> = RowOf<Q, never>

/** As `Row`, but every to-one may be null, as it is when a restriction withholds its row. */
export type RestrictedRow<Q extends Base> = RowOf<Q, null>

/** What a client asked of the base query `Q`. As an Effect, it loads the rows within the limit. `Plan` takes it too. */
export interface ClientQuery<Q extends Base> extends Effect.Effect<ReadonlyArray<Row<Q>>, Failure, Services<Q>> {
  /** For the compiler alone: this property does not exist at run time. */
  readonly "~query": Omit<Q["~query"], "row"> & { readonly row: Row<Q> }

  /**
   * The rows, with the cursors that the client sends back: `next` as `after`, and `previous` as `before`. It fails with
   * `InvalidSpec` if a cursor would reveal a value that the client may not read.
   *
   * @example
   * const query = yield* Schema.decodeEffect(ClientSpec.make(db.posts).params)({ sort: "-views" })
   * const { rows, next } = yield* query.page()
   */
  page(): Effect.Effect<Query.TwoWayPage<Row<Q>>, Failure, Services<Q>>

  /**
   * A Stream of every row that matches, unless the client gave a limit. The caps apply to each batch.
   *
   * @example
   * const query = yield* Schema.decodeEffect(ClientSpec.make(db.posts).params)({ fields: "title" })
   * yield* Stream.runForEach(query.stream(), Effect.log)
   */
  stream(): Stream.Stream<Row<Q>, Failure, Services<Q>>

  /**
   * The row with this primary key. It fails with `NotFound` if there is none, or if a filter rules it out.
   *
   * @example
   * const query = yield* Schema.decodeEffect(ClientSpec.make(db.posts).params)({ fields: "title" })
   * const post = yield* query.find(7)
   */
  find(key: Parameters<Q["find"]>[0]): Effect.Effect<Row<Q>, Failure, Services<Q>>

  /**
   * The number of rows that match, whatever the limit, the offset and the cursor.
   *
   * @example
   * const query = yield* Schema.decodeEffect(ClientSpec.make(db.posts).params)({ limit: "10" })
   * const total = yield* query.count()
   */
  count(): Effect.Effect<number, Failure, Services<Q>>
}

/** An operand is decoded from its JSON form, and then encoded to see that SQL can hold it. */
type OperandServices<Q extends Base> = Q["json"]["DecodingServices"] | Q["~query"]["definition"]["EncodingServices"]

/** The Schemas of an endpoint. A client's mistake is an issue with a path, found before any SQL is sent. */
export interface ClientSpec<Q extends Base> {
  /**
   * Decodes a JSON request into a query. Its keys are `columns`, `omit`, `include`, `where`, `orderBy`, `limit`,
   * `offset`, `after` and `before`.
   *
   * @example
   * const spec = ClientSpec.make(db.posts)
   * HttpApiEndpoint.post("search", "/posts/search", { payload: spec.json, success: Schema.Array(spec.row) })
   */
  readonly json: Schema.Codec<ClientQuery<Q>, unknown, OperandServices<Q>>
  /**
   * Decodes a query string into a query. Its parameters are `fields`, `include`, `where`, `sort`, `limit`, `offset`,
   * `after` and `before`.
   *
   * @example
   * const spec = ClientSpec.make(db.posts)
   * HttpApiEndpoint.get("list", "/posts", { query: spec.params, success: Schema.Array(spec.row) })
   */
  readonly params: Schema.Codec<ClientQuery<Q>, Params, OperandServices<Q>>
  /**
   * The Schema of one row in a response. Whatever a client may leave out is optional.
   *
   * @example
   * const spec = ClientSpec.make(db.posts)
   * HttpApiEndpoint.get("list", "/posts", { query: spec.params, success: Schema.Array(spec.row) })
   */
  readonly row: Schema.Codec<Row<Q>, unknown, Q["json"]["DecodingServices"], Q["json"]["EncodingServices"]>
  /**
   * Like `row`, but every to-one association may be null. Use it when the handler restricts the catalog.
   *
   * @example
   * const { params, restrictedRow } = ClientSpec.make(db.posts.preload({ author: true }))
   * HttpApiEndpoint.get("list", "/posts", { query: Schema.toEncoded(params), success: Schema.Array(restrictedRow) })
   */
  readonly restrictedRow: Schema.Codec<
    RestrictedRow<Q>,
    unknown,
    Q["json"]["DecodingServices"],
    Q["json"]["EncodingServices"]
  >
}

/** A `QueryError` that the client's request caused, and that only running the query could show. */
export interface Mistake extends QueryError {
  readonly byClient: true
}

/**
 * Whether the client's request made the query fail, as with a cursor whose value does not fit its column. Effect's HTTP
 * server answers such an error with an empty 400, even after `Effect.orDie`. Catch it to send the message too.
 *
 * @example
 * const query = yield* Schema.decodeEffect(ClientSpec.make(db.posts).params)({ sort: "-views" })
 * yield* Effect.catchIf(query.page(), ClientSpec.isMistake, ({ reason }) => Effect.fail(reason.message))
 */
export const isMistake = (error: unknown): error is Mistake => error instanceof ClientMistake

/**
 * Lets a client choose fields, includes, filters and sorts within a base query. It is cheap enough to call for each
 * request. Throws `QueryError` if the options or the base are invalid, or if the base has a lock or an offset.
 *
 * @example
 * const spec = ClientSpec.make(db.posts.withColumns({ author: "name" }), { maxLimit: 50 })
 * const query = yield* Schema.decodeEffect(spec.params)({ fields: "title,author.name", sort: "-views" })
 * const rows = yield* query
 */
export const make = <Q extends Base>(base: Q, options?: Options<Filterable>): ClientSpec<Q> =>
  // The typed API meets the untyped core here.
  makeSpec(base, options ?? {}) as never
