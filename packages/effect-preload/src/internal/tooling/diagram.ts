/** Draws a catalog in Mermaid's language for ER diagrams. */
import { unknownName } from "../errors.ts"
import type { AssociationModel, Hop, Route } from "../model/associationModel.ts"
import type { CatalogModel } from "../model/catalogModel.ts"
import type { Field, TableModel } from "../model/tableModel.ts"
import { hiddenNames, type Visibility } from "../model/restriction.ts"
import type { Codec } from "../values/codec.ts"

/** Mermaid reads `#34;` as the character with that code. */
const escape = (text: string): string =>
  text.replace(/[^\p{L}\p{N}_]/gu, (character) => `#${character.codePointAt(0)};`)

const typeNames = { text: "string", label: "string", dateText: "date", integer: "int" } as Partial<
  Record<string, string>
>

const typeOf = ({ element, kind }: Pick<Codec, "element" | "kind">): string =>
  element === undefined ? (typeNames[kind] ?? kind) : `${typeOf(element)}[]`

/** An attribute's name cannot be quoted, so one that Mermaid would misread is given in full in the comment. */
const attribute = (table: TableModel, field: Field, isForeign: boolean): string => {
  const word = field.name.replace(/[^\w\u00c0-\u1fff\u3040-\ud7ff]/gu, "_").replace(/^(?=\d|[pfu]k\b|$)/i, "_")
  const keys = [...(table.primaryKey.includes(field) ? ["PK"] : []), ...(isForeign ? ["FK"] : [])]
  const notes = [...(word === field.name ? [] : [escape(field.name)]), ...(field.codec.whenNull ? ["nullable"] : [])]
  const comment = notes.length === 0 ? "" : `"${notes.join(", ")}"`
  return [typeOf(field.codec), word, keys.join(", "), comment].filter(Boolean).join(" ")
}

/** A line from `from` to `to`. A foreign key is drawn once, from the table that it points at, for all who follow it. */
interface Line {
  readonly from: TableModel
  readonly to: TableModel
  readonly foreignKey: ReadonlyArray<Field>
  readonly uses: Array<{ readonly association: AssociationModel; readonly forward: boolean }>
}

const ends = ({ owner, ownerKeys, referenced, targetKeys }: Hop, { target }: Route): Omit<Line, "uses"> =>
  referenced === "owner"
    ? { from: owner, to: target, foreignKey: targetKeys }
    : { from: target, to: owner, foreignKey: ownerKeys }

const drawLine = ({ foreignKey, from, to, uses }: Line): string => {
  const forward = uses.filter((use) => use.forward).map((use) => use.association)
  const isOne =
    forward.length > 0 && forward.every(({ many, routes }) => !many && routes[0].scope.orderBy === undefined)
  const isOptional =
    foreignKey.some(({ codec }) => codec.whenNull) || uses.some((use) => use.association.kind === "polymorphic")
  const left = foreignKey.length === 0 ? "}o.." : isOptional ? "|o--" : "||--"
  const right = !isOne ? "o{" : forward.some(({ required }) => required) ? "||" : "o|"
  const names = [...forward, ...uses.filter((use) => !use.forward).map((use) => use.association)].map(({ name }) =>
    escape(name)
  )
  return `  "${escape(from.name)}" ${left}${right} "${escape(to.name)}" : "${names.join(" / ")}"`
}

/** The tables that are named, and those within `depth` lines of them. */
const chooseTables = (
  { tables }: CatalogModel,
  lines: ReadonlyArray<Line>,
  { depth, tables: names }: Selection
): ReadonlySet<TableModel> => {
  const unknown = names?.find((name) => !tables.has(name))
  if (unknown !== undefined) throw unknownName("Generate.diagram.tables", "table", unknown, tables.keys())
  const chosen = new Set([...tables.values()].filter(({ name }) => names?.includes(name) ?? true))
  for (let step = 0; step < depth; step++) {
    const leaving = lines.filter(({ from, to }) => chosen.has(from) !== chosen.has(to))
    if (leaving.length === 0) break
    for (const { from, to } of leaving) chosen.add(from).add(to)
  }
  return chosen
}

export interface Selection {
  /** `undefined` stands for all. */
  readonly tables: ReadonlyArray<string> | undefined
  readonly depth: number
}

export const drawDiagram = (visibility: Visibility, selection: Selection): string => {
  if (visibility.fault !== undefined) throw visibility.fault
  const shown = <A extends { readonly name: string }>(table: TableModel, all: Iterable<A>): ReadonlyArray<A> => {
    const hidden = hiddenNames(visibility, table, visibility.layers.length)
    return [...all].filter(({ name }) => !hidden.includes(name))
  }
  const lines = new Map<string, Line>()
  for (const [table, associations] of visibility.catalog.associations) {
    for (const association of shown(table, associations.values())) {
      for (const route of association.routes) {
        const hop = "hop" in route.path ? route.path.hop : undefined
        const line = hop === undefined ? { from: table, to: route.target, foreignKey: [] } : ends(hop, route)
        const key = hop === undefined ? association.name : line.foreignKey.map(({ name }) => name)
        const id = JSON.stringify([line.from.name, line.to.name, key])
        if (!lines.has(id)) lines.set(id, { ...line, uses: [] })
        lines.get(id)?.uses.push({ association, forward: hop?.referenced !== "target" })
      }
    }
  }
  const foreign = new Set([...lines.values()].flatMap(({ foreignKey }) => foreignKey))
  const chosen = chooseTables(visibility.catalog, [...lines.values()], selection)
  const drawn = [...lines.values()].filter(({ from, to }) => chosen.has(from) && chosen.has(to))
  const entities = [...visibility.catalog.tables.values()]
    .filter((table) => chosen.has(table))
    .flatMap((table) => [
      `  "${escape(table.name)}" {`,
      ...shown(table, table.fields.values()).map((field) => `    ${attribute(table, field, foreign.has(field))}`),
      "  }"
    ])
  return ["erDiagram", ...entities, ...drawn.map(drawLine), ""].join("\n")
}
