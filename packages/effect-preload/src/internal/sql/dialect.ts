/** Everything that differs between databases. The shared compiler in `internal/sql` asks for each such piece here. */
import type { Effect } from "effect/Effect"
import type { Containment } from "../operator.ts"
import type { AggregateName, Comparison, Lock } from "../parse/ir.ts"
import type { Introspector } from "./database.ts"
import type { Bindings, Parameter, Sql } from "./text.ts"
import type { Codec } from "../values/codec.ts"
import type { Wire, WireRow } from "../values/wire.ts"

/** A column or an expression, with the codec that says what it holds. */
export interface Value {
  readonly sql: Sql
  readonly codec: Codec
  /** The quoted table and column that it comes from, when it is a column. */
  readonly origin?: Origin | undefined
}

export interface Origin {
  readonly table: string
  readonly column: string
}

/** An operand. `get` gives its wire value, or a list of them without nulls, at each run. */
export interface Argument<A> {
  readonly get: (bindings: Bindings) => A
  /** Whether it is, or holds only, integers that fit in 64 bits. The text of a statement may depend on this. */
  readonly whole: boolean
  /** Whether it is a list in which no text or bytes are longer than `longestShort`. */
  readonly short: boolean
  /** Whether it is a list too long to search from end to end for each row. */
  readonly many: boolean
}

/** The most characters of utf8mb4 that MariaDB indexes in a temporary table. */
export const longestShort = 191

/** The keys that a statement loads rows for, as values of the columns that they came from. */
export interface KeyList {
  /** The quoted table that has the columns. */
  readonly table: string
  readonly columns: ReadonlyArray<{ readonly name: string; readonly codec: Codec; readonly whole: boolean }>
  readonly size: "one" | "few" | "many"
}

export interface Dialect {
  readonly name: string
  /** Whether a subquery in FROM can refer to the tables before it. Without that, limits use window functions. */
  readonly lateral: boolean
  /** Whether a subquery in FROM can at least refer to the rows of an enclosing query. */
  readonly correlates?: boolean
  /** Whether several nodes are worth sending as one statement. */
  readonly fuses: boolean
  /** The keyword of an inner join. */
  readonly join: string

  readonly quote: (name: string) => string
  readonly placeholder: (position: number) => string

  /** Selects a value so that its codec can read it and nothing is lost. */
  readonly select: (value: Value) => Sql
  /** A cheaper `select`, for a value that is only decoded and never bound again as a key or in a cursor. */
  readonly output?: (value: Value) => Sql
  /** The value as text that is equal only for identical values. */
  readonly exact: (value: Value) => Sql
  /** What to group by, where equal values can be stored in several forms. */
  readonly groupKey?: (value: Value) => Sql
  /** A position or a count, in a type that drivers give as a number. */
  readonly ordinal: (value: Sql) => Sql

  /**
   * A table named `alias` with a row for each of `Bindings.keys`: its position `i`, from 1, and its parts `v0`, `v1`...
   * Those must compare with other columns exactly as the columns that they came from would.
   */
  readonly keys: (keys: KeyList, alias: string) => Sql
  /**
   * A table named `alias` of the integers that `select` gives in its column `value`. Unlike a subquery, it can refer to
   * the tables before it, in a dialect that is not `lateral`.
   */
  readonly integers?: (select: Sql, alias: string) => Sql
  /** Tightens `test`, the equality of a column with a part of such a key, where the part's type leaves it too loose. */
  readonly matchesKey?: (test: Sql, column: Value, key: Sql) => Sql

  /** `stored` says that the operand is a wire value that `select` gave, not an encoded value of the field. */
  readonly compare: (value: Value, operator: Comparison, operand: Argument<Wire>, stored: boolean) => Sql
  /** Replaces `IS NULL` and `IS NOT NULL` for a value that they would get wrong. */
  readonly isNull?: (value: Value, negated: boolean) => Sql | undefined
  readonly isIn: (value: Value, operand: Argument<ReadonlyArray<Wire>>) => Sql
  /**
   * Keeps an index from serving a test, for a planner that would look up a whole list again for each owner.
   * `isolated` says that the test lies in a subquery that no planner can make into a join.
   */
  readonly unindexed?: (test: Sql, isolated: boolean) => Sql
  /** The pattern has `%`, `_`, and `\` to escape them. */
  readonly like: (value: Value, pattern: Argument<string>, ignoreCase: boolean) => Sql
  /** The operand is JSON text for `jsonContains`, and a list of elements for the others. */
  readonly contains: (value: Value, operator: Containment, operand: Argument<Wire | ReadonlyArray<Wire>>) => Sql
  /** A value interpolated in a user's fragment. `fraction` says that it is a number that is not whole. */
  readonly raw: (value: Parameter, fraction: boolean) => Sql

  /** An aggregate other than a count. `result` is the codec that will read it. */
  readonly aggregate: (name: Exclude<AggregateName, "count">, value: Value, result: Codec) => Sql
  /** `nullsFirst` is `undefined` when the value cannot be null. */
  readonly sort: (value: Value, descending: boolean, nullsFirst: boolean | undefined) => Sql
  /** A limit or an offset. */
  readonly count: (value: Parameter) => Sql
  /** The clause for a limit, an offset, or both, with a leading space. */
  readonly slice: (limit: Sql | undefined, offset: Sql | undefined) => Sql
  /** The clause that locks the rows of `alias`, with a leading space. `undefined` when there are no row locks. */
  readonly lock: ((lock: Lock, alias: string) => Sql) | undefined
  /** Whether a lock reaches only the tables that its own SELECT names, and so is repeated in a subquery in FROM. */
  readonly locksShallowly?: boolean
  /** `WITH RECURSIVE definition SELECT selection`, free of any limit on the number of steps. */
  readonly recursive: (definition: Sql, selection: Sql) => Sql
  /** Rewrites a subquery that lies within `depth` others, for a database that limits nesting. It may refuse it. */
  readonly subquery?: (select: Sql, depth: number) => Sql
  /** Adds to a whole statement the settings that it must run under. It may refuse one with so many parameters. */
  readonly finish?: (text: string, parameters: number) => string
  /** Whether a statement is prepared even when its keys are so many that it is best planned afresh. */
  readonly alwaysPrepares?: boolean

  /** Wraps the sending of a statement, to work round the faults of a driver. */
  readonly around?: <E>(rows: Effect<ReadonlyArray<WireRow>, E>) => Effect<ReadonlyArray<WireRow>, E>

  /** Reads the whole of a database's schema, for `check` and `pull`. */
  readonly introspect: Introspector

  /** The statement that begins a transaction in which every read sees one snapshot. */
  readonly beginSnapshot: string
  /** A statement that gives a row when the open transaction lacks such a snapshot. `undefined` if none does. */
  readonly lacksSnapshot: string | undefined
  /** The statement that shows the database's plan for `text`. The last column of each row is a line. */
  readonly explain: (text: string) => string
}
