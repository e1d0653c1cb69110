/** Compiles values, conditions and sort keys, each against one row. */
import type { Value } from "./dialect.ts"
import {
  type AggregateName,
  type Condition,
  type Expression,
  type FragmentPart,
  isSliced,
  type Relation,
  type Sort
} from "../parse/ir.ts"
import type { Codec } from "../values/codec.ts"
import { argument, type Compiler, hasFlag, type Row } from "./compiler.ts"
import { isListed } from "./membership.ts"
import { isDistinct } from "./repeats.ts"
import { correlated, enclose } from "./relationSql.ts"
import { following } from "./seek.ts"
import { integerValue } from "./selectList.ts"
import { body } from "./source.ts"
import { connect, type Sql, sql } from "./text.ts"

const fragment = (compiler: Compiler, parts: ReadonlyArray<FragmentPart>, row: Row): Sql => {
  const { fragmentSettings = "", quote, raw } = compiler.dialect
  const pieces = parts.map((part): Sql => {
    if (typeof part !== "string" && "_tag" in part) return value(compiler, part, row).sql
    if (typeof part !== "string" && "slot" in part) return raw(argument(compiler, part.slot).get, part.fraction)
    compiler.survey.fragments.push(typeof part === "string" ? part : part.identifier)
    return typeof part === "string" ? part : quote(part.identifier)
  })
  // A line comment at the fragment's end must not swallow what follows.
  const end = parts.some((part) => typeof part === "string" && /--|#/.test(part)) ? "\n)" : ")"
  return ["(", pieces, end, fragmentSettings]
}

export const aggregate = ({ dialect }: Compiler, name: AggregateName, of: Value | undefined, codec: Codec): Value => ({
  sql: name === "count" || of === undefined ? sql`count(${of?.sql ?? "*"})` : dialect.aggregate(name, of, codec),
  codec,
  type: dialect.aggregateType(name, of, codec),
  origin: name === "count" ? undefined : of?.origin,
  form: "calculation"
})

/** The input of an aggregate that takes equal values once. They are equal as they are in a group. */
export const distinctOf = ({ dialect }: Compiler, of: Value): Value => ({
  ...of,
  sql: ["DISTINCT ", dialect.groupKey?.(of) ?? (dialect.groupable?.(of) ?? of).sql]
})

/** Selects one value from the rows that are related to `owner`. With `repeats`, a row may come more than once. */
const subquery = (
  compiler: Compiler,
  relation: Relation,
  owner: Row,
  repeats: boolean,
  select: (compiler: Compiler, row: Row) => Value,
  tail = ""
): Value => {
  const inner = { ...compiler, depth: compiler.depth + 1, negated: false }
  const source = correlated(inner, relation, owner, repeats)
  const selected = select(inner, source.row)
  const form = selected.form === "fragment" ? "fragment" : "calculation"
  const hint = (compiler.negated === true && compiler.dialect.antijoinHint?.(body(source))) || ""
  return { ...selected, form, sql: enclose(compiler, sql`SELECT ${hint}${selected.sql}${body(source)}${tail}`) }
}

const aggregateOver = (compiler: Compiler, node: Extract<Expression, { _tag: "Aggregate" }>, owner: Row): Value => {
  const { codec, distinct = false, name, of, relation } = node
  const { primaryKey } = relation.table
  // Dropping repeats takes a window function, which a count and an extreme can do without.
  if (of === undefined && primaryKey.length === 1 && isDistinct(relation) && !isSliced(relation)) {
    return subquery(compiler, relation, owner, true, (inner, row) => {
      const key = row.column(primaryKey[0])
      return aggregate(inner, name, { ...key, sql: ["DISTINCT ", key.sql] }, codec)
    })
  }
  const repeats = (distinct || name === "min" || name === "max") && of?._tag === "Column"
  return subquery(compiler, relation, owner, repeats, (inner, row) => {
    const input = of && value(inner, of, row)
    return aggregate(inner, name, input && distinct ? distinctOf(inner, input) : input, codec)
  })
}

export const value = (compiler: Compiler, node: Expression, row: Row): Value => {
  switch (node._tag) {
    case "Column":
      return row.column(node.field)
    case "JunctionColumn":
      return row.previous().column(node.field)
    case "Fragment": {
      const { codec, parts } = node
      return { sql: fragment(compiler, parts, row), codec, type: undefined, origin: undefined, form: "fragment" }
    }
    case "Related": {
      const joined = node.of._tag === "Column" && row.joined?.relation === node.relation ? row.joined.row : undefined
      if (joined !== undefined) return { ...value(compiler, node.of, joined), codec: node.codec }
      const of = (inner: Compiler, each: Row): Value => value(inner, node.of, each)
      return { ...subquery(compiler, node.relation, row, false, of, " LIMIT 1"), codec: node.codec }
    }
    case "JsonPath": {
      const { codec, of, steps } = node
      return { ...compiler.dialect.atPath(value(compiler, of, row), steps, codec), codec, origin: undefined }
    }
    case "Aggregate":
      return aggregateOver({ ...compiler, isolated: true }, node, row)
  }
}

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
      const negated = condition({ ...compiler, negated: true }, inner, row)
      return inner._tag === "Exists" ? sql`NOT ${negated}` : sql`(${negated}) IS NOT TRUE`
    }
    case "Exists": {
      const searching = { ...compiler, searched: node.relation.where.length > 0 ? node.relation.path : undefined }
      return sql`EXISTS ${subquery(searching, node.relation, row, true, () => integerValue("1")).sql}`
    }
    case "After":
      return following(compiler, node.keys, row)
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
      const test = isListed(compiler, of, node.slot)
      const isRepeated = compiler.owned === true && hasFlag(compiler, node.slot, "many")
      const isAmong = (isRepeated ? dialect.unindexed?.(test, compiler.isolated === true) : undefined) ?? test
      return hasFlag(compiler, node.slot, "null") ? sql`(${isAmong} OR ${isNull(compiler, of)})` : isAmong
    }
    case "Like":
      return dialect.like(value(compiler, node.of, row), argument(compiler, node.slot), node.ignoreCase)
    case "Caseless": {
      const { caseless } = dialect
      const of = value(compiler, node.of, row)
      if (node.test === "in") return caseless.isIn(of, argument(compiler, node.slot))
      const text = argument<string>(compiler, node.slot)
      return node.test === "equals" ? caseless.equals(of, text) : caseless.like(of, text, node.test === "prefix")
    }
    case "Contains":
      return dialect.contains(value(compiler, node.of, row), node.operator, argument(compiler, node.slot))
  }
}

export const sorts = (compiler: Compiler, order: ReadonlyArray<Sort>, row: Row): ReadonlyArray<Sql> =>
  order.map(({ by, descending, nullsFirst }) => {
    const key = value(compiler, by, row)
    return compiler.dialect.sort(key, descending, key.codec.whenNull === undefined ? undefined : nullsFirst)
  })
