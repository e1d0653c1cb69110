/** Decides which tables and columns go into the catalog, from what the database says of them. */
import * as Effect from "effect/Effect"
import * as Order from "effect/Order"
import { SqlClient } from "effect/sql/SqlClient"
import { invalid, unknownName } from "../../errors.ts"
import type { Database, SqlColumn, SqlTable } from "../../sql/database.ts"
import { elementOf } from "./schemas.ts"
import { isolated } from "./storedRows.ts"
import { fullName, type Warn } from "./warnings.ts"

/** The tables that go into the catalog, in its order. */
export const choose = (
  database: Database,
  schemas: ReadonlyArray<string>,
  exclude: ReadonlyArray<string>
): ReadonlyArray<SqlTable> => {
  const all = database.tables.filter(({ auxiliary }) => !auxiliary)
  const found = new Set(all.map(({ schema }) => schema))
  for (const schema of schemas)
    if (!found.has(schema)) throw unknownName("Generate.catalog.schemas", "or empty schema", schema, found)
  const names = new Set(all.flatMap((table) => [table.name, fullName(table)]))
  for (const name of exclude) if (!names.has(name)) throw unknownName("Generate.catalog.exclude", "table", name, names)
  const chosen = all.filter(
    (table) =>
      (schemas.length === 0 || schemas.includes(table.schema)) &&
      !exclude.includes(table.name) &&
      !exclude.includes(fullName(table))
  )
  if (chosen.length === 0)
    throw invalid(
      "Generate.catalog",
      "There is no table to read. Check that this is the right database, and run its migrations."
    )
  return chosen.toSorted(
    (a, b) => Number(b.visible) - Number(a.visible) || Order.String(a.schema, b.schema) || Order.String(a.name, b.name)
  )
}

/** Leaves out the columns that cannot be read, and settles those whose type has no Schema that suits. */
export const review = (table: SqlTable, warn: Warn): SqlTable => {
  const columns = table.columns.flatMap((column): ReadonlyArray<SqlColumn> => {
    if (column.name === "") {
      warn(table, undefined, "A column with an empty name is left out.")
      return []
    }
    if (column.holds.kind === "unreadable") {
      warn(
        table,
        column,
        `It is left out, since its type, ${column.type}, cannot be read. Compute it with a SQL fragment.`
      )
      return []
    }
    if (elementOf(column.holds).kind === "unknown") {
      const untyped =
        "It has no type, so it is read as text. If it holds numbers, declare it so, or filters will miss them."
      warn(
        table,
        column,
        column.type === "" ? untyped : `Its type, ${column.type}, has no Schema of its own, so it is read as text.`
      )
    }
    if (column.holds.kind === "time" && /^'?(-?infinity|0000-00-00)/.test(column.default)) {
      warn(table, column, "Its default is no time that a Date can hold, so it is read as text.")
      return [{ ...column, holds: { kind: "text" } }]
    }
    const number = /^\(?'?(-?\d+)'?\)?$/.exec(column.default)?.[1]
    if (column.holds.kind === "boolean" && number !== undefined && ![0, 1].includes(Number(number))) {
      warn(table, column, `Its default, ${number}, is no boolean, so it is read with Schema.Int.`)
      return [{ ...column, holds: { kind: "integer" } }]
    }
    // JSON gives the elements of a nested array only in JSON's own types.
    const isNested = column.holds.kind === "array" && column.holds.element.kind === "array"
    const isPlain = ["integer", "boolean", "text", "uuid", "enum"].includes(elementOf(column.holds).kind)
    return [isNested && !isPlain ? { ...column, holds: { kind: "json" } } : column]
  })
  return { ...table, columns }
}

/**
 * Whether every column can be selected, with a warning if not. The system catalogs list tables that the role has no
 * right to read, and only a statement takes account of grants, roles and a view's owner together.
 */
export const checkAccess = Effect.fnUntraced(function* (quote: (name: string) => string, table: SqlTable, warn: Warn) {
  const client = yield* SqlClient
  const refusal = (columns: ReadonlyArray<SqlColumn>) => {
    const list = columns.map(({ name }, index) => `${quote(name)} AS c${index}`).join(", ")
    const select = client.unsafe(`SELECT ${list} FROM ${quote(table.schema)}.${quote(table.name)} LIMIT 0`)
    return Effect.matchEffect(isolated(select.valuesUnprepared), {
      onSuccess: () => Effect.succeed(undefined),
      onFailure: (error) =>
        error.reason._tag === "ConnectionError" ? Effect.fail(error) : Effect.succeed(error.reason)
    })
  }
  const reason = yield* refusal(table.columns)
  if (reason === undefined) return true
  const refused = yield* Effect.filter(table.columns, (column) => Effect.map(refusal([column]), Boolean))
  const what = refused.length === table.columns.length ? "it" : refused.map(({ name }) => `"${name}"`).join(", ")
  const cause = reason.cause instanceof Error ? reason.cause.message : reason.message
  warn(
    table,
    undefined,
    `This connection cannot read ${what} (${cause}), so its Schemas were not tried on its rows. Grant SELECT, or exclude the table.`
  )
  return false
})
