/** Generates filters and sorts. */
import * as Arbitrary from "effect/Arbitrary"
import * as Op from "../../Op.ts"
import type { Input } from "../input.ts"
import type { AssociationModel } from "../model/associationModel.ts"
import { directions } from "../parse/orderBy.ts"
import { element, fewOf, type Lazy, nothing, oneOf, under, upTo } from "./choice.ts"
import { conditions } from "./conditions.ts"
import { across, associationsAt, fieldsAt, junctionOf, type Site } from "./site.ts"

const questions = (site: Site, { many, routes, typeKey }: AssociationModel): Arbitrary.Arbitrary<Input> => {
  const inner = routes.map(
    (route): Lazy<Input> =>
      () =>
        filters(across(site, route), 0)
  )
  const absent = under("is", () => Arbitrary.Constant(null))
  if (typeKey !== undefined) {
    const each = routes.map(({ target }, index) => under("on", under(target.name, inner[index])))
    return oneOf([absent, under("is", nothing), ...each])
  }
  if (!many) return oneOf([absent, under("is", inner[0]), under("is", inner[0])])
  const count = under("count", () => Arbitrary.flatMap(upTo(2), (n) => element([n, Op.gt(n), Op.lte(n)])))
  return oneOf([...["some", "none", "every"].map((name) => under(name, inner[0])), count])
}

/** `logic` is how deep `AND`, `OR` and `NOT` may nest. */
export const filters = (site: Site, logic = 2): Arbitrary.Arbitrary<Input> => {
  const junction = junctionOf(site)
  const nested: Lazy<Input> = () => filters(site, logic - 1)
  const list: Lazy<unknown> = () => Arbitrary.array(nested(), { maxLength: 2 })
  return fewOf(
    [
      ...fieldsAt(site).map((field) => under(field.name, () => conditions(site, field))),
      ...associationsAt(site).map((association) => under(association.name, () => questions(site, association))),
      ...(junction === undefined ? [] : [under("through", () => filters(junction, 0))]),
      ...(logic === 0 ? [] : [under("NOT", nested), under("OR", list), under("AND", list)])
    ],
    2
  )
}

export const sorts = (site: Site): Arbitrary.Arbitrary<Input> => {
  const junction = junctionOf(site)
  const fields = fieldsAt(site).filter(({ codec }) => codec.kind !== "json")
  const toOne = associationsAt(site).filter(({ many, typeKey }) => !many && typeKey === undefined)
  return fewOf(
    [
      ...fields.map(({ name }) => under(name, () => element(directions))),
      ...toOne.map(({ name, routes }) => under(name, () => sorts(across(site, routes[0])))),
      ...(junction === undefined ? [] : [under("through", () => sorts(junction))])
    ],
    2
  )
}
