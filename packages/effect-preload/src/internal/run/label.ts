/** A query's label, as its statements and its spans carry it. */
import { describe, invalid } from "../errors.ts"
import type { QueryState } from "../parse/calls.ts"

const percentEncoded = (character: string): string =>
  Array.from(
    new TextEncoder().encode(character),
    (byte) => `%${byte.toString(16).padStart(2, "0").toUpperCase()}`
  ).join("")

/**
 * The comment that starts each statement, or nothing. Only plain characters stand in it as they are, so it can neither
 * end the comment nor hold a placeholder. The space after its opening keeps MySQL from reading it as a hint or as code.
 */
export const labelComment = ({ label, table }: QueryState): string => {
  if (label === undefined) return ""
  if (typeof label !== "string") throw invalid(`${table.name}.label`, `Expected a string, but got ${describe(label)}.`)
  return `/* ${label.replace(/[^\w .,:=@#/-]/gu, percentEncoded)} */ `
}

export const labelAttribute = ({ label }: QueryState): Record<string, unknown> =>
  typeof label === "string" ? { "effect_preload.label": label } : {}
