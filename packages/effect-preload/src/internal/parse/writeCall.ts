/** Reads a call of one of a query's write methods into the IR of a write. */
import { invalid } from "../errors.ts"
import { expectList, expectOptions } from "../input.ts"
import { expectWritable, openBatch } from "./batches.ts"
import { type Clauses, rootRelation } from "./calls.ts"
import { addChange, type Batch, type Gathered } from "./changes.ts"
import { makeForm } from "./form.ts"
import { readRow } from "./nestedInput.ts"
import { associationAt } from "./reader.ts"
import { addRemoval } from "./removal.ts"
import { expectRow, keyFields, readKey, readPair } from "./rowInput.ts"
import { readUpsertOptions } from "./upsertInput.ts"

/** A call for one row is the same as a call for a list of one. */
export type WriteCall =
  | { readonly verb: "insert" | "update" | "delete"; readonly items: unknown }
  | { readonly verb: "upsert"; readonly items: unknown; readonly options: unknown }
  | { readonly verb: "updateAll"; readonly patch: unknown }
  | { readonly verb: "deleteAll" }

export interface Write extends Pick<Gathered, "batches" | "pending"> {
  readonly root: Batch
  /** Whether its result is a count, and not rows. */
  readonly counts: boolean
}

const expectUnsliced = ({ location: { path }, lock, scope }: Clauses): void => {
  for (const name of ["limit", "offset"] as const) {
    if (scope[name] !== undefined)
      throw invalid(`${path}.${name}`, `A write takes no ${name}. Choose its rows by key, or with where.`)
  }
  if (lock !== undefined) throw invalid(`${path}.lock`, "A write takes its own locks. Leave lock out.")
}

const readRoot = (gathered: Gathered, clauses: Clauses, call: WriteCall): Batch => {
  const { location } = clauses
  const { path } = location
  const relation = rootRelation({ ...clauses, scope: {} })
  if (call.verb === "updateAll" || call.verb === "deleteAll") {
    if (clauses.filters.length === 0) {
      throw invalid(path, `${call.verb} needs a where. To mean every row, say where({}).`)
    }
    const batch = openBatch(gathered, location, call.verb === "updateAll" ? "update" : "delete", {
      relation,
      isOptional: true
    })
    if (call.verb === "deleteAll") {
      addRemoval(gathered, batch)
      addChange(batch, undefined)
      return batch
    }
    for (const name of Object.keys(expectRow(path, call.patch))) {
      if (associationAt(location, name) !== undefined) {
        throw invalid(`${path}.${name}`, "updateAll sets only columns. Use updateMany to write through an association.")
      }
    }
    if (readRow(makeForm(gathered, batch), call.patch).expected !== undefined) {
      throw invalid(
        `${path}.${location.table.writes.version}`,
        "updateAll raises the version itself. To expect one, say so in where."
      )
    }
    return batch
  }
  if (call.verb === "insert" || call.verb === "upsert") {
    const options =
      call.verb === "upsert"
        ? readUpsertOptions(location, expectOptions(path, call.options, ["by", "overwrite"]))
        : undefined
    const form = makeForm(
      gathered,
      openBatch(gathered, location, call.verb, options && { relation, by: options.by, keys: options.by })
    )
    for (const row of expectList(path, call.items, "rows")) readRow(form, row, options)
    return form.batch
  }
  const form = makeForm(gathered, openBatch(gathered, location, call.verb, { relation, by: keyFields(location) }))
  if (call.verb === "delete") {
    addRemoval(gathered, form.batch)
    for (const key of expectList(path, call.items, "keys")) readKey(form, addChange(form.batch, undefined), key)
  } else {
    for (const item of expectList(path, call.items, "[key, patch] pairs")) {
      const [key, patch] = readPair(path, item)
      readKey(form, readRow(form, patch), key)
    }
  }
  return form.batch
}

export const readWrite = (clauses: Clauses, call: WriteCall): Write => {
  expectUnsliced(clauses)
  expectWritable(clauses.location)
  const gathered: Gathered = { batches: [], pending: [], removals: new Map(), enclosing: new Set() }
  const root = readRoot(gathered, clauses, call)
  return { root, batches: gathered.batches, pending: gathered.pending, counts: !("items" in call) }
}
