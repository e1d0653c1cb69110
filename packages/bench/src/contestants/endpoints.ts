/** The contestants as the handlers of an HTTP server. As in `index.ts`, each is imported only by its own process. */
import { Effect, Layer } from "effect"
import type { Strategy } from "./index.ts"

export interface Endpoint<R> {
  /** Provided to the whole server. */
  readonly layer: Layer.Layer<R, unknown>
  /** One post with its comments and their authors. It runs in the request's fiber, with the request's services. */
  readonly post: (id: number) => Effect.Effect<unknown, unknown, R>
}

export const endpoints = {
  ours: async (url: string, strategy: Strategy) => (await import("./ours.ts")).endpoint(url, strategy),
  drizzle: async (url: string): Promise<Endpoint<never>> => {
    const { one } = (await import("./drizzle.ts")).onPg(url)
    return { layer: Layer.empty, post: (id) => Effect.promise(() => one(id)) }
  },
  "drizzle-effect": async (url: string) => (await import("./drizzle.ts")).endpoint(url)
}
