// @ts-nocheck Orchid's column types do not compile under exactOptionalPropertyTypes, which the workspace turns on.
/** Orchid's nested create, with the relations selected. */
import { createBaseTable } from "orchid-orm"
import { orchidORM } from "orchid-orm/node-postgres"
import { poolSize } from "../workloads.ts"
import type { Author } from "./drafts.ts"

const BaseTable = createBaseTable({ snakeCase: true })

class Tags extends BaseTable {
  override readonly table = "tags"
  override columns = this.setColumns((t) => ({ id: t.integer().primaryKey(), name: t.text() }))
}

class Comments extends BaseTable {
  override readonly table = "comments"
  override columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    postId: t.integer(),
    authorId: t.integer(),
    body: t.text()
  }))
}

class Posts extends BaseTable {
  override readonly table = "posts"
  override columns = this.setColumns((t) => ({ id: t.serial().primaryKey(), userId: t.integer(), title: t.text() }))
  relations = {
    comments: this.hasMany(() => Comments, { columns: ["id"], references: ["postId"] }),
    tags: this.hasAndBelongsToMany(() => Tags, {
      columns: ["id"],
      references: ["postId"],
      through: { table: "taggings", columns: ["tagId"], references: ["id"] }
    })
  }
}

export const open = (url: string): Author => {
  const db = orchidORM(
    { databaseURL: url, max: poolSize, idleTimeoutMillis: 0, autoPreparedStatements: true },
    { tags: Tags, posts: Posts, comments: Comments }
  )
  const threads = db.posts.select("id", "userId", "title", { comments: (post) => post.comments.order("id") })
  const tagged = threads.select({ tags: (post) => post.tags.order("id") })
  const rowOf = (draft) => ({ ...draft, comments: { create: draft.comments } })
  return {
    one: async (draft, tagIds) =>
      await tagged.create({ ...rowOf(draft), tags: { connect: tagIds.map((id) => ({ id })) } }),
    many: async (drafts) => await threads.createMany(drafts.map(rowOf))
  }
}
