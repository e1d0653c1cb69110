import { Arbitrary, Effect, Schema } from "effect"
import { arbitraryFilter, arbitrarySort, arbitrarySpec } from "effect-preload/Testing"
import { Catalog, ClientSpec, Plan, type QueryError } from "effect-preload"
import type { SqlClient } from "effect/sql"
import { expectTypeOf } from "vitest"
import { db, guest, offered, type UserId } from "../client-specs/catalog.ts"

const spec = ClientSpec.make(offered)
const query = Schema.decodeUnknownSync(spec.json)({})

type Post = ClientSpec.Row<typeof offered>
type User = { readonly id: typeof UserId.Type; readonly name?: string; readonly bossId?: typeof UserId.Type | null }

expectTypeOf<Effect.Success<typeof query>>().toEqualTypeOf<ReadonlyArray<Post>>()
expectTypeOf<Effect.Services<typeof query>>().toEqualTypeOf<SqlClient.SqlClient>()
expectTypeOf<typeof spec.row.Type>().toEqualTypeOf<Post>()

expectTypeOf<Pick<Post, "id" | "title" | "meta" | "commentCount" | "author" | "comments">>().toEqualTypeOf<{
  readonly id: number
  readonly title?: string
  readonly meta?: Schema.Json
  readonly commentCount?: number
  readonly author?: User
  readonly comments?: ReadonlyArray<{
    readonly id: number
    readonly postId?: number
    readonly body?: string
    readonly approved?: boolean
    readonly author?: User | null
  }>
}>()

expectTypeOf<keyof NonNullable<NonNullable<Post["tags"]>[number]["through"]>>().toEqualTypeOf<
  "postId" | "tagId" | "weight"
>()

const likes = guest.likes.preload({ subject: { on: { posts: "title", users: "name" } } })
expectTypeOf<ClientSpec.Row<typeof likes>["subject"]>().toEqualTypeOf<
  | { readonly _tag: "posts"; readonly id: number; readonly title?: string }
  | { readonly _tag: "users"; readonly id: typeof UserId.Type; readonly name?: string }
  | null
  | undefined
>()

expectTypeOf<Extract<ClientSpec.Row<typeof db.assets>, { kind: "sound" }>>().toEqualTypeOf<{
  readonly id: number
  readonly kind: "sound"
  readonly seconds?: number
}>()

const chain = db.users.preload({ boss: { recurse: true }, written: { from: "posts" } })
declare const user: ClientSpec.Row<typeof chain>
expectTypeOf(user.boss?.boss?.boss?.name).toEqualTypeOf<string | undefined>()
expectTypeOf(user.written?.[0].views).toEqualTypeOf<bigint | undefined>()
expectTypeOf(user.written?.[0].meta).not.toBeNever()

Plan.make(query)
Effect.map(query.find(1), (post) => post.id)
// @ts-expect-error The key is a number.
query.find("1")
// @ts-expect-error A client's query cannot be widened.
query.columns("title")
// @ts-expect-error There is no such cap.
ClientSpec.make(offered, { maxLimt: 1 })

ClientSpec.make(offered, { filterable: { userId: ["eq", "in"], "tags.name": true, comments: ["count"] } })
// @ts-expect-error There is no such operator.
ClientSpec.make(offered, { filterable: { userId: ["equals"] } })
expectTypeOf<ClientSpec.Options["filterable"]>().toEqualTypeOf<ReadonlyArray<string> | undefined>()

// A restriction can withhold a required author, so the widest spec's response must allow null there.
const narrowed = Catalog.restrict(guest, { users: { where: { name: "Ann" } } }).posts.preload({ author: true })
type Restricted = typeof spec.restrictedRow.Type
expectTypeOf<ClientSpec.Row<typeof narrowed>>().toExtend<Restricted>()
expectTypeOf<Post>().toExtend<Restricted>()
expectTypeOf<Restricted["author"]>().toEqualTypeOf<User | null | undefined>()
expectTypeOf<Omit<Restricted, "author">>().toEqualTypeOf<Omit<Post, "author">>()

// Catching the client's mistakes leaves the server's own in the type.
const caught = Effect.catchIf(query.page(), ClientSpec.isMistake, ({ reason }) => Effect.succeed(reason.message))
expectTypeOf<QueryError.QueryError>().toExtend<Effect.Error<typeof caught>>()

Arbitrary.map(
  Arbitrary.all([arbitrarySpec(db.posts), arbitraryFilter(db.posts), arbitrarySort(db.posts)]),
  ([spec, filter, sort]) => Effect.map(db.posts.preload(spec).where(filter).orderBy(sort), (posts) => posts[0].title)
)
arbitraryFilter(guest.posts, { values: { users: { name: ["Ann"] } } })
// @ts-expect-error The field is hidden.
arbitraryFilter(guest.posts, { values: { users: { email: ["ann@example.com"] } } })
// @ts-expect-error A name is a string.
arbitraryFilter(guest.posts, { values: { users: { name: [1] } } })
