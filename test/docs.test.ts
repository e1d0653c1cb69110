// A page's `ts` blocks compile as one module, and each of the README's by itself.
// `DOCS=specs,README` checks only those pages.
import { existsSync, globSync, readFileSync } from "node:fs"
import { basename, dirname, join } from "node:path"
import { expect, it } from "vitest"
import { compile, withModules } from "./docs/modules.ts"
import { parsePage, readPage, root } from "./docs/pages.ts"

const wanted = process.env.DOCS ? process.env.DOCS.split(",").map((name) => basename(name.trim(), ".md")) : undefined
const paths = globSync(["*.md", "docs/*.md", "examples/*.md", "packages/cli/*.md"], { cwd: root })
  .sort()
  .filter((path) => wanted?.includes(basename(path, ".md")) ?? true)

it("the examples compile", { timeout: 300_000 }, async () => {
  expect(paths, "DOCS names a page that does not exist").toHaveLength(wanted?.length ?? paths.length)
  const pages = paths.flatMap((path) => {
    const { blocks, code } = readPage(path)
    if (path === "README.md") return blocks.map((block, index) => ({ path: `${index + 1}.${path}`, code: block }))
    return blocks.length === 0 ? [] : [{ path, code }]
  })
  expect(pages, "no page has a ts block").not.toEqual([])

  // A page with a known fault goes along, to show that faults are found, and on the page's own line.
  const faulty = parsePage("# Title\n\n```ts\nlet n = 1\n```\n\n```sh\nls\n```\n\n```ts\nn = null\n```\n")
  const errors = await withModules([...pages, { path: "faulty.md", ...faulty }], compile)
  const isKnown = (error: string) => error.startsWith("faulty.md(12,1): error TS2322")
  expect(errors.filter((error) => !isKnown(error)).join("\n")).toBe("")
  expect(errors.filter(isKnown)).toHaveLength(1)
})

it.for(paths)("the relative links of %s resolve", (path) => {
  const broken = readPage(path).links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false
    const [file, anchor] = link.split("#")
    const target = file === "" ? path : join(dirname(path), file)
    if (!existsSync(join(root, target))) return true
    return anchor !== undefined && target.endsWith(".md") && !readPage(target).anchors.includes(anchor)
  })
  expect(broken).toEqual([])
})

it.for(paths)("the tables of %s fit a screen", (path) => {
  const lines = readFileSync(join(root, path), "utf8").split(/\r?\n/)
  const wide = lines.flatMap((line, index) =>
    /^\s*\|/.test(line) && line.length > 200 ? [`line ${index + 1} has ${line.length} characters`] : []
  )
  expect(wide, "a row may have 200 characters").toEqual([])
})

it("the files that CONTRIBUTING.md names exist", () => {
  const page = readFileSync(join(root, "CONTRIBUTING.md"), "utf8")
  const files = Array.from(
    page.matchAll(/`((?:internal|test|docs|packages)\/[\w/.-]+|[A-Z]\w+\.ts)`/g),
    ([, file]) => file
  )
  expect(files.length).toBeGreaterThan(30)
  const folders = [root, join(root, "packages/effect-preload/src")]
  expect(files.filter((file) => !folders.some((folder) => existsSync(join(folder, file))))).toEqual([])
})
