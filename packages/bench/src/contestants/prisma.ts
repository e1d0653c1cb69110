/** Prisma on node-postgres, with named prepared statements. It batches concurrent `findUnique` calls itself. */
import { PrismaPg } from "@prisma/adapter-pg"
import { execFileSync } from "node:child_process"
import { existsSync, statSync } from "node:fs"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { benchRoot, generated } from "../paths.ts"
import { type Contestant, latest, pageSize } from "../workloads.ts"
import { pgPool } from "./pools.ts"

/** The part of the generated client in use, declared here so that a fresh clone type-checks without it. */
interface Client {
  readonly post: Record<"findUnique" | "findMany", (args: object) => Promise<unknown>>
}

interface Generated<A> {
  readonly PrismaClient: new (options: { adapter: PrismaPg }) => A
}

const importClient = async <A>(file: string, output: string): Promise<Generated<A>> => {
  const schema = join(benchRoot, "prisma", file)
  const client = generated(output, "client.ts")
  if (!existsSync(client) || statSync(client).mtimeMs < statSync(schema).mtimeMs) {
    const cli = join(benchRoot, "node_modules/prisma/build/index.js")
    execFileSync(process.execPath, [cli, "generate", "--schema", schema], {
      // Generating never runs the schema engine, but downloads it unless this names some executable.
      env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" }
    })
  }
  return import(pathToFileURL(client).href)
}

/** The client for a schema in `prisma/`, which names `output` as its folder. */
export const connect = async <A>(url: string, file: string, output: string): Promise<A> => {
  const { PrismaClient } = await importClient<A>(file, output)
  const names = new Map<string, string>()
  const statementNameGenerator = ({ sql }: { sql: string }): string => {
    const name = names.get(sql) ?? `statement${names.size}`
    names.set(sql, name)
    return name
  }
  return new PrismaClient({ adapter: new PrismaPg(pgPool(url), { statementNameGenerator }) })
}

export const open = async (url: string, relationLoadStrategy: "join" | "query"): Promise<Contestant> => {
  const prisma = await connect<Client>(url, "schema.prisma", "prisma")
  const orderBy = { id: "asc" }
  const comments = { omit: { metadata: true }, orderBy, include: { author: { select: { id: true, name: true } } } }
  const newest = { ...comments, orderBy: [{ createdAt: "desc" }, orderBy], take: latest.comments }
  const graph = { relationLoadStrategy, include: { comments } }
  // Prisma's promises are lazy: awaiting one is what starts it.
  const one = async (id: number) => await prisma.post.findUnique({ ...graph, where: { id } })
  const many = async (args: object) => await prisma.post.findMany({ ...graph, orderBy, ...args })
  return {
    one,
    page: (after) => many({ where: { id: { gt: after } }, take: pageSize }),
    byUser: (userId) => many({ where: { userId } }),
    latest: () => many({ take: latest.posts, include: { comments: newest } }),
    all: () => many({}),
    concurrent: (ids) => Promise.all(ids.map(one)),
    flat: async (id) => await prisma.post.findUnique({ where: { id } })
  }
}
