/** Turns pages into files that a compiler or a test can load. */
import { spawnSync } from "node:child_process"
import { copyFileSync, globSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join } from "node:path"
import { readPage, root } from "./pages.ts"

/** The name of a page's module, and back. */
export const fileOf = (path: string): string => `${path.replaceAll("/", "+")}.ts`
const pathOf = (file: string): string => file.replaceAll("+", "/").slice(0, -".ts".length)

/** Runs `use` on a temporary folder with a module for each page. They can import the packages and the files in docs/. */
export const withModules = async <A>(
  pages: ReadonlyArray<{ readonly path: string; readonly code: string }>,
  use: (folder: string) => A | Promise<A>
): Promise<A> => {
  const folder = mkdtempSync(join(tmpdir(), "effect-preload-docs-"))
  try {
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction")
    writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }))
    for (const path of globSync("docs/*.ts", { cwd: root }))
      copyFileSync(join(root, path), join(folder, basename(path)))
    for (const { code, path } of pages) writeFileSync(join(folder, fileOf(path)), code)
    return await use(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Runs code as the module of a page, and gives its exports. They are untyped here: docs.test.ts checks their types. */
export const importCode = (path: string, code: string): Promise<Readonly<Record<string, any>>> =>
  withModules([{ path, code }], (folder) => import(join(folder, fileOf(path))))

export const importPage = (path: string): Promise<Readonly<Record<string, any>>> =>
  importCode(path, readPage(path).code)

/** The compiler's complaints about the modules in a folder, each under its page's path. */
export const compile = (folder: string): ReadonlyArray<string> => {
  const compilerOptions = { noEmit: true, noUnusedLocals: false, noUnusedParameters: false }
  const config = { extends: join(root, "tsconfig.base.json"), compilerOptions, include: ["*.ts"] }
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config))
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "--pretty", "false"]
  const { status, stdout, stderr } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: "utf8" })
  const errors = (stdout + stderr)
    .split(/\n(?=\S)/)
    .filter((error) => error.trim() !== "")
    .map((error) => error.trimEnd().replace(/^\S+\.(md|ts)\.ts/, pathOf))
  return errors.length === 0 && status !== 0 ? [`tsc ended with status ${status}`] : errors
}
