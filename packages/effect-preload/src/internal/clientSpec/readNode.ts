/** Reads a client's choice among what a node offers, into the options of a `preload` node. */
import * as Effect from "effect/Effect"
import { describe } from "../errors.ts"
import { type Input, isPlain } from "../input.ts"
import type { Caps } from "./caps.ts"
import { allOf, readFilter } from "./readFilter.ts"
import { type Branch, type Offer, onlyTarget, usedComputed } from "./offer.ts"
import { readOrder } from "./readOrder.ts"
import {
  at,
  cross,
  type Position,
  readCount,
  type Reading,
  readKeyed,
  readList,
  refuse,
  refuseName,
  spend
} from "./position.ts"

export type Level = "root" | "list" | "one"

export interface Node {
  readonly columns: ReadonlyArray<string>
  readonly compute: Input
  readonly include: Input
  readonly through?: ReadonlyArray<string>
  readonly where?: unknown
  readonly orderBy?: unknown
  readonly limit?: number
}

/** A limit in the base query stands in for the cap, at its own node. */
export const limitsOf = (
  caps: Caps,
  { base }: Offer,
  level: Level
): { readonly usual: number; readonly most: number } => {
  const most = base.limit ?? (level === "root" ? caps.maxLimit : caps.maxLimitPerParent)
  return { most, usual: Math.min(most, level === "root" ? caps.defaultLimit : caps.defaultLimitPerParent) }
}

/** A to-one takes no filter, so one that is required always has its row. */
export const optionsAt = (offer: Offer, level: Level): ReadonlyArray<string> => [
  "columns",
  "omit",
  "include",
  ...(offer.junction === undefined ? [] : ["through"]),
  ...(level === "one" ? [] : ["where", "orderBy", "limit"]),
  ...(level === "root" ? ["offset", "after", "before"] : [])
]

const readNames = Effect.fnUntraced(function* (position: Position, { values }: Offer, input: unknown) {
  const isOne = typeof input === "string"
  const items = isOne ? [input] : yield* readList(position, input, Math.max(position.caps.listLength, values.size))
  return yield* Effect.forEach(items, (name, index) => {
    const inner = isOne ? position : at(position, index)
    if (typeof name !== "string") return refuse(inner, `Expected the name of a column, but got ${describe(name)}.`)
    return values.has(name) ? Effect.succeed(name) : refuseName(inner, "column", name, values.keys())
  })
})

/** The names chosen, in the offer's order, so that one choice is one shape of query. */
const readColumns = Effect.fnUntraced(function* (position: Position, offer: Offer, { columns, omit }: Input) {
  if (columns !== undefined && omit !== undefined) return yield* refuse(position, "Give columns or omit, not both.")
  const keeps = columns !== undefined
  const named = yield* readNames(at(position, keeps ? "columns" : "omit"), offer, keeps ? columns : (omit ?? []))
  return [...offer.values.keys()].filter((name) => named.includes(name) === keeps)
})

/** Spells a shorthand out as an object. */
const expand = (position: Position, offer: Offer, input: unknown, options: ReadonlyArray<string>): Reading<Input> => {
  if (input === true) return Effect.succeed({})
  if (isPlain(input)) return readKeyed(position, input, "option", options)
  if (typeof input === "string" || Array.isArray(input)) {
    return Effect.map(readNames(position, offer, input), (columns) => ({ columns }))
  }
  return refuse(position, `Expected true, a column, a list of columns or an object, but got ${describe(input)}.`)
}

const readJunction = (position: Position, junction: Offer, input: unknown): Reading<ReadonlyArray<string>> =>
  Effect.flatMap(expand(position, junction, input, ["columns", "omit"]), (options) =>
    readColumns(position, junction, options)
  )

/** `parents` is the most rows that the level above can have. */
export const readNode: (
  position: Position,
  offer: Offer,
  level: Level,
  options: Input,
  parents: number
) => Reading<Node> = Effect.fnUntraced(function* (position, offer, level, options, parents) {
  const option = <A>(name: string, read: (inner: Position, input: unknown) => Reading<A>): Reading<A | undefined> =>
    options[name] === undefined ? Effect.undefined : read(at(position, name), options[name])
  const { base, branches, junction, values } = offer
  const { most, usual } = limitsOf(position.caps, offer, level)

  const chosen = yield* readColumns(position, offer, options)
  const through = yield* option("through", (inner, input) => readJunction(inner, junction!, input))
  const filter = yield* option("where", (inner, input) => readFilter(inner, offer, input))
  const order = yield* option("orderBy", (inner, input) => readOrder(inner, offer, input))
  const limit = (yield* option("limit", (inner, input) => readCount(inner, input, 1, most))) ?? usual
  const rows = level === "one" ? parents : parents * limit
  yield* spend(position, "rows", rows)

  const spec = yield* option("include", (inner, input) => readKeyed(inner, input, "association", [...branches.keys()]))
  const include: Record<string, unknown> = {}
  for (const [name, input] of Object.entries(spec ?? {})) {
    const branch = branches.get(name)!
    const inner = yield* cross(at(at(position, "include"), name))
    include[name] = { from: branch.from, ...(yield* readBranch(inner, branch, input, rows)) }
  }

  const where = filter === undefined ? base.where : [...base.where, filter]
  const orderBy = order === undefined || order.length === 0 ? base.orderBy : order
  const computed = [...chosen, ...usedComputed(base, filter, orderBy)]
  return {
    columns: chosen.filter((name) => !values.get(name)!.computed),
    compute: Object.fromEntries(Object.entries(base.compute).filter(([name]) => computed.includes(name))),
    include,
    ...(through === undefined ? undefined : { through }),
    ...(where.length === 0 ? undefined : { where: allOf(where) }),
    ...(orderBy === undefined ? undefined : { orderBy }),
    ...(level === "one" ? undefined : { limit })
  }
})

const readTarget = (position: Position, offer: Offer, level: Level, input: unknown, parents: number): Reading<Node> =>
  Effect.flatMap(expand(position, offer, input, optionsAt(offer, level)), (options) =>
    readNode(position, offer, level, options, parents)
  )

const readBranch = Effect.fnUntraced(function* (position: Position, branch: Branch, input: unknown, parents: number) {
  const { many, polymorphic, targets } = branch
  if (!polymorphic) return yield* readTarget(position, onlyTarget(branch), many ? "list" : "one", input, parents)
  const options = input === true ? {} : yield* readKeyed(position, input, "option", ["on"])
  const given = yield* readKeyed(at(position, "on"), options.on ?? {}, "target", [...targets.keys()])
  const on: Record<string, Node> = {}
  for (const [table, offer] of targets) {
    const node = Object.hasOwn(given, table) ? given[table] : true
    on[table] = yield* readTarget(at(at(position, "on"), table), offer, "one", node, parents)
  }
  return { on }
})
