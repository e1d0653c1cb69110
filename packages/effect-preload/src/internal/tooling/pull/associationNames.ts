/** Gives each association of a table its name: the one that it had, or else the first of its own that is free. */
import type { Declaration } from "./associations.ts"
import type { Previous, PreviousAssociation } from "./previous.ts"
import { type Entity, fieldNames } from "./tables.ts"
import { same } from "./links.ts"
import { makeNamer, reservedKeys } from "./words.ts"

/** Whether a belongsTo follows the same key as before, to a table that has taken the place of one that is gone. */
const followsRenamedTable = (
  { model }: PreviousAssociation,
  { kind, links: [link] }: Declaration,
  previous: Previous
): boolean => {
  const [{ path, target }] = model.routes
  if (kind !== "belongsTo" || model.kind !== kind || "via" in path) return false
  const keys = path.hop.ownerKeys.map(({ name }) => name)
  return !previous.tableNames.includes(target.name) && same(keys, fieldNames(link.child, link.columns))
}

export const nameAssociations = (
  entity: Entity,
  declarations: ReadonlyArray<Declaration>,
  previous: Previous,
  warn: (message: string) => void
): ReadonlyMap<string, Declaration> => {
  const before = entity.previous?.associations ?? []
  const namer = makeNamer([
    ...reservedKeys,
    ...entity.fields.values(),
    ...(entity.previous?.model.fields.keys() ?? []),
    ...before.map(({ name }) => name)
  ])
  const unclaimed = new Set(before)
  const named = new Map<string, Declaration>()
  for (const declaration of declarations) {
    const kept = [...unclaimed].find(
      (old) =>
        old.meaning === declaration.meaning ||
        (old.meaning !== undefined && followsRenamedTable(old, declaration, previous))
    )
    if (kept !== undefined) unclaimed.delete(kept)
    named.set(kept?.name ?? namer(...declaration.names), declaration)
  }
  for (const { name } of unclaimed) {
    warn(`Its association "${name}" is gone. If you still want it, add it with Catalog.extend, in a file of your own.`)
  }
  return named
}
