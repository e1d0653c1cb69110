/** Holds primary keys and associations against the database's indexes. */
import type { Finding } from "../../../Drift.ts"
import { isPlain } from "../../input.ts"
import type { AssociationModel, Hop, Route } from "../../model/associationModel.ts"
import type { Field, TableModel } from "../../model/tableModel.ts"
import { type Database, findColumn, isUnique, type SqlColumn, type SqlTable } from "../../sql/database.ts"
import { isNarrowed } from "./columnChecks.ts"
import { collationsClash, typesClash } from "./comparable.ts"

export interface Checker {
  readonly database: Database & { readonly quote: (name: string) => string }
  readonly stored: ReadonlyMap<TableModel, SqlTable | undefined>
}

interface Key {
  readonly table: SqlTable
  readonly columns: ReadonlyArray<SqlColumn>
  readonly names: ReadonlyArray<string>
}

/** `undefined` for a view, which has no indexes to judge by, and for what is missing, which is reported elsewhere. */
const keyOf = ({ database, stored }: Checker, model: TableModel, fields: ReadonlyArray<Field>): Key | undefined => {
  const table = stored.get(model)
  if (table === undefined || table.isView) return undefined
  const columns = fields.flatMap((field) => findColumn(database, table, field.column) ?? [])
  return columns.length < fields.length ? undefined : { table, columns, names: columns.map(({ name }) => name) }
}

const label = ({ names, table }: Key): string => `"${table.name}" (${names.join(", ")})`

const createIndex = ({ database: { dialect, quote } }: Checker, { columns, names, table }: Key): string => {
  const qualified = (name: string): string => (table.visible ? "" : `${quote(table.schema)}.`) + quote(name)
  // MySQL indexes only the start of a TEXT or a BLOB.
  const parts = columns.map(
    ({ name, type }) => quote(name) + (dialect === "mysql" && /^\w*(text|blob)$/.test(type) ? "(191)" : "")
  )
  const name = `${[table.name, ...names].join("_").slice(-60).trim()}_idx`
  const target = {
    pg: `ON ${qualified(table.name)}`,
    mysql: `${quote(name)} ON ${qualified(table.name)}`,
    sqlite: `${qualified(name)} ON ${quote(table.name)}`
  }
  return `CREATE INDEX ${target[dialect]} (${parts.join(", ")});`
}

/** Whether an index starts with the key's columns, in any order, among which may be those that a filter `fixes`. */
const isIndexed = ({ names, table }: Key, fixes: ReadonlyArray<string>, scoped: boolean): boolean =>
  isUnique(table, names) ||
  table.indexes.some(({ columns, partial }) => {
    const end = columns.findIndex((name) => name === null || !(names.includes(name) || fixes.includes(name)))
    const start = end < 0 ? columns : columns.slice(0, end)
    return (scoped || !partial) && names.every((name) => start.includes(name))
  })

interface Step {
  readonly hop: Hop
  readonly route: Route
}

const stepsOf = (route: Route): ReadonlyArray<Step> =>
  "hop" in route.path ? [{ hop: route.path.hop, route }] : route.path.via.flatMap(stepsOf)

/** The target's columns that hold one value for all the rows of a step: its type column, and what its scopes equate. */
const fixedColumns = (checker: Checker, { hop, route }: Step): ReadonlyArray<string> => {
  const equated = [route.scope.where, route.target.where]
    .flatMap((where) => (isPlain(where) ? Object.entries(where) : []))
    .flatMap(([name, value]) => (typeof value === "object" ? [] : (route.target.fields.get(name) ?? [])))
  const type = hop.type !== undefined && hop.referenced === "owner" ? [hop.type.field] : []
  return keyOf(checker, route.target, [...type, ...equated])?.names ?? []
}

const isScoped = ({ scope, target }: Route): boolean => scope.where !== undefined || target.where !== undefined

/** The key by which a route may reach several rows with nothing to choose among them. */
const ambiguousKey = (checker: Checker, route: Route): Key | undefined => {
  if (route.scope.orderBy !== undefined && (route.firstOnly || route.scope.limit === 1)) return undefined
  if ("via" in route.path) return route.path.via.map((step) => ambiguousKey(checker, step)).find(Boolean)
  const { hop } = route.path
  const key = keyOf(checker, route.target, hop.targetKeys)
  if (key === undefined || (hop.referenced === "target" && !route.firstOnly)) return undefined
  return isUnique(key.table, [...key.names, ...fixedColumns(checker, { hop, route })], isScoped(route))
    ? undefined
    : key
}

