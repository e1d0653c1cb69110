import { PgClient } from "@effect/sql-pg"
import { layer } from "@effect/vitest"
import { Effect, Layer, Record } from "effect"
import { Load, Plan } from "effect-preload"
import { Reactivity } from "effect/reactivity"
import { SqlClient } from "effect/sql"
import { inspect } from "node:util"
import { generateQuery } from "./generate/query.ts"
import { modes } from "./generate/spec.ts"
import { build, columnName } from "./harness/library.ts"
import { assertSame, definitionsIn, holds, timeout, Violation } from "./harness/property.ts"
import { extrasOf, hiddenBy, isPlain, tables, Term, variantsOf } from "./model.ts"
import { includesOf, junctionFields, loadedKeys, readCalls, readNode, shownFields, usualOf } from "./reference/spec.ts"

/** `Plan.explain` asks a client for its dialect, and for nothing else. */
const offline = Layer.effect(
  SqlClient.SqlClient,
  SqlClient.make({
    acquirer: Effect.die("The planner asked for a connection"),
    compiler: PgClient.makeCompiler(),
    spanAttributes: []
  })
).pipe(Layer.provide(Reactivity.layer))

const explain = (world, query) =>
  Effect.forEach(["single", "separate"], (strategy) =>
    Effect.provideService(Plan.explain(build(world, query)), Load.Strategy, strategy)
  )

/** Each node of the query's plan, beside what the reference says that it was asked for and which keys it needs. */
const nodesOf = (world, query) => {
  const view = { world, layers: query.restrictions }
  const visit = (plan, table, node, association?) => {
    const fields = (each, keys) => variantsOf(table).flatMap((variant) => shownFields(view, table, variant, each, keys))
    const inJunction = (each) =>
      "through" in node ? junctionFields(view, association, each).map((name) => `through.${name}`) : []
    const own = association ? loadedKeys(world, association, node) : []
    const keys = [...fields({ ...node, keep: [] }, own), ...inJunction({ mode: "withColumns", through: [] })]
    const asked = [
      ...fields(node, []).filter((name) => node.keep.includes(name)),
      ...inJunction(node).filter((name) =>
        readNode(association.through, node.mode, node.through).keep.includes(name.slice("through.".length))
      )
    ]
    const inner = includesOf(world, table, node).flatMap(({ association, name, nodes }) =>
      Object.entries(nodes).map(([target, each]) => ({ association, name, target, node: each }))
    )
    assertSame(
      "The plan has other nodes than the spec",
      plan.children.map((child) => `${child.name} ${child.table}`).toSorted(),
      inner.map(({ name, target }) => `${name} ${target}`).toSorted()
    )
    const below = inner.flatMap((each) => {
      const child = plan.children.find(({ name, table }) => name === each.name && table === each.target)
      return visit(child, each.target, each.node, each.association)
    })
    return [{ plan, node, asked, keys }, ...below]
  }
  return visit(Plan.make(build(world, query)), query.table, readCalls(query))
}

const without = (names, ...others) => names.filter((name) => !others.flat().includes(name))

/** The query in one call of `mode`. Where `withColumns` lists a set, `withoutColumns` lists its complement. */
const rewrite = (world, query, mode) => {
  const isHidden = hiddenBy(query.restrictions)
  const list = (table, { keep }) =>
    usualOf(table).filter((name) => !isHidden(table, name) && keep.includes(name) === (mode === "withColumns"))
  const added = (table, { keep }) => extrasOf(table).filter((name) => keep.includes(name))
  const choice = (table, node) => ({
    [mode === "preload" ? "omit" : "columns"]: list(table, node),
    add: added(table, node)
  })
  const write = (table, node, junction?) => {
    const { columns: _a, includes: _b, keep: _c, mode: _d, omit: _e, ...options } = node
    const through = "through" in node && { through: choice(junction, readNode(junction, node.mode, node.through)) }
    return { ...options, ...through, ...choice(table, node), include: spec(table, node) }
  }
  const spec = (table, node) =>
    Object.fromEntries(
      includesOf(world, table, node).map(({ association: { target, through }, name, nodes }) => [
        name,
        target
          ? write(target, nodes[target], through)
          : { from: node.includes[name].written.from ?? name, on: Record.map(nodes, (each, of) => write(of, each)) }
      ])
    )
  const root = readCalls(query)
  const others = query.calls.filter(({ name }) => ![...modes, "columns", "omit", "add"].includes(name))
  const own = new Term(mode === "withColumns" ? "columns" : "omit", ...list(query.table, root))
  return {
    ...query,
    calls: [...others, own, new Term("add", ...added(query.table, root)), new Term(mode, spec(query.table, root))]
  }
}

