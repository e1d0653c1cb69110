/**
 * Statements whose subqueries nest deeply. Before 3.46 SQLite's parser holds about ten, and Cloudflare allows an
 * expression a depth of 100, in which each subquery counts again for each one around it.
 *
 * Neither counts what lies in a CTE. SQLite expands a CTE where it is named, so one can refer to the rows of the queries
 * around that place, as the subquery did. Each subquery is therefore moved into a CTE that is named once.
 */
import type { WithValues } from "../../sql/dialect.ts"
import { tokensLike } from "./tokens.ts"

/** Text, a bound value, or what lies between a pair of parentheses. */
type Piece = string | { readonly value: unknown } | Array<Piece>

const tokens = tokensLike(/[?()]/)

/** `undefined` if the parentheses are not in pairs, which is for SQLite to report. */
const parse = ({ parameters, text }: WithValues): Array<Piece> | undefined => {
  const open: Array<Array<Piece>> = [[]]
  let [from, bound] = [0, 0]
  for (const { 1: token, index } of text.matchAll(tokens)) {
    if (token === undefined) continue
    const group = open[open.length - 1]
    group.push(text.slice(from, index))
    from = index + 1
    if (token === "?") group.push({ value: parameters[bound++] })
    else if (token === "(") group.push((open[open.length] = []))
    else if (open.length === 1) return undefined
    else open.pop()
  }
  return open.length === 1 ? [...open[0], text.slice(from)] : undefined
}

const print = (pieces: ReadonlyArray<Piece>, parameters: Array<unknown>): string =>
  pieces
    .map((piece) => {
      if (typeof piece === "string") return piece
      if (Array.isArray(piece)) return `(${print(piece, parameters)})`
      parameters.push(piece.value)
      return "?"
    })
    .join("")

/** What may come before a statement's own first word, and then its WITH if it has one. */
const start = /^((?:\s|EXPLAIN QUERY PLAN|\/\*.*?\*\/)*)(WITH\s+(?:RECURSIVE\s+)?)?/is

const isQuery = ([first]: ReadonlyArray<Piece>): boolean => /^\s*(SELECT|WITH)\b/i.test(first as string)

const depthOf = (pieces: ReadonlyArray<Piece>): number =>
  pieces.reduce(
    (most, piece) => (Array.isArray(piece) ? Math.max(most, depthOf(piece) + Number(isQuery(piece))) : most),
    0
  )

const hoistAll = (statement: ReadonlyArray<Piece>): Array<Piece> => {
  let count = 0

  /** Takes the subqueries out of `pieces`, and adds their definitions to `ctes`. */
  const hoist = (pieces: ReadonlyArray<Piece>, ctes: Array<Piece>): Array<Piece> =>
    pieces.map((piece, index) => {
      if (!Array.isArray(piece)) return piece
      // What lies in a query with a WITH of its own may name those CTEs, and so must stay in it.
      const inner = /^\s*WITH\b/i.test(piece[0] as string) ? withCtes(piece) : hoist(piece, ctes)
      const before = (pieces[index - 1] as string).slice(-30)
      // IN takes the affinity of its subquery's column, which a CTE could change.
      if (!isQuery(piece) || /\b(IN|AS|MATERIALIZED)\s*$/i.test(before)) return inner
      const name = `_nested${++count}`
      ctes.push(`${name} AS NOT MATERIALIZED `, inner, ",\n")
      return /(?<!DISTINCT )\b(FROM|JOIN)\s*$/i.test(before) ? ` ${name} ` : [`SELECT * FROM ${name}`]
    })

  const withCtes = (query: ReadonlyArray<Piece>): Array<Piece> => {
    const ctes: Array<Piece> = []
    const [first, ...rest] = hoist(query, ctes)
    if (ctes.length === 0) return [first, ...rest]
    const [opening, lead, own] = start.exec(first as string) ?? [""]
    const after = (first as string).slice(opening.length)
    return [`${lead}${own ?? "WITH "}`, ...(own === undefined ? ctes.with(-1, "\n") : ctes), after, ...rest]
  }

  return withCtes(statement)
}

/** A statement whose subqueries nest no deeper than this is left as it is. */
const deepest = 2

export const unnested = (statement: WithValues): WithValues => {
  if ((statement.text.match(/\((SELECT|WITH)\b/gi)?.length ?? 0) <= deepest) return statement
  const pieces = parse(statement)
  if (pieces === undefined || depthOf(pieces) <= deepest) return statement
  const parameters: Array<unknown> = []
  return { text: print(hoistAll(pieces), parameters), parameters }
}
