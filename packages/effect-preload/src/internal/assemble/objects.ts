/** What the parts of this stage pass between them. */

export type Column = ReadonlyArray<unknown>
export type ResultRow = Readonly<Record<string, unknown>>

/** In a column, marks a key that the row does not have. */
export const absent: unique symbol = Symbol("absent")
