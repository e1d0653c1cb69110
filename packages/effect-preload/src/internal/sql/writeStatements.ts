/**
 * The statements of a write. Each is compiled from plain data. The conditions in them are those of the relation that a
 * read would use.
 */
import type { Field, TableModel } from "../model/tableModel.ts"
import { keyHop, ownerKeys, type Relation, totalOrder } from "../parse/ir.ts"
import { columnValue, type Compiler, keyRow, noRow, openTable, tableName } from "./compiler.ts"
import { type Cell, relies, type Value } from "./dialect.ts"
import { sorts } from "./expression.ts"
import type { KeyShape } from "./owners.ts"
import { filters, unsliced } from "./relationSql.ts"
import { ordinalCell, selectList } from "./selectList.ts"
import { keyPart, Mask, maskPart, parameterOf, positionPart, sentRows, valuePart } from "./sentRows.ts"
import { body, mainBody, mainSelect, nowhere, startFrom } from "./source.ts"
import type { Draft } from "./statement.ts"
import { clause, connect, list, type Sql, sql } from "./text.ts"
import type { Chosen, WriteDialect } from "./writeDialect.ts"

/** Finds rows by key. A key is the owner's keys, if the relation has a path, and then the values of `by`. */
export interface Probe {
  readonly relation: Relation
  readonly by: ReadonlyArray<Field>
  readonly select: ReadonlyArray<Field>
  /** Whether `select` names columns of the relation's junction. */
  readonly inJunction: boolean
  /** What is to become of the rows, if they are to be locked. */
  readonly lock: "update" | "delete" | undefined
}

export interface KeyedProbe extends Probe {
  readonly _tag: "Probe"
  readonly shape: KeyShape
}

interface Probed {
  readonly values: ReadonlyArray<Value>
  /** The position of a row's key, if there are several. */
  readonly position: Sql | undefined
  /** All that follows the select list. */
  readonly clauses: Sql
}

export const probed = (
  compiler: Compiler,
  writes: WriteDialect,
  { by, inJunction, lock, relation, select, shape }: KeyedProbe
): Probed => {
  const { dialect } = compiler
  const owned = ownerKeys(relation)
  const parts = [...owned, ...by].map((field, cell) => keyPart(compiler, field, shape.flags[cell]))
  const sent = sentRows(compiler, parts, shape.size)
  const own = keyRow(compiler, by, sent.parts.slice(owned.length))
  const { table } = relation
  const isKeyed = relation.path === undefined && by.length > 0
  const hop = keyHop(table.name, table, by, "key")
  const start =
    parts.length === 0 ? nowhere : startFrom(sent.from, isKeyed ? own : keyRow(compiler, owned, sent.parts), [])
  const source = unsliced(
    compiler,
    start,
    isKeyed ? { ...relation, path: { hop, typeSlot: undefined } } : relation,
    true
  )
  const matches = isKeyed ? [] : by.map((field) => dialect.matches(source.row.column(field), own.column(field), hop))
  const row = inJunction ? source.row.previous() : source.row
  // The owner's lock covers its junction rows. Only a database that would read them from an old snapshot locks again.
  const locks = lock !== undefined && (!inJunction || dialect.locksShallowly === true)
  const lockToUpdate = lock === "update" ? writes.lockToUpdate : undefined
  // Writers that lock rows in one order do not deadlock.
  const isOrdered = lock !== undefined && !inJunction && !(isKeyed && shape.size === "one")
  return {
    values: select.map((field) => row.column(field)),
    position: sent.position,
    clauses: [
      mainBody(compiler, { ...source, where: [...source.where, ...matches] }),
      isOrdered ? clause("ORDER BY", sorts(compiler, totalOrder(relation), source.row)) : "",
      (locks &&
        (lockToUpdate?.(source.alias) ??
          dialect.lock?.({ strength: "update", wait: "wait" }, source.alias, source.lockable))) ||
        ""
    ]
  }
}

