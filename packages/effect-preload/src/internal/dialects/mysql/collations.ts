/** Character sets and collations. */
import { type SqlType, sqlType } from "../../sql/database.ts"
import { type Sql, sql } from "../../sql/text.ts"
import { wireText } from "../../values/wire.ts"
import type { Convert } from "../binding.ts"

const charsetOf = (collation: string): string => collation.replace(/_.*/, "").replace(/^utf8$/, "utf8mb3")

const isUnicode = (charset: string): boolean => /^(utf|ucs)/.test(charset)

/** Whether the server converts text in the character set `from` to `to` by itself, as it does when nothing can be lost. */
const converts = (from: string, to: string): boolean =>
  from === "ascii" || (isUnicode(to) && !isUnicode(from)) || (from === "utf8mb3" && to === "utf8mb4")

/**
 * The collation by which the server compares two columns, or `undefined` if it refuses to, with "Illegal mix of
 * collations". Within a character set a binary collation prevails over any other kind, and across two, the collation of
 * the set that the other converts to.
 */
export const prevailing = (a: string, b: string): string | undefined => {
  const beats = (one: string, other: string): boolean =>
    charsetOf(one) === charsetOf(other)
      ? one.endsWith("_bin") && !other.endsWith("_bin")
      : converts(charsetOf(other), charsetOf(one))
  return a === b || beats(a, b) ? a : beats(b, a) ? b : undefined
}

/** The characters that the commonest narrow sets lack. MySQL's latin1 is Windows-1252. */
const lacking: Readonly<Record<string, RegExp | undefined>> = {
  ascii: /\P{ASCII}/u,
  latin1: /[^\p{ASCII}\xa0-\xff€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ]/u,
  utf8mb3: /[\u{10000}-\u{10ffff}]/u
}

export const toCharacters =
  (collation: string | undefined): Convert =>
  (wire) =>
    wire instanceof Uint8Array
      ? wire
      : lacking[charsetOf(collation ?? "")]?.test(wireText(wire))
        ? undefined
        : wireText(wire)

/** Text that equals only itself. The two servers have different names for the collation in which trailing spaces count. */
export const exactText: SqlType = {
  ...sqlType("longtext", { kind: "text" }),
  characterSet: "utf8mb4",
  collation: "/*M! utf8mb4_nopad_bin */ /*!80000 utf8mb4_0900_bin */"
}

export const asExactText = (text: Sql): Sql =>
  sql`(CONVERT(${text} USING utf8mb4) COLLATE ${exactText.collation ?? ""})`
