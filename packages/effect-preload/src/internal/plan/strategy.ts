/** Decides which nodes of a plan travel in their parent's statement. */
import { type Expression, type Graph, ownerKeys } from "../parse/ir.ts"
import { type NodePlan, planRoot } from "./planner.ts"

export type Strategy = "auto" | "single" | "separate"

/** How many more nodes, cells of a row, and joined nodes a statement may take. */
interface Room {
  nodes: number
  cells: number
  folds: number
}

const rooms: Readonly<Record<Strategy, Room>> = {
  separate: { nodes: 0, cells: 0, folds: 0 },
  // Past this, planning the statement and padding its rows cost more than the round trips that it saves.
  auto: { nodes: 16, cells: 256, folds: 16 },
  // PostgreSQL selects at most 1,664 columns, and a table expression also holds the keys for those below it.
  single: { nodes: Infinity, cells: 1200, folds: 16 }
}

const cellsOf = ({ columns, node }: NodePlan): number => columns.length + ownerKeys(node.relation).length

/** A folded row is sent again for each parent that shares it, so only a narrow one is folded. */
const isNarrow = (columns: ReadonlyArray<Expression>): boolean =>
  columns.length <= 8 &&
  columns.every(
    (column) => "field" in column && column.field.codec.kind !== "json" && column.field.codec.kind !== "bytes"
  )

/** `room` is what the plan's statement has left, or `undefined` if it carries no other node. */
const fuse = (plan: NodePlan, room: Room | undefined, strategy: Strategy): NodePlan => {
  const place = (child: NodePlan): NodePlan => {
    if (child.recursion !== undefined) return fuse(child, undefined, strategy)
    if (room === undefined || room.nodes === 0 || room.cells < cellsOf(child)) return head(child, strategy)
    room.nodes--
    room.cells -= cellsOf(child)
    const folded = child.toOne && isNarrow(child.columns) && room.folds-- > 0
    return fuse({ ...child, fused: true, folded }, room, strategy)
  }
  const includes = plan.includes.map(({ branches, include }) => ({
    include,
    branches: branches.map(({ keys, plan: child }) => ({ keys, plan: place(child) }))
  }))
  return { ...plan, includes }
}

const head = (plan: NodePlan, strategy: Strategy): NodePlan =>
  fuse(plan, { ...rooms[strategy], cells: rooms[strategy].cells - cellsOf(plan) }, strategy)

export const planGraph = (graph: Graph, wanted: Strategy): NodePlan => {
  const strategy = wanted === "auto" && !graph.bounded ? "separate" : wanted
  const root = planRoot(graph)
  return graph.origin === "caller" || graph.lock !== undefined ? fuse(root, undefined, strategy) : head(root, strategy)
}
