/**
 * Runs a property over seeded examples. `PROPERTY_SEED=text` gives other examples, and `PROPERTY_SCALE=10` ten times as
 * many. The first example that fails, or the first `PROPERTY_REPORTS`, is shrunk and reported as source code.
 */
import { BigDecimal, Cause, Effect, Exit, Option, Record } from "effect"
import { recordStatements } from "effect-preload/Testing"
import { inspect, isDeepStrictEqual } from "node:util"
import { currentDialect } from "../../support/index.ts"
import { generateWorld } from "../generate/world.ts"
import { Caseless, isPlain } from "../model.ts"
import { shrink } from "./shrink.ts"

export const defaults = { seed: "effect-preload", scale: 1 }

const settings = { seed: process.env.PROPERTY_SEED ?? defaults.seed, scale: Number(process.env.PROPERTY_SCALE ?? 1) }
if (!(settings.scale > 0)) throw new Error("PROPERTY_SCALE must be a positive number.")

/** The time that a property may take. It only ends a hang. */
export const timeout = 180_000 * Math.max(1, settings.scale)

const generated = new Map()

/** Each database and each strategy meets the same worlds and queries, so they are made once. */
const once = (key, make) => generated.get(key) ?? generated.set(key, make()).get(key)

/** `generate(world, seed, turn)` gives the queries of one example. It is called `count` times for each of the `worlds`. */
export function* examples({ count, generate, name, worlds = 8 }, { scale, seed } = settings) {
  for (let index = 0; index < Math.ceil(worlds * scale); index++) {
    const key = `${seed}/${index}`
    const world = once(key, () => generateWorld(seed, index))
    for (let turn = 0; turn < count; turn++) {
      const own = `${key}/${name}/${turn}`
      const queries = once(own, () => generate(world, own, turn))
      if (queries.length > 0) yield { world, queries }
    }
  }
}

const show = (value) => inspect(value, { depth: null, breakLength: 116, compact: 10, maxArrayLength: null })

/** A broken property. Shrinking keeps the `claim` the same. */
export class Violation extends Error {
  claim: string

  constructor(claim, details = {}) {
    super([claim, ...Object.entries(details).map(([name, value]) => `${name}: ${show(value)}`)].join("\n"))
    this.claim = claim
  }
}

/** Decimals lose their trailing zeros, and means their last digits. */
const comparable = (value) => {
  if (BigDecimal.isBigDecimal(value)) return `${BigDecimal.format(value)} (decimal)`
  if (value instanceof Caseless) return value.text
  if (typeof value === "number" && !Number.isInteger(value)) return Number(value.toPrecision(13))
  if (Option.isOption(value)) return { [value._tag]: comparable(Option.getOrNull(value)) }
  return Array.isArray(value) ? value.map(comparable) : isPlain(value) ? Record.map(value, comparable) : value
}

export const assertSame = (claim, actual, expected) => {
  const both = comparable({ actual, expected })
  if (!isDeepStrictEqual(both.actual, both.expected)) throw new Violation(claim, both)
}

/** The definitions of the associations that `code` may name, and of their steps. */
export const definitionsIn = (world, code) => {
  const definitions = Object.entries(world.associations).flatMap(([table, own]) =>
    Object.entries(own).map(([name, association]) => ({ name, text: `${table}.${name} = ${show(association)}` }))
  )
  const named = (text) => definitions.filter(({ name }) => new RegExp(`[ '.]${name}[:'.]`).test(text))
  const declared = Object.values(world.computed).flatMap((own) =>
    Object.entries(own).flatMap(([name, { input }]) => (code.includes(name) ? [`${name} = ${show(input)}`] : []))
  )
  const used = new Set(named(code + declared.join()))
  for (const { text } of used) for (const step of named(/via: \[.*?\]/s.exec(text)?.[0] ?? "")) used.add(step)
  return [...declared, ...Array.from(used, ({ text }) => text)]
}

const describeExample = ({ queries, world }, dialect) => {
  const code = queries.map(({ calls, restrictions, restrictOptions = [], run, table }) => {
    const db = restrictions.reduce(
      (inner, layer, index) => `Catalog.restrict(${inner}, ${show(layer)}, ${show(restrictOptions[index] ?? {})})`,
      "db"
    )
    return [`${db}.${table}`, ...[...calls, run].map(show)].join("\n  .")
  })
  const data = Object.entries(world.data).flatMap(([table, rows]) => [
    ...(rows.length > 0 && world.scopes[table] ? [`${table} has the scope ${show(world.scopes[table])}`] : []),
    ...(rows.length > 0
      ? [`${table} has the columns ${show(Record.map(world.columns[table], (type) => type[dialect] ?? type))}`]
      : []),
    ...rows.map((row) => `${table}: ${inspect(comparable(row), { depth: null, breakLength: Infinity, compact: true })}`)
  ])
  return [...code, ...definitionsIn(world, code.join()), ...data].join("\n")
}

/** Fails unless `property.check(world, queries)` succeeds for every example, or for that `share` of them. */
export const holds = Effect.fnUntraced(function* (property, share = 1) {
  const faultOf = ({ queries, world }) =>
    Effect.map(Effect.exit(Effect.suspend(() => property.check(world, queries))), (exit) =>
      Exit.isSuccess(exit) ? undefined : Cause.squash(exit.cause)
    )
  const kindOf = (fault) => fault?.claim ?? fault?.reason?._tag ?? String(fault)
  const reports = []
  for (const example of examples(property, { ...settings, scale: settings.scale * share })) {
    let fault = yield* faultOf(example)
    if (fault === undefined) continue
    const small = yield* shrink(example, (candidate) =>
      Effect.map(faultOf(candidate), (other) => {
        if (other === undefined || kindOf(other) !== kindOf(fault)) return false
        fault = other
        return true
      })
    )
    const told = fault instanceof Violation ? fault.message : show(fault)
    const { statements } = yield* recordStatements(faultOf(small))
    const sent = statements
      .filter(({ sql }) => !/^(CREATE|DELETE|DROP|INSERT) /.test(sql))
      .map(({ parameters, sql }) => `${sql} -- ${inspect(parameters, { breakLength: Infinity, compact: true })}`)
    reports.push([describeExample(small, yield* currentDialect), told, ...sent.slice(-3)].join("\n\n"))
    if (reports.length >= Number(process.env.PROPERTY_REPORTS ?? 1)) break
  }
  if (reports.length > 0) {
    return yield* Effect.die(
      new Error(`Counter-example for PROPERTY_SEED=${settings.seed}:\n${reports.join("\n\n=====\n")}`)
    )
  }
})
