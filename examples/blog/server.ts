/** Joins the API to its handlers, and serves it on loopback. */
import { NodeHttpServer } from "@effect/platform-node"
import { Effect, Layer, Redacted } from "effect"
import { Load } from "effect-preload"
import { HttpRouter, HttpServerRequest } from "effect/http"
import { HttpApiBuilder, HttpApiError } from "effect/http-api"
import { SqlClient } from "effect/sql"
import { createServer } from "node:http"
import { Api, Authentication, Viewer } from "./api.ts"
import { tenantDb } from "./catalog.ts"
import { Posts } from "./Posts.ts"

/** The header X-Tenant chooses the blog, and no token is a guest. A real service would store only a hash of each token. */
const AuthenticationLayer = Layer.effect(
  Authentication,
  Effect.map(SqlClient.SqlClient, (sql) =>
    Authentication.of({
      bearer: Effect.fn(function* (handler, { credential }) {
        const { headers } = yield* HttpServerRequest.HttpServerRequest
        const tenant = headers["x-tenant"] ?? "1"
        if (!/^\d{1,9}$/.test(tenant)) return yield* new HttpApiError.BadRequest()
        const [tenantId, token] = [Number(tenant), Redacted.value(credential)]
        if (token === "") return yield* Effect.provideService(handler, Viewer, { tenantId })
        const user = yield* tenantDb(tenantId)
          .users.columns()
          .findBy({ token })
          .pipe(
            Effect.provideService(SqlClient.SqlClient, sql),
            Effect.catchReason("QueryError", "NotFound", () => Effect.fail(new HttpApiError.Unauthorized())),
            Effect.catchTag(["QueryError", "SqlError"], Effect.die)
          )
        return yield* Effect.provideService(handler, Viewer, { tenantId, userId: user.id })
      })
    })
  )
)

const Handlers = HttpApiBuilder.group(Api, "posts", (handlers) =>
  Effect.map(Posts, (posts) =>
    handlers.handleAll({
      list: ({ query }) => posts.list(query),
      export: ({ query }) => posts.exportAll(query),
      find: ({ params, query }) => posts.find(params.id, query),
      create: ({ payload }) => posts.create(payload),
      edit: ({ params, payload }) => posts.edit(params.id, payload),
      comment: ({ params, payload }) => posts.comment(params.id, payload)
    })
  )
)

const Routes = HttpApiBuilder.layer(Api, { openapiPath: "/openapi.json" }).pipe(
  Layer.provide(Handlers),
  Layer.provide([Posts.layer, AuthenticationLayer])
)

/**
 * Concurrent requests share statements, whatever their services. The tenant needs no entry here: it is in a restriction,
 * and only queries with the same restriction and values share.
 */
const Sharing = Layer.succeed(Load.ShareBy, [])

/** Needs a `SqlClient`. The port 0 takes any that is free. */
export const server = (port: number) =>
  HttpRouter.serve(Routes).pipe(
    Layer.provide(Sharing),
    Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port }))
  )
