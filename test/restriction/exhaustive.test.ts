import { Catalog } from "effect-preload"
import { expect } from "vitest"
import { base, db, seed } from "../queries/extended.ts"
import { idsOf, refusalOf, suite } from "../support/index.ts"

const rules = { members: { where: { id: 1 } }, topics: { where: { memberId: 1 } }, stars: {} }

suite("exhaustive restrictions", seed, (test) => {
  test("hold when they name every table, and {} leaves one open", function* () {
    const narrowed = Catalog.restrict(base, rules, { exhaustive: true })
    expect(yield* idsOf(narrowed.topics)).toEqual([3])
    expect(yield* narrowed.stars.count()).toBe(3)
  })

  test("fail every query once the catalog has a table that they do not name", function* () {
    const narrowed = Catalog.restrict(db, rules, { exhaustive: true })
    for (const query of [narrowed.replies, narrowed.topics, Catalog.restrict(narrowed, {}).members]) {
      const { message, path } = yield* refusalOf(query)
      expect([path, message]).toEqual(["restrict.replies", expect.stringContaining("do not name replies.")])
    }
    expect(yield* Catalog.restrict(db, rules, { exhaustive: false }).replies.count()).toBe(3)
  })

  test("a mistaken option never means that they are not exhaustive", function* () {
    for (const options of [{ exhaustve: true }, { exhaustive: "yes" }, { exhaustive: undefined }, true]) {
      expect(yield* refusalOf(Catalog.restrict(db, rules, options).replies)).toMatchObject({ _tag: "InvalidSpec" })
    }
  })
})
