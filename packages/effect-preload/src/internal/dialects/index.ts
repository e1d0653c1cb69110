import type { Dialect } from "../sql/dialect.ts"
import { mysql } from "./mysql/index.ts"
import { pglite } from "./postgres/pglite.ts"
import { postgres } from "./postgres/index.ts"
import { sqlite } from "./sqlite/index.ts"

/** By the name that `SqlClient.onDialect` uses, and PGlite, which it does not tell apart. */
export const dialects: Readonly<Record<string, Dialect | undefined>> = { pg: postgres, pglite, sqlite, mysql }
