/**
 * Ways through a query's pages, which the library and the reference both take. A route yields the options of each page
 * and is given that page. It never looks inside a cursor, so each side can have cursors of its own kind.
 */

const sides = { next: "after", previous: "before" }

/** Follows `link` from a page until it is null, and gives each page on the way, that one included. */
function* follow(page, link, options) {
  const pages = [page]
  while (pages.at(-1)[link] !== null) pages.push(yield { ...options, [sides[link]]: pages.at(-1)[link] })
  return pages
}

/** From the start to the end, or with `fromEnd` from the end to the start. */
function* cross(options) {
  return yield* follow(yield options, options.fromEnd ? "previous" : "next", options)
}

export const routes = {
  /** Crosses the pages, and then turns round and goes back with other options. */
  *thereAndBack(there, back) {
    const pages = yield* cross(there)
    yield* follow(pages.at(-1), there.fromEnd ? "next" : "previous", back)
  },

  /** Crosses the pages, and then takes the page on each side of each row. From an empty one it steps back. */
  *aroundEachRow(there, around) {
    const pages = yield* cross({ ...there, cursors: true })
    for (const cursor of pages.flatMap(({ cursors }) => cursors)) {
      const after = yield { ...around, after: cursor }
      if (after.rows.length === 0) yield { ...around, before: after.previous }
      const before = yield { ...around, before: cursor }
      if (before.rows.length === 0) yield { ...around, after: before.next }
    }
  }
}

/** What the two sides must agree on. A cursor is proved by the page that it leads to. */
export const outline = (page) =>
  Object.freeze({
    rows: page.rows,
    hasNext: page.next !== null,
    hasPrevious: page.previous !== null,
    cursorCount: page.cursors?.length,
    listed: Object.keys(page).toSorted().join()
  })
