/** Finds the tables that a noun names, whatever its number, its letter case and the prefix that the tables share. */
import type { SqlTable } from "../../../sql/database.ts"
import { plural, singular, wordsOf } from "../words.ts"

/** A name without what naming conventions change. */
const spell = (name: string): string => wordsOf(name).join("")

/** Endings, each with a plural that English may give it. A plural that no one would write is the name of no table. */
const irregularEndings: ReadonlyArray<readonly [RegExp, string]> = [
  [/person$/, "people"],
  [/child$/, "children"],
  [/man$/, "men"],
  [/(?<=[ml])ouse$/, "ice"],
  [/oo(?=(t|th|se)$)/, "ee"],
  [/(?<=^ox)$/, "en"],
  [/fe?$/, "ves"],
  [/is$/, "es"],
  [/us$/, "i"],
  [/um$|(?<=ri|men)on$/, "a"],
  [/[ei]x$/, "ices"],
  [/(?<=a)$/, "e"],
  [/(?<=eau)$/, "x"],
  [/z$/, "zzes"],
  [/(?<=[osxz]|[cs]h)$/, "es"],
  [/$/, "s"]
]

/** The spellings that a table of these things might have. */
export const formsOf = (noun: string): ReadonlySet<string> => {
  const one = spell(noun)
  const irregular = irregularEndings.map(([ending, replacement]) => one.replace(ending, replacement))
  return new Set([one, spell(plural(noun)), ...irregular])
}

/** The first words that all the tables have, or nearly all: a migration tool's own table lacks them. */
const sharedPrefix = (names: ReadonlyArray<ReadonlyArray<string>>, total = names.length): ReadonlyArray<string> => {
  const counts = new Map<string, number>()
  for (const words of names) if (words.length > 1) counts.set(words[0], (counts.get(words[0]) ?? 0) + 1)
  const [word] = [...counts].find(([, count]) => count >= Math.max(2, total * 0.75)) ?? []
  if (word === undefined) return []
  const rests = names.flatMap(([first, ...rest]) => (first === word ? [rest] : []))
  return [word, ...sharedPrefix(rests, total)]
}

export interface Nouns {
  /** The tables that a noun names. Those of the schema `near` hide any others. */
  readonly tablesNamed: (noun: string, near: string) => ReadonlyArray<SqlTable>
  /** The words of a table's name, after the prefix. */
  readonly wordsOf: (table: SqlTable) => ReadonlyArray<string>
}

export const makeNouns = (tables: ReadonlyArray<SqlTable>): Nouns => {
  const prefixOf = (schema: string): ReadonlyArray<string> => {
    const names = tables.flatMap((table) => (table.schema === schema ? [wordsOf(table.name)] : []))
    const prefix = sharedPrefix(names)
    // Beside `orders`, the first word of `order_items` and `order_notes` is part of what they are.
    const end = prefix.findIndex((_, index) => {
      const forms = formsOf(prefix.slice(0, index + 1).join("_"))
      return names.some((words) => forms.has(words.join("")))
    })
    return end < 0 ? prefix : prefix.slice(0, end)
  }
  const prefixes = new Map(Array.from(new Set(tables.map(({ schema }) => schema)), (name) => [name, prefixOf(name)]))
  const ownWords = ({ name, schema }: SqlTable): ReadonlyArray<string> => {
    const [words, prefix] = [wordsOf(name), prefixes.get(schema) ?? []]
    const hasPrefix = words.length > prefix.length && prefix.every((word, index) => words[index] === word)
    return hasPrefix ? words.slice(prefix.length) : words
  }
  const bySpelling = new Map<string, Array<SqlTable>>()
  for (const table of tables) {
    for (const spelling of new Set([spell(table.name), ownWords(table).join("")]))
      bySpelling.set(spelling, [...(bySpelling.get(spelling) ?? []), table])
  }
  return {
    wordsOf: ownWords,
    tablesNamed: (noun, near) => {
      // Some schemas keep the plural in a key, as in `users_id`.
      const forms = spell(noun) === "" ? [] : [...formsOf(noun), spell(singular(noun))]
      const found = [...new Set(forms.flatMap((form) => bySpelling.get(form) ?? []))]
      const nearby = found.filter(({ schema }) => schema === near)
      return nearby.length > 0 ? nearby : found
    }
  }
}
