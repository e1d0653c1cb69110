/** The very statement that effect-preload sends for a flat find, through effect/sql with nothing round it. */
import { SqliteClient } from "@effect/sql-sqlite-node"
import { Effect, ManagedRuntime } from "effect"
import { recordStatements } from "effect-preload/Testing"
import { SqlClient } from "effect/sql"
import type { Contestant } from "../workloads.ts"
import { sqliteCatalog } from "./ours.ts"

export const open = async (filename: string): Promise<Pick<Contestant, "flat">> => {
  const runtime = ManagedRuntime.make(SqliteClient.layer({ filename, readonly: true }))
  const sql = await runtime.runPromise(Effect.service(SqlClient.SqlClient))
  const { statements } = await runtime.runPromise(recordStatements(sqliteCatalog().posts.find(1)))
  const text = statements[0]!.sql
  const post = ([row]: ReadonlyArray<ReadonlyArray<unknown>>) => row && { id: row[0], userId: row[1], title: row[2] }
  return { flat: (id) => runtime.runPromise(Effect.map(sql.unsafe(text, [id]).values, post)) }
}
