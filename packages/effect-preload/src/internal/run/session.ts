/** One run of a query: the caller's client and settings, and the steps from its input to its statements. */
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { QueryError } from "../../QueryError.ts"
import { andThen, type Eager, settle } from "../eager.ts"
import { asFailure, unsupported } from "../errors.ts"
import type { TableModel } from "../model/tableModel.ts"
import { type Clauses, type QueryState, readClauses } from "../parse/calls.ts"
import type { Graph, Lock } from "../parse/ir.ts"
import { makeReader } from "../parse/reader.ts"
import type { Scopes } from "../parse/template.ts"
import type { NodePlan } from "../plan/planner.ts"
import type { Dialect } from "../sql/dialect.ts"
import { encodeOperands } from "../sql/operands.ts"
import type { Bound } from "./client.ts"
import { type Environment, environmentOf } from "./environment.ts"
import { labelAttribute, labelComment } from "./label.ts"
import type { LookAhead } from "./lookAhead.ts"
import { type GraphOf, parse, type Parsed, Prepared } from "./prepared.ts"
import { recover, type Typed } from "./recovery.ts"
import type { Statements } from "./shapes.ts"
import { countLoad, hasTracer, traced } from "./telemetry.ts"
import { type Caller, type Known, knownNow, learn, type TypeStore } from "./typeStore.ts"
import { yieldingSafely } from "./workers.ts"

export type Failure = SqlError | QueryError

/** Told of each statement that a load sends, and of the rows that each node receives. */
export interface Observer {
  readonly statement: (plan: NodePlan, statement: Bound, milliseconds: number) => void
  readonly rows: (plan: NodePlan, count: number) => void
}

/** Counts the times that a query has started, or has gone on after another did. */
let turns = 0

export class Session implements Caller {
  readonly client: SqlClient
  readonly dialect: Dialect
  readonly store: TypeStore
  readonly transaction: object | undefined
  readonly traces: boolean
  readonly environment: Environment
  /** The caller's services, from before any span of ours was added. */
  readonly context: Context.Context<never>
  readonly state: QueryState
  readonly scopes: Scopes
  /** The column types that its statements are compiled for, once it has them. */
  typed: Typed | undefined
  /** Whether it has given other queries their turn to start, as the first wait for a batch does. */
  hasWaited = false
  private readonly turn = ++turns
  private read: Clauses | undefined

  constructor(
    environment: Environment,
    context: Context.Context<never>,
    state: QueryState,
    scopes: Scopes,
    clauses?: Clauses
  ) {
    this.client = environment.client
    this.dialect = environment.dialect
    this.store = environment.store
    this.transaction = environment.transaction
    this.traces = environment.traces
    this.environment = environment
    this.context = context
    this.state = state
    this.scopes = scopes
    this.read = clauses
  }

  /** The same run, within a transaction that it has opened. */
  within(transaction: object | undefined): Session {
    const other = new Session({ ...this.environment, transaction }, this.context, this.state, this.scopes, this.read)
    other.typed = this.typed
    return other
  }

  /** Whether no other query has started or asked for rows since this one started. Call it when asking for rows. */
  isUndisturbed(): boolean {
    if (this.turn === turns) return true
    turns++
    return false
  }

  /** The query's calls, parsed. An operation that has a prepared path does without them: see `parseWith`. */
  get clauses(): Clauses {
    if (this.read === undefined) {
      const { environment, scopes, state } = this
      this.read = readClauses(makeReader(state.visibility, environment.limits, scopes), state)
      expectLockable(this, this.read.lock)
    }
    return this.read
  }
}

const expectLockable = ({ dialect, state }: Session, lock: Lock | undefined): void => {
  if (lock === undefined || dialect.lock !== undefined) return
  throw unsupported(`${state.table.name}.lock`, `${dialect.name} has no row locks. Use a transaction alone.`)
}

/** A query starts again if the types that it ran with prove to be out of date. A migration may change them twice. */
const mostAttempts = 3

type Operation<A> = (session: Session) => Effect.Effect<A, Failure>

const attemptOperation = <A>(
  operation: Operation<A>,
  context: Context.Context<never>,
  state: QueryState,
  scopes: Scopes,
  attempts: number
): Effect.Effect<A, Failure> => {
  try {
    const session = new Session(environmentOf(context, state.table.name), context, state, scopes)
    const ran = Effect.catch(operation(session), (error) => {
      const again = Effect.suspend(() => attemptOperation(operation, context, state, scopes, attempts + 1))
      return recover(session, session.typed, error, attempts < mostAttempts ? again : undefined)
    })
    return yieldingSafely(session.dialect, session.transaction !== undefined, ran)
  } catch (error) {
    return asFailure(error)
  }
}

export const withSession = <A>(
  state: QueryState,
  name: string,
  operation: Operation<A>,
  given?: Scopes
): Effect.Effect<A, Failure, SqlClient> =>
  Effect.withFiber(({ context }) => {
    const started = performance.now()
    const scopes = given ?? new Map()
    const whole = hasTracer(context)
      ? traced(
          "effect-preload.load",
          { "effect_preload.table": state.table.name, "effect_preload.operation": name, ...labelAttribute(state) },
          () => Effect.suspend(() => attemptOperation(operation, context, state, scopes, 1))
        )
      : attemptOperation(operation, context, state, scopes, 1)
    return Effect.onExitPrimitive(whole, (exit) => {
      countLoad(context, performance.now() - started, exit._tag === "Failure" && Exit.hasFails(exit))
      return undefined
    })
  })

/** A comment that makes a statement's text new for each version of its tables. */
const markOf = (known: ReadonlyArray<Known>): string =>
  known.some(({ version }) => version > 0) ? ` /* types ${known.map(({ version }) => version).join(".")} */` : ""

/** The types of some tables as the session sees them, which are looked up first if need be. */
export const typesOf = (session: Session, tables: ReadonlyArray<TableModel>): Eager<Typed> =>
  andThen(
    knownNow(session, tables) ?? learn(session, tables),
    (known) => (session.typed = { tables, known, label: labelComment(session.state), mark: markOf(known) })
  )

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
  readonly locks: boolean
  readonly lookAhead: LookAhead | undefined
}

/** Parses the query for one way of running it, or finds that it has been parsed before. Throws `QueryError`. */
export const parseWith = (session: Session, graphOf: GraphOf): Parsed => {
  const parsed = parse(session.state, graphOf, session.environment.limits, session.scopes)
  expectLockable(session, parsed.prepared.graph.lock)
  return parsed
}

/** Encodes a parsed query's operands, and finds its statements. */
export const start = (session: Session, { operands, prepared }: Parsed, observer?: Observer): Eager<Run> =>
  andThen(encodeOperands(operands), ({ flags, values }) => {
    const { dialect, environment } = session
    const locks = prepared.graph.lock !== undefined
    const { forTypes, plan, tables } = prepared.shapeFor(dialect, flags, environment.strategy)
    return andThen(typesOf(session, tables), (typed): Run => ({
      session,
      plan,
      statements: forTypes(typed.known),
      typed,
      operands: values,
      signature: !locks && observer === undefined ? environment.signature : undefined,
      observer,
      locks,
      lookAhead: undefined
    }))
  })

/** The same, for a graph that was made from `session.clauses` and from the operation's arguments. */
export const prepare = (session: Session, graph: Graph, observer?: Observer): Effect.Effect<Run, Failure> =>
  settle(() =>
    start(session, { prepared: new Prepared(graph), operands: session.clauses.location.reader.operands }, observer)
  )
