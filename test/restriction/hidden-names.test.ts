/** A hidden name is gone from the SQL and the results, and is refused as one that never existed. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Catalog, Fragment, Op, Plan } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import {
  awkwardSuite,
  bothWays,
  databases,
  everythingIn,
  execute,
  ids,
  reasonOf,
  refusalOf,
  withSetup
} from "../support/index.ts"
import { createWorld, db } from "./world.ts"

const hiding = (table: string, ...hide: Array<string>): any => Catalog.restrict(db, { [table]: { hide } })

/** Every place in a query where a column of users can be named. */
// prettier-ignore
const columnUses: Record<string, (db: any, name: string) => Effect.Effect<unknown, unknown, any>> = {
  columns: (db, name) => db.users.columns(name),
  omit: (db, name) => db.users.omit(name),
  where: (db, name) => db.users.where({ [name]: Op.gt(0) }),
  "where, with a bad operand": (db, name) => db.users.where({ [name]: undefined }),
  "where, nested": (db, name) => db.users.where({ OR: [{ NOT: { [name]: 1 } }] }).count(),
  orderBy: (db, name) => db.users.orderBy({ [name]: "asc" }),
  page: (db, name) => db.users.orderBy({ [name]: "asc" }).page({ size: 1 }),
  sum: (db, name) => db.users.sum(name),
  distinct: (db, name) => db.users.distinct(name),
  "group by": (db, name) => db.users.groups({ by: name }),
  "group measure": (db, name) => db.users.groups({ compute: { top: { max: name } } }),
  "group measure's filter": (db, name) => db.users.groups({ compute: { n: { count: true, where: { [name]: 1 } } } }),
  fragment: (db, name) => db.users.where(Fragment.sql`${Fragment.column(name)} > 0`),
  "node's columns": (db, name) => db.posts.withColumns({ author: name }),
  "node's omit": (db, name) => db.posts.withoutColumns({ author: name }),
  "node's where": (db, name) => db.tags.preload({ authors: { where: { [name]: 1 } } }),
  "node's orderBy": (db, name) => db.tags.preload({ authors: { orderBy: { [name]: "asc" } } }),
  "recursive node": (db, name) => db.users.preload({ boss: { recurse: true, columns: name } }),
  "polymorphic node": (db, name) => db.likes.preload({ subject: { on: { users: name } } }),
  is: (db, name) => db.posts.where({ author: { is: { [name]: 1 } } }),
  some: (db, name) => db.tags.where({ authors: { some: { [name]: 1 } } }),
  on: (db, name) => db.likes.where({ subject: { on: { users: { [name]: 1 } } } }),
  "count's where": (db, name) => db.tags.where({ authors: { count: 1, where: { [name]: 1 } } }),
  "sort through": (db, name) => db.posts.orderBy({ author: { boss: { [name]: "asc" } } }),
  aggregate: (db, name) => db.tags.compute({ top: { max: `posts.author.${name}` } }),
  "aggregate's where": (db, name) => db.tags.compute({ n: { count: "authors", where: { [name]: 1 } } }),
  "a later restriction's filter": (db, name) => Catalog.restrict(db, { users: { where: { [name]: 1 } } }).users,
  explain: (db, name) => Plan.explain(db.users.where({ [name]: 1 }))
}

// prettier-ignore
const associationUses: typeof columnUses = {
  preload: (db, name) => db.users.preload({ [name]: true }),
  from: (db, name) => db.users.preload({ other: { from: name } }),
  filter: (db, name) => db.posts.where({ author: { is: { [name]: { is: {} } } } }),
  sort: (db, name) => db.users.orderBy({ [name]: { id: "asc" } }),
  aggregate: (db, name) => db.tags.compute({ n: { count: `authors.${name}` } })
}

// prettier-ignore
const junctionUses: typeof columnUses = {
  columns: (db, name) => db.posts.preload({ tags: { through: name } }),
  filter: (db, name) => db.posts.where({ tags: { some: { through: { [name]: "x" } } } }),
  sort: (db, name) => db.posts.preload({ tags: { orderBy: { through: { [name]: "asc" } } } }),
  aggregate: (db, name) => db.posts.compute({ top: { max: `tags.through.${name}` } })
}

const subtypeUses: typeof columnUses = {
  union: (db, name) => db.pets.where({ [name]: "x" }),
  subtype: (db, name) => db.cats.orderBy({ [name]: "asc" })
}

/** Users at the root, in lists, behind to-ones, through a chain, in a recursion and as a polymorphic target. */
const everywhere = (catalog: any) => [
  catalog.users.preload({ boss: { recurse: true }, reports: { include: { reports: true } } }),
  catalog.posts.preload({ author: true, tags: { through: true, include: { authors: true } } }),
  catalog.likes.preload({ subject: true })
]

