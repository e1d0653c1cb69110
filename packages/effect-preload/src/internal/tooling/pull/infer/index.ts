/**
 * Infers the foreign keys that no constraint declares. A name proposes a table, the types must agree, and the rows must
 * not contradict it. A wrong association is worse than none, so whatever is in doubt is left out, with a warning.
 */
import * as Effect from "effect/Effect"
import type { Database } from "../../../sql/database.ts"
import type { Entities, Link } from "../links.ts"
import { fullName, placeOf, some, type Warn } from "../warnings.ts"
import { wordsOf } from "../words.ts"
import { findSuspects, type Suspect } from "./suspects.ts"
import { inferPlain, leftOut, type Outcome } from "./targets.ts"
import { inferPolymorphic } from "./typeColumns.ts"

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
