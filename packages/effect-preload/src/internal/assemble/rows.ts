/** Turns a node's wire rows, and the columns of its loaded associations, into result rows. */
import * as Effect from "effect/Effect"
import * as SchemaAST from "effect/SchemaAST"
import { type QueryError, UnknownType } from "../../QueryError.ts"
import { sliceSize } from "../eager.ts"
import { attemptEager, failure } from "../errors.ts"
import type { Field } from "../model/tableModel.ts"
import type { Layout, NodePlan, Property } from "../plan/planner.ts"
import { Unfit } from "../values/convert.ts"
import { noRows, type Rows, type Wire, type WireRow, wireText } from "../values/wire.ts"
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

/** `extra` names the keys that follow the layout's own, and is the same at each call for one layout. */
const recipeOf = (layout: Layout, extra: () => ReadonlyArray<string>, mayLackKeys: boolean): Recipe => {
  let recipe = recipes.get(layout)
  if (recipe === undefined) {
    const { properties } = layout
    const own = properties.map((property): Key => ({ name: property.name, cell: property.codec.plain && property }))
    const isOptional = properties.some(({ codec }) => SchemaAST.isOptional(codec.schema.ast))
    const build = builderFor([...own, ...extra().map((name) => ({ name }))], mayLackKeys || isOptional)
    recipes.set(layout, (recipe = { build, parsed: properties.filter(({ codec }) => codec.plain === undefined) }))
  }
  return recipe
}

/**
 * Makes the row at an index. `next` is the next level's value, for a recursive node. Throws `QueryError` for a value
 * that does not fit its field.
 */
export type Build = (index: number, next?: unknown) => ResultRow

const noColumns: Effect.Effect<ReadonlyArray<Column>> = Effect.succeed(noRows)

/** Decodes what needs a parser, and gives the function that builds each row from that, its cells and `extra`. */
const withRecipe = (
  path: string,
  layout: Layout,
  { build, parsed }: Recipe,
  rows: Rows,
  extra: ReadonlyArray<Column>,
  isShared: boolean
): Effect.Effect<Build, QueryError> =>
  Effect.mapEager(parsed.length === 0 ? noColumns : decodeColumns(path, layout, parsed, rows), (decoded): Build => {
    const columns = decoded.length === 0 ? extra : [...decoded, ...extra]
    return (index) => {
      try {
        return build(rows[index], columns, index, isShared)
      } catch (error) {
        throw error instanceof Unfit ? unreadable(path, layout, rows[index]) : error
      }
    }
  })

/** Builds every row. A large load gives way between slices, so that it does not stall the event loop. */
export const buildAll = (build: Build, count: number): Effect.Effect<Array<ResultRow>, QueryError> => {
  const rows = new Array<ResultRow>(count)
  const buildFrom = (start: number): Effect.Effect<Array<ResultRow>, QueryError> =>
    attemptEager(() => {
      const end = Math.min(start + sliceSize, count)
      for (let index = start; index < end; index++) rows[index] = build(index)
      return end === count ? Effect.succeed(rows) : Effect.flatMap(Effect.yieldNow, () => buildFrom(end))
    })
  return buildFrom(0)
}

const nothing = (): ReadonlyArray<string> => noRows

/** Rows that have nothing but their layout's properties. A layout that is used `once` is not worth generated code. */
export const plainRows = (
  path: string,
  layout: Layout,
  rows: Rows,
  once = false
): Effect.Effect<ReadonlyArray<ResultRow>, QueryError> =>
  Effect.flatMapEager(withRecipe(path, layout, recipeOf(layout, nothing, once), rows, noRows, true), (build) =>
    buildAll(build, rows.length)
  )

const layoutBuilder = (
  plan: NodePlan,
  layout: Layout,
  rows: Rows,
  included: ReadonlyArray<Column>,
  isShared: boolean
): Effect.Effect<Build, QueryError> => {
  const { junction, node, recursion } = plan
  const applies = (_: unknown, index: number): boolean =>
    (node.includes[index].subtype ?? layout.table) === layout.table
  const names = (): ReadonlyArray<string> => [
    ...(node.tagged ? ["_tag"] : []),
    ...(junction === undefined ? [] : ["through"]),
    ...node.includes.filter(applies).map(({ name }) => name),
    ...(recursion === undefined ? [] : [recursion.name])
  ]
  const recipe = recipeOf(layout, names, typeof recursion?.levels === "number")
  const finish = (through: ReadonlyArray<Column>): Effect.Effect<Build, QueryError> => {
    const tags = node.tagged ? [rows.map(() => node.relation.table.name)] : noRows
    const own = plan.discriminator === undefined ? included : included.filter(applies)
    const extra = tags.length + through.length === 0 ? own : [...tags, ...through, ...own]
    if (recursion === undefined) return withRecipe(node.path, layout, recipe, rows, extra, isShared)
    const nexts = new Array<unknown>(rows.length)
    return Effect.mapEager(
      withRecipe(node.path, layout, recipe, rows, [...extra, nexts], true),
      (build) => (index, next) => {
        nexts[index] = next
        return build(index)
      }
    )
  }
  if (junction === undefined) return finish(noRows)
  return Effect.flatMapEager(plainRows(`${node.path}.through`, junction, rows), (through) => finish([through]))
}

/** Decodes a node's rows. `included` has a column for each of its includes. Throws for an unknown subtype. */
export const builderOf = (
  plan: NodePlan,
  rows: Rows,
  included: ReadonlyArray<Column>,
  isShared: boolean
): Effect.Effect<Build, QueryError> => {
  if (plan.discriminator === undefined) return layoutBuilder(plan, plan.layouts[0], rows, included, isShared)
  const groups = plan.layouts.map((): Array<number> => [])
  const places = rows.map((row, index) => {
    const group = plan.layouts.indexOf(layoutOf(plan, row))
    return [group, groups[group].push(index) - 1] as const
  })
  const builders = Effect.forEach(groups, (indexes, group) => {
    const pick = <A>(column: ReadonlyArray<A>): ReadonlyArray<A> => indexes.map((index) => column[index])
    return layoutBuilder(plan, plan.layouts[group], pick(rows), included.map(pick), isShared)
  })
  return Effect.mapEager(builders, (builds) => (index, next) => builds[places[index][0]](places[index][1], next))
}
