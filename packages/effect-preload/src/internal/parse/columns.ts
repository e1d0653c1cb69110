/** Reads a choice of columns, which may name the table's declared computed fields too. */
import { invalid, unknownName } from "../errors.ts"
import { expectNames, type Input } from "../input.ts"
import { subtypesOf } from "../model/catalogModel.ts"
import { readDeclared } from "./declared.ts"
import type { Output, Selection } from "./ir.ts"
import { associationAt, declaredAt, declaredNames, fieldAt, hiddenAt, type Location, onTable } from "./reader.ts"
import type { Mode } from "./spec.ts"

export interface Columns {
  /** `undefined` keeps the usual columns: all but those that the table omits. */
  readonly keep: ReadonlyArray<string> | undefined
  /** Names that are wanted besides the usual columns. */
  readonly add?: ReadonlyArray<string>
  readonly drop: ReadonlyArray<string>
}

export const usualColumns: Columns = { keep: undefined, drop: [] }

/** The locations whose rows a node yields: one, or one for each subtype of a union. */
export const variantsOf = (location: Location): ReadonlyArray<Location> =>
  location.table.union === undefined
    ? [location]
    : subtypesOf(location.table).map((subtype) => onTable(location, subtype))

export const expectColumns = (location: Location, input: unknown): ReadonlyArray<string> => {
  const names = expectNames(location.path, input)
  const variants = variantsOf(location)
  for (const name of names) {
    if (variants.some((variant) => fieldAt(variant, name) !== undefined)) continue
    if (declaredAt(location, name) !== undefined) continue
    if (associationAt(location, name) !== undefined) {
      throw invalid(
        `${location.path}.${name}`,
        `"${name}" is an association, not a column. Load it with preload or include.`
      )
    }
    const fields = variants.flatMap((variant) =>
      [...variant.table.fields.keys()].filter((each) => fieldAt(variant, each))
    )
    throw unknownName(location.path, "column", name, new Set([...fields, ...declaredNames(location)]))
  }
  return names
}

/** A choice with more names in it, even those that it dropped. */
export const adding = ({ add = [], drop, keep }: Columns, names: ReadonlyArray<string>): Columns => {
  const dropped = drop.filter((name) => !names.includes(name))
  return keep === undefined
    ? { keep, add: [...add, ...names], drop: dropped }
    : { keep: [...keep, ...names], drop: dropped }
}

const readChoice = (location: Location, mode: Mode, { columns, omit }: Input): Columns => {
  if (omit !== undefined) {
    if (columns !== undefined) throw invalid(location.path, "Give columns or omit, not both.")
    return { keep: undefined, drop: expectColumns(location, omit) }
  }
  if (columns === undefined) return mode === "withColumns" ? { keep: [], drop: [] } : usualColumns
  const names = expectColumns(location, columns ?? [])
  return mode === "withoutColumns" ? { keep: undefined, drop: names } : { keep: names, drop: [] }
}

/** Reads the `columns`, `omit` and `add` of a node. */
export const readColumns = (location: Location, mode: Mode, options: Input): Columns => {
  const choice = readChoice(location, mode, options)
  return options.add === undefined ? choice : adding(choice, expectColumns(location, options.add))
}

/** `omitted` names the fields that are not among the usual columns. */
export const selectionAt = (
  location: Location,
  { add, drop, keep }: Columns,
  omitted: ReadonlyArray<string>
): Selection => ({
  table: location.table,
  keep,
  drop:
    keep !== undefined || omitted.length === 0 ? drop : [...drop, ...omitted.filter((name) => !add?.includes(name))],
  hidden: hiddenAt(location)
})

/** The computed fields that a node loads: all of its own, and the declared ones that it asks for. */
export const outputsAt = (location: Location, { add, drop, keep }: Columns): ReadonlyArray<Output> => {
  const outputs = Array.from(location.computed ?? [], ([name, { output }]): Output => ({ name, ...output }))
  if (!location.reader.visibility.catalog.computed.has(location.table)) return outputs
  for (const name of declaredNames(location)) {
    const declared = (keep ?? add)?.includes(name) && !drop.includes(name) ? readDeclared(location, name) : undefined
    if (declared !== undefined) outputs.push({ name, ...declared.output })
  }
  return outputs
}
