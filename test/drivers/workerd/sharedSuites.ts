/** Runs the shared suites inside workerd, library and driver included, and reports each of their tests as one here. */
import type { Plugin } from "esbuild"
import { globSync } from "node:fs"
import { join } from "node:path"
import { afterAll, beforeAll, describe, it } from "vitest"
import { isSelected, upTo } from "../../support/index.ts"
import { excuseFor, nodeOnlyFiles, reasonToSkip } from "../../support/leftOut.ts"
import { startWorker } from "./start.ts"

const tests = join(import.meta.dirname, "../..")

const files = globSync(process.env.WORKERD_FILES ?? "*/*.test.ts", { cwd: tests, exclude: nodeOnlyFiles }).sort()

const standIns: Plugin = {
  name: "stand-ins",
  setup: (build) => {
    const own = (name: string) => () => ({ path: join(import.meta.dirname, name) })
    build.onResolve({ filter: /^(@effect\/)?vitest$/ }, own("runner.ts"))
    build.onResolve({ filter: /\/sqliteDrivers\.ts$/ }, own("databases.ts"))
    build.onResolve({ filter: /^test-files$/ }, ({ path }) => ({ path, namespace: "list" }))
    build.onLoad({ filter: /^/, namespace: "list" }, () => ({
      contents: `export const files = { ${files.map((file) => `"${file}": () => import("./${file}")`)} }`,
      resolveDir: tests
    }))
    // The other databases are never opened here, so their drivers and servers are empty modules.
    const others =
      /^@effect\/(platform-node|sql-(pg|pglite|mysql2|sqlite-node))$|\/(mariadb|pgbouncer|pglite|postgres)\.ts$/
    build.onResolve({ filter: others }, () => ({ path: "empty", namespace: "empty" }))
    build.onLoad({ filter: /^/, namespace: "empty" }, () => ({ contents: "module.exports = {}" }))
  }
}

export const sharedSuites = async (driver: "d1" | "sqlite-do"): Promise<void> => {
  if (!isSelected(driver)) return void it.skip(`the shared suites on ${driver}`)
  const { PROPERTY_SCALE = "0.25", PROPERTY_SEED = "effect-preload", PROPERTY_REPORTS = "1" } = process.env
  const options = {
    compatibilityFlags: ["nodejs_compat"],
    bindings: { DATABASES: driver, PROPERTY_SCALE, PROPERTY_SEED, PROPERTY_REPORTS },
    d1Databases: upTo(200).map((number) => `DB${number - 1}`),
    durableObjects: { HOST: { className: "Host", useSQLite: true } }
  }
  const worker = await startWorker("suitesWorker.ts", options, [standIns])
  afterAll(worker.close)
  for (const file of files) {
    const all: Array<string> = await worker.ask({ file }).catch(async (cause) => {
      await worker.close()
      throw new Error(`${file} does not load in workerd. If it needs Node, name it in support/leftOut.ts.`, { cause })
    })
    const own = all.filter((title) => title.includes(` on ${driver} `))
    if (own.length === 0) continue
    describe(file, () => {
      const titles = own.filter((title) => reasonToSkip(driver, title) === undefined)
      let failures: Array<string | null>
      beforeAll(async () => void (failures = await worker.ask({ file, titles })), 600_000)
      for (const title of own) if (!titles.includes(title)) it.skip(`${title} (${reasonToSkip(driver, title)})`)
      for (const [index, title] of titles.entries()) {
        it(title, ({ skip }) => {
          const failure = failures[index]
          if (failure === null) return
          const excuse = excuseFor(driver, failure)
          if (excuse === undefined) throw new Error(failure)
          skip(excuse)
        })
      }
    })
  }
}
