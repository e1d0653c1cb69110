/** The reference: what a query must give, worked out in memory. This folder imports nothing from the library. */
import { Option } from "effect"
import { hiddenBy, listOf, tables } from "../model.ts"
import { routes } from "../routes.ts"
import { tablesLeftOut } from "./exhaustive.ts"
import { findBy } from "./findBy.ts"
import { loadAssociations, loadRow } from "./load.ts"
import { noteOrder, travel } from "./pages.ts"
import { choose, itemsOf, matches, sort, valueOf } from "./rows.ts"
import { readCalls } from "./spec.ts"
import { aggregate, aggregates, equal, slice } from "./values.ts"

const groups = (view, items, { by, compute = {}, having, orderBy, ...window }) => {
  const names = listOf(by)
  const together = (a, b) => names.every((name) => equal(valueOf(a, name), valueOf(b, name)))
  const leaders = items.filter((item) => items.find((other) => together(item, other)) === item)
  const measure = (group, input) => {
    const name = aggregates.find((each) => each in input)
    const counted = group.filter((item) => matches(view, item, input.where))
    return aggregate(
      name,
      counted.map((item) => (input[name] === true ? 1 : valueOf(item, input[name])))
    )
  }
  const found = (names.length === 0 ? [undefined] : leaders).map((leader) => {
    const group = items.filter((item) => together(item, leader))
    const measures = Object.entries(compute).map(([name, input]) => [name, measure(group, input)])
    return { row: Object.fromEntries([...names.map((name) => [name, valueOf(leader, name)]), ...measures]) }
  })
  const kept = found.filter((group) => matches(view, group, having))
  return slice(sort(view, kept, orderBy, names), window).map(({ row }) => row)
}

const run = (view, query) => {
  const { args, name } = query.run
  const root = readCalls(query)
  const all = itemsOf(view, query.table)
  const items = choose(view, all, root)
  const load = (item) => loadRow(view, item, root)
  const find = (key) => {
    const parts = listOf(key)
    const item = choose(view, all, { compute: root.compute, where: root.where }).find(({ row }) =>
      tables[query.table].key.every((field, index) => equal(row[field], parts[index]))
    )
    return item ? load(item) : view.errors.add("NotFound")
  }
  if (name in routes) {
    if (items.length > 1 && items.length < choose(view, all, { ...root, limit: Infinity, offset: 0 }).length) {
      view.note("pages within a limit or an offset")
    }
    noteOrder(view, items, root.orderBy)
    return travel(view, items.map(load), query.run)
  }
  switch (name) {
    case "all":
    case "pages":
    case "stream":
      return items.map(load)
    case "first":
    case "last":
      return Option.map(Option.fromUndefinedOr(items.at(name === "first" ? 0 : -1)), load)
    case "find":
      return find(args[0])
    case "findBy": {
      const item = findBy(view, query.table, root, args[0])
      return item && load(item)
    }
    case "findMany":
      return args[0].map(find)
    case "attach":
      return args[0].map((row) => ({ ...row, ...loadAssociations(view, { table: query.table, row }, root) }))
    case "count":
      return items.length
    case "exists":
      return items.length > 0
    case "groups":
      return groups(view, items, args[0])
    case "distinct":
      return groups(view, items, { by: args[0] }).map((group) => group[args[0]])
    default:
      return aggregate(
        name,
        items.map((item) => valueOf(item, args[0]))
      )
  }
}

/**
 * `{ value }`, or `{ errors }`: the reasons of which the query must fail with one. Beside them may be `details`, which are
 * properties of the reason, or `leftOut`, the tables that its message must name.
 */
export const expectedOf = (world, query, note = (_feature) => {}) => {
  const leftOut = tablesLeftOut(query, note)
  if (leftOut) return { errors: ["InvalidSpec"], leftOut }
  // A key that is asked for, or that a cursor holds, would give a hidden one away.
  const usesKey = ["find", "findMany", "pages", ...Object.keys(routes)].includes(query.run.name)
  const isHidden = (name) => hiddenBy(query.restrictions)(query.table, name)
  if (usesKey && tables[query.table].key.some(isHidden)) return { errors: ["InvalidSpec"] }
  const view = { world, layers: query.restrictions, note, errors: new Set() }
  const value = run(view, query)
  return view.errors.size > 0 ? { errors: [...view.errors], details: view.details } : { value }
}

/** Whether a query gives something to compare: a row, or a figure other than zero. */
export const isSubstantial = (query, { value }) => {
  const result = query.run.name in routes ? value?.[0].rows : value
  return Option.isOption(result) ? Option.isSome(result) : Boolean(result) && result.length !== 0
}
