/** Runs the very code of docs/recipes.md, so that what is tested and what is documented cannot differ. */
import { it } from "@effect/vitest"
import { Effect, Layer, Logger, ManagedRuntime } from "effect"
import { Plan } from "effect-preload"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import type { SqlClient } from "effect/sql"
import { expect } from "vitest"
import { importPage } from "../docs/modules.ts"
import { root } from "../docs/pages.ts"
import { databases, describeEach, execute, idsOf, pglite, postgres, select, suite, together } from "../support/index.ts"
import { seedCookbook } from "./cookbook.ts"

const page = await importPage("docs/recipes.md")

const rows = (...ids: ReadonlyArray<number>) => ids.map((id) => ({ id }))
const named = (...names: ReadonlyArray<string>) => names.map((name) => ({ name }))
const withField = (field: string, ...pairs: ReadonlyArray<readonly [id: number, value: unknown]>) =>
  pairs.map(([id, value]) => ({ id, [field]: value }))

/** Each export of the page: its name, what its result must match, and its arguments if it is a function. */
const answers: ReadonlyArray<readonly [name: string, expected: object, ...inputs: ReadonlyArray<unknown>]> = [
  ["pageWithTotal", { rows: rows(12, 11, 10, 9, 8), total: 12 }, 1, 1],
  ["pageWithTotal", { rows: rows(2, 1), total: 12 }, 1, 3],
  ["pageWithTotal", { rows: [], total: 12 }, 1, 4],
  ["emptyBooks", rows(1, 3)],
  ["productsWith", rows(2), 5],
  ["productsWith", rows(4), 0],
  ["suppliedCategories", withField("suppliers", [2, named("Acme", "Bolt")], [5, named("Cog")])],
  ["coWritten", withField("authors", [1, named("Alice", "Bob")], [3, named("Alice", "Bob", "Cy")])],
  ["ownersOfBigPets", rows(1)],
  ["wantedCompanies", rows(1)],
  ["undecidedCompanies", rows(4, 5)],
  ["unstartedRuns", rows(2, 3, 4)],
  ["eventsWithBoth", rows(1)],
  ["groupOf", rows(1), [1, 2], [3]],
  ["groupOf", rows(3), [1, 2], []],
  ["openCourses", rows(2, 3, 4), 7],
  ["itemsByCode", rows(3, 2, 4, 1)],
  ["topCategories", withField("views", [5, 100], [2, 80], [3, 70], [4, 9], [7, 9])],
  ["roomsByPrice", withField("cheapest", [3, 9], [1, 20], [2, null])],
  ["rankedProducts", withField("matches", [3, 2], [1, 1], [2, 0], [4, 0]), ["lamp", "led"]],
  ["pagesWithLatest", withField("latestPost", [1, { id: 12 }], [2, { id: 14 }], [3, null])],
  ["activeTopics", rows(3, 2, 1)],
  [
    "usersWithPosts",
    withField("posts", [1, rows(12, 11, 10, 9, 8, 7, 6, 5, 4, 3)], [2, rows(14, 15, 13, 16)], [3, []]),
    10
  ],
  ["usersWithPosts", withField("posts", [1, rows(12, 11, 10)], [2, rows(14, 15, 13)], [3, []]), 3],
  ["discussion", withField("author", [1, { nicknames: [{ text: "Ali" }] }], [2, { name: "Bob", nicknames: [] }]), 2],
  ["tagTree", { children: withField("children", [2, [{ name: "led", children: [] }]], [4, []]) }, 1],
  ["chainOfCommand", { name: "Gus", manager: { name: "Fay", manager: { name: "Eve", manager: null } } }, 3],
  ["sharedPatients", rows(1, 4), 1],
  ["report", [{ salary: 90 }, { manager: { salary: 90 }, reports: [{ salary: 50 }] }, { salary: 50 }], "payroll"],
  [
    "busyDays",
    [
      { day: "2024-01-01", orders: 11 },
      { day: "2024-01-03", orders: 12 }
    ]
  ]
]

/** The exports that have tests of their own below. */
const tasks = ["search", "searchMysql", "searchSqlite", "LogSql", "logged", "inSchema", "booksOf", "execute"]

const run = (name: string, ...inputs: ReadonlyArray<unknown>): Effect.Effect<object, unknown, SqlClient.SqlClient> =>
  Effect.isEffect(page[name]) ? (page[name] as never) : page[name](...inputs)

