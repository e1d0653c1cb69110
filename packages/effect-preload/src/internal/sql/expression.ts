/** Compiles values, conditions and sort keys, each against one row. */
import type { Value } from "./dialect.ts"
import {
  type AggregateName,
  codecOfExpression,
  type Condition,
  type Expression,
  type FragmentPart,
  isSliced,
  type Relation,
  type Sort
} from "../parse/ir.ts"
import type { Codec } from "../values/codec.ts"
import { argument, type Compiler, hasFlag, type Row } from "./compiler.ts"
import { isDistinct } from "./repeats.ts"
import { body, correlated, enclose } from "./relationSql.ts"
import { connect, type Sql, sql } from "./text.ts"

const fragment = (compiler: Compiler, parts: ReadonlyArray<FragmentPart>, row: Row): Sql => {
  const pieces = parts.map((part): Sql => {
    if (typeof part === "string") return part
    if ("_tag" in part) return expression(compiler, part, row)
    const { quote, raw } = compiler.dialect
    return "slot" in part ? raw(argument(compiler, part.slot).get, part.fraction) : quote(part.identifier)
  })
  // A line comment at the fragment's end must not swallow what follows.
  return ["(", pieces, parts.some((part) => typeof part === "string" && /--|#/.test(part)) ? "\n)" : ")"]
}

export const aggregate = (compiler: Compiler, name: AggregateName, of: Value | undefined, result: Codec): Sql =>
  name === "count" || of === undefined ? sql`count(${of?.sql ?? "*"})` : compiler.dialect.aggregate(name, of, result)

/** Selects one value from the rows that are related to `owner`. With `repeats`, a row may come more than once. */
const subquery = (
  compiler: Compiler,
  relation: Relation,
  owner: Row,
  repeats: boolean,
  select: (compiler: Compiler, row: Row) => Sql,
  tail = ""
): Sql => {
  const inner = { ...compiler, depth: compiler.depth + 1 }
  const source = correlated(inner, relation, owner, repeats)
  return enclose(compiler, sql`SELECT ${select(inner, source.row)}${body(source)}${tail}`)
}

const aggregateOver = (compiler: Compiler, node: Extract<Expression, { _tag: "Aggregate" }>, owner: Row): Sql => {
  const { codec, name, of, relation } = node
  const { primaryKey } = relation.table
  // Dropping repeats takes a window function, which a count and an extreme can do without.
  if (of === undefined && primaryKey.length === 1 && isDistinct(relation) && !isSliced(relation)) {
    return subquery(compiler, relation, owner, true, (_, row) => sql`count(DISTINCT ${row.column(primaryKey[0])})`)
  }
  const repeats = (name === "min" || name === "max") && of?._tag === "Column"
  return subquery(compiler, relation, owner, repeats, (inner, row) =>
    aggregate(inner, name, of && value(inner, of, row), codec)
  )
}

export const expression = (compiler: Compiler, node: Expression, row: Row): Sql => {
  switch (node._tag) {
    case "Column":
      return row.column(node.field)
    case "JunctionColumn":
      return row.previous().column(node.field)
    case "Fragment":
      return fragment(compiler, node.parts, row)
    case "Related":
      return subquery(
        compiler,
        node.relation,
        row,
        false,
        (inner, each) => expression(inner, node.of, each),
        " LIMIT 1"
      )
    case "Aggregate":
      return aggregateOver({ ...compiler, isolated: true }, node, row)
  }
}

export const value = (compiler: Compiler, node: Expression, row: Row): Value => ({
  sql: expression(compiler, node, row),
  codec: codecOfExpression(node),
  origin: "field" in node ? (node._tag === "Column" ? row : row.previous()).origin?.(node.field) : undefined
})

const isNull = ({ dialect }: Compiler, of: Value, negated = false): Sql =>
  dialect.isNull?.(of, negated) ?? sql`${of.sql} IS ${negated ? "NOT " : ""}NULL`

export const condition = (compiler: Compiler, node: Condition, row: Row): Sql => {
  const { dialect } = compiler
  switch (node._tag) {
    case "And":
    case "Or":
      return connect(
        node._tag === "And" ? "AND" : "OR",
        node.conditions.map((each) => condition(compiler, each, row))
      )
    case "Not": {
      const inner = node.condition
      if (inner._tag === "IsNull") return isNull(compiler, value(compiler, inner.of, row), true)
      const negated = condition(compiler, inner, row)
      return inner._tag === "Exists" ? sql`NOT ${negated}` : sql`(${negated}) IS NOT TRUE`
    }
    case "Exists":
      return sql`EXISTS ${subquery(compiler, node.relation, row, true, () => "1")}`
    case "Fragment":
      return fragment(compiler, node.parts, row)
    case "IsNull":
      return isNull(compiler, value(compiler, node.of, row))
    case "Compare": {
      const of = value(compiler, node.of, row)
      // A Schema may encode a value as null, as it does `Option.none()`.
      if (hasFlag(compiler, node.slot, "null")) return node.operator === "=" ? isNull(compiler, of) : "FALSE"
      return dialect.compare(of, node.operator, argument(compiler, node.slot), node.stored === true)
    }
    case "In": {
      const of = value(compiler, node.of, row)
      const test = dialect.isIn(of, argument(compiler, node.slot))
      const isRepeated = compiler.owned === true && hasFlag(compiler, node.slot, "many")
      const isListed = (isRepeated ? dialect.unindexed?.(test, compiler.isolated === true) : undefined) ?? test
      return hasFlag(compiler, node.slot, "null") ? sql`(${isListed} OR ${isNull(compiler, of)})` : isListed
    }
    case "Like":
      return dialect.like(value(compiler, node.of, row), argument(compiler, node.slot), node.ignoreCase)
    case "Contains":
      return dialect.contains(value(compiler, node.of, row), node.operator, argument(compiler, node.slot))
  }
}

export const sorts = (compiler: Compiler, order: ReadonlyArray<Sort>, row: Row): ReadonlyArray<Sql> =>
  order.map(({ by, descending, nullsFirst }) => {
    const key = value(compiler, by, row)
    return compiler.dialect.sort(key, descending, key.codec.whenNull === undefined ? undefined : nullsFirst)
  })
