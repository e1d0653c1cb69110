/**
 * The error that a query fails with when the fault is not the database's own (that is `SqlError`).
 *
 * Match on `error.reason._tag`, or use `Effect.catchReason("QueryError", "NotFound", ...)`. Every reason has the
 * `path` at which it arose, such as `posts.comments.author`. No reason holds a filter's operand or a column's value,
 * other than a row's key or type.
 */
import type * as Cause from "effect/Cause"
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"

const located = { path: Schema.String, message: Schema.String }

/** The query names something that does not exist, or gives a value of the wrong kind. No SQL was sent. */
export class InvalidSpec extends Schema.TaggedError<InvalidSpec>("effect-preload/InvalidSpec")("InvalidSpec", {
  ...located,
  /** The nearest valid name, when a name was misspelt. */
  suggestion: Schema.optional(Schema.String)
}) {}

/** The query is deeper or larger than `Load.Limits` allows. No SQL was sent. */
export class LimitExceeded extends Schema.TaggedError<LimitExceeded>("effect-preload/LimitExceeded")("LimitExceeded", {
  ...located,
  limit: Schema.Literals(["depth", "nodes", "filterSize"]),
  maximum: Schema.Number
}) {}

/** A page cursor is damaged, or was made for another sort. No SQL was sent. */
export class InvalidCursor extends Schema.TaggedError<InvalidCursor>("effect-preload/InvalidCursor")(
  "InvalidCursor",
  located
) {}

/** The database cannot do what the query asks. */
export class Unsupported extends Schema.TaggedError<Unsupported>("effect-preload/Unsupported")(
  "Unsupported",
  located
) {}

/** `find` or `findMany` was given keys that match no row, or `findBy` such values. For `findBy`, `keys` is empty. */
export class NotFound extends Schema.TaggedError<NotFound>("effect-preload/NotFound")("NotFound", {
  ...located,
  table: Schema.String,
  keys: Schema.Array(Schema.Unknown)
}) {}

/** More than one row has the values that `findBy` was given. */
export class NotUnique extends Schema.TaggedError<NotUnique>("effect-preload/NotUnique")("NotUnique", {
  ...located,
  table: Schema.String,
  fields: Schema.Array(Schema.String)
}) {}

/** A stored value does not fit its field's Schema, or would lose precision in it. */
export class DecodeFailed extends Schema.TaggedError<DecodeFailed>("effect-preload/DecodeFailed")("DecodeFailed", {
  ...located,
  table: Schema.String,
  column: Schema.String,
  /** The row's primary key as text. Absent when the key is hidden, or is itself the value that failed. */
  key: Schema.optional(Schema.String)
}) {}

/** An association declared `required` has no row. */
export class DanglingReference extends Schema.TaggedError<DanglingReference>("effect-preload/DanglingReference")(
  "DanglingReference",
  { ...located, table: Schema.String, key: Schema.optional(Schema.String) }
) {}

/** A type column or a discriminator holds a value that the catalog does not declare. */
export class UnknownType extends Schema.TaggedError<UnknownType>("effect-preload/UnknownType")("UnknownType", {
  ...located,
  table: Schema.String,
  /** Absent when the type column is hidden. */
  type: Schema.optional(Schema.String)
}) {}

/** `recurse` met a row that leads back to itself. */
export class Cycle extends Schema.TaggedError<Cycle>("effect-preload/Cycle")("Cycle", {
  ...located,
  table: Schema.String,
  key: Schema.optional(Schema.String)
}) {}

/** A patch gave a `version`, and the row has another: someone else has changed it since it was read. */
export class Stale extends Schema.TaggedError<Stale>("effect-preload/Stale")("Stale", {
  ...located,
  table: Schema.String
}) {}

/** A row stands in the way of a write: one that an upsert may not take, a `hasOne`'s, or one that `onDelete` keeps. */
export class Conflict extends Schema.TaggedError<Conflict>("effect-preload/Conflict")("Conflict", {
  ...located,
  table: Schema.String
}) {}

