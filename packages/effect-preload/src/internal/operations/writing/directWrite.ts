/** An update or a deletion whose one statement both chooses its rows and changes them. */
import * as Effect from "effect/Effect"
import { everyRow } from "../../parse/batches.ts"
import { Addition, type Batch } from "../../parse/changes.ts"
import { sendNow } from "../../run/writeChannel.ts"
import type { WireRow } from "../../values/wire.ts"
import { notWritten } from "../../writeErrors.ts"
import { locate } from "./locate.ts"
import { assignments, modification, versionOf } from "./updateRows.ts"
import { step, valuesOf, type Writer } from "./writer.ts"

/** Gives the number of rows that matched. With `returns`, the batch's one change then has its row. */
export const writeDirectly = step(function* (writer: Writer, batch: Batch, returns: boolean) {
  const [change] = batch.changes
  const patch = batch.verb === "update" ? change : batch.removal?.soft
  const version = versionOf(batch)
  let assigned: ReturnType<typeof assignments>["assigned"] | undefined
  let row = [...change.key, ...(change.expected ?? [])] as WireRow
  if (patch !== undefined) {
    const [columns, values] = [[...patch.batch.columns], valuesOf(writer, patch)]
    if (version !== undefined) values[columns.push(version) - 1] = new Addition(1)
    const all = assignments(columns, [values])
    assigned = all.assigned
    row = [...row, ...all.cells(values)]
  }
  const by = change.expected === undefined || version === undefined ? batch.by : [...batch.by, version]
  const what = {
    relation: { ...everyRow(batch.relation), where: batch.relation.where },
    by,
    assigned,
    select: returns ? [...batch.wanted] : []
  }
  const { count, rows = [] } = yield* Effect.mapError(
    sendNow(writer, modification(writer, batch, what, [row])),
    (error) => {
      if (error._tag === "SqlError" && writer.writes.cannotFilter?.(error)) writer.attempt.wants = "lockFirst"
      return error
    }
  )
  if (!returns) return count
  if (count === 0) {
    // Looking for the row tells whether it is missing or stale. If it is neither, a rival has changed it since, or
    // the database passed over it. Only a write that holds the row's lock can tell which.
    writer.attempt.mayBeStored = false
    yield* locate(writer, batch)
    writer.attempt.wants = "lockFirst"
    throw notWritten(batch)
  }
  change.rows = rows
  return count
})
