/** A loopback proxy that holds back what clients send, and counts what the server sends. */
import { once } from "node:events"
import { type AddressInfo, connect, createServer, type Socket } from "node:net"
import { serve } from "./remote.ts"

const queue: Array<{ readonly due: number; readonly server: Socket; readonly chunk: Buffer }> = []
const sleeper = new Int32Array(new SharedArrayBuffer(4))
let holdFor = 0
let bytesFromServer = 0
let messagesFromClients = 0

/**
 * Timers are too coarse for one millisecond, and spinning would take a core from the contestants. So this sleeps in
 * short steps, and lets the event loop serve the other sockets between them.
 */
const drain = (): void => {
  const wait = queue[0]!.due - performance.now()
  if (wait > 0) Atomics.wait(sleeper, 0, 0, Math.min(wait, 0.25))
  while (queue[0] !== undefined && queue[0].due <= performance.now()) {
    const { chunk, server } = queue.shift()!
    server.write(chunk)
  }
  if (queue.length > 0) setImmediate(drain)
}

const relay = (client: Socket, server: Socket): void => {
  client.on("data", (chunk: Buffer) => {
    messagesFromClients++
    if (queue.push({ due: performance.now() + holdFor, server, chunk }) === 1) setImmediate(drain)
  })
  server.on("data", (chunk) => (bytesFromServer += chunk.length)).pipe(client)
  // A socket closes after an error, and its peer then reports the loss.
  client.on("error", () => {}).on("close", () => server.destroy())
  server.on("error", () => {}).on("close", () => client.end())
}

const api = {
  /** Starts relaying to a database, and gives the URL that reaches it through the proxy. */
  listen: async (databaseUrl: string): Promise<string> => {
    const url = new URL(databaseUrl)
    const target = { host: url.hostname, port: Number(url.port), noDelay: true }
    const listener = createServer({ noDelay: true }, (client) => relay(client, connect(target)))
    await once(listener.listen(0, "127.0.0.1"), "listening")
    url.host = `127.0.0.1:${(listener.address() as AddressInfo).port}`
    return url.href
  },
  hold: (milliseconds: number): void => {
    holdFor = milliseconds
  },
  bytesFromServer: (): number => bytesFromServer,
  /** A client sends a small statement in one piece and then waits, so for those this counts round trips. */
  messagesFromClients: (): number => messagesFromClients
}

export type Proxy = typeof api

serve(api)
