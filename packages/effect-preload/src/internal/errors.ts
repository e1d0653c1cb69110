/** The pure stages throw `QueryError`, which keeps them plain functions. `attempt` turns that into a failure. */
import * as Effect from "effect/Effect"
import { InvalidSpec, QueryError, type QueryErrorReason, Unsupported } from "../QueryError.ts"

export const failure = (reason: QueryErrorReason): QueryError => new QueryError({ reason })

export const invalid = (path: string, message: string): QueryError => failure(new InvalidSpec({ path, message }))

export const unsupported = (path: string, message: string): QueryError => failure(new Unsupported({ path, message }))

/** A thrown `QueryError` is a failure, and anything else a defect. */
export const asFailure = (thrown: unknown): Effect.Effect<never, QueryError> =>
  thrown instanceof QueryError ? Effect.fail(thrown) : Effect.die(thrown)

/** Calls `evaluate` at once, and fails with what it throws. */
export const attemptEager = <A, E, R>(evaluate: () => Effect.Effect<A, E, R>): Effect.Effect<A, E | QueryError, R> => {
  try {
    return evaluate()
  } catch (error) {
    return asFailure(error)
  }
}

/** As `attemptEager`, each time that the effect runs. */
export const attempt = <A, E, R>(evaluate: () => Effect.Effect<A, E, R>): Effect.Effect<A, E | QueryError, R> =>
  Effect.suspend(() => attemptEager(evaluate))

const longestName = 100
const mostListed = 20

/** Refuses a name. `known` must hold only what the caller may see, since the message repeats it. */
export const unknownName = (path: string, what: string, name: string, known: Iterable<string>): QueryError => {
  const shown = name.slice(0, longestName)
  const names = Array.from(known)
  const suggestion = nearest(shown, names)
  const fix =
    suggestion !== undefined
      ? `Did you mean "${suggestion}"?`
      : names.length === 0
        ? "There is none to choose from here."
        : `Use one of: ${names.slice(0, mostListed).join(", ")}${names.length > mostListed ? ", ..." : ""}.`
  return failure(
    new InvalidSpec({ path: `${path}.${shown}`, message: `Unknown ${what} "${shown}". ${fix}`, suggestion })
  )
}

const nearest = (name: string, known: ReadonlyArray<string>): string | undefined => {
  let best: string | undefined
  let bestDistance = Math.max(2, Math.floor(name.length / 2)) + 1
  for (const candidate of known) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase())
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance]
  }
  return best
}

const editDistance = (from: string, to: string): number => {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index)
  for (let i = 0; i < from.length; i++) {
    const current = [i + 1]
    for (let j = 0; j < to.length; j++) {
      current.push(Math.min(previous[j] + (from[i] === to[j] ? 0 : 1), previous[j + 1] + 1, current[j] + 1))
    }
    previous = current
  }
  return previous[to.length]
}

/** Says what kind of thing came, without repeating it: it may be a secret. */
export const describe = (value: unknown): string => {
  if (value === null || value === undefined) return String(value)
  if (Array.isArray(value)) return "a list"
  return typeof value === "object" ? "an object" : `a ${typeof value}`
}
