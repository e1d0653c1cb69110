import { spawnSync } from "node:child_process"
import { mkdirSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { generated, workspaceRoot } from "../paths.ts"
import { programs } from "./programs.ts"

/** The most instantiations that our program may cost. Raise it only for a feature that is worth the cost. */
export const instantiationBudget = 110_000

export interface TypeCost {
  readonly instantiations: number
  readonly seconds: number
}

const compile = (folder: string, name: string, file: string, compilerOptions: object): string => {
  const project = join(folder, `tsconfig.${name}.json`)
  const base = join(workspaceRoot, "tsconfig.base.json")
  writeFileSync(project, JSON.stringify({ extends: base, compilerOptions, files: [file] }))
  // Each checker thread would repeat some instantiations, so the count is stable only with one.
  const flags = ["--project", project, "--extendedDiagnostics", "--singleThreaded"]
  const tsc = join(workspaceRoot, "node_modules/typescript/bin/tsc")
  const { status, stderr, stdout } = spawnSync(process.execPath, [tsc, ...flags], { encoding: "utf8" })
  if (status !== 0) throw new Error(`${project} does not compile:\n${(stderr + stdout).slice(0, 4000)}`)
  return stdout
}

const statistic = (output: string, label: string): number => {
  const found = new RegExp(`^${label}:\\s+([\\d.]+)`, "m").exec(output)
  if (found === null) throw new Error(`tsc did not report "${label}":\n${output}`)
  return Number(found[1])
}

/** Checks a library's program against its declaration files, as a user's compiler does. Throws on a type error. */
export const checkTypes = (library: keyof typeof programs): TypeCost => {
  const folder = generated("types", library)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  if (library === "ours") {
    const rootDir = join(workspaceRoot, "packages/effect-preload/src")
    const emit = { rootDir, outDir: "library", declaration: true, emitDeclarationOnly: true, noCheck: true }
    compile(folder, "library", join(rootDir, "index.ts"), emit)
  }
  writeFileSync(join(folder, "program.ts"), programs[library]())
  const paths = { "effect-preload": ["./library/index.d.ts"] }
  const output = compile(folder, "program", "program.ts", { noEmit: true, paths })
  return { instantiations: statistic(output, "Instantiations"), seconds: statistic(output, "Check time") }
}
