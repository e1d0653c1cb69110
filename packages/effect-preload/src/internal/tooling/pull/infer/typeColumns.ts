/** Infers a polymorphic key from the values of its type column. */
import * as Effect from "effect/Effect"
import type { SqlColumn } from "../../../sql/database.ts"
import type { Link } from "../links.ts"
import { columnOf } from "../tables.ts"
import { fullName, placeOf, some } from "../warnings.ts"
import { storedKeys, storedTypes } from "./evidence.ts"
import type { Suspect } from "./suspects.ts"
import { chooseTarget, type Context, inferPlain, leftOut, linkOf, type Target } from "./targets.ts"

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

export const inferPolymorphic = Effect.fnUntraced(function* (
  context: Context,
  suspect: Suspect,
  typeColumn: SqlColumn
) {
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
