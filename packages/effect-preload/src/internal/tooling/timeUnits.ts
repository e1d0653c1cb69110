/**
 * SQLite has no type for times, and its own functions write three forms: text, seconds since 1970 and Julian days.
 * `Schema.Date` takes a number for milliseconds, so the last two need a Schema of their own.
 */
export type TimeUnit = "seconds" | "julianDays"

export const unitNames: Readonly<Record<TimeUnit, string>> = {
  seconds: "seconds since 1970",
  julianDays: "Julian days"
}

/**
 * The unit that a column's default gives. Only a bare call counts, perhaps in a CAST: arithmetic around it, as in
 * `unixepoch() * 1000`, is there to change the unit.
 */
export const unitOfDefault = (expression: string): TimeUnit | undefined => {
  const call = /^\(*(?:cast\(+)?(unixepoch\(|strftime\(['"]%s['"]|julianday\()[^()]*\)+(?:as\w+\)+)?$/.exec(
    expression.toLowerCase().replace(/\s+/g, "")
  )
  return call === null ? undefined : call[1] === "julianday(" ? "julianDays" : "seconds"
}

/**
 * What a stored number most likely counts, or `undefined` when it is a plausible time in more than one unit. Read as
 * milliseconds, every number that is taken here for seconds or for days would lie in the first four months of 1970.
 */
export const unitOfNumber = (value: number): TimeUnit | "milliseconds" | undefined => {
  const [firstJulianDay, lastJulianDay, lastSecond] = [1_721_059, 5_373_485, 253_402_300_799]
  if (value >= firstJulianDay && value <= lastJulianDay) return "julianDays"
  if (Math.abs(value) >= 1e8 && Math.abs(value) < 1e10) return "seconds"
  return Math.abs(value) > lastSecond ? "milliseconds" : undefined
}
