/** Keys as parameters, and the conditions that match them. */
import { type Dialect, type KeyPart, type KeyTable, relies, type Value } from "../../sql/dialect.ts"
import { list, type Parameter, type Sql, sql } from "../../sql/text.ts"
import { isNumeric } from "../../values/codec.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import { bound, type Convert, toInteger } from "../binding.ts"
import { bare, type Binding, bindingOf, castTo, listOf, scalarOf } from "./compare.ts"
import { toUuid } from "./literals.ts"
import { lender } from "./names.ts"
import { isPlainText } from "./select.ts"

/** A key has its column's type, whatever its field makes of it. */
const keyBinding = ({ keys, value }: KeyPart<unknown>): Binding => {
  const { codec, type } = value
  const isText = type?.holds.kind === "text" || codec.kind === "json"
  const binding = bindingOf(isText ? { ...value, codec: { ...codec, kind: "text" } } : value, keys, true)
  if (binding === undefined) return { convert: wireText, cast: isNumeric(codec) ? "numeric" : "text", isLoose: false }
  const isBuiltIn =
    type !== undefined && type.collation === undefined && ["text", "varchar", "bpchar"].includes(type.base)
  return isBuiltIn ? { ...binding, cast: type.base } : binding
}

export const key = (part: KeyPart<Wire>): Sql => {
  const { keys, value } = part
  const binding = keyBinding(part)
  const bind = (convert: Convert): Parameter => bound(value, "=", keys, false, convert)
  const typed = scalarOf(value, binding, keys.small, bind)
  return [binding.cast === undefined ? sql`COALESCE(${typed}, (${lender(value)}))` : typed, reliance(value, binding)]
}

/** For text it is the target that is relied on: see `matches`. */
const reliance = (value: Value, { isLoose }: Binding): Sql => (isLoose && !isPlainText(value) ? relies(value) : "")

export const keys = (parts: ReadonlyArray<KeyPart<ReadonlyArray<Wire>>>, alias: string): KeyTable => {
  const arrays = parts.map((part): Sql => {
    const binding = keyBinding(part)
    const all = listOf(part.keys.get, binding.convert)
    const array = binding.cast ? castTo(all, binding.cast, "[]") : sql`COALESCE(${all}, ARRAY(${lender(part.value)}))`
    // A subquery hides the length of a short list from the planner, which then keeps one plan and stops replanning.
    return [part.keys.many ? array : sql`(SELECT ${array})`, reliance(part.value, binding)]
  })
  const names = parts.map((_, index) => `v${index}`)
  return {
    from: sql`unnest(${list(arrays)}) WITH ORDINALITY ${alias}(${list(names)}, i)`,
    position: `${alias}.i`,
    parts: names.map((name) => `${alias}.${name}`)
  }
}

const isInteger = ({ type }: Value): boolean => type?.holds.kind === "integer" || type?.holds.kind === "bigint"

/** Types of one family have an `=` between them. */
const familyOf = ({ type }: Value): string | undefined => {
  if (type === undefined) return undefined
  const { base, holds } = type
  if (["text", "varchar", "bpchar", "name", "citext"].includes(base)) return "text"
  if (["integer", "bigint", "decimal", "float"].includes(holds.kind)) return "number"
  return holds.kind === "enum" ? `enum ${type.type}` : holds.kind === "uuid" ? "uuid" : "other"
}

/** The value of the target's type whose text is `text`, or NULL if there is none. `undefined` for other types. */
const parsedAs = ({ type }: Value, text: Sql): Sql | undefined => {
  const spelled = (pattern: string): Sql => sql`substring(${text} COLLATE "C" FROM '^${pattern}$')`
  switch (type?.holds.kind) {
    case "uuid":
      return sql`${spelled("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")}::uuid`
    case "integer":
    case "bigint":
      return sql`CASE WHEN ${spelled("(?:0|-?[1-9][0-9]{0,18})")}::numeric BETWEEN -9223372036854775808 AND 9223372036854775807 THEN ${text}::int8 END`
    default:
      return undefined
  }
}

export const matches: Dialect["matches"] = (target, owner) => {
  const [own, other] = [familyOf(target), familyOf(owner)]
  const isEnum = target.type?.holds.kind === "enum"
  if (own === other || own === undefined || other === undefined) {
    const [left, right] = [target, owner].map(({ sql: key, type }) => (isEnum && type?.isDomain ? bare(key) : key))
    // PGlite gives a parameter the type of its column, which may be too narrow for it.
    if (owner.form === "key" && target.type?.base === "int2" && isInteger(owner)) return sql`${left} = ${right}::int8`
    // A key that was sent as text would go on matching by case, if the columns became citext.
    return sql`${left} = ${right}${owner.form === "key" && isPlainText(target) && isPlainText(owner) ? relies(target) : ""}`
  }
  // There is no `=` for these, so they match as their text. Only the owner's side is converted, so that an index serves.
  const text = sql`${owner.sql}::text`
  if (own === "text") return sql`${target.sql} = ${text}`
  if (isEnum && target.origin !== undefined) {
    const labels = sql`unnest(enum_range((${lender(target)}))) _label`
    return sql`${bare(target.sql)} = (SELECT _label FROM ${labels} WHERE _label::text = ${text})`
  }
  const parsed = owner.type?.isDeterministic === false ? undefined : parsedAs(target, text)
  return parsed === undefined ? sql`${target.sql}::text = ${text}` : sql`${target.sql} = ${parsed}`
}

export const byIdentity: NonNullable<Dialect["byIdentity"]> = (target, owner) => {
  const areUuids = familyOf(target) === "uuid" && familyOf(owner) === "uuid"
  if (!areUuids && !(isInteger(target) && isInteger(owner))) return undefined
  const convert = areUuids ? toUuid : toInteger
  return {
    among: ({ get, small, whole }) => {
      const cast = areUuids ? "uuid" : small && target.type?.base !== "int8" ? "int4" : "int8"
      return sql`${target.sql} = ANY(${castTo(listOf(get, convert), cast, "[]")})${areUuids || whole ? "" : relies(target)}`
    },
    spell: (wire) => (wire === null ? null : (convert(wire) ?? null))
  }
}
