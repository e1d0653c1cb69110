/** One run of a query: the caller's client and settings, and the steps from its input to a plan. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../QueryError.ts"
import type { Dialect } from "../sql/dialect.ts"
import { attemptEager, unsupported } from "../errors.ts"
import type { NodePlan } from "../plan/planner.ts"
import type { Graph } from "../parse/ir.ts"
import { type Clauses, type QueryState, readClauses } from "../parse/calls.ts"
import { makeReader, type Reader } from "../parse/reader.ts"
import { type Bound, dialectOf, inTransaction } from "./client.ts"
import { encodeOperands } from "../sql/operands.ts"
import * as Settings from "./settings.ts"
import { type Shape, shapeOf } from "./shapes.ts"
import { signatureOf } from "./sharing.ts"
import { countLoad, hasTracer, traced } from "./telemetry.ts"

export type Failure = SqlError | QueryError

/** Told of each statement that a load sends, and of the rows that each node receives. */
export interface Observer {
  readonly statement: (plan: NodePlan, statement: Bound, milliseconds: number) => void
  readonly rows: (plan: NodePlan, count: number) => void
}

export interface Session {
  /** The caller's services, from before any span of ours was added. */
  readonly context: Context.Context<never>
  readonly client: SqlClient
  readonly dialect: Dialect
  readonly inTransaction: boolean
  readonly traces: boolean
  readonly clauses: Clauses
}

export const withSession = <A>(
  state: QueryState,
  operation: string,
  run: (session: Session) => Effect.Effect<A, Failure>,
  scopes?: Reader["scopes"]
): Effect.Effect<A, Failure, SqlClient> =>
  Effect.withFiber(({ context }) => {
    const client = Context.getUnsafe(context, SqlClient)
    const started = performance.now()
    const traces = hasTracer(context)
    const load = (): Effect.Effect<A, Failure> =>
      attemptEager(() => {
        const dialect = dialectOf(client, state.table.name)
        const clauses = readClauses(makeReader(state.visibility, Context.get(context, Settings.Limits), scopes), state)
        if (clauses.lock !== undefined && dialect.lock === undefined) {
          throw unsupported(`${state.table.name}.lock`, `${dialect.name} has no row locks. Use a transaction alone.`)
        }
        return run({ context, client, dialect, inTransaction: inTransaction(client, context), traces, clauses })
      })
    const attributes = { "effect_preload.table": state.table.name, "effect_preload.operation": operation }
    return Effect.onExit(
      traces ? traced("effect-preload.load", attributes, () => Effect.suspend(load)) : load(),
      (exit) => {
        countLoad(context, performance.now() - started, Exit.hasFails(exit))
        return Effect.void
      }
    )
  })

/** A session whose graph is planned and whose operands are encoded. */
export interface Run {
  readonly session: Session
  readonly shape: Shape
  readonly operands: ReadonlyArray<unknown>
  /** Equal for callers who may share statements. `undefined` shares with nobody. */
  readonly signature: string | undefined
  readonly observer: Observer | undefined
}

export const prepare = (session: Session, graph: Graph, observer?: Observer): Effect.Effect<Run, QueryError> =>
  Effect.flatMapEager(encodeOperands(session.clauses.location.reader.operands), ({ flags, values }) => {
    const { context, dialect } = session
    const shares =
      Context.get(context, Settings.Sharing) !== false && graph.lock === undefined && observer === undefined
    return Effect.succeed({
      session,
      shape: shapeOf(graph, dialect, flags, Context.get(context, Settings.Strategy)),
      operands: values,
      signature: shares ? signatureOf(context) : undefined,
      observer
    })
  })
