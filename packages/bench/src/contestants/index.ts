import type { Contestant, WorkloadName } from "../workloads.ts"

export const strategies = ["auto", "single", "separate"] as const
export type Strategy = (typeof strategies)[number]

interface Entry {
  readonly title: string
  readonly role: "ours" | "floor" | "peer"
  /** The workloads that it has, if it does not have them all. */
  readonly only?: ReadonlyArray<WorkloadName>
  /** Imports lazily, so that a contestant's process holds no other contestant's code. */
  readonly open: (address: string, strategy: Strategy) => Promise<Partial<Contestant>>
}

export const contestants = {
  postgres: {
    ours: {
      title: "effect-preload",
      role: "ours",
      open: async (url, strategy) => (await import("./ours.ts")).onPostgres(url, strategy)
    },
    floor: { title: "hand-written SQL", role: "floor", open: async (url) => (await import("./floor.ts")).open(url) },
    drizzle: { title: "Drizzle", role: "peer", open: async (url) => (await import("./drizzle.ts")).onPg(url) },
    "drizzle-effect": {
      title: "Drizzle on Effect",
      role: "peer",
      open: async (url) => (await import("./drizzle.ts")).onEffect(url)
    },
    "prisma-join": {
      title: "Prisma, join",
      role: "peer",
      open: async (url) => (await import("./prisma.ts")).open(url, "join")
    },
    "prisma-query": {
      title: "Prisma, query",
      role: "peer",
      open: async (url) => (await import("./prisma.ts")).open(url, "query")
    },
    kysely: { title: "Kysely", role: "peer", open: async (url) => (await import("./kysely.ts")).open(url) },
    orchid: { title: "Orchid", role: "peer", open: async (url) => (await import("./orchid.ts")).open(url) }
  },
  sqlite: {
    ours: {
      title: "effect-preload",
      role: "ours",
      open: async (file, strategy) => (await import("./ours.ts")).onSqlite(file, strategy)
    },
    floor: {
      title: "bare effect/sql",
      role: "floor",
      only: ["flat"],
      open: async (file) => (await import("./bareSqlite.ts")).open(file)
    },
    drizzle: { title: "Drizzle", role: "peer", open: async (file) => (await import("./drizzleSqlite.ts")).open(file) }
  }
} as const satisfies Record<string, Record<string, Entry>>

export type Engine = keyof typeof contestants

export const entriesOn = (engine: Engine): Readonly<Record<string, Entry>> => contestants[engine]
