/** Reads a filter into a condition. */
import { invalid } from "../errors.ts"
import { expectList, expectObject, expectOptions, type Input, isPlain } from "../input.ts"
import { type AssociationModel, chooseRoute, type Route } from "../model/associationModel.ts"
import { isFragment } from "../operator.ts"
import { readComparison } from "./comparison.ts"
import { countOf } from "./compute.ts"
import { all, any, type Condition, type Expression, not, refine } from "./ir.ts"
import { readFragment } from "./rawSql.ts"
import { deeper, expectAssociation, junctionAt, type Location, spend, valueAt, variable } from "./reader.ts"
import { isExempt, locationOn, relationOf } from "./relation.ts"

export const readFilter = (location: Location, input: unknown): Condition => {
  if (isFragment(input)) return { _tag: "Fragment", parts: readFragment(location, input) }
  const filter = expectObject(location.path, input, "a filter")
  // Keys are read in sorted order, so that the order in which they were written gives no new shape.
  const keys = Object.keys(filter).sort()
  if (keys.length === 0) spend(location, "filterSize")
  return all(keys.map((key) => readEntry(location, filter, key)))
}

const readCompared = (location: Location, holder: Input, key: string, of: Expression): Condition => {
  const path = `${location.path}.${key}`
  return variable(location, holder, key, (at, input) => readComparison(at, path, of, input))
}

const readEntry = (location: Location, filter: Input, key: string): Condition => {
  const input = filter[key]
  spend(location, "filterSize")
  if (key === "NOT") return not(readFilter(deeper(location, key), input))
  if (key === "AND" || key === "OR") {
    const inner = deeper(location, key)
    const conditions = Array.from(expectList(inner.path, input, "filters"), (each) => readFilter(inner, each))
    return key === "AND" ? all(conditions) : any(conditions)
  }
  const value = valueAt(location, key)
  if (value !== undefined) return readCompared(location, filter, key, value)
  const junction = junctionAt(location, key)
  if (junction !== undefined) return readFilter(junction, input)
  const association = expectAssociation(location, key)
  return readQuestion(deeper(location, key), association, input)
}

const readQuestion = (location: Location, association: AssociationModel, input: unknown): Condition => {
  const { many, routes, typeKey } = association
  const allowed = many ? ["some", "none", "every", "count", "where"] : typeKey === undefined ? ["is"] : ["is", "on"]
  const question = expectOptions(location.path, input, allowed)
  if (question.where !== undefined && question.count === undefined) {
    throw invalid(`${location.path}.where`, "Here where says which rows to count. Add count, or use some.")
  }
  const matching = (route: Route, filter: unknown): Condition => readFilter(locationOn(location, route), filter)
  const exists = (route: Route, ...where: ReadonlyArray<Condition>): Condition => ({
    _tag: "Exists",
    relation: refine(relationOf(location, route), { where })
  })
  const [route] = routes
  const conditions: Array<Condition> = []
  if (question.some !== undefined) conditions.push(exists(route, matching(route, question.some)))
  if (question.none !== undefined) conditions.push(not(exists(route, matching(route, question.none))))
  if (question.every !== undefined) conditions.push(not(exists(route, not(matching(route, question.every)))))
  if (question.count !== undefined) {
    const where = question.where === undefined ? [] : [matching(route, question.where)]
    const count = countOf(refine(relationOf(location, route), { where }))
    conditions.push(readCompared(location, question, "count", count))
  }
  if (question.is === null) {
    conditions.push(not(any(routes.map((each) => exists(each)))))
  } else if (question.is !== undefined) {
    if (
      isPlain(question.is) &&
      Object.keys(question.is).length === 0 &&
      routes.some(({ target }) => isExempt(location, target))
    ) {
      throw invalid(
        location.path,
        "A restriction cannot follow itself: this would allow every row that it leads to. Say here which rows are allowed."
      )
    }
    conditions.push(any(routes.map((each) => exists(each, matching(each, question.is)))))
  }
  if (question.on !== undefined) {
    const branches = expectObject(`${location.path}.on`, question.on, "filters by table")
    const chosen = Object.keys(branches).sort()
    conditions.push(
      any(
        chosen.map((table) => {
          const each = chooseRoute(location.path, association, table)
          return exists(each, matching(each, branches[table]))
        })
      )
    )
  }
  if (conditions.length === 0) {
    throw invalid(
      location.path,
      `Say what to ask of this association, with ${many ? "some, none, every or count" : "is"}.`
    )
  }
  return all(conditions)
}
