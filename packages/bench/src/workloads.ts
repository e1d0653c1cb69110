import { type DatasetName, datasets, postsPerUser } from "./data.ts"

export const poolSize = 10
export const pageSize = 50
export const latest = { posts: 500, comments: 3 }

/**
 * What each library implements. A post is `{ id, userId, title, comments }`, a comment is
 * `{ id, postId, authorId, body, upvotes, createdAt, author: { id, name } }`, and both come in key order.
 */
export interface Contestant {
  readonly one: (id: number) => Promise<unknown>
  /** The `pageSize` posts that follow a key. */
  readonly page: (after: number) => Promise<unknown>
  /** The posts of one user, chosen by a filter with no limit. */
  readonly byUser: (userId: number) => Promise<unknown>
  /** The first `latest.posts` posts, with the newest `latest.comments` comments of each. */
  readonly latest: () => Promise<unknown>
  readonly all: () => Promise<unknown>
  /** A separate `one` for each key, all started at once. */
  readonly concurrent: (ids: ReadonlyArray<number>) => Promise<unknown>
  /** A post without its comments. */
  readonly flat: (id: number) => Promise<unknown>
  /** As `all`, with each comment's `metadata`. */
  readonly allWithJson?: () => Promise<unknown>
}

/** Keys change from call to call, in the same sequence for every contestant. */
export const key = (call: number, range: number = datasets.standard.posts): number => ((call * 613) % range) + 1

export interface Workload {
  readonly title: string
  /** How many calls have their results compared before timing. */
  readonly checks: number
  /** The data that it runs on, if that is not the standard dataset. */
  readonly dataset?: DatasetName
  readonly run: (contestant: Contestant, call: number) => Promise<unknown>
}

export const workloads = {
  one: { title: "one post by key", checks: 5, run: (contestant, call) => contestant.one(key(call)) },
  page: {
    title: "a page of 50 posts",
    checks: 3,
    run: (contestant, call) => contestant.page(key(call, datasets.standard.posts - pageSize))
  },
  byUser: {
    title: "50 posts by a filter, no limit",
    checks: 3,
    run: (contestant, call) => contestant.byUser(key(call, datasets.standard.posts / postsPerUser))
  },
  latest: { title: "500 posts, the latest 3 comments each", checks: 1, run: (contestant) => contestant.latest() },
  latestIndexed: {
    title: "the latest 3, with an index in that order",
    dataset: "ordered",
    checks: 1,
    run: (contestant) => contestant.latest()
  },
  all: { title: "all 5,000 posts", checks: 1, run: (contestant) => contestant.all() },
  concurrent: {
    title: "200 concurrent finds",
    checks: 1,
    run: (contestant, call) => contestant.concurrent(Array.from({ length: 200 }, (_, i) => key(call * 200 + i)))
  },
  flat: { title: "a flat find", checks: 5, run: (contestant, call) => contestant.flat(key(call)) },
  allWithJson: {
    title: "all 5,000 posts, with the JSON",
    checks: 1,
    run: (contestant) => contestant.allWithJson?.() ?? Promise.reject(new Error("allWithJson is not implemented"))
  }
} satisfies Record<string, Workload>

export type WorkloadName = keyof typeof workloads
