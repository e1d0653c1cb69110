/**
 * What a base query offers to a client: a finite tree of the names that it may use. A client's input is only ever
 * looked up here, so whatever is hidden, sensitive or left out of the base is as unknown as a name that does not exist.
 */
import type * as Schema from "effect/Schema"
import { invalid, unknownName } from "../errors.ts"
import { type Input, isPlain } from "../input.ts"
import type { TableModel } from "../model/tableModel.ts"
import type { OperatorName } from "../operator.ts"
import { operatorsFor } from "../parse/comparison.ts"
import type { Output } from "../parse/ir.ts"
import type { IncludePlan, Layout, NodePlan, Property } from "../plan/planner.ts"
import { jsonSchemaOf } from "../plan/schema.ts"
import { planOf } from "../operations/queryImpl.ts"
import { type Call, callsOf, type QueryState } from "../parse/calls.ts"
import type { Codec } from "../values/codec.ts"
import type { Caps } from "./caps.ts"
import { isShownWhole } from "./exposure.ts"

export interface Value {
  readonly codec: Codec
  /** Its Schema in a request or a response. */
  readonly json: Schema.Top
  /** Whether the base query's own `compute` defines it. A computed field that the catalog declares is as a column. */
  readonly computed: boolean
  /** Whether a cursor may hold it as it is stored. */
  readonly readable: boolean
  /** The operators that a filter may use on it. */
  readonly operators: ReadonlyArray<OperatorName>
  readonly filterable: boolean
  readonly sortable: boolean
}

/** What the base query says of a node, as it was written. */
export interface Base {
  readonly where: ReadonlyArray<unknown>
  readonly orderBy: unknown
  readonly limit: number | undefined
  readonly compute: Input
}

export interface Offer {
  /** One layout, or one for each subtype of a union. */
  readonly layouts: ReadonlyArray<Layout>
  readonly values: ReadonlyMap<string, Value>
  /** Sensitive fields. A load may need one as a key, and it is then taken out of the rows. */
  readonly secrets: ReadonlyArray<string>
  readonly junction: Offer | undefined
  readonly branches: ReadonlyMap<string, Branch>
  readonly base: Base
}

/** An association that the base query loads. */
export interface Branch {
  readonly from: string
  readonly many: boolean
  readonly required: boolean
  readonly polymorphic: boolean
  /** The subtypes that have it, when its owner is a union and not all of them do. */
  readonly subtypes: ReadonlyArray<TableModel>
  /** One offer, or one for each table of a polymorphic association, by the table's name. */
  readonly targets: ReadonlyMap<string, Offer>
  /** What a filter may ask of it, such as `some` and `count`. */
  readonly questions: ReadonlyArray<string>
  readonly filterable: boolean
  readonly sortable: boolean
}

export const onlyTarget = (branch: Branch): Offer => [...branch.targets.values()][0]

interface Site {
  readonly caps: Caps
  /** Such as `comments.author.`, and empty at the root. */
  readonly prefix: string
  /** Gathers every path, to check `filterable` and `sortable` against. */
  readonly paths: Array<string>
}

const inside = (site: Site, name: string): Site => ({ ...site, prefix: `${site.prefix}${name}.` })

const permissions = (
  { caps, paths, prefix }: Site,
  name: string,
  byDefault = true
): Pick<Value, "filterable" | "sortable"> => {
  const path = prefix + name
  paths.push(path)
  const allows = (list: ReadonlyArray<string> | undefined): boolean =>
    list?.some((each) => each === path || each.startsWith(`${path}.`)) ?? byDefault
  return { filterable: allows(caps.filterable), sortable: allows(caps.sortable) }
}

/** Those of the operators that suit a path which the server allows there. */
const allowed = <A extends string>(
  { caps, prefix }: Site,
  name: string,
  suited: ReadonlyArray<A>
): ReadonlyArray<A> => {
  const listed = caps.operators?.get(prefix + name)
  if (caps.operators === undefined || listed === true) return suited
  // This path only leads to one that is listed. A count reads every row's list, whatever indexes those paths have.
  if (listed === undefined) return suited.filter((operator) => operator !== "count")
  const stray = listed.find((operator) => !suited.includes(operator as A))
  if (stray !== undefined) throw unknownName(`ClientSpec.filterable.${prefix}${name}`, "operator", stray, suited)
  return suited.filter((operator) => listed.includes(operator))
}

const noBase: Base = { where: [], orderBy: undefined, limit: undefined, compute: {} }

/** `outputs` holds the computed fields that the node loads, whoever defined them. */
const flatOffer = (
  site: Site,
  table: TableModel,
  layouts: ReadonlyArray<Layout>,
  outputs: ReadonlyArray<Output> = [],
  base: Base = noBase
): Offer => {
  const jsonOf = (property: Property): Schema.Top | undefined => jsonSchemaOf(property, outputs)
  const properties = layouts.flatMap((layout) => layout.properties)
  const secrets = properties.filter((property) => jsonOf(property) === undefined).map(({ name }) => name)
  const values = new Map<string, Value>()
  for (const property of properties) {
    const { name } = property
    if (secrets.includes(name) || values.has(name)) continue
    // Only a field that every subtype of a union has can be compared.
    const shared = table.fields.get(name)
    const { codec } = shared ?? property
    const json = shared?.json ?? jsonOf(property)!
    const isWhole = isShownWhole(codec, json) || table.primaryKey.some((key) => key.name === name)
    const { filterable, sortable } = permissions(site, name, isWhole)
    const comparable = property.field === undefined || shared !== undefined
    values.set(name, {
      codec,
      json,
      computed: Object.hasOwn(base.compute, name),
      readable: isWhole || sortable,
      operators: allowed(site, name, operatorsFor(codec)),
      filterable: filterable && comparable,
      sortable: sortable && comparable && codec.kind !== "json"
    })
  }
  return { layouts, values, secrets, junction: undefined, branches: new Map(), base }
}

