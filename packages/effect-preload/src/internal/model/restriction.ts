/** A catalog as one caller sees it: the model, and the restrictions laid over it. */
import * as Predicate from "effect/Predicate"
import { QueryError } from "../../QueryError.ts"
import { describe, invalid, unknownName } from "../errors.ts"
import { expectFlag, expectNames, expectObject, expectOptions } from "../input.ts"
import { copyInput } from "../copy.ts"
import { type CatalogModel, type ComputedModel, subtypesOf } from "./catalogModel.ts"
import type { TableModel } from "./tableModel.ts"

export interface Restriction {
  readonly hide: ReadonlyArray<string>
  readonly where: unknown
  /** The fields that cannot be written, or `true` if no row can be. */
  readonly readOnly: true | ReadonlyArray<string>
}

export interface Visibility {
  readonly catalog: CatalogModel
  /** One layer for each call of `Catalog.restrict`, oldest first. */
  readonly layers: ReadonlyArray<ReadonlyMap<TableModel, Restriction>>
  /** A mistake in a restriction. Every query fails with it, since none can know what was meant to be kept from it. */
  readonly fault: QueryError | undefined
}

export const VisibilityTypeId: unique symbol = Symbol.for("~effect-preload/Catalog")

export const visibilityOf = (catalog: unknown): Visibility => {
  if (Predicate.hasProperty(catalog, VisibilityTypeId)) return catalog[VisibilityTypeId] as Visibility
  throw invalid("Catalog", `Expected a catalog from Catalog.make, but got ${describe(catalog)}.`)
}

const hideable = (catalog: CatalogModel, table: TableModel): ReadonlyArray<string> =>
  [table, ...subtypesOf(table)].flatMap((each) => [
    ...each.fields.keys(),
    ...(catalog.associations.get(each)?.keys() ?? []),
    ...(catalog.computed.get(each)?.keys() ?? [])
  ])

const readReadOnly = (path: string, table: TableModel, input: unknown): Restriction["readOnly"] => {
  if (input === undefined || typeof input === "boolean") return input === true ? true : []
  const known = [table, ...subtypesOf(table)].flatMap(({ fields }) => [...fields.keys()])
  const names = [...expectNames(path, input)]
  for (const name of names) if (!known.includes(name)) throw unknownName(path, "column", name, known)
  return names
}

const readLayer = (catalog: CatalogModel, input: unknown): ReadonlyMap<TableModel, Restriction> => {
  const layer = new Map<TableModel, Restriction>()
  for (const [name, value] of Object.entries(expectObject("restrict", input, "restrictions by table"))) {
    const table = catalog.tables.get(name)
    if (table === undefined) throw unknownName("restrict", "table", name, catalog.tables.keys())
    const path = `restrict.${name}`
    const options = expectOptions(path, value, ["hide", "where", "readOnly"])
    const hide = options.hide === undefined ? [] : [...expectNames(`${path}.hide`, options.hide)]
    const known = hide.length === 0 ? [] : hideable(catalog, table)
    for (const each of hide) if (!known.includes(each)) throw unknownName(`${path}.hide`, "column", each, known)
    const readOnly = readReadOnly(`${path}.readOnly`, table, options.readOnly)
    layer.set(table, { hide, where: copyInput(options.where), readOnly })
  }
  return layer
}

const expectExhaustive = (catalog: CatalogModel, layer: ReadonlyMap<TableModel, Restriction>): void => {
  const missing = [...catalog.tables.values()].filter((table) => !layer.has(table)).map(({ name }) => name)
  if (missing.length === 0) return
  throw invalid(
    `restrict.${missing[0]}`,
    `The restrictions are exhaustive, but do not name ${missing.join(", ")}. Restrict each, or give it {} to leave it open.`
  )
}

export const addRestrictions = (visibility: Visibility, input: unknown, options: unknown = {}): Visibility => {
  try {
    const { exhaustive } = expectOptions("restrict", options, ["exhaustive"])
    const layer = readLayer(visibility.catalog, input)
    if (expectFlag("restrict.exhaustive", exhaustive, false)) expectExhaustive(visibility.catalog, layer)
    return { ...visibility, layers: [...visibility.layers, layer] }
  } catch (error) {
    if (error instanceof QueryError) return { ...visibility, fault: visibility.fault ?? error }
    throw error
  }
}

/** The tables whose restrictions bind the rows of `table`: itself, and the unions that it is a subtype of. */
export const governors = ({ catalog }: Visibility, table: TableModel): ReadonlyArray<TableModel> => [
  table,
  ...(catalog.unions.get(table) ?? [])
]

/** Every table that shares rows with `table`. */
export const relatives = (visibility: Visibility, table: TableModel): ReadonlyArray<TableModel> =>
  [table, ...subtypesOf(table)].flatMap((each) => governors(visibility, each))

const nothing: ReadonlyArray<string> = []

/** The names that the first `layers` restrictions hide. A union cannot name what any of its subtypes hides. */
export const hiddenNames = (visibility: Visibility, table: TableModel, layers: number): ReadonlyArray<string> => {
  if (layers === 0) return nothing
  const tables = relatives(visibility, table)
  return visibility.layers
    .slice(0, layers)
    .flatMap((layer) => tables.flatMap((each) => layer.get(each)?.hide ?? nothing))
}

/** The fields of a table that the restrictions make read-only, or `true` for the whole table. */
export const readOnlyIn = (visibility: Visibility, table: TableModel): Restriction["readOnly"] => {
  if (visibility.layers.length === 0) return nothing
  const tables = relatives(visibility, table)
  const all = visibility.layers.flatMap((layer) => tables.map((each) => layer.get(each)?.readOnly ?? nothing))
  return all.includes(true) || all.flatMap((names) => (names === true ? nothing : names))
}

/** Whether the first `layers` restrictions leave a computed field in sight: they hide neither it nor what it reads. */
export const isComputedShown = (
  visibility: Visibility,
  table: TableModel,
  { name, reads }: ComputedModel,
  layers: number
): boolean =>
  layers === 0 ||
  [{ table, name }, ...reads].every((read) => !hiddenNames(visibility, read.table, layers).includes(read.name))

/** The declared computed fields of a table that the first `layers` restrictions leave in sight. */
export const shownComputed = (
  visibility: Visibility,
  table: TableModel,
  layers: number
): ReadonlyArray<ComputedModel> =>
  Array.from(visibility.catalog.computed.get(table)?.values() ?? []).filter((field) =>
    isComputedShown(visibility, table, field, layers)
  )
