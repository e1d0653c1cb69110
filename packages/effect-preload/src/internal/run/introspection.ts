import * as Effect from "effect/Effect"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../QueryError.ts"
import { attempt } from "../errors.ts"
import { dialectOf, send } from "./client.ts"
import type { Wire } from "../values/wire.ts"
import type { Ask, Database } from "../sql/database.ts"

/** MySQL sends some of its own names as binary strings. */
const textOf = (wire: Wire): string =>
  wire instanceof Uint8Array ? new TextDecoder().decode(wire) : String(wire ?? "")

/** Reads the client's database, and gives it with the way in which its names are quoted. */
export const introspect = (
  path: string,
  schemas: ReadonlyArray<string> | undefined
): Effect.Effect<Database & { readonly quote: (name: string) => string }, SqlError | QueryError, SqlClient> =>
  Effect.flatMap(SqlClient, (client) =>
    attempt(() => {
      const dialect = dialectOf(client, path)
      const { quote } = dialect
      const ask: Ask = (text, parameters = []) =>
        Effect.map(send({ client, dialect }, { text, parameters, prepare: true }), (rows) =>
          rows.map((row) => row.map(textOf))
        )
      return Effect.map(dialect.introspect(ask, schemas), (database) => ({ ...database, quote }))
    })
  )
