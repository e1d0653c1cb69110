// What a user's editor shows on hover. It reads the built declarations, so these tests build some.
import { execFileSync } from "node:child_process"
import { copyFileSync, globSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join } from "node:path"
import ts from "typescript-5"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { examplesIn, sourceExamples } from "./docs/hovers.ts"
import { compile, withModules } from "./docs/modules.ts"
import { root } from "./docs/pages.ts"

it("the examples in the source's comments compile", { timeout: 300_000 }, async () => {
  const examples = sourceExamples()
  expect(examples.length).toBeGreaterThan(150)

  // An example with a known fault goes along, to show that faults are found, and on the source's own line.
  const [faulty] = examplesIn('\n/**\n * Text.\n *\n * @example\n * db.posts.limit("1")\n */')
  const errors = await withModules([...examples, { path: "faulty.ts", code: faulty }], compile)
  const isKnown = (error) => error.startsWith("faulty.ts(6,16): error TS2345")
  expect(errors.filter((error) => !isKnown(error)).join("\n")).toBe("")
  expect(errors.filter(isKnown)).toHaveLength(1)
})

describe("the built declarations", { timeout: 120_000 }, () => {
  const library = join(root, "packages/effect-preload")
  const modules = globSync("src/[A-Z]*.ts", { cwd: library })
    .map((path) => basename(path, ".ts"))
    .filter((name) => name !== "index")
  let folder, main, service
  let text = ""

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "effect-preload-hovers-"))
    main = join(folder, "main.ts")
    const installed = join(folder, "node_modules/effect-preload")
    mkdirSync(installed, { recursive: true })
    copyFileSync(join(library, "package.json"), join(installed, "package.json"))
    symlinkSync(join(root, "node_modules/effect"), join(folder, "node_modules/effect"), "junction")
    const build = ["-p", join(library, "tsconfig.build.json"), "--emitDeclarationOnly", "--noCheck"]
    const tsc = join(root, "node_modules/typescript/bin/tsc")
    execFileSync(process.execPath, [tsc, ...build, "--outDir", join(installed, "dist")])
    copyFileSync(join(root, "docs/blog.ts"), join(folder, "blog.ts"))
    writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }))

    const settings = { strict: true, module: "nodenext", allowImportingTsExtensions: true, noEmit: true, types: [] }
    const { options } = ts.convertCompilerOptionsFromJson(settings, folder)
    const read = (path) => (path === main ? text : ts.sys.readFile(path))
    service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCompilationSettings: () => options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [main],
      getScriptVersion: (path) => (path === main ? text : ""),
      getScriptSnapshot: (path) => (read(path) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(path)))
    })
  })

  afterAll(() => rmSync(folder, { recursive: true }))

  /** Types `code` into the file, and gives the position of its `|`. */
  const write = (code) => {
    const imports = modules.map((name) => `import * as ${name} from "effect-preload/${name}"`)
    const marked = [...imports, 'import { comments, db, Post, postTags, tags, users } from "./blog.ts"', code].join(
      "\n"
    )
    text = marked.replace("|", "")
    return marked.indexOf("|")
  }

  const teaches = ({ documentation = [], tags = [] }) =>
    /\w.*\./s.test(ts.displayPartsToString(documentation)) && tags.some(({ name, text }) => name === "example" && text)

  /** The details of each name that the editor offers at the `|`. */
  const offered = (code) => {
    const position = write(code)
    const { entries = [] } = service.getCompletionsAtPosition(main, position, {}) ?? {}
    return entries.map(({ name }) => service.getCompletionEntryDetails(main, position, name, {}, undefined, {}))
  }

  const lacking = (details) => details.filter((detail) => !teaches(detail)).map(({ name }) => name)

  it("have a sentence and an example for each function and setting", () => {
    // Users catch the classes, which are errors, and do not call them.
    const values = modules.flatMap((module) =>
      offered(`${module}.|`).flatMap((detail) =>
        detail.kind === "class" ? [] : [{ ...detail, name: `${module}.${detail.name}` }]
      )
    )
    expect(values.map(({ name }) => name)).toEqual(expect.arrayContaining(["Op.in", "Load.ShareBy", "Drift.check"]))
    expect(lacking(values)).toEqual([])
  })

  it.for([
    ["db.posts.|", "findBy"],
    ["declare const query: ClientSpec.ClientQuery<typeof db.posts>\nquery.|", "page"],
    ["ClientSpec.make(db.posts).|", "params"],
    ["ClientSpec.make(db.posts, { | })", "maxLimit"],
    ["db.posts.preload({ tags: { | } })", "through"],
    ["db.users.withColumns({ posts: { include: { comments: { | } } } })", "limit"],
    ["db.posts.where({ comments: { | } })", "some"],
    ["db.posts.where({ author: { | } })", "is"],
    ["Association.polymorphic({ User: users }, { | })", "typeKey"],
    ["db.posts.groups({ | })", "having"],
    ['Table.make("posts", Post, { | })', "omit"],
    ["Table.extend(users, { | })", "fields"],
    ["Association.belongsTo(users, { | })", "required"],
    ["Association.hasMany(comments, { | })", "onDelete"],
    ["Association.manyToMany(tags, { | })", "targetKey"],
    ["Association.hasManyThrough(users, { | })", "via"],
    ["Catalog.extend(db, { | })", "computed"],
    ["Catalog.restrict(db, { posts: { | } })", "hide"],
    ["Catalog.restrict(db, {}, { | })", "exhaustive"]
  ])("have them for each name that completes %s", ([code, one]) => {
    // A name with a tilde is for the compiler alone. The others that are left out here are Effect's.
    const details = offered(code).filter(({ name }) => !/^(~|\[|Symbol$|pipe$|toJSON$|toString$|asEffect$)/.test(name))
    expect(details.map(({ name }) => name)).toContain(one)
    expect(lacking(details)).toEqual([])
  })

  it.for([
    "db.posts.|preload({ tags: true })",
    "db.posts.|page({ size: 1 })",
    "db.posts.preload({ comments: { |limit: 3 } })",
    'db.posts.withColumns({ comments: { include: { author: { |columns: ["name"] } } } })',
    "db.posts.where({ comments: { |some: {} } })",
    'Table.make("posts", Post, { |omit: ["body"] })',
    'Association.hasMany(comments, { foreignKey: "postId", |where: { published: true } })',
    'Catalog.restrict(db, { users: { |hide: ["email"] } })'
  ])("show them on hover in %s", (code) => {
    expect(service.getQuickInfoAtPosition(main, write(code))).toSatisfy(teaches)
  })
})
