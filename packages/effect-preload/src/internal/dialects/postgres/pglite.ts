/** PostgreSQL's dialect, with ways round two faults of PGlite 0.5 and its driver. */
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import { type Sql, sql } from "../../sql/text.ts"
import { isTextual } from "../../values/codec.ts"
import type { Wire, WireRow } from "../../values/wire.ts"
import type { Dialect, Value } from "../../sql/dialect.ts"
import { postgres } from "./index.ts"

/**
 * PGlite drops a byte order mark from the start of a text, which would make two keys one. So a text that starts with
 * one travels behind this noncharacter, as does a text that starts with the noncharacter itself.
 */
const escape = "\uFDD0"

const escaping =
  (select: (value: Value) => Sql) =>
  (value: Value): Sql =>
    isTextual(value.codec)
      ? sql`regexp_replace(${select(value)} COLLATE "C", E'^(?=[\\uFEFF\\uFDD0])', E'\\uFDD0')`
      : select(value)

const isEscaped = (wire: Wire): wire is string => typeof wire === "string" && wire.startsWith(escape)

const unescaped = (row: WireRow): WireRow =>
  row.some(isEscaped) ? row.map((wire) => (isEscaped(wire) ? wire.slice(1) : wire)) : row

export const pglite: Dialect = {
  ...postgres,
  name: "PGlite",
  select: escaping(postgres.select),
  output: escaping(postgres.output ?? postgres.select),
  around: (statement) =>
    statement.pipe(
      // The driver loses its one connection to a fiber that yields while taking it, and is then interrupted.
      Effect.provideService(Scheduler.PreventSchedulerYield, true),
      Effect.map((rows) => rows.map(unescaped))
    )
}
