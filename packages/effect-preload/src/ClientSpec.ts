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
  /** The root's limit when the client gives none: 20 by default. */
  readonly defaultLimit?: number
  /** The root's greatest limit: 100 by default. A `limit` on the base query stands in for it. */
  readonly maxLimit?: number
  /** A list's limit for each parent when the client gives none: 20 by default. */
  readonly defaultLimitPerParent?: number
  /** A list's greatest limit: 100 by default. A `limit` on a node of the base query stands in for it there. */
  readonly maxLimitPerParent?: number
  /** The greatest offset: 1,000 by default. */
  readonly maxOffset?: number
  /** How many rows the limits may allow, multiplied down the tree and added up: 10,000 by default. */
  readonly rows?: number
  /** How deep associations may nest, in includes, filters and sorts: 4 by default. */
  readonly depth?: number
  /** How many times associations may be used, in includes, filters and sorts together: 20 by default. */
  readonly nodes?: number
  /** How many conditions the filters may have together: 50 by default. */
  readonly filterSize?: number
  /** How many keys a sort may have: 4 by default. */
  readonly sortKeys?: number
  /** How many items a list may have, such as that of `in`, and how many parts a JSON operand: 100 by default. */
  readonly listLength?: number
  /** How long a text in an operand may be: 256 by default. */
  readonly textLength?: number
  /** The only paths that filters may name, such as `"author.name"`. By default they may name all that is offered. */
  readonly filterable?: F
  /** The only paths that sorts may name. By default they may name all that is offered. */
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
   * The same rows, with the cursors that the client sends back: `next` as `after`, and `previous` as `before`. It fails
   * with `InvalidSpec` if the base query's order or the primary key would put in a cursor a value that the client may
   * not read.
   */
  page(): Effect.Effect<Query.TwoWayPage<Row<Q>>, Failure, Services<Q>>

  /** Every row that matches, unless the client gave a limit. The caps on the root's limit and on rows bound a batch. */
  stream(): Stream.Stream<Row<Q>, Failure, Services<Q>>

  /** The row with this primary key, if the filters allow it, or `NotFound`. */
  find(key: Parameters<Q["find"]>[0]): Effect.Effect<Row<Q>, Failure, Services<Q>>

  /** The number of rows that match, whatever the limit, the offset and the cursor. */
  count(): Effect.Effect<number, Failure, Services<Q>>
}

/** An operand is decoded from its JSON form, and then encoded to see that SQL can hold it. */
type OperandServices<Q extends Base> = Q["json"]["DecodingServices"] | Q["~query"]["definition"]["EncodingServices"]

/** The Schemas of an endpoint. A client's mistake is an issue with a path, found before any SQL is sent. */
export interface ClientSpec<Q extends Base> {
  /** Decodes `{ columns, omit, include, where, orderBy, limit, offset, after, before }`. */
  readonly json: Schema.Codec<ClientQuery<Q>, unknown, OperandServices<Q>>
  /** Decodes the search parameters `fields`, `include`, `where`, `sort`, `limit`, `offset`, `after` and `before`. */
  readonly params: Schema.Codec<ClientQuery<Q>, Params, OperandServices<Q>>
  /** One row of a response, whatever the client chose. */
  readonly row: Schema.Codec<Row<Q>, unknown, Q["json"]["DecodingServices"], Q["json"]["EncodingServices"]>
  /**
   * As `row`, but every to-one may be null. It is the response of an endpoint whose handler restricts the catalog.
   *
   * @example
   * HttpApiEndpoint.get("list", "/posts", { query: Schema.toEncoded(widest.params), success: Schema.Array(widest.restrictedRow) })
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
 * Whether a client's query failed through the client's fault, as for a cursor that holds what its column cannot.
 * Effect's HTTP server answers such an error with an empty 400, even as a defect. Catch it to give the message too.
 *
 * @example
 * Effect.catchIf(query.page(), ClientSpec.isMistake, ({ reason }) => Effect.fail(new BadQuery({ message: reason.message })))
 */
export const isMistake = (error: unknown): error is Mistake => error instanceof ClientMistake

/**
 * Offers a query to clients. It is cheap enough to call for each request, with a base on that request's restricted
 * catalog. Throws `QueryError` if the options or the base are invalid, or if the base has a lock or an offset.
 */
export const make = <Q extends Base>(base: Q, options?: Options<Filterable>): ClientSpec<Q> =>
  // The typed API meets the untyped core here.
  makeSpec(base, options ?? {}) as never
