/** Drizzle's relational queries, which are the same for each of its drivers. */
import { sql } from "drizzle-orm"
import { latest, pageSize } from "../workloads.ts"

const author = { columns: { id: true, name: true } } as const
const comments = { columns: { metadata: false }, orderBy: { id: "asc" }, with: { author } } as const
const orderBy = { id: "asc" } as const

export const queries = {
  one: { where: { id: { eq: sql.placeholder("id") } }, with: { comments } },
  page: { where: { id: { gt: sql.placeholder("after") } }, orderBy, limit: pageSize, with: { comments } },
  byUser: { where: { userId: { eq: sql.placeholder("userId") } }, orderBy, with: { comments } },
  latest: {
    orderBy,
    limit: latest.posts,
    with: { comments: { ...comments, orderBy: { createdAt: "desc", id: "asc" }, limit: latest.comments } }
  },
  all: { orderBy, with: { comments } },
  allWithJson: { orderBy, with: { comments: { orderBy, with: { author } } } },
  flat: { where: { id: { eq: sql.placeholder("id") } } }
} as const
