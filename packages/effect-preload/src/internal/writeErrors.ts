/** The failures that only a write has. Inside the library they are typed as any other `QueryError`. */
import {
  Conflict,
  ConstraintViolated,
  Forbidden,
  NotFound,
  NotWritten,
  type QueryError,
  type QueryErrorReason,
  Stale,
  type WriteErrorReason
} from "../QueryError.ts"
import { failure } from "./errors.ts"

/** Where in the input a failure arose, and on which table. */
export interface Site {
  readonly path: string
  readonly table: { readonly name: string }
}

const failed = (reason: WriteErrorReason): QueryError => failure(reason as QueryErrorReason)

export const conflict = ({ path, table }: Site, message: string): QueryError =>
  failed(new Conflict({ path, table: table.name, message }))

export const forbidden = ({ path, table }: Site, message: string): QueryError =>
  failed(new Forbidden({ path, table: table.name, message }))

export const stale = ({ path, table }: Site): QueryError =>
  failed(new Stale({ path, table: table.name, message: "The row has changed since that version. Read it again." }))

export const notWritten = ({ path, table }: Site): QueryError => {
  const message = `The database passed over a row of ${table.name}. Look at the table's triggers and policies.`
  return failed(new NotWritten({ path, table: table.name, message }))
}

/** `keys` is empty when the row was sought by its owner alone. */
export const missingRows = ({ path, table }: Site, keys: ReadonlyArray<unknown>, isFiltered = false): QueryError => {
  const which =
    keys.length === 0 ? "is there" : `has ${keys.length === 1 ? "the key" : `${keys.length} of the keys`} given`
  const message = `No row of ${table.name}${isFiltered ? " that meets the query's where" : ""} ${which}.`
  return failed(new NotFound({ path, table: table.name, keys, message }))
}

export interface Violation {
  readonly kind: ConstraintViolated["kind"]
  readonly constraint: string | undefined
}

const violations: Readonly<Record<Violation["kind"], string>> = {
  unique: "Another row has the same values under a unique constraint",
  foreignKey: "A row would point at one that is not there, against a foreign key",
  notNull: "A column that needs a value would have none",
  check: "A row would fail a check constraint"
}

export const violated = (path: string, { constraint, kind }: Violation): QueryError => {
  const message = `${violations[kind]}${constraint === undefined ? "" : ` (${constraint})`}.`
  return failed(new ConstraintViolated({ path, kind, constraint, message }))
}
