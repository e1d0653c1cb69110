/** A tree of nodes in one statement, for a dialect that fuses. */
import type { Member } from "../plan/cells.ts"
import type { NodePlan } from "../plan/planner.ts"
import { ownerKeys, type Relation } from "../parse/ir.ts"
import { fewRows } from "../parse/calls.ts"
import { isIntegral } from "../values/codec.ts"
import { derivedName, distinctKeys, named, rowOrder, selections } from "./selectList.ts"
import { argument, type Compiler, keyRow, type Row } from "./compiler.ts"
import {
  body,
  follow,
  nest,
  nowhere,
  orderOf,
  related,
  slice,
  type Source,
  startFrom,
  unsliced
} from "./relationSql.ts"
import { join, list, type Sql, sql } from "./text.ts"

/** Only an integer is sure to match one row of a unique column: `a` in a char(4) matches both `a` and `a ` in text. */
const matchesOnce = (relation: Relation): boolean => {
  const { path, table } = relation
  if (path === undefined || !("hop" in path)) return false
  const { ownerKeys: own, targetKeys } = path.hop
  return (
    table.primaryKey.length > 0 &&
    table.primaryKey.every((field) => targetKeys.includes(field)) &&
    [...own, ...targetKeys].every(({ codec }) => isIntegral(codec))
  )
}

/**
 * The head's rows. Given a limit as a parameter, the server would plan the whole tree again at each run, which takes
 * as long as running it. A constant bound inside the limit, with room for a page's extra row, lets it keep one plan.
 */
const headRows = (compiler: Compiler, { bounded, node: { relation } }: NodePlan, start: Source): Source => {
  const { limit, offset } = relation
  if (!bounded || typeof limit !== "number") return follow(compiler, start, relation)
  const { count, slice: cut } = compiler.dialect
  const rows = unsliced(compiler, start, relation)
  const bound = cut(String(fewRows + 1), offset === undefined ? undefined : count(argument(compiler, offset).get))
  const first = nest(compiler, rows, [orderOf(compiler, relation, rows.row), bound])
  return nest(compiler, first, slice(compiler, { ...relation, offset: undefined }))
}

/** A table expression of a fused statement, under construction. */
interface Host {
  readonly name: string
  source: Source
  readonly cells: Array<Sql>
  /** Keys for the nodes below, in their own types. */
  readonly handed: Array<Sql>
  readonly place: Sql
  readonly hasOneRow: boolean
}

/**
 * Several nodes, each a table expression that finds its parents in an earlier one, or a join in its parent's. All of
 * them see one snapshot, and a parent's filter runs once. A row holds the cells that `plan/cells.ts` lays out,
 * and ends with its place in the node's order, if the database sorts it, and its host's index.
 */
export const fusedStatement = (
  compiler: Compiler,
  members: ReadonlyArray<Member>,
  start: Source,
  oneKey: boolean
): Sql => {
  const { dialect } = compiler
  const hosts = new Map<number, Host>()
  const placed = new Map<Member | undefined, { readonly host: Host; readonly row: Row }>()
  for (const member of members) {
    const { plan } = member
    const { relation } = plan.node
    const parent = placed.get(member.parent)
    if (parent !== undefined && plan.folded) {
      const { host } = parent
      const joined = nest(compiler, related(compiler, relation, parent.row), matchesOnce(relation) ? "" : " LIMIT 1")
      host.source = { ...host.source, from: sql`${host.source.from ?? ""} LEFT JOIN ${joined.from ?? ""} ON TRUE` }
      host.cells.push(...selections(compiler, plan, joined.row), joined.lift("TRUE"))
      placed.set(member, { host, row: joined.row })
      continue
    }
    const source = parent
      ? follow(compiler, handOver(compiler, parent.host, parent.row, relation), relation)
      : headRows(compiler, plan, start)
    const links = parent ? source.owner.slice(0, member.link.length) : source.owner.map(dialect.ordinal)
    const order = plan.keyOrder === undefined ? rowOrder(compiler, plan, source.row) : ""
    const host: Host = {
      name: derivedName(compiler, member.host),
      source,
      cells: [...selections(compiler, plan, source.row), ...links],
      handed: [],
      place: dialect.ordinal(order === "" ? "NULL" : sql`row_number() OVER (${order})`),
      hasOneRow:
        parent === undefined && (start === nowhere ? relation.limit === "one" : oneKey && matchesOnce(relation))
    }
    hosts.set(member.host, host)
    placed.set(member, { host, row: source.row })
  }
  const definitions = Array.from(hosts, ([index, { cells, handed, name, place, source }]) => {
    const columns = [...named(`c${index}_`, cells), ...named("k", handed), sql`${place} AS n, ${String(index)} AS host`]
    return sql`${name} AS (SELECT ${list(columns)}${body(source)})`
  })
  const tables = Array.from(hosts, ([index, { cells, name }]) => ({
    from: name,
    columns: cells.map((_, cell) => `c${index}_${cell}`)
  }))
  return sql`WITH ${join(definitions, ",\n")}\n${stack(compiler, tables)}`
}

interface Part {
  readonly from: Sql
  readonly columns: ReadonlyArray<string>
}

/** The rows of all the parts, each in its own columns. They are joined in pairs: two NULLs in a UNION become text. */
const stack = (compiler: Compiler, parts: ReadonlyArray<Part>): Sql => {
  const merge = (some: ReadonlyArray<Part>): Part =>
    some.length === 1
      ? some[0]
      : { from: sql`(${stack(compiler, some)}) ${compiler.alias()}`, columns: some.flatMap(({ columns }) => columns) }
  const half = parts.length >> 1
  const sides = half === 0 ? parts : [merge(parts.slice(0, half)), merge(parts.slice(half))]
  const selects = sides.map((side) => {
    const cells = sides.flatMap((each) => each.columns.map((name) => (each === side ? name : `NULL AS ${name}`)))
    return sql`SELECT ${list([...cells, "n", "host"])} FROM ${side.from}`
  })
  return join(selects, "\nUNION ALL ")
}

/** Starts a relation from the keys that the rows of a table expression hold, each once, and as those rows spell them. */
const handOver = (compiler: Compiler, host: Host, row: Row, relation: Relation): Source => {
  const fields = ownerKeys(relation)
  const keys = fields.map((field) => ({ sql: `k${host.handed.push(row.column(field)) - 1}`, codec: field.codec }))
  const alias = compiler.alias()
  const spelled = list(named("p", keys.map(compiler.dialect.select)))
  const from = sql`(SELECT ${host.hasOneRow ? "" : "DISTINCT "}${spelled}, ${distinctKeys(compiler, keys)} FROM ${host.name}) ${alias}`
  const owner = ["p", "x"].flatMap((prefix) => fields.map((_, part) => `${alias}.${prefix}${part}`))
  return startFrom(from, keyRow(alias, fields), owner)
}
