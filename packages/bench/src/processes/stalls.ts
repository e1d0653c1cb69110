/** One large load, through effect-preload or through the driver alone, while a timer watches the event loop. */
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import type { Strategy } from "../contestants/index.ts"
import { makeRuntime, postgresCatalog, postgresClient, posts } from "../contestants/ours.ts"
import { longestStall } from "../stall.ts"
import { liveHeap } from "./heap.ts"
import { serve } from "./remote.ts"

const db = postgresCatalog()

const comments = "select id, post_id, author_id, body, upvotes, created_at from comments order by id"
const tree = [comments, "select id, user_id, title from posts order by id", "select id, name from users"]

/** The driver gives its rows as objects, and joins nothing up. */
const bare = (texts: ReadonlyArray<string>) =>
  SqlClient.SqlClient.use((sql) =>
    Effect.map(
      Effect.forEach(texts, (text) => sql.unsafe(text)),
      ([rows]) => rows!.length
    )
  )

/** Each load gives its number of comments. */
const loads = {
  flat: { ours: Effect.map(db.comments.omit("metadata"), (rows) => rows.length), driver: bare([comments]) },
  nested: {
    ours: Effect.map(posts(db), (rows) => rows.reduce((sum, post) => sum + post.comments.length, 0)),
    driver: bare(tree)
  }
}

let runtime: ReturnType<typeof makeRuntime<unknown>> | undefined

const api = {
  load: (url: string, strategy: Strategy, shape: keyof typeof loads, through: "ours" | "driver") => {
    const { runPromise } = (runtime ??= makeRuntime<unknown>(postgresClient(url), strategy))
    // The last load's rows are collected now, and not during this one.
    liveHeap()
    return longestStall(() => runPromise<number, unknown>(loads[shape][through]))
  }
}

export type Stalls = typeof api

serve(api)
