// The Schemas that let a request give a write's input, as far as the server lists it.
import { NodeHttpServer } from "@effect/platform-node"
import { describe, expect, it, layer } from "@effect/vitest"
import { Effect, Layer, Option, Schema } from "effect"
import { Association, Catalog, Table, Write } from "effect-preload"
import { FetchHttpClient, HttpBody, HttpClient, HttpRouter, HttpServer } from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiClient, HttpApiEndpoint, HttpApiGroup, OpenApi } from "effect/http-api"
import { Model } from "effect/schema"
import { createServer } from "node:http"
import { describeEach, postgres } from "../support/index.ts"
import { db, everything, reset } from "./world.ts"

/** Reads JSON as an `HttpApi` does. */
const decode = (schema, json) => Schema.decodeUnknownSync(Schema.toCodecJson(schema))(json)

const NewPost = Write.insertSchema(db.posts, {
  title: true,
  views: true,
  author: { link: true },
  comments: { insert: { body: true, author: { insert: { name: true } } } },
  tags: { link: true, upsert: { name: true, through: { place: true } }, by: "name", overwrite: [] }
})

const PostPatch = Write.updateSchema(db.posts, {
  title: true,
  views: true,
  version: true,
  comments: { update: { body: true }, delete: true, others: "delete" }
})

