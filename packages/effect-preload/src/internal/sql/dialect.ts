/**
 * Everything that differs between databases. The compiler in this folder asks for each such piece here, and
 * `internal/dialects` has a folder of answers for each database.
 *
 * A dialect chooses its SQL by a value's codec and its SQL type. The type was looked up earlier and may have changed
 * since, so each piece must stay right under another type, or fail, or say that it `relies` on this one.
 */
import type { Effect } from "effect/Effect"
import type { Statement } from "effect/sql/Statement"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../QueryError.ts"
import type { Hop } from "../model/associationModel.ts"
import type { Containment } from "../operator.ts"
import type { AggregateName, Comparison, Lock, Step } from "../parse/ir.ts"
import type { Codec } from "../values/codec.ts"
import type { Wire } from "../values/wire.ts"
import type { Introspector, Lookup, SqlType } from "./database.ts"
import type { Bindings, Origin, Parameter, Sql } from "./text.ts"

/** A column or an expression, with the codec that says what is wanted of it and the type that says what it holds. */
export interface Value {
  readonly sql: Sql
  readonly codec: Codec
  /** `undefined` when it cannot be learnt, as for a fragment. Such a value takes the dialect's general form. */
  readonly type: SqlType | undefined
  /** The column that it is, or that it is calculated from. */
  readonly origin: Origin | undefined
  /** A `key` is a parent's key that was sent with the statement, or carried through a recursion. */
  readonly form: "column" | "calculation" | "fragment" | "key"
  /** Whether a test beside it keeps to its column's `usualValues`. */
  readonly isUsual?: boolean
}

export const relies = ({ origin }: Value): Sql => (origin === undefined ? "" : { _tag: "Relies", origin })

/** One column of a statement's result. */
export interface Cell {
  readonly sql: Sql
  /** The type for the NULLs that stand in its place in the other branches of a UNION. */
  readonly padding?: string | undefined
  /** Turns what the driver gives, other than NULL, into a wire value. */
  readonly respell?: ((given: any) => Wire) | undefined
  /** The id of the type that the driver should report. Another id means that the column has changed. */
  readonly typeId?: number | undefined
  /** Whether a value other than NULL is such as the column's type gives. If not, the column may have changed. */
  readonly isUsual?: ((given: unknown) => boolean) | undefined
  /** The column whose type `typeId` or `isUsual` proves, so that the statement needs no guard for it. */
  readonly proves?: Origin | undefined
}

/** What the text of a statement may know about an operand, a list of operands or a list of keys. */
export interface Traits {
  /** Whether it is, or holds only, integers that fit in 64 bits. */
  readonly whole: boolean
  /** The same for 32 bits. */
  readonly small: boolean
  /** Whether no text or bytes in it are longer than `longestShort`. */
  readonly short: boolean
  /** Whether its text is short and all ASCII, which every character set has. */
  readonly ascii?: boolean
  /** Whether it is a list too long to search from end to end for each row. */
  readonly many: boolean
}

/** An operand. `get` gives its wire value, or a list of them without nulls, at each run. */
export interface Argument<A> extends Traits {
  readonly get: (bindings: Bindings) => A
}

/** The most characters of utf8mb4 that MariaDB indexes in a temporary table. */
export const longestShort = 191

/** One part of the keys that a statement loads rows for: the column that they came from, and their values. */
export interface KeyPart<A> {
  readonly value: Value
  readonly keys: Argument<A>
}

/** A table with a row for each key. */
export interface KeyTable {
  readonly from: Sql
  /** The key's position among those that were sent, from 1. */
  readonly position: Sql
  readonly parts: ReadonlyArray<Sql>
}

/** A statement's text, and the values of its parameters. */
export interface WithValues {
  readonly text: string
  readonly parameters: ReadonlyArray<unknown>
}

