/**
 * Infers the foreign keys that no constraint declares. A name proposes a table, the types must agree, and the rows must
 * not contradict it. A wrong association is worse than none, so whatever is in doubt is left out, with a warning.
 */
import * as Effect from "effect/Effect"
import { type Database, isUnique, type SqlColumn } from "../../../sql/database.ts"
import { collationsClash } from "../../drift/comparable.ts"
import type { Entities, Link } from "../links.ts"
import { columnOf, type Entity } from "../tables.ts"
import { fullName, placeOf, some, type Warn } from "../warnings.ts"
import { wordsOf } from "../words.ts"
import { isWhole, storedKeys, storedTypes, type Value, weigh } from "./evidence.ts"
import type { Nouns } from "./nouns.ts"
import { findSuspects, type Guess, nameOf, type Suspect } from "./suspects.ts"

interface Context {
  readonly dialect: Database["dialect"]
  readonly entities: Entities
  readonly nouns: Nouns
}

/** A key that a suspect might point at. */
interface Target {
  readonly guess: Guess
  readonly parent: Entity
  readonly key: SqlColumn
}

/** The links that a suspect has, and why it has no more. */
interface Outcome {
  readonly links: ReadonlyArray<Link>
  readonly doubt?: string | undefined
}

const leftOut = (doubt: string): Outcome => ({ links: [], doubt: `It has no association, since ${doubt}.` })

const describeTarget = ({ key, parent }: Target): string => placeOf(parent.table, key)

/** Rails and its kin keep the ids of a polymorphic key as text when its targets' keys are of several types. */
const typesAgree = (column: SqlColumn, key: SqlColumn, isPolymorphic: boolean): boolean => {
  if (isPolymorphic && column.holds.kind === "text") return key.holds.kind !== "bytes"
  return isWhole(column) ? isWhole(key) : column.holds.kind === key.holds.kind
}

/** The table's own key, and any other unique column that the suspect is named after, as `user_uuid` is after `uuid`. */
const targetsOf = (context: Context, { child, column, ending }: Suspect, guess: Guess): ReadonlyArray<Target> => {
  const parent = context.entities.get(fullName(guess.table))
  if (parent === undefined) return []
  const names = [ending, wordsOf(column.name).join("")]
  const isKey = ({ name }: SqlColumn) =>
    (parent.key.length === 1 && parent.key[0] === name) ||
    (names.includes(wordsOf(name).join("")) && isUnique(parent.table, [name]))
  // A unique column that is named after its own table is a second identity of the row, and points at nothing.
  if (parent === child && guess.isNamesake && isUnique(child.table, [column.name])) return []
  return parent.table.columns.filter(isKey).map((key) => ({ guess, parent, key }))
}

const linkOf = (suspect: Suspect, { guess, key, parent }: Target): Link => ({
  child: suspect.child,
  parent,
  columns: [suspect.column.name],
  references: [key.name],
  required: false,
  inferred: { role: nameOf(suspect), isNamesake: guess.isNamesake }
})

/** The one target that the types and the rows leave standing, or why there is none. */
const chooseTarget = Effect.fnUntraced(function* (
  { dialect }: Context,
  { column }: Suspect,
  targets: ReadonlyArray<Target>,
  values: ReadonlyArray<Value>,
  isPolymorphic: boolean
) {
  const standing: Array<Target> = []
  let isConfirmed = false
  const objections: Array<string> = []
  for (const target of targets) {
    const { key, parent } = target
    const clash = collationsClash(dialect, column, key)
    if (clash || !typesAgree(column, key, isPolymorphic)) {
      const typeOf = ({ collation, type }: SqlColumn) => (clash ? collation : type || "untyped")
      objections.push(`it is ${typeOf(column)}, and ${describeTarget(target)} is ${typeOf(key)}`)
      continue
    }
    const { orphans, rows, verdict } = yield* weigh(values, parent.table, key)
    if (verdict === "contradicts") {
      objections.push(`${orphans} of the ${rows} values that were read are not in ${describeTarget(target)}`)
    } else {
      isConfirmed = verdict === "confirms"
      standing.push(target)
    }
  }
  if (standing.length === 0) return objections.join(", and ")
  const [target] = standing
  if (standing.length > 1) return `it could point at ${standing.map(describeTarget).join(" or at ")}`
  return isConfirmed || !target.guess.needsRows
    ? target
    : `it has no values to show that it points at ${describeTarget(target)}`
})

