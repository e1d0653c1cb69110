import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { spawnSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { DatabaseSync } from "node:sqlite"
import { pathToFileURL } from "node:url"
import { associationsIn, imports, makeProject, run, spawn, usersModule } from "./support.ts"

/** A project with a SQLite file, and the environment that names it. */
const setUp = (files = {}, more = "") => {
  const folder = makeProject(files)
  const file = join(folder, "my shop.db")
  const database = new DatabaseSync(file)
  database.exec(
    `CREATE TABLE users (id INTEGER PRIMARY KEY); CREATE TABLE posts (id INTEGER PRIMARY KEY, user_id INT REFERENCES users); ${more}`
  )
  database.close()
  return { folder, file, at: (name) => join(folder, name), env: { DATABASE_URL: `sqlite:${file}` } }
}

const failure = (text) => ({ code: 2, stdout: "", stderr: expect.stringContaining(text) })

describe("usage", () => {
  it.effect("is shown by --help, for the command and for each of its own", () =>
    Effect.gen(function* () {
      for (const args of [[], ["--help"]]) {
        expect(yield* run(args)).toMatchObject({
          code: 0,
          stdout: expect.stringMatching(/usage.*pull.*check.*diagram/is)
        })
      }
      expect((yield* run(["pull", "--help"])).stdout).toMatch(/--out.*--force.*--url.*DATABASE_URL/s)
      expect((yield* run(["--version"])).stdout).toMatch(/\d+\.\d+\.\d+/)
    })
  )

  it.effect("mistakes exit with 2, and say what to do", () =>
    Effect.gen(function* () {
      expect(yield* run(["pul"])).toEqual(failure("pull, check or diagram"))
      expect(yield* run(["pull", "--forse"])).toEqual(failure("--force"))
      expect(yield* run(["pull", "--out"])).toEqual(failure("--out"))
      expect(yield* run(["check"])).toEqual(failure("effect-preload check --help"))
      expect(yield* run(["pull"])).toEqual(failure("Set DATABASE_URL or give --url"))
      expect(yield* run(["pull", "--url", "shop.db"])).toEqual(failure("sqlite:path/to/file.db"))
    })
  )
})

describe("pull", () => {
  it.effect("overwrites a file only with --force, and only once it has read the database", () =>
    Effect.gen(function* () {
      const { at, env, file } = setUp({ "db.ts": "mine" })
      expect(yield* run(["pull", "--out", at("db.ts")], env)).toEqual(failure("Give --force to overwrite it"))
      expect(yield* run(["pull", "--out", at("db.ts"), "--force", "--schema", "mian"], env)).toEqual(
        failure('Did you mean "main"?')
      )
      expect(yield* run(["pull", "--out", file, "--force"], env)).toEqual(failure("must end in .ts"))
      expect(yield* run(["pull", "--out", at("db.ts/db.ts")], env)).toEqual(failure("Could not write"))
      expect(readFileSync(at("db.ts"), "utf8")).toBe("mine")
      expect((yield* run(["pull", "--out", at("db.ts"), "--force"], env)).code).toBe(0)
      expect(readFileSync(at("db.ts"), "utf8")).toContain("export const db")
    })
  )

  it.effect("writes TypeScript for a .ts file, and otherwise JavaScript", () =>
    Effect.gen(function* () {
      const { at, env } = setUp()
      for (const name of ["db.ts", "db.mts", "db.js", "db.mjs"]) yield* run(["pull", "--out", at(name)], env)
      const [ts, mts, js, mjs] = ["db.ts", "db.mts", "db.js", "db.mjs"].map((name) => readFileSync(at(name), "utf8"))
      expect(ts).toContain("export interface UsersTable")
      expect([mts, mjs, (yield* run(["pull"], env)).stdout]).toEqual([ts, js, js])
      expect(spawnSync(process.execPath, ["--check", at("db.js")], { encoding: "utf8" }).stderr).toBe("")
    })
  )

  it.for(["db.ts", "db.js"])("keeps the names of the %s that it replaces", (name) => {
    const junction = (table) => `CREATE TABLE ${table} (user_id INT REFERENCES users, post_id INT REFERENCES posts);`
    const { at, file, folder } = setUp({}, junction("follows"))
    const args = ["pull", "--url", "sqlite:my shop.db", "--out", name, "--force"]
    expect(spawn(folder, args).code).toBe(0)
    const database = new DatabaseSync(file)
    database.exec(junction("bookmarks"))
    database.close()
    expect(spawn(folder, args).stderr).not.toContain("not kept")
    const source = readFileSync(at(name), "utf8")
    expect(source).toMatch(/ users: Association.manyToMany\(users, \{\s+through: follows/)
    expect(source).toMatch(/ usersViaBookmarks: Association.manyToMany\(users, \{\s+through: bookmarks/)
  })

  it.effect("says so when it cannot keep the names of the file that it replaces, and runs no other module", () =>
    Effect.gen(function* () {
      const { at, env } = setUp({
        "broken.ts": `${usersModule}throw new Error("Not now.")`,
        "renamed.ts": usersModule.replace("const db", "const shop"),
        "other.ts": 'throw new Error("Not now.")'
      })
      const replace = (name) => run(["pull", "--out", at(name), "--force"], env)
      const warned = (cause) => ({ code: 0, stderr: expect.stringMatching(`${cause}.*\n.*Its names are not kept`) })
      expect(yield* replace("broken.ts")).toMatchObject(warned("Not now"))
      expect(yield* replace("renamed.ts")).toMatchObject(warned('no catalog named "db"'))
      expect(yield* replace("other.ts")).toMatchObject({ code: 0, stderr: "" })
    })
  )

  it.effect("takes --infer, which a warning names, and --bigint", () =>
    Effect.gen(function* () {
      const { env } = setUp({}, "CREATE TABLE likes (id BIGINT PRIMARY KEY, post_id INT)")
      expect((yield* run(["pull"], env)).stderr).toMatch(/^warning likes\.post_id: .*--infer/)
      const { stderr, stdout } = yield* run(["pull", "--infer", "--bigint", "string"], env)
      expect([stderr, associationsIn(stdout).likes]).toEqual(["", ["post: belongsTo(posts)"]])
      expect(stdout).toMatch(/^\/\/ Written by `effect-preload pull --infer --bigint string`.*id: Schema.String/s)
      expect(yield* run(["pull", "--bigint", "float"], env)).toEqual(failure("--bigint takes number, string or bigint"))
    })
  )

  it("repeats the --infer and --bigint of the file that it replaces, unless told otherwise", () => {
    const { at, folder } = setUp({}, "CREATE TABLE likes (id BIGINT PRIMARY KEY, post_id INT)")
    const pull = (...flags) => {
      expect(spawn(folder, ["pull", "--url", "sqlite:my shop.db", "--out", "db.ts", "--force", ...flags]).code).toBe(0)
      return readFileSync(at("db.ts"), "utf8")
    }
    const first = pull("--infer", "--bigint", "string")
    expect(first).toMatch(
      /post: Association.belongsTo\(posts[^]*inferred|inferred[^]*post: Association.belongsTo\(posts/i
    )
    expect(pull()).toBe(first)
    expect(pull("--no-infer", "--bigint", "number")).toMatch(/^\/\/ Written by `effect-preload pull --bigint number`/)
  })

  it.effect("warns on standard error, in characters that a terminal only shows", () =>
    Effect.gen(function* () {
      const { env } = setUp({}, 'CREATE TABLE "log\u001b[2J" (line TEXT)')
      const { code, stderr, stdout } = yield* run(["pull", "--exclude", "posts"], env)
      expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning log\\u\{1b\}\[2J: It has no key/)])
      expect(stdout).toContain("Catalog.make([log2J, users])")
    })
  )

  it.effect("takes a SQLite URL in each usual form, prefers --url, and neither creates nor changes the file", () =>
    Effect.gen(function* () {
      const { at, env, file } = setUp()
      const before = readFileSync(file)
      for (const url of [
        `sqlite://${file}`,
        `sqlite:${file}?mode=ro`,
        pathToFileURL(file).href,
        `"sqlite:${file}"\r`
      ]) {
        expect((yield* run(["pull", "--url", url], { DATABASE_URL: "nonsense" })).code).toBe(0)
      }
      expect(readFileSync(file)).toEqual(before)
      expect(yield* run(["pull", "--url", `sqlite:${at("typo.db")}`], env)).toEqual(
        failure("no SQLite file that exists")
      )
      expect(existsSync(at("typo.db"))).toBe(false)
      expect(yield* run(["pull", "--url", `sqlite:${at("package.json")}`])).toEqual(failure("file is not a database"))
    })
  )

  it("needs only the driver that the URL names, and says which when it is missing", () => {
    const withoutDrivers = `
      import { registerHooks } from "node:module"
      registerHooks({
        resolve: (name, context, next) =>
          next(name, name.match(process.argv.at(-1) === "--force" ? /sql-/ : /sql-(pg|mysql)/) ? { parentURL: "file:///" } : context)
      })`
    const { folder } = setUp({ "hide.js": withoutDrivers })
    const args = ["pull", "--url", "sqlite:my shop.db", "--out", "db.js"]
    expect(spawn(folder, args, ["--import", "./hide.js"])).toEqual({ code: 0, stdout: "Wrote db.js.\n", stderr: "" })
    expect(spawn(folder, [...args, "--force"], ["--import", "./hide.js"])).toEqual(
      failure("Run: npm install @effect/sql-sqlite-node")
    )
  })
})

describe("an old Node", () => {
  it("gets a sentence, before any module that it could not load", () => {
    const pretend = (version) => `
      import { registerHooks } from "node:module"
      Object.defineProperty(process.versions, "node", { value: "${version}" })
      registerHooks({ resolve: (name, context, next) => next(name.endsWith("bin.ts") ? name : "./missing.js", context) })`
    for (const version of ["20.19.0", "22.18.0"]) {
      expect(spawn(makeProject({ "old.js": pretend(version) }), ["--help"], ["--import", "./old.js"])).toEqual({
        code: 2,
        stdout: "",
        stderr: `error: effect-preload needs Node 22.19 or later, and this is Node ${version}.\n`
      })
    }
  })
})

describe("diagram", () => {
  it.effect("says when Mermaid would refuse it, and draws the tables that are chosen", () =>
    Effect.gen(function* () {
      const columns = Array.from({ length: 20 }, (_, index) => `column${index} TEXT`)
      const table = (_, n) => `CREATE TABLE t${n + 1} (id INTEGER PRIMARY KEY, up INT REFERENCES t${n}, ${columns});`
      const { at, env } = setUp({}, Array.from({ length: 150 }, table).join(""))
      yield* run(["pull", "--out", at("db.js")], env)
      expect(yield* run(["diagram", at("db.js")])).toMatchObject({
        code: 0,
        stderr: expect.stringContaining("--table")
      })
      const { stderr, stdout } = yield* run(["diagram", at("db.js"), "--table", "t5", "--table", "t9", "--depth", "1"])
      expect([stderr, stdout.match(/t\d+(?=" \{)/g)]).toEqual(["", ["t10", "t4", "t5", "t6", "t8", "t9"]])
      expect(yield* run(["diagram", at("db.js"), "--table", "user"])).toEqual(failure('Did you mean "users"?'))
      expect(yield* run(["diagram", at("db.js"), "--depth=-1"])).toEqual(failure("--depth takes"))
    })
  )
})

describe("check", () => {
  it.effect("mutes a kind of finding, or only its warnings", () =>
    Effect.gen(function* () {
      const fields = "Schema.Struct({ id: Schema.Int, at: Schema.Boolean })"
      const { at, env } = setUp(
        { "db.ts": `${imports}export const db = Catalog.make([Table.make("events", ${fields})])` },
        "CREATE TABLE events (id BIGINT PRIMARY KEY, at TEXT NOT NULL)"
      )
      const check = (...kinds) =>
        Effect.map(
          run(["check", at("db.ts"), "--strict", ...kinds.flatMap((kind) => ["--ignore", kind])], env),
          ({ code, stdout }) => [code, stdout.match(/^\w+ events\.\w+|\d+ ignored/gm)]
        )
      expect(yield* check("MissingIndex")).toEqual([1, ["error events.at", "warning events.id"]])
      expect(yield* check("TypeMismatch:warning")).toEqual([1, ["error events.at", "1 ignored"]])
      expect(yield* check("MissingIndex", "TypeMismatch")).toEqual([0, ["2 ignored"]])
      expect(yield* run(["check", at("db.ts"), "--ignore", "Index"], env)).toEqual(failure("NotUnique, MissingIndex"))
    })
  )

  it.effect("exits with 0 on a warning, and with 1 under --strict", () =>
    Effect.gen(function* () {
      const { at, env } = setUp()
      yield* run(["pull", "--out", at("db.ts")], env)
      const stdout = expect.stringMatching(
        /^warning posts\.user: .*Run: CREATE INDEX "posts_user_id_idx" ON "posts" \("user_id"\);\n.*0 errors, 1 warning\.\n$/
      )
      expect(yield* run(["check", at("db.ts")], env)).toEqual({ code: 0, stdout, stderr: "" })
      expect(yield* run(["check", at("db.ts"), "--strict"], env)).toEqual({ code: 1, stdout, stderr: "" })
    })
  )
})

describe("a catalog's file", () => {
  it.effect("that cannot serve gets an error with the cause", () =>
    Effect.gen(function* () {
      const { at, folder } = setUp({
        "empty.ts": "",
        "other.ts": usersModule.replace("const db", "const shop"),
        "number.ts": "export const db = 1",
        "wrong.ts": `${imports}export const db = Catalog.make([Table.make("users", Schema.Struct({}), { primaryKey: "id" })])`
      })
      const diagram = (...args) => run(["diagram", ...args])
      expect(yield* diagram(at("gone.ts"))).toEqual(failure("There is no file"))
      expect(yield* diagram(folder)).toEqual(failure("is a folder"))
      expect(yield* diagram(at("my shop.db"))).toEqual(failure("not a TypeScript or JavaScript module"))
      expect(yield* diagram(at("empty.ts"))).toEqual(failure('has no export "db"'))
      expect(yield* diagram(at("other.ts"))).toEqual(failure("choose with --export from: shop"))
      expect((yield* diagram(at("other.ts"), "--export", "shop")).code).toBe(0)
      expect(yield* diagram(at("number.ts"))).toEqual(failure("Expected a catalog from Catalog.make, but got a number"))
      expect(yield* diagram(at("wrong.ts"))).toEqual(failure('users.primaryKey.id: Unknown column "id"'))
    })
  )

  it("loads as it would under a bundler, in a CommonJS package and in UTF-16, and the command still ends", () => {
    const { folder } = setUp({
      "package.json": '{ "type": "commonjs" }',
      "name.ts": '\ufeffexport enum Name { Users = "users" }\r\n',
      "größe.ts": 'export const id: string = "id"',
      "db.ts": Buffer.from(
        `\ufeff${imports}import { Name } from "./name.js"\r\nimport { id } from "./größe"\r\nsetInterval(() => {}, 1000)\r\n` +
          "export const db = Catalog.make([Table.make(Name.Users, Schema.Struct({ [id]: Schema.Int }))])",
        "utf16le"
      )
    })
    expect(spawn(folder, ["check", "db.ts", "--url", "sqlite:my shop.db"])).toEqual({
      code: 0,
      stdout: "db.ts matches the database.\n",
      stderr: ""
    })
  })

  it("loads as CommonJS", () => {
    const source = usersModule
      .replace(/import (.*) from (.*)/g, "const $1 = require($2)")
      .replace("export const db", "exports.db")
    expect(spawn(makeProject({ "db.cjs": source }), ["diagram", "db.cjs"]).stdout).toContain('"users" {')
  })

  it.for([
    ["a syntax error", '\nconst password = "hunter2" +;\nexport {}', /Syntax error: .* \(db\.ts, line 2\)\n$/],
    ["an import that is missing", 'import "@/tables"', /Cannot find package '@\/tables'.*path alias/s],
    ["a legacy code page", Buffer.from('export const db = "größe"', "latin1"), /db\.ts is not in UTF-8/]
  ] as const)("with %s gets an error that names it", ([, source, expected]) => {
    const result = spawn(makeProject({ "db.ts": source }), ["diagram", "db.ts"])
    expect(result).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(expected) })
    expect(result.stderr).not.toContain("hunter2")
  })
})
