/**
 * A bounded cache whose keys are plain data, compared by structure. Hashing a key and then comparing it takes a
 * fraction of the time that serializing it would.
 *
 * A key such as a query's IR refers to tables, fields and codecs, which are large and refer to each other. Each of
 * those carries a `cacheId` that no other has, so the cache compares that one property and does not walk into them.
 */

const capacity = 500

/** A key with more parts than this is not kept. */
const largest = 8192

type Data = { readonly [key: string]: unknown }

let parts = 0

const mix = (hash: number, value: number): number => Math.imul(hash ^ value, 0x01000193)

const hashOf = (value: unknown, seed: number): number => {
  let hash = seed
  parts++
  if (typeof value === "string") {
    parts += value.length >> 4
    for (let index = 0; index < value.length; index++) hash = mix(hash, value.charCodeAt(index))
  } else if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) hash = hashOf(value[index], hash)
  } else if (typeof value !== "object" || value === null) {
    hash = mix(hash, value === undefined ? -1 : Number(value))
  } else if ((value as Data).cacheId !== undefined) {
    return hashOf((value as Data).cacheId, hash)
  } else {
    for (const key in value) hash = hashOf((value as Data)[key], hash)
  }
  return mix(hash, hash >>> 15)
}

export const isSame = (a: unknown, b: unknown): boolean => {
  if (a === b) return true
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false
    for (let index = 0; index < a.length; index++) if (!isSame(a[index], b[index])) return false
    return true
  }
  const [one, other] = [a as Data, b as Data]
  if (one.cacheId !== undefined) return one.cacheId === other.cacheId
  for (const key in one) if (!isSame(one[key], other[key])) return false
  for (const key in other) if (one[key] === undefined && other[key] !== undefined) return false
  return true
}

/** Gives the value that was made for an equal key, or makes one. A key must not change afterwards. */
export type Cache<A> = (key: unknown, make: () => A) => A

export const makeCache = <A>(): Cache<A> => {
  const entries = new Map<number, { readonly key: unknown; readonly value: A }>()
  return (key, make) => {
    parts = 0
    // Thirty bits make an integer that the engine need not allocate.
    const hash = hashOf(key, 1) >>> 2
    const isKept = parts <= largest
    const known = entries.get(hash)
    if (known !== undefined && isSame(key, known.key)) return known.value
    const value = make()
    if (isKept) {
      if (entries.size >= capacity) entries.delete(entries.keys().next().value ?? 0)
      entries.set(hash, { key, value })
    }
    return value
  }
}
