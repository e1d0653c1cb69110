/** Rows drawn from small pools of values, so that ties are common. Foreign keys may be NULL or dangle. */
import { BigDecimal } from "effect"
import { Caseless, fieldsOf, labels, typeOf, uuidOf } from "../model.ts"

const pools = {
  int: [-3, 0, 1, 1, 2, 2, 3, 10],
  natural: [0, 1, 1, 2, 2, 3, 10, 4294967293],
  uuid: [-3, 0, 1, 2, 3, 10].map(uuidOf),
  enum: labels,
  char: labels,
  caseless: labels.map((word) => new Caseless(word[0].toUpperCase() + word.slice(1))),
  bigint: [-1n, 0n, 2n, 10n, 2n ** 53n, 2n ** 53n + 1n],
  float: [-1.5, 0, 0.25, 1, 2, 10.5],
  decimal: ["-2.50", "0.00", "0.10", "0.20", "9.99", "10.00", "1234567890123456789.01"].map(
    BigDecimal.fromStringUnsafe
  ),
  text: ["", "a", "A", "a ", "ab", "Ab", "b", "a%", "a_", "o'k", "b\\", "é"],
  boolean: [true, false],
  timestamp: ["1969-12-31T23:59:59.999Z", "2024-02-29T00:00:00Z", "2024-02-29T00:00:00.001Z", "2031-07-01T12:30Z"].map(
    (text) => new Date(text)
  ),
  "text[]": [[], ["a"], ["A"], ["a", "b"], ["b", "a", "a"], ["a,b", 'q"', "NULL"]],
  "int[]": [[], [1], [1, 2], [2, 2, 3], [10]],
  jsonStruct: [
    { theme: "a", font: null, dark: true, scales: [] },
    { theme: "A", font: { size: 10 }, dark: false, scales: [1, 0.25], seen: new Date("2024-03-10T10:00:00.001Z") },
    { theme: "null", font: { size: 9 }, dark: true, scales: [1, 10.5, 3], seen: new Date("1999-12-31T23:59:59Z") },
    { theme: 'é"\\', font: { size: -1 }, dark: false, scales: [0, 2] },
    { theme: "a ", font: { size: 2 }, dark: false, scales: [2] }
  ],
  json: [
    {},
    { a: 1 },
    { a: "1" },
    { a: 1, b: null },
    { a: [1] },
    { a: [1, 2], b: { c: true } },
    { b: { c: true, d: "x" } },
    [],
    [1, { a: 1, b: 2 }],
    [{ a: 1 }]
  ]
}

export const drawValue = (dice, declared) =>
  declared.endsWith("?") && dice.chance(0.25) ? null : dice.pick(pools[typeOf(declared)])

const keys = {
  int: [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 20, 21, 100, 101, 102, 2147483647],
  bigint: [0n, 1n, 2n, 3n, 4n, 9n, 10n, 11n, 3000000000n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 53n + 2n],
  text: ["", "a", "A", "a ", "b", "a,b", 'q"', "NULL", "{x}", "1", "01", "é\\"]
}

/** `empty` names tables without rows. `faulty` data also has cycles, unknown types and missing required rows. */
export const generateData = (dice, { empty, faulty }) => {
  const fill = (table, given) =>
    (empty.includes(table) ? [] : given).map((row) => ({
      ...Object.fromEntries(Object.entries(fieldsOf(table)).map(([name, type]) => [name, drawValue(dice, type)])),
      ...row
    }))
  const ids = (type, min, max) => dice.some(keys[type], min, max).map((id) => ({ id }))
  // Early rows are chosen more often, so that some lists are long and others empty.
  const favour = (rows) => rows[Math.min(dice.int(0, rows.length - 1), dice.int(0, rows.length - 1))]
  const point = (rows, dangling, field = "id") =>
    dice.chance(0.1) ? null : rows.length === 0 || dice.chance(0.07) ? dangling : favour(rows)[field]
  // Pointing only at earlier rows makes a forest.
  const above = (rows, index) => (faulty ? rows : rows.slice(Math.max(0, index - 3), index))
  const forest = (rows, field) => rows.map((row, index) => ({ ...row, [field]: point(above(rows, index), 99) }))
  const unique = (rows) => [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()]

  const codes = dice.some(keys.text, 4, 4)
  const teamKey = () => ({ tenant: dice.int(1, 2), code: dice.pick(codes) })
  const teams = fill(
    "teams",
    unique(dice.times(7, 10, teamKey)).map((team) => ({
      ...team,
      parentCode: dice.pick(above(codes, codes.indexOf(team.code))) ?? null
    }))
  )
  const handles = dice.shuffle(keys.text)
  const users = fill(
    "users",
    forest(ids("int", 6, 9), "bossId").map((user, index) => ({
      ...user,
      handle: dice.chance(0.15) ? null : handles[index],
      teamTenant: dice.pick([1, 1, 1, 2, 2, null]),
      teamCode: dice.pick([...codes, ...codes, null])
    }))
  )
  const posts = fill(
    "posts",
    ids("bigint", 7, 11).map((post) => ({
      ...post,
      userId: faulty && dice.chance(0.3) ? 99 : (favour(users)?.id ?? 99),
      editorHandle: point(users, "nobody", "handle")
    }))
  )
  const comments = fill(
    "comments",
    forest(ids("int", 14, 20), "parentId").map((comment) => ({
      ...comment,
      postId: point(posts, 99n),
      authorId: point(users, 99)
    }))
  )
  const tags = fill("tags", ids("text", 4, 7))
  const pair = () => ({ postId: point(posts, 99n), tagId: point(tags, "none") })
  const repeated = dice.times(3, 3, pair)
  const postTags = fill(
    "postTags",
    ids("int", 18, 20).map((link) => ({ ...link, ...(dice.chance(0.4) ? dice.pick(repeated) : pair()) }))
  )
  const follows = fill(
    "follows",
    users.flatMap(({ id }, index) =>
      dice.some([...above(users, index), { id: 99 }], 1, 3).map((user) => ({ followerId: id, followeeId: user.id }))
    )
  )
  const seats = fill("seats", unique(dice.times(12, 18, () => ({ userId: point(users, 99) ?? 98, ...teamKey() }))))
  const assets = fill(
    "assets",
    ids("int", 8, 12).map((asset) => ({
      ...asset,
      ownerId: point(users, 99),
      ...(dice.chance(0.5)
        ? { kind: "image", tagId: point(tags, "none"), seconds: null, postId: null }
        : { kind: "video", postId: point(posts, 99n), width: null, tagId: null })
    }))
  )
  const subjects = { User: users, Comment: comments, Asset: assets }
  const notes = fill(
    "notes",
    ids("int", 14, 20).map((note) => {
      if (faulty && dice.chance(0.08)) return { ...note, subjectType: "Unheard", subjectId: 1 }
      const type = dice.pick(Object.keys(subjects))
      return { ...note, subjectType: dice.chance(0.08) ? null : type, subjectId: point(subjects[type], 99) }
    })
  )
  const data = { users, posts, comments, tags, postTags, follows, teams, seats, notes, assets }
  return Object.fromEntries(Object.entries(data).map(([table, rows]) => [table, dice.shuffle(rows)]))
}
