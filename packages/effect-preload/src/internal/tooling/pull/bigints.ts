/** Chooses the JavaScript type of 64-bit integers, and gives each foreign key the type of the key that it points at. */
import * as Arr from "effect/Array"
import type { Holds, SqlColumn } from "../../sql/database.ts"
import type { Link } from "./links.ts"
import { columnOf, type Entity } from "./tables.ts"

export const bigintChoices = ["bigint", "number", "string"] as const

export type BigintChoice = (typeof bigintChoices)[number]

const kinds = { bigint: "bigint", number: "integer", string: "text" } as const

const convert = (holds: Holds, choice: BigintChoice): Holds =>
  holds.kind === "array"
    ? { ...holds, element: convert(holds.element, choice) }
    : holds.kind === "bigint"
      ? { kind: kinds[choice] }
      : holds

const isInteger = ({ holds }: SqlColumn): boolean => holds.kind === "integer" || holds.kind === "bigint"

/** What each column is read as, under a choice. */
export const retype = (
  entities: ReadonlyArray<Entity>,
  links: ReadonlyArray<Link>,
  choice: BigintChoice
): ReadonlyMap<SqlColumn, Holds> => {
  const targets = new Map<SqlColumn, ReadonlyArray<SqlColumn>>()
  for (const { child, columns, parent, references } of links) {
    for (const [own, referenced] of Arr.zip(columns, references)) {
      const column = columnOf(child, own)
      targets.set(column, [...(targets.get(column) ?? []), columnOf(parent, referenced)])
    }
  }
  // A key may itself point at another, so the chain is followed to its ends. `seen` stops it in a cycle.
  const endsOf = (column: SqlColumn, seen: Set<SqlColumn>): ReadonlyArray<SqlColumn> => {
    if (seen.has(column)) return []
    seen.add(column)
    return targets.get(column)?.flatMap((target) => endsOf(target, seen)) ?? [column]
  }
  const holdsOf = (column: SqlColumn): Holds => {
    const ends = isInteger(column) ? endsOf(column, new Set()).filter(isInteger) : []
    // Among the several keys that a polymorphic one points at, the widest decides.
    const decisive = ends.find(({ holds }) => holds.kind === "bigint") ?? ends.at(0) ?? column
    return convert(decisive.holds, choice)
  }
  return new Map(entities.flatMap(({ table }) => table.columns.map((column) => [column, holdsOf(column)] as const)))
}
