/** Writes on SQLite. A value is stored in the class that its field gives it, and the column's affinity does the rest. */
import { relies } from "../../sql/dialect.ts"
import { list, sql } from "../../sql/text.ts"
import type { WriteDialect } from "../../sql/writeDialect.ts"
import { readDate } from "../../values/convert.ts"
import type { Violation } from "../../writeErrors.ts"
import { causeProperty, updateFrom, whereClause } from "../standardWrites.ts"

const kinds: Readonly<Record<string, Violation["kind"]>> = {
  UNIQUE: "unique",
  "FOREIGN KEY": "foreignKey",
  "NOT NULL": "notNull",
  CHECK: "check"
}

/** After DEFAULT, a name that is no keyword is a string, however it is quoted. */
const nameIn = (byDefault: string): string | undefined => {
  if (/^(NULL|TRUE|FALSE|CURRENT_(TIME|DATE|TIMESTAMP))$/i.test(byDefault)) return undefined
  const [, bare, quoted, other] =
    /^(?:([\p{L}_][\p{L}\d_$]*)|"((?:[^"]|"")*)"|[`[]([^`\]]*)[`\]])$/u.exec(byDefault) ?? []
  return bare ?? quoted?.replaceAll('""', '"') ?? other
}

export const sqliteWrites: WriteDialect = {
  hasReturning: true,
  addsDecimals: false,
  enforcesTypes: false,
  mostParameters: 32_766,
  mostCharacters: 2 ** 24,
  carrier: (column) => {
    const { codec, type } = column
    const value = { sql: "", codec, type: undefined, origin: undefined, form: "key" } as const
    // A time is ISO 8601 text, unless its column is declared to hold numbers.
    const isCounted = codec.kind === "date" && ["integer", "bigint", "float"].includes(type?.holds.kind ?? "")
    return isCounted
      ? {
          value,
          convert: (wire) => (typeof wire === "string" ? readDate(wire).getTime() : wire),
          read: (sent) => [sent, relies(column)]
        }
      : { value, convert: (wire) => wire, read: (sent) => sent }
  },
  refuses: (_, wire) => (Number.isNaN(wire) ? "is NaN, which SQLite would store as NULL" : undefined),
  defaultOf: (column) => {
    const byDefault = column.origin?.column.default || "NULL"
    const name = nameIn(byDefault)
    return [name === undefined ? `(${byDefault}\n)` : () => name, relies(column)]
  },
  skipDuplicates: () => " ON CONFLICT DO NOTHING",
  update: updateFrom,
  delete: ({ keys, table, where }) => {
    const among = keys && sql`(${list(keys.columns)}) IN (SELECT ${list(keys.parts)} FROM ${keys.from})`
    return sql`DELETE FROM ${table}${whereClause(among === undefined ? where : [among, ...where])}`
  },
  returning: (statement, select = "1") => sql`${statement} RETURNING ${select}`,
  count: (rows) => rows.length,
  isRefusal: (error) =>
    causeProperty(error, "errcode") !== undefined ||
    // SQLite in WebAssembly gives only the number of SQLITE_ERROR.
    causeProperty(error, "code") === "1" ||
    `${causeProperty(error, "code")} ${causeProperty(error, "message")}`.includes("SQLITE_"),
  violationOf: (error) => {
    const [, words, detail = ""] =
      /\b(UNIQUE|FOREIGN KEY|NOT NULL|CHECK) constraint failed(?:: (?!SQLITE_)(.*?))?(?:: SQLITE_\w+.*)?$/s.exec(
        causeProperty(error, "message") ?? ""
      ) ?? []
    if (words === undefined) return undefined
    const kind = kinds[words]
    // SQLite names a check that has a name and an index on an expression. Of the others it gives the columns.
    const named = {
      unique: /^(?:index ')?(.+?)'?$/,
      foreignKey: /^(.+)$/,
      notNull: /\.([^.]*)$/,
      check: /^([\p{L}\d_]+)$/u
    }
    return { kind, constraint: named[kind].exec(detail)?.[1] }
  }
}
