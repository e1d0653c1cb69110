/** Turns a node's wire rows, and the columns of its loaded associations, into result rows. */
import * as SchemaAST from "effect/SchemaAST"
import { type QueryError, UnknownType } from "../../QueryError.ts"
import { all, andThen, type Eager, inSlices, sliceSize } from "../eager.ts"
import { failure } from "../errors.ts"
import type { Field } from "../model/tableModel.ts"
import type { Layout, NodePlan, Property } from "../plan/planner.ts"
import { Unfit } from "../values/convert.ts"
import { noRows, pick, type Rows, type Wire, type WireRow, wireText } from "../values/wire.ts"
import { type Builder, builderFor, type Key } from "./builder.ts"
import { decodeColumns, keyOf, rowLabel, unreadable } from "./decode.ts"
import type { Column, ResultRow } from "./objects.ts"

export const unknownType = (path: string, layout: Layout, row: WireRow, field: Field, wire: Wire): QueryError => {
  const table = layout.table.name
  const type = layout.hidden.includes(field.name) ? undefined : wireText(wire)
  const message = `In ${rowLabel(table, keyOf(layout, row))}, the type${type === undefined ? "" : ` "${type}"`} is not in the catalog. Declare it, or leave such rows out with a filter.`
  return failure(new UnknownType({ path, table, type, message }))
}

/** The layout of a row: the node's only one, or that of the row's subtype. Throws for an unknown subtype. */
export const layoutOf = ({ discriminator, layouts, node }: NodePlan, row: WireRow): Layout => {
  const { table } = node.relation
  if (table.union === undefined || discriminator === undefined) return layouts[0]
  const type = wireText(row[discriminator])
  const index = table.union.subtypes.findIndex((subtype) => subtype.type === type)
  if (index >= 0) return layouts[index]
  const [first] = layouts
  const layout = { ...first, table: { ...first.table, name: table.name } }
  throw unknownType(node.path, layout, row, table.union.discriminator, row[discriminator])
}

/** What is worked out once for a layout: how its rows are built, and the properties that need their Schema's parser. */
interface Recipe {
  readonly build: Builder
  readonly parsed: ReadonlyArray<Property>
}

const recipes = new WeakMap<Layout, Recipe>()

/** `extra` names the keys that follow the layout's own. */
const makeRecipe = (layout: Layout, extra: ReadonlyArray<string>, mayLackKeys: boolean): Recipe => {
  const { properties } = layout
  const own = properties.map((property): Key => ({ name: property.name, cell: property.codec.plain && property }))
  const isOptional = properties.some(({ codec }) => SchemaAST.isOptional(codec.schema.ast))
  const build = builderFor([...own, ...extra.map((name) => ({ name }))], mayLackKeys || isOptional)
  const recipe = { build, parsed: properties.filter(({ codec }) => codec.plain === undefined) }
  recipes.set(layout, recipe)
  return recipe
}

/**
 * Makes the row at an index. `next` is the next level's value, for a recursive node. Throws `QueryError` for a value
 * that does not fit its field.
 */
export type Build = (index: number, next?: unknown) => ResultRow

/** Decodes what needs a parser, and gives the function that builds each row from that, its cells and `extra`. */
const withRecipe = (
  path: string,
  layout: Layout,
  { build, parsed }: Recipe,
  rows: Rows,
  extra: ReadonlyArray<Column>,
  isShared: boolean
): Eager<Build> => {
  let columns = extra
  const buildAt: Build = (index) => {
    try {
      return build(rows[index], columns, index, isShared)
    } catch (error) {
      throw error instanceof Unfit ? unreadable(path, layout, rows[index]) : error
    }
  }
  if (parsed.length === 0) return buildAt
  return andThen(decodeColumns(path, layout, parsed, rows), (decoded) => {
    columns = [...decoded, ...extra]
    return buildAt
  })
}

/** Builds every row. A large load gives way between slices, so that it does not stall the event loop. */
export const buildAll = (build: Build, count: number): Eager<Array<ResultRow>> => {
  const rows = new Array<ResultRow>(count)
  const work = (start: number, end: number): void => {
    for (let index = start; index < end; index++) rows[index] = build(index)
  }
  return inSlices(count, sliceSize, work, rows)
}

/** Rows that have nothing but their layout's properties. A layout that is used `once` is not worth generated code. */
export const plainRows = (path: string, layout: Layout, rows: Rows, once = false): Eager<Array<ResultRow>> => {
  const recipe = recipes.get(layout) ?? makeRecipe(layout, noRows, once)
  return andThen(withRecipe(path, layout, recipe, rows, noRows, true), (build) => buildAll(build, rows.length))
}

/** Of a list with an entry for each of a node's includes, the entries that a layout's rows have. */
const ownOf = <A>({ node }: NodePlan, { table }: Layout, entries: ReadonlyArray<A>): ReadonlyArray<A> =>
  entries.filter((_, index) => (node.includes[index].subtype ?? table) === table)

/** The keys that follow a layout's own properties, in the order in which `layoutBuilder` gives their columns. */
const extraNames = (plan: NodePlan, layout: Layout): ReadonlyArray<string> => [
  ...(plan.node.tagged ? ["_tag"] : []),
  ...(plan.junction === undefined ? [] : ["through"]),
  ...ownOf(plan, layout, plan.node.includes).map(({ name }) => name),
  ...(plan.recursion === undefined ? [] : [plan.recursion.name])
]

const layoutBuilder = (
  plan: NodePlan,
  layout: Layout,
  rows: Rows,
  included: ReadonlyArray<Column>,
  isShared: boolean
): Eager<Build> => {
  const { junction, node, recursion } = plan
  const recipe =
    recipes.get(layout) ?? makeRecipe(layout, extraNames(plan, layout), typeof recursion?.levels === "number")
  if (junction === undefined && recursion === undefined && !node.tagged) {
    return withRecipe(node.path, layout, recipe, rows, included, isShared)
  }
  const tags = node.tagged ? [rows.map(() => node.relation.table.name)] : noRows
  const through = junction === undefined ? noRows : all([plainRows(`${node.path}.through`, junction, rows)], 1)
  return andThen(through, (links: ReadonlyArray<Column>) => {
    const extra = [...tags, ...links, ...included]
    if (recursion === undefined) return withRecipe(node.path, layout, recipe, rows, extra, isShared)
    const nexts = new Array<unknown>(rows.length)
    return andThen(
      withRecipe(node.path, layout, recipe, rows, [...extra, nexts], true),
      (build): Build =>
        (index, next) => {
          nexts[index] = next
          return build(index)
        }
    )
  })
}

/** Decodes a node's rows. `included` has a column for each of its includes. Throws for an unknown subtype. */
export const builderOf = (
  plan: NodePlan,
  rows: Rows,
  included: ReadonlyArray<Column>,
  isShared: boolean
): Eager<Build> => {
  const { discriminator, layouts } = plan
  if (discriminator === undefined) return layoutBuilder(plan, layouts[0], rows, included, isShared)
  const groups = layouts.map((): Array<number> => [])
  const places = rows.map((row, index) => {
    const group = layouts.indexOf(layoutOf(plan, row))
    return [group, groups[group].push(index) - 1] as const
  })
  const builders = layouts.map((layout, group) => {
    const columns = ownOf(plan, layout, included).map((column) => pick(column, groups[group]))
    return layoutBuilder(plan, layout, pick(rows, groups[group]), columns, isShared)
  })
  return andThen(
    all(builders, 1),
    (builds): Build =>
      (index, next) =>
        builds[places[index][0]](places[index][1], next)
  )
}
