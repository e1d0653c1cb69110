/** An application as one is deployed: with none of Node's modules, and with a client for each request. */
import { D1Client } from "@effect/sql-d1"
import { SqliteClient } from "@effect/sql-sqlite-do"
import { DurableObject, env } from "cloudflare:workers"
import { Effect, ManagedRuntime, Scheduler, Tracer } from "effect"
import { SqlClient } from "effect/sql"
import { Load, SchemaCache } from "effect-preload"
import { createOrders, db, graph } from "../../support/orders.ts"

const inTransaction = (effect) => SqlClient.SqlClient.use((sql) => sql.withTransaction(effect))

const shared = SchemaCache.make()

const actions = {
  create: () => Effect.as(createOrders, null),
  find: (id) => graph.find(id),
  finds: (count) => Effect.replicateEffect(graph.find(1), count),
  snapshot: (id) => Load.snapshot(Effect.all([graph.find(id), graph.find(id)], { concurrency: 2 })),
  order: (id) =>
    db.orders.preload({ lines: true }).insert({ id, total: 1, lines: { insert: [{ id, amount: 1 }] } } as never),
  // Each of these yields to the scheduler, which in a Worker is a timer.
  crowd: (id) =>
    Effect.all([actions.find(2), actions.order(id), actions.snapshot(2), inTransaction(actions.find(2))], {
      concurrency: 4
    }).pipe(Effect.provideService(Scheduler.MaxOpsBeforeYield, 16)),
  refund: (id) => db.refunds.insert({ id, orderId: 1, amount: 1 }),
  generates: () => Effect.isSuccess(Effect.try(() => new Function("")))
}

/** An action's result or the tag of its failure, and how many times it looked up column types. */
const perform = async ({ action, id, shares }, run): Promise<Response> => {
  let lookups = 0
  const tracer = Tracer.make({
    span: (options) => {
      if (options.name === "effect-preload.lookup") lookups++
      return new Tracer.NativeSpan(options)
    }
  })
  const result = await run(
    actions[action](id).pipe(
      Effect.catchTag("QueryError", ({ reason }) => Effect.succeed(reason._tag)),
      Effect.provideService(SchemaCache.Current, shares ? shared : undefined),
      shares === undefined ? (effect) => effect : Effect.withTracer(tracer)
    )
  )
  return Response.json({ result, lookups })
}

const withClient = (layer) => (effect) => Effect.runPromise(Effect.provide(effect, layer))

export class Shop extends DurableObject {
  runtime = ManagedRuntime.make(SqliteClient.layer({ storage: this.ctx.storage }))

  async fetch(request: Request) {
    const question = await request.json()
    const withoutStorage = withClient(SqliteClient.layer({ db: this.ctx.storage.sql }))
    return perform(question, question.on === "object" ? this.runtime.runPromise : withoutStorage)
  }
}

/** One client that outlives its requests. */
const lasting = ManagedRuntime.make(D1Client.layer({ db: env.DB }))

export default {
  fetch: async (request: Request) => {
    const question = await request.clone().json()
    if (question.on.startsWith("object")) return env.SHOP.getByName(question.name ?? "shop").fetch(request)
    return perform(question, question.on === "d1" ? withClient(D1Client.layer({ db: env.DB })) : lasting.runPromise)
  }
}
