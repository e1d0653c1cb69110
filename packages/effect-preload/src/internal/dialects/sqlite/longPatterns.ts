/**
 * Patterns on Cloudflare, where one may have only 50 bytes. Most fit, and are matched as on any SQLite. Of one that does
 * not, GLOB gets as much as fits, which an index can use, and a second test decides among the rows that pass.
 */
import { unsupported } from "../../errors.ts"
import { type Parameter, sql } from "../../sql/text.ts"
import { pathOf } from "../binding.ts"
import { type Forms, glob, itself, lowered, type Matcher, subjectOf } from "./caseless.ts"
import { foldAscii } from "./introspect.ts"
import { Splice } from "./parameters.ts"
import { once } from "./scalars.ts"

const mostBytes = 50

const fits = (pattern: string): boolean => new TextEncoder().encode(pattern).length <= mostBytes

/** The wildcards and the characters of a pattern, each with its backslash if it has one. */
const tokensOf = (pattern: string): Array<string> => pattern.match(/\\?./gsu) ?? []

/** A GLOB pattern that fits, and matches at least all that the whole one does. */
const shortened = (pattern: string, formsOf: Forms): string => {
  let start = ""
  for (const token of tokensOf(pattern)) {
    const longer = start + glob(token, formsOf)
    if (!fits(`${longer}*`)) break
    start = longer
  }
  return `${start}*`
}

const lowerCase = (text: string): string =>
  Array.from(text, (character) =>
    character.toLowerCase().length > character.length ? character : character.toLowerCase()
  ).join("")

/** The text `name` in lower case, as far as the letters of `wanted` go. Those beyond ASCII are replaced one by one. */
const inLowerCase = (name: string, wanted: string, formsOf: Forms): Splice => {
  const forms = new Set(Array.from(wanted).flatMap((character) => formsOf(character)))
  const capitals = [...forms].filter((form) => foldAscii(form) !== lowerCase(form))
  if (capitals.length === 0) return new Splice(`lower(${name})`)
  const next = "SELECT _n + 1, replace(_text, substr(?, _n, 1), substr(?, _n, 1)) FROM _lower WHERE _n <= ?"
  return new Splice(
    `(WITH RECURSIVE _lower(_n, _text) AS (SELECT 1, lower(${name}) UNION ALL ${next}) SELECT _text FROM _lower WHERE _n > ?)`,
    [capitals.join(""), lowerCase(capitals.join("")), capitals.length, capitals.length]
  )
}

/** The test of a pattern that has no wildcard but a `%` at either end, which needs no pattern. */
const search = ({ text, values }: Splice, pattern: string): Splice | undefined => {
  const tokens = tokensOf(pattern)
  const [hasBefore, hasAfter] = [tokens[0] === "%", tokens.at(-1) === "%"]
  const inner = tokens.slice(hasBefore ? 1 : 0, hasAfter ? -1 : undefined)
  if (inner.includes("%") || inner.includes("_")) return undefined
  const wanted = inner.map((token) => token.replace(/^\\(?=.)/su, "")).join("")
  return hasAfter
    ? new Splice(`instr(${text}, ?) ${hasBefore ? "> 0" : "= 1"}`, [...values, wanted])
    : new Splice(`substr(${text}, ?) = ?`, [...values, hasBefore ? -inner.length : 1, wanted])
}

const exactTest = (name: string, pattern: string, formsOf: Forms): Splice | undefined => {
  if (formsOf === itself) return search(new Splice(name), pattern)
  const [subject, lower] = [inLowerCase(name, pattern, formsOf), lowerCase(pattern)]
  const like = new Splice(`${subject.text} LIKE ? ESCAPE '\\'`, [...subject.values, lower])
  return search(subject, lower) ?? (fits(lower) ? like : undefined)
}

export const withinLimit: Matcher = {
  matches: (value, get, formsOf) =>
    once(value.sql, (name) => {
      const parameter: Parameter = (bindings) => {
        const pattern = get(bindings)
        const whole = glob(pattern, formsOf)
        if (whole === null || fits(whole)) return whole
        const exact = exactTest(name, pattern, formsOf)
        if (exact !== undefined)
          return new Splice(`? AND ${exact.text}`, [shortened(pattern, formsOf), ...exact.values])
        throw unsupported(
          pathOf(value),
          `Cloudflare matches a pattern of at most ${mostBytes} bytes. Shorten it, or use Op.contains, Op.startsWith or Op.endsWith.`
        )
      }
      return sql`(${subjectOf(name, formsOf)} GLOB ${parameter})`
    }),
  isAmong: (name, get) => (bindings) => {
    const texts = get(bindings)
    if (texts.length === 0) return 0
    const { text, values } = inLowerCase(name, texts.join(""), lowered)
    return new Splice(`${text} IN (SELECT value FROM json_each(?))`, [...values, JSON.stringify(texts.map(lowerCase))])
  }
}
