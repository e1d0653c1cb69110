// Finding a row by its values
import { Effect, Schema } from "effect"
import type { SqlClient, SqlError } from "effect/sql"
import { Association, Catalog, Fragment, Op, type QueryError, Table } from "effect-preload"
import { type R, result, value } from "./exact.ts"

const { Int, NullOr, String: Text, Struct } = Schema
const fields = { id: Int, bossId: NullOr(Int), name: Text, pin: Text, bio: Text, document: Struct({ theme: Text }) }
const table = Table.make("members", Struct(fields), { primaryKey: "id", omit: ["bio"] })
const boss = Association.belongsTo(table, { foreignKey: "bossId" })
const reports = Association.hasMany(table, { foreignKey: "bossId" })
const pinLength = { sql: Fragment.sql`length(${Fragment.column("pin")})`, schema: Int }
const db = Catalog.extend(Catalog.make([table], { members: { boss, reports } }), {
  computed: { members: { reportCount: { count: "reports" }, pinLength } }
})

const members = db.members.columns("name").compute({ n: { count: "reports" } })
type Member = R<{ id: number; name: string; n: number }>

const found = members.findBy({ name: "Ann", bossId: null, bio: "", reportCount: 1, n: 1 })
result(found).is<Member>()
result(found).fails<SqlError.SqlError | QueryError.QueryError | QueryError.NotUniqueError>()
result(found).needs<SqlClient.SqlClient>()
members.findBy({ document: { theme: "dark" } })

const caught = Effect.catchReason(found, "QueryError", "NotUnique", ({ fields }) => Effect.succeed(fields))
result(caught).is<Member | ReadonlyArray<string>>()
result(Effect.catchReason(found, "QueryError", "NotFound", () => Effect.succeed(null))).is<Member | null>()
result(Effect.catchTag(found, "QueryError", () => Effect.succeed(null))).fails<SqlError.SqlError>()

// No other read has the reason.
result(members.find(1)).fails<SqlError.SqlError | QueryError.QueryError>()
declare const extra: Extract<QueryError.QueryErrorReason["_tag"], "NotUnique">
value(extra).is<never>()

// @ts-expect-error Give findBy at least one field
members.findBy({})
// @ts-expect-error The table members has no column 'nmae'
members.findBy({ id: 1, nmae: "Ann" })
// @ts-expect-error The table members has no column 'boss'
members.findBy({ boss: { is: null } })
// @ts-expect-error
members.findBy({ name: 1 })
// @ts-expect-error
members.findBy({ name: null })
// @ts-expect-error
members.findBy({ bossId: undefined })
// @ts-expect-error
members.findBy({ id: Op.gt(1) })

const guest = Catalog.restrict(db, { members: { hide: ["pin"] } })
// @ts-expect-error The table members has no column 'pin'
guest.members.findBy({ pin: "1234" })
// @ts-expect-error The table members has no column 'pinLength'
guest.members.findBy({ pinLength: 4 })
