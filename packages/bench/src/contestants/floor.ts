/**
 * The floor: SQL written for each workload and for this data, one round trip, rows read as arrays, lists sorted in
 * JavaScript, and nothing validated or frozen. The concurrent finds are batched by hand into one load.
 */
import { PgClient } from "@effect/sql-pg"
import { Effect, ManagedRuntime, Redacted } from "effect"
import { type Contestant, latest, pageSize } from "../workloads.ts"
import { effectPool } from "./pools.ts"

type Row = ReadonlyArray<unknown>
type Rows = ReadonlyArray<Row>

interface Keyed {
  readonly id: number
}

interface Post extends Keyed {
  readonly comments: Array<Keyed>
}

const postColumns = "id, user_id, title"
const commentColumns = "id, post_id, author_id, body, upvotes, created_at"

const post = (row: Row, at: number): Post =>
  ({ id: row[at], userId: row[at + 1], title: row[at + 2], comments: [] }) as Post

const comment = (row: Row, author: unknown): Keyed =>
  ({ id: row[0], postId: row[1], authorId: row[2], body: row[3], upvotes: row[4], createdAt: row[5], author }) as Keyed

const byId = (a: Keyed, b: Keyed): number => a.id - b.id

/** One statement, which is the fastest way to few comments. A row holds a comment, its author's name, and its post. */
const joined = (posts: string, comments = ""): string => `
  select c.*, (select name from users where id = c.author_id), p.*
  from (select ${postColumns} from posts ${posts}) p
  left join lateral (select ${commentColumns} from comments where post_id = p.id ${comments}) c on true`

/** Folds the rows of a join into posts. They come in the order of its nested loop, which the race checks. */
const nest = (rows: Rows): Array<Post> => {
  const posts: Array<Post> = []
  let current: Post | undefined
  for (const row of rows) {
    if (current === undefined || current.id !== row[7]) posts.push((current = post(row, 7)))
    if (row[0] !== null) current.comments.push(comment(row, { id: row[2], name: row[6] }))
  }
  return posts
}

const onePost = (rows: Rows): Post | undefined => {
  const [found] = nest(rows)
  found?.comments.sort(byId)
  return found
}

/**
 * A statement for the comments and one for the posts, to be sent at once. Fifty posts have hundreds of authors, and
 * reading every user is then faster than finding those.
 */
const levels = (posts: string): readonly [string, string] => [
  `select ${commentColumns} from comments where post_id = any(array(select id from posts ${posts}))`,
  `select ${postColumns} from posts ${posts}`
]

const stitch = ([comments, postRows, users]: readonly [Rows, Rows, Rows]): Map<unknown, Post> => {
  const authors = new Map<unknown, unknown>()
  for (const row of users) authors.set(row[0], { id: row[0], name: row[1] })
  const posts = new Map<unknown, Post>()
  for (const row of postRows) posts.set(row[0], post(row, 0))
  for (const row of comments) posts.get(row[1])?.comments.push(comment(row, authors.get(row[2])))
  for (const each of posts.values()) each.comments.sort(byId)
  return posts
}

const inOrder = (posts: Map<unknown, Post>): Array<Post> => [...posts.values()].sort(byId)

const statements = {
  one: joined("where id = $1"),
  latest: joined(`order by id limit ${latest.posts}`, `order by created_at desc, id limit ${latest.comments}`),
  many: levels("where id = any($1::int4[])"),
  page: levels(`where id > $1 order by id limit ${pageSize}`),
  byUser: levels("where user_id = $1"),
  all: [`select ${commentColumns} from comments`, `select ${postColumns} from posts`],
  flat: `select ${postColumns} from posts where id = $1`
} as const

export const open = async (url: string): Promise<Contestant> => {
  const runtime = ManagedRuntime.make(PgClient.layer(effectPool(Redacted.make(url))))
  const sql = await runtime.runPromise(Effect.service(PgClient.PgClient))
  const send = (text: string, params: Row) => sql.unsafe(text, params).values
  const load = <A>(text: string, params: Row, finish: (rows: Rows) => A): Promise<A> =>
    runtime.runPromise(Effect.map(send(text, params), finish))
  const loadLevels = <A>(
    [comments, posts]: readonly [string, string],
    params: Row,
    finish: (posts: Map<unknown, Post>) => A
  ): Promise<A> => {
    const sent = [send(comments, params), send(posts, params), send("select id, name from users", [])] as const
    return runtime.runPromise(
      Effect.map(Effect.all(sent, { concurrency: "unbounded" }), (rows) => finish(stitch(rows)))
    )
  }

  return {
    one: (id) => load(statements.one, [id], onePost),
    page: (after) => loadLevels(statements.page, [after], inOrder),
    byUser: (userId) => loadLevels(statements.byUser, [userId], inOrder),
    latest: () => load(statements.latest, [], nest),
    all: () => loadLevels(statements.all, [], inOrder),
    concurrent: (ids) => loadLevels(statements.many, [ids], (posts) => ids.map((id) => posts.get(id))),
    flat: (id) => load(statements.flat, [id], ([row]) => row && { id: row[0], userId: row[1], title: row[2] })
  }
}
