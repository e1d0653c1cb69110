import type { SqlColumn, SqlTable } from "../../sql/database.ts"

/** Tells the user of something that was left out or needs a look. */
export type Warn = (table: SqlTable, column: SqlColumn | undefined, message: string) => void

export const fullName = ({ name, schema }: SqlTable): string => `${schema}.${name}`

/** A table or one of its columns, as SQL would name it on this connection. */
export const placeOf = (table: SqlTable, column?: SqlColumn): string =>
  `${table.visible ? table.name : fullName(table)}${column === undefined ? "" : `.${column.name}`}`

/** The first few of a list that may run to hundreds. */
export const some = (items: ReadonlyArray<string>, most: number): string =>
  items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "")