/** A spec with its keys and its lists of columns backwards. The order within a filter, a sort or `compute` stays. */
const reversed = (value) => {
  if (!isPlain(value)) return Array.isArray(value) ? value.toReversed() : value
  const entries = Object.entries(value).toReversed()
  const stays = ["where", "orderBy", "compute"]
  return Object.fromEntries(entries.map(([key, inner]) => [key, stays.includes(key) ? inner : reversed(inner)]))
}

const statementsOf = (plan) => [plan.sql ?? [], ...plan.children.map(statementsOf)].flat()

const checks = {
  "keys are closed: a node has its own, its parent's and its children's": function* (world, query) {
    for (const { keys, plan } of nodesOf(world, query)) {
      assertSame(
        `Keys are missing`,
        { path: plan.path, missing: without(keys, plan.columns) },
        { path: plan.path, missing: [] }
      )
    }
  },

  "a node has the columns asked for, and no others but keys": function* (world, query) {
    for (const { asked, keys, plan } of nodesOf(world, query)) {
      const listed = (names) => ({ path: plan.path, names: [...new Set(names)].toSorted() })
      assertSame("The columns are wrong", listed(plan.columns), listed([...asked, ...keys]))
      assertSame("The added keys are wrong", listed(plan.addedKeys), listed(without(keys, asked)))
    }
  },

  "a column that is not loaded, matched, filtered or sorted on is nowhere in the SQL": function* (world, query) {
    const nodes = nodesOf(world, query)
    const written = inspect([query.calls, query.restrictions], { depth: null })
    const conditions = inspect(
      [
        nodes.map(({ node }) => [node.where, node.orderBy, node.compute]),
        query.restrictions.map((layer) => Object.values(layer).map(({ where }) => where)),
        world.scopes,
        definitionsIn(world, written)
      ],
      { depth: null, maxStringLength: null }
    )
    const loaded = nodes.flatMap(({ asked, keys }) => [...asked, ...keys].map((name) => name.replace("through.", "")))
    const keys = Object.values(tables).flatMap(({ key }) => key)
    const fields = Object.values(tables).flatMap((table) => Object.keys(table.fields))
    const unused = without(fields, loaded, keys, "kind", conditions.split(/\W+/))
    for (const sql of (yield* explain(world, query)).flatMap(statementsOf)) {
      const found = unused.filter((field) => sql.includes(`"${columnName(world, field).replaceAll('"', '""')}"`))
      if (found.length > 0) throw new Violation("The SQL names an unused column", { found, sql })
    }
  },

  "keeping a set equals dropping its complement, in all three calls": function* (world, given) {
    // What one subtype hides has no name on the union, and so cannot be listed in a complement.
    const query = { ...given, restrictions: given.restrictions.map(({ images: _a, videos: _b, ...layer }) => layer) }
    const plans = yield* explain(world, query)
    for (const mode of modes) assertSame("The plans differ", yield* explain(world, rewrite(world, query, mode)), plans)
  },

  "the order of a spec's keys changes nothing": function* (world, query) {
    const calls = query.calls.map((call) =>
      [...modes, "columns", "omit"].includes(call.name)
        ? new Term(call.name, ...reversed(call.args).map(reversed))
        : call
    )
    assertSame("The plans differ", yield* explain(world, { ...query, calls }), yield* explain(world, query))
  }
}

layer(offline)("the planner", (it) => {
  for (const [name, check] of Object.entries(checks)) {
    const property = {
      name,
      worlds: 16,
      count: 12,
      generate: (world, seed) => [generateQuery(world, seed, ["all"])],
      check: (world, [query]) => Effect.gen(() => check(world, query))
    }
    it.effect(name, () => holds(property), timeout)
  }
})
