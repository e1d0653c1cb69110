import { Data, Effect } from "effect"
import { Load, QueryError } from "effect-preload"
import { expect, it } from "vitest"
import { refusalOf, suite } from "../support/index.ts"
import { db } from "./extended.ts"

it("isQueryError knows a QueryError, and no error that only has its name", () => {
  const reason = new QueryError.InvalidSpec({ path: "a", message: "b" })
  const namesake = new (Data.TaggedError("QueryError"))({ reason })
  const values = [new QueryError.QueryError({ reason }), namesake, reason, new Error("a"), null, "QueryError"]
  expect(values.map(QueryError.isQueryError)).toEqual([true, false, false, false, false, false])
})

suite("the limit on depth", Effect.void, (test) => {
  for (const [depth, maximum, fix] of [
    [499, 499, "or raise Load.Limits"],
    [500, 500, "cannot raise it further"],
    [1000, 500, "cannot raise it further"],
    [Infinity, 500, "cannot raise it further"]
  ]) {
    test(`set to ${depth}, says that it stopped at ${maximum}`, function* () {
      const filter = Array.from({ length: 600 }).reduce((inner) => ({ NOT: inner }), { id: 1 })
      const reason = yield* refusalOf(Effect.provideService(db.members.where(filter), Load.Limits, { depth }))
      expect(reason).toMatchObject({ _tag: "LimitExceeded", limit: "depth", maximum })
      expect(reason.message).toMatch(new RegExp(`limit of ${maximum}\\..*${fix}`))
    })
  }
})
