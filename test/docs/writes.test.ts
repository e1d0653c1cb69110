// Runs the calls of docs/writes.md in order. `vitest -u` writes their SQL and their results into the page.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { recordStatements } from "effect-preload/Testing"
import { inspect } from "node:util"
import { describeEach, postgres } from "../support/index.ts"
import { importPage } from "./modules.ts"
import { callsOf, expectShown } from "./outputs.ts"
import { seedWrites } from "./writtenRows.ts"

const path = "docs/writes.md"

describeEach([postgres], "the page on writes", (database) =>
  it.live("shows what its calls send and give", () =>
    Effect.gen(function* () {
      const page = yield* Effect.promise(() => importPage(path))
      const calls = callsOf(path).map(({ code }) => page[/^export const (\w+)/m.exec(code)[1]])
      expect(calls.length).toBeGreaterThan(10)
      yield* seedWrites
      const outputs = yield* Effect.forEach(calls, (call) =>
        Effect.map(recordStatements(call), ({ result, statements }) => ({
          statements: statements.map(({ sql }) => sql),
          result: inspect(result, { depth: null, breakLength: 116, compact: 4 })
        }))
      )
      yield* Effect.promise(() => expectShown(path, outputs))
      expect(yield* page.rename("effect")).toBe("That name is taken")
      expect(page.steps).toMatch(/^lock posts\nlock posts.comments \(comments\)\n/)
    }).pipe(Effect.provide(database.layer()))
  )
)
