/** Pages, as slices of the query's rows. A cursor is the index of its row. */
import { listOf } from "../model.ts"
import { outline, routes } from "../routes.ts"
import { sortKeys } from "./rows.ts"
import { equal } from "./values.ts"

/** The cursor of an empty page, which has no row. It lies before the first row and after the last. */
const outside = "outside"

const pageOf = (rows, options) => {
  const { after = null, before = null, cursors, fromEnd, size } = options
  const isBackward = fromEnd || before !== null
  const all = [...rows.keys()]
  const cursor = isBackward ? before : after
  const hasRow = cursor !== null && cursor !== outside
  const beyond = hasRow ? all.filter((index) => (isBackward ? index < cursor : index > cursor)) : all
  const indexes = isBackward ? beyond.slice(-size) : beyond.slice(0, size)
  const hasMore = beyond.length > size
  const page = {
    rows: indexes.map((index) => rows[index]),
    next: (isBackward ? hasRow : hasMore) ? (indexes.at(-1) ?? outside) : null,
    previous: (isBackward ? hasMore : hasRow) ? (indexes[0] ?? outside) : null,
    ...(cursors && { cursors: indexes })
  }
  const enumerable = ["before", "fromEnd", "cursors"].some((name) => name in options)
  return Object.defineProperty(page, "previous", { enumerable })
}

const notePage = (view, { after, before, fromEnd, size }, page) => {
  const side =
    before !== undefined ? "before" : after !== undefined ? "after" : fromEnd ? "from the end" : "at the start"
  const fullness = page.rows.length === 0 ? "empty" : page.rows.length < size ? "short" : "full"
  view.note(`${fullness} page ${side}`)
  if (before === outside || after === outside) view.note(`page ${side} an empty one`)
  if (page.cursors?.length > 1) view.note(`cursors ${side}`)
  if (page.previous !== null && !Object.keys(page).includes("previous")) view.note("unlisted previous")
}

/** Notes what puts each item after the one before it, which is what a cursor between the two must hold. */
export const noteOrder = (view, items, orderBy) => {
  for (const [index, item] of items.slice(1).entries()) {
    const keys = listOf(orderBy).flatMap((sort) => sortKeys(view, item.table, sort))
    const position = keys.findIndex(([read]) => !equal(read(items[index]), read(item)))
    if (position === -1) {
      view.note(keys.length === 0 ? "ordered by the key alone" : "ordered by the key after a tie")
      continue
    }
    const [read, direction, source] = keys[position]
    view.note(`ordered by ${source}`)
    if (position > 0) view.note("ordered by a later sort")
    if (read(items[index]) === null || read(item) === null) view.note(`ordered NULL ${direction}`)
  }
}

/** The outline of each page on the route that a `run` term names. */
export const travel = (view, rows, { args, name }) => {
  const pages = []
  const route = routes[name](...args)
  for (let step = route.next(); !step.done; step = route.next(pages.at(-1))) {
    pages.push(pageOf(rows, step.value))
    notePage(view, step.value, pages.at(-1))
  }
  return pages.map(outline)
}
