import type { Dialect } from "../sql/dialect.ts"
import type { WriteDialect } from "../sql/writeDialect.ts"
import { mysqlWrites } from "./mysql/writes.ts"
import { postgresWrites } from "./postgres/writes.ts"
import { sqliteWrites } from "./sqlite/writes.ts"

/** Each database writes in one way, on whichever driver. */
export const writeDialects: Readonly<Record<Dialect["family"], WriteDialect>> = {
  pg: postgresWrites,
  sqlite: sqliteWrites,
  mysql: mysqlWrites
}

/** The same, with a driver's own limit on a statement's values. With no transaction, rows are never sent in parts. */
export const writesOn = ({ family, mostCharacters }: Dialect, hasTransactions: boolean): WriteDialect => {
  const most = hasTransactions ? mostCharacters : Infinity
  return most === undefined ? writeDialects[family] : { ...writeDialects[family], mostCharacters: most }
}
