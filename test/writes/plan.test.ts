import { Catalog, Plan } from "effect-preload"
import { expect, it } from "vitest"
import { db } from "./world.ts"

const stepsOf = (write: object) => Plan.format(Plan.steps(write)).split("\n")

it("shows the steps of a write in order, with no database", () => {
  const write = db.posts.preload({ comments: true }).update(1, {
    tags: { link: [1], others: "unlink" },
    comments: { insert: [{ body: "x", author: { insert: { name: "Di" } } }], delete: [1], update: [[2, { body: "y" }]] }
  })
  expect(stepsOf(write)).toEqual([
    "lock posts",
    "lock posts.comments (comments)",
    "lock posts.comments (comments)",
    "find posts.tags (tags)",
    "delete posts.comments (comments)",
    "update posts",
    "update posts.comments (comments)",
    "insert posts.comments.author (users)",
    "insert posts.comments (comments)",
    "find posts.tags.through (taggings)",
    "lock posts.tags (taggings)",
    "unlink posts.tags (taggings)",
    "upsert posts.tags.through (taggings)",
    "read posts"
  ])
  expect(Plan.steps(db.tags.update(1, { name: "x" }))).toEqual([{ action: "update", table: "tags", path: "tags" }])
  expect(() => Plan.steps(db.tags.find(1))).toThrow("Expected what a query's write method returns")
})

it("skips an empty step, and the read-back when a statement returns all", () => {
  expect(stepsOf(db.posts.insert({ title: "x", comments: { insert: [] }, tags: {} }))).toEqual(["insert posts"])
  expect(stepsOf(db.tags.insertMany([{ name: "x" }, { name: "y" }]))).toEqual(["insert tags"])
  expect(Plan.steps(db.tags.insertMany([]))).toEqual([])
})

it("checks the rows of a restricted table before it reads them back", () => {
  const mine = Catalog.restrict(db, { comments: { where: { state: "new" } } })
  expect(stepsOf(mine.posts.insert({ title: "x", comments: { insert: [{ body: "x" }] } }))).toEqual([
    "insert posts",
    "insert posts.comments (comments)",
    "check posts.comments (comments)",
    "read posts"
  ])
})

it("has the same steps whatever the number of rows and the order of keys", () => {
  const parts = Object.entries({
    author: { insert: { name: "x" } },
    comments: { others: "delete", insert: [{ body: "x" }] },
    likes: { link: [1] },
    tags: { link: [1] }
  })
  const [one, other] = [Object.fromEntries(parts), Object.fromEntries(parts.toReversed())]
  expect(
    stepsOf(
      db.posts.updateMany([
        [1, other],
        [2, other]
      ])
    )
  ).toEqual(stepsOf(db.posts.update(1, one)))
})
