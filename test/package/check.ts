/**
 * Checks the packages as a user gets them, by running the commands of the README's "Install" and "Start from your
 * database" sections outside the checkout.
 * An install from git sees the last commit, and a tarball sees the work tree.
 *
 * Arguments narrow the installs to commands that contain them all: `check:package pnpm tgz`.
 */
import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, dirname, join } from "node:path"
import { pathToFileURL } from "node:url"
import { type Package, packages, root } from "../../scripts/workspace.ts"

const [library, ...tools] = packages
const { devDependencies: versions } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"))
const modules = fs
  .readdirSync(join(library.folder, "src"))
  .filter((file) => file.endsWith(".ts") && file !== "index.ts")
  .map((file) => file.slice(0, -".ts".length))

/** A user's environment: this Node, but none of the workspace's tools, and nothing left by the running script. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(NODE_PATH|p?npm_(package|lifecycle|config_(user_agent|local_prefix|verify|package|call)))/i.test(name)
    )
  ),
  PATH: [
    dirname(process.execPath),
    ...process.env.PATH!.split(delimiter).filter((path) => !path.startsWith(root))
  ].join(delimiter)
}

const run = (cwd: string, command: string): string => {
  console.log(`  $ ${command}`)
  const { status, stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: "utf8", maxBuffer: 2 ** 26 })
  if (status !== 0) throw new Error(`Failed in ${cwd}: ${command}\n${stdout}${stderr}`)
  return stdout
}

const readme = fs.readFileSync(join(root, "README.md"), "utf8")
const sections = readme.split(/^## /m).filter((text) => /^(Install|Start from your database)\n/.test(text))
const commands = [...sections.join("").matchAll(/^```sh\n(.*?)^```/gms)]
  .flatMap(([, block]) => block.split("\n"))
  .filter((line) => !line.startsWith("#"))

const documented = (start: string, part: string): string => {
  const command = commands.find((line) => line.startsWith(start) && line.includes(part))
  assert(command, `The README has no command "${start} … ${part}"`)
  return command
}

const fill = (command: string): string =>
  command.replaceAll("<url>", pathToFileURL(root).href).replaceAll("<path>", root)

const checkTarball = ({ name, tarball, importable }: Package): void => {
  const files = run(root, `tar -tzf "${tarball}"`).split("\n")
  for (const file of ["README.md", "LICENSE"]) assert(files.includes(`package/${file}`), `${name} lacks ${file}`)
  run(root, `node_modules/.bin/publint run --strict "${tarball}"`)
  if (!importable) return
  // attw skips wildcard exports unless each is named.
  const entries = name === library.name ? ` --include-entrypoints ${modules.join(" ")}` : ""
  run(root, `node_modules/.bin/attw "${tarball}" --profile esm-only${entries}`)
}

const checkExports = `
import assert from "node:assert/strict"
for (const name of ${JSON.stringify(modules)}) await import("effect-preload/" + name)
assert.throws(() => import.meta.resolve("effect-preload/internal/run"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" })
`

const createDatabase = `
import { DatabaseSync } from "node:sqlite"
new DatabaseSync("shop.db").exec("CREATE TABLE users (id INTEGER PRIMARY KEY, boss_id INTEGER UNIQUE REFERENCES users)")
`

/** Follows the README and docs/command.md, with no driver at first and then with only SQLite's. */
const checkCommand = (project: string, manager: string): void => {
  const bin = "node_modules/.bin/effect-preload"
  const pull = documented("npx ", " pull ").replace(/postgres:\S+/, "sqlite:shop.db")
  const driver = "@effect/sql-sqlite-node"
  fs.writeFileSync(join(project, "create.js"), createDatabase)
  run(project, "node create.js")
  assert.throws(() => run(project, pull), new RegExp(`needs the driver ${driver}`))
  run(project, `${manager} add ${driver}@${versions[driver]}`)
  run(project, pull)
  // The second time, it loads the file that it replaces.
  assert.equal(run(project, `${pull} --force 2>&1`), "Wrote db.ts.\n")
  assert.match(run(project, `${bin} check db.ts --url sqlite:shop.db --strict`), /matches the database/)
  assert.match(run(project, `${bin} diagram db.ts`), /^erDiagram/)
}

const checkInstall = (manager: string, command: string): void => {
  const project = fs.mkdtempSync(join(tmpdir(), "effect-preload-consumer-"))
  fs.cpSync(join(import.meta.dirname, "consumer"), project, { recursive: true })
  fs.writeFileSync(join(project, "exports.js"), checkExports)
  const needs = ["@effect/sql-pglite", "@types/node", "typescript", "typescript-5"]
  const dependencies = Object.fromEntries(needs.map((name) => [name, versions[name]]))
  fs.writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module", dependencies }))

  run(project, fill(command))
  for (const compiler of ["typescript-5", "typescript"]) run(project, `node node_modules/${compiler}/bin/tsc`)
  run(project, "node out/main.js")
  run(project, "node exports.js")

  for (const tool of tools) {
    run(project, fill(documented(`${manager} `, `${tool.name}.tgz`)))
    for (const bin of tool.commands) assert.match(run(project, `node_modules/.bin/${bin} --help`), /usage/i)
    if (tool.commands.includes("effect-preload")) checkCommand(project, manager)
  }
  // A project that failed is kept, to look at.
  fs.rmSync(project, { recursive: true })
}

console.log("Tarballs")
for (const { tarball } of packages) fs.rmSync(tarball, { force: true })
run(root, documented("npx ", "tarballs"))
packages.forEach(checkTarball)

for (const source of [`${library.name}.tgz`, "git+"]) {
  for (const manager of ["npm", "pnpm"]) {
    const command = documented(`${manager} `, source)
    if (!process.argv.slice(2).every((word) => command.includes(word))) continue
    console.log(`Install with ${manager}`)
    checkInstall(manager, command)
  }
}
console.log("The packages install, compile and run.")
