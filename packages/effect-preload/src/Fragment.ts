/**
 * A way out to SQL, for a filter, a sort key or a computed field:
 * ``where(Fragment.sql`length(${Fragment.column("title")}) > ${n}`)``.
 *
 * Only the template's own text is SQL. Whatever is interpolated is bound, unless it is another fragment. That text is
 * your own code, and restrictions do not see into it: name columns with `column`, which they do check.
 */
import { isFragment, type Piece, SqlFragment } from "./internal/operator.ts"

/** A symbol, so that an editor does not offer it among the keys of a filter. */
declare const TypeId: unique symbol

/** A piece of SQL that uses the columns named by `Columns`. */
export interface Fragment<out Columns extends string = never> {
  readonly [TypeId]: { readonly columns: Columns }
}

/** The interface above exists for the compiler alone. */
const make = (pieces: ReadonlyArray<Piece>): never => Object.freeze(new SqlFragment(pieces)) as never

type ColumnsOf<Part> = Part extends Fragment<infer Columns> ? Columns : never

/**
 * A piece of SQL for a filter, a sort or a computed field. Values are bound as parameters, and fragments can nest.
 *
 * @example
 * db.posts.where(Fragment.sql`length(${Fragment.column("title")}) > ${80}`)
 */
export const sql = <Parts extends ReadonlyArray<unknown>>(
  strings: TemplateStringsArray,
  ...parts: Parts
): Fragment<ColumnsOf<Parts[number]>> => {
  if (!Array.isArray(strings) || !("raw" in strings)) {
    throw new TypeError("Fragment.sql is a template tag. Write Fragment.sql`...`, so that values are bound.")
  }
  return make(
    strings.flatMap((text, index): ReadonlyArray<Piece> => {
      const part = parts[index]
      return [{ text }, ...(index === parts.length ? [] : isFragment(part) ? part.pieces : [{ value: part }])]
    })
  )
}

/**
 * Inside a fragment, a field of the current row, or a computed field that the catalog declares for it.
 *
 * @example
 * db.posts.orderBy({ sql: Fragment.sql`lower(${Fragment.column("title")})` })
 */
export const column = <const Name extends string>(name: Name): Fragment<Name> => make([{ column: name }])

/**
 * Inside a fragment, a quoted name, such as that of another table. A dot is part of the name.
 *
 * @example
 * db.posts.where(Fragment.sql`${Fragment.column("id")} IN (SELECT id FROM ${Fragment.identifier("pinned")})`)
 */
export const identifier = (name: string): Fragment => make([{ identifier: name }])
