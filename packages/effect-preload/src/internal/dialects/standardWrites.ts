/** The parts of a write that several databases spell alike. */
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import type { SqlError } from "effect/sql/SqlError"
import type { Value } from "../sql/dialect.ts"
import { join, list, type Sql, sql } from "../sql/text.ts"
import type { WriteDialect } from "../sql/writeDialect.ts"
import { codecOf } from "../values/codec.ts"

/** Text of no particular column. */
export const plainText: Value = {
  sql: "",
  codec: codecOf(Schema.String),
  type: undefined,
  origin: undefined,
  form: "key"
}

export const whereClause = (conditions: ReadonlyArray<Sql>): Sql =>
  conditions.length === 0 ? "" : [" WHERE ", join(conditions, " AND ")]

export const updateFrom: WriteDialect["update"] = ({ keys, table, where }, assignments) => {
  const set = list(assignments.map(([column, value]) => sql`${column} = ${value}`))
  return keys === undefined
    ? sql`UPDATE ${table} SET ${set}${whereClause(where)}`
    : sql`UPDATE ${table} SET ${set} FROM ${keys.from}${whereClause([keys.on, ...where])}`
}

/** A property of the driver's own error, as text. */
export const causeProperty = ({ reason: { cause } }: SqlError, name: string): string | undefined => {
  const value = Predicate.hasProperty(cause, name) ? cause[name] : undefined
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined
}
