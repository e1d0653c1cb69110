/**
 * The SQL types of columns, which the library looks up the first time that a query needs a table, and then keeps.
 *
 * By default each `SqlClient` has a cache of its own, and there is nothing to do. An application whose clients last for
 * one request provides one cache for all of them. Those clients must all be of one database, or of its replicas.
 */
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type * as Catalog from "./Catalog.ts"
import { attemptEager } from "./internal/errors.ts"
import { visibilityOf } from "./internal/model/restriction.ts"
import { environmentOf } from "./internal/run/environment.ts"
import { learn, ProvidedStore, TypeStore } from "./internal/run/typeStore.ts"
import type { QueryError } from "./QueryError.ts"

/** A store of column types. */
export interface SchemaCache {
  /** For the compiler alone: this property does not exist at run time. */
  readonly "~effect-preload/SchemaCache": true
}

/**
 * Makes an empty cache of column types, for several clients of one database to share.
 *
 * @example
 * const SharedTypes = Layer.succeed(SchemaCache.Current, SchemaCache.make())
 */
export const make = (): SchemaCache => new TypeStore() as never

/**
 * The cache of column types that queries use. By default it is `undefined`, and each client has its own.
 *
 * @example
 * const cache = SchemaCache.make()
 * yield* Effect.provideService(db.posts.find(7), SchemaCache.Current, cache)
 */
export const Current: Context.Reference<SchemaCache | undefined> = ProvidedStore as never

/**
 * Looks up the column types of every table in a catalog, so that no query has to wait for them.
 *
 * @example
 * const WarmUp = Layer.effectDiscard(SchemaCache.fill(db))
 */
export const fill = (catalog: Catalog.Any): Effect.Effect<void, SqlError | QueryError, SqlClient> =>
  Effect.withFiber(({ context }) =>
    attemptEager(() => {
      const tables = [...visibilityOf(catalog).catalog.tables.values()]
      return Effect.asVoid(learn(environmentOf(context, "SchemaCache.fill"), tables))
    })
  )