suite("recipes", seedCookbook, (test) => {
  test("every recipe has an answer", function* () {
    expect(new Set([...answers.map(([name]) => name), ...tasks])).toEqual(new Set(Object.keys(page)))
  })

  for (const [name, expected, ...inputs] of answers) {
    test(`${name}(${JSON.stringify(inputs).slice(1, -1)})`, function* () {
      expect(yield* run(name, ...inputs)).toMatchObject(expected)
    })
  }

  test('report("staff") has no salary at any depth', function* () {
    const [eve, fay, gus] = ["Eve", "Fay", "Gus"].map((name, index) => ({
      id: index + 1,
      managerId: index || null,
      name
    }))
    expect(yield* run("report", "staff")).toStrictEqual([
      { ...eve, manager: null, reports: [fay] },
      { ...fay, manager: eve, reports: [gus] },
      { ...gus, manager: fay, reports: [] }
    ])
  })

  test("the SQL is logged with its label", function* () {
    const lines = []
    const logger = Logger.layer([Logger.make(({ message }) => lines.push(...message))])
    expect(yield* Effect.provide(page.logged, logger)).toBe(3)
    expect(lines).toEqual([expect.stringMatching(/^\/\* book count \*\/ .*SELECT .*count\(\*\).*books/)])
  })

  test("the GraphQL connection pages both ways", function* () {
    const runtime = ManagedRuntime.make(Layer.succeedContext(yield* Effect.context()))
    const selection =
      "edges { cursor node { id authors { name } } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }"
    const ask = (input) => Effect.promise(() => page.execute(runtime, `{ posts(${input}) { ${selection} } }`))
    const posts = (input) => Effect.map(ask(input), ({ data, errors }) => (expect(errors).toBeUndefined(), data.posts))
    const summary = ({ edges, pageInfo }) => [
      pageInfo.hasPreviousPage,
      edges.map(({ node }) => node.id).join(),
      pageInfo.hasNextPage
    ]

    const first = yield* posts("first: 9")
    expect(summary(first)).toEqual([false, "12,11,10,9,8,7,6,5,4", true])
    const second = yield* posts(`first: 9, after: "${first.pageInfo.endCursor}"`)
    expect(summary(second)).toEqual([true, "3,14,15,2,13,1,16", false])
    expect(second.edges[3].node.authors).toEqual(named("Bob", "Cy"))
    expect(summary(yield* posts(`last: 2, before: "${second.pageInfo.startCursor}"`))).toEqual([true, "5,4", true])
    expect(summary(yield* posts(`last: 5, before: "${first.edges[2].cursor}"`))).toEqual([false, "12,11", true])
    expect(summary(yield* posts(`after: "${second.pageInfo.endCursor}"`))).toEqual([true, "", false])
    expect(summary(yield* posts("last: 2"))).toEqual([true, "1,16", false])

    for (const input of ["first: 1, last: 2", "first: 101", "first: -1", 'after: "x"']) {
      expect(yield* ask(input)).toMatchObject({ data: null, errors: [{ path: ["posts"] }] })
    }
  })
})

const searches = {
  pg: ["search", /^CREATE INDEX [^;]*/m],
  mysql: ["searchMysql", /^CREATE FULLTEXT [^;]*/m],
  sqlite: ["searchSqlite", /^CREATE VIRTUAL [^;]*/m]
}

describeEach(databases, "the recipe for full-text search", ({ dialect, layer }) => {
  it.live("finds words through the page's index, whatever a user types", () =>
    Effect.gen(function* () {
      const [name, index] = searches[dialect]
      yield* seedCookbook
      yield* execute(index.exec(readFileSync(join(root, "docs/recipes.md"), "utf8"))[0])
      if (dialect === "sqlite") yield* execute("INSERT INTO notes_search (notes_search) VALUES ('rebuild')")
      expect(yield* idsOf(run(name, "slow"))).toEqual(dialect === "pg" ? [3, 1] : [1, 3])
      for (const words of ["", 'x" OR (*', "'; --"]) expect(yield* run(name, words)).toEqual([])
      if (dialect !== "pg") return

      const { next, rows: best } = yield* page.search("slow queries").page({ size: 1 })
      const { rows: rest } = yield* page.search("slow queries").page({ size: 5, after: next })
      expect([best, rest]).toMatchObject([rows(3), rows(1)])
      yield* execute("INSERT INTO notes SELECT n, 'Note ' || n FROM generate_series(4, 3000) n")
      yield* execute("VACUUM ANALYZE notes")
      const { analysis } = yield* Plan.explain(page.search("slow"), { analyze: true })
      expect(analysis.databasePlan.join("\n")).toContain("notes_search")
    }).pipe(Effect.provide(layer()))
  )
})

describeEach([postgres, pglite], "the recipe for a schema for each tenant", ({ layer }) => {
  it.live("keeps concurrent tenants apart, and leaves the connection as it was", () =>
    Effect.gen(function* () {
      for (const [schema, book] of [
        ["public", 1],
        ["tenant_a", 2],
        ['"tenant_B, public"', 3]
      ]) {
        yield* execute(`CREATE SCHEMA IF NOT EXISTS ${schema};
          CREATE TABLE ${schema}.books AS SELECT ${book} AS id;
          CREATE TABLE ${schema}.chapters AS SELECT ${book * 10} AS id, ${book} AS "bookId"`)
      }
      const booksWith = (id) => [{ id, chapters: [{ id: id * 10, bookId: id }] }]
      const tenants = ["a", "B, public", "a", "B, public"]
      expect(yield* together(tenants.map(page.booksOf))).toEqual([2, 3, 2, 3].map(booksWith))
      expect(yield* Effect.flip(page.booksOf("unknown"))).toMatchObject({ _tag: "SqlError" })
      expect(yield* select("SELECT id FROM books")).toEqual([[1]])
    }).pipe(Effect.provide(layer()))
  )
})
