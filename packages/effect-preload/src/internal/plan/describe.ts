/** The public, plain-data view of a plan. */
import { isSliced, type Relation, type Sort } from "../parse/ir.ts"
import type { NodePlan } from "./planner.ts"

/** A node of a query's tree. It holds no values from filters. */
export interface Plan {
  /** The property that its rows are loaded as, or the table's name at the root. */
  readonly name: string
  /** Such as `posts.comments.author`. */
  readonly path: string
  readonly table: string
  readonly cardinality: "one" | "many"
  /** The fields of its rows, in the table's order. */
  readonly columns: ReadonlyArray<string>
  /** Those of `columns` that were not asked for, and are there because they are keys. */
  readonly addedKeys: ReadonlyArray<string>
  readonly computed: ReadonlyArray<string>
  /** Whether a filter, a scope or a restriction applies. */
  readonly filtered: boolean
  /** The sort keys that come before the primary key, such as `createdAt desc`. */
  readonly orderBy: ReadonlyArray<string>
  /** Whether a limit or an offset applies. */
  readonly limited: boolean
  readonly recurse: number | "all" | null
  /** Whether the node has a statement of its own, or travels in its parent's. */
  readonly statement: "own" | "parent"
  /** From `explain`: the text of the node's own statement. */
  readonly sql?: string
  /** From `explain`: the index that a limit needs, if an ordinary one on the sort keys cannot give their order. */
  readonly advice?: string
  /** From `explain` with `analyze`: how many rows the node received. */
  readonly rows?: number
  /** From `explain` with `analyze`, when the node's own statement was sent. */
  readonly analysis?: {
    /** From sending the statement to having its rows. */
    readonly milliseconds: number
    /** The database's own plan, a line each. */
    readonly databasePlan: ReadonlyArray<string>
  }
  /** A polymorphic association has a child for each target. */
  readonly children: ReadonlyArray<Plan>
}

export type Findings = Pick<Plan, "sql" | "advice" | "rows" | "analysis">

const anywhere = (relation: Relation, test: (relation: Relation) => boolean): boolean => {
  const { path } = relation
  return test(relation) || (path !== undefined && "via" in path && path.via.some((step) => anywhere(step, test)))
}

const describeSort = ({ descending, label, nullsFirst }: Sort): string =>
  `${label} ${descending ? "desc" : "asc"}${nullsFirst === descending ? "" : nullsFirst ? " nulls first" : " nulls last"}`

export const describePlan = (plan: NodePlan, findings: (plan: NodePlan) => Findings): Plan => {
  const { junction, layouts, node } = plan
  const { relation } = node
  const fields = layouts.flatMap(({ properties }) => properties.flatMap(({ field }) => field?.name ?? []))
  const inJunction = (names: ReadonlyArray<string> = []): ReadonlyArray<string> =>
    names.map((each) => `through.${each}`)
  return {
    name: plan.name,
    path: node.path,
    table: relation.table.name,
    cardinality: plan.toOne ? "one" : "many",
    columns: [...new Set(fields), ...inJunction(junction?.properties.map((property) => property.name))],
    addedKeys: [...new Set(layouts.flatMap(({ added }) => added)), ...inJunction(junction?.added)],
    computed: node.computed.map((output) => output.name),
    filtered: anywhere(relation, ({ where }) => where.length > 0),
    orderBy: relation.order.map(describeSort),
    limited: !plan.toOne && anywhere(relation, isSliced),
    recurse: plan.recursion?.levels ?? null,
    statement: plan.travels === "alone" ? "own" : "parent",
    ...findings(plan),
    children: plan.includes.flatMap(({ branches }) => branches.map((branch) => describePlan(branch.plan, findings)))
  }
}
