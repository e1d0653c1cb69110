/** A property that only ever compares empty lists proves nothing. These tests read the default examples. */
import { inspect } from "node:util"
import { expect, it } from "vitest"
import {
  associating,
  calculating,
  exhausting,
  finding,
  findingTogether,
  labelling,
  loading,
  turning,
  walking
} from "./differential.ts"
import { directions } from "./generate/conditions.ts"
import { pieces } from "./generate/label.ts"
import { runs } from "./generate/query.ts"
import { defaults, examples } from "./harness/property.ts"
import { fieldsOf, homeOf, listOf, tables, typeOf } from "./model.ts"
import { batchesOf } from "./reference/findBy.ts"
import { expectedOf, isSubstantial } from "./reference/index.ts"
import { readCalls } from "./reference/spec.ts"
import { operators } from "./reference/values.ts"
import { routes } from "./routes.ts"

const prefixed = (prefix, names) => names.map((name) => `${prefix} ${name}`)

/** The features that made a difference to a query, and whether it has a result worth comparing. */
const observe = (world, query) => {
  const features = new Set<string>()
  const { errors, value } = expectedOf(world, query, (feature) => features.add(feature))
  if (errors) {
    const causes = [...features].filter((feature) => feature.startsWith("failed "))
    return { features: new Set([...errors, ...causes]), substantial: false }
  }
  const substantial = isSubstantial(query, { value })
  if (substantial) for (const { name } of [...query.calls, query.run]) features.add(`call ${name}`)
  return { features, substantial }
}

/** What `look` sees in each example of a property. */
const survey = (property, look) =>
  Array.from(examples(property, defaults), ({ queries, world }) => look(world, queries)).flat()

const first = (world, [query]) => observe(world, query)
const every = (world, queries) => queries.map((query) => observe(world, query))

/** The outcomes that meet in each batch of different calls, and whether there is more than one batch. */
const batches = (world, queries) =>
  batchesOf(world, queries).flatMap((batch, _, all) => {
    if (new Set(batch.map(({ run }) => inspect(Object.entries(run.args[0]).toSorted()))).size < 2) return []
    const outcomes = batch.map((query) => expectedOf(world, query).errors?.[0] ?? "a row")
    const others = outcomes.toSpliced(outcomes.indexOf("a row"), 1)
    const features = [
      ...(outcomes.includes("a row") ? prefixed("a row beside", others) : []),
      ...(all.length > 1 ? ["beside another batch"] : []),
      ...batch.flatMap((query) => [...observe(world, query).features])
    ]
    return { features: new Set(features) }
  })

/** What the label of each query holds. A query that may have sent no statement does not count. */
const labels = (world, queries) =>
  queries.flatMap((query) => {
    const { label } = readCalls(query)
    const { features, substantial } = observe(world, query)
    if (label === undefined || !substantial) return []
    for (const [name, texts] of Object.entries(pieces))
      if (texts.some((text) => label.includes(text))) features.add(name)
    if (label === "") features.add("no text")
    if (query.calls.filter(({ name }) => name === "label").length > 1) features.add("a second label")
    if (query.calls.at(-1).name !== "label") features.add("a call after the label")
    return { features }
  })

const seen = [loading, associating, walking, calculating].flatMap((property) => survey(property, first))
const found = survey(finding, first)
const turned = survey(turning, first)

const kinds = ["belongsTo", "hasOne", "hasMany", "manyToMany", "hasManyThrough", "hasOneThrough", "polymorphic"]
const bothWays = (names) => names.flatMap((name) => [`${name} true`, `${name} false`])

const ways = Object.keys(runs).filter((name) => name !== "calculation")

