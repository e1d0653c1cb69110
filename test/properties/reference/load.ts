/** Builds result rows, one at a time. A reason to fail goes into `view.errors`, and the walk goes on. */
import { isList, tables } from "../model.ts"
import { follow, valueOf, variantOf } from "./rows.ts"
import { includesOf, junctionFields, loadedKeys, shownFields } from "./spec.ts"

const pick = (row, names) => Object.fromEntries(names.map((name) => [name, row[name]]))

const noteLoad = (view, association, node, items, all) => {
  if (items.length === 0) return view.note("loaded nothing")
  const { distinct, kind, limit, references, target, typeValue, via } = association
  view.note(`loaded ${kind}`)
  if (limit === items.length) view.note(`loaded ${kind} up to its limit`)
  if (distinct === false && new Set(items.map(({ row }) => row)).size < items.length) view.note(`loaded ${kind} twice`)
  if (references) view.note("loaded by references")
  if (typeValue) view.note("loaded a polymorphic inverse")
  if (tables[target]?.subtypes) view.note("loaded a union")
  if (via?.some((step) => step.includes("."))) view.note("loaded through one polymorphic type")
  if (via?.some((step) => step.includes("Chain"))) view.note("loaded through a through")
  if (via?.some((step) => /Scoped|First/.test(step))) view.note("loaded through a scoped hop")
  for (const option of ["from", "add", "through", "compute", "orderBy"]) if (option in node) view.note(`node ${option}`)
  for (const option of ["where", "limit", "offset"]) {
    if (option in node && items.length < all.length) view.note(`node ${option}`)
  }
}

/** `above` holds the rows that a recursion came through. One to a small depth goes round a cycle, and is no error. */
const loadInclude = (view, owner, include, above = []) => {
  const { association, name, nodes } = include
  const type = owner.row[association.typeKey]
  const node = association.targets ? nodes[association.targets[type]] : nodes[association.target]
  if (node === undefined) {
    if (type !== null) view.errors.add("UnknownType")
    return null
  }
  const items = follow(view, { ...owner, table: include.owner }, association, node)
  noteLoad(view, association, node, items, follow(view, { ...owner, table: include.owner }, association))
  const rows = items.map((item) => {
    const row = loadRow(view, item, node, loadedKeys(view.world, association, node))
    if (association.targets) row._tag = item.table
    if ("through" in node) row.through = pick(item.through.row, junctionFields(view, association, node))
    if (node.recurse === true && above.includes(item.row)) view.errors.add("Cycle")
    else if (node.recurse === true || node.recurse > above.length + 1) {
      if (above.length > 0) view.note(node.recurse === true ? "recursed to the end" : "recursed to a depth")
      if (!view.errors.has("Cycle")) row[name] = loadInclude(view, item, include, [...above, item.row])
    }
    return row
  })
  if (isList(association)) return rows
  const mayBeAbsent = "where" in node || view.layers.some((layer) => layer[association.target]?.where)
  if (association.required && rows.length === 0 && !mayBeAbsent) view.errors.add("DanglingReference")
  return rows[0] ?? null
}

export const loadAssociations = (view, item, node) =>
  Object.fromEntries(
    includesOf(view.world, item.table, node, variantOf(item)).map((each) => [each.name, loadInclude(view, item, each)])
  )

export const loadRow = (view, item, node, keys = []) => ({
  ...pick(item.row, shownFields(view, item.table, variantOf(item), node, keys)),
  ...Object.fromEntries(
    (tables[item.table].declared ?? [])
      .filter((name) => node.keep.includes(name))
      .map((name) => [name, valueOf(item, name)])
  ),
  ...item.computed,
  ...loadAssociations(view, item, node)
})
