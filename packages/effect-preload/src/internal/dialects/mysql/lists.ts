/** Operands and keys. A list of any length travels as JSON in one parameter, and JSON_TABLE makes rows of it. */
import * as BigDecimal from "effect/BigDecimal"
import * as Hex from "effect/encoding/Hex"
import { isExactNumber } from "../../sql/database.ts"
import {
  type Argument,
  type KeyPart,
  type KeyTable,
  longestShort,
  relies,
  type Traits,
  type Value
} from "../../sql/dialect.ts"
import { list, type Parameter, type Sql, sql } from "../../sql/text.ts"
import { isTextual, isTime } from "../../values/codec.ts"
import { readBoolean, writeDecimal } from "../../values/convert.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import { bound, type Convert, convertAll, decimalOf } from "../binding.ts"
import { instantOf, isAnyNumber, jsonList, timeText } from "../emulation.ts"
import { toCharacters } from "./collations.ts"
import { asWritten, isInteger, isText, zoneOf } from "./select.ts"
import { noListJoin, noMerging } from "./settings.ts"

export const anyDecimal = "DECIMAL(65,30)"

const toTime: Convert = (wire) => {
  const time = instantOf(wire)
  return time && timeText(time.milliseconds) + String(time.microseconds).padStart(3, "0")
}

/** A time that is read as text is bound as it is written, if it is one. A date may have zeros for its parts. */
const toTimeText: Convert = (wire) => {
  const text = wireText(wire)
  // MariaDB would pass over a zone.
  if (/:[\d.]+ *(Z|[+-][\d:]+)$/i.test(text)) return toTime(text)
  return /^\d{4}-(00-\d\d|\d\d-00)( [\d:.]+)?$/.test(text) || instantOf(text) !== undefined ? text : undefined
}

/** A list would lose the hours of a time when it is made one of dates, and find that day. */
const toDateText: Convert = (wire) => {
  const text = toTimeText(wire)
  return text === undefined || /[T ].*[1-9]/.test(wireText(text).trim()) ? undefined : text
}

/** MariaDB would take 70 for 1970. No YEAR lies between 0 and 1901, so any number there compares as another does. */
const toYear: Convert = (wire) => (Number(wire) > 0 && Number(wire) < 100 ? "100" : wireText(wire))

/** The server reads as much of a text as makes a duration, and passes over the rest. */
const toDuration: Convert = (wire) => (/^-?\d{1,3}(:[0-5]\d){1,2}(\.\d{1,6})?$/.test(wireText(wire)) ? wire : undefined)

/** The server stores no infinity and no NaN, which is above every number. */
const toDouble: Convert = (wire) => {
  const number = Number(wireText(wire))
  if (typeof wire !== "number" && decimalOf(wire) === undefined) return undefined
  return Number.isFinite(number) ? number : number < 0 ? -Number.MAX_VALUE : Number.MAX_VALUE
}

/** A cast would silently cut a number that has more digits than it keeps. */
const toDecimal =
  (places: number): Convert =>
  (wire) => {
    const decimal = decimalOf(typeof wire === "number" && !Number.isFinite(wire) ? Math.sign(wire || 1) * 1e34 : wire)
    if (decimal === undefined || decimal.scale > places) return undefined
    return BigDecimal.isLessThan(BigDecimal.abs(decimal), BigDecimal.make(1n, places - 65))
      ? writeDecimal(decimal)
      : undefined
  }

const toUuid: Convert = (wire) => (/^[\da-f](?:-*[\da-f]){31}$/i.test(wireText(wire)) ? wire : undefined)

/** How the operands of a value are bound. */
export interface Binding {
  readonly convert: Convert
  /** The SQL type that holds them exactly. `undefined` for text and bytes, which must take their column's. */
  readonly type: string | undefined
}

