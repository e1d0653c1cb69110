import { Schema } from "effect"
import { Fragment } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { expect } from "vitest"
import { day, idsOf, idsUnder, pluck, reasonOf, suite } from "../support/index.ts"
import { db, seedBlog } from "./blog.ts"

const { column, identifier, sql } = Fragment
const length = sql`length(${column("title")})`

suite("fragments", seedBlog, (test, database) => {
  test("a fragment is a filter, and its values are bound", function* () {
    const { result, statements } = yield* recordStatements(idsOf(db.posts.where(sql`${length} + ${4321} > ${4326}`)))
    expect(result).toEqual([5])
    expect(statements[0].sql).not.toMatch(/432[16]/)
    expect(statements[0].parameters.map(Number)).toEqual([4321, 4326])
  })

  test("a fragment keeps to itself beside other conditions, and NOT gives the other rows", function* () {
    const extremes = sql`${column("views")} = ${0} OR ${column("views")} = ${30}`
    expect(yield* idsOf(db.posts.where(extremes).where({ userId: 1 }))).toEqual([2])
    expect(yield* idsOf(db.posts.where({ NOT: sql`${column("deletedAt")} > ${column("createdAt")}` }))).toEqual([
      1, 3, 5
    ])
  })

  test("a fragment binds dates, booleans, bigints and fractions", function* () {
    expect(yield* idsOf(db.posts.where(sql`${column("createdAt")} >= ${day(4)}`))).toEqual([4, 5])
    expect(yield* idsOf(db.comments.where(sql`${column("published")} = ${false}`))).toEqual([2, 5])
    expect(yield* idsOf(db.posts.where(sql`${column("views")} = ${20n}`))).toEqual([3])
    expect(yield* idsOf(db.posts.where(sql`${column("views")} * ${0.5} > ${12.5}`))).toEqual([2, 4])
  })

  test("a fragment is a sort key, at the root and under a limit for each parent", function* () {
    expect(yield* idsOf(db.posts.orderBy({ sql: length, direction: "desc" }, { id: "desc" }))).toEqual([5, 4, 3, 1, 2])
    const nearest = db.users.withColumns({
      posts: { orderBy: { sql: sql`abs(${column("views")} - ${19})` }, limit: 2 }
    })
    expect(yield* idsUnder("posts", nearest)).toEqual([[3, 1], [4, 5], [], []])
  })

  test("a fragment is a computed field, decoded by its Schema", function* () {
    const query = db.posts.compute({
      size: { sql: length, schema: Schema.Int },
      popular: { sql: sql`${column("views")} > ${15}`, schema: Schema.Boolean }
    })
    expect(yield* pluck("popular", query)).toEqual([false, true, true, true, false])
    expect(yield* pluck("size", query.where({ popular: true }).orderBy({ size: "desc" }))).toEqual([5, 5, 4])
    const wrong = db.posts.compute({ size: { sql: length, schema: Schema.Literal(5) } })
    expect(yield* reasonOf(wrong)).toMatchObject({ _tag: "DecodeFailed", column: "size" })
  })

  test("a column in a fragment belongs to the row that it is used on", function* () {
    const even = sql`${column("id")} % 2 = 0`
    expect(yield* idsOf(db.users.where({ AND: [even], posts: { some: even } }))).toEqual([2])
    expect(yield* idsUnder("posts", db.users.where(even).preload({ posts: { where: even } }))).toEqual([[4], []])
  })

  test("an identifier is quoted", function* () {
    const tagged = sql`${column("id")} IN (SELECT ${identifier("post_id")} FROM ${identifier("post_tags")})`
    expect(yield* idsOf(db.posts.where(tagged))).toEqual([1, 2, 4])
    const name = identifier('a"b`c.d')
    expect(
      yield* idsOf(db.posts.where(sql`${column("id")} = (SELECT ${name}.n FROM (SELECT 3 AS n) ${name})`))
    ).toEqual([3])
  })

  test("an object or a list from a request is not left for the driver to interpret", function* () {
    expect(yield* reasonOf(db.posts.where(sql`${column("id")} = ${{ id: 1 }}`))).toMatchObject({ _tag: "InvalidSpec" })
    if (database.dialect === "pg") {
      expect(yield* idsOf(db.posts.where(sql`${column("id")} = ANY(${[1, 2]})`))).toEqual([1, 2])
    } else {
      const { _tag } = yield* reasonOf(db.posts.where(sql`${column("id")} IN (${[1, 2]})`))
      expect(["InvalidSpec", "Unsupported"]).toContain(_tag)
    }
  })

  test("hostile text stays text", function* () {
    for (const text of ["' OR '1'='1", "x'); DELETE FROM posts; --", "\\' OR 1=1 -- ", '$1 ? :a /* `"']) {
      expect(yield* db.posts.where(sql`${column("title")} = ${text}`)).toEqual([])
      const echo = db.posts.limit(1).compute({ echo: { sql: sql`${text}`, schema: Schema.String } })
      expect(yield* pluck("echo", echo)).toEqual([text])
    }
    expect(yield* db.posts.count()).toBe(5)
  })
})
