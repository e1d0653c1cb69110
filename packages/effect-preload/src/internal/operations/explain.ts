import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import { attemptEager } from "../errors.ts"
import { expectFlag, expectOptions } from "../input.ts"
import { describePlan, type Findings, type Plan } from "../plan/describe.ts"
import type { NodePlan } from "../plan/planner.ts"
import { ownerKeys } from "../parse/ir.ts"
import { makeGraph, type QueryState, rootRelation } from "../parse/calls.ts"
import { type Bound, send } from "../run/client.ts"
import { loadRoot } from "./find.ts"
import { type Failure, prepare, type Run, withSession } from "../run/session.ts"

/** A node's statement as it is for a usual list of keys. */
const typicalText = ({ shape }: Run, plan: NodePlan): string => {
  const whole = ownerKeys(plan.node.relation).map(({ codec }) => codec.kind === "integer" || codec.kind === "bigint")
  return shape.headOf(plan).statement(whole.length === 0 ? undefined : { size: "few", whole }).text
}

export const explainQuery = (state: QueryState, options: unknown): Effect.Effect<Plan, Failure, SqlClient> =>
  withSession(state, "explain", (session) => {
    const { client, clauses, dialect } = session
    const analyze = expectFlag("explain.analyze", expectOptions("explain", options, ["analyze"]).analyze, false)
    const graph = makeGraph(clauses, rootRelation(clauses))
    return Effect.gen(function* () {
      const sent: Array<readonly [NodePlan, Bound, number]> = []
      const received = new Map<NodePlan, number>()
      const run = yield* prepare(session, graph, {
        statement: (...observed) => sent.push(observed),
        rows: (plan, count) => received.set(plan, count)
      })
      if (analyze) yield* loadRoot(run)
      const analyses = new Map<NodePlan, Findings>()
      for (const [plan, bound, milliseconds] of sent) {
        const rows = yield* send({ client, dialect }, { ...bound, text: dialect.explain(bound.text) })
        const databasePlan = rows.flatMap((row) => String(row.at(-1)).split("\n"))
        analyses.set(plan, { sql: bound.text, analysis: { milliseconds, databasePlan } })
      }
      return yield* attemptEager(() =>
        Effect.succeed(
          describePlan(run.shape.plan, (plan) => ({
            ...(plan.fused ? undefined : (analyses.get(plan) ?? { sql: typicalText(run, plan) })),
            ...(analyze ? { rows: received.get(plan) ?? 0 } : undefined)
          }))
        )
      )
    })
  })
