// A pulled catalog of 1,002 tables compiles with declarations on, and what is built on it stays small.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import * as Generate from "effect-preload/Generate"
import { spawnSync } from "node:child_process"
import { globSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { sqlite } from "../support/index.ts"
import { execute, makeProject, root } from "./support.ts"

// A list of more than 1,000 tables is past one limit of the compiler, and 250 wide ones are past another. The rest are
// narrow, which saves time and hides nothing: each table has a type of its own.
const count = 1002
const table = (_, n) => {
  const columns = Array.from({ length: n < 250 ? 20 : 0 }, (_, index) => `, column_${index} TEXT`).join("")
  return `CREATE TABLE t${n} (id INTEGER PRIMARY KEY, next_id INT NOT NULL REFERENCES t${(n + 1) % count}${columns});\n`
}

const program = `
import { Association, Catalog } from "effect-preload"
import * as pulled from "./db.ts"
import { db } from "./db.ts"

export const app = Catalog.extend(db, {
  associations: { t0: { last: Association.hasOne(pulled.t1001, { foreignKey: "nextId" }) } }
})
export const extended = app.t0.withColumns({ last: [], next: [] })
export const query = db.t0.withColumns({ next: { columns: ["column0"], include: { next: [] } } })
export const find = (id: number) => db.t1001.preload({ next: true }).find(id)
export const restricted = Catalog.restrict(db, { t1: { hide: ["column1"] } })
export const text = (row: typeof query.schema.Type): string | null => row.next.column0

// A list that is written out, as it is in pull's JavaScript.
export const count = (): unknown => Catalog.make([${Array.from({ length: count }, (_, n) => `pulled.t${n}`)}]).t5.count()
`

const mistake = `
import { db } from "./db.ts"

db.t0.preload({ t1: true })
`

it.effect(
  "compiles on TypeScript 5.9 and 7, in kilobytes for each query",
  () =>
    Effect.gen(function* () {
      yield* execute(`BEGIN;\n${Array.from({ length: count }, table).join("")}COMMIT`)
      const { source } = yield* Generate.catalog({ language: "typescript" })
      for (const compiler of ["typescript", "typescript-5"]) {
        const config = {
          extends: join(root, "tsconfig.base.json"),
          compilerOptions: { declaration: true, emitDeclarationOnly: true, outDir: "out", rootDir: "/" },
          files: ["program.ts", "mistake.ts"]
        }
        const files = { "db.ts": source, "program.ts": program, "mistake.ts": mistake }
        const cwd = makeProject({ ...files, "tsconfig.json": JSON.stringify(config) })
        const tsc = [join(root, "node_modules", compiler, "bin/tsc"), "--pretty", "false"]
        const { stderr, stdout } = spawnSync(process.execPath, tsc, { cwd, encoding: "utf8" })
        // The one error shows that the types have not given way to `any`.
        expect((stdout + stderr).trim().split("\n")).toEqual([
          expect.stringMatching(/^mistake\.ts.*The table t0 has no association 't1'/)
        ])
        const [declarations] = globSync("out/**/program.d.ts", { cwd })
        expect(readFileSync(join(cwd, declarations), "utf8").length).toBeLessThan(6000)
      }
    }).pipe(Effect.provide(sqlite.layer())),
  300_000
)
