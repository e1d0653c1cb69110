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
 * Runs `effect`, and gives its result with every statement that it sent, your own included. Check their number to rule
 * out N+1 queries. It leaves out lookups of column types, and the statements that begin and end a transaction.
 *
 * @example
 * const { result, statements } = yield* Testing.recordStatements(db.posts.preload({ comments: true }))
 * console.log(statements.map(({ sql }) => sql))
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
 * Generates valid specs for `query.preload`, for property tests. They use no name that a restriction hides. Their keys
 * are known only at run time, so their type is `{}`. Throws `QueryError` for invalid options.
 *
 * @example
 * const queries = Arbitrary.map(Testing.arbitrarySpec(db.posts, { depth: 3 }), (spec) => db.posts.preload(spec))
 */
export const arbitrarySpec: Generate = (query, options) => specs(siteOf(query, options))

/**
 * Generates valid filters for `query.where`, on fields and on associations.
 *
 * @example
 * const filters = Testing.arbitraryFilter(db.posts, { values: { users: { name: ["Ann", "Bob"] } } })
 */
export const arbitraryFilter: Generate = (query, options) => filters(siteOf(query, options))

/**
 * Generates valid sorts for `query.orderBy`, by fields and through to-one associations.
 *
 * @example
 * const queries = Arbitrary.map(Testing.arbitrarySort(db.posts), (sort) => db.posts.orderBy(sort))
 */
export const arbitrarySort: Generate = (query, options) => sorts(siteOf(query, options))
