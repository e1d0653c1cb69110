// Runs each call in the manual that has its SQL beside it. `vitest -u` writes the SQL and the results into the pages.
import { it } from "@effect/vitest"
import { Effect } from "effect"
import { recordStatements } from "effect-preload/Testing"
import { inspect } from "node:util"
import ts from "typescript-5"
import { expect } from "vitest"
import { seedCookbook } from "../queries/cookbook.ts"
import { describeEach, postgres } from "../support/index.ts"
import { seedBlog } from "./blogRows.ts"
import { importCode } from "./modules.ts"
import { callsOf, expectShown } from "./outputs.ts"
import { readPage } from "./pages.ts"
import { layOut } from "./sqlLayout.ts"

const seeds = {
  "README.md": seedBlog,
  "docs/specs.md": seedBlog,
  "docs/filters.md": seedBlog,
  "docs/associations.md": seedBlog,
  "docs/restriction.md": seedBlog,
  "docs/client-specs.md": seedBlog,
  "docs/recipes.md": seedCookbook
}

/** What is run is a block's last statement: an Effect, or a constant that holds one. */
const lastEffect = (code) => {
  const last = ts.createSourceFile("", code, ts.ScriptTarget.Latest, true).statements.at(-1)
  return (ts.isVariableStatement(last) ? last.declarationList.declarations[0].name : last).getText()
}

describeEach([postgres], "the manual", (database) => {
  for (const [path, seed] of Object.entries(seeds)) {
    it.live(`${path} shows what its calls send and give`, () =>
      Effect.gen(function* () {
        const calls = callsOf(path).map(({ code }) => lastEffect(code))
        expect(calls).not.toEqual([])
        // Each of the README's blocks is a module of its own, and only its first shows SQL.
        const { blocks, code: whole } = readPage(path)
        const code = `${path === "README.md" ? blocks[0] : whole}\nexport const shownCalls = [${calls.join(", ")}]`
        const { shownCalls } = yield* Effect.promise(() => importCode(path, code))
        yield* seed
        const outputs = []
        for (const call of shownCalls) {
          const { result, statements } = yield* recordStatements(call)
          outputs.push({
            statements: statements.map(({ sql }) => sql),
            result: inspect(result, { depth: null, breakLength: 116, compact: 4 })
          })
        }
        yield* Effect.promise(() => expectShown(path, outputs))
      }).pipe(Effect.provide(database.layer()))
    )
  }
})

it("laying a statement out keeps its words and its strings", () => {
  const columns = Array.from({ length: 30 }, (_, index) => `"t"."c${index}"`).join(", ")
  const sql = `WITH "t" AS (SELECT ${columns} FROM "a b" WHERE x = 'a "b", FROM (') SELECT ${columns} FROM "t"`
  const lines = layOut(sql).split("\n")
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(120)
  expect(lines).toContain(`  WHERE x = 'a "b", FROM ('`)
  expect(lines.join("").replace(/[\s"]/g, "")).toBe(`${sql.replace(/[\s"]/g, "")};`)
})