/** A statement's rows as the driver gave them, and the ids of its columns' types if it reports them. */
export interface Received {
  readonly rows: Array<Array<unknown>>
  readonly typeIds?: ReadonlyArray<number> | undefined
}

/** What a database's planner can get from an ordered index. */
export interface Indexes {
  /** Whether one scan can serve an OR of ranges, in order. */
  readonly scansUnions: boolean
  /** Whether an index of a joined table can give the start of an order that goes on in another table. */
  readonly ordersJoins: boolean
  /** The longest OR of ranges that is worth the time that it takes to plan. */
  readonly mostRanges: number
  /** Where it gives NULLs: as the index was declared, at either end for its first column, or only as the lowest. */
  readonly nulls: "declared" | "either" | "lowest"
}

/** Tests of text with both sides in lower case, in forms that an index on `lower(column)` can serve. */
export interface Caseless {
  readonly equals: (value: Value, text: Argument<string>) => Sql
  readonly isIn: (value: Value, texts: Argument<ReadonlyArray<string>>) => Sql
  /** The pattern is as for `Dialect.like`. With `isPrefix`, its one wildcard is a `%` at its end. */
  readonly like: (value: Value, pattern: Argument<string>, isPrefix: boolean) => Sql
}

/** What a dialect is handed to open a transaction with. */
export interface Transactor {
  /** The driver's client, for its own properties. */
  readonly client: object
  readonly open: <A, E, R>(body: Effect<A, E, R>) => Effect<A, E | SqlError, R>
  /** Sends a statement on the transaction's connection, even after the database has rolled it back. Gives its rows as text. */
  readonly ask: (text: string) => Effect<string, SqlError>
}

export type OpenSnapshot = <A, E, R>(
  transactor: Transactor,
  body: Effect<A, E, R>
) => Effect<A, E | SqlError | QueryError, R>

export interface Dialect {
  readonly name: string
  /** Tells dialects apart in a cache key. One database may have a dialect for each of several drivers. */
  readonly cacheId: string
  readonly family: "pg" | "sqlite" | "mysql"
  /** Whether a subquery in FROM can refer to the tables before it. Without that, limits use window functions. */
  readonly lateral: boolean
  /** Whether a subquery in FROM can at least refer to the rows of an enclosing query. */
  readonly correlates?: boolean
  /** Whether several nodes are worth sending as one statement. */
  readonly combines: boolean
  /** Whether the database usually runs in the application's process, and answers with no turn of the event loop. */
  readonly isEmbedded?: boolean
  /** The most branches that one UNION may have, if they are few. */
  readonly mostBranches?: number
  /** The keyword of an inner join. */
  readonly join: string
  readonly indexes: Indexes

  readonly quote: (name: string) => string
  readonly placeholder: (position: number) => string
  /** A column's name in the form in which the database compares it. */
  readonly foldColumn: (name: string) => string

  /** Selects a value so that its codec can read it. With `exact` nothing is lost, and it can be bound again. */
  readonly select: (value: Value, exact: boolean) => Cell
  /** The value as text that is equal only for identical values. */
  readonly spelling: (value: Value) => Sql
  /** The dialect for a statement that must be planned afresh, if the driver reports types only for a prepared one. */
  readonly unprepared?: Dialect
  /** The same value in a type that has an equality, where its own has none. */
  readonly groupable?: (value: Value) => Value
  /** What to group by, where equal values can be stored in several forms. */
  readonly groupKey?: (value: Value) => Sql
  /** A position or a count, in a type that drivers give as a number. */
  readonly ordinal: (value: Sql) => Sql

