/**
 * The encoded sides of a client's spec. They describe the offer, for OpenAPI, and check next to nothing: the reader
 * does that, within the caps and with better messages.
 */
import type { JsonSchema } from "effect/JsonSchema"
import * as Schema from "effect/Schema"
import { directions } from "../parse/orderBy.ts"
import type { Caps } from "./caps.ts"
import { usableNames, withoutComputed } from "./readFilter.ts"
import { type Level, limitsOf, optionsAt } from "./readNode.ts"
import { type Branch, type Offer, onlyTarget } from "./offer.ts"
import { ownKey } from "./searchParams.ts"

const object = (entries: Iterable<readonly [string, JsonSchema]>): JsonSchema => ({
  type: "object",
  properties: Object.fromEntries(entries),
  additionalProperties: false
})

const columnsOf = ({ values }: Offer): JsonSchema => ({
  type: "array",
  items: values.size === 0 ? { not: {} } : { type: "string", enum: [...values.keys()] }
})

const sortOf = (offer: Offer): JsonSchema =>
  object(
    usableNames(offer, "sortable").map((name) => {
      if (offer.values.has(name)) return [name, { type: "string", enum: [...directions] }]
      const branch = offer.branches.get(name)
      return [name, sortOf(branch === undefined ? offer.junction! : withoutComputed(onlyTarget(branch)))]
    })
  )

const listed = (names: ReadonlyArray<string>): string => (names.length === 0 ? "none" : names.join(", "))

/** A name in a filter, with its operators if the server has listed them. */
const withOperators = (caps: Caps, { branches, values }: Offer, name: string): string => {
  const allowed = values.get(name)?.operators ?? branches.get(name)?.questions
  return caps.operators === undefined || allowed === undefined ? name : `${name} (${allowed.join(" ")})`
}

const filterHelp = (caps: Caps, offer: Offer): string =>
  'A filter maps a field to a value or to operators, as in {"views":{"gte":10}}, and an association to some, none, ' +
  `every, count or is. It may hold AND, OR and NOT. Names: ${listed(usableNames(offer, "filterable").map((name) => withOperators(caps, offer, name)))}.`

const afterHelp = "The cursor that the page before gave as next."
const beforeHelp = "The cursor that the page after gave as previous."

const orShorthand = (offer: Offer, node: JsonSchema): JsonSchema => ({
  anyOf: [{ type: "boolean", enum: [true] }, columnsOf(offer), node]
})

const branchOf = (caps: Caps, branch: Branch): JsonSchema => {
  const target = (offer: Offer): JsonSchema => orShorthand(offer, nodeOf(caps, offer, branch.many ? "list" : "one"))
  if (!branch.polymorphic) return target(onlyTarget(branch))
  const on = object(Array.from(branch.targets, ([table, offer]) => [table, target(offer)]))
  return { anyOf: [{ type: "boolean", enum: [true] }, object([["on", on]])] }
}

const nodeOf = (caps: Caps, offer: Offer, level: Level): JsonSchema => {
  const { most, usual } = limitsOf(caps, offer, level)
  const { branches, junction } = offer
  const options: Record<string, JsonSchema> = {
    columns: columnsOf(offer),
    omit: columnsOf(offer),
    include: object(Array.from(branches, ([name, branch]) => [name, branchOf(caps, branch)])),
    through: junction === undefined ? {} : { anyOf: [{ type: "boolean", enum: [true] }, columnsOf(junction)] },
    where: { type: "object", description: filterHelp(caps, offer) },
    orderBy: { anyOf: [sortOf(offer), { type: "array", items: sortOf(offer), maxItems: caps.sortKeys }] },
    limit: { type: "integer", minimum: 1, maximum: most, default: usual },
    offset: { type: "integer", minimum: 0, maximum: caps.maxOffset },
    after: { type: ["string", "null"], description: afterHelp },
    before: { type: ["string", "null"], description: beforeHelp }
  }
  return object(optionsAt(offer, level).map((name) => [name, options[name]]))
}

export const jsonRequest = (caps: Caps, offer: Offer): Schema.Top =>
  Schema.Any.check(Schema.makeFilter(() => true, { toJsonSchema: () => nodeOf(caps, offer, "root") }))

/** Every node of an offer, with its path and a dot. */
const nodesOf = (offer: Offer, prefix: string): ReadonlyArray<readonly [string, Offer]> => [
  [prefix, offer],
  ...(offer.junction === undefined ? [] : nodesOf(offer.junction, `${prefix}through.`)),
  ...[...offer.branches].flatMap(([name, { polymorphic, targets }]) =>
    [...targets].flatMap(([table, target]) => nodesOf(target, `${prefix}${name}.${polymorphic ? `${table}.` : ""}`))
  )
]

export const paramsRequest = (caps: Caps, offer: Offer): Schema.Top => {
  const nodes = nodesOf(offer, "")
  const fields = nodes.flatMap(([prefix, { values }]) => Array.from(values.keys(), (name) => prefix + name))
  const includes = nodes.slice(1).map(([prefix]) => prefix.slice(0, -1))
  const { most, usual } = limitsOf(caps, offer, "root")
  const text = (description: string): Schema.Top => Schema.optionalKey(Schema.String.annotate({ description }))
  const texts = Schema.Union([Schema.String, Schema.Array(Schema.String)])
  const list = (description: string): Schema.Top => Schema.optionalKey(texts.annotate({ description }))
  const named = Schema.Struct({
    fields: list(`The fields to load, with commas between. Keys always come. Choices: ${listed(fields)}.`),
    include: list(`The associations to load, with commas between. Choices: ${listed(includes)}.`),
    where: text(`JSON. ${filterHelp(caps, offer)}`),
    sort: list(
      `Sort keys, with commas between. A leading - reverses one. Names: ${listed(usableNames(offer, "sortable"))}.`
    ),
    limit: list(`How many rows: ${usual} by default, and ${most} at most. Add path:n to limit a list for each parent.`),
    offset: text(`How many rows to skip: ${caps.maxOffset} at most.`),
    after: text(afterHelp),
    before: text(beforeHelp)
  })
  // A Struct alone would drop a key such as `where[paid]` before the reader saw it.
  const spelling = Schema.String.check(
    Schema.makeFilter((key) => ownKey.test(key) && !Object.hasOwn(named.fields, key))
  )
  return Schema.StructWithRest(named, [Schema.Record(spelling, texts)])
}
