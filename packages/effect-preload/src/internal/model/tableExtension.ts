/** Makes a table from another, with other Schemas for some fields and with more options. */
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import { describe, invalid } from "../errors.ts"
import { expectNames, expectObject, expectOptions, type Input } from "../input.ts"
import { fieldsNamed, makeTable, type TableModel } from "./tableModel.ts"
import { writeOptions } from "./writeModel.ts"

const variants = ["insert", "update", "json", "jsonCreate", "jsonUpdate"]

/** A field of `Model`, such as `Model.DateTimeUpdate`, has a Schema for each variant that it is in. */
const variantsOf = (field: unknown): Input | undefined =>
  !Schema.isSchema(field) && Predicate.hasProperty(field, "schemas") ? (field.schemas as Input) : undefined

const schemaWith = ({ definition: { schema }, fields, name }: TableModel, input: unknown): unknown => {
  if (input === undefined) return schema
  const path = `${name}.fields`
  const changed = expectObject(path, input, "an object of fields and their Schemas")
  // A struct in the place of the model would lose its variants, and would put a sensitive field in responses.
  if (Predicate.hasProperty(schema, "json")) {
    throw invalid(path, "This table's fields come from a model with variants. Change them in the model.")
  }
  for (const field of fieldsNamed(path, fields, Object.keys(changed))) {
    const given = changed[field.name]
    if (Schema.isSchema(variantsOf(given)?.select ?? given)) continue
    throw invalid(`${path}.${field.name}`, `Expected a Schema or a field of Model, but got ${describe(given)}.`)
  }
  const all = Object.entries({ ...(schema as { readonly fields: Input }).fields, ...changed })
  const structOf = (variant: string): Schema.Top => {
    const own = all.map(([field, given]) => [field, (variantsOf(given) ?? { [variant]: given })[variant]])
    return Schema.Struct(Object.fromEntries(own.filter(([, each]) => each !== undefined)))
  }
  const others = all.some(([, given]) => variantsOf(given) !== undefined) ? variants : []
  return Object.assign(structOf("select"), Object.fromEntries(others.map((variant) => [variant, structOf(variant)])))
}

export const extendTable = (base: TableModel, input: unknown): TableModel => {
  const { definition, name } = base
  if (base.union !== undefined) throw invalid(name, "A union cannot be extended. Extend its subtypes, and unite those.")
  const { fields, ...given } = expectOptions(name, input, ["fields", "where", "omit", ...writeOptions])
  const options: Record<string, unknown> = { ...definition.options }
  for (const [option, value] of Object.entries(given)) {
    const path = `${name}.${option}`
    if (["omit", "defaults", "generated"].includes(option)) {
      options[option] = [...new Set([...expectNames(path, options[option] ?? []), ...expectNames(path, value)])]
    } else if (options[option] === undefined) options[option] = value
    else throw invalid(path, `The table has its ${option} already. Change it where the table is declared.`)
  }
  return makeTable(name, schemaWith(base, fields), options)
}
