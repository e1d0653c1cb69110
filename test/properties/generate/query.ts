/** Whole queries: restrictions, the calls that build a query, and the call that runs it. */
import { Array as Arr } from "effect"
import { Caseless, hiddenBy, homeOf, labels, tables, Term, typeOf, typesIn, uuidOf, variantsOf } from "../model.ts"
import { routes } from "../routes.ts"
import {
  generateCompute,
  generateFilter,
  generateSorts,
  ordered,
  pickAggregate,
  pickMeasure,
  sortable,
  valuesAt
} from "./conditions.ts"
import { drawValue } from "./data.ts"
import { makeDice } from "./dice.ts"
import { generateValues } from "./findBy.ts"
import { generateCrossing, generatePageOptions, withPageOrder } from "./pages.ts"
import { columnsAt, extrasAt, generateNode, generateSpec, modes } from "./spec.ts"

const busy = ["users", "posts", "comments", "notes"]
const roots = [...Object.keys(tables), ...busy, ...busy, "users", "posts", "teams", "assets", "tags"]

const generateLayer = (context) => {
  const { dice, world } = context
  const entries = dice.some(Object.keys(tables), 3, 7).map((table, index) => {
    const hideable = [...Object.keys(tables[table].fields), ...dice.some(Object.keys(world.associations[table]), 0, 2)]
    // Only one filter of a layer reaches other tables, and never its own, so that none depends on itself.
    const filter = () => generateFilter({ ...context, avoid: [homeOf(table)] }, { table }, index === 0 ? 1 : 0, 1)
    const where = () => {
      const lenient = dice.chance(0.6) ? { OR: [filter(), filter()] } : filter()
      return dice.chance(0.2) ? new Term("lazy", lenient) : lenient
    }
    const hide = () => dice.some(hideable, 1, 2).filter((name) => !context.hidden(table, name))
    return [table, { ...dice.maybe(0.5, "hide", hide), ...dice.maybe(0.7, "where", where) }]
  })
  return Object.fromEntries(entries)
}

/**
 * The start of a query: a context, the table, and the restrictions. Queries with one `seed` and different `variant`s
 * have the same shape and different operands. The number of restrictions is one of `layers`.
 */
export const begin = (world, seed, variant = 0, layers = [0, 0, 0, 0, 1, 1, 2]) => {
  const dice = makeDice(seed)
  const restrictions = []
  const context = { world, dice, values: makeDice(`${seed}/${variant}`), hidden: hiddenBy(restrictions) }
  for (let left = dice.pick(layers); left > 0; left--) restrictions.push(generateLayer(context))
  return { context: { ...context, declares: true }, restrictions, table: dice.pick(roots) }
}

const generateCalls = (context, table, loads) => {
  const { dice, values } = context
  const { compute, computed } = dice.chance(0.35) ? generateCompute(context, table) : {}
  const place = { table, computed }
  const calls = (counts, name, args) => Array.from({ length: dice.pick(counts) }, () => new Term(name, ...args()))
  const columns = () => dice.some(columnsAt(context, table), 0, 3)
  const specs = dice.times(loads ? 1 : 0, loads ? 2 : 0, () => {
    const mode = dice.pick(modes)
    return new Term(mode, generateSpec(context, table, mode, dice.pick([0, 1, 1, 2])))
  })
  const rest = dice.shuffle([
    ...specs,
    ...calls([0, 0, 0, 0, 1, 1, 1, 1, 2], "where", () => [generateFilter(context, place, 2)]),
    ...calls([0, 0, 1, 1, 1, 2], "orderBy", () => generateSorts(context, place, 2)),
    ...calls([0, 0, 0, 1, 1, 2], "columns", columns),
    ...calls([0, 0, 0, 1, 2], "omit", columns),
    ...calls([0, 0, 1], "add", () => dice.some(extrasAt(context, table), 1, 2)),
    ...calls([0, 0, 0, 1, 1, 2], "limit", () => [values.pick([0, 1, 2, 3, 4, 5, 5, 8, 8, 50, 500])]),
    ...calls([0, 0, 0, 0, 1], "offset", () => [values.int(0, 3)])
  ])
  return { place, calls: compute ? [new Term("compute", compute), ...rest] : rest }
}

const generateKey = ({ values, world }, table) => {
  const { key, kind } = tables[table]
  const fields = typesIn(world, table)
  const row = values.pick(world.data[homeOf(table)].filter((each) => !kind || each.kind === kind || values.chance(0.1)))
  const parts = key.map((name) => (row && values.chance(0.96) ? row[name] : drawValue(values, fields[name])))
  return parts.length === 1 ? parts[0] : parts
}

