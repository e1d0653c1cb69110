/** A position in a client's input, what the input has spent of its caps so far, and refusals that point at it. */
import * as Effect from "effect/Effect"
import * as SchemaIssue from "effect/SchemaIssue"
import { describe, unknownName } from "../errors.ts"
import { type Input, isPlain } from "../input.ts"
import type { Caps } from "./caps.ts"

export type Reading<A> = Effect.Effect<A, SchemaIssue.Pointer>

/** What a request has used so far. */
export interface Spent {
  nodes: number
  filterSize: number
  rows: number
  /** The names of the fields that its filters compare with an operand. */
  readonly compared: Set<string>
}

export interface Position {
  readonly caps: Caps
  readonly spent: Spent
  readonly path: ReadonlyArray<string | number>
  /** How many associations lie between the root and here. */
  readonly depth: number
}

export const start = (caps: Caps): Position => ({
  caps,
  spent: { nodes: 0, filterSize: 0, rows: 0, compared: new Set() },
  path: [],
  depth: 0
})

/** `NOT` and lists of filters nest no deeper than this, whatever `filterSize` allows. */
export const deepestPath = 48

const longestStep = 100

export const at = (position: Position, step: string | number): Position => ({
  ...position,
  path: [...position.path, typeof step === "string" ? step.slice(0, longestStep) : step]
})

export const refuse = ({ path }: Position, message: string): Reading<never> =>
  Effect.fail(new SchemaIssue.Pointer(path, new SchemaIssue.InvalidValue({ message })))

export const refuseName = (position: Position, what: string, name: string, known: Iterable<string>): Reading<never> =>
  refuse(position, unknownName("", what, name, known).reason.message)

export const namesWhere = <A>(entries: ReadonlyMap<string, A>, test: (entry: A) => boolean): ReadonlyArray<string> =>
  [...entries].filter(([, entry]) => test(entry)).map(([name]) => name)

const excess = {
  nodes: (most: number) =>
    `A request may use at most ${most} associations, in its includes, filters and sorts together.`,
  filterSize: (most: number) => `A request's filters may have at most ${most} conditions.`,
  rows: (most: number) => `With these limits the request could load over ${most} rows. Lower a limit, or include less.`
}

export const spend = (position: Position, cap: keyof typeof excess, amount = 1): Reading<void> =>
  (position.spent[cap] += amount) > position.caps[cap] ? refuse(position, excess[cap](position.caps[cap])) : Effect.void

/** The same position, on the far side of an association. */
export const cross = (position: Position): Reading<Position> =>
  position.depth >= position.caps.depth
    ? refuse(position, `Associations may nest at most ${position.caps.depth} deep.`)
    : Effect.as(spend(position, "nodes"), { ...position, depth: position.depth + 1 })

export const readObject = (position: Position, input: unknown, expected: string): Reading<Input> =>
  isPlain(input) ? Effect.succeed(input) : refuse(position, `Expected ${expected}, but got ${describe(input)}.`)

/** An object whose keys are all among `known`. */
export const readKeyed = (
  position: Position,
  input: unknown,
  what: string,
  known: ReadonlyArray<string>
): Reading<Input> =>
  Effect.flatMap(readObject(position, input, "an object"), (object) => {
    const stray = Object.keys(object).find((key) => !known.includes(key))
    return stray === undefined ? Effect.succeed(object) : refuseName(at(position, stray), what, stray, known)
  })

export const readList = (position: Position, input: unknown, most: number): Reading<ReadonlyArray<unknown>> => {
  if (!Array.isArray(input)) return refuse(position, `Expected a list, but got ${describe(input)}.`)
  return input.length > most ? refuse(position, `The list may have at most ${most} items.`) : Effect.succeed(input)
}

export const readCount = (position: Position, input: unknown, least: number, most: number): Reading<number> =>
  typeof input === "number" && Number.isInteger(input) && input >= least && input <= most
    ? Effect.succeed(input)
    : refuse(position, `Expected a whole number from ${least} to ${most}.`)
