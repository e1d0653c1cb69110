/** When the server is far away, statements that do not wait for each other travel together. */
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import { expect, vi } from "vitest"
import { awkwardSuite, postgres, statementsOf } from "../support/index.ts"
import { db, fails, farAway, reset } from "./world.ts"

const save = (body: string, link: Array<number>) =>
  db.posts
    .label("save")
    .preload({ comments: true, tags: true })
    .insert({ title: "x", comments: { insert: [{ body }] }, tags: { link } })

awkwardSuite([postgres], "a write to a distant server", (it) => {
  it.effect("sends its statements in two batches, and they fail as they would alone", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const batch = vi.spyOn(sql, "batch")
      yield* reset
      expect(yield* save("x", [1, 2])).toMatchObject({ comments: [{ body: "x" }], tags: [{ id: 1 }, { id: 2 }] })
      const sizes = () => batch.mock.calls.splice(0).map(([sent]) => sent.length)
      sizes()
      expect(yield* save("y", [2])).toMatchObject({ title: "x", comments: [{ body: "y" }], tags: [{ id: 2 }] })
      expect(sizes()).toEqual([2, 3])
      // While it is recorded, the read-back keeps its usual text, and so goes alone.
      const statements = yield* statementsOf(save("x", [1, 2]))
      expect(sizes()).toEqual([2, 2])
      expect(statements.map((statement) => statement.sql.slice(0, 10))).toEqual(new Array(5).fill("/* save */"))
      expect(yield* fails("NotFound", save("x", [1, 99]))).toMatchObject({ path: "posts.tags", keys: [99] })
      expect(yield* fails("ConstraintViolated", save("", [1]))).toMatchObject({ path: "posts.comments", kind: "check" })
    }).pipe(farAway)
  )
})