awkwardSuite(databases, "hidden names", (base) => {
  const it = withSetup(base, createWorld)

  const refusals = [
    ["column", "users", "salary", columnUses],
    ["association", "users", "boss", associationUses],
    ["column of a junction", "taggings", "note", junctionUses],
    ["column of a subtype", "cats", "chip", subtypeUses],
    ["column of a union", "pets", "chip", subtypeUses]
  ] as const

  for (const [kind, table, hidden, uses] of refusals) {
    it.effect(`a hidden ${kind} is refused as an unknown name is, and is never suggested`, () =>
      Effect.gen(function* () {
        const restricted = hiding(table, hidden)
        const [misspelt, far] = [`${hidden.slice(0, -1)}q`, "q".repeat(30)]
        for (const [place, use] of Object.entries(uses)) {
          const [real, unknown, unlike] = yield* Effect.forEach([hidden, misspelt, far], (name) =>
            refusalOf(use(restricted, name))
          )
          // What follows the first sentence is a suggestion, which depends on the spelling.
          const gist = ({ _tag, message, path }: typeof real) => [_tag, path, message.split(". ")[0]].join(" ")
          expect(gist(unknown), place).toMatch(/^InvalidSpec .* Unknown /)
          expect(gist(real).replaceAll(hidden, misspelt), place).toBe(gist(unknown).replaceAll(hidden, misspelt))
          for (const { message } of [real, unknown, unlike])
            expect(message.split(". ")[1], place).not.toMatch(new RegExp(`\\b${hidden}\\b`))
        }
      })
    )
  }

  it.effect("a hidden name is free for a computed field or an alias, as an unknown one is", () =>
    Effect.gen(function* () {
      const { users } = hiding("users", "salary")
      const counted = users.compute({ salary: { count: "posts" } }).where({ salary: 2 })
      expect(yield* counted).toMatchObject([{ id: 1, salary: 2 }])
      expect(ids((yield* users.preload({ salary: { from: "posts" } }).find(1)).salary)).toEqual([1, 2])
    })
  )

  it.effect("a hidden column is in no statement, result, plan or Schema", () =>
    Effect.gen(function* () {
      const seen = (query: any) =>
        Effect.map(Effect.all([recordStatements(bothWays(query)), Plan.explain(query)]), (found) =>
          JSON.stringify([found, Plan.format(found[1]), Schema.toJsonSchemaDocument(query.schema)])
        )
      for (const query of everywhere(db)) expect(yield* seen(query)).toMatch(/salary.*900[1-4]/)
      const stacked = Catalog.restrict(hiding("users", "salary"), { users: { hide: ["name"] } })
      for (const query of everywhere(stacked)) expect(yield* seen(query)).not.toMatch(/salary|900[1-4]|Ann/)
    })
  )

  it.effect("a hidden key still ties rows together, and is not in them", () =>
    Effect.gen(function* () {
      const restricted = Catalog.restrict(db, { users: { hide: ["id", "bossId"] }, posts: { hide: ["userId"] } })
      const query = restricted.users
        .columns("name")
        .withColumns({ posts: [], boss: { columns: "name", recurse: true } })
      expect(yield* bothWays(query.where({ name: "Cy" }))).toEqual([
        { name: "Cy", posts: [{ id: 4 }], boss: { name: "Bob", boss: { name: "Ann", boss: null } } }
      ])
    })
  )

  it.effect("a hidden key cannot be tried with find, or read from a cursor", () =>
    Effect.gen(function* () {
      const { users } = hiding("users", "id")
      for (const use of [users.find(1), users.page({ size: 1 })]) {
        expect((yield* refusalOf(use))._tag).toBe("InvalidSpec")
      }
    })
  )

  it.effect("a cursor that was made for a sort on a hidden column is refused", () =>
    Effect.gen(function* () {
      const { next } = yield* db.users.orderBy({ salary: "asc" }).page({ size: 1 })
      const reason = yield* refusalOf(hiding("users", "salary").users.page({ size: 1, after: next }))
      expect(reason._tag).toBe("InvalidCursor")
      expect(everythingIn(reason)).not.toMatch(/salary|9001/)
    })
  )

  it.effect("a restriction may filter by the column that it hides, and the catalog's own sorts still work", () =>
    Effect.gen(function* () {
      const restricted = Catalog.restrict(db, { posts: { hide: ["views"], where: { views: Op.gte(10) } } })
      const query = restricted.users.withColumns({ best: [] })
      expect((yield* bothWays(query.find(1))).best).toEqual({ id: 2, userId: 1 })
      expect(JSON.stringify(Plan.make(query))).not.toContain("views")
    })
  )

  it.effect("json has no sensitive field at any depth", () =>
    Effect.gen(function* () {
      for (const query of everywhere(db)) {
        const rows = yield* query
        const encoded = (schema: Schema.Top) => Schema.encodeEffect(Schema.fromJsonString(Schema.Array(schema)))(rows)
        expect(yield* encoded(query.schema)).toContain("hunter")
        expect(yield* encoded(query.json)).toContain("Ann")
        expect(yield* encoded(query.json)).not.toMatch(/hunter|password|note/)
        expect(JSON.stringify(Schema.toJsonSchemaDocument(query.json))).not.toMatch(/password|note/)
      }
    })
  )

  it.effect("an error names no hidden key or type", () =>
    Effect.gen(function* () {
      yield* execute(`INSERT INTO users VALUES (77001, FALSE, NULL, 1, '', NULL), (77002, FALSE, 'Ed', 1, '', 77002);
        INSERT INTO posts VALUES (77003, FALSE, 77004, 1); INSERT INTO likes VALUES (77005, FALSE, 'x77006', 1)`)
      const failures = ({ likes, posts, users }: any) =>
        Effect.forEach(
          [
            users,
            users.where({ name: "Ed" }).preload({ boss: { recurse: true } }),
            posts.preload({ owner: true }),
            likes.preload({ subject: true })
          ],
          reasonOf
        )
      for (const reason of yield* failures(db)) expect(reason.message).toContain("7700")
      const hide = ["id"] as const
      const reasons = yield* failures(
        Catalog.restrict(db, { users: { hide }, posts: { hide }, likes: { hide: ["id", "subjectType"] } })
      )
      expect(reasons.map(({ _tag }) => _tag)).toEqual(["DecodeFailed", "Cycle", "DanglingReference", "UnknownType"])
      expect(everythingIn(reasons)).not.toContain("7700")
    })
  )
})
