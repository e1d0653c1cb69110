/** Chooses the dialect for a client. */
import type { Dialect } from "../sql/dialect.ts"
import { mysql } from "./mysql/index.ts"
import { nativePostgres, nativePostgresWithCodecs, pglite } from "./postgres/drivers.ts"
import { postgres } from "./postgres/index.ts"
import { sqliteOn } from "./sqlite/drivers.ts"

/** `family` is the name that `SqlClient.onDialect` uses, and `driver` the client's own. */
export const dialectFor = (family: string, driver: string | undefined, hasCodecs: boolean): Dialect | undefined => {
  switch (family) {
    case "pg":
      if (driver === "pg") return hasCodecs ? nativePostgresWithCodecs : nativePostgres
      return driver === "pglite" ? pglite : postgres
    case "sqlite":
      return sqliteOn(driver)
    case "mysql":
      return mysql
    default:
      return undefined
  }
}
