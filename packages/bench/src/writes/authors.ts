import type { Strategy } from "../contestants/index.ts"
import type { Author } from "./drafts.ts"

interface Entry {
  readonly title: string
  readonly role: "ours" | "floor" | "peer"
  readonly open: (url: string, strategy: Strategy) => Promise<Author>
}

/** The contestants that write, under the names that `--contestants` knows. Each is imported only by its own process. */
export const authors: Readonly<Record<string, Entry>> = {
  ours: {
    title: "effect-preload",
    role: "ours",
    open: async (url, strategy) => (await import("./oursWriting.ts")).open(url, strategy)
  },
  floor: {
    title: "hand-written SQL",
    role: "floor",
    open: async (url) => (await import("./floorWriting.ts")).open(url)
  },
  drizzle: { title: "Drizzle", role: "peer", open: async (url) => (await import("./drizzleWriting.ts")).open(url) },
  "prisma-join": { title: "Prisma", role: "peer", open: async (url) => (await import("./prismaWriting.ts")).open(url) },
  orchid: { title: "Orchid", role: "peer", open: async (url) => (await import("./orchidWriting.ts")).open(url) }
}
