/** Finds, from names alone, the columns that look like foreign keys and the tables that each might point at. */
import type { Database, SqlColumn, SqlTable } from "../../../sql/database.ts"
import { type Entities, type Link, same } from "../links.ts"
import type { Entity } from "../tables.ts"
import { fullName } from "../warnings.ts"
import { camelCase, singular, wordsOf } from "../words.ts"
import { formsOf, makeNouns, type Nouns } from "./nouns.ts"

export interface Guess {
  readonly table: SqlTable
  /** Whether the column is named just after the table, as `user_id` is and `invited_user_id` is not. */
  readonly isNamesake: boolean
  /** Whether the name is too little to go on when there are no rows. */
  readonly needsRows: boolean
}

export interface Suspect {
  readonly child: Entity
  readonly column: SqlColumn
  /** The words before the ending. */
  readonly stem: ReadonlyArray<string>
  /** `id`, `uuid` or `guid`. */
  readonly ending: string
  readonly guesses: ReadonlyArray<Guess>
  /** The column that would hold the type, if the key is polymorphic. */
  readonly typeColumn: SqlColumn | undefined
}

/**
 * What may come before a table's name in a key, and say only which of its rows is meant: `created_by_user_id`. Any other
 * word may change the noun, as in `time_zone_id`, or name another system, as in `github_user_id`.
 */
const roles = new Set(
  `parent child root sub target source destination from to by for first last latest next previous prev current default
  primary secondary main top other acting owner author creator editor sender recipient receiver reviewer approver
  manager assignee follower reply billing shipping delivery home away origin winning losing assigned invited related
  linked blocked muted ignored followed mentioned referenced quoted featured preferred selected accepted pinned`.split(
    /\s+/
  )
)

/** Words that say that a key is another system's. */
const foreignWords = /^(external|ext|legacy|old|remote|import|imported)$/

/** Splits `user_id`, `userId` and `userid` alike. A stem must have three letters where nothing marks its end. */
const split = (name: string): { stem: ReadonlyArray<string>; ending: string } | undefined => {
  const words = wordsOf(name)
  const last = words.at(-1) ?? ""
  if (/^(id|uuid|guid)$/.test(last)) return words.length > 1 ? { stem: words.slice(0, -1), ending: last } : undefined
  return /^.{3,}id$/.test(last) ? { stem: [...words.slice(0, -1), last.slice(0, -2)], ending: "id" } : undefined
}

/** The nouns that follow a role in a stem, from the longest. */
const afterRoles = (stem: ReadonlyArray<string>): ReadonlyArray<string> => {
  if (stem.some((word) => foreignWords.test(word))) return []
  const nouns =
    stem.length > 1
      ? stem.flatMap((word, index) => (roles.has(word) ? [stem.slice(index + 1).join("_")] : []))
      : [...roles].flatMap((role) => (role.length > 3 && stem[0].startsWith(role) ? [stem[0].slice(role.length)] : []))
  return nouns.filter((noun) => noun !== "")
}

/** Whether a column is the row's own identity, as `users.user_id` and `log_entries.entry_id` are when they are the key. */
const isIdentity = (nouns: Nouns, { key, table }: Entity, column: SqlColumn, stem: ReadonlyArray<string>): boolean => {
  const [own, forms] = [nouns.wordsOf(table), formsOf(stem.join("_"))]
  const isOwnName = own.some((_, index) => forms.has(own.slice(index).join("")))
  return (isOwnName && same(key, [column.name])) || column.default.startsWith("nextval(")
}

const guessesOf = (nouns: Nouns, { table }: Entity, stem: ReadonlyArray<string>): ReadonlyArray<Guess> => {
  const isSelf = (other: SqlTable) => fullName(other) === fullName(table)
  const named = (noun: string) => nouns.tablesNamed(noun, table.schema)
  // `chat_messages.channel_id` may mean `chat_channels`, and `orders.status_id` may mean `order_statuses`.
  const own = nouns.wordsOf(table)
  const scopes = [...own.slice(1).map((_, index) => own.slice(0, index + 1).join("_")), singular(own.join("_"))]
  const namedOrRelated = (noun: string) => [
    ...new Set([...named(noun), ...scopes.flatMap((scope) => named(`${scope}_${noun}`))])
  ]

  const noun = stem.join("_")
  const namesakes = named(noun)
  const guesses = namedOrRelated(noun).flatMap((each) => {
    const isPlain = namesakes.includes(each) && each.schema === table.schema && !isSelf(each)
    // `order_items.item_id` is not taken for a row of the same table.
    return isSelf(each) && !namesakes.includes(each) ? [] : [{ table: each, isNamesake: true, needsRows: !isPlain }]
  })
  if (noun === "parent") return [...guesses, { table, isNamesake: false, needsRows: false }]
  if (guesses.length > 0) return guesses
  const byRole =
    afterRoles(stem)
      .map(namedOrRelated)
      .find((found) => found.length > 0) ?? []
  return byRole.map((each) => ({ table: each, isNamesake: false, needsRows: stem[0] !== "parent" || !isSelf(each) }))
}

const keyKinds = new Set(["integer", "bigint", "decimal", "uuid", "text", "bytes", "unknown"])

export const findSuspects = (
  database: Database,
  entities: Entities,
  declared: ReadonlyArray<Link>
): { readonly suspects: ReadonlyArray<Suspect>; readonly nouns: Nouns } => {
  // A table that is left out still answers to its name, so that no other is taken for it.
  const nouns = makeNouns(database.tables.filter(({ auxiliary, isView }) => !auxiliary && !isView))
  const linked = new Set(declared.flatMap(({ child, columns }) => columns.map((name) => `${child.name}\0${name}`)))
  const suspects = [...entities.values()].flatMap((child) =>
    child.table.columns.flatMap((column): ReadonlyArray<Suspect> => {
      const { columns, foreignKeys, isView } = child.table
      const parts = split(column.name)
      const isDeclared =
        linked.has(`${child.name}\0${column.name}`) || foreignKeys.some((key) => key.columns.includes(column.name))
      if (isView || parts === undefined || isDeclared || !keyKinds.has(column.holds.kind)) return []
      if (isIdentity(nouns, child, column, parts.stem)) return []
      const typeName = `${parts.stem.join("")}type`
      const typeColumn = columns.find(
        ({ holds, name }) => (holds.kind === "text" || holds.kind === "enum") && wordsOf(name).join("") === typeName
      )
      return [{ child, column, ...parts, guesses: guessesOf(nouns, child, parts.stem), typeColumn }]
    })
  )
  return { suspects, nouns }
}

/** The name of the association that a suspect would have. */
export const nameOf = ({ stem }: Suspect): string => camelCase(...stem)