  /** One key's part, as a value of the column that it came from. */
  readonly key: (part: KeyPart<Wire>) => Sql
  /** The same for a list of keys. */
  readonly keys: (parts: ReadonlyArray<KeyPart<ReadonlyArray<Wire>>>, alias: string) => KeyTable
  /** Whether a row of the target belongs to an owner, by one part of their keys. An index on the target must serve it. */
  readonly matches: (target: Value, owner: Value, hop: Pick<Hop, "path" | "referenced">) => Sql
  /**
   * For columns in which equal keys are identical, so that JavaScript can tell whose a row is: the test for a list of
   * keys, and the spelling that the database has for a key. `undefined` for other columns.
   */
  readonly byIdentity?: (
    target: Value,
    owner: Value
  ) => { readonly among: (keys: Argument<ReadonlyArray<Wire>>) => Sql; readonly spell: (key: Wire) => Wire } | undefined
  /**
   * A table named `alias` of the integers that `select` gives in its column `value`. Unlike a subquery, it can refer to
   * the tables before it, in a dialect that is not `lateral`.
   */
  readonly integers?: (select: Sql, alias: string) => Sql

  /** `stored` says that the operand is a wire value that `select` gave, not an encoded value of the field. */
  readonly compare: (value: Value, operator: Comparison, operand: Argument<Wire>, stored: boolean) => Sql
  /** Compares several values with a cursor's, the first that differs deciding, if an index can start at such a row. */
  readonly compareRows?: (
    pairs: ReadonlyArray<readonly [Value, Argument<Wire>]>,
    operator: "<" | ">"
  ) => Sql | undefined
  /** Replaces `IS NULL` and `IS NOT NULL` for a value that they would get wrong. */
  readonly isNull?: (value: Value, negated: boolean) => Sql | undefined
  readonly isIn: (value: Value, operand: Argument<ReadonlyArray<Wire>>) => Sql
  /** Replaces the OR of ranges for a short list of times. `each` gives them one by one. */
  readonly amongTimes?: (time: Value, list: Argument<ReadonlyArray<Wire>>, each: ReadonlyArray<Argument<Wire>>) => Sql
  /**
   * Keeps an index from serving a test, for a planner that would look up a whole list again for each owner.
   * `isolated` says that the test lies in a subquery that no planner can make into a join.
   */
  readonly unindexed?: (test: Sql, isolated: boolean) => Sql
  /** The pattern has `%`, `_`, and `\` to escape them. */
  readonly like: (value: Value, pattern: Argument<string>, ignoreCase: boolean) => Sql
  readonly caseless: Caseless
  /** A value inside a document, in a type in which it compares as `codec` reads it. JSON's null is NULL. */
  readonly atPath: (document: Value, steps: ReadonlyArray<Step>, codec: Codec) => Pick<Value, "sql" | "type" | "form">
  /** The operand is JSON text for `jsonContains`, and a list of elements for the others. */
  readonly contains: (value: Value, operator: Containment, operand: Argument<Wire | ReadonlyArray<Wire>>) => Sql
  /** A value interpolated in a user's fragment. `fraction` says that it is a number that is not whole. */
  readonly raw: (value: Parameter, fraction: boolean) => Sql
  /** The settings that a user's fragment runs under. */
  readonly fragmentSettings?: Sql

