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
 * Plans a query as for PostgreSQL, with no database. Throws `QueryError` if the query is invalid. The options stand in
 * for `Load.Strategy` and `Load.Limits`.
 */
export const make = (
  query: Query.Any,
  options?: { readonly strategy?: Load.Strategy; readonly limits?: Load.Limits }
): Plan => describePlan(planOf(stateOf(query), options?.strategy ?? "auto", options?.limits), () => ({}))

/**
 * The steps of a write as for PostgreSQL, in order, with no database. Throws `QueryError` for input of the wrong shape.
 *
 * @example
 * console.log(Plan.format(Plan.steps(db.posts.update(7, { tags: { link: [4], others: "unlink" } }))))
 */
export const steps = (
  write: Effect.Effect<unknown, SqlError | WriteError, unknown>,
  options?: { readonly limits?: Load.Limits }
): ReadonlyArray<WriteStep> => stepsOf(write, options?.limits)

/** A plan as a tree of text, or the steps of a write as a line each. */
export const format = (plan: Plan | ReadonlyArray<WriteStep>): string =>
  "children" in plan
    ? formatPlan(plan)
    : plan.map(({ action, path, table }) => `${action} ${path}${path === table ? "" : ` (${table})`}`).join("\n")

/**
 * The plan for the current `SqlClient`, with the SQL of each node. It sends nothing, unless `analyze` is set. Then it
 * runs the query, and runs each statement once more for the database's own plan, which may quote bound values.
 */
export const explain = <Q extends Query.Any>(
  query: Q,
  options?: { readonly analyze?: boolean }
): Effect.Effect<Plan, SqlError | QueryError, SqlClient | Q["~query"]["services"]> =>
  Effect.suspend(() => explainQuery(stateOf(query), options ?? {}))
