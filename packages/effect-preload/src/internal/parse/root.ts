import type { TableModel } from "../model/tableModel.ts"
import { readDeclared } from "./declared.ts"
import type { Location, Reader } from "./reader.ts"

/** Where the parser starts: on a table, under all of the catalog's restrictions. */
export const rootLocation = (reader: Reader, table: TableModel): Location => {
  const layers = reader.visibility.layers.length
  const authority = { hiding: layers, filtering: layers, within: [] }
  return {
    reader,
    authority,
    table,
    path: table.name,
    depth: 0,
    junction: undefined,
    inJunction: false,
    computed: undefined,
    readDeclared
  }
}
