/** A property that only ever compares empty lists proves nothing. These tests read the default examples. */
import { Option } from "effect"
import { expect, it } from "vitest"
import { associating, calculating, loading, walking } from "./differential.ts"
import { runs } from "./generate/query.ts"
import { defaults, examples } from "./harness/property.ts"
import { fieldsOf, homeOf, listOf, tables, typeOf } from "./model.ts"
import { expectedOf } from "./reference/index.ts"
import { operators } from "./reference/values.ts"

const isSubstantial = (value) => (Option.isOption(value) ? Option.isSome(value) : Boolean(value) && value.length !== 0)

/** For each query: the features that made a difference to it, and whether it has a result worth comparing. */
const seen = [loading, associating, walking, calculating].flatMap((property) =>
  Array.from(examples(property, defaults), ({ queries: [query], world }) => {
    const features = new Set()
    const { errors, value } = expectedOf(world, query, (feature) => features.add(feature))
    if (errors) return { features: new Set(errors), substantial: false }
    if (isSubstantial(value)) for (const { name } of [...query.calls, query.run]) features.add(`call ${name}`)
    return { features, substantial: isSubstantial(value) }
  })
)

const kinds = ["belongsTo", "hasOne", "hasMany", "manyToMany", "hasManyThrough", "hasOneThrough", "polymorphic"]
const prefixed = (prefix, names) => names.map((name) => `${prefix} ${name}`)
const bothWays = (names) => names.flatMap((name) => [`${name} true`, `${name} false`])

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
    ...Object.keys(runs).filter((name) => name !== "calculation"),
    ..."sum avg min max distinct preload withColumns withoutColumns".split(" "),
    ..."columns omit add compute where orderBy limit offset".split(" ")
  ]),
  failures: ["NotFound", "Cycle", "UnknownType", "DanglingReference"]
}

it("most generated queries have a result that is not empty", () => {
  expect(seen.filter(({ substantial }) => substantial).length / seen.length).toBeGreaterThan(0.6)
})

it.each(Object.entries(features))("each feature of %s matters to several generated queries", (group, names) => {
  const counts = names.map((name) => [name, seen.filter((query) => query.features.has(name)).length])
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