function* checkIndexes(checker: Checker, path: string, step: Step): Generator<Finding> {
  const { hop, route } = step
  const sides = [
    { key: keyOf(checker, route.target, hop.targetKeys), fixes: fixedColumns(checker, step), scoped: isScoped(route) }
  ]
  if (hop.referenced === "target") {
    const fixes = keyOf(checker, hop.owner, hop.type === undefined ? [] : [hop.type.field])?.names ?? []
    sides.push({ key: keyOf(checker, hop.owner, hop.ownerKeys), fixes, scoped: hop.owner.where !== undefined })
  }
  for (const { fixes, key, scoped } of sides) {
    if (key === undefined || isIndexed(key, fixes, scoped)) continue
    const sql = createIndex(checker, key)
    const message = `No index starts with ${label(key)}, so finding rows by it reads the whole table. Run: ${sql}`
    yield { kind: "MissingIndex", severity: "warning", path, message, sql }
  }
}

/** Finds the pairs of key columns that the database cannot compare, so that every load of the association fails. */
function* checkComparable({ database, stored }: Checker, path: string, { hop, route }: Step): Generator<Finding> {
  const [owner, target] = [stored.get(hop.owner), stored.get(route.target)]
  if (owner === undefined || target === undefined) return
  for (const [index, field] of hop.ownerKeys.entries()) {
    const a = findColumn(database, owner, field.column)
    const b = findColumn(database, target, hop.targetKeys[index].column)
    if (a === undefined || b === undefined) continue
    const clash = (first: string | undefined, second: string | undefined, fix: string): Finding => {
      const message = `"${owner.name}" (${a.name}) is ${first} and "${target.name}" (${b.name}) is ${second}, which the database cannot compare. ${fix}`
      return { kind: "TypeMismatch", severity: "error", path, message }
    }
    if (typesClash(database.dialect, a, b)) yield clash(a.type, b.type, "Name other keys, or give both one type.")
    else if (collationsClash(database.dialect, a, b))
      yield clash(a.collation, b.collation, "Give both one collation, with ALTER TABLE ... MODIFY.")
  }
}

export function* checkAssociation(
  checker: Checker,
  owner: TableModel,
  association: AssociationModel
): Generator<Finding> {
  const path = `${owner.name}.${association.name}`
  const [first] = association.routes
  const ambiguous = association.many
    ? undefined
    : association.routes.map((route) => ambiguousKey(checker, route)).find(Boolean)
  if (ambiguous !== undefined) {
    const fix = association.kind === "belongsTo" ? "point it at a unique key" : "give the association an orderBy"
    const message = `Several rows can match, since ${label(ambiguous)} is not unique. Add a unique index, or ${fix}.`
    yield { kind: "NotUnique", severity: "error", path, message }
  }
  if (association.required && "hop" in first.path && first.path.hop.referenced === "target") {
    // A field that has no place for NULL is reported by itself.
    const fields = first.path.hop.ownerKeys.filter(
      (field) => field.codec.whenNull !== undefined && !isNarrowed(owner, field)
    )
    const column = keyOf(checker, owner, fields)?.columns.find(({ nullable }) => nullable === true)
    if (column !== undefined) {
      const message = `It is required, but the column "${column.name}" can be NULL. Remove required, or make the column NOT NULL.`
      yield { kind: "Nullable", severity: "error", path, message }
    }
  }
  for (const step of association.routes.flatMap(stepsOf)) {
    yield* checkComparable(checker, path, step)
    yield* checkIndexes(checker, path, step)
  }
}

export function* checkPrimaryKey(checker: Checker, table: TableModel): Generator<Finding> {
  const key = keyOf(checker, table, table.keys)
  if (key === undefined || table.primaryKey.length === 0 || isUnique(key.table, key.names, table.where !== undefined))
    return
  const message = `The primaryKey is ${label(key)}, which the database does not keep unique. Add a unique index, or name another key.`
  yield { kind: "NotUnique", severity: "warning", path: table.name, message }
}
