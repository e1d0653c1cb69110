/**
 * The rows that follow a cursor, as conditions. `following` is one condition for all of them. An index can only start
 * at the right row if they lie in one stretch of it, so `rangesAfter` cuts them into such stretches.
 */
import {
  all,
  any,
  codecOfExpression,
  type Comparison,
  type Condition,
  type CursorKey,
  not,
  type Sort
} from "../parse/ir.ts"
import type { Wire } from "../values/wire.ts"
import { argument, type Compiler, type Row } from "./compiler.ts"
import type { Value } from "./dialect.ts"
import { condition, value } from "./expression.ts"
import { render, type Sql } from "./text.ts"

type Keys = ReadonlyArray<CursorKey>

export const isNullable = ({ by }: Sort): boolean => codecOfExpression(by).whenNull !== undefined

export const isMissing = ({ by }: Sort): Condition => ({ _tag: "IsNull", of: by })

const compared = (key: CursorKey, operator: Comparison): Condition =>
  key.slot === undefined ? isMissing(key) : { _tag: "Compare", of: key.by, operator, slot: key.slot, stored: true }

/** Whether the rows in which a key is NULL are still to come. */
const precedesNulls = (key: CursorKey): boolean => key.slot !== undefined && !key.nullsFirst && isNullable(key)

/** The rows that come later by this key alone. */
const later = (key: CursorKey): Condition => {
  if (key.slot === undefined) return key.nullsFirst ? not(isMissing(key)) : any([])
  const beyond = compared(key, key.descending ? "<" : ">")
  return precedesNulls(key) ? any([beyond, isMissing(key)]) : beyond
}

/** Whether an index on a value's column holds it in the order in which it is sorted. */
export const sortsAsStored = ({ dialect }: Compiler, key: Value): boolean =>
  key.form === "column" && render(dialect.sort(key, false, undefined), dialect.placeholder).text === key.sql

/** The test as one comparison of two rows, as in `(name, id) > ($1, $2)`, where that says the same. */
const asRows = (compiler: Compiler, keys: Keys, row: Row): Sql | undefined => {
  const [{ descending }] = keys
  const isPlain = (key: CursorKey): boolean =>
    key.by._tag === "Column" && key.slot !== undefined && key.descending === descending && !precedesNulls(key)
  if (keys.length < 2 || !keys.every(isPlain)) return undefined
  const pairs = keys.map(({ by, slot = 0 }) => [value(compiler, by, row), argument<Wire>(compiler, slot)] as const)
  return compiler.dialect.compareRows?.(pairs, descending ? "<" : ">")
}

export const following = (compiler: Compiler, keys: Keys, row: Row): Sql => {
  const compact = asRows(compiler, keys, row)
  if (compact !== undefined) return compact
  const [last, ...earlier] = keys.toReversed()
  const exact = earlier.reduce((rest, key) => any([later(key), all([compared(key, "="), rest])]), later(last))
  // The bound on the first key repeats what the rest says, in a form that lets an index start near the right row.
  const [first] = keys
  const isBounded = keys.length > 1 && first.slot !== undefined && !precedesNulls(first)
  return condition(compiler, isBounded ? all([compared(first, first.descending ? "<=" : ">="), exact]) : exact, row)
}

/** One stretch of an index. */
export interface Range {
  readonly where: ReadonlyArray<Condition>
  /** Whether the first sort key is NULL in all of its rows. Otherwise it is NULL in none. */
  readonly ofNulls: boolean
}

/**
 * Whether `following` reads few rows in vain. It starts at the first row that ties with the cursor's first key, unless
 * the database can do better. Few rows share an instant, so there that is as good, and the statement stays plain.
 */
const isOneRange = (compiler: Compiler, keys: Keys, row: Row): boolean => {
  if (keys.length === 1 || compiler.dialect.indexes.scansUnions || keys[0].by._tag !== "Column") return true
  const first = value(compiler, keys[0].by, row)
  const isInstant = first.type?.holds.kind === "time" && first.type.base !== "date"
  return isInstant || !sortsAsStored(compiler, first) || asRows(compiler, keys, row) !== undefined
}

/** The rows that follow a cursor, as ranges that do not overlap. */
export const rangesAfter = (compiler: Compiler, keys: Keys, row: Row): ReadonlyArray<Range> => {
  if (keys.length === 0) return []
  const [first, ...rest] = keys
  const tied = (ofNulls: boolean): ReadonlyArray<Range> =>
    rangesAfter(compiler, rest, row).map(({ where }) => ({ where: [compared(first, "="), ...where], ofNulls }))
  if (first.slot === undefined) {
    return [...tied(true), ...(first.nullsFirst ? [{ where: [later(first)], ofNulls: false }] : [])]
  }
  // With its nulls taken to come first, a key leaves them out.
  const present = { ...first, nullsFirst: true }
  const nulls = precedesNulls(first) ? [{ where: [isMissing(first)], ofNulls: true }] : []
  return isOneRange(compiler, [present, ...rest], row)
    ? [{ where: [{ _tag: "After", keys: [present, ...rest] }], ofNulls: false }, ...nulls]
    : [...tied(false), { where: [later(present)], ofNulls: false }, ...nulls]
}
