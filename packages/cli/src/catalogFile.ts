/** Loads the user's module, and finds its catalog. */
import type { Catalog } from "effect-preload"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import { createHash } from "node:crypto"
import { statSync } from "node:fs"
import { relative } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { codeOf, Failure, messagesOf } from "./failure.ts"
import { importSource, readSource } from "./hooks.ts"
import { remark } from "./output.ts"
import { maskPasswords } from "./secrets.ts"

/** The file and line of a syntax error. Node follows them with the line itself, which may hold a secret. */
const placeOf = (error: unknown): string => {
  const place = error instanceof SyntaxError ? /^(file:.+):(\d+)\n/.exec(error.stack ?? "") : null
  return place === null ? "" : ` (${relative(".", fileURLToPath(place[1]))}, line ${place[2]})`
}

const hintOf = (error: unknown): string => {
  const loader = 'run the command with NODE_OPTIONS="--import tsx"'
  if (codeOf(error) === "ERR_MODULE_NOT_FOUND")
    return `\nInstall or create it. If it is a path alias of tsconfig.json, ${loader}.`
  return String(error).includes("does not provide an export")
    ? `\nIf it is a type, use "import type", or ${loader}.`
    : ""
}

/** `url` is the database's, whose password the module may repeat in an error. */
const loadFailure = (file: string, url: string) => (error: unknown) => {
  const cause = maskPasswords(messagesOf(error).join(": "), url) || "It threw something that is not an error."
  const kind = error instanceof SyntaxError ? "Syntax error: " : ""
  return new Failure({ message: `Could not load ${file}. ${kind}${cause}${placeOf(error)}${hintOf(error)}` })
}

/**
 * The module that `pull` is about to replace, for the names in it. A file that holds no catalog has none to keep, and is
 * not run. One that fails to load is still replaced, as --force says, after a warning.
 */
export const loadPrevious = Effect.fnUntraced(
  function* (file: string, url: string) {
    const location = pathToFileURL(file)
    const source = yield* Effect.try({ try: () => readSource(location.href), catch: loadFailure(file, url) })
    if (!source.includes("Catalog.make")) return undefined
    // A module is cached by its URL, and this file is about to change.
    location.search = createHash("sha256").update(source).digest("hex")
    const module = yield* Effect.tryPromise({ try: () => importSource(location), catch: loadFailure(file, url) })
    if (Predicate.hasProperty(module.db, Symbol.for("~effect-preload/Catalog"))) return module as { db: Catalog.Any }
    return yield* new Failure({ message: `${file} exports no catalog named "db".` })
  },
  Effect.catch(({ message }) =>
    Effect.as(remark(`warning ${message}\nIts names are not kept, so check that each still means the same.`), undefined)
  )
)

interface RecordedFlags {
  readonly infer?: boolean
  readonly bigint?: "number" | "string" | "bigint" | undefined
}

/** The flags that the first line of a generated file records. Pulling without them would change its types. */
export const recordedFlags = (file: string): Effect.Effect<RecordedFlags> =>
  Effect.try(() => {
    const command = /^\/\/ Written by `effect-preload pull([^`]*)`/m.exec(readSource(pathToFileURL(file).href))
    const flags = command?.[1].split(" ") ?? []
    const bigint = (["number", "string", "bigint"] as const).find((choice) => flags.includes(choice))
    return { infer: flags.includes("--infer"), bigint }
  }).pipe(Effect.orElseSucceed(() => ({})))

export const loadCatalog = Effect.fnUntraced(function* (file: string, name: string, url: string) {
  if (/^\w\w+:|password\s*=/i.test(file)) {
    return yield* new Failure({
      message: "FILE is the module that exports the catalog. Give a database's URL with --url."
    })
  }
  const stats = yield* Effect.try({
    try: () => statSync(file, { throwIfNoEntry: false }),
    catch: (error) => new Failure({ message: `Could not read ${file}: ${messagesOf(error).join(": ")}` })
  })
  if (stats === undefined) {
    return yield* new Failure({
      message: `There is no file ${file}. To write a catalog, run: effect-preload pull --out ${file}`
    })
  }
  if (!stats.isFile() || !/\.[cm]?[jt]sx?$/.test(file)) {
    const what = stats.isDirectory() ? "a folder" : "not a TypeScript or JavaScript module"
    return yield* new Failure({ message: `${file} is ${what}. Name the .ts or .js file that exports the catalog.` })
  }
  const module = yield* Effect.tryPromise({
    try: () => importSource(pathToFileURL(file)),
    catch: loadFailure(file, url)
  })
  // Node cannot always see the exports of a CommonJS module by name.
  const commonJs = module["module.exports"] ?? module.default
  const found = module[name] ?? (Predicate.hasProperty(commonJs, name) ? commonJs[name] : undefined)
  // The library checks that it is a catalog.
  if (found !== undefined) return found as Catalog.Any
  const names = Object.keys(module)
  const others = names.length === 0 ? "" : `, or choose with --export from: ${names.slice(0, 20).join(", ")}`
  return yield* new Failure({
    message: `${file} has no export "${name}". Add "export const ${name} = Catalog.make(...)"${others}.`
  })
})
