/** Counts the rows that a database reads to answer a query, by the database's own account. */
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import { recordStatements } from "effect-preload/Testing"
import { DatabaseSync } from "node:sqlite"
import { currentDialect, DatabaseUrl, execute, inTransaction, isMariadb, select } from "../support/index.ts"

/** Rows that scans of tables and of indexes have given in this transaction, and rows that MariaDB's engine was asked for. */
const counters = {
  pg: `SELECT 0, sum(pg_stat_get_xact_tuples_returned(oid))::int4 FROM pg_class WHERE relnamespace = 'public'::regnamespace`,
  mysql: `SHOW SESSION STATUS WHERE Variable_name IN ('Rows_read', 'Handler_icp_attempts', 'Handler_icp_match')`
}

/** An entry that the engine rejects by itself is not among the rows that it gave. */
const counted = (dialect: keyof typeof counters) =>
  Effect.map(select(counters[dialect]), (rows) =>
    rows.reduce((sum, [name, count]) => sum + Number(count) * (name === "Handler_icp_match" ? -1 : 1), 0)
  )

/** SQLite keeps no count. So the statements run again, on views that call a function for each row that is visited. */
const replayed = (url: string, statements: ReadonlyArray<{ sql: string; parameters: ReadonlyArray<any> }>) => {
  const database = new DatabaseSync(url.slice("sqlite:".length))
  try {
    let visits = 0
    database.function("visit", { deterministic: true }, (_id) => ++visits)
    for (const { name } of database.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").all()) {
      if (!String(name).startsWith("sqlite_"))
        database.exec(`CREATE TEMP VIEW ${name} AS SELECT * FROM main.${name} WHERE visit(id)`)
    }
    for (const { parameters, sql } of statements) database.prepare(sql).all(...parameters)
    return visits
  } finally {
    database.close()
  }
}

/** The tables of the data dictionary, which the guard of a column's type reads. */
const dictionary = /^(cat|sch|tbl|col|coll|cs_tbl|coll_tbl)$/

/** The rows that the leaves of a plan of MySQL's gave. A temporary table has the steps that fill it below it. */
const rowsInPlan = (plan: string): number => {
  const steps = plan.split("\n").filter((line) => line.includes("-> "))
  return steps.reduce((sum, step, index) => {
    const isLeaf = (steps[index + 1]?.indexOf("-> ") ?? 0) <= step.indexOf("-> ")
    const table = /(?:scan|lookup|search) on (\w+)/.exec(step)?.[1]
    const [, rows = 0, loops = 0] = /actual time=\S+ rows=(\S+) loops=(\d+)/.exec(step) ?? []
    const isRead = table === undefined ? /Rows fetched before|Constant row/.test(step) : !dictionary.test(table)
    return isLeaf && isRead ? sum + Math.round(Number(rows) * Number(loops)) : sum
  }, 0)
}

/**
 * MySQL's counters mix the rows of tables with those of temporary ones, so the statements run again under EXPLAIN
 * ANALYZE. That would not show the entries of an index that the engine rejects by itself, so it is left none to reject.
 */
const analyzed = Effect.fnUntraced(function* (
  statements: ReadonlyArray<{ sql: string; parameters: ReadonlyArray<any> }>
) {
  const client = yield* SqlClient.SqlClient
  yield* execute("SET optimizer_switch = 'index_condition_pushdown=off'")
  const plans = yield* Effect.forEach(
    statements,
    ({ parameters, sql }) => client.unsafe(`EXPLAIN ANALYZE ${sql}`, parameters).values
  )
  yield* execute("SET optimizer_switch = DEFAULT")
  return plans.reduce((sum, [[plan]]) => sum + rowsInPlan(String(plan)), 0)
}, inTransaction)

/** The most rows that any of several runs reads, since a prepared statement may change its plan. */
export const rowsRead = Effect.fnUntraced(function* <A, E, R>(query: Effect.Effect<A, E, R>) {
  const dialect = yield* currentDialect
  const { result, statements } = yield* recordStatements(query)
  if (dialect === "sqlite") return { result, statements, read: replayed(yield* DatabaseUrl, statements) }
  if (dialect === "mysql" && !(yield* isMariadb)) return { result, statements, read: yield* analyzed(statements) }
  const once = Effect.gen(function* () {
    const before = yield* counted(dialect)
    yield* query
    return (yield* counted(dialect)) - before
  })
  const counts = yield* inTransaction(Effect.replicateEffect(once, dialect === "pg" ? 7 : 2))
  return { result, statements, read: Math.max(...counts) }
})
