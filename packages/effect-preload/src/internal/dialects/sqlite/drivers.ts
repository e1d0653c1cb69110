/** What differs between the drivers of SQLite: the values that they bind and give, and on Cloudflare, SQLite's limits. */
import * as Effect from "effect/Effect"
import { SafeIntegers } from "effect/sql/SqlClient"
import type { Cell, Dialect, Value } from "../../sql/dialect.ts"
import { sql } from "../../sql/text.ts"
import { valuesOf } from "../emulation.ts"
import { causeProperty } from "../standardWrites.ts"
import { patterns } from "./caseless.ts"
import { sqliteWith } from "./index.ts"
import { withinLimit } from "./longPatterns.ts"
import { unnested } from "./nesting.ts"
import { castInteger, constantOf, packing, Splice, splicing } from "./parameters.ts"
import { once, selectBare, selectLosslessly } from "./scalars.ts"
import { onDurableObject, onLibsql } from "./snapshot.ts"
import { instant, instantOnAnyVersion } from "./times.ts"

/** `node:sqlite` gives integers as bigints when it is asked to, so no column needs a cast. */
const node: Dialect = {
  ...sqliteWith(instant),
  cacheId: "sqlite-node",
  select: selectBare,
  receive: (statement, prepare) => Effect.provideService(valuesOf(statement, prepare), SafeIntegers, true)
}

/** libSQL gives a BLOB as an `ArrayBuffer`, and D1 as an array of numbers. */
const withBytes: NonNullable<Dialect["receive"]> = (statement, prepare) =>
  Effect.map(valuesOf(statement, prepare), (received) => {
    for (const row of received.rows) {
      for (let position = 0; position < row.length; position++) {
        const given = row[position]
        if (given instanceof ArrayBuffer || Array.isArray(given)) row[position] = new Uint8Array(given)
      }
    }
    return received
  })

/** Each limit is the words of SQLite's error, and what to say in their place. */
const limitAmong =
  (limits: Readonly<Record<string, string>>): NonNullable<Dialect["limitOf"]> =>
  (error) =>
    Object.entries(limits).find(([words]) => causeProperty(error, "message")?.includes(words))?.[1]

const withConstants = splicing(constantOf)

/** Any other driver, with SQLite 3.45 or later. */
const general: Dialect = {
  ...sqliteWith(instantOnAnyVersion),
  rewrite: (statement) => unnested(withConstants(statement)),
  receive: withBytes,
  limitOf: limitAmong({ "parser stack overflow": "This SQLite cannot parse so deep a filter. Nest fewer conditions." })
}

/** libSQL fails the whole statement for an integer past 2^53, where others round it and its field then refuses it. */
const libsql: Dialect = {
  ...general,
  cacheId: "libsql",
  openSnapshot: onLibsql,
  cutsAtNul: true,
  select: (value) => selectLosslessly(value, true)
}

/** SQLite in WebAssembly binds a text only as far as its first NUL, so such a text travels as JSON. */
const wholeText = splicing((value) =>
  typeof value === "string" && value.includes("\0")
    ? new Splice("(? ->> '$')", [JSON.stringify(value)])
    : constantOf(value)
)

const wasm: Dialect = {
  ...general,
  cacheId: "sqlite-wasm",
  cutsAtNul: true,
  rewrite: (statement) => unnested(wholeText(statement))
}

const withSplices = splicing((value) =>
  value instanceof Splice ? value : typeof value === "bigint" ? castInteger(value) : constantOf(value)
)

const withinHundred = packing(100)

const cloudflare: Dialect = {
  ...sqliteWith(instant),
  ...patterns(withinLimit),
  mostBranches: 5,
  // A value may have 2 MB, and a character takes up to three bytes.
  mostCharacters: 600_000,
  rewrite: (statement) => withinHundred(unnested(withSplices(statement))),
  limitOf: limitAmong({
    "too many columns": "Cloudflare allows 100 columns in a result, keys and sort keys included. Select fewer.",
    "Expression tree is too large": "Cloudflare allows an expression a depth of 100. Nest fewer filters.",
    "too many terms in compound SELECT": "Cloudflare allows 5 terms in a compound SELECT. Put some in a subquery.",
    "pattern too complex": "Cloudflare allows 50 bytes in a LIKE or GLOB pattern. Shorten it.",
    "statement too long": "Cloudflare allows 100 KB of SQL in a statement. Use Op.in for a list, or split the query.",
    "string or blob too big": "Cloudflare allows about 2 MB in a value, a row or a list. Send less at a time."
  })
}

const configOf = (client: object): { readonly storage?: unknown } | undefined =>
  (client as { readonly config?: object }).config

const durableObject: Dialect = {
  ...cloudflare,
  cacheId: "sqlite-do",
  holdsTimers: true,
  openSnapshot: onDurableObject,
  // All Durable Objects have one key for transactions.
  clientKey: configOf,
  lacksTransactions: (client) => {
    const config = configOf(client)
    return config !== undefined && config.storage === undefined
      ? "a Durable Object's client has no transactions unless it is given `storage`"
      : undefined
  }
}

/** D1's rows travel as JSON, which would make NULL of an infinity. It travels as text. */
const selectForJson = (value: Value, exact: boolean): Cell => {
  const cell = selectLosslessly(value, exact)
  if (value.codec.kind !== "number" || value.type?.base === "TEXT") return cell
  const isInfinite = (given: unknown): boolean => given === "Infinity" || given === "-Infinity"
  const { isUsual } = cell
  const finite = (v: string) => selectLosslessly({ ...value, sql: v }, exact).sql
  return {
    ...cell,
    sql: once(
      value.sql,
      (v) => sql`CASE ${v} WHEN 9e999 THEN 'Infinity' WHEN -9e999 THEN '-Infinity' ELSE ${finite(v)} END`
    ),
    respell: (given) => (isInfinite(given) ? Number(given) : given),
    isUsual: isUsual && ((given) => isInfinite(given) || isUsual(given))
  }
}

const d1: Dialect = {
  ...cloudflare,
  cacheId: "sqlite-d1",
  select: selectForJson,
  receive: withBytes,
  spansRequests: true,
  // A batch of D1's is atomic, but cannot look at its own results.
  lacksTransactions: () => "D1 has no transactions"
}

const byDriver = new Map<string | undefined, Dialect>([
  ["sqlite-node", node],
  ["libsql", libsql],
  ["sqlite-wasm", wasm],
  ["sqlite-do", durableObject],
  ["d1", d1]
])

export const sqliteOn = (driver: string | undefined): Dialect => byDriver.get(driver) ?? general
