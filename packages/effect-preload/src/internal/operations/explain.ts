/** A query's plan with the SQL of each node and, if asked, what the database makes of it. */
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import { settle } from "../eager.ts"
import { attemptEager } from "../errors.ts"
import { expectFlag, expectOptions } from "../input.ts"
import { makeGraph, type QueryState, rootRelation } from "../parse/calls.ts"
import { type Graph, ownerKeys } from "../parse/ir.ts"
import { describePlan, type Findings, type Plan } from "../plan/describe.ts"
import type { NodePlan } from "../plan/planner.ts"
import { type Bound, send } from "../run/client.ts"
import { type Failure, type Observer, prepare, type Run, Session, withSession } from "../run/session.ts"
import { TypeStore } from "../run/typeStore.ts"
import type { Lookup } from "../sql/database.ts"
import { adviceOn } from "../sql/advice.ts"
import { makeCompiler } from "../sql/compiler.ts"
import { OperandFlag } from "../sql/operands.ts"
import { isIntegral } from "../values/codec.ts"
import { loadRoot } from "./find.ts"

/** A node's statement as it is for a usual list of keys. */
const typicalText = ({ statements }: Run, plan: NodePlan): string => {
  const usual = OperandFlag.whole | OperandFlag.small
  const flags = ownerKeys(plan.node.relation).map(({ codec }) => (isIntegral(codec) ? usual : 0))
  return statements(plan).forKeys(flags.length === 0 ? undefined : { size: "few", flags }).text
}

/** With no database to ask, every column takes the general form. */
const offline = (session: Session): Session => {
  const lookup: Lookup = (_, names) =>
    Effect.succeed({ namespace: "", tables: names.map(() => ({ columns: [], identity: "", contested: false })) })
  const dialect = { ...session.dialect, lookup }
  const environment = { ...session.environment, dialect, store: new TypeStore(), transaction: undefined }
  return new Session(environment, session.context, session.state, session.scopes, session.clauses)
}

const prepareAnyhow = (session: Session, graph: Graph, observer: Observer): Effect.Effect<Run, Failure> => {
  const fallback = Effect.suspend(() => prepare(offline(session), graph, observer))
  return prepare(session, graph, observer).pipe(
    Effect.catchDefect(() => fallback),
    Effect.catchTag("SqlError", () => fallback)
  )
}

export const explainQuery = (state: QueryState, options: unknown): Effect.Effect<Plan, Failure, SqlClient> =>
  withSession(state, "explain", (session) => {
    const { clauses, dialect } = session
    const analyze = expectFlag("explain.analyze", expectOptions("explain", options, ["analyze"]).analyze, false)
    const graph = makeGraph(clauses, rootRelation(clauses))
    return Effect.gen(function* () {
      const sent: Array<readonly [NodePlan, Bound, number]> = []
      const received = new Map<NodePlan, number>()
      const run = yield* (analyze ? prepare : prepareAnyhow)(session, graph, {
        statement: (...observed) => sent.push(observed),
        rows: (plan, count) => received.set(plan, count)
      })
      if (analyze) yield* settle(() => loadRoot(run))
      const analyses = new Map<NodePlan, Findings>()
      for (const [plan, bound, milliseconds] of sent) {
        const { rows } = yield* send(session, { ...bound, text: dialect.explain(bound.text) })
        const databasePlan = rows.flatMap((row) => String(row.at(-1)).split("\n"))
        analyses.set(plan, { sql: bound.text, analysis: { milliseconds, databasePlan } })
      }
      const tables = new Map(run.typed.tables.map((table, index) => [table, run.typed.known[index].types]))
      const advice = adviceOn(makeCompiler({ dialect, flags: [], tables }, [], []), run.plan.node.relation)
      return yield* attemptEager(() =>
        Effect.succeed(
          describePlan(run.plan, (plan) => ({
            ...(plan.travels === "alone" ? (analyses.get(plan) ?? { sql: typicalText(run, plan) }) : undefined),
            ...(plan === run.plan && advice !== undefined ? { advice } : undefined),
            ...(analyze ? { rows: received.get(plan) ?? 0 } : undefined)
          }))
        )
      )
    })
  })
