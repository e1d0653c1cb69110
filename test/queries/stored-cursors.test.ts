/** Users store cursors. These were written by the first release, and every later one must open them: never edit one. */
import { Fragment } from "effect-preload"
import { expect } from "vitest"
import { ids, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

/** Each is the cursor after a query's first two rows, and `rest` the rows that follow. */
const version1 = {
  "the primary key": {
    query: db.posts,
    rest: [3, 4, 5],
    pg: "1.WyIzaGQ2M3UiLFsyXV0.1tacuq9",
    sqlite: "1.WyIzaGQ2M3UiLFsyXV0.1tacuq9",
    mysql: "1.WyIzaGQ2M3UiLFsiMiJdXQ.1t46zia"
  },
  text: {
    query: db.posts.orderBy({ title: "desc" }),
    rest: [4, 2, 1],
    pg: "1.WyIxYWJma2VtIixbIkVwc2lsb24iLDVdXQ.1hwv8od",
    sqlite: "1.WyIxYWJma2VtIixbIkVwc2lsb24iLDVdXQ.1hwv8od",
    mysql: "1.WyIxYWJma2VtIixbIkVwc2lsb24iLCI1Il1d.s2hzmn"
  },
  "a null and a time": {
    query: db.posts.orderBy({ deletedAt: "desc", createdAt: "asc" }),
    rest: [5, 2, 4],
    pg: "1.WyIxZnZlaHlnIixbbnVsbCwiMjAyNC0wMS0wM1QwMDowMDowMCswMDowMCIsM11d.g9mrsz",
    sqlite: "1.WyIxZnZlaHlnIixbbnVsbCwiMjAyNC0wMS0wM1QwMDowMDowMC4wMDBaIiwzXV0.16ez1un",
    mysql: "1.WyIxZnZlaHlnIixbbnVsbCwiMjAyNC0wMS0wMyAwMDowMDowMC4wMDAwMDAiLCIzIl1d.15r8t7o"
  },
  "a count": {
    query: db.posts.compute({ n: { count: "comments" } }).orderBy({ n: "desc" }),
    rest: [2, 3, 5],
    pg: "1.WyIxN29vZXNkIixbeyJiaWdpbnQiOiIyIn0sNF1d.1j3t6aa",
    sqlite: "1.WyIxN29vZXNkIixbMiw0XV0.97s5zn",
    mysql: "1.WyIxN29vZXNkIixbIjIiLCI0Il1d.mvxupj"
  },
  "a boolean of a to-one": {
    query: db.posts.orderBy({ latest: { published: "asc" } }),
    rest: [2, 3, 5],
    pg: "1.WyIxc3E5bTFwIixbZmFsc2UsNF1d.18n3m9j",
    sqlite: "1.WyIxc3E5bTFwIixbMCw0XV0.zhxpuk",
    mysql: "1.WyIxc3E5bTFwIixbMCwiNCJdXQ.svf0cn"
  },
  "a fragment": {
    query: db.posts.orderBy({ sql: Fragment.sql`length(${Fragment.column("title")})` }),
    rest: [3, 4, 5],
    pg: "1.WyIxZTk0M2R4IixbIjUiLDFdXQ.1qv7flw",
    sqlite: "1.WyIxZTk0M2R4IixbNSwxXV0.725h2e",
    mysql: "1.WyIxZTk0M2R4IixbIjUiLCIxIl1d.p0ob41"
  }
}

suite("stored cursors", seedBlog, (test, { dialect }) => {
  for (const [title, { query, rest, [dialect]: after }] of Object.entries(version1)) {
    test(`version 1, sorted by ${title}, still opens in both directions`, function* () {
      expect(ids((yield* query.page({ size: 9, after })).rows)).toEqual(rest)
      expect((yield* query.page({ size: 9, before: after })).rows).toEqual(yield* query.limit(1))
    })
  }
})
