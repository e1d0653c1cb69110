/**
 * Comparisons in lower case. The last test of each decides. Those before it are for an index: on `LOWER(column)`, which
 * MariaDB cannot have, or on the column itself if its collation ignores case, and maybe accents too.
 */
import { type Argument, type Caseless, relies, type Value } from "../../sql/dialect.ts"
import { connect, isName, type Sql, sql } from "../../sql/text.ts"
import { wireText } from "../../values/wire.ts"
import { asExactText, exactText } from "./collations.ts"
import { like, startOf } from "./compare.ts"
import { inCharacterSet, isAmong, listed } from "./lists.ts"
import { isText, withOwnDigits, zoneOf } from "./select.ts"

const lower = (text: Sql): Sql => sql`LOWER(${text})`

/** Turkish has its own pairs of letters, and the older character sets leave some letters out. */
const isIndexable = ({ sql: column, type }: Value): boolean =>
  isName(column) && isText(type) && /^(utf8|ascii)(?!.*(turkish|_tr_))/.test(type.collation ?? "")

const isCaseless = (value: Value): boolean => isIndexable(value) && value.type?.collation?.endsWith("_ci") === true

/** `test` compares a value with the operands, each of which it passes through `map`. */
const tests = (value: Value, test: (value: Value, map: (text: Sql) => Sql) => Sql): Sql => {
  const exact = { ...value, sql: asExactText(withOwnDigits(value)), type: exactText, origin: undefined }
  return connect("AND", [
    ...(isCaseless(value) ? [test(value, (text) => text)] : []),
    ...(isIndexable(value) ? [test(value, lower)] : []),
    [test(exact, lower), value.type === undefined ? "" : zoneOf(value)]
  ])
}

const asText = { convert: wireText, type: undefined }

export const caseless: Caseless = {
  equals: (given, text) =>
    tests(given, (value, map) => sql`${map(value.sql)} = ${map(inCharacterSet(value, text.get))}`),
  isIn: (given, texts: Argument<ReadonlyArray<string>>) =>
    tests(given, (value, map) => isAmong(map(value.sql), listed(value, texts, asText, map))),
  like: (value, pattern, isPrefix) =>
    isPrefix && isCaseless(value)
      ? sql`(${value.sql} LIKE ${startOf(pattern)}${relies(value)} AND ${like(value, pattern, true)})`
      : like(value, pattern, true)
}
