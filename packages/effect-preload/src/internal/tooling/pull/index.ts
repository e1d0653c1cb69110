/** Writes a catalog's module from a database. The same database, over the same module, gives the same text. */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { attempt } from "../../errors.ts"
import { introspect } from "../../run/introspection.ts"
import type { Database, Holds, SqlColumn, SqlTable } from "../../sql/database.ts"
import type { TimeUnit } from "../timeUnits.ts"
import { nameAssociations } from "./associationNames.ts"
import { declarationsOf } from "./associations.ts"
import { type BigintChoice, retype } from "./bigints.ts"
import { inferLinks, inferenceHint } from "./infer/index.ts"
import { declaredLinks, type Link } from "./links.ts"
import { type Contents, type Language, moduleSource } from "./moduleSource.ts"
import { findTimeUnit } from "./numericTimes.ts"
import { type Module, type Previous, readPrevious } from "./previous.ts"
import { checkAccess, choose, review } from "./review.ts"
import { decodes, sample } from "./sample.ts"
import { elementOf } from "./schemas.ts"
import { holding } from "./storedRows.ts"
import { droppedOptions, entitiesOf, type Entity } from "./tables.ts"
import { fullName, placeOf, type Warn } from "./warnings.ts"
import { makeNamer, reservedIdentifiers } from "./words.ts"

export interface Options {
  readonly schemas: ReadonlyArray<string>
  readonly exclude: ReadonlyArray<string>
  readonly infer: boolean
  readonly bigint: BigintChoice | undefined
  readonly language: Language
  readonly previous: Module | undefined
}

/** The chosen tables, each in the form in which it goes into the catalog, and the units of their numeric times. */
const settleTables = Effect.fnUntraced(function* (
  database: Database & { readonly quote: (name: string) => string },
  chosen: ReadonlyArray<SqlTable>,
  warn: Warn
) {
  const tables: Array<SqlTable> = []
  const timeUnits = new Map<SqlColumn, TimeUnit>()
  for (const stored of chosen) {
    let table = review(stored, warn)
    if (table.name === "" || table.columns.length === 0) {
      warn(table, undefined, "It is left out, since it has no name or no column that can be read.")
      continue
    }
    const isReadable = yield* checkAccess(database.quote, table, warn)
    const times = database.dialect === "sqlite" ? table.columns.filter(({ holds }) => holds.kind === "time") : []
    for (const column of times) {
      const unit = yield* findTimeUnit(table, column, (message) => warn(stored, column, message))
      if (unit === undefined) continue
      const settled = holding(column, { kind: unit === "mixed" ? "text" : "float" })
      if (unit !== "mixed") timeUnits.set(settled, unit)
      table = { ...table, columns: table.columns.with(table.columns.indexOf(column), settled) }
    }
    tables.push(isReadable ? yield* sample(database, table, (column, message) => warn(stored, column, message)) : table)
  }
  return { tables, timeUnits }
})

/** A number is what the user asked for, so it stays, though rows that cannot be read with one are worth a word. */
const warnOfLongNumbers = Effect.fnUntraced(function* (
  { table }: Entity,
  retyped: ReadonlyMap<SqlColumn, Holds>,
  warn: Warn
) {
  const narrowed = table.columns.flatMap((column) => {
    const holds = retyped.get(column) ?? column.holds
    return elementOf(column.holds).kind === "bigint" && elementOf(holds).kind === "integer"
      ? [holding(column, holds)]
      : []
  })
  if (table.isView || narrowed.length === 0 || (yield* decodes(table, narrowed))) return
  for (const column of narrowed) {
    if (!(yield* decodes(table, [column])))
      warn(table, column, "It has values past 2^53, which fail to load as numbers. Read bigints as strings instead.")
  }
})

const associationsOf = (
  entities: ReadonlyArray<Entity>,
  links: ReadonlyArray<Link>,
  previous: Previous,
  warn: Warn
): Contents["associations"] => {
  const byOwner = Arr.groupBy(declarationsOf(links), ({ owner }) => `#${owner.name}`)
  const named = entities.map((entity) => {
    const own = byOwner[`#${entity.name}`] ?? []
    return [entity, nameAssociations(entity, own, previous, (text) => warn(entity.table, undefined, text))] as const
  })
  return new Map(named.filter(([, own]) => own.size > 0))
}

export const pull = Effect.fnUntraced(function* (options: Options) {
  const { bigint, exclude, infer, language, schemas } = options
  const database = yield* introspect("Generate.catalog", schemas.length === 0 ? undefined : schemas)
  const warnings = new Set<string>()
  const warn: Warn = (table, column, message) => void warnings.add(`${placeOf(table, column)}: ${message}`)
  const chosen = yield* attempt(() => Effect.succeed(choose(database, schemas, exclude)))
  const { tables, timeUnits } = yield* settleTables(database, chosen, warn)

  const previous = readPrevious(database, options.previous)
  const constants = makeNamer([...reservedIdentifiers, ...previous.constants])
  const entities = entitiesOf(tables, previous, constants)
  for (const entity of entities) {
    const { key, table } = entity
    for (const option of droppedOptions(entity))
      warn(table, undefined, `Its option ${option} is gone. Set it in a file of your own, with Table.extend.`)
    if (key.length === 0)
      warn(table, undefined, "It has no key. To use find, page or stream on it, give it a primaryKey.")
  }

  const byName = new Map(entities.map((entity) => [fullName(entity.table), entity]))
  const declared = entities.flatMap((entity) =>
    declaredLinks(database, byName, entity, (message) => warn(entity.table, undefined, message))
  )
  const inferred = infer ? yield* inferLinks(database, byName, declared, warn) : undefined
  const remark = inferred === undefined ? inferenceHint(database, byName, declared) : inferred.remark
  if (remark !== undefined) warnings.add(remark)
  const links = [...declared, ...(inferred?.links ?? [])]

  const retyped = bigint === undefined ? new Map<SqlColumn, Holds>() : retype(entities, links, bigint)
  for (const entity of entities) yield* warnOfLongNumbers(entity, retyped, warn)
  const associations = associationsOf(entities, links, previous, warn)
  const flags = [...(infer ? ["--infer"] : []), ...(bigint === undefined ? [] : ["--bigint", bigint])]
  const source = moduleSource({ entities, associations, retyped, timeUnits, previous, constants }, language, flags)
  return { source, warnings: [...warnings] }
})
