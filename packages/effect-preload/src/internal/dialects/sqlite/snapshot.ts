/** SQLite has no statement that begins a read-only transaction, so each of its drivers is brought to one in its own way. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../../QueryError.ts"
import { unsupported } from "../../errors.ts"
import type { OpenSnapshot, Transactor } from "../../sql/dialect.ts"

type Failure = SqlError | QueryError

/** The setting belongs to the connection, so it is put back as it was before the transaction ends. */
const refusingWrites = <A, E, R>(
  { ask }: Transactor,
  body: Effect.Effect<A, E, R>
): Effect.Effect<A, E | SqlError, R> =>
  Effect.acquireUseRelease(
    ask("PRAGMA query_only"),
    () => Effect.andThen(ask("PRAGMA query_only = ON"), body),
    (before) => (before === "1" ? Effect.void : Effect.asVoid(ask("PRAGMA query_only = OFF")))
  )

/** Cloudflare does not allow that pragma. A write is noticed afterwards, and the failure rolls it back. */
const undoingWrites = <A, E, R>({ ask }: Transactor, body: Effect.Effect<A, E, R>): Effect.Effect<A, E | Failure, R> =>
  Effect.gen(function* () {
    const state = ask("SELECT total_changes(), group_concat(sql) FROM sqlite_master")
    const before = yield* state
    const result = yield* body
    if ((yield* state) === before) return result
    return yield* unsupported("snapshot", "A snapshot is read-only, so its writes were undone. Use withTransaction.")
  })

/** The part of `@libsql/client` that its driver begins a transaction with. */
interface Libsql {
  readonly protocol: string
  transaction(mode?: string): unknown
}

/** The libSQL client whose next transaction, in this fiber, only reads. */
const Reading = Context.Reference<Libsql | undefined>("effect-preload/Load/Reading", { defaultValue: () => undefined })

const wrapped = new WeakSet<Libsql>()

/**
 * `@effect/sql-libsql` always asks for a "write" transaction, which holds the write lock, and has no setting for that.
 * A transaction that did not go through it would have no savepoints. So its request is changed on the way, for the
 * fiber that is beginning a snapshot and for no other.
 */
const allowReading = (sdk: Libsql): void => {
  if (wrapped.has(sdk)) return
  wrapped.add(sdk)
  const begin = sdk.transaction.bind(sdk)
  sdk.transaction = (mode) => begin(Fiber.getCurrent()?.getRef(Reading) === sdk ? "read" : mode)
}

export const queryOnly: OpenSnapshot = (transactor, body) => transactor.open(refusingWrites(transactor, body))

export const onDurableObject: OpenSnapshot = (transactor, body) => transactor.open(undoingWrites(transactor, body))

export const onLibsql: OpenSnapshot = (transactor, body) => {
  const { sdk } = transactor.client as { readonly sdk?: Libsql }
  if (sdk === undefined) return queryOnly(transactor, body)
  allowReading(sdk)
  const inner = Effect.provideService(body, Reading, undefined)
  // A server keeps a "read" transaction from writing, and takes few pragmas. A file does not.
  const transaction = sdk.protocol === "file" ? queryOnly(transactor, inner) : transactor.open(inner)
  return Effect.provideService(transaction, Reading, sdk)
}