/** A write would change what is read-only or withheld, or leave a row outside its restriction or its scope. */
export class Forbidden extends Schema.TaggedError<Forbidden>("effect-preload/Forbidden")("Forbidden", {
  ...located,
  table: Schema.String
}) {}

/** The database passed over a row without an error, as a trigger or a row-level policy can. */
export class NotWritten extends Schema.TaggedError<NotWritten>("effect-preload/NotWritten")("NotWritten", {
  ...located,
  table: Schema.String
}) {}

/** The database refused a write. It holds nothing of the database's message, which may quote values. */
export class ConstraintViolated extends Schema.TaggedError<ConstraintViolated>("effect-preload/ConstraintViolated")(
  "ConstraintViolated",
  {
    ...located,
    kind: Schema.Literals(["unique", "foreignKey", "notNull", "check"]),
    /** The constraint's name, if the database gives it. For `notNull` it is the column's. */
    constraint: Schema.optional(Schema.String)
  }
) {}

const Reason = Schema.Union([
  InvalidSpec,
  LimitExceeded,
  InvalidCursor,
  Unsupported,
  NotFound,
  DecodeFailed,
  DanglingReference,
  UnknownType,
  Cycle
])

/** Why a query failed. */
export type QueryErrorReason = typeof Reason.Type

const WriteReason = Schema.Union([...Reason.members, Stale, Conflict, Forbidden, NotWritten, ConstraintViolated])

/** Why a write failed. */
export type WriteErrorReason = typeof WriteReason.Type

const TypeId = "~effect-preload/QueryError"

/**
 * A query that failed. Its `reason` says why, and its message gives the path, the cause and the fix.
 *
 * @example
 * Effect.catchReason(db.posts.find(7), "QueryError", "NotFound", () => Effect.succeed(null))
 */
export class QueryError extends Schema.TaggedError<QueryError>("effect-preload/QueryError")("QueryError", {
  // One class serves reads and writes. A read never has a write's reasons, so its type leaves them out.
  reason: WriteReason as unknown as typeof Reason
}) {
  /** Marks the error for `isQueryError`. */
  get [TypeId](): typeof TypeId {
    return TypeId
  }

  override get message(): string {
    return `${this.reason.path}: ${this.reason.message}`
  }
}

/**
 * The failure of a `findBy` that matches several rows. It has the tag `QueryError`, and you catch it in the same way.
 *
 * @example
 * Effect.catchReason(db.users.findBy({ name: "Ann" }), "QueryError", "NotUnique", () => Effect.succeed(null))
 */
export class NotUniqueError extends Schema.TaggedError<NotUniqueError>("effect-preload/NotUniqueError")("QueryError", {
  reason: NotUnique
}) {
  /** Marks the error for `isQueryError`. */
  get [TypeId](): typeof TypeId {
    return TypeId
  }

  override get message(): string {
    return `${this.reason.path}: ${this.reason.message}`
  }
}

/**
 * Whether a value is a `QueryError`. Unlike `instanceof`, it also knows one from another copy of the library.
 *
 * @example
 * const pathOf = (error: unknown) => (QueryError.isQueryError(error) ? error.reason.path : undefined)
 */
export const isQueryError = (value: unknown): value is QueryError => Predicate.hasProperty(value, TypeId)

/** The type of a `QueryError` that comes from a write, and so may have any of the reasons. */
export interface WriteError extends Cause.YieldableError {
  readonly _tag: "QueryError"
  readonly reason: WriteErrorReason
}

/**
 * The same test as `isQueryError`, but the type that it gives has the reasons of a write too.
 *
 * @example
 * const isStale = (error: unknown) => QueryError.isWriteError(error) && error.reason._tag === "Stale"
 */
export const isWriteError = (value: unknown): value is WriteError => isQueryError(value)
