import { NodeHttpServer } from "@effect/platform-node"
import { expect, it, layer } from "@effect/vitest"
import { Effect, Layer, Option, Schema } from "effect"
import * as ClientSpec from "effect-preload/ClientSpec"
import { FetchHttpClient, HttpBody, HttpClient, HttpRouter, HttpServer } from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiClient, HttpApiEndpoint, HttpApiGroup, OpenApi } from "effect/http-api"
import { createServer } from "node:http"
import { describeEach, postgres } from "../support/index.ts"
import { offered, seeded } from "./fixture.ts"

const spec = ClientSpec.make(offered)
const success = Schema.Array(spec.row)

const api = HttpApi.make("api").add(
  HttpApiGroup.make("posts").add(
    HttpApiEndpoint.get("list", "/posts", { query: spec.params, success }),
    HttpApiEndpoint.post("search", "/search", { payload: spec.json, success })
  )
)

const handlers = HttpApiBuilder.group(api, "posts", (group) =>
  group.handleAll({ list: ({ query }) => Effect.orDie(query), search: ({ payload }) => Effect.orDie(payload) })
)

const server = HttpRouter.serve(Layer.provide(HttpApiBuilder.layer(api), handlers), {
  disableLogger: true,
  disableListenLog: true
}).pipe(Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })))

const baseUrl = HttpServer.addressFormattedWith(Effect.succeed)

describeEach([postgres], "an HttpApi made of a ClientSpec", (database) =>
  layer(Layer.merge(Layer.provide(server, seeded(database)), FetchHttpClient.layer))((it) => {
    it.effect("answers with the client's choice, and with 400 for a mistake", () =>
      Effect.gen(function* () {
        const url = yield* baseUrl
        const get = (text) => HttpClient.get(`${url}/posts?${text}`)
        const post = (text) => HttpClient.post(`${url}/search`, { body: HttpBody.text(text, "application/json") })
        const expected = [{ id: 1, userId: 2, views: "9007199254740993", author: { id: 2, name: "Bob" } }]
        expect(yield* (yield* get("fields=views&fields=author.name&limit=1")).json).toEqual(expected)
        expect(yield* (yield* post('{"columns":["views"],"include":{"author":"name"},"limit":1}')).json).toEqual(
          expected
        )
        for (const request of [
          get("fields=author.email"),
          get("after=x"),
          post('{"__proto__":{}}'),
          post('{"limt":1}'),
          post("")
        ]) {
          expect((yield* request).status).toBe(400)
        }
      })
    )

    it.effect("serves the derived client", () =>
      Effect.gen(function* () {
        const client = yield* HttpApiClient.make(api, { baseUrl: yield* baseUrl })
        const query = yield* Schema.decodeEffect(spec.params)({ fields: "views", limit: "1" })
        expect(yield* client.posts.list({ query })).toEqual([{ id: 1, views: 9007199254740993n }])
        const rated = yield* Schema.decodeEffect(spec.params)({ fields: "rating", limit: "2" })
        expect(yield* client.posts.list({ query: rated })).toEqual([
          { id: 1, rating: Option.some(5) },
          { id: 2, rating: Option.none() }
        ])
      })
    )
  })
)

it("describes the offer in OpenAPI, and nothing that is hidden or sensitive", () => {
  const document = OpenApi.fromApi(api)
  expect(JSON.stringify(document)).not.toMatch(/email|passwordHash|authorId|addedBy/)

  const { parameters, responses } = document.paths["/posts"].get
  expect(parameters.map(({ name }) => name)).toEqual([
    "fields",
    "include",
    "where",
    "sort",
    "limit",
    "offset",
    "after",
    "before"
  ])
  expect(parameters[1].schema.description).toContain("author, comments, comments.author, tags, tags.through.")

  const row = responses[200].content["application/json"].schema.items
  expect(row.required).toEqual(["id"])
  expect(row.properties.author).toMatchObject({ required: ["id"], properties: { name: { type: "string" } } })
  expect(row.properties.comments.items.properties.author.anyOf).toContainEqual({ type: "null" })

  const { schema } = document.paths["/search"].post.requestBody.content["application/json"]
  expect(schema.properties.limit).toEqual({ type: "integer", minimum: 1, maximum: 100, default: 20 })
  expect(schema.properties.include.properties.author.anyOf[1].items.enum).toEqual(["id", "name", "bossId"])
})
