/**
 * Filters, sorts and computed fields.
 *
 * Every generator takes a context `{ world, dice, values, hidden, avoid }`. Shapes come from `dice` and operands from
 * `values`, so that two queries can differ in their operands alone. `hidden(table, name)` tells what may not be named,
 * `avoid` lists tables that may not be reached, and `declares` lets declared computed fields be named.
 * A place is `{ table, junction, computed }`: what is in scope.
 */
import { Caseless, homeOf, isList, jsonPaths, stepOf, tables, Term, typeOf, typesIn, variantsOf } from "../model.ts"
import { drawValue } from "./data.ts"

const numeric = ["int", "natural", "bigint", "float", "decimal"]
export const ordered = [...numeric, "text", "char", "caseless", "enum", "uuid", "timestamp"]
export const sortable = [...ordered, "boolean"]

const op = (name, ...args) => new Term(`Op.${name}`, ...args)

/** The types of the declared computed fields that a query can name: those that read nothing hidden. */
export const declaredAt = ({ declares, hidden, world }, table) =>
  Object.fromEntries(
    Object.entries((declares && world.computed[table]) || {})
      .filter(([, { reads }]) => !reads.some((read) => hidden(...read)))
      .map(([name, { type }]) => [name, type])
  )

/** The `[name, type]` of each field and computed field in scope, or of those whose type is among `types`. */
export const valuesAt = (context, { computed = {}, table }, types?) =>
  Object.entries({ ...(table && typesIn(context.world, table)), ...declaredAt(context, table), ...computed }).filter(
    ([name, type]) => (name in computed || !context.hidden(table, name)) && (types?.includes(typeOf(type)) ?? true)
  )

/** As `valuesAt`, but one of them, and often a computed one. */
const pickValue = (context, place, types?) => {
  const all = valuesAt(context, place, types)
  const computed = all.filter(([name]) => name in (place.computed ?? {}))
  return context.dice.pick(computed.length > 0 && context.dice.chance(0.6) ? computed : all)
}

const tablesOnWay = (world, table, association) => {
  if (association.via === undefined) {
    return [association.through ?? [], association.target ?? Object.values(association.targets)].flat()
  }
  return association.via.flatMap((name) => {
    const step = stepOf(world, table, name)
    const passed = tablesOnWay(world, table, step)
    table = step.target
    return passed
  })
}

/** The `[name, association]` that may be named on `table`. */
export const associationsAt = ({ avoid = [], hidden, world }, table) =>
  Object.entries(world.associations[table] ?? {}).filter(
    ([name, association]) =>
      !hidden(table, name) && !tablesOnWay(world, table, association).some((each) => avoid.includes(homeOf(each)))
  )

const traitsOf = ({ distinct, limit, references, required, target, typeValue }) =>
  [distinct === false, limit, references, required, typeValue, target === "assets"].map(Boolean).join()

/** Each kind is as likely as any other, however many associations it has, and within it each set of traits. */
export const pickAssociation = ({ dice }, entries) => {
  const pickGroup = (list, label) => dice.pick(Object.values(Object.groupBy(list, ([, each]) => label(each)))) ?? []
  const ofOneKind = pickGroup(entries, ({ kind }) => kind)
  return dice.pick(pickGroup(ofOneKind, traitsOf))
}

/** A step of a chain or a path, as `[text, association]`. */
export const pickStep = (context, table) => {
  const [name, association] = pickAssociation(context, associationsAt(context, table)) ?? []
  if (name === undefined) return undefined
  const text = association.targets ? `${name}.${context.dice.pick(Object.values(association.targets))}` : name
  return [text, stepOf(context.world, table, text)]
}

export const placeOf = (association) => ({ table: association.target, junction: association.through })

/** An operator that ignores case, on stored texts in another case. */
const caseless = (dice, values, present) => {
  const text = () => {
    const value = present()
    const stored = value instanceof Caseless ? value.text : value
    return values.pick([stored.toUpperCase(), stored.toLowerCase()])
  }
  const name = dice.pick(["eq", "in", "contains", "startsWith", "endsWith"])
  const operands = { eq: text, in: () => values.times(0, 3, text), endsWith: () => text().slice(-1) }
  return op(name, operands[name]?.() ?? text().slice(0, 2), { ignoreCase: true })
}

