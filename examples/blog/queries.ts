/** The queries whose Schemas the API is made of. */
import { ClientSpec, Write } from "effect-preload"
import { guestDb, type Member, memberDb, tenantDb } from "./catalog.ts"

// What a client can choose from. A limit here is the most that it can ask for, for each post.
const graph = { author: true, comments: { include: { author: true }, limit: 10 }, tags: true } as const
const counts = { commentCount: { count: "comments" } } as const
const newest = { createdAt: "desc" } as const
const caps = { defaultLimit: 10, maxLimit: 50, sortable: ["createdAt", "title", "commentCount", "comments.id"] }

export const guestPosts = (tenantId: number) =>
  ClientSpec.make(guestDb(tenantId).posts.compute(counts).preload(graph).orderBy(newest), caps)

export const memberPosts = (member: Member) =>
  ClientSpec.make(memberDb(member).posts.compute(counts).preload(graph).orderBy(newest), caps)

/** What any role may see. It only describes the API, and is never run. */
export const anyDb = tenantDb(0)

export const anyPosts = ClientSpec.make(anyDb.posts.compute(counts).preload(graph), caps)

/** What a client may write. Tags are found by name among the tenant's, or else created. */
const fields = { title: true, body: true, published: true } as const
const tags = { upsert: { name: true }, by: ["tenantId", "name"] } as const

export const NewPost = Write.insertSchema(anyDb.posts, { ...fields, tags })
export const PostPatch = Write.updateSchema(anyDb.posts, {
  ...fields,
  version: true,
  tags: { ...tags, others: "unlink" }
})
export const NewComment = Write.insertSchema(anyDb.comments, { body: true })

/** What a write answers with. */
export const savedPost = { author: "name", tags: "name" } as const
export const savedComment = { author: "name", post: { columns: "title", compute: counts } } as const
