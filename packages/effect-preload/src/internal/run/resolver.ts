/**
 * Fetches a node's rows. One request carries all of a caller's keys, and concurrent requests for the same statement
 * become one. A batch only fetches: each caller decodes its own rows, under its own services.
 */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Request from "effect/Request"
import * as RequestResolver from "effect/RequestResolver"
import { settle, sliceSize, toEffect } from "../eager.ts"
import { attemptEager } from "../errors.ts"
import { firstHop, isSliced } from "../parse/ir.ts"
import type { NodePlan } from "../plan/planner.ts"
import { flagsOfAll, OperandFlag } from "../sql/operands.ts"
import type { KeyShape } from "../sql/owners.ts"
import { identityOf, type KeyId, keyId, noRows, positionsFrom, type Rows, type WireRow } from "../values/wire.ts"
import { groupRows, type Result } from "./grouping.ts"
import { sendFor } from "./sending.ts"
import type { Failure, Run } from "./session.ts"
import { asBatch, identify } from "./sharing.ts"

const fewKeys = 1000
const fewForeignKeys = 100

/**
 * PostgreSQL gives a prepared statement a generic plan, which takes any list for ten keys and tests a row against each in
 * turn. A fresh plan hashes a long list. That matters sooner for a foreign key, which may have many rows or no index.
 */
const suitsGenericPlan = ({ node }: NodePlan, { length }: Rows): boolean =>
  length <= fewForeignKeys ||
  (length <= fewKeys && (firstHop(node.relation)?.referenced === "target" || isSliced(node.relation)))

/** Only how wide its integers are may decide the text of a statement for a part of the keys. */
const keyShapeOf = (keys: Rows): KeyShape => ({
  size: keys.length === 1 ? "one" : keys.length <= fewKeys ? "few" : "many",
  flags: keys[0].map((_, part) => flagsOfAll(keys.length, (index) => keys[index][part]) & ~OperandFlag.short)
})

/** Sends a node's statement at once. `keys` is `undefined` for a root that has none. */
export const execute = (
  run: Run,
  plan: NodePlan,
  keys: Rows | undefined,
  callers = 1
): Effect.Effect<Result, Failure> =>
  settle(() => {
    const { dialect } = run.session
    const { forKeys, nodes } = run.statements(plan)
    const prepare = keys === undefined || dialect.alwaysPrepares === true || suitsGenericPlan(plan, keys)
    const statement = forKeys(keys && keyShapeOf(keys), prepare)
    return sendFor(run, plan, statement, keys ?? noRows, prepare, callers, (rows) => {
      // A large result is grouped in turns of the event loop of its own. Where the database answers at once, a pause
      // would put this query out of step with those that it could share its next statement with.
      if (rows.length <= sliceSize || dialect.isEmbedded === true) {
        return groupRows(rows, statement.layout, nodes, keys, callers, Infinity)
      }
      const grouped = Effect.flatMap(Effect.yieldNow, () =>
        toEffect(groupRows(rows, statement.layout, nodes, keys, callers, sliceSize))
      )
      return Effect.tap(grouped, Effect.yieldNow)
    })
  })

interface Wanted {
  readonly batch: string
  readonly run: Run
  readonly plan: NodePlan
  readonly keys: ReadonlyArray<WireRow>
  /** What to do if the caller is interrupted, once the batch has started. */
  readonly ticket: { leave: Effect.Effect<void> }
}

/** A batch that failed answers `undefined`, and each of its callers then tries alone. */
class Fetch extends Request.Class<Wanted, Result | undefined, Failure> {}

/** Failures that no caller's keys or rows can have caused. */
const common = new Set(["SqlSyntaxError", "AuthenticationError", "AuthorizationError"])

const runBatch = (entries: ReadonlyArray<Request.Entry<Fetch>>): Effect.Effect<void, Failure> => {
  const { keys: firstKeys, plan, run } = entries[0].request
  if (entries.length === 1) {
    return Effect.map(execute(run, plan, firstKeys), (result) => entries[0].completeUnsafe(Exit.succeed(result)))
  }
  const parts = positionsFrom(0, firstKeys[0].length)
  const keys: Array<WireRow> = []
  const known = new Map<KeyId | undefined, number>()
  const positions = entries.map(({ request }) =>
    request.keys.map((key) => {
      const id = keyId(key, parts)
      if (!known.has(id)) known.set(id, keys.push(key) - 1)
      return known.get(id) ?? 0
    })
  )
  const answer = (result: (index: number) => Result | undefined): Effect.Effect<void> =>
    Effect.sync(() => entries.forEach((entry, index) => entry.completeUnsafe(Exit.succeed(result(index)))))
  return Effect.matchEffect(execute(run, plan, keys, entries.length), {
    onSuccess: ({ below, callers, lists }) =>
      answer((index) => ({ lists: positions[index].map((at) => lists[at]), below, callers })),
    // In a transaction the failure may have ended it, and a second try would only hide the cause.
    onFailure: (error) =>
      (run.session.transaction !== undefined && error._tag === "SqlError") || common.has(error.reason._tag)
        ? Effect.fail(error)
        : answer(() => undefined)
  })
}

