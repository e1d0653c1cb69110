/** Reads a spec, in any of its three forms, into a tree of nodes. */
import { describe, invalid, unknownName } from "../errors.ts"
import { expectCount, expectNames, expectObject, expectOptions, type Input, isPlain } from "../input.ts"
import { type AssociationModel, chooseRoute, type Route } from "../model/associationModel.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import { type Columns, outputsAt, readColumns, selectionAt, variantsOf } from "./columns.ts"
import { expectFreeName, withComputed } from "./compute.ts"
import { type Include, type Node, refine, type Relation } from "./ir.ts"
import { associationAt, associationNames, declaredAt, deeper, onTable, type Location, spend } from "./reader.ts"
import { locationOn, mayBeWithheld, readScope, relationOf } from "./relation.ts"

export type Mode = "preload" | "withColumns" | "withoutColumns"

export interface Spec {
  readonly mode: Mode
  readonly input: unknown
}

/** Spells a shorthand out as an object. */
const expand = (path: string, mode: Mode, input: unknown, allowed: ReadonlyArray<string>): Input => {
  if (input === true) return { omit: [] }
  if (input === null && mode !== "preload") return {}
  if (typeof input === "string" || Array.isArray(input)) return { columns: input }
  if (isPlain(input)) return expectOptions(path, input, allowed)
  throw invalid(path, `Expected true, a column, a list of columns or an object, but got ${describe(input)}.`)
}

/** The parts of a node that the root has too. */
export const makeNode = (
  location: Location,
  relation: Relation,
  columns: Columns,
  specs: ReadonlyArray<Spec>
): Node => ({
  path: location.path,
  relation,
  selections: variantsOf(location).map((variant) => selectionAt(variant, columns, location.table.omit)),
  parentKeys: [],
  computed: outputsAt(location, columns),
  junction: undefined,
  includes: readIncludes(location, specs),
  tagged: false
})

const readIncludes = (location: Location, specs: ReadonlyArray<Spec>): ReadonlyArray<Include> => {
  if (specs.length === 0) return []
  const latest = new Map<string, Spec>()
  for (const { input, mode } of specs) {
    const spec = expectObject(location.path, input, "an object of associations")
    for (const name of Object.keys(spec)) latest.set(name, { mode, input: spec[name] })
  }
  return [...latest].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([name, spec]) => readNamed(location, name, spec))
}

const readNamed = (location: Location, name: string, spec: Spec): ReadonlyArray<Include> => {
  const from = isPlain(spec.input) && spec.input.from !== undefined ? spec.input.from : name
  if (typeof from !== "string") throw invalid(`${location.path}.${name}.from`, "Expected the name of an association.")
  const own = associationAt(location, from)
  // An association of the union's own applies to all its rows. One of a subtype applies to that subtype's.
  const owners = own === undefined && location.table.union !== undefined ? variantsOf(location) : [location]
  const includes = owners.flatMap((owner) => {
    const association = own ?? associationAt(owner, from)
    if (association === undefined) return []
    expectFreeName(owner, name)
    if (location.computed?.has(name) || declaredAt(location, name) !== undefined) {
      throw invalid(`${location.path}.${name}`, "A computed field has this name too.")
    }
    return [readInclude(deeper(owner, name), name, association, spec, owner === location ? undefined : owner.table)]
  })
  if (includes.length > 0) return includes
  const path = from === name ? location.path : `${location.path}.${name}.from`
  throw unknownName(path, "association", from, new Set([location, ...owners].flatMap(associationNames)))
}

const branchOptions = ["columns", "omit", "add", "include", "where", "compute"]
const oneOptions = [...branchOptions, "from", "recurse"]
const listOptions = [...oneOptions, "orderBy", "limit", "offset"]
const junctionOptions = [...listOptions, "through"]

const optionsFor = ({ kind, many }: AssociationModel): ReadonlyArray<string> =>
  kind === "polymorphic" ? ["from", "on"] : kind === "manyToMany" ? junctionOptions : many ? listOptions : oneOptions

