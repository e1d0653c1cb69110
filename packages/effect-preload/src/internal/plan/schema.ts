/** The Schema of a plan's result rows. */
import * as Schema from "effect/Schema"
import type { Output } from "../parse/ir.ts"
import type { IncludePlan, Layout, NodePlan, Property } from "./planner.ts"

/** `json` is the variant for responses, which leaves out `Model.Sensitive` fields. */
export type Variant = "select" | "json"

type Fields = Record<string, Schema.Top>

/** A recursion up to this depth is spelled out level by level, here and in the types. */
const deepestUnrolled = 8

/** A property's Schema in a response, or `undefined` if it is sensitive. `computed` holds its node's computed fields. */
export const jsonSchemaOf = (
  { codec, field, name }: Property,
  computed: ReadonlyArray<Output>
): Schema.Top | undefined => {
  if (field !== undefined) return field.json
  const json = computed.find((output) => output.name === name)?.json ?? codec
  return json === "sensitive" ? undefined : json.declared
}

const fieldsOf = ({ properties }: Layout, computed: ReadonlyArray<Output>, variant: Variant): Fields =>
  Object.fromEntries(
    properties.flatMap((property) => {
      const schema = variant === "json" ? jsonSchemaOf(property, computed) : property.codec.declared
      return schema === undefined ? [] : [[property.name, schema]]
    })
  )

const oneOf = (schemas: ReadonlyArray<Schema.Top>): Schema.Top =>
  schemas.length === 1 ? schemas[0] : Schema.Union(schemas)

export const rowSchema = (plan: NodePlan, variant: Variant, extra: Fields = {}): Schema.Top => {
  const includes = plan.includes.map((each) => ({ ...each.include, schema: includeSchema(each, variant) }))
  const variants = plan.layouts.map((layout) => {
    const fields: Fields = plan.node.tagged ? { _tag: Schema.Literal(plan.node.relation.table.name) } : {}
    Object.assign(fields, fieldsOf(layout, plan.node.computed, variant))
    if (plan.junction !== undefined) fields.through = Schema.Struct(fieldsOf(plan.junction, [], variant))
    for (const { name, schema, subtype } of includes) {
      if (subtype === undefined || subtype === layout.table) fields[name] = schema
    }
    return { ...fields, ...extra }
  })
  // With the discriminator hidden, the first member that matches would win, and drop the fields that it lacks.
  variants.sort((a, b) => Object.keys(b).length - Object.keys(a).length)
  return oneOf(variants.map((fields) => Schema.Struct(fields)))
}

const includeSchema = ({ branches, include }: IncludePlan, variant: Variant): Schema.Top => {
  const { many, name, recurse, required } = include
  const holding = (row: Schema.Top): Schema.Top => (many ? Schema.Array(row) : required ? row : Schema.NullOr(row))
  if (recurse === undefined) return holding(oneOf(branches.map(({ plan }) => rowSchema(plan, variant))))
  const [{ plan }] = branches
  if (recurse !== "all" && recurse <= deepestUnrolled) {
    let row = rowSchema(plan, variant)
    for (let level = 1; level < recurse; level++) row = rowSchema(plan, variant, { [name]: holding(row) })
    return holding(row)
  }
  const next = holding(Schema.suspend((): Schema.Top => row))
  const row: Schema.Top = rowSchema(plan, variant, { [name]: recurse === "all" ? next : Schema.optionalKey(next) })
  return holding(row)
}
