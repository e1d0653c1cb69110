import { once } from "node:events"
import { readFileSync } from "node:fs"
import { createServer } from "node:http"
import { join } from "node:path"
import { expect, it, vi } from "vitest"
import { parseOptions, sectionNames } from "../src/options.ts"
import { workspaceRoot } from "../src/paths.ts"
import { checkResults, race, standings, takeTurns } from "../src/race.ts"
import { replaceBlock } from "../src/report/markdown.ts"
import { longestStall } from "../src/stall.ts"
import { percentile } from "../src/statistics.ts"
import { sendTraffic } from "../src/traffic.ts"
import { workloads } from "../src/workloads.ts"

const entrant = (title, role, call) => ({ title, role, process: { call } })
const giving = (title, role, result) => entrant(title, role, async () => result)

it("refuses results that differ in value, type, order or fields, and says where", async () => {
  const [first, second] = [1, 2].map((id) => ({ id, createdAt: new Date(id) }))
  const check = (comments) =>
    checkResults([giving("A", "ours", [{ comments }]), giving("B", "peer", [{ comments: [first, second] }])], "all")
  await check([{ ...first }, { ...second }])
  await expect(check([second, first])).rejects.toThrow('A differs from B on "all": result.0.comments.0.id is 2, not 1')
  await expect(check([first])).rejects.toThrow("result.0.comments.1 is undefined")
  await expect(check([first, { ...second, createdAt: second.createdAt.toJSON() }])).rejects.toThrow("1.createdAt")
  await expect(check([first, { ...second, metadata: {} }])).rejects.toThrow("1.metadata")
})

it("refuses contestants that agree on nothing at all", async () => {
  await expect(checkResults([giving("A", "ours", []), giving("B", "peer", [])], "all")).rejects.toThrow("loads nothing")
})

it("rotates the order, and leaves the warm-up out of the figures", async () => {
  const order = []
  const lane = (title) => [entrant(title, "peer", async () => [order.push(title) <= 3 ? 1000 : 1]), "all"]
  const timings = await takeTurns(["a", "b", "c"].map(lane), 100)
  expect(order.slice(0, 12).join("")).toBe("abc" + "abc" + "bac" + "cab")
  expect(timings.map(({ p95 }) => p95)).toEqual([1, 1, 1])
})

it("compares with the fastest peer, which the floor is not", () => {
  const timings = Object.entries({ ours: 1, floor: 2 }).map(([role, median]) => ({ role, median }))
  expect(standings([...timings, { role: "peer", median: 10 }, { role: "peer", median: 9 }]).peer.median).toBe(9)
})

it("takes percentiles by rank", () => {
  const samples = Array.from({ length: 100 }, (_, i) => 100 - i)
  expect([50, 95].map((percent) => percentile(samples, percent))).toEqual([50, 95])
})

it("gives every workload the same warm-up", async () => {
  const warmUps = new Set()
  for (const workload of Object.keys(workloads)) {
    const call = vi.fn(async (..._: Array<unknown>) => [1])
    await takeTurns([[entrant("A", "ours", call), workload]], 100)
    warmUps.add(call.mock.calls[0][2])
  }
  expect([...warmUps]).toEqual([100])
})

it("races a contestant only on the workloads that it has", async () => {
  const entrants = [giving("A", "ours", [1]), { ...giving("B", "floor", [1]), only: ["flat"] }]
  const titles = async (workload) => (await race({ entrants }, workload, 10)).map(({ title }) => title)
  expect([await titles("flat"), await titles("one")]).toEqual([["A", "B"], ["A"]])
})

it("finds the longest stall at the start, in the middle and at the end of a task", async () => {
  const stallOf = async (stretches) => {
    let clock = 0
    const task = async () => {
      for (const [index, stretch] of stretches.entries()) {
        if (index > 0) await new Promise((resolve) => setTimeout(resolve, 5))
        clock += stretch
      }
    }
    const { duration, stall } = await longestStall(task, () => clock)
    return [stall, duration]
  }
  for (const stretches of [
    [9, 1, 2],
    [1, 9, 2],
    [1, 2, 9]
  ])
    expect(await stallOf(stretches)).toEqual([9, 12])
})

it("counts each whole response once, over the connections asked for, and refuses an error", async () => {
  const seen = { requests: 0, sockets: new Set() }
  await using server = createServer((request, response) => {
    seen.requests++
    seen.sockets.add(request.socket)
    response.writeHead(request.url === "/" ? 200 : 500, { "content-length": 4 }).write("é")
    setImmediate(() => response.end("é"))
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  const url = `http://127.0.0.1:${server.address().port}`
  const { latencies } = await sendTraffic(url, 3, 200, () => "/")
  expect([latencies.length, seen.sockets.size]).toEqual([seen.requests, 3])
  await expect(sendTraffic(url, 1, 200, () => "/broken")).rejects.toThrow("HTTP/1.1 500")
})

it("has a place in the manual for every section, and rewrites only that place", () => {
  const page = readFileSync(join(workspaceRoot, "docs/performance.md"), "utf8")
  for (const name of [...sectionNames, "chart", "environment"]) expect(replaceBlock(page, name, "$&")).toContain("$&")
  expect(replaceBlock("a <!-- bench:x -->old<!-- /bench:x --> b", "x", "new")).toBe(
    "a <!-- bench:x -->\n\nnew\n\n<!-- /bench:x --> b"
  )
  expect(() => replaceBlock("", "x", "new")).toThrow("<!-- bench:x -->")
})

it("refuses unknown names, and publishing part of a table", () => {
  expect(() => parseOptions(["-w", "one,pages"])).toThrow('--workloads has no "pages"')
  expect(() => parseOptions(["-t", "soon"])).toThrow("--time takes milliseconds")
  expect(() => parseOptions(["--write", "-c", "ours"])).toThrow("whole tables")
})
