/**
 * Generates a write for tables as they stand. Most of its keys are right, and a few are of other owners, withheld or of
 * no row. It names a stored row only once, so that the order of its parts has no bearing on what it means.
 */
import { Add, associations, fields, foreignKeys, isRelated, isVisible, rules } from "./schema.ts"

export const generateRestriction = ({ chance, pick }) =>
  Object.fromEntries(
    Object.keys(fields).flatMap((table) =>
      chance(0.7)
        ? [[table, pick(["tenant", "hidden", "hidden", "small", ...(table === "comments" ? ["underPost"] : [])])]]
        : []
    )
  )

/** The associations that rows are written through, by table, at the root and below it. */
const atRoot = {
  users: ["posts", "profile"],
  posts: ["author", "comments", "likes", "tags"],
  comments: ["author", "under"],
  tags: ["posts"],
  likes: ["subject"]
}
const below = {
  "users.posts": ["comments", "likes", "tags"],
  "posts.author": ["profile"],
  "posts.comments": ["author"]
}

/** `fresh` gives a text that it has not given before. */
export const generateWrite = (dice, state, restriction, fresh) => {
  const { chance, int, maybe, oneOf, pick, shuffle, times } = dice
  const used = new Set()
  const errs = chance(0.3)
  const mistake = () => errs && chance(0.15)
  const visible = (table) => state[table].filter((row) => isVisible(state, restriction, table, row))
  const shuffled = (object) => Object.fromEntries(shuffle(Object.entries(object)))

  /** From none to `most` of the rows, which nothing else then names. */
  const take = (table, rows, most, least = 0) =>
    times(least, most, () => {
      const row = pick((mistake() ? state[table] : rows).filter((each) => !used.has(each)))
      used.add(row)
      return row
    }).filter(Boolean)
  const keyIn = (table) =>
    mistake() ? pick([9999, ...state[table].map(({ id }) => id)]) : (pick(visible(table))?.id ?? 9999)

  const columns = (table, isPatch, scope) => ({
    ...maybe(0.5, "n", () =>
      mistake()
        ? pick([-9, 7])
        : isPatch && chance(0.5)
          ? new Add(int(0, 1))
          : int(0, restriction[table] === "small" ? 4 : 6)
    ),
    ...(restriction[table] !== "hidden" &&
      maybe(0.4, "tenant", () => (mistake() ? 1 : (rules[restriction[table]]?.fills.tenant ?? int(1, 2))))),
    ...(table === "comments" && maybe(0.4, "state", () => (scope && !mistake() ? scope.state : pick(["pinned", null]))))
  })

  /** `row` is the stored row that the input means, if there is one. */
  const inputFor = (table, verb, row, path, scope) => {
    const input = columns(table, verb === "update", scope)
    if (verb === "update") Object.assign(input, row && maybe(0.3, "version", () => row.version + Number(mistake())))
    else input.mark = fresh()
    if (verb === "upsert") input.code = row?.code ?? fresh()
    else if (chance(0.7)) input.code = fresh()
    const names = path === undefined ? (atRoot[table] ?? []) : (below[path] ?? [])
    for (const usual of names.filter(() => chance(path === undefined ? 0.55 : 0.3))) {
      const name = usual === "comments" && chance(0.25) ? "pinned" : usual
      const association = associations[table][name]
      const inner = path === undefined && verb !== "upsert" ? `${table}.${name}` : "deep"
      if (association.kind === "belongsTo" && chance(0.3))
        input[association.key] = chance(0.2) ? null : keyIn(association.table)
      else input[name] = through(association, verb, row, inner)
    }
    if (table === "profiles" && path === undefined && chance(0.3)) input.owner = mistake() ? 9999 : null
    return shuffled(input)
  }

  const upsertOptions = () => ({ by: "code", ...maybe(0.4, "overwrite", () => pick([[], ["n"], ["n", "mark"]])) })
  const upsertOf = (table, reachable, path, scope) => {
    const [row] = chance(0.6) ? take(table, reachable, 1, 1) : []
    return inputFor(table, "upsert", row?.code ? row : undefined, path, scope)
  }

  const parent = (table, verb, current, path) =>
    oneOf(
      [2, () => ({ link: keyIn(table) })],
      [2, () => ({ insert: inputFor(table, "insert", undefined, path) })],
      [2, () => ({ upsert: upsertOf(table, visible(table), "deep"), ...upsertOptions() })],
      [
        verb === "update" && (current ? !used.has(current) : mistake()) && 2,
        () => (used.add(current), { update: inputFor(table, "update", current, "deep") })
      ]
    )

  const through = (association, verb, owner, path) => {
    const { key, kind, scope, table } = association
    if (kind === "belongsTo" || kind === "polymorphic") {
      if (chance(0.15)) return null
      const target = table ?? pick(["posts", "users"])
      const isOfType = table !== undefined || association.tables[target] === owner?.kind
      const verbs = parent(
        target,
        verb,
        state[target].find(({ id }) => isOfType && id === owner?.[key]),
        path
      )
      return table === undefined ? { [target]: verbs } : verbs
    }
    const own = owner === undefined ? [] : visible(table).filter((row) => isRelated(state, association, owner, row))
    const insert = () => inputFor(table, "insert", undefined, path, scope)
    const others = (probability) =>
      maybe(probability, "others", () => (kind === "manyToMany" ? "unlink" : pick(["delete", "unlink"])))
    if (kind === "hasOne") {
      const [linked] = chance(0.3) ? take(table, visible(table), 1, 1) : []
      if (linked !== undefined) return { link: linked.id, ...others(0.8) }
      const [edited] = verb === "update" && own.length === 1 && chance(0.4) && !used.has(own[0]) ? own : []
      used.add(edited)
      return edited
        ? { update: inputFor(table, "update", edited, path), ...others(0.3) }
        : { insert: insert(), ...others(0.8) }
    }
    const junction = (input) => ({
      ...input,
      ...(kind === "manyToMany" && maybe(0.5, "through", () => ({ place: int(1, 9) })))
    })
    const keys = (rows) => take(table, rows, 2).map(({ id }) => id)
    const isPatch = verb === "update"
    return shuffled({
      ...(isPatch &&
        maybe(0.5, "update", () =>
          take(table, own, 2).map((row) => [row.id, junction(inputFor(table, "update", row, path))])
        )),
      ...(isPatch && maybe(0.25, "unlink", () => keys(own))),
      ...(isPatch && kind === "hasMany" && maybe(0.25, "delete", () => keys(own))),
      ...(chance(0.3) && {
        upsert: times(1, 2, () => junction(upsertOf(table, kind === "hasMany" ? own : visible(table), "deep", scope))),
        ...upsertOptions()
      }),
      ...maybe(0.4, "link", () => keys(chance(0.5) ? own : visible(table))),
      ...maybe(0.6, "insert", () => times(0, 3, () => junction(insert()))),
      ...others(0.35)
    })
  }

  const table = pick(["users", "users", "posts", "posts", "posts", "posts", "comments", "tags", "likes", "profiles"])
  const where = chance(0.2) ? { n: 2 } : {}
  const chosen = visible(table).filter((row) => mistake() || row.n === (where.n ?? row.n))
  const call = (verb, items, ...rest) =>
    items.length === 1 && chance(0.7)
      ? { table, where, method: verb, args: [...(verb === "update" ? items[0] : items), ...rest] }
      : { table, where, method: `${verb}Many`, args: [items, ...rest] }
  const isFull = state[table].length > 8
  const [key] = Object.entries(table === "profiles" ? {} : (foreignKeys[table] ?? {}))
  return oneOf(
    [
      isFull ? 1 : 5,
      () =>
        call(
          "insert",
          times(1, 3, () => inputFor(table, "insert"))
        )
    ],
    [
      chosen.length > 0 && 9,
      () =>
        call(
          "update",
          take(table, chosen, 3, 1).map((row) => [row.id, inputFor(table, "update", row)])
        )
    ],
    [
      3,
      () =>
        call(
          "upsert",
          times(1, 3, () => upsertOf(table, chosen)),
          upsertOptions()
        )
    ],
    [
      chosen.length > 0 && (isFull ? 3 : 1),
      () =>
        call(
          "delete",
          take(table, chosen, 2, 1).map(({ id }) => id)
        )
    ],
    [
      chosen.length > 0,
      () => ({
        table,
        where,
        method: "updateAll",
        args: [{ ...columns(table, true), ...(key && maybe(0.3, key[0], () => keyIn(key[1]))) }]
      })
    ],
    [isFull, () => ({ table, where: { n: int(0, 4) }, method: "deleteAll", args: [] })]
  )
}
