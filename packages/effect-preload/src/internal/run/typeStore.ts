/**
 * Keeps the types of columns, so that each table is looked up once.
 *
 * One name usually means one table. Where tenants' tables share a name and need different statements, the lookup says
 * that the name is contested. Each query then asks its session which namespace it is in, and takes that one's types.
 */
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type { SqlError } from "effect/sql/SqlError"
import * as Statement from "effect/sql/Statement"
import type { TableModel } from "../model/tableModel.ts"
import type { TableTypes } from "../sql/database.ts"
import { askerOf, type Connection, keyOf } from "./client.ts"
import { namespaceOf } from "./namespace.ts"
import { traced } from "./telemetry.ts"
import { yieldingSafely } from "./workers.ts"

/** One table, as a lookup found it. */
export interface Known {
  readonly types: TableTypes
  /** Equal for tables that compile to the same statements. */
  readonly fingerprint: string
  readonly namespace: string
  /**
   * 0 until a table of this name is seen to change. It then goes into the text of statements, so that a connection does
   * not reuse one that it prepared for the table as it was.
   */
  readonly version: number
  /** The number of the last lookup that found it so. It is 0 if a query has doubted it, and could not look again. */
  confirmedBy: number
  /** Statements whose doubts a lookup has answered, and that need not raise them again. */
  readonly cleared: WeakSet<object>
}

interface Entry {
  latest: Known
  contested: boolean
  readonly byNamespace: Map<string, Known>
}

/** The versions of one SQL name: how many there have been, and which each namespace has for each list of columns. */
interface Versions {
  count: number
  readonly held: Map<string, { readonly identity: string; readonly version: number }>
}

/** A lookup that is being gathered, or is on its way. */
interface Flight {
  readonly tables: Set<TableModel>
  sent: boolean
  readonly done: Deferred.Deferred<Exit.Exit<ReadonlyMap<TableModel, Known>, SqlError>>
}

export class TypeStore {
  /** How many lookups have been sent. */
  lookups = 0
  /** The fewest milliseconds that a statement has been seen to take, which says how far away the database is. */
  roundTrip = Infinity
  readonly entries = new WeakMap<TableModel, Entry>()
  readonly versions = new Map<string, Versions>()
  /** By transaction, or else by client. A transaction may hold the only connection, so it waits for nobody outside. */
  readonly flights = new WeakMap<object, Flight>()
  /** The transactions that are known to be in the usual namespace. */
  readonly checked = new WeakSet<object>()
}

export const ProvidedStore = Context.Reference<TypeStore | undefined>("effect-preload/SchemaCache/Current", {
  defaultValue: () => undefined
})

const ownStores = new WeakMap<object, TypeStore>()

export const storeOf = (connection: Connection, context: Context.Context<never>): TypeStore => {
  let store = Context.get(context, ProvidedStore) ?? ownStores.get(keyOf(connection))
  if (store === undefined) ownStores.set(keyOf(connection), (store = new TypeStore()))
  return store
}

export interface Caller extends Connection {
  readonly store: TypeStore
  readonly transaction: object | undefined
  readonly traces: boolean
}

/** Users count the statements that their transformer sees, and these are not theirs. */
const unseen = <A>(effect: Effect.Effect<A, SqlError>): Effect.Effect<A, SqlError> =>
  Effect.provideService(effect, Statement.CurrentTransformer, undefined)

const versionOf = ({ versions }: TypeStore, table: TableModel, namespace: string, identity: string): number => {
  const name = JSON.stringify([table.sqlSchema, table.sqlName])
  const all: Versions = versions.get(name) ?? { count: 0, held: new Map() }
  versions.set(name, all)
  const columns = JSON.stringify(Array.from(table.fields.values(), ({ column }) => column))
  let version: number | undefined
  for (const held of all.held.values()) if (held.identity === identity) version = held.version
  all.held.set(namespace + columns, { identity, version: (version ??= all.count++) })
  return version
}

const remember = (store: TypeStore, table: TableModel, namespace: string, types: TableTypes, lookup: number): Known => {
  const entry = store.entries.get(table)
  const fingerprint = JSON.stringify([types.columns, types.definition])
  const version = versionOf(store, table, namespace, fingerprint + types.identity)
  const before = entry?.byNamespace.get(namespace) ?? entry?.latest
  const isSame = before?.version === version && before.namespace === namespace
  const known = isSame
    ? before
    : { types, fingerprint, namespace, version, confirmedBy: lookup, cleared: new WeakSet() }
  known.confirmedBy = lookup
  const byNamespace = types.contested ? (entry?.byNamespace ?? new Map()).set(namespace, known) : new Map()
  store.entries.set(table, { latest: known, contested: types.contested, byNamespace })
  return known
}

