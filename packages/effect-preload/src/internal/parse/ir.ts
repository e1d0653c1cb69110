/**
 * The intermediate representation (IR) of a query: validated, with scopes and restrictions worked in, and with every value moved out to a
 * numbered slot. What remains is the query's shape. It is plain data, and the key of the plan cache, so
 * anything that affects a plan must be a property here.
 */
import type { Hop } from "../model/associationModel.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import type { Containment } from "../operator.ts"
import type { Codec } from "../values/codec.ts"

/** The position of a value among a query's operands. */
export type Slot = number

export type AggregateName = "count" | "sum" | "avg" | "min" | "max"

export type FragmentPart =
  | string
  | { readonly identifier: string }
  | { readonly slot: Slot; readonly fraction: boolean }
  | Expression

/** A value for each row of a relation. */
export type Expression =
  | { readonly _tag: "Column"; readonly field: Field }
  | { readonly _tag: "JunctionColumn"; readonly field: Field }
  /** A value of the one row that `relation` reaches. */
  | { readonly _tag: "Related"; readonly relation: Relation; readonly of: Expression; readonly codec: Codec }
  | {
      readonly _tag: "Aggregate"
      readonly name: AggregateName
      /** For a count: equal values count once. */
      readonly distinct?: true
      readonly relation: Relation
      readonly of: Expression | undefined
      readonly codec: Codec
    }
  | { readonly _tag: "Fragment"; readonly parts: ReadonlyArray<FragmentPart>; readonly codec: Codec }
  /** A value inside a JSON document. It is NULL where the document has none, or has null. */
  | { readonly _tag: "JsonPath"; readonly of: Expression; readonly steps: ReadonlyArray<Step>; readonly codec: Codec }

/** A key of an object, or a position in an array. */
export type Step = string | number

export type Comparison = "=" | "<" | "<=" | ">" | ">="

/** True or not true for each row: SQL's unknown counts as false, also under `Not`. */
export type Condition =
  | { readonly _tag: "And" | "Or"; readonly conditions: ReadonlyArray<Condition> }
  | { readonly _tag: "Not"; readonly condition: Condition }
  | { readonly _tag: "IsNull"; readonly of: Expression }
  | {
      readonly _tag: "Compare"
      readonly of: Expression
      readonly operator: Comparison
      readonly slot: Slot
      /** The operand came from the database, so it has the column's full precision. */
      readonly stored?: true
    }
  | { readonly _tag: "In"; readonly of: Expression; readonly slot: Slot }
  | { readonly _tag: "Like"; readonly of: Expression; readonly slot: Slot; readonly ignoreCase: boolean }
  /** Compares in lower case, with a text, a list of texts, a pattern, or a pattern whose only wildcard ends it. */
  | {
      readonly _tag: "Caseless"
      readonly of: Expression
      readonly test: "equals" | "in" | "like" | "prefix"
      readonly slot: Slot
    }
  | { readonly _tag: "Contains"; readonly of: Expression; readonly operator: Containment; readonly slot: Slot }
  | { readonly _tag: "Exists"; readonly relation: Relation }
  /** The row comes later, in a total order, than the one that has these sort keys. */
  | { readonly _tag: "After"; readonly keys: ReadonlyArray<CursorKey> }
  | { readonly _tag: "Fragment"; readonly parts: ReadonlyArray<FragmentPart> }

export interface Sort {
  readonly by: Expression
  readonly descending: boolean
  readonly nullsFirst: boolean
  /** How the query named it, such as `author.name`. Cursors depend on it. */
  readonly label: string
}

/** A sort key, and its value in the row that a page starts after. A NULL has no slot. */
export interface CursorKey extends Sort {
  readonly slot: Slot | undefined
}

export interface Scope {
  readonly where: ReadonlyArray<Condition>
  readonly order: ReadonlyArray<Sort>
  readonly limit: Slot | "one" | undefined
  readonly offset: Slot | undefined
}

/**
 * The rows that belong to an owner, in order. Loading, filtering, counting and sorting all go through this one type.
 * Its steps apply in this order: the path, `where`, `distinct`, `order`, `offset`, `limit`.
 */
export interface Relation extends Scope {
  readonly table: TableModel
  /** A hop from the owner, a chain of relations, or `undefined` for the rows of a table, which have no owner. */
  readonly path: Link | { readonly via: ReadonlyArray<Relation>; readonly distinct: boolean } | undefined
  readonly junction: TableModel | undefined
}

export interface Link {
  readonly hop: Hop
  /** The operand for the type column of a polymorphic hop. */
  readonly typeSlot: Slot | undefined
}

export interface Output {
  readonly name: string
  readonly expression: Expression
  /** Its form in a response, when that is not the expression's own. A sensitive one is left out of responses. */
  readonly json?: Codec | "sensitive"
}

/** The fields wanted from one table, before keys are added. */
export interface Selection {
  readonly table: TableModel
  /** `undefined` keeps every field. */
  readonly keep: ReadonlyArray<string> | undefined
  readonly drop: ReadonlyArray<string>
  readonly hidden: ReadonlyArray<string>
}

