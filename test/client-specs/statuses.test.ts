/** The status that an HTTP server gives, for mistakes that show only when the query runs and for restricted rows. */
import { NodeHttpServer } from "@effect/platform-node"
import { expect, layer } from "@effect/vitest"
import { Effect, Layer, Schema, Stream } from "effect"
import { Catalog, ClientSpec, Load, QueryError } from "effect-preload"
import { FetchHttpClient, HttpClient, HttpRouter, HttpServer } from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
import { createServer } from "node:http"
import { describeEach, postgres } from "../support/index.ts"
import { base, parsed, seed, shop } from "./invoices.ts"

const spec = ClientSpec.make(base)
const annOnly = ClientSpec.make(
  Catalog.restrict(shop, { customers: { where: { name: "Ann" } } }).invoices.preload({ customer: true })
)
const faulty = ClientSpec.make(shop.invoices.where({ customerId: "one" }))
const success = Schema.Array(spec.row)

const api = HttpApi.make("api").add(
  HttpApiGroup.make("invoices").add(
    HttpApiEndpoint.get("list", "/list", { query: spec.params, success }),
    HttpApiEndpoint.get("faulty", "/faulty", { query: faulty.params, success }),
    HttpApiEndpoint.get("tenant", "/tenant", {
      query: Schema.toEncoded(spec.params),
      success: Schema.Array(spec.restrictedRow)
    })
  )
)

const tightly = Effect.provideService(Load.Limits, { filterSize: 4 })
const tooLarge = "where[id]=1&where[paid]=true&where[title]=a&where[stars]=1&where[weight]=1"

const handlers = HttpApiBuilder.group(api, "invoices", (group) =>
  group.handleAll({
    list: ({ query }) => Effect.orDie(tightly(query)),
    faulty: ({ query }) => Effect.orDie(query),
    tenant: ({ query }) => Effect.orDie(Effect.flatten(Schema.decodeEffect(annOnly.params)(query)))
  })
)

const server = HttpRouter.serve(Layer.provide(HttpApiBuilder.layer(api), handlers), {
  disableLogger: true,
  disableListenLog: true
}).pipe(Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })))

const get = (path) => HttpServer.addressFormattedWith((url) => HttpClient.get(url + path))
const statusOf = (path) => Effect.map(get(path), ({ status }) => status)
const bodyOf = (path) => Effect.flatMap(get(path), ({ json }) => json)

describeEach([postgres], "a server", (database) => {
  const seeded = Layer.provideMerge(Layer.effectDiscard(seed), database.layer())
  layer(Layer.merge(Layer.provideMerge(server, seeded), FetchHttpClient.layer))((it) => {
    const test = (title, body) => it.effect(title, () => Effect.gen(body))

    test("reads brackets, plain or percent-encoded, also through the encoded side of params", function* () {
      for (const path of ["/list", "/tenant"]) {
        for (const text of ["where[paid]=false&fields[]=title", "where%5Bpaid%5D=false&fields%5B%5D=title&after="]) {
          expect(yield* bodyOf(`${path}?${text}`)).toEqual([{ id: 2, title: "1" }])
        }
      }
      expect(yield* statusOf("/list?sort[id]=desc")).toBe(400)
    })

    test("answers 400 for the client's mistake at run time, and 500 for its own", function* () {
      expect(yield* statusOf(`/list?${tooLarge}`)).toBe(400)
      expect(yield* statusOf("/faulty")).toBe(500)
      expect(yield* statusOf("/faulty?where[id]=1")).toBe(500)
    })

    test("marks the mistake however the query is run, and it is still a QueryError", function* () {
      const query = yield* Schema.decodeEffect(spec.params)(parsed(tooLarge))
      for (const run of [query, query.page(), query.count(), query.find(1), Stream.runDrain(query.stream())]) {
        const error = yield* Effect.flip(tightly(run))
        expect(error).toBeInstanceOf(QueryError.QueryError)
        expect([ClientSpec.isMistake(error), error._tag, error.reason._tag]).toEqual([
          true,
          "QueryError",
          "LimitExceeded"
        ])
      }
      const plain = yield* Schema.decodeEffect(spec.params)({})
      expect(ClientSpec.isMistake(yield* Effect.flip(plain.find(9)))).toBe(false)
    })

    test("gives null for a required row that a restriction withholds", function* () {
      expect(yield* bodyOf("/tenant?fields=customer.name&offset=1")).toEqual([
        { id: 2, customerId: 1, customer: { id: 1, name: "Ann" } },
        { id: 3, customerId: 2, customer: null }
      ])
    })
  })
})
