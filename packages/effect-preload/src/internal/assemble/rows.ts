/** Turns a node's wire rows, and the columns of its loaded associations, into result rows. */
import * as Effect from "effect/Effect"
import * as SchemaAST from "effect/SchemaAST"
import { type QueryError, UnknownType } from "../../QueryError.ts"
import { failure } from "../errors.ts"
import type { Field } from "../model/tableModel.ts"
import type { Layout, NodePlan } from "../plan/planner.ts"
import { type Rows, type Wire, type WireRow, wireText } from "../values/wire.ts"
import { decodeColumns, keyOf, rowLabel } from "./decode.ts"
import { type Column, looseMaker, maker, type Maker, type ResultRow } from "./objects.ts"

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

const makers = new WeakMap<Layout, Maker>()

/** `extra` is the same at each call for one layout. */
const makerOf = (layout: Layout, extra: () => ReadonlyArray<string>, loose: boolean): Maker => {
  let make = makers.get(layout)
  if (make === undefined) {
    const names = [...layout.properties.map(({ name }) => name), ...extra()]
    const isLoose = loose || layout.properties.some(({ codec }) => SchemaAST.isOptional(codec.schema.ast))
    makers.set(layout, (make = isLoose ? looseMaker(names) : maker(names)))
  }
  return make
}

/** Rows that have nothing but their layout's properties. */
const plainRows = (path: string, layout: Layout, rows: Rows): Effect.Effect<ReadonlyArray<ResultRow>, QueryError> =>
  Effect.mapEager(decodeColumns(path, layout, rows), (columns) => {
    const make = makerOf(layout, () => [], false)
    return rows.map((_, index) => make(columns, index))
  })

/** Makes the row at an index. `next` is the next level's value, for a recursive node. */
export type Build = (index: number, next?: unknown) => ResultRow

const layoutBuilder = (
  plan: NodePlan,
  layout: Layout,
  rows: Rows,
  included: ReadonlyArray<Column>
): Effect.Effect<Build, QueryError> => {
  const { junction, node, recursion } = plan
  const applies = (_: unknown, index: number): boolean =>
    (node.includes[index].subtype ?? layout.table) === layout.table
  const extra = (): ReadonlyArray<string> => [
    ...(node.tagged ? ["_tag"] : []),
    ...(junction === undefined ? [] : ["through"]),
    ...node.includes.filter(applies).map(({ name }) => name),
    ...(recursion === undefined ? [] : [recursion.name])
  ]
  const make = makerOf(layout, extra, typeof recursion?.levels === "number")
  const finish = (own: ReadonlyArray<Column>): Build => {
    const columns = [...own, ...included.filter(applies)]
    if (recursion === undefined) return (index) => make(columns, index)
    const nexts = new Array<unknown>(rows.length)
    columns.push(nexts)
    return (index, next) => {
      nexts[index] = next
      return make(columns, index)
    }
  }
  return Effect.flatMapEager(decodeColumns(node.path, layout, rows), (decoded) => {
    const own = node.tagged ? [...decoded, rows.map(() => node.relation.table.name)] : decoded
    if (junction === undefined) return Effect.succeed(finish(own))
    return Effect.mapEager(plainRows(`${node.path}.through`, junction, rows), (through) => finish([...own, through]))
  })
}

/** Decodes a node's rows. `included` has a column for each of its includes. Throws for an unknown subtype. */
export const builderOf = (
  plan: NodePlan,
  rows: Rows,
  included: ReadonlyArray<Column>
): Effect.Effect<Build, QueryError> => {
  if (plan.discriminator === undefined) return layoutBuilder(plan, plan.layouts[0], rows, included)
  const groups = plan.layouts.map((): Array<number> => [])
  const places = rows.map((row, index) => {
    const group = plan.layouts.indexOf(layoutOf(plan, row))
    return [group, groups[group].push(index) - 1] as const
  })
  const builders = Effect.forEach(groups, (indexes, group) => {
    const pick = <A>(column: ReadonlyArray<A>): ReadonlyArray<A> => indexes.map((index) => column[index])
    return layoutBuilder(plan, plan.layouts[group], pick(rows), included.map(pick))
  })
  return Effect.mapEager(builders, (builds) => (index, next) => builds[places[index][0]](places[index][1], next))
}
