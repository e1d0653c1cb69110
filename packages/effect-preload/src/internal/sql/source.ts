/** A FROM clause and its conditions, under construction. */
import { type Relation, type Scope, isSliced } from "../parse/ir.ts"
import { argument, type Compiler, noRow, type Row } from "./compiler.ts"
import type { Value } from "./dialect.ts"
import { connect, isName, join, type Sql, sql } from "./text.ts"

export interface Source {
  readonly from: Sql | undefined
  /** The alias of the last table in `from`. */
  readonly alias: string
  /** If `from` starts with something other than a table, such as a list of keys: the aliases of the tables that follow. */
  readonly lockable?: ReadonlyArray<string> | undefined
  readonly where: ReadonlyArray<Sql>
  readonly row: Row
  /** Values that tell one owner's rows from another's. They stay in reach through every subquery. */
  readonly owner: ReadonlyArray<Value>
  /** Whether there is still one row for each owner. */
  readonly atOwner: boolean
  /** Whether the one owner is given by parameters, which every subquery can see. */
  readonly isBound?: boolean
  /** For owners that are not a table: the test that picks their rows from the first table, by its one key. */
  readonly among?: ((key: Value) => Sql) | undefined
}

export const startFrom = (from: Sql | undefined, row: Row, owner: ReadonlyArray<Value>): Source => ({
  from,
  alias: "",
  lockable: from === undefined ? undefined : [],
  where: [],
  row,
  owner,
  atOwner: true
})

/** The start of a relation that has no owner. */
export const nowhere: Source = startFrom(undefined, { column: noRow, previous: noRow }, [])

/** The FROM and WHERE clauses, with a leading space. */
export const body = ({ from, where }: Source): Sql => [
  from === undefined ? "" : [" FROM ", from],
  where.length === 0 ? "" : [" WHERE ", where.length > 32 ? connect("AND", where) : join(where, " AND ")]
]

/** The same, for the statement's main SELECT, which carries its guards. */
export const mainBody = ({ guards }: Compiler, source: Source): Sql =>
  body({ ...source, where: [...source.where, ...guards] })

/** The keyword of the statement's main SELECT. */
export const mainSelect = ({ dialect }: Compiler): string => dialect.mainSelect ?? "SELECT"

export const countOf = (compiler: Compiler, count: Scope["limit"]): Sql | undefined =>
  count === undefined ? undefined : count === "one" ? "1" : compiler.dialect.count(argument(compiler, count).get)

export const slice = (compiler: Compiler, scope: Scope): Sql =>
  isSliced(scope) ? compiler.dialect.slice(countOf(compiler, scope.limit), countOf(compiler, scope.offset)) : ""

/** A source that has become a subquery. It selects only the columns that are asked of it afterwards. */
export interface Nested extends Source {
  /** The subquery itself, in parentheses. */
  readonly query: Sql
  /** Makes a value of the inner query a column of the subquery. */
  readonly lift: (value: Sql) => string
  readonly liftRow: (row: Row) => Row
}

/** The name for a subquery of a table's rows. */
export const nameFor = ({ table }: Pick<Relation, "table">): string => `${table.sqlName}_`

export const nest = (compiler: Compiler, source: Source, name: string, tail: Sql = ""): Nested =>
  nestQuery(compiler, source, name, (columns) => [
    sql`SELECT ${columns}${body(source)}${tail}`,
    compiler.dialect.derivedSettings ?? ""
  ])

/** The same, for a subquery that `write` makes of its select list, with the settings that it needs. */
export const nestQuery = (compiler: Compiler, source: Source, name: string, write: (columns: Sql) => Sql): Nested => {
  const { dialect, insulates } = compiler
  const alias = compiler.alias(name)
  const selected: Array<Sql> = ["1 AS c"]
  const lifted = new Map<Sql, string>()
  const names = new Set<string>()
  /** A table's column keeps its name, unless another has it. The rest are numbered. */
  const lift = (inner: Sql, column?: string): string => {
    const known = lifted.get(inner)
    if (known !== undefined) return known
    const own = column === undefined || insulates || /^c\d+$/i.test(column) ? undefined : dialect.quote(column)
    const keeps = own !== undefined && isName(inner) && inner.endsWith(`.${own}`) && !names.has(own.toLowerCase())
    const label = keeps ? own : `c${lifted.size}`
    names.add(label.toLowerCase())
    selected[lifted.size] = [lifted.size === 0 ? "" : ", ", inner, keeps ? "" : ` AS ${label}`]
    lifted.set(inner, `${alias}.${label}`)
    return `${alias}.${label}`
  }
  const liftValue = (value: Value): Value => ({ ...value, sql: lift(value.sql, value.origin?.field.column) })
  const liftRow = (row: Row): Row => ({
    column: (field) => liftValue(row.column(field)),
    previous: () => liftRow(row.previous()),
    joined: row.joined && { ...row.joined, row: liftRow(row.joined.row) }
  })
  const query = sql`(${write(selected)})`
  return {
    from: sql`${query} ${alias}`,
    query,
    alias,
    where: [],
    row: liftRow(source.row),
    owner: source.owner.map(liftValue),
    atOwner: source.atOwner,
    lift: (value) => lift(value),
    liftRow
  }
}

/** A subquery in FROM, which may refer to the tables before it where the database allows that. */
export const lateral = ({ dialect }: Compiler, { from = "" }: Nested): Sql =>
  dialect.lateral ? ["LATERAL ", from] : from
