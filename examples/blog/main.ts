/** Serves the blog on PGlite, at the port in PORT or at 3000. */
import { NodeRuntime } from "@effect/platform-node"
import { Config, Console, Effect, Layer } from "effect"
import { HttpServer } from "effect/http"
import { Database } from "./database.ts"
import { server } from "./server.ts"

const hints = HttpServer.addressFormattedWith((url) =>
  Console.log(`Try:
  curl '${url}/posts?fields=title,author.name&limit=3'
  curl '${url}/posts/1?include=comments.author' -H 'Authorization: Bearer ann-token'
  curl '${url}/posts/export?fields=title,commentCount'
  curl '${url}/posts/1/comments' -H 'Authorization: Bearer ann-token' --json '{"body":"Well said"}'
  curl '${url}/posts' -H 'X-Tenant: 2' -H 'Authorization: Bearer dee-token' --json '{"title":"Hello","body":"","published":true,"tags":{"upsert":[{"name":"sql"}]}}'
  curl -X PATCH '${url}/posts/3' -H 'Authorization: Bearer ann-token' --json '{"version":1,"title":"Edited"}'
  curl '${url}/openapi.json'`)
)

const main = Effect.gen(function* () {
  const port = yield* Config.Int("PORT").pipe(Config.withDefault(3000))
  yield* Effect.provide(Effect.andThen(hints, Effect.never), Layer.provide(server(port), Database))
})

NodeRuntime.runMain(main)
