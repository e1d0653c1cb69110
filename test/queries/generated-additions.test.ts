import { it } from "@effect/vitest"
import { Arbitrary, Effect, Schema } from "effect"
import { Catalog, Op } from "effect-preload"
import { arbitraryFilter, arbitrarySort, arbitrarySpec } from "effect-preload/Testing"
import { expect } from "vitest"
import { suite } from "../support/index.ts"
import { db, seed } from "./extended.ts"

const narrowed = Catalog.restrict(db, { members: { hide: ["pin"], where: { id: Op.lt(3) } } })

const sample = (arbitrary, count) => Arbitrary.sampleEffect(arbitrary, { count, seed: 1 })

const inputs = (root) => Arbitrary.all([arbitrarySpec(root), arbitraryFilter(root), arbitrarySort(root)])

suite("queries generated for a catalog with omitted columns and computed fields", seed, (test) => {
  for (const [title, root] of Object.entries({ members: db.members, "restricted topics": narrowed.topics })) {
    test(`on ${title} all run, and their rows fit the query's Schema`, function* () {
      for (const [spec, filter, sort] of yield* sample(inputs(root), 40)) {
        const query = root.preload(spec).orderBy(sort)
        const rows = yield* query.where({ OR: [filter, { id: 1 }] })
        expect(rows.map(({ id }) => id)).toContain(1)
        expect(rows.every(Schema.is(query.schema))).toBe(true)
      }
    })
  }
})

it.effect("each generator names computed fields, but none that reads a hidden name", () =>
  Effect.gen(function* () {
    const drawn = yield* sample(inputs(narrowed.members), 300)
    const [specs, filters, sorts] = [0, 1, 2].map((index) => JSON.stringify(drawn.map((each) => each[index])))
    for (const text of [specs, filters, sorts]) {
      for (const name of ["topicCount", "bossName", "bio"]) expect(text).toContain(`"${name}"`)
      expect(text).not.toMatch(/pinLength|weakReports|noteLength/)
    }
    expect(specs).toMatch(/"add":\["/)
    expect(specs).toMatch(/"path":"author\./)
    expect(specs).toMatch(/"path":"document\.theme"/)
    expect(specs).toMatch(/"countDistinct":"/)
    expect(filters).toMatch(/"ignoreCase":true/)
  })
)

it.effect("the operands of a computed field come from the values given", () =>
  Effect.gen(function* () {
    const filters = yield* sample(arbitraryFilter(db.members, { values: { members: { hits: [41, 42] } } }), 300)
    const operands = filters.flatMap(({ hits }) => (hits === undefined ? [] : (hits.operand ?? hits)))
    expect(new Set(operands)).toEqual(new Set([41, 42]))
  })
)
