/**
 * A function that is written at run time, or `fallback`, which must do the same, where the runtime forbids that. The
 * source is an expression, which can use the names of `scope`. Users' names may stand in it only as JSON strings.
 */
export const generate = <F>(source: string, scope: Readonly<Record<string, unknown>>, fallback: () => F): F => {
  let make: (...values: ReadonlyArray<unknown>) => F
  try {
    make = new Function(...Object.keys(scope), `return ${source}`) as typeof make
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    return fallback()
  }
  return make(...Object.values(scope))
}
