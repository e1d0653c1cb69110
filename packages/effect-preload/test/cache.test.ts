import { expect, it } from "vitest"
import { makeCache } from "../src/internal/structuralCache.ts"

/** Whether a cache that holds the first key gives its value for the second. */
const shares = (first: unknown, second: unknown) => {
  const cache = makeCache<number>()
  return cache(first, () => 1) === cache(second, () => 2)
}

it("equal structures share a value, and a cacheId stands for its whole object", () => {
  expect(shares({ a: [1, "x", { b: undefined }] }, { a: [1, "x", { b: undefined }] })).toBe(true)
  expect(shares([{ cacheId: 1, name: "a" }], [{ cacheId: 1, name: "b" }])).toBe(true)
  expect(shares([{ cacheId: 1 }], [{ cacheId: 2 }])).toBe(false)
})

it("keys that hash alike are told apart", () => {
  const pairs = [
    [{ limit: 1 }, { offset: 1 }],
    [[1], { 0: 1 }],
    [{ slot: 0 }, { slot: false }],
    [{ slot: -1 }, { slot: undefined }],
    ["a", 97],
    [{ cacheId: 1 }, 1]
  ]
  for (const [one, other] of pairs) expect([shares(one, other), shares(other, one)]).toEqual([false, false])
})

it("neither the number of keys nor their size is unbounded", () => {
  const cache = makeCache<string>()
  for (let key = 0; key <= 500; key++) cache(key, () => "kept")
  expect([cache(500, () => "again"), cache(0, () => "again")]).toEqual(["kept", "again"])
  const large = new Array(10_000).fill(1)
  expect(shares(large, large)).toBe(false)
})