export interface Node {
  readonly path: string
  readonly relation: Relation
  /** One selection, or one for each subtype of a union. */
  readonly selections: ReadonlyArray<Selection>
  /** The row's own keys to its parent. */
  readonly parentKeys: ReadonlyArray<Field>
  readonly computed: ReadonlyArray<Output>
  readonly junction: (Selection & { readonly keys: ReadonlyArray<Field> }) | undefined
  readonly includes: ReadonlyArray<Include>
  /** Whether rows carry their table's name as `_tag`. */
  readonly tagged: boolean
}

export interface Include {
  readonly name: string
  readonly many: boolean
  readonly required: boolean
  /** The one subtype that has this association, when the parent is a union. */
  readonly subtype: TableModel | undefined
  readonly typeKey: Field | undefined
  /** One node, or one for each type of a polymorphic association. */
  readonly nodes: ReadonlyArray<Node>
  /** How many levels a recursive association loads. */
  readonly recurse: number | "all" | undefined
}

export interface Lock {
  readonly strength: "update" | "share"
  readonly wait: "wait" | "skip" | "fail"
}

/** Rows, with their associations. */
export interface Graph {
  readonly root: Node
  /** Where the root's rows come from: a statement, a statement for given keys, or the caller. */
  readonly origin: "query" | "keys" | "caller"
  /** Whether the root is known to have few rows. */
  readonly bounded: boolean
  /** Whether the root's sort keys are selected too, to continue after the last row. */
  readonly resumable: boolean
  readonly lock: Lock | undefined
}

export interface Measure {
  readonly name: AggregateName
  /** For a count: equal values count once. */
  readonly distinct?: true
  readonly of: Expression | undefined
  readonly where: Condition | undefined
  readonly output: Field
}

/** Values calculated over rows. `scope` applies to the groups, and its columns are the `output` fields. */
export interface Summary {
  readonly relation: Relation
  readonly groups: ReadonlyArray<{ readonly by: Expression; readonly output: Field }>
  readonly measures: ReadonlyArray<Measure>
  readonly scope: Scope
}

export const codecOfExpression = (expression: Expression): Codec =>
  "field" in expression ? expression.field.codec : expression.codec

export const column = (field: Field): Expression => ({ _tag: "Column", field })

export const not = (condition: Condition): Condition =>
  condition._tag === "Not" ? condition.condition : { _tag: "Not", condition }

export const all = (conditions: ReadonlyArray<Condition>): Condition =>
  conditions.length === 1 ? conditions[0] : { _tag: "And", conditions }

export const any = (conditions: ReadonlyArray<Condition>): Condition =>
  conditions.length === 1 ? conditions[0] : { _tag: "Or", conditions }

export const ascending = (by: Expression, label: string): Sort => ({ by, descending: false, nullsFirst: false, label })

export const isSliced = (scope: Scope): boolean => scope.limit !== undefined || scope.offset !== undefined

/**
 * Chooses among the rows of a relation. A relation with a limit keeps its rows fixed: the new scope sees only those,
 * which is why a filter and a load can never disagree about them.
 */
export const refine = (relation: Relation, scope: Partial<Scope>): Relation => {
  const { limit, offset, order, where = [] } = scope
  if (where.length === 0 && order === undefined && limit === undefined && offset === undefined) return relation
  const sliced = isSliced(relation)
  return {
    table: relation.table,
    path: sliced ? { via: [relation], distinct: false } : relation.path,
    junction: relation.junction,
    where: sliced ? where : [...relation.where, ...where],
    order: order ?? relation.order,
    limit,
    offset
  }
}

/** The relation's order made total, by its primary key and then by its junction's. */
export const totalOrder = ({ junction, order, table }: Relation): ReadonlyArray<Sort> => {
  const ties = (tag: "Column" | "JunctionColumn", fields: ReadonlyArray<Field>): ReadonlyArray<Sort> =>
    fields
      .filter((field) => !order.some(({ by }) => by._tag === tag && by.field === field))
      .map((field) => ascending({ _tag: tag, field }, field.name))
  return [...order, ...ties("Column", table.primaryKey), ...ties("JunctionColumn", junction?.primaryKey ?? [])]
}

export const firstHop = ({ path }: Relation): Hop | undefined =>
  path === undefined ? undefined : "hop" in path ? path.hop : firstHop(path.via[0])

/** The owner's fields that a relation starts from. */
export const ownerKeys = (relation: Relation): ReadonlyArray<Field> => {
  const hop = firstHop(relation)
  if (hop === undefined) return []
  return hop.type !== undefined && hop.referenced === "target" ? [...hop.ownerKeys, hop.type.field] : hop.ownerKeys
}

/** The way from a list of keys to the rows that have them. In a plan's cache key, `cacheId` must tell the fields apart. */
export const keyHop = (path: string, table: TableModel, fields: ReadonlyArray<Field>, cacheId: string): Hop => ({
  path,
  owner: table,
  ownerKeys: fields,
  targetKeys: fields,
  referenced: "target",
  type: undefined,
  cacheId
})

/** The opposite order, with NULLs at the other end too. */
export const reversed = (order: ReadonlyArray<Sort>): ReadonlyArray<Sort> =>
  order.map((sort) => ({ ...sort, descending: !sort.descending, nullsFirst: !sort.nullsFirst }))
