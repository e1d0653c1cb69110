/** Runs the very code of docs/recipes.md, so that what is tested and what is documented cannot differ. */
import { Effect } from "effect"
import type { SqlClient } from "effect/sql"
import { expect } from "vitest"
import { importPage } from "../docs/modules.ts"
import { suite } from "../support/index.ts"
import { seedCookbook } from "./cookbook.ts"

const page = await importPage("docs/recipes.md")

const rows = (...ids: ReadonlyArray<number>) => ids.map((id) => ({ id }))
const named = (...names: ReadonlyArray<string>) => names.map((name) => ({ name }))
const withField = (field: string, ...pairs: ReadonlyArray<readonly [id: number, value: unknown]>) =>
  pairs.map(([id, value]) => ({ id, [field]: value }))

/** Each export of the page: its name, what its result must match, and its arguments if it is a function. */
const answers: ReadonlyArray<readonly [name: string, expected: object, ...inputs: ReadonlyArray<unknown>]> = [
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

const run = (name: string, ...inputs: ReadonlyArray<unknown>): Effect.Effect<object, unknown, SqlClient.SqlClient> =>
  Effect.isEffect(page[name]) ? (page[name] as never) : page[name](...inputs)

suite("recipes", seedCookbook, (test) => {
  test("every recipe has an answer", function* () {
    expect(new Set(answers.map(([name]) => name))).toEqual(new Set(Object.keys(page)))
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
})