const inferPlain = Effect.fnUntraced(function* (context: Context, suspect: Suspect) {
  const { child, column, guesses } = suspect
  const absent = guesses.find(({ table }) => !context.entities.has(fullName(table)))
  if (absent !== undefined) return leftOut(`it may point at ${placeOf(absent.table)}, which is not in the catalog`)
  const targets = guesses.flatMap((guess) => targetsOf(context, suspect, guess))
  if (targets.length === 0) {
    const other = guesses.find(({ table }) => fullName(table) !== fullName(child.table))
    return other === undefined ? { links: [] } : leftOut(`${placeOf(other.table)} has no key of one column`)
  }
  const target = yield* chooseTarget(context, suspect, targets, yield* storedKeys(child.table, column), false)
  return typeof target === "string" ? leftOut(target) : { links: [linkOf(suspect, target)] }
})

/** The nouns that a type may stand for, from the fullest: `Admin::BlogPost` is `AdminBlogPost` or else `BlogPost`. */
const nounsOf = (type: string): ReadonlyArray<string> => {
  const segments = type.split(/::|[\\./]/).filter(Boolean)
  return segments.map((_, index) => segments.slice(index).join("_"))
}

/** The target that one value of a type column stands for, or why there is none. `undefined` if it names no table. */
const chooseTypeTarget = Effect.fnUntraced(function* (
  context: Context,
  suspect: Suspect,
  type: { readonly column: SqlColumn; readonly value: string }
) {
  const { child, column } = suspect
  let objection: string | undefined
  for (const noun of nounsOf(type.value)) {
    const tables = context.nouns.tablesNamed(noun, child.table.schema)
    if (tables.length === 0) continue
    const targets = tables.flatMap((table): ReadonlyArray<Target> => {
      const parent = context.entities.get(fullName(table))
      const guess = { table, isNamesake: false, needsRows: false }
      return parent?.key.length === 1 ? [{ guess, parent, key: columnOf(parent, parent.key[0]) }] : []
    })
    if (targets.length < tables.length) return `its table is not in the catalog, or has no key of one column`
    const target = yield* chooseTarget(context, suspect, targets, yield* storedKeys(child.table, column, type), true)
    if (typeof target !== "string") return target
    objection ??= target
  }
  return objection
})

/** The types that the module being replaced had. This database may happen to have no row of some of them. */
const previousTypes = ({ child, column }: Suspect): ReadonlyArray<string> =>
  (child.previous?.associations ?? []).flatMap(({ model }) =>
    model.routes.flatMap(({ path }) =>
      model.kind === "polymorphic" && "hop" in path && path.hop.ownerKeys[0].column === column.name
        ? (path.hop.type?.value ?? [])
        : []
    )
  )

