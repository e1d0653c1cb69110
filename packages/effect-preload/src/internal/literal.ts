/** A string literal. Characters that cannot be seen, or that reorder what is shown, are written by their codes. */
export const literal = (text: string): string =>
  JSON.stringify(text).replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`
  )
