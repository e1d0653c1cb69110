// Pages in both directions
import type { Effect } from "effect"
import type { Query } from "effect-preload"
import { db, type Id } from "./catalog.ts"
import { result, value } from "./exact.ts"

const posts = db.posts.columns()
declare const before: string | null | undefined
declare const cursors: boolean

result(posts.page({ size: 1, before })).is<Query.TwoWayPage<Id>>()
result(posts.page({ size: 1, before, cursors: true })).is<Query.PageWithCursors<Id>>()
result(posts.page({ size: 1, cursors })).is<Query.TwoWayPage<Id>>()

// A program may build a `Page` of its own, and take any page for one.
export const none: Query.Page<Id> = { rows: [], next: null }
export const loaded: Effect.Effect<Query.Page<Id>, unknown, unknown> = posts.page({ size: 1 })

declare const page: Query.TwoWayPage<Id>
value(page.previous).is<string | null>()
const copy = { ...page }
// @ts-expect-error
value(copy.previous)
// @ts-expect-error
value(page.cursors)