describe("a payload's Schema", () => {
  it("takes what is listed, and adds what the server has chosen", () => {
    expect(decode(NewPost, { title: "a" })).toStrictEqual({ title: "a" })
    expect(decode(NewPost, { title: "a", tags: { upsert: [{ name: "b" }] } })).toStrictEqual({
      title: "a",
      tags: { upsert: [{ name: "b" }], by: "name", overwrite: [] }
    })
    const patch = { version: 1, comments: { update: [[1, {}]], delete: [2], others: "delete" } }
    expect(decode(PostPatch, patch)).toStrictEqual(patch)
  })

  it.for([
    ['{ "tenant": 2 }', '["tenant"]'],
    ['{ "titel": "a" }', '["titel"]'],
    ['{ "__proto__": { "tenant": 2 } }', '["__proto__"]'],
    ['{ "constructor": 1 }', '["constructor"]'],
    ['{ "likes": { "insert": [] } }', '["likes"]'],
    ['{ "author": { "insert": { "name": "a" } } }', '["author"]["insert"]'],
    ['{ "comments": { "link": [4] } }', '["comments"]["link"]'],
    ['{ "comments": { "insert": [{ "body": "a", "state": "approved" }] } }', '["comments"]["insert"][0]["state"]'],
    ['{ "comments": { "insert": [{ "body": "a", "author": { "insert": { "name": "a", "id": 9 } } }] } }', '["id"]'],
    ['{ "tags": { "upsert": [{ "name": "a", "through": { "postId": 3 } }] } }', '["through"]["postId"]']
  ])("refuses the key in %s", ([json, path]) => {
    const input = JSON.parse(json.replace("{", '{ "title": "a",'))
    for (const read of [() => decode(NewPost, input), () => Schema.decodeUnknownSync(NewPost)(input)]) {
      expect(read).toThrow("This key cannot be written. Use one of: ")
      expect(read).toThrow(path)
    }
  })

  it.for([
    [NewPost, {}, '["title"]'],
    [NewPost, { title: "a", comments: { insert: [{}] } }, '["body"]'],
    [NewPost, { title: "a", tags: { by: "color" } }, '["by"]'],
    [NewPost, { title: "a", tags: { overwrite: ["color"] } }, '["overwrite"]'],
    [NewPost, { title: "a", author: { link: "1" } }, '["link"]'],
    [PostPatch, { title: null }, '["title"]'],
    [PostPatch, { views: { increment: 1 } }, '["views"]'],
    [PostPatch, { comments: { others: "unlink" } }, '["others"]'],
    [PostPatch, { comments: { update: [[1, { postId: 2 }]] } }, '["postId"]'],
    [PostPatch, [], "Expected"]
  ])("refuses a missing or wrong value (%#)", ([schema, input, path]) => {
    expect(() => decode(schema, input)).toThrow(path)
  })

  it("requires an association that is the only way to a required key", () => {
    const only = Write.insertSchema(db.comments, { body: true, post: { link: true } })
    expect(() => decode(only, { body: "a" })).toThrow('["post"]')
    const either = Write.insertSchema(db.comments, { postId: true, post: { link: true } })
    for (const input of [{ postId: 1 }, { post: { link: 1 } }]) expect(decode(either, input)).toEqual(input)
  })

  it("offers only the listed tables of a polymorphic association", () => {
    const like = Write.insertSchema(db.likes, { subject: { posts: { link: true } } })
    expect(decode(like, { subject: { posts: { link: 1 } } })).toEqual({ subject: { posts: { link: 1 } } })
    expect(() => decode(like, { subject: { users: { link: 1 } } })).toThrow('["users"]')
  })

  const mine = Catalog.restrict(db, { posts: { hide: ["slug"], readOnly: ["views"] }, tags: { readOnly: true } })
  it.for([
    [{ titel: true }, 'Did you mean "title"?'],
    [{ slug: true }, 'Unknown field or association "slug"'],
    [{ views: true }, 'The field "views" is read-only here.'],
    [{ id: true }, "primary key"],
    [{ title: false }, "Expected true"],
    [{ comments: true }, "Expected an object"],
    [{ comments: { insert: { postId: true } } }, 'The association supplies "postId"'],
    [{ comments: { insert: { post: { link: true } } } }, 'The association supplies "postId"'],
    [{ comments: { unlink: true } }, "cannot be null"],
    [{ comments: { others: "unlink" } }, "cannot be null"],
    [{ comments: { by: "line" } }, "upsert"],
    [{ tags: { insert: { name: true } } }, "The table tags is read-only here."],
    [{ tags: { delete: true } }, 'Unknown option "delete"'],
    [{ likes: { upsert: {} } }, "Say in by"],
    [{ top: { link: true } }, "limited list"]
  ])("cannot be made from the list %j", ([list, message]) => {
    expect(() => Write.updateSchema(mine.posts, list)).toThrow(message)
  })

  class Note extends Model.Class<Note>("Note")({
    id: Schema.BigInt,
    pinned: Model.BooleanSqlite,
    labels: Model.JsonFromString(Schema.Array(Schema.String)),
    liked: Model.FieldOption(Model.BooleanSqlite),
    color: Schema.String.pipe(Schema.withDecodingDefaultKey(Effect.succeed("red"))),
    due: Schema.Date,
    secret: Model.Sensitive(Schema.fromJsonString(Schema.Array(Schema.Int))),
    createdAt: Model.DateTimeInsertFromNumber
  }) {}
  const notes = Table.make("notes", Note, { primaryKey: "id" })
  const models = Catalog.make([notes], { notes: { twins: Association.hasMany(notes, { foreignKey: "id" }) } })
  const listed = { pinned: true, labels: true, liked: true, color: true, due: true, secret: true }

  it("takes each value as a response shows it, and not as it is stored", () => {
    const schema = Write.insertSchema(models.notes, { ...listed, createdAt: true, twins: { link: true } })
    const json = {
      pinned: true,
      labels: ["a"],
      liked: false,
      color: "blue",
      due: "2026-01-01T00:00:00.000Z",
      secret: [1]
    }
    const input = { ...json, liked: Option.some(false), due: new Date(json.due) }
    expect(decode(schema, { ...json, twins: { link: ["7"] } })).toEqual({ ...input, twins: { link: [7n] } })
    expect(Schema.encodeSync(Schema.toCodecJson(schema))(input)).toEqual(json)
  })

  it("gives a patch no value for a key that the request left out", () => {
    const schema = Write.updateSchema(models.notes, listed)
    expect(decode(schema, {})).toStrictEqual({})
    expect(decode(schema, { liked: null })).toStrictEqual({ liked: Option.none() })
    expect(Schema.encodeSync(Schema.toCodecJson(schema))({})).toStrictEqual({})
  })

  it("lets a patch that clears a field reach the server", () => {
    const schema = Write.updateSchema(models.notes, listed)
    const sent = JSON.stringify(Schema.encodeSync(Schema.toCodecJson(schema))({ liked: Option.none() }))
    expect(sent).toBe('{"liked":null}')
  })
})

const view = db.posts.columns("title", "version").withColumns({ comments: "body", tags: "name" })

const api = HttpApi.make("api").add(
  HttpApiGroup.make("posts").add(
    HttpApiEndpoint.post("create", "/posts", { payload: NewPost, success: view.json }),
    HttpApiEndpoint.patch("edit", "/posts/1", { payload: PostPatch, success: view.json })
  )
)

