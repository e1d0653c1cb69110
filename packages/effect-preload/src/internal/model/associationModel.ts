/** Reduces every kind of association to one shape: key-to-key hops, with a scope and a cardinality. */
import { describe, invalid, unknownName } from "../errors.ts"
import { expectChoice, expectFlag, expectList, expectNames, expectObject, expectOptions, type Input } from "../input.ts"
import { type Field, fieldsNamed, modelOf, nextCacheId, type TableModel } from "./tableModel.ts"

export const AssociationTypeId: unique symbol = Symbol.for("~effect-preload/Association")

/** What an `Association` constructor was given. It means something only once its owner is known. */
export interface Definition {
  readonly kind: keyof typeof optionsOf
  readonly target: unknown
  readonly options: unknown
}

export interface Hop {
  /** The association that it belongs to, such as `posts.comments`. */
  readonly path: string
  readonly owner: TableModel
  readonly ownerKeys: ReadonlyArray<Field>
  readonly targetKeys: ReadonlyArray<Field>
  /** The side that the foreign key points at. */
  readonly referenced: "owner" | "target"
  /** For a polymorphic hop: the type column, on the side of the foreign key, and the value that it must hold. */
  readonly type: { readonly field: Field; readonly value: string } | undefined
  /** Identifies the hop in a cache key: see `structuralCache.ts`. */
  readonly cacheId: number | string
}

/** The way from an owner to the rows of one table. */
export interface Route {
  readonly target: TableModel
  readonly path: { readonly hop: Hop } | { readonly via: ReadonlyArray<Route>; readonly distinct: boolean }
  readonly junction: { readonly table: TableModel; readonly keys: ReadonlyArray<Field> } | undefined
  /** `where`, `orderBy` and `limit`, as declared. They are read at each run, since `where` may be a function. */
  readonly scope: Input
  /** Only the first row counts, though the keys may match more. */
  readonly firstOnly: boolean
}

export interface AssociationModel {
  readonly name: string
  readonly kind: Definition["kind"]
  readonly many: boolean
  readonly required: boolean
  /** One route, or one for each type of a polymorphic association. */
  readonly routes: ReadonlyArray<Route>
  /** The owner's type column, for a polymorphic association. */
  readonly typeKey: Field | undefined
  /** What becomes of its rows when their owner is deleted. */
  readonly onDelete: "delete" | "unlink" | "refuse" | undefined
}

const direct = ["foreignKey", "references", "where"]
const inverse = [...direct, "typeKey", "typeValue", "orderBy", "onDelete"]
const listed = ["where", "orderBy", "limit", "distinct"]

const optionsOf = {
  belongsTo: [...direct, "required"],
  polymorphic: ["foreignKey", "typeKey", "required"],
  hasOne: [...inverse, "required"],
  hasMany: [...inverse, "limit"],
  manyToMany: ["through", "foreignKey", "targetKey", "references", "targetReferences", ...listed],
  hasOneThrough: ["via", "where", "orderBy", "required"],
  hasManyThrough: ["via", ...listed]
}

/** What linking needs from the catalog. */
export interface Linker {
  readonly table: (path: string, table: TableModel) => TableModel
  readonly association: (path: string, owner: TableModel, name: string) => AssociationModel
  readonly has: (owner: TableModel, name: string) => boolean
}

const makeHop = (
  path: string,
  [owner, target]: readonly [TableModel, TableModel],
  referenced: Hop["referenced"],
  options: Input
): Hop => {
  const [parent, child] = referenced === "owner" ? [owner, target] : [target, owner]
  if (options.foreignKey === undefined) throw invalid(path, `Name the field of ${child.name} that holds the key.`)
  const foreignKey = fieldsNamed(path, child.fields, options.foreignKey)
  const references =
    options.references === undefined ? parent.primaryKey : fieldsNamed(path, parent.fields, options.references)
  if (foreignKey.length !== references.length || foreignKey.length === 0) {
    throw invalid(
      path,
      `The foreign key has ${foreignKey.length} fields, and the key of ${parent.name} that it points at has ` +
        `${references.length}. Make them agree, with references or with the table's primaryKey.`
    )
  }
  foreignKey.forEach((field, index) => {
    const [array, ...others] = [field, references[index]].filter(({ codec }) => codec.element !== undefined)
    if (array === undefined || others.length > 0) return
    throw invalid(
      path,
      `"${array.name}" is an array, and a key matches as a whole. Keep the pairs in a junction table, or filter with Op.arrayContains.`
    )
  })
  let type: Hop["type"]
  if (options.typeKey !== undefined || options.typeValue !== undefined) {
    if (typeof options.typeKey !== "string" || typeof options.typeValue !== "string") {
      throw invalid(path, "Give both typeKey, the type column, and typeValue, the string that it holds.")
    }
    type = { field: fieldsNamed(path, child.fields, options.typeKey)[0], value: options.typeValue }
  }
  const [ownerKeys, targetKeys] = referenced === "owner" ? [references, foreignKey] : [foreignKey, references]
  return { path, owner, ownerKeys, targetKeys, referenced, type, cacheId: nextCacheId() }
}

const hopRoute = (target: TableModel, hop: Hop, scope: Input, toOne: boolean): Route => {
  const { primaryKey } = target
  const isUnique = primaryKey.length > 0 && primaryKey.every((field) => hop.targetKeys.includes(field))
  return { target, path: { hop }, junction: undefined, scope, firstOnly: toOne && !isUnique }
}

