/** Turns SQL names into the names that a person would give in JavaScript. */

const capitalize = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase())

export const wordsOf = (name: string): ReadonlyArray<string> =>
  name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    .split(/(?:[\P{ID_Continue}\p{Pc}\p{Cf}])+/u)
    .filter(Boolean)
    .map((word) => word.toLowerCase())

/** Joins names into one identifier, which is empty if they have no letter or digit. */
export const camelCase = (...names: ReadonlyArray<string>): string =>
  names
    .flatMap(wordsOf)
    .map((word, index) => (index === 0 ? word : capitalize(word)))
    .join("")
    .replace(/^(?=\P{ID_Start})/u, "_")

export const pascalCase = (...names: ReadonlyArray<string>): string => capitalize(camelCase(...names))

const irregular = [
  ["person", "people"],
  ["child", "children"],
  ["man", "men"],
  ["woman", "women"],
  ["quiz", "quizzes"],
  ["analysis", "analyses"],
  ["movie", "movies"],
  ["cookie", "cookies"],
  ["cache", "caches"],
  ["menu", "menus"],
  ["sku", "skus"],
  ["hero", "heroes"],
  ["shelf", "shelves"],
  ...["status", "alias", "bus", "bonus", "campus"].map((word) => [word, `${word}es`]),
  ...["data", "metadata", "media", "news", "series", "species", "staff", "info", "feedback"].map((word) => [word, word])
]

/** Changes the last word of a name. */
const inflect = (name: string, form: 0 | 1, regular: (word: string) => string): string => {
  const words = wordsOf(name)
  const last = words.at(-1) ?? ""
  const changed =
    irregular.find((forms) => forms.includes(last))?.[form] ?? (/[a-z]$/.test(last) ? regular(last) : last)
  return camelCase(...words.slice(0, -1), changed)
}

export const singular = (name: string): string =>
  inflect(name, 0, (word) =>
    /..ies$/.test(word) ? `${word.slice(0, -3)}y` : word.replace(/(?<=ss|x|[cs]h)es$|(?<=.[^siu])s$/, "")
  )

export const plural = (name: string): string =>
  inflect(singular(name), 1, (word) =>
    /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : /(s|x|z|[cs]h)$/.test(word) ? `${word}es` : `${word}s`
  )

/** What no key of a row, a filter or a catalog can be: `through` is a junction's, and the rest every object has. */
export const reservedKeys: ReadonlyArray<string> =
  "through constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf".split(" ")

/** What no constant of the generated module can be. */
export const reservedIdentifiers: ReadonlyArray<string> = `
  db Association Catalog Schema Table Object Promise Infinity arguments await break case catch class const continue
  debugger default delete do else enum eval export exports extends false finally for function globalThis if implements
  import in instanceof interface let module new null package private protected public require return static super switch
  this throw true try typeof undefined var void while with yield`
  .trim()
  .split(/\s+/)

/** Gives out the first candidate that is still free, or else the last with a number. */
export type Namer = (...candidates: ReadonlyArray<string>) => string

export const makeNamer = (reserved: Iterable<string>): Namer => {
  const taken = new Set(["", ...reserved])
  return (...candidates) => {
    let name = candidates.find((candidate) => !taken.has(candidate))
    for (let number = 2; name === undefined || taken.has(name); number++) name = `${candidates.at(-1)}${number}`
    taken.add(name)
    return name
  }
}
