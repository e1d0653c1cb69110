/** Finds the associations that foreign keys imply, names them, and writes their declarations. */
import { type Database, findColumn, findTable, isUnique, type SqlTable } from "../../sql/database.ts"
import { group } from "./javascript.ts"
import { compareLists, type Entity, fieldList } from "./tables.ts"
import { camelCase, makeNamer, plural, reservedKeys, singular } from "./words.ts"

/** A foreign key of `child` that points at `parent`. */
export interface Link {
  readonly child: Entity
  readonly parent: Entity
  readonly columns: ReadonlyArray<string>
  readonly references: ReadonlyArray<string>
  readonly required: boolean
}

const same = (a: ReadonlyArray<string>, b: ReadonlyArray<string>): boolean => JSON.stringify(a) === JSON.stringify(b)

/** A table's foreign keys, each once, in the order of their columns. `byTable` has the entity of each table that has one. */
export const linksOf = (
  database: Database,
  byTable: ReadonlyMap<SqlTable | undefined, Entity>,
  child: Entity,
  warn: (message: string) => void
): ReadonlyArray<Link> => {
  const resolve = ({ table }: Entity, names: ReadonlyArray<string>) =>
    names.flatMap((name) => findColumn(database, table, name) ?? [])
  const positions = (names: ReadonlyArray<string>) =>
    resolve(child, names).map((column) => child.table.columns.indexOf(column))
  const keys = child.table.foreignKeys.toSorted(
    (a, b) =>
      compareLists(positions(a.columns), positions(b.columns)) || (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1)
  )
  const links: Array<Link> = []
  for (const key of keys) {
    const parent = byTable.get(findTable(database, key.schema, key.table))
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

/** What the parent is to the child: `author` for `author_id`, and `createdBy` for `created_by`. */
const roleOf = ({ child, columns, parent, references }: Link): string => {
  const telling = columns.length === 1 ? columns : columns.filter((column, index) => column !== references[index])
  if (telling.length !== 1) return singular(parent.name)
  const field = child.fields.get(telling[0]) as string
  const referenced = references[columns.indexOf(telling[0])]
  const suffix = ["id", "uuid", "fk", referenced]
    .map((name) => camelCase("x", name).slice(1))
    .find((name) => name !== "" && field.length > name.length && field.endsWith(name))
  if (suffix !== undefined) return field.slice(0, -suffix.length)
  return field === "id" || field === camelCase(referenced) ? singular(parent.name) : field
}

const toParent = (link: Link): ReadonlyArray<string> => {
  const [role, parent] = [roleOf(link), singular(link.parent.name)]
  return [role, camelCase(role, role === parent ? "record" : parent)]
}

/**
 * The pairs of one table's foreign keys that make it a junction: they are a unique key, or they are all that it has to
 * say and it is none of the `parents` that others point at.
 */
const junctionPairs = (
  links: ReadonlyArray<Link>,
  parents: ReadonlySet<Entity>
): ReadonlyArray<readonly [Link, Link]> =>
  links.flatMap((near) =>
    links.flatMap((far) => {
      const { key, table } = near.child
      const both = [...near.columns, ...far.columns]
      if ([near, far].some(({ columns }) => isUnique(table, columns) || both.every((name) => columns.includes(name))))
        return []
      const isBare = table.columns.every(
        ({ holds, name }) =>
          both.includes(name) || same(key, [name]) || (holds.kind === "time" && /^(creat|updat|insert)ed/i.test(name))
      )
      return isUnique(table, both) || (isBare && !parents.has(near.child)) ? [[near, far] as const] : []
    })
  )

const pointsAt = (option: string, { parent, references }: Link): ReadonlyArray<string> =>
  same(references, parent.key) ? [] : [`${option}: ${fieldList(parent, references)}`]

const keyOptions = (link: Link): ReadonlyArray<string> => [
  `foreignKey: ${fieldList(link.child, link.columns)}`,
  ...pointsAt("references", link)
]

/** The declarations of each entity's associations. Parents get their names first, then children, then junctions' ends. */
export const associationSources = (
  links: ReadonlyMap<Entity, ReadonlyArray<Link>>
): ReadonlyMap<Entity, ReadonlyArray<string>> => {
  const owners = new Map(
    Array.from(links.keys(), (entity) => [
      entity,
      { namer: makeNamer([...reservedKeys, ...entity.fields.values()]), sources: [] as Array<string> }
    ])
  )
  const add = (
    entity: Entity,
    names: ReadonlyArray<string>,
    kind: string,
    target: Entity,
    options: ReadonlyArray<string>
  ) => {
    const owner = owners.get(entity)
    owner?.sources.push(
      group(`${owner.namer(...names)}: Association.${kind}(${target.identifier}, {`, options, "})", 4)
    )
  }
  const all = [...links.values()].flat()
  for (const link of all) {
    add(link.child, toParent(link), "belongsTo", link.parent, [
      ...keyOptions(link),
      ...(link.required ? ["required: true"] : [])
    ])
  }
  for (const link of all) {
    const { child, parent } = link
    const isOne = isUnique(child.table, link.columns)
    const inflect = isOne ? singular : plural
    const role = roleOf(link)
    const hasRival = child === parent || links.get(child)?.some((other) => other !== link && other.parent === parent)
    const plain =
      child === parent && role === "parent"
        ? [inflect("child")]
        : hasRival && role !== singular(parent.name)
          ? []
          : [inflect(child.name)]
    const qualified = /.By$/.test(role)
      ? camelCase(inflect(child.name), role)
      : camelCase(inflect(child.name), "by", role)
    add(parent, [...plain, qualified], isOne ? "hasOne" : "hasMany", child, keyOptions(link))
  }
  const parents = new Set(all.map(({ parent }) => parent))
  for (const [near, far] of [...links.values()].flatMap((own) => junctionPairs(own, parents))) {
    const role = roleOf(far)
    const name = plural(far.columns.some((column) => far.child.fields.get(column) === role) ? far.parent.name : role)
    add(near.parent, [name, camelCase(name, "via", near.child.name)], "manyToMany", far.parent, [
      `through: ${near.child.identifier}`,
      ...keyOptions(near),
      `targetKey: ${fieldList(far.child, far.columns)}`,
      ...pointsAt("targetReferences", far),
      ...(far.parent.key.length === 0 ? ["distinct: false"] : [])
    ])
  }
  return new Map(Array.from(owners, ([entity, { sources }]) => [entity, sources]))
}
