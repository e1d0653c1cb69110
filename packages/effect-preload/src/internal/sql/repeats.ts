/** Whether a relation can reach one row twice. Dropping repeats takes a window function, so it is worth knowing. */
import type { Field } from "../model/tableModel.ts"
import type { Relation } from "../parse/ir.ts"
import { isIntegral } from "../values/codec.ts"

/** Whether a relation goes through a table whose primary key is its two integer links, and so reaches no row twice. */
const isPlainJunction = (via: ReadonlyArray<Relation>): boolean => {
  const [first, second] = via.map(({ path }) => (path !== undefined && "hop" in path ? path.hop : undefined))
  if (via.length !== 2 || first === undefined || second === undefined) return false
  const links = [...first.targetKeys, ...second.ownerKeys]
  const isKeyOf = ({ table: { primaryKey } }: Relation, fields: ReadonlyArray<Field>): boolean =>
    primaryKey.length > 0 && primaryKey.every((field) => fields.includes(field))
  return (
    isKeyOf(via[0], links) &&
    isKeyOf(via[1], second.targetKeys) &&
    [...links, ...first.ownerKeys, ...second.targetKeys].every(({ codec }) => isIntegral(codec))
  )
}

/** Whether a relation has repeated rows to drop. */
export const isDistinct = ({ path }: Relation): boolean =>
  path !== undefined && "via" in path && path.distinct && !isPlainJunction(path.via)
