/**
 * Owns the run's one PostgreSQL and one MariaDB or MySQL. Workers ask for a server's URL over loopback HTTP, and the first
 * request starts it, so a run pays only for the servers that its tests use.
 */
import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import type { TestProject } from "vitest/node"
import { startMariadb } from "./mariadb.ts"
import { mysqld, startMysql } from "./mysqld.ts"
import { startPostgres } from "./postgres.ts"

declare module "vitest" {
  interface ProvidedContext {
    readonly servers: string
  }
}

interface Server {
  readonly url: string
  readonly close: () => Promise<void>
}

const starters = new Map<string, () => Promise<Server>>([
  ["/postgres", startPostgres],
  ["/mysql", mysqld === undefined ? startMariadb : startMysql]
])

export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const started = new Map<string, Promise<Server>>()
  const http = createServer(({ url = "" }, response) => {
    const start = starters.get(url)
    if (start === undefined) return void response.writeHead(404).end()
    if (!started.has(url)) started.set(url, start())
    started.get(url)!.then(
      (server) => response.end(server.url),
      (error) => response.writeHead(500).end(String(error))
    )
  }).listen(0, "127.0.0.1")
  await once(http, "listening")
  project.provide("servers", `http://127.0.0.1:${(http.address() as AddressInfo).port}`)

  return async () => {
    http.close().closeAllConnections()
    await Promise.allSettled([...started.values()].map(async (server) => (await server).close()))
  }
}
