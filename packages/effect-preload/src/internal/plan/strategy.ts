/** Decides which nodes of a plan travel in their parent's statement, and where their columns then stand in its rows. */
import { type Expression, type Graph, ownerKeys } from "../parse/ir.ts"
import { type Layout, type NodePlan, planRoot } from "./planner.ts"

export type Strategy = "auto" | "single" | "separate"

/** How many more nodes, columns and joins a statement may take. */
interface Room {
  nodes: number
  cells: number
  joins: number
}

const rooms: Readonly<Record<Strategy, Room>> = {
  separate: { nodes: 0, cells: 0, joins: 0 },
  // Past this, planning the statement and padding its rows cost more than the round trips that it saves.
  auto: { nodes: 16, cells: 256, joins: 16 },
  // PostgreSQL selects at most 1,664 columns, and a node may need a few besides its own.
  single: { nodes: Infinity, cells: 1200, joins: 16 }
}

const widthOf = ({ columns, node }: NodePlan): number => columns.length + ownerKeys(node.relation).length

/** A joined row is sent again for each parent that shares it, so only one of a few light columns is joined. */
const isLight = (columns: ReadonlyArray<Expression>): boolean =>
  columns.length <= 8 &&
  columns.every(
    (column) => "field" in column && column.field.codec.kind !== "json" && column.field.codec.kind !== "bytes"
  )

const mapChildren = (plan: NodePlan, change: (child: NodePlan) => NodePlan): NodePlan => ({
  ...plan,
  includes: plan.includes.map(({ branches, include }) => ({
    include,
    branches: branches.map(({ keys, plan: child }) => ({ keys, plan: change(child) }))
  }))
})

/** The children of a node that travel in its statement. */
export const childrenIn = ({ includes }: NodePlan): ReadonlyArray<NodePlan> =>
  includes.flatMap(({ branches }) => branches.flatMap(({ plan }) => (plan.travels === "alone" ? [] : [plan])))

/** The nodes of a statement: the one that it is sent for, and then every parent before its children. */
export const nodesIn = (plan: NodePlan): ReadonlyArray<NodePlan> => [plan, ...childrenIn(plan).flatMap(nodesIn)]

/** The same node, with its columns `offset` cells into the row. */
const shift = (plan: NodePlan, offset: number): NodePlan => {
  const { discriminator, includes, junction, keyOrder, layouts, sortKeys } = plan
  const moved = (layout: Layout): Layout => ({
    ...layout,
    properties: layout.properties.map((property) => ({ ...property, position: property.position + offset }))
  })
  return {
    ...plan,
    offset,
    layouts: layouts.map(moved),
    junction: junction && moved(junction),
    discriminator: discriminator === undefined ? undefined : discriminator + offset,
    includes: includes.map(({ branches, include }) => ({
      include,
      branches: branches.map((branch) => ({ ...branch, keys: branch.keys.map((key) => key + offset) }))
    })),
    keyOrder: keyOrder && { ...keyOrder, position: keyOrder.position + offset },
    sortKeys: sortKeys.map((key) => key + offset)
  }
}

/** Puts the columns of a statement's nodes side by side. In a UNION, the first cell says which branch a row is of. */
const layOut = (top: NodePlan): NodePlan => {
  let next = nodesIn(top).some(({ travels }) => travels === "branch") ? 1 : 0
  let sections = 0
  const visit = (plan: NodePlan): NodePlan => {
    const shifted = { ...shift(plan, next), section: sections++ }
    next += plan.columns.length
    return mapChildren(shifted, (child) => (child.travels === "alone" ? child : visit(child)))
  }
  return visit(top)
}

/** Decides for a node's children. `room` is what its statement has left, or `undefined` if that carries no other node. */
const assign = (plan: NodePlan, room: Room | undefined, strategy: Strategy): NodePlan =>
  mapChildren(plan, (child) => {
    if (child.recursion !== undefined) return assign(child, undefined, strategy)
    if (room === undefined || room.nodes === 0 || room.cells < widthOf(child)) return newStatement(child, strategy)
    room.nodes--
    room.cells -= widthOf(child)
    const isJoined = child.toOne && isLight(child.columns) && room.joins-- > 0
    return assign({ ...child, travels: isJoined ? "joined" : "branch" }, room, strategy)
  })

const newStatement = (plan: NodePlan, strategy: Strategy): NodePlan =>
  layOut(assign(plan, { ...rooms[strategy], cells: rooms[strategy].cells - widthOf(plan) }, strategy))

export const planGraph = (graph: Graph, wanted: Strategy): NodePlan => {
  const strategy = wanted === "auto" && !graph.bounded ? "separate" : wanted
  const root = planRoot(graph)
  return graph.origin === "caller" || graph.lock !== undefined
    ? assign(root, undefined, strategy)
    : newStatement(root, strategy)
}