/** A step of `via`: an association's name, or `name.table` for one type of a polymorphic association. */
const routeNamed = (path: string, linker: Linker, owner: TableModel, step: string): Route => {
  const dot = linker.has(owner, step) ? -1 : step.indexOf(".")
  const association = linker.association(path, owner, dot < 0 ? step : step.slice(0, dot))
  return chooseRoute(path, association, dot < 0 ? undefined : step.slice(dot + 1))
}

export const chooseRoute = (path: string, association: AssociationModel, table: string | undefined): Route => {
  const { name, routes, typeKey } = association
  if (typeKey === undefined && table === undefined) return routes[0]
  const targets = routes.map((route) => route.target.name)
  if (table === undefined) {
    throw invalid(path, `"${name}" is polymorphic. Name one of its types, as in "${name}.${targets[0]}".`)
  }
  const route = routes.find(({ target }) => target.name === table)
  if (route === undefined) throw unknownName(`${path}.${name}`, "target", table, targets)
  return route
}

const routesOf = (
  path: string,
  linker: Linker,
  owner: TableModel,
  { kind, target: declared }: Definition,
  options: Input
): ReadonlyArray<Route> => {
  const tableOf = (table: unknown): TableModel => linker.table(path, modelOf(path, table))
  if (kind === "polymorphic") {
    const routes = Object.entries(expectObject(path, declared, "an object of type values and tables")).map(
      ([typeValue, table]) => {
        const target = tableOf(table)
        if (target.fields.has("_tag")) {
          throw invalid(path, `Rows of ${target.name} get their table's name as _tag. Rename that table's _tag field.`)
        }
        return hopRoute(target, makeHop(path, [owner, target], "target", { ...options, typeValue }), {}, true)
      }
    )
    if (routes.length === 0 || new Set(routes.map((route) => route.target)).size < routes.length) {
      throw invalid(path, "Give one table or more, each under one type value.")
    }
    return routes
  }
  const target = tableOf(declared)
  if (kind === "belongsTo" || kind === "hasOne" || kind === "hasMany") {
    const hop = makeHop(path, [owner, target], kind === "belongsTo" ? "target" : "owner", options)
    return [hopRoute(target, hop, options, kind !== "hasMany")]
  }
  const firstOnly = kind === "hasOneThrough"
  const distinct = !firstOnly && expectFlag(`${path}.distinct`, options.distinct, true)
  if (distinct && target.primaryKey.length === 0) {
    throw invalid(
      path,
      `${target.name} has no key to tell its rows apart. Give it a primaryKey, or set distinct: false.`
    )
  }
  if (kind === "manyToMany") {
    const table = tableOf(options.through)
    const inward = makeHop(path, [owner, table], "owner", options)
    const outward = makeHop(path, [table, target], "target", {
      foreignKey: options.targetKey,
      references: options.targetReferences
    })
    const via = [hopRoute(table, inward, {}, false), hopRoute(target, outward, {}, false)]
    const junction = { table, keys: [...table.keys, ...inward.targetKeys, ...outward.ownerKeys] }
    return [{ target, path: { via, distinct }, junction, scope: options, firstOnly }]
  }
  const via: Array<Route> = []
  for (const step of expectNames(`${path}.via`, expectList(`${path}.via`, options.via, "association names"))) {
    via.push(routeNamed(`${path}.via`, linker, via.at(-1)?.target ?? owner, step))
  }
  const reached = via.at(-1)?.target
  if (reached !== target) {
    throw invalid(`${path}.via`, `The chain must end at ${target.name}, but ends at ${reached?.name ?? "nothing"}.`)
  }
  return [{ target, path: { via, distinct }, junction: undefined, scope: options, firstOnly }]
}

/** The fields that unlinking sets to NULL. A part of a composite key that is required, such as a tenant, stays. */
export const clearedBy = (path: string, { primaryKey }: TableModel, hop: Hop): ReadonlyArray<Field> => {
  const isClearable = (field: Field): boolean => field.codec.whenNull !== undefined && !primaryKey.includes(field)
  const keys = hop.referenced === "owner" ? hop.targetKeys : hop.ownerKeys
  if (!keys.some(isClearable)) {
    throw invalid(
      path,
      "The foreign key cannot be null, so the row cannot be unlinked. Delete it, or link it elsewhere."
    )
  }
  return [...keys, ...(hop.type === undefined ? [] : [hop.type.field])].filter(isClearable)
}

const onDeleteOf = (path: string, [route]: ReadonlyArray<Route>, input: unknown): AssociationModel["onDelete"] => {
  if (input === undefined) return undefined
  const action = expectChoice(path, input, ["delete", "unlink", "refuse"])
  if (action === "unlink" && "hop" in route.path) clearedBy(path, route.target, route.path.hop)
  return action
}

export const link = (linker: Linker, owner: TableModel, name: string, association: unknown): AssociationModel => {
  const path = `${owner.name}.${name}`
  const definition = (association as { readonly [AssociationTypeId]?: Definition } | undefined)?.[AssociationTypeId]
  if (definition === undefined) {
    throw invalid(path, `Expected an association such as Association.hasMany(...), but got ${describe(association)}.`)
  }
  const { kind } = definition
  const options = expectOptions(path, definition.options, optionsOf[kind])
  const routes = routesOf(path, linker, owner, definition, options)
  return {
    name,
    kind,
    many: kind === "hasMany" || kind === "manyToMany" || kind === "hasManyThrough",
    required: expectFlag(`${path}.required`, options.required, false),
    routes,
    typeKey: kind === "polymorphic" ? fieldsNamed(path, owner.fields, options.typeKey)[0] : undefined,
    onDelete: onDeleteOf(`${path}.onDelete`, routes, options.onDelete)
  }
}