/** A row has the selected columns, and then the position of its key, if there are several. */
export const probeStatement = (compiler: Compiler, writes: WriteDialect, probe: KeyedProbe): Draft => {
  const { clauses, position, values } = probed(compiler, writes, probe)
  const cells = values.map((value) => compiler.dialect.select(value, true))
  if (position !== undefined) cells.push(ordinalCell(compiler, position))
  return { cells, sql: sql`${mainSelect(compiler)} ${selectList(cells, true)}${clauses}` }
}

interface Returning {
  /** The columns to return. With none, the statement only counts its rows. */
  readonly select: ReadonlyArray<Field>
  /** Whether the statement cannot be rolled back, and so must fail before it writes if a column's type has changed. */
  readonly isFinal: boolean
}

const returning = (
  compiler: Compiler,
  writes: WriteDialect,
  statement: Sql,
  { isFinal, select }: Returning,
  guards: ReadonlyArray<Sql>
): Draft => {
  const { dialect } = compiler
  const cells = select.map((field): Cell => {
    const value = columnValue(compiler, field, dialect.quote(field.column))
    const { padding, respell, sql: selected, typeId, ...checks } = dialect.select(value, true)
    return isFinal
      ? { sql: [selected, typeId === undefined ? "" : relies(value)], respell }
      : { sql: selected, padding, respell, typeId, ...checks }
  })
  return { cells, sql: writes.returning(statement, cells.length === 0 ? undefined : selectList(cells, true), guards) }
}

/** A column that takes its values from the rows of an earlier member of a merged statement. */
export interface Reference {
  readonly member: number
  readonly field: Field
  /** Whether that member has several rows. A row's cell then holds the position of the one that it means, from 1. */
  readonly isIndexed: boolean
}

export interface Insertion extends Returning {
  readonly _tag: "Insert"
  readonly table: TableModel
  readonly columns: ReadonlyArray<Field>
  /**
   * A row has a cell for each column. Under `masked` a mask for each follows, which says whether the row gives it. A list
   * has a string for each row of a VALUES clause, with a `1` for each column that it gives.
   */
  readonly rows: { readonly size: KeyShape["size"]; readonly masked: ReadonlyArray<boolean> } | ReadonlyArray<string>
  readonly skipsDuplicates: boolean
  /** By column. */
  readonly references: ReadonlyArray<Reference | undefined>
}

/** An INSERT up to its RETURNING clause. `refer` gives the value of a reference, at a position if it is indexed. */
export const insertInto = (
  compiler: Compiler,
  writes: WriteDialect,
  { columns, references, rows, skipsDuplicates, table }: Insertion,
  refer: (reference: Reference, position: Sql) => Sql
): Sql => {
  const { dialect, guards } = compiler
  const name = tableName(dialect, table)
  const names = columns.map(({ column }) => dialect.quote(column))
  const parts = columns.map((field, cell) => (references[cell] ? positionPart : valuePart(compiler, writes, field)))
  const valueAt = (cell: number, sent: Sql): Sql => (references[cell] ? refer(references[cell], sent) : sent)
  let source: Sql
  if ("size" in rows) {
    const masks = rows.masked.flatMap((isMasked, cell) => (isMasked ? [cell] : []))
    const needed = parts.map((part, cell) => (references[cell]?.isIndexed === false ? undefined : part))
    // Something must say how many rows there are.
    const cells = needed.some((part) => part !== undefined) ? needed : parts
    const sent = sentRows(compiler, [...cells, ...masks.map(() => maskPart)], rows.size)
    const values = columns.map((field, cell) => {
      if (!rows.masked[cell]) return valueAt(cell, sent.parts[cell])
      const byDefault = writes.defaultOf?.(columnValue(compiler, field, "")) ?? "NULL"
      return sql`CASE WHEN ${sent.parts[columns.length + masks.indexOf(cell)]} THEN ${sent.parts[cell]} ELSE ${byDefault} END`
    })
    // SQLite would take the ON of ON CONFLICT for a join's, if no WHERE stood between.
    const where = skipsDuplicates && guards.length === 0 ? ["TRUE"] : guards
    const order = clause("ORDER BY", sent.position === undefined ? [] : [sent.position])
    source = sql`SELECT ${list(values)}${body({ ...startFrom(sent.from, { column: noRow, previous: noRow }, []), where })}${order}`
  } else {
    const tuple = (given: string, row: number): Sql =>
      sql`(${list(parts.map((part, cell) => (given[cell] === "1" ? valueAt(cell, parameterOf(compiler, part, row, cell)) : "DEFAULT")))})`
    source = sql`VALUES ${list(rows.map(tuple))}`
  }
  const skip = skipsDuplicates ? writes.skipDuplicates(`${name}.${names[0]}`) : ""
  return sql`${mainSelect(compiler).replace("SELECT", "INSERT")} INTO ${name} (${list(names)}) ${source}${skip}`
}

