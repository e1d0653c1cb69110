/**
 * The nodes that share a statement, and where each one's cells stand in its rows. The head and every node that is not
 * folded are hosts, with rows of their own: the node's columns, its link to its parent, and then each node that is
 * folded into it, as its columns and a marker that is NULL when there is no such row. Each host has its own stretch of
 * the statement's columns, which is NULL in the rows of the others.
 */
import { firstHop, ownerKeys } from "../parse/ir.ts"
import { positionsFrom } from "../values/wire.ts"
import type { NodePlan } from "./planner.ts"

export interface Member {
  readonly plan: NodePlan
  readonly parent: Member | undefined
  /** The index of the member whose rows hold this one's cells: its own, unless it is folded. */
  readonly host: number
  /** The cell of its host at which its columns start. */
  readonly offset: number
  /** The cells that hold a host's parent's key or, for the head, the position of its key among those sent. */
  readonly link: ReadonlyArray<number>
  /** How many of the statement's columns it has as a host. */
  readonly width: number
}

/** The head comes first, and every parent before its children. */
export const membersOf = (head: NodePlan): ReadonlyArray<Member> => {
  const members: Array<Member & { width: number }> = []
  const add = (plan: NodePlan, parent: Member | undefined): void => {
    const { columns, node } = plan
    if (parent !== undefined && plan.folded) {
      const { host } = parent
      members.push({ plan, parent, host, offset: members[host].width, link: [], width: 0 })
      members[host].width += columns.length + 1
    } else {
      const links =
        parent === undefined ? Number(firstHop(node.relation) !== undefined) : ownerKeys(node.relation).length
      const link = positionsFrom(columns.length, links)
      members.push({ plan, parent, host: members.length, offset: 0, link, width: columns.length + links })
    }
    const member = members[members.length - 1]
    for (const { branches } of plan.includes) {
      for (const branch of branches) if (branch.plan.fused) add(branch.plan, member)
    }
  }
  add(head, undefined)
  return members
}
