/** One run of a query: the caller's client and settings, and the steps from its input to its statements. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../QueryError.ts"
import { attemptEager, unsupported } from "../errors.ts"
import { type Clauses, type QueryState, readClauses } from "../parse/calls.ts"
import type { Graph } from "../parse/ir.ts"
import { makeReader, type Reader } from "../parse/reader.ts"
import type { NodePlan } from "../plan/planner.ts"
import { encodeOperands } from "../sql/operands.ts"
import { type Bound, dialectOf, transactionOf } from "./client.ts"
import { recover, type Typed } from "./recovery.ts"
import * as Settings from "./settings.ts"
import { type Compiled, shapeOf, type Statements } from "./shapes.ts"
import { signatureOf } from "./sharing.ts"
import { countLoad, hasTracer, traced } from "./telemetry.ts"
import { type Caller, type Known, knownNow, learn, storeOf } from "./typeStore.ts"

export type Failure = SqlError | QueryError

/** Told of each statement that a load sends, and of the rows that each node receives. */
export interface Observer {
  readonly statement: (plan: NodePlan, statement: Bound, milliseconds: number) => void
  readonly rows: (plan: NodePlan, count: number) => void
}

export interface Session extends Caller {
  /** The caller's services, from before any span of ours was added. */
  readonly context: Context.Context<never>
  readonly clauses: Clauses
  /** The column types that its statements are compiled for, once it has them. */
  typed: Typed | undefined
}

/** Throws `QueryError` for a client of another database. */
export const callerOf = (context: Context.Context<never>, path: string): Caller => {
  const client = Context.getUnsafe(context, SqlClient)
  return {
    client,
    dialect: dialectOf(client, path),
    store: storeOf(client, context),
    transaction: transactionOf(client, context),
    traces: hasTracer(context)
  }
}

/** A query starts again if the types that it ran with prove to be out of date. A migration may change them twice. */
const mostAttempts = 3

export const withSession = <A>(
  state: QueryState,
  operation: string,
  run: (session: Session) => Effect.Effect<A, Failure>,
  scopes: Reader["scopes"] = new Map()
): Effect.Effect<A, Failure, SqlClient> =>
  Effect.withFiber(({ context }) => {
    const started = performance.now()
    const { name } = state.table
    const load = (attempts: number): Effect.Effect<A, Failure> =>
      attemptEager(() => {
        const { client, dialect, store, traces, transaction } = callerOf(context, name)
        const clauses = readClauses(makeReader(state.visibility, Context.get(context, Settings.Limits), scopes), state)
        if (clauses.lock !== undefined && dialect.lock === undefined) {
          throw unsupported(`${name}.lock`, `${dialect.name} has no row locks. Use a transaction alone.`)
        }
        const session: Session = { client, dialect, store, traces, transaction, context, clauses, typed: undefined }
        const again = attempts < mostAttempts ? Effect.suspend(() => load(attempts + 1)) : undefined
        return Effect.catch(run(session), (error) => recover(session, session.typed, error, again))
      })
    const attributes = { "effect_preload.table": name, "effect_preload.operation": operation }
    return Effect.onExit(
      hasTracer(context) ? traced("effect-preload.load", attributes, () => Effect.suspend(() => load(1))) : load(1),
      (exit) => {
        countLoad(context, performance.now() - started, Exit.hasFails(exit))
        return Effect.void
      }
    )
  })

/** A comment that makes a statement's text new for each version of its tables. */
const markOf = (known: ReadonlyArray<Known>): string =>
  known.some(({ version }) => version > 0) ? ` /* types ${known.map(({ version }) => version).join(".")} */` : ""

/** Compiles for the types that the session sees, and looks them up first if need be. */
export const withTypes = <A, B>(
  session: Session,
  { forTypes, tables }: Compiled<A>,
  use: (compiled: A, typed: Typed) => Effect.Effect<B, Failure>
): Effect.Effect<B, Failure> => {
  const proceed = (known: ReadonlyArray<Known>): Effect.Effect<B, Failure> =>
    attemptEager(() => {
      const typed = (session.typed = { tables, known, mark: markOf(known) })
      return use(forTypes(known), typed)
    })
  const known = knownNow(session, tables)
  return known === undefined ? Effect.flatMap(learn(session, tables), proceed) : proceed(known)
}

/** A session whose graph is planned, whose operands are encoded and whose columns' types are known. */
export interface Run {
  readonly session: Session
  readonly plan: NodePlan
  readonly statements: Statements
  readonly typed: Typed
  readonly operands: ReadonlyArray<unknown>
  /** Equal for callers who may share statements. `undefined` shares with nobody. */
  readonly signature: string | undefined
  readonly observer: Observer | undefined
}

export const prepare = (session: Session, graph: Graph, observer?: Observer): Effect.Effect<Run, Failure> =>
  Effect.flatMapEager(encodeOperands(session.clauses.location.reader.operands), ({ flags, values: operands }) => {
    const { context, dialect } = session
    const shares =
      Context.get(context, Settings.Sharing) !== false && graph.lock === undefined && observer === undefined
    const signature = shares ? signatureOf(context) : undefined
    const shape = shapeOf(graph, dialect, flags, Context.get(context, Settings.Strategy))
    return withTypes(session, shape, (statements, typed) =>
      Effect.succeed({ session, plan: shape.plan, statements, typed, operands, signature, observer })
    )
  })
