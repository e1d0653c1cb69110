/** What a database says of itself, in the same words for every dialect. */
import type * as Effect from "effect/Effect"
import type { SqlError } from "effect/sql/SqlError"

/** The values that a SQL type holds. A domain holds what its base type does. */
export type Holds =
  | { readonly kind: "integer" | "bigint" | "float" | "boolean" | "text" | "uuid" | "time" | "bytes" | "json" }
  /** `digits` is `undefined` when there is no bound. */
  | { readonly kind: "decimal"; readonly digits: number | undefined; readonly whole: boolean }
  | { readonly kind: "enum"; readonly name: string | undefined; readonly labels: ReadonlyArray<string> }
  | { readonly kind: "array"; readonly element: Holds }
  | { readonly kind: "unknown" }
  /** Neither text nor bytes can be had from it: MySQL's spatial types. */
  | { readonly kind: "unreadable" }

/** The type of a column, or of a value that is calculated from one. */
export interface SqlType {
  /** As the database spells it. */
  readonly type: string
  readonly holds: Holds
  /** The bare name of the type, under any domain, such as `int4` or `varchar`. On SQLite it is the affinity. */
  readonly base: string
  /** For text. On PostgreSQL it is `undefined` for the database's default. */
  readonly collation: string | undefined
  /** On PostgreSQL. */
  readonly isDomain?: boolean
  /** On PostgreSQL: whether its collation takes only identical texts as equal. */
  readonly isDeterministic?: boolean
  /** On PostgreSQL: whether `date_bin`, which is much faster than `date_trunc`, is right. Early releases are a step out. */
  readonly bins?: boolean
  /** On PostgreSQL: as a cast spells it, under any domain and with no length, since a cast would cut to that. */
  readonly castType?: string
  /** On MySQL. */
  readonly characterSet?: string | undefined
}

export interface SqlColumn extends SqlType {
  readonly name: string
  /** `undefined` when the database cannot tell, as for most views. */
  readonly nullable: boolean | undefined
  /** Its default in SQL, or the empty string. */
  readonly default: string
  /** Whether the database gives it a value when an insert leaves it out, or `"always"`. The lookup does not say. */
  readonly filled?: "byDefault" | "always" | undefined
  /** Whether it is a view's, and so may be an expression. Only MySQL's lookup says. */
  readonly isInView?: boolean
}

export interface SqlIndex {
  /** `null` stands for an expression. */
  readonly columns: ReadonlyArray<string | null>
  readonly unique: boolean
  readonly primary: boolean
  /** Whether it leaves out rows, other than those with a NULL in its columns. */
  readonly partial: boolean
}

export interface SqlForeignKey {
  readonly columns: ReadonlyArray<string>
  readonly schema: string
  readonly table: string
  /** Empty when it points at the primary key without naming its columns. */
  readonly references: ReadonlyArray<string>
  /** Whether the rows that were there before it were checked too. */
  readonly validated: boolean
}

export interface SqlTable {
  readonly schema: string
  readonly name: string
  /** Whether its name alone finds it. */
  readonly visible: boolean
  /** A view is whatever has no indexes of its own, so a foreign or virtual table is one. */
  readonly isView: boolean
  /** A partition, a temporary table, or one that belongs to the system or to an extension. */
  readonly auxiliary: boolean
  /** For a partition on PostgreSQL, the partitioned table at the top of its tree. */
  readonly partitionOf?: { readonly schema: string; readonly name: string } | null
  readonly columns: ReadonlyArray<SqlColumn>
  readonly indexes: ReadonlyArray<SqlIndex>
  readonly foreignKeys: ReadonlyArray<SqlForeignKey>
}

/** Sends a statement, and gives each value as text. NULL is the empty string. One with no parameters is not prepared. */
export type Ask = (
  text: string,
  parameters?: ReadonlyArray<string>
) => Effect.Effect<ReadonlyArray<ReadonlyArray<string>>, SqlError>

