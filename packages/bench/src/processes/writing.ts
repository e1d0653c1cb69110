/** The process of a contestant that writes. A workload is a number of posts. */
import type { Strategy } from "../contestants/index.ts"
import { withClient } from "../databases.ts"
import { authors } from "../writes/authors.ts"
import { type Author, draftsOf, tagsOf, undoing } from "../writes/drafts.ts"
import { liveHeap } from "./heap.ts"
import { serve } from "./remote.ts"

let author: Author
let directUrl: string
let calls = 0

const undo = (): Promise<void> =>
  withClient(directUrl, async (client) => {
    for (const statement of undoing) await client.query(statement)
  })

/** Makes a call's input, which is no part of its time. */
const prepare = (posts: number, call: number): (() => Promise<unknown>) => {
  const [drafts, tagIds] = [draftsOf(posts, call), tagsOf(call)]
  return () => (posts === 1 ? author.one(drafts[0]!, tagIds) : author.many(drafts))
}

const api = {
  open: async (name: string, url: string, direct: string, strategy: Strategy): Promise<void> => {
    author = await authors[name]!.open(url, strategy)
    directUrl = direct
  },

  /** What a call gives on the tables as they began, so that every contestant is given the same ids. */
  result: async (posts: number, call: number): Promise<unknown> => {
    await undo()
    return prepare(posts, call)()
  },

  /** As the runner's `time`. A large write is undone before the next, so that all of them meet tables of one size. */
  time: async (posts: number, duration: number, atLeast: number): Promise<Array<number>> => {
    const samples: Array<number> = []
    for (let spent = 0; samples.length < atLeast || spent < duration; spent += samples.at(-1)!) {
      if (posts > 1) await undo()
      const write = prepare(posts, calls++)
      const start = performance.now()
      await write()
      samples.push(performance.now() - start)
    }
    return samples
  },

  /** The most bytes that a write adds to the live heap, before any of its statements or with its result. */
  peak: async (posts: number): Promise<number> => {
    await undo()
    const drafts = draftsOf(posts, 0)
    // A driver may keep its last result, which a small write replaces.
    await author.many(drafts.slice(0, 2))
    const before = liveHeap()
    let most = before
    const held = [await author.watched!(drafts, () => (most = Math.max(most, liveHeap()))), drafts]
    most = Math.max(most, liveHeap())
    held.length = 0
    return most - before
  }
}

export type Writing = typeof api

serve(api)
