/** Makes values to store, and picks out of a result what a test compares. */
import { Effect, Stream } from "effect"

type Rows<A, E, R> = Effect.Effect<ReadonlyArray<A>, E, R>

export const ids = <Id>(rows: ReadonlyArray<{ readonly id: Id }>) => rows.map(({ id }) => id)

export const idsOf = <Id, E, R>(query: Rows<{ readonly id: Id }, E, R>) => Effect.map(query, ids)

/** One field of each row. */
export const pluck = <A, K extends keyof A, E, R>(key: K, query: Rows<A, E, R>) =>
  Effect.map(query, (rows) => rows.map((row) => row[key]))

type Loaded = ReadonlyArray<{ readonly id: unknown }> | { readonly id: unknown } | null

/** For each row, the ids of a list, or the id of a to-one or null. */
export const idsUnder = <K extends string, E, R>(key: K, query: Rows<Record<NoInfer<K>, Loaded>, E, R>) =>
  Effect.map(pluck(key, query), (values: ReadonlyArray<Loaded>) =>
    values.map((value) => (value === null ? null : "id" in value ? value.id : ids(value)))
  )

/** Follows cursors, a row at a time. It gives up after 20, so that a cursor which does not advance fails a test. */
export const pagesOf = Effect.fnUntraced(function* (query: any) {
  const rows: Array<any> = []
  let cursor: string | null = null
  do {
    const page: any = yield* query.page({ size: 1, after: cursor })
    rows.push(...page.rows)
    cursor = page.next
  } while (cursor !== null && rows.length < 20)
  return rows
})

/** The ids of a query that is read one row at a time, each after the one before. */
export const pagedIds = <E, R>(query: {
  readonly stream: (options: { batchSize: number }) => Stream.Stream<{ readonly id: number }, E, R>
}) => idsOf(Stream.runCollect(Stream.take(query.stream({ batchSize: 1 }), 100)))

/** 1, 2, ... `count`. */
export const upTo = (count: number): Array<number> => Array.from({ length: count }, (_, index) => index + 1)

export const day = (n: number) => new Date(Date.UTC(2024, 0, n))
