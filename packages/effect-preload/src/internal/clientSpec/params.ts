/** The query-string form of a client's spec. It is translated into the JSON form, which one reader then checks. */
import * as Effect from "effect/Effect"
import * as SchemaIssue from "effect/SchemaIssue"
import type { Input } from "../input.ts"
import type { Caps } from "./caps.ts"
import { usableNames } from "./readFilter.ts"
import { type Branch, type Offer, onlyTarget } from "./offer.ts"
import { at, namesWhere, type Position, type Reading, refuse, refuseName, start } from "./position.ts"
import { type Params, readSearch } from "./searchParams.ts"

/** A node of the JSON form, while it is being written. */
interface Draft {
  columns?: Array<string>
  orderBy?: Array<Input>
  limit?: unknown
  through?: Draft
  include?: Record<string, Draft>
  on?: Record<string, Draft>
}

/** Where a path has led. At a polymorphic association, its next step is the name of a target. */
type Stop = { readonly draft: Draft } & ({ readonly offer: Offer } | { readonly choice: Branch })

const entry = (drafts: Record<string, Draft>, name: string): Draft =>
  Object.hasOwn(drafts, name) ? drafts[name] : (drafts[name] = {})

const step = (stop: Stop, name: string): Stop | undefined => {
  const { draft } = stop
  if ("choice" in stop) {
    const offer = stop.choice.targets.get(name)
    return offer && { offer, draft: entry((draft.on ??= {}), name) }
  }
  const { branches, junction } = stop.offer
  if (name === "through" && junction !== undefined) return { offer: junction, draft: (draft.through ??= {}) }
  const branch = branches.get(name)
  if (branch === undefined) return undefined
  const next = entry((draft.include ??= {}), name)
  return branch.polymorphic ? { choice: branch, draft: next } : { offer: onlyTarget(branch), draft: next }
}

const stepsFrom = (stop: Stop): ReadonlyArray<string> =>
  "choice" in stop
    ? [...stop.choice.targets.keys()]
    : [...stop.offer.branches.keys(), ...(stop.offer.junction === undefined ? [] : ["through"])]

/** Includes every association on a path. */
const follow = (position: Position, root: Stop, path: ReadonlyArray<string>): Reading<Stop> => {
  let stop = root
  for (const name of path) {
    const next = step(stop, name)
    if (next === undefined) return refuseName(position, "association", name, stepsFrom(stop))
    stop = next
  }
  return Effect.succeed(stop)
}

/** Each level that a field's path passes has only the fields that are named. */
const addField = (position: Position, stop: Stop, path: string): Reading<void> => {
  const columns = "offer" in stop ? [...stop.offer.values.keys()] : []
  if ("offer" in stop) {
    const chosen = (stop.draft.columns ??= [])
    if (path === "*" || columns.includes(path)) {
      stop.draft.columns = columns.filter((name) => path === "*" || name === path || chosen.includes(name))
      return Effect.void
    }
  }
  const [name, ...rest] = path.split(".")
  const next = step(stop, name)
  if (next === undefined) {
    return refuseName(position, "field", name, rest.length > 0 ? stepsFrom(stop) : [...columns, ...stepsFrom(stop)])
  }
  return rest.length === 0 ? Effect.void : addField(position, next, rest.join("."))
}

const leadsToList = (offer: Offer, [name, ...rest]: ReadonlyArray<string>): boolean => {
  const branch = offer.branches.get(name)
  if (branch === undefined || branch.many) return branch !== undefined
  const target = branch.polymorphic ? branch.targets.get(rest[0]) : onlyTarget(branch)
  return target !== undefined && leadsToList(target, branch.polymorphic ? rest.slice(1) : rest)
}

const sortKey = (position: Position, offer: Offer, path: ReadonlyArray<string>, direction: string): Reading<Input> => {
  const known = usableNames(offer, "sortable")
  const whole = path.join(".")
  if (offer.values.has(whole) && known.includes(whole)) return Effect.succeed({ [whole]: direction })
  const [name = "", ...rest] = path
  if (!known.includes(name) || offer.values.has(name)) {
    return refuseName(position, "sort key", known.includes(name) ? whole : name, known)
  }
  const branch = offer.branches.get(name)
  const target = branch === undefined ? offer.junction! : onlyTarget(branch)
  return Effect.map(sortKey(position, target, rest, direction), (key) => ({ [name]: key }))
}

/** A key sorts the last list on its path, or the root if there is none. */
const addSort = Effect.fnUntraced(function* (position: Position, root: Stop, item: string) {
  const path = item.replace(/^[-+]\s*/, "").split(".")
  let stop = root
  while ("choice" in stop || leadsToList(stop.offer, path)) stop = yield* follow(position, stop, [path.shift() ?? ""])
  const key = yield* sortKey(position, stop.offer, path, item.startsWith("-") ? "desc" : "asc")
  ;(stop.draft.orderBy ??= []).push(key)
})

const asCount = (text: string): unknown => (/^\d+$/.test(text) ? Number(text) : text)

const addLimit = Effect.fnUntraced(function* (position: Position, root: Stop, item: string) {
  const colon = item.lastIndexOf(":")
  const path = colon < 0 ? [] : item.slice(0, colon).trim().split(".")
  const owner = yield* follow(position, root, path.slice(0, -1))
  const name = path.at(-1)
  const lists = "offer" in owner ? namesWhere(owner.offer.branches, ({ many }) => many) : []
  if (name !== undefined && !lists.includes(name)) return yield* refuseName(position, "list", name, lists)
  const { draft } = yield* follow(position, owner, path.slice(-1))
  const limit = asCount(item.slice(colon + 1).trim())
  if (draft.limit !== undefined && draft.limit !== limit) {
    return yield* refuse(position, "One list has two limits. Give one, and another list's as in comments:3.")
  }
  draft.limit = limit
})

const addInclude = (position: Position, root: Stop, item: string): Reading<unknown> =>
  follow(position, root, item.split("."))

export const translate = Effect.fnUntraced(function* (caps: Caps, offer: Offer, params: Params) {
  const search = yield* readSearch(start(caps), params)
  const root: Stop = { offer, draft: search.fields === undefined ? {} : { columns: [] } }
  const adders = { fields: addField, include: addInclude, sort: addSort, limit: addLimit }
  for (const name of ["fields", "include", "sort", "limit"] as const) {
    const position = at(start(caps), name)
    const items = search[name] ?? []
    if (items.length > caps.listLength) return yield* refuse(position, `It may have at most ${caps.listLength} items.`)
    for (const item of items) if (item !== "") yield* adders[name](position, root, item)
  }
  const { after, before, offset, where } = search
  return { ...root.draft, where, offset: offset === undefined ? undefined : asCount(offset), after, before }
})

/** Points an issue in the JSON form at the parameter that it came from. */
export const relocate = (issue: SchemaIssue.Pointer): SchemaIssue.Pointer => {
  const { path } = issue
  if (["where", "offset", "after", "before"].some((name) => name === path[0])) return issue
  const isLimit = path.length === 0 || path.at(-1) === "limit"
  return new SchemaIssue.Pointer([path.includes("orderBy") ? "sort" : isLimit ? "limit" : "include"], issue.issue)
}
