/** Comparisons with operands, and between keys. The server converts between any two types, and rarely as is meant. */
import * as Result from "effect/Result"
import { unsupported } from "../../errors.ts"
import type { Comparison } from "../../parse/ir.ts"
import { type SqlType, sqlType } from "../../sql/database.ts"
import { type Argument, type Dialect, relies, type Value } from "../../sql/dialect.ts"
import { type Bindings, isName, type Parameter, type Sql, sql } from "../../sql/text.ts"
import { isNumeric, isTextual, isTime } from "../../values/codec.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import { bound, type Convert, isMixed, pathOf } from "../binding.ts"
import { isDecimal, jsonList, translateLike } from "../emulation.ts"
import { asExactText, exactText, prevailing } from "./collations.ts"
import { normalized } from "./json.ts"
import {
  anyDecimal,
  bindingOf,
  equatable,
  inCharacterSet,
  isAmong,
  jsonText,
  listed,
  relianceOf,
  rowsOf,
  scalarOf
} from "./lists.ts"
import { isText, numberText, withOwnDigits, zoneOf } from "./select.ts"
import { noSubqueryCache, sortedLength } from "./settings.ts"

export const decimal: SqlType = sqlType("decimal", { kind: "decimal", digits: undefined, whole: false })

export const isLongText = ({ type }: Value): boolean =>
  type !== undefined && /^(medium|long)?(text|blob)$/.test(type.base)

export const isEnum = ({ type }: Value): boolean => type?.base === "enum" || type?.base === "set"

/** A value in the form in which it compares as its field does. Beside a number, an ENUM would be its position. */
export const comparable = (value: Value): Value => {
  const { codec, form, sql: column, type } = value
  // A field that is no document reads a JSON column's text. Beside JSON, an operand would be a JSON string.
  if (type?.base === "json" && codec.kind !== "json") {
    return comparable({ ...value, sql: [asExactText(column), relies(value)], type: exactText })
  }
  const text = isEnum(value) ? sql`CONCAT(${column})` : column
  if (codec.kind === "boolean" && isText(type)) {
    return { ...value, sql: sql`(${text} IN ('1', 'true'))${relies(value)}`, type: decimal }
  }
  const isInDocument = type === exactText && isDecimal(codec)
  const isSpelled =
    isInDocument || (isNumeric(codec) && (isText(type) || (form === "fragment" && codec.kind !== "number")))
  if (!isSpelled) return value
  return codec.kind === "number"
    ? { ...value, sql: sql`(${text} + 0e0)`, type: sqlType("double", { kind: "float" }) }
    : { ...value, sql: sql`CAST(${text} AS ${anyDecimal})`, type: decimal }
}

/** Whether a value is, or may be, a FLOAT, which is not the number that it is read as. */
const mayBeFloat = ({ codec, type }: Value): boolean => codec.kind === "number" && (type?.base ?? "float") === "float"

/** The FLOAT that is read as 0.1 is not 0.1. The first test is for an index, and the second decides. */
const compareNumber = (value: Value, operator: Comparison, number: (bindings: Bindings) => number): Sql => {
  const low: Parameter = (bindings) =>
    Math.max(-Number.MAX_VALUE, Math.min(number(bindings), Math.fround(number(bindings))))
  const high: Parameter = (bindings) =>
    Math.min(Number.MAX_VALUE, Math.max(number(bindings), Math.fround(number(bindings))))
  const near =
    operator === "=" ? sql`BETWEEN ${low} AND ${high}` : operator[0] === "<" ? sql`<= ${high}` : sql`>= ${low}`
  return sql`(${isName(value.sql) ? sql`${value.sql} ${near} AND ` : ""}${numberText(value)} + 0e0 ${operator} ${number})`
}

/** Whether a field has the text of a document that MySQL has parsed, and so has not kept as it was written. */
const isRespelled = ({ codec, type }: Value): boolean => type?.base === "json" && isTextual(codec) && !isDecimal(codec)

