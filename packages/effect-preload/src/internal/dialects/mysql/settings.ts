/**
 * The settings that a statement may need, whatever the session has. Each goes only on a statement that needs it, and
 * lasts for that statement alone. MariaDB and MySQL spell this differently, so each spelling stands in a comment that
 * only its own server reads.
 */
import type { Sql } from "../../sql/text.ts"
import { withinParameters } from "../emulation.ts"

/** What each server is told. An entry that ends in `=off` is a flag of `optimizer_switch`. */
interface Setting {
  readonly mariadb?: ReadonlyArray<string>
  readonly mysql?: ReadonlyArray<string>
  /** What the text of the whole statement must have besides, which the piece that asks for the setting cannot know. */
  readonly onlyWith?: RegExp
}

const settings: Array<Setting> = []

/** Declares a setting, and gives the note by which a piece of SQL asks for it. */
const declare = (setting: Setting): Sql => ({ _tag: "Setting", setting: String(settings.push(setting) - 1) })

const onBoth = (...variables: ReadonlyArray<string>): Sql => declare({ mariadb: variables, mysql: variables })

/** A TIMESTAMP is shown and compared in the session's zone, and a DATETIME may become a TIMESTAMP at any time. */
export const inUtc: Sql = onBoth("time_zone = '+00:00'")

/** An average would have only 4 decimal places more than its terms. */
export const exactDivision: Sql = onBoth("div_precision_increment = 30")

/** How many characters of a text decide its order. */
export const sortedLength = 16_384

const largeBuffer = `sort_buffer_size = ${2 ** 24}`

/** A sort would look at the first 1,024 bytes of a text. The buffer must hold 15 rows of keys, at 4 bytes a character. */
export const longSort: Sql = onBoth(`max_sort_length = ${4 * sortedLength + 8}`, largeBuffer)

/** MySQL puts whole JSON documents in the buffer when it sorts their rows, and fails if one does not fit. */
export const roomForDocuments: Sql = declare({ mysql: [largeBuffer], onlyWith: / (ORDER|GROUP) BY / })

const mostSteps = 2 ** 32 - 1

export const deepRecursion: Sql = declare({
  mariadb: [`max_recursive_iterations = ${mostSteps}`],
  mysql: [`cte_max_recursion_depth = ${mostSteps}`]
})

/** MariaDB's cache of subqueries takes `a` for `A` where the outer column does and the inner one does not. */
export const noSubqueryCache: Sql = declare({ mariadb: ["subquery_cache=off"] })

/** On MariaDB, a prepared statement that runs a second time loses the columns of a subquery in FROM that was merged. */
export const noMerging: Sql = declare({ mariadb: ["derived_merge=off"] })

const exists = /\bexists\b/i

/**
 * It also loses them in an EXISTS that was made into a join, if the subquery stands in it or it refers to the subquery.
 * That join is how a selective relation filter finds its few rows, so a list of values does not give it up.
 */
export const noExistsJoin: Sql = declare({ mariadb: ["exists_to_in=off"], onlyWith: exists })

/** When MySQL materializes an EXISTS whose key is an expression in a view, some of its plans never compare that key. */
export const noMaterializing: Sql = declare({ mysql: ["materialization=off"], onlyWith: exists })

/**
 * MySQL reckons that every JSON_TABLE has two rows. Beside a table of keys, it would make a join of a list too, and
 * pair each of its values with each key.
 */
export const noListJoin: Sql = declare({ mysql: ["semijoin=off"], onlyWith: /\(i FOR ORDINALITY, v0 / })

/** Stands where MySQL's hints go, until the statement is finished. No name or fragment can hold a NUL. */
export const mainSelect = "SELECT\0"

const assignmentsOf = (needed: ReadonlyArray<Setting>, server: "mariadb" | "mysql"): ReadonlyArray<string> => {
  const all = [...new Set(needed.flatMap((setting) => setting[server] ?? []))]
  const flags = all.filter((each) => each.endsWith("=off"))
  const variables = all.filter((each) => !flags.includes(each))
  return flags.length === 0 ? variables : [...variables, `optimizer_switch = '${flags.join()}'`]
}

export const finish = (text: string, parameters: number, asked: ReadonlyArray<string>): string => {
  const needed = asked.map((index) => settings[Number(index)]).filter(({ onlyWith }) => onlyWith?.test(text) ?? true)
  const [mariadb, mysql] = [assignmentsOf(needed, "mariadb"), assignmentsOf(needed, "mysql")]
  const prefix = mariadb.length === 0 ? "" : `/*M! SET STATEMENT ${mariadb.join(", ")} FOR */ `
  const hints = mysql.length === 0 ? "" : ` /*+ ${mysql.map((each) => `SET_VAR(${each})`).join(" ")} */`
  return prefix + withinParameters("MySQL", 65_535)(text, parameters).replace("\0", hints)
}

export const explain = (text: string): string =>
  text.replace(/^(\/\*M! SET STATEMENT .*? FOR \*\/ )?/, "$1EXPLAIN FORMAT=JSON ")
