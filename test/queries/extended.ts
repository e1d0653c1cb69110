/** A small forum, whose catalog is made in two steps, and has omitted columns and computed fields. */
import { Effect, Schema } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Fragment, Op, Table } from "effect-preload"
import { createTable } from "../support/index.ts"

const { Int, NullOr, String: Text, Struct } = Schema
const id = { primaryKey: "id" } as const

class Member extends Model.Class<Member>("Member")({
  id: Int,
  bossId: NullOr(Int),
  name: Text,
  pin: Model.Sensitive(Text),
  bio: Text
}) {}

const Topic = Struct({ id: Int, memberId: Int, title: Text, votes: Int, document: Struct({ theme: Text }) })

export const members = Table.make("members", Member, { ...id, omit: ["bio"] })
export const topics = Table.make("topics", Topic, { ...id, omit: ["document"] })
export const replies = Table.make("replies", Struct({ id: Int, topicId: Int, memberId: NullOr(Int) }), {
  ...id,
  omit: ["id", "topicId"]
})
export const stars = Table.make("stars", Struct({ topicId: Int, memberId: Int, note: Text }), {
  primaryKey: ["topicId", "memberId"],
  omit: ["note"]
})

export const base = Catalog.make([members, topics, stars], {
  members: {
    boss: Association.belongsTo(members, { foreignKey: "bossId" }),
    reports: Association.hasMany(members, { foreignKey: "bossId" }),
    topics: Association.hasMany(topics, { foreignKey: "memberId" })
  },
  topics: {
    author: Association.belongsTo(members, { foreignKey: "memberId", required: true }),
    fans: Association.manyToMany(members, { through: stars, foreignKey: "topicId", targetKey: "memberId" })
  }
})

export const db = Catalog.extend(base, {
  tables: [replies],
  associations: {
    members: {
      received: Association.hasManyThrough(replies, { via: ["topics", "replies"] }),
      best: Association.hasOne(topics, { foreignKey: "memberId", orderBy: { votes: "desc" } })
    },
    topics: { replies: Association.hasMany(replies, { foreignKey: "topicId" }) },
    replies: { topic: Association.belongsTo(topics, { foreignKey: "topicId", required: true }) }
  },
  computed: {
    members: {
      topicCount: { count: "topics" },
      hits: { count: "topics", where: { votes: Op.gte(5) } },
      doubled: { sql: Fragment.sql`2 * ${Fragment.column("topicCount")}`, schema: Int },
      bossName: { path: "boss.name" },
      pinLength: { sql: Fragment.sql`length(${Fragment.column("pin")})`, schema: Int },
      weakReports: { count: "reports", where: { pinLength: Op.lt(4) } }
    },
    topics: { replyCount: { count: "replies" }, by: { path: "author.name" } },
    stars: { noteLength: { sql: Fragment.sql`length(${Fragment.column("note")})`, schema: Int } }
  }
})

export const seed = Effect.gen(function* () {
  yield* createTable("members", { id: "int", bossId: "int", name: "text", pin: "text", bio: "text" }, [
    [1, null, "Ann", "1234", "Founder"],
    [2, 1, "Bob", "12", "Editor"],
    [3, 2, "Cy", "12345", "Reader"]
  ])
  yield* createTable("topics", { id: "int", memberId: "int", title: "text", votes: "int", document: "json" }, [
    [1, 2, "One", 1, { theme: "light" }],
    [2, 2, "Two", 9, { theme: "dark" }],
    [3, 1, "Three", 5, { theme: "sepia" }]
  ])
  yield* createTable("replies", { id: "int", topicId: "int", memberId: "int" }, [
    [1, 1, 1],
    [2, 1, null],
    [3, 3, 3]
  ])
  yield* createTable("stars", { topicId: "int", memberId: "int", note: "text" }, [
    [1, 1, "Good"],
    [1, 2, "Mine"],
    [3, 3, "Fine"]
  ])
})
