/** Graph writes on PostgreSQL, read back: side by side, across a network's delay, and with ten times the rows. */
import { withClient } from "../databases.ts"
import { firstDifference } from "../difference.ts"
import { calibrate } from "../network.ts"
import type { Options } from "../options.ts"
import type { Proxy } from "../processes/proxy.ts"
import { type Remote, spawn } from "../processes/remote.ts"
import type { Writing } from "../processes/writing.ts"
import { flagsFor, type Lane, standings, takeTurns, type Timing, titleWith } from "../race.ts"
import { count, megabytes, milliseconds, paragraphs, ratio, table } from "../report/markdown.ts"
import { authors } from "../writes/authors.ts"
import { script } from "../writes/drafts.ts"
import type { Section } from "./section.ts"

type Entrant = Omit<Lane<number>, "process"> & { readonly process: Remote<Writing> }

const manyPosts = 1_000

const enter = async (
  started: AsyncDisposableStack,
  options: Options,
  url: string,
  directUrl: string
): Promise<Array<Entrant>> => {
  const entrants: Array<Entrant> = []
  for (const [name, { role, title }] of Object.entries(authors)) {
    if (!options.contestants.includes(name)) continue
    for (const strategy of role === "ours" ? options.strategies : (["auto"] as const)) {
      const process = started.use(spawn<Writing>("writing.ts", flagsFor(options, role)))
      await process.call("open", name, url, directUrl, strategy)
      entrants.push({ title: titleWith(title, strategy), role, process })
    }
  }
  return entrants
}

/** Throws unless every entrant gives the same posts, and then times them. */
const race = async (entrants: ReadonlyArray<Entrant>, posts: number, time: number): Promise<Array<Timing>> => {
  let expected: unknown
  for (const { process, title } of entrants) {
    const result = await process.call("result", posts, 1)
    const comments = [result].flat().flatMap((post) => (post as { comments: Array<unknown> }).comments)
    if (comments.length !== 10 * posts) throw new Error(`${title} gives ${comments.length} comments for ${posts} posts`)
    const difference = firstDifference(result, (expected ??= result))
    if (difference) throw new Error(`${title} differs from ${entrants[0]!.title} on ${posts} posts: ${difference}`)
  }
  return takeTurns<number>(
    entrants.map((entrant) => [entrant, posts]),
    time
  )
}

const rowOf = (title: string, timings: ReadonlyArray<Timing>): Array<string> => {
  const { ours, peer } = standings(timings)
  return [
    title,
    ...timings.map(({ median }) => milliseconds(median)),
    ours && peer ? ratio(ours.median, peer.median) : ""
  ]
}

const roundTrips = async (proxy: Remote<Proxy>, { process }: Entrant): Promise<string> => {
  const before = await proxy.call("messagesFromClients")
  await process.call("time", 1, 0, 1)
  return String((await proxy.call("messagesFromClients")) - before)
}

const growth = async (entrant: Entrant, time: number): Promise<Array<Array<string>>> => {
  const sizes = [manyPosts, 10 * manyPosts]
  const [small, large] = (
    await takeTurns<number>(
      sizes.map((posts) => [entrant, posts]),
      time
    )
  ).map(({ median }) => median)
  const [little, much] = [await entrant.process.call("peak", sizes[0]!), await entrant.process.call("peak", sizes[1]!)]
  return [
    [`${entrant.title}: median`, milliseconds(small!), milliseconds(large!), ratio(large!, small!)],
    [`${entrant.title}: peak live heap`, megabytes(little), megabytes(much), ratio(much, little)]
  ]
}

export const writes: Section = async (options, databases) => {
  const neighbour = await databases.postgres("standard")
  const url = new URL("/writes", neighbour).href
  await withClient(neighbour, (client) => client.query("create database writes"))
  await withClient(url, (client) => client.query(script))
  await using started = new AsyncDisposableStack()

  const near = await enter(started, options, url, url)
  const one = await race(near, 1, options.time)
  const proxy = started.use(spawn<Proxy>("proxy.ts"))
  const proxied = await proxy.call("listen", url)
  const delay = await calibrate(proxy, url, proxied, 1)
  const far = await enter(started, options, proxied, url)
  const delayed = await race(far, 1, options.time)
  const trips: Array<string> = []
  for (const entrant of far) trips.push(await roundTrips(proxy, entrant))
  const many = await race(near, manyPosts, options.time)
  const grown: Array<Array<string>> = []
  for (const entrant of near) if (entrant.role === "ours") grown.push(...(await growth(entrant, options.time)))

  return {
    markdown: paragraphs(
      table(
        ["Written and read back", ...near.map(({ title }) => title), "Over the fastest peer"],
        [
          rowOf("a post, 10 comments and 3 tags", one),
          rowOf(`the same, +${delay.toFixed(2)} ms for each round trip`, delayed),
          ["its round trips", ...trips, ""],
          rowOf(`${count(manyPosts)} posts, 10 comments each`, many)
        ]
      ),
      table(["Ten times the rows", `${count(manyPosts)} posts`, `${count(10 * manyPosts)} posts`, "Growth"], grown)
    )
  }
}
