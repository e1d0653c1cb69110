/** Reads the amount of a `Write.increment`. */
import * as BigDecimal from "effect/BigDecimal"
import type * as SchemaAST from "effect/SchemaAST"
import { invalid } from "../errors.ts"
import { foreignKeysOf } from "../model/foreignKeys.ts"
import { relatives } from "../model/restriction.ts"
import type { Field } from "../model/tableModel.ts"
import { alternatives, builtIn } from "../values/ast.ts"
import { decodedType, isIntegral, isNumeric } from "../values/codec.ts"
import { writeDecimal } from "../values/convert.ts"
import { Addition, positionIn, want } from "./changes.ts"
import type { Form } from "./form.ts"

const numberTypes = ["Number", "BigInt", "BigDecimal"]

/** Whether a number is converted on its way to the database. An `Option` around it converts nothing. */
const isTransformed = (ast: SchemaAST.AST): boolean =>
  alternatives(ast).some(
    (each) =>
      each.encoding !== undefined &&
      (each._tag !== "Declaration" ||
        builtIn(each.annotations) !== "Option" ||
        each.encoding.some(({ to }) => isTransformed(to)))
  )

export const readAmount = (
  { batch, location, variant }: Form,
  path: string,
  field: Field,
  amount: unknown
): Addition => {
  const { codec } = field
  if (variant === "insert") throw invalid(path, "A new row has nothing to add to. Give the value itself.")
  // A Schema that turns one number into another may scale it, and an amount would then be in the wrong unit.
  const isStoredAsIs = isNumeric(codec) ? !isTransformed(codec.declared.ast) : codec.kind === "text"
  if (!isStoredAsIs || !numberTypes.includes(decodedType(codec.declared) ?? "")) {
    throw invalid(path, "Write.increment needs a field that is a number, and is stored as that number.")
  }
  const { visibility } = location.reader
  const keys = relatives(visibility, location.table).flatMap((table) => foreignKeysOf(visibility.catalog, table))
  if (positionIn([...location.table.primaryKey, ...keys.flatMap(({ fields }) => fields)], field) >= 0) {
    throw invalid(path, "A key cannot be incremented. Give the key itself.")
  }
  const text = BigDecimal.isBigDecimal(amount)
    ? writeDecimal(amount)
    : typeof amount === "bigint" || Number.isFinite(amount)
      ? String(amount)
      : undefined
  const isWhole = isIntegral(codec) || decodedType(codec.declared) === "BigInt"
  if (text === undefined || (isWhole && !/^-?\d+$/.test(text))) {
    throw invalid(path, `Write.increment takes a ${isWhole ? "whole" : "finite"} number here.`)
  }
  // A database with no decimals cannot add them exactly, and the sum is then made from the stored value.
  if (!isIntegral(codec) && codec.kind !== "number") want(batch, field)
  return new Addition(codec.kind === "number" || codec.kind === "integer" ? Number(text) : text)
}
