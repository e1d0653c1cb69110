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

const cutShort = "holds a NUL, at which this driver would cut the text short when it reads it"

/** The same, with a driver's own limits. With no transaction, rows are never sent in parts. */
export const writesOn = ({ cutsAtNul, family, mostCharacters }: Dialect, hasTransactions: boolean): WriteDialect => {
  const writes = writeDialects[family]
  if (hasTransactions && mostCharacters === undefined && cutsAtNul !== true) return writes
  return {
    ...writes,
    mostCharacters: hasTransactions ? (mostCharacters ?? writes.mostCharacters) : Infinity,
    refuses: (codec, wire) =>
      cutsAtNul === true && typeof wire === "string" && wire.includes("\0") ? cutShort : writes.refuses(codec, wire)
  }
}
