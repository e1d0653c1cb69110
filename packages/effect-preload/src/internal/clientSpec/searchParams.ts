/** Gathers the spellings of each parameter. HTTP clients write a list as `fields[]=a`, and an object as `where[a]=1`. */
import * as Effect from "effect/Effect"
import { ParamText, parseJson } from "./paramText.ts"
import { at, deepestPath, type Position, type Reading, refuse } from "./position.ts"

type List = string | ReadonlyArray<string>

export interface Params {
  readonly fields?: List
  readonly include?: List
  readonly where?: string
  readonly sort?: List
  readonly limit?: List
  readonly offset?: string
  readonly after?: string
  readonly before?: string
}

const examples = {
  fields: "fields=title,author.name",
  include: "include=author,comments.author",
  where: "where[views][gte]=10",
  sort: "sort=-views,author.name",
  limit: "limit=10,comments:3",
  offset: "offset=20",
  after: "after=<cursor>",
  before: "before=<cursor>"
}

type Name = keyof typeof examples

/** Options of the JSON form that a query string has under another name. */
const renamed: Readonly<Record<string, Name>> = { columns: "fields", omit: "fields", orderby: "sort" }

/** Every key that is meant for the spec, in any letter case. Other keys are the application's, and are left alone. */
export const ownKey = new RegExp(`^(${[...Object.keys(examples), ...Object.keys(renamed)].join("|")})(?![\\w-])`, "i")

interface Entry {
  /** What follows the name: `["views", "gte"]` for `where[views][gte]` and for `where.views.gte`. */
  readonly steps: ReadonlyArray<string>
  readonly texts: ReadonlyArray<string>
}

const isIndex = (step: string): boolean => /^\d{1,9}$/.test(step)

const step = /\[([^[\]]*)\]|\.([^.[\]]+)/g

/** Whether a parameter takes these steps after its name. */
const takes = (name: Name, steps: ReadonlyArray<string>): boolean => {
  if (name === "where" || steps.length === 0) return !steps.slice(0, -1).includes("") && steps.length <= deepestPath
  return !["offset", "after", "before"].includes(name) && steps.length === 1 && (steps[0] === "" || isIndex(steps[0]))
}

/** The entries of each parameter. */
const gather = Effect.fnUntraced(function* (position: Position, params: Params) {
  const entries = new Map<Name, Array<Entry>>()
  for (const [key, value] of Object.entries<List | undefined>({ ...params })) {
    const written = ownKey.exec(key)?.[1]
    if (written === undefined || value === undefined) continue
    const name = renamed[written.toLowerCase()] ?? (written.toLowerCase() as Name)
    const rest = key.slice(written.length).replace(/%5B/gi, "[").replace(/%5D/gi, "]")
    const steps = Array.from(rest.matchAll(step), (match) => match[1] ?? match[2])
    if (written !== name || rest.replace(step, "") !== "" || !takes(name, steps)) {
      return yield* refuse(at(position, key), `Write this parameter as in ${examples[name]}.`)
    }
    if (!entries.has(name)) entries.set(name, [])
    entries.get(name)!.push({ steps, texts: [value].flat() })
  }
  return entries
})

/** The value that entries spell, all of which have the same first `depth` steps. */
const nest = (position: Position, entries: ReadonlyArray<Entry>, depth: number): Reading<unknown> => {
  const groups = new Map<string | undefined, Array<Entry>>()
  for (const entry of entries) {
    if (!groups.has(entry.steps[depth])) groups.set(entry.steps[depth], [])
    groups.get(entry.steps[depth])!.push(entry)
  }
  if (groups.has(undefined) || groups.has("")) {
    if (groups.size > 1) return refuse(position, "This is given in two forms. Give each value an operator, such as eq.")
    const values = entries.flatMap(({ texts }) => texts.map((text) => new ParamText(text)))
    return Effect.succeed(values.length === 1 && groups.has(undefined) ? values[0] : values)
  }
  const keys = [...groups.keys()] as Array<string>
  const inner = (key: string): Reading<unknown> => nest(at(position, key), groups.get(key)!, depth + 1)
  if (depth > 0 && keys.every(isIndex)) {
    return Effect.forEach(
      keys.sort((a, b) => Number(a) - Number(b)),
      inner
    )
  }
  return Effect.map(
    Effect.forEach(keys, (key) => Effect.map(inner(key), (value) => [key, value] as const)),
    Object.fromEntries
  )
}

const readWhere = Effect.fnUntraced(function* (position: Position, entries: ReadonlyArray<Entry>) {
  const whole = entries.flatMap(({ steps, texts }) => (steps.length === 0 ? texts : []))
  const filters = yield* Effect.forEach(
    whole.filter((text) => text.trim() !== ""),
    (text) => parseJson(position, text, "a filter")
  )
  const parts = entries.filter(({ steps }) => steps.length > 0)
  if (parts.length > 0) filters.push(yield* nest(position, parts, 0))
  return filters.length > 1 ? { AND: filters } : filters.at(0)
})

export interface Search extends Readonly<Record<"fields" | "include" | "sort" | "limit", Array<string> | undefined>> {
  readonly where: unknown
  readonly offset: string | undefined
  readonly after: string | undefined
  readonly before: string | undefined
}

/** Gives each list as its items and the filter as a value. An empty `where`, `offset` or cursor counts as absent. */
export const readSearch: (position: Position, params: Params) => Reading<Search> = Effect.fnUntraced(
  function* (position, params) {
    const entries = yield* gather(position, params)
    // Parsed parameters keep no order between `sort` and `sort[]`, and the order of sort keys matters.
    const sorts = entries.get("sort") ?? []
    if (sorts.length > 1 && !sorts.every(({ steps }) => isIndex(steps[0] ?? ""))) {
      return yield* refuse(at(position, "sort"), `Give all the keys in one form, as in ${examples.sort}.`)
    }
    const list = (name: Name): Array<string> | undefined =>
      entries
        .get(name)
        ?.sort((a, b) => Number(a.steps[0] ?? 0) - Number(b.steps[0] ?? 0))
        .flatMap(({ texts }) => texts.flatMap((text) => text.split(",")))
        .map((item) => item.trim())
    return {
      fields: list("fields"),
      include: list("include"),
      sort: list("sort"),
      limit: list("limit"),
      where: yield* readWhere(at(position, "where"), entries.get("where") ?? []),
      offset: params.offset?.trim() || undefined,
      after: params.after?.trim() || undefined,
      before: params.before?.trim() || undefined
    }
  }
)