/** Two mistakes for which the nearest option is no help. */
const expectWellPlaced = (location: Location, association: AssociationModel, node: Input): void => {
  const allowed = optionsFor(association)
  for (const key of Object.keys(node)) {
    if (allowed.includes(key) || association.typeKey !== undefined) continue
    if (listOptions.includes(key)) {
      throw invalid(`${location.path}.${key}`, `The option "${key}" is for a list, and this is one row. Leave it out.`)
    }
    if (associationAt(locationOn(location, association.routes[0]), key) !== undefined) {
      throw invalid(`${location.path}.${key}`, `"${key}" is an association, not an option. Put it under include.`)
    }
  }
}

const readInclude = (
  location: Location,
  name: string,
  association: AssociationModel,
  { input, mode }: Spec,
  subtype: TableModel | undefined
): Include => {
  const { many, routes, typeKey } = association
  if (isPlain(input)) expectWellPlaced(location, association, input)
  const options = expand(location.path, mode, input, input === true ? [] : optionsFor(association))
  const branches = typeKey === undefined ? [options] : readBranches(location, association, mode, options)
  const nodes = routes.map((route, index) =>
    typeKey === undefined
      ? readNode(location, route, mode, options)
      : {
          ...readNode({ ...location, path: `${location.path}.${route.target.name}` }, route, mode, branches[index]),
          tagged: true
        }
  )
  const isFiltered = branches.some(({ where }) => where !== undefined)
  const recurse = options.recurse === undefined ? undefined : readRecurse(location, name, nodes[0], options.recurse)
  const required = association.required && !isFiltered && recurse === undefined && !mayBeWithheld(location, association)
  return { name, many, required, subtype, typeKey, nodes, recurse }
}

/** The node for each target of a polymorphic association. A target that `on` leaves out gets an empty one. */
const readBranches = (
  location: Location,
  association: AssociationModel,
  mode: Mode,
  options: Input
): ReadonlyArray<Input> => {
  if (options.columns !== undefined && expectNames(location.path, options.columns).length > 0) {
    throw invalid(location.path, "This association is polymorphic. Name the columns of each target under on.")
  }
  const on = expectObject(`${location.path}.on`, options.on ?? {}, "nodes by table")
  for (const table of Object.keys(on)) chooseRoute(location.path, association, table)
  return association.routes.map(({ target: { name } }) =>
    Object.hasOwn(on, name) ? expand(`${location.path}.${name}`, mode, on[name], branchOptions) : options
  )
}

const readRecurse = (location: Location, name: string, node: Node, input: unknown): number | "all" => {
  const { table } = node.relation
  if (table !== location.table) {
    throw invalid(
      location.path,
      `recurse needs an association from a table to itself, but this one leads to ${table.name}.`
    )
  }
  if ([...node.includes, ...node.computed].some((other) => other.name === name)) {
    throw invalid(
      location.path,
      `recurse loads "${name}" at every level. Take it out of this node's include or compute.`
    )
  }
  return input === true ? "all" : expectCount(`${location.path}.recurse`, input, 1)
}

const parentKeysOf = ({ path }: Route): ReadonlyArray<Field> => {
  if (!("hop" in path)) return []
  const { referenced, targetKeys, type } = path.hop
  return type !== undefined && referenced === "owner" ? [...targetKeys, type.field] : targetKeys
}

const readJunction = (location: Location, route: Route, mode: Mode, input: unknown): Node["junction"] => {
  if (route.junction === undefined || input === undefined) return undefined
  expectFreeName(location, "through")
  const inner = { ...onTable(deeper(location, "through"), route.junction.table), inJunction: true }
  const columns = readColumns(inner, mode, expand(inner.path, mode, input, ["columns", "omit", "add"]))
  return { ...selectionAt(inner, columns, inner.table.omit), keys: route.junction.keys }
}

const readNode = (owner: Location, route: Route, mode: Mode, options: Input): Node => {
  spend(owner, "nodes")
  const location = withComputed(locationOn(owner, route), options.compute === undefined ? [] : [options.compute])
  const relation = refine(relationOf(owner, route), readScope(location, options))
  const specs = options.include === undefined ? [] : [{ mode, input: options.include }]
  const node = makeNode(location, relation, readColumns(location, mode, options), specs)
  const junction = readJunction(location, route, mode, options.through)
  if (junction !== undefined && [...node.includes, ...node.computed].some(({ name }) => name === "through")) {
    throw invalid(`${location.path}.through`, 'The junction is loaded as "through". Give the other field another name.')
  }
  return { ...node, parentKeys: parentKeysOf(route), junction }
}