const features = {
  associations: prefixed("loaded", [
    ...kinds,
    "nothing",
    "hasMany up to its limit",
    "manyToMany up to its limit",
    "hasManyThrough up to its limit",
    "manyToMany twice",
    "hasManyThrough twice",
    "by references",
    "a polymorphic inverse",
    "a union",
    "through one polymorphic type",
    "through a through",
    "through a scoped hop"
  ]),
  nodes: [
    ...prefixed("node", ["from", "add", "through", "compute", "orderBy", "where", "limit", "offset"]),
    "repeat dropped",
    "recursed to a depth",
    "recursed to the end"
  ],
  filters: bothWays([
    ...operators,
    ..."eq in contains startsWith endsWith".split(" ").map((name) => `Op.${name} ignoring case`),
    ...prefixed("filter on", kinds),
    ..."value computed AND OR NOT through some none every count is on".split(" ")
  ]),
  "computed fields and sorts": [
    ...prefixed("compute", ["count", "countDistinct", "sum", "avg", "min", "max"]),
    ...prefixed("sort through", ["belongsTo", "hasOne", "hasOneThrough"]),
    "path across a to-one",
    "path into a document",
    "declared field",
    "sort by junction"
  ],
  restrictions: ["restricted row", "restricted row, stacked", "hidden field", "row outside a union's scope"],
  calls: prefixed("call", [
    ...ways.filter((name) => name !== "findBy" && !(name in routes)),
    ..."sum avg min max distinct preload withColumns withoutColumns".split(" "),
    ..."columns omit add compute where orderBy limit offset".split(" ")
  ]),
  failures: ["NotFound", "Cycle", "UnknownType", "DanglingReference"],
  findBy: [
    ...["found one row", "failed to find a row"].flatMap((name) => [
      name,
      `${name} after where`,
      `${name} after a restriction`
    ]),
    "failed with several rows",
    ...prefixed("found by", [
      "the primary key",
      "other fields",
      "several fields",
      "a computed field",
      "null",
      "a time",
      "caseless text",
      "an array or a document"
    ]),
    "found with no key",
    "found with associations",
    "found outside the limit and offset",
    "hidden field"
  ],
  "batches of findBy": [
    ...prefixed("a row beside", ["a row", "NotFound", "NotUnique"]),
    ...prefixed("found by", ["the primary key", "other fields", "several fields"]),
    "found with associations",
    "beside another batch",
    "call where",
    "restricted row"
  ],
  "pages in both directions": [
    ...prefixed("call", Object.keys(routes)),
    ...["before", "after"].flatMap((side) => [
      `full page ${side}`,
      `short page ${side}`,
      `empty page ${side}`,
      `page ${side} an empty one`,
      `cursors ${side}`
    ]),
    ...["full page", "short page", "cursors"].map((name) => `${name} from the end`),
    "empty page from the end",
    "unlisted previous",
    "pages within a limit or an offset",
    "restricted row"
  ],
  "the orders of those pages": [
    ...prefixed("ordered by", ["the key alone", "the key after a tie", "a later sort"]),
    ...prefixed("ordered by a", ["field", "computed field", "fragment", "belongsTo", "hasOne", "hasOneThrough"]),
    ...prefixed("ordered NULL", [...new Set(directions)])
  ],
  labels: [...Object.keys(pieces), "no text", "a second label", "a call after the label", "loaded hasMany"],
  "labelled calls": prefixed("call", ways),
  "exhaustive restrictions": [
    "exhaustive restriction",
    "exhaustive restriction, stacked",
    "restriction that is not exhaustive",
    "restricted row",
    "hidden field",
    ...prefixed("failed without", [...Object.keys(tables), "several tables"]),
    "failed beneath another restriction",
    "failed though an earlier restriction names the table"
  ]
}

const labelled = survey(labelling, labels)

/** The groups that have a property of their own, whose examples must reach them. */
const seenFor = {
  findBy: found,
  "batches of findBy": survey(findingTogether, batches),
  "pages in both directions": turned,
  "the orders of those pages": turned,
  labels: labelled,
  "labelled calls": labelled,
  "exhaustive restrictions": survey(exhausting, every)
}

const shareOf = (queries) => queries.filter(({ substantial }) => substantial).length / queries.length

it("most generated queries have a result that is not empty", () => {
  expect(shareOf(seen)).toBeGreaterThan(0.6)

  expect(shareOf(turned)).toBeGreaterThan(0.6)
  // To fail is an answer of `findBy` as well.
  expect(shareOf(found)).toBeGreaterThan(0.4)
})

it.each(Object.entries(features))("each feature of %s matters to several generated queries", (group, names) => {
  const counts = names.map((name) => [
    name,
    (seenFor[group] ?? seen).filter((query) => query.features.has(name)).length
  ])
  expect(counts.filter(([, count]) => count < (group === "failures" ? 1 : 3))).toEqual([])
})

it("the worlds join keys of each type, and of each mixed pair of types", () => {
  const pairs = new Set()
  for (const world of new Set(Array.from(examples(loading, defaults), (example) => example.world))) {
    const typeAt = (table, field) => world.types[homeOf(table)][field] ?? typeOf(fieldsOf(table)[field])
    for (const [table, own] of Object.entries(world.associations)) {
      for (const { foreignKey, kind, references, target } of Object.values(own)) {
        if (kind !== "hasMany") continue
        const key = listOf(references ?? tables[table].key).at(-1)
        pairs.add(`${typeAt(table, key)} ${typeAt(target, listOf(foreignKey).at(-1))}`)
      }
    }
  }
  const mixed = ["int", "natural", "bigint", "uuid", "enum", "char"].flatMap((type) => [
    `${type} ${type}`,
    `${type} text`
  ])
  expect([...mixed, "text text", "caseless caseless"].filter((pair) => !pairs.has(pair))).toEqual([])
})
