// Runs docs/getting-started.md as its reader does: as one program under Node, and then the requests to its server.
// `vitest -u` writes the SQL and the results into the page.
import { spawn } from "node:child_process"
import { on, once } from "node:events"
import { createInterface } from "node:readline"
import { expect, it } from "vitest"
import { freePort } from "../support/process.ts"
import { fileOf, withModules } from "./modules.ts"
import { callsOf, expectShown } from "./outputs.ts"
import { readPage } from "./pages.ts"

const path = "docs/getting-started.md"
const mark = "-- end of step --"

/** The program prints each statement on one line, after `SQL: `. The lines after the last of them are the result. */
const outputOf = (lines) => {
  const isSql = (line) => line.startsWith("SQL: ")
  return {
    statements: lines.filter(isSql).map((line) => line.slice("SQL: ".length)),
    result: lines.slice(lines.findLastIndex(isSql) + 1).join("\n")
  }
}

/** Sends the request of a command such as `curl 'url' --json 'body'`. */
const curl = async (command, port) => {
  const [, target, body] = /^curl 'http:\/\/127\.0\.0\.1:3000(\S+)'(?: \\?\s*--json '(.*)')?\n$/.exec(command)
  const post = { method: "POST", body, headers: { "content-type": "application/json" } }
  const response = await fetch(`http://127.0.0.1:${port}${target}`, body === undefined ? {} : post)
  return response.text()
}

it("the tutorial prints what its page shows", { timeout: 180_000 }, async () => {
  const calls = callsOf(path)
  expect(calls.map(({ language }) => language).join(" ")).toMatch(/^(ts ){3,}sh( sh)+$/)

  // The program prints a mark after each step, and after each request when it is told to.
  const lines = readPage(path).code.split("\n")
  for (const { end, language } of calls) if (language === "ts") lines[end] = `console.log("${mark}")`
  const port = await freePort()
  const code = `process.stdin.on("data", () => console.log("${mark}"))\n${lines.join("\n").replace("port: 3000", `port: ${port}`)}`

  await withModules([{ path, code }], async (folder) => {
    const program = spawn(process.execPath, ["--conditions=effect-preload-source", fileOf(path)], {
      cwd: folder,
      env: { ...process.env, FORCE_COLOR: undefined },
      stdio: ["pipe", "pipe", "inherit"]
    })
    const ended = once(program, "exit")
    const printed = on(createInterface(program.stdout), "line", { close: ["close"] })
    const linesUntil = async (text) => {
      const { done, value } = await printed.next()
      if (done) throw new Error(`The program ended before it printed "${text}".`)
      return value[0].includes(text) ? [] : [value[0], ...(await linesUntil(text))]
    }
    try {
      const outputs = []
      for (const { language } of calls) if (language === "ts") outputs.push(outputOf(await linesUntil(mark)))
      await linesUntil("Listening on")
      for (const { code: command } of calls.filter(({ language }) => language === "sh")) {
        const result = await curl(command, port)
        program.stdin.write("\n")
        outputs.push({ ...outputOf(await linesUntil(mark)), result })
      }
      await expectShown(path, outputs)
    } finally {
      program.kill("SIGKILL")
      await ended
    }
  })
})