const toDocument: Convert = (wire) =>
  Result.isSuccess(Result.try(() => JSON.parse(wireText(wire)))) ? wire : undefined

export const compare = (given: Value, operator: Comparison, operand: Argument<Wire>, stored: boolean): Sql => {
  if (isRespelled(given) && operator === "=" && !stored) {
    return sql`${normalized(given.sql)} = ${normalized(bound(given, operator, operand, false, toDocument))}${relies(given)}`
  }
  const value = comparable(given)
  const { codec, sql: column } = value
  if (codec.kind === "json") return sql`${normalized(column)} = ${normalized(operand.get)}`
  const binding = bindingOf(value, operand)
  const bind = (convert: Convert): Parameter => bound(given, operator, operand, stored, convert)
  const notes = [relianceOf(value, binding), value.type?.base === "double" ? relies(value) : ""]
  if (mayBeFloat(value)) return compareNumber(value, operator, (bindings) => Number(bind(binding.convert)(bindings)))
  const scalar = scalarOf(value, operand, binding, bind)
  if (isTime(codec) && !stored && operator !== "<" && operator !== ">=") {
    // A `Date` stands for all the times that are read as it.
    const last: Convert = (wire) => binding.convert(wire)?.toString().replace(/000$/, "999")
    const end = scalarOf(value, operand, { ...binding, convert: last }, bind)
    return [operator === "=" ? sql`${column} BETWEEN ${scalar} AND ${end}` : sql`${column} ${operator} ${end}`, notes]
  }
  // A page must compare as much of a text as the sort has looked at.
  const cut = (text: Sql): Sql => (stored && isLongText(value) ? sql`LEFT(${text}, ${String(sortedLength)})` : text)
  const other = operator === "=" && binding.type === undefined ? equatable(value, operand, scalar) : scalar
  return sql`${cut(column)} ${operator} ${cut(other)}${notes}`
}

export const isIn = (given: Value, operand: Argument<ReadonlyArray<Wire>>): Sql => {
  const value = comparable(given)
  const { codec, sql: column } = value
  if (codec.kind === "json" || isRespelled(given)) {
    const documents = (bindings: Bindings): ReadonlyArray<Wire> =>
      codec.kind === "json"
        ? operand.get(bindings)
        : operand.get(bindings).filter((wire) => toDocument(wire) !== undefined)
    const rows = rowsOf(jsonText((bindings) => jsonList(documents(bindings), String)))
    const notes = [noSubqueryCache, codec.kind === "json" ? "" : relies(given)]
    return sql`EXISTS (SELECT 1 FROM ${rows} WHERE ${normalized(given.sql)} = ${normalized("_l.v")})${notes}`
  }
  const binding = bindingOf(value, operand)
  const list = listed(value, operand, binding)
  if (!isTime(codec) && !mayBeFloat(value)) {
    return sql`${isAmong(column, list)}${relianceOf(value, binding)}${binding.type === "DOUBLE" ? relies(value) : ""}`
  }
  // What is looked for is the value as it is read, which no index has. The range of the list lets one help.
  const read = isTime(codec)
    ? sql`CAST(${column} AS DATETIME(6)) - INTERVAL MICROSECOND(${column}) % 1000 MICROSECOND`
    : sql`${numberText(value)} + 0e0`
  const end = (operator: "<=" | ">="): Sql => {
    const isBeyond = (a: Wire, b: Wire): boolean =>
      (binding.convert(a) ?? 0) < (binding.convert(b) ?? 0) === (operator === ">=")
    const get = (bindings: Bindings): Wire =>
      operand.get(bindings).reduce<Wire>((last, wire) => (last === null || isBeyond(wire, last) ? wire : last), null)
    return compare(value, operator, { ...operand, get }, false)
  }
  return sql`(${end(">=")} AND ${end("<=")} AND ${isAmong(read, list)})`
}

