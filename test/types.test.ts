// The files in test/types are compiled and never run. They state what must not compile with @ts-expect-error.
import { spawnSync } from "node:child_process"
import { globSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"

const cwd = join(import.meta.dirname, "types")

it.for([
  ["7", "typescript"],
  ["5.9", "typescript-5"]
])("the type tests pass on TypeScript %s", { timeout: 300_000 }, ([, compiler]) => {
  expect(globSync("*.ts", { cwd }), "test/types has no files").not.toEqual([])
  const tsc = join(import.meta.dirname, "../node_modules", compiler, "bin/tsc")
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "--pretty", "false"], { cwd, encoding: "utf8" })
  expect(stdout + stderr).toBe("")
  expect(status).toBe(0)
})

it("no test states a type in a file that is never compiled", () => {
  const root = join(import.meta.dirname, "..")
  const files = globSync(["test/**/*.ts", "packages/*/test/**/*.ts", "examples/**/*.test.ts"], {
    cwd: root,
    exclude: ["test/types/**", "test/package/consumer/**"]
  })
  const assertion = /^\s*\/\/ @ts-expect-error|\b(expectTypeOf|assertType)[(<]/m
  expect(files).not.toEqual([])
  expect(files.filter((file) => assertion.test(readFileSync(join(root, file), "utf8")))).toEqual([])
})
