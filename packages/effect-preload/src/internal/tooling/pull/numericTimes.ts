/** Finds the SQLite time columns that hold seconds or Julian days, and writes Schemas that read those as a `Date`. */
import * as Effect from "effect/Effect"
import * as Op from "../../../Op.ts"
import type { SqlColumn, SqlTable } from "../../sql/database.ts"
import { type TimeUnit, unitNames, unitOfDefault, unitOfNumber } from "../timeUnits.ts"
import { asStored, sampleSize, storedRows } from "./storedRows.ts"

const dateSchema = (decode: string, encode: string): string => `Schema.Number.pipe(
  Schema.decodeTo(Schema.Date, {
    decode: SchemaGetter.transform(${decode}),
    encode: SchemaGetter.transform(${encode})
  })
)`

/** SQLite too divides a count of milliseconds to get a Julian day, so an operand equals the stored value to the last bit. */
export const timeSchemas: Readonly<Record<TimeUnit, { readonly name: string; readonly source: string }>> = {
  seconds: {
    name: "DateFromSeconds",
    source: dateSchema("(seconds) => new Date(Math.round(seconds * 1000))", "(date) => date.getTime() / 1000")
  },
  julianDays: {
    name: "DateFromJulianDay",
    source: dateSchema(
      "(day) => new Date(Math.round(day * 86_400_000) - 210_866_760_000_000)",
      "(date) => (date.getTime() + 210_866_760_000_000) / 86_400_000"
    )
  }
}

/** The share of stray values that look like seconds which a column of milliseconds may have: birthdays near 1970 do. */
const strays = 0.05

/**
 * The unit of a time column, `"mixed"` if no one Schema can read its rows, or `undefined` if `Schema.Date` does. The
 * rows outrank the default, which an application that writes its own times never uses.
 */
export const findTimeUnit = Effect.fnUntraced(function* (
  table: SqlTable,
  column: SqlColumn,
  warn: (message: string) => void
) {
  const { rows } = storedRows(table, [asStored(column)])
  const sampled = table.isView ? rows : rows.where({ c0: Op.ne(null) })
  const stored = yield* Effect.orElseSucceed(sampled.limit(sampleSize), () => [])
  const forms = stored.flatMap(({ c0 }) =>
    c0 === null ? [] : Number.isNaN(Number(c0)) || c0 === "" ? "text" : (unitOfNumber(Number(c0)) ?? [])
  )
  const byDefault = unitOfDefault(column.default)
  const odd = forms.filter((form) => form === "seconds" || form === "julianDays")
  const unit = forms.length === 0 ? byDefault : odd.at(0)
  if (unit === undefined) {
    if (byDefault !== undefined)
      warn(`Its default gives ${unitNames[byDefault]}, but its rows do not hold them. Mend the default.`)
    return undefined
  }
  if (forms.every((form) => form === unit)) {
    warn(`It holds ${unitNames[unit]}, so it is read with ${timeSchemas[unit].name}.`)
    return unit
  }
  const areStrays = forms.every((form) => form === "seconds" || form === "milliseconds")
  if (areStrays && byDefault === undefined && odd.length <= forms.length * strays) {
    warn("It holds milliseconds, and a few values that are either within months of 1970 or else seconds. Check those.")
    return undefined
  }
  warn(`It holds both ${unitNames[unit]} and times in another form, so it is read as text. Store them in one form.`)
  return "mixed" as const
})
