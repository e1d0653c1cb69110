/** Generates specs for `preload`. */
import * as Arbitrary from "effect/Arbitrary"
import type { Input } from "../input.ts"
import type { AssociationModel } from "../model/associationModel.ts"
import { element, fewOf, type Lazy, oneOf, someOf, under, upTo } from "./choice.ts"
import { filters, sorts } from "./filters.ts"
import { across, associationsAt, fieldsAt, junctionOf, type Site } from "./site.ts"

const names = (site: Site): Arbitrary.Arbitrary<ReadonlyArray<string>> => {
  const all = fieldsAt(site).map(({ name }) => name)
  if (all.length === 0) return Arbitrary.Constant([])
  return Arbitrary.map(Arbitrary.array(element(all), { maxLength: all.length }), (drawn) => [...new Set(drawn)])
}

const nodes = (site: Site, many: boolean): Arbitrary.Arbitrary<unknown> => {
  const junction = junctionOf(site)
  const columns: Lazy<unknown> = () => names(site)
  const options: Lazy<unknown> = () =>
    someOf([
      () => oneOf([under("columns", columns), under("omit", columns)]),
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
