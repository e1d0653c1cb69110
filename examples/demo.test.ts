import { execFile } from "node:child_process"
import { join } from "node:path"
import { promisify } from "node:util"
import { expect, it } from "vitest"

it("the demo writes its blog in one call, prints both loads, and measures them", { timeout: 180_000 }, async () => {
  const command = ["--conditions=effect-preload-source", join(import.meta.dirname, "demo.ts")]
  const { stdout } = await promisify(execFile)(process.execPath, command)
  const [, written, whole, narrowed, measured] = stdout.split(/^=== /m)
  expect(written).toContain("insert posts.comments (comments)")
  expect(written).toMatch(/^\d statements wrote 50 users, 200 posts and 1000 comments/m)
  expect(whole).toContain('"metadata"')
  expect(narrowed).toContain("└─ comments: many comments (+id, +postId, +authorId, body)")
  expect(narrowed).toContain("4 statements")
  expect(narrowed).toContain('"title":"Post 1","author":{"id":2,"name":"User 2"}')
  expect(narrowed).not.toMatch(/metadata|document|settings/)
  const [before, after] = Array.from(measured.matchAll(/ ms +(\d+) kB/g), ([, kilobytes]) => Number(kilobytes))
  expect(before).toBeGreaterThan(after * 50)
})
