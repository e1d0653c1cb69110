/** Runs a write: reads and validates all of its input, plans it, and takes the plan's steps in one transaction. */
import * as Effect from "effect/Effect"
import type { ResultRow } from "../../assemble/objects.ts"
import { writeDialects, writesOn } from "../../dialects/writeDialects.ts"
import { settle, toEffect } from "../../eager.ts"
import { unsupported } from "../../errors.ts"
import type { TableModel } from "../../model/tableModel.ts"
import { keyless } from "../../parse/batches.ts"
import type { Relation } from "../../parse/ir.ts"
import { readWrite, type Write, type WriteCall } from "../../parse/writeCall.ts"
import { tablesIn } from "../../plan/reach.ts"
import { planWrite, type Step, type WritePlan } from "../../plan/writePlanner.ts"
import { lackOfTransactions } from "../../run/client.ts"
import { recover } from "../../run/recovery.ts"
import { type Failure, type Run, type Session, start, typesOf } from "../../run/session.ts"
import { atomically, hasTransactions } from "../../run/transaction.ts"
import { knownNow } from "../../run/typeStore.ts"
import { type Attempt, classify, flush, type Precaution } from "../../run/writeChannel.ts"
import { encodeOperands } from "../../sql/operands.ts"
import { noRows } from "../../values/wire.ts"
import { remove } from "./deleteRows.ts"
import { writeDirectly } from "./directWrite.ts"
import { insert } from "./insertBatch.ts"
import { checkVisible, locate } from "./locate.ts"
import { alwaysDecodes, isFlat, parseResult, readBack, returnedRows, wantResult } from "./readBack.ts"
import { update } from "./updateRows.ts"
import { seek, upsert } from "./upsertRows.ts"
import { validate } from "./validate.ts"
import { RowMap, step, type Writer } from "./writer.ts"

const take = (writer: Writer, { action, batch }: Step): Effect.Effect<void, Failure> => {
  if (action === "check") return checkVisible(writer, batch)
  if (action === "lock" || action === "find")
    return batch.verb === "upsert" ? seek(writer, batch) : locate(writer, batch)
  if (batch.verb === "insert") return insert(writer, batch)
  if (batch.verb === "upsert") return upsert(writer, batch)
  return batch.verb === "delete" ? remove(writer, batch) : update(writer, batch)
}

/** A step that finds links or adds rows waits for the held statements only if it must. */
const canJoinHeld = ({ action, batch: { pairs, verb } }: Step): boolean =>
  action === "insert" || (action === "find" && verb === "find") || (pairs && (action === "find" || action === "upsert"))

const takeSteps = step(function* (
  writer: Writer,
  { root }: Write,
  plan: WritePlan,
  load: Run | undefined,
  positions: ReadonlyArray<number>
) {
  let result: ReadonlyArray<ResultRow> = noRows
  if (plan.isDirect) {
    const count = yield* writeDirectly(writer, root, plan.returns)
    if (load === undefined) return count
  } else {
    for (const each of plan.steps) {
      if (writer.held.length > 0 && !canJoinHeld(each)) yield* flush(writer)
      if (each.action !== "read") yield* take(writer, each)
      else if (load !== undefined) result = yield* readBack(load, root)
    }
    if (writer.held.length > 0) yield* flush(writer)
  }
  if (load === undefined) return root.changes[0].rows.length
  return plan.returns ? yield* returnedRows(load, root, positions) : result
})

/** The tables that a write's statements reach. Only a relation with conditions or a path reaches more than its own. */
const tablesOf = ({ batches }: Write): ReadonlyArray<TableModel> => {
  const tables = new Set<TableModel>()
  const add = (relation: Relation | undefined): void => {
    if (relation === undefined) return
    const isPlain = relation.where.length === 0 && relation.path === undefined && relation.table.union === undefined
    for (const table of isPlain ? [relation.table] : tablesIn(relation)) tables.add(table)
  }
  for (const { guardedKeys, relation, removal, visible } of batches) {
    add(visible)
    if (relation !== visible) add(relation)
    for (const { targets } of guardedKeys) for (const target of targets) add(target.relation)
    for (const { unrestricted } of removal?.dependents ?? []) add(unrestricted)
  }
  return [...tables]
}

