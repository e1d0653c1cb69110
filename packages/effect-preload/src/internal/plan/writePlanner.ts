/**
 * Puts the batches of a write in order. Rows are found and locked first, and what is taken away goes before what is
 * added, so that a unique key is free by then. A parent is written before the rows that point at it. The planner looks
 * at the shape of the input alone, and sends nothing.
 */
import { Addition, type Batch, type Nest, positionIn } from "../parse/changes.ts"
import type { Write } from "../parse/writeCall.ts"

export type Action =
  /** Finds the rows that are to change, and locks them. */
  | "lock"
  /** Finds the rows that are linked to, or that an upsert may meet. */
  | "find"
  | "delete"
  | "unlink"
  | "update"
  | "upsert"
  | "insert"
  /** Sees that the rows that were written are visible. */
  | "check"
  /** Loads the result. */
  | "read"

export interface Step {
  readonly action: Action
  readonly batch: Batch
}

export interface WritePlan {
  readonly steps: ReadonlyArray<Step>
  /** Whether the root's rows are changed by a statement that has their conditions, with none to lock them first. */
  readonly isDirect: boolean
  /** Whether the result is made of what the root's statement returns. */
  readonly returns: boolean
}

export interface Circumstances {
  /** Whether the result has only columns of the root. */
  readonly isFlat: boolean
  /** Whether an UPDATE and a DELETE can return rows, and can have any condition that a SELECT can. */
  readonly hasReturning: boolean
  /** Whether the database adds decimals exactly. */
  readonly addsDecimals: boolean
  /** Whether the root's rows must be locked before they are changed, though one statement could do both. */
  readonly locksFirst?: boolean
}

const batchesOf = ({ batches }: Nest, ...verbs: ReadonlyArray<string>): ReadonlyArray<Batch> => {
  const found: Array<Batch> = []
  for (const verb of verbs) for (const [id, batch] of batches) if (id.startsWith(verb)) found.push(batch)
  return found
}

const isUsed = ({ batches }: Nest): boolean => batches.size > 0

/** Whether a row that the batch writes may not be visible afterwards. Only a deletion sets the `softDelete` field. */
export const needsCheck = ({ columns, table, verb, visible }: Batch): boolean => {
  const { softDelete } = table.writes
  if (softDelete === undefined || visible.where.length > 1) return visible.where.length > 0
  return verb !== "insert" && columns.some(({ name }) => name === softDelete)
}

const orderSteps = ({ batches, root }: Write, readsFirst: boolean): Array<Step> => {
  const steps: Array<Step> = []
  const [located, written] = [new Set<Batch>(), new Set<Batch>()]
  const add = (action: Action, batch: Batch): void => void steps.push({ action, batch })

  const locate = (batch: Batch): void => {
    if (located.has(batch) || batch.verb === "insert") return
    located.add(batch)
    if (batch.verb === "upsert") {
      // Its key may hold the key of a parent, which then must be there first.
      for (const nest of batch.nests) {
        if (nest.kind === "parent" && nest.keys.some((field) => positionIn(batch.by, field) >= 0)) writeParent(nest)
      }
    }
    add(batch.verb === "find" || batch.verb === "upsert" || batch.verb === "refuse" ? "find" : "lock", batch)
    if (batch.verb === "update") locateBelow(batch)
  }

  const locateBelow = ({ nests }: Batch): void => {
    for (const nest of nests) batchesOf(nest, "update", "through", "unlink", "delete").forEach(locate)
  }

  const isSwept = ({ table }: Batch): boolean =>
    batches.some((batch) => batch.spares === "named" && batch.table.sqlName === table.sqlName)

  /**
   * A link needs no owner, so all of them are found before anything is taken away, however deep they stand. So is the
   * row of an upsert that needs none, if an `others` might take it.
   */
  const locateLinks = ({ nests }: Batch): void => {
    for (const nest of nests) {
      batchesOf(nest, "link").forEach(locate)
      nest.batches.forEach(locateLinks)
      if (nest.kind !== "children") batchesOf(nest, "upsert").filter(isSwept).forEach(locate)
    }
  }

  /** `others` spares the rows that an upsert will meet, so those are sought first. */
  const locateUpserts = ({ nests }: Batch): void => {
    for (const nest of nests) {
      if (nest.kind === "children") batchesOf(nest, "upsert").forEach(locate)
      batchesOf(nest, "update").forEach(locateUpserts)
    }
  }

  const takeAway = (batch: Batch): void => {
    locate(batch)
    if (batch.verb !== "refuse") add(batch.verb === "delete" && !batch.pairs ? "delete" : "unlink", batch)
  }

  const removeBelow = ({ nests }: Batch): void => {
    for (const nest of nests) {
      batchesOf(nest, "update").forEach(removeBelow)
      batchesOf(nest, "delete", "unlink").forEach(takeAway)
      if (nest.kind === "children") batchesOf(nest, "others").forEach(takeAway)
    }
  }

  const writeParent = (nest: Nest): void => batchesOf(nest, "upsert", "insert").forEach(write)

  const write = (batch: Batch): void => {
    if (written.has(batch) || batch.verb === "find") return
    written.add(batch)
    for (const nest of batch.nests) if (nest.kind === "parent") writeParent(nest)
    locate(batch)
    add(batch.verb as Action, batch)
    if (batch.verb === "upsert") {
      // Only now is it known which rows these are.
      locateBelow(batch)
      locateUpserts(batch)
      removeBelow(batch)
    }
    for (const nest of batch.nests) batchesOf(nest, "update", "link", "upsert", "insert").forEach(write)
    for (const nest of batch.nests) {
      if (nest.kind !== "pairs") continue
      batchesOf(nest, "junction").forEach(locate)
      batchesOf(nest, "others").forEach(takeAway)
      batchesOf(nest, "through", "junction").forEach(write)
    }
  }

  if (root.verb === "delete") {
    locate(root)
    if (readsFirst) add("read", root)
    add("delete", root)
    return steps
  }
  if (root.verb === "update") locate(root)
  locateLinks(root)
  if (root.verb === "update") {
    locateUpserts(root)
    removeBelow(root)
  }
  write(root)
  return steps
}