const handlers = HttpApiBuilder.group(api, "posts", (group) =>
  group.handleAll({
    create: ({ payload }) => Effect.orDie(view.insert(payload)),
    edit: ({ payload }) => Effect.orDie(view.update(1, payload))
  })
)

const server = HttpRouter.serve(Layer.provide(HttpApiBuilder.layer(api), handlers), {
  disableLogger: true,
  disableListenLog: true
}).pipe(Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })))

const baseUrl = HttpServer.addressFormattedWith(Effect.succeed)

describeEach([postgres], "an HttpApi with such payloads", (database) =>
  layer(Layer.merge(Layer.provideMerge(server, database.layer()), FetchHttpClient.layer))((it) => {
    it.effect("writes what the derived client sends", () =>
      Effect.gen(function* () {
        yield* reset
        const client = yield* HttpApiClient.make(api, { baseUrl: yield* baseUrl })
        const tags = { link: [1], upsert: [{ name: "c", through: { place: 2 } }], by: "name", overwrite: [] }
        const payload = { title: "New", comments: { insert: [{ body: "x" }] }, tags }
        expect(yield* client.posts.create({ payload })).toMatchObject({
          id: 4,
          comments: [{ body: "x" }],
          tags: [{ name: "a" }, { name: "c" }]
        })
        const comments = { update: [[2, { body: "z" }]], others: "delete" }
        expect(yield* client.posts.edit({ payload: { version: 1, comments } })).toMatchObject({
          version: 2,
          comments: [{ id: 2, body: "z" }]
        })
      })
    )

    it.effect("answers a key that is not listed with 400, and writes nothing", () =>
      Effect.gen(function* () {
        yield* reset
        const before = yield* everything
        for (const extra of ['"tenant":2', '"__proto__":{}', '"comments":{"link":[4]}']) {
          const body = HttpBody.text(`{"title":"a",${extra}}`, "application/json")
          expect((yield* HttpClient.post(`${yield* baseUrl}/posts`, { body })).status).toBe(400)
        }
        expect(yield* everything).toEqual(before)
      })
    )
  })
)

it("describes a payload in OpenAPI, with only what is listed", () => {
  const { schema } = OpenApi.fromApi(api).paths["/posts"].post.requestBody.content["application/json"]
  expect([Object.keys(schema.properties), schema.required]).toEqual([
    ["title", "views", "author", "comments", "tags"],
    ["title"]
  ])
  expect(schema.additionalProperties).toBe(false)
  expect(schema.properties.comments.properties.insert.items.required).toEqual(["body"])
})

describe("a document in a payload", () => {
  class Link extends Schema.Class<Link>("Link")({ url: Schema.String }) {}
  const Tree = Schema.Struct({ at: Schema.Date, below: Schema.Array(Schema.suspend(() => Tree)) }).annotate({
    identifier: "Tree"
  })
  const Doc = Schema.Struct({
    a: Schema.Int,
    link: Schema.optionalKey(Schema.OptionFromNullOr(Link)),
    byName: Schema.optionalKey(Schema.Record(Schema.String, Schema.Struct({ b: Schema.Int }))),
    tree: Schema.optionalKey(Tree),
    free: Schema.optionalKey(Schema.Json)
  })
  const notes = Table.make("notes", Schema.Struct({ id: Schema.Int, doc: Schema.NullOr(Doc) }), { primaryKey: "id" })
  const Patch = Write.updateSchema(Catalog.make([notes]).notes, { doc: true })
  const at = new Date(0)
  const leaf = { at: at.toISOString(), below: [] }

  it("is decoded as its field says", () => {
    const doc = { a: 1, link: { url: "u" }, byName: { x: { b: 2 } }, tree: { ...leaf, below: [leaf] }, free: { z: 1 } }
    expect(decode(Patch, { doc }).doc).toEqual({
      ...doc,
      link: Option.some(new Link({ url: "u" })),
      tree: { at, below: [{ at, below: [] }] }
    })
    expect(decode(Patch, { doc: null })).toEqual({ doc: null })
    expect(JSON.stringify(Schema.toJsonSchemaDocument(Patch))).toContain("below")
  })

  it.for([
    { z: 2 },
    { link: { url: "u", z: 2 } },
    { byName: { x: { b: 2, z: 2 } } },
    { tree: { ...leaf, below: [{ ...leaf, z: 2 }] } }
  ])("refuses the unknown key in %j", (more) => {
    expect(() => decode(Patch, { doc: { a: 1, ...more } })).toThrow(/This key cannot be written/)
  })
})
