/** Turns links into the associations that they imply, each with the names that would suit it. */
import * as Arr from "effect/Array"
import { isUnique } from "../../sql/database.ts"
import { literal } from "../../literal.ts"
import { group, property } from "./javascript.ts"
import { type Link, same } from "./links.ts"
import { meaningOf, type Step } from "./previous.ts"
import { type Entity, fieldList, fieldNames } from "./tables.ts"
import { camelCase, plural, singular } from "./words.ts"

export interface Declaration {
  readonly owner: Entity
  /** From the most natural. */
  readonly names: ReadonlyArray<string>
  readonly kind: "belongsTo" | "polymorphic" | "hasOne" | "hasMany" | "manyToMany"
  /** The source of the constructor's first argument, and of each of its options. */
  readonly target: string
  readonly options: ReadonlyArray<string>
  readonly meaning: string
  /** The links that it follows. */
  readonly links: ReadonlyArray<Link>
}

/** What the parent is to the child: `author` for `author_id`, and `createdBy` for `created_by`. */
const roleOf = ({ child, columns, inferred, parent, references }: Link): string => {
  if (inferred !== undefined) return inferred.role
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
 * say and no other table points at it.
 */
const junctionPairs = (
  links: ReadonlyArray<Link>,
  isParent: (entity: Entity, pair: ReadonlyArray<Link>) => boolean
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
      return isUnique(table, both) || (isBare && !isParent(near.child, [near, far])) ? [[near, far] as const] : []
    })
  )

const pointsAt = (option: string, { parent, references }: Link): ReadonlyArray<string> =>
  same(references, parent.key) ? [] : [`${option}: ${fieldList(parent, references)}`]

const keyOptions = (link: Link): ReadonlyArray<string> => [
  `foreignKey: ${fieldList(link.child, link.columns)}`,
  ...pointsAt("references", link),
  ...(link.type === undefined
    ? []
    : [`typeKey: ${fieldList(link.child, [link.type.column])}`, `typeValue: ${literal(link.type.value)}`])
]

const upward = ({ child, columns, parent, references }: Link): Step => [
  fieldNames(child, columns),
  parent.name,
  fieldNames(parent, references),
  []
]

const downward = ({ child, columns, parent, references, type }: Link): Step => [
  fieldNames(parent, references),
  child.name,
  fieldNames(child, columns),
  type === undefined ? [] : [...fieldNames(child, [type.column]), type.value]
]

const belongsTo = (link: Link): Declaration => ({
  owner: link.child,
  names: toParent(link),
  kind: "belongsTo",
  target: link.parent.identifier,
  options: [...keyOptions(link), ...(link.required ? ["required: true"] : [])],
  meaning: meaningOf("belongsTo", [upward(link)]),
  links: [link]
})

/** `links` are the targets of one polymorphic key. */
const polymorphic = (links: ReadonlyArray<Link>): Declaration => {
  const [{ child, columns, type }] = links
  const role = roleOf(links[0])
  const typeKey = [type?.column as string]
  const targets = links.map((link) => `${property(link.type?.value as string)}: ${link.parent.identifier}`)
  return {
    owner: child,
    names: [role, camelCase(role, "record")],
    kind: "polymorphic",
    target: group("{", targets, "}", 40),
    options: [`foreignKey: ${fieldList(child, columns)}`, `typeKey: ${fieldList(child, typeKey)}`],
    meaning: meaningOf("polymorphic", [[fieldNames(child, columns), null, [], fieldNames(child, typeKey)]]),
    links
  }
}

/** `siblings` are all the links of the same child. */
const inverse = (link: Link, siblings: ReadonlyArray<Link>): Declaration => {
  const { child, columns, inferred, parent, type } = link
  const kind = isUnique(child.table, type === undefined ? columns : [...columns, type.column]) ? "hasOne" : "hasMany"
  const inflect = kind === "hasOne" ? singular : plural
  const role = roleOf(link)
  // A guess never takes the plain name from a key that is declared.
  const isRival = (other: Link) =>
    other !== link && other.parent === parent && (inferred !== undefined || other.inferred === undefined)
  const hasRival = child === parent || siblings.some(isRival)
  const isNamesake = inferred?.isNamesake ?? role === singular(parent.name)
  const plain =
    child === parent && role === "parent" ? [inflect("child")] : hasRival && !isNamesake ? [] : [inflect(child.name)]
  const qualified = /.By$/.test(role)
    ? camelCase(inflect(child.name), role)
    : camelCase(inflect(child.name), type === undefined ? "by" : "as", role)
  return {
    owner: parent,
    names: [...plain, qualified],
    kind,
    target: child.identifier,
    options: keyOptions(link),
    meaning: meaningOf(kind, [downward(link)]),
    links: [link]
  }
}

const manyToMany = ([near, far]: readonly [Link, Link]): Declaration => {
  const role = roleOf(far)
  const name = plural(far.columns.some((column) => far.child.fields.get(column) === role) ? far.parent.name : role)
  return {
    owner: near.parent,
    names: [name, camelCase(name, "via", near.child.name)],
    kind: "manyToMany",
    target: far.parent.identifier,
    options: [
      `through: ${near.child.identifier}`,
      ...keyOptions(near),
      `targetKey: ${fieldList(far.child, far.columns)}`,
      ...pointsAt("targetReferences", far),
      ...(far.parent.key.length === 0 ? ["distinct: false"] : [])
    ],
    meaning: meaningOf("manyToMany", [downward(near), upward(far)]),
    links: [near, far]
  }
}

export const isInferred = ({ links }: Declaration): boolean => links.some(({ inferred }) => inferred !== undefined)

const groupLinks = (links: ReadonlyArray<Link>, by: (link: Link) => string): ReadonlyArray<ReadonlyArray<Link>> =>
  Object.values(Arr.groupBy(links, (link) => `#${by(link)}`))

/**
 * In the order in which they choose their names: parents, then children, then junctions' ends, and all that is
 * declared before all that is inferred.
 */
export const declarationsOf = (links: ReadonlyArray<Link>): ReadonlyArray<Declaration> => {
  const plain = links.filter(({ type }) => type === undefined)
  const typed = links.filter(({ type }) => type !== undefined)
  // A guess does not keep a table from being a junction of keys that are declared.
  const isParent = (entity: Entity, pair: ReadonlyArray<Link>) =>
    links.some(({ inferred, parent }) => parent === entity && (!inferred || pair.some((link) => link.inferred)))
  const all = [
    ...plain.map(belongsTo),
    ...groupLinks(typed, ({ child, columns }) => JSON.stringify([child.name, columns])).map(polymorphic),
    ...groupLinks(links, ({ child }) => child.name).flatMap((own) => own.map((link) => inverse(link, own))),
    ...groupLinks(plain, ({ child }) => child.name).flatMap((own) => junctionPairs(own, isParent).map(manyToMany))
  ]
  return all.toSorted((a, b) => Number(isInferred(a)) - Number(isInferred(b)))
}
