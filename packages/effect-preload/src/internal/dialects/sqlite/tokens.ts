/** Finds things in the text of a statement, outside its strings, its quoted names and its comments. */

const opaque = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*.*?\*\//

/** Matches `wanted` as its first group, and otherwise text that is to be passed over. */
export const tokensLike = (wanted: RegExp): RegExp => new RegExp(`(${wanted.source})|${opaque.source}`, "gs")
