import { Effect } from "effect"
import type { Query } from "effect-preload"
import * as Generate from "effect-preload/Generate"
import { SqlClient } from "effect/sql"
import { spawnSync } from "node:child_process"
import { mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { onTestFinished } from "vitest"

export const root = join(import.meta.dirname, "../..")

/** Runs statements, each ended by a semicolon and a line break. MySQL gets its own quotes for double ones. */
export const execute = Effect.fnUntraced(function* (script: string) {
  const sql = yield* SqlClient.SqlClient
  const text = sql.onDialectOrElse({ mysql: () => script.replaceAll('"', "`"), orElse: () => script })
  for (const statement of text.split(/;\n/)) if (statement.trim() !== "") yield* sql.unsafe(statement).unprepared
})

/** A user's project, with the workspace's packages installed. It is removed when the test ends. */
export const makeProject = (files: Record<string, string | Uint8Array> = {}): string => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "effect-preload-project-")))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction")
  for (const [name, content] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
    writeFileSync(join(folder, name), content)
  }
  return folder
}

/** What the compiler says of a module, under the workspace's strict options and any others. */
export const compile = (source: string, options = {}): string => {
  const compilerOptions = { noEmit: true, ...options }
  const config = { extends: join(root, "tsconfig.base.json"), compilerOptions, files: ["db.ts"] }
  const cwd = makeProject({ "db.ts": source, "tsconfig.json": JSON.stringify(config) })
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "--pretty", "false"]
  const { status, stderr, stdout } = spawnSync(process.execPath, tsc, { cwd, encoding: "utf8" })
  return status === 0 ? "" : `Status ${status}\n${stdout}${stderr}`
}

export const importSource = (source: string) =>
  Effect.promise(() => import(join(makeProject({ "db.ts": source }), "db.ts")))

export const pull = Effect.fnUntraced(function* (options?: Parameters<typeof Generate.catalog>[0]) {
  const generated = yield* Generate.catalog(options)
  const module = yield* importSource(generated.source)
  return { ...generated, module, db: module.db }
})

/** Each table's associations in a generated module, as `name: kind(target)`. */
export const associationsIn = (source: string): Record<string, ReadonlyArray<string>> => {
  const blocks = [
    ...source.slice(source.indexOf("Catalog.make(")).matchAll(/^ {2}(\S+): \{\n(.*?)^ {2}\}/gms),
    ...source.matchAll(/^const (\S+)Associations = \{\n(.*?)^\}/gms)
  ]
  return Object.fromEntries(
    Array.from(blocks, ([, table, body]) => [
      table,
      Array.from(
        body.matchAll(/(\S+): Association\.(\w+)\((\{[^}]*\}|\S+),/g),
        ([, name, kind, target]) => `${name}: ${kind}(${target.replace(/\s+/g, " ")})`
      )
    ])
  )
}

/** Loads every association of a generated module, and counts the rows that each gives over all its owners. */
export const loadAll = Effect.fnUntraced(function* (source: string, db: Record<string, Query.Query<any, any>>) {
  const counts: Record<string, number> = {}
  for (const [table, associations] of Object.entries(associationsIn(source))) {
    for (const [name] of associations.map((each) => each.split(":"))) {
      const rows = yield* db[table].preload({ [name]: true })
      counts[`${table}.${name}`] = rows.flatMap((row) => row[name] ?? []).length
    }
  }
  return counts
})
