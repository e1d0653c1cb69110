// What an editor shows of the types, asked of TypeScript's language service.
import { readFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript-5"
import { describe, expect, it } from "vitest"
import { compile } from "./drift/support.ts"

const folder = join(import.meta.dirname, "types")
const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} }
const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true }
const { options } = ts.getParsedCommandLineOfConfigFile(join(folder, "tsconfig.json"), emit, host)

const unsaved = join(folder, "unsaved.ts")
const exporters = ["blog.ts", "exported.ts"].map((name) => join(import.meta.dirname, "package/consumer", name))
let text = ""

const read = (path) => (path === unsaved ? text : ts.sys.readFile(path))
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [unsaved, ...exporters],
  getScriptVersion: (path) => (path === unsaved ? text : ""),
  getScriptSnapshot: (path) => (read(path) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(path)))
})

/** Types `code` into the unsaved file, and gives the position of its `|`. */
const write = (code) => {
  const marked = `import { Association, Catalog, type Query, Table, Write } from "effect-preload"\nimport { db, posts, tags } from "./catalog.ts"\n${code}`
  text = marked.replace("|", "")
  return marked.indexOf("|")
}

const anywhere = { rewriteRelativeImportExtensions: false, allowImportingTsExtensions: true }

/** What each compiler says of a module in test/types, by line. Version 7 has no language service to import. */
const complaints = {
  "5.9": (code) => {
    text = code
    return service.getSemanticDiagnostics(unsaved).map(({ file, messageText, start }) => ({
      line: file.getLineAndCharacterOfPosition(start).line,
      message: ts.flattenDiagnosticMessageText(messageText, "\n")
    }))
  },
  "7": (code) =>
    Array.from(
      compile(code.replaceAll('"./', `"${folder}/`), anywhere).matchAll(/^db\.ts\((\d+),.*(?:\n .*)*/gm),
      ([message, line]) => ({ line: Number(line) - 1, message })
    )
}

describe("an editor", { timeout: 120_000 }, () => {
  it.for([
    ["mistakes.ts", "5.9"],
    ["write-mistakes.ts", "5.9"],
    ["write-mistakes.ts", "7"]
  ])("says in a sentence what each mistake of %s is, on TypeScript %s", ([name, version]) => {
    const lines = readFileSync(join(folder, name), "utf8").split("\n")
    const directive = "// @ts-expect-error "
    const found = complaints[version](lines.map((line) => (line.trim().startsWith(directive) ? "" : line)).join("\n"))
    const expected = lines.flatMap((line, index) =>
      line.trim().startsWith(directive)
        ? [{ line: index + 1, message: expect.stringContaining(line.trim().slice(directive.length)) }]
        : []
    )
    expect(expected.length).toBeGreaterThan(50)
    // Two keys of one line may both be wrong.
    const first = found.filter(({ line }, index) => line !== found[index - 1]?.line)
    expect(first.filter((each, index) => !expected[index]?.message.asymmetricMatch(each.message)).at(0)).toBeUndefined()
    expect(first).toEqual(expected)
  })

  it("shows a row as a plain object", () => {
    const position = write(`
      const feed = db.posts.columns("title").compute({ n: { count: "tags" } }).withColumns({ comments: { include: { author: "name" } } })
      type |Row = Query.Row<typeof feed>`)
    const shown = ts.displayPartsToString(service.getQuickInfoAtPosition(unsaved, position, 1000).displayParts)
    expect(shown.replace(/readonly \w+: |number|string|null|readonly|\W/g, "")).toBe("typeRow")
    expect(
      shown
        .match(/\w+(?=:)/g)
        .sort()
        .join(" ")
    ).toBe("author authorId comments id id id n name postId title")
  })

  it.for([
    ["db.posts.preload({ | })", "author commenters comments latest tags visits"],
    ["db.posts.withColumns({ author: true, tags: true, | })", "commenters comments latest visits"],
    ['db.posts.withColumns({ tags: "|" })', "id label"],
    ['db.posts.withoutColumns({ tags: { columns: ["|"] } })', "id label"],
    [
      "db.posts.preload({ tags: { limit: 1, | } })",
      "add columns compute from include offset omit orderBy recurse through where"
    ],
    ["db.users.preload({ posts: { include: { latest: { include: { | } } } } })", "author host hostsPosts post"],
    ['db.users.preload({ posts: { include: { tags: { through: ["|"] } } } })', "note postId tagId weight"],
    ["db.reviews.preload({ subject: { on: { | } } })", "books films"],
    ["db.posts.preload({ tags: { where: { | } } })", "AND NOT OR id label through"],
    ["db.tags.where({ | })", "AND NOT OR id label"],
    ["db.posts.where({ tags: { | } })", "count every none some where"],
    ["db.visits.orderBy({ | })", "at post postSlug"],
    ['db.tags.columns("|")', "id label"],
    ['db.visits.compute({ n: { count: "|" } })', "post"],
    ["Catalog.make([posts, tags], { | })", "posts tags"],
    ['Catalog.restrict(db, { tags: { hide: ["|"] } })', "id label"],
    ['Association.belongsTo(tags, { foreignKey: "a", references: "|" })', "id label"],
    ['Table.extend(tags, { defaults: ["|"] })', "id label"],
    ["db.tags.insert({ | })", "id label"],
    ["db.tags.insertMany([{ | }])", "id label"],
    ['db.tags.updateMany([["a", { | }]])', "label"],
    ["db.posts.update(1, { title: '', | })", "author comments latest slug tags userId visits"],
    ["db.posts.update(1, { tags: { | } })", "by insert link others overwrite unlink update upsert"],
    ["db.posts.update(1, { tags: { insert: [{ | }] } })", "id label through"],
    ["db.posts.insert({ comments: { insert: [{ author: { | } }] } })", "by insert link overwrite upsert"],
    ["Write.updateSchema(db.posts, { tags: { insert: { | } } })", "id label through"]
  ])("completes %s", ([code, names]) => {
    const { entries } = service.getCompletionsAtPosition(unsaved, write(code), {})
    expect(
      entries
        .map(({ name }) => name)
        .sort()
        .join(" ")
    ).toBe(names)
  })

  it.for(exporters)("can name the exports of %s with no internal module", (path) => {
    expect(service.getSemanticDiagnostics(path).map(({ messageText }) => messageText)).toEqual([])
    const { diagnostics, outputFiles } = service.getEmitOutput(path, true)
    expect(diagnostics.map(({ messageText }) => messageText)).toEqual([])
    expect(outputFiles[0].text.match(/import\("[^"]*internal[^"]*"\)\.\w+|\bany\b/g)).toBeNull()
  })
})
