/** Restrictions that claim to name every table. */
import { tables } from "../model.ts"

const names = Object.keys(tables)

/** The layer's own rules, and `{}` for each other table, in any order and less those that are `leftOut`. */
const completed = (dice, layer, leftOut = []) =>
  Object.fromEntries(
    dice.shuffle(names).flatMap((table) => (leftOut.includes(table) ? [] : [[table, layer[table] ?? {}]]))
  )

/** The query with one or more of its restrictions completed and exhaustive. The others may say that they are not. */
export const withEveryTable = (dice, query) => {
  const chosen = dice.some([...query.restrictions.keys()], 1, dice.pick([1, 2]))
  return {
    ...query,
    restrictions: query.restrictions.map((layer, index) => (chosen.includes(index) ? completed(dice, layer) : layer)),
    restrictOptions: query.restrictions.map((_, index) =>
      chosen.includes(index) ? { exhaustive: true } : dice.pick([{}, { exhaustive: false }, { exhaustive: false }])
    )
  }
}

/** Copies of such a query, in which an exhaustive restriction lacks `table`, and then several tables. */
export const withTablesLeftOut = (dice, query, table) =>
  [[table], dice.some(names, 2, 5)].map((leftOut) => {
    const index = dice.pick([...query.restrictions.keys()].filter((each) => query.restrictOptions[each].exhaustive))
    return {
      ...query,
      restrictions: query.restrictions.with(index, completed(dice, query.restrictions[index], leftOut))
    }
  })
