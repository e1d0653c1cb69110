/** What dialects work out about operands before they bind them, mostly for want of arrays, decimals or times. */
import * as Effect from "effect/Effect"
import type { SqlError } from "effect/sql/SqlError"
import type { Statement } from "effect/sql/Statement"
import type { Step } from "../parse/ir.ts"
import type { Received } from "../sql/dialect.ts"
import { unsupported } from "../errors.ts"
import { type Codec, decodedType, isNumeric } from "../values/codec.ts"
import { millisecondsOf, readDate, Unfit } from "../values/convert.ts"
import type { Wire } from "../values/wire.ts"

/** Whether a field is a number that travels as text, as a `BigDecimal` or a `NumberFromString` does. */
export const isDecimal = ({ declared, kind }: Codec): boolean =>
  kind === "decimal" || (kind === "text" && ["BigDecimal", "BigInt", "Number"].includes(decodedType(declared) ?? ""))

export const isAnyNumber = (codec: Codec): boolean => isNumeric(codec) || isDecimal(codec)

/** A value in a fragment. */
export const expectScalar = (database: string, value: unknown): unknown => {
  if (!Array.isArray(value)) return value
  throw unsupported("sql", `${database} cannot bind a list. Use Op.in, or give the fragment each value by itself.`)
}

/** Gives back the text of a statement, unless it has more parameters than the database binds. */
export const withinParameters =
  (database: string, most: number) =>
  (text: string, parameters: number): string => {
    if (parameters <= most) return text
    throw unsupported(
      "where",
      `${database} binds at most ${most} values, and this needs ${parameters}. Use Op.in for a list.`
    )
  }

/** A time as milliseconds since 1970, and the microseconds that follow. */
export interface Instant {
  readonly milliseconds: number
  readonly microseconds: number
}

/** `undefined` for what is not a time. */
export const instantOf = (wire: Wire): Instant | undefined => {
  if (typeof wire === "number" || typeof wire === "bigint") {
    const exact = millisecondsOf(Number(wire))
    const milliseconds = Math.floor(exact)
    return { milliseconds, microseconds: Math.min(999, Math.round((exact - milliseconds) * 1000)) }
  }
  try {
    const microseconds = Number((/:\d\d\.\d{3}(\d{1,3})/.exec(String(wire))?.[1] ?? "").padEnd(3, "0"))
    return { milliseconds: readDate(wire).getTime(), microseconds }
  } catch (error) {
    if (error instanceof Unfit) return undefined
    throw error
  }
}

const [firstTime, lastTime] = [Date.parse("0000-01-01T00:00:00.000Z"), Date.parse("9999-12-31T23:59:59.999Z")]

/** `YYYY-MM-DD HH:MM:SS.mmm`, or the nearest time that has such a form. */
export const timeText = (milliseconds: number): string =>
  new Date(Math.min(Math.max(milliseconds, firstTime), lastTime)).toISOString().slice(0, -1).replace("T", " ")

/** Rewrites a LIKE pattern. `literal` spells a character that stands for itself. */
export const translateLike = (
  pattern: string,
  wildcards: Readonly<Record<"%" | "_", string>>,
  literal: (character: string) => string
): string =>
  pattern.replace(/\\(.)|./gsu, (token, escaped?: string) =>
    token === "%" || token === "_" ? wildcards[token] : literal(escaped ?? token)
  )

/** A list as JSON, which is how any number of values travel in one parameter. */
export const jsonList = <A>(values: ReadonlyArray<A>, element: (value: A, index: number) => string): string =>
  `[${values.map(element).join(",")}]`

/** Runs a statement for its rows as arrays, which a client's name transforms leave alone. */
export const valuesOf = (statement: Statement<unknown>, prepare: boolean): Effect.Effect<Received, SqlError> =>
  Effect.map(prepare ? statement.values : statement.valuesUnprepared, (rows) => ({ rows: rows as Received["rows"] }))

/** Steps into a document, in the path language of SQLite and MySQL. */
export const jsonPath = (steps: ReadonlyArray<Step>): string =>
  `$${steps.map((step) => (typeof step === "number" ? `[${step}]` : `.${JSON.stringify(step)}`)).join("")}`
