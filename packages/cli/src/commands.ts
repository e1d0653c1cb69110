import * as Drift from "effect-preload/Drift"
import * as Generate from "effect-preload/Generate"
import type { QueryError } from "effect-preload/QueryError"
import { Argument, Command, Flag } from "effect/cli"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import { dirname } from "node:path"
import { loadCatalog, loadPrevious, recordedFlags } from "./catalogFile.ts"
import { urlOf, withDatabase } from "./database.ts"
import { Drifted, Failure, messagesOf } from "./failure.ts"
import { remark, say } from "./output.ts"

const text = (name: string, placeholder: string, description: string) =>
  Flag.String(name).pipe(Flag.withMetavar(placeholder), Flag.withDescription(description))

const toggle = (name: string, description: string) =>
  Flag.Boolean(name).pipe(Flag.withDescription(description), Flag.withDefault(false))

const url = Flag.Redacted("url").pipe(
  Flag.withMetavar("URL"),
  Flag.withDescription("A postgres:, mysql: or sqlite: URL. By default, DATABASE_URL"),
  Flag.optional
)

const source = {
  file: Argument.String("file").pipe(
    Argument.withDescription("The TypeScript or JavaScript module that exports the catalog")
  ),
  name: text("export", "NAME", "The catalog's name among the module's exports").pipe(Flag.withDefault("db"))
}

