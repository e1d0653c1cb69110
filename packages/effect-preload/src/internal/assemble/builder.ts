/**
 * Builds the rows of one layout in one pass, with a function that is written for it. An object literal is several times
 * faster than assigning keys one by one, and a plain field is checked where it is read.
 *
 * Where `new Function` is forbidden, a loop does the same. Names stand in the source as JSON strings, and `__proto__` is
 * never a name, so nothing of the user's is code.
 */
import { generate } from "../codegen.ts"
import type { Codec } from "../values/codec.ts"
import { Unfit } from "../values/convert.ts"
import type { Wire, WireRow } from "../values/wire.ts"
import { absent, type Column, type ResultRow } from "./objects.ts"

/** A key of the rows. Its value is read from a cell if its field is plain, and otherwise taken from the next column. */
export interface Key {
  readonly name: string
  readonly cell?: { readonly position: number; readonly codec: Codec } | undefined
}

/** Makes the row at `index`. `isShared` says that other callers have the same wire rows. Throws `Unfit` for a cell that its field cannot read. */
export type Builder = (row: WireRow, columns: ReadonlyArray<Column>, index: number, isShared: boolean) => ResultRow

const readerOf =
  ({ read, whenNull }: Codec) =>
  (wire: Wire): unknown => {
    if (wire !== null) return read(wire)
    if (whenNull === undefined) throw new Unfit("is NULL")
    return null
  }

const interpreted = (keys: ReadonlyArray<Key>): Builder => {
  const readers = keys.map(({ cell }) => cell && readerOf(cell.codec))
  return (row, columns, index) => {
    const built: Record<string, unknown> = {}
    let next = 0
    keys.forEach(({ cell, name }, at) => {
      const value = cell === undefined ? columns[next++][index] : readers[at]?.(row[cell.position])
      if (value !== absent) built[name] = value
    })
    return Object.freeze(built)
  }
}

const generated = (keys: ReadonlyArray<Key>): Builder => {
  let next = 0
  const entries = keys.map(({ cell, name }, at) => {
    const test = cell?.codec.plain?.source ?? "false"
    const value = cell ? `(v = row[${cell.position}], ${test}) ? v : read[${at}](v)` : `columns[${next++}][index]`
    return `${JSON.stringify(name)}: ${value}`
  })
  const source = `(row, columns, index, isShared) => { let v; return Object.freeze({ ${entries.join(", ")} }) }`
  return generate(source, { read: keys.map(({ cell }) => cell && readerOf(cell.codec)) }, () => interpreted(keys))
}

/** With `mayLackKeys`, a column may hold `absent`, and so the rows do not all have one form. */
export const builderFor = (keys: ReadonlyArray<Key>, mayLackKeys: boolean): Builder =>
  mayLackKeys ? interpreted(keys) : generated(keys)
