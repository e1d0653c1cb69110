import { isPlain } from "./input.ts"

/** Deeper than any input that the limits let through, and shallow enough for the call stack. */
const deepest = 1100

/** Small inputs, which are nearly all, are copied without the cost of remembering what was seen. */
const unremembered = 100

/**
 * Copies the plain objects, lists and dates of an input, so that a query stays as it was built when they change. An
 * input that contains itself, or shares its parts many times over, costs no more than its size in memory.
 */
export const copyInput = (input: unknown): unknown => {
  if (typeof input !== "object") return input
  let count = 0
  let seen: Map<unknown, unknown> | undefined
  const copy = (value: unknown, depth: number): unknown => {
    if (value instanceof Date) return new Date(value)
    if (depth > deepest || !(Array.isArray(value) || isPlain(value))) return value
    if (seen?.has(value)) return seen.get(value)
    // A spread keeps a key named __proto__ as a key.
    const made: Record<string | number, unknown> = Array.isArray(value) ? (value.slice() as never) : { ...value }
    if (++count > unremembered) (seen ??= new Map()).set(value, made)
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      if (typeof made[key] === "object") made[key] = copy(made[key], depth + 1)
    }
    return made
  }
  return copy(input, 0)
}
