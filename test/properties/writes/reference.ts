/**
 * What a write means, worked out one row at a time on arrays. It goes through the input twice: first to find the rows
 * that it names and those that it takes away, and then to write. It carries on past a fault, and gives all that it met.
 */
import { Add, associations, defaults, fields, foreignKeys, isRelated, isVisible, rules } from "./schema.ts"

const listOf = (value) => (value === undefined ? [] : [value].flat())
const nestedIn = (table, input) =>
  Object.entries(associations[table]).flatMap(([name, each]) => (name in input ? [[each, input[name]]] : []))
const isParent = ({ kind }) => kind === "belongsTo" || kind === "polymorphic"
const columnsIn = (table, input) =>
  Object.keys(input).filter((name) => !(name in associations[table]) && name !== "through")

/** A parent's table, what is asked of it, and the type that the row then has. */
const parentOf = (association, input) => {
  if (association.kind === "belongsTo") return [association.table, input, {}]
  const [table] = Object.keys(input)
  return [table, input[table], { kind: association.tables[table] }]
}

/** `idOf(table, mark)` gives the id that the database has given a new row. */
export const applyWrite = (before, restriction, { args, method, table: root, where = {} }, idOf) => {
  const state = structuredClone(before)
  const faults = new Set<string>()
  const fail = (reason) => void faults.add(reason)
  const [named, moved, deleted, raised] = [new Set(), new Set(), new Set(), new Set()]
  const written = new Map()
  /** The row that each piece of the input has been found to mean. */
  const meant = new Map()
  const [removals, sweeps] = [[], []]

  const visible = (table) => state[table].filter((row) => isVisible(state, restriction, table, row))
  const related = (association, owner) =>
    owner === undefined ? [] : visible(association.table).filter((row) => isRelated(state, association, owner, row))
  const among = (rows, id) => {
    const row = rows.find((each) => each.id === id)
    named.add(row)
    return row ?? fail("NotFound")
  }

  const set = (table, row, values) => {
    if (deleted.has(row)) return fail("Conflict")
    for (const [name, value] of Object.entries(values))
      row[name] = value instanceof Add ? row[name] + value.amount : value
    if (!raised.has(row)) row.version++
    raised.add(row)
    written.set(row, table)
    expectConstraints(table, row)
  }
  const expectConstraints = (table, row) => {
    const isTaken = row.code !== null && state[table].some((other) => other !== row && other.code === row.code)
    if (row.n < 0 || isTaken) fail("ConstraintViolated")
  }
  const expectTargets = (table, values) => {
    for (const [key, target] of Object.entries(foreignKeys[table] ?? {})) {
      if ((values[key] ?? null) === null || visible(target).some(({ id }) => id === values[key])) continue
      fail(restriction[target] === undefined ? "ConstraintViolated" : "NotFound")
    }
  }
  const cleared = ({ key, type }) => ({ [key]: null, ...(type && { kind: null }) })

  const remove = (table, row) => {
    if (deleted.has(row)) return
    for (const association of Object.values(associations[table])) {
      if (association.kind === "manyToMany")
        state.taggings = state.taggings.filter((pair) => pair[association.key] !== row.id)
      if (association.onDelete === undefined) continue
      for (const child of state[association.table].filter(
        (each) => !each.gone && isRelated(state, association, row, each)
      )) {
        if (!isVisible(state, restriction, association.table, child)) fail("Forbidden")
        if (association.onDelete === "refuse") fail("Conflict")
        else if (association.onDelete === "delete") remove(association.table, child)
        else set(association.table, child, cleared(association))
      }
    }
    if (table === "likes") set(table, row, { gone: "deleted" })
    else state[table] = state[table].filter((each) => each !== row)
    deleted.add(row)
    written.delete(row)
  }
  const takeAway = (association, owner, row, how) => {
    const { key, kind, other, table } = association
    if (kind === "manyToMany")
      state.taggings = state.taggings.filter((pair) => pair[key] !== owner.id || pair[other] !== row.id)
    else if (how === "delete") remove(table, row)
    else if (how === "unlink") set(table, row, cleared(association))
    else fail("Conflict")
  }

  /** The first pass. `row` is `undefined` for one that is to be inserted. */
  const find = (table, row, input, isPatch = false) => {
    meant.set(input, row)
    named.add(row)
    if (isPatch && row !== undefined && "version" in input && input.version !== row.version) fail("Stale")
    for (const [association, given] of nestedIn(table, input)) {
      if (given === null) continue
      const [target, verbs, type] = isParent(association) ? parentOf(association, given) : [association.table, given]
      const own = isParent(association)
        ? visible(target).filter(({ id }) => id === row?.[association.key] && (type.kind ?? row.kind) === row.kind)
        : related(association, row)
      const linked = listOf(verbs.link).map((id) => among(visible(target), id))
      if (association.kind.startsWith("has")) for (const each of linked) moved.add(each)
      for (const each of listOf(verbs.insert)) find(target, undefined, each)
      const upserted = listOf(verbs.upsert).map((each) =>
        findUpsert(target, association.kind === "hasMany" ? own : visible(target), each)
      )
      const patches = association.kind.endsWith("Many")
        ? (verbs.update ?? [])
        : listOf(verbs.update).map((patch) => [own[0]?.id, patch])
      const updated = patches.map(([id, patch]) => find(target, among(own, id), patch, true))
      for (const how of ["delete", "unlink"]) {
        for (const each of (verbs[how] ?? []).map((id) => among(own, id))) {
          if (each !== undefined) removals.push(() => takeAway(association, row, each, how))
        }
      }
      const takesPlace = association.kind === "hasOne" && ("insert" in verbs || "link" in verbs)
      if (verbs.others === undefined && !takesPlace) continue
      // A pair is named only under its own owner, since a target may have many.
      const spared =
        association.kind === "manyToMany" ? new Set([...linked, ...upserted, ...updated]) : takesPlace ? moved : named
      sweeps.push(() =>
        own
          .filter((each) => !spared.has(each) && !deleted.has(each))
          .forEach((each) => takeAway(association, row, each, verbs.others))
      )
    }
    return row
  }
  const findUpsert = (table, reachable, input) =>
    find(
      table,
      reachable.find(({ code }) => code === input.code),
      input
    )

  /** The second pass: writes a row's parents, the row, and its children. */
  const write = (table, verb, input, { isPaired, overwrite, supplied, scope } = {}) => {
    let row = meant.get(input)
    // The patch of a row that was not found may have faults of its own.
    if (verb === "update") row ??= { ...defaults }
    const given = Object.fromEntries(
      columnsIn(table, input).flatMap((name) => (name === "version" ? [] : [[name, input[name]]]))
    )
    const fills = verb === "update" ? {} : { ...rules[restriction[table]]?.fills, ...scope }
    if (Object.keys(fills).some((name) => name in given && given[name] !== fills[name])) fail("Forbidden")
    const values = { ...given }
    let nests = false
    for (const [association, value] of nestedIn(table, input).filter(([each]) => isParent(each))) {
      if (value === null) {
        Object.assign(values, cleared({ ...association, type: association.tables }))
        continue
      }
      const [target, verbs, type] = parentOf(association, value)
      const [how] = ["insert", "upsert", "update", "link"].filter((each) => each in verbs)
      const id = how === "link" ? verbs.link : write(target, how, verbs[how], verbs)?.id
      if (how !== "update") Object.assign(values, { [association.key]: id, ...type })
    }
    const children = nestedIn(table, input).filter(([each]) => !isParent(each))
    for (const [, verbs] of children)
      nests ||= Object.entries(verbs).some(
        ([name, each]) => name !== "by" && name !== "overwrite" && listOf(each).length > 0
      )
    if (row === undefined) {
      if (verb === "upsert" && state[table].some(({ code }) => code === input.code)) fail("Conflict")
      expectTargets(table, given)
      const nulls = Object.fromEntries(Object.keys(fields[table]).map((name) => [name, null]))
      row = { id: idOf(table, input.mark), ...defaults, ...nulls, ...values, ...fills, ...supplied }
      state[table].push(row)
      raised.add(row)
      written.set(row, table)
      expectConstraints(table, row)
    } else {
      const isSet = ([name]) => verb === "update" || (name !== "code" && (overwrite?.includes(name) ?? true))
      const changes = Object.entries(values).filter(isSet)
      expectTargets(table, Object.fromEntries(Object.entries(given).filter(isSet)))
      // Through a junction, a patch that says nothing of the target itself only names the pair.
      const isOnlyThrough = isPaired && Object.keys(input).every((name) => name === "through")
      if (verb === "update" ? !isOnlyThrough : changes.length > 0 || nests) set(table, row, Object.fromEntries(changes))
    }
    for (const [association, verbs] of children) writeChildren(association, row, verbs)
    return row
  }
  const writeChildren = ({ key, kind, other, scope, table, type }, owner, verbs) => {
    const supplied = kind === "manyToMany" ? {} : { [key]: owner.id, ...type }
    const pair = (row, { through } = {}) => {
      if (kind !== "manyToMany" || row === undefined) return
      const found = state.taggings.find((each) => each[key] === owner.id && each[other] === row.id)
      if (found === undefined) state.taggings.push({ [key]: owner.id, [other]: row.id, place: null, ...through })
      else Object.assign(found, through)
    }
    const patches = kind === "hasOne" ? listOf(verbs.update) : (verbs.update ?? []).map(([, patch]) => patch)
    for (const patch of patches) pair(write(table, "update", patch, { isPaired: kind === "manyToMany" }), patch)
    for (const row of listOf(verbs.link).map((id) =>
      [...named].find((each) => each?.id === id && tableOf.get(each) === table)
    )) {
      if (kind === "manyToMany") pair(row)
      else if (row !== undefined && Object.entries(supplied).some(([name, value]) => row[name] !== value))
        set(table, row, supplied)
    }
    for (const verb of ["upsert", "insert"]) {
      for (const each of listOf(verbs[verb])) pair(write(table, verb, each, { ...verbs, supplied, scope }), each)
    }
  }

  const tableOf = new Map(Object.keys(fields).flatMap((table) => state[table].map((row) => [row, table])))
  const chosen = visible(root).filter((row) => Object.entries(where).every(([name, value]) => row[name] === value))
  const verb = method.replace(/Many|All/, "")
  const items = method.endsWith("Many") ? args[0] : verb === "update" ? [args] : [args[0]]
  let rows
  if (verb === "delete") {
    rows = (method === "deleteAll" ? chosen : items.map((id) => among(chosen, id))).filter(Boolean)
    for (const row of rows) remove(root, row)
  } else {
    const pairs = method === "updateAll" ? chosen.map(({ id }) => [id, { ...args[0] }]) : items
    const inputs = verb === "update" ? pairs.map(([, patch]) => patch) : items
    inputs.forEach((input, index) =>
      verb === "upsert"
        ? findUpsert(root, chosen, input)
        : find(root, verb === "update" ? among(chosen, pairs[index][0]) : undefined, input, true)
    )
    for (const each of [...removals, ...sweeps]) each()
    rows = inputs.map((input) => write(root, verb, input, verb === "upsert" ? args[1] : {}))
  }
  for (const [row, table] of written) if (!isVisible(state, restriction, table, row)) fail("Forbidden")
  return faults.size > 0 ? { faults: [...faults], state: before } : { faults: [], state, ids: rows.map(({ id }) => id) }
}
