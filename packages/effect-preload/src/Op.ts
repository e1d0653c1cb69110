/**
 * Operators for filters: `where({ views: Op.gte(100) })`.
 *
 * An operator is a branded value, so data parsed from a request can never act as one. Logic is two-valued: `ne`,
 * `notIn` and `NOT` select exactly the rows that their opposites do not, NULLs included.
 */
import type * as Schema from "effect/Schema"
import { Operator, type OperatorName } from "./internal/operator.ts"
import type { Mistake } from "./internal/types/mistake.ts"

/** A comparison with values of type `A`. */
export interface Op<out A> {
  readonly "~effect-preload/Op": { readonly values: A }
}

/** A pattern for a field that is stored as text. */
export interface TextOp {
  readonly "~effect-preload/TextOp": true
}

/** A question about the elements of an array field. */
export interface ArrayOp<out A> {
  readonly "~effect-preload/ArrayOp": { readonly elements: A }
}

/** A question about a JSON field. */
export interface JsonOp {
  readonly "~effect-preload/JsonOp": true
}

/** How text is compared. */
export interface TextOptions {
  /**
   * Compares both sides in lower case. An index on `lower(column)` can serve that.
   *
   * @example
   * db.users.where({ name: Op.eq("ann", { ignoreCase: true }) })
   */
  readonly ignoreCase?: boolean
}

/** Under `Array.map`, as in `ids.map(Op.eq)`, an index stands in place of the options. It is ignored. */
type Given = TextOptions | number | undefined

/** With options, the operand is any string, whether or not it is a value of the field. */
type Equality<A, Options> = Options extends object
  ? [A] extends [string]
    ? TextOp
    : Mistake<"ignoreCase takes only strings">
  : Op<A>

/** The interfaces above exist for the compiler alone. */
const make = (name: OperatorName, operand: unknown, options?: unknown): never =>
  Object.freeze(new Operator(name, operand, typeof options === "number" ? undefined : options)) as never

/**
 * Equal to `value`. `null` matches NULL. A `Date` matches every time within its millisecond.
 *
 * @example
 * db.users.where({ name: Op.eq("ann", { ignoreCase: true }) })
 */
export const eq = <const A, Options extends Given = undefined>(value: A, options?: Options): Equality<A, Options> =>
  make("eq", value, options)

/**
 * Not equal to `value`. Unlike SQL's `<>`, it also matches NULL, unless `value` is null.
 *
 * @example
 * db.comments.where({ authorId: Op.ne(7) })
 */
export const ne = <const A>(value: A): Op<A> => make("ne", value)

/**
 * Less than `value`.
 *
 * @example
 * db.posts.where({ createdAt: Op.lt(new Date("2025-01-01")) })
 */
export const lt = <const A extends {}>(value: A): Op<A> => make("lt", value)

/**
 * Less than or equal to `value`.
 *
 * @example
 * db.posts.where({ views: Op.lte(10) })
 */
export const lte = <const A extends {}>(value: A): Op<A> => make("lte", value)

/**
 * Greater than `value`.
 *
 * @example
 * db.comments.where({ upvotes: Op.gt(0) })
 */
export const gt = <const A extends {}>(value: A): Op<A> => make("gt", value)

/**
 * Greater than or equal to `value`.
 *
 * @example
 * db.posts.where({ views: Op.gte(100) })
 */
export const gte = <const A extends {}>(value: A): Op<A> => make("gte", value)

/**
 * From `low` to `high`, both included.
 *
 * @example
 * db.posts.where({ views: Op.between(10, 99) })
 */
export const between = <const A extends {}, const B extends {}>(low: A, high: B): Op<A | B> =>
  make("between", [low, high])

const in_ = <const A, Options extends Given = undefined>(
  values: ReadonlyArray<A>,
  options?: Options
): Equality<A, Options> => make("in", values, options)

export {
  /**
   * Equal to one of `values`, of which there may be any number. An empty list matches nothing.
   *
   * @example
   * db.users.where({ name: Op.in(["ann", "bob"], { ignoreCase: true }) })
   */
  in_ as in
}

/**
 * Equal to none of `values`. Unlike SQL's `NOT IN`, it also matches NULL, unless null is among them.
 *
 * @example
 * db.comments.where({ authorId: Op.notIn([7, 8]) })
 */
export const notIn = <const A>(values: ReadonlyArray<A>): Op<A> => make("notIn", values)

/**
 * Matches a case-sensitive pattern. `%` is any text, `_` is one character, and `\` escapes them.
 *
 * @example
 * db.posts.where({ title: Op.like("How to %") })
 */
export const like = (pattern: string): TextOp => make("like", pattern)

/**
 * Matches a pattern as `like` does, but ignores case.
 *
 * @example
 * db.posts.where({ title: Op.ilike("how to %") })
 */
export const ilike = (pattern: string): TextOp => make("ilike", pattern)

/**
 * Contains `text`. No character is a wildcard.
 *
 * @example
 * db.posts.where({ title: Op.contains("sql", { ignoreCase: true }) })
 */
export const contains = (text: string, options?: Given): TextOp => make("contains", text, options)

/**
 * Starts with `text`. No character is a wildcard.
 *
 * @example
 * db.posts.where({ title: Op.startsWith("how", { ignoreCase: true }) })
 */
export const startsWith = (text: string, options?: Given): TextOp => make("startsWith", text, options)

/**
 * Ends with `text`. No character is a wildcard.
 *
 * @example
 * db.posts.where({ title: Op.endsWith("part 2", { ignoreCase: true }) })
 */
export const endsWith = (text: string, options?: Given): TextOp => make("endsWith", text, options)

/**
 * The array has all of `elements`.
 *
 * @example
 * db.posts.where({ labels: Op.arrayContains(["sql", "howto"]) })
 */
export const arrayContains = <const A>(elements: ReadonlyArray<A>): ArrayOp<A> => make("arrayContains", elements)

/**
 * The array has at least one of `elements`.
 *
 * @example
 * db.posts.where({ labels: Op.arrayOverlaps(["sql", "howto"]) })
 */
export const arrayOverlaps = <const A>(elements: ReadonlyArray<A>): ArrayOp<A> => make("arrayOverlaps", elements)

/**
 * The JSON document contains `part`, by the rules of PostgreSQL's `@>`.
 *
 * @example
 * db.posts.where({ metadata: Op.jsonContains({ style: { theme: "dark" } }) })
 */
export const jsonContains = (part: Schema.Json): JsonOp => make("jsonContains", part)
