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
