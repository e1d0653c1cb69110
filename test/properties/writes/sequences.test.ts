/**
 * Runs generated sequences of writes, and compares every table with the reference's after each write.
 * `PROPERTY_SEED=text` gives other sequences, and `PROPERTY_SCALE=10` ten times as many.
 */
import { expect, layer } from "@effect/vitest"
import { Effect, Record, Result } from "effect"
import { Load, Write } from "effect-preload"
import { SqlClient } from "effect/sql"
import { databases, describeEach, postgres } from "../../support/index.ts"
import { define } from "../../writes/world.ts"
import { makeDice } from "../generate/dice.ts"
import { assertSame, defaults, timeout, Violation } from "../harness/property.ts"
import { generateRestriction, generateWrite } from "./generate.ts"
import { applyWrite } from "./reference.ts"
import { Add, db, definitions, isVisible, restrict } from "./schema.ts"

const seed = process.env.PROPERTY_SEED ?? defaults.seed
const scale = Number(process.env.PROPERTY_SCALE ?? defaults.scale)
const sequences = { postgres: 4, pglite: 1, sqlite: 8, mysql: 3 }
const writesInSequence = 60

const inOrder = (state) =>
  Record.map(state, (rows) => rows.toSorted((a, b) => a.id - b.id || a.post - b.post || a.tag - b.tag))

/** Every table, by plain SQL. Only that a row was soft-deleted is compared, and not when. */
const stored = SqlClient.SqlClient.use((sql) =>
  Effect.all(
    Record.map(definitions, (_, table) =>
      Effect.map(sql.unsafe(`SELECT * FROM ${table}`).unprepared, (rows) =>
        rows.map((row) => ({ ...row, ...(row.gone && { gone: "deleted" }) }))
      )
    )
  )
).pipe(Effect.map(inOrder))

const toLibrary = (input) =>
  input instanceof Add
    ? Write.increment(input.amount)
    : Array.isArray(input)
      ? input.map(toLibrary)
      : typeof input === "object" && input !== null
        ? Record.map(input, toLibrary)
        : input

/** The rows that are in one state and not, as they are, in the other. */
const lacking = (state, other) =>
  Object.entries(state).flatMap(([table, rows]) => {
    const text = (row) => JSON.stringify(Object.entries(row).toSorted())
    const known = new Set(other[table].map(text))
    return rows.filter((row) => !known.has(text(row))).map((row) => ({ table, ...row }))
  })

const check = Effect.fnUntraced(function* (before, restriction, write) {
  const { args, method, table, where } = write
  const catalog = Object.keys(restriction).length === 0 ? db : restrict(restriction)
  const result = yield* Effect.result(catalog[table].where(where)[method](...toLibrary(args)))
  const after = yield* stored
  const outcome = Result.isFailure(result) ? result.failure.reason._tag : "written"
  let unknown = 0
  const idOf = (name, mark) => after[name].find((row) => row.mark === mark)?.id ?? --unknown
  const expected = applyWrite(before, restriction, write, idOf)
  const details = { seed, restriction, write, outcome, failure: result.failure?.message, faults: expected.faults }
  const violation = (claim, more) => new Violation(claim, { ...details, ...more, before })

  // This holds whatever the reference says.
  const withheld = lacking(before, after).filter((row) => !isVisible(before, restriction, row.table, row))
  if (withheld.length > 0) throw violation("No row outside the restriction changes", { withheld })
  if (expected.faults.length > 0 ? !expected.faults.includes(outcome) : outcome !== "written") {
    throw violation("A write ends as the reference's does")
  }
  const [extra, missing] = [lacking(after, expected.state), lacking(expected.state, after)]
  if (extra.length + missing.length > 0) throw violation("The tables are the reference's", { extra, missing })
  if (outcome !== "written") return { after, outcome }

  const source = method.startsWith("delete") ? before : after
  const shown = (row) => (restriction[table] === "hidden" ? Record.remove(row, "tenant") : row)
  const rows = expected.ids.map((id) => shown(source[table].find((row) => row.id === id)))
  const wanted = method.endsWith("All") ? rows.length : method.endsWith("Many") ? rows : rows[0]
  assertSame(`${method} gives its rows, for PROPERTY_SEED=${seed}`, result.success, wanted)
  return { after, outcome }
})

const generated =
  (count: number, around = (run) => run) =>
  (it) => {
    for (const isRestricted of [false, true]) {
      const title = isRestricted ? "change no row outside a generated restriction" : "do as the reference does"
      const run = Effect.fnUntraced(function* () {
        const outcomes = []
        for (let sequence = 0; sequence < count * scale; sequence++) {
          const dice = makeDice(`${seed}/${count}/${title}/${sequence}`)
          let made = 0
          yield* define(definitions)
          let state = yield* stored
          for (let turn = 0; turn < writesInSequence; turn++) {
            // The first writes are free, so that there are rows to withhold.
            const restriction = isRestricted && turn >= 12 ? generateRestriction(dice) : {}
            const { after, outcome } = yield* check(
              state,
              restriction,
              generateWrite(dice, state, restriction, () => `t${++made}`)
            )
            state = after
            outcomes.push(outcome)
          }
        }
        // The generator is of use only while most of its writes succeed, and some do not.
        const share = outcomes.filter((outcome) => outcome === "written").length / outcomes.length
        expect(share).toBeGreaterThan(0.5)
        expect(share).toBeLessThan(1)
      })
      it.effect(title, () => around(run()), timeout)
    }
  }

describeEach(databases, "generated writes", (database) =>
  layer(database.layer(), { excludeTestServices: true })(generated(sequences[database.name] ?? 4))
)

describeEach([postgres], "generated writes with no merged statements", () =>
  layer(postgres.layer(), { excludeTestServices: true })(generated(2, Effect.provideService(Load.Strategy, "separate")))
)
