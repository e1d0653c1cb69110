/**
 * Where the rows of a load start: at their parents' keys. There are three forms, and each has its own way to tell whose
 * a row is.
 *
 * - One key is a parameter, as in `post_id = $1`, and every row is its.
 * - Keys whose equality is identity are a list, as in `post_id = ANY($1)`, and a row's own key names its parent.
 * - Other keys are a numbered table, which the database joins. A row comes back with its key's position.
 */
import { firstHop, isSliced, ownerKeys, type Relation } from "../parse/ir.ts"
import type { NodePlan } from "../plan/planner.ts"
import type { Wire } from "../values/wire.ts"
import { columnValue, type Compiler, keyRow } from "./compiler.ts"
import type { Cell, Dialect, Value } from "./dialect.ts"
import { traitsOf } from "./operands.ts"
import { integerValue, ordinalCell } from "./selectList.ts"
import { nowhere, type Source, startFrom } from "./source.ts"
import type { Bindings } from "./text.ts"

/** What the text of a statement may know about the keys that it is sent with. */
export interface KeyShape {
  readonly size: "one" | "few" | "many"
  /** The `OperandFlag`s of each part of the keys. */
  readonly flags: ReadonlyArray<number>
}

/** How a row says which of the keys that were sent is its parent's. With one key or none, it need not. */
export type Ownership =
  | { readonly _tag: "Position"; readonly cell: number }
  | { readonly _tag: "Identity"; readonly cell: number; readonly spell: (key: Wire) => Wire }
  | undefined

const slices = (relation: Relation): boolean => {
  const { path } = relation
  return isSliced(relation) || (path !== undefined && "via" in path && path.via.some(slices))
}

type Identity = NonNullable<ReturnType<NonNullable<Dialect["byIdentity"]>>>

/** How the dialect matches a relation's keys by identity, if it can. A limit for each owner needs a table of them. */
export const identityOf = (compiler: Compiler, relation: Relation, test?: Value): Identity | undefined => {
  const hop = firstHop(relation)
  if (hop === undefined || ownerKeys(relation).length > 1 || slices(relation)) return undefined
  const target = test ?? columnValue(compiler, hop.targetKeys[0], "")
  return compiler.dialect.byIdentity?.(target, columnValue(compiler, hop.ownerKeys[0], ""))
}

/** The cell of a node that holds the key by which its rows were found, if it selects that key. */
export const ownKeyCell = ({ columns, node, offset }: NodePlan): number | undefined => {
  const { path } = node.relation
  if (path === undefined || !("hop" in path)) return undefined
  const index = columns.findIndex((each) => each._tag === "Column" && each.field === path.hop.targetKeys[0])
  return index < 0 ? undefined : offset + index
}

export interface Start {
  readonly source: Source
  /** Given the rows that were reached, finds or adds the cell that says whose each is. */
  readonly ownership: (reached: Source, addCell: (cell: Cell) => number) => Ownership
}

/** `shape` is `undefined` for a root that has no keys. */
export const startOf = (compiler: Compiler, plan: NodePlan, shape: KeyShape | undefined): Start => {
  const { dialect } = compiler
  const { relation } = plan.node
  if (shape === undefined) return { source: nowhere, ownership: () => undefined }
  const fields = ownerKeys(relation)
  const partsWith = <A>(get: (bindings: Bindings, part: number) => A) =>
    fields.map((field, part) => ({
      value: columnValue(compiler, field, "", "key"),
      keys: {
        ...traitsOf(shape.flags[part]),
        many: shape.size === "many",
        get: (bindings: Bindings) => get(bindings, part)
      }
    }))

  if (shape.size === "one" && plan.recursion === undefined) {
    const row = keyRow(compiler, fields, partsWith(({ keys }, part) => keys[0][part]).map(dialect.key))
    return { source: { ...startFrom(undefined, row, []), isBound: true }, ownership: () => undefined }
  }

  const parts = partsWith(({ keys }, part) => keys.map((key) => key[part]))
  const identity = plan.recursion === undefined ? identityOf(compiler, relation) : undefined
  if (identity !== undefined) {
    return {
      source: { ...nowhere, among: (key) => (identityOf(compiler, relation, key) ?? identity).among(parts[0].keys) },
      ownership: ({ owner: [key] }, addCell) => ({
        _tag: "Identity",
        cell: ownKeyCell(plan) ?? addCell(dialect.select(key, true)),
        spell: identity.spell
      })
    }
  }

  const table = dialect.keys(parts, compiler.alias("keys"))
  return {
    source: startFrom(table.from, keyRow(compiler, fields, table.parts), [integerValue(table.position)]),
    ownership: ({ owner: [position] }, addCell) => ({
      _tag: "Position",
      cell: addCell(ordinalCell(compiler, position.sql))
    })
  }
}
