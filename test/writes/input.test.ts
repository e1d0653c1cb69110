/** Input is often a parsed request, so all of it is checked at run time, before any SQL. */
import { Effect, Schema } from "effect"
import { Catalog, Op, Table, Write } from "effect-preload"
import { expect } from "vitest"
import { awkwardSuite, databases, everythingIn, select } from "../support/index.ts"
import { db, define, refused, reset, writeFailure } from "./world.ts"

const documents: any = Catalog.make([
  Table.make(
    "documents",
    Schema.Struct({
      id: Schema.Int,
      body: Schema.NullOr(Schema.Json),
      typed: Schema.NullOr(Schema.Struct({ a: Schema.Int })),
      constructor: Schema.NullOr(Schema.String)
    }),
    { primaryKey: "id", defaults: ["id"] }
  )
]).documents
const makeDocuments = define({ documents: "id KEY_, body JSON_, typed JSON_, constructor TEXT_" })

awkwardSuite(databases, "a write's input", (it) => {
  it.effect("refuses bad input before any SQL", () =>
    Effect.gen(function* () {
      const posts: any = db.posts
      const cyclic: any = { name: "x" }
      cyclic.children = { insert: [cyclic] }
      yield* refused(posts.insert({ titel: "x" }), 'Did you mean "title"?')
      yield* refused(posts.insert({}), 'posts.title: The field "title" is required')
      yield* refused(
        posts.insert(JSON.parse('{"title":"x","__proto__":{"views":1}}')),
        'Unknown field or association "__proto__"'
      )
      yield* refused(posts.insert({ title: "x", slug: undefined }), "Got undefined")
      yield* refused(posts.insert({ title: null }), "posts.title: A value does not fit")
      yield* refused(posts.insert(new Map()), "Expected an object of fields")
      yield* refused(posts.insert({ title: "x", views: Write.increment(1) }), "nothing to add to")
      yield* refused(posts.update(1, { views: JSON.parse(JSON.stringify(Write.increment(1))) }), "does not fit")
      yield* refused(posts.update(1, { views: { increment: 1 } }), "does not fit")
      yield* refused(posts.update(1, { views: Op.gt(1) }), "An operator or a fragment cannot be written")
      yield* refused(posts.update(1, { views: Write.increment(0.5) }), "a whole number")
      yield* refused(posts.update(1, { userId: Write.increment(1) }), "A key cannot be incremented")
      yield* refused(posts.update(1, { id: 2 }), "A primary key cannot be changed")
      yield* refused(posts.update(undefined, {}), "Expected a key")
      yield* refused(
        posts.updateMany([
          [1, { views: 1 }],
          [1, { views: 2 }]
        ]),
        "named twice"
      )
      yield* refused(
        posts.upsertMany(
          [
            { slug: "s", title: "a" },
            { slug: "s", title: "b" }
          ],
          { by: "slug" }
        ),
        "named twice"
      )
      yield* refused(posts.upsert({ slug: null, title: "a" }, { by: "slug" }), "cannot be by null")
      yield* refused(posts.upsert({ title: "a" }, { by: "slug" }), "each row must give it")
      yield* refused(posts.limit(1).update(1, {}), "takes no limit")
      yield* refused(posts.updateAll({ views: 0 }), "needs a where")
      yield* refused(posts.deleteAll(), "needs a where")
      yield* refused(posts.where({}).updateAll({ tags: {} }), "sets only columns")
      yield* refused(posts.preload({ nope: true }).insert({ title: "x" }), 'Unknown association "nope"')
      yield* refused(posts.update(1, { top: { insert: [] } }), "a limited list")
      yield* refused((db.users as any).update(1, { replies: { link: [1] } }), "a chain")
      yield* refused(posts.update(1, { comments: { unlink: [1] } }), "cannot be null")
      yield* refused(posts.update(1, { comments: { others: "unlink" } }), "cannot be null")
      yield* refused(posts.update(1, { tags: { delete: [1] } }), 'Unknown option "delete"')
      yield* refused(posts.update(1, { tags: { link: [1], unlink: [1] } }), "both kept and taken away")
      yield* refused(posts.update(1, { userId: 1, author: { link: 1 } }), "not both")
      yield* refused(posts.update(1, { comments: { insert: [{ body: "x", postId: 2 }] } }), 'supplies "postId"')
      yield* refused(posts.update(1, { comments: { update: [[1, { postId: 2 }]] } }), 'supplies "postId"')
      yield* refused(
        posts.updateMany([
          [1, { comments: { link: [4] } }],
          [2, { comments: { link: [4] } }]
        ]),
        "named twice"
      )
      yield* refused(posts.insert({ title: "x", comments: { delete: [1] } }), "A new row has no related rows")
      yield* refused(db.nodes.insert(cyclic), "contains itself")
    })
  )

  it.effect("is checked at every depth, with the nearest name", () =>
    Effect.gen(function* () {
      const [posts, users, likes]: Array<any> = [db.posts, db.users, db.likes]
      const comment = (row: unknown) => posts.insert({ title: "x", comments: { insert: [{ body: "x" }, row] } })
      yield* refused(comment({ body: "x", author: { insert: { nmae: "x" } } }), 'Did you mean "name"?')
      yield* refused(comment({ body: "x", autor: { link: 1 } }), 'Did you mean "author"?')
      yield* refused(comment({ body: 7 }), "posts.comments.body: A value does not fit")
      yield* refused(comment({}), 'posts.comments.body: The field "body" is required')
      for (const row of [null, undefined, [], "x"]) yield* refused(comment(row), "Expected an object of fields")
      yield* refused(posts.update(1, { comments: { inserts: [] } }), 'Did you mean "insert"?')
      yield* refused(posts.update(1, { comments: [{ body: "x" }] }), "Expected an object with insert")
      yield* refused(posts.update(1, { comments: null }), "Expected an object with insert")
      yield* refused(posts.update(1, { comments: { insert: { body: "x" } } }), "Expected a list")
      yield* refused(posts.update(1, { comments: { update: [{ id: 1 }] } }), "Expected [key, patch]")
      yield* refused(posts.update(1, { comments: { link: [{ id: 1 }] } }), "does not fit")
      yield* refused(posts.update(1, { comments: { link: [Op.gt(0)] } }), "does not fit")
      yield* refused(posts.update(1, { comments: { others: "destroy" } }), 'Expected one of "delete", "unlink"')
      yield* refused(posts.update(1, { tags: { others: "delete" } }), 'Expected one of "unlink"')
      yield* refused(posts.update(1, { tags: { upsert: [{ name: "a" }] } }), "Say in by")
      yield* refused(posts.update(1, { tags: { insert: [{ name: "x", through: { plce: 1 } }] } }), '"place"?')
      yield* refused(posts.update(1, { tags: { insert: [{ name: "x", through: { tagId: 1 } }] } }), 'supplies "tagId"')
      yield* refused(posts.update(1, { author: { link: 1, insert: { name: "x" } } }), "give one of")
      yield* refused(posts.update(1, { author: {} }), "give one of")
      yield* refused(users.update(1, { latest: { insert: { title: "x" }, others: "delete" } }), "first of many")
      yield* refused(likes.update(1, { subject: { post: { link: 1 } } }), 'Did you mean "posts"?')
      yield* refused(likes.update(1, { subject: { posts: { link: 1 }, users: { link: 1 } } }), "give one of")
      yield* refused(likes.update(1, { subject: { posts: { link: 1 } }, subjectType: "User" }), "not both")
      yield* refused(posts.upsert({ slug: "s", title: "x" }, { by: "slug", overwrite: ["id"] }), "never overwrites")
      yield* refused(posts.upsert({ slug: "s", title: "x" }, { by: "slug", overwrite: ["slug"] }), "never overwrites")
      yield* refused(posts.upsert({ slug: "s", title: "x" }, { by: "slgu" }), 'Did you mean "slug"?')
      yield* refused(posts.offset(1).where({}).deleteAll(), "takes no offset")
      yield* refused(posts.where({ tenant: undefined }).deleteAll(), "Got undefined")
      yield* refused(posts.insertMany({ title: "x" }), "Expected a list")
      yield* refused((db.taggings as any).delete([1]), "[postId, tagId]")
      for (const name of ["__proto__", "constructor", "toString"]) {
        const odd = JSON.parse(`{"${name}": {"link": 1}}`)
        yield* refused(comment({ body: "x", ...odd }), `Unknown field or association "${name}"`)
        yield* refused(posts.update(1, { comments: odd }), `Unknown option "${name}"`)
        yield* refused(likes.update(1, { subject: odd }), `Unknown table "${name}"`)
      }
      let tree: object = { name: "leaf" }
      for (let depth = 0; depth < 5000; depth++) tree = { name: "x", children: { insert: [tree] } }
      yield* refused((db.nodes as any).insert(tree), "depth", "LimitExceeded")
    })
  )

  it.effect("stays data, whatever it is shaped like", () =>
    Effect.gen(function* () {
      yield* makeDocuments
      const { id } = yield* documents.insert({})
      const bodies = [
        { increment: 1 },
        { "~effect-preload/Increment": 1 },
        JSON.parse(JSON.stringify(Op.gt(1))),
        { insert: [{ a: 1 }], link: 1, others: "delete" },
        JSON.parse('{"__proto__": {"polluted": true}}')
      ]
      for (const body of bodies) {
        const row = yield* documents.update(id, { body })
        expect(Object.entries(row.body).toSorted()).toEqual(Object.entries(body).toSorted())
      }
      for (const inner of [Write.increment(1), Op.gt(1)])
        expect((yield* Effect.flip(documents.update(id, { body: { n: inner } }))).reason._tag).toBe("InvalidSpec")
      expect({}).not.toHaveProperty("polluted")
      const text = "'); DROP TABLE documents; -- ? $1 \\"
      expect((yield* documents.update(id, { constructor: text })).constructor).toBe(text)
      yield* documents.update(id, { body: null })
      expect(yield* select("SELECT id FROM documents WHERE body IS NULL")).toHaveLength(1)
    })
  )

  it.effect("is refused if a document would lose a part of it", () =>
    Effect.gen(function* () {
      yield* makeDocuments
      const ring: any = {}
      ring.self = ring
      for (const body of [ring, { a: undefined }, { a: NaN }, { a: new Map() }]) {
        yield* refused(documents.insert({ body }), "documents.body")
      }
      yield* refused(documents.insert({ typed: { a: 1, b: 2 } }), "documents.typed")
    })
  )

  it.effect("is not repeated in an error", () =>
    Effect.gen(function* () {
      expect(everythingIn(yield* writeFailure((db.posts as any).update(1, { views: "secret" })))).not.toContain(
        "secret"
      )
    })
  )

  it.effect("may use one object in several places, and is read again at each run", () =>
    Effect.gen(function* () {
      yield* reset
      const leaf = { name: "leaf", children: { insert: [{ name: "twig" }] } }
      const write = db.nodes.insert({ name: "root", children: { insert: [leaf, leaf] } })
      expect((yield* write).id).not.toBe((yield* write).id)
      expect(yield* db.nodes.count()).toBe(10)
    })
  )
})
