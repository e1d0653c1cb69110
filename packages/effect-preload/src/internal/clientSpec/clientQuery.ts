/** The query that a client's spec decodes to: the object behind `ClientSpec.ClientQuery`. */
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Option from "effect/Option"
import type { SqlClient } from "effect/sql/SqlClient"
import * as Stream from "effect/Stream"
import { attempt, invalid } from "../errors.ts"
import type { Input } from "../input.ts"
import type { Side } from "../operations/cursor.ts"
import { type Page, stream, withUnlistedPrevious } from "../operations/page.ts"
import { QueryImpl, stateOf, StateTypeId } from "../operations/queryImpl.ts"
import type { Failure } from "../run/session.ts"
import { type Sort, totalOrder } from "../parse/ir.ts"
import { type QueryState, readClauses, rootRelation } from "../parse/calls.ts"
import { makeReader } from "../parse/reader.ts"
import { blame } from "./blame.ts"
import type { Caps } from "./caps.ts"
import { type Node, optionsAt, readNode } from "./readNode.ts"
import { type Offer, onlyTarget } from "./offer.ts"
import { at, readCount, type Reading, readKeyed, refuse, type Spent, start } from "./position.ts"
import { readPageCursor } from "./readPageCursor.ts"

type Outcome<A = unknown> = Effect.Effect<A, Failure, SqlClient>

const largestBatch = 1_000

/** Whether there is any sensitive field, which a load may add to its rows as a key. */
const hasSecrets = (offer: Offer): boolean =>
  offer.secrets.length > 0 ||
  (offer.junction !== undefined && hasSecrets(offer.junction)) ||
  [...offer.branches.values()].some(({ targets }) => [...targets.values()].some(hasSecrets))

/** A row, a list or null without its sensitive keys. What has none is returned as it is. */
const redact = (offer: Offer, loaded: unknown): unknown => {
  if (loaded === null) return null
  if (Array.isArray(loaded)) {
    const rows = loaded.map((row) => redact(offer, row))
    return rows.every((row, index) => row === loaded[index]) ? loaded : Object.freeze(rows)
  }
  const row = loaded as Input
  let copy: Record<string, unknown> | undefined
  for (const name of offer.secrets) if (Object.hasOwn(row, name)) delete (copy ??= { ...row })[name]
  const replace = (name: string, inner: Offer | undefined): void => {
    if (inner === undefined || !Object.hasOwn(row, name)) return
    const value = redact(inner, row[name])
    if (value !== row[name]) (copy ??= { ...row })[name] = value
  }
  replace("through", offer.junction)
  for (const [name, branch] of offer.branches) {
    const tag = (row[name] as { readonly _tag: string } | null | undefined)?._tag
    replace(name, branch.polymorphic ? branch.targets.get(tag ?? "") : onlyTarget(branch))
  }
  return copy === undefined ? row : Object.freeze(copy)
}

/** A query's sort keys. No scope function is called, since nothing is run. */
const orderOf = (query: QueryImpl): ReadonlyArray<Sort> => {
  const state = stateOf(query)
  return totalOrder(rootRelation(readClauses({ ...makeReader(state.visibility, {}), scopes: undefined }, state)))
}

/** Whether the client may read the value at a path such as `author.name`. */
const isReadable = (offer: Offer, label: string): boolean =>
  offer.values.get(label)?.readable === true ||
  [...offer.branches.values()].some((branch) => {
    const { from, many, polymorphic } = branch
    const target = onlyTarget(branch)
    const leads = label.startsWith(`${from}.`) && !many && !polymorphic && target.base.where.length === 0
    return leads && isReadable(target, label.slice(from.length + 1))
  })

/** The sort keys that a cursor of the query holds. Throws if the query can have none that is safe to give out. */
const cursorOrder = (offer: Offer, query: QueryImpl): ReadonlyArray<Sort> => {
  const { name, primaryKey } = stateOf(query).table
  if (primaryKey.length === 0) throw invalid(name, "page needs a key. Give the table a primaryKey.")
  const order = orderOf(query)
  const leak = order.find(({ label }) => !isReadable(offer, label))
  if (leak === undefined) return order
  const message = "A cursor would show a sort key that the client may not read. Offer it, or use offset."
  throw invalid(`${name}.${leak.label}`, message)
}

interface Choice {
  readonly offer: Offer
  readonly spent: Spent
  /** Every row that matches, with no limit or offset. */
  readonly matching: QueryImpl
  readonly limit: number
  /** The limit that the client gave, if it gave one. */
  readonly givenLimit: number | undefined
  readonly offset: number | undefined
  readonly after: string | undefined
  readonly before: string | undefined
  /** How many of the root's rows stay within the cap on rows. */
  readonly batchSize: number
}

const skipping = ({ matching, offset }: Choice): QueryImpl =>
  offset === undefined ? matching : matching.offset(offset)

