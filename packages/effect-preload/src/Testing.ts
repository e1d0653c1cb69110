/** Helpers for your own tests. Import them from `effect-preload/Testing`. */
import type * as Arbitrary from "effect/Arbitrary"
import * as Effect from "effect/Effect"
import * as Statement from "effect/sql/Statement"
import { filters, sorts } from "./internal/arbitrary/filters.ts"
import { siteOf } from "./internal/arbitrary/site.ts"
import { specs } from "./internal/arbitrary/specs.ts"
import type { Operands } from "./internal/types/arbitraryTypes.ts"
import type * as Query from "./Query.ts"

/** A statement as it was sent. */
export interface RecordedStatement {
  readonly sql: string
  readonly parameters: ReadonlyArray<unknown>
}

/**
 * Runs `effect`, and gives its result with every statement that it sent through a `SqlClient`, the library's and your
 * own alike. Those that begin and end transactions are not among them. Assert on the length to rule out an N+1.
 */
export const recordStatements = <A, E, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<{ readonly result: A; readonly statements: ReadonlyArray<RecordedStatement> }, E, R> =>
  Effect.gen(function* () {
    const outer = yield* Statement.CurrentTransformer
    const statements: Array<RecordedStatement> = []
    const record: Statement.Transformer = (statement, ...rest) =>
      Effect.map(outer?.(statement, ...rest) ?? Effect.succeed(statement), (sent) => {
        const [sql, parameters] = sent.compile()
        statements.push({ sql, parameters })
        return sent
      })
    const result = yield* Effect.provideService(effect, Statement.CurrentTransformer, record)
    return { result, statements }
  })

/** How specs, filters and sorts are generated for the query `Q`. */
export interface ArbitraryOptions<Q extends Query.Any> {
  /** How deep associations nest: 2 by default. */
  readonly depth?: number
  /**
   * The operands to draw from, by table and field, in place of those that the field's Schema generates. Give values that
   * your rows have, so that filters match some, and give them for a column whose SQL type is narrower than its Schema.
   */
  readonly values?: Operands<Q["~query"]["definition"], Q["~query"]["table"]>
}

type Generate = <Q extends Query.Any>(query: Q, options?: NoInfer<ArbitraryOptions<Q>>) => Arbitrary.Arbitrary<{}>

/**
 * Valid specs for `query.preload`, with columns, filters, sorts, limits and includes. They name only what the query's
 * catalog shows. Their keys are known only at run time, so their type is `{}`. Throws `QueryError` for invalid options.
 */
export const arbitrarySpec: Generate = (query, options) => specs(siteOf(query, options))

/** Valid filters for `query.where`, on fields and through associations. */
export const arbitraryFilter: Generate = (query, options) => filters(siteOf(query, options))

/** Valid sorts for `query.orderBy`, by fields and through to-one associations. */
export const arbitrarySort: Generate = (query, options) => sorts(siteOf(query, options))
