/** Reads the examples in the source's comments, which an editor shows on hover. */
import { globSync, readFileSync } from "node:fs"
import { join } from "node:path"
import * as library from "effect-preload"
import * as blog from "../../docs/blog.ts"
import { root } from "./pages.ts"

/** What an example may use with no import, which keeps it short. */
const imports = [
  `import { Arbitrary, Context, Effect, Layer, Option, Schema, Stream } from "effect"`,
  `import { HttpApiEndpoint } from "effect/http-api"`,
  `import { type Filter, type Query, ${Object.keys(library).join(", ")} } from "effect-preload"`,
  ...["Drift", "Generate", "Testing"].map((name) => `import * as ${name} from "effect-preload/${name}"`),
  `import { ${Object.keys(blog).join(", ")} } from "./blog.ts"`
].join("; ")

/**
 * Each `@example` of a source file as a module, in which a line has the same number as in the file. One that has no
 * imports of its own becomes the body of an `Effect.gen`.
 */
export const examplesIn = (source: string): ReadonlyArray<string> =>
  Array.from(source.matchAll(/(?<=\*\s+)@example\b(.*?)(?=\*\/|\n\s*\* @\w)/gs), ({ 1: text, index }) => {
    const above = source.slice(0, index).replace(/[^\n]/g, "")
    const code = text.replace(/^[ \t]*\* ?/gm, "").replace(/^```\w*$/gm, "")
    return /^import /m.test(code) ? above + code : `${imports}; Effect.gen(function* () {${above}${code}})`
  })

/** Every example in the packages' source. Its path is the file's, after a number that tells it from the others. */
export const sourceExamples = (): ReadonlyArray<{ readonly path: string; readonly code: string }> =>
  globSync("packages/*/src/**/*.ts", { cwd: root }).flatMap((path) =>
    examplesIn(readFileSync(join(root, path), "utf8")).map((code, index) => ({ path: `${index + 1}.${path}`, code }))
  )