export const bindingOf = ({ codec, type }: Value, { whole }: Traits): Binding => {
  const isAbsent = type === undefined
  // Beside a number, an ENUM would be its position.
  if (codec.kind === "boolean" && isText(type))
    return { convert: (wire) => String(Number(readBoolean(wire))), type: undefined }
  if (codec.kind === "boolean") return { convert: (wire) => Number(readBoolean(wire)), type: "BIGINT" }
  if (isTime(codec)) return { convert: toTime, type: "DATETIME(6)" }
  if (type?.holds.kind === "time" && isTextual(codec))
    return { convert: type.base === "date" ? toDateText : toTimeText, type: undefined }
  if (type?.base === "time") return { convert: toDuration, type: undefined }
  if (isAbsent ? codec.kind === "number" : type.holds.kind === "float") return { convert: toDouble, type: "DOUBLE" }
  if (isAbsent ? !isAnyNumber(codec) : !(isExactNumber(type) || isInteger(type) || type.base === "bit")) {
    return { convert: type?.base === "uuid" ? toUuid : toCharacters(type?.collation), type: undefined }
  }
  if (whole) return { convert: type?.base === "year" ? toYear : wireText, type: "BIGINT" }
  const isWhole =
    codec.kind === "bigint" || (type?.holds.kind === "decimal" && type.holds.whole && (type.holds.digits ?? 0) > 35)
  return isWhole ? { convert: toDecimal(0), type: "DECIMAL(65,0)" } : { convert: toDecimal(30), type: anyDecimal }
}

/** A field of text has its operands read as numbers or as times only while its column holds those. */
export const relianceOf = (value: Value, { type }: Binding): Sql => [
  isTextual(value.codec) && (type !== undefined || (value.type !== undefined && value.type.characterSet === undefined))
    ? relies(value)
    : "",
  value.type === undefined ? "" : zoneOf(value),
  value.form === "key" && value.type?.base === "float" ? relies(value) : ""
]

/** Text in the character set and the collation of a column. It is NULL if it has a character that the set lacks. */
export const inCharacterSet = (value: Value, text: Sql): Sql => {
  const { type } = value
  if (!isText(type)) return text
  // MySQL gives a parameter the character set that it is first converted to, and refuses one that does not fit.
  const whole = sql`CONVERT(${text} USING utf8mb4)`
  const converted = sql`CONVERT(${whole} USING ${type.characterSet})`
  const isKept = sql`CAST(CONVERT(${converted} USING utf8mb4) AS BINARY) = CAST(${whole} AS BINARY)`
  const exact = type.characterSet === "utf8mb4" ? whole : sql`IF(${isKept}, ${converted}, NULL)`
  return sql`${exact} COLLATE ${type.collation ?? "binary"}${relies(value)}`
}

/** One operand to equal. A small integer is exact as the DOUBLE that the driver sends. */
export const scalarOf = (
  value: Value,
  { small }: Traits,
  binding: Binding,
  bind: (convert: Convert) => Parameter
): Sql => {
  const { convert, type } = binding
  const isPlain = isInteger(value.type) && (value.codec.kind === "boolean" || (small && type === "BIGINT"))
  if (isPlain) return bind((wire) => Number(convert(wire)))
  if (type === undefined || type === "DOUBLE") return bind(convert)
  return sql`CAST(${bind(convert)} AS ${type === "BIGINT" ? "SIGNED" : type})`
}

/** A parameter yields to a column's collation, but the server refuses one that the column's character set lacks. */
export const equatable = (value: Value, { ascii }: Traits, operand: Sql): Sql =>
  ascii !== true && isText(value.type) && value.type.characterSet !== "utf8mb4"
    ? inCharacterSet(value, operand)
    : operand

/** A key in a FLOAT column is matched as it is stored, and the FLOAT that is read as 0.1 is not 0.1. */
const keyBindingOf = ({ keys, value }: KeyPart<unknown>): Binding => {
  const binding = bindingOf(value, keys)
  if (value.type?.base !== "float") return binding
  const convert: Convert = (wire) => {
    const number = Number(binding.convert(wire))
    return asWritten(Math.fround(number)) === number ? Math.fround(number) : binding.convert(wire)
  }
  return { ...binding, convert }
}

export const key = ({ keys, value }: KeyPart<Wire>): Sql => {
  const binding = keyBindingOf({ keys, value })
  const scalar = scalarOf(value, keys, binding, (convert) => bound(value, "=", keys, false, convert))
  return [binding.type === undefined ? equatable(value, keys, scalar) : scalar, relianceOf(value, binding)]
}

const holdsBytes = ({ codec, type }: Value): boolean => codec.kind === "bytes" || type?.holds.kind === "bytes"

