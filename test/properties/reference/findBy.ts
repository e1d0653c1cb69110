/** Which row `findBy` finds, and which concurrent calls must share their statements. */
import { inspect } from "node:util"
import { Caseless, isPlain, tables, typeOf, typesIn } from "../model.ts"
import { choose, itemsOf, valueOf } from "./rows.ts"
import { equal } from "./values.ts"

const noteFound = (view, table, root, values) => {
  const { fields, key } = tables[table]
  const names = Object.keys(values)
  view.note(key.every((name) => name in values) ? "found by the primary key" : "found by other fields")
  if (names.length > 1) view.note("found by several fields")
  if (keysAmong(view.world, table, values).length === 0) view.note("found with no key")
  for (const [name, value] of Object.entries(values)) {
    if (!(name in fields)) view.note("found by a computed field")
    if (value === null) view.note("found by null")
    if (value instanceof Date) view.note("found by a time")
    if (value instanceof Caseless) view.note("found by caseless text")
    if (Array.isArray(value) || isPlain(value)) view.note("found by an array or a document")
  }
  if (root.limit === 0 || root.offset > 0) view.note("found outside the limit and offset")
  if (Object.keys(root.includes).length > 0) view.note("found with associations")
}

/** The one item that has `values`. Without one, the reason goes into `view.errors`, and what it says into `view.details`. */
export const findBy = (view, table, root, values) => {
  // A restriction may have hidden every field.
  if (Object.keys(values).length === 0) return void view.errors.add("InvalidSpec")
  const having = (within, where) =>
    choose(within, itemsOf(within, table), { compute: root.compute, where }).filter((item) =>
      Object.entries(values).every(([name, value]) => equal(valueOf(item, name), value))
    )
  const found = having(view, root.where)
  const quiet = (layers) => ({ world: view.world, layers, note: () => {} })
  const outcome = ["failed to find a row", "found one row"][found.length] ?? "failed with several rows"
  view.note(outcome)
  if (having(quiet(view.layers), {}).length > found.length) view.note(`${outcome} after where`)
  if (having(quiet([]), root.where).length > found.length) view.note(`${outcome} after a restriction`)
  if (found.length === 1) {
    noteFound(view, table, root, values)
    return found[0]
  }
  view.errors.add(found.length === 0 ? "NotFound" : "NotUnique")
  view.details = found.length === 0 ? { table, keys: [] } : { table, fields: Object.keys(values).toSorted() }
  return undefined
}

/** The types of field in which the calls of one batch may differ. */
export const keyTypes = ["int", "natural", "bigint", "text", "char", "caseless", "enum", "uuid"]

const keysAmong = (world, table, values) =>
  Object.entries(typesIn(world, table))
    .filter(([name, type]) => name in values && values[name] !== null && keyTypes.includes(typeOf(type)))
    .map(([name]) => name)

/** Concurrent `findBy` queries in groups, each of which differs in its keys alone. A call with no key is by itself. */
export const batchesOf = (world, queries) =>
  Object.values(
    Object.groupBy(queries, ({ run, ...query }, index) => {
      const [values] = run.args
      const keys = keysAmong(world, query.table, values)
      const others = Object.keys(values)
        .toSorted()
        .flatMap((name) => (keys.includes(name) ? [] : [name, values[name]]))
      return keys.length === 0 ? index : inspect([query, keys, others], { depth: null })
    })
  )
