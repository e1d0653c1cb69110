/** PostgreSQL's dialect, as it suits each driver. */
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import { generate } from "../../codegen.ts"
import { type Cell, type Dialect, type Received, relies, type Value } from "../../sql/dialect.ts"
import { sql } from "../../sql/text.ts"
import { makeCache } from "../../structuralCache.ts"
import { isTextual } from "../../values/codec.ts"
import { valuesOf } from "../emulation.ts"
import { compare, compareRows, isIn, relianceOf } from "./compare.ts"
import { postgres } from "./index.ts"
import { isPlainText, selectNatively, selectPortably } from "./select.ts"

/** What `@effect/sql-pg` gives for `statement.raw`. */
interface RawResult {
  readonly rows: ReadonlyArray<Readonly<Record<string, unknown>>>
  readonly fields: ReadonlyArray<{ readonly name: string; readonly dataTypeId: number }>
}

type ToArray = (row: RawResult["rows"][number]) => Array<unknown>

/** The driver keeps one list of fields for each statement that a connection has prepared. */
const readings = new WeakMap<
  RawResult["fields"],
  { readonly toArray: ToArray; readonly typeIds: ReadonlyArray<number> }
>()
const converters = makeCache<ToArray>()

const withTypes = (result: unknown): Received => {
  const { fields, rows } = result as RawResult
  let reading = readings.get(fields)
  if (reading === undefined) {
    const names = fields.map(({ name }) => name)
    const source = `(row) => [${names.map((name) => `row[${JSON.stringify(name)}]`).join(", ")}]`
    const toArray = converters(names, () =>
      generate<ToArray>(source, {}, () => (row) => names.map((name) => row[name]))
    )
    readings.set(fields, (reading = { toArray, typeIds: fields.map(({ dataTypeId }) => dataTypeId) }))
  }
  return { rows: rows.map(reading.toArray), typeIds: reading.typeIds }
}

/** With no report of the types, text takes a cast, and a time or a float that comes as it is takes a guard. */
const unprepared = (decodesTimes: boolean): Dialect => ({
  ...postgres,
  cacheId: `sql-pg unprepared ${decodesTimes}`,
  select: (value, exact) => {
    if (isPlainText(value)) return selectPortably(value)
    const { proves, typeId, ...cell } = selectNatively(decodesTimes)(value, exact)
    return typeId === undefined ? { ...cell, proves } : { ...cell, sql: [cell.sql, relies(value)] }
  }
})

const sqlPg = (decodesTimes: boolean): Dialect => ({
  ...postgres,
  cacheId: `sql-pg ${decodesTimes}`,
  select: selectNatively(decodesTimes),
  unprepared: unprepared(decodesTimes),
  // The driver reports types only for a statement that it prepares.
  receive: (statement, prepare, typed) => (typed ? Effect.map(statement.raw, withTypes) : valuesOf(statement, prepare))
})

export const nativePostgres: Dialect = sqlPg(true)

/** For a client that has a `types` registry of its own. */
export const nativePostgresWithCodecs: Dialect = sqlPg(false)

/**
 * PGlite 0.5 drops a byte order mark from the start of a text, which would make two keys one. So text travels behind a
 * space. `textcat` takes only text, and so fails if the column has become something else.
 */
const selectOnPglite = (value: Value): Cell => {
  const cell = selectPortably(value)
  const mayHaveMark = isTextual(value.codec) && ["text", "enum", undefined].includes(value.type?.holds.kind)
  if (!mayHaveMark) return cell
  const text = isPlainText(value) ? value.sql : cell.sql
  return { sql: sql`textcat(' ', ${text})`, padding: "text", respell: (given: string) => given.slice(1) }
}

export const pglite: Dialect = {
  ...postgres,
  name: "PGlite",
  cacheId: "pglite",
  select: selectOnPglite,
  compare: compare(relianceOf(false)),
  compareRows: compareRows(relianceOf(false)),
  isIn: isIn(relianceOf(false)),
  // The driver loses its one connection to a fiber that yields while taking it, and is then interrupted.
  receive: (statement, prepare) =>
    Effect.provideService(valuesOf(statement, prepare), Scheduler.PreventSchedulerYield, true)
}
