/**
 * The outputs that a page shows. An `sql` block that comes straight after a call holds the statements that it sends, and
 * a `text` block that comes straight after that holds its result. A call is a `ts` block, or an `sh` block with `curl`.
 */
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect } from "vitest"
import { root } from "./pages.ts"
import { layOut } from "./sqlLayout.ts"

export interface Call {
  readonly language: "ts" | "sh"
  readonly code: string
  /** The number of the line that closes its block, from 0. It is blank in the page's module. */
  readonly end: number
}

export interface Output {
  readonly statements: ReadonlyArray<string>
  readonly result: string
}

const body = "((?:(?!```).*\\n)*)```\\n"
const shown = new RegExp(`^(\`\`\`(ts|sh)\\n${body})\\n\`\`\`sql\\n${body}(\\n\`\`\`text\\n${body})?`, "gm")

const read = (path: string): string => readFileSync(join(root, path), "utf8")

/** The calls of a page that show their output. */
export const callsOf = (path: string): ReadonlyArray<Call> => {
  const page = read(path)
  return Array.from(page.matchAll(shown), ({ 1: call, 2: language, 3: code, index }) => ({
    language: language as Call["language"],
    code,
    end: page.slice(0, index + call.length).split("\n").length - 2
  }))
}

/** Fails unless the page shows these outputs, one for each call. With `vitest -u`, it writes them into the page. */
export const expectShown = (path: string, outputs: ReadonlyArray<Output>): Promise<void> => {
  const block = (language: string, text: string): string => `\n\`\`\`${language}\n${text}\n\`\`\`\n`
  const left = [...outputs]
  const page = read(path).replace(shown, (_all, call, _language, _code, _sql, showsResult) => {
    const { result, statements } = left.shift()!
    return call + block("sql", statements.map(layOut).join("\n\n")) + (showsResult ? block("text", result) : "")
  })
  expect(left).toEqual([])
  return expect(page).toMatchFileSnapshot(join(root, path))
}
