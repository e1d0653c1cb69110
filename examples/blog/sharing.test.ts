import { expect, it } from "@effect/vitest"
import { Effect, Layer, Logger } from "effect"
import { HttpServer } from "effect/http"
import { Statement } from "effect/sql"
import { Database } from "./database.ts"
import { server } from "./server.ts"

const sent: Array<string> = []

const Recording = Layer.succeed(Statement.CurrentTransformer, (statement) =>
  Effect.sync(() => (sent.push(statement.compile()[0]), statement))
)

const Server = Layer.provide(server(0), [Database, Recording, Logger.layer([])])

it.live(
  "concurrent requests share statements, and each still gets its own tenant's answer",
  () =>
    Effect.gen(function* () {
      const url = yield* HttpServer.addressFormattedWith(Effect.succeed)
      const ids = [1, 2, 3, 4, 6, 7, 8, 9, 11, 12]
      const get = async (id: number, tenant: string) => {
        const response = await fetch(`${url}/posts/${id}?fields=title`, { headers: { "x-tenant": tenant } })
        return [response.status, ((await response.json()) as { title?: string }).title]
      }
      const burst = Effect.promise(() => Promise.all(ids.flatMap((id) => [get(id, "1"), get(id, "2")])))
      // The first burst opens the connections.
      yield* burst
      sent.length = 0
      expect(yield* burst).toEqual(
        ids.flatMap((id) => [
          [200, `Post ${id}`],
          [404, undefined]
        ])
      )
      // Alone, each of the 20 requests sends one.
      expect(sent.length).toBeGreaterThanOrEqual(2)
      expect(sent.length).toBeLessThanOrEqual(10)
    }).pipe(Effect.provide(Server)),
  120_000
)