export class ClientQueryImpl extends Effectable.Class<unknown, Failure, SqlClient> {
  /** For `Plan`. */
  readonly [StateTypeId]: QueryState
  readonly #limited: QueryImpl
  readonly #choice: Choice
  readonly #redact: (loaded: unknown) => unknown

  constructor(choice: Choice) {
    super()
    this.#limited = skipping(choice).limit(choice.limit)
    this[StateTypeId] = stateOf(this.#limited)
    this.#choice = choice
    this.#redact = hasSecrets(choice.offer) ? (loaded) => redact(choice.offer, loaded) : (loaded) => loaded
  }

  #blamed<A>(outcome: Outcome<A>): Outcome<A> {
    return Effect.mapError(outcome, (error) => blame(this.#choice.spent, error))
  }

  asEffect(): Outcome {
    const { after, before } = this.#choice
    if ((after ?? before) !== undefined) return Effect.map(this.page(), ({ rows }) => rows)
    return Effect.map(this.#blamed(this.#limited.asEffect()), this.#redact)
  }

  find(key: unknown): Outcome {
    return Effect.map(this.#blamed(this.#limited.find(key)), this.#redact)
  }

  count(): Outcome {
    return this.#blamed(this.#choice.matching.count())
  }

  page(): Outcome<Page> {
    const { after, before, limit, matching, offer, offset = 0 } = this.#choice
    return attempt(() => {
      cursorOrder(offer, matching)
      // The query sees no row before its offset, but the client can go back to those from the first row's cursor.
      const page = skipping(this.#choice).page({ size: limit, after, before, cursors: offset > 0 })
      return Effect.map(this.#blamed(page as Outcome<Page>), ({ cursors, next, previous, rows }) =>
        withUnlistedPrevious({ rows: this.#redact(rows) as Page["rows"], next, previous: cursors?.[0] ?? previous })
      )
    })
  }

  stream(): Stream.Stream<unknown, Failure, SqlClient> {
    const { after, batchSize, before, givenLimit, spent } = this.#choice
    if (before !== undefined && givenLimit !== undefined)
      return Stream.fromIterableEffect(Effect.map(this.page(), ({ rows }) => rows))
    if (after !== undefined) {
      return Stream.paginate(this as ClientQueryImpl, (query) => query.#batch(givenLimit === undefined))
    }
    const rows = skipping(this.#choice)
    return stream(stateOf(givenLimit === undefined ? rows : rows.limit(givenLimit)), { batchSize }, before).pipe(
      Stream.map(this.#redact),
      Stream.mapError((error) => blame(spent, error))
    )
  }

  /** A stream that starts from a cursor goes page by page. */
  #batch(continues: boolean): Outcome<readonly [ReadonlyArray<Input>, Option.Option<ClientQueryImpl>]> {
    const choice = this.#choice
    return Effect.map(this.page(), ({ next, rows }) => [
      rows,
      next === null || !continues
        ? Option.none()
        : Option.some(new ClientQueryImpl({ ...choice, after: next, limit: choice.batchSize }))
    ])
  }
}

const queryOf = (base: QueryState, { columns, compute, include, orderBy, where }: Node): QueryImpl => {
  const all = new QueryImpl({ ...base, last: undefined })
    .columns(...columns)
    .compute(compute)
    .preload(include)
  const filtered = where === undefined ? all : all.where(where)
  return orderBy === undefined ? filtered : filtered.orderBy(orderBy)
}

export const readQuery = Effect.fnUntraced(function* (state: QueryState, caps: Caps, offer: Offer, input: unknown) {
  const position = start(caps)
  const options = yield* readKeyed(position, input, "option", optionsAt(offer, "root"))
  const node = yield* readNode(position, offer, "root", options, 1)
  const matching = queryOf(state, node)
  const limit = node.limit!
  const { offset } = options
  const sides = (["after", "before"] as const).filter((side) => (options[side] ?? "") !== "")
  const [side, rival] = [...sides, ...(offset === undefined ? [] : ["offset"])]
  if (rival !== undefined) return yield* refuse(at(position, side), `Give ${side} or ${rival}, not both.`)
  const order = (): ReadonlyArray<Sort> => cursorOrder(offer, matching)
  const cursor = (name: Side): Reading<string | undefined> =>
    name === side ? readPageCursor(at(position, name), state.table.name, order, name, options[name]) : Effect.undefined
  return new ClientQueryImpl({
    offer,
    spent: position.spent,
    matching,
    limit,
    givenLimit: options.limit === undefined ? undefined : limit,
    offset: offset === undefined ? undefined : yield* readCount(at(position, "offset"), offset, 0, caps.maxOffset),
    after: yield* cursor("after"),
    before: yield* cursor("before"),
    batchSize: Math.min(largestBatch, Math.floor((caps.rows * limit) / Math.max(position.spent.rows, 1)))
  })
})
