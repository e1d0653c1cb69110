/** What a query takes from its caller's services. Most queries run with the very services that an earlier one had. */
import * as Context from "effect/Context"
import { SqlClient } from "effect/sql/SqlClient"
import type { Limits } from "../parse/reader.ts"
import type { Strategy } from "../plan/strategy.ts"
import { dialectOf, transactionOf } from "./client.ts"
import * as Settings from "./references.ts"
import { signatureOf } from "./sharing.ts"
import { hasTracer } from "./telemetry.ts"
import { type Caller, storeOf } from "./typeStore.ts"

export interface Environment extends Caller {
  readonly limits: Partial<Limits>
  readonly strategy: Strategy
  /** Equal for callers who may share statements. `undefined` shares with nobody. */
  readonly signature: string | undefined
}

const environments = new WeakMap<Context.Context<never>, Environment>()

/** Throws `QueryError` for a client of another database. */
export const environmentOf = (context: Context.Context<never>, path: string): Environment => {
  let environment = environments.get(context)
  if (environment === undefined) {
    const client = Context.getUnsafe(context, SqlClient)
    const dialect = dialectOf(client, path)
    environment = {
      client,
      dialect,
      store: storeOf({ client, dialect }, context),
      transaction: transactionOf(client, context),
      traces: hasTracer(context),
      limits: Context.get(context, Settings.Limits),
      strategy: Context.get(context, Settings.Strategy),
      signature: signatureOf(context)
    }
    environments.set(context, environment)
  }
  return environment
}
