/** The state of one pass over a query's input, and the names that can be seen at each location in it. */
import { LimitExceeded } from "../../QueryError.ts"
import { failure, unknownName } from "../errors.ts"
import { expectCount, type Input } from "../input.ts"
import type { AssociationModel } from "../model/associationModel.ts"
import type { ComputedModel, Property } from "../model/catalogModel.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import { hiddenNames, isComputedShown, type Restriction, shownComputed, type Visibility } from "../model/restriction.ts"
import type { Codec } from "../values/codec.ts"
import type { ComputedValue } from "./compute.ts"
import { column, type Expression, type Slot } from "./ir.ts"

export interface Limits {
  /** How deep associations and filters may nest. */
  readonly depth: number
  /** How many associations, computed fields and sort keys a query may have. */
  readonly nodes: number
  /** How many conditions its filters may have. The values of an `Op.in` count as one. */
  readonly filterSize: number
}

const defaultLimits: Limits = { depth: 128, nodes: 2_000, filterSize: 10_000 }

export type Operand =
  /** Bound as it is. */
  | { readonly _tag: "Ready"; readonly value: unknown }
  | {
      /** A value of the field; a bound of a range, which need not pass its checks; values; or an array's elements. */
      readonly _tag: "Value" | "Bound" | "Values" | "Elements"
      readonly value: unknown
      readonly codec: Codec
      readonly path: string
    }

/**
 * A value in the input that may differ between two runs of one query, such as a filter's operand or a limit. Given
 * another value, `read` binds its operands, and gives the same `ir` if the query still has the same shape.
 */
export interface Variable {
  /** The value is `holder[key]`. */
  readonly holder: object
  readonly key: string
  readonly location: Location
  readonly read: (location: Location, input: unknown) => unknown
  readonly ir: unknown
  /** Its operands have the slots from `start` up to `end`. */
  readonly start: Slot
  readonly end: Slot
}

export interface Reader {
  readonly visibility: Visibility
  readonly limits: Limits
  readonly operands: Array<Operand>
  readonly variables: Array<Variable>
  readonly used: { nodes: number; filterSize: number }
  /**
   * What each scope function gave. It is called once for a run, so that "now" is one moment throughout. `undefined`
   * when nothing is to be run, and so no function is called.
   */
  readonly scopes: Map<unknown, unknown> | undefined
  /** The scope functions that this pass has reached. */
  readonly reached: Set<unknown>
}

const expectBound = (path: string, value: unknown): number => (value === Infinity ? value : expectCount(path, value, 0))

export const makeReader = (
  visibility: Visibility,
  limits: Partial<Limits>,
  scopes: Reader["scopes"] = new Map()
): Reader => {
  if (visibility.fault !== undefined) throw visibility.fault
  return {
    visibility,
    limits: {
      depth: expectBound("Load.Limits.depth", limits.depth ?? defaultLimits.depth),
      nodes: expectBound("Load.Limits.nodes", limits.nodes ?? defaultLimits.nodes),
      filterSize: expectBound("Load.Limits.filterSize", limits.filterSize ?? defaultLimits.filterSize)
    },
    operands: [],
    variables: [],
    reached: new Set(),
    used: { nodes: 0, filterSize: 0 },
    scopes
  }
}

/** Which restrictions bind the input that is being read. */
export interface Authority {
  /** How many layers hide names from it. The catalog's own scopes see everything. */
  readonly hiding: number
  /** How many layers restrict the rows that it reaches. */
  readonly filtering: number
  /** Restrictions that are themselves being read, and so do not apply again. */
  readonly within: ReadonlyArray<Restriction>
  /** The declared computed fields that are themselves being read. */
  readonly defining?: ReadonlyArray<ComputedModel>
  /** Gathers the names that the input uses, while a catalog learns what a computed field reads. */
  readonly reads?: Array<Property> | undefined
}

/** Where the parser is: the point in the input, and the table whose names apply there. */
export interface Location {
  readonly reader: Reader
  readonly authority: Authority
  readonly table: TableModel
  readonly path: string
  readonly depth: number
  /** The junction of the many-to-many that led here. */
  readonly junction: TableModel | undefined
  /** Set inside `through`, where columns are those of the junction, and nothing else can be named. */
  readonly inJunction: boolean
  readonly computed: ReadonlyMap<string, ComputedValue> | undefined
  /** Reads a declared computed field. That takes the whole parser, which imports this module, so it is handed in. */
  readonly readDeclared: (location: Location, name: string) => ComputedValue | undefined
}

/** Whatever the limits say, reading stops here, before the call stack runs out. */
const deepest = 500

const exceeded = ({ path, reader }: Location, limit: keyof Limits): Error => {
  const isCeiling = limit === "depth" && reader.limits.depth >= deepest
  const maximum = isCeiling ? deepest : reader.limits[limit]
  const fix = isCeiling ? "or nest less: Load.Limits cannot raise it further" : "or raise Load.Limits"
  return failure(
    new LimitExceeded({
      path: path.length > 200 ? `${path.slice(0, 200)}...` : path,
      limit,
      maximum,
      message: `The query passes the ${limit} limit of ${maximum}. Check for a spec that contains itself, ${fix}.`
    })
  )
}