const jsonOf = (value: Value, { convert, type }: Binding, wires: ReadonlyArray<Wire>): ReadonlyArray<string> =>
  convertAll(wires, convert).map((wire) => {
    // MySQL parses a JSON number to within a few bits, and a string exactly.
    if (wire !== null && type === "DOUBLE") return `"${wire}"`
    if (wire === null || type !== undefined || !holdsBytes(value)) return JSON.stringify(wire)
    return `"${Hex.encode(wire instanceof Uint8Array ? wire : wireText(wire))}"`
  })

/** A column of JSON_TABLE for values, and how to read it. A column of a given length would cut text silently. */
const elementOf = (value: Value, { type }: Binding, column: string): readonly [type: string, read: Sql] => {
  if (type !== undefined) return [type, column]
  // MariaDB gives UNHEX of a LONGTEXT the length 0.
  if (holdsBytes(value)) return ["MEDIUMTEXT CHARACTER SET ascii", `UNHEX(${column})`]
  // Unlike a column of text, the result of JSON_UNQUOTE yields to the collation of whatever it meets.
  if (value.type === undefined) return ["JSON", `JSON_UNQUOTE(${column})`]
  return ["LONGTEXT CHARACTER SET utf8mb4", inCharacterSet(value, column)]
}

/** A table `_l` with a column `v` for the elements of a JSON list. */
export const rowsOf = (json: Sql, type = "JSON"): Sql =>
  sql`JSON_TABLE(${json}, '$[*]' COLUMNS (v ${type} PATH '$')) _l`

/** JSON as utf8mb4, whatever the connection's character set or the column's. */
export const jsonText = (json: Sql): Sql => sql`CONVERT(${json} USING utf8mb4)`

export const keys = (parts: ReadonlyArray<KeyPart<ReadonlyArray<Wire>>>, alias: string): KeyTable => {
  const bindings = parts.map(keyBindingOf)
  const elements = parts.map(({ value }, index) => elementOf(value, bindings[index], `${alias}.v${index}`))
  const all: Parameter = (given) => {
    const [first, ...rest] = parts.map((part, index) => jsonOf(part.value, bindings[index], part.keys.get(given)))
    return jsonList(first, (each, index) => (rest.length === 0 ? each : `[${each},${rest.map((part) => part[index])}]`))
  }
  const declared = elements.map(([type], index) => `v${index} ${type} PATH '$${parts.length > 1 ? `[${index}]` : ""}'`)
  const notes = parts.map(({ value }, index) => relianceOf(value, bindings[index]))
  return {
    from: sql`JSON_TABLE(${jsonText(all)}, '$[*]' COLUMNS (i FOR ORDINALITY, ${list(declared)})) ${alias}${notes}`,
    position: `${alias}.i`,
    parts: elements.map(([, read]) => read)
  }
}

/**
 * Whether a value is in what `listed` selects. NULL and FALSE are one to a filter, and MySQL is told so: 8.0.33 can
 * crash in the plan by which it tells them apart.
 */
export const isAmong = (value: Sql, select: Sql): Sql => sql`${value} IN (${select}) /*!80000 IS TRUE */`

/** Selects each value of a list, or what `map` makes of it, to be compared with `value`. */
export const listed = (
  value: Value,
  operand: Argument<ReadonlyArray<Wire>>,
  binding: Binding,
  map = (each: Sql): Sql => each
): Sql => {
  const [type, read] = elementOf(value, binding, "_l.v")
  const element = map(read)
  const rows = rowsOf(
    jsonText((given) => jsonList(jsonOf(value, binding, operand.get(given)), String)),
    type
  )
  // The server indexes a list, and does not read it again for each row, only if it is a derived table. A list of text
  // must also be short. If MySQL merged the table into this SELECT, some of its plans would drop the test altogether.
  const indexable =
    binding.type !== undefined ? element : operand.short && value.type && sql`LEFT(${element}, ${String(longestShort)})`
  return indexable
    ? sql`SELECT /*+ NO_MERGE(_u) */ v FROM (SELECT ${indexable} AS v FROM ${rows}) _u${noMerging}${noListJoin}`
    : sql`SELECT ${element} FROM ${rows}${noListJoin}`
}
