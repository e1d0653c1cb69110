/** Chooses, by types and by rows, among the tables that a column's name proposes. */
import * as Effect from "effect/Effect"
import { type Database, isUnique, type SqlColumn } from "../../../sql/database.ts"
import { collationsClash } from "../../drift/comparable.ts"
import type { Entities, Link } from "../links.ts"
import type { Entity } from "../tables.ts"
import { fullName, placeOf } from "../warnings.ts"
import { wordsOf } from "../words.ts"
import { isWhole, storedKeys, type Value, weigh } from "./evidence.ts"
import type { Nouns } from "./nouns.ts"
import { type Guess, nameOf, type Suspect } from "./suspects.ts"

export interface Context {
  readonly dialect: Database["dialect"]
  readonly entities: Entities
  readonly nouns: Nouns
}

/** A key that a suspect might point at. */
export interface Target {
  readonly guess: Guess
  readonly parent: Entity
  readonly key: SqlColumn
}

/** The links that a suspect has, and why it has no more. */
export interface Outcome {
  readonly links: ReadonlyArray<Link>
  readonly doubt?: string | undefined
}

export const leftOut = (doubt: string): Outcome => ({ links: [], doubt: `It has no association, since ${doubt}.` })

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

export const linkOf = (suspect: Suspect, { guess, key, parent }: Target): Link => ({
  child: suspect.child,
  parent,
  columns: [suspect.column.name],
  references: [key.name],
  required: false,
  inferred: { role: nameOf(suspect), isNamesake: guess.isNamesake }
})

/** The one target that the types and the rows leave standing, or why there is none. */
export const chooseTarget = Effect.fnUntraced(function* (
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

export const inferPlain = Effect.fnUntraced(function* (context: Context, suspect: Suspect) {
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