const condition = ({ dice, values, world }, table, name, declared) => {
  const type = typeOf(declared)
  // A discriminator's Schema accepts no other text.
  const isExact = name === "kind"
  const stored = isExact
    ? variantsOf(table).map((variant) => tables[variant].kind)
    : (table === undefined ? [] : world.data[homeOf(table)])
        .map((row) => row[name] ?? null)
        .filter((each) => each !== null)
  const present = () =>
    stored.length > 0 && (isExact || values.chance(0.7)) ? values.pick(stored) : drawValue(values, type)
  const operand = () => (declared.endsWith("?") && values.chance(0.2) ? null : present())
  const isOrdered = ordered.includes(type)
  const isText = type === "text" && !isExact
  const patterns = ["a%", "%b", "_", "a_", "%", "a\\%", "a\\_", "%\\\\", "A%", "%_%", "é"]
  return dice.oneOf(
    [!type.startsWith("json") && 2, operand],
    [!type.startsWith("json") && 3, () => op(dice.pick(["eq", "ne", "ne"]), operand())],
    [declared.endsWith("?"), () => dice.pick([null, op("ne", null), op("ne", null)])],
    [sortable.includes(type) && 3, () => op(dice.pick(["in", "notIn"]), values.times(0, 5, operand))],
    [isOrdered && 6, () => op(dice.pick(["lt", "lte", "gt", "gte"]), present())],
    [isOrdered && 1, () => op("between", present(), present())],
    [isText && 3, () => op(dice.pick(["like", "ilike"]), values.pick(patterns))],
    [
      isText && 6,
      () => op(dice.pick(["contains", "startsWith", "endsWith"]), values.pick(["a", "a", "A", "b", "%", "_", "\\", ""]))
    ],
    [
      ["text", "char", "caseless", "enum", "uuid"].includes(type) && !isExact && 5,
      () => caseless(dice, values, present)
    ],
    [type.endsWith("[]") && 12, () => op(dice.pick(["arrayContains", "arrayOverlaps"]), drawValue(values, type))],
    [type === "json" && 8, () => op("jsonContains", drawValue(values, type))]
  )
}

const question = (context, association, depth) => {
  const { dice, values } = context
  const inner = (place = placeOf(association)) => (dice.chance(0.2) ? {} : generateFilter(context, place, depth))
  if (association.targets) {
    const targets = dice.some(Object.values(association.targets), 1, 3)
    return dice.chance(0.4)
      ? { is: dice.pick([null, {}]) }
      : { on: Object.fromEntries(targets.map((table) => [table, inner({ table })])) }
  }
  if (!isList(association)) return { is: dice.chance(0.25) ? null : inner() }
  const size = () => values.int(0, 3)
  const count = () => (dice.chance(0.3) ? size() : op(dice.pick(["ne", "lt", "lte", "gt", "gte"]), size()))
  return dice.oneOf(
    [6, () => ({ [dice.pick(["some", "none", "every"])]: inner() })],
    [1, () => ({ some: inner(), [dice.pick(["none", "every"])]: inner() })],
    [3, () => ({ count: count(), ...dice.maybe(0.5, "where", inner) })]
  )
}

/** A fragment is a `Term` over an integer field and a bound number. */
export const fragment = (context, table, name) => {
  const [field] =
    context.dice.pick(
      valuesAt({ ...context, declares: false }, { table }, ["int"]).filter(([each]) => !/id$/i.test(each))
    ) ?? []
  return field === undefined ? undefined : new Term(name, field, context.values.int(0, 3))
}

/** Associations nest at most `depth` deep in it. With none, the filter suits a scope too. */
export const generateFilter = (context, place, depth, logic = 2) => {
  const { dice } = context
  const nested = () => generateFilter(context, place, depth, logic - 1)
  const associations = depth > 0 ? associationsAt(context, place.table) : []
  const entry = () =>
    dice.oneOf(
      [
        10,
        () => {
          const [name, type] = pickValue(context, place) ?? []
          return name === undefined ? {} : { [name]: condition(context, place.table, name, type) }
        }
      ],
      [
        associations.length > 0 && 9,
        () => {
          const [name, association] = pickAssociation(context, associations)
          return { [name]: question(context, association, depth - 1) }
        }
      ],
      [
        place.junction !== undefined && 8,
        () => ({ through: generateFilter(context, { table: place.junction }, 0, 0) })
      ],
      [logic > 0 && 3, () => ({ NOT: nested() })],
      [logic > 0 && 3, () => ({ OR: dice.times(dice.chance(0.1) ? 0 : 2, 3, nested) })],
      [logic > 0 && 1, () => ({ AND: dice.times(0, 2, nested) })]
    )
  const inSql = dice.chance(0.04) ? fragment(context, place.table, "exceeds") : undefined
  return inSql ?? { ...entry(), ...(dice.chance(0.15) ? entry() : {}) }
}

export const directions = [
  "asc",
  "desc",
  "asc",
  "desc",
  "asc nulls first",
  "asc nulls last",
  "desc nulls first",
  "desc nulls last"
]

const sortKey = (context, place, depth) => {
  const { dice } = context
  const toOne = (depth > 0 ? associationsAt(context, place.table) : []).filter(
    ([, association]) => !isList(association) && !association.targets
  )
  const nest = (name, inner) => (Object.keys(inner).length === 0 ? {} : { [name]: inner })
  return dice.oneOf(
    [
      6,
      () => {
        const [name] = pickValue(context, place, sortable) ?? []
        return name === undefined ? {} : { [name]: dice.pick(directions) }
      }
    ],
    [
      toOne.length > 0 && 2,
      () => {
        const [name, association] = pickAssociation(context, toOne)
        return nest(name, sortKey(context, { table: association.target }, depth - 1))
      }
    ],
    [place.junction !== undefined && 4, () => nest("through", sortKey(context, { table: place.junction }, 0))]
  )
}

