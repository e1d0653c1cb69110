/**
 * Which rows a table, an association and a filter have, found by nested loops.
 *
 * A view is `{ world, layers, note }`, where `note` hears of each feature that made a difference. An item is
 * `{ table, row }`. It has `through` too when a junction led to it, and `computed` once fields were computed.
 */
import { homeOf, isList, isPlain, listOf, stepOf, tables, Term, variantsOf } from "../model.ts"
import { aggregate, aggregates, evaluate, joins, satisfies, slice, sortBy } from "./values.ts"

export const variantOf = ({ row, table }) => variantsOf(table).find((variant) => tables[variant].kind === row.kind)

export const valueOf = ({ computed, declared, row }, name) =>
  computed && name in computed ? computed[name] : name in row ? row[name] : declared(name)

const isAllowed = (view, item) =>
  view.layers.every((layer, index) => {
    const under = ((view.under ??= [])[index] ??= {
      world: view.world,
      note: view.note,
      layers: view.layers.slice(0, index + 1)
    })
    const owners = new Set([variantOf(item), homeOf(item.table)])
    const allowed = [...owners].every((table) => matches(under, { ...item, table }, layer[table]?.where))
    if (!allowed) view.note(index === 0 ? "restricted row" : "restricted row, stacked")
    return allowed
  })

const isInScope = (view, item) => {
  const isIn = matches(view, item, view.world.scopes[item.table])
  if (!isIn && tables[item.table].subtypes) view.note("row outside a union's scope")
  return isIn
}

const declaredOn = (view, item, name) => {
  view.note("declared field")
  return compute(view, item, view.world.computed[item.table][name].input)
}

/** The rows of a table that its own scope and the restrictions leave. */
export const itemsOf = (view, table) =>
  ((view.known ??= {})[table] ??= view.world.data[homeOf(table)]
    .map((row) => ({ table, row, declared: (name) => declaredOn(view, { table, row }, name) }))
    .filter((item) => variantOf(item) && isInScope(view, item) && isAllowed(view, item)))

const join = (view, row, fields, table, otherFields) =>
  itemsOf(view, table).filter((other) =>
    listOf(fields).every((field, index) => joins(row[field], other.row[listOf(otherFields)[index]]))
  )

/** Every way from an item to a target, before the association's scope. */
const ways = (view, { row, table }, association) => {
  const { foreignKey, kind, references, target, targets, typeKey } = association
  const ownKey = references ?? tables[table].key
  switch (kind) {
    case "belongsTo":
      return join(view, row, foreignKey, target, references ?? tables[target].key)
    case "polymorphic": {
      const named = targets[row[typeKey]]
      return named && named === (target ?? named) ? join(view, row, foreignKey, named, tables[named].key) : []
    }
    case "hasOne":
    case "hasMany":
      return join(view, row, ownKey, target, foreignKey).filter(
        (item) => !typeKey || item.row[typeKey] === association.typeValue
      )
    case "manyToMany":
      return join(view, row, ownKey, association.through, foreignKey).flatMap((through) =>
        join(view, through.row, association.targetKey, target, tables[target].key).map((item) => ({ ...item, through }))
      )
    default:
      return association.via
        .reduce(
          (items, step) => items.flatMap((item) => follow(view, item, stepOf(view.world, item.table, step))),
          [{ table, row }]
        )
        .map((item) => ({ table: item.table, row: item.row, declared: item.declared }))
  }
}

/** Each key is `[read, direction, source]`, where the source says in words what is read. */
export const sortKeys = (view, table, sort) => {
  if (sort.sql) return [[(item) => evaluate(sort.sql, item.row), sort.direction ?? "asc", "a fragment"]]
  return Object.entries(sort).flatMap(([name, inner]) => {
    if (typeof inner === "string") {
      return [[(item) => valueOf(item, name), inner, tables[table]?.fields[name] ? "a field" : "a computed field"]]
    }
    const association = view.world.associations[table][name]
    const across = (item) => (name === "through" ? item.through : follow(view, item, association)[0])
    return sortKeys(view, association?.target, inner).map(([read, direction]) => [
      (item) => {
        const other = across(item)
        if (other) view.note(name === "through" ? "sort by junction" : `sort through ${association.kind}`)
        return other ? read(other) : null
      },
      direction,
      `a ${association?.kind ?? "junction"}`
    ])
  })
}

/** Sorts by `orderBy`, then by the fields `last`, then by the junction's primary key. */
export const sort = (view, items, orderBy, last = items[0] && tables[items[0].table].key) => {
  if (items.length < 2) return items
  const { table, through } = items[0]
  return sortBy(items, [
    ...listOf(orderBy).flatMap((each) => sortKeys(view, table, each)),
    ...last.map((name) => [(item) => item.row[name], "asc"]),
    ...(through ? tables[through.table].key : []).map((name) => [(item) => item.through.row[name], "asc"])
  ])
}

