/** Equality and containment of JSON. In MariaDB a document is only text, and in both, containment is looser than ours. */
import * as Hex from "effect/encoding/Hex"
import type { SqlType } from "../../sql/database.ts"
import type { Value } from "../../sql/dialect.ts"
import { type Bindings, type Parameter, type Sql, sql } from "../../sql/text.ts"
import { type Codec, isNumeric } from "../../values/codec.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import { jsonList } from "../emulation.ts"
import { exactText } from "./collations.ts"
import { anyDecimal, jsonText, rowsOf } from "./lists.ts"
import { noSubqueryCache } from "./settings.ts"

/** Text that has backslashes, whose meaning in an ordinary literal depends on `sql_mode`. */
const inHex = (text: string): string => `_utf8mb4 X'${Hex.encode(text)}'`

const respellings = [
  [String.raw`\\`, String.raw`\u005c`],
  [String.raw`\u005C`, String.raw`\u005c`],
  [String.raw`\"`, String.raw`\u0022`]
].map(([from, to]) => `, ${inHex(from)}, ${inHex(to)})`)

/** In a quoted document, the first of the two backslashes of each escape that JSON does not need. */
const needlessEscape = inHex(String.raw`\\(?=\\(?:/|u(?!00[01]|0022|005c)))`)

/**
 * MariaDB compares strings as they are escaped, and PHP and Python escape all that is not ASCII. So the whole document is
 * quoted as one string in which only those escapes still count, and is then unquoted. Quotes and backslashes must stay
 * escaped, and are first given one spelling.
 */
const unescaped = (document: Sql): Sql =>
  sql`/*M! JSON_UNQUOTE(REGEXP_REPLACE(JSON_QUOTE(${"REPLACE(".repeat(respellings.length)}CONVERT( */ ${document} /*M! USING utf8mb4)${respellings.join("")}), ${needlessEscape}, '')) */`

/** A form in which equal documents compare equal. */
export const normalized = (document: Sql): Sql => sql`/*M! JSON_NORMALIZE*/(JSON_EXTRACT(${unescaped(document)}, '$'))`

const normalDocument: SqlType = { ...exactText }

/** A document that is stored as text, which would be grouped by its spelling, in that form. */
export const groupable = (value: Value): Value =>
  value.codec.kind !== "json" || value.type?.base === "json" || value.type === normalDocument
    ? value
    : { ...value, sql: normalized(value.sql), type: normalDocument, form: "calculation" }

/** The paths to the elements of any array that stands where `value` has something else. */
const strayElements = (value: unknown, path: string): ReadonlyArray<string> => {
  // MariaDB also lets the operand's array within an array stand for its elements. Every document has the path `$`.
  if (Array.isArray(value) && value.some(Array.isArray)) return ["$"]
  if (Array.isArray(value)) return value.flatMap((each) => strayElements(each, `${path}[*]`))
  const entries = typeof value === "object" && value !== null ? Object.entries(value) : []
  return [`${path}[*]`, ...entries.flatMap(([key, each]) => strayElements(each, `${path}.${JSON.stringify(key)}`))]
}

/** A string, which is passed over, or a bracket. It is bound, since the meaning of a backslash depends on `sql_mode`. */
const stringOrBracket = String.raw`"(?:[^"\\]++|\\.)*+"|[\[\]{}]`

const boxes = { "{": '{"o":{', "}": "}}", "[": '{"a":[', "]": "]}" }

/**
 * A document with each array and each object inside an object that says which it is. A tab first marks the brackets,
 * since no JSON string has one. The servers have different names for what a pattern matched.
 */
const boxed = (document: Sql): Sql => {
  const marking = jsonText(sql`REPLACE(${() => "\t$0"}, '$', /*M! CHAR(92) */ /*!80000 '$' */)`)
  const marked = sql`REGEXP_REPLACE(${jsonText(document)}, ${jsonText(() => stringOrBracket)}, ${marking})`
  return Object.entries(boxes).reduce(
    (text, [bracket, box]) => sql`REPLACE(${text}, ${() => `\t${bracket}`}, '${box}')`,
    marked
  )
}

/**
 * JSON_CONTAINS lets an array stand for any of its elements, at every depth. Few documents have an array where the
 * operand has none, and those are tested again with their arrays boxed.
 */
export const jsonContains = (stored: Sql, wanted: Parameter): Sql => {
  const document = unescaped(stored)
  const paths: Parameter = (bindings) =>
    JSON.stringify([...new Set(strayElements(JSON.parse(String(wanted(bindings))), "$"))])
  const isPlain = sql`NOT EXISTS (SELECT 1 FROM ${rowsOf(jsonText(paths))} WHERE JSON_EXTRACT(${document}, JSON_UNQUOTE(_l.v)) IS NOT NULL)`
  // At the top, an array does contain each scalar that is one of its elements.
  const inArray: Parameter = (bindings) => String(wanted(bindings)).replace(/^[^[{].*/s, "[$&]")
  const isExact = sql`JSON_CONTAINS(${boxed(document)}, ${boxed(unescaped(inArray))})`
  return sql`(JSON_CONTAINS(${document}, ${unescaped(wanted)}) AND (${isPlain} OR ${isExact}))${noSubqueryCache}`
}

/** MariaDB's JSON_CONTAINS would compare numbers as doubles, and strings by how they are escaped. */
export const hasElements = (
  array: Sql,
  element: Pick<Codec, "kind">,
  wanted: (bindings: Bindings) => ReadonlyArray<Wire>,
  all: boolean
): Sql => {
  const numbers = element.kind === "number" ? "DOUBLE" : anyDecimal
  const type = isNumeric(element) ? numbers : element.kind === "boolean" ? "DOUBLE" : "LONGTEXT CHARACTER SET utf8mb4"
  const json: Parameter = (bindings) =>
    jsonList(wanted(bindings), (wire) => JSON.stringify(typeof wire === "boolean" ? wire : wireText(wire)))
  const same = type.includes("TEXT") ? "CAST(_a.v AS BINARY) = CAST(_l.v AS BINARY)" : "_a.v = _l.v"
  // MySQL does not see that the argument of a JSON_TABLE refers to an outer row, unless a derived table passes it on.
  // MariaDB does, and has no such derived tables.
  const held = sql`JOIN /*M! JSON_TABLE( */ /*!80000 (SELECT */ ${array} /*!80000 AS v) _d JOIN JSON_TABLE(_d.v */, '$[*]' COLUMNS (v ${type} PATH '$')) _a ON ${same}`
  const found = sql`(SELECT count(DISTINCT _l.i) FROM JSON_TABLE(${jsonText(json)}, '$[*]' COLUMNS (i FOR ORDINALITY, v ${type} PATH '$')) _l ${held})${noSubqueryCache}`
  return all ? sql`(${array} IS NOT NULL AND ${found} = ${(bindings) => wanted(bindings).length})` : sql`${found} > 0`
}
