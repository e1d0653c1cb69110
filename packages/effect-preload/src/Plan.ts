/** What a query will load and in how many statements, as plain data and as text. */
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import { describePlan, type Plan } from "./internal/plan/describe.ts"
import { formatPlan } from "./internal/plan/format.ts"
import { planOf, stateOf } from "./internal/operations/queryImpl.ts"
import { explainQuery } from "./internal/operations/explain.ts"
import { stepsOf, type WriteStep } from "./internal/operations/writing/writeEffect.ts"
import type * as Load from "./Load.ts"
import type * as Query from "./Query.ts"
import type { QueryError, WriteError } from "./QueryError.ts"

export type { Plan, WriteStep }

/**
 * Shows what a query would load on PostgreSQL, without a database. Throws `QueryError` if the query is invalid. The
 * options take the place of `Load.Strategy` and `Load.Limits`.
 *
 * @example
 * const plan = Plan.make(db.posts.withColumns({ author: "name" }), { strategy: "separate" })
 */
export const make = (
  query: Query.Any,
  options?: { readonly strategy?: Load.Strategy; readonly limits?: Load.Limits }
): Plan => describePlan(planOf(stateOf(query), options?.strategy ?? "auto", options?.limits), () => ({}))

/**
 * Lists the steps that a write would take on PostgreSQL, without a database. Throws `QueryError` if the input has the
 * wrong shape.
 *
 * @example
 * console.log(Plan.format(Plan.steps(db.posts.update(7, { title: "Hello", comments: { delete: [4] } }))))
 */
export const steps = (
  write: Effect.Effect<unknown, SqlError | WriteError, unknown>,
  options?: { readonly limits?: Load.Limits }
): ReadonlyArray<WriteStep> => stepsOf(write, options?.limits)

/**
 * Writes a plan as a tree of text, or the steps of a write as one line each.
 *
 * @example
 * console.log(Plan.format(Plan.make(db.posts.withColumns({ author: "name" }))))
 */
export const format = (plan: Plan | ReadonlyArray<WriteStep>): string =>
  "children" in plan
    ? formatPlan(plan)
    : plan.map(({ action, path, table }) => `${action} ${path}${path === table ? "" : ` (${table})`}`).join("\n")

/**
 * The plan for the current `SqlClient`, with the SQL of each statement. It looks up the types of the tables' columns if
 * they are not known yet, and does not run the query.
 *
 * With `analyze` it runs the query, and then runs each statement again to get the database's own plan. That plan may
 * quote bound values.
 *
 * @example
 * const plan = yield* Plan.explain(db.posts.withColumns({ author: "name" }), { analyze: true })
 * console.log(Plan.format(plan))
 */
export const explain = <Q extends Query.Any>(
  query: Q,
  options?: { readonly analyze?: boolean }
): Effect.Effect<Plan, SqlError | QueryError, SqlClient | Q["~query"]["services"]> =>
  Effect.suspend(() => explainQuery(stateOf(query), options ?? {}))
