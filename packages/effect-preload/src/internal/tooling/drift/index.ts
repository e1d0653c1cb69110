import * as Arr from "effect/Array"
import type { Finding } from "../../../Drift.ts"
import type { CatalogModel } from "../../model/catalogModel.ts"
import type { TableModel } from "../../model/tableModel.ts"
import { type Database, findTable } from "../../sql/database.ts"
import { checkColumns, checkInsertable, letters } from "./columnChecks.ts"
import { checkAssociation, type Checker, checkPrimaryKey } from "./keyChecks.ts"

const missingTable = ({ tables }: Database, { name, sqlName, sqlSchema }: TableModel): Finding => {
  const alike = tables.find((table) => letters(table.name) === letters(sqlName))
  const fix =
    alike === undefined
      ? "Create it, or remove it from the catalog."
      : `It has "${alike.name}" in "${alike.schema}": say so with sqlName and sqlSchema.`
  const message = `The database has no table "${sqlName}"${sqlSchema === undefined ? "" : ` in "${sqlSchema}"`}. ${fix}`
  return { kind: "MissingTable", severity: "error", path: name, message }
}

/** Errors first, and then in the catalog's order. An index that several associations lack is reported once. */
export const findDrift = (catalog: CatalogModel, database: Checker["database"]): ReadonlyArray<Finding> => {
  const tables = [...catalog.tables.values()]
  const stored = new Map(tables.map((table) => [table, findTable(database, table.sqlSchema, table.sqlName)]))
  const checker: Checker = { database, stored }
  const all = tables.flatMap((table) => {
    const found = stored.get(table)
    if (found === undefined) return [missingTable(database, table)]
    const associations = [...(catalog.associations.get(table)?.values() ?? [])]
    return [
      ...checkColumns(database, table, found),
      ...checkInsertable(database, table, found),
      ...checkPrimaryKey(checker, table),
      ...associations.flatMap((association) => [...checkAssociation(checker, table, association)])
    ]
  })
  const findings = Arr.dedupeWith(all, (a, b) => a.sql !== undefined && a.sql === b.sql)
  return ["error", "warning"].flatMap((severity) => findings.filter((finding) => finding.severity === severity))
}
