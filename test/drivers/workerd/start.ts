/** Bundles a Worker with the library's source, and starts it in workerd on loopback. */
import { build, type Plugin } from "esbuild"
import { convertV4MiniflareOptions, Miniflare, Response } from "miniflare"
import { join } from "node:path"

export const startWorker = async (entry: string, options: object, plugins: Array<Plugin> = []) => {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, entry)],
    bundle: true,
    write: false,
    format: "esm",
    conditions: ["effect-preload-source", "workerd"],
    external: ["node:*", "cloudflare:*"],
    define: { "import.meta.dirname": '"/"' },
    logLevel: "error",
    plugins
  })
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      host: "127.0.0.1",
      // These three keep it from calling any other host.
      cf: false,
      telemetry: { enabled: false },
      outboundService: () => new Response(null, { status: 403 }),
      compatibilityDate: "2026-12-01",
      modules: [{ type: "ESModule", path: "worker.js", contents: outputFiles[0].text }],
      ...options
    })
  )
  return {
    ask: async (question: object): Promise<any> => {
      const request = { method: "POST", body: JSON.stringify(question) }
      const response = await miniflare.dispatchFetch(await miniflare.ready, request)
      if (!response.ok) throw new Error(await response.text())
      return response.json()
    },
    close: () => miniflare.dispose()
  }
}
