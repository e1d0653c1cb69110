/**
 * Turns the IR into a plan: what each node selects and where it stands in a row, and the keys that tie nodes
 * together. It knows no SQL and no values.
 */
import type { Field, TableModel } from "../model/tableModel.ts"
import {
  codecOfExpression,
  type Expression,
  firstHop,
  type Graph,
  type Include,
  type Node,
  ownerKeys,
  type Relation,
  type Selection,
  totalOrder
} from "../parse/ir.ts"
import { type Codec, isIntegral } from "../values/codec.ts"

/** A property of a result row, and where its value stands in a statement's row. */
export interface Property {
  readonly name: string
  readonly position: number
  readonly codec: Codec
  /** `undefined` for a computed field. */
  readonly field: Field | undefined
}

/** The rows of one table in a node. */
export interface Layout {
  readonly table: TableModel
  readonly properties: ReadonlyArray<Property>
  /** Fields that were not asked for, and are there because they are keys. */
  readonly added: ReadonlyArray<string>
  readonly hidden: ReadonlyArray<string>
}

export interface Recursion {
  /** The property that holds the next level. */
  readonly name: string
  /** Where a row holds its keys to the next level. */
  readonly keys: ReadonlyArray<number>
  readonly levels: number | "all"
}

/**
 * A recursion of up to 64 levels is counted in SQL, and gives what nesting the node by hand would, even round a cycle.
 * A deeper one finds every key that it can reach, and a cycle among those is an error.
 */
export const isCounted = (levels: Recursion["levels"]): boolean => levels !== "all" && levels <= 64

export interface KeyOrder {
  readonly position: number
  readonly descending: boolean
}

export interface NodePlan {
  readonly node: Node
  /** The property that its rows are loaded as, or the table's name at the root. */
  readonly name: string
  /** What the statement selects, in order. */
  readonly columns: ReadonlyArray<Expression>
  /** One layout, or one for each subtype of a union. */
  readonly layouts: ReadonlyArray<Layout>
  readonly junction: Layout | undefined
  readonly discriminator: number | undefined
  readonly includes: ReadonlyArray<IncludePlan>
  /** Whether each parent has one row at most, which then needs no order. */
  readonly toOne: boolean
  /** Whether it is a root that is known to have few rows. */
  readonly bounded: boolean
  /** How its rows come: in a statement of its own, or in its parent's, as a branch of a UNION or by a LEFT JOIN. */
  readonly travels: "alone" | "branch" | "joined"
  /** Its index among that statement's nodes. */
  readonly section: number
  /** The cell of that statement at which its columns start. Every position in this plan counts it in. */
  readonly offset: number
  /** Set when an integer primary key decides the order. Sorting by it in memory is cheaper than in the database. */
  readonly keyOrder: KeyOrder | undefined
  readonly recursion: Recursion | undefined
  /** Where the sort keys stand, when the root is resumable. */
  readonly sortKeys: ReadonlyArray<number>
}

export interface IncludePlan {
  readonly include: Include
  /** For each node of the include: its plan, and where the parent's row holds its keys. */
  readonly branches: ReadonlyArray<{ readonly plan: NodePlan; readonly keys: ReadonlyArray<number> }>
}

const keyOrderOf = (relation: Relation, columns: ReadonlyArray<Expression>): KeyOrder | undefined => {
  const { junction, path, table } = relation
  const repeats = junction !== undefined && path !== undefined && "via" in path && !path.distinct
  if (table.primaryKey.length !== 1 || repeats) return undefined
  const [key] = table.primaryKey
  const [{ by, descending }] = totalOrder(relation)
  const isKey = (expression: Expression): boolean => expression._tag === "Column" && expression.field === key
  const position = columns.findIndex(isKey)
  return isKey(by) && position >= 0 && isIntegral(key.codec) && key.codec.whenNull === undefined
    ? { position, descending }
    : undefined
}

const planNode = (node: Node, include: Include | undefined, resumable: boolean): NodePlan => {
  const columns: Array<Expression> = []
  const positions = new Map<unknown, number>()
  const select = (expression: Expression): number => {
    // The subtypes of a union have fields of their own for one column. It is selected once for each way of reading it.
    const id =
      "field" in expression
        ? `${expression._tag} ${expression.field.codec.kind} ${expression.field.column}`
        : expression
    const known = positions.get(id)
    if (known !== undefined) return known
    positions.set(id, columns.length)
    return columns.push(expression) - 1
  }
  const selectField = (field: Field): number => select({ _tag: "Column", field })

  const layOut = (
    { drop, hidden, keep, table }: Selection,
    keys: ReadonlyArray<Field>,
    _tag: "Column" | "JunctionColumn"
  ): Layout => {
    const isAsked = ({ name }: Field): boolean => (keep?.includes(name) ?? true) && !drop.includes(name)
    const fields = [...table.fields.values()].filter(
      (field) => !hidden.includes(field.name) && (isAsked(field) || keys.some((key) => key.name === field.name))
    )
    return {
      table,
      properties: fields.map((field) => ({
        name: field.name,
        position: select({ _tag, field }),
        codec: field.codec,
        field
      })),
      added: fields.filter((field) => !isAsked(field)).map((field) => field.name),
      hidden
    }
  }

  const { relation } = node
  const nextKeys = include?.recurse === undefined ? [] : ownerKeys(relation)
  const fieldLayouts = node.selections.map((selection) => {
    const needed = node.includes
      .filter(({ subtype }) => subtype === undefined || subtype === selection.table)
      .flatMap(({ nodes }) => nodes.flatMap((child) => ownerKeys(child.relation)))
    return layOut(selection, [...selection.table.keys, ...node.parentKeys, ...nextKeys, ...needed], "Column")
  })
  const computed = node.computed.map(({ expression, name }): Property => ({
    name,
    position: select(expression),
    codec: codecOfExpression(expression),
    field: undefined
  }))
  const junction = node.junction && layOut(node.junction, node.junction.keys, "JunctionColumn")
  const includes = node.includes.map((child): IncludePlan => ({
    include: child,
    branches: child.nodes.map((branch) => ({
      keys: ownerKeys(branch.relation).map(selectField),
      plan: planNode(branch, child, false)
    }))
  }))
  const { union } = relation.table
  const discriminator = union && selectField(union.discriminator)
  const toOne = include === undefined ? firstHop(relation) !== undefined : !include.many
  return {
    node,
    name: include?.name ?? relation.table.name,
    columns,
    layouts: fieldLayouts.map((layout) => ({ ...layout, properties: [...layout.properties, ...computed] })),
    junction,
    discriminator,
    includes,
    toOne,
    bounded: false,
    travels: "alone",
    section: 0,
    offset: 0,
    keyOrder: toOne || include?.recurse !== undefined ? undefined : keyOrderOf(relation, columns),
    recursion:
      include?.recurse === undefined
        ? undefined
        : { name: include.name, keys: nextKeys.map(selectField), levels: include.recurse },
    sortKeys: resumable ? totalOrder(relation).map(({ by }) => select(by)) : []
  }
}

/** A plan in which each node has a statement of its own. */
export const planRoot = ({ bounded, resumable, root }: Graph): NodePlan => ({
  ...planNode(root, undefined, resumable),
  bounded
})