const asOptions = (node: unknown): Input => (isPlain(node) ? node : {})

const nodeOffer = (site: Site, plan: NodePlan, options: Input, where: ReadonlyArray<unknown>): Offer => {
  const { path, relation } = plan.node
  if (options.offset !== undefined) throw invalid(`${path}.offset`, "A base query has no offset. The client gives it.")
  const branches = new Map<string, Branch>()
  for (const name of new Set(plan.includes.map(({ include }) => include.name))) {
    const twins = plan.includes.filter(({ include }) => include.name === name)
    const { recurse = 1 } = twins[0].include
    const levels = Math.min(recurse === "all" ? Infinity : recurse, site.caps.depth)
    branches.set(name, branchOffer(site, twins, asOptions(asOptions(options.include)[name]), levels))
  }
  const base = {
    where,
    orderBy: options.orderBy,
    limit: typeof options.limit === "number" ? options.limit : undefined,
    compute: asOptions(options.compute)
  }
  return {
    ...flatOffer(site, relation.table, plan.layouts, plan.node.computed, base),
    junction: plan.junction && flatOffer(inside(site, "through"), plan.junction.table, [plan.junction]),
    branches
  }
}

const outline = ({ branches, include }: IncludePlan): string =>
  JSON.stringify([include.many, branches.map(({ plan }) => plan.node.relation.table.name)])

/** `twins` are the associations of one name, one for each subtype that has it. Recursion is spelled out `levels` deep. */
const branchOffer = (site: Site, twins: ReadonlyArray<IncludePlan>, options: Input, levels: number): Branch => {
  const [{ branches, include }] = twins
  const { many, name } = include
  if (new Set(twins.map(outline)).size > 1) {
    throw invalid(branches[0].plan.node.path, "Subtypes give this name different targets. Name each of them apart.")
  }
  const polymorphic = include.typeKey !== undefined
  const targets = new Map<string, Offer>()
  for (const { plan } of branches) {
    const table = plan.node.relation.table.name
    const own = polymorphic ? asOptions(asOptions(options.on)[table]) : options
    const inner = polymorphic ? inside(inside(site, name), table) : inside(site, name)
    const offer = nodeOffer(inner, plan, own, own.where === undefined ? [] : [own.where])
    const next = levels > 1 ? [[name, branchOffer(inner, twins, options, levels - 1)] as const] : []
    targets.set(table, { ...offer, branches: new Map([...offer.branches, ...next]) })
  }
  const subtypes = twins.flatMap((twin) => twin.include.subtype ?? [])
  const filtered = [...targets.values()].filter(({ base }) => base.where.length > 0)
  const { filterable, sortable } = permissions(site, name)
  return {
    from: typeof options.from === "string" ? options.from : name,
    many,
    required: twins.every((twin) => twin.include.required),
    polymorphic,
    subtypes,
    targets,
    questions: allowed(site, name, many ? ["some", "none", "every", "count"] : polymorphic ? ["is", "on"] : ["is"]),
    // A question about the association must repeat the base's filter, which it cannot if that uses computed fields.
    filterable: filterable && subtypes.length === 0 && !filtered.some(({ base }) => usedComputed(base).length > 0),
    // A sort would see the row that the base's filter withholds.
    sortable: sortable && subtypes.length === 0 && !many && !polymorphic && filtered.length === 0
  }
}

/** Whether a filter or a sort may use the name. A fragment may use any. */
const mentions = (input: unknown, name: string): boolean => {
  if (Array.isArray(input)) return input.some((each) => mentions(each, name))
  if (!isPlain(input)) return input !== undefined
  return Object.hasOwn(input, name) || mentions([input.AND, input.OR, input.NOT, input.sql], name)
}

/** The computed fields that filters and sorts need. */
export const usedComputed = ({ compute, where }: Base, ...others: ReadonlyArray<unknown>): ReadonlyArray<string> =>
  Object.keys(compute).filter((name) => mentions([where, others], name))

/** Throws `QueryError` for a query that cannot be a base. */
export const offerOf = (state: QueryState, caps: Caps): Offer => {
  const plan = planOf(state, "separate")
  const calls = callsOf(state)
  const inputs = (...methods: ReadonlyArray<Call["method"]>): ReadonlyArray<unknown> =>
    calls.filter(({ method }) => methods.includes(method)).map(({ input }) => input)
  if (inputs("lock").length > 0) throw invalid(`${state.table.name}.lock`, "A client's query cannot lock rows.")
  const options = {
    include: Object.assign({}, ...inputs("preload", "withColumns", "withoutColumns")),
    compute: Object.assign({}, ...inputs("compute")),
    orderBy: inputs("orderBy").at(-1),
    limit: inputs("limit").at(-1),
    offset: inputs("offset").at(-1)
  }
  const site: Site = { caps, prefix: "", paths: [] }
  const offer = nodeOffer(site, plan, options, inputs("where"))
  for (const option of ["filterable", "sortable"] as const) {
    const stray = caps[option]?.find((path) => !site.paths.includes(path))
    if (stray !== undefined) throw unknownName(`ClientSpec.${option}`, "path", stray, site.paths)
  }
  return offer
}
