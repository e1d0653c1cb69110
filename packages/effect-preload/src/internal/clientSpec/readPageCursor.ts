/** Reads a client's cursor. Anyone can write one, so its values are checked as far as their Schemas allow. */
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import * as SchemaAST from "effect/SchemaAST"
import { QueryError } from "../../QueryError.ts"
import { readCursor, type Side } from "../operations/cursor.ts"
import { codecOfExpression, type Sort } from "../parse/ir.ts"
import { present } from "../values/ast.ts"
import { type Codec, isTime } from "../values/codec.ts"
import { instant, readDate, writeText } from "../values/convert.ts"
import type { Wire } from "../values/wire.ts"
import { type Position, type Reading, refuse } from "./position.ts"

const succeeds = (evaluate: () => unknown): boolean => Result.isSuccess(Result.try(evaluate))

/** A label that is not one of some literals is a UUID. */
const isUuid = ({ kind, schema }: Codec): boolean =>
  kind === "label" && present(SchemaAST.toEncoded(schema.ast)).every(({ _tag }) => _tag === "String")

/**
 * Whether a database could have given the value for this field. It need not pass the field's checks, since a sort key
 * that is not loaded is never decoded.
 */
const couldBeStored = (codec: Codec, wire: Wire): boolean => {
  if (typeof wire !== "string") return true
  if (isUuid(codec)) return /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i.test(wire)
  if (!isTime(codec) || /^-?(\d+|infinity)$/.test(wire)) return succeeds(() => writeText(wire))
  const parts = instant.exec(wire)
  // Text that a Schema parses as a time may be stored in a form of its own.
  if (parts === null) return /\d/.test(wire)
  const [offsetHours = 0, offsetMinutes = 0] = parts.slice(9)
  return Number(offsetHours) < 16 && Number(offsetMinutes) < 60 && succeeds(() => readDate(wire))
}

/** `orderOf` throws `QueryError` if the query can have no cursor. */
export const readPageCursor = (
  position: Position,
  table: string,
  orderOf: () => ReadonlyArray<Sort>,
  side: Side,
  input: unknown
): Reading<string> => {
  const fits = Result.try(() => {
    const order = orderOf()
    const values = readCursor(table, order, side, input) ?? []
    return values.every((wire, at) => couldBeStored(codecOfExpression(order[at].by), wire))
  })
  if (Result.isFailure(fits)) {
    return fits.failure instanceof QueryError ? refuse(position, fits.failure.reason.message) : Effect.die(fits.failure)
  }
  return fits.success
    ? Effect.succeed(String(input))
    : refuse(position, "The cursor is damaged. Start again from the first page.")
}
