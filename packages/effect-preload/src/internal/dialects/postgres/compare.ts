/**
 * Comparisons with operands. A parameter is sent as text, and takes a cast where its column's type is built in, so that
 * the statement fails if the column has become something else.
 */
import type { Containment } from "../../operator.ts"
import type { Comparison } from "../../parse/ir.ts"
import type { Holds, SqlType } from "../../sql/database.ts"
import { type Argument, type Dialect, relies, type Traits, type Value } from "../../sql/dialect.ts"
import { list, type Parameter, type Sql, sql } from "../../sql/text.ts"
import { isIntegral, isNumeric, isTextual, isTime, spelledAsText } from "../../values/codec.ts"
import { readBoolean, readBytes } from "../../values/convert.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import { bound, type Convert, convertAll, misfitting, toInteger } from "../binding.ts"
import { anyText, isAmongAnyTimes, isCutToDate, typedBeside } from "./general.ts"
import { toAddress, toFloat, toJson, toLabel, toNumeric, toText, toTimeOfDay, toUuid } from "./literals.ts"
import { lender } from "./names.ts"
import { isPlainText, isVector } from "./select.ts"
import { following, timeOperand } from "./times.ts"

/** Most texts have nothing to escape, and looking for it takes a fraction of the time that replacing does. */
const escaped = (text: string): string =>
  text.includes('"') || text.includes("\\") ? text.replace(/[\\"]/g, "\\$&") : text

export const arrayLiteral = (wires: ReadonlyArray<Wire>): string => {
  const element = (wire: Wire): string | number =>
    typeof wire === "number" ? wire : wire === null ? "NULL" : `"${escaped(wireText(wire))}"`
  return `{${wires.map(element).join(",")}}`
}

/** How the operands of a value are bound. */
export interface Binding {
  readonly convert: Convert
  /** The type to cast to. Without one, the server gives a parameter the type of the value beside it. */
  readonly cast: string | undefined
  /** Whether another type of column would take this parameter too, and give other rows. */
  readonly isLoose: boolean
}

const ofNumber = ({ codec }: Value, { base, holds }: SqlType, { small, whole }: Traits, equality: boolean): Binding => {
  if (holds.kind === "float") {
    const isSingle = base === "float4" && !isIntegral(codec)
    return { convert: toFloat(isSingle ? Math.fround : Number), cast: isSingle ? base : "float8", isLoose: true }
  }
  if (holds.kind === "decimal" || !(whole || equality)) return { convert: toNumeric, cast: "numeric", isLoose: false }
  // 3000000000 or 1.5 is a fair thing to look for in an int4, and finds nothing.
  return { convert: toInteger, cast: small && base !== "int8" ? "int4" : "int8", isLoose: !whole }
}

const holdsNumbers = ({ kind }: Holds): boolean => ["integer", "bigint", "decimal", "float"].includes(kind)

/** `undefined` where only the general form will do. */
export const bindingOf = (value: Value, traits: Traits, equality: boolean): Binding | undefined => {
  const { codec, type } = value
  const exact = (convert: Convert, cast?: string): Binding => ({ convert, cast, isLoose: false })
  if (codec.kind === "json") return exact(toJson, "jsonb")
  // PGlite serializes a parameter by its inferred type, and takes text for every type but these two.
  if (codec.kind === "boolean") return exact(readBoolean, type?.holds.kind === "boolean" ? "bool" : undefined)
  if (codec.kind === "bytes") return exact(readBytes, type?.holds.kind === "bytes" ? "bytea" : undefined)
  if (type === undefined) return undefined
  const { base, holds } = type
  if (holdsNumbers(holds) && !isTime(codec)) return ofNumber(value, type, traits, equality)
  if (holds.kind === "time" && !isNumeric(codec)) {
    const cast = base === "date" && isTime(codec) ? "timestamp" : base
    return { convert: (wire) => timeOperand(wire, base === "timestamptz"), cast, isLoose: true }
  }
  if (codec.kind === "date" || (isNumeric(codec) && !isPlainText(value))) throw misfitting(value, "be compared with")
  if (holds.kind === "uuid") return exact(toUuid, "uuid")
  if (holds.kind === "enum") return exact(toLabel(value, holds.labels, equality))
  if (base === "inet" || base === "cidr") return exact(toAddress, "inet")
  if (base === "time" || base === "timetz") return exact(toTimeOfDay, base)
  return { convert: toText, cast: undefined, isLoose: isPlainText(value) }
}

/** A value in its base type, and as an expression. The planner folds it away, so an index still serves. */
export const bare = (value: Sql): Sql => sql`CASE WHEN TRUE THEN ${value} END`

/** Whether a field is a number, and its value may be the text of one. */
const isSpelledNumber = (value: Value): boolean =>
  isNumeric(value.codec) && (isPlainText(value) || (value.form === "fragment" && value.codec.kind !== "number"))

export const numeric: SqlType = {
  type: "numeric",
  base: "numeric",
  holds: { kind: "decimal", digits: undefined, whole: false },
  collation: undefined
}

/** A value in the form in which it compares as its field does. */
export const comparable = (value: Value): Value => {
  const { codec, sql: column, type } = value
  if (isSpelledNumber(value)) return { ...value, sql: sql`${column}::numeric`, type: numeric }
  if (codec.kind !== "json") {
    // A domain over an enum has no operators of its own.
    const mayLackOperators = type === undefined ? codec.kind === "label" : type.isDomain && type.holds.kind === "enum"
    return mayLackOperators ? { ...value, sql: bare(column) } : value
  }
  if (type?.base === "jsonb") return value
  if (isVector(value)) return { ...value, sql: sql`${column}::text::jsonb` }
  // The operand has a number in quotes if the field reads it from a string.
  const quotes = codec.element ? isTextual(codec.element) : codec.leaf && spelledAsText.includes(codec.leaf)
  const isNumbers = /^_(int[248]|numeric|float[48])$/.test(type?.base ?? "")
  return { ...value, sql: sql`to_jsonb(${column}${quotes && isNumbers ? "::text[]" : ""})` }
}

/** A prepared statement remembers its parameters' types. PGlite prepares none, so an untyped parameter always suits. */
export type Reliance = (value: Value, binding: Binding) => Sql

export const relianceOf =
  (prepares: boolean): Reliance =>
  (value, { cast, isLoose }) =>
    isLoose && (prepares || cast !== undefined) ? relies(value) : ""

export const castTo = (parameter: Parameter, cast: string | undefined, suffix = ""): Sql =>
  cast === undefined ? parameter : [parameter, `::${cast}${suffix}`]

/** One operand. A driver types a small integer by itself, as an int4. */
export const scalarOf = (value: Value, binding: Binding, small: boolean, bind: (convert: Convert) => Parameter): Sql =>
  small && binding.convert === toInteger && value.type?.base !== "int2"
    ? bind(Number)
    : castTo(
        bind((wire) => {
          const converted = binding.convert(wire)
          return typeof converted === "number" ? String(converted) : converted
        }),
        binding.cast
      )

/** A `Date` stands for all the times that are read as it: those from it up to the next millisecond. */
const compareTime = (time: Sql, operator: Comparison, from: Sql, next: Sql): Sql => {
  if (operator === "=") return sql`(${time} >= ${from} AND ${time} < ${next})`
  return operator === "<="
    ? sql`${time} < ${next}`
    : operator === ">"
      ? sql`${time} >= ${next}`
      : sql`${time} ${operator} ${from}`
}

/** The same for a value that may be text, or a date. */
const compareAnyTime = (value: Value, operator: Comparison, operand: Argument<Wire>): Sql => {
  const text: Parameter = (bindings) => wireText(operand.get(bindings))
  const later: Parameter = (bindings) => {
    const given = wireText(operand.get(bindings))
    return /\.\d{3}Z/.test(given) ? following(given) : given
  }
  const [from, next] = [text, later].map((parameter) => typedBeside(value, parameter, operand, ""))
  const { sql: time } = value
  const hasTimeOfDay: Parameter = (bindings) => /[T ][0:.]*[1-9]/.test(wireText(operand.get(bindings)))
  const isCut = value.type === undefined && value.codec.kind === "dateText" && isCutToDate(time, hasTimeOfDay)
  const notBefore = sql`${time} >= ${from}${isCut ? sql` AND NOT (${isCut} AND ${time} = ${from})` : ""}`
  const notAfter = sql`${time} <= ${next} AND (${time} < ${next} OR ${time} = ${from})`
  switch (operator) {
    case "=":
      return sql`(${notBefore} AND ${notAfter})`
    case "<=":
      return sql`(${notAfter})`
    case ">=":
      return sql`(${notBefore})`
    case ">":
      return sql`(${time} >= ${next} AND ${time} <> ${from})`
    case "<":
      return isCut ? sql`(${time} <= ${from} AND (${time} < ${from} OR ${isCut}))` : sql`${time} < ${from}`
  }
}

export const compare =
  (reliance: Reliance) =>
  (given: Value, operator: Comparison, operand: Argument<Wire>, stored: boolean): Sql => {
    const value = comparable(given)
    const binding = bindingOf(value, operand, operator === "=" && !stored)
    const bind = (convert: Convert): Parameter => bound(given, operator, operand, stored, convert)
    if (isTime(value.codec) && !stored) {
      if (binding === undefined || value.type?.holds.kind !== "time") {
        return [compareAnyTime(value, operator, operand), relies(value)]
      }
      const later: Convert = (wire) => {
        const time = binding.convert(wire)
        return time && following(wireText(time))
      }
      const [from, next] = [binding.convert, later].map((convert) => castTo(bind(convert), binding.cast))
      return [compareTime(value.sql, operator, from, next), reliance(value, binding)]
    }
    if (binding === undefined) return sql`${value.sql} ${operator} ${typedBeside(value, bind(toText), operand, "")}`
    return sql`${value.sql} ${operator} ${scalarOf(value, binding, operand.small, bind)}${reliance(value, binding)}`
  }

export const compareRows =
  (reliance: Reliance): NonNullable<Dialect["compareRows"]> =>
  (pairs, operator) => {
    const columns: Array<Sql> = []
    const operands: Array<Sql> = []
    for (const [given, operand] of pairs) {
      const value = comparable(given)
      const binding = bindingOf(value, operand, false)
      // An extension's type may lack the operator class that this needs.
      if (binding === undefined || value.type?.holds.kind === "unknown") return undefined
      const bind = (convert: Convert): Parameter => bound(given, operator, operand, true, convert)
      columns.push(value.sql)
      operands.push([scalarOf(value, binding, operand.small, bind), reliance(value, binding)])
    }
    return sql`(${list(columns)}) ${operator} (${list(operands)})`
  }

export const listOf =
  (get: Argument<ReadonlyArray<Wire>>["get"], convert: Convert): Parameter =>
  (bindings) =>
    arrayLiteral(convertAll(get(bindings), convert))

export const isIn =
  (reliance: Reliance) =>
  (given: Value, operand: Argument<ReadonlyArray<Wire>>): Sql => {
    const value = comparable(given)
    const binding = bindingOf(value, operand, true)
    const all = listOf(operand.get, binding?.convert ?? toText)
    if (binding === undefined && value.codec.kind === "dateText") return isAmongAnyTimes(value, all, operand)
    const isTyped = binding !== undefined && (binding.cast !== undefined || !operand.many)
    // A subquery that names the value beside it cannot become a join, and so cannot use an index.
    const isLent = binding !== undefined && value.form === "column" && value.origin !== undefined
    const array = isTyped
      ? castTo(all, binding.cast, "[]")
      : isLent
        ? sql`COALESCE(${all}, ARRAY(${lender(value)}))`
        : typedBeside(value, all, operand, "[]")
    // The server hashes an array only in a fresh plan, and only if it has the column's very type. It always can a subquery.
    const any = operand.many ? sql`= ANY(SELECT unnest(${array}))` : sql`= ANY(${array})`
    const isCut =
      isTime(value.codec) &&
      (value.type === undefined || (value.type.holds.kind === "time" && value.type.base !== "date"))
    const read = isCut ? sql`date_trunc('milliseconds', ${value.sql} + interval '0')` : value.sql
    return sql`${read} ${any}${binding === undefined ? "" : reliance(value, binding)}`
  }

/** A value as the text that its field reads. */
export const textOf = (value: Value): Sql => {
  const isZoned = value.type === undefined ? value.codec.kind === "text" : value.type.base === "timestamptz"
  return isZoned && value.form !== "fragment" ? anyText(value.sql) : sql`${value.sql}::text`
}

export const like = (value: Value, pattern: Argument<string>, ignoreCase: boolean): Sql =>
  sql`${textOf(value)} ${ignoreCase ? "ILIKE" : "LIKE"} ${bound(value, "=", pattern, false, toText)}`

const integerBounds: Readonly<Record<string, number | undefined>> = { int2: 2 ** 15, int4: 2 ** 31 }

/** An element must fit the array's own type, since there are no operators between arrays of two types. */
const elementOf = (value: Value): Convert => {
  const { codec, type } = value
  if (type?.holds.kind !== "array" || codec.element === undefined) return toText
  const base = type.base.slice(1)
  const element = {
    ...value,
    codec: { ...codec, ...codec.element },
    type: { ...type, base, holds: type.holds.element }
  }
  const traits = { whole: false, small: false, short: false, many: false }
  const convert = type.holds.element.kind === "array" ? toText : (bindingOf(element, traits, true)?.convert ?? toText)
  const limit = integerBounds[base]
  return limit === undefined
    ? convert
    : (wire) => (Number(wire) < limit && Number(wire) >= -limit ? convert(wire) : undefined)
}

/** For an array inside a document, where a long number is a string, as it is on the wire. */
const hasElements = ({ sql: array }: Value, operator: Containment, { get }: Argument<ReadonlyArray<Wire>>): Sql => {
  const each = listOf(get, (wire) => toJson(JSON.stringify([wire instanceof Uint8Array ? wireText(wire) : wire])))
  return operator === "arrayContains"
    ? sql`(${array} IS NOT NULL AND ${array} @> ALL(${each}::jsonb[]))`
    : sql`${array} @> ANY(${each}::jsonb[])`
}

export const contains = (value: Value, operator: Containment, operand: Argument<Wire | ReadonlyArray<Wire>>): Sql => {
  if (operator === "jsonContains") {
    const part = bound(value, "=", operand as Argument<Wire>, false, toJson)
    return sql`${value.sql}${value.type?.base === "jsonb" ? "" : "::jsonb"} @> ${part}::jsonb`
  }
  if (value.type?.base === "jsonb" && value.origin === undefined)
    return hasElements(value, operator, operand as Argument<ReadonlyArray<Wire>>)
  // No array holds a NULL, as these operators see it.
  const elements = listOf((operand as Argument<ReadonlyArray<Wire>>).get, elementOf(value))
  return sql`${value.sql} ${operator === "arrayContains" ? "@>" : "&&"} ${elements}`
}
