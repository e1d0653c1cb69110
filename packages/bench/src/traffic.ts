/** Sends HTTP requests over bare sockets, since a full client would take more of the machine than the server does. */
import { once } from "node:events"
import { connect, type Socket } from "node:net"

export interface Traffic {
  readonly perSecond: number
  /** The milliseconds that each request took. */
  readonly latencies: ReadonlyArray<number>
}

/** Asks for one path after another until `next` gives none. Any answer but a whole 200 is a failure. */
const converse = (socket: Socket, next: () => string | undefined, latencies: Array<number>): Promise<void> =>
  new Promise((resolve, reject) => {
    let received = ""
    let sent = 0
    const ask = (): void => {
      const path = next()
      if (path === undefined) return resolve()
      received = ""
      sent = performance.now()
      socket.write(`GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n`)
    }
    // In Latin-1 a character is a byte, which is what Content-Length counts.
    socket.setEncoding("latin1").on("data", (chunk: string) => {
      const headEnd = (received += chunk).indexOf("\r\n\r\n")
      if (headEnd < 0) return
      const head = received.slice(0, headEnd)
      const length = /^content-length: (\d+)/im.exec(head)?.[1]
      if (!head.startsWith("HTTP/1.1 200") || length === undefined) {
        return reject(new Error(`Expected a 200 with a Content-Length, but got:\n${head}`))
      }
      if (received.length < headEnd + 4 + Number(length)) return
      latencies.push(performance.now() - sent)
      ask()
    })
    socket.on("error", reject).on("close", () => reject(new Error("The server closed a connection")))
    ask()
  })

/** Keeps one request in flight on each of some new connections, for `duration` milliseconds. */
export const sendTraffic = async (
  url: string,
  connections: number,
  duration: number,
  nextPath: () => string
): Promise<Traffic> => {
  const { hostname: host, port } = new URL(url)
  const sockets = Array.from({ length: connections }, () => connect({ host, port: Number(port), noDelay: true }))
  try {
    await Promise.all(sockets.map((socket) => once(socket, "connect")))
    const latencies: Array<number> = []
    const start = performance.now()
    const next = (): string | undefined => (performance.now() - start < duration ? nextPath() : undefined)
    await Promise.all(sockets.map((socket) => converse(socket, next, latencies)))
    return { perSecond: (latencies.length * 1000) / (performance.now() - start), latencies }
  } finally {
    for (const socket of sockets) socket.destroy()
  }
}
