/** Writes JavaScript. Whatever came from the database goes through `literal`, or has been made an identifier. */
import { literal } from "../../literal.ts"

const width = 120

export const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)

/** A key in an object literal. There a plain `__proto__` would set the prototype, even in quotes. */
export const property = (name: string): string =>
  name === "__proto__" ? `[${literal(name)}]` : isIdentifier(name) && !/\p{Cf}/u.test(name) ? name : literal(name)

const indent = (text: string): string => text.replace(/^/gm, "  ")

/** Items between brackets, each on its own line. */
export const block = (open: string, items: ReadonlyArray<string>, close: string): string =>
  `${open}\n${indent(items.join(",\n"))}\n${close}`

/** Items between brackets, on one line if that fits after `used` columns. */
export const group = (open: string, items: ReadonlyArray<string>, close: string, used: number): string => {
  const space = open.endsWith("{") ? " " : ""
  const line = `${open}${space}${items.join(", ")}${space}${close}`
  return used + line.length < width && !line.includes("\n") ? line : block(open, items, close)
}

export const oneOrMore = (names: ReadonlyArray<string>): string =>
  names.length === 1 ? literal(names[0]) : `[${names.map(literal).join(", ")}]`