/** Rows that a caller might have, some of them twice: the scalar fields and one of the caller's own. */
const generateGiven = ({ values, world }, table) => {
  const stored = world.data[homeOf(table)].filter((row) => row.kind === (tables[table].kind ?? row.kind))
  return values.times(0, stored.length, (_, index) => {
    const row = values.pick(stored)
    const { fields } = tables[variantsOf(table).find((variant) => tables[variant].kind === row.kind)]
    const scalars = Object.keys(fields).filter((name) => !/json|\[/.test(fields[name]))
    return { ...Object.fromEntries(scalars.map((name) => [name, row[name]])), mine: index }
  })
}

const generateGroups = (context, place) => {
  const { dice, values } = context
  const by = dice.some(valuesAt(context, place, sortable), 0, 2)
  const measures = dice.times(1, 3, () => {
    const [field, declared] = dice.pick(valuesAt(context, place, ordered)) ?? []
    const where = dice.maybe(0.3, "where", () => generateFilter(context, place, 1))
    if (field === undefined || field === "kind" || dice.chance(0.35))
      return [{ count: dice.pick([true, field ?? true]), ...where }, "int"]
    const [aggregate, type] = pickMeasure(context, declared)
    return [{ [aggregate]: field, ...where }, type]
  })
  const named = (side) => Object.fromEntries(measures.map((measure, index) => [`m${index}`, measure[side]]))
  const group = { computed: { ...Object.fromEntries(by.filter(([name]) => name !== "kind")), ...named(1) } }
  return {
    by: by.map(([name]) => name),
    compute: named(0),
    ...dice.maybe(0.4, "having", () => generateFilter(context, group, 0, 1)),
    ...dice.maybe(0.5, "orderBy", () => generateSorts(context, group, 0)),
    ...dice.maybe(0.2, "limit", () => values.int(0, 3)),
    ...dice.maybe(0.15, "offset", () => values.int(0, 2))
  }
}

const calculation = (context, place) => {
  const [field, declared] = context.dice.pick(valuesAt(context, place, ordered)) ?? []
  if (field === undefined) return new Term("count")
  return new Term(context.dice.chance(0.3) ? "distinct" : pickAggregate(context, declared)[0], field)
}

/** The ways to run a query. `pages` stands for `page`, repeated to the end, and `routes.ts` has the other ways to page. */
export const runs = {
  all: () => new Term("all"),
  first: () => new Term("first"),
  last: () => new Term("last"),
  find: (context, { table }) => new Term("find", generateKey(context, table)),
  findBy: (context, place, query) => new Term("findBy", generateValues(context, place, query)),
  findMany: (context, { table }) =>
    new Term(
      "findMany",
      context.values.times(0, 4, () => generateKey(context, table))
    ),
  attach: (context, { table }) => new Term("attach", generateGiven(context, table)),
  pages: ({ values }) => new Term("pages", values.int(1, 5)),
  thereAndBack: (context) => new Term("thereAndBack", generateCrossing(context), generatePageOptions(context, 6)),
  aroundEachRow: (context) => new Term("aroundEachRow", generateCrossing(context), generatePageOptions(context, 3)),
  stream: ({ values }) => new Term("stream", { batchSize: values.int(2, 6) }),
  count: () => new Term("count"),
  exists: () => new Term("exists"),
  calculation,
  groups: (context, place) => new Term("groups", generateGroups(context, place))
}

/** The queries of a world's turns between them load each of its associations, for all the rows of its table. */
export const generateLoads = (world, seed, turn) => {
  const { context, restrictions } = begin(world, seed)
  const batches = Object.entries(world.associations).flatMap(([table, own]) =>
    Arr.chunksOf(Object.keys(own), 5).map((names) => ({ table, names }))
  )
  return batches.slice(turn, turn + 1).map(({ names, table }) => {
    const calls = names
      .filter((source) => !context.hidden(table, source))
      .map((source) => {
        const mode = context.dice.pick(modes)
        return new Term(mode, { [source]: generateNode(context, { owner: table, source }, mode, 0) })
      })
    return { table, restrictions, calls, run: new Term("all") }
  })
}

/** How likely a query is to load associations, for the ways in which they matter less or cost more. */
const chancesToLoad = {
  count: 0.1,
  exists: 0.1,
  calculation: 0.1,
  groups: 0.1,
  pages: 0.4,
  stream: 0.4,
  findBy: 0.4,
  thereAndBack: 0.2,
  aroundEachRow: 0.1
}

/** A query that is run in one of the `ways`, which are names from `runs`. */
export const generateQuery = (world, seed, ways, variant = 0, layers?) => {
  const { context, restrictions, table } = begin(world, seed, variant, layers)
  const way = context.dice.pick(ways)
  const loads = context.dice.chance(chancesToLoad[way] ?? 0.95)
  const { calls, place } = generateCalls(context, table, loads)
  const query = { table, restrictions, calls: way in routes ? withPageOrder(context, place, calls) : calls }
  return { ...query, run: runs[way](context, place, query) }
}

const strangers = {
  int: (index) => 1000 + index,
  bigint: (index) => BigInt(1000 + index),
  natural: (index) => 1000 + index,
  uuid: (index) => uuidOf(1000 + index),
  text: (index) => `k${index}`,
  char: (index) => `k${index}`,
  caseless: (index) => new Caseless(`k${index}`),
  enum: (index) => labels[index % labels.length]
}

/** An `attach` whose rows have over a thousand different keys, for which databases get other statements. */
export const generateCrowd = (world, seed) => {
  const query = generateQuery(world, seed, ["attach"])
  const [given] = query.run.args
  if (given.length === 0) return []
  const keys = Object.entries(typesIn(world, query.table)).filter(([name]) => /(id|code|handle)$/i.test(name))
  const others = Array.from({ length: 1100 }, (_, index) => ({
    ...given[0],
    ...Object.fromEntries(keys.map(([name, type]) => [name, strangers[typeOf(type)](index)]))
  }))
  return [{ ...query, run: new Term("attach", [...others, ...given]) }]
}