/** Says what the library refused, in the terms of the command. */
const refused = (subject: string) => (error: QueryError) =>
  new Failure({ message: `${subject}${error.reason.message}` })

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`

const pull = Command.make(
  "pull",
  {
    out: text("out", "FILE", "The file to write. By default, standard output").pipe(Flag.withAlias("o"), Flag.optional),
    force: toggle("force", "Overwrite the file if it exists, and keep the names in it"),
    infer: Flag.Boolean("infer").pipe(
      Flag.withDescription("Also find the associations that no constraint declares, from names, types and rows"),
      Flag.optional
    ),
    bigint: Flag.Literals("bigint", ["number", "string", "bigint"]).pipe(
      Flag.withDescription("The type of 64-bit integers, and of the foreign keys that point at them"),
      Flag.optional
    ),
    schemas: text("schema", "NAME", "Read only this SQL schema. May be repeated").pipe(Flag.atLeast(0)),
    exclude: text("exclude", "TABLE", "Leave out this table. May be repeated").pipe(Flag.atLeast(0)),
    url
  },
  Effect.fnUntraced(function* ({ bigint, exclude, force, infer, out, schemas, url }) {
    const fs = yield* FileSystem
    const file = Option.getOrUndefined(out)
    if (file !== undefined && !/\.m?[jt]s$/.test(file)) {
      return yield* new Failure({ message: "--out names a module, so its name must end in .ts, .mts, .js or .mjs." })
    }
    const exists = file !== undefined && (yield* Effect.orElseSucceed(fs.exists(file), () => false))
    if (exists && !force) return yield* new Failure({ message: `${file} exists. Give --force to overwrite it.` })
    const address = yield* urlOf(url)
    const previous = exists ? yield* loadPrevious(file, address) : undefined
    const recorded = exists ? yield* recordedFlags(file) : {}
    const chosenBigint = Option.getOrUndefined(bigint) ?? recorded.bigint
    const generated = Generate.catalog({
      schemas,
      exclude,
      infer: Option.getOrUndefined(infer) ?? recorded.infer ?? false,
      language: file?.endsWith("ts") ? "typescript" : "javascript",
      ...(chosenBigint && { bigint: chosenBigint }),
      ...(previous && { previous })
    })
    const { source, warnings } = yield* withDatabase(address, Effect.catchTag(generated, "QueryError", refused("")))
    for (const warning of warnings) yield* remark(`warning ${warning}`)
    if (file === undefined) return yield* Console.log(source.trimEnd())
    yield* fs.makeDirectory(dirname(file), { recursive: true }).pipe(
      Effect.andThen(fs.writeFileString(file, source, { flag: force ? "w" : "wx" })),
      Effect.mapError((error) => new Failure({ message: `Could not write ${file}: ${messagesOf(error).at(-1)}` }))
    )
    yield* say(`Wrote ${file}${warnings.length === 0 ? "" : `, with ${count(warnings.length, "warning")}`}.`)
  })
).pipe(
  Command.withDescription("Write a catalog from a database"),
  Command.withExamples([{ command: "effect-preload pull --url sqlite:shop.db --out src/db.ts" }])
)

const kinds: ReadonlyArray<string> = Drift.DriftError.fields.findings.value.fields.kind.literals

/** The value of a misplaced argument is not repeated, since it may be a password. */
const unknownKind = `--ignore takes one of ${kinds.join(", ")}. Add ":warning" to keep the errors of that kind.`

const check = Command.make(
  "check",
  {
    ...source,
    strict: toggle("strict", "Fail on warnings too, such as a missing index"),
    ignore: text(
      "ignore",
      "KIND",
      `Mute a kind of finding, or with KIND:warning only its warnings. May be repeated. The kinds: ${kinds.join(", ")}`
    ).pipe(Flag.atLeast(0)),
    url
  },
  Effect.fnUntraced(function* ({ file, ignore, name, strict, url }) {
    if (!ignore.every((kind) => kinds.includes(kind.replace(/:warning$/, ""))))
      return yield* new Failure({ message: unknownKind })
    const address = yield* urlOf(url)
    const catalog = yield* loadCatalog(file, name, address)
    const checked = Effect.catchTag(Drift.check(catalog), "QueryError", refused(`The export "${name}" of ${file}: `))
    const all = yield* withDatabase(address, checked)
    const findings = all.filter(
      ({ kind, severity }) => !ignore.includes(kind) && !ignore.includes(`${kind}:${severity}`)
    )
    for (const { message, path, severity } of findings) yield* say(`${severity} ${path}: ${message}`)
    const errors = findings.filter(({ severity }) => severity === "error").length
    const totals =
      findings.length === 0 ? "" : `: ${count(errors, "error")}, ${count(findings.length - errors, "warning")}`
    const muted = all.length === findings.length ? "" : ` (${all.length - findings.length} ignored)`
    yield* say(`${file} ${errors === 0 ? "matches" : "does not match"} the database${totals}${muted}.`)
    if ((strict ? findings.length : errors) > 0) return yield* new Drifted()
  })
).pipe(
  Command.withDescription("Compare a catalog with a database, and exit with 1 if they differ"),
  Command.withExamples([{ command: "effect-preload check src/db.ts" }])
)

/** Mermaid's default `maxTextSize` and `maxEdges`. */
const mermaidLimits = { characters: 50_000, lines: 500 }

const diagram = Command.make(
  "diagram",
  {
    ...source,
    tables: text("table", "NAME", "Draw only this table of the catalog. May be repeated").pipe(Flag.atLeast(0)),
    depth: Flag.Int("depth").pipe(
      Flag.withMetavar("N"),
      Flag.withDescription("Also draw the tables that are within N lines of those"),
      Flag.withDefault(0)
    )
  },
  Effect.fnUntraced(function* ({ depth, file, name, tables }) {
    if (depth < 0) return yield* new Failure({ message: "--depth takes a whole number from 0 up." })
    const catalog = yield* loadCatalog(file, name, yield* urlOf(Option.none()))
    const drawn = yield* Effect.mapError(
      Generate.diagram(catalog, { depth, ...(tables.length > 0 && { tables }) }),
      refused(`The export "${name}" of ${file}: `)
    )
    if (drawn.length > mermaidLimits.characters || drawn.split('" : "').length - 1 > mermaidLimits.lines)
      yield* remark(
        "warning The diagram is larger than Mermaid draws by default. Choose tables with --table and --depth."
      )
    yield* Console.log(drawn.trimEnd())
  })
).pipe(
  Command.withDescription("Print a catalog as a Mermaid ER diagram"),
  Command.withExamples([{ command: "effect-preload diagram src/db.ts > db.mmd" }])
)

export const command = Command.make("effect-preload").pipe(
  Command.withDescription(
    "Write, check and draw catalogs. Exits with 0 on success, 1 on drift, and 2 on any other failure."
  ),
  Command.withSubcommands([pull, check, diagram])
)