/** Whether a request is waiting for its turn of the event loop, so that one which comes now may share with it. */
let isGathering = false

const resolver = RequestResolver.makeWith<Fetch>({
  batchKey: (entry) => entry.request.batch,
  delay: Effect.yieldNow,
  collectWhile: () => true,
  runAll: (entries) =>
    Effect.withFiber((fiber) => {
      isGathering = false
      // The statement goes on while anyone waits for it. The last caller to leave cancels it, and waits for that.
      let waiting = entries.length
      const leave = Effect.suspend(() => (--waiting === 0 ? Fiber.interrupt(fiber) : Effect.void))
      for (const { request } of entries) request.ticket.leave = leave
      return asBatch(fiber.context, runBatch(entries))
    })
})

/** Callers who come together mostly give the same text, and a signature is long enough to be slow to hash afresh. */
let lastBatch = { signature: "", statement: "", key: "" }

/** Callers share when their statements, less the keys, are the same in text and in every bound value. */
const batchOf = (run: Run, plan: NodePlan, signature: string): string => {
  const { id, parameters } = run.statements(plan).batchKey()
  const bindings = { operands: run.operands, keys: noRows }
  let statement = `${id}${run.typed.mark}${run.typed.label} `
  for (const get of parameters) statement += identify(get(bindings))
  if (signature !== lastBatch.signature || statement !== lastBatch.statement) {
    lastBatch = { signature, statement, key: `${signature} ${statement}` }
  }
  return lastBatch.key
}

const loners = new WeakMap<NodePlan, ReadonlySet<NodePlan>>()

/** The nodes of a plan whose table no other node has, and which so cannot share a statement within one query. */
const lonersOf = (root: NodePlan): ReadonlySet<NodePlan> => {
  let found = loners.get(root)
  if (found === undefined) {
    const nodesOf = (plan: NodePlan): ReadonlyArray<NodePlan> => [
      plan,
      ...plan.includes.flatMap(({ branches }) => branches.flatMap((branch) => nodesOf(branch.plan)))
    ]
    const byTable = Object.values(Arr.groupBy(nodesOf(root), ({ node }) => `#${node.relation.table.sqlName}`))
    loners.set(root, (found = new Set(byTable.flatMap((plans) => (plans.length === 1 ? plans : [])))))
  }
  return found
}

const inBatch = (run: Run, plan: NodePlan, keys: Rows, signature: string): Effect.Effect<Result, Failure> => {
  isGathering = true
  const ticket = { leave: Effect.void }
  const wanted = new Fetch({ batch: batchOf(run, plan, signature), run, plan, keys, ticket })
  return Effect.flatMap(
    Effect.onInterrupt(Effect.request(wanted, resolver), () => ticket.leave),
    (result) => (result === undefined ? execute(run, plan, keys) : Effect.succeed(result))
  )
}

/**
 * A batch waits a turn of the event loop for others to join it, and runs in a fiber of its own. A query that has the
 * process to itself needs neither: it waits once, to see if any other starts, and then sends its statements itself.
 */
const request = (run: Run, plan: NodePlan, keys: Rows): Effect.Effect<Result, Failure> => {
  const { session, signature } = run
  if (signature === undefined) return execute(run, plan, keys)
  if (!session.isUndisturbed() || isGathering || !lonersOf(run.plan).has(plan)) {
    return attemptEager(() => inBatch(run, plan, keys, signature))
  }
  if (session.hasWaited) return asBatch(session.context, execute(run, plan, keys))
  isGathering = true
  return Effect.flatMap(Effect.yieldNow, () => {
    isGathering = false
    session.hasWaited = true
    return request(run, plan, keys)
  })
}

/** The rows of a node for one or more keys, none of which has a NULL. */
export const fetch = (run: Run, plan: NodePlan, keys: Rows): Effect.Effect<Result, Failure> => {
  const ahead = run.lookAhead?.sent.get(plan)
  if (ahead === undefined) return request(run, plan, keys)
  return Effect.flatMap(ahead, (found) => {
    const lists = keys.map(([key]) => found.get(identityOf(key)))
    // A write between the two statements may have brought a parent that the one sent ahead did not find.
    const missed = keys.filter((_, index) => lists[index] === undefined)
    const rest: Effect.Effect<Pick<Result, "callers" | "lists">, Failure> = missed.length === 0
      ? Effect.succeed({ lists: noRows, callers: 1 })
      : request(run, plan, missed)
    return Effect.map(rest, (late) => {
      const lateLists = late.lists
      let next = 0
      const whole = lists.map((list) => list ?? lateLists[next++])
      run.lookAhead?.received.set(plan, { rows: whole.reduce((sum, list) => sum + list.length, 0), milliseconds: 0 })
      return { lists: whole, below: noRows, callers: late.callers }
    })
  })
}