const lookUp = (caller: Caller, tables: ReadonlyArray<TableModel>): Effect.Effect<Map<TableModel, Known>, SqlError> => {
  const names = tables.map(({ fields, sqlName, sqlSchema }) => ({
    schema: sqlSchema,
    name: sqlName,
    columns: Array.from(fields.values(), ({ column }) => column)
  }))
  const number = ++caller.store.lookups
  const ask = unseen(caller.dialect.lookup(askerOf(caller), names))
  const attributes = { "effect_preload.tables": tables.map(({ name }) => name).join(", ") }
  return Effect.map(caller.traces ? traced("effect-preload.lookup", attributes, () => ask) : ask, (found) => {
    const known = tables.map((table, index) =>
      remember(caller.store, table, found.namespace, found.tables[index], number)
    )
    return new Map(tables.map((table, index) => [table, known[index]]))
  })
}

/**
 * Looks tables up, or waits for the lookup that another query has begun and then gives nothing. Queries that start
 * together add their tables to one lookup. If it fails or is interrupted, those that waited try for themselves.
 */
const lookUpOnce = (
  caller: Caller,
  tables: ReadonlyArray<TableModel>
): Effect.Effect<ReadonlyMap<TableModel, Known>, SqlError> =>
  Effect.uninterruptibleMask((restore): Effect.Effect<ReadonlyMap<TableModel, Known>, SqlError> => {
    const { flights } = caller.store
    const owner = caller.transaction ?? keyOf(caller)
    const current = flights.get(owner)
    if (current !== undefined && !(current.sent && caller.dialect.spansRequests === true)) {
      if (!current.sent) for (const table of tables) current.tables.add(table)
      return Effect.as(restore(Deferred.await(current.done)), new Map())
    }
    const flight: Flight = { tables: new Set(tables), sent: false, done: Deferred.makeUnsafe() }
    flights.set(owner, flight)
    const send = Effect.suspend(() => {
      flight.sent = true
      return lookUp(caller, [...flight.tables])
    })
    const gathered = yieldingSafely(
      caller.dialect,
      caller.transaction !== undefined,
      Effect.andThen(Effect.yieldNow, send)
    )
    // The lookup has a fiber of its own, so that the queries go on in the order in which they came.
    const flying = Effect.onExit(restore(gathered), (exit) => {
      flights.delete(owner)
      return Deferred.succeed(flight.done, exit)
    })
    return Effect.flatMap(Effect.forkChild(flying, { startImmediately: true, uninterruptible: true }), (fiber) =>
      Effect.onInterrupt(restore(Effect.flatten(Deferred.await(flight.done))), () => Fiber.interrupt(fiber))
    )
  })

/** MySQL's prepared statements stay in the database that they were made in, and a transaction may have changed it. */
const needsCheck = ({ dialect, store, transaction }: Caller): boolean =>
  dialect.pinsNamespace === true && transaction !== undefined && !store.checked.has(transaction)

/** The types of some tables, if nothing need be asked. */
export const knownNow = (caller: Caller, tables: ReadonlyArray<TableModel>): ReadonlyArray<Known> | undefined => {
  const known: Array<Known> = []
  for (const table of tables) {
    const entry = caller.store.entries.get(table)
    if (entry === undefined || entry.contested || entry.latest.confirmedBy === 0) return undefined
    known.push(entry.latest)
  }
  return needsCheck(caller) ? undefined : known
}

/** The types of some tables, in their order, as the caller's session sees them. Lookups up to `after` do not count. */
export const learn = Effect.fnUntraced(function* (
  caller: Caller,
  tables: ReadonlyArray<TableModel>,
  after = 0
): Effect.fn.Return<ReadonlyArray<Known>, SqlError> {
  const { dialect, store, transaction } = caller
  const found = new Map<TableModel, Known>()
  const checks = needsCheck(caller)
  let namespace: string | undefined
  for (;;) {
    const pending = tables.filter((table) => !found.has(table))
    const isAmbiguous = pending.some((table) => store.entries.get(table)?.contested ?? false)
    if (namespace === undefined && dialect.namespace !== undefined && (checks || isAmbiguous)) {
      namespace = yield* namespaceOf(unseen(askerOf(caller)(dialect.namespace)))
    }
    for (const table of pending) {
      const entry = store.entries.get(table)
      const known = entry?.contested ? entry.byNamespace.get(namespace ?? "\0") : entry?.latest
      const isElsewhere = checks && table.sqlSchema === undefined && known?.namespace !== namespace
      if (known !== undefined && known.confirmedBy > after && !isElsewhere) found.set(table, known)
    }
    const missing = tables.filter((table) => !found.has(table))
    if (missing.length === 0) break
    for (const [table, known] of yield* lookUpOnce(caller, missing)) found.set(table, known)
  }
  if (checks && transaction !== undefined) store.checked.add(transaction)
  return tables.flatMap((table) => found.get(table) ?? [])
})

/**
 * Looks again at tables that a query has used, and says whether any has changed. Other queries carry on meanwhile. If
 * the lookup fails, as it does in a transaction that a failure has ended, the next query makes it.
 */
export const haveChanged = (
  caller: Caller,
  tables: ReadonlyArray<TableModel>,
  used: ReadonlyArray<Known>
): Effect.Effect<boolean, SqlError> =>
  Effect.suspend(() => learn(caller, tables, caller.store.lookups)).pipe(
    Effect.onError(() => Effect.sync(() => used.forEach((known) => (known.confirmedBy = 0)))),
    Effect.map((now) => now.some(({ version }, index) => version !== used[index].version))
  )
