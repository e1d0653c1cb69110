/** SQLite has no exact decimal type. A decimal stored as text is compared and added here digit by digit. */
import { type Sql, sql } from "../../sql/text.ts"
import { naming, once } from "./scalars.ts"

/** Selects the number `v` as `_sign` × `_digits` × 10^-`_places`. The digits have no leading zero. */
const partsOf = (v: string, from = ""): string => {
  const exponentAt = `instr(lower(${v}) || 'e', 'e')`
  const spelled = [
    `iif(${v} LIKE '-%', -1, 1) AS _sign`,
    `ltrim(substr(${v}, 1, ${exponentAt} - 1), '+-') AS _mantissa`,
    `CAST(substr(${v}, ${exponentAt} + 1) AS INTEGER) AS _exponent`
  ]
  const places = "max(0, length(_mantissa) - instr(_mantissa || '.', '.')) - _exponent"
  return `SELECT _sign, ltrim(replace(_mantissa, '.', ''), '0') AS _digits, ${places} AS _places FROM (SELECT ${spelled.join(", ")}${from})`
}

/** Text that sorts as the number does. A negative number's digits become letters, in the opposite order. */
export const decimalKey = (value: Sql): Sql =>
  once(value, (v) => {
    const size = "(length(_digits) - _places + 5000000) || rtrim(_digits, '0')"
    const reversed = Array.from("jihgfedcba").reduce((text, to, digit) => `replace(${text}, '${digit}', '${to}')`, size)
    return `(SELECT CASE WHEN _digits = '' THEN 'b' WHEN _sign < 0 THEN 'a' || ${reversed} || '~' ELSE 'c' || ${size} END FROM (${partsOf(v)}))`
  })

export const extremeDecimal = (name: "min" | "max", value: Sql): Sql =>
  naming(
    { _best: sql`${name}(${once(value, (v) => sql`${decimalKey(v)} || ' ' || ${v}`)})` },
    "substr(_best, instr(_best, ' ') + 1)"
  )

/** Nine digits are added at a time. */
const base = 1e9

const lowDigits = `(_total % ${base} + ${base}) % ${base}`
const dividend = `(_rest * ${base} + substr(_left, 1, 9))`

/** SQLite can raise an error only in a trigger. A bad JSON path is an error that quotes its text. */
const checked = `iif(value GLOB '*[^0-9.eE+-]*', '{}' ->> '$ cannot add text that is not a decimal', value)`

/**
 * Long addition of the JSON list `_all` from the right, then long division by `divisor` from the left. The addition is
 * tried with either sign, and the one that ends without a borrow gives the magnitude.
 */
const longArithmetic = (divisor: string, extraPlaces: number): string => `(WITH RECURSIVE
_terms AS MATERIALIZED (${partsOf("_v", ` FROM (SELECT ${checked} AS _v FROM json_each(_all) WHERE value IS NOT NULL)`)}),
_size AS MATERIALIZED (
  SELECT max(0, max(_places)) + ${extraPlaces} AS _scale, max(0, max(length(_digits) - _places)) AS _width, count(*) AS _count
  FROM _terms),
_aligned AS MATERIALIZED (
  SELECT _sign, _digits || substr(hex(zeroblob(_scale - _places)), 1, _scale - _places) AS _text FROM _terms, _size),
_sum(_flip, _at, _total, _done) AS (VALUES (1, 0, 0, ''), (-1, 0, 0, '') UNION ALL
  SELECT _flip, _at + 9,
    (_total - ${lowDigits}) / ${base} + _flip * (SELECT sum(_sign * CAST(substr(_text, -_at - 9, 9) AS INTEGER)) FROM _aligned),
    iif(_at = 0, '', printf('%09d', ${lowDigits}) || _done)
  FROM _sum, _size WHERE _at < _scale + _width + 18),
_quotient(_flip, _rest, _left, _done) AS (
  SELECT * FROM (SELECT _flip, 0, _done, '' FROM _sum ORDER BY _at DESC, _total DESC, _flip DESC LIMIT 1) UNION ALL
  SELECT _flip, ${dividend} % ${divisor}, substr(_left, 10), _done || printf('%09d', ${dividend} / ${divisor})
  FROM _quotient, _size WHERE _left <> '')
SELECT iif(_flip < 0, '-', '') || coalesce(nullif(ltrim(substr(_done, 1, length(_done) - _scale), '0'), ''), '0')
  || iif(_scale = 0, '', '.' || substr(_done, -_scale))
FROM _quotient, _size WHERE _left = '' AND _count > 0)`

/** An average is cut off this many places after the last of its terms. */
const averagePlaces = 30

export const totalOfDecimals = (name: "sum" | "avg", value: Sql): Sql =>
  naming(
    { _all: sql`json_group_array(CAST(${value} AS TEXT))` },
    name === "sum" ? longArithmetic("1", 0) : longArithmetic("_count", averagePlaces)
  )
