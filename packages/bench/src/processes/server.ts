/** Effect's HTTP server on loopback, which answers `GET /posts/:id` through one contestant. */
import { NodeHttpServer } from "@effect/platform-node"
import { Effect, Layer, ManagedRuntime } from "effect"
import { HttpRouter, HttpServer, HttpServerResponse } from "effect/http"
import { createServer } from "node:http"
import { type Endpoint, endpoints } from "../contestants/endpoints.ts"
import type { Strategy } from "../contestants/index.ts"
import { serve } from "./remote.ts"

const listen = <R>({ layer, post }: Endpoint<R>): Promise<string> => {
  const answer = Effect.flatMap(HttpRouter.params, ({ id }) => Effect.orDie(post(Number(id))))
  const routes = HttpRouter.add(
    "GET",
    "/posts/:id",
    Effect.map(answer, (found) => HttpServerResponse.jsonUnsafe(found))
  )
  const server = HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
    Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })),
    Layer.provide(layer)
  )
  // Whatever a handler needs is `R`, which the compiler cannot follow through the router's types.
  const runtime = ManagedRuntime.make(server as Layer.Layer<HttpServer.HttpServer, unknown>)
  return runtime.runPromise(HttpServer.addressFormattedWith(Effect.succeed))
}

const api = {
  /** Starts the server, and gives its URL. */
  listen: async (name: keyof typeof endpoints, databaseUrl: string, strategy: Strategy): Promise<string> =>
    listen<unknown>((await endpoints[name](databaseUrl, strategy)) as Endpoint<unknown>)
}

export type Server = typeof api

serve(api)
