/** Holds a table's fields against its columns. */
import type { Finding } from "../../../Drift.ts"
import { isPlain } from "../../input.ts"
import type { Field, TableModel } from "../../model/tableModel.ts"
import { decodedType, expectation, isNumeric } from "../../values/codec.ts"
import { type Database, findColumn, type SqlColumn, type SqlTable } from "../../sql/database.ts"
import { schemaSource, misfit } from "../../sql/fit.ts"
import { unitNames, unitOfDefault } from "../timeUnits.ts"

/** Whether the table's scope may keep out the values that a field has no place for. A subtype's always may. */
export const isNarrowed = (table: TableModel, field: Field): boolean =>
  table.union === undefined &&
  (table.keys.length > table.primaryKey.length || (isPlain(table.where) && Object.hasOwn(table.where, field.name)))

function* checkType(database: Database, table: TableModel, field: Field, column: SqlColumn): Generator<Finding> {
  const path = `${table.name}.${field.name}`
  if (database.dialect === "sqlite") {
    const { codec } = field
    // A time column holds numbers as readily as text, and this field makes a time of one.
    if (column.holds.kind === "time" && isNumeric(codec) && decodedType(codec.declared)?.startsWith("Date")) return
    const unit = unitOfDefault(column.default)
    if (unit !== undefined && (codec.kind === "date" || codec.kind === "dateText")) {
      const message = `The default of the column "${column.name}" gives ${unitNames[unit]}, but the Schema takes a number for milliseconds. Use one that decodes from Schema.Number, as a generated catalog does.`
      yield { kind: "TypeMismatch", severity: "warning", path, message }
    }
  }
  const found = misfit(database.dialect, field.codec, column.holds)
  const stored = `The column "${column.name}" is ${column.type}`
  const fix =
    column.holds.kind === "unreadable" ? "Compute it with a SQL fragment" : `Use ${schemaSource(column.holds)}`
  if (found?._tag === "Type") {
    const message = `${stored}, but the Schema expects ${expectation(field.codec.declared.ast)}. ${fix}.`
    yield { kind: "TypeMismatch", severity: "error", path, message }
  } else if (found?._tag === "Digits") {
    const message = `${stored}, and a value with more digits than a number keeps will not decode. ${fix} if there can be one.`
    yield { kind: "TypeMismatch", severity: "warning", path, message }
  } else if (found?._tag === "Labels" && !isNarrowed(table, field)) {
    const labels = found.labels.map((label) => JSON.stringify(label)).join(", ")
    const message = `The column "${column.name}" can hold ${labels}, which the Schema lacks. Add each to the Schema.`
    yield { kind: "TypeMismatch", severity: "error", path, message }
  }
}

export function* checkColumns(database: Database, table: TableModel, stored: SqlTable): Generator<Finding> {
  for (const field of table.fields.values()) {
    const path = `${table.name}.${field.name}`
    const column = findColumn(database, stored, field.column)
    if (table.union !== undefined) {
      // Its subtypes answer for their own fields. Only together do they cover the discriminator's values.
      if (column !== undefined && field === table.union.discriminator) yield* checkType(database, table, field, column)
    } else if (column !== undefined) {
      yield* checkType(database, table, field, column)
      if (column.nullable === true && field.codec.whenNull === undefined && !isNarrowed(table, field)) {
        const message = `The column "${column.name}" can be NULL. Wrap the Schema in Schema.NullOr, or make the column NOT NULL.`
        yield { kind: "Nullable", severity: "error", path, message }
      }
    } else if (!database.systemColumns.includes(database.fold.column(field.column))) {
      const alike = stored.columns.find(({ name }) => letters(name) === letters(field.column))
      const fix =
        alike === undefined ? "Add it, or remove the field." : `It has "${alike.name}": say so in columnNames.`
      const message = `The table "${stored.name}" has no column "${field.column}". ${fix}`
      yield { kind: "MissingColumn", severity: "error", path, message }
    }
  }
}

/** The columns without which no row can be inserted. They are warnings, since a catalog may be there only to read. */
export function* checkInsertable(database: Database, table: TableModel, stored: SqlTable): Generator<Finding> {
  if (stored.isView || table.union !== undefined) return
  const mapped = new Set(Array.from(table.fields.values(), ({ column }) => findColumn(database, stored, column)))
  // A field whose column is misspelt has a finding already, which names the column.
  const misspelt = [...table.fields.values()].flatMap(({ column }) =>
    findColumn(database, stored, column) === undefined ? [letters(column)] : []
  )
  for (const column of stored.columns) {
    if (column.nullable !== false || column.filled !== undefined) continue
    if (mapped.has(column) || misspelt.includes(letters(column.name))) continue
    const message = `The column "${column.name}" is NOT NULL and has no default, but the catalog lacks it, so an insert fails. Add a field for it, or give it a default.`
    yield { kind: "MissingColumn", severity: "warning", path: table.name, message }
  }
}

/** A name without what naming conventions change. */
export const letters = (name: string): string => name.replace(/[_\s-]/g, "").toLowerCase()