export interface Database {
  readonly dialect: "pg" | "sqlite" | "mysql"
  readonly tables: ReadonlyArray<SqlTable>
  /** Give a name in the form in which this database compares it. */
  readonly fold: { readonly table: (name: string) => string; readonly column: (name: string) => string }
  /** Columns that every table has without declaring them. */
  readonly systemColumns: ReadonlyArray<string>
}

/**
 * Reads the tables that need no schema's name, and those of `schemas`. Without a list, it reads every schema that is
 * part of the connection's database.
 */
export type Introspector = (ask: Ask, schemas: ReadonlyArray<string> | undefined) => Effect.Effect<Database, SqlError>

/** A table as a catalog names it, with the columns that the catalog maps. */
export interface TableName {
  readonly schema: string | undefined
  readonly name: string
  readonly columns: ReadonlyArray<string>
}

/** What the compiler is told of one table. A table that does not exist has no columns. */
export interface TableTypes {
  readonly columns: ReadonlyArray<SqlColumn>
  /** Changes whenever a statement that was prepared for this table may no longer suit it. */
  readonly identity: string
  /** Whether another session may mean another table by this name, and need other statements for it. */
  readonly contested: boolean
  /**
   * On PostgreSQL: whether an insert runs no trigger, policy, rule or function that might look at other rows. Only then is
   * it the same in one statement with other inserts as in one of its own.
   */
  readonly isPlain?: boolean
  /** On SQLite: the statement that created the table, and the quoted table that keeps it. */
  readonly definition?: { readonly master: string; readonly sql: string } | undefined
}

/** Describes some tables, in the order given. `namespace` is what the dialect's statement of that name would give. */
export type Lookup = (
  ask: Ask,
  tables: ReadonlyArray<TableName>
) => Effect.Effect<{ readonly namespace: string; readonly tables: ReadonlyArray<TableTypes> }, SqlError>

/** The type of a value that is not text. */
export const sqlType = (base: string, holds: Holds): SqlType => ({ type: base, holds, base, collation: undefined })

export const isExactNumber = ({ holds: { kind } }: SqlType): boolean =>
  kind === "integer" || kind === "bigint" || kind === "decimal"

export const findTable = ({ fold, tables }: Database, schema: string | undefined, name: string): SqlTable | undefined =>
  tables.find(
    (table) =>
      fold.table(table.name) === fold.table(name) &&
      (schema === undefined ? table.visible : fold.table(table.schema) === fold.table(schema))
  )

export const findColumn = ({ fold }: Database, table: SqlTable, name: string): SqlColumn | undefined =>
  table.columns.find((column) => fold.column(column.name) === fold.column(name))

/** Whether no two rows agree in all of `columns`. `scoped` says that a filter may keep to a partial index's rows. */
export const isUnique = (table: SqlTable, columns: ReadonlyArray<string>, scoped = false): boolean =>
  table.indexes.some(
    (index) =>
      index.unique &&
      (scoped || !index.partial) &&
      index.columns.every((name) => name !== null && columns.includes(name))
  )

/** Whether an index's condition does more than leave out the NULLs of one of its columns. */
export const isPartial = (condition: string, columns: SqlIndex["columns"]): boolean =>
  condition !== "" && !columns.includes(/^\(?["`[]?(.+?)["`\]]? IS NOT NULL\)?$/i.exec(condition.trim())?.[1] ?? "")

/** Makes a lookup from kinds to the names of their types, separated by spaces. */
export const typeNames = (
  names: Partial<Record<Exclude<Holds["kind"], "decimal" | "enum" | "array">, string>>
): ReadonlyMap<string, Holds> =>
  new Map(Object.entries(names).flatMap(([kind, list]) => list.split(" ").map((name) => [name, { kind } as Holds])))

/** What a type such as `numeric(10,2)` holds. */
export const decimal = (type: string): Holds => {
  const bounds = /\((\d+)(?:, ?(-?\d+))?\)/.exec(type)
  return {
    kind: "decimal",
    digits: bounds ? Number(bounds[1]) : undefined,
    whole: !!bounds && Number(bounds[2] ?? 0) <= 0
  }
}

export const exactly = (name: string): string => name

export const lowerCase = (name: string): string => name.toLowerCase()
