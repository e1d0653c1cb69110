/** What differs between databases in a write. Its conditions, keys and selected values come from the `Dialect`. */
import type { SqlError } from "effect/sql/SqlError"
import type { Codec } from "../values/codec.ts"
import type { Wire } from "../values/wire.ts"
import type { Violation } from "../writeErrors.ts"
import type { Value } from "./dialect.ts"
import type { Source } from "./source.ts"
import type { Parameter, Sql } from "./text.ts"

/** How the values for a column travel. They are sent as a dialect sends keys: one as a parameter, and many as a table. */
export interface Carrier {
  /** What they are sent as. It has no origin, so nothing is converted or cut to suit the column. */
  readonly value: Value
  /** Spells a wire value other than NULL as the column stores it. */
  readonly convert: (wire: Wire) => Wire
  /** Makes what was sent into a value to assign. */
  readonly read: (sent: Sql) => Sql
  /** The same for one value, where a parameter can take the column's type at once. */
  readonly readOne?: ((parameter: Parameter) => Sql) | undefined
  /** Makes that value fit to stand beside the column in a sum or a CASE, if it is not. */
  readonly operand?: (value: Sql) => Sql
}

/** The rows that an UPDATE or a DELETE changes. */
export interface Chosen {
  /** The table's name, and its alias if that differs. */
  readonly table: string
  readonly alias: string
  /** For several keys: their table, the test that joins it, and the two sides of that test. */
  readonly keys:
    | { readonly from: Sql; readonly on: Sql; readonly columns: ReadonlyArray<Sql>; readonly parts: ReadonlyArray<Sql> }
    | undefined
  readonly where: ReadonlyArray<Sql>
}

/** What a statement did. */
export interface Outcome {
  /** `undefined` if the database could not return the rows that were asked for. */
  readonly rows: Array<Array<unknown>> | undefined
  readonly count: number
  /** The first key that an INSERT generated, where that is all that the database tells. */
  readonly firstKey?: bigint
}

export interface WriteDialect {
  /** Whether an UPDATE and a DELETE can return rows, and can have any condition that a SELECT can. */
  readonly hasReturning: boolean
  readonly addsDecimals: boolean
  /** Whether a column can only hold values of its type. */
  readonly enforcesTypes: boolean
  /** How many parameters a statement may have, and about how many characters of them. */
  readonly mostParameters: number
  readonly mostCharacters: number
  /** Begins a transaction in which a statement sees what others have committed, if the usual one does not. */
  readonly beginCommitted?: string
  /**
   * For a database in which an INSERT can be a CTE, and so statements can be merged: rows that exist only if one of these
   * tables, by their quoted names, is not plain. See `TableTypes.isPlain`.
   */
  readonly notPlain?: (tables: ReadonlyArray<string>) => Pick<Source, "from" | "where">

  readonly carrier: (column: Value) => Carrier
  /** Why no column can store a wire value, if none can. */
  readonly refuses: (codec: Codec, wire: Wire) => string | undefined
  /** A column's default, for a database whose VALUES cannot say DEFAULT. */
  readonly defaultOf?: (column: Value) => Sql
  /** Ends an INSERT, so that it passes over a row that breaks a unique constraint, or else fails as `metDuplicate` knows. */
  readonly skipDuplicates: (column: string) => Sql
  readonly metDuplicate?: (error: SqlError) => boolean
  /** Whether such an INSERT failed because the table does not allow it. */
  readonly cannotSkip?: (error: SqlError) => boolean
  /** Whether an UPDATE or a DELETE may have failed for a condition that a SELECT would have taken. */
  readonly cannotFilter?: (error: SqlError) => boolean
  /** A lock for rows that will not be deleted, if there is one that lets others go on pointing at them. */
  readonly lockToUpdate?: (alias: string) => Sql
  readonly update: (chosen: Chosen, assignments: ReadonlyArray<readonly [column: string, value: Sql]>) => Sql
  readonly delete: (chosen: Chosen) => Sql
  /** Makes a statement give `select` for each row that it writes, or without that, what `count` needs. */
  readonly returning: (statement: Sql, select: Sql | undefined, guards: ReadonlyArray<Sql>) => Sql
  /** How many rows such a statement without a `select` wrote. */
  readonly count: (rows: ReadonlyArray<ReadonlyArray<unknown>>) => number
  /** For a database that tells what a statement did only in the driver's own result. */
  readonly outcomeOf?: (raw: unknown) => Outcome
  /** With `outcomeOf`: a statement that gives the step between generated keys. */
  readonly keyStep?: string
  /** Whether the database itself refused a statement. After an error of the driver's, the statement may have run. */
  readonly isRefusal: (error: SqlError) => boolean
  readonly violationOf: (error: SqlError) => Violation | undefined
}