/** A list of sort objects. With a `depth` of 0 it suits a scope. */
export const generateSorts = (context, place, depth) =>
  context.dice.times(1, 2, () => {
    const { dice } = context
    const sql = depth > 0 && dice.chance(0.06) ? fragment(context, place.table, "distance") : undefined
    if (sql !== undefined) return { sql, ...dice.maybe(0.7, "direction", () => dice.pick(directions)) }
    return { ...sortKey(context, place, depth), ...(dice.chance(0.25) ? sortKey(context, place, depth) : {}) }
  })

/** An aggregate that suits a value, as `[name, type of its result]`. Means of exact types have no agreed precision. */
export const pickAggregate = ({ dice }, declared) => {
  const type = typeOf(declared)
  return dice.oneOf(
    [2, () => [dice.pick(["min", "max"]), `${type}?`]],
    [numeric.includes(type) && 3, () => ["sum", `${type}?`]],
    [["int", "natural", "float"].includes(type) && 9, () => ["avg", "float?"]]
  )
}

/** As `pickAggregate`, where the count of distinct values is on offer too. */
export const pickMeasure = (context, declared) =>
  context.dice.chance(0.2) ? ["countDistinct", "int"] : pickAggregate(context, declared)

/**
 * A path across to-ones or into a document, with its type and the `[table, name]` of all that it reads. It keeps off
 * required associations, whose missing row would fail the query.
 */
const pathField = (context, start) => {
  const { dice, world } = context
  const [steps, reads] = [[], []]
  let table = start
  for (let left = dice.pick([0, 1, 1, 1, 2]); left > 0; left--) {
    const toOne = associationsAt(context, table).filter(([, each]) => !isList(each) && !each.required)
    const [name, association] = pickAssociation(context, toOne) ?? []
    if (name === undefined) break
    steps.push(association.targets ? `${name}.${dice.pick(Object.values(association.targets))}` : name)
    reads.push([table, name])
    table = stepOf(world, table, steps.at(-1)).target
  }
  const documents = valuesAt({ ...context, declares: false }, { table }, Object.keys(jsonPaths))
  const isInside = documents.length > 0 && (steps.length === 0 || dice.chance(0.4))
  const [field, declared] = dice.pick(isInside ? documents : valuesAt(context, { table }, sortable)) ?? []
  if (field === undefined || field === "kind" || (steps.length === 0 && !isInside)) return undefined
  const [rest, type] = isInside ? dice.pick(Object.entries(jsonPaths[typeOf(declared)])) : [[], `${typeOf(declared)}?`]
  return [{ path: [...steps, field, rest].flat().join(".") }, type, [...reads, [table, field]]]
}

/** A computed field for the catalog, as `{ input, type, reads }`. A fact is a path, and a figure an aggregate. */
export const generateDeclared = (given, table, name) => {
  const context = { ...given, avoid: ["assets"] }
  for (;;) {
    if (name.endsWith("Fact")) {
      const [input, type, reads] = pathField(context, table) ?? []
      if (input !== undefined) return { input, type, reads }
      continue
    }
    const [step, { target }] = pickStep(context, table)
    const crossed = [table, step.split(".")[0]]
    if (context.dice.chance(0.4)) return { input: { count: step }, type: "int", reads: [crossed] }
    const [field, declared] = pickValue(context, { table: target }, ordered)
    const [aggregate, type] = pickMeasure(context, declared)
    return { input: { [aggregate]: `${step}.${field}` }, type, reads: [crossed, [target, field]] }
  }
}

const computedField = (context, table) => {
  const { dice } = context
  const followed = dice.chance(0.3) ? pathField(context, table) : undefined
  if (followed !== undefined) return followed
  const sql = dice.chance(0.1) ? fragment(context, table, "distance") : undefined
  if (sql !== undefined) return [{ sql, schema: new Term("nullableInt") }, "int?"]
  // An aggregate of one row tells little, so a to-one is drawn again.
  const drawn = pickStep(context, table)
  const first = drawn === undefined || isList(drawn[1]) ? drawn : pickStep(context, table)
  if (first === undefined) return undefined
  const second = dice.chance(0.25) ? pickStep(context, first[1].target) : undefined
  const path = second === undefined ? first[0] : `${first[0]}.${second[0]}`
  const place = second === undefined ? placeOf(first[1]) : { table: second[1].target }
  const where = dice.maybe(0.3, "where", () => generateFilter(context, place, 1))
  const inJunction = place.junction !== undefined && dice.chance(0.4)
  const [field, declared] = pickValue(context, { table: inJunction ? place.junction : place.table }, ordered) ?? []
  if (field === undefined || field === "kind" || dice.chance(0.25)) return [{ count: path, ...where }, "int"]
  const [aggregate, type] = pickMeasure(context, declared)
  return [{ [aggregate]: `${path}.${inJunction ? "through." : ""}${field}`, ...where }, type]
}

/** The argument of `compute`, and the types of its fields. */
export const generateCompute = (context, table) => {
  const fields = context.dice.times(1, 2, () => computedField(context, table)).filter(Boolean)
  const named = (side) => Object.fromEntries(fields.map((field, index) => [`c${index}`, field[side]]))
  return { compute: named(0), computed: named(1) }
}
