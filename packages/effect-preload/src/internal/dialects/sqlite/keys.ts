/** Keys as parameters, and the conditions that match them. A list travels as JSON, in one parameter. */
import { tableName } from "../../sql/compiler.ts"
import { type Dialect, type KeyPart, type KeyTable, relies, type Value } from "../../sql/dialect.ts"
import { type Parameter, type Sql, sql } from "../../sql/text.ts"
import { isTime } from "../../values/codec.ts"
import type { Wire } from "../../values/wire.ts"
import { jsonList } from "../emulation.ts"
import { quote } from "./introspect.ts"
import { fromJson, once, scalar, toJson } from "./scalars.ts"
import { asStored } from "./times.ts"

export const hasAffinity = ({ type }: Value, ...names: ReadonlyArray<string>): boolean =>
  type !== undefined && names.includes(type.base)

/** A key as its column would store it. A cast gives it that column's affinity, which decides whether 1 matches '1'. */
const asKept = ({ keys, value }: KeyPart<unknown>, key: Sql): Sql => {
  const { codec, origin } = value
  if (isTime(codec) && origin !== undefined) {
    return once(key, (name) => asStored(name, tableName({ quote }, origin.table), quote(origin.column.name)))
  }
  if (hasAffinity(value, "TEXT") && codec.kind !== "bytes" && codec.kind !== "text") return sql`CAST(${key} AS TEXT)`
  return keys.whole && hasAffinity(value, "INTEGER") ? sql`CAST(${key} AS INTEGER)` : key
}

export const key = (part: KeyPart<Wire>): Sql =>
  asKept(part, (bindings) => scalar(part.value.codec, part.keys.get(bindings)))

export const keys = (parts: ReadonlyArray<KeyPart<ReadonlyArray<Wire>>>, alias: string): KeyTable => {
  const all: Parameter = (bindings) => {
    const lists = parts.map((part) => part.keys.get(bindings))
    if (lists.length === 1 && lists[0].every(Number.isSafeInteger)) return JSON.stringify(lists[0])
    const [first, ...rest] = lists.map((wires, index) => wires.map((wire) => toJson(parts[index].value.codec, wire)))
    return jsonList(first, (each, index) => (rest.length === 0 ? each : `[${each},${rest.map((part) => part[index])}]`))
  }
  const elementOf = (index: number): string => (parts.length === 1 ? `${alias}.value` : `(${alias}.value ->> ${index})`)
  return {
    // The planner takes json_each for 25 rows, too few to be worth an automatic index where a foreign key has none. A
    // second one, of one row, multiplies its guess.
    from: sql`json_each('0') CROSS JOIN json_each(${all}) ${alias}`,
    position: `${alias}.key + 1`,
    parts: parts.map((part, index) => asKept(part, fromJson(part.value.codec, elementOf(index))))
  }
}

export const matches: Dialect["matches"] = (target, owner, { referenced }) => {
  // An integer matches the text that spells it. Only the owner's side is converted, so that an index serves.
  if (hasAffinity(target, "TEXT") && hasAffinity(owner, "INTEGER")) {
    return sql`${target.sql} = CAST(${owner.sql} AS TEXT)`
  }
  if (hasAffinity(target, "INTEGER") && hasAffinity(owner, "TEXT")) {
    return sql`${target.sql} = ${owner.sql} AND CAST(${target.sql} AS TEXT) = CAST(${owner.sql} AS TEXT)`
  }
  // The referenced column's collation decides, in both directions. It is that of the column on the left.
  if (referenced === "target") return sql`${target.sql} = ${owner.sql}`
  if (owner.form !== "key") return sql`${owner.sql} = ${target.sql}`
  // A key that was sent has no collation of its own.
  const collation = owner.type?.collation
  const collate = collation === target.type?.collation ? "" : ` COLLATE ${collation ?? "BINARY"}`
  const isText = hasAffinity(owner, "TEXT", "NONE") && owner.codec.kind === "text"
  return sql`${target.sql} = ${owner.sql}${collate}${isText ? [relies(owner), relies(target)] : ""}`
}
