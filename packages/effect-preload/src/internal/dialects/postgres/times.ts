/** Times as text, free of the session's time zone and DateStyle. */
import { instant, readDate, Unfit, writeDate } from "../../values/convert.ts"
import { type Wire, wireText } from "../../values/wire.ts"

/** The calendar repeats every 400 years, so a year that a `Date` lacks can be worked on as another. */
const nearYear = (text: string): readonly [shifted: string, years: number] => {
  const [year] = /^\d+/.exec(text) ?? [""]
  const years = Number(year) > 9000 ? Math.floor(Number(year) / 400) * 400 - 2000 : 0
  return [String(Number(year) - years).padStart(4, "0") + text.slice(year.length), years]
}

const zonedTime = /(\d{4,6}-\d\d-\d\d)([T ])(\d\d:\d\d:\d\d)(\.\d+)?([+-][\d:]+)( BC)?/g

/** Rewrites each time that has a zone as the server would write it in UTC, whether in JSON or as its own text. */
export const inUtc = (text: string): string =>
  text.replace(zonedTime, (_, day: string, separator: string, time: string, fraction = "", zone: string, era = "") => {
    const [shifted, years] = nearYear(`${day}T${time}${zone}${era}`)
    const [, year, monthAndDay, clock, utcEra] = /^(\d+)(.{6})T(.{8}).{5}(.*)$/.exec(writeDate(readDate(shifted))) ?? []
    const utc = separator === "T" ? "+00:00" : "+00"
    return `${String(Number(year) + years).padStart(4, "0")}${monthAndDay}${separator}${clock}${fraction}${utc}${utcEra}`
  })

/** From the spelling of JSON to the server's own in the ISO style, in UTC. */
export const asTimeText = (json: string): string => inUtc(json.replace("T", " "))

/**
 * A time as an operand. One with no zone is UTC. Other spellings than ISO 8601 are left to the server, unless it would
 * read them in the session's zone. `undefined` for what is no time.
 */
export const timeOperand = (wire: Wire, zoned: boolean): string | undefined => {
  const text = wireText(wire).trim()
  const parts = instant.exec(text)
  if (parts === null) {
    if (/^([+-]?infinity|epoch|now)$/i.test(text)) return text
    const isLikely = zoned ? /\d{4}.*:\d\d.*(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)$/ : /\d{4}|^(today|tomorrow|yesterday)$/
    return isLikely.test(text) && !text.includes("\0") ? text : undefined
  }
  const year = Number(parts[1])
  if (year === 0 || (parts[12] === undefined && year > 294_276) || Number(parts[9] ?? 0) > 15) return undefined
  if (parts[12] !== undefined && year > 4713) return "-infinity"
  try {
    readDate(nearYear(text)[0])
  } catch (error) {
    if (error instanceof Unfit) return undefined
    throw error
  }
  const hasZone = parts[8] !== undefined || text.includes("Z")
  return hasZone || !zoned ? text : text.replace(/( BC)?$/, `${parts[4] === undefined ? " 00:00" : ""}Z$1`)
}

/** The millisecond after a time. A date alone is its midnight. */
export const following = (text: string): string =>
  instant.test(text) ? writeDate(new Date(Math.min(readDate(text).getTime() + 1, 8.64e15))) : text
