/** Workers and a strict content security policy forbid `new Function`. Rows are then built by loops, and must be equal. */
import { expect, layer } from "@effect/vitest"
import { Effect } from "effect"
import { describeEach, postgres, sqlite } from "../support/index.ts"
import { loading, sharing } from "./differential.ts"
import { holds, timeout } from "./harness/property.ts"

describeEach([postgres, sqlite], "without generated code", (database) =>
  layer(database.layer(), { excludeTestServices: true })((it) => {
    for (const property of [loading, sharing]) {
      const test = Effect.gen(function* () {
        const allowed = globalThis.Function
        const refused = []
        yield* Effect.addFinalizer(() => Effect.sync(() => (globalThis.Function = allowed)))
        globalThis.Function = new Proxy(allowed, {
          construct: (_, source) => {
            refused.push(source.at(-1))
            throw new EvalError("Code generation from strings disallowed for this context")
          }
        })
        // Under another name it draws other queries, whose builders have not been made yet.
        yield* holds({ ...property, name: `${property.name} on ${database.name}, with loops` }, 0.5)
        expect(refused.filter((source) => source.includes("Object.freeze")).length).toBeGreaterThan(10)
      })
      it.effect(property.name, () => Effect.scoped(test), timeout)
    }
  })
)
