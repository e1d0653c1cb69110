/**
 * Writes on MySQL and MariaDB. Values travel as text of any length, which the assignment converts or refuses. Only
 * MariaDB returns the rows that it inserts, so that clause stands in a comment that only it reads.
 */
import type { SqlType } from "../../sql/database.ts"
import { relies, type Value } from "../../sql/dialect.ts"
import { list, type Sql, sql } from "../../sql/text.ts"
import type { Carrier, Chosen, WriteDialect } from "../../sql/writeDialect.ts"
import { isIntegral, isTextual, isTime } from "../../values/codec.ts"
import { readBoolean } from "../../values/convert.ts"
import { type Wire, wireText } from "../../values/wire.ts"
import type { Violation } from "../../writeErrors.ts"
import { instantOf, timeText } from "../emulation.ts"
import { causeProperty, plainText, whereClause } from "../standardWrites.ts"
import { anyDecimal } from "./lists.ts"
import { isInteger, isText, zoneOf } from "./select.ts"
import { mainSelect } from "./settings.ts"

const longText: SqlType = {
  type: "longtext",
  base: "longtext",
  holds: { kind: "text" },
  characterSet: "utf8mb4",
  collation: "utf8mb4_bin"
}

/** A year that the server lacks stays as it is, for the server to refuse. */
const spellTime = (wire: Wire): string => {
  const time = /^\d{4}-(?!.* BC$)/.test(wireText(wire)) ? instantOf(wire) : undefined
  return time === undefined ? wireText(wire) : timeText(time.milliseconds) + String(time.microseconds).padStart(3, "0")
}

/** Text is assigned as it is. Beside text in a sum or a CASE a column would lose digits, so there it is made a number. */
const readersOf = (column: Value): Pick<Carrier, "read" | "operand"> => {
  const { codec, type } = column
  // MySQL reads a bare parameter as the type that its column had when the statement was prepared. If that has become
  // text since, it would store 7 for "007".
  const isRespelled = isTextual(codec) && type !== undefined && !isText(type)
  const read: Carrier["read"] = (sent) => (isRespelled ? sql`CONCAT(${sent})` : sent)
  if (type === undefined) return { read }
  if (type.holds.kind === "float") return { read: (sent) => sql`(${sent} + 0e0)` }
  if (type.base === "bit") return { read: (sent) => sql`CAST(${sent} AS UNSIGNED)` }
  if (!isInteger(type) && type.holds.kind !== "decimal") return { read: (sent) => [read(sent), zoneOf(column)] }
  const scale = /,(\d+)\)/.exec(type.type)?.[1]
  const exact = type.holds.kind === "decimal" ? `DECIMAL(65,${scale ?? 0})` : anyDecimal
  // The cast would round a value for a column that has gained places since, and respell one for a column that is now text.
  const guard = isIntegral(codec) ? "" : relies(column)
  return { read, operand: (value) => sql`CAST(${value} AS ${exact})${guard}` }
}

const carrier: WriteDialect["carrier"] = (column) => {
  const { codec, type } = column
  if (codec.kind === "bytes") return { value: { ...plainText, codec }, convert: (wire) => wire, read: (sent) => sent }
  const convert =
    codec.kind === "boolean"
      ? (wire: Wire) => (readBoolean(wire) ? "1" : "0")
      : isTime(codec) && type?.holds.kind === "time"
        ? spellTime
        : wireText
  return { value: { ...plainText, type: longText }, convert, ...readersOf(column) }
}

const keyword = (verb: string): string => mainSelect.replace("SELECT", verb)

const tablesOf = ({ keys, table }: Chosen): Sql =>
  keys === undefined ? table : sql`${keys.from} STRAIGHT_JOIN ${table} ON ${keys.on}`

interface Header {
  readonly affectedRows: number
  readonly insertId: number | string
  readonly info: string
}

/** By the server's number: the kind, and where the message has the name. A value comes before it, never after. */
const violations: Readonly<Record<string, readonly [Violation["kind"], RegExp] | undefined>> = {
  1062: ["unique", /^.* for key '(?:[^'.]*\.)?([^']*)'$/s],
  1451: ["foreignKey", /CONSTRAINT `([^`]*)`/],
  1452: ["foreignKey", /CONSTRAINT `([^`]*)`/],
  1216: ["foreignKey", /CONSTRAINT `([^`]*)`/],
  1217: ["foreignKey", /CONSTRAINT `([^`]*)`/],
  1048: ["notNull", /^Column '(.*)' cannot/],
  1364: ["notNull", /^Field '(.*)' doesn't/],
  4025: ["check", /^CONSTRAINT `([^`]*)`/],
  3819: ["check", /^Check constraint '(.*)' is/]
}

export const mysqlWrites: WriteDialect = {
  hasReturning: false,
  addsDecimals: true,
  enforcesTypes: false,
  mostParameters: 65_535,
  // A packet is at most 16 MB unless the server is told otherwise, and a character may take several bytes.
  mostCharacters: 2 ** 21,
  // Under REPEATABLE READ a rival's new row would stay out of sight, and locks on gaps would deadlock unrelated writes.
  beginCommitted: "SET TRANSACTION ISOLATION LEVEL READ COMMITTED",
  carrier,
  refuses: (_, wire) =>
    typeof wire === "number" && !Number.isFinite(wire) ? "is not finite, which MySQL cannot store" : undefined,
  // Nothing says which rows an INSERT has passed over, so it fails instead: a scalar subquery cannot have two rows. By
  // then it has the row's exclusive lock. The shared one that a plain INSERT takes would deadlock those who wait with it.
  skipDuplicates: (column) => ` ON DUPLICATE KEY UPDATE ${column} = (SELECT ${column} UNION ALL SELECT ${column})`,
  metDuplicate: (error) => causeProperty(error, "errno") === "1242",
  // In a write, strict mode makes an error of a warning, such as that for the Z at the end of a time in a text column.
  cannotFilter: (error) => causeProperty(error, "errno") === "1292",
  update: (chosen, assignments) => {
    const set = list(assignments.map(([column, value]) => sql`${chosen.alias}.${column} = ${value}`))
    return sql`${keyword("UPDATE")} ${tablesOf(chosen)} SET ${set}${whereClause(chosen.where)}`
  },
  delete: (chosen) => sql`${keyword("DELETE")} ${chosen.alias} FROM ${tablesOf(chosen)}${whereClause(chosen.where)}`,
  returning: (statement, select) =>
    select === undefined ? statement : sql`${statement} /*M!100500 RETURNING ${select} */`,
  count: (rows) => rows.length,
  outcomeOf: (raw) => {
    if (Array.isArray(raw)) return { rows: raw.map((row) => Object.values(row)), count: raw.length }
    const { affectedRows, info, insertId } = raw as Header
    // A row that an UPDATE leaves as it was may not count as affected. It is the first of the three numbers here.
    const matched = /^\D+(\d+)\D+\d+\D+\d+$/.exec(info)?.[1]
    return { rows: undefined, count: Number(matched ?? affectedRows), firstKey: BigInt(insertId) }
  },
  keyStep: "SELECT @@auto_increment_increment",
  isRefusal: (error) => causeProperty(error, "sqlMessage") !== undefined,
  violationOf: (error) => {
    const [kind, name] = violations[causeProperty(error, "errno") ?? ""] ?? []
    return kind && { kind, constraint: name?.exec(causeProperty(error, "sqlMessage") ?? "")?.[1] }
  }
}
