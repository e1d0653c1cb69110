/** Requests a second through Effect's HTTP server, each for one post with its comments and their authors. */
import { contestants } from "../contestants/index.ts"
import { spawn } from "../processes/remote.ts"
import type { Server } from "../processes/server.ts"
import { checkAgreement, type Entrant, flagsFor, titleWith, turnOrder } from "../race.ts"
import { figure, milliseconds, ratio, table } from "../report/markdown.ts"
import { median, percentile } from "../statistics.ts"
import { sendTraffic, type Traffic } from "../traffic.ts"
import { key } from "../workloads.ts"
import type { Section } from "./section.ts"

const connections = 64

/** A turn is a quarter of the sample time, which is long enough for 64 connections to settle. */
const rounds = 12

interface Lane extends Pick<Entrant, "title" | "role"> {
  readonly result: (call: number) => Promise<unknown>
  readonly send: (duration: number) => Promise<Traffic>
  readonly turns: Array<Traffic>
}

const pathOf = (call: number): string => `/posts/${key(call)}`

export const http: Section = async (options, databases) => {
  const database = await databases.postgres("standard")
  await using servers = new AsyncDisposableStack()
  const lanes: Array<Lane> = []
  for (const name of ["ours", "drizzle", "drizzle-effect"] as const) {
    if (!options.contestants.includes(name)) continue
    const { role, title } = contestants.postgres[name]
    for (const strategy of role === "ours" ? options.strategies : (["auto"] as const)) {
      const server = servers.use(spawn<Server>("server.ts", flagsFor(options, role)))
      const url = await server.call("listen", name, database, strategy)
      const result = async (call: number): Promise<unknown> => (await fetch(new URL(pathOf(call), url))).json()
      let calls = 0
      const send = (duration: number) => sendTraffic(url, connections, duration, () => pathOf(calls++))
      lanes.push({ title: titleWith(title, strategy), role, result, send, turns: [] })
    }
  }
  await checkAgreement(lanes, "one", (lane, call) => lane.result(call))
  for (const { send } of lanes) await send(options.time)
  for (const index of turnOrder(lanes.length, rounds))
    lanes[index]!.turns.push(await lanes[index]!.send(options.time / 4))

  const rates = lanes.map(({ turns }) => median(turns.map(({ perSecond }) => perSecond)))
  const peers = rates.filter((_, index) => lanes[index]!.role === "peer")
  return {
    markdown: table(
      [`${connections} connections`, "Requests a second", "Over the faster Drizzle", "Median", "p95"],
      lanes.map(({ role, title, turns }, index) => {
        const latencies = turns.flatMap((turn) => turn.latencies)
        const lead = role === "ours" && peers.length > 0 ? ratio(rates[index]!, Math.max(...peers)) : ""
        return [
          title,
          figure(rates[index]!),
          lead,
          ...[50, 95].map((rank) => milliseconds(percentile(latencies, rank)))
        ]
      })
    )
  }
}
