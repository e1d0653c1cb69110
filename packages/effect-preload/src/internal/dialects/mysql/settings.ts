/**
 * The settings that a statement may need, whatever the session has. Each goes only on a statement that needs it, and
 * lasts for that statement alone. MariaDB and MySQL spell this differently, so each spelling stands in a comment that
 * only its own server reads.
 */
import type { Sql } from "../../sql/text.ts"
import { withinParameters } from "../emulation.ts"

const needs = (...settings: ReadonlyArray<string>): Sql => settings.map((setting) => ({ _tag: "Setting", setting }))

/** A TIMESTAMP is shown and compared in the session's zone, and a DATETIME may become a TIMESTAMP at any time. */
export const inUtc: Sql = needs("time_zone = '+00:00'")

/** An average would have only 4 decimal places more than its terms. */
export const exactDivision: Sql = needs("div_precision_increment = 30")

/** How many characters of a text decide its order. */
export const sortedLength = 16_384

const largeBuffer = `sort_buffer_size = ${2 ** 24}`

/** A sort would look at the first 1,024 bytes of a text. The buffer must hold 15 rows of keys, at 4 bytes a character. */
export const longSort: Sql = needs(`max_sort_length = ${4 * sortedLength + 8}`, largeBuffer)

const documentsSorted = "documents"

/** MySQL puts whole JSON documents in the buffer when it sorts their rows, and fails if one does not fit. */
export const roomForDocuments: Sql = needs(documentsSorted)

const mostSteps = 2 ** 32 - 1

export const deepRecursion: Sql = needs(
  `max_recursive_iterations = ${mostSteps}`,
  `cte_max_recursion_depth = ${mostSteps}`
)

/** MariaDB's cache of subqueries takes `a` for `A` where the outer column does and the inner one does not. */
export const noSubqueryCache: Sql = needs("subquery_cache=off")

/** On MariaDB, a prepared statement that runs a second time loses the columns of a subquery in FROM that was merged. */
export const noMerging: Sql = needs("derived_merge=off")

const existsJoinOff = "exists_to_in=off"

/**
 * It also loses them in an EXISTS that was made into a join, if the subquery stands in it or it refers to the subquery.
 * That join is how a selective relation filter finds its few rows, so a list of values does not give it up.
 */
export const noExistsJoin: Sql = needs(existsJoinOff)

/** Stands where MySQL's hints go, until the statement is finished. No name or fragment can hold a NUL. */
export const mainSelect = "SELECT\0"

const prefixOf = (settings: ReadonlyArray<string>): string => {
  const switches = settings.filter((setting) => setting.endsWith("=off"))
  const variables = settings.filter((setting) => !switches.includes(setting) && !setting.startsWith("cte_"))
  if (switches.length > 0) variables.push(`optimizer_switch = '${switches.join()}'`)
  return variables.length === 0 ? "" : `/*M! SET STATEMENT ${variables.join(", ")} FOR */ `
}

const hintsOf = (settings: ReadonlyArray<string>): string => {
  const variables = settings.filter((setting) => !setting.endsWith("=off") && !setting.startsWith("max_recursive"))
  return variables.length === 0 ? "" : ` /*+ ${variables.map((setting) => `SET_VAR(${setting})`).join(" ")} */`
}

export const finish = (text: string, parameters: number, asked: ReadonlyArray<string>): string => {
  // The pieces that ask for these two cannot know whether the rest of their statement has an EXISTS, or a sort.
  const settings = asked.filter(
    (each) => each !== documentsSorted && (each !== existsJoinOff || /\bexists\b/i.test(text))
  )
  const sortsDocuments = asked.includes(documentsSorted) && / (ORDER|GROUP) BY /.test(text)
  const hints = hintsOf(sortsDocuments ? [...new Set([...settings, largeBuffer])] : settings)
  return prefixOf(settings) + withinParameters("MySQL", 65_535)(text, parameters).replace("\0", hints)
}

export const explain = (text: string): string =>
  text.replace(/^(\/\*M! SET STATEMENT .*? FOR \*\/ )?/, "$1EXPLAIN FORMAT=JSON ")
