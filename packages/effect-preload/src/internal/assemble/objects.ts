/** Builds frozen result objects from columns of values. */

export type Column = ReadonlyArray<unknown>
export type ResultRow = Readonly<Record<string, unknown>>

/** In a column, marks a key that the row does not have. */
export const absent: unique symbol = Symbol("absent")

/** Makes the object for one index of some columns. */
export type Maker = (columns: ReadonlyArray<Column>, index: number) => ResultRow

export const looseMaker =
  (names: ReadonlyArray<string>): Maker =>
  (columns, index) => {
    const row: Record<string, unknown> = {}
    names.forEach((name, position) => {
      const value = columns[position][index]
      if (value !== absent) row[name] = value
    })
    return Object.freeze(row)
  }

/**
 * For rows that have every key. An object literal is several times faster than assigning keys one by one, so this
 * compiles one, where the runtime allows that. Names stand in it as JSON strings, and `__proto__` is never a name.
 */
export const maker = (names: ReadonlyArray<string>): Maker => {
  const entries = names.map((name, position) => `${JSON.stringify(name)}: columns[${position}][index]`)
  try {
    return new Function("columns", "index", `return Object.freeze({ ${entries.join(", ")} })`) as Maker
  } catch {
    return looseMaker(names)
  }
}
