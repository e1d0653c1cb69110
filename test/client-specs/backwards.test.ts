/** A client that pages backwards. */
import { Effect, Schema, Stream } from "effect"
import { ClientSpec } from "effect-preload"
import { expect } from "vitest"
import { db, seed } from "../queries/extended.ts"
import { ids, idsOf, statementsOf, suite } from "../support/index.ts"
import { refusal } from "./fixture.ts"

// The topics come as 2, 3, 1, and a stream takes one in each batch.
const spec = ClientSpec.make(db.topics.columns("votes").orderBy({ votes: "desc" }).label("feed"), {
  defaultLimit: 1,
  rows: 2
})
const query = (input) => Schema.decodeUnknownSync(spec.json)(input)
const lastPage = Effect.suspend(() => query({ offset: 2 }).page())

suite("a client's before", seed, (test) => {
  test("leads back to the first page, also from a page that an offset chose", function* () {
    const last = yield* lastPage
    const middle = yield* query({ before: last.previous }).page()
    const first = yield* (yield* Schema.decodeEffect(spec.params)({ before: middle.previous!, after: "" })).page()
    expect([first, middle, last].map(({ rows }) => ids(rows))).toEqual([[2], [3], [1]])
    expect([first.previous, (yield* query({ offset: 0 }).page()).previous]).toEqual([null, null])
    expect(yield* idsOf(query({ after: first.next, before: null }))).toEqual([3])
    expect(yield* idsOf(query({ before: last.previous, limit: 2 }))).toEqual([2, 3])
    expect(yield* query({ before: last.previous }).count()).toBe(3)
  })

  test("previous is in a response whose Schema names it", function* () {
    const page = yield* lastPage
    const Cursor = Schema.NullOr(Schema.String)
    const Response = Schema.Struct({ rows: Schema.Array(spec.row), next: Cursor, previous: Cursor })
    const sent = JSON.stringify(Schema.encodeSync(Schema.toCodecJson(Response))(page))
    expect(JSON.parse(sent)).toEqual({ rows: [{ id: 1, votes: 1 }], next: null, previous: expect.any(String) })
  })

  test("ends a stream, which is in the query's order", function* () {
    const { previous: before } = yield* lastPage
    expect(yield* idsOf(Stream.runCollect(query({ before }).stream()))).toEqual([2, 3])
    expect(yield* idsOf(Stream.runCollect(query({ before, limit: 1 }).stream()))).toEqual([3])
  })

  test("keeps the label of the base query", function* () {
    const back = query({ before: (yield* lastPage).previous })
    const statements = yield* statementsOf(Effect.all([back, back.count(), Stream.runDrain(back.stream())]))
    expect(new Set(statements.map(({ sql }) => sql.includes("feed")))).toEqual(new Set([true]))
  })

  test("is refused beside after or offset, when it is damaged, and on a node", function* () {
    const before = (yield* lastPage).previous
    expect(refusal(spec.json, { before, after: before })).toBe("after: Give after or before, not both.")
    expect(refusal(spec.params, { before, offset: "1" })).toBe("before: Give before or offset, not both.")
    expect(refusal(spec.params, { before: "x" })).toContain("before: The cursor is damaged")
    expect(refusal(spec.params, { before, sort: "votes" })).toContain("before: The cursor was made for another sort")
    expect(refusal(spec.params, { "before[]": before })).toContain("as in before=<cursor>")
    const nested = ClientSpec.make(db.topics.preload({ replies: true }))
    expect(refusal(nested.json, { include: { replies: { before } } })).toContain('Unknown option "before"')
  })
})
