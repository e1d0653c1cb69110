import { layer, type Vitest } from "@effect/vitest"
import { Effect, Layer, type Scope, String } from "effect"
import type { SqlClient } from "effect/sql"
import { Load } from "effect-preload"
import { afterAll, beforeAll, describe, it, vi } from "vitest"
import { chinookMissing } from "./chinook.ts"
import { type Database, databases, sqlite } from "./databases.ts"
import { reasonToSkip } from "./leftOut.ts"
import { sqliteDrivers } from "./sqliteDrivers.ts"

const names: ReadonlyArray<string> = [...databases.map(({ name }) => name), "libsql", "d1", "sqlite-do"]
const selected = process.env.DATABASES ? process.env.DATABASES.split(",").map((name) => name.trim()) : names
for (const name of selected) {
  if (!names.includes(name)) throw new Error(`DATABASES names "${name}". Choose from ${names.join(", ")}.`)
}

/** `FORBID_SKIPS=servers` excuses the want of Chinook, which is not in the repository, and nothing else. */
const isForbidden = (missing: string): boolean =>
  process.env.FORBID_SKIPS === "servers" ? missing !== chinookMissing : Boolean(process.env.FORBID_SKIPS)

/** A suite that needs what a machine may lack. It is then skipped with the reason, or fails under FORBID_SKIPS. */
export const describeUnless = (missing: string | undefined, title: string, suite: () => void): void => {
  if (missing === undefined) {
    describe(title, suite)
  } else if (isForbidden(missing)) {
    it(title, () => Promise.reject(new Error(`FORBID_SKIPS is set, and ${missing}`)))
  } else {
    process.stderr.write(`Skipped "${title}": ${missing}\n`)
    describe.skip(title, suite)
  }
}

export const isSelected = (name: Database["name"]): boolean => selected.includes(name)

/**
 * Runs a suite on each database of the list, and on SQLite with each of its drivers. `DATABASES=postgres,sqlite` narrows
 * every such suite.
 */
export const describeEach = <D extends Database>(
  list: ReadonlyArray<D>,
  title: string,
  suite: (database: D) => void
): void => {
  const others = list.includes(sqlite as never) ? (sqliteDrivers as never) : []
  for (const database of [...list, ...others]) {
    const name = `${title} on ${database.name}`
    if (isSelected(database.name) && !reasonToSkip(database.name, name))
      describeUnless(database.missing, name, () => suite(database))
    else describe.skip(name, () => suite(database))
  }
}

type Needs = SqlClient.SqlClient
type It = Vitest.MethodsNonLive<Needs>

export type Test = (
  title: string,
  body: () => Generator<Effect.Effect<unknown, unknown, Needs | Scope.Scope>, void, never>
) => void

/**
 * Runs tests on a fresh database of each kind, which `seed` fills once. Where a tree can be loaded in one statement,
 * each test runs both ways, since no result may depend on that.
 */
export const suite = (
  title: string,
  seed: Effect.Effect<unknown, unknown, Needs>,
  define: (test: Test, database: Database) => void
): void =>
  describeEach(databases, title, (database) =>
    layer(Layer.provideMerge(Layer.effectDiscard(seed), database.layer()))((it) => {
      const strategies: ReadonlyArray<Load.Strategy> = database.dialect === "pg" ? ["separate", "single"] : ["auto"]
      define((name, body) => {
        for (const strategy of strategies) {
          it.effect(`${name} (${strategy})`, () => Effect.provideService(Effect.gen(body), Load.Strategy, strategy))
        }
      }, database)
    })
  )

const transforms = { transformQueryNames: String.camelToSnake, transformResultNames: String.snakeToCamel }

/**
 * Runs tests on an empty database of each kind in the list, under settings that must change no result: the process is
 * in New York, and the client transforms names. The clock is the real one, and a test chooses its own strategies.
 */
export const awkwardSuite = (
  list: ReadonlyArray<Database>,
  title: string,
  define: (it: It, database: Database) => void
): void =>
  describeEach(list, title, (database) => {
    beforeAll(() => void vi.stubEnv("TZ", "America/New_York"))
    afterAll(() => void vi.unstubAllEnvs())
    layer(database.layer(transforms), { excludeTestServices: true })((it) => define(it, database))
  })

/** An `it` whose tests each begin with `setup`. */
export const withSetup = (it: It, setup: Effect.Effect<unknown, unknown, Needs>) => ({
  effect: (name: string, test: () => Effect.Effect<unknown, unknown, any>) =>
    it.effect(name, () => Effect.andThen(setup, test()))
})
