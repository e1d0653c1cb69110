/** Names of columns, and a way to refer to a column's type without naming it. */
import { tableName } from "../../sql/compiler.ts"
import type { Value } from "../../sql/dialect.ts"
import type { Sql } from "../../sql/text.ts"

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** An empty subquery lends a parameter a type that is not built in, or a collation, without naming either. */
export const lender = ({ origin }: Value): Sql =>
  origin === undefined
    ? "SELECT NULL"
    : `SELECT COALESCE(${quote(origin.column.name)}, NULL) FROM ${tableName({ quote }, origin.table)} LIMIT 0`