export const insertStatement = (compiler: Compiler, writes: WriteDialect, insertion: Insertion): Draft => {
  const statement = insertInto(compiler, writes, insertion, noRow)
  return returning(compiler, writes, statement, insertion, "size" in insertion.rows ? [] : compiler.guards)
}

/** What the rows of an UPDATE do with a column. If they differ, a mask in each says which. */
export interface Assigned {
  readonly field: Field
  readonly sets: boolean
  readonly adds: boolean
  readonly keeps: boolean
}

export const isMasked = ({ adds, keeps, sets }: Assigned): boolean => keeps || (adds && sets)

/** An UPDATE, or without `assigned` a DELETE. A row has the values of `by`, a cell for each column, and their masks. */
export interface Modification extends Returning {
  readonly _tag: "Modify"
  /** A table's rows, with the conditions that they must meet besides having a key. */
  readonly relation: Relation
  readonly by: ReadonlyArray<Field>
  readonly shape: KeyShape
  readonly assigned: ReadonlyArray<Assigned> | undefined
}

export const modifyStatement = (compiler: Compiler, writes: WriteDialect, modification: Modification): Draft => {
  const { dialect } = compiler
  const { assigned = [], by, relation, shape } = modification
  const { alias, row } = openTable(compiler, relation.table)
  const masked = assigned.filter(isMasked)
  const parts = assigned.map(({ field }) => valuePart(compiler, writes, field))
  const sent = sentRows(
    compiler,
    [...by.map((field, cell) => keyPart(compiler, field, shape.flags[cell])), ...parts, ...masked.map(() => maskPart)],
    shape.size
  )
  const key = keyRow(compiler, by, sent.parts)
  const matches = by.map((field) =>
    dialect.matches(row.column(field), key.column(field), { path: relation.table.name, referenced: "target" })
  )
  const name = tableName(dialect, relation.table)
  const chosen: Chosen = {
    table: name === alias ? name : `${name} AS ${alias}`,
    alias,
    keys:
      sent.from === undefined
        ? undefined
        : {
            from: sent.from,
            on: connect("AND", matches),
            columns: by.map((field) => row.column(field).sql),
            parts: sent.parts.slice(0, by.length)
          },
    // The conditions stand in the statement itself, where the database tests them again on a row that it waited for.
    where: [...(sent.from === undefined ? matches : []), ...filters(compiler, relation, row), ...compiler.guards]
  }
  const assignments = assigned.map((each, index): readonly [string, Sql] => {
    const [column, value] = [row.column(each.field).sql, sent.parts[by.length + index]]
    const operand = parts[index].operand?.(value) ?? value
    const sum = sql`${column} + ${operand}`
    if (!isMasked(each)) return [dialect.quote(each.field.column), each.adds ? sum : value]
    const mask = sent.parts[by.length + assigned.length + masked.indexOf(each)]
    const branches = [
      each.sets ? sql` WHEN ${String(Mask.set)} THEN ${operand}` : "",
      each.adds ? sql` WHEN ${String(Mask.add)} THEN ${sum}` : ""
    ]
    return [dialect.quote(each.field.column), sql`CASE ${mask}${branches} ELSE ${column} END`]
  })
  const statement = modification.assigned === undefined ? writes.delete(chosen) : writes.update(chosen, assignments)
  return returning(compiler, writes, statement, modification, [])
}