const inferPolymorphic = Effect.fnUntraced(function* (context: Context, suspect: Suspect, typeColumn: SqlColumn) {
  const { child, guesses } = suspect
  const labels = typeColumn.holds.kind === "enum" ? typeColumn.holds.labels : []
  const stored = yield* storedTypes(child.table, typeColumn)
  const values = [...new Set([...stored, ...labels, ...previousTypes(suspect)])].toSorted()
  if (values.length === 0) return leftOut(`${typeColumn.name} has no values to show which tables it points at`)
  const links: Array<Link> = []
  const objections: Array<string> = []
  let named = 0
  for (const value of values) {
    const target = yield* chooseTypeTarget(context, suspect, { column: typeColumn, value })
    if (target !== undefined) named++
    const twin = typeof target === "object" ? links.find(({ parent }) => parent === target.parent) : undefined
    if (typeof target === "object" && twin === undefined) {
      links.push({ ...linkOf(suspect, target), type: { column: typeColumn.name, value } })
    } else {
      const reason = twin === undefined ? (target ?? "it names no table") : `it is a second name of ${twin.parent.name}`
      objections.push(`${JSON.stringify(value.slice(0, 100))} (${reason})`)
    }
  }
  // Beside `user_id`, a `user_type` of "admin" or "guest" describes the user, and does not choose a table.
  if (named === 0 && guesses.length > 0) return yield* inferPlain(context, suspect)
  if (objections.length === 0) {
    // The types may name tables and still only describe the row that the key's own name points at.
    const [plain] = guesses.length === 0 ? [] : (yield* inferPlain(context, suspect)).links
    if (plain === undefined || links.some(({ parent }) => parent === plain.parent)) return { links }
    return leftOut(`it could point at ${placeOf(plain.parent.table)} or at the tables that ${typeColumn.name} names`)
  }
  if (guesses.length > 0 || links.length < objections.length)
    return leftOut(`not all the values of ${typeColumn.name} stand for tables: ${some(objections, 5)}`)
  const doubt = `Its association leaves out ${some(objections, 5)}. Loading it for a row of such a type fails with UnknownType.`
  return { links, doubt }
})

const hasLead = ({ guesses, typeColumn }: Suspect): boolean => guesses.length > 0 || typeColumn !== undefined

const placesOf = (suspects: ReadonlyArray<Suspect>, most: number): string =>
  some(
    suspects.map(({ child, column }) => placeOf(child.table, column)),
    most
  )

/** The inferred links, and a warning that lists the keys whose names lead nowhere. */
export const inferLinks = Effect.fnUntraced(function* (
  database: Database,
  entities: Entities,
  declared: ReadonlyArray<Link>,
  warn: Warn
) {
  const { nouns, suspects } = findSuspects(database, entities, declared)
  const context = { dialect: database.dialect, entities, nouns }
  const links: Array<Link> = []
  for (const suspect of suspects.filter(hasLead)) {
    const { child, column, typeColumn } = suspect
    const inference = typeColumn ? inferPolymorphic(context, suspect, typeColumn) : inferPlain(context, suspect)
    const outcome: Outcome = yield* Effect.catch(inference, (error) =>
      error.reason._tag === "ConnectionError"
        ? Effect.fail(error)
        : Effect.succeed(leftOut("the rows that would confirm one could not be read"))
    )
    links.push(...outcome.links)
    if (outcome.doubt !== undefined) warn(child.table, column, outcome.doubt)
  }
  // `valid` and `android` end as keys do, so only a name with a separate ending is worth a word.
  const unknown = suspects.filter((each) => !hasLead(each) && wordsOf(each.column.name).at(-1) === each.ending)
  const remark = `${placesOf(unknown, 50)}: No table has the name that is in the column's, so no association is inferred.`
  return { links, remark: unknown.length === 0 ? undefined : remark }
})

/** The warning for a database in which inference would have something to go on. It reads no rows. */
export const inferenceHint = (
  database: Database,
  entities: Entities,
  declared: ReadonlyArray<Link>
): string | undefined => {
  const likely = findSuspects(database, entities, declared).suspects.filter(
    ({ child, guesses, typeColumn }) =>
      typeColumn !== undefined ||
      guesses.some(
        ({ isNamesake, table }) => entities.has(fullName(table)) && !(isNamesake && table.name === child.table.name)
      )
  )
  if (likely.length === 0) return undefined
  return `${placesOf(likely, 3)}: The name is that of a foreign key, but no constraint declares one, so there is no association. To infer them, give --infer (infer: true).`
}