/** A backslash means one thing or another by `sql_mode`, so patterns escape with `!`. */
const likePattern = (pattern: string): string =>
  translateLike(pattern, { "%": "%", _: "_" }, (character) => ("%_!".includes(character) ? `!${character}` : character))

/** An index has the column's own collation. It can find a pattern's start, as far as every character set has it. */
export const startOf =
  (pattern: Argument<string>): Parameter =>
  (bindings) =>
    `${/^[ #-$&-[\]^`-~]*/.exec(pattern.get(bindings))?.[0]}%`

export const like = (given: Value, pattern: Argument<string>, ignoreCase: boolean): Sql => {
  const { sql: value } = given
  const exact = (text: Sql): Sql => {
    const converted = sql`CONVERT(${text} USING utf8mb4) COLLATE utf8mb4_bin`
    return ignoreCase ? sql`LOWER(${converted})` : converted
  }
  const test = sql`${exact(withOwnDigits(given))} LIKE ${exact((bindings) => likePattern(pattern.get(bindings)))} ESCAPE '!'${given.type === undefined ? "" : zoneOf(given)}`
  if (ignoreCase || !isName(value)) return test
  return sql`(${value} LIKE ${startOf(pattern)} AND ${test})`
}

const spelling = (value: Value): Sql => sql`CAST(CONVERT(${withOwnDigits(value)} USING utf8mb4) AS BINARY)`

/**
 * The number that a key of text spells, or NULL. A cast of other text would warn, and a warning fails a write, and on
 * MySQL a recursion too. The pattern has no question mark, which a driver may take for a parameter.
 */
const numberIn = (key: Value, { type }: Value): Sql => {
  const text = isEnum(key) ? sql`CONCAT(${key.sql})` : key.sql
  const exponent = type?.holds.kind === "float" ? "(e(-|)[0-9]{1,2}|)" : ""
  return sql`IF(${text} REGEXP '^(-|)[0-9]{1,35}([.][0-9]+|)${exponent}$', CAST(${text} AS ${anyDecimal}), NULL)`
}

export const matches: Dialect["matches"] = (target, owner, { path }) => {
  const document = [target, owner].find(({ type }) => type?.base === "json")
  if (document !== undefined) {
    throw unsupported(
      path,
      `${pathOf(document)} is a JSON column, which MySQL cannot match as a key. Use a generated column of text.`
    )
  }
  const isBytes = [target, owner].some(({ type }) => type?.holds.kind === "bytes" || type?.holds.kind === "time")
  if (!isBytes && isMixed(target, owner, ({ type }) => isText(type))) {
    // These match as their text, where the server would take '13 apples' for 13. The first test is for an index.
    const isNumber = target.type?.base !== "uuid" && !target.type?.base.startsWith("inet")
    const near = isText(target.type)
      ? inCharacterSet(target, withOwnDigits(owner))
      : isNumber
        ? numberIn(owner, target)
        : owner.sql
    return sql`${target.sql} = ${near} AND ${spelling(target)} = ${spelling(owner)}`
  }
  if (!isText(target.type) || !isText(owner.type))
    return sql`${target.sql} = ${owner.sql}${[target, owner].map(zoneOf)}`
  const collation = prevailing(target.type.collation ?? "", owner.type.collation ?? "")
  if (collation === undefined) {
    const message =
      `The collations of ${pathOf(owner)}, ${owner.type.collation}, and of ${pathOf(target)}, ${target.type.collation}, cannot be compared. ` +
      "Give both columns one collation."
    throw unsupported(path, message)
  }
  // A key that was sent is text of no particular column, so it is given the collation that a join would have.
  const winner = collation === target.type.collation ? target : owner
  const isSame = target.type.collation === owner.type.collation
  const key =
    owner.form === "key" && !isSame ? [inCharacterSet(winner, owner.sql), relies(target), relies(owner)] : owner.sql
  return sql`${target.sql} = ${key}${isSame ? "" : noSubqueryCache}`
}
