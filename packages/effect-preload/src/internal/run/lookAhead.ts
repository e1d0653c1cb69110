/**
 * Saves round trips for a root that has a filter and no limit, such as `where({ userId })`. It is loaded a level at a
 * time, and each level would wait for the one above. Here every level's statement is sent together with the root's.
 *
 * The database then does some work twice, so this is done only while it has been seen to pay: the database is far away,
 * and the last run of this query had a cheap root, few rows, and rows at every level.
 */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Statement from "effect/sql/Statement"
import { type Eager, settle } from "../eager.ts"
import { ownerKeys } from "../parse/ir.ts"
import type { NodePlan } from "../plan/planner.ts"
import type { KeyId, Rows } from "../values/wire.ts"
import { byKey } from "./grouping.ts"
import { sendFor } from "./sending.ts"
import type { Run } from "./session.ts"

/** A node's rows by their parent's key. It has an entry for every key that the statement found. */
export type Found = ReadonlyMap<KeyId | undefined, Rows>

/** What one run has sent ahead, and what it has seen. */
export interface LookAhead {
  readonly sent: ReadonlyMap<NodePlan, Effect.Effect<Found>>
  readonly received: Map<NodePlan, { readonly rows: number; readonly milliseconds: number }>
}

/** Below this many milliseconds for a round trip, the second look at the parents costs more than the wait. */
const leastDelay = 0.5
const mostParents = 2000
/** Each level takes a connection. */
const mostLevels = 4

interface Level {
  readonly plan: NodePlan
  readonly above: ReadonlyArray<NodePlan>
}

const levelsBelow = (plan: NodePlan, above: ReadonlyArray<NodePlan>): ReadonlyArray<Level> =>
  plan.includes.flatMap(({ branches }) =>
    branches.flatMap(({ plan: child }) => [
      { plan: child, above: [...above, plan] },
      ...levelsBelow(child, [...above, plan])
    ])
  )

interface History {
  /** None if the plan cannot be sent ahead. */
  readonly levels: ReadonlyArray<Level>
  pays: boolean
  /** Whether a run is looking ahead now. Others then go the usual way, in which they share statements. */
  busy: boolean
}

const histories = new WeakMap<NodePlan, History>()

const historyOf = (root: NodePlan): History => {
  let history = histories.get(root)
  if (history === undefined) {
    const levels = levelsBelow(root, [])
    const isPlain = ({ above, plan }: Level): boolean =>
      plan.travels === "alone" &&
      plan.recursion === undefined &&
      ownerKeys(plan.node.relation).length === 1 &&
      above.every(({ discriminator }) => discriminator === undefined)
    const suits = !root.bounded && levels.length <= mostLevels && levels.every(isPlain)
    histories.set(root, (history = { levels: suits ? levels : [], pays: false, busy: false }))
  }
  return history
}

/** A statement that fails has found nothing. The usual one then runs, and fails in the usual way. */
const sendAhead = (run: Run, { above, plan }: Level): Effect.Effect<Found> =>
  settle(() => {
    const width = plan.columns.length
    return sendFor(run, plan, run.statements(plan).ahead(above), [], true, 1, (rows): Found => {
      const keyCell = [width + 1]
      const childless = byKey(
        rows.filter((row) => row[width] === null),
        keyCell,
        undefined
      )
      const found = byKey(
        childless.size === 0 ? rows : rows.filter((row) => row[width] !== null),
        keyCell,
        plan.keyOrder
      )
      for (const key of childless.keys()) found.set(key, [])
      return found
    })
  }).pipe(Effect.orElseSucceed((): Found => new Map()))

const hasPaid = (run: Run, { levels }: History, { received }: LookAhead): boolean => {
  const { roundTrip } = run.session.store
  const isFit = (plan: NodePlan): boolean => {
    const rows = received.get(plan)?.rows ?? 0
    return rows > 0 && (rows <= mostParents || plan.includes.length === 0)
  }
  const isCheap = (plan: NodePlan): boolean => (received.get(plan)?.milliseconds ?? Infinity) <= 3 * roundTrip
  return (
    roundTrip >= leastDelay &&
    isFit(run.plan) &&
    isCheap(run.plan) &&
    levels.every(({ above, plan }) => isFit(plan) && !run.statements(plan).ahead(above).hasFragments)
  )
}

/**
 * Runs `load` with its levels sent ahead, if that pays. It never does in a transaction, which has one connection, nor
 * under a statement transformer: that may count statements, and a level that proves empty would have sent none.
 */
export const withLookAhead = <A extends object>(run: Run, load: (run: Run) => Eager<A>): Eager<A> => {
  const { context, dialect, transaction } = run.session
  if (run.plan.includes.length === 0 || run.plan.bounded || !dialect.combines || run.locks) return load(run)
  const history = historyOf(run.plan)
  const isFree = transaction === undefined && Context.get(context, Statement.CurrentTransformer) === undefined
  if (history.levels.length === 0 || history.busy || !isFree || run.observer !== undefined) return load(run)
  return Effect.uninterruptibleMask((restore) =>
    Effect.gen(function* () {
      const levels = history.pays && !history.busy ? history.levels : []
      if (levels.length > 0) history.busy = true
      const fibers = yield* Effect.forEach(levels, (level) =>
        Effect.forkChild(restore(sendAhead(run, level)), { startImmediately: true })
      )
      const sent = new Map(levels.map(({ plan }, index) => [plan, Fiber.join(fibers[index])]))
      const lookAhead: LookAhead = { sent, received: new Map() }
      const exit = yield* Effect.exit(restore(Effect.suspend(() => settle(() => load({ ...run, lookAhead })))))
      // A statement that proved needless is nearly done, and cancelling it would take a new connection.
      if (Exit.isSuccess(exit)) yield* Effect.exit(restore(Fiber.awaitAll(fibers)))
      yield* Fiber.interruptAll(fibers)
      if (levels.length > 0) history.busy = false
      history.pays = Exit.isSuccess(exit) && hasPaid(run, history, lookAhead)
      return yield* exit
    })
  )
}
