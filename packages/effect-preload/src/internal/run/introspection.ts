import * as Effect from "effect/Effect"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../QueryError.ts"
import { attempt } from "../errors.ts"
import { askerOf, dialectOf } from "./client.ts"
import type { Database } from "../sql/database.ts"

/** Reads the client's database, and gives it with the way in which its names are quoted. */
export const introspect = (
  path: string,
  schemas: ReadonlyArray<string> | undefined
): Effect.Effect<Database & { readonly quote: (name: string) => string }, SqlError | QueryError, SqlClient> =>
  Effect.flatMap(SqlClient, (client) =>
    attempt(() => {
      const dialect = dialectOf(client, path)
      const { quote } = dialect
      return Effect.map(dialect.introspect(askerOf({ client, dialect }), schemas), (database) => ({
        ...database,
        quote
      }))
    })
  )
