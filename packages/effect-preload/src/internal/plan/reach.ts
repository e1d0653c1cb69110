import type { TableModel } from "../model/tableModel.ts"

/** Every table that a piece of IR reaches. IR is plain data, so this need not know its shapes. */
export const tablesIn = (ir: object): ReadonlyArray<TableModel> => {
  const tables: Array<TableModel> = []
  const seen = new Set<object>([ir])
  for (const part of seen) {
    if ("sqlName" in part) {
      const table = part as TableModel
      tables.push(table)
      for (const subtype of table.union?.subtypes ?? []) seen.add(subtype.table)
    } else if (!("codec" in part && "column" in part) && !("declared" in part)) {
      // Fields and codecs hold Schemas, and no tables.
      for (const inner of Object.values(part)) if (typeof inner === "object" && inner !== null) seen.add(inner)
    }
  }
  return tables
}
