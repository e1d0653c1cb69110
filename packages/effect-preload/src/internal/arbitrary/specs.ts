/** Generates specs for `preload`. */
import * as Arbitrary from "effect/Arbitrary"
import type { Input } from "../input.ts"
import type { AssociationModel } from "../model/associationModel.ts"
import { keysIn } from "../values/pathSchema.ts"
import { element, fewOf, type Lazy, oneOf, someOf, under, upTo } from "./choice.ts"
import { filters, sorts } from "./filters.ts"
import { across, associationsAt, fieldsAt, junctionOf, type Site } from "./site.ts"

const names = (site: Site): Arbitrary.Arbitrary<ReadonlyArray<string>> => {
  const all = fieldsAt(site).map(({ name }) => name)
  if (all.length === 0) return Arbitrary.Constant([])
  return Arbitrary.map(Arbitrary.array(element(all), { maxLength: all.length }), (drawn) => [...new Set(drawn)])
}

/** The names that a node has only when it asks for them. */
const extras = (site: Site): ReadonlyArray<string> =>
  fieldsAt(site)
    .map(({ name }) => name)
    .filter((name) => site.table.omit.includes(name) || !site.table.fields.has(name))

/** A generator of paths for each to-one association of a site. A path is split at its dots, so no step can hold one. */
const pathsFrom = (site: Site): ReadonlyArray<Lazy<string>> =>
  associationsAt(site)
    .filter(({ many, name }) => !many && !name.includes("."))
    .flatMap(({ name, routes, typeKey }) =>
      routes.flatMap((route): ReadonlyArray<Lazy<string>> => {
        const target = across(site, route)
        const step = typeKey === undefined ? name : `${name}.${route.target.name}`
        const ends = fieldsAt(target).map((field) => `${step}.${field.name}`)
        if (ends.length === 0 || (typeKey !== undefined && route.target.name.includes("."))) return []
        const further =
          (rest: Lazy<string>): Lazy<string> =>
          () =>
            Arbitrary.map(rest(), (path) => `${step}.${path}`)
        return [() => oneOf([() => element(ends), ...pathsFrom(target).map(further)])]
      })
    )

/** The paths to the keys of a site's documents, one level in. */
const documentPaths = (site: Site): ReadonlyArray<string> =>
  fieldsAt(site)
    .filter(({ codec, name }) => codec.kind === "json" && !name.includes(".") && site.table.fields.has(name))
    .flatMap(({ codec, name }) =>
      keysIn(codec.declared).flatMap((key) => (/^[^.\0]+$/.test(key) ? [`${name}.${key}`] : []))
    )

/** The paths across one list to a column whose different values can be counted. */
const countablePaths = (site: Site): ReadonlyArray<string> =>
  associationsAt(site)
    .filter(({ many, name }) => many && !name.includes("."))
    .flatMap(({ name, routes }) =>
      fieldsAt(across(site, routes[0])).flatMap((field) =>
        field.codec.kind === "json" ? [] : [`${name}.${field.name}`]
      )
    )

/** A computed field is named for its path, with a mark that keeps it apart from the table's own names. */
const computed = (site: Site): ReadonlyArray<Lazy<Input>> => {
  const among = (paths: ReadonlyArray<string>): ReadonlyArray<Lazy<string>> =>
    paths.length === 0 ? [] : [() => element(paths)]
  const fields = (kind: string, paths: ReadonlyArray<Lazy<string>>): ReadonlyArray<Lazy<Input>> =>
    paths.length === 0 ? [] : [() => Arbitrary.map(oneOf(paths), (path) => ({ [`@${path}`]: { [kind]: path } }))]
  return [
    ...fields("path", [...pathsFrom(site), ...among(documentPaths(site))]),
    ...fields("countDistinct", among(countablePaths(site)))
  ]
}

const nodes = (site: Site, many: boolean): Arbitrary.Arbitrary<unknown> => {
  const junction = junctionOf(site)
  const columns: Lazy<unknown> = () => names(site)
  const added = extras(site)
  const fields = computed(site)
  const options: Lazy<unknown> = () =>
    someOf([
      () => oneOf([under("columns", columns), under("omit", columns)]),
      ...(added.length === 0 ? [] : [under("add", () => Arbitrary.array(element(added), { maxLength: 2 }))]),
      ...(fields.length === 0 ? [] : [under("compute", () => oneOf(fields))]),
      under("where", () => filters(site)),
      ...(site.depth === 0 ? [] : [under("include", () => specs(site))]),
      ...(many
        ? [under("orderBy", () => sorts(site)), under("limit", () => upTo(4)), under("offset", () => upTo(1))]
        : []),
      ...(junction === undefined ? [] : [under("through", () => names(junction))])
    ])
  return oneOf([() => Arbitrary.Constant(true), columns, options, options, options])
}

const entries = (site: Site, { many, routes, typeKey }: AssociationModel): Arbitrary.Arbitrary<unknown> => {
  if (typeKey === undefined) return nodes(across(site, routes[0]), many)
  const targets = routes.map((route) => under(route.target.name, () => nodes(across(site, route), false)))
  return under("on", () => someOf(targets))()
}

export const specs = (site: Site): Arbitrary.Arbitrary<Input> =>
  fewOf(
    associationsAt(site).map((association) => under(association.name, () => entries(site, association))),
    3
  )
