/**
 * Recognizes a query that has been parsed before, from the calls that built it.
 *
 * A template is the input of a parsed query with a hole for each `Variable`. Another input matches it if all the rest is
 * equal. Only the values in the holes are then read again, by the functions that read them the first time, and those
 * bind the operands. Whatever is not a hole is compared, so a value that the parser does not note as a variable can only
 * cost a second parse.
 */
import { isPlain } from "../input.ts"
import { isFragment, isOperator } from "../operator.ts"
import { isSame } from "../structuralCache.ts"
import type { QueryState } from "./calls.ts"
import { callScope, type Operand, type Reader } from "./reader.ts"

type Data = Readonly<Record<string, unknown>>

/** What each scope function has given in this run. */
export type Scopes = Map<unknown, unknown>

/** Says whether a value is like the template's, and puts what stands in its holes into `values`. */
type Match = (value: unknown, values: Array<unknown>, scopes: Scopes) => boolean

/** An input with more parts than this has no template. */
const mostParts = 2000

class Untemplated extends Error {}

/** Makes the matchers for one input. `found` gathers the variables that stand in it. */
const matchers = (
  { reached, scopes, variables }: Reader,
  found: Set<number>,
  called: Set<unknown>
): ((input: unknown, key: string) => Match) => {
  const holes = new Map<object, Array<number>>()
  variables.forEach(({ holder }, index) => holes.set(holder, [...(holes.get(holder) ?? []), index]))
  let parts = 0

  const ofProperty = (holder: Data, key: string): Match => {
    const indexes = (holes.get(holder) ?? []).filter((index) => variables[index].key === key)
    if (indexes.length === 0) return of(holder[key], key)
    // An object that stands in two places, or that another table reads as a filter, has no one meaning.
    if (found.has(indexes[0]) || isPlain(holder[key])) throw new Untemplated()
    for (const index of indexes) found.add(index)
    return (value, values) => {
      for (const index of indexes) values[index] = value
      return !isPlain(value)
    }
  }

  const ofObject = (object: Data): Match => {
    const keys = Object.keys(object)
    const inner = keys.map((key) => ofProperty(object, key))
    const prototype: unknown = Object.getPrototypeOf(object)
    return (value, values, given) => {
      if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== prototype) return false
      let index = 0
      for (const key in value) {
        if (key !== keys[index] || !inner[index++]((value as Data)[key], values, given)) return false
      }
      return index === keys.length
    }
  }

  const ofList = (list: ReadonlyArray<unknown>): Match => {
    const inner = Array.from(list, (each) => of(each, ""))
    return (value, values, given) => {
      if (!Array.isArray(value) || value.length !== inner.length) return false
      for (let index = 0; index < inner.length; index++) if (!inner[index](value[index], values, given)) return false
      return true
    }
  }

  const ofMap = (map: ReadonlyMap<unknown, unknown>): Match => {
    const inner = Array.from(map, ([key, each]) => [key, of(each, "")] as const)
    return (value, values, given) =>
      value instanceof Map &&
      value.size === map.size &&
      inner.every(([key, match]) => match(value.get(key), values, given))
  }

  /** A scope function stands for what it gives. One that the query never reached may be any function. */
  const ofScope = (scope: unknown): Match => {
    if (!reached.has(scope)) return (value) => typeof value === "function"
    called.add(scope)
    const result = of(scopes?.get(scope), "")
    return (value, values, given) => typeof value === "function" && result(callScope(value, given), values, given)
  }

  const of = (input: unknown, key: string): Match => {
    if (++parts > mostParts) throw new Untemplated()
    if (typeof input === "function" && key === "where") return ofScope(input)
    if (Array.isArray(input)) return ofList(input)
    if (input instanceof Map) return ofMap(input)
    if (isPlain(input) || isOperator(input) || isFragment(input)) return ofObject(input as Data)
    return (value) => value === input
  }

  return of
}

/** Gives the operands of a query if it has the template's shape. Throws `QueryError` for a value that is invalid. */
export type Template = (state: QueryState, scopes: Scopes) => ReadonlyArray<Operand> | undefined

/** The template of a query that `reader` has just read, if it can have one. */
export const templateOf = ({ last, visibility }: QueryState, reader: Reader): Template | undefined => {
  const found = new Set<number>()
  const called = new Set<unknown>()
  const of = matchers(reader, found, called)
  let calls: Match, layers: Match, declared: ReadonlyArray<readonly [unknown, Match]>
  try {
    calls = of(last, "")
    layers = of(visibility.layers, "")
    // The scope functions that are left belong to the catalog.
    const others = [...reader.reached].filter((scope) => !called.has(scope))
    declared = others.map((scope) => [scope, of(scope, "where")])
  } catch (error) {
    if (error instanceof Untemplated) return undefined
    throw error
  }

  const operands: Array<Operand> = []
  const replaying: Reader = { ...reader, operands, variables: [], reached: new Set(), scopes: undefined }
  const variables = reader.variables.map(({ holder, location, ...rest }, index) => ({
    ...rest,
    location: { ...location, reader: replaying },
    // A variable that does not stand in the input belongs to the catalog.
    holder: found.has(index) ? undefined : (holder as Data)
  }))
  const isVariable = (slot: number): boolean => variables.some(({ end, start }) => slot >= start && slot < end)
  const constants = reader.operands.map((operand, slot) => (isVariable(slot) ? undefined : operand))
  const fill = (end: number): void => {
    while (operands.length < end) operands.push(constants[operands.length] as Operand)
  }

  const { catalog } = visibility
  return (state, scopes) => {
    const values: Array<unknown> = []
    if (state.visibility.catalog !== catalog || !calls(state.last, values, scopes)) return undefined
    if (!layers(state.visibility.layers, values, scopes)) return undefined
    for (const [scope, match] of declared) if (!match(scope, values, scopes)) return undefined
    try {
      for (let index = 0; index < variables.length; index++) {
        const { end, holder, ir, key, location, read, start } = variables[index]
        const value = holder === undefined ? values[index] : holder[key]
        fill(start)
        if (value === undefined || !isSame(read(location, value), ir) || operands.length !== end) return undefined
      }
      fill(constants.length)
      return operands.slice()
    } finally {
      operands.length = 0
    }
  }
}