export const spend = (location: Location, limit: "nodes" | "filterSize"): void => {
  if (++location.reader.used[limit] > location.reader.limits[limit]) throw exceeded(location, limit)
}

/** One level further into the input, on the same rows. */
export const deeper = (location: Location, step: string): Location => {
  if (location.depth >= Math.min(location.reader.limits.depth, deepest)) throw exceeded(location, "depth")
  return { ...location, path: `${location.path}.${step}`, depth: location.depth + 1 }
}

/** The same point of the input, on the rows of another table. */
export const onTable = (location: Location, table: TableModel, junction?: TableModel): Location => ({
  ...location,
  table,
  junction,
  inJunction: false,
  computed: undefined
})

export const bind = ({ reader }: Location, operand: Operand): Slot => reader.operands.push(operand) - 1

export const bindReady = (location: Location, value: unknown): Slot => bind(location, { _tag: "Ready", value })

/** Reads `holder[key]`, and notes it as a `Variable`. Nothing else in the parser may depend on that value. */
export const variable = <A>(
  location: Location,
  holder: object,
  key: string,
  read: (location: Location, input: unknown) => A
): A => {
  const { operands, variables } = location.reader
  const start = operands.length
  const ir = read(location, (holder as Input)[key])
  variables.push({ holder, key, location, read, ir, start, end: operands.length })
  return ir
}

export const callScope = (scope: unknown, scopes: Map<unknown, unknown>): unknown => {
  if (!scopes.has(scope)) scopes.set(scope, (scope as () => unknown)())
  return scopes.get(scope)
}

export const evaluateScope = ({ reader: { reached, scopes } }: Location, where: unknown): unknown => {
  if (typeof where !== "function") return where
  if (scopes === undefined) return {}
  reached.add(where)
  return callScope(where, scopes)
}

export const hiddenAt = (location: Location): ReadonlyArray<string> =>
  hiddenNames(location.reader.visibility, location.table, location.authority.hiding)

const associationsAt = (location: Location): ReadonlyMap<string, AssociationModel> | undefined =>
  location.inJunction ? undefined : location.reader.visibility.catalog.associations.get(location.table)

export const noteRead = ({ authority, table }: Location, name: string): void =>
  void authority.reads?.push({ table, name })

export const fieldAt = (location: Location, name: string): Field | undefined =>
  hiddenAt(location).includes(name) ? undefined : location.table.fields.get(name)

export const associationAt = (location: Location, name: string): AssociationModel | undefined => {
  const association = hiddenAt(location).includes(name) ? undefined : associationsAt(location)?.get(name)
  if (association !== undefined) noteRead(location, name)
  return association
}

/** A computed field that the catalog declares. Those of a junction are out of reach, as its associations are. */
export const declaredAt = (location: Location, name: string): ComputedModel | undefined => {
  const { authority, inJunction, reader, table } = location
  const field = inJunction ? undefined : reader.visibility.catalog.computed.get(table)?.get(name)
  return field && isComputedShown(reader.visibility, table, field, authority.hiding) ? field : undefined
}

export const declaredNames = ({ authority, inJunction, reader, table }: Location): ReadonlyArray<string> =>
  inJunction ? [] : shownComputed(reader.visibility, table, authority.hiding).map(({ name }) => name)

/** A field or a computed field. */
export const valueAt = (location: Location, name: string): Expression | undefined => {
  const field = fieldAt(location, name)
  if (field === undefined) return (location.computed?.get(name) ?? location.readDeclared(location, name))?.value
  noteRead(location, name)
  return location.inJunction ? { _tag: "JunctionColumn", field } : column(field)
}

/** The location inside `through`, if `name` is that and there is a junction. */
export const junctionAt = (location: Location, name: string): Location | undefined =>
  name === "through" && location.junction !== undefined
    ? { ...onTable(deeper(location, name), location.junction), inJunction: true }
    : undefined

const visible = (location: Location, names: Iterable<string>): ReadonlyArray<string> => {
  const hidden = hiddenAt(location)
  return Array.from(names).filter((name) => !hidden.includes(name))
}

export const valueNames = (location: Location): ReadonlyArray<string> => [
  ...visible(location, location.table.fields.keys()),
  ...(location.computed?.keys() ?? []),
  ...declaredNames(location)
]

export const associationNames = (location: Location): ReadonlyArray<string> =>
  visible(location, associationsAt(location)?.keys() ?? [])

export const expectValue = (location: Location, name: string): Expression => {
  const value = valueAt(location, name)
  if (value === undefined) throw unknownName(location.path, "column", name, valueNames(location))
  return value
}

/** An association, where a column would have done as well. */
export const expectAssociation = (location: Location, name: string): AssociationModel => {
  const association = associationAt(location, name)
  if (association !== undefined) return association
  throw unknownName(location.path, "column or association", name, [
    ...valueNames(location),
    ...associationNames(location)
  ])
}