  /** An aggregate other than a count. `result` is the codec that will read it. */
  readonly aggregate: (name: Exclude<AggregateName, "count">, value: Value, result: Codec) => Sql
  /** The type of an aggregate of values that have `type`. */
  readonly aggregateType: (
    name: AggregateName,
    of: Omit<Value, "sql"> | undefined,
    result: Codec
  ) => SqlType | undefined
  /** `nullsFirst` is `undefined` when the value cannot be null. */
  readonly sort: (value: Value, descending: boolean, nullsFirst: boolean | undefined) => Sql
  /**
   * For a column that is sorted by an expression only for the sake of rare values: the tests that part the usual values
   * from the others, both of which an index can serve, and the value as it sorts among the usual ones.
   */
  readonly usualValues?: (
    value: Value
  ) => { readonly test: Sql; readonly others: Sql; readonly value: Value } | undefined
  /** A limit or an offset. */
  readonly count: (value: Parameter) => Sql
  /** The clause for a limit, an offset, or both, with a leading space. */
  readonly slice: (limit: Sql | undefined, offset: Sql | undefined) => Sql
  /** The clause that locks the rows of `alias`, with a leading space. `undefined` when there are no row locks. */
  readonly lock: ((lock: Lock, alias: string, lockable?: ReadonlyArray<string>) => Sql) | undefined
  /** Whether a lock reaches only the tables that its own SELECT names, and so is repeated in a subquery in FROM. */
  readonly locksShallowly?: boolean
  /** The settings that a recursive CTE needs, to be free of any limit on the number of steps. */
  readonly recursionSettings?: Sql
  /** The settings that a subquery in FROM needs. */
  readonly derivedSettings?: Sql
  /** The same for one that holds all of the statement's filters, so that none holds it or refers to it. */
  readonly outermostSettings?: Sql
  /** Rewrites a subquery that lies within `depth` others, for a database that limits nesting. It may refuse it. */
  readonly subquery?: (select: Sql, depth: number) => Sql
  /** What follows the SELECT of a subquery that stands under a NOT, given its FROM and WHERE clauses. */
  readonly antijoinHint?: (clauses: Sql) => string
  /** A condition that is true while a column has the type that was looked up, and otherwise fails the statement. */
  readonly guard: (origin: Origin, table: string) => Sql
  /** Marks the SELECT that settings go on, for a dialect that writes them there. */
  readonly mainSelect?: string
  /** Adds to a whole statement the settings that it must run under. It may refuse one with so many parameters. */
  readonly finish: (text: string, parameters: number, settings: ReadonlyArray<string>) => string
  /** Whether a statement is prepared even when its keys are so many that it is best planned afresh. */
  readonly alwaysPrepares?: boolean

  /** Replaces `WriteDialect.mostCharacters`, for a driver that takes less. */
  readonly mostCharacters?: number
  /** Whether the driver gives a text only as far as its first NUL. */
  readonly cutsAtNul?: boolean
  /** Rewrites a statement whose values its driver cannot bind as they are. */
  readonly rewrite?: (statement: WithValues) => WithValues
  /** For an error which says that a statement is past a limit of the database: the limit, and what to do. */
  readonly limitOf?: (error: SqlError) => string | undefined
  /** Runs a statement in the way that its driver needs. With `typed`, it must report the ids of the columns' types. */
  readonly receive?: (statement: Statement<unknown>, prepare: boolean, typed: boolean) => Effect<Received, SqlError>

  /** Reads the types of some tables' columns, for the compiler. */
  readonly lookup: Lookup
  /** A statement that gives what unqualified names depend on in this session. `undefined` if they depend on nothing. */
  readonly namespace: string | undefined
  /** Whether a prepared statement keeps to the tables that it was prepared for, when the session's namespace changes. */
  readonly pinsNamespace?: boolean
  /** Reads the whole of a database's schema, for `check` and `pull`. */
  readonly introspect: Introspector

  /** Why a client has no transactions, if it has none. */
  readonly lacksTransactions?: (client: object) => string | undefined
  /** What a client shares with its copies alone, where its key for transactions will not do. */
  readonly clientKey?: (client: object) => object | undefined
  /** Whether work that a client has already begun may belong to another request. See `run/workers.ts`. */
  readonly spansRequests?: boolean
  /** Whether a transaction holds back the timers that were set outside it. */
  readonly holdsTimers?: boolean
  /** Opens a transaction that only reads, for a database in which `beginSnapshot` cannot say so. */
  readonly openSnapshot?: OpenSnapshot
  /** The statement that begins a transaction in which every read sees one snapshot. */
  readonly beginSnapshot: string
  /** A statement that gives a row when the open transaction lacks such a snapshot. `undefined` if none does. */
  readonly lacksSnapshot: string | undefined
  /** The statement that shows the database's plan for `text`. The last column of each row is a line. */
  readonly explain: (text: string) => string
}
