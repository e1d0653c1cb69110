/** What a query's calls ask for, and which fields a row then has. It needs no rows. */
import { extrasOf, fieldsOf, homeOf, isPlain, listOf, stepOf, tables, variantsOf } from "../model.ts"

/** The names that a row has unless a query says otherwise. */
export const usualOf = (table) => Object.keys(fieldsOf(table)).filter((name) => !extrasOf(table).includes(name))

/** A node as an object, with `keep` for the columns asked for, and the mode that its includes are read in. */
export const readNode = (table, mode, written) => {
  const node = isPlain(written) ? written : written === true ? { omit: [] } : { columns: written }
  const named = listOf(node.omit ?? node.columns)
  const drops = "omit" in node || mode === "withoutColumns" || (mode === "preload" && !("columns" in node))
  const includes = Object.entries(node.include ?? {}).map(([name, inner]) => [name, { mode, written: inner }])
  return {
    ...node,
    mode,
    keep: [...(drops ? usualOf(table).filter((name) => !named.includes(name)) : named), ...listOf(node.add)],
    includes: Object.fromEntries(includes)
  }
}

/** The calls of a query, as the node of its root. */
export const readCalls = ({ calls, table }) => {
  const root = { keep: usualOf(table), includes: {}, where: { AND: [] }, compute: {} }
  for (const { args, name } of calls) {
    if (name === "where") root.where.AND.push(args[0])
    else if (name === "orderBy") root.orderBy = args
    else if (name === "limit" || name === "offset" || name === "label") root[name] = args[0]
    else if (name === "columns") root.keep = args
    else if (name === "add") root.keep = [...root.keep, ...args]
    else if (name === "omit") root.keep = root.keep.filter((field) => !args.includes(field))
    else if (name === "compute") Object.assign(root.compute, args[0])
    else for (const [key, written] of Object.entries(args[0])) root.includes[key] = { mode: name, written }
  }
  return root
}

/**
 * What a node loads on rows of `variant`, or on any row of `table`. Each entry has the association, the table that
 * declares it, and a node for each of its targets.
 */
export const includesOf = (world, table, node, variant?) =>
  Object.entries(node.includes).flatMap(([name, { mode, written }]) => {
    const source = written?.from ?? name
    const owner = [table, ...(variant ? [variant] : variantsOf(table))].find((each) => world.associations[each][source])
    if (owner === undefined) return []
    const association = world.associations[owner][source]
    const branches = association.targets
      ? Object.values(association.targets).map((target) => [
          target,
          readNode(target, mode, written === true || (target in (written.on ?? {}) ? written.on[target] : {}))
        ])
      : [[association.target, readNode(association.target, mode, written)]]
    return [{ name, owner, association, nodes: Object.fromEntries(branches) }]
  })

/** The fields that an association needs on its owner, beside the primary key. */
const ownerKeys = (world, table, { foreignKey, kind, references, typeKey, via }) => {
  if (via) return ownerKeys(world, table, stepOf(world, table, via[0]))
  return kind === "belongsTo" || kind === "polymorphic" ? [foreignKey, typeKey ?? []].flat() : listOf(references)
}

/** The fields by which a loaded row belongs to its owner, beside its primary key. */
const targetKeys = ({ foreignKey, kind, references, typeKey }) =>
  kind === "hasOne" || kind === "hasMany"
    ? [foreignKey, typeKey ?? []].flat()
    : kind === "belongsTo"
      ? listOf(references)
      : []

/** The keys that the rows of a node have for the sake of its own association. */
export const loadedKeys = (world, association, node) => [
  ...targetKeys(association),
  ...(node.recurse ? ownerKeys(world, association.target, association) : [])
]

/** The fields of a row of `variant`: those asked for and the keys, less the hidden ones. */
export const shownFields = ({ layers, note, world }, table, variant, node, keys) => {
  const { fields, key, kind } = tables[variant]
  const needed = includesOf(world, table, node, variant).flatMap((each) =>
    ownerKeys(world, each.owner, each.association)
  )
  const wanted = [...node.keep, ...key, ...(kind ? ["kind"] : []), ...keys, ...needed]
  const hidden = layers.flatMap((layer) => [variant, homeOf(variant)].flatMap((each) => layer[each]?.hide ?? []))
  if (hidden.some((name) => wanted.includes(name))) note?.("hidden field")
  return Object.keys(fields).filter((name) => wanted.includes(name) && !hidden.includes(name))
}

/** The fields of a many-to-many's junction row. */
export const junctionFields = (view, { foreignKey, targetKey, through }, node) =>
  shownFields(view, through, through, readNode(through, node.mode, node.through), [foreignKey, targetKey].flat())

/** How many nodes a tree has. */
export const countNodes = (world, table, node) =>
  includesOf(world, table, node)
    .flatMap(({ nodes }) => Object.entries(nodes))
    .reduce((sum, [target, inner]) => sum + countNodes(world, target, inner), 1)