const needsNoTransaction = (session: Session, { root }: Write, plan: WritePlan, decodes: () => boolean): boolean => {
  const { dialect, transaction } = session
  const isOneStatement =
    plan.isDirect || (plan.steps.length === 1 && root.verb === "insert" && root.guardedKeys.length === 0)
  const lack = lackOfTransactions(session)
  if (lack !== undefined) {
    if (isOneStatement) return true
    throw unsupported(
      root.path,
      `This write takes several statements, and ${lack}. Use insert, insertMany, updateAll or deleteAll, on one table.`
    )
  }
  // In the caller's transaction a failure must spare what came before. A trigger may pass over one row among several.
  if (!isOneStatement || transaction !== undefined || root.changes.length > 1) return false
  return !plan.returns || (writeDialects[dialect.family].enforcesTypes && decodes())
}

const attemptWrite = step(function* (session: Session, call: WriteCall, attempt: Attempt) {
  const writes = writesOn(session.dialect, hasTransactions(session))
  const write = readWrite(session.clauses, call)
  const { counts, root } = write
  // In the caller's snapshot, only a lock shows a row that a rival has committed since.
  const sharesLock = writes.beginCommitted !== undefined && session.transaction !== undefined && root.verb !== "insert"
  const result = parseResult(session, root, sharesLock)
  const { graph } = result.prepared
  const plan = planWrite(write, {
    ...writes,
    isFlat: isFlat(graph),
    locksFirst: attempt.precautions.includes("lockFirst")
  })
  const reads = plan.steps.some(({ action }) => action === "read")
  if (root.identity.length === 0 && !plan.isDirect && root.verb !== "insert") throw keyless(root)
  if (reads && root.table.primaryKey.length === 0 && root.verb !== "upsert") throw keyless(root)
  const operands = yield* encodeOperands(session.clauses.location.reader.operands)
  yield* validate(write, writes, operands.values)
  if (plan.steps.length === 0) return noRows

  const own = tablesOf(write)
  // One lookup covers the result's tables too.
  if (!counts && knownNow(session, own) === undefined)
    yield* toEffect(typesOf(session, [...new Set([...own, ...tablesIn(graph)])]))
  const load = counts ? undefined : yield* settle(() => start(session, result))
  // If the write fails, any of its tables may be the one that has changed.
  const typed = yield* toEffect(typesOf(session, [...new Set([...own, ...(load?.typed.tables ?? [])])]))
  const positions = load !== undefined && plan.returns ? wantResult(load, root) : []
  if (reads) root.isReferenced = true

  const run = (inner: Session, isFinal: boolean) => {
    const writer: Writer = {
      session: inner,
      writes,
      typed,
      operands,
      isFinal,
      held: [],
      named: new RowMap(),
      moved: new RowMap(),
      changed: new RowMap(),
      deleted: new RowMap(),
      written: new Map(),
      attempt
    }
    // The read-back is never shared: it must see this transaction's rows, and nobody else may.
    return takeSteps(writer, write, plan, load && { ...load, session: inner, signature: undefined }, positions)
  }
  if (needsNoTransaction(session, write, plan, () => alwaysDecodes(session, typed, root)))
    return yield* run(session, true)
  const locks = plan.steps.some(({ action }) => action === "lock" || action === "upsert")
  return yield* atomically(session, locks ? writes.beginCommitted : undefined, (inner) =>
    Effect.map(run(inner, false), (result) => {
      // Only the COMMIT is left, and if its answer is lost, nobody knows what became of it.
      attempt.mayBeStored = true
      return result
    })
  )
})

/** The rows that were written, or their count. `withSession` runs it again if the columns' types were out of date. */
export const runWrite = (
  session: Session,
  call: WriteCall,
  precautions: ReadonlyArray<Precaution> = []
): Effect.Effect<ReadonlyArray<ResultRow> | number, Failure> => {
  const attempt: Attempt = { precautions, wants: undefined, mayBeStored: false }
  return Effect.catch(attemptWrite(session, call, attempt), (cause) => {
    const { mayBeStored, wants } = attempt
    // A deferred constraint fails the COMMIT.
    const error = classify(writeDialects[session.dialect.family], session.state.table.name, cause)
    if (mayBeStored) {
      // The types are looked at here, for the sake of the next write. Without them, `withSession` leaves this one be.
      const { typed } = session
      session.typed = undefined
      return recover<never>(session, typed, error, undefined)
    }
    const mayHelp = wants !== undefined && !precautions.includes(wants) && hasTransactions(session)
    return mayHelp ? runWrite(session, call, [...precautions, wants]) : Effect.fail(error)
  })
}
