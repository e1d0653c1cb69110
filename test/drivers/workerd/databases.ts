/** Cloudflare's two drivers. Inside workerd, this stands in for support/sqliteDrivers.ts. */
import { D1Client } from "@effect/sql-d1"
import { SqliteClient } from "@effect/sql-sqlite-do"
import { env } from "cloudflare:workers"
import { Effect, Layer } from "effect"
import { type DatabaseWithUrl, withLayer } from "../../support/databases.ts"

let used = 0

/** Its URL is the name of a binding, each of which is used once. */
const d1 = withLayer({
  name: "d1",
  dialect: "sqlite",
  create: Effect.sync(() => `DB${used++}`),
  connect: (binding, options) => Layer.orDie(D1Client.layer({ ...options, db: env[binding] }))
})

/** The Durable Object that the tests are running in. */
export const current = { storage: undefined as any }

/** An object has one database, so a fresh one takes the place of the last. */
const durableObject = withLayer({
  name: "sqlite-do",
  dialect: "sqlite",
  create: Effect.promise(() => current.storage.deleteAll().then(() => "")),
  connect: (_, options) => Layer.orDie(SqliteClient.layer({ ...options, storage: current.storage }))
})

export const sqliteDrivers: ReadonlyArray<DatabaseWithUrl> = [d1, durableObject]
