/** Specs for `preload`, `withColumns` and `withoutColumns`, in every form that a node can take. */
import { extrasOf, fieldsOf, isList, variantsOf } from "../model.ts"
import {
  associationsAt,
  declaredAt,
  generateCompute,
  generateFilter,
  generateSorts,
  pickAssociation,
  placeOf
} from "./conditions.ts"

export const modes = ["preload", "withColumns", "withoutColumns"]

/** The names that `columns` and `omit` accept. */
export const columnsAt = (context, table) => [
  ...Object.keys(fieldsOf(table)).filter((name) => !context.hidden(table, name)),
  ...Object.keys(declaredAt(context, table))
]

/** Those of them that are worth adding. */
export const extrasAt = (context, table) => columnsAt(context, table).filter((name) => extrasOf(table).includes(name))

const names = (context, table) => {
  const chosen = context.dice.some(columnsAt(context, table), 0, 3)
  return chosen.length === 1 && context.dice.chance(0.5) ? chosen[0] : chosen
}

const choice = (context, table) =>
  context.dice.oneOf(
    [2, () => ({ columns: names(context, table) })],
    [1, () => ({ omit: names(context, table) })],
    [extrasAt(context, table).length > 0, () => ({ add: context.dice.some(extrasAt(context, table), 1, 2) })],
    [1, () => ({})]
  )

const shorthand = (context, table, mode) =>
  context.dice.oneOf([2, () => true], [4, () => names(context, table)], [mode !== "preload", () => null])

/** The options that every object node has, and the place that its sorts are read in. */
const branch = (context, place, mode, depth) => {
  const { dice } = context
  const { compute, computed } = dice.chance(0.25) ? generateCompute(context, place.table) : {}
  const inner = { ...place, computed }
  const node = {
    ...choice(context, place.table),
    ...(compute && { compute }),
    ...dice.maybe(0.3, "where", () => generateFilter(context, inner, 1)),
    ...dice.maybe(depth > 0 ? 0.65 : 0, "include", () => generateSpec(context, place.table, mode, depth - 1))
  }
  return [node, inner]
}

const polymorphicNode = (context, { targets }, mode, depth) => {
  const { dice } = context
  if (dice.chance(0.2)) return true
  const on = dice
    .some(Object.values(targets), 1, 3)
    .map((table) => [
      table,
      dice.chance(0.4) ? shorthand(context, table, mode) : branch(context, { table }, mode, depth)[0]
    ])
  return { on: Object.fromEntries(on) }
}

const objectNode = (context, owner, name, association, mode, depth) => {
  const { dice, values } = context
  const recurses = association.target === owner && dice.chance(association.via ? 0.15 : 0.6)
  const [node, place] = branch(context, placeOf(association), mode, recurses ? Math.min(depth, 1) : depth)
  if (recurses) {
    node.recurse = dice.pick(association.via ? [1, 2, 2, true] : [1, 2, 3, 3, 4, true, true, true])
    delete node.include?.[name]
  }
  if (!isList(association)) return node
  const junction = association.through
  return {
    ...node,
    ...dice.maybe(0.45, "orderBy", () => {
      const sorts = generateSorts(context, place, 2)
      return sorts.length === 1 ? sorts[0] : sorts
    }),
    ...dice.maybe(0.4, "limit", () => values.pick([0, 1, 1, 1, 2, 2, 2, 3])),
    ...dice.maybe(0.25, "offset", () => values.pick([0, 1, 1, 2])),
    ...dice.maybe(junction ? 0.6 : 0, "through", () =>
      dice.chance(0.6) ? shorthand(context, junction, mode) : choice(context, junction)
    )
  }
}

/** A node that loads the association `source` of the table `owner` as `name`. */
export const generateNode = (context, { owner, source, name = source }, mode, depth) => {
  const association = context.world.associations[owner][source]
  const node = association.targets
    ? polymorphicNode(context, association, mode, depth)
    : name === source && context.dice.chance(0.2)
      ? shorthand(context, association.target, mode)
      : objectNode(context, owner, name, association, mode, depth)
  return name === source ? node : { from: source, ...node }
}

/** Nodes nest at most `depth` further below its own. */
export const generateSpec = (context, table, mode, depth) => {
  const { dice } = context
  const loadable = [...new Set([table, ...variantsOf(table)])].flatMap((owner) =>
    associationsAt(context, owner).map(([name, association]) => [name, association, owner])
  )
  const circular = loadable.filter(([, { target, via }, owner]) => target === owner && !via)
  const spec = {}
  for (let left = loadable.length === 0 ? 0 : dice.pick([1, 1, 1, 2, 2, 3]); left > 0; left--) {
    const [source, , owner] = pickAssociation(context, circular.length > 0 && dice.chance(0.25) ? circular : loadable)
    const name = source in spec || dice.chance(0.1) ? `${source}As${left}` : source
    spec[name] = generateNode(context, { owner, source, name }, mode, depth)
  }
  return spec
}
