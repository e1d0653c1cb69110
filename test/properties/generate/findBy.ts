/** The values for `findBy`. Most are those of a row that the query has, since values drawn blindly would find nothing. */
import { Caseless, tables, typeOf } from "../model.ts"
import { keyTypes } from "../reference/findBy.ts"
import { choose, itemsOf, valueOf } from "../reference/rows.ts"
import { readCalls } from "../reference/spec.ts"
import { equal } from "../reference/values.ts"
import { valuesAt } from "./conditions.ts"
import { drawValue } from "./data.ts"

/** The `[name, type]` of the fields to find by. The primary key is unique, and the other sets may be or may not. */
const pickFields = (context, place) => {
  const { dice } = context
  const { fields, key } = tables[place.table]
  // A mean has no agreed precision, and a path into a document no agreed type, so neither can be matched exactly.
  const all = valuesAt(context, place).filter(([name, type]) => name in fields || !/^(float|json)/.test(type))
  const primary = all.filter(([name]) => key.includes(name))
  const others = all.filter(([name]) => !key.includes(name))
  const computed = others.filter(([name]) => !(name in fields))
  const keyed = others.filter(([name, type]) => name in fields && keyTypes.includes(typeOf(type)))
  const unkeyed = others.filter(([name, type]) => name in fields && !keyTypes.includes(typeOf(type)))
  const times = unkeyed.filter(([, type]) => typeOf(type) === "timestamp")
  const chosen = dice.oneOf(
    [3, () => [...primary, ...dice.some(others, 0, 1)]],
    [5, () => dice.some(keyed, 1, dice.pick([1, 3]))],
    [2, () => dice.some(others, 1, 4)],
    [unkeyed.length > 0 && 4, () => [...dice.some(unkeyed, 1, 2), ...dice.some(keyed, 0, 1)]],
    [times.length > 0 && 3, () => [dice.pick(times), ...dice.some(keyed, 0, 1)]],
    [computed.length > 0 && 2, () => [dice.pick(computed), ...dice.some(keyed, 0, 2)]]
  )
  return chosen.length > 0 ? chosen : all.slice(0, 1)
}

/** A row to look for. It is often one that the query's filters or restrictions leave out, or that is alike with one. */
const pickItem = ({ values, world }, query, names) => {
  const { compute, where } = readCalls(query)
  const itemsUnder = (layers, node) => {
    const view = { world, layers, note: () => {} }
    return choose(view, itemsOf(view, query.table), node)
  }
  const own = itemsUnder(query.restrictions, { compute, where })
  const outside = itemsUnder([], { compute }).filter((item) => !own.some(({ row }) => row === item.row))
  const alike = (a, b) => names.every((name) => equal(valueOf(a, name), valueOf(b, name)))
  const rivalled = own.filter(
    (item) => outside.some((other) => alike(item, other)) && own.every((other) => other === item || !alike(item, other))
  )
  return values.pick(
    values.oneOf([4, () => own], [outside.length > 0, () => outside], [rivalled.length > 0 && 8, () => rivalled])
  )
}

export const generateValues = (context, place, query) => {
  const { values } = context
  const fields = pickFields(context, place)
  const item = pickItem(
    context,
    query,
    fields.map(([name]) => name)
  )
  const entries = fields.map(([name, type]) => {
    // A discriminator's Schema accepts no other text.
    if (name === "kind") return [name, item?.row.kind ?? tables[query.table].kind ?? "image"]
    const value = item && values.chance(0.93) ? valueOf(item, name) : drawValue(values, type)
    return [name, value instanceof Caseless && values.chance(0.5) ? new Caseless(value.text.toUpperCase()) : value]
  })
  return Object.fromEntries(values.shuffle(entries))
}