const once = (items) => items.filter((item, index) => items.findIndex(({ row }) => row === item.row) === index)

/** The value at the end of a path, or null where a row or a part of a document is missing. */
const reach = (view, item, [name, ...rest]) => {
  const association = view.world.associations[item.table][name]
  if (association === undefined) {
    const within = (value, key) =>
      (/^\d/.test(key) ? Array.isArray(value) : isPlain(value)) ? (value[key] ?? null) : null
    const value = rest.reduce(within, valueOf(item, name))
    if (value !== null) view.note(rest.length > 0 ? "path into a document" : "path across a to-one")
    return value
  }
  const [other] = follow(view, item, association.targets ? { ...association, target: rest.shift() } : association)
  return other ? reach(view, other, rest) : null
}

const compute = (view, item, input) => {
  if (input.path) return reach(view, item, input.path.split("."))
  if (input.sql) return evaluate(input.sql, item.row)
  const name = aggregates.find((each) => each in input)
  const parts = input[name].split(".")
  const via = []
  let last = { target: item.table }
  for (let next; (next = view.world.associations[last.target][parts[0]]);) {
    via.push(parts.splice(0, next.targets ? 2 : 1).join("."))
    last = stepOf(view.world, last.target, via.at(-1))
  }
  // A longer path meets a row once for each way to it, as a join does.
  const association = via.length === 1 ? last : { kind: "hasManyThrough", via, distinct: false }
  const items = follow(view, item, association, { where: input.where })
  if (items.length > 1) view.note(`compute ${name}`)
  const read = (each) => (parts.length === 0 ? 1 : valueOf(parts[0] === "through" ? each.through : each, parts.at(-1)))
  return aggregate(name, items.map(read))
}

/** Applies a node's or a query's `compute`, `where`, `orderBy`, `limit` and `offset`. */
export const choose = (view, items, node, distinct = false) => {
  const computedOn = (item) =>
    Object.fromEntries(Object.entries(node.compute ?? {}).map(([name, input]) => [name, compute(view, item, input)]))
  const kept = items
    .map((item) => ({ ...item, computed: computedOn(item) }))
    .filter((item) => matches(view, item, node.where))
  const sorted = sort(view, kept, node.orderBy)
  const unique = distinct ? once(sorted) : sorted
  if (unique.length < sorted.length) view.note("repeat dropped")
  return slice(unique, node)
}

/** The targets of an association. A limited scope fixes them, and the node then chooses among them. */
export const follow = (view, owner, association, node = {}) => {
  const { distinct = true, orderBy, where } = association
  const limit = isList(association) ? association.limit : 1
  const all = ways(view, owner, association)
  const scoped = choose(view, all, { where, orderBy, limit }, distinct && limit !== undefined)
  return choose(view, scoped, { orderBy, ...node }, distinct)
}

const answers = (view, item, association, question) =>
  Object.entries(question).every(([name, filter]) => {
    const count = (where) => follow(view, item, association, { where }).length
    const answer = {
      some: () => count(filter) > 0,
      none: () => count(filter) === 0,
      every: () => count({ NOT: filter }) === 0,
      count: () => satisfies(count(question.where), filter),
      where: () => true,
      is: () => (filter === null ? count() === 0 : count(filter) > 0),
      on: () => follow(view, item, association).some((each) => matches(view, each, filter[each.table] ?? { OR: [] }))
    }[name]()
    view.note(`${name} ${answer}`)
    view.note(`filter on ${association.kind} ${answer}`)
    return answer
  })

export const matches = (view, item, filter = {}) => {
  if (filter instanceof Term) {
    return filter.name === "lazy" ? matches(view, item, filter.args[0]) : evaluate(filter, item.row) === true
  }
  return Object.entries(filter).every(([name, inner]) => {
    const association = view.world.associations[item.table]?.[name]
    if (association) return answers(view, item, association, inner)
    const logic = {
      AND: () => inner.every((each) => matches(view, item, each)),
      OR: () => inner.some((each) => matches(view, item, each)),
      NOT: () => !matches(view, item, inner),
      through: () => matches(view, item.through, inner)
    }[name]
    const answer = logic ? logic() : satisfies(valueOf(item, name), inner)
    view.note(`${logic ? name : inner instanceof Term ? inner.name : "value"} ${answer}`)
    if (inner instanceof Term && inner.args[1]?.ignoreCase) view.note(`${inner.name} ignoring case ${answer}`)
    if (name in (item.computed ?? {})) view.note(`computed ${answer}`)
    return answer
  })
}
