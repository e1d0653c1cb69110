/** The ways in which one table points at another, and those among them that the database declares. */
import {
  type Database,
  findColumn,
  findTable,
  isUnique,
  type SqlForeignKey,
  type SqlTable
} from "../../sql/database.ts"
import { compareLists, type Entity } from "./tables.ts"
import { fullName } from "./warnings.ts"

/** A foreign key of `child` that points at `parent`. */
export interface Link {
  readonly child: Entity
  readonly parent: Entity
  readonly columns: ReadonlyArray<string>
  readonly references: ReadonlyArray<string>
  readonly required: boolean
  /** Present when no constraint declares it. */
  readonly inferred?: {
    /** What the column calls the parent: `user` for `userid`. */
    readonly role: string
    /** Whether that is just the parent's own name. */
    readonly isNamesake: boolean
  }
  /** For one target of a polymorphic key: the type column, and the value that stands for `parent`. */
  readonly type?: { readonly column: string; readonly value: string }
}

/** The entity of each table that is in the catalog, by its full name. */
export type Entities = ReadonlyMap<string, Entity>

export const same = (a: ReadonlyArray<string>, b: ReadonlyArray<string>): boolean =>
  JSON.stringify(a) === JSON.stringify(b)

const distinct = (keys: ReadonlyArray<SqlForeignKey>): ReadonlyArray<SqlForeignKey> => [
  ...new Map(keys.map((key) => [JSON.stringify(key), key])).values()
]

/**
 * The foreign keys that a table's partitions declare for themselves, as schemas from before PostgreSQL 11 do. The next
 * partition may lack them, so they promise nothing about the rows.
 */
const partitionKeys = (
  database: Database,
  table: SqlTable,
  warn: (message: string) => void
): ReadonlyArray<SqlForeignKey> => {
  const declared = database.tables
    .filter(({ partitionOf }) => partitionOf?.schema === table.schema && partitionOf.name === table.name)
    .flatMap(({ foreignKeys }) => foreignKeys)
    .filter(({ columns }) => !table.foreignKeys.some((own) => same(own.columns, columns)))
  const keys = distinct(
    distinct(declared).map((key): SqlForeignKey => {
      // A key that points at a partition points at the whole table too, if it is unique there.
      const root = findTable(database, key.schema, key.table)?.partitionOf
      const whole = root && findTable(database, root.schema, root.name)
      const target = whole && isUnique(whole, key.references) ? { schema: whole.schema, table: whole.name } : {}
      return { ...key, ...target, validated: false }
    })
  )
  const targetOf = (key: SqlForeignKey) => [key.schema, key.table, ...key.references]
  return keys.filter((key) => {
    const agree = keys.every((other) => !same(other.columns, key.columns) || same(targetOf(other), targetOf(key)))
    if (!agree)
      warn(`Its partitions point (${key.columns.join(", ")}) at different tables, so that has no association.`)
    return agree
  })
}

/** A table's foreign keys, each once, in the order of their columns. */
export const declaredLinks = (
  database: Database,
  entities: Entities,
  child: Entity,
  warn: (message: string) => void
): ReadonlyArray<Link> => {
  const resolve = ({ table }: Entity, names: ReadonlyArray<string>) =>
    names.flatMap((name) => findColumn(database, table, name) ?? [])
  const positions = (names: ReadonlyArray<string>) =>
    resolve(child, names).map((column) => child.table.columns.indexOf(column))
  const keys = [...child.table.foreignKeys, ...partitionKeys(database, child.table, warn)].toSorted(
    (a, b) =>
      compareLists(positions(a.columns), positions(b.columns)) || (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1)
  )
  const links: Array<Link> = []
  for (const key of keys) {
    const target = findTable(database, key.schema, key.table)
    const parent = target && entities.get(fullName(target))
    const own = resolve(child, key.columns)
    const columns = own.map(({ name }) => name)
    const references =
      parent && resolve(parent, key.references.length > 0 ? key.references : parent.key).map(({ name }) => name)
    if (parent === undefined || references?.length !== key.columns.length || own.length < key.columns.length) {
      warn(
        `Its foreign key (${key.columns.join(", ")}) has no association, since what it points at in "${key.table}" is not in the catalog.`
      )
    } else if (
      !links.some((link) => link.parent === parent && same(link.columns, columns) && same(link.references, references))
    ) {
      links.push({
        child,
        parent,
        columns,
        references,
        required: key.validated && own.every(({ nullable }) => nullable === false)
      })
    }
  }
  return links
}
