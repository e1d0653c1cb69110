/** The other drivers that each suite for SQLite also runs on. Inside workerd, drivers/workerd/databases.ts stands in. */
import { LibsqlClient } from "@effect/sql-libsql"
import { Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { type DatabaseWithUrl, sqlite, withLayer } from "./databases.ts"
import { execute } from "./effects.ts"

/** libSQL leaves an EXPLAIN running until it is collected, and no table can be dropped meanwhile. So it reconnects. */
const setUp = Effect.gen(function* () {
  yield* execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = OFF")
  const { sdk } = (yield* SqlClient.SqlClient) as any
  const send = sdk.execute.bind(sdk)
  sdk.execute = async (statement) => {
    const result = await send(statement)
    if (statement.sql.startsWith("EXPLAIN")) await sdk.reconnect().then(() => send("PRAGMA synchronous = OFF"))
    return result
  }
})

export const libsqlWith = (intMode?: "bigint" | "string"): DatabaseWithUrl =>
  withLayer({
    ...sqlite,
    name: "libsql",
    // With one connection, a pragma or a temporary table lasts from one statement to the next.
    connect: (url, options) =>
      Layer.effectDiscard(setUp).pipe(
        Layer.provideMerge(
          LibsqlClient.layer({ ...options, url: url.replace("sqlite:", "file:"), concurrency: 1, intMode })
        ),
        Layer.orDie
      )
  })

export const sqliteDrivers: ReadonlyArray<DatabaseWithUrl> = [libsqlWith()]
