import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { makeDatabases } from "./databases.ts"
import { type Options, parseOptions, type SectionName, usage } from "./options.ts"
import { workspaceRoot } from "./paths.ts"
import { drawChart } from "./report/chart.ts"
import { describeEnvironment } from "./report/environment.ts"
import { replaceBlock } from "./report/markdown.ts"
import { bundle } from "./sections/bundle.ts"
import { cold } from "./sections/cold.ts"
import { stream, top } from "./sections/crowded.ts"
import { http } from "./sections/http.ts"
import { json } from "./sections/json.ts"
import { scale } from "./sections/scale.ts"
import type { Report, Section } from "./sections/section.ts"
import { direct, latency, sqlite } from "./sections/speed.ts"
import { stalls } from "./sections/stalls.ts"
import { types } from "./sections/types.ts"
import { writes } from "./sections/writes.ts"

const sections: Record<SectionName, Section> = {
  direct,
  latency,
  sqlite,
  cold,
  http,
  stalls,
  json,
  scale,
  stream,
  top,
  writes,
  bundle,
  types
}

const publish = (reports: ReadonlyMap<string, Report>): void => {
  const page = join(workspaceRoot, "docs/performance.md")
  let text = readFileSync(page, "utf8")
  for (const [name, { markdown }] of reports) text = replaceBlock(text, name, markdown)
  if (reports.has("direct") && reports.has("latency")) {
    const panels = [...reports.values()].flatMap((report) => report.panels ?? [])
    writeFileSync(join(workspaceRoot, "docs/performance.svg"), drawChart(panels))
    text = replaceBlock(text, "chart", "![Median times on PostgreSQL, as in the tables below](performance.svg)")
  }
  writeFileSync(page, text)
}

const run = async (options: Options): Promise<void> => {
  await using databases = makeDatabases()
  const reports = new Map<string, Report>()
  for (const name of options.sections) {
    console.log(`## ${name}\n`)
    const start = performance.now()
    const report = await sections[name](options, databases)
    reports.set(name, report)
    console.log(`${report.markdown}\n\n(${Math.round((performance.now() - start) / 1000)} s)\n`)
  }
  const usesPostgres = options.sections.some((name) => !["sqlite", "bundle", "types"].includes(name))
  const environment = await describeEnvironment(databases, options.write || usesPostgres)
  console.log(environment)
  if (options.write) publish(reports.set("environment", { markdown: environment }))
}

try {
  const options = parseOptions(process.argv.slice(2))
  if (options.help) console.log(usage)
  else await run(options)
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
}
