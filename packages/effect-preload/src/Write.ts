/**
 * What goes with a query's write methods: an amount to add, the types of their input, and Schemas of it for requests.
 *
 * A write takes every field and association that its catalog shows. So never pass it a request as it came: decode the
 * request with a Schema from here, which takes only what you list.
 */
import type * as BigDecimal from "effect/BigDecimal"
import type * as Schema from "effect/Schema"
import { type Increment, makeIncrement } from "./internal/increment.ts"
import { stateOf } from "./internal/operations/queryImpl.ts"
import { payloadSchema } from "./internal/parse/payloadSchema.ts"
import { makeReader } from "./internal/parse/reader.ts"
import { rootLocation } from "./internal/parse/root.ts"
import type { TableInfo } from "./internal/types/lookup.ts"
import type { Unwritten } from "./internal/types/mistake.ts"
import type { CheckedOffer, OfferHint, Payload } from "./internal/types/payloadTypes.ts"
import type { Checking } from "./internal/types/writeChecks.ts"
import type { Row } from "./internal/types/writeTypes.ts"
import type * as Query from "./Query.ts"

export type { Increment }

/**
 * Adds to a column in the database, so that concurrent updates all count. A negative amount subtracts.
 *
 * @example
 * db.comments.where({ upvotes: Op.gte(1) }).update(7, { upvotes: Write.increment(-1) })
 */
export const increment = <A extends number | bigint | BigDecimal.BigDecimal>(amount: A): Increment<A> =>
  makeIncrement(amount)

type InfoOf<Q extends Query.Any> = TableInfo<Q["~query"]["definition"], Q["~query"]["table"]>

/**
 * The type of a row for a query's `insert`, with all that it can write through associations.
 *
 * @example
 * const create = (post: Write.Insert<typeof db.posts>) => db.posts.insert(post)
 */
export type Insert<Q extends Query.Any> = Row<InfoOf<Q>, "insert">

/**
 * The type of a patch for a query's `update`, with all that it can write through associations.
 *
 * @example
 * const edit = (id: number, patch: Write.Patch<typeof db.posts>) => db.posts.update(id, patch)
 */
export type Patch<Q extends Query.Any> = Row<InfoOf<Q>, "update">

type SchemaMaker<M> = <Q extends Query.Any, const S extends object = Unwritten>(
  query: Q,
  allowed: Checking<S, { hint: OfferHint<InfoOf<Q>, M>; checked: CheckedOffer<InfoOf<Q>, M, S> }>
) => Schema.Codec<
  Payload<InfoOf<Q>, M, S>,
  unknown,
  Q["~query"]["definition"]["DecodingServices"],
  Q["~query"]["definition"]["EncodingServices"]
>

/** The typed API meets the untyped core here. Nothing is run, so no scope that is a function is called. */
const schemaOf = (mode: "insert" | "update", query: unknown, allowed: unknown): never => {
  const { table, visibility } = stateOf(query)
  return payloadSchema(
    rootLocation({ ...makeReader(visibility, {}), scopes: undefined }, table),
    mode,
    allowed
  ) as never
}

/**
 * The Schema of a row for `insert` or `upsert`, with only the fields and associations that `allowed` lists. It refuses
 * any other key. Throws `QueryError` for a list that cannot work.
 *
 * @example
 * const NewPost = Write.insertSchema(db.posts, { title: true, tags: { upsert: { name: true }, by: "name" } })
 */
export const insertSchema: SchemaMaker<"insert"> = (query, allowed) => schemaOf("insert", query, allowed)

/**
 * The Schema of a patch for `update`, with only the fields and associations that `allowed` lists. It refuses any other
 * key. Throws `QueryError` for a list that cannot work.
 *
 * @example
 * const PostPatch = Write.updateSchema(db.posts, { title: true, tags: { link: true, others: "unlink" } })
 */
export const updateSchema: SchemaMaker<"update"> = (query, allowed) => schemaOf("update", query, allowed)