/** Whether some IR has a subquery, or may have one. */
const reachesOut = (ir: unknown): boolean =>
  typeof ir === "object" &&
  ir !== null &&
  !("cacheId" in ir) &&
  ("relation" in ir || "parts" in ir || Object.values(ir).some(reachesOut))

/** Whether one statement can choose the root's rows and change them. */
const suitsDirect = ({ counts, root }: Write, { addsDecimals, hasReturning, isFlat }: Circumstances): boolean => {
  const { changes, columns, guardedKeys, nests, relation, removal, table, verb } = root
  if ((verb !== "update" && verb !== "delete") || changes.length !== 1 || nests.some(isUsed)) return false
  if (counts ? !hasReturning && reachesOut(relation.where) : !hasReturning || !isFlat) return false
  if (removal !== undefined) return removal.dependents.length === 0 && (counts || removal.soft === undefined)
  const [{ values }] = changes
  const isInexact =
    !addsDecimals &&
    columns.some(({ codec }, at) => values[at] instanceof Addition && ["decimal", "text"].includes(codec.kind))
  const setsKey = columns.some((field) => positionIn(table.primaryKey, field) >= 0)
  const isIdle = columns.length === 0 && table.writes.version === undefined
  return !isInexact && !setsKey && !isIdle && guardedKeys.length === 0 && !needsCheck(root)
}

export const planWrite = (write: Write, circumstances: Circumstances): WritePlan => {
  const { counts, root } = write
  if (root.changes.length === 0) return { steps: [], isDirect: false, returns: false }
  if (circumstances.locksFirst !== true && suitsDirect(write, circumstances)) {
    return { steps: [{ action: root.verb as Action, batch: root }], isDirect: true, returns: !counts }
  }
  const isAlone = root.nests.every((nest) => nest.kind === "parent" || !isUsed(nest))
  const returns = !counts && circumstances.isFlat && isAlone && (root.verb === "insert" || root.verb === "delete")
  const reads = !counts && !returns
  const steps = orderSteps(write, reads)
  const changed = steps.filter(({ action, batch }) => action !== "lock" && action !== "find" && batch.verb !== "delete")
  // The read-back finds only visible rows, and so is the root's check.
  for (const { batch } of changed)
    if (needsCheck(batch) && !(batch === root && reads)) steps.push({ action: "check", batch })
  if (reads && root.verb !== "delete") steps.push({ action: "read", batch: root })
  return { steps, isDirect: false, returns }
}
