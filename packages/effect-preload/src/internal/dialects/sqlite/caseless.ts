/**
 * Patterns, and comparisons that ignore case. LIKE and `lower` know the case of ASCII letters and of no others. GLOB
 * knows none, and takes a class for each letter.
 */
import type { Dialect, Value } from "../../sql/dialect.ts"
import { type Bindings, type Parameter, type Sql, sql } from "../../sql/text.ts"
import { translateLike } from "../emulation.ts"
import { foldAscii } from "./introspect.ts"
import { once } from "./scalars.ts"

/** The characters that one may stand for. */
export type Forms = (character: string) => ReadonlyArray<string>

export const itself: Forms = (character) => [character]

const anyCase: Forms = (character) => {
  const lower = character.toLowerCase()
  const cases = [lower, lower.toUpperCase()].filter((each) => each.length === character.length)
  return [...new Set([character, ...cases.filter((each) => each.toLowerCase() === lower)])]
}

/** The same after `lower`, in ascending order. */
export const lowered: Forms = (character) => [...new Set(anyCase(character).map(foldAscii))].sort()

const classOf = (forms: ReadonlyArray<string>): string =>
  forms.length > 1 || "*?[".includes(forms[0]) ? `[${forms.join("")}]` : forms[0]

/** A pattern would end at a NUL, and so match far more than was asked. */
export const glob = (pattern: string, formsOf: Forms): string | null =>
  pattern.includes("\0")
    ? null
    : translateLike(pattern, { "%": "*", _: "?" }, (character) => classOf(formsOf(character)))

const literalPattern = (text: string): string => text.replace(/[\\%_]/g, "\\$&")

/** What a pattern of such forms is matched against. */
export const subjectOf = (text: Sql, formsOf: Forms): Sql => (formsOf === lowered ? sql`lower(${text})` : text)

export interface Matcher {
  /** Whether a value matches a LIKE pattern, in which each character stands for its forms. */
  readonly matches: (value: Value, pattern: (bindings: Bindings) => string, formsOf: Forms) => Sql
  /** Whether the text that `name` names is one of a list, in any case. */
  readonly isAmong: (name: string, texts: (bindings: Bindings) => ReadonlyArray<string>) => Sql
}

export const byGlob: Matcher = {
  matches: (value, get, formsOf) =>
    sql`${subjectOf(value.sql, formsOf)} GLOB ${(bindings) => glob(get(bindings), formsOf)}`,
  isAmong: (name, get) => {
    const patterns: Parameter = (bindings) =>
      JSON.stringify(get(bindings).map((text) => glob(literalPattern(text), lowered)))
    return sql`EXISTS (SELECT 1 FROM json_each(${patterns}) _l WHERE lower(${name}) GLOB _l.value)`
  }
}

/** The first or the last of what `lower` may make of a text in any case. They are one for a text in ASCII. */
const endOf = (text: string, end: 0 | -1): string =>
  Array.from(text, (character) => lowered(character).at(end)).join("")

const mostSpellings = 256

/** All that `lower` may make of a text in any case, unless there is too much. */
const spellingsOf = (text: string): ReadonlyArray<string> | undefined => {
  let spellings = [""]
  for (const character of text) {
    const forms = lowered(character)
    spellings = spellings.flatMap((start) => forms.map((form) => start + form))
    if (spellings.length > mostSpellings) return undefined
  }
  return spellings
}

const lastCharacter = "\u{10ffff}"

export const patterns = ({ isAmong, matches }: Matcher): Pick<Dialect, "like" | "caseless"> => ({
  like: (value, { get }, ignoreCase) => matches(value, get, ignoreCase ? anyCase : itself),
  caseless: {
    // The range is for an index, and is all that a text in ASCII needs.
    equals: (value, { get }) =>
      once(value.sql, (v) => {
        const [low, high] = ([0, -1] as const).map((end) => (bindings: Bindings) => endOf(get(bindings), end))
        const pattern = (bindings: Bindings): string =>
          low(bindings) === high(bindings) ? "%" : literalPattern(get(bindings))
        return sql`(lower(${v}) BETWEEN ${low} AND ${high} AND ${matches({ ...value, sql: v }, pattern, lowered)})`
      }),
    isIn: (value, { get }) =>
      once(value.sql, (v) => {
        const spelled: Parameter = (bindings) =>
          JSON.stringify(get(bindings).flatMap((text) => spellingsOf(text) ?? []))
        const others = (bindings: Bindings): ReadonlyArray<string> => get(bindings).filter((text) => !spellingsOf(text))
        // With no such texts, the range is empty.
        const low: Parameter = (bindings) => (others(bindings).length === 0 ? null : "")
        return sql`(lower(${v}) IN (SELECT value FROM json_each(${spelled})) OR lower(${v}) BETWEEN ${low} AND x'' AND ${isAmong(v, others)})`
      }),
    like: (value, { get }, isPrefix) => {
      if (!isPrefix) return matches(value, get, lowered)
      const start = (bindings: Bindings): string => translateLike(get(bindings), { "%": "", _: "" }, String)
      const low: Parameter = (bindings) => endOf(start(bindings), 0)
      const high: Parameter = (bindings) => endOf(start(bindings), -1) + lastCharacter.repeat(4)
      return once(
        value.sql,
        (v) => sql`(lower(${v}) BETWEEN ${low} AND ${high} AND ${matches({ ...value, sql: v }, get, lowered)})`
      )
    }
  }
})
