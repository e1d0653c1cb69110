/** What shows only across the requests of a Worker. */
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { isSelected, upTo } from "../support/index.ts"
import { wholeGraph } from "../support/orders.ts"
import { startWorker } from "./workerd/start.ts"

describe.runIf(isSelected("d1") || isSelected("sqlite-do"))("a Worker", () => {
  let worker: Awaited<ReturnType<typeof startWorker>>
  const resultOf = async (on: string, action: string, id?: number) => (await worker.ask({ on, action, id })).result

  beforeAll(async () => {
    worker = await startWorker("appWorker.ts", {
      compatibilityFlags: ["no_nodejs_compat", "no_nodejs_compat_v2"],
      d1Databases: ["DB"],
      durableObjects: { SHOP: { className: "Shop", useSQLite: true } }
    })
    for (const on of ["d1", "object"]) await resultOf(on, "create")
  })
  afterAll(() => worker.close())

  it("loads a graph, though it may not generate code", async () => {
    expect(await resultOf("d1", "generates")).toBe(false)
    expect(await resultOf("d1", "find", 2)).toEqual(wholeGraph[1])
  })

  it("looks up column types once, for all the clients that share a SchemaCache", async () => {
    const lookups = []
    for (const shares of [false, false, true, true, true]) {
      const answer = await worker.ask({ on: "d1", action: "find", id: 1, shares })
      expect(answer.result).toEqual(wholeGraph[0])
      lookups.push(answer.lookups)
    }
    expect(lookups).toEqual([1, 1, 1, 0, 0])
  })

  it.for(["d1", "a lasting client of d1", "object"])("answers concurrent requests, on %s", async (on) => {
    // Some end while others that they started with go on.
    const counts = upTo(60).map((n) => (n % 4) + 1)
    const rows = await Promise.all(counts.map((count) => resultOf(on, "finds", count)))
    expect(rows).toEqual(counts.map((count) => upTo(count).map(() => wholeGraph[0])))
  })

  it("keeps apart the first queries of Durable Objects that share an isolate", async () => {
    const names = upTo(12).map(String)
    const inEach = (action: string) =>
      Promise.all(names.map((name) => worker.ask({ on: "object", name, action, id: 1, shares: false })))
    await inEach("create")
    expect(await inEach("find")).toEqual(names.map(() => ({ result: wholeGraph[0], lookups: 1 })))
  })

  it("mixes loads, snapshots and writes in one Durable Object, whose transactions hold back every other event", async () => {
    const round = (id: number) =>
      Promise.all([resultOf("object", "find", 2), resultOf("object", "order", id), resultOf("object", "snapshot", 2)])
    const ids = upTo(20).map((n) => n + 10)
    const [, second] = wholeGraph
    expect(await Promise.all(ids.map(round))).toEqual(
      ids.map((id) => [second, { id, total: 1, lines: [{ id, orderId: id, amount: 1 }] }, [second, second]])
    )
  })

  it("mixes them among the fibers of concurrent requests", async () => {
    const ids = upTo(10).map((n) => n + 50)
    const [, second] = wholeGraph
    expect(await Promise.all(ids.map((id) => resultOf("object", "crowd", id)))).toMatchObject(
      ids.map((id) => [second, { id }, [second, second], second])
    )
  })

  it.for(["d1", "object without storage"])("refuses only what needs a transaction, on %s", async (on) => {
    expect(await resultOf(on, "snapshot", 1)).toBe("Unsupported")
    expect(await resultOf(on, "order", 99)).toBe("Unsupported")
    expect(await resultOf(on, "find", 99)).toBe("NotFound")
    expect(await resultOf(on, "refund", 1)).toEqual({ id: 1, orderId: 1, amount: 1 })
  })
})
